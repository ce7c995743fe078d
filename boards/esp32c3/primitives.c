// The module's imports (boards/drivers/chip.ts). Every span that it passes is checked against its memory.
#include <string.h>

#include "chip.h"
#include "modelled.h"
#include "runtime.h"

extern const uint8_t assets_start[], assets_end[];

static void *span(uint32_t at, uint32_t bytes) {
  if (at > MEMORY_LIMIT_BYTES || bytes > MEMORY_LIMIT_BYTES - at) crash("a span outside the module's memory");
  return CORE_MEMORY + at;
}

static void read_asset(uint32_t offset, void *into, uint32_t bytes) {
  uint32_t size = assets_end - assets_start;
  if (offset > size || bytes > size - offset) crash("a read past the end of the assets");
  memcpy(into, assets_start + offset, bytes);
}

static uint32_t copy_crash_report(uint32_t into) {
  uint32_t bytes = strlen(crash_report());
  memcpy(span(into, bytes), crash_report(), bytes);
  return bytes;
}

static void set_pin_mode(uint32_t pin, PinMode mode) {
  if (!pin_is_free(pin)) crash("a driver asked for a reserved pin");
  pin_mode(pin, mode);
}

static void rest_chip(bool is_resting) {
  cpu_rest(is_resting);
  spi_rest(is_resting);
}

static uint32_t modelled_count(uint32_t index) {
  static const uint32_t COUNTS[] = MODELLED_COUNTS;
  return index < sizeof COUNTS / sizeof *COUNTS ? COUNTS[index] : 0;
}

static void mark_healthy(void) {
  crash_forget();
  confirm_own_slot();
}

#define PRIMITIVES(X)                                                                                                  \
  X(pinMode, set_pin_mode(a, b))                                                                                       \
  X(pinWrite, pin_write(a, b))                                                                                         \
  X(pinRead, return pin_read(a))                                                                                       \
  X(spiStart, spi_start())                                                                                             \
  X(spiSetRate, spi_set_rate(a))                                                                                       \
  X(spiByte, return spi_exchange(a))                                                                                   \
  X(spiWrite, spi_transfer(span(a, b), NULL, b))                                                                       \
  X(spiRead, spi_transfer(NULL, span(a, b), b))                                                                        \
  X(adcRead, return adc_read(a))                                                                                       \
  X(adcMillivolts, return adc_millivolts(a))                                                                           \
  X(clockMs, return clock_ms())                                                                                        \
  X(delayUs, ets_delay_us(a))                                                                                          \
  X(dozeMs, doze_ms(a))                                                                                                \
  X(sleepMs, sleep_ms(a))                                                                                              \
  X(restChip, rest_chip(a))                                                                                            \
  X(hasUsbPower, return has_usb_power())                                                                               \
  X(readCounter, return counter_read(a))                                                                               \
  X(modelledCount, return modelled_count(a))                                                                           \
  X(spareClaim, return spare_claim(a))                                                                                 \
  X(spareRead, return spare_read(a, span(b, c), c))                                                                    \
  X(spareWrite, return spare_write(a, span(b, c), c))                                                                  \
  X(feedWatchdog, watchdog_feed())                                                                                     \
  X(assetRead, read_asset(a, span(b, c), c))                                                                           \
  X(consoleWrite, console_write(span(a, b), b))                                                                        \
  X(crashReport, return copy_crash_report(a))                                                                          \
  X(markHealthy, mark_healthy())                                                                                       \
  X(usbRead, return usb_read(span(a, b), b))                                                                           \
  X(usbWrite, usb_write(span(a, b), b))                                                                                \
  X(slotBytes, return other_slot_bytes())                                                                              \
  X(slotRead, return read_other_slot(a, span(b, c), c))                                                                \
  X(slotWrite, return write_other_slot(a, span(b, c), c))                                                              \
  X(slotTry, try_other_slot())                                                                                         \
  X(giveWay, give_way())                                                                                               \
  X(sha256Blocks, sha256_blocks(span(a, 32), span(b, c), c))                                                           \
  X(i2cRead, return i2c_read(a, span(b, c), c))                                                                        \
  X(i2cWrite, return i2c_write(a, span(b, c), c))                                                                      \
  X(releasePower, release_power())                                                                                     \
  X(restartChip, restart())

#define DEFINE(name, statement)                                                                                        \
  uint32_t primitive_##name(uint32_t a, uint32_t b, uint32_t c) {                                                      \
    (void)a, (void)b, (void)c;                                                                                         \
    statement;                                                                                                         \
    return 0;                                                                                                          \
  }
PRIMITIVES(DEFINE)
