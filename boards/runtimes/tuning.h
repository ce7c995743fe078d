// Goes over the code that wasm3 has emitted, and puts in the operations of operations.h.
#pragma once
#include "operations.h"

// Which of an operation's words is the slot of its address, if it has one, and which is its offset.
typedef struct {
  IM3Operation own, general, fixed;
  uint8_t bytes, slot_word, offset_word;
} Access;

#define LOAD_ROWS(type)                                                                                                \
  {op_i32_Load_##type##_r, load_##type##_r, NULL, sizeof(type), 0, 1}, {                                               \
    op_i32_Load_##type##_s, load_##type##_s, load_##type##_fixed, sizeof(type), 1, 2                                   \
  }
#define STORE_ROWS(type)                                                                                               \
  {op_i32_Store_##type##_rs, store_##type##_rs, store_##type##_r_fixed, sizeof(type), 1, 2},                           \
      {op_i32_Store_##type##_sr, store_##type##_sr, NULL, sizeof(type), 0, 2}, {                                       \
    op_i32_Store_##type##_ss, store_##type##_ss, store_##type##_s_fixed, sizeof(type), 2, 3                            \
  }

static const Access ACCESSES[] = {LOAD_ROWS(i8),
                                  LOAD_ROWS(u8),
                                  LOAD_ROWS(i16),
                                  LOAD_ROWS(u16),
                                  LOAD_ROWS(i32),
                                  STORE_ROWS(u8),
                                  STORE_ROWS(i16),
                                  STORE_ROWS(i32),
                                  {op_i64_Load_i64_r, load_i64_r, NULL, 8, 0, 1},
                                  {op_i64_Load_i64_s, load_i64_s, NULL, 8, 1, 2}};

// NULL if the slot is not one of the function's constants.
static const uint32_t *constant_in(IM3Function function, uint32_t slot) {
  uint32_t index = slot - function->numRetAndArgSlots - function->numLocalBytes / sizeof(m3slot_t);
  return index < function->numConstantBytes / sizeof(m3slot_t) ? (uint32_t *)function->constants + index : NULL;
}

// An offset that is out of bounds by itself is left to wasm3, which traps.
static void tune_access(code_t *code, const Access *access, IM3Function function) {
  uint32_t offset = (uint32_t)code[access->offset_word], last = MEMORY_LIMIT_BYTES - access->bytes;
  if (offset > last) return;
  const uint32_t *base = access->fixed ? constant_in(function, (uint32_t)code[access->slot_word]) : NULL;
  bool is_fixed = base && *base <= last - offset && (*base + offset) % access->bytes == 0;
  code[0] = is_fixed ? access->fixed : access->general;
  if (is_fixed) code[access->offset_word] = CORE_MEMORY + *base + offset;
}

static M3Result tune_entry(code_t *code, IM3Function function) {
  size_t count = (function->numLocalBytes + function->numConstantBytes + sizeof(struct Four) - 1) / sizeof(struct Four);
  Frame *frame = calloc(1, sizeof(Frame) + count * sizeof(struct Four));
  if (!frame) return m3Err_mallocFailed;
  *frame =
      (Frame){m3_GetFunctionName(function), function->maxStackSlots, function->numRetAndArgSlots, frame->start + count};
  memcpy((uint8_t *)frame->start + function->numLocalBytes, function->constants, function->numConstantBytes);
  code[0] = enter;
  code[1] = frame;
  return m3Err_none;
}

// A call to a function that was not yet translated would rewrite itself when first run, which flash cannot do.
static M3Result tune_call(code_t *code) {
  IM3Function callee = code[1];
  if (code[0] == op_Compile && callee->import.fieldUtf8) {
    code[0] = m3_GetRetCount(callee) ? call_primitive_for_result : call_primitive;
    code[1] = find_primitive(callee->import.fieldUtf8);
    return code[1] ? m3Err_none : m3Err_functionImportMissing;
  }
  if (code[0] == op_Compile) code[1] = (code_t)callee->compiled;
  code[0] = call;
  return m3Err_none;
}

static M3Result tune(code_t *code, IM3Function function) {
  if (code[0] == op_Entry) return tune_entry(code, function);
  if (code[0] == op_Call || code[0] == op_Compile) return tune_call(code);
  if (code[0] == op_Loop) code[0] = start_loop;
  if (code[0] == op_ContinueLoop) code[0] = op_Branch;
  if (code[0] == op_ContinueLoopIf) code[0] = op_BranchIf_r;
  for (const Access *access = ACCESSES; access < ACCESSES + sizeof ACCESSES / sizeof *access; access++) {
    if (code[0] == access->own) tune_access(code, access, function);
  }
  return m3Err_none;
}
