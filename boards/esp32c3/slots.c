// The two app slots, and the records (otadata) by which the bootloader chooses between them.
// Nothing else in flash is ever written.
#include <string.h>

#include "chip.h"
#include "registers.h"

enum { SECTOR_BYTES = 4096, PAGE_BYTES = 0x10000, TABLE_AT = 0x8000, TABLE_END = 0x8C00, IMAGE_MAGIC = 0xE9 };
enum { PARTITION_MAGIC = 0x50AA, APP = 0, DATA = 1, FIRST_SLOT = 0x10, BOOT_RECORDS = 0 };
enum { PENDING = 1, VALID = 2, INVALID = 3, ABORTED = 4 };

typedef struct {
  uint16_t magic;
  uint8_t type, subtype;
  uint32_t offset, size;
} Partition;

typedef struct {
  uint32_t sequence, label[5], state, crc;
} BootRecord;

typedef struct {
  uint32_t slots[2], records_at;
  uint32_t own_slot;
  uint32_t winner; // Which sector holds `record`, whose sequence is 0 if neither is usable.
  BootRecord record;
} Layout;

typedef enum { READ, REWRITE_SECTOR } FlashAction;

int esp_rom_spiflash_unlock(void);
int esp_rom_spiflash_erase_sector(uint32_t sector);
int esp_rom_spiflash_write(uint32_t offset, const void *words, uint32_t bytes);
int esp_rom_spiflash_read(uint32_t offset, void *words, uint32_t bytes);
uint32_t Cache_Suspend_ICache(void);
void Cache_Invalidate_ICache_All(void);
void Cache_Resume_ICache(uint32_t token);
uint32_t crc32_le(uint32_t seed, const void *data, uint32_t bytes);
extern const char constants_start[];

// Flash cannot be fetched from while ROM works on it, so this runs from RAM.
__attribute__((section(".iram"), noinline, noclone)) static bool use_flash(FlashAction action, uint32_t offset,
                                                                           void *words, uint32_t bytes) {
  uint32_t token = Cache_Suspend_ICache();
  bool failed = action == READ ? esp_rom_spiflash_read(offset, words, bytes)
                               : esp_rom_spiflash_unlock() || esp_rom_spiflash_erase_sector(offset / SECTOR_BYTES) ||
                                     esp_rom_spiflash_write(offset, words, bytes);
  Cache_Invalidate_ICache_All();
  Cache_Resume_ICache(token);
  return !failed;
}

static uint32_t crc_of(const BootRecord *record) {
  return crc32_le(0xFFFFFFFF, &record->sequence, 4);
}

static bool read_partitions(Layout *layout) {
  uint32_t own_offset = (REG(UNLISTED_FLASH_PAGES + 4 * ((uintptr_t)constants_start >> 16 & 0x7F)) & 0xFF) * PAGE_BYTES;
  bool runs_from_slot = false;
  Partition entry;
  for (uint32_t at = TABLE_AT; at < TABLE_END; at += 32) {
    if (!use_flash(READ, at, &entry, sizeof entry) || entry.magic != PARTITION_MAGIC) break;
    uint32_t slot = entry.subtype - FIRST_SLOT;
    if (entry.type == DATA && entry.subtype == BOOT_RECORDS) layout->records_at = entry.offset;
    if (entry.type != APP || slot > 15) continue;
    if (slot > 1) return false; // With more slots, sequence numbers mean something else.
    layout->slots[slot] = entry.offset;
    if (own_offset - entry.offset >= entry.size) continue;
    layout->own_slot = slot;
    runs_from_slot = true;
  }
  return runs_from_slot && layout->slots[0] && layout->slots[1] && layout->records_at;
}

static bool read_layout(Layout *layout) {
  memset(layout, 0, sizeof *layout);
  if (!read_partitions(layout)) return false;
  for (uint32_t sector = 0; sector < 2; sector++) {
    BootRecord record;
    if (!use_flash(READ, layout->records_at + sector * SECTOR_BYTES, &record, sizeof record)) return false;
    bool is_refused = record.state == INVALID || record.state == ABORTED || record.crc != crc_of(&record);
    if (is_refused || record.sequence == 0xFFFFFFFF || record.sequence <= layout->record.sequence) continue;
    layout->record = record;
    layout->winner = sector;
  }
  return true;
}

// The winning record is left as it is, so a power cut here changes nothing.
static bool select_slot(const Layout *layout, uint32_t slot) {
  BootRecord record;
  memset(&record, 0xFF, sizeof record);
  record.sequence = layout->record.sequence + (layout->record.sequence % 2 == slot ? 1 : 2);
  record.state = VALID;
  record.crc = crc_of(&record);
  return use_flash(REWRITE_SECTOR, layout->records_at + (1 - layout->winner) * SECTOR_BYTES, &record, sizeof record);
}

bool select_other_slot(void) {
  Layout layout;
  uint32_t first_word;
  if (!read_layout(&layout) || !use_flash(READ, layout.slots[1 - layout.own_slot], &first_word, 4)) return false;
  return (first_word & 0xFF) == IMAGE_MAGIC && select_slot(&layout, 1 - layout.own_slot);
}

// A bootloader that rolls back would otherwise drop this firmware at the next start.
void confirm_own_slot(void) {
  Layout layout;
  if (read_layout(&layout) && layout.record.state == PENDING) select_slot(&layout, layout.own_slot);
}
