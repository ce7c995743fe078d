// Tells an X3 from an X4, whose images either may be given. Only the X3 has these three devices, on pins that the X4
// uses to sense its battery and USB. One answer could be chance, so it takes two, twice.
#include "board.h"
#include "chip.h"

enum { GAUGE_CHARGE = 0x552C, GAUGE_MILLIVOLTS = 0x5508, CLOCK_SECONDS = 0x6800 };
enum { MOTION_IDENTITY = 0x6B00, OTHER_MOTION_IDENTITY = 0x6A00, QMI8658 = 0x05, BETWEEN_LOOKS_US = 2000 };

// -1 if nothing answers.
static int read_number(uint32_t place, uint32_t bytes) {
  uint8_t read[2] = {0, 0};
  return i2c_read(place, read, bytes) ? read[0] | read[1] << 8 : -1;
}

static bool is_between(int value, int least, int most) {
  return value >= least && value <= most;
}

static bool has_devices(void) {
  if (!i2c_is_alive()) return false;
  bool has_gauge =
      is_between(read_number(GAUGE_CHARGE, 2), 0, 100) && is_between(read_number(GAUGE_MILLIVOLTS, 2), 2500, 5000);
  int seconds = read_number(CLOCK_SECONDS, 1);
  bool has_clock = seconds >= 0 && (seconds >> 4 & 7) <= 5 && (seconds & 15) <= 9;
  if (has_gauge == has_clock) return has_gauge;
  return read_number(MOTION_IDENTITY, 1) == QMI8658 || read_number(OTHER_MOTION_IDENTITY, 1) == QMI8658;
}

bool is_own_board(void) {
  if (I2C_CLOCK_PIN < 0) return true;
  bool is_found = has_devices() && (ets_delay_us(BETWEEN_LOOKS_US), has_devices());
  pin_mode(I2C_CLOCK_PIN, PIN_INPUT);
  pin_mode(I2C_DATA_PIN, PIN_INPUT);
  return is_found == HAS_I2C_DEVICES;
}
