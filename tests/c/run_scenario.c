#include "scenarios.h"

#define TRY(call)                                                                                  \
    do {                                                                                           \
        pfact_status status_ = (call);                                                             \
        if (status_ != PFACT_OK) return status_;                                                   \
    } while (0)

/* Everything that a scenario may make, so that one place frees it. */
struct run {
    pfact_ctx *ctx;
    struct outcome *outcome;
    pfact_poly *f, *g, *h, *defining, *poly;
    pfact_int *p, *a, *b, *numerator, *denominator;
    pfact_factors *factors;
    pfact_roots *roots;
    pfact_field *field;
    pfact_field_roots *field_roots;
};

static size_t length(const char *text) {
    const volatile char *end = text; /* volatile, or the compiler calls strlen */
    while (*end) end++;
    return (size_t)(end - text);
}

#define TAIL(outcome) (outcome)->text + (outcome)->len, sizeof(outcome)->text - (outcome)->len - 1

static pfact_status write_int(struct run *run, const pfact_int *n) {
    size_t len;
    TRY(pfact_int_print(run->ctx, n, TAIL(run->outcome), &len));
    run->outcome->len += len;
    run->outcome->text[run->outcome->len++] = ' ';
    run->outcome->text[run->outcome->len] = '\0';
    return PFACT_OK;
}

static pfact_status write_number(struct run *run, size_t value) {
    pfact_int *n;
    TRY(pfact_int_from_i64(run->ctx, (int64_t)value, &n));
    pfact_status status = write_int(run, n);
    pfact_int_free(n);
    return status;
}

/* Reads the terms of f back and builds it again. */
static pfact_status rebuild(struct run *run) {
    const char *names[2];
    uint32_t exponents[2 * 4];
    uint64_t limbs[4][2];
    pfact_limbs views[4];
    size_t variables = pfact_poly_variables(run->f), terms = pfact_poly_len(run->f), len;
    for (size_t i = 0; i < variables; i++) names[i] = pfact_poly_variable_name(run->f, i);
    for (size_t i = 0; i < terms; i++) {
        views[i].limbs = limbs[i];
        TRY(pfact_poly_exponents(run->f, i, exponents + i * variables, variables, &len));
        TRY(pfact_poly_coefficient_limbs(run->f, i, &views[i].negative, limbs[i], 2, &views[i].len));
    }
    TRY(pfact_poly_from_terms_limbs(run->ctx, names, variables, exponents, views, terms, &run->g));
    TRY(pfact_poly_copy(run->ctx, run->g, &run->h));
    TRY(pfact_int_from_i64(run->ctx, 1, &run->a));
    TRY(pfact_poly_denominator(run->ctx, run->f, &run->b));
    return pfact_poly_scale(run->ctx, run->h, run->a, run->b, &run->poly);
}

static pfact_status compute_over(struct run *run, const struct scenario *scenario) {
    pfact_ctx *ctx = run->ctx;
    const char *over = scenario->over;
    int answer;
    if (*over) TRY(pfact_poly_parse(ctx, over, length(over), &run->defining));
    TRY(pfact_field_new(ctx, run->p, run->defining, &run->field));
    switch (scenario->operation) {
    case FACTOR: return pfact_factor_over(ctx, run->f, run->field, &run->factors);
    case SQUAREFREE: return pfact_squarefree_over(ctx, run->f, run->field, &run->factors);
    case GCD: return pfact_gcd_over(ctx, run->f, run->g, run->field, &run->poly);
    case ROOTS: return pfact_roots_over(ctx, run->f, run->field, &run->field_roots);
    case IS_IRREDUCIBLE:
        TRY(pfact_is_irreducible_over(ctx, run->f, run->field, &answer));
        return write_number(run, (size_t)answer);
    default: return PFACT_ERR_ARGUMENT;
    }
}

