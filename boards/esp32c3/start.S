// The entry point, the exception vectors, and the files that go into flash.
#include "sizes.h"

  .section .text.start, "ax"
  .global start
start:
  csrci mstatus, 8 // No interrupt is ever taken.
  la t0, vectors + 1
  csrw mtvec, t0
  la sp, stack_top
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

// The module's memory as it starts, after wasm3's header, of which only the length is used.
  .data
  .global linear_memory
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
