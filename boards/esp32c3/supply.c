// Where the power comes from: the latch that keeps the battery connected, and USB.
#include "board.h"
#include "chip.h"

static void drive_latch(bool is_on) {
  if (LATCH_PIN < 0) return;
  pin_write(LATCH_PIN, is_on);
  pin_mode(LATCH_PIN, PIN_OUTPUT);
}

void supply_start(void) {
  drive_latch(true);
  if (USB_POWER_PIN >= 0) pin_mode(USB_POWER_PIN, PIN_INPUT);
}

// A held latch keeps its level through a reset or a sleep. The hold also outlasts a flasher's reset, and other firmware
// that does not expect it cannot switch the board off. So it is held only for as long as it has to be.
void supply_hold(bool is_held) {
  if (LATCH_PIN >= 0) (is_held ? pin_hold : pin_release)(LATCH_PIN);
}

// The hold keeps the pad's pull-up from switching the board on again as the voltage falls. On USB this returns.
void supply_switch_off(void) {
  drive_latch(false);
  supply_hold(true);
}

// A board that cannot tell is taken to be plugged in.
bool has_usb_power(void) {
  return USB_POWER_PIN < 0 || pin_read(USB_POWER_PIN);
}
