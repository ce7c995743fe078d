// Flash that nothing else is using, in blocks of 64 KB. It takes the writes that a write-protected card refuses.
// The blocks are those of the firmware's own slot that lie past its image, and then those of the file partition.
#include <string.h>

#include "chip.h"
#include "flash.h"

enum { FILE_PARTITION = 0x82, PIECE_BYTES = 256 };
// The image's checksum and digest follow its code.
enum { IMAGE_TRAILER_BYTES = 48 };
// The first word of a block that has been claimed: "OCTS".
static const uint32_t MARK = 0x5354434F;

extern const char code_start[], code_end[];

typedef struct {
  uint16_t first, count;
} Blocks;

static Blocks in_slot, in_files;

static Blocks blocks_between(uint32_t start, uint32_t end) {
  uint32_t first = (start + FLASH_BLOCK_BYTES - 1) / FLASH_BLOCK_BYTES, last = end / FLASH_BLOCK_BYTES;
  return (Blocks){first, last > first ? last - first : 0};
}

static void find_blocks(void) {
  uint32_t image_end = flash_offset_of(code_start) + (code_end - code_start) + IMAGE_TRAILER_BYTES;
  Partition partition;
  for (uint32_t index = 0; read_partition(index, &partition); index++) {
    uint32_t end = partition.offset + partition.size;
    if (image_end - partition.offset < partition.size) in_slot = blocks_between(image_end, end);
    if (partition.type == DATA_PARTITION && partition.subtype == FILE_PARTITION)
      in_files = blocks_between(partition.offset, end);
  }
}

// 0 if there is no such block.
static uint32_t start_of(uint32_t block) {
  if (block < in_slot.count) return (in_slot.first + block) * FLASH_BLOCK_BYTES;
  block -= in_slot.count;
  return block < in_files.count ? (in_files.first + block) * FLASH_BLOCK_BYTES : 0;
}

static bool is_marked(uint32_t start) {
  uint32_t word;
  return start && flash_read(start, &word, sizeof word) && word == MARK;
}

// Leaves the block blank but for its mark. One that may hold another firmware's files is refused.
bool spare_claim(uint32_t block) {
  find_blocks();
  uint32_t start = start_of(block), mark = MARK;
  if (!start) return false;
  bool is_ours = block < in_slot.count || is_marked(start);
  bool is_blank = flash_is_blank(start, FLASH_BLOCK_BYTES) || (is_ours && flash_erase(start, FLASH_BLOCK_BYTES));
  return is_blank && flash_write(start, &mark, sizeof mark);
}

// The ROM needs aligned buffers, so the bytes pass through one. Only within a block that has been claimed.
static bool transfer(uint32_t offset, uint8_t *into, const uint8_t *from, uint32_t bytes) {
  uint32_t words[PIECE_BYTES / 4];
  uint32_t start = start_of(offset / FLASH_BLOCK_BYTES), skip = offset % FLASH_BLOCK_BYTES;
  if ((skip | bytes) % 4 || bytes > FLASH_BLOCK_BYTES - skip || !is_marked(start)) return false;
  for (uint32_t done = 0, part; done < bytes; done += part) {
    part = bytes - done < PIECE_BYTES ? bytes - done : PIECE_BYTES;
    if (from && !flash_write(start + skip + done, memcpy(words, from + done, part), part)) return false;
    if (into && !flash_read(start + skip + done, words, part)) return false;
    if (into) memcpy(into + done, words, part);
  }
  return true;
}

bool spare_read(uint32_t offset, uint8_t *into, uint32_t bytes) {
  return transfer(offset, into, NULL, bytes);
}

bool spare_write(uint32_t offset, const uint8_t *from, uint32_t bytes) {
  return transfer(offset, NULL, from, bytes);
}
