#include "flash-heap.h"

#include <string.h>

#include "runtime.h"

uint8_t *translation_end = translation_start;

// Flash is given out in order and never taken back, so it is all zeros. A block's size goes before it.
void *calloc(size_t count, size_t size) {
  size_t bytes = count * size;
  if (bytes == sizeof linear_memory) return linear_memory;
  uint8_t *block = translation_end + ALIGNMENT;
  if (bytes > (size_t)(translation_limit - block)) return NULL;
  *(size_t *)translation_end = bytes;
  translation_end = block + (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  return block;
}

void *realloc(void *old, size_t bytes) {
  void *block = calloc(1, bytes);
  size_t old_bytes = old ? *(size_t *)((uint8_t *)old - ALIGNMENT) : 0;
  if (block) memcpy(block, old, old_bytes < bytes ? old_bytes : bytes);
  return block;
}

void free(void *block) {
  (void)block;
}
