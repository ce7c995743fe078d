// The bits of HTML that assembly/base/snippets.ts names.
import { MOST_SNIPPET_BYTES, Snippet } from "#contract";
import { list } from "../../host/core/binary.js";

const SNIPPETS: Record<Snippet, string | string[]> = {
  [Snippet.Paragraph]: "p",
  [Snippet.FirstHeading]: ["h1", "h2", "h3", "h4", "h5", "h6"],
  [Snippet.Quotation]: "blockquote",
  [Snippet.Bullets]: "ul",
  [Snippet.Numbers]: "ol",
  [Snippet.Item]: "li",
  [Snippet.Division]: "div",
  [Snippet.Preformatted]: "pre",
  [Snippet.Code]: "code",
  [Snippet.Emphasis]: "em",
  [Snippet.Strong]: "strong",
  [Snippet.Deleted]: "del",
  [Snippet.Anchor]: "a",
  [Snippet.Superscript]: "sup",
  [Snippet.Rule]: "hr",
  [Snippet.Break]: "br",
  [Snippet.Table]: "table",
  [Snippet.TableHead]: "thead",
  [Snippet.Row]: "tr",
  [Snippet.Cell]: "td",
  [Snippet.HeadingCell]: "th",
  [Snippet.Mark]: "<?@",
  [Snippet.ListFrom]: "<ol start=",
  [Snippet.LinkTo]: '<a href="',
  [Snippet.PictureAt]: '<img src="',
  [Snippet.Footnote]: '<div role="doc-footnote" id="',
  [Snippet.Id]: ' id="',
  [Snippet.Description]: '" alt="',
  [Snippet.FootnoteName]: "note-",
  [Snippet.AlignLeft]: " align=left",
  [Snippet.AlignRight]: " align=right",
  [Snippet.AlignCenter]: " align=center",
  [Snippet.MailScheme]: "mailto:",
  [Snippet.WebScheme]: "http://",
  [Snippet.Less]: "&lt;",
  [Snippet.Ampersand]: "&amp;",
  [Snippet.Quote]: "&quot;",
  [Snippet.OpenTask]: "☐",
  [Snippet.DoneTask]: "☑",
};

export function snippets(): Buffer {
  const items = Object.values(SNIPPETS)
    .flat()
    .map((snippet) => Buffer.from(snippet));
  if (items.some(({ length }) => length > MOST_SNIPPET_BYTES)) throw new Error("A snippet is too long");
  return list(items);
}
