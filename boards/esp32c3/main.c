// Start-up. Everything that gets the owner out of trouble happens here, before any Wasm runs.
#include <string.h>

#include "board.h"
#include "chip.h"
#include "runtime.h"

enum { MOST_CRASHES = 3, ESCAPE_SAMPLES = 10, SAMPLE_US = 10000 };

// A button with no range of counts pulls its pin low.
typedef struct {
  uint32_t pin, least, most;
} Button;

static const Button ESCAPE[] = ESCAPE_BUTTONS;
static const Button POWER = POWER_BUTTON;

static void say(const char *text) {
  console_write(text, strlen(text));
}

static bool is_down(const Button *button) {
  pin_mode(button->pin, button->most ? PIN_ANALOG : PIN_PULLED_UP);
  ets_delay_us(100);
  if (!button->most) return !pin_read(button->pin);
  uint32_t count = adc_read(button->pin);
  return count >= button->least && count <= button->most;
}

static void check_escape(void) {
  for (int sample = 0; sample < ESCAPE_SAMPLES; sample++, ets_delay_us(SAMPLE_US)) {
    if (!is_down(&ESCAPE[0]) || !is_down(&ESCAPE[1])) return;
  }
  if (!select_other_slot()) return say("octavo: there is no other firmware to start\r\n");
  say("octavo: starting the other firmware\r\n");
  // The other firmware may take the same keys as a call to come back.
  while (is_down(&ESCAPE[0]) || is_down(&ESCAPE[1])) {
    watchdog_feed();
    ets_delay_us(SAMPLE_US);
  }
  hand_over();
}

// On battery this is the end. On USB the chip stays up, so that the board can be flashed.
static _Noreturn void switch_off(void) {
  while (!is_down(&POWER)) {
    release_power();
    watchdog_feed();
    ets_delay_us(SAMPLE_US);
  }
  restart();
}

// The pin that is the X4's latch is the X3's card supply, so lowering it and then sleeping switches off either.
static _Noreturn void stop_on_wrong_board(void) {
  say("octavo: this image is for another board\r\n");
  give_way();
  for (supply_switch_off();; watchdog_feed()) {
    if (!is_down(&POWER)) sleep_if_alone();
    ets_delay_us(SAMPLE_US);
  }
}

static _Noreturn void give_up(void) {
  say("octavo: too many crashes; press Power to try again\r\n");
  crash_forget();
  switch_off();
}

// Most units stay on once Power has been touched. Someone who means it is still holding it when the bootloader is done.
static bool was_brushed(void) {
  return (was_woken() || (was_reset_by_power() && !has_usb_power())) && !is_down(&POWER);
}

static void deselect(uint32_t pin) {
  pin_write(pin, true);
  pin_mode(pin, PIN_OUTPUT);
}

int main(void) {
  supply_start();
  watchdog_start();
  counters_start();
  cpu_start();
  deselect(CARD_SELECT_PIN);
  deselect(PANEL_SELECT_PIN);
  adc_start();
  check_escape();
  if (!is_own_board()) stop_on_wrong_board();
  if (was_brushed()) switch_off();
  if (has_failed_trial()) give_way();
  crash_check();
  if (crash_count() >= MOST_CRASHES) give_up();
  timer_start();
  // If saving power or changing speed was to blame for a crash, this start will do better.
  if (crash_count() == 0) {
    switch_off_unused();
    cpu_speed_up();
  }
  supply_settle();
  say("octavo: starting\r\n");
  run_reader();
}
