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

// Only the translation reads the first, so it is not in the image.
  .section .module, "a"
  .global module_start, module_end
module_start:
  .incbin "module.wasm"
module_end:

  .section .rodata.assets, "a"
  .global assets_start, assets_end
  .balign 4
assets_start:
  .incbin "assets.bin"
assets_end:
