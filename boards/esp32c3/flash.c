// The flash chip, through the ROM's functions for it.
#include "flash.h"

#include <stddef.h>

#include "registers.h"

enum { TABLE_AT = 0x8000, TABLE_ROWS = 96, ROW_BYTES = 32, PARTITION_MAGIC = 0x50AA, COMPARED_WORDS = 32 };

// Each ignores the arguments that it does not have, and returns 0 for success.
typedef int RomCall(uint32_t where, const void *words, uint32_t bytes);
RomCall esp_rom_spiflash_unlock, esp_rom_spiflash_erase_sector, esp_rom_spiflash_erase_block, esp_rom_spiflash_write,
    esp_rom_spiflash_read;
uint32_t Cache_Suspend_ICache(void);
void Cache_Resume_ICache(uint32_t token);

// Flash cannot be fetched from while ROM works on it. What is changed is never mapped, so the cache stays good.
IN_RAM static bool call_rom(RomCall *call, uint32_t where, const void *words, uint32_t bytes) {
  uint32_t token = Cache_Suspend_ICache();
  int error = call(where, words, bytes);
  Cache_Resume_ICache(token);
  return !error;
}

bool flash_read(uint32_t offset, void *words, uint32_t bytes) {
  return call_rom(esp_rom_spiflash_read, offset, words, bytes);
}

// NULL stands for erased words.
static bool holds(uint32_t offset, const uint32_t *words, uint32_t bytes) {
  uint32_t found[COMPARED_WORDS];
  for (uint32_t index = 0, count = bytes / 4; index < count; index++) {
    uint32_t part = count - index < COMPARED_WORDS ? count - index : COMPARED_WORDS;
    if (index % COMPARED_WORDS == 0 && !flash_read(offset + index * 4, found, part * 4)) return false;
    if (found[index % COMPARED_WORDS] != (words ? words[index] : UINT32_MAX)) return false;
  }
  return true;
}

bool flash_is_blank(uint32_t offset, uint32_t bytes) {
  return holds(offset, NULL, bytes);
}

// Unlocking rewrites the flash's non-volatile status register, and ESP-IDF's bootloader has done it already.
// So it is tried only after a change has not taken, and only once. Returns whether it was.
static bool unlock(void) {
  static bool is_tried;
  return !is_tried && (is_tried = true, call_rom(esp_rom_spiflash_unlock, 0, NULL, 0));
}

bool flash_erase(uint32_t offset, uint32_t bytes) {
  RomCall *erase = bytes == FLASH_BLOCK_BYTES ? esp_rom_spiflash_erase_block : esp_rom_spiflash_erase_sector;
  do {
    if (call_rom(erase, offset / bytes, NULL, 0) && flash_is_blank(offset, bytes)) return true;
  } while (unlock());
  return false;
}

bool flash_write(uint32_t offset, const void *words, uint32_t bytes) {
  do {
    if (call_rom(esp_rom_spiflash_write, offset, words, bytes) && holds(offset, words, bytes)) return true;
  } while (unlock());
  return false;
}

bool read_partition(uint32_t index, Partition *partition) {
  return index < TABLE_ROWS && flash_read(TABLE_AT + index * ROW_BYTES, partition, sizeof *partition) &&
         partition->magic == PARTITION_MAGIC;
}

uint32_t flash_offset_of(const void *mapped) {
  uintptr_t address = (uintptr_t)mapped;
  return FIELD(UNLISTED_FLASH_PAGES + 4 * (address >> 16 & 0x7F), 0, 8) * FLASH_BLOCK_BYTES +
         address % FLASH_BLOCK_BYTES;
}
