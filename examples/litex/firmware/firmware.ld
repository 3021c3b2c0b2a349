/* Everything but the stack lies in main memory, where it is loaded. */
INCLUDE generated/output_format.ld
INCLUDE generated/regions.ld
ENTRY(_start)

SECTIONS
{
    /* crt0.S is linked first. */
    .text : { *(.text) *(.text.*) } > main_ram
    .data : { *(.rodata* .srodata* .data* .sdata*) } > main_ram
    .bss : ALIGN(8) { _fbss = .; *(.sbss* .bss* COMMON) . = ALIGN(8); _ebss = .; } > main_ram
    .uncleared (NOLOAD) : { *(.uncleared) } > main_ram
}

/* The data is in place, so crt0.S has none to copy. */
_fdata = 0;
_edata = 0;
_fdata_rom = 0;
_fstack = ORIGIN(sram) + LENGTH(sram);
