// What runs the reader's module: wasm3, or its code compiled ahead of time. Both are in boards/runtimes.
#pragma once
#include <stdint.h>

#include "sizes.h"

enum { MOST_ARGS = 4, MEMORY_HEADER_BYTES = 12 };

// wasm3 keeps a header in front of the module's own bytes.
extern uint8_t linear_memory[MEMORY_HEADER_BYTES + MEMORY_LIMIT_BYTES];
#define CORE_MEMORY (linear_memory + MEMORY_HEADER_BYTES)

// Both crash if they fail.
const void *find_export(const char *name);
int32_t call_export(const void *function, const int32_t args[MOST_ARGS]);

// One of the module's imports. It ignores the arguments that it does not have.
typedef uint32_t Primitive(uint32_t a, uint32_t b, uint32_t c);

_Noreturn void run_reader(void);
