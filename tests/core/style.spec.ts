import { Event, nextEvent } from "../../assembly/markup/events";
import { MAILBOX } from "../../assembly/memory";
import { cascaded } from "../../assembly/style/cascade";
import { beginHtml, styleEvent } from "../../assembly/style/html";
import { putMarker } from "../../assembly/style/markers";
import { INVALID, ListStyle, Property, TRANSPARENT } from "../../assembly/style/properties";
import { colorValue, lengthValue } from "../../assembly/style/values";
import { beginTokens } from "../../assembly/style/writer";
import { Span, beginDocument, openEmptyCache, textOf } from "./support";

const NOT_SET = -1;

/** A property of the last element to open, in ems. */
function styled(css: string, body: string, property: Property = Property.Indent): i32 {
  openEmptyCache();
  beginDocument("<html><style>" + css + "</style>" + body);
  beginTokens(0);
  beginHtml();
  for (let event = nextEvent(); event != Event.End; event = nextEvent()) styleEvent(event);
  return cascaded(property, NOT_SET * 256) >> 8;
}

function matches(selector: string, body: string): bool {
  return styled(selector + "{text-indent:9em}", body) == 9;
}

function length(value: string): i32 {
  const span = new Span(value);
  const units = lengthValue(span.at, span.end);
  return units == INVALID ? INVALID : units >> 2;
}

function lightness(value: string): i32 {
  const span = new Span(value);
  return colorValue(span.at, span.end);
}

function marker(style: ListStyle, value: i32): string {
  return textOf(MAILBOX, putMarker(MAILBOX, style, value) - 2);
}

describe("selectors", () => {
  it("test names, classes, ids and attributes", () => {
    const body = '<y class="a B" id="c" epub:type="d e" lang="f">';
    expect(matches("Y.a.B#c[lang=f][epub|type~='e']", body)).toBe(true);
    expect(matches(".b", body)).toBe(false);
    expect(matches("[epub|type=e]", body)).toBe(false);
    expect(matches("[type~=e]", body)).toBe(false);
  });

  it("try a further ancestor when a nearer one leads nowhere", () => {
    expect(matches("x > y z", "<x><y><y><z>")).toBe(true);
    expect(matches("x > y z", "<x><w><y><z>")).toBe(false);
  });

  it("know the sibling before", () => {
    expect(matches(".a + y z", '<x class="a"><w></w></x><y><z>')).toBe(true);
    expect(matches("x + y", "<x></x><w></w><y>")).toBe(false);
    expect(matches("y:first-child", "<x><y>")).toBe(true);
    expect(matches("y:first-child", "<x><w/><y>")).toBe(false);
  });

  it("do not match when they are not understood, and spoil no other", () => {
    expect(matches("y::first-line", "<y>")).toBe(false);
    expect(matches("y:last-child", "<y>")).toBe(false);
    expect(matches("y:not(:last-child)", "<y>")).toBe(false);
    expect(matches("> y", "<y>")).toBe(false);
    expect(matches("y:hover, y", "<y>")).toBe(true);
  });
});

describe("the cascade", () => {
  it("goes by importance, then specificity, then order", () => {
    expect(styled("y{text-indent:1em} y{text-indent:2em}", "<y>")).toBe(2);
    expect(styled(".a{text-indent:1em} html y{text-indent:2em}", "<y class=a>")).toBe(1);
    expect(styled("#a{text-indent:1em}", "<y id=a style='text-indent:2em'>")).toBe(2);
    expect(styled("y{text-indent:1em!important}", "<y style='text-indent:2em'>")).toBe(1);
  });

  it("puts the book's weakest rule above the reader's own", () => {
    expect(styled("", "<ol><li>")).toBe(0);
    expect(styled("*{text-indent:2em}", "<ol><li>")).toBe(2);
  });

  it("spreads a shorthand over the sides", () => {
    expect(styled("y{margin:1em 2em 3em}", "<y>", Property.MarginLeft)).toBe(2);
    expect(styled("y{margin:1em 2em}", "<y>", Property.MarginBottom)).toBe(1);
    expect(styled("y{margin:1em 2em 3em 4em}", "<y>", Property.MarginLeft)).toBe(4);
  });
});

describe("the CSS scanner", () => {
  it("is not misled by comments, strings or URLs", () => {
    expect(styled("/* } */ y{content:'};\\''; background:url(a;b); text-indent:/**/3em}", "<y>")).toBe(3);
  });

  it("reads only the at-rules that apply", () => {
    expect(styled("@media print, screen{y{text-indent:1em}} @media print{y{text-indent:2em}}", "<y>")).toBe(1);
    expect(styled("@font-face{a:b} @page :left{@top{a:b}} y{text-indent:3em}", "<y>")).toBe(3);
  });

  it("closes what is left open", () => {
    expect(styled("<!-- y{text-indent:3em", "<y>")).toBe(3);
  });
});

describe("values", () => {
  it("are lengths in 64ths of an em", () => {
    expect(length("1.5em")).toBe(96);
    expect(length("-.5EM")).toBe(-32);
    expect(length("32px")).toBe(128);
    expect(length("wide")).toBe(INVALID);
  });

  it("are colours by their lightness", () => {
    expect(lightness("#808080")).toBe(128);
    expect(lightness("#0f0")).toBe(149);
    expect(lightness("rgb(100% 100% 100%)")).toBe(255);
    expect(lightness("#0000")).toBe(TRANSPARENT);
    expect(lightness("#12345")).toBe(INVALID);
  });
});

describe("list markers", () => {
  it("count in each style", () => {
    expect(marker(ListStyle.Decimal, -12)).toBe("-12.");
    expect(marker(ListStyle.UpperRoman, 1994)).toBe("MCMXCIV.");
    expect(marker(ListStyle.LowerRoman, 3888)).toBe("mmmdccclxxxviii.");
    expect(marker(ListStyle.LowerAlpha, 26)).toBe("z.");
    expect(marker(ListStyle.UpperAlpha, 53)).toBe("BA.");
  });
});
