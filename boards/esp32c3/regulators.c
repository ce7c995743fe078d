// Sets the voltages of the digital core and of the RTC domain from what the factory measured, as 160 MHz needs.
#include "chip.h"
#include "registers.h"

enum { RTC_LEVEL_REGISTER = 4, DIGITAL_LEVEL_REGISTER = 6, MONITOR_REGISTER = 13 };
enum { LOWEST_RTC_LEVEL = 15, MEASURED_AT_LEVEL = 20, USUAL_LEVEL = 28, HIGHEST_LEVEL = 31, HEADROOM_LEVELS = 4 };
enum { FIRST_MEASURED_REVISION = 3 };
// Voltages are in tenths of a millivolt.
enum { MOST_RTC_SHORTFALL = 250 };

// The major revision comes above the four bits of the minor.
static uint32_t chip_revision(void) {
  return FIELD(EFUSE_RD_MAC_SPI_SYS_5, 23, 3) << 3 | FIELD(EFUSE_RD_MAC_SPI_SYS_3, 18, 3);
}

// The eFuses hold a sign above a magnitude.
static int32_t signed_code(uint32_t code, uint32_t bits) {
  int32_t magnitude = code & (BIT(bits - 1) - 1);
  return code & BIT(bits - 1) ? -magnitude : magnitude;
}

static int32_t digital_voltage(int32_t level) {
  int32_t offset = signed_code(FIELD(EFUSE_RD_MAC_SPI_SYS_5, 0, 5) << 3 | FIELD(EFUSE_RD_MAC_SPI_SYS_4, 29, 3), 8);
  int32_t slope = signed_code(FIELD(EFUSE_RD_MAC_SPI_SYS_4, 14, 7), 7);
  return 10860 + 20 * offset + (213 + slope) * (level - MEASURED_AT_LEVEL);
}

static int32_t rtc_voltage(int32_t level) {
  int32_t offset = signed_code(FIELD(EFUSE_RD_MAC_SPI_SYS_4, 21, 8), 8);
  int32_t slope = signed_code(FIELD(EFUSE_RD_MAC_SPI_SYS_4, 7, 7), 7);
  return 10800 + 20 * offset + (215 + slope) * (level - MEASURED_AT_LEVEL);
}

static uint32_t rtc_level_for(uint32_t digital_level) {
  int32_t least = digital_voltage(digital_level) - MOST_RTC_SHORTFALL;
  uint32_t level = LOWEST_RTC_LEVEL;
  while (level < HIGHEST_LEVEL && rtc_voltage(level) < least) level++;
  return level;
}

void trim_regulators(void) {
  uint32_t measured = chip_revision() >= FIRST_MEASURED_REVISION ? FIELD(EFUSE_RD_MAC_SPI_SYS_5, 5, 5) : 0;
  uint32_t digital = measured == 0 ? USUAL_LEVEL : measured + HEADROOM_LEVELS;
  if (digital > HIGHEST_LEVEL) digital = HIGHEST_LEVEL;
  WRITE_ANALOG(ANALOG_REGULATORS, MONITOR_REGISTER, 3, 2, 0);
  WRITE_ANALOG(ANALOG_REGULATORS, RTC_LEVEL_REGISTER, 4, 0, measured == 0 ? USUAL_LEVEL : rtc_level_for(digital));
  WRITE_ANALOG(ANALOG_REGULATORS, DIGITAL_LEVEL_REGISTER, 4, 0, digital);
  ets_delay_us(100);
}
