// What went wrong, kept across the reset that follows it.
#include <string.h>

#include "chip.h"

enum { MAGIC = 0x48535243, REPORT_BYTES = 72 };

// The bootloader does not load this section, so it holds noise after power-on.
static struct {
  uint32_t magic;
  uint32_t count; // Since a screen was last shown.
  char report[REPORT_BYTES];
} record __attribute__((section(".kept")));

static void note(const char *cause) {
  record.count = crash_count() + 1;
  record.magic = MAGIC;
  memset(record.report, 0, REPORT_BYTES);
  memcpy(record.report, cause, strnlen(cause, REPORT_BYTES - 1));
  console_write("octavo: crashed: ", 17);
  console_write(record.report, strlen(record.report));
  console_write("\r\n", 2);
}

void crash_check(void) {
  if (was_reset_by_watchdog()) note("it hung, and the watchdog reset it");
}

uint32_t crash_count(void) {
  return record.magic == MAGIC ? record.count : 0;
}

const char *crash_report(void) {
  return crash_count() > 0 ? record.report : "";
}

void crash_forget(void) {
  record.magic = 0;
}

void crash(const char *cause) {
  note(cause);
  ets_delay_us(20000); // Lets the console's last packet leave.
  // The hold keeps the power on through the bootloader, but must not be handed to another firmware.
  supply_hold(!has_usb_power() && !is_on_trial());
  restart();
}

static void put_hex(char *last_digit, uint32_t value) {
  for (; value != 0; value >>= 4) *last_digit-- = "0123456789abcdef"[value & 15];
}

// start.S comes here, on a fresh stack, for any exception.
_Noreturn void on_exception(uint32_t cause, uint32_t address) {
  char text[] = "CPU exception 0x00 at 0x00000000";
  put_hex(&text[17], cause & 0xFF);
  put_hex(&text[31], address);
  crash(text);
}
