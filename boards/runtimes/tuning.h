// Goes over the code that wasm3 has emitted for a function, and puts in the operations of operations.h.
#pragma once
#include "flash-heap.h"
#include "operations.h"

#define EACH(type, row, table) for (const type *row = table; row < table + sizeof table / sizeof *table; row++)

// No operation of wasm3's has a slot further on than this.
enum { MOST_SLOT_WORDS = 4 };

typedef struct {
  IM3Function function;
  uint32_t first_constant, constant_count;
  bool is_read_from_slot[d_m3MaxConstantTableSize];
} Tuner;

typedef struct {
  IM3Operation register_first, register_second, both_slots;
  const IM3Operation (*forms)[ENDING_COUNT];
} Operator;

typedef struct {
  IM3Operation own_r, own_s;
  uint32_t bytes;
  IM3Operation r[ENDING_COUNT], s[ENDING_COUNT], fixed[ENDING_COUNT];
} Load;

// A word of 0 is the register. The pairs are for a value that is a constant, and one that is not.
typedef struct {
  IM3Operation own;
  uint32_t bytes, value_word, address_word;
  IM3Operation general[2], fixed[2];
} Store;

// wasm3's names have the top of the stack first.
#define SYMMETRIC_ROW(name, expression) {NULL, op_##name##_rs, op_##name##_ss, name##_FORMS},
#define ORDERED_ROW(name, expression) {op_##name##_sr, op_##name##_rs, op_##name##_ss, name##_FORMS},
#define LOAD_ROW(type)                                                                                                 \
  {                                                                                                                    \
    op_i32_Load_##type##_r, op_i32_Load_##type##_s, sizeof(type), ENDINGS_OF(load_##type##_r),                         \
        ENDINGS_OF(load_##type##_s), ENDINGS_OF(load_##type##_fixed)                                                   \
  }
#define STORE_ROWS(type)                                                                                               \
  {op_i32_Store_##type##_rs, sizeof(type), 0, 1, {store_##type##_rs}, {store_##type##_r_fixed}},                       \
      {op_i32_Store_##type##_sr, sizeof(type), 1, 0, {store_##type##_sr, store_##type##_kr}, {NULL}}, {                \
    op_i32_Store_##type##_ss, sizeof(type), 1, 2, {store_##type##_ss, store_##type##_ks}, {                            \
      store_##type##_s_fixed, store_##type##_k_fixed                                                                   \
    }                                                                                                                  \
  }

static const Operator OPERATORS[] = {SYMMETRIC_OPERATORS(SYMMETRIC_ROW) ORDERED_OPERATORS(ORDERED_ROW)};
static const Load LOADS[] = {LOAD_ROW(i8), LOAD_ROW(u8), LOAD_ROW(i16), LOAD_ROW(u16), LOAD_ROW(i32)};
static const Store STORES[] = {STORE_ROWS(u8), STORE_ROWS(i16), STORE_ROWS(i32)};

// NULL if the word is not the slot of one of the function's constants.
static const uint32_t *constant_in(const Tuner *tuner, code_t word) {
  uint32_t index = (uint32_t)word - tuner->first_constant;
  return index < tuner->constant_count ? (uint32_t *)tuner->function->constants + index : NULL;
}

static void note_slot(Tuner *tuner, code_t word) {
  if (constant_in(tuner, word)) tuner->is_read_from_slot[(uint32_t)word - tuner->first_constant] = true;
}

static void use_slot(Tuner *tuner, code_t *word) {
  note_slot(tuner, *word);
  *word = (code_t)((uint32_t)*word * sizeof(m3slot_t));
}

// Returns whether the word now holds a constant.
static bool use_operand(Tuner *tuner, code_t *word) {
  const uint32_t *constant = constant_in(tuner, *word);
  if (constant)
    *word = (code_t)*constant;
  else
    use_slot(tuner, word);
  return constant;
}

static Ending ending_before(code_t next) {
  if (next == op_SetSlot_i32) return SETS_SLOT;
  if (next == op_BranchIf_r || next == op_ContinueLoopIf) return JUMPS_IF;
  return next == op_If_r || next == op_BranchIfPrologue_r ? JUMPS_UNLESS : KEEPS;
}

static bool tune_operator(Tuner *tuner, code_t *code, const Operator *row) {
  if (code[0] == row->both_slots) {
    bool is_second_constant = use_operand(tuner, code + 1);
    if (is_second_constant) use_slot(tuner, code + 2);
    Form form = is_second_constant ? FORM_SK : use_operand(tuner, code + 2) ? FORM_KS : FORM_SS;
    return (code[0] = row->forms[form][ending_before(code[3])]);
  }
  if (code[0] != row->register_first && code[0] != row->register_second) return false;
  Form form = (code[0] == row->register_first ? FORM_RS : FORM_SR) + use_operand(tuner, code + 1);
  return (code[0] = row->forms[form][ending_before(code[2])]);
}

// An offset that is out of bounds by itself is left to wasm3, which traps.
static bool is_in_bounds(code_t offset, uint32_t bytes) {
  return (uint32_t)offset <= MEMORY_LIMIT_BYTES - bytes;
}

// For the words of an address and an offset. Returns whether the second has become a pointer.
static bool use_address(Tuner *tuner, code_t *words, uint32_t bytes) {
  const uint32_t *base = constant_in(tuner, words[0]), offset = (uint32_t)words[1];
  bool is_fixed = base && *base <= MEMORY_LIMIT_BYTES - bytes - offset && (*base + offset) % bytes == 0;
  if (is_fixed)
    words[1] = CORE_MEMORY + *base + offset;
  else
    use_slot(tuner, words);
  return is_fixed;
}

static bool tune_load(Tuner *tuner, code_t *code, const Load *row) {
  if (code[0] == row->own_r && is_in_bounds(code[1], row->bytes)) return (code[0] = row->r[ending_before(code[2])]);
  if (code[0] != row->own_s || !is_in_bounds(code[2], row->bytes)) return false;
  return (code[0] = (use_address(tuner, code + 1, row->bytes) ? row->fixed : row->s)[ending_before(code[3])]);
}

static bool tune_store(Tuner *tuner, code_t *code, const Store *row) {
  if (code[0] != row->own || !is_in_bounds(code[row->address_word == 2 ? 3 : 2], row->bytes)) return false;
  bool is_constant = row->value_word && use_operand(tuner, code + row->value_word);
  bool is_fixed = row->address_word && use_address(tuner, code + row->address_word, row->bytes);
  return (code[0] = (is_fixed ? row->fixed : row->general)[is_constant]);
}

static bool tune_move(Tuner *tuner, code_t *code) {
  if (code[0] != op_SetSlot_i32 && code[0] != op_CopySlot_32) return false;
  use_slot(tuner, code + 1);
  return (code[0] = code[0] == op_SetSlot_i32 ? move_r : use_operand(tuner, code + 2) ? move_k : move_s);
}

// A call to a function that was not yet translated would rewrite itself when first run, which flash cannot do.
static bool tune_call(code_t *code) {
  if (code[0] != op_Call && code[0] != op_Compile) return false;
  IM3Function callee = code[1];
  if (code[0] == op_Compile && callee->import.fieldUtf8) {
    code[1] = find_primitive(callee->import.fieldUtf8);
    return (code[0] = m3_GetRetCount(callee) ? call_primitive_for_result : call_primitive);
  }
  if (code[0] == op_Compile) code[1] = (code_t)callee->compiled;
  return (code[0] = call);
}

// Returns whether all its slots are accounted for.
static bool tune_operation(Tuner *tuner, code_t *code) {
  EACH(Operator, row, OPERATORS) if (tune_operator(tuner, code, row)) return true;
  EACH(Load, row, LOADS) if (tune_load(tuner, code, row)) return true;
  EACH(Store, row, STORES) if (tune_store(tuner, code, row)) return true;
  if (code[0] == op_Loop) code[0] = start_loop;
  if (code[0] == op_ContinueLoop) code[0] = op_Branch;
  if (code[0] == op_ContinueLoopIf) code[0] = op_BranchIf_r;
  return tune_move(tuner, code) || tune_call(code);
}

static M3Result tune_entry(const Tuner *tuner, code_t *code) {
  IM3Function function = tuner->function;
  size_t count = 0;
  for (uint32_t index = 0; index < tuner->constant_count; index++) count += tuner->is_read_from_slot[index];
  Frame *frame = calloc(1, sizeof(Frame) + count * sizeof(struct Constant));
  if (!frame) return m3Err_mallocFailed;
  *frame = (Frame){m3_GetFunctionName(function), function->maxStackSlots * sizeof(m3slot_t),
                   function->numRetAndArgSlots * sizeof(m3slot_t), tuner->first_constant * sizeof(m3slot_t),
                   frame->constants};
  for (uint32_t index = 0; index < tuner->constant_count; index++) {
    uint32_t offset = (tuner->first_constant + index) * sizeof(m3slot_t),
             value = ((uint32_t *)function->constants)[index];
    if (tuner->is_read_from_slot[index]) *frame->end++ = (struct Constant){offset, value};
  }
  code[0] = enter;
  code[1] = frame;
  return m3Err_none;
}

// The first of a function's operations is its entry.
static M3Result tune_function(code_t *const *operations, size_t count) {
  IM3Function function = operations[0][1];
  Tuner tuner = {.function = function,
                 .first_constant = function->numRetAndArgSlots + function->numLocalBytes / sizeof(m3slot_t),
                 .constant_count = function->numConstantBytes / sizeof(m3slot_t)};
  for (size_t index = 1; index < count; index++) {
    code_t *code = operations[index], *next = index + 1 < count ? operations[index + 1] : NULL;
    if (tune_operation(&tuner, code)) continue;
    // Any of its words may be a slot, and that of a 64-bit value is two.
    for (code_t *word = code + 1; word != next && word <= code + MOST_SLOT_WORDS; word++) {
      note_slot(&tuner, *word);
      if (constant_in(&tuner, *word)) note_slot(&tuner, (code_t)((uint32_t)*word + 1));
    }
  }
  return tune_entry(&tuner, operations[0]);
}
