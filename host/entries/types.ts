// All that both entry points export, besides their two functions.
export { type ErrorCode, OctavoError } from "../errors.js";
export type * from "../library/api.js";
export type * from "../model.js";
