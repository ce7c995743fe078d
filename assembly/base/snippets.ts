// The bits of HTML that the core writes. They are in the asset pack, from tools/assets/snippets.ts.
import { Section, readListItem } from "./assets";

export const enum Snippet {
  // The names of elements.
  Paragraph,
  FirstHeading,
  Quotation = FirstHeading + 6,
  Bullets,
  Numbers,
  Item,
  Division,
  Preformatted,
  Code,
  Emphasis,
  Strong,
  Deleted,
  Anchor,
  Superscript,
  Rule,
  Break,
  Table,
  TableHead,
  Row,
  Cell,
  HeadingCell,

  // Tags that are left open for a value.
  Mark,
  ListFrom,
  LinkTo,
  PictureAt,
  Footnote,

  // What goes inside a tag.
  Id,
  Description,
  FootnoteName,
  AlignLeft,
  AlignRight,
  AlignCenter,
  MailScheme,
  WebScheme,

  // Text.
  Less,
  Ampersand,
  Quote,
  OpenTask,
  DoneTask,
}

export const MOST_SNIPPET_BYTES: u32 = 40;

export function copySnippet(snippet: Snippet, into: usize): usize {
  return into + readListItem(Section.Snippets, snippet, into);
}
