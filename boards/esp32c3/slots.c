// The two app slots, and the records (otadata) by which the bootloader chooses between them.
#include <string.h>

#include "chip.h"
#include "flash.h"

enum { IMAGE_MAGIC = 0xE9, FIRST_SLOT = 0x10, BOOT_RECORDS = 0 };
enum { PENDING = 1, VALID = 2, INVALID = 3, ABORTED = 4 };

typedef struct {
  uint32_t sequence, label[5], state, crc;
} BootRecord;

typedef struct {
  uint32_t slots[2], records_at;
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
static bool select_slot(const Layout *layout, uint32_t slot) {
  BootRecord record;
  memset(&record, 0xFF, sizeof record);
  record.sequence = layout->record.sequence + (layout->record.sequence % 2 == slot ? 1 : 2);
  record.state = VALID;
  record.crc = crc_of(&record);
  uint32_t offset = layout->records_at + (1 - layout->winner) * FLASH_SECTOR_BYTES;
  return flash_erase(offset, FLASH_SECTOR_BYTES) && flash_write(offset, &record, sizeof record);
}

bool select_other_slot(void) {
  Layout layout;
  uint32_t first_word;
  if (!read_layout(&layout) || !flash_read(layout.slots[1 - layout.own_slot], &first_word, 4)) return false;
  return (first_word & 0xFF) == IMAGE_MAGIC && select_slot(&layout, 1 - layout.own_slot);
}

static bool read_trial(Layout *layout) {
  return read_layout(layout) && layout->record.state == PENDING;
}

// A bootloader that rolls back will then drop this firmware at the next start.
bool is_on_trial(void) {
  Layout layout;
  return read_trial(&layout);
}

void confirm_own_slot(void) {
  Layout layout;
  if (read_trial(&layout)) select_slot(&layout, layout.own_slot);
}
