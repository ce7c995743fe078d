// Time, the watchdog, power and the USB console.
#include "board.h"
#include "chip.h"
#include "registers.h"

enum { TICKS_PER_MS = 16000, TIMER_LINE = 1 };
static const uint32_t WATCHDOG_KEY = 0x50D83AA1, SUPER_WATCHDOG_KEY = 0x8F1D312A;
// At least 15 seconds of the slow clock, which runs at no more than about 150 kHz.
enum { WATCHDOG_TICKS = 15 * 150000, RESET_DIGITAL_SYSTEM = 3, LONGEST_PULSE = 7 };

void reset_peripheral(uint32_t bit) {
  REG(SYSTEM_PERIP_CLK_EN0) |= BIT(bit);
  REG(SYSTEM_PERIP_RST_EN0) |= BIT(bit);
  REG(SYSTEM_PERIP_RST_EN0) &= ~BIT(bit);
}

void watchdog_feed(void) {
  REG(RTC_CNTL_WDTWPROTECT) = WATCHDOG_KEY;
  REG(RTC_CNTL_WDTFEED) = BIT(RTC_CNTL_WDTFEED__WDT_FEED);
  REG(RTC_CNTL_WDTWPROTECT) = 0;
}

// Its reset spares the RTC domain, where the hold on the power latch is.
void watchdog_start(void) {
  watchdog_feed();
  REG(RTC_CNTL_WDTWPROTECT) = WATCHDOG_KEY;
  REG(RTC_CNTL_WDTCONFIG1) = WATCHDOG_TICKS;
  REG(RTC_CNTL_WDTCONFIG0) = BIT(RTC_CNTL_WDTCONFIG0__WDT_EN) | RESET_DIGITAL_SYSTEM << RTC_CNTL_WDTCONFIG0__WDT_STG0 |
                             LONGEST_PULSE << RTC_CNTL_WDTCONFIG0__WDT_CPU_RESET_LENGTH |
                             LONGEST_PULSE << RTC_CNTL_WDTCONFIG0__WDT_SYS_RESET_LENGTH;
  REG(RTC_CNTL_WDTWPROTECT) = 0;
  REG(RTC_CNTL_SWD_WPROTECT) = SUPER_WATCHDOG_KEY;
  REG(RTC_CNTL_SWD_CONF) |= BIT(RTC_CNTL_SWD_CONF__SWD_AUTO_FEED_EN);
  REG(RTC_CNTL_SWD_WPROTECT) = 0;
}

bool was_reset_by_watchdog(void) {
  uint32_t cause = REG(RTC_CNTL_RESET_STATE) & 0x3F;
  return (cause >= 0x07 && cause <= 0x09) || cause == 0x10 || cause == 0x12;
}

static uint64_t ticks(void) {
  REG(SYSTIMER_UNIT0_OP) = BIT(SYSTIMER_UNIT0_OP__TIMER_UNIT0_UPDATE);
  while (!(REG(SYSTIMER_UNIT0_OP) & BIT(SYSTIMER_UNIT0_OP__TIMER_UNIT0_VALUE_VALID))) {
  }
  return (uint64_t)REG(SYSTIMER_UNIT0_VALUE_HI) << 32 | REG(SYSTIMER_UNIT0_VALUE_LO);
}

uint32_t clock_ms(void) {
  return ticks() / TICKS_PER_MS;
}

static void set_alarm(uint64_t target) {
  REG(SYSTIMER_CONF) &= ~BIT(SYSTIMER_CONF__TARGET0_WORK_EN);
  REG(SYSTIMER_TARGET0_CONF) = 0;
  REG(SYSTIMER_TARGET0_HI) = target >> 32;
  REG(SYSTIMER_TARGET0_LO) = target;
  REG(SYSTIMER_COMP0_LOAD) = 1;
  REG(SYSTIMER_CONF) |= BIT(SYSTIMER_CONF__TARGET0_WORK_EN);
  REG(SYSTIMER_INT_ENA) |= 1;
  REG(INTERRUPT_CORE0_SYSTIMER_TARGET0_INT_MAP) = TIMER_LINE;
  REG(INTERRUPT_CORE0_CPU_INT_PRI_1) = 1;
  REG(INTERRUPT_CORE0_CPU_INT_TYPE) &= ~BIT(TIMER_LINE);
  REG(INTERRUPT_CORE0_CPU_INT_ENABLE) |= BIT(TIMER_LINE);
  REG(INTERRUPT_CORE0_CPU_INT_THRESH) = 1;
}

// Interrupts stay masked: a pending one ends `wfi` without being taken. In case it was a `wfi` that never
// ended, the CPU is kept running after any reset by the watchdog.
void doze_ms(uint32_t milliseconds) {
  if (was_reset_by_watchdog() || milliseconds == 0) return ets_delay_us(milliseconds * 1000);
  set_alarm(ticks() + (uint64_t)milliseconds * TICKS_PER_MS);
  REG(SYSTEM_CPU_PER_CONF) &= ~BIT(SYSTEM_CPU_PER_CONF__CPU_WAIT_MODE_FORCE_ON);
  __asm__ volatile("wfi");
  REG(SYSTIMER_INT_CLR) = 1;
}

// The pad is held, so that a reset does not switch the board off.
void set_power_latch(bool is_on) {
  if (LATCH_PIN < 0) return;
  pin_write(LATCH_PIN, is_on);
  pin_mode(LATCH_PIN, PIN_OUTPUT);
  pin_hold(LATCH_PIN);
}

static bool console_has_room(void) {
  for (int tries = 0; tries < 20; tries++, ets_delay_us(100)) {
    if (REG(USB_DEVICE_EP1_CONF) & BIT(USB_DEVICE_EP1_CONF__SERIAL_IN_EP_DATA_FREE)) return true;
  }
  return false;
}

// With no computer listening there is never room, and the text is dropped.
void console_write(const char *text, size_t bytes) {
  for (size_t at = 0; at < bytes; at++) {
    if (!console_has_room()) return;
    REG(USB_DEVICE_EP1) = text[at];
  }
  if (console_has_room()) REG(USB_DEVICE_EP1_CONF) = BIT(USB_DEVICE_EP1_CONF__WR_DONE);
}

void restart(void) {
  REG(RTC_CNTL_OPTIONS0) |= BIT(RTC_CNTL_OPTIONS0__SW_SYS_RST);
  for (;;) {
  }
}
