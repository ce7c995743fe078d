// GPIO, through the pad multiplexer and the signal matrix.
#include "chip.h"
#include "registers.h"

enum { PLAIN_GPIO = 0x80, LAST_RTC_PIN = 5, PIN_COUNT = 22 };

static const uint32_t AS_GPIO = (1 << IO_MUX_GPIO0__MCU_SEL) | (2 << IO_MUX_GPIO0__FUN_DRV);

// Changing these would cut off the flash (11, 14 to 17) or USB (18, 19).
bool pin_is_free(uint32_t pin) {
  return pin < PIN_COUNT && pin != 11 && (pin < 14 || pin > 19);
}

static uint32_t hold_register(uint32_t pin) {
  return pin <= LAST_RTC_PIN ? RTC_CNTL_PAD_HOLD : RTC_CNTL_DIG_PAD_HOLD;
}

void pin_hold(uint32_t pin) {
  REG(RTC_CNTL_DIG_ISO) &= ~BIT(RTC_CNTL_DIG_ISO__DG_PAD_FORCE_UNHOLD);
  REG(hold_register(pin)) |= BIT(pin);
}

void pin_release(uint32_t pin) {
  REG(hold_register(pin)) &= ~BIT(pin);
}

void pin_route_output(uint32_t pin, uint32_t signal) {
  REG(GPIO_FUNC0_OUT_SEL_CFG + 4 * pin) = signal;
}

void pin_route_input(uint32_t pin, uint32_t signal) {
  REG(GPIO_FUNC0_IN_SEL_CFG + 4 * signal) = pin | BIT(GPIO_FUNC0_IN_SEL_CFG__SEL);
}

// An output takes the level last written. A hold that other firmware left goes last, so the pin does not glitch.
void pin_mode(uint32_t pin, PinMode mode) {
  uint32_t pad = AS_GPIO;
  if (mode == PIN_INPUT || mode == PIN_PULLED_UP) pad |= BIT(IO_MUX_GPIO0__FUN_IE);
  if (mode == PIN_PULLED_UP) pad |= BIT(IO_MUX_GPIO0__FUN_WPU);
  pin_route_output(pin, PLAIN_GPIO);
  REG(mode == PIN_OUTPUT ? GPIO_ENABLE_W1TS : GPIO_ENABLE_W1TC) = BIT(pin);
  REG(IO_MUX_GPIO0 + 4 * pin) = pad;
  pin_release(pin);
}

void pin_write(uint32_t pin, bool is_high) {
  REG(is_high ? GPIO_OUT_W1TS : GPIO_OUT_W1TC) = BIT(pin);
}

bool pin_read(uint32_t pin) {
  return REG(GPIO_IN) & BIT(pin);
}
