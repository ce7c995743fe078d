// The rounds of SHA-256 (FIPS 180-4). They are here for their tables, which in Wasm would take RAM.
#include <string.h>

#include "chip.h"

enum { BLOCK_BYTES = 64, BLOCK_WORDS = 16, STATE_WORDS = 8, ROUNDS = 64 };

// The fractions of the first primes' square roots, and of their cube roots.
static const uint32_t START[STATE_WORDS] = {
    0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A, 0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19,
};
static const uint32_t ROUND_CONSTANTS[ROUNDS] = {
    0x428A2F98, 0x71374491, 0xB5C0FBCF, 0xE9B5DBA5, 0x3956C25B, 0x59F111F1, 0x923F82A4, 0xAB1C5ED5,
    0xD807AA98, 0x12835B01, 0x243185BE, 0x550C7DC3, 0x72BE5D74, 0x80DEB1FE, 0x9BDC06A7, 0xC19BF174,
    0xE49B69C1, 0xEFBE4786, 0x0FC19DC6, 0x240CA1CC, 0x2DE92C6F, 0x4A7484AA, 0x5CB0A9DC, 0x76F988DA,
    0x983E5152, 0xA831C66D, 0xB00327C8, 0xBF597FC7, 0xC6E00BF3, 0xD5A79147, 0x06CA6351, 0x14292967,
    0x27B70A85, 0x2E1B2138, 0x4D2C6DFC, 0x53380D13, 0x650A7354, 0x766A0ABB, 0x81C2C92E, 0x92722C85,
    0xA2BFE8A1, 0xA81A664B, 0xC24B8B70, 0xC76C51A3, 0xD192E819, 0xD6990624, 0xF40E3585, 0x106AA070,
    0x19A4C116, 0x1E376C08, 0x2748774C, 0x34B0BCB5, 0x391C0CB3, 0x4ED8AA4A, 0x5B9CCA4F, 0x682E6FF3,
    0x748F82EE, 0x78A5636F, 0x84C87814, 0x8CC70208, 0x90BEFFFA, 0xA4506CEB, 0xBEF9A3F7, 0xC67178F2,
};

static uint32_t rotated(uint32_t word, int bits) {
  return word >> bits | word << (32 - bits);
}

// `recent` holds the last 16 words of the schedule, in a ring.
static uint32_t next_word(uint32_t *recent, const uint8_t *block, uint32_t round) {
  uint32_t *word = &recent[round % BLOCK_WORDS];
  if (round < BLOCK_WORDS) {
    const uint8_t *at = block + round * 4;
    return *word = (uint32_t)at[0] << 24 | at[1] << 16 | at[2] << 8 | at[3];
  }
  uint32_t early = recent[(round - 15) % BLOCK_WORDS], late = recent[(round - 2) % BLOCK_WORDS];
  return *word += (rotated(early, 7) ^ rotated(early, 18) ^ early >> 3) + recent[(round - 7) % BLOCK_WORDS] +
                  (rotated(late, 17) ^ rotated(late, 19) ^ late >> 10);
}

static void take_block(uint32_t *state, const uint8_t *block) {
  uint32_t recent[BLOCK_WORDS];
  uint32_t a = state[0], b = state[1], c = state[2], d = state[3], e = state[4], f = state[5], g = state[6],
           h = state[7];
  for (uint32_t round = 0; round < ROUNDS; round++) {
    uint32_t first = h + (rotated(e, 6) ^ rotated(e, 11) ^ rotated(e, 25)) + (g ^ (e & (f ^ g))) +
                     ROUND_CONSTANTS[round] + next_word(recent, block, round);
    uint32_t second = (rotated(a, 2) ^ rotated(a, 13) ^ rotated(a, 22)) + ((a & b) | (c & (a | b)));
    h = g, g = f, f = e, e = d + first, d = c, c = b, b = a, a = first + second;
  }
  state[0] += a, state[1] += b, state[2] += c, state[3] += d, state[4] += e, state[5] += f, state[6] += g,
      state[7] += h;
}

void sha256_blocks(uint32_t *state, const uint8_t *from, uint32_t bytes) {
  if (bytes == 0) memcpy(state, START, sizeof START);
  for (; bytes >= BLOCK_BYTES; bytes -= BLOCK_BYTES, from += BLOCK_BYTES) take_block(state, from);
}
