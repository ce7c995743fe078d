// Unicorn calls this before each block of instructions. It counts them, and stops where JavaScript has to take over.
// It is C because a call into JavaScript for every block would slow the emulator a hundredfold.
#include <stdint.h>

enum { CODE_START = 0x42000000, CODE_BYTES = 0x40000, ROM_END = 0x40060000, LONGEST_BLOCK_BYTES = 4096 };

// host/emulator/cpu.ts has the same layout.
typedef struct {
  double instructions, stop_at;
  int (*stop)(void *engine);
  int (*read)(void *engine, uint64_t address, void *into, uint64_t bytes);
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
  state->instructions += state->blocks[slot].count;
}
