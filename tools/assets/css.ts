// The names of CSS: properties, keywords, units and colours.
import colorNames from "color-name";
import {
  Align,
  Bidi,
  BorderStyle,
  Breaking,
  Direction,
  Display,
  Float,
  Hyphens,
  ListStyle,
  TextStyle,
  PageBreak,
  Property,
  Syntax,
  TRANSPARENT,
  Transform,
  UNITS_PER_EM,
  Unit,
  WhiteSpace,
} from "#contract";

const SIDES = ["top", "right", "bottom", "left"];
const bySide = (name: string, top: Property, syntax: Syntax): [string, Property, Syntax][] =>
  SIDES.map((side, index) => [name.replace("*", side), top + index, syntax]);

/** Names with a space between them mean the same. */
export const PROPERTIES: [names: string, property: Property, syntax: Syntax][] = [
  ["font", Property.Size, Syntax.Font],
  ["font-style", Property.Italic, Syntax.Keyword],
  ["font-weight", Property.Bold, Syntax.Weight],
  ["font-size", Property.Size, Syntax.Size],
  ["font-family", Property.Family, Syntax.Family],
  ["font-variant font-variant-caps", Property.SmallCaps, Syntax.Keyword],
  ["vertical-align", Property.Shift, Syntax.Length],
  ["text-decoration text-decoration-line", Property.Decoration, Syntax.Decoration],
  ["color", Property.Color, Syntax.Color],
  ["background background-color", Property.Background, Syntax.Background],
  ["float", Property.Float, Syntax.Keyword],
  ["clear", Property.Clear, Syntax.Keyword],
  ["initial-letter -webkit-initial-letter", Property.InitialLetter, Syntax.Count],
  ["display", Property.Display, Syntax.Keyword],
  ["visibility", Property.Visibility, Syntax.Keyword],
  ["text-transform -epub-text-transform", Property.Transform, Syntax.Keyword],
  ["quotes", Property.Quotes, Syntax.Keyword],
  ["white-space", Property.WhiteSpace, Syntax.Keyword],
  ["hyphens -epub-hyphens -webkit-hyphens -moz-hyphens adobe-hyphenate", Property.Hyphens, Syntax.Keyword],
  ["word-break -epub-word-break", Property.WordBreak, Syntax.Keyword],
  ["text-align", Property.Align, Syntax.Keyword],
  ["text-align-last -epub-text-align-last", Property.LastAlign, Syntax.Keyword],
  ["text-indent", Property.Indent, Syntax.Length],
  ["line-height", Property.LineHeight, Syntax.LineHeight],
  ["direction", Property.Direction, Syntax.Keyword],
  ["unicode-bidi", Property.Bidi, Syntax.Keyword],
  ["list-style", Property.ListStyle, Syntax.ListStyle],
  ["list-style-type", Property.ListStyle, Syntax.Keyword],
  ["list-style-position", Property.ListInside, Syntax.Keyword],
  ["widows orphans", Property.LoneLines, Syntax.Count],
  ["break-before page-break-before", Property.BreakBefore, Syntax.Keyword],
  ["break-after page-break-after", Property.BreakAfter, Syntax.Keyword],
  ["break-inside page-break-inside", Property.BreakInside, Syntax.Keyword],
  ["content", Property.Content, Syntax.Content],
  ["width", Property.Width, Syntax.Length],
  ["max-width", Property.MaxWidth, Syntax.Length],
  ["height", Property.Height, Syntax.Length],
  ["max-height", Property.MaxHeight, Syntax.Length],
  ["margin", Property.MarginTop, Syntax.SideLengths],
  ["padding", Property.PaddingTop, Syntax.SideLengths],
  ["border", Property.BorderWidthTop, Syntax.AllBorders],
  ["border-width", Property.BorderWidthTop, Syntax.SideLengths],
  ["border-style", Property.BorderStyleTop, Syntax.SideKeywords],
  ...bySide("margin-*", Property.MarginTop, Syntax.Length),
  ...bySide("padding-*", Property.PaddingTop, Syntax.Length),
  ...bySide("border-*", Property.BorderWidthTop, Syntax.Border),
  ...bySide("border-*-width", Property.BorderWidthTop, Syntax.Length),
  ...bySide("border-*-style", Property.BorderStyleTop, Syntax.Keyword),
  ["margin-block-start", Property.MarginTop, Syntax.Length],
  ["margin-block-end", Property.MarginBottom, Syntax.Length],
  ["margin-inline-start", Property.MarginStart, Syntax.Length],
  ["margin-inline-end", Property.MarginEnd, Syntax.Length],
  ["padding-inline-start", Property.PaddingStart, Syntax.Length],
  ["padding-inline-end", Property.PaddingEnd, Syntax.Length],
];

