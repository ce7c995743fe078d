// One-shot reads of ADC1, whose channels are pins 0 to 4, with the factory's calibration.
#include "chip.h"
#include "registers.h"

enum { FULL_RANGE = 3, POWERED = 3, APB_OVER_16 = 0x0040400F };
enum { HIGHEST_COUNT = 0xFFF };
// No source says how long a conversion takes, so the limit is generous. All are longer while the CPU is on the crystal.
enum { SELECT_US = 3, POLL_US = 25, LONGEST_US = 1000, SLOWNESS_ON_CRYSTAL = 8 };

static bool is_calibrated(void) {
  return (REG(EFUSE_RD_SYS_PART1_DATA4) & 3) == 1;
}

void adc_start(void) {
  reset_peripheral(SYSTEM_PERIP_CLK_EN0__APB_SARADC_CLK_EN);
  REG(RTC_CNTL_ANA_CONF) |= BIT(RTC_CNTL_ANA_CONF__SAR_I2C_PU);
  REG(UNLISTED_ANALOG_BUS_OFF) &= ~BIT(18);
  REG(UNLISTED_ANALOG_BUS_ON) |= BIT(16);
  REG(APB_SARADC_CLKM_CONF) = APB_OVER_16;
  uint32_t control = REG(APB_SARADC_CTRL) & ~(0xFFu << APB_SARADC_CTRL__SARADC_SAR_CLK_DIV);
  REG(APB_SARADC_CTRL) = control | BIT(APB_SARADC_CTRL__SARADC_SAR_CLK_GATED) |
                         1 << APB_SARADC_CTRL__SARADC_SAR_CLK_DIV | POWERED << APB_SARADC_CTRL__SARADC_XPD_SAR_FORCE;
  WRITE_ANALOG(ANALOG_ADC, 2, 6, 4, 1); // The reference.
  if (!is_calibrated()) return;
  uint32_t offset = 1000 + (REG(EFUSE_RD_SYS_PART1_DATA5) >> 18 & 0x3FF);
  WRITE_ANALOG(ANALOG_ADC, 1, 3, 0, offset >> 8);
  WRITE_ANALOG(ANALOG_ADC, 0, 7, 0, offset & 0xFF);
}

static bool wait_for_conversion(uint32_t slowness) {
  for (uint32_t waited = 0; waited < LONGEST_US; waited += POLL_US) {
    ets_delay_us(POLL_US * slowness);
    if (REG(APB_SARADC_INT_RAW) & BIT(APB_SARADC_INT_RAW__APB_SARADC1_DONE_INT_RAW)) return true;
  }
  return false;
}

// A conversion that never ends reads as the highest count, which is no button and a full battery.
uint32_t adc_read(uint32_t pin) {
  uint32_t slowness = cpu_is_on_crystal() ? SLOWNESS_ON_CRYSTAL : 1;
  uint32_t input = pin << APB_SARADC_ONETIME_SAMPLE__SARADC_ONETIME_CHANNEL |
                   FULL_RANGE << APB_SARADC_ONETIME_SAMPLE__SARADC_ONETIME_ATTEN;
  REG(APB_SARADC_INT_CLR) = BIT(APB_SARADC_INT_CLR__APB_SARADC1_DONE_INT_CLR);
  REG(APB_SARADC_ONETIME_SAMPLE) = input | BIT(APB_SARADC_ONETIME_SAMPLE__SARADC1_ONETIME_SAMPLE);
  ets_delay_us(SELECT_US * slowness);
  REG(APB_SARADC_ONETIME_SAMPLE) |= BIT(APB_SARADC_ONETIME_SAMPLE__SARADC_ONETIME_START);
  uint32_t count = wait_for_conversion(slowness) ? REG(APB_SARADC_SAR1DATA_STATUS) & HIGHEST_COUNT : HIGHEST_COUNT;
  REG(APB_SARADC_ONETIME_SAMPLE) = input;
  return count;
}

// The eFuses hold the count that 1,370 mV gave, as a sign and a distance from 2,000.
uint32_t adc_millivolts(uint32_t pin) {
  uint32_t code = is_calibrated() ? REG(EFUSE_RD_SYS_PART1_DATA6) >> 26 | (REG(EFUSE_RD_SYS_PART1_DATA7) & 15) << 6 : 0;
  uint32_t reference = code & 0x200 ? 2000 - (code & 0x1FF) : 2000 + code;
  return adc_read(pin) * 1370 / reference;
}
