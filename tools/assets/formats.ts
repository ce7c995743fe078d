// The names that tell formats apart, and those that the formats with no package have for their metadata.
import { EntryKind, Format, Table } from "#contract";
import { hashName } from "../../host/core/names.js";
import { FICTIONBOOK_ELEMENTS } from "../../host/library/fictionbook-names.js";

type Row = [table: Table, key: number, value: number];

const LISTS: [Table, string, number][] = [
  [Table.TextEndings, "txt text", Format.Text],
  [Table.TextEndings, "md markdown", Format.Markdown],
  [Table.TextEndings, "html htm xhtml", Format.Html],
  [Table.TextEndings, "fb2", Format.Fb2],
  [Table.EntryNames, "mimetype container.xml", EntryKind.Package],
  [Table.EntryNames, "ComicInfo.xml", EntryKind.ComicInfo],
  [Table.EntryEndings, "opf kfx", EntryKind.Package],
  [Table.EntryEndings, "html htm xhtml xml", EntryKind.Page],
  [Table.EntryEndings, "fb2", EntryKind.FictionBook],
  // A page that cannot be shown still has its place.
  [Table.EntryEndings, "jpg jpeg jpe jfif png gif webp svg bmp tif tiff avif jxl heic", EntryKind.Picture],
];

const COMIC_FIELDS = {
  Title: "title",
  Series: "calibre:series",
  Number: "calibre:series_index",
  Writer: "creator",
  Penciller: "contributor",
  Summary: "description",
  Publisher: "publisher",
  Genre: "subject",
  Year: "date",
  LanguageISO: "language",
  Manga: "manga",
};

const FICTIONBOOK_FIELDS = {
  "title-info": {
    "book-title": "title",
    author: "creator",
    translator: "contributor",
    annotation: "description",
    genre: "subject",
    lang: "language",
  },
  "publish-info": { publisher: "publisher", year: "date", isbn: "identifier" },
  "document-info": { id: "identifier" },
};

const FRONT_MATTER_FIELDS = {
  title: "title",
  author: "creator",
  lang: "language",
  language: "language",
  description: "description",
};

const renamed = (table: Table, names: Record<string, string>, group = 0): Row[] =>
  Object.entries(names).map(([from, to]) => [table, (hashName(from) ^ group) >>> 0, hashName(to) | 0]);

export function formatRows(): Row[] {
  return [
    ...LISTS.flatMap(([table, names, value]) => names.split(" ").map((name): Row => [table, hashName(name), value])),
    ...renamed(Table.ComicFields, COMIC_FIELDS),
    ...renamed(Table.FrontMatterFields, FRONT_MATTER_FIELDS),
    ...renamed(Table.FictionBookElements, FICTIONBOOK_ELEMENTS),
    ...Object.entries(FICTIONBOOK_FIELDS).flatMap(([group, names]) =>
      renamed(Table.FictionBookFields, names, hashName(group)),
    ),
  ];
}
