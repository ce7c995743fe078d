// Writes a publication as EPUB 3.
import { x } from "../../library/element.js";
import { asUrl } from "../../library/hrefs.js";
import { NCX, XHTML } from "../../library/media-types.js";
import { IDPF_ALGORITHM, toggleIdpf } from "../../library/obfuscation.js";
import { type Element, XML_DECLARATION, asXml } from "../../library/tree.js";
import { itemFile, textFile, zipFiles } from "../files.js";
import { type Item, type Publication, addItem, isRemote, valueOf } from "../publication.js";
import { Names } from "../repair/names.js";
import { inLines } from "./lines.js";
import { navigationPage, ncxDocument } from "./navigation.js";
import { packageDocument } from "./package.js";

const CONTAINER = "urn:oasis:names:tc:opendocument:xmlns:container";

const asDocument = (root: Element): string => `${XML_DECLARATION}${asXml([root])}\n`;

function container(packagePath: string): Element {
  const file = x("rootfile", { "full-path": packagePath, "media-type": "application/oebps-package+xml" });
  return x("container", { xmlns: CONTAINER, version: "1.0" }, x("rootfiles", file));
}

function encryption(fonts: Item[]): Element {
  const entries = fonts.map(({ path }) =>
    x("EncryptedData", { xmlns: "http://www.w3.org/2001/04/xmlenc#" }, [
      x("EncryptionMethod", { Algorithm: IDPF_ALGORITHM }),
      x("CipherData", x("CipherReference", { URI: asUrl(path) })),
    ]),
  );
  return x("encryption", { xmlns: CONTAINER }, inLines(entries));
}

/** One that is in the spine stays there as an ordinary page. Any other is replaced. */
function addNavigation(publication: Publication): void {
  const { items, spine, oldNavigation, packagePath } = publication;
  const [paths, ids] = [new Names(items.map(({ path }) => path)), new Names(items.map(({ id }) => id))];
  const named = (id: string, name: string): { id: string; path: string } => ({
    id: ids.claim(id),
    path: paths.claim(packagePath.replace(/[^/]*$/, name)),
  });
  const old = oldNavigation?.page && !spine.some(({ item }) => item === oldNavigation) ? oldNavigation : undefined;
  const navigation = old ?? addItem(publication, { ...named("nav", "nav.xhtml"), mediaType: XHTML });
  Object.assign(navigation, { page: navigationPage(publication, old?.page), properties: ["nav"], overlay: undefined });
  addItem(publication, { ...named("ncx", "toc.ncx"), mediaType: NCX, text: asDocument(ncxDocument(publication)) });
}

export function writeEpub(publication: Publication): Uint8Array {
  addNavigation(publication);
  const { items, packagePath, fields, containerFiles } = publication;
  const fonts = items.filter(({ isObfuscated, bytes }) => isObfuscated && bytes);
  const files = new Map<string, Uint8Array>([
    ["mimetype", Buffer.from("application/epub+zip")],
    ["META-INF/container.xml", Buffer.from(asDocument(container(packagePath)))],
    ...containerFiles,
  ]);
  if (fonts.length > 0) files.set("META-INF/encryption.xml", Buffer.from(asDocument(encryption(fonts))));
  files.set(packagePath, textFile(items, packagePath, asDocument(packageDocument(publication, items))));
  for (const item of items) if (!isRemote(item)) files.set(item.path, itemFile(items, item));
  for (const font of fonts)
    files.set(font.path, toggleIdpf(itemFile(items, font), valueOf(fields, "dc:identifier") ?? ""));
  return zipFiles(files);
}
