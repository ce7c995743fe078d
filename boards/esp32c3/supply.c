// Where the power comes from: the latch that keeps the battery connected, and USB.
// A board with no latch may have a switch for its card's supply, which is worked in the same way.
#include "board.h"
#include "chip.h"

enum { SWITCH_PIN = LATCH_PIN >= 0 ? LATCH_PIN : CARD_SUPPLY_PIN, CARD_SETTLES_US = 10000 };

static void drive_switch(bool is_on) {
  if (SWITCH_PIN < 0) return;
  pin_write(SWITCH_PIN, is_on);
  pin_mode(SWITCH_PIN, PIN_OUTPUT);
}

void supply_start(void) {
  drive_switch(true);
  if (USB_POWER_PIN >= 0) pin_mode(USB_POWER_PIN, PIN_INPUT);
}

void supply_settle(void) {
  if (CARD_SUPPLY_PIN >= 0) ets_delay_us(CARD_SETTLES_US);
}

// A held latch keeps its level through a reset or a sleep. The hold also outlasts a flasher's reset, and other firmware
// that does not expect it cannot switch the board off. So it is held only for as long as it has to be.
void supply_hold(bool is_held) {
  if (SWITCH_PIN >= 0) (is_held ? pin_hold : pin_release)(SWITCH_PIN);
}

// The hold keeps the pad's pull-up from switching the board on again as the voltage falls. On USB this returns.
void supply_switch_off(void) {
  drive_switch(false);
  supply_hold(true);
}

// A board that cannot tell is taken to be plugged in.
bool has_usb_power(void) {
  return USB_POWER_PIN < 0 || pin_read(USB_POWER_PIN);
}
