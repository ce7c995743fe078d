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

static void exchange(uint32_t *words, size_t bytes, bool keeps_reply) {
  REG(SPI2_DMA_CONF) = NO_DMA | BIT(SPI2_DMA_CONF__RX_AFIFO_RST) | BIT(SPI2_DMA_CONF__BUF_AFIFO_RST);
  REG(SPI2_DMA_CONF) = NO_DMA;
  REG(SPI2_MS_DLEN) = bytes * 8 - 1;
  for (size_t at = 0; at < bytes; at += 4) REG(SPI2_W0 + at) = words[at / 4];
  command(SPI2_CMD__UPDATE);
  command(SPI2_CMD__USR);
  for (size_t at = 0; keeps_reply && at < bytes; at += 4) words[at / 4] = REG(SPI2_W0 + at);
}

void spi_transfer(const uint8_t *out, uint8_t *in, size_t bytes) {
  uint32_t words[BUFFER_BYTES / 4];
  for (size_t done = 0; done < bytes; done += BUFFER_BYTES) {
    size_t part = bytes - done < BUFFER_BYTES ? bytes - done : BUFFER_BYTES;
    if (out) memcpy(words, out + done, part);
    if (!out) memset(words, 0xFF, part);
    exchange(words, part, in);
    if (in) memcpy(in + done, words, part);
  }
}
