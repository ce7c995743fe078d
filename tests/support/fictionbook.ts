// Makes FictionBooks.
import iconv from "iconv-lite";

export const binary = (id, bytes) =>
  `<binary id="${id}" content-type="image/png">${bytes.toString("base64").replace(/.{76}/g, "$&\n")}</binary>`;

export const section = (title, body, id = "") =>
  `<section${id && ` id="${id}"`}>${title && `<title><p>${title}</p></title>`}${body}</section>`;

export function fictionBook(body, { encoding = "utf-8", info = "<book-title>Lamps</book-title>", after = "" } = {}) {
  const text = `<?xml version="1.0" encoding="${encoding}"?>
<FictionBook xmlns="http://www.gribuser.ru/xml/fictionbook/2.0" xmlns:l="http://www.w3.org/1999/xlink">
<description><title-info>${info}</title-info><document-info><author><nickname>scanner</nickname></author></document-info></description>
<body>${body}</body>${after}</FictionBook>`;
  return iconv.encode(text, encoding, { addBOM: encoding === "utf-16" });
}
