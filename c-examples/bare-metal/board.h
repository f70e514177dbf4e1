/* All that the bare-metal programs need of their surroundings. */
#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>

void board_write(const char *text);

/* The deepest that the stack has been, in bytes. */
size_t board_stack_used(void);

#endif
