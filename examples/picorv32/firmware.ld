/* One flat image at address 0, zeroed data included. The CPU sets its own stack pointer. */
ENTRY(start)
SECTIONS
{
    .image 0 : { *(.text.start) *(.text*) *(.rodata* .srodata*) *(.data* .sdata*) *(.sbss* .bss*) }
}
