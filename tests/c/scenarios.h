/* Calls that between them reach every stage and method. They need no C library. */
#ifndef SCENARIOS_H
#define SCENARIOS_H

#include <pfact.h>

enum operation {
    FACTOR, CONTENT, PRIMITIVE_PART, MUL, DIV_EXACT, GCD, SQUAREFREE, IS_IRREDUCIBLE, ROOTS,
    DEGREE_SET, ESTIMATE, MIGNOTTE, TWO_FACTOR, RECONSTRUCT, HENSEL_LIFT, REDUCE, DISTINCT_DEGREE,
    EQUAL_DEGREE, EXTENSION, REBUILD
};

struct scenario {
    enum operation operation;
    const char *f;
    /* The text of the result, or NULL to check only that there are `count` factors. */
    const char *expected;
    size_t count;
    const char *g, *h, *p;
    /* To go through a field object: its defining polynomial, or "" for the prime field. */
    const char *over;
    uint32_t number;
    struct {
        int option;
        uint64_t value;
    } options[3];
    /* A statistic that must not be 0, which shows that the input reaches its stage. */
    int reaches;
    /* Too long to fail at every point; too long to run under emulation. */
    int large, slow;
};

struct outcome {
    size_t count, len;
    uint64_t reached;
    char text[1 << 17];
};

extern const struct scenario scenarios[];
extern const size_t scenario_count;

/* Sets the options, reads the operands, computes, prints, and frees everything. */
pfact_status run_scenario(pfact_ctx *ctx, const struct scenario *scenario, struct outcome *outcome);
int is_expected(const struct scenario *scenario, const struct outcome *outcome);

/* A seeded product of `parts` polynomials of the given degree and coefficient size. */
pfact_status random_product(pfact_ctx *ctx, uint64_t *seed, int parts, size_t degree, unsigned bits,
                            pfact_poly **out);

#endif
