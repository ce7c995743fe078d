// Failures that a person can do something about. Their message is the whole report.

export class OctavoError extends Error {}

/** A book that cannot be read, with the cause in the reader's own words. */
export class BookError extends OctavoError {
  constructor(file: string, cause: string) {
    super(`${file}: ${cause}`);
  }
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
