/* In place of the static part of Microsoft's C runtime, and the board's functions. */
#include "board.h"

int main(void);
void exit(int status);
int printf(const char *format, ...);

int _fltused;

void mainCRTStartup(void) { exit(main()); }

void board_write(const char *text) { printf("%s", text); }

size_t board_stack_used(void) { return 0; }
