// All that the library does in a browser with the core. It runs in a worker, or in the page if there can be none.
import { OctavoError } from "../errors.js";
import type { BookPlan, Bytes } from "../library/api.js";
import { BookService } from "../library/book-service.js";
import { givenSource } from "../library/given.js";
import { engineOf } from "../library/web-engine.js";
import type { EngineFiles } from "../library/web.js";
import type { StartEngine } from "../reader/device.js";
import { build } from "../writing/builder.js";

function refusePath(path: string): never {
  throw new OctavoError(`${path}: A browser has no paths. Give the file’s bytes.`, "invalid-argument");
}

export class Service {
  #engine?: Promise<StartEngine>;

  async open(files: EngineFiles, book: unknown, name?: string, fontPacks?: Uint8Array[]): Promise<BookService> {
    const startEngine = await (this.#engine ??= engineOf(files));
    return new BookService({ source: givenSource(book, name), startEngine, fontPacks });
  }

  async build(files: EngineFiles, plan: BookPlan): Promise<{ bytes: Bytes }> {
    return { bytes: (await build(plan, await (this.#engine ??= engineOf(files)), refusePath)).slice() };
  }
}
