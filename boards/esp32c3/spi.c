// SPI2 as a polled master in mode 0. The drivers work the chip selects themselves.
#include <string.h>

#include "board.h"
#include "chip.h"
#include "registers.h"

enum { SIGNAL_CLOCK = 63, SIGNAL_IN = 64, SIGNAL_OUT = 65 };
enum { SOURCE_KILOHERTZ = 80000, MOST_DIVIDER = 64, BUFFER_BYTES = 64 };
enum { NO_DMA = 0x00180000, HIGH_BIT_FIRST = 0x003C0000, NO_HARDWARE_SELECTS = 0x3F, ALL_CLOCKS_ON = 7 };

void spi_start(void) {
  reset_peripheral(SYSTEM_PERIP_CLK_EN0__SPI2_CLK_EN);
  REG(SPI2_CLK_GATE) = ALL_CLOCKS_ON;
  REG(SPI2_SLAVE) = 0;
  REG(SPI2_USER) = BIT(SPI2_USER__DOUTDIN) | BIT(SPI2_USER__USR_MOSI) | BIT(SPI2_USER__USR_MISO);
  REG(SPI2_CTRL) = HIGH_BIT_FIRST;
  REG(SPI2_MISC) = NO_HARDWARE_SELECTS;
  REG(SPI2_DMA_CONF) = NO_DMA;
  pin_mode(CLOCK_PIN, PIN_OUTPUT);
  pin_mode(DATA_OUT_PIN, PIN_OUTPUT);
  pin_mode(DATA_IN_PIN, PIN_PULLED_UP);
  pin_route_output(CLOCK_PIN, SIGNAL_CLOCK);
  pin_route_output(DATA_OUT_PIN, SIGNAL_OUT);
  pin_route_input(DATA_IN_PIN, SIGNAL_IN);
}

void spi_rest(bool is_resting) {
  gate_peripheral(SYSTEM_PERIP_CLK_EN0__SPI2_CLK_EN, !is_resting);
}

// The rate is never above the one asked for.
void spi_set_rate(uint32_t kilohertz) {
  uint32_t total = (SOURCE_KILOHERTZ + kilohertz - 1) / kilohertz;
  uint32_t before = (total + MOST_DIVIDER - 1) / MOST_DIVIDER;
  uint32_t period = (total + before - 1) / before;
  REG(SPI2_CLOCK) = (before - 1) << SPI2_CLOCK__CLKDIV_PRE | (period - 1) << SPI2_CLOCK__CLKCNT_N |
                    (period / 2 - 1) << SPI2_CLOCK__CLKCNT_H | (period - 1);
}

static void command(uint32_t bit) {
  REG(SPI2_CMD) = BIT(bit);
  while (REG(SPI2_CMD) & BIT(bit)) {
  }
}

static void send_buffer(size_t bytes) {
  REG(SPI2_DMA_CONF) = NO_DMA | BIT(SPI2_DMA_CONF__RX_AFIFO_RST) | BIT(SPI2_DMA_CONF__BUF_AFIFO_RST);
  REG(SPI2_DMA_CONF) = NO_DMA;
  REG(SPI2_MS_DLEN) = bytes * 8 - 1;
  command(SPI2_CMD__UPDATE);
  command(SPI2_CMD__USR);
}

// Most of what the bus carries comes in whole, aligned buffers.
static void exchange_words(const uint32_t *out, uint32_t *in) {
#pragma GCC unroll 16
  for (size_t at = 0; at < BUFFER_BYTES / 4; at++) REG(SPI2_W0 + at * 4) = out[at];
  send_buffer(BUFFER_BYTES);
  if (!in) return;
#pragma GCC unroll 16
  for (size_t at = 0; at < BUFFER_BYTES / 4; at++) in[at] = REG(SPI2_W0 + at * 4);
}

static void exchange_bytes(const uint8_t *out, uint8_t *in, size_t bytes) {
  uint32_t words[BUFFER_BYTES / 4];
  memcpy(words, out, bytes);
  for (size_t at = 0; at < bytes; at += 4) REG(SPI2_W0 + at) = words[at / 4];
  send_buffer(bytes);
  for (size_t at = 0; in && at < bytes; at += 4) words[at / 4] = REG(SPI2_W0 + at);
  if (in) memcpy(in, words, bytes);
}

uint8_t spi_exchange(uint8_t byte) {
  REG(SPI2_W0) = byte;
  send_buffer(1);
  return REG(SPI2_W0);
}

void spi_transfer(const uint8_t *out, uint8_t *in, size_t bytes) {
  static const uint32_t ONES[BUFFER_BYTES / 4] = {[0 ... BUFFER_BYTES / 4 - 1] = UINT32_MAX};
  bool is_aligned = ((uintptr_t)out | (uintptr_t)in) % 4 == 0;
  for (size_t done = 0; done < bytes; done += BUFFER_BYTES) {
    const void *from = out ? out + done : (const void *)ONES;
    void *into = in ? in + done : NULL;
    if (is_aligned && bytes - done >= BUFFER_BYTES)
      exchange_words(from, into);
    else
      exchange_bytes(from, into, bytes - done < BUFFER_BYTES ? bytes - done : BUFFER_BYTES);
  }
}
