// I2C at about 100 kHz, with the pins worked by hand. A line is only ever pulled low or let go, and no wait is endless,
// because on a board of the other kind these pins are something else.
#include "board.h"
#include "chip.h"

// A gauge holds the clock low for milliseconds while it thinks.
enum { STEP_US = 5, RISE_US = 100, LONGEST_STRETCH_US = 6000, READING = 1, MOST_STRAY_BITS = 9 };

static void set_line(uint32_t pin, bool is_high) {
  pin_write(pin, false);
  pin_mode(pin, is_high ? PIN_PULLED_UP : PIN_OUTPUT);
  ets_delay_us(STEP_US);
}

static bool raise_clock(void) {
  set_line(I2C_CLOCK_PIN, true);
  for (uint32_t waited_us = 0; waited_us < LONGEST_STRETCH_US; waited_us += 10 * STEP_US, ets_delay_us(10 * STEP_US)) {
    if (pin_read(I2C_CLOCK_PIN)) return true;
  }
  return false;
}

// Clocks out a byte and its acknowledgement, as nine bits, and returns what was on the line; or -1.
static int exchange(uint32_t bits) {
  int seen = 0;
  for (int bit = 8; bit >= 0; bit--) {
    set_line(I2C_DATA_PIN, bits >> bit & 1);
    if (!raise_clock()) return -1;
    seen = seen << 1 | pin_read(I2C_DATA_PIN);
    set_line(I2C_CLOCK_PIN, false);
  }
  return seen;
}

static bool send(uint8_t byte) {
  return exchange(byte << 1 | 1) == byte << 1;
}

// A device that a reset cut off in the middle of a byte holds the data line until it has been clocked to the end of it.
static bool start(void) {
  set_line(I2C_DATA_PIN, true);
  for (int bits = 0; raise_clock() && bits <= MOST_STRAY_BITS; bits++) {
    bool is_free = pin_read(I2C_DATA_PIN);
    if (is_free) set_line(I2C_DATA_PIN, false);
    set_line(I2C_CLOCK_PIN, false);
    if (is_free) return true;
  }
  return false;
}

static bool stop(bool result) {
  set_line(I2C_CLOCK_PIN, false);
  set_line(I2C_DATA_PIN, false);
  set_line(I2C_CLOCK_PIN, true);
  if (result) raise_clock();
  set_line(I2C_DATA_PIN, true);
  return result;
}

static bool choose(uint32_t place) {
  return start() && send(place >> 8 << 1) && send(place);
}

// Between transfers nothing holds the clock.
bool i2c_is_alive(void) {
  set_line(I2C_CLOCK_PIN, true);
  ets_delay_us(RISE_US);
  return pin_read(I2C_CLOCK_PIN);
}

bool i2c_read(uint32_t place, uint8_t *into, uint32_t bytes) {
  if (I2C_CLOCK_PIN < 0) return false;
  bool is_sound = choose(place) && start() && send(place >> 8 << 1 | READING);
  for (uint32_t at = 0; is_sound && at < bytes; at++) {
    int bits = exchange(0xFF << 1 | (at + 1 == bytes));
    into[at] = bits >> 1;
    is_sound = bits >= 0;
  }
  return stop(is_sound);
}

bool i2c_write(uint32_t place, const uint8_t *from, uint32_t bytes) {
  if (I2C_CLOCK_PIN < 0) return false;
  bool is_sound = choose(place);
  for (uint32_t at = 0; is_sound && at < bytes; at++) is_sound = send(from[at]);
  return stop(is_sound);
}
