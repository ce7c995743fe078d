// Mutations of markup, CSS and plain text.
import iconv from "iconv-lite";
import { changeBytes, changeTokens } from "./mutations.js";

const words = (text) => text.trim().split(/\s+/);

const CHARACTERS = [
  ..." \n\r\t\f\0-‐—.x9ßfiשלאسَلא١潮。😀\u00ad\u00a0\u0301\u200b\u200d\u202a\u202b\u202c\u202e\u2066\u2067\u2069\u2028\ufeff\uffff\u{10ffff}()",
];

const ELEMENTS =
  words(`p div span a b i h1 pre br hr ol ul li dl dd table caption tr td th ruby rt rp math mfrac msqrt msup mi
  svg image text img aside blockquote q sup sub style script title head body bdo bdi nav epub:switch epub:case x:y center font
  item itemref meta dc:title dc:creator reference navPoint navLabel content rootfile mbp:pagebreak`);

const ATTRIBUTES = [
  ...words(`id="a" href="#a" href="c0.xhtml#a" href="../../%41%" src="p.png" alt="alt" dir="rtl" dir="auto" colspan="99" rowspan="0"
    rowspan="3" start="-2147483648" type="I" value="4000" reversed="" hidden="" lang="de" width="99999" height="1" class="open" border="9"
    epub:type="noteref" epub:type="footnote" epub:type="pagebreak" xmlns:x="y" xmlns="http://www.w3.org/2000/svg" refines="#a"
    fallback="c0" idref="c0" linear="no" properties="nav" filepos="99" recindex="1" href="kindle:pos:fid:0001:off:VVVVVVVVVV"
    src="data:image/png;base64,iVBORw0KGgo=" style="float:left;font-size:9em" style="margin:99em;border:9em\u00a0solid"`),
].map((attribute) => ` ${attribute}`);

const MARKUP = [
  ...ELEMENTS.flatMap((name) => [`<${name}>`, `</${name}>`]),
  ...ELEMENTS.map((name, index) => `<${name}${ATTRIBUTES[index % ATTRIBUTES.length]}>word`),
  ...ATTRIBUTES,
  ...ATTRIBUTES,
  ...CHARACTERS,
  ...CHARACTERS,
  ...words(
    `< > /> " ' & &amp &#x110000; &#0; &#99999999999; &CounterClockwiseContourIntegral; <!-- --> <![CDATA[ ]]> <? <!DOCTYPE[ <tr><td>a`,
  ),
  '<?xml encoding="utf-16"?>',
  '<meta charset="koi8-r">',
  '<meta charset="gbk">',
];

const CSS = [
  ...words(`{ } ; : , ( ) [ ] " ' \\ /* */ > + ~ * . # ! !important @media @import @font-face @supports @namespace url( a.css
    ::before ::after ::first-letter ::first-line :not( :nth-child(2n+1) :nth-child(-99999999999n) :first-child :last-child :is(
    [id^="a"] [class~=open] 0 -9em 99999em 1e9px .0001% 100vh calc( rgb( #fff \\10ffff inherit auto none p div td li`),
  ...words(`font-size:9em font-size:1px margin:40em margin-left:-40em padding:99% text-indent:-30em text-indent:200% line-height:0
    line-height:99 width:1px width:999% height:999em float:right display:table display:table-cell display:table-row display:list-item
    display:inline display:block display:none white-space:pre white-space:nowrap content:"abc"attr(id)open-quote content:counter(a)
    border:99px\tsolid background:black letter-spacing:9em vertical-align:99em direction:rtl page-break-before:always
    text-transform:uppercase font-variant:small-caps list-style:upper-roman font:italic\t9em/9\tmonospace`).flatMap(
    (one) => [`;${one};`, `}*{${one}}`, `}p::before{content:"x";${one}}`],
  ),
  " ",
];

function encoded(dice, text) {
  const bytes = dice.oneIn(6)
    ? iconv.encode(text, dice.pick(["utf16", "utf16be", "cp1251", "gb18030", "shift_jis"]))
    : Buffer.from(text);
  return dice.oneIn(8) ? changeBytes(dice, bytes) : bytes;
}

export const changeMarkup = (dice, text) =>
  encoded(dice, changeTokens(dice, String(text), /<[^\s>]*|\s[\w:-]+="[^"]*"|>|[^<>\s]+|\s/g, MARKUP));

export const changeCss = (dice, text) => encoded(dice, changeTokens(dice, text, /[\w.%#-]+|./gs, CSS));

export const changePlainText = (dice, text) => encoded(dice, changeTokens(dice, text, /\S+|\s/g, CHARACTERS));
