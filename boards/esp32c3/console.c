// The USB serial port, for messages.
#include "chip.h"
#include "registers.h"

static bool has_room(void) {
  for (int tries = 0; tries < 20; tries++, ets_delay_us(100)) {
    if (REG(USB_DEVICE_EP1_CONF) & BIT(USB_DEVICE_EP1_CONF__SERIAL_IN_EP_DATA_FREE)) return true;
  }
  return false;
}

// With no computer listening there is never room, and the text is dropped.
void console_write(const char *text, size_t bytes) {
  for (size_t at = 0; at < bytes; at++) {
    if (!has_room()) return;
    REG(USB_DEVICE_EP1) = text[at];
  }
  if (has_room()) REG(USB_DEVICE_EP1_CONF) = BIT(USB_DEVICE_EP1_CONF__WR_DONE);
}
