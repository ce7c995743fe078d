// How arguments, results and errors cross between the page and the worker. Comlink carries the calls.
import { proxyMarker, transferHandlers } from "comlink";
import { type ErrorCode, OctavoError, errorMessage } from "../errors.js";

interface SentError {
  name: string;
  message: string;
  code?: ErrorCode;
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

function sendError(error: unknown): SentError {
  const name = error instanceof Error ? error.name : "Error";
  return { name, message: errorMessage(error), code: error instanceof OctavoError ? error.code : undefined };
}

function receiveError({ name, message, code }: SentError): never {
  throw code ? new OctavoError(message, code) : Object.assign(new Error(message), { name });
}

/** `isShared` picks the values that stay on this side and are called from the other. `pack` prepares all other objects. */
export function useWire(
  isShared: (value: unknown) => boolean,
  pack: (value: object) => [unknown, Transferable[]],
): void {
  const [shared, thrown] = [transferHandlers.get("proxy"), transferHandlers.get("throw")];
  if (!shared || !thrown) throw new Error("Comlink has other handlers than were expected");
  transferHandlers.set("proxy", { ...shared, canHandle: (value): value is { [proxyMarker]: true } => isShared(value) });
  transferHandlers.set("throw", {
    canHandle: thrown.canHandle,
    serialize: (wrapper) => [sendError((wrapper as { value: unknown }).value), []],
    deserialize: (sent) => receiveError(sent as SentError),
  });
  transferHandlers.set("object", {
    canHandle: isObject,
    serialize: (value) => pack(value as object),
    deserialize: (value) => value,
  });
}

/** A copy that can be posted. A framework's reactive objects cannot, nor can one with a method. */
export function postable(value: unknown): unknown {
  if (!isObject(value)) return typeof value === "function" || typeof value === "symbol" ? undefined : value;
  if (Array.isArray(value)) return Array.from(value, postable);
  if (Object.prototype.toString.call(value) !== "[object Object]") return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, postable(field)]));
}
