// The ESP32-C3's one cache, through which both code and constants are read from flash: 16 KB, in 64 sets of 8 lines.
// Its rule for replacement is not published. The model drops the line that was used least recently.
#pragma once
#include <stdbool.h>
#include <stdint.h>

enum { LINE_BYTES = 32, SET_COUNT = 64, WAY_COUNT = 8 };

// Each set lists its lines by address / LINE_BYTES, the latest used first. 0 is an empty way.
typedef struct {
  uint32_t sets[SET_COUNT][WAY_COUNT];
} Cache;

// Returns whether the line had to come from flash.
static inline bool cache_misses(Cache *cache, uint32_t line) {
  uint32_t *ways = cache->sets[line % SET_COUNT];
  uint32_t carried = line;
  for (int way = 0; way < WAY_COUNT; way++) {
    uint32_t held = ways[way];
    ways[way] = carried;
    if (held == line) return false;
    carried = held;
  }
  return true;
}