const ems = (count: number, unit = Unit.Em): number => (Math.round(count * UNITS_PER_EM) << 2) | unit;
const px = (count: number): number => ems(count / 16, Unit.BodyEm);
const range = (first: Property, last: Property): Property[] =>
  Array.from({ length: last - first + 1 }, (_, n) => first + n);

const ALIGNS = {
  left: Align.Left,
  right: Align.Right,
  "center -webkit-center": Align.Center,
  start: Align.Start,
  end: Align.End,
};

export const KEYWORDS: [Property[], Record<string, number>][] = [
  [[Property.Italic], { "normal initial": 0, "italic oblique": 1 }],
  [[Property.Bold], { "normal lighter initial": 0, "bold bolder": 1 }],
  [
    [Property.Size],
    {
      smaller: ems(0.83),
      larger: ems(1.2),
      "xx-small x-small": px(12),
      small: px(14),
      "medium initial": px(16),
      large: px(19),
      "x-large": px(24),
      "xx-large xxx-large": px(32),
    },
  ],
  [
    [Property.Family],
    {
      "serif initial georgia times palatino garamond baskerville": 0,
      "arial helvetica verdana tahoma calibri futura roboto system-ui": TextStyle.Sans,
      "courier courier_new consolas menlo monaco inconsolata lucida_console": TextStyle.Mono,
    },
  ],
  [[Property.SmallCaps], { "normal initial": 0, "small-caps all-small-caps petite-caps": 1 }],
  [[Property.Shift], { "baseline initial middle": 0, super: ems(0.36), sub: ems(-0.2) }],
  [
    [Property.Decoration],
    { underline: TextStyle.Underline, "line-through": TextStyle.Strike, overline: TextStyle.Overline },
  ],
  [[Property.Float], { none: Float.None, left: Float.Left, right: Float.Right }],
  [[Property.Clear], { none: 0, "left right both": 1 }],
  [
    [Property.Display],
    {
      none: Display.None,
      "inline inline-block inline-flex inline-table initial ruby-base": Display.Inline,
      "block flex grid flow-root run-in table-caption oeb-page-head oeb-page-foot": Display.Block,
      "list-item": Display.ListItem,
      table: Display.Table,
      "table-row": Display.Row,
      "table-cell": Display.Cell,
      "contents table-row-group table-header-group table-footer-group": Display.Contents,
      ruby: Display.Ruby,
      "ruby-text": Display.RubyText,
    },
  ],
  [[Property.Visibility], { visible: 0, "hidden collapse": 1 }],
  [
    [Property.Transform],
    {
      "none initial": Transform.None,
      uppercase: Transform.Upper,
      lowercase: Transform.Lower,
      capitalize: Transform.Capitals,
      "full-width -epub-fullwidth": Transform.FullWidth,
    },
  ],
  [[Property.Quotes], { auto: 0, [`none "" ''`]: 1 }],
  [
    [Property.WhiteSpace],
    {
      normal: WhiteSpace.Collapse,
      nowrap: WhiteSpace.NoWrap,
      "pre-line": WhiteSpace.KeepLines,
      "pre pre-wrap break-spaces": WhiteSpace.KeepAll,
    },
  ],
  [[Property.Hyphens], { auto: Hyphens.Auto, "manual explicit": Hyphens.Manual, none: Hyphens.None }],
  [[Property.WordBreak], { normal: 0, "break-all": Breaking.Anywhere, "keep-all": Breaking.BetweenWords }],
  [[Property.Align], { ...ALIGNS, "justify initial": Align.Body }],
  [[Property.LastAlign], { ...ALIGNS, auto: Align.Body, justify: Align.Spread }],
  [[Property.LineHeight], { "normal initial": Unit.Auto }],
  [[Property.Direction], { ltr: Direction.LeftToRight, rtl: Direction.RightToLeft }],
  [
    [Property.Bidi],
    {
      normal: Bidi.Normal,
      "embed isolate": Bidi.Isolate,
      "bidi-override isolate-override": Bidi.Override,
      plaintext: Bidi.Plaintext,
    },
  ],
  [
    [Property.ListStyle],
    {
      none: ListStyle.None,
      disc: ListStyle.Disc,
      circle: ListStyle.Circle,
      square: ListStyle.Square,
      decimal: ListStyle.Decimal,
      "decimal-leading-zero": ListStyle.LeadingZero,
      "lower-greek": ListStyle.LowerGreek,
      "lower-alpha lower-latin": ListStyle.LowerAlpha,
      "upper-alpha upper-latin": ListStyle.UpperAlpha,
      "lower-roman": ListStyle.LowerRoman,
      "upper-roman": ListStyle.UpperRoman,
    },
  ],
  [[Property.ListInside], { outside: 0, inside: 1 }],
  [
    range(Property.BreakBefore, Property.BreakInside),
    {
      auto: PageBreak.Auto,
      "always page left right recto verso": PageBreak.Always,
      "avoid avoid-page": PageBreak.Avoid,
    },
  ],
  [range(Property.Width, Property.MaxHeight), { "auto none initial": Unit.Auto }],
  [
    [Property.Indent, ...range(Property.MarginTop, Property.MarginLeft), Property.MarginStart, Property.MarginEnd],
    { auto: Unit.Auto, initial: 0 },
  ],
  [range(Property.BorderWidthTop, Property.BorderWidthLeft), { thin: px(1), medium: px(2), thick: px(4) }],
  [
    range(Property.BorderStyleTop, Property.BorderStyleLeft),
    {
      "none hidden": BorderStyle.None,
      "solid groove ridge inset outset": BorderStyle.Solid,
      "dotted dashed": BorderStyle.Dotted,
      double: BorderStyle.Double,
    },
  ],
];

/** How many of each make a hundred of a Unit. A number with no unit is taken for pixels, as old books mean it. */
export const UNITS: [name: string, perHundred: number, unit: Unit][] = [
  ["em", 100, Unit.Em],
  ["ex", 200, Unit.Em],
  ["ch", 200, Unit.Em],
  ["rem", 100, Unit.BodyEm],
  ["", 1600, Unit.BodyEm],
  ["px", 1600, Unit.BodyEm],
  ["pt", 1200, Unit.BodyEm],
  ["pc", 100, Unit.BodyEm],
  ["mm", 423, Unit.BodyEm],
  ["cm", 42, Unit.BodyEm],
  ["in", 17, Unit.BodyEm],
  ["vw", 500, Unit.BodyEm],
  ["vh", 303, Unit.BodyEm],
  ["%", 100, Unit.Percent],
];

export const COLORS: [name: string, lightness: number][] = [
  ["transparent", TRANSPARENT],
  ...Object.entries(colorNames).map(([name, [red, green, blue]]): [string, number] => [
    name,
    (red * 77 + green * 150 + blue * 29) >> 8,
  ]),
];
