/* Runs the scenarios in each floating-point state of this CPU. It needs no C library. */
#ifndef FLOATING_H
#define FLOATING_H

#include "scenarios.h"

struct floating_report {
    /* How many states other than the default the CPU accepted. */
    size_t states;
    /* NULL, or what went wrong first, and in which state. */
    const char *fault, *state;
};

/* `memory` is aligned to 16 and holds 2 MiB. */
struct floating_report check_floating_states(unsigned char *memory, struct outcome *outcome);

#endif
