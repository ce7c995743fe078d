// Takes the place of wasm2c's loads and stores. The memory's size is a constant here, so a check that can be made at
// build time costs nothing. The build passes each access's offset apart from its base.
#pragma once
#include "access.h"
#include "runtime.h"

// Nothing else uses this register. compiled.c points it at the memory.
register uint8_t *core_memory __asm__("gp");

#undef DEFINE_LOAD
#undef DEFINE_STORE

#define LOCATE(type)                                                                                                   \
  if (offset > MEMORY_LIMIT_BYTES - sizeof(type) || UNLIKELY(base > MEMORY_LIMIT_BYTES - sizeof(type) - offset))       \
    TRAP(OOB);                                                                                                         \
  uint8_t *at = core_memory + base + offset;                                                                           \
  bool is_aligned = IS_ALIGNED(type, base + offset % 4);                                                               \
  bool is_known = __builtin_constant_p(is_aligned) && is_aligned

#define DEFINE_LOAD(name, type, extended, result)                                                                      \
  static inline __attribute__((always_inline)) result name(u32 base, u32 offset) {                                     \
    LOCATE(type);                                                                                                      \
    return (result)(extended)(is_known ? *(type *)at : is_aligned ? ALIGNED(type, at) : UNALIGNED(type, at));          \
  }

#define DEFINE_STORE(name, type, given)                                                                                \
  static inline __attribute__((always_inline)) void name(u32 base, u32 offset, given value) {                          \
    LOCATE(type);                                                                                                      \
    if (is_known)                                                                                                      \
      *(type *)at = value;                                                                                             \
    else if (is_aligned)                                                                                               \
      ALIGNED(type, at) = value;                                                                                       \
    else                                                                                                               \
      UNALIGNED(type, at) = value;                                                                                     \
  }
