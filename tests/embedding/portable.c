/* Prints results that must be the same on every machine. Lines that may differ start with #. */
#include "board.h"
#include "floating.h"

static __attribute__((aligned(16))) unsigned char memory[3 << 20];
static struct outcome outcome;

static void write_number(size_t number) {
    char digits[24], *first = digits + sizeof digits;
    *--first = '\0';
    do *--first = (char)('0' + number % 10);
    while (number /= 10);
    board_write(first);
}

static int report(pfact_ctx *ctx, pfact_status status) {
    board_write(status ? pfact_ctx_message(ctx) : outcome.text);
    board_write("\n");
    return status != PFACT_OK || pfact_ctx_memory_in_use(ctx) != 0;
}

#ifdef SMALL_BUILD
static int is_in_x_alone(const char *text) {
    for (; text && *text; text++)
        if (*text >= 'a' && *text <= 'z' && *text != 'x') return 0;
    return 1;
}

static int is_left_out(const struct scenario *s) {
    switch (s->operation) {
    case CONTENT: case PRIMITIVE_PART: case MUL: case DIV_EXACT: case REBUILD:
    case RECONSTRUCT: case HENSEL_LIFT: case REDUCE: return 0;
    default: return s->p || (s->over && *s->over) || !is_in_x_alone(s->f) || !is_in_x_alone(s->g);
    }
}

/* Cubics take the general path, and each prime costs more, so fewer are tried before lifting. */
static int may_pass_by(const struct scenario *s) {
    return s->reaches == PFACT_STAT_PROOFS_LOW_DEGREE ||
           (s->reaches == PFACT_STAT_PROOFS_DEGREE_SET && s->options[0].option != PFACT_OPTION_PRIMES);
}
#else
static int is_left_out(const struct scenario *s) { return (void)s, 0; }
static int may_pass_by(const struct scenario *s) { return (void)s, 0; }
#endif

static int report_refusal(pfact_ctx *ctx, pfact_status status) {
    int is_refused = status == PFACT_ERR_UNSUPPORTED && *pfact_ctx_message(ctx);
    board_write(is_refused ? "left out\n" : "not refused\n");
    return !is_refused || pfact_ctx_memory_in_use(ctx) != 0;
}

static int run_scenarios(void) {
    pfact_ctx *ctx;
    int failed = pfact_ctx_new_in(memory, sizeof memory, &ctx) != PFACT_OK;
    for (const struct scenario *s = scenarios; s < scenarios + scenario_count; s++) {
        if (s->slow) continue;
        pfact_status status = run_scenario(ctx, s, &outcome);
        outcome.reached |= (uint64_t)may_pass_by(s);
        if (is_left_out(s) ? report_refusal(ctx, status) : report(ctx, status) || !is_expected(s, &outcome)) {
            board_write("# not as expected: "), board_write(s->f), board_write("\n");
            failed = 1;
        }
    }
    pfact_ctx_free(ctx);
    return failed;
}

static int factor_product(size_t room, uint64_t *seed, int parts, size_t degree, unsigned bits, int64_t p) {
    pfact_ctx *ctx;
    pfact_poly *f = NULL;
    pfact_int *modulus = NULL;
    pfact_factors *factors = NULL;
    pfact_status status = pfact_ctx_new_in(memory, room, &ctx);
    if (!status) status = random_product(ctx, seed, parts, degree, bits, &f);
    if (!status) status = pfact_int_from_i64(ctx, p, &modulus);
    if (!status) status = p ? pfact_factor_mod(ctx, f, modulus, &factors) : pfact_factor(ctx, f, &factors);
    if (!status)
        status = pfact_factors_print(ctx, factors, PFACT_FORMAT_EXPRESSION, outcome.text,
                                     sizeof outcome.text, &outcome.len);
    pfact_factors_free(factors);
    pfact_int_free(modulus);
    pfact_poly_free(f);
    static const struct scenario modular = {FACTOR, "x", .p = "2"};
    int failed = p && is_left_out(&modular) ? report_refusal(ctx, status) : report(ctx, status);
    pfact_ctx_free(ctx);
    return failed;
}

static int run_in_each_floating_state(void) {
    struct floating_report report = check_floating_states(memory, &outcome);
    board_write("# other floating-point states: ");
    write_number(report.states);
    const char *const fault[] = {"; failed in ", report.state, ": ", report.fault};
    for (int i = 0; report.fault && i < 4; i++) board_write(fault[i]);
    board_write("\n");
    return report.fault != NULL;
}

int main(void) {
    static const int shapes[] = {1, 2, 3, 5, 6, 10, 15, 30};
    static const int64_t primes[] = {2, 3, 251, 65521, 2147483647, 4294967311, 9223372036854775783};
    uint64_t seed = 1;
    int failed = run_scenarios() | run_in_each_floating_state();
    /* Degree 30 with coefficients of about 200 bits, in 64 KiB. */
    for (int round = 0; round < 24; round++) {
        int parts = shapes[round % 8];
        failed |= factor_product(64 * 1024, &seed, parts, 30 / parts, 1 + 200 / parts, 0);
    }
    /* Coefficients on both sides of each word boundary. */
    for (unsigned bits = 1; bits <= 132; bits++)
        failed |= factor_product(sizeof memory, &seed, 2 + bits % 3, 1 + bits % 7, bits, 0);
    for (int round = 0; round < 21; round++)
        failed |= factor_product(sizeof memory, &seed, 3, 2 + 2 * round, 70, primes[round % 7]);
    failed |= factor_product(sizeof memory, &seed, 3, 40, 500, 0);

    if (board_stack_used() > 0) {
        board_write("# bytes of stack used: ");
        write_number(board_stack_used());
        board_write("\n");
    }
    return failed || board_stack_used() >= 64 * 1024;
}
