/* Code and constants run from flash, and share one table of 64 KB pages, so they start on different pages.
   No symbol is addressed through gp. The image holds all of RAM but the blank end of the module's memory. */
ENTRY(start)

SECTIONS {
  .code 0x42000020 : {
    code_start = .;
    *(.text.start)
    far_start = .;
    KEEP(*(.far))
    *(.text .text.*)
    /* The CPU fetches ahead. */
    . = ALIGN(4) + 16;
    code_end = .;
  }
  ASSERT(. <= 0x42100000, "The code runs into the constants' pages")

  /* In the image these follow the header, a segment of 512 bytes for the descriptor, and their own header. */
  .constants 0x3C100228 : {
    constants_start = .;
    *(.rodata .rodata.* .srodata .srodata.*)
    . = ALIGN(32);
    packed_start = .;
  }

  /* The stack is at the very start of RAM, so that an overflow faults. */
  .stack 0x3FC80000 (NOLOAD) : { KEEP(*(.stack)) }
  .kept (NOLOAD) : { *(.kept) . = ALIGN(4); }

  /* The instruction bus sees the same RAM 0x700000 higher. */
  .iram . + 0x700000 : { iram_start = .; *(.iram) near_start = .; KEEP(*(.near)) . = ALIGN(8); }
  .data . - 0x700000 : {
    data_start = .;
    *(.data .data.* .sdata .sdata.* .sbss .sbss.* .bss .bss.* COMMON)
    KEEP(*(.memory))
  }
  .blank (NOLOAD) : {
    blank_start = .;
    . = linear_memory + memory_bytes;
    ram_end = .;
  }

  /DISCARD/ : { *(.eh_frame .eh_frame_hdr) }
}

ets_delay_us = 0x40000050;
esp_rom_spiflash_erase_block = 0x40000124;
esp_rom_spiflash_erase_sector = 0x40000128;
esp_rom_spiflash_write = 0x4000012C;
esp_rom_spiflash_read = 0x40000130;
esp_rom_spiflash_unlock = 0x40000140;
Cache_Suspend_ICache = 0x40000524;
Cache_Resume_ICache = 0x40000528;
ets_update_cpu_frequency = 0x40000588;
crc32_le = 0x40000628;
rom_i2c_writeReg_Mask = 0x40001960;
