// picolibc's memcpy, memmove and memset go byte by byte. The module uses them for every bulk operation.
#include <stdint.h>
#include <string.h>

typedef uint32_t __attribute__((may_alias)) Word;
typedef struct {
  Word words[4];
} __attribute__((may_alias)) Four;

// Below this, lining up for words costs more than it saves.
enum { FEWEST_BYTES = 12 };

static inline void copy_aligned(Word *to, const Word *at, Word *end) {
  for (Word *fours_end = end - (end - to) % 4u; to != fours_end; to += 4, at += 4) *(Four *)to = *(const Four *)at;
  while (to != end) *to++ = *at++;
}

// Each word is put together from two. They hold no byte outside the words that the source reaches into.
static inline void copy_shifted(Word *to, const uint8_t *from, Word *end) {
  uint32_t shift = (uintptr_t)from % 4 * 8;
  const Word *at = (const Word *)(from - shift / 8);
  for (Word low = *at, high; to != end; low = high) {
    high = *++at;
    *to++ = low >> shift | high << (32 - shift);
  }
}

static inline void *copy_forward(void *into, const void *from, size_t bytes) {
  uint8_t *to = into, *end = to + bytes;
  const uint8_t *at = from;
  if (bytes >= FEWEST_BYTES) {
    while ((uintptr_t)to % 4) *to++ = *at++;
    size_t whole = (end - to) & ~3u;
    if ((uintptr_t)at % 4)
      copy_shifted((Word *)to, at, (Word *)(to + whole));
    else
      copy_aligned((Word *)to, (const Word *)at, (Word *)(to + whole));
    to += whole;
    at += whole;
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
  if (bytes >= FEWEST_BYTES) {
    Word word = (uint8_t)byte * 0x01010101u;
    while ((uintptr_t)to % 4) *to++ = byte;
    for (uint8_t *last = to + ((end - to) & ~15u); to != last; to += 16) *(Four *)to = (Four){{word, word, word, word}};
    for (; end - to >= 4; to += 4) *(Word *)to = word;
  }
  while (to != end) *to++ = byte;
  return into;
}
