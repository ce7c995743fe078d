// Stand-ins for wasm3's commonest operations, made for a 32-bit chip and a memory that never moves. Each takes the same
// words as the one it replaces, and makes the same checks. tuning.h chooses them.
#pragma once
#include "access.h"
#include "runtime.h"

#define OPERATION(name) static m3ret_t name(pc_t _pc, m3stack_t _sp, M3MemoryHeader *_mem, m3reg_t _r0)
#define WORD(index) ((uint32_t)_pc[index])
#define GO_TO(pc) return ((IM3Operation)(pc)[0])((pc) + 1, _sp, _mem, _r0)
#define GO_ON_AFTER(words) GO_TO(_pc + (words))

// An operand is in the register (r), in a slot whose offset in bytes is a word (s), or is itself a word (k).
#define OPERAND_r(index) ((uint32_t)_r0)
#define OPERAND_s(index) (*(uint32_t *)((uint8_t *)_sp + WORD(index)))
#define OPERAND_k(index) WORD(index)

// The upper half of the register counts only for a 64-bit value, so it is left as it is.
#define SET_REGISTER(value) (_r0 = (_r0 & ~(m3reg_t)UINT32_MAX) | (uint32_t)(value))

// An operation that gives a value may also do the work of the next, which stays in place for any jump to it.
typedef enum { KEEPS, SETS_SLOT, JUMPS_IF, JUMPS_UNLESS, ENDING_COUNT } Ending;

#define GIVING(name, words, statements)                                                                                \
  OPERATION(name##_keep) {                                                                                             \
    statements;                                                                                                        \
    SET_REGISTER(value);                                                                                               \
    GO_ON_AFTER(words);                                                                                                \
  }                                                                                                                    \
  OPERATION(name##_set) {                                                                                              \
    statements;                                                                                                        \
    SET_REGISTER(OPERAND_s(words + 1) = value);                                                                        \
    GO_ON_AFTER(words + 2);                                                                                            \
  }                                                                                                                    \
  OPERATION(name##_if) {                                                                                               \
    statements;                                                                                                        \
    if (value) GO_TO((pc_t)_pc[words + 1]);                                                                            \
    GO_ON_AFTER(words + 2);                                                                                            \
  }                                                                                                                    \
  OPERATION(name##_unless) {                                                                                           \
    statements;                                                                                                        \
    if (!value) GO_TO((pc_t)_pc[words + 1]);                                                                           \
    GO_ON_AFTER(words + 2);                                                                                            \
  }
