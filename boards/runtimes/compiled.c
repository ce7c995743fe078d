// Runs the module as wasm2c has compiled it, and is the little of wasm2c's runtime that it needs.
#include <string.h>

#include "chip.h"
#include "compiled-access.h"
#include "module.h"
#include "runtime.h"

typedef struct {
  const char *name;
  int32_t (*call)(const int32_t args[MOST_ARGS]);
} Export;

_Alignas(4) uint8_t linear_memory[MEMORY_HEADER_BYTES + MEMORY_LIMIT_BYTES];
static Z_reader_instance_t instance;

extern uint8_t translation_start[];
uint8_t *translation_end = translation_start;

// The build writes it from the module: its imports, and EXPORTS.
#include "bindings.h"

bool wasm_rt_is_initialized(void) {
  return true;
}

// The module makes no indirect calls.
uint32_t wasm_rt_register_func_type(uint32_t params, uint32_t results, ...) {
  (void)params, (void)results;
  return 0;
}

void wasm_rt_allocate_memory(wasm_rt_memory_t *memory, uint32_t pages, uint32_t most_pages) {
  *memory = (wasm_rt_memory_t){CORE_MEMORY, pages, most_pages, MEMORY_LIMIT_BYTES};
}

void wasm_rt_trap(wasm_rt_trap_t trap) {
  if (trap == WASM_RT_TRAP_OOB) crash("[trap] out of bounds memory access");
  crash(trap == WASM_RT_TRAP_DIV_BY_ZERO ? "[trap] integer divide by zero" : "[trap] in the compiled module");
}

const char *translate(void) {
  Z_reader_init_module();
  Z_reader_instantiate(&instance, NULL);
  return NULL;
}

const void *find_export(const char *name) {
  for (const Export *export = EXPORTS; export < EXPORTS + sizeof EXPORTS / sizeof *export; export ++) {
    if (strcmp(export->name, name) == 0) return export;
  }
  crash("function lookup failed");
}

int32_t call_export(const void *export, const int32_t args[MOST_ARGS]) {
  core_memory = CORE_MEMORY;
  return ((const Export *)export)->call(args);
}
