// What the functions that wasm2c writes rely on. The memory's size is a constant here, so a check that can be made at
// build time costs nothing. The build passes each access's offset apart from its base.
#pragma once
#include <string.h>

#include "access.h"
#include "chip.h"

typedef uint8_t u8;
typedef int8_t s8;
typedef uint16_t u16;
typedef int16_t s16;
typedef uint32_t u32;
typedef int32_t s32;
typedef uint64_t u64;
typedef int64_t s64;

#define INLINE static inline __attribute__((always_inline))
#define UNLIKELY(condition) __builtin_expect(condition, 0)

// The module has no recursion, and a stack that overflowed would fault.
#define FUNC_PROLOGUE
#define FUNC_EPILOGUE
#define UNREACHABLE crash("[trap] unreachable executed")

static __attribute__((cold, noinline)) _Noreturn void out_of_bounds(void) {
  crash("[trap] out of bounds memory access");
}

INLINE u8 *span(u32 base, u32 offset, u32 bytes) {
  if (UNLIKELY(bytes > MEMORY_LIMIT_BYTES || offset > MEMORY_LIMIT_BYTES - bytes)) out_of_bounds();
  if (UNLIKELY(base > MEMORY_LIMIT_BYTES - bytes - offset)) out_of_bounds();
  return core_memory + base + offset;
}

// `volatile` keeps the compiler from seeing that the aligned way and the other are the same.
#define LOCATE(type)                                                                                                   \
  u8 *at = span(base, offset, sizeof(type));                                                                           \
  bool is_aligned = IS_ALIGNED(type, base + offset % 4), is_known = __builtin_constant_p(is_aligned) && is_aligned

#define LOAD(name, type, result)                                                                                       \
  INLINE result name(u32 base, u32 offset) {                                                                           \
    LOCATE(type);                                                                                                      \
    return is_known ? ALIGNED(type, at) : is_aligned ? ALIGNED(volatile type, at) : UNALIGNED(type, at);               \
  }

#define STORE(name, type)                                                                                              \
  INLINE void name(u32 base, u32 offset, type value) {                                                                 \
    LOCATE(type);                                                                                                      \
    if (is_known)                                                                                                      \
      ALIGNED(type, at) = value;                                                                                       \
    else if (is_aligned)                                                                                               \
      ALIGNED(volatile type, at) = value;                                                                              \
    else                                                                                                               \
      UNALIGNED(type, at) = value;                                                                                     \
  }

// clang-format off
LOAD(i32_load, u32, u32)       LOAD(i64_load, u64, u64)       LOAD(i64_load32_u, u32, u64)   LOAD(i64_load32_s, s32, u64)
LOAD(i32_load8_u, u8, u32)     LOAD(i32_load8_s, s8, u32)     LOAD(i64_load8_u, u8, u64)     LOAD(i64_load8_s, s8, u64)
LOAD(i32_load16_u, u16, u32)   LOAD(i32_load16_s, s16, u32)   LOAD(i64_load16_u, u16, u64)   LOAD(i64_load16_s, s16, u64)
STORE(i32_store, u32)          STORE(i32_store8, u8)          STORE(i32_store16, u16)
STORE(i64_store, u64)          STORE(i64_store8, u8)          STORE(i64_store16, u16)        STORE(i64_store32, u32)
    // clang-format on

    INLINE void memory_fill(u32 into, u32 byte, u32 bytes) {
  memset(span(into, 0, bytes), byte, bytes);
}

INLINE void memory_copy(u32 into, u32 from, u32 bytes) {
  memmove(span(into, 0, bytes), span(from, 0, bytes), bytes);
}

#define DIVISOR(y) (UNLIKELY((y) == 0) ? (crash("[trap] integer divide by zero"), (y)) : (y))
#define DIV_U(x, y) ((x) / DIVISOR(y))
#define REM_U(x, y) ((x) % DIVISOR(y))
#define DIV_S(x, y, least) (UNLIKELY((x) == least && (y) == -1) ? (crash("[trap] integer overflow"), 0) : DIV_U(x, y))
#define REM_S(x, y) (UNLIKELY((y) == -1) ? 0 : REM_U(x, y))
#define I32_DIV_S(x, y) DIV_S((s32)(x), (s32)(y), INT32_MIN)
#define I64_DIV_S(x, y) DIV_S((s64)(x), (s64)(y), INT64_MIN)
#define I32_REM_S(x, y) REM_S((s32)(x), (s32)(y))
#define I64_REM_S(x, y) REM_S((s64)(x), (s64)(y))

#define I32_ROTL(x, y) ((x) << (y) % 32 | (x) >> -(y) % 32)
#define I64_ROTL(x, y) ((x) << (y) % 64 | (x) >> -(y) % 64)
#define I32_ROTR(x, y) I32_ROTL(x, -(y))
#define I64_ROTR(x, y) I64_ROTL(x, -(y))
#define I32_CLZ(x) ((x) ? __builtin_clz(x) : 32)
#define I64_CLZ(x) ((x) ? __builtin_clzll(x) : 64)
#define I32_CTZ(x) ((x) ? __builtin_ctz(x) : 32)
#define I64_CTZ(x) ((x) ? __builtin_ctzll(x) : 64)
#define I32_POPCNT __builtin_popcount
#define I64_POPCNT __builtin_popcountll
