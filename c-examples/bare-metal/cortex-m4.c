/* Start-up for a Cortex-M4 with no C library. It prints and exits through semihosting. */
#include <stdint.h>

#include "board.h"

extern uint32_t stack_bottom[], stack_top[], bss_start[], bss_end[];
int main(void);

enum { WRITE0 = 0x04, EXIT = 0x18, EXIT_SUCCEEDED = 0x20026, EXIT_FAILED = 0x20023 };
enum { PAINT = 0x5AA5F00F };

static void semihost(uint32_t operation, uintptr_t argument) {
    register uint32_t r0 __asm__("r0") = operation;
    register uintptr_t r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
}

void board_write(const char *text) { semihost(WRITE0, (uintptr_t)text); }

size_t board_stack_used(void) {
    const volatile uint32_t *word = stack_bottom;
    while (*word == PAINT) word++;
    return (size_t)(stack_top - word) * sizeof *word;
}

static void fault(void) {
    board_write("fault\n");
    semihost(EXIT, EXIT_FAILED);
}

void reset(void) {
    *(volatile uint32_t *)0xE000ED88 |= 0xF << 20; /* Turns the FPU on. */
    __asm__ volatile("dsb; isb");
    for (volatile uint32_t *word = bss_start; word < bss_end; word++) *word = 0;
    volatile uint32_t *in_use = (uint32_t *)((uintptr_t)stack_top - 256);
    for (volatile uint32_t *word = stack_bottom; word < in_use; word++) *word = PAINT;
    semihost(EXIT, main() == 0 ? EXIT_SUCCEEDED : EXIT_FAILED);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset, fault, fault}};

/* For the C compiler's own use. The archive carries private copies of all that pfact needs. */
void *memset(void *to, int byte, size_t len) {
    for (volatile unsigned char *next = to; len-- > 0;) *next++ = (unsigned char)byte;
    return to;
}
