// Runs the module's packed code: what wasm3 compiled it to, with 16-bit numbers for operations.
#include <string.h>

#include "interpreter.h"
#include "operations.h"

// The build writes it: the operations, and the sizes of the stacks.
#include "packed.h"

// link.ld puts some operations in RAM, the others in flash, and the packed code after the constants.
extern const uint8_t near_start[], far_start[], packed_start[];

_Static_assert(sizeof(M3MemoryHeader) == MEMORY_HEADER_BYTES, "wasm3's header has changed");

_Alignas(8) uint8_t value_stack[VALUE_STACK_BYTES];
static Caller call_stack[CALL_DEPTH];

__attribute__((noipa)) void trap(m3ret_t cause) {
  crash(cause);
}

OPERATION(out_of_bounds) {
  trap(m3Err_trapOutOfBoundsMemoryAccess);
}

// Comes before the number of an operation that is in flash.
OPERATION(far) {
  pc += 2;
  ((Operation *)(far_start + FIELD(u16, 0) * 2))(r);
}

// An export returns to this.
OPERATION(halt) {
  SLOT(0) = r;
}

const void *find_export(const char *name) {
  for (const Export *export = EXPORTS; export->name; export ++) {
    if (strcmp(export->name, name) == 0) return export;
  }
  crash("function lookup failed");
}

static __attribute__((noipa)) void run(const Export *export, uint32_t r) {
  core_memory = CORE_MEMORY;
  memory_limit = MEMORY_LIMIT_BYTES;
  near_operations = near_start;
  functions = packed_start;
  slots = value_stack;
  callers = call_stack;
  CALL(export->function, 0, packed_start);
}

// The last argument goes in the register, and the others in slots. The caller's registers are the machine's too.
int32_t call_export(const void *function, const int32_t args[MOST_ARGS]) {
  const Export *export = function;
  int32_t *frame = (int32_t *)value_stack;
  const void *volatile kept[] = {pc, slots, near_operations, functions, (void *)memory_limit, (void *)r_high};
  for (int index = 0; index < MOST_ARGS; index++) frame[index] = args[index];
  run(export, args[export->last_argument]);
  pc = kept[0], slots = (void *)kept[1], near_operations = kept[2], functions = kept[3];
  memory_limit = (uint32_t)kept[4], r_high = (uint32_t)kept[5];
  return export->has_result ? frame[0] : 0;
}
