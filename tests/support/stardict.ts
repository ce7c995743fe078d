// Builds StarDict dictionaries for tests.

const asciiLower = (word) => Buffer.from(word.replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
const inOrder = ([a], [b]) =>
  Buffer.compare(asciiLower(a), asciiLower(b)) || Buffer.compare(Buffer.from(a), Buffer.from(b));
const number = (value, bytes = 4) => Buffer.from(value.toString(16).padStart(bytes * 2, "0"), "hex");

/** Its files by their endings. An entry is a word and its article; a synonym is a word and its entry's place in `entries`. */
export function starDict(entries, { types = "m", synonyms = [], offsetBytes = 4 } = {}) {
  const sorted = entries.toSorted(inOrder);
  const places = new Map(sorted.map((entry, place) => [entry, place]));
  let offset = 0;
  const idx = Buffer.concat(
    sorted.flatMap(([word, article]) => {
      const bytes = Buffer.byteLength(article);
      return [Buffer.from(`${word}\0`), number((offset += bytes) - bytes, offsetBytes), number(bytes)];
    }),
  );
  const options = [
    `wordcount=${entries.length}`,
    `idxfilesize=${idx.length}`,
    `idxoffsetbits=${offsetBytes * 8}`,
    types ? `sametypesequence=${types}` : "",
  ];
  const syn = synonyms
    .toSorted(inOrder)
    .flatMap(([word, index]) => [Buffer.from(`${word}\0`), number(places.get(entries[index]))]);
  return {
    ifo: Buffer.from(["StarDict's dict ifo file", "version=3.0.0", "bookname=Test", ...options].join("\r\n")),
    idx,
    dict: Buffer.concat(sorted.map(([, article]) => Buffer.from(article))),
    ...(syn.length > 0 && { syn: Buffer.concat(syn) }),
  };
}