static pfact_status compute(struct run *run, const struct scenario *scenario) {
    pfact_ctx *ctx = run->ctx;
    const pfact_poly *f = run->f, *g = run->g, *pair[] = {run->g, run->h};
    const pfact_int *p = run->p;
    size_t degrees[16], len;
    int answer;
    switch (scenario->operation) {
    case FACTOR:
        return p ? pfact_factor_mod(ctx, f, p, &run->factors) : pfact_factor(ctx, f, &run->factors);
    case CONTENT: return pfact_content(ctx, f, &run->numerator, &run->denominator);
    case PRIMITIVE_PART: return pfact_primitive_part(ctx, f, &run->poly);
    case MUL: return pfact_mul(ctx, f, g, &run->poly);
    case DIV_EXACT: return pfact_div_exact(ctx, f, g, &run->poly);
    case GCD: return p ? pfact_gcd_mod(ctx, f, g, p, &run->poly) : pfact_gcd(ctx, f, g, &run->poly);
    case SQUAREFREE:
        return p ? pfact_squarefree_mod(ctx, f, p, &run->factors)
                 : pfact_squarefree(ctx, f, &run->factors);
    case IS_IRREDUCIBLE:
        TRY(p ? pfact_is_irreducible_mod(ctx, f, p, &answer) : pfact_is_irreducible(ctx, f, &answer));
        return write_number(run, (size_t)answer);
    case ROOTS:
        return p ? pfact_roots_mod(ctx, f, p, &run->roots) : pfact_rational_roots(ctx, f, &run->roots);
    case DEGREE_SET:
    case DISTINCT_DEGREE:
        TRY(p ? pfact_distinct_degree(ctx, f, p, &run->factors, degrees, 16, &len)
              : pfact_degree_set(ctx, f, degrees, 16, &len));
        for (size_t i = 0; i < len; i++) TRY(write_number(run, degrees[i]));
        return PFACT_OK;
    case ESTIMATE:
        TRY(pfact_estimate_factor_count(ctx, f, scenario->number, &len));
        return write_number(run, len);
    case MIGNOTTE: return pfact_mignotte_bound(ctx, f, &run->numerator);
    case TWO_FACTOR: return pfact_two_factor_bound(ctx, f, &run->numerator);
    case RECONSTRUCT:
        TRY(pfact_poly_coefficient(ctx, f, 0, &run->a));
        TRY(pfact_int_from_i64(ctx, scenario->number, &run->b));
        return pfact_reconstruct_rational(ctx, run->a, p, run->b, run->b, &run->numerator,
                                          &run->denominator);
    case HENSEL_LIFT: return pfact_hensel_lift(ctx, f, pair, 2, p, scenario->number, &run->factors);
    case REDUCE: return pfact_reduce_mod(ctx, f, p, &run->poly);
    case EQUAL_DEGREE: return pfact_equal_degree(ctx, f, p, scenario->number, &run->factors);
    case EXTENSION: return pfact_factor_extension(ctx, f, p, g, &run->factors);
    case REBUILD: return rebuild(run);
    }
    return PFACT_ERR_ARGUMENT;
}

