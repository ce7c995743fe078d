// What RV32IMC instructions cost on an ESP32-C3 when nothing misses the cache. docs/firmware.md says which are
// estimates.
#pragma once
#include <stdint.h>

enum { LOAD_CYCLES = 2, JUMP_CYCLES = 2, REGISTER_JUMP_CYCLES = 3, MULTIPLY_CYCLES = 2, DIVIDE_CYCLES = 35 };
// On top of the one cycle of a branch that is not taken.
enum { TAKEN_BRANCH_CYCLES = 2 };

typedef enum { PLAIN, LOAD, BRANCH, JUMP, REGISTER_JUMP, MULTIPLY, DIVIDE } InstructionKind;

static const uint8_t CYCLES_OF_KIND[] = {
    1, LOAD_CYCLES, 1, JUMP_CYCLES, REGISTER_JUMP_CYCLES, MULTIPLY_CYCLES, DIVIDE_CYCLES};

// A run of instructions that is entered only at its start, and has no jump but at its end.
typedef struct {
  uint16_t bytes, instructions, cycles, ends_in_branch;
} Block;

static InstructionKind kind_of_full(uint32_t word) {
  switch (word & 0x7F) {
  case 0x03:
    return LOAD;
  case 0x63:
    return BRANCH;
  case 0x6F:
    return JUMP;
  case 0x67:
    return REGISTER_JUMP;
  case 0x33:
    return word >> 25 != 1 ? PLAIN : word & 0x4000 ? DIVIDE : MULTIPLY;
  default:
    return PLAIN;
  }
}

static InstructionKind kind_of_compressed(uint32_t half) {
  uint32_t quadrant = half & 3, function = half >> 13;
  if (quadrant != 1 && function == 2) return LOAD;                    // c.lw, c.lwsp
  if (quadrant == 1 && function >= 6) return BRANCH;                  // c.beqz, c.bnez
  if (quadrant == 1 && (function == 1 || function == 5)) return JUMP; // c.jal, c.j
  // c.jr and c.jalr are c.mv and c.add with no second register.
  return quadrant == 2 && function == 4 && (half & 0x7C) == 0 ? REGISTER_JUMP : PLAIN;
}

static Block decode_block(const uint8_t *code, uint32_t bytes) {
  Block block = {.bytes = bytes};
  for (uint32_t at = 0; at < bytes; block.instructions++) {
    uint32_t low = code[at] | code[at + 1] << 8;
    uint32_t length = (low & 3) == 3 ? 4 : 2;
    InstructionKind kind =
        length == 2 ? kind_of_compressed(low) : kind_of_full(low | code[at + 2] << 16 | (uint32_t)code[at + 3] << 24);
    block.cycles += CYCLES_OF_KIND[kind];
    block.ends_in_branch = kind == BRANCH;
    at += length;
  }
  return block;
}
