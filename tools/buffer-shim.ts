// Stands for Node's global `Buffer` in the browser's bundles.
export { Buffer } from "buffer/index.js";
