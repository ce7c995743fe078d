// The entry point, the exception vectors, and the files that go into flash.
#include "sizes.h"

  .section .text.start, "ax"
  .global start
start:
  csrci mstatus, 8 // No interrupt is ever taken.
  la t0, vectors + 1
  csrw mtvec, t0
  la sp, stack_top
  la t0, blank_start
  la t1, ram_end
1:
  .irp offset, 0, 4, 8, 12
  sw zero, \offset(t0)
  .endr
  addi t0, t0, 16
  bltu t0, t1, 1b
  call main

  .balign 256
  .option push
  .option norvc
vectors:
  .rept 32
  j exception
  .endr
  .option pop

// The stack may be what failed, so it is started afresh.
exception:
  la sp, stack_top
  csrr a0, mcause
  csrr a1, mepc
  call on_exception

  .section .stack, "aw", @nobits
  .global stack_bottom, stack_top
stack_bottom:
  .space NATIVE_STACK_BYTES
stack_top:

// The module's memory as it starts, after wasm3's header, of which only the length is used. The file leaves out the
// zeros at its end, which the bootloader would otherwise hash at every start.
  .section .memory, "aw"
  .global linear_memory, memory_bytes
  .set memory_bytes, 12 + MEMORY_LIMIT_BYTES
  .balign 4
linear_memory:
  .word 0, 0, MEMORY_LIMIT_BYTES
  .incbin "memory.bin"

  .section .rodata.assets, "a"
  .global assets_start, assets_end
  .balign 4
assets_start:
  .incbin "assets.bin"
assets_end:
