// The chip's primitives: all that the drivers, which are in Wasm, need from C.
// Each file here calls only those that are listed before it.
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// In ROM. link.ld has their addresses.
void ets_delay_us(uint32_t microseconds);
void ets_update_cpu_frequency(uint32_t megahertz);
void rom_i2c_writeReg_Mask(uint32_t block, uint32_t host, uint32_t reg, uint32_t high, uint32_t low, uint32_t value);

// gates.c
void reset_peripheral(uint32_t clock_bit);
void gate_peripheral(uint32_t clock_bit, bool is_running);
void switch_off_unused(void);

// reset.c
void watchdog_start(void);
void watchdog_feed(void);
void watchdog_stop(void);
bool was_reset_by_watchdog(void);
bool was_reset_by_power(void);
bool was_woken(void);
_Noreturn void restart(void);

// pins.c. The modes have the same numbers as PinMode in boards/drivers/chip.ts.
typedef enum { PIN_ANALOG, PIN_INPUT, PIN_PULLED_UP, PIN_OUTPUT } PinMode;
bool pin_is_free(uint32_t pin);
void pin_mode(uint32_t pin, PinMode mode);
void pin_write(uint32_t pin, bool is_high);
bool pin_read(uint32_t pin);
void pin_hold(uint32_t pin);
void pin_release(uint32_t pin);
void pin_route_output(uint32_t pin, uint32_t signal);
void pin_route_input(uint32_t pin, uint32_t signal);

// supply.c
void supply_start(void);
void supply_settle(void);
void supply_hold(bool is_held);
void supply_switch_off(void);
bool has_usb_power(void);

// i2c.c. A place is a device's address times 256, plus the first of its registers.
bool i2c_is_alive(void);
bool i2c_read(uint32_t place, uint8_t *into, uint32_t bytes);
bool i2c_write(uint32_t place, const uint8_t *from, uint32_t bytes);

// kind.c
bool is_own_board(void);

// regulators.c
void trim_regulators(void);

// cpu.c
void cpu_start(void);
void cpu_run_from_crystal(void);
void cpu_speed_up(void);
void cpu_rest(bool is_resting);
uint32_t cpu_megahertz(void);
bool cpu_is_on_crystal(void);

// usb.c
void console_write(const char *text, size_t bytes);
void usb_write(const char *from, size_t bytes);
uint32_t usb_read(uint8_t *into, uint32_t bytes);
bool usb_has_computer(void);

// counters.c. The kinds have the same numbers as Counter in boards/drivers/chip.ts.
typedef enum { COUNTER_CYCLES, COUNTER_CACHE_MISSES, COUNTER_CPU_MEGAHERTZ, COUNTER_FLASH_MEGAHERTZ } Counter;
void counters_start(void);
uint32_t counter_read(Counter counter);

// timer.c
void timer_start(void);
uint64_t timer_ticks(void);
void timer_catch_up(uint64_t since_ticks, uint32_t microseconds);
uint32_t clock_ms(void);
void doze_ms(uint32_t milliseconds);

// sleep.c
void sleep_ms(uint32_t milliseconds);
void stop_until_woken(void);

// deep-sleep.c
_Noreturn void deep_sleep(void);

// spi.c. Either buffer may be NULL: 0xFF is then sent, or the reply dropped.
void spi_start(void);
void spi_rest(bool is_resting);
void spi_set_rate(uint32_t kilohertz);
uint8_t spi_exchange(uint8_t byte);
void spi_transfer(const uint8_t *out, uint8_t *in, size_t bytes);

// adc.c
void adc_start(void);
uint32_t adc_read(uint32_t pin);
uint32_t adc_millivolts(uint32_t pin);

// slots.c
bool select_other_slot(void);
bool is_on_trial(void);
void confirm_own_slot(void);
bool has_failed_trial(void);
uint32_t other_slot_bytes(void);
bool read_other_slot(uint32_t offset, void *words, uint32_t bytes);
bool write_other_slot(uint32_t offset, const void *words, uint32_t bytes);
bool select_other_slot_on_trial(void);

// sha256.c. With no bytes, it starts the state.
void sha256_blocks(uint32_t *state, const uint8_t *from, uint32_t bytes);

// spare.c. An offset counts from the start of the first block.
bool spare_claim(uint32_t block);
bool spare_read(uint32_t offset, uint8_t *into, uint32_t bytes);
bool spare_write(uint32_t offset, const uint8_t *from, uint32_t bytes);

// crash.c
void crash_check(void);
uint32_t crash_count(void);
const char *crash_report(void);
void crash_forget(void);
_Noreturn void crash(const char *cause);

// leaving.c
_Noreturn void hand_over(void);
void try_other_slot(void);
void give_way(void);
void sleep_if_alone(void);
void release_power(void);
