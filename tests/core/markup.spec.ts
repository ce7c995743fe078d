import { validSequenceBytes, wholeCharactersEnd } from "../../assembly/base/utf8";
import { Dialect, Event, current, nextEvent } from "../../assembly/markup/events";
import { Namespace, attributeIn } from "../../assembly/markup/namespaces";
import { attribute } from "../../assembly/markup/tag";
import { text } from "../../assembly/markup/tokenizer";
import { Span, beginDocument, textOf } from "./support";

/** The events, with a bracket for each open and close. */
function outline(markup: string, dialect: Dialect = Dialect.Html): string {
  beginDocument(markup, dialect);
  let result = "";
  for (let event = nextEvent(); event != Event.End; event = nextEvent()) {
    result += event == Event.Text ? textOf(text.at, text.end) : event == Event.Open ? "[" : "]";
  }
  return result;
}

function valueOf(markup: string): string {
  beginDocument(markup);
  nextEvent();
  return textOf(attribute(nameOf("v")).at, attribute(nameOf("v")).end);
}

describe("UTF-8", () => {
  it("has no overlong forms and no surrogates", () => {
    const bytes = memory.data<u8>([0xc0, 0x80, 0xed, 0xa0, 0x80, 0xe2, 0x80, 0x94]);
    expect<u32>(validSequenceBytes(bytes, bytes + 8)).toBe(0);
    expect<u32>(validSequenceBytes(bytes + 2, bytes + 8)).toBe(0);
    expect<u32>(validSequenceBytes(bytes + 5, bytes + 8)).toBe(3);
  });

  it("is cut between characters", () => {
    const span = new Span("a—");
    expect(textOf(span.at, wholeCharactersEnd(span.at, span.end - 1))).toBe("a");
    expect(textOf(span.at, wholeCharactersEnd(span.at, span.end))).toBe("a—");
  });
});

describe("the tokenizer", () => {
  it("passes over comments, instructions and a doctype's subset", () => {
    expect(outline('<?xml?><!DOCTYPE a [<!ENTITY b "c">]>x<!-- <p> -->y<!-->z')).toBe("xyz");
  });

  it("reads CDATA as text", () => {
    expect(outline("<![CDATA[<b>&amp;]]]>")).toBe("<b>&amp;]");
  });

  it("keeps a sign that opens nothing", () => {
    expect(outline("1 < 2 & 3 <4 &nosuch; &#;")).toBe("1 < 2 & 3 <4 &nosuch; &#;");
  });

  it("reads references as HTML does", () => {
    expect(outline("&#146;&#x1F600;&#0;&notit;&amp")).toBe("’😀\uFFFD¬it;&");
  });

  it("reads attribute values in any quoting", () => {
    expect(valueOf("<a V = 'x\"&lt;>'>")).toBe('x"<>');
    expect(valueOf("<a w v=x/y>")).toBe("x/y");
    expect(valueOf('<a v="?a&copy=1">')).toBe("?a&copy=1");
  });
});

describe("events", () => {
  it("close what HTML lets be left open", () => {
    expect(outline("<p>a<p>b<ul><li>c<li>d</ul>")).toBe("[a][b][[c][d]]");
    expect(outline("<table><tr><td>a<td>b<tr><td>c</table>")).toBe("[[[a][b]][[c]]]");
  });

  it("carry formatting past a misplaced end tag", () => {
    expect(outline("<b>a<i>b</b>c</i>d")).toBe("[a[b]][c]d");
  });

  it("ignore a stray end tag", () => {
    expect(outline("<div>a</span>b</div></div>c")).toBe("[ab]c");
  });

  it("take a script for text", () => {
    expect(outline("<script>a<b>c</script>d")).toBe("[a<b>c]d");
  });

  it("apply none of HTML's rules to XML", () => {
    expect(outline("<meta>a</meta><p><p/></p>", Dialect.Xml)).toBe("[a][[]]");
  });

  it("know a namespace by its URI, whatever the prefix", () => {
    beginDocument(
      '<x:title xmlns:x="http://purl.org/dc/elements/1.1/" xmlns:y="http://www.idpf.org/2007/opf" y:role="a">',
    );
    nextEvent();
    expect<i32>(current().namespace).toBe(Namespace.DublinCore);
    expect(attributeIn(Namespace.Package, nameOf("role")).isPresent).toBe(true);
    expect(attributeIn(Namespace.Epub, nameOf("role")).isPresent).toBe(false);
  });
});
