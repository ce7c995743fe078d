// The CPU's clock. It works at 160 MHz, and rests at 10 with the PLL stopped; or at 80 while USB needs the PLL.
#include "chip.h"
#include "registers.h"

enum { WORKING_MEGAHERTZ = 160, BOOT_MEGAHERTZ = 80, RESTING_MEGAHERTZ = 10, CRYSTAL_MEGAHERTZ = 40 };
enum { FROM_CRYSTAL = 0, FROM_PLL = 1, DIVIDER_BITS = 10 };
// No published driver waits for the PLL to lock. This is a margin.
enum { PLL_LOCK_US = 50 };
static const uint32_t PLL_OFF = BIT(RTC_CNTL_OPTIONS0__BB_I2C_FORCE_PD) | BIT(RTC_CNTL_OPTIONS0__BBPLL_I2C_FORCE_PD) |
                                BIT(RTC_CNTL_OPTIONS0__BBPLL_FORCE_PD);

static uint8_t megahertz;
// Until `cpu_speed_up`, the clock stays as the bootloader usually leaves it.
static bool may_change;

uint32_t cpu_megahertz(void) {
  return megahertz;
}

bool cpu_is_on_crystal(void) {
  return megahertz == RESTING_MEGAHERTZ;
}

// For 480 MHz from the crystal.
static void start_pll(void) {
  REG(RTC_CNTL_OPTIONS0) &= ~PLL_OFF;
  REG(UNLISTED_ANALOG_CONF) &= ~BIT(2);
  REG(UNLISTED_ANALOG_CONF) |= BIT(3);
  REG(SYSTEM_CPU_PER_CONF) |= BIT(SYSTEM_CPU_PER_CONF__PLL_FREQ_SEL);
  WRITE_ANALOG(ANALOG_PLL, 4, 7, 0, 0x6B);
  WRITE_ANALOG(ANALOG_PLL, 2, 7, 0, 0x50);
  WRITE_ANALOG(ANALOG_PLL, 3, 7, 0, 0x08);
  WRITE_ANALOG(ANALOG_PLL, 5, 2, 0, 0);
  WRITE_ANALOG(ANALOG_PLL, 5, 6, 4, 0);
  WRITE_ANALOG(ANALOG_PLL, 6, 7, 0, 0x93);
  WRITE_ANALOG(ANALOG_PLL, 9, 1, 0, 2);
  WRITE_ANALOG(ANALOG_PLL, 6, 5, 4, 2);
  WRITE_ANALOG(ANALOG_PLL, 6, 7, 6, 1);
  ets_delay_us(PLL_LOCK_US);
}

static void run_from_pll(uint32_t wanted) {
  if (FIELD(SYSTEM_SYSCLK_CONF, SYSTEM_SYSCLK_CONF__SOC_CLK_SEL, 2) != FROM_PLL) start_pll();
  SET_FIELD(SYSTEM_CPU_PER_CONF, 0, 2, wanted == WORKING_MEGAHERTZ);
  SET_FIELD(SYSTEM_SYSCLK_CONF, 0, DIVIDER_BITS, 0);
  SET_FIELD(SYSTEM_SYSCLK_CONF, SYSTEM_SYSCLK_CONF__SOC_CLK_SEL, 2, FROM_PLL);
}

static void run_from_crystal(uint32_t wanted) {
  SET_FIELD(SYSTEM_SYSCLK_CONF, 0, DIVIDER_BITS, 0);
  SET_FIELD(SYSTEM_SYSCLK_CONF, 0, DIVIDER_BITS, CRYSTAL_MEGAHERTZ / wanted - 1);
  SET_FIELD(SYSTEM_SYSCLK_CONF, SYSTEM_SYSCLK_CONF__SOC_CLK_SEL, 2, FROM_CRYSTAL);
  REG(RTC_CNTL_OPTIONS0) |= PLL_OFF;
}

// The ROM is told, so that its delays stay right.
static void set_speed(uint32_t wanted) {
  if (wanted == megahertz) return;
  (wanted < BOOT_MEGAHERTZ ? run_from_crystal : run_from_pll)(wanted);
  ets_update_cpu_frequency(megahertz = wanted);
}

// A reset of the CPU alone can leave it at any speed.
void cpu_start(void) {
  set_speed(BOOT_MEGAHERTZ);
}

void cpu_run_from_crystal(void) {
  set_speed(RESTING_MEGAHERTZ);
}

void cpu_speed_up(void) {
  trim_regulators();
  may_change = true;
  cpu_rest(false);
}

// While it rests this has to be called every few milliseconds, so that the PLL starts when USB is plugged in.
void cpu_rest(bool is_resting) {
  if (may_change) set_speed(!is_resting ? WORKING_MEGAHERTZ : has_usb_power() ? BOOT_MEGAHERTZ : RESTING_MEGAHERTZ);
}
