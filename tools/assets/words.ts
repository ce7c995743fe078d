// Tables of words and letters: those that start a heading, and those that a search spells out.
import { HeadingWord, Table } from "#contract";
import { hashNumbers } from "../../host/core/names.js";

const HEADING_WORDS: [HeadingWord, string][] = [
  [
    HeadingWord.Division,
    `chapter part book volume act letter canto stave section kapitel teil buch chapitre partie livre capítulo capitulo
    capitolo parte libro hoofdstuk deel rozdział część kapitola fejezet luku глава часть книга розділ κεφάλαιο`,
  ],
  [
    HeadingWord.Title,
    `prologue epilogue preface foreword afterword introduction prolog epilog vorwort nachwort préface épilogue prólogo
    epílogo prologo epilogo пролог эпилог предисловие`,
  ],
  [
    HeadingWord.Number,
    `one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen
    nineteen twenty thirty forty fifty sixty first second third fourth fifth sixth seventh eighth ninth tenth last the
    eins zwei drei vier fünf premier un deux trois quatre cinq primero uno dos tres cuatro cinco primo due tre
    первая вторая третья четвертая четвёртая пятая шестая седьмая восьмая девятая десятая`,
  ],
];

/** Unicode gives the Latin ligatures their letters. It does not for these. */
const SPELLINGS: Record<string, string> = { ß: "ss", ẞ: "ss", æ: "ae", Æ: "ae", œ: "oe", Œ: "oe", ĳ: "ij", Ĳ: "ij" };
const LIGATURES = "ﬀﬁﬂﬃﬄﬅﬆ";

export const hashCharacters = (word: string): number => hashNumbers(Array.from(word, (one) => one.charCodeAt(0)));

export function* wordRows(): Generator<[Table, number, number]> {
  for (const [kind, words] of HEADING_WORDS) {
    for (const word of words.split(/\s+/)) yield [Table.HeadingWords, hashCharacters(word), kind];
  }
  const ligatures = Array.from(LIGATURES, (ligature): [string, string] => [ligature, ligature.normalize("NFKC")]);
  for (const [character, letters] of [...Object.entries(SPELLINGS), ...ligatures])
    yield [Table.Spellings, character.charCodeAt(0), Buffer.from(letters).readUIntLE(0, letters.length)];
}

export const RIGHT_TO_LEFT = "ar ara arc ckb dv fa fas per he heb iw ps sd syr ug ur yi";
