/* The board's functions on a system with a C library. */
#include <stdio.h>

#include "board.h"

void board_write(const char *text) { fputs(text, stdout); }

size_t board_stack_used(void) { return 0; }
