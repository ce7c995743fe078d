// Reads and writes the module's memory. Wasm allows any alignment, which the chip is not known to, so a compiler left
// to itself goes byte by byte. Nearly every access is aligned, and it is quicker to ask.
#pragma once
#include <stdint.h>

#define IS_ALIGNED(type, at) __builtin_expect(((uintptr_t)(at) & (sizeof(type) < 4 ? sizeof(type) - 1 : 3)) == 0, 1)

// `volatile` keeps the compiler from seeing that both ways are the same.
#define ALIGNED(type, at) (*(volatile type *)(at))
#define UNALIGNED(type, at) (((struct __attribute__((packed)) { type value; } *)(at))->value)

#define READ(type, at) (IS_ALIGNED(type, at) ? ALIGNED(type, at) : UNALIGNED(type, at))
#define WRITE(type, at, value)                                                                                         \
  (void)(IS_ALIGNED(type, at) ? (ALIGNED(type, at) = (value)) : (UNALIGNED(type, at) = (value)))
