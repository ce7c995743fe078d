// What resets the chip: the watchdogs, and the firmware itself.
#include "chip.h"
#include "registers.h"

static const uint32_t WATCHDOG_KEY = 0x50D83AA1, SUPER_WATCHDOG_KEY = 0x8F1D312A;
enum { WATCHDOG_MS = 15000, RESET_DIGITAL_SYSTEM = 3, LONGEST_PULSE = 7, POWER_ON = 0x01, WAKING = 0x05 };
enum { SECOND_TIMER_GROUP = 0x1000 };

void watchdog_feed(void) {
  REG(RTC_CNTL_WDTWPROTECT) = WATCHDOG_KEY;
  REG(RTC_CNTL_WDTFEED) = BIT(RTC_CNTL_WDTFEED__WDT_FEED);
  REG(RTC_CNTL_WDTWPROTECT) = 0;
}

// The stock bootloader's options are not known, so it may have left these guarding the start-up.
static void silence_timer_group(uint32_t offset) {
  REG(TIMG0_WDTWPROTECT + offset) = WATCHDOG_KEY;
  REG(TIMG0_WDTCONFIG0 + offset) &= ~(BIT(TIMG0_WDTCONFIG0__WDT_EN) | BIT(TIMG0_WDTCONFIG0__WDT_FLASHBOOT_MOD_EN));
  REG(TIMG0_WDTCONFIG0 + offset) |= BIT(TIMG0_WDTCONFIG0__WDT_CONF_UPDATE_EN);
  REG(TIMG0_WDTWPROTECT + offset) = 0;
}

static void silence_super_watchdog(void) {
  REG(RTC_CNTL_SWD_WPROTECT) = SUPER_WATCHDOG_KEY;
  REG(RTC_CNTL_SWD_CONF) |= BIT(RTC_CNTL_SWD_CONF__SWD_AUTO_FEED_EN);
  REG(RTC_CNTL_SWD_WPROTECT) = 0;
}

// The hardware doubles the count, and doubles it again for each step of a field in the eFuses.
void watchdog_start(void) {
  uint32_t doublings = 1 + FIELD(EFUSE_RD_REPEAT_DATA1, EFUSE_RD_REPEAT_DATA1__WDT_DELAY_SEL, 2);
  watchdog_feed();
  REG(RTC_CNTL_WDTWPROTECT) = WATCHDOG_KEY;
  REG(RTC_CNTL_WDTCONFIG1) = WATCHDOG_MS * SLOW_TICKS_PER_MS >> doublings;
  REG(RTC_CNTL_WDTCONFIG0) = BIT(RTC_CNTL_WDTCONFIG0__WDT_EN) | RESET_DIGITAL_SYSTEM << RTC_CNTL_WDTCONFIG0__WDT_STG0 |
                             LONGEST_PULSE << RTC_CNTL_WDTCONFIG0__WDT_CPU_RESET_LENGTH |
                             LONGEST_PULSE << RTC_CNTL_WDTCONFIG0__WDT_SYS_RESET_LENGTH;
  REG(RTC_CNTL_WDTWPROTECT) = 0;
  silence_super_watchdog();
  silence_timer_group(0);
  silence_timer_group(SECOND_TIMER_GROUP);
}

// It would go on counting in deep sleep.
void watchdog_stop(void) {
  REG(RTC_CNTL_WDTWPROTECT) = WATCHDOG_KEY;
  REG(RTC_CNTL_WDTCONFIG0) = 0;
  REG(RTC_CNTL_WDTWPROTECT) = 0;
}

static uint32_t reset_cause(void) {
  return FIELD(RTC_CNTL_RESET_STATE, 0, 6);
}

bool was_reset_by_watchdog(void) {
  uint32_t cause = reset_cause();
  return (cause >= 0x07 && cause <= 0x09) || cause == 0x10 || cause == 0x12;
}

// The Reset button looks the same.
bool was_reset_by_power(void) {
  return reset_cause() == POWER_ON;
}

bool was_woken(void) {
  return reset_cause() == WAKING;
}

void restart(void) {
  REG(RTC_CNTL_OPTIONS0) |= BIT(RTC_CNTL_OPTIONS0__SW_SYS_RST);
  for (;;) {
  }
}
