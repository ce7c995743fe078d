// `import "octavo/reader"`, which defines <octavo-reader>.
import { ReaderElement } from "../view/reader-element.js";

export type { OctavoReader, OctavoReaderElement, OctavoReaderEventMap, OctavoReaderOpenOptions } from "../view/api.js";

// A server that renders the page has no elements to define.
if (globalThis.customElements && !customElements.get("octavo-reader"))
  customElements.define("octavo-reader", ReaderElement);
