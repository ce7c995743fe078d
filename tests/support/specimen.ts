// A book with one chapter for each kind of typesetting. Its frames are kept in tests/golden.
import { epub, xhtml } from "./epub.js";

const CSS = `<style>
.open::first-letter { float: left; font-size: 3em }
.caps { font-variant: small-caps } .loud { text-transform: uppercase }
aside { border: 1px solid; background: #ddd; padding: 0.5em; margin: 0.6em 0; font-family: sans-serif }
blockquote { border-left: 3px solid; padding-left: 1em; margin-left: 1em }
.verse p { margin-left: 3em; text-indent: -1.5em; text-align: left } .verse .in { margin-left: 4.5em }
hr.stars { border: none; text-align: center } hr.stars::after { content: "❦" }
.n { text-align: right }
</style>`;

const CHAPTERS = {
  prose: `<h1>The Lamplighter</h1>
<p class="open">Nobody counted <span class="caps">the Boats</span> that night, although the harbourmaster’s official
register afterwards showed an extraordinary number of difficulties.<sup>12</sup></p>
<p>Some were <u>underlined</u>, some <s>struck out</s>, some <span style="color: gray">grey</span>, one
<span class="loud">straße</span> and one <span style="color: white">white</span>; H<sub>2</sub>O came in, <q>as ever</q>.</p>
<hr class="stars"/><aside><b>Notice.</b> Lamps are lit at dusk and put out at dawn.</aside>
<blockquote><p>Μῆνιν ἄειδε, θεά; книга; cafe\u0301; q\u0323\u0307; <b>ᾧ ɸ</b>.</p></blockquote>
<div class="verse"><p>The tide comes in across the flats and covers every stone,</p><p class="in">And then goes out again.</p></div>`,
  lists: `<ol start="9"><li>Ropes, which are kept in the loft above the shed<ul><li>hemp<ul><li>tarred</li></ul></li><li>manila</li></ul></li>
<li><ol type="i"><li>Oars</li></ol></li></ol><dl><dt><b>Neap</b></dt><dd>The least of the tides.</dd></dl><hr/>
<pre>if (tide &gt; mark)\n\tring(bell, "a line that is far too long for the page");</pre>
<math display="block"><mi>x</mi><mo>=</mo><mfrac><mrow><mo>−</mo><mi>b</mi><mo>±</mo><msqrt><msup><mi>b</mi><mn>2</mn></msup><mo>−</mo><mn>4</mn><mi>a</mi><mi>c</mi></msqrt></mrow><mrow><mn>2</mn><mi>a</mi></mrow></mfrac></math>
<p>A <ruby>harbour<rt>port</rt></ruby> and a <ruby>bay<rt>wide inlet</rt></ruby> with ruby above them.</p>`,
  tables: `<table border="1"><caption>Landings</caption><tr><th rowspan="2">Boat</th><th colspan="2">Catch</th></tr>
<tr><th>Cod</th><th>Ling</th></tr><tr><td>The Patient Margaret of the Isles</td><td class="n">1,204</td><td class="n">87</td></tr>
<tr style="background: silver"><td>Swift</td><td class="n">35</td><td class="n">9</td></tr></table>
<table><tr><td>I.</td><td>Of the lighting of lamps, and who paid for the oil</td><td class="n">12</td></tr></table>
<table>${`<tr>${"<td>Unaccountably</td>".repeat(4)}</tr>`.repeat(2)}</table>`,
  scripts: `<div dir="rtl"><p lang="he">הסירה (Swift 2) הגיעה לנמל בשעה 18:30, ואיש לא ספר את הסירות באותו לילה. שָׁלוֹם עֲלֵיכֶם.</p>
<p lang="ar">أضيئت مصابيح الميناء عند الغروب، ولم يعد أحد القوارب في تلك الليلة (١٢ قاربًا). السَّلَامُ عَلَيْكُمْ.</p>
<ul><li>אחת</li><li><b>שתיים</b></li></ul></div><p>The word <bdi>سلام</bdi> is peace, and <bdo dir="rtl">this</bdo> is reversed.</p>`,
};

export const SPECIMEN_NAMES = Object.keys(CHAPTERS);
export const SPECIMEN = epub(
  Object.values(CHAPTERS).map((body) => xhtml(body, CSS)),
  { metadata: "<dc:title>Specimen</dc:title><dc:language>en</dc:language>" },
);
