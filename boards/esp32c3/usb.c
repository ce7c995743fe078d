// The USB serial port, for messages and for a computer's requests.
#include "chip.h"
#include "registers.h"

// A computer asks for what is waiting once a millisecond, if a program has the port open.
enum { CONSOLE_PATIENCE_US = 2000, REPLY_PATIENCE_US = 500000, POLL_US = 10, TWO_FRAMES_US = 2000 };

static bool has_room(uint32_t patience_us) {
  for (uint32_t waited_us = 0; waited_us < patience_us; waited_us += POLL_US, ets_delay_us(POLL_US)) {
    if (REG(USB_DEVICE_EP1_CONF) & BIT(USB_DEVICE_EP1_CONF__SERIAL_IN_EP_DATA_FREE)) return true;
  }
  return false;
}

// With no computer listening there is never room, and the rest is dropped.
static void send(const char *from, size_t bytes, uint32_t patience_us) {
  for (size_t at = 0; at < bytes; at++) {
    if (!has_room(patience_us)) return;
    REG(USB_DEVICE_EP1) = from[at];
  }
  if (has_room(patience_us)) REG(USB_DEVICE_EP1_CONF) = BIT(USB_DEVICE_EP1_CONF__WR_DONE);
}

void console_write(const char *text, size_t bytes) {
  send(text, bytes, CONSOLE_PATIENCE_US);
}

void usb_write(const char *from, size_t bytes) {
  send(from, bytes, REPLY_PATIENCE_US);
}

// The port's clock comes from the PLL.
uint32_t usb_read(uint8_t *into, uint32_t bytes) {
  uint32_t count = 0;
  if (cpu_is_on_crystal()) return 0;
  while (count < bytes && REG(USB_DEVICE_EP1_CONF) & BIT(USB_DEVICE_EP1_CONF__SERIAL_OUT_EP_DATA_AVAIL))
    into[count++] = REG(USB_DEVICE_EP1);
  return count;
}

// A computer that is awake numbers a frame every millisecond. A charger does not.
bool usb_has_computer(void) {
  uint32_t frame = REG(USB_DEVICE_FRAM_NUM);
  ets_delay_us(TWO_FRAMES_US);
  return REG(USB_DEVICE_FRAM_NUM) != frame;
}
