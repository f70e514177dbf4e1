/* The MPS2 AN386 board. Its loader puts the image in RAM, so there is no data to copy. */
MEMORY {
    CODE (rx) : ORIGIN = 0x00000000, LENGTH = 4M
    DATA (rw) : ORIGIN = 0x20000000, LENGTH = 4M
}

ENTRY(reset)

SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > CODE
    /* At the bottom of RAM, so that an overflow spoils no data. */
    .stack (NOLOAD) : { stack_bottom = .; . += 64K; stack_top = .; } > DATA
    .data : { *(.data*) } > DATA
    .bss (NOLOAD) : ALIGN(4) { bss_start = .; *(.bss*) *(COMMON) . = ALIGN(4); bss_end = .; } > DATA
    /DISCARD/ : { *(.ARM.exidx*) *(.ARM.extab*) }
}
