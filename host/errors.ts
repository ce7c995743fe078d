// Failures that a person can do something about. Their message is the whole report.

/** Programs may rely on these: none is ever renamed, though more may be added. */
export type ErrorCode =
  | "not-found"
  | "unreadable"
  | "not-a-book"
  | "unsupported"
  | "damaged"
  | "drm"
  | "password"
  | "too-large"
  | "not-in-book"
  | "invalid-argument"
  | "closed"
  | "failed";

export class OctavoError extends Error {
  override readonly name: string = "OctavoError";
  readonly code: ErrorCode;

  constructor(message: string, code: ErrorCode = "failed") {
    super(message);
    this.code = code;
  }
}

/** A book that cannot be read, with the cause in the reader's own words. */
export class BookError extends OctavoError {
  constructor(file: string, cause: string, code?: ErrorCode) {
    super(`${file}: ${cause}`, code);
  }
}

/** That of an error of the system. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && !(error instanceof OctavoError) ? (error as { code?: string }).code : undefined;
}

/** A package that serves only one command is optional, and is loaded when that needs it. */
function missingPackage(error: unknown): string | undefined {
  const isMissing = error instanceof Error && /MODULE_NOT_FOUND$/.test(errorCode(error) ?? "");
  return isMissing ? /^Cannot find \w+ '((?:@[\w-]+\/)?[a-z][\w-]*)/.exec(error.message)?.[1] : undefined;
}

export function errorMessage(error: unknown): string {
  const name = missingPackage(error);
  if (name) return `This needs the optional package ${name}. Install it with: npm install ${name}`;
  return error instanceof Error ? error.message : String(error);
}
