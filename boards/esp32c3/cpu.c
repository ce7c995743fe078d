// Takes the CPU from the bootloader's 80 MHz to 160, as ESP-IDF does. The peripherals' clock does not change.
#include "chip.h"
#include "registers.h"

enum { ANALOG_DIGITAL = 0x6D, VOLTAGE_REGISTER = 6, USUAL_VOLTAGE = 28, HIGHEST_VOLTAGE = 31 };
enum { FIRST_TRIMMED_REVISION = 3, AT_160_MHZ = 1, FROM_PLL = 1 };

// The major revision comes above the four bits of the minor.
static uint32_t chip_revision(void) {
  return (REG(EFUSE_RD_MAC_SPI_SYS_5) >> 23 & 7) << 3 | (REG(EFUSE_RD_MAC_SPI_SYS_3) >> 18 & 7);
}

static void trim_voltage(void) {
  uint32_t measured = REG(EFUSE_RD_MAC_SPI_SYS_5) >> 5 & 31;
  uint32_t voltage = measured == 0 ? USUAL_VOLTAGE : measured + 4;
  rom_i2c_writeReg_Mask(ANALOG_DIGITAL, 0, VOLTAGE_REGISTER, 4, 0,
                        voltage < HIGHEST_VOLTAGE ? voltage : HIGHEST_VOLTAGE);
  ets_delay_us(100);
}

void cpu_speed_up(void) {
  if (chip_revision() >= FIRST_TRIMMED_REVISION) trim_voltage();
  REG(SYSTEM_CPU_PER_CONF) = (REG(SYSTEM_CPU_PER_CONF) & ~3u) | AT_160_MHZ;
  REG(SYSTEM_SYSCLK_CONF) = (REG(SYSTEM_SYSCLK_CONF) & ~0xFFFu) | FROM_PLL << SYSTEM_SYSCLK_CONF__SOC_CLK_SEL;
  ets_update_cpu_frequency(160);
}
