// What the operations of the packed code are made of. host/firmware/packing writes a C function for each operation that
// the module needs. One does a few of wasm3's steps, with operands from the bytes that follow its number, and jumps to
// the next.
#pragma once
#include "access.h"
#include "chip.h"

#define M3_IMPLEMENT_ERROR_STRINGS
#include "m3_env.h"
#include "m3_exec_defs.h"

// Here one of wasm3's own operations is inlined into ours. It leaves its result in its first slot, and does not go on.
#undef d_m3RetSig
#define d_m3RetSig static inline __attribute__((always_inline)) m3ret_t
#undef nextOpDirect
#define nextOpDirect() return *(m3reg_t *)_sp = _r0, m3Err_none
#define M3_COMPILE_OPCODES
#include "m3_exec.h"

// ---- The machine. The low half of wasm3's register is each operation's argument, `r`.

typedef struct {
  const uint8_t *pc;
  uint8_t *slots;
} Caller;

register const uint8_t *pc __asm__("s0"); // At the number of the operation that is running.
register uint8_t *slots __asm__("s1");
register const uint8_t *near_operations __asm__("s2");
register const uint8_t *functions __asm__("s3");
register uint32_t memory_limit __asm__("s4");
register uint32_t r_high __asm__("s5");
register Caller *callers __asm__("tp"); // Past the latest. The emulator's profile follows it.

typedef void Operation(uint32_t r);

#define OPERATION(name) __attribute__((noipa)) void name(uint32_t r)

Operation out_of_bounds;
void trap(m3ret_t cause);

// ---- Operands.

#define FIELD(type, at) (*(const type *)(pc + (at)))
#define FIELD_32(at) (FIELD(u16, at) | (u32)FIELD(u16, at + 2) << 16)
#define WIDE(low, high) ((u64)(u32)(high) << 32 | (u32)(low))

typedef u64 __attribute__((aligned(4))) Wide;

#define SLOT(offset) (*(u32 *)(slots + (offset)))
#define SLOT_64(offset) (*(Wide *)(slots + (offset)))
#define R_64 WIDE(r, r_high)
#define SET_R_64(value)                                                                                                \
  ({                                                                                                                   \
    u64 wide = (value);                                                                                                \
    r = wide, r_high = wide >> 32;                                                                                     \
  })

// Tells the compiler that `r` need not be kept.
#define FORGET_R() __asm__ volatile("" : "=r"(r))

// What wasm3's operation makes of these operands: one in its register, and the others in slots.
#define WASM3(operation, in_register, ...)                                                                             \
  ({                                                                                                                   \
    static const i32 SLOT_NUMBERS[] = {2, 4, 6};                                                                       \
    u64 operands[] = {0, __VA_ARGS__};                                                                                 \
    m3ret_t cause =                                                                                                    \
        op_##operation((pc_t)SLOT_NUMBERS, (m3stack_t)operands, (M3MemoryHeader *)core_memory - 1, in_register);       \
    if (M3_UNLIKELY(cause)) return trap(cause);                                                                        \
    operands[0];                                                                                                       \
  })

// ---- Memory. Each of these can be read or assigned to.

#define LOCATE(type, base, offset, is_wrong, otherwise)                                                                \
  ({                                                                                                                   \
    u32 start = (base), address = start + (offset);                                                                    \
    if (M3_UNLIKELY(address < start || (is_wrong))) return otherwise(r);                                               \
    core_memory + address;                                                                                             \
  })

// The build has checked this address.
#define FIXED(type, address) ALIGNED(type, core_memory + (address))
#define BYTE(type, base, offset) ALIGNED(type, LOCATE(type, base, offset, address >= memory_limit, out_of_bounds))
#define ANYWHERE(type, base, offset)                                                                                   \
  UNALIGNED(type, LOCATE(type, base, offset, address > memory_limit - sizeof(type), out_of_bounds))

// Leaves all but an aligned access within bounds to `careful`, which does the rest of the operation with ANYWHERE.
#define QUICK(careful, type, base, offset)                                                                             \
  ALIGNED(type, LOCATE(type, base, offset,                                                                             \
                       address >= memory_limit - (sizeof(type) - 1) / 4 * 4 || !IS_ALIGNED(type, address), careful))

_Static_assert(MEMORY_LIMIT_BYTES % 4 == 0, "An aligned access that starts within the memory could end outside it");

// ---- Going on. An operation's number is its distance from `near_operations`. Labels are counted from `pc`.

// The barrier keeps GCC from holding a copy of the old `pc`.
#define GO_TO(next)                                                                                                    \
  ({                                                                                                                   \
    pc = (next);                                                                                                       \
    __asm__("" : "+r"(pc));                                                                                            \
    return ((Operation *)(near_operations + FIELD(u16, 0)))(r);                                                        \
  })

#define JUMP_IF(condition, label)                                                                                      \
  if (condition) {                                                                                                     \
    FORGET_R();                                                                                                        \
    GO_TO(pc + (label));                                                                                               \
  }                                                                                                                    \
  FORGET_R()

// Its labels follow the operation, and the last is for any other index.
#define SWITCH(index, count, end) GO_TO(pc + ((const i16 *)(end))[M3_MIN((u32)(index), (u32)(count))])

// The build has found how deep calls can go, and made both stacks that large.
#define CALL(function, frame, end)                                                                                     \
  ({                                                                                                                   \
    const uint8_t *first = functions + (function)*FUNCTION_ALIGNMENT;                                                  \
    uint32_t offset = (frame);                                                                                         \
    *callers++ = (Caller){(end), slots};                                                                               \
    slots += offset;                                                                                                   \
    GO_TO(first);                                                                                                      \
  })

#define RETURN()                                                                                                       \
  ({                                                                                                                   \
    slots = (--callers)->slots;                                                                                        \
    GO_TO(callers->pc);                                                                                                \
  })
