// The clocks and power switches of the chip's peripherals.
#include "chip.h"
#include "registers.h"

static const uint32_t UNUSED_CLOCKS =
    BIT(SYSTEM_PERIP_CLK_EN0__WDG_CLK_EN) | BIT(SYSTEM_PERIP_CLK_EN0__UART1_CLK_EN) |
    BIT(SYSTEM_PERIP_CLK_EN0__TIMERGROUP1_CLK_EN) | BIT(SYSTEM_PERIP_CLK_EN0__SPI3_CLK_EN) |
    BIT(SYSTEM_PERIP_CLK_EN0__SPI2_DMA_CLK_EN) | BIT(SYSTEM_PERIP_CLK_EN0__SPI3_DMA_CLK_EN) |
    BIT(SYSTEM_PERIP_CLK_EN0__SPI4_CLK_EN);
static const uint32_t CRYPTO_CLOCKS = BIT(SYSTEM_PERIP_CLK_EN1__CRYPTO_AES_CLK_EN) |
                                      BIT(SYSTEM_PERIP_CLK_EN1__CRYPTO_SHA_CLK_EN) |
                                      BIT(SYSTEM_PERIP_CLK_EN1__CRYPTO_RSA_CLK_EN);

// A peripheral keeps its settings while its clock is stopped.
void gate_peripheral(uint32_t clock_bit, bool is_running) {
  SET_FIELD(SYSTEM_PERIP_CLK_EN0, clock_bit, 1, is_running);
}

void reset_peripheral(uint32_t clock_bit) {
  gate_peripheral(clock_bit, true);
  REG(SYSTEM_PERIP_RST_EN0) |= BIT(clock_bit);
  REG(SYSTEM_PERIP_RST_EN0) &= ~BIT(clock_bit);
}

// Each is isolated before it loses its power. Touching one of their registers afterwards would hang the CPU.
static void switch_off_radios(void) {
  REG(RTC_CNTL_DIG_PWC) &= ~(BIT(RTC_CNTL_DIG_PWC__BT_FORCE_PU) | BIT(RTC_CNTL_DIG_PWC__WIFI_FORCE_PU));
  REG(RTC_CNTL_DIG_ISO) &= ~(BIT(RTC_CNTL_DIG_ISO__BT_FORCE_NOISO) | BIT(RTC_CNTL_DIG_ISO__WIFI_FORCE_NOISO));
  REG(RTC_CNTL_DIG_ISO) |= BIT(RTC_CNTL_DIG_ISO__BT_FORCE_ISO) | BIT(RTC_CNTL_DIG_ISO__WIFI_FORCE_ISO);
  REG(RTC_CNTL_DIG_PWC) |= BIT(RTC_CNTL_DIG_PWC__BT_FORCE_PD) | BIT(RTC_CNTL_DIG_PWC__WIFI_FORCE_PD);
}

// The chip leaves reset with all of these on, which costs about 5 mA.
void switch_off_unused(void) {
  switch_off_radios();
  REG(SYSTEM_PERIP_CLK_EN0) &= ~UNUSED_CLOCKS;
  REG(SYSTEM_PERIP_CLK_EN1) &= ~CRYPTO_CLOCKS;
  REG(EXTMEM_ICACHE_TAG_POWER_CTRL) &= ~BIT(EXTMEM_ICACHE_TAG_POWER_CTRL__ICACHE_TAG_MEM_FORCE_ON);
  REG(EXTMEM_CACHE_MMU_POWER_CTRL) &= ~BIT(EXTMEM_CACHE_MMU_POWER_CTRL__CACHE_MMU_MEM_FORCE_ON);
  REG(SYSTEM_CPU_PER_CONF) &= ~BIT(SYSTEM_CPU_PER_CONF__CPU_WAIT_MODE_FORCE_ON);
}
