// Formulae in MathML, from a short notation: `frac(a, b)` is an mfrac, a row's terms have spaces between them, and a word is a token.
const tokenOf = (word) => (/^[\d.]+$/.test(word) ? "mn" : /^\p{L}+$/u.test(word) ? "mi" : "mo");

function row(content) {
  const terms = content.match(/<[^]*?>\0|\S+/g) ?? [];
  const markup = terms.map((term) => (term.endsWith("\0") ? term : `<${tokenOf(term)}>${term}</${tokenOf(term)}>`));
  return markup.length === 1 ? markup[0] : `<mrow>${markup.join("")}</mrow>`;
}

/** Each child is a row. The mark at its end keeps it whole in another row. */
const element =
  (name, attributes = "") =>
  (...children) =>
    `<${name}${attributes}>${children.map(row).join("").replaceAll("\0", "")}</${name}>\0`;

export const [frac, sqrt, root, sub, sup, subsup, under, over, underover] =
  "frac sqrt root sub sup subsup under over underover".split(" ").map((name) => element(`m${name}`));
export const atop = element("mfrac", ' linethickness="0"');
export const table = (rows, attributes = "") =>
  `<mtable${attributes}>${rows
    .map((cells) => `<mtr>${cells.map((cell) => element("mtd")(cell)).join("")}</mtr>`)
    .join("")
    .replaceAll("\0", "")}</mtable>\0`;

export const math = (content, display = "block") =>
  `<math xmlns="http://www.w3.org/1998/Math/MathML" display="${display}">${row(content).replaceAll("\0", "")}</math>`;

/** Each with its linear form. */
export const FORMULAE = [
  [`x = ${frac(`- b ± ${sqrt(`${sup("b", "2")} - 4 a c`)}`, "2 a")}`, "x = (-b ± √(b^2 - 4ac))/(2a)"],
  [`( ${atop("n", "k")} ) = ${frac("n !", "k ! ( n - k ) !")}`, "(n¦k) = (n!)/(k!(n - k)!)"],
  [
    `${underover("∑", "n = 1", "∞")} ${frac("1", sup("n", "2"))} = ${frac(sup("π", "2"), "6")}`,
    "∑_(n=1)^∞ 1/n^2 = π^2/6",
  ],
  [`${subsup("∫", "0", "1")} ${sup("e", `- ${sup("x", "2")}`)} d x`, "∫_0^1 e^(-x^2) dx"],
  [`${under("lim", "x → 0")} ${frac("sin x", "x")} = 1`, "lim_(x→0) (sin x)/x = 1"],
  [
    `A = [ ${table([
      ["a", "b", "10"],
      ["c", frac("1", "2"), "f"],
    ])} ]`,
    "A = [a, b, 10; c, 1/2, f]",
  ],
  [
    `| x | = { ${table(
      [
        ["x", "x ≥ 0"],
        ["- x", "x &lt; 0"],
      ],
      ' columnalign="left"',
    )}`,
    "|x| = {x, x ≥ 0; -x, x < 0",
  ],
  [`( 1 + ${frac("1", "n")} ${sup(")", "n")} ≠ ${root("x + 1", "3")}`, "(1 + 1/n)^n ≠ root(x + 1, 3)"],
  [
    `${over("v", "→")} + ${over("x", "^")} + ${over("A B", "¯")} + ${under(under("a + b + c", "⏟"), "3")}`,
    "v^→ + x^^ + (AB)^¯ + ((a + b + c)_⏟)_3",
  ],
  [
    `2 ${frac("1", "2")} x + ${sup(frac("a", "b"), "2")} + ⟨ ${frac(frac("1", "x"), sub("y", "i"))} ⟩`,
    "2 1/2·x + (a/b)^2 + ⟨(1/x)/y_i⟩",
  ],
];
