// Stand-ins for those of wasm3's operations that suit a 32-bit chip badly: loads, stores and calls. wasm3's own allow
// for 64-bit addresses and for a memory that moves. Each of these takes the same words, and makes the same checks.
#pragma once
#include "access.h"
#include "runtime.h"

#define OPERATION(name) static m3ret_t name(pc_t _pc, m3stack_t _sp, M3MemoryHeader *_mem, m3reg_t _r0)
#define WORD(index) ((uint32_t)_pc[index])
#define SLOT(index) (_sp[WORD(index)])
#define REGISTER ((uint32_t)_r0)
// The upper half of the register counts only for a 64-bit value, so it is left as it is.
#define SET_REGISTER(value) (_r0 = (_r0 & ~(m3reg_t)UINT32_MAX) | (uint32_t)(value))
#define GO_ON_AFTER(words) return ((IM3Operation)_pc[words])(_pc + (words) + 1, _sp, _mem, _r0)

// The translation has made sure that the offset alone is in bounds.
#define LOCATE(type, base, offset)                                                                                     \
  if (M3_UNLIKELY((base) > MEMORY_LIMIT_BYTES - sizeof(type) - (offset))) return m3Err_trapOutOfBoundsMemoryAccess;    \
  uint8_t *at = (uint8_t *)(_mem + 1) + ((base) + (offset))

// In the "fixed" kinds the address was a constant. It has been checked, and a pointer stands in place of the offset.
#define LOADS(type)                                                                                                    \
  OPERATION(load_##type##_r) {                                                                                         \
    LOCATE(type, REGISTER, WORD(0));                                                                                   \
    SET_REGISTER(READ(type, at));                                                                                      \
    GO_ON_AFTER(1);                                                                                                    \
  }                                                                                                                    \
  OPERATION(load_##type##_s) {                                                                                         \
    LOCATE(type, SLOT(0), WORD(1));                                                                                    \
    SET_REGISTER(READ(type, at));                                                                                      \
    GO_ON_AFTER(2);                                                                                                    \
  }                                                                                                                    \
  OPERATION(load_##type##_fixed) {                                                                                     \
    SET_REGISTER(ALIGNED(type, WORD(1)));                                                                              \
    GO_ON_AFTER(2);                                                                                                    \
  }

#define STORES(type)                                                                                                   \
  OPERATION(store_##type##_rs) {                                                                                       \
    LOCATE(type, SLOT(0), WORD(1));                                                                                    \
    WRITE(type, at, REGISTER);                                                                                         \
    GO_ON_AFTER(2);                                                                                                    \
  }                                                                                                                    \
  OPERATION(store_##type##_sr) {                                                                                       \
    LOCATE(type, REGISTER, WORD(1));                                                                                   \
    WRITE(type, at, SLOT(0));                                                                                          \
    GO_ON_AFTER(2);                                                                                                    \
  }                                                                                                                    \
  OPERATION(store_##type##_ss) {                                                                                       \
    LOCATE(type, SLOT(1), WORD(2));                                                                                    \
    WRITE(type, at, SLOT(0));                                                                                          \
    GO_ON_AFTER(3);                                                                                                    \
  }                                                                                                                    \
  OPERATION(store_##type##_r_fixed) {                                                                                  \
    ALIGNED(type, WORD(1)) = REGISTER;                                                                                 \
    GO_ON_AFTER(2);                                                                                                    \
  }                                                                                                                    \
  OPERATION(store_##type##_s_fixed) {                                                                                  \
    ALIGNED(type, WORD(2)) = SLOT(0);                                                                                  \
    GO_ON_AFTER(3);                                                                                                    \
  }

LOADS(i8)
LOADS(u8)
LOADS(i16)
LOADS(u16)
LOADS(i32)
STORES(u8)
STORES(i16)
STORES(i32)

OPERATION(load_i64_r) {
  LOCATE(i64, REGISTER, WORD(0));
  _r0 = READ(i64, at);
  GO_ON_AFTER(1);
}

OPERATION(load_i64_s) {
  LOCATE(i64, SLOT(0), WORD(1));
  _r0 = READ(i64, at);
  GO_ON_AFTER(2);
}

// What a function starts with: zeros for its locals, and then its constants.
typedef struct {
  const char *name; // tools/bench/profile.ts reads it.
  uint32_t most_slots, first_slot;
  const struct Four { uint32_t words[4]; } * end;
  struct Four start[];
} Frame;

// It may write up to three slots too many. They are not in use yet, and the stack has that much slack.
OPERATION(enter) {
  const Frame *frame = _pc[0];
  if (M3_UNLIKELY((void *)(_sp + frame->most_slots) >= _mem->maxStack)) return m3Err_trapStackOverflow;
  struct Four *into = (struct Four *)(_sp + frame->first_slot);
  for (const struct Four *from = frame->start, *end = frame->end; from != end;) *into++ = *from++;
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
