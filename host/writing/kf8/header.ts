// The first record of a KF8 book, with its metadata (EXTH), and the Palm database round all the records.
import { sha1 } from "@noble/hashes/legacy";
import { OctavoError } from "../../errors.js";
import { localeOf } from "../../library/locales.js";
import { type Field, type Publication, fieldsNamed, valueOf } from "../publication.js";
import { isbnOf } from "../repair/identifiers.js";
import { NULL_INDEX, aligned, bigEndian, withWords, words } from "./numbers.js";
import { RECORD_BYTES } from "./text-records.js";

/** Where each kind of record starts, if there is one. */
export interface Layout {
  textBytes: number;
  textRecords: number;
  fragments?: number;
  skeletons?: number;
  contents?: number;
  guide?: number;
  resources?: number;
  flows?: number;
  flis?: number;
  fcis?: number;
  flowCount: number;
  resourceCount: number;
  /** Among the resources, from 0. */
  cover?: number;
}

const HEADER_BYTES = 280;
const LZ77 = 2;
const UTF8 = 65001;
const MOST_RECORDS = 0xffff;
/** Amazon's tools leave room to edit the metadata in place. */
const SPARE_BYTES = 8192;
const EXTH_TYPES = {
  creator: 100,
  publisher: 101,
  description: 103,
  subject: 105,
  date: 106,
  contributor: 108,
  rights: 109,
  source: 112,
};

const hashOf = ({ fields }: Publication): Buffer => Buffer.from(sha1(valueOf(fields, "dc:identifier") ?? ""));

function isAuthor({ refinements }: Field): boolean {
  const roles = fieldsNamed(refinements, "role");
  return roles.length === 0 || roles.some(({ value }) => value === "aut");
}

/** A Kindle book has no roles, and its creators are taken for its authors. So any others become contributors. */
function withAuthorsApart(fields: Field[]): Field[] {
  if (!fieldsNamed(fields, "dc:creator").some(isAuthor)) return fields;
  return fields.map((one) => (one.name === "dc:creator" && !isAuthor(one) ? { ...one, name: "dc:contributor" } : one));
}

function metadataList(publication: Publication, { cover, resourceCount }: Layout): Buffer {
  const { direction } = publication;
  const fields = withAuthorsApart(publication.fields);
  const isbn = fieldsNamed(fields, "dc:identifier").map(isbnOf).find(Boolean);
  const entries: [number, string | number | undefined][] = [
    ...Object.entries(EXTH_TYPES).flatMap(([name, type]) =>
      fieldsNamed(fields, `dc:${name}`).map(({ value }): [number, string] => [type, value]),
    ),
    [104, isbn],
    [113, valueOf(fields, "dc:identifier")?.replace(/^urn:uuid:/, "")],
    [122, valueOf(fields, "rendition:layout") === "pre-paginated" ? "true" : undefined],
    [125, resourceCount],
    [201, cover],
    [501, "EBOK"],
    [503, valueOf(fields, "dc:title")],
    [524, valueOf(fields, "dc:language")],
    [527, /^(ltr|rtl)$/.exec(direction ?? "")?.[0]],
  ];
  const given = entries.flatMap(([type, value]) => {
    const bytes = typeof value === "number" ? bigEndian(value) : Buffer.from(value ?? "");
    return value === undefined ? [] : Buffer.concat([words(type, bytes.length + 8), bytes]);
  });
  const list = Buffer.concat(given);
  return aligned("EXTH", words(list.length + 12, given.length), list);
}

export function firstRecord(publication: Publication, layout: Layout): Buffer {
  const metadata = metadataList(publication, layout);
  const title = Buffer.from(valueOf(publication.fields, "dc:title") ?? "");
  const unused = [40, 44, 48, 52, 56, 60, 64, 68, 72, 76, 164, 168, 224, 232, 236, 256, 264, 272].map((offset) => [
    offset,
    NULL_INDEX,
  ]);
  const fields = {
    ...(Object.fromEntries(unused) as Record<number, number>),
    0: LZ77 << 16,
    4: layout.textBytes,
    8: layout.textRecords * 0x10000 + RECORD_BYTES,
    20: HEADER_BYTES - 16,
    24: 2, // a book
    28: UTF8,
    32: hashOf(publication).readUInt32BE(0),
    36: 8, // the format's version
    80: layout.fragments ?? NULL_INDEX, // the first record that is not text
    84: HEADER_BYTES + metadata.length,
    88: title.length,
    92: localeOf(valueOf(publication.fields, "dc:language") ?? ""),
    104: 8, // the oldest reader's version
    108: layout.resources ?? NULL_INDEX,
    128: 0x50, // there is an EXTH
    192: layout.flows ?? NULL_INDEX,
    196: layout.flowCount,
    200: layout.fcis ?? NULL_INDEX,
    204: 1,
    208: layout.flis ?? NULL_INDEX,
    212: 1,
    240: 1, // text records end with the rest of a cut character
    244: layout.contents ?? NULL_INDEX,
    248: layout.fragments ?? NULL_INDEX,
    252: layout.skeletons ?? NULL_INDEX,
    260: layout.guide ?? NULL_INDEX,
  };
  return aligned(withWords(HEADER_BYTES, fields, "MOBI", 16), metadata, title, Buffer.alloc(SPARE_BYTES));
}

export function palmDatabase({ fields }: Publication, records: Uint8Array[]): Buffer {
  if (records.length > MOST_RECORDS) throw new OctavoError("The book is too large for AZW3.", "too-large");
  const seconds = Math.min(Math.max(Date.parse(valueOf(fields, "dcterms:modified") ?? "") / 1000, 0), 2 ** 31 - 1);
  const header = withWords(76, { 36: seconds, 40: seconds, 68: records.length * 2 - 1 }, "BOOKMOBI", 60);
  header.write((valueOf(fields, "dc:title") ?? "").replace(/[^a-z\d]+/gi, "_").slice(0, 31));
  let offset = header.length + 2 + records.length * 8 + 2;
  const list = records.map(({ length }, index) => words((offset += length) - length, index * 2));
  return Buffer.concat([header, bigEndian(records.length, 2), ...list, Buffer.alloc(2), ...records]);
}
