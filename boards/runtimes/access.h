// The module's memory, globals and imports, for both runtimes. Wasm allows any alignment, which the chip is not known
// to, so a compiler left to itself goes byte by byte. Nearly every access is aligned, and it is quicker to ask.
#pragma once
#include <stdint.h>

#include "runtime.h"

// Nothing else uses this register. `call_export` points it at the memory.
register uint8_t *core_memory __asm__("gp");

extern uint64_t globals[];

#define IS_ALIGNED(type, address) __builtin_expect((address) % (sizeof(type) < 4 ? sizeof(type) : 4) == 0, 1)

#define ALIGNED(type, at) (*(type *)(at))
#define UNALIGNED(type, at) (((struct __attribute__((packed)) { type value; } *)(at))->value)

// Calls one of the module's imports, with zeros for the arguments that it does not have.
#define PRIMITIVE(name, ...) WITH_THREE(primitive_##name, ##__VA_ARGS__, 0, 0, 0)
#define WITH_THREE(function, a, b, c, ...)                                                                             \
  ({                                                                                                                   \
    Primitive function;                                                                                                \
    function(a, b, c);                                                                                                 \
  })
