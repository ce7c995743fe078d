// Takes the place of wasm2c's loads and stores. The memory's place and size are constants here, so a check that can be
// made at build time costs nothing.
#pragma once
#include "access.h"
#include "runtime.h"

#undef DEFINE_LOAD
#undef DEFINE_STORE

#define LOCATE(type)                                                                                                   \
  (void)memory;                                                                                                        \
  if (UNLIKELY(address > MEMORY_LIMIT_BYTES - sizeof(type))) TRAP(OOB);                                                \
  uint8_t *at = CORE_MEMORY + (uint32_t)address

#define DEFINE_LOAD(name, type, extended, result)                                                                      \
  static inline __attribute__((always_inline)) result name(wasm_rt_memory_t *memory, u64 address) {                    \
    LOCATE(type);                                                                                                      \
    return (result)(extended)READ(type, at);                                                                           \
  }

#define DEFINE_STORE(name, type, given)                                                                                \
  static inline __attribute__((always_inline)) void name(wasm_rt_memory_t *memory, u64 address, given value) {         \
    LOCATE(type);                                                                                                      \
    WRITE(type, at, (type)value);                                                                                      \
  }
