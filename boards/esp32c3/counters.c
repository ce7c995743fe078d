// What the chip counts for itself, by which a board can be compared with the emulator's model.
#include "chip.h"
#include "registers.h"

enum { FASTEST_FLASH_MEGAHERTZ = 80 };

// The ROM's delays read the same counter, so it has to count cycles.
void counters_start(void) {
  __asm__ volatile("csrwi 0x7E0, 1\n"
                   "csrwi 0x7E1, 1");
  REG(EXTMEM_CACHE_ACS_CNT_CLR) =
      BIT(EXTMEM_CACHE_ACS_CNT_CLR__IBUS_ACS_CNT_CLR) | BIT(EXTMEM_CACHE_ACS_CNT_CLR__DBUS_ACS_CNT_CLR);
}

static uint32_t cycles(void) {
  uint32_t count;
  __asm__ volatile("csrr %0, 0x7E2" : "=r"(count));
  return count;
}

static uint32_t flash_megahertz(void) {
  bool is_divided = !FIELD(SPI0_CLOCK, SPI0_CLOCK__CLK_EQU_SYSCLK, 1);
  return FASTEST_FLASH_MEGAHERTZ / (is_divided ? FIELD(SPI0_CLOCK, SPI0_CLOCK__CLKCNT_N, 8) + 1 : 1);
}

uint32_t counter_read(Counter counter) {
  if (counter == COUNTER_CYCLES) return cycles();
  if (counter == COUNTER_CACHE_MISSES) return REG(EXTMEM_IBUS_ACS_MISS_CNT) + REG(EXTMEM_DBUS_ACS_FLASH_MISS_CNT);
  return counter == COUNTER_CPU_MEGAHERTZ ? cpu_megahertz() : flash_megahertz();
}
