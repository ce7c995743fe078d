// The ways in which the firmware stops: for the other one, and by switching off.
#include "board.h"
#include "chip.h"

// The other firmware is handed no hold, and no crash of this one's.
void hand_over(void) {
  crash_forget();
  supply_hold(false);
  restart();
}

void try_other_slot(void) {
  if (select_other_slot_on_trial()) hand_over();
}

void give_way(void) {
  if (is_on_trial() && select_other_slot()) hand_over();
}

// A board with no latch can only sleep, which would take its port from a computer. So with one there, this returns.
void sleep_if_alone(void) {
  if (!usb_has_computer()) deep_sleep();
}

void release_power(void) {
  supply_switch_off();
  if (CARD_SUPPLY_PIN < 0) return;
  pin_write(PANEL_RESET_PIN, true);
  pin_mode(PANEL_RESET_PIN, PIN_OUTPUT);
  pin_hold(PANEL_RESET_PIN);
  sleep_if_alone();
}
