// Cases for SVG, as a file and inside a page, and for MathML.
import { DRAWING_CASES } from "../support/drawing-cases.js";
import { xhtml } from "../support/epub.js";
import { FORMULAE, math } from "../support/formulae.js";
import { withFiles, withPicture } from "./epubs.js";
import { changeTokens } from "./mutations.js";

const words = (text) => text.trim().split(/\s+/);
const tagsOf = (names) => words(names).flatMap((name) => [`<${name}>`, `</${name}>`, `<${name}/>`]);
const attributesOf = (text) => words(text).map((attribute) => ` ${attribute}`);
const TOKENS = /<\/?[\w:]+|\/?>|\s[\w:-]+=|[\d.]+|data:[^"]*|[^]/g;

const SVG = [
  ...tagsOf("g svg use defs symbol clipPath marker linearGradient radialGradient stop text tspan style switch a image"),
  ...words(`M m L H V C s Q t A a z , - . 0 1e38 1e-38 -99999 1e999 % em " # url(#g) é 潮 &amp; <![CDATA[ *{stroke:red}
    <use\u00a0href="#root"/>`).map((word) => word.replace("\u00a0", " ")),
  ...attributesOf(`id="g" id="c" id="m" href="#g" href="#c" href="p.png" clip-path="url(#c)" marker-end="url(#m)"
    opacity=".5" stroke="url(#g)" stroke-width="1e9" stroke-dasharray="1e-9" stroke-dasharray="0,0" stroke-dashoffset="-1e9"
    stroke-linejoin="round" stroke-miterlimit="1e9" transform="scale(0)" transform="scale(1e9)" transform="skewX(90)"
    transform="rotate(33)" viewBox="0,0,0,0" viewBox="0,0,1e-9,1e9" width="1e9" height="0" r="1e9" font-size="1e5"
    spreadMethod="repeat" gradientTransform="scale(1e-9)" text-anchor="middle"`),
];

const MATHML = [
  ...tagsOf(`math mrow mfrac msqrt mroot msub msubsup munderover mmultiscripts mprescripts none mtable mtr mtd mfenced
    menclose mphantom mspace mstyle mtext ms mi mo semantics annotation maction p table svg`),
  ...words(
    "( ) { | ∑ ∫ = → x 9 ש 潮 \u0301 \u2061 <mo>(</mo> <mo>+</mo><mi>x</mi> <mtd>1</mtd> <mtr><mtd>1</mtd></mtr>",
  ),
  ...attributesOf(`width="99em" width="-9em" linethickness="99" mathvariant="bold" displaystyle="true" scriptlevel="9"
    stretchy="true" columnalign="left" notation="box" open="" separators="" accent="true" dir="rtl" id="a"`),
];

function drawingCase(dice) {
  const content = dice.repeat(2, "", (before) => before + dice.pick(Object.values(DRAWING_CASES)));
  const root = '<svg xmlns="http://www.w3.org/2000/svg" id="root" width="60" height="60" viewBox="0 0 200 200">';
  const drawing = changeTokens(dice, `${root}${content}</svg>`, TOKENS, SVG);
  return dice.oneIn(2) ? withPicture(dice, Buffer.from(drawing)) : withFiles({ "book/c0.xhtml": xhtml(drawing) });
}

function formulaCase(dice) {
  const formula = math(dice.pick(FORMULAE)[0], dice.pick(["block", "inline"]));
  return withFiles({ "book/c0.xhtml": xhtml(`<p>Let ${changeTokens(dice, formula, TOKENS, MATHML)} be.</p>`) });
}

export const DRAWN_CASES = { svg: drawingCase, mathml: formulaCase };
