// Light sleep, in which the crystal stops too. RAM, registers and the pins' levels are kept, but USB is not.
#include "board.h"
#include "chip.h"
#include "registers.h"

enum { SLEEP_LEVEL = 23, SETTLE_TICKS = 20, SHORTEST_SLEEP_TICKS = 2, DRIVE_IN_SLEEP = 254 };
enum { WAKE_BY_PIN = 1 << 2, WAKE_BY_TIMER = 1 << 3, WHEN_HIGH = 5, EVERY_DOMAIN = 5 };
static const uint32_t ENDED =
    BIT(RTC_CNTL_INT_RAW_RTC__SLP_WAKEUP_INT_RAW) | BIT(RTC_CNTL_INT_RAW_RTC__SLP_REJECT_INT_RAW);

static void set_sleep_voltages(void) {
  WRITE_ANALOG(ANALOG_REGULATORS, 5, 4, 0, SLEEP_LEVEL);
  WRITE_ANALOG(ANALOG_REGULATORS, 7, 4, 0, SLEEP_LEVEL);
  WRITE_ANALOG(ANALOG_REFERENCE, 0, 2, 2, 1);
  SET_FIELD(RTC_CNTL_BIAS_CONF, RTC_CNTL_BIAS_CONF__DG_VDD_DRV_B_SLP, 8, DRIVE_IN_SLEEP);
  REG(RTC_CNTL_BIAS_CONF) |= BIT(RTC_CNTL_BIAS_CONF__DG_VDD_DRV_B_SLP_EN) | BIT(RTC_CNTL_BIAS_CONF__PD_CUR_DEEP_SLP) |
                             BIT(RTC_CNTL_BIAS_CONF__BIAS_SLEEP_DEEP_SLP);
  REG(RTC_CNTL_BIAS_CONF) &= ~(BIT(RTC_CNTL_BIAS_CONF__PD_CUR_MONITOR) | BIT(RTC_CNTL_BIAS_CONF__BIAS_SLEEP_MONITOR));
  SET_FIELD(RTC_CNTL_BIAS_CONF, RTC_CNTL_BIAS_CONF__DBG_ATTEN_DEEP_SLP, 8, 0);
  REG(RTC_CNTL_RTC_CNTL) |= BIT(RTC_CNTL_RTC_CNTL__REGULATOR_FORCE_PU);
  REG(RTC_CNTL_RTC_CNTL) &= ~BIT(RTC_CNTL_RTC_CNTL__DBOOST_FORCE_PU);
}

// The oscillators may stop. The digital domains, RAM and the flash keep their power.
static void choose_what_stops(void) {
  SET_FIELD(RTC_CNTL_TIMER1, RTC_CNTL_TIMER1__PLL_BUF_WAIT, 8, SETTLE_TICKS);
  SET_FIELD(RTC_CNTL_TIMER1, RTC_CNTL_TIMER1__CK8M_WAIT, 8, SETTLE_TICKS);
  SET_FIELD(RTC_CNTL_TIMER5, RTC_CNTL_TIMER5__MIN_SLP_VAL, 8, SHORTEST_SLEEP_TICKS);
  REG(RTC_CNTL_DIG_PWC) |= BIT(RTC_CNTL_DIG_PWC__LSLP_MEM_FORCE_PU);
  SET_FIELD(RTC_CNTL_DIG_PWC, RTC_CNTL_DIG_PWC__BT_PD_EN, EVERY_DOMAIN, 0);
  REG(RTC_CNTL_OPTIONS0) &= ~(BIT(RTC_CNTL_OPTIONS0__BB_I2C_FORCE_PU) | BIT(RTC_CNTL_OPTIONS0__BBPLL_I2C_FORCE_PU) |
                              BIT(RTC_CNTL_OPTIONS0__BBPLL_FORCE_PU) | BIT(RTC_CNTL_OPTIONS0__XTL_FORCE_PU));
  REG(RTC_CNTL_CLK_CONF) &= ~BIT(RTC_CNTL_CLK_CONF__XTAL_GLOBAL_FORCE_NOGATING);
  REG(RTC_CNTL_SDIO_CONF) &= ~(BIT(RTC_CNTL_SDIO_CONF__SDIO_REG_PD_EN) | BIT(RTC_CNTL_SDIO_CONF__SDIO_FORCE));
  REG(RTC_CNTL_WAKEUP_STATE) = (WAKE_BY_PIN | WAKE_BY_TIMER) << RTC_CNTL_WAKEUP_STATE__WAKEUP_ENA;
  REG(RTC_CNTL_SLP_REJECT_CONF) = 0;
}

// Nothing is set until the first sleep, so a reader that never uses it runs no risk from it.
static void prepare(void) {
  static bool is_prepared;
  if (is_prepared) return;
  set_sleep_voltages();
  choose_what_stops();
  is_prepared = true;
}

static uint64_t slow_ticks(void) {
  REG(RTC_CNTL_TIME_UPDATE) |= BIT(RTC_CNTL_TIME_UPDATE__TIME_UPDATE);
  return (uint64_t)REG(RTC_CNTL_TIME_HIGH0) << 32 | REG(RTC_CNTL_TIME_LOW0);
}

static void set_alarm(uint64_t target) {
  REG(RTC_CNTL_SLP_TIMER0) = target;
  REG(RTC_CNTL_SLP_TIMER1) = target >> 32;
  REG(RTC_CNTL_INT_CLR_RTC) = BIT(RTC_CNTL_INT_CLR_RTC__MAIN_TIMER_INT_CLR);
  REG(RTC_CNTL_SLP_TIMER1) |= BIT(RTC_CNTL_SLP_TIMER1__MAIN_TIMER_ALARM_EN);
}

static void wake_for_usb(bool wakes) {
  uint32_t trigger = BIT(GPIO_PIN0__WAKEUP_ENABLE) | WHEN_HIGH << GPIO_PIN0__INT_TYPE;
  REG(GPIO_PIN0 + 4 * USB_POWER_PIN) = wakes ? trigger : 0;
}

// The clocks must not stop in the middle of a read from flash.
IN_RAM void stop_until_woken(void) {
  REG(RTC_CNTL_INT_CLR_RTC) = ENDED;
  REG(RTC_CNTL_STATE0) |= BIT(RTC_CNTL_STATE0__SLEEP_EN);
  while (!(REG(RTC_CNTL_INT_RAW_RTC) & ENDED)) {
  }
  REG(RTC_CNTL_INT_CLR_RTC) = ENDED;
}

// Only a resting CPU on battery sleeps. USB that is plugged in meanwhile ends the sleep at once.
void sleep_ms(uint32_t milliseconds) {
  if (has_usb_power() || !cpu_is_on_crystal()) return doze_ms(milliseconds);
  prepare();
  supply_hold(true);
  wake_for_usb(true);
  uint64_t start = slow_ticks(), timer_start = timer_ticks();
  set_alarm(start + milliseconds * SLOW_TICKS_PER_MS);
  stop_until_woken();
  timer_catch_up(timer_start, (uint32_t)(slow_ticks() - start) * 1000 / SLOW_TICKS_PER_MS);
  wake_for_usb(false);
  supply_hold(false);
}
