// The chip's primitives: all that the drivers, which are in Wasm, need from C.
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The same numbers as PinMode in boards/drivers/chip.ts.
typedef enum { PIN_ANALOG, PIN_INPUT, PIN_PULLED_UP, PIN_OUTPUT } PinMode;

// pins.c
void pin_mode(uint32_t pin, PinMode mode);
void pin_write(uint32_t pin, bool is_high);
bool pin_read(uint32_t pin);
void pin_hold(uint32_t pin);
void pin_release(uint32_t pin);
void pin_route_output(uint32_t pin, uint32_t signal);
void pin_route_input(uint32_t pin, uint32_t signal);

// spi.c. Either buffer may be NULL: 0xFF is then sent, or the reply dropped.
void spi_start(void);
void spi_set_rate(uint32_t kilohertz);
uint8_t spi_exchange(uint8_t byte);
void spi_transfer(const uint8_t *out, uint8_t *in, size_t bytes);

// adc.c
void adc_start(void);
uint32_t adc_read(uint32_t pin);
uint32_t adc_millivolts(uint32_t pin);

// cpu.c
void cpu_speed_up(void);

// system.c
void reset_peripheral(uint32_t bit);
void watchdog_start(void);
void watchdog_feed(void);
bool was_reset_by_watchdog(void);
uint32_t clock_ms(void);
void doze_ms(uint32_t milliseconds);
void set_power_latch(bool is_on);
void console_write(const char *text, size_t bytes);
_Noreturn void restart(void);

// slots.c
bool select_other_slot(void);
void confirm_own_slot(void);

// crash.c
void crash_check(void);
uint32_t crash_count(void);
const char *crash_report(void);
void crash_forget(void);
_Noreturn void crash(const char *cause);

// In ROM. link.ld has their addresses.
void ets_delay_us(uint32_t microseconds);
void ets_update_cpu_frequency(uint32_t megahertz);
void rom_i2c_writeReg_Mask(uint32_t block, uint32_t host, uint32_t reg, uint32_t high, uint32_t low, uint32_t value);
