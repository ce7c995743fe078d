// Has wasm3 translate the module. This never runs on a board, which has too little RAM for it: the build runs it
// in the emulator, with a region of flash writable, and puts what it leaves in flash and RAM into the image.

// Including the compiler gives access to its operations, which are static, and shows where it emits them.
#define EmitWord_impl emit_pointer
#include <m3_compile.c>
#undef EmitWord_impl

#include "chip.h"
#include "flash-heap.h"
#include "interpreter.h"
#include "tuning.h"

void EmitWord_impl(IM3CodePage page, void *word);

extern const uint8_t module_start[], module_end[], code_start[];

enum { MOST_GLOBALS = 8, VALUE_STACK_SLACK = 8 * sizeof(m3slot_t), MOST_OPERATIONS = 200000 };

_Static_assert(sizeof(M3MemoryHeader) == MEMORY_HEADER_BYTES, "wasm3's header has changed");

// All of wasm3's state that changes as it runs.
_Alignas(ALIGNMENT) uint8_t linear_memory[MEMORY_HEADER_BYTES + MEMORY_LIMIT_BYTES];
_Alignas(ALIGNMENT) uint8_t value_stack[VALUE_STACK_BYTES + VALUE_STACK_SLACK];
M3Runtime runtime;
static M3Global globals[MOST_GLOBALS];

// Where each operation is, in the order of their functions.
static struct Emitted {
  size_t count;
  code_t *operations[MOST_OPERATIONS];
} * emitted;

void abort(void) {
  crash("wasm3 aborted");
}

// Only an operation points into the firmware's code, which lies above all data.
void emit_pointer(IM3CodePage page, void *pointer) {
  bool is_operation = (const uint8_t *)pointer >= code_start;
  if (is_operation && emitted->count < MOST_OPERATIONS)
    emitted->operations[emitted->count++] = (code_t *)GetPagePC(page);
  EmitWord_impl(page, pointer);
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
  // wasm3 takes such an import to be linked. The calls to it are pointed at its primitive afterwards.
  for (IM3Function import = (*module)->functions; import < (*module)->functions + (*module)->numFuncImports; import++) {
    if (find_primitive(import->import.fieldUtf8)) import->module = *module;
  }
  error = m3_LoadModule(&runtime, *module);
  if (error) return error;
  return runtime.memory.mallocated == (void *)linear_memory ? m3Err_none : "the module's memory is not in RAM";
}

const char *translate(void) {
  struct Emitted list;
  IM3Module module;
  emitted = &list;
  M3Result error = load(&module);
  list.count = 0;
  if (!error) error = m3_CompileModule(module);
  if (list.count == MOST_OPERATIONS) error = "the module is too long";
  for (size_t start = 0, end = 1; start < list.count && !error; start = end++) {
    while (end < list.count && list.operations[end][0] != op_Entry) end++;
    error = tune_function(list.operations + start, end - start);
  }
  emitted = NULL;
  return error;
}
