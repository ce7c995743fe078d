// The two app slots, and the records (otadata) by which the bootloader chooses between them.
#include <string.h>

#include "chip.h"
#include "flash.h"

enum { IMAGE_MAGIC = 0xE9, FIRST_SLOT = 0x10, BOOT_RECORDS = 0 };
// A new record is on trial. A bootloader that rolls back makes it pending, and any other leaves it new.
enum { NEW = 0, PENDING = 1, VALID = 2, INVALID = 3, ABORTED = 4 };
enum { MOST_TRIAL_STARTS = 2 };

typedef struct {
  uint32_t sequence, label[5], state, crc;
} BootRecord;

typedef struct {
  uint32_t slots[2], sizes[2], records_at;
  uint32_t own_slot;
  uint32_t winner; // Which sector holds `record`, whose sequence is 0 if neither is usable.
  BootRecord record;
} Layout;

uint32_t crc32_le(uint32_t seed, const void *data, uint32_t bytes);
extern const char constants_start[];

static uint32_t crc_of(const BootRecord *record) {
  return crc32_le(0xFFFFFFFF, &record->sequence, 4);
}

static bool read_partitions(Layout *layout) {
  uint32_t own_offset = flash_offset_of(constants_start);
  bool runs_from_slot = false;
  Partition entry;
  for (uint32_t index = 0; read_partition(index, &entry); index++) {
    uint32_t slot = entry.subtype - FIRST_SLOT;
    if (entry.type == DATA_PARTITION && entry.subtype == BOOT_RECORDS) layout->records_at = entry.offset;
    if (entry.type != APP_PARTITION || slot > 15) continue;
    if (slot > 1) return false; // With more slots, sequence numbers mean something else.
    layout->slots[slot] = entry.offset;
    layout->sizes[slot] = entry.size;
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
    if (!flash_read(layout->records_at + sector * FLASH_SECTOR_BYTES, &record, sizeof record)) return false;
    bool is_refused = record.state == INVALID || record.state == ABORTED || record.crc != crc_of(&record);
    if (is_refused || record.sequence == 0xFFFFFFFF || record.sequence <= layout->record.sequence) continue;
    layout->record = record;
    layout->winner = sector;
  }
  return true;
}

// The winning record is left as it is, so a power cut here changes nothing.
static bool select_slot(const Layout *layout, uint32_t slot, uint32_t state) {
  BootRecord record;
  memset(&record, 0xFF, sizeof record);
  record.sequence = layout->record.sequence + (layout->record.sequence % 2 == slot ? 1 : 2);
  record.state = state;
  record.crc = crc_of(&record);
  uint32_t offset = layout->records_at + (1 - layout->winner) * FLASH_SECTOR_BYTES;
  return flash_erase(offset, FLASH_SECTOR_BYTES) && flash_write(offset, &record, sizeof record);
}

bool select_other_slot(void) {
  Layout layout;
  uint32_t first_word;
  if (!read_layout(&layout) || !flash_read(layout.slots[1 - layout.own_slot], &first_word, 4)) return false;
  return (first_word & 0xFF) == IMAGE_MAGIC && select_slot(&layout, 1 - layout.own_slot, VALID);
}

static bool is_unconfirmed(const Layout *layout) {
  return layout->record.sequence != 0 && layout->record.state <= PENDING;
}

// The record may name the other slot, if the bootloader found that damaged and fell back.
static bool selects_own(const Layout *layout) {
  return (layout->record.sequence ? layout->record.sequence - 1 : 0) % 2 == layout->own_slot;
}

bool is_on_trial(void) {
  Layout layout;
  return read_layout(&layout) && is_unconfirmed(&layout) && selects_own(&layout);
}

void confirm_own_slot(void) {
  Layout layout;
  if (read_layout(&layout) && is_unconfirmed(&layout)) select_slot(&layout, layout.own_slot, VALID);
}

// For a bootloader that does not roll back. Each start clears a word after the record, where the bootloader does not
// look.
bool has_failed_trial(void) {
  Layout layout;
  if (!read_layout(&layout) || !is_unconfirmed(&layout) || layout.record.state != NEW) return false;
  uint32_t at = layout.records_at + layout.winner * FLASH_SECTOR_BYTES + sizeof(BootRecord), mark = 0;
  for (uint32_t start = 0; start < MOST_TRIAL_STARTS; start++, at += sizeof mark) {
    if (flash_is_blank(at, sizeof mark)) return flash_write(at, &mark, sizeof mark), false;
  }
  return true;
}

// In whole blocks. While this firmware is on trial, the other is the only way back, and is left alone.
static uint32_t find_other_slot(Layout *layout) {
  if (!read_layout(layout) || (is_unconfirmed(layout) && selects_own(layout))) return 0;
  uint32_t other = 1 - layout->own_slot;
  return layout->slots[other] % FLASH_BLOCK_BYTES ? 0 : layout->sizes[other] / FLASH_BLOCK_BYTES * FLASH_BLOCK_BYTES;
}

uint32_t other_slot_bytes(void) {
  Layout layout;
  return find_other_slot(&layout);
}

// Where a span of it lies in flash, or 0.
static uint32_t locate(Layout *layout, uint32_t offset, const void *words, uint32_t bytes) {
  uint32_t size = find_other_slot(layout);
  bool is_inside = offset < size && bytes <= size - offset && (offset | bytes | (uintptr_t)words) % 4 == 0;
  return is_inside ? layout->slots[1 - layout->own_slot] + offset : 0;
}

bool read_other_slot(uint32_t offset, void *words, uint32_t bytes) {
  Layout layout;
  uint32_t at = locate(&layout, offset, words, bytes);
  return at && flash_read(at, words, bytes);
}

// A slot is never written while it is the one that is selected.
bool write_other_slot(uint32_t offset, const void *words, uint32_t bytes) {
  Layout layout;
  uint32_t at = locate(&layout, offset, words, bytes);
  if (!at || bytes > FLASH_BLOCK_BYTES - offset % FLASH_BLOCK_BYTES) return false;
  if (!selects_own(&layout) && !select_slot(&layout, layout.own_slot, VALID)) return false;
  return (offset % FLASH_BLOCK_BYTES != 0 || flash_erase(at, FLASH_BLOCK_BYTES)) && flash_write(at, words, bytes);
}

// The trial's record takes the older one's place, so a bootloader that rolls back has this firmware's to go back to.
bool select_other_slot_on_trial(void) {
  Layout layout;
  if (!find_other_slot(&layout)) return false;
  if (layout.record.sequence == 0 && !(select_slot(&layout, layout.own_slot, VALID) && read_layout(&layout)))
    return false;
  return select_slot(&layout, 1 - layout.own_slot, NEW);
}