#define ENDINGS_OF(name)                                                                                               \
  { name##_keep, name##_set, name##_if, name##_unless }

// ---- Arithmetic. The second operand's word comes first.

typedef enum { FORM_RS, FORM_RK, FORM_SR, FORM_KR, FORM_SS, FORM_SK, FORM_KS, FORM_COUNT } Form;

#define BINARY_FORM(name, expression, first, second, words)                                                            \
  GIVING(name##_##first##second, words, uint32_t a = OPERAND_##first(words - 1); uint32_t b = OPERAND_##second(0);     \
         uint32_t value = (expression))

#define BINARY(name, expression)                                                                                       \
  BINARY_FORM(name, expression, r, s, 1)                                                                               \
  BINARY_FORM(name, expression, r, k, 1)                                                                               \
  BINARY_FORM(name, expression, s, r, 1)                                                                               \
  BINARY_FORM(name, expression, k, r, 1)                                                                               \
  BINARY_FORM(name, expression, s, s, 2)                                                                               \
  BINARY_FORM(name, expression, s, k, 2)                                                                               \
  BINARY_FORM(name, expression, k, s, 2)                                                                               \
  static const IM3Operation name##_FORMS[FORM_COUNT][ENDING_COUNT] = {                                                 \
      ENDINGS_OF(name##_rs), ENDINGS_OF(name##_rk), ENDINGS_OF(name##_sr), ENDINGS_OF(name##_kr),                      \
      ENDINGS_OF(name##_ss), ENDINGS_OF(name##_sk), ENDINGS_OF(name##_ks)};

// By wasm3's names. It has one form fewer for those whose operands can be swapped.
// clang-format off
#define SYMMETRIC_OPERATORS(X)                                                                                         \
  X(i32_Add, a + b)   X(i32_Multiply, a * b)   X(u32_And, a & b)   X(u32_Or, a | b)   X(u32_Xor, a ^ b)                \
  X(i32_Equal, a == b)   X(i32_NotEqual, a != b)
#define ORDERED_OPERATORS(X)                                                                                           \
  X(i32_Subtract, a - b)                    X(u32_ShiftLeft, a << b % 32)                                              \
  X(u32_ShiftRight, a >> b % 32)            X(i32_ShiftRight, (i32)a >> b % 32)                                        \
  X(u32_LessThan, a < b)                    X(i32_LessThan, (i32)a < (i32)b)                                           \
  X(u32_GreaterThan, a > b)                 X(i32_GreaterThan, (i32)a > (i32)b)                                        \
  X(u32_LessThanOrEqual, a <= b)            X(i32_LessThanOrEqual, (i32)a <= (i32)b)                                   \
  X(u32_GreaterThanOrEqual, a >= b)         X(i32_GreaterThanOrEqual, (i32)a >= (i32)b)
SYMMETRIC_OPERATORS(BINARY)
ORDERED_OPERATORS(BINARY)
// clang-format on

// ---- Memory. In a "fixed" form the address was a constant: it has been checked, and a pointer replaces the offset.

// The translation has made sure that the offset alone is in bounds.
#define LOCATE(type, base, offset)                                                                                     \
  if (M3_UNLIKELY((base) > MEMORY_LIMIT_BYTES - sizeof(type) - (offset))) return m3Err_trapOutOfBoundsMemoryAccess;    \
  uint8_t *at = (uint8_t *)(_mem + 1) + ((base) + (offset))

#define LOADS(type)                                                                                                    \
  GIVING(load_##type##_r, 1, LOCATE(type, OPERAND_r(0), WORD(0)); uint32_t value = READ(type, at))                     \
  GIVING(load_##type##_s, 2, LOCATE(type, OPERAND_s(0), WORD(1)); uint32_t value = READ(type, at))                     \
  GIVING(load_##type##_fixed, 2, uint32_t value = ALIGNED(type, WORD(1)))

// Their words are the value, the address and the offset, less whichever is in the register.
#define STORE(type, value, address, words)                                                                             \
  OPERATION(store_##type##_##value##address) {                                                                         \
    LOCATE(type, OPERAND_##address(words - 2), WORD(words - 1));                                                       \
    WRITE(type, at, OPERAND_##value(0));                                                                               \
    GO_ON_AFTER(words);                                                                                                \
  }
#define FIXED_STORE(type, value, words)                                                                                \
  OPERATION(store_##type##_##value##_fixed) {                                                                          \
    ALIGNED(type, WORD(words - 1)) = OPERAND_##value(0);                                                               \
    GO_ON_AFTER(words);                                                                                                \
  }
#define STORES(type)                                                                                                   \
  STORE(type, r, s, 2)                                                                                                 \
  STORE(type, s, r, 2)                                                                                                 \
  STORE(type, k, r, 2)                                                                                                 \
  STORE(type, s, s, 3) STORE(type, k, s, 3) FIXED_STORE(type, r, 2) FIXED_STORE(type, s, 3) FIXED_STORE(type, k, 3)

LOADS(i8)
LOADS(u8)
LOADS(i16)
LOADS(u16)
LOADS(i32)
STORES(u8)
STORES(i16)
STORES(i32)

// ---- Moves.

OPERATION(move_r) {
  OPERAND_s(0) = OPERAND_r(0);
  GO_ON_AFTER(1);
}

OPERATION(move_s) {
  OPERAND_s(0) = OPERAND_s(1);
  GO_ON_AFTER(2);
}

OPERATION(move_k) {
  OPERAND_s(0) = OPERAND_k(1);
  GO_ON_AFTER(2);
}

// ---- Calls and loops.

// What a function starts with: zeros for its locals, and those of its constants that are still read from slots.
typedef struct {
  const char *name; // tools/bench/profile.ts reads it.
  uint32_t most_bytes, locals_start, locals_end;
  struct Constant {
    uint32_t offset, value;
  } * end, constants[];
} Frame;

// It may clear up to three slots too many. They are not in use yet, and the stack has that much slack.
OPERATION(enter) {
  const Frame *frame = _pc[0];
  uint8_t *slots = (uint8_t *)_sp;
  if (M3_UNLIKELY((void *)(slots + frame->most_bytes) >= _mem->maxStack)) return m3Err_trapStackOverflow;
  for (uint32_t *at = (void *)(slots + frame->locals_start), *end = (void *)(slots + frame->locals_end); at < end;
       at += 4)
    at[0] = at[1] = at[2] = at[3] = 0;
  for (const struct Constant *constant = frame->constants, *end = frame->end; constant != end; constant++)
    *(uint32_t *)(slots + constant->offset) = constant->value;
  GO_ON_AFTER(1);
}

OPERATION(call) {
  pc_t callee = _pc[0];
  m3ret_t trap = ((IM3Operation)callee[0])(callee + 1, _sp + WORD(1), _mem, _r0);
  if (M3_UNLIKELY(trap)) return trap;
  GO_ON_AFTER(2);
}

// Arguments take two slots each, and follow the two of the result if there is one.
OPERATION(call_primitive) {
  m3stack_t args = _sp + WORD(1);
  ((Primitive *)_pc[0])(args[0], args[2], args[4]);
  GO_ON_AFTER(2);
}

OPERATION(call_primitive_for_result) {
  m3stack_t args = _sp + WORD(1);
  args[0] = ((Primitive *)_pc[0])(args[2], args[4], args[6]);
  GO_ON_AFTER(2);
}

// wasm3 starts a loop by a native call, so that it can leave it to yield. Here the way back is a plain branch.
OPERATION(start_loop) {
  GO_ON_AFTER(0);
}
