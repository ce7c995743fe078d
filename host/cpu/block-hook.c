// Unicorn calls this before each block of instructions. It counts them, and stops where JavaScript has to take over.
// It is C because a call into JavaScript for every block would slow the emulator a hundredfold.
#include <stdbool.h>
#include <stdint.h>

enum { CODE_START = 0x42000000, CODE_BYTES = 0x100000, ROM_END = 0x40060000, LONGEST_BLOCK_BYTES = 4096 };
enum { STACK_POINTER = 3, FIRST_ARGUMENT = 11, MOST_DEPTH = 64, ROW_COUNT = 4096 };

// Instructions by Wasm function, and by block of the firmware's own code. tools/bench/profile.ts has the same layout.
typedef struct {
  uint32_t entry; // The operation with which wasm3 starts every function.
  uint32_t depth;
  struct {
    uint32_t row, stack_pointer;
    double since;
  } frames[MOST_DEPTH];
  struct {
    uint32_t function, calls;
    double own, total;
  } rows[ROW_COUNT];
  double blocks[CODE_BYTES / 2];
} Profile;

// host/cpu/cpu.ts has the same layout.
typedef struct {
  double instructions, stop_at;
  int (*stop)(void *engine);
  int (*read)(void *engine, uint64_t address, void *into, uint64_t bytes);
  int (*read_register)(void *engine, int number, void *into);
  Profile *profile;
  uint32_t breakpoint;
  uint32_t is_resuming; // The block that it stopped before is let through.
  uint32_t has_stopped, block_start;
  struct {
    uint16_t bytes, count;
  } blocks[CODE_BYTES / 2];
} State;

static uint32_t count_instructions(void *engine, State *state, uint32_t address, uint32_t bytes) {
  uint8_t code[LONGEST_BLOCK_BYTES];
  uint32_t count = 0;
  if (bytes > sizeof code || state->read(engine, address, code, bytes) != 0) return 1;
  for (uint32_t at = 0; at < bytes; count++) at += (code[at] & 3) == 3 ? 4 : 2;
  return count;
}

static uint32_t register_value(void *engine, State *state, int number) {
  uint64_t value = 0;
  state->read_register(engine, number, &value);
  return value;
}

// The operation's first argument points at the address of the function's Frame (boards/runtimes/operations.h).
static void enter_function(void *engine, State *state, uint32_t stack_pointer) {
  Profile *profile = state->profile;
  uint32_t function = 0;
  state->read(engine, register_value(engine, state, FIRST_ARGUMENT), &function, sizeof function);
  uint32_t row = function / 4 % ROW_COUNT;
  while (profile->rows[row].function && profile->rows[row].function != function) row = (row + 1) % ROW_COUNT;
  profile->rows[row].function = function;
  profile->rows[row].calls++;
  profile->frames[profile->depth].row = row;
  profile->frames[profile->depth].stack_pointer = stack_pointer;
  profile->frames[profile->depth++].since = state->instructions;
}

// A function has returned once the native stack is shallower than it was at the function's start.
static void profile_block(void *engine, State *state, uint32_t address, uint32_t count) {
  Profile *profile = state->profile;
  uint32_t stack_pointer = register_value(engine, state, STACK_POINTER);
  bool is_entry = address == profile->entry;
  while (profile->depth > 0 && profile->frames[profile->depth - 1].stack_pointer < stack_pointer + is_entry) {
    profile->depth--;
    profile->rows[profile->frames[profile->depth].row].total +=
        state->instructions - profile->frames[profile->depth].since;
  }
  if (is_entry && profile->depth < MOST_DEPTH) enter_function(engine, state, stack_pointer);
  if (profile->depth > 0) profile->rows[profile->frames[profile->depth - 1].row].own += count;
  profile->blocks[(address - CODE_START) / 2] += count;
}

__attribute__((visibility("default"))) void on_block(void *engine, uint64_t address, uint32_t bytes, State *state) {
  state->block_start = address;
  if (!state->is_resuming &&
      (state->instructions >= state->stop_at || address == state->breakpoint || address < ROM_END)) {
    state->has_stopped = 1;
    state->stop(engine);
    return;
  }
  state->is_resuming = 0;
  uint32_t slot = (uint32_t)(address - CODE_START) / 2;
  if (slot >= CODE_BYTES / 2) {
    state->instructions += count_instructions(engine, state, address, bytes);
    return;
  }
  if (state->blocks[slot].bytes != bytes) state->blocks[slot].count = count_instructions(engine, state, address, bytes);
  state->blocks[slot].bytes = bytes;
  if (state->profile) profile_block(engine, state, address, state->blocks[slot].count);
  state->instructions += state->blocks[slot].count;
}
