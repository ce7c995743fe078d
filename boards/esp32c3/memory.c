// picolibc's memcpy, memmove and memset go byte by byte. The module uses them for every bulk operation.
#include <stdint.h>
#include <string.h>

typedef uint32_t __attribute__((may_alias)) Word;

static inline int are_aligned(const void *a, const void *b) {
  return (((uintptr_t)a | (uintptr_t)b) & 3) == 0;
}

static inline void *copy_forward(void *into, const void *from, size_t bytes) {
  uint8_t *to = into, *end = to + bytes;
  const uint8_t *at = from;
  if (are_aligned(to, at)) {
    for (uint8_t *words_end = to + (bytes & ~3u); to != words_end; to += 4, at += 4) *(Word *)to = *(const Word *)at;
  }
  while (to != end) *to++ = *at++;
  return into;
}

void *memcpy(void *restrict into, const void *restrict from, size_t bytes) {
  return copy_forward(into, from, bytes);
}

void *memmove(void *into, const void *from, size_t bytes) {
  if ((uintptr_t)into - (uintptr_t)from >= bytes) return copy_forward(into, from, bytes);
  while (bytes-- > 0) ((uint8_t *)into)[bytes] = ((const uint8_t *)from)[bytes];
  return into;
}

void *memset(void *into, int byte, size_t bytes) {
  uint8_t *to = into, *end = to + bytes;
  if (are_aligned(to, NULL)) {
    Word word = (uint8_t)byte * 0x01010101u;
    for (uint8_t *words_end = to + (bytes & ~3u); to != words_end; to += 4) *(Word *)to = word;
  }
  while (to != end) *to++ = byte;
  return into;
}
