// Takes the place of wasm2c's loads and stores. The memory's place and size are constants here, so a check that can be
// made at build time costs nothing. The build passes each access's offset apart from its base.
#pragma once
#include "access.h"
#include "runtime.h"

#undef DEFINE_LOAD
#undef DEFINE_STORE

#define LOCATE(type)                                                                                                   \
  if (offset > MEMORY_LIMIT_BYTES - sizeof(type) || UNLIKELY(base > MEMORY_LIMIT_BYTES - sizeof(type) - offset))       \
    TRAP(OOB);                                                                                                         \
  uint8_t *at = CORE_MEMORY + base + offset;                                                                           \
  bool is_plain = sizeof(type) == 1 || (__builtin_constant_p(base) && (base + offset) % 4 % sizeof(type) == 0)

#define DEFINE_LOAD(name, type, extended, result)                                                                      \
  static inline __attribute__((always_inline)) result name(u32 base, u32 offset) {                                     \
    LOCATE(type);                                                                                                      \
    return (result)(extended)(is_plain ? *(type *)at : READ(type, at));                                                \
  }

#define DEFINE_STORE(name, type, given)                                                                                \
  static inline __attribute__((always_inline)) void name(u32 base, u32 offset, given value) {                          \
    LOCATE(type);                                                                                                      \
    if (is_plain)                                                                                                      \
      *(type *)at = value;                                                                                             \
    else                                                                                                               \
      WRITE(type, at, (type)value);                                                                                    \
  }