static pfact_status perform(struct run *run, const struct scenario *scenario) {
    pfact_ctx *ctx = run->ctx;
    struct outcome *outcome = run->outcome;
    for (int option = PFACT_OPTION_LIFTING; option <= PFACT_OPTION_PRIMES; option++)
        TRY(pfact_ctx_set_option(ctx, option, PFACT_AUTOMATIC));
    TRY(pfact_ctx_set_option(ctx, PFACT_OPTION_WORD_BITS, sizeof(size_t) < 8 ? 29 : 60));
    for (int i = 0; i < 3 && scenario->options[i].option; i++)
        TRY(pfact_ctx_set_option(ctx, scenario->options[i].option, scenario->options[i].value));

    TRY(pfact_poly_parse(ctx, scenario->f, length(scenario->f), &run->f));
    if (scenario->g) TRY(pfact_poly_parse(ctx, scenario->g, length(scenario->g), &run->g));
    if (scenario->h) TRY(pfact_poly_parse(ctx, scenario->h, length(scenario->h), &run->h));
    if (scenario->p) TRY(pfact_int_parse(ctx, scenario->p, length(scenario->p), &run->p));
    TRY(scenario->over ? compute_over(run, scenario) : compute(run, scenario));
    if (scenario->reaches) TRY(pfact_ctx_statistic(ctx, scenario->reaches, &outcome->reached));

    if (run->numerator) TRY(write_int(run, run->numerator));
    if (run->denominator) TRY(write_int(run, run->denominator));
    for (size_t i = 0; i < pfact_roots_len(run->roots); i++) {
        TRY(write_int(run, pfact_roots_numerator(run->roots, i)));
        TRY(write_int(run, pfact_roots_denominator(run->roots, i)));
        TRY(write_number(run, pfact_roots_multiplicity(run->roots, i)));
    }
    for (size_t i = 0, len; i < pfact_field_roots_len(run->field_roots); i++) {
        const pfact_poly *root = pfact_field_roots_poly(run->field_roots, i);
        TRY(pfact_poly_print(ctx, root, PFACT_FORMAT_EXPRESSION, TAIL(outcome), &len));
        outcome->len += len;
        outcome->text[outcome->len++] = ':';
        TRY(write_number(run, pfact_field_roots_multiplicity(run->field_roots, i)));
    }
    size_t len = 0;
    if (run->poly) TRY(pfact_poly_print(ctx, run->poly, PFACT_FORMAT_EXPRESSION, TAIL(outcome), &len));
    if (run->factors) {
        outcome->count = pfact_factors_len(run->factors);
        TRY(pfact_factors_print(ctx, run->factors, PFACT_FORMAT_EXPRESSION, TAIL(outcome), &len));
        TRY(pfact_factors_content(ctx, run->factors, &run->numerator, &run->denominator));
    }
    outcome->len += len;
    return PFACT_OK;
}

pfact_status run_scenario(pfact_ctx *ctx, const struct scenario *scenario, struct outcome *outcome) {
    struct run run = {.ctx = ctx, .outcome = outcome};
    outcome->count = outcome->len = outcome->reached = 0;
    outcome->text[0] = '\0';
    pfact_status status = perform(&run, scenario);
    pfact_poly *polys[] = {run.f, run.g, run.h, run.defining, run.poly};
    pfact_int *ints[] = {run.p, run.a, run.b, run.numerator, run.denominator};
    for (int i = 0; i < 5; i++) pfact_poly_free(polys[i]);
    for (int i = 0; i < 5; i++) pfact_int_free(ints[i]);
    pfact_factors_free(run.factors);
    pfact_roots_free(run.roots);
    pfact_field_roots_free(run.field_roots);
    pfact_field_free(run.field);
    return status;
}

int is_expected(const struct scenario *scenario, const struct outcome *outcome) {
    if (scenario->reaches && !outcome->reached) return 0;
    if (!scenario->expected) return outcome->len > 0 && outcome->count == scenario->count;
    for (size_t i = 0; i <= outcome->len; i++)
        if (outcome->text[i] != scenario->expected[i]) return 0;
    return 1;
}

static uint64_t next(uint64_t *seed) {
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    return *seed ^ *seed >> 32;
}

pfact_status random_product(pfact_ctx *ctx, uint64_t *seed, int parts, size_t degree, unsigned bits,
                            pfact_poly **out) {
    static uint64_t limbs[8192];
    static pfact_limbs views[512];
    size_t width = (bits + 63) / 64;
    int64_t one = 1;
    pfact_status status = pfact_poly_from_i64(ctx, &one, 1, out);
    while (status == PFACT_OK && parts-- > 0) {
        for (size_t i = 0; i <= degree; i++) {
            uint64_t *magnitude = limbs + i * width;
            for (size_t j = 0; j < width; j++) magnitude[j] = next(seed);
            magnitude[width - 1] >>= 64 * width - bits;
            magnitude[0] |= i == degree;
            views[i] = (pfact_limbs){magnitude, width, (int)(next(seed) >> 63)};
        }
        pfact_poly *product = *out, *part;
        *out = NULL;
        status = pfact_poly_from_limbs(ctx, views, degree + 1, &part);
        if (status == PFACT_OK) status = pfact_mul(ctx, product, part, out);
        pfact_poly_free(part);
        pfact_poly_free(product);
    }
    return status;
}
