// Cycles and cache misses by Wasm function, and by block of the firmware's own code.
// tools/bench/profile.ts has the same layout.
#pragma once
#include <stdint.h>

enum { CODE_START = 0x42000000, CODE_BYTES = 0x100000, RAM_CODE_START = 0x40380000, RAM_CODE_BYTES = 0x20000 };
// A block's slot is by its address: first those in flash, then those in RAM.
enum { BLOCK_SLOTS = (CODE_BYTES + RAM_CODE_BYTES) / 2, MOST_DEPTH = 64, ROW_COUNT = 4096 };

typedef struct {
  double cycles, misses;
} Cost;

typedef struct {
  uint32_t callers; // The interpreter's pointer into its call stack, as it was last seen.
  uint32_t depth;
  uint32_t last_block, padding; // Its slot in `blocks`, plus one.
  Cost charged;                 // The CPU's counts when that block began.
  struct {
    uint32_t row, callers;
    Cost since;
  } frames[MOST_DEPTH];
  struct {
    uint32_t function, calls;
    Cost own, total;
  } rows[ROW_COUNT];
  Cost blocks[BLOCK_SLOTS];
} Profile;

static void add_since(Cost *sum, Cost now, Cost since) {
  sum->cycles += now.cycles - since.cycles;
  sum->misses += now.misses - since.misses;
}

// What a block's loads cost is known only once it has run, so each block is charged when the next begins.
static void charge_last_block(Profile *profile, Cost now, uint32_t next_slot) {
  if (profile->last_block) add_since(&profile->blocks[profile->last_block - 1], now, profile->charged);
  if (profile->depth) add_since(&profile->rows[profile->frames[profile->depth - 1].row].own, now, profile->charged);
  profile->last_block = next_slot + 1;
  profile->charged = now;
}

// A function has returned once the call stack is shallower than it was at the function's start.
static void leave_functions(Profile *profile, Cost now, uint32_t callers) {
  while (profile->depth > 0 && profile->frames[profile->depth - 1].callers > callers) {
    profile->depth--;
    add_since(&profile->rows[profile->frames[profile->depth].row].total, now, profile->frames[profile->depth].since);
  }
}

static void enter_function(Profile *profile, Cost now, uint32_t callers, uint32_t function) {
  if (profile->depth == MOST_DEPTH) return;
  uint32_t row = function / 16 % ROW_COUNT;
  while (profile->rows[row].function && profile->rows[row].function != function) row = (row + 1) % ROW_COUNT;
  profile->rows[row].function = function;
  profile->rows[row].calls++;
  profile->frames[profile->depth].row = row;
  profile->frames[profile->depth].callers = callers;
  profile->frames[profile->depth++].since = now;
}
