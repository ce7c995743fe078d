// Unicorn calls these before each block of instructions and each load from flash. They count what the chip would spend,
// and stop where JavaScript has to take over. A call into JavaScript for each would slow the emulator a hundredfold.
#include <string.h>

#include "cache.h"
#include "instructions.h"
#include "profile.h"

#define EXPORTED __attribute__((visibility("default")))

enum { ROM_END = 0x40060000, LONGEST_BLOCK_BYTES = 4096 };
// Unicorn's numbers for two registers of boards/runtimes/operations.h.
enum { CALLERS = 5, INTERPRETER_PC = 9 };

// host/cpu/cpu.ts has the same layout.
typedef struct {
  double instructions, cycles, code_misses, data_misses, miss_cycles, stop_at;
  int (*stop)(void *engine);
  int (*read)(void *engine, uint64_t address, void *into, uint64_t bytes);
  int (*read_register)(void *engine, int number, void *into);
  Profile *profile;
  uint8_t *ram;
  uint32_t breakpoint;
  uint32_t is_resuming; // The block that it stopped before is let through.
  uint32_t has_stopped, block_start, block_end;
  uint32_t may_branch; // The last block ended in a conditional branch.
  uint32_t ram_start, ram_bytes;
  Cache cache;
  Block blocks[BLOCK_SLOTS];
} State;

static Block read_block(void *engine, const State *state, uint32_t address, uint32_t bytes) {
  uint8_t code[LONGEST_BLOCK_BYTES + 2] = {0};
  if (bytes > LONGEST_BLOCK_BYTES || state->read(engine, address, code, bytes) != 0) return (Block){0, 1, 1, 0};
  return decode_block(code, bytes);
}

static uint32_t register_value(void *engine, const State *state, int number) {
  uint64_t value = 0;
  state->read_register(engine, number, &value);
  return value;
}

static void profile_block(void *engine, State *state, uint32_t slot) {
  Profile *profile = state->profile;
  Cost now = {state->cycles, state->code_misses + state->data_misses};
  uint32_t callers = register_value(engine, state, CALLERS);
  charge_last_block(profile, now, slot);
  leave_functions(profile, now, callers);
  if (profile->callers && callers > profile->callers)
    enter_function(profile, now, callers, register_value(engine, state, INTERPRETER_PC));
  profile->callers = callers;
}

static inline void read_through_cache(State *state, uint32_t address, uint32_t bytes, double *misses) {
  for (uint32_t line = address / LINE_BYTES; line <= (address + bytes - 1) / LINE_BYTES; line++) {
    if (!cache_misses(&state->cache, line)) continue;
    *misses += 1;
    state->cycles += state->miss_cycles;
  }
}

// Code never changes, so each block is decoded once.
static inline Block fetch(void *engine, State *state, uint32_t address, uint32_t bytes) {
  bool is_in_flash = address - CODE_START < CODE_BYTES;
  if (!is_in_flash && address - RAM_CODE_START >= RAM_CODE_BYTES) return read_block(engine, state, address, bytes);
  uint32_t slot = (is_in_flash ? address - CODE_START : address - RAM_CODE_START + CODE_BYTES) / 2;
  if (state->blocks[slot].bytes != bytes) state->blocks[slot] = read_block(engine, state, address, bytes);
  if (state->profile) profile_block(engine, state, slot);
  if (is_in_flash) read_through_cache(state, address, bytes, &state->code_misses);
  return state->blocks[slot];
}

EXPORTED void on_block(void *engine, uint64_t address, uint32_t bytes, State *state) {
  if (state->may_branch && address != state->block_end) state->cycles += TAKEN_BRANCH_CYCLES;
  state->may_branch = false;
  state->block_start = address;
  state->block_end = address + bytes;
  if (!state->is_resuming &&
      (state->instructions >= state->stop_at || address == state->breakpoint || address < ROM_END)) {
    state->has_stopped = true;
    state->stop(engine);
    return;
  }
  state->is_resuming = false;
  Block block = fetch(engine, state, address, bytes);
  state->instructions += block.instructions;
  state->cycles += block.cycles;
  state->may_branch = block.ends_in_branch;
}

EXPORTED void on_flash_load(void *engine, int type, uint64_t address, int bytes, int64_t value, State *state) {
  (void)engine, (void)type, (void)value;
  read_through_cache(state, address, bytes, &state->data_misses);
}

// Unicorn looks for changed code after each store of its own, which takes a third of its time. So it is told that RAM
// is read-only, and the stores that it then refuses are made here. Returns false for one that is not into RAM.
EXPORTED bool on_refused_store(void *engine, int type, uint64_t address, int bytes, int64_t value, State *state) {
  (void)engine, (void)type;
  uint64_t offset = address - state->ram_start;
  if (offset >= state->ram_bytes || offset + bytes > state->ram_bytes) return false;
  if (bytes == 4)
    memcpy(state->ram + offset, &value, 4);
  else
    memcpy(state->ram + offset, &value, bytes);
  return true;
}
