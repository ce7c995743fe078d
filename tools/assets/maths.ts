// What MathML's names mean, and how each character behaves as an operator.
import {
  ALPHABET_SHIFT,
  Enclosure,
  MARK_SHIFT,
  MathAlphabet,
  MathKind,
  OperatorKind,
  StretchyMark,
  Table,
  TextStyle,
} from "#contract";
import { hashName } from "../../host/core/names.js";

type Row = [table: Table, key: number, value: number];

const ELEMENTS = {
  "semantics maction": MathKind.Choice,
  "annotation annotation-xml mphantom": MathKind.Unseen,
  "mi ci": MathKind.Identifier,
  "mn cn": MathKind.Number,
  mo: MathKind.Operator,
  "mtext ms": MathKind.Text,
  mspace: MathKind.Space,
  mfenced: MathKind.Fenced,
  menclose: MathKind.Enclosure,
  msqrt: MathKind.SquareRoot,
  mtable: MathKind.Table,
  "mtr mlabeledtr": MathKind.TableRow,
  mfrac: MathKind.Fraction,
  mroot: MathKind.Root,
  msub: MathKind.Sub,
  msup: MathKind.Sup,
  msubsup: MathKind.SubSup,
  munder: MathKind.Under,
  mover: MathKind.Over,
  munderover: MathKind.UnderOver,
  mmultiscripts: MathKind.Multiscripts,
};

const VARIANTS = {
  normal: 0,
  italic: TextStyle.Italic,
  bold: TextStyle.Bold,
  "bold-italic": TextStyle.Bold | TextStyle.Italic,
  "sans-serif": TextStyle.Sans,
  "bold-sans-serif": TextStyle.Sans | TextStyle.Bold,
  "sans-serif-italic": TextStyle.Sans | TextStyle.Italic,
  monospace: TextStyle.Mono,
  "double-struck": MathAlphabet.DoubleStruck << ALPHABET_SHIFT,
  "script bold-script": MathAlphabet.Script << ALPHABET_SHIFT,
  "fraktur bold-fraktur": MathAlphabet.Fraktur << ALPHABET_SHIFT,
};

const NOTATIONS = {
  top: Enclosure.Top,
  bottom: Enclosure.Bottom,
  left: Enclosure.Left,
  right: Enclosure.Right,
  "box roundedbox circle": Enclosure.Box,
  "longdiv radical": Enclosure.Top | Enclosure.Left,
  actuarial: Enclosure.Top | Enclosure.Right,
  "horizontalstrike updiagonalstrike downdiagonalstrike verticalstrike": Enclosure.Strike,
};

/** The first that matches. */
const OPERATORS: [RegExp, OperatorKind][] = [
  [/[\u2061-\u2064¬∀∃∄∂∇]/, OperatorKind.Invisible],
  [/[,;]/, OperatorKind.Separator],
  [/[|‖∣∥]/, OperatorKind.Bar],
  [/[([{⌈⌊⟨\u2329]/, OperatorKind.Opener],
  [/[)\]}⌉⌋⟩\u232a]/, OperatorKind.Closer],
  [/[∏-∑⋀-⋃]/, OperatorKind.Large],
  [/[∫-∳]/, OperatorKind.Integral],
  [/[-+*±·×÷−-∙∧-∪⊎⊓-⊡⋄-⋇]/, OperatorKind.Binary],
  [/[<=>:←-⇿∈-∍∝∤-∦∴-⊒⊢-⊵⋐-⋭⟵-⟺]/, OperatorKind.Relation],
];

const MARKS: [string, StretchyMark][] = [
  ["_¯‾―—\u0305\u0332", StretchyMark.Bar],
  ["←⟵\u20d6", StretchyMark.LeftArrow],
  ["→⟶\u20d7", StretchyMark.RightArrow],
  ["⏞︷⎴", StretchyMark.OverBrace],
  ["⏟︸⎵", StretchyMark.UnderBrace],
  ["⏜⌒⌢", StretchyMark.Arch],
];

/** Where each alphabet's 52 letters start. Those that Unicode had before are missing there, and are listed. */
const ALPHABETS: [MathAlphabet, number, string][] = [
  [MathAlphabet.DoubleStruck, 0x1d538, "ℂℍℕℙℚℝℤ𝟘𝟙𝟚"],
  [MathAlphabet.Script, 0x1d49c, "ℬℰℱℋℐℒℳℛℯℊℴ"],
  [MathAlphabet.Fraktur, 0x1d504, "ℭℌℑℜℨ"],
];

const named = (table: Table, values: Record<string, number>): Row[] =>
  Object.entries(values).flatMap(([names, value]) =>
    names.split(" ").map((name): Row => [table, hashName(name), value]),
  );

function operatorRows(): Row[] {
  return Array.from({ length: 0x10000 }, (_, code): Row => {
    const character = String.fromCharCode(code);
    const kind = OPERATORS.find(([pattern]) => pattern.test(character))?.[1] ?? 0;
    const mark = MARKS.find(([list]) => list.includes(character))?.[1] ?? 0;
    return [Table.MathOperators, code, kind | (mark << MARK_SHIFT)];
  }).filter(([, , value]) => value !== 0);
}

function alphabetRows([alphabet, first, others]: [MathAlphabet, number, string]): Row[] {
  const letters = Array.from({ length: 52 }, (_, index) => String.fromCodePoint(first + index));
  return [...letters.filter((letter) => /\p{L}/u.test(letter)), ...others].map((letter) => [
    Table.MathAlphabets,
    (alphabet << 24) | letter.normalize("NFKC").charCodeAt(0),
    letter.codePointAt(0) ?? 0,
  ]);
}

export function mathRows(): Row[] {
  return [
    ...named(Table.MathKinds, ELEMENTS),
    ...named(Table.MathVariants, VARIANTS),
    ...named(Table.MathNotations, NOTATIONS),
    ...operatorRows(),
    ...ALPHABETS.flatMap(alphabetRows),
  ];
}
