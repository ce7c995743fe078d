// Says an error of the system's as a sentence.
import { getSystemErrorMap } from "node:util";
import { errorMessage } from "../errors.js";

const CAUSES: Record<string, string> = {
  EACCES: "There is no permission to use it",
  EPERM: "There is no permission to use it",
  ENOENT: "There is no such file",
  EISDIR: "This is a folder, not a file",
};

export function asSentence(error: unknown): string {
  const { errno = 0, path } = (error ?? {}) as NodeJS.ErrnoException;
  const [code = "", words] = getSystemErrorMap().get(errno) ?? [];
  if (!words) return errorMessage(error);
  return `${path ? `${path}: ` : ""}${CAUSES[code] ?? words.charAt(0).toUpperCase() + words.slice(1)}.`;
}
