// The time, and waiting with the CPU stopped. The system timer runs from the crystal, whatever the CPU's speed.
#include "chip.h"
#include "registers.h"

enum { TICKS_PER_US = 16, TICKS_PER_MS = 1000 * TICKS_PER_US, TIMER_LINE = 1 };

// What the timer has missed while the chip was in light sleep.
static uint64_t missed_ticks;

// Its alarm is made the only interrupt that can wake the CPU.
void timer_start(void) {
  reset_peripheral(SYSTEM_PERIP_CLK_EN0__SYSTIMER_CLK_EN);
  REG(SYSTIMER_CONF) |= BIT(SYSTIMER_CONF__CLK_EN) | BIT(SYSTIMER_CONF__TIMER_UNIT0_WORK_EN);
  REG(SYSTIMER_TARGET0_CONF) = 0;
  REG(SYSTIMER_INT_ENA) = 1;
  REG(INTERRUPT_CORE0_SYSTIMER_TARGET0_INT_MAP) = TIMER_LINE;
  REG(INTERRUPT_CORE0_CPU_INT_PRI_1) = 1;
  REG(INTERRUPT_CORE0_CPU_INT_TYPE) &= ~BIT(TIMER_LINE);
  REG(INTERRUPT_CORE0_CPU_INT_ENABLE) = BIT(TIMER_LINE);
  REG(INTERRUPT_CORE0_CPU_INT_THRESH) = 1;
}

uint64_t timer_ticks(void) {
  REG(SYSTIMER_UNIT0_OP) = BIT(SYSTIMER_UNIT0_OP__TIMER_UNIT0_UPDATE);
  while (!(REG(SYSTIMER_UNIT0_OP) & BIT(SYSTIMER_UNIT0_OP__TIMER_UNIT0_VALUE_VALID))) {
  }
  return (uint64_t)REG(SYSTIMER_UNIT0_VALUE_HI) << 32 | REG(SYSTIMER_UNIT0_VALUE_LO);
}

// Says that so much time has really passed since the timer read `since_ticks`.
void timer_catch_up(uint64_t since_ticks, uint32_t microseconds) {
  uint32_t counted = timer_ticks() - since_ticks, passed = microseconds * TICKS_PER_US;
  if (passed > counted) missed_ticks += passed - counted;
}

// Apart, because the compiler would otherwise use this for short times too.
__attribute__((noipa, cold)) static uint32_t long_time_ms(uint64_t ticks) {
  return ticks / TICKS_PER_MS;
}

// Dividing 64 bits is slow and the time is asked for often, so only the ticks since the last call are divided.
uint32_t clock_ms(void) {
  static uint64_t counted_ticks;
  static uint32_t counted_ms;
  uint64_t ticks = timer_ticks() + missed_ticks - counted_ticks;
  uint32_t milliseconds = ticks >> 32 ? long_time_ms(ticks) : (uint32_t)ticks / TICKS_PER_MS;
  counted_ticks += (uint64_t)milliseconds * TICKS_PER_MS;
  return counted_ms += milliseconds;
}

static void set_alarm(uint64_t target) {
  REG(SYSTIMER_CONF) &= ~BIT(SYSTIMER_CONF__TARGET0_WORK_EN);
  REG(SYSTIMER_TARGET0_HI) = target >> 32;
  REG(SYSTIMER_TARGET0_LO) = target;
  REG(SYSTIMER_COMP0_LOAD) = 1;
  REG(SYSTIMER_CONF) |= BIT(SYSTIMER_CONF__TARGET0_WORK_EN);
}

// Interrupts stay masked: a pending one ends `wfi` without being taken. In case it was a `wfi` that never
// ended, the CPU is kept running after any reset by the watchdog.
void doze_ms(uint32_t milliseconds) {
  if (was_reset_by_watchdog() || milliseconds == 0) return ets_delay_us(milliseconds * 1000);
  set_alarm(timer_ticks() + (uint64_t)milliseconds * TICKS_PER_MS);
  __asm__ volatile("wfi");
  REG(SYSTIMER_INT_CLR) = 1;
}
