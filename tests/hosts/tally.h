/* Counts the checks of one test program. */
#ifndef TALLY_H
#define TALLY_H

#include <stdio.h>

/* The number of the seeded input in hand, for the report of a failure. */
static int round_number;
static int passed, failed;

#define CHECK(condition) tally((condition), #condition, __func__, __LINE__)
static inline int tally(int holds, const char *text, const char *function, int line) {
    if (!holds) printf("%s, line %d, round %d: failed: %s\n", function, line, round_number, text);
    *(holds ? &passed : &failed) += 1;
    return holds;
}

#define ROUNDS(count) for (round_number = 0; round_number < (count); round_number++)

/* Gives the exit status. */
static inline int summary(const char *name) {
    printf("%s: %d passed, %d failed\n", name, passed, failed);
    return failed != 0;
}

#endif
