// The Unicorn CPU emulator's C interface, loaded on first use.
import { createRequire } from "node:module";
import type * as Koffi from "koffi";
import { builtFile } from "../files.js";
import { HOST_COMPILER, builtFilesIn, cached, missing, runTool } from "../native.js";

const LIBRARY = process.platform === "darwin" ? "libunicorn.2.dylib" : "libunicorn.so.2";

type Call = (...args: unknown[]) => number;

export interface Unicorn {
  koffi: typeof Koffi;
  calls: Record<
    | "open"
    | "close"
    | "mapBuffer"
    | "protect"
    | "mapRegisters"
    | "addHook"
    | "start"
    | "readMemory"
    | "readRegister"
    | "writeRegister",
    Call
  >;
  describe(error: number): string;
  /** A library that nothing refers to is unloaded. */
  hook: unknown;
  /** The types of a peripheral's callbacks. */
  readCallback: ReturnType<typeof Koffi.pointer>;
  writeCallback: ReturnType<typeof Koffi.pointer>;
  addresses: Record<"blockHook" | "flashLoadHook" | "storeHook" | "stop" | "readMemory" | "readRegister", bigint>;
}

let unicorn: Unicorn | undefined;

function compileHooks(): string {
  return cached("hooks.so", [], builtFilesIn("hooks"), (path) =>
    runTool(HOST_COMPILER, ["-O2", "-shared", "-fPIC", builtFile("hooks", "hooks.c"), "-o", path]),
  );
}

function load(): Unicorn {
  const koffi = createRequire(import.meta.url)("koffi") as typeof Koffi;
  let library: ReturnType<typeof koffi.load>;
  try {
    library = koffi.load(LIBRARY);
  } catch {
    throw missing("The Unicorn CPU emulator", "libunicorn2");
  }
  const hook = koffi.load(compileHooks());
  const addressOf = (from: typeof library, name: string): bigint => koffi.address(from.symbol(name));
  const call = (name: string, parameters: string): Call => library.func(`int ${name}(${parameters})`);
  return {
    koffi,
    hook,
    calls: {
      open: call("uc_open", "int, int, void *"),
      close: call("uc_close", "uint64_t"),
      mapBuffer: call("uc_mem_map_ptr", "uint64_t, uint64_t, size_t, uint32_t, void *"),
      protect: call("uc_mem_protect", "uint64_t, uint64_t, size_t, uint32_t"),
      mapRegisters: call("uc_mmio_map", "uint64_t, uint64_t, size_t, void *, void *, void *, void *"),
      addHook: call("uc_hook_add", "uint64_t, void *, int, uint64_t, void *, uint64_t, uint64_t, ..."),
      start: call("uc_emu_start", "uint64_t, uint64_t, uint64_t, uint64_t, size_t"),
      readMemory: call("uc_mem_read", "uint64_t, uint64_t, void *, size_t"),
      readRegister: call("uc_reg_read", "uint64_t, int, void *"),
      writeRegister: call("uc_reg_write", "uint64_t, int, void *"),
    },
    describe: library.func("const char *uc_strerror(int)"),
    readCallback: koffi.pointer(koffi.proto("uint64_t ReadRegister(size_t, uint32_t, uint32_t, size_t)")),
    writeCallback: koffi.pointer(koffi.proto("void WriteRegister(size_t, uint32_t, uint32_t, uint32_t, size_t)")),
    addresses: {
      blockHook: addressOf(hook, "on_block"),
      flashLoadHook: addressOf(hook, "on_flash_load"),
      storeHook: addressOf(hook, "on_refused_store"),
      stop: addressOf(library, "uc_emu_stop"),
      readMemory: addressOf(library, "uc_mem_read"),
      readRegister: addressOf(library, "uc_reg_read"),
    },
  };
}

export function loadUnicorn(): Unicorn {
  return (unicorn ??= load());
}
