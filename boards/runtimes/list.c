// A program for the build machine. It has wasm3 compile a module, and lists the operations that wasm3 has emitted, for
// host/firmware/packing/listing.ts.
#include <inttypes.h>
#include <stdio.h>

#include "m3_exec_defs.h"

// No operation is run here, so each is made to return its own name.
#undef d_m3Op
#define d_m3Op(NAME)                                                                                                   \
  static m3ret_t op_##NAME(d_m3OpSig) {                                                                                \
    return #NAME;                                                                                                      \
  }                                                                                                                    \
  d_m3RetSig unused_##NAME(d_m3OpSig)

// wasm3 emits operations and pointers by one macro, so only the type of its argument tells which is which.
#include "m3_code.h"
#undef EmitWord
#define EmitWord(page, word)                                                                                           \
  _Generic((word), IM3Operation : emit_operation, default : EmitWord_impl)(page, (void *)(word))

static void emit_operation(IM3CodePage page, void *operation);

#include "m3_compile.c"

enum { MOST_OPERATIONS = 1 << 20, MOST_MODULE_BYTES = 1 << 23, MOST_WORDS = 3 };

static pc_t operations[MOST_OPERATIONS];
static size_t operation_count;

static void insist(M3Result error) {
  if (!error) return;
  fprintf(stderr, "error: wasm3 cannot compile the module: %s\n", error);
  exit(1);
}

static void emit_operation(IM3CodePage page, void *operation) {
  insist(operation_count == MOST_OPERATIONS ? "it is too long" : NULL);
  operations[operation_count++] = GetPagePC(page);
  EmitWord_impl(page, operation);
}

static void list_function(IM3Function function) {
  const char *name = function->import.fieldUtf8 ? function->import.fieldUtf8 : m3_GetFunctionName(function);
  printf("function\t%" PRIuPTR "\t%" PRIuPTR, (uintptr_t)function, (uintptr_t)function->compiled);
  printf("\t%s\t%s\t", name, function->export_name ?: "");
  for (uint32_t index = 0; index < function->funcType->numRets + function->funcType->numArgs; index++)
    printf("%d", function->funcType->types[index] == c_m3Type_i64 ? 2 : 1);
  printf("\t%d\t%zu", function->funcType->numRets, function->numLocalBytes / sizeof(m3slot_t));
  for (size_t index = 0; index < function->numConstantBytes / sizeof(m3slot_t); index++)
    printf("\t%" PRIu32, ((uint32_t *)function->constants)[index]);
  printf("\n");
}

// An operation's length is not recorded, so this may list some words of the next.
static void list_operation(pc_t pc) {
  IM3Operation operation = pc[0];
  size_t count = operation == op_BranchTable ? 3 + (uint32_t)(uintptr_t)pc[2] : MOST_WORDS;
  printf("operation\t%" PRIuPTR "\t%s", (uintptr_t)pc, (const char *)operation(NULL, NULL, NULL, 0));
  for (size_t index = 1; index <= count; index++) printf("\t%" PRIuPTR, (uintptr_t)pc[index]);
  printf("\n");
}

int main(void) {
  static uint8_t wasm[MOST_MODULE_BYTES];
  _Static_assert(sizeof(code_t) == 8, "The listing is of 64-bit words");
  FILE *file = fopen("module.wasm", "rb");
  IM3Environment environment = m3_NewEnvironment();
  IM3Module module;
  insist(file ? m3_ParseModule(environment, &module, wasm, fread(wasm, 1, sizeof wasm, file)) : "there is none");
  insist(module->startFunction >= 0 ? "it has a start function" : NULL);
  // wasm3 takes such an import to be linked.
  for (uint32_t index = 0; index < module->numFuncImports; index++) module->functions[index].module = module;
  insist(m3_LoadModule(m3_NewRuntime(environment, 4096, NULL), module));
  // Those so far worked out the module's constants.
  operation_count = 0;
  insist(m3_CompileModule(module));

  for (uint32_t index = 0; index < module->numGlobals; index++)
    printf("global\t%" PRIuPTR "\n", (uintptr_t)&module->globals[index].i64Value);
  for (uint32_t index = 0; index < module->numFunctions; index++) list_function(&module->functions[index]);
  for (size_t index = 0; index < operation_count; index++) list_operation(operations[index]);
  return 0;
}
