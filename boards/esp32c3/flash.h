// The flash chip and its partition table. Offsets, buffers and lengths are multiples of 4.
#pragma once
#include <stdbool.h>
#include <stdint.h>

enum { FLASH_SECTOR_BYTES = 0x1000, FLASH_BLOCK_BYTES = 0x10000 };
enum { APP_PARTITION = 0, DATA_PARTITION = 1 };

typedef struct {
  uint16_t magic;
  uint8_t type, subtype;
  uint32_t offset, size;
} Partition;

bool flash_read(uint32_t offset, void *words, uint32_t bytes);
bool flash_is_blank(uint32_t offset, uint32_t bytes);
// These two read back what they did. One sector or one block is erased at a time.
bool flash_erase(uint32_t offset, uint32_t bytes);
bool flash_write(uint32_t offset, const void *words, uint32_t bytes);

// False past the last.
bool read_partition(uint32_t index, Partition *partition);
// Where some of the firmware's own code or constants lie in flash.
uint32_t flash_offset_of(const void *mapped);
