import assert from "node:assert/strict";
import { test } from "node:test";
import { characterEntities } from "character-entities";
import fc from "fast-check";
import { parseFragment } from "parse5";
import { ARENA, Encoding } from "#contract";
import { startProbe } from "../support/probe.js";

const { probe, memory, constant } = await startProbe();
const [NEEDS_INPUT, OPEN, TEXT, END] = ["NeedsInput", "Open", "Text", "End"].map((name) => constant(`Event.${name}`));

/** The events of a document that arrives in these pieces, with neighbouring texts joined. */
function events(pieces, encoding = Encoding.Utf8) {
  const seen = [];
  probe.beginHtml(encoding);
  for (let next = 0, event; (event = probe.nextEvent()) !== END;) {
    if (event === NEEDS_INPUT) {
      if (probe.restartIfRewound()) next = 0;
      probe.addSource(ARENA, ARENA + pieces[next].copy(memory, ARENA), ++next === pieces.length);
    } else if (event === TEXT) {
      const before = typeof seen.at(-1) === "string" ? seen.pop() : "";
      seen.push(before + memory.toString("utf8", probe.textAt(), probe.textEnd()));
    } else {
      const value = (_, index) => memory.toString("utf8", probe.valueAt(index), probe.valueEnd(index));
      seen.push([
        event,
        probe.elementName(),
        event === OPEN ? Array.from({ length: probe.attributeCount() }, value) : [],
      ]);
    }
  }
  return seen;
}

const textIn = (seen) => seen.filter((event) => typeof event === "string").join("");

const soup = (parts) =>
  fc.array(fc.constantFrom(...parts), { minLength: 30, maxLength: 70 }).map((all) => all.join(""));

const HTML = [
  ...["<p>", "</p>", "<b>", "</b>", "<i>", "</i>", "<div>", "</div>", "<li>", "<h1>", "</h2>", "<br>", "<SPAN id=a>"],
  ...[
    '<em title="a > b &amp; é">',
    "<!-- <p> -- -->",
    "&amp;",
    "&#x2014;",
    "&eacute",
    "&nosuch;",
    "&CounterClockwiseContourIntegral;",
  ],
  ...["word", "é—😀", " ", "< ", "& ", ">", "]]"],
];
const XML = ["<![CDATA[<a>]]]>", "<?pi a?>", '<!DOCTYPE a [<!ENTITY b "c">]>', "<a:b c:d='e'/>", "<style>a<b</style>"];
const BROKEN = ["<", "</", '"', "<a b=", "&#", "<!", "-->", `<${"n".repeat(70)}>`];

for (const [name, encode] of [
  ["Utf8", (text) => Buffer.from(text)],
  ["Utf16Little", (text) => Buffer.from(text, "utf16le")],
  ["Utf16Big", (text) => Buffer.from(text, "utf16le").swap16()],
]) {
  test(`the events are the same wherever the input is split (${name})`, () => {
    const property = fc.property(soup([...HTML, ...XML, ...BROKEN]), (markup) => {
      const bytes = encode(markup).subarray(0, 1024);
      const whole = events([bytes], Encoding[name]);
      for (let at = 0; at <= bytes.length; at++) {
        assert.deepEqual(events([bytes.subarray(0, at), bytes.subarray(at)], Encoding[name]), whole);
      }
      assert.deepEqual(
        events(
          Array.from(bytes, (byte) => Buffer.of(byte)),
          Encoding[name],
        ),
        whole,
      );
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });
}

test("tag soup has the text that parse5 finds in it", () => {
  const allText = (node) => (node.nodeName === "#text" ? node.value : (node.childNodes ?? []).map(allText).join(""));
  const property = fc.property(soup(HTML), (markup) => {
    const pieces = Array.from(Buffer.from(markup), (byte) => Buffer.of(byte));
    assert.equal(textIn(events(pieces)), allText(parseFragment(markup)));
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test("every named entity of HTML is known", () => {
  for (const [name, characters] of Object.entries(characterEntities)) {
    assert.equal(textIn(events([Buffer.from(`&${name};`)])), characters);
  }
});
