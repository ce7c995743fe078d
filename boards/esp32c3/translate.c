// Has wasm3 translate the module. This never runs on a board, which has too little RAM for it: the build runs it
// in the emulator, with a region of flash writable, and puts what it leaves in flash and RAM into the image.

// Including the compiler gives access to its operations, which are static.
#include <m3_compile.c>

#include "chip.h"
#include "interpreter.h"
#include "sizes.h"

extern const uint8_t module_start[], module_end[];
extern uint8_t translation_start[], translation_limit[];

enum { ALIGNMENT = 8, MOST_GLOBALS = 8, VALUE_STACK_SLACK = 4 * sizeof(m3slot_t) };

// All of wasm3's state that changes as it runs.
_Alignas(ALIGNMENT) uint8_t linear_memory[sizeof(M3MemoryHeader) + MEMORY_LIMIT_BYTES];
_Alignas(ALIGNMENT) uint8_t value_stack[VALUE_STACK_BYTES + VALUE_STACK_SLACK];
static M3Runtime runtime;
static M3Global globals[MOST_GLOBALS];

uint8_t *translation_end = translation_start;

// Flash is given out in order and never taken back, so it is all zeros. A block's size goes before it.
void *calloc(size_t count, size_t size) {
  size_t bytes = count * size;
  if (bytes == sizeof linear_memory) return linear_memory;
  uint8_t *block = translation_end + ALIGNMENT;
  if (bytes > (size_t)(translation_limit - block)) return NULL;
  *(size_t *)translation_end = bytes;
  translation_end = block + (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  return block;
}

void *realloc(void *old, size_t bytes) {
  void *block = calloc(1, bytes);
  size_t old_bytes = old ? *(size_t *)((uint8_t *)old - ALIGNMENT) : 0;
  if (block) memcpy(block, old, old_bytes < bytes ? old_bytes : bytes);
  return block;
}

void free(void *block) {
  (void)block;
}

void abort(void) {
  crash("wasm3 aborted");
}

// A call to a function that was not yet translated would rewrite itself when first run, which flash cannot do.
static void resolve_calls(IM3CodePage page, IM3Module module) {
  for (; page; page = page->info.next) {
    for (code_t *word = page->code; word + 1 < page->code + page->info.lineIndex; word++) {
      IM3Function callee = word[1];
      bool is_function = callee >= module->functions && callee < module->functions + module->numFunctions;
      if (word[0] != op_Compile || !is_function) continue;
      word[0] = op_Call;
      word[1] = (code_t)callee->compiled;
    }
  }
}

static M3Result load(IM3Module *module) {
  runtime.environment = m3_NewEnvironment();
  runtime.stack = value_stack;
  runtime.numStackSlots = VALUE_STACK_BYTES / sizeof(m3slot_t);
  runtime.memoryLimit = MEMORY_LIMIT_BYTES;
  M3Result error = m3_ParseModule(runtime.environment, module, module_start, module_end - module_start);
  if (error) return error;
  if ((*module)->numGlobals > MOST_GLOBALS) return "the module has too many globals";
  if ((*module)->startFunction >= 0) return "the module has a start function";
  (*module)->globals = memcpy(globals, (*module)->globals, (*module)->numGlobals * sizeof(M3Global));
  return m3_LoadModule(&runtime, *module);
}

M3Result translate(void) {
  IM3Module module;
  interpreter.runtime = &runtime;
  M3Result error = load(&module);
  if (!error) error = link_primitives(module);
  if (!error) error = m3_CompileModule(module);
  if (!error) error = m3_FindFunction(&interpreter.set_up, &runtime, "setUp");
  if (!error) error = m3_FindFunction(&interpreter.loop, &runtime, "loop");
  if (error) return error;
  resolve_calls(runtime.pagesOpen, module);
  resolve_calls(runtime.pagesFull, module);
  return m3Err_none;
}
