// The module's imports (boards/drivers/chip.ts). Every span that it passes is checked against its memory.
#include <string.h>

#include "chip.h"
#include "interpreter.h"
#include "sizes.h"

extern const uint8_t assets_start[], assets_end[];

// A call's stack has a slot for its result, if it has one, and then one for each argument.
#define SLOT(index) (*(uint32_t *)&stack[index])
#define PRIMITIVE(name, statements)                                                                                    \
  static const void *name(IM3Runtime runtime, IM3ImportContext context, uint64_t *stack, void *memory) {               \
    (void)runtime, (void)context, (void)stack, (void)memory;                                                           \
    statements;                                                                                                        \
    return m3Err_none;                                                                                                 \
  }

static void *span(void *memory, uint32_t at, uint32_t bytes) {
  if (at > MEMORY_LIMIT_BYTES || bytes > MEMORY_LIMIT_BYTES - at) crash(m3Err_trapOutOfBoundsMemoryAccess);
  return (uint8_t *)memory + at;
}

static void read_asset(uint32_t offset, void *into, uint32_t bytes) {
  uint32_t size = assets_end - assets_start;
  if (offset > size || bytes > size - offset) crash("a read past the end of the assets");
  memcpy(into, assets_start + offset, bytes);
}

static uint8_t exchange_byte(uint8_t byte) {
  spi_transfer(&byte, &byte, 1);
  return byte;
}

static uint32_t copy_crash_report(void *memory, uint32_t into) {
  uint32_t bytes = strlen(crash_report());
  memcpy(span(memory, into, bytes), crash_report(), bytes);
  return bytes;
}

static void mark_healthy(void) {
  crash_forget();
  confirm_own_slot();
}

PRIMITIVE(pinMode, pin_mode(SLOT(0), SLOT(1)))
PRIMITIVE(pinWrite, pin_write(SLOT(0), SLOT(1)))
PRIMITIVE(pinRead, SLOT(0) = pin_read(SLOT(1)))
PRIMITIVE(spiStart, spi_start())
PRIMITIVE(spiSetRate, spi_set_rate(SLOT(0)))
PRIMITIVE(spiByte, SLOT(0) = exchange_byte(SLOT(1)))
PRIMITIVE(spiWrite, spi_transfer(span(memory, SLOT(0), SLOT(1)), NULL, SLOT(1)))
PRIMITIVE(spiRead, spi_transfer(NULL, span(memory, SLOT(0), SLOT(1)), SLOT(1)))
PRIMITIVE(adcRead, SLOT(0) = adc_read(SLOT(1)))
PRIMITIVE(adcMillivolts, SLOT(0) = adc_millivolts(SLOT(1)))
PRIMITIVE(clockMs, SLOT(0) = clock_ms())
PRIMITIVE(delayUs, ets_delay_us(SLOT(0)))
PRIMITIVE(dozeMs, doze_ms(SLOT(0)))
PRIMITIVE(feedWatchdog, watchdog_feed())
PRIMITIVE(assetRead, read_asset(SLOT(0), span(memory, SLOT(1), SLOT(2)), SLOT(2)))
PRIMITIVE(consoleWrite, console_write(span(memory, SLOT(0), SLOT(1)), SLOT(1)))
PRIMITIVE(crashReport, SLOT(0) = copy_crash_report(memory, SLOT(1)))
PRIMITIVE(markHealthy, mark_healthy())
PRIMITIVE(releasePower, set_power_latch(false))
PRIMITIVE(restartChip, restart())

#define ENTRY(name, signature)                                                                                         \
  { #name, signature, name }

static const struct {
  const char *name, *signature;
  M3RawCall function;
} PRIMITIVES[] = {
    ENTRY(pinMode, "v(ii)"),    ENTRY(pinWrite, "v(ii)"),     ENTRY(pinRead, "i(i)"),     ENTRY(spiStart, "v()"),
    ENTRY(spiSetRate, "v(i)"),  ENTRY(spiByte, "i(i)"),       ENTRY(spiWrite, "v(ii)"),   ENTRY(spiRead, "v(ii)"),
    ENTRY(adcRead, "i(i)"),     ENTRY(adcMillivolts, "i(i)"), ENTRY(clockMs, "i()"),      ENTRY(delayUs, "v(i)"),
    ENTRY(dozeMs, "v(i)"),      ENTRY(feedWatchdog, "v()"),   ENTRY(assetRead, "v(iii)"), ENTRY(consoleWrite, "v(ii)"),
    ENTRY(crashReport, "i(i)"), ENTRY(markHealthy, "v()"),    ENTRY(releasePower, "v()"), ENTRY(restartChip, "v()"),
};

// A board need not use them all. An import that is not among them stops the translation later.
M3Result link_primitives(IM3Module module) {
  for (size_t i = 0; i < sizeof PRIMITIVES / sizeof PRIMITIVES[0]; i++) {
    M3Result error =
        m3_LinkRawFunction(module, "chip", PRIMITIVES[i].name, PRIMITIVES[i].signature, PRIMITIVES[i].function);
    if (error && error != m3Err_functionLookupFailed) return error;
  }
  return m3Err_none;
}
