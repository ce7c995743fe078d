// How unlikely each high byte is in each language and legacy encoding, by which markup/guess.ts tells them apart.
import iconv from "iconv-lite";
import { ByteCosts } from "#contract";
import { words } from "../../host/core/binary.js";
import { recordBytes } from "../../host/core/records.js";
import { HIGH_BYTES, characterOf, codePageNumber } from "./encodings.js";

/** Its encodings, and its characters beyond ASCII with the commonest first. Where they take two bytes, the usual first bytes. */
type Language = [labels: string, characters: string, leads?: [number, number]];

const SIGNS = "’“”—–‘…«»„£½°©•§×¼¾±²³·\u00a0";
const WESTERN = "windows-1252 macintosh cp850";

const LATIN: Language[] = [
  [WESTERN, `${SIGNS}éèæïëñ`],
  [WESTERN, "éàèêçùôîâûœëï"],
  [WESTERN, "üäößé"],
  ...["íóáéñú¿¡ü", "ãéçáíóêõúàâô", "àèòùìéçíóú", "åäöøæé", "ðáíþóæöúýé", "ëéïèóü"].map((one): Language => [
    "windows-1252",
    one,
  ]),
  ...["łęążóśćńź", "íáěéýžřčšůúňťď", "áíčýéžšľúťôäňóď", "éáöóőüíúű", "čšžćđ", "ăîşţâ"].map((one): Language => [
    "windows-1250 iso-8859-2",
    one,
  ]),
  ["windows-1254", "ıüşçğöİâî"],
  ["windows-1257", "ėšųąžįūčę"],
  ["windows-1257", "āīēšūņļžķč"],
];

const OTHERS: Language[] = [
  ["windows-1251 koi8-r cp866 iso-8859-5", "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфіёъїє"],
  ["windows-1253", "αοτνειρσπκμυηςλίάέόγδωχήύθφώβξζψ"],
  ["windows-1255", "יוהלאתמרבשנעדםחכקפסןגצטזךףץ"],
  ["windows-1256", "اليمنورتبهةعدأفسكقحج،ىصشطإخذثضزغئءظؤآ"],
  ["windows-874", "านรอกเ่ง้มยวลัดทีิตสะปบคหแพขจใไ"],
  ["gbk", "，的。一是了不我他在人有这“”来个上们说到大地就你子她也那着", [0xb0, 0xd7]],
  ["big5", "，的。一是了不我他在人有這「」來個上們說到大地就你子她也那著", [0xa4, 0xc6]],
  ["shift_jis", "の、いたにてとはしなでるをが。かっうもこらすれまりそくん「」", [0x88, 0x98]],
  ["euc-jp", "の、いたにてとはしなでるをが。かっうもこらすれまりそくん「」", [0xb0, 0xcf]],
  ["euc-kr", "이다는을에가하고의지그었은한로서기나도리를사어아있들", [0xb0, 0xc8]],
];

/** A cost is in eighths of a bit. A few odd bytes are not enough to rule out Windows-1252. */
const UNITS_PER_BIT = 8;
const OTHER_PAGE_BITS = 12;

/** The weight of each byte, with a character's falling as its rank rises. */
function weightsOf([, characters, leads]: Language, label: string): number[] {
  const weights = HIGH_BYTES.map((byte): number => (leads || characterOf(label, byte) !== 0xfffd ? 0.002 : 0.00001));
  const add = (bytes: Iterable<number>, weight: number): void => {
    for (const byte of bytes) if (byte >= 0x80) weights[byte - 0x80] = (weights[byte - 0x80] ?? 0) + weight;
  };
  const addRanked = (text: string, share: number): void =>
    [...text].forEach((character, rank) => add(iconv.encode(character, label), share / (rank + 3)));
  addRanked(characters, 1);
  if (leads) {
    add(
      HIGH_BYTES.filter((byte) => byte >= leads[0] && byte <= leads[1]),
      2 / (leads[1] - leads[0]),
    );
    add(
      HIGH_BYTES.filter((byte) => characterOf(label, leads[0] + 1, byte) !== 0xfffd),
      0.015,
    );
  } else {
    addRanked(characters.toUpperCase(), 0.05);
    addRanked(SIGNS.slice(0, 10), 0.2);
  }
  return weights;
}

export function byteCosts(): Buffer {
  const rows = [...LATIN, ...OTHERS].flatMap((language) =>
    language[0].split(" ").map((label) => {
      const [weights, encoding] = [weightsOf(language, label), codePageNumber(label)];
      const total = weights.reduce((sum, weight) => sum + weight);
      const head = {
        encoding,
        isDense: Number(OTHERS.includes(language)),
        cost: encoding === 0 ? 0 : OTHER_PAGE_BITS * UNITS_PER_BIT,
      };
      return Buffer.concat([
        recordBytes(ByteCosts, head),
        Buffer.from(weights.map((weight) => Math.round(Math.log2(total / weight) * UNITS_PER_BIT))),
      ]);
    }),
  );
  return Buffer.concat([words([rows.length]), ...rows]);
}
