// `import "octavo/reader"`, which defines <octavo-reader>.
import { ReaderElement } from "../view/reader-element.js";

export type { OctavoReaderElement } from "../view/api.js";

if (!customElements.get("octavo-reader")) customElements.define("octavo-reader", ReaderElement);
