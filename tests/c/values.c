/* Results, and data in and out. */
#include "check.h"
#include "scenarios.h"

void test_scenarios(void) {
    static struct outcome outcome;
    pfact_ctx *ctx = new_context();
    for (const struct scenario *s = scenarios; s < scenarios + scenario_count; s++) {
        pfact_status status = run_scenario(ctx, s, &outcome);
        if (!CHECK(status == PFACT_OK && is_expected(s, &outcome)))
            printf("  scenario %d, %s: %zu factors, %.200s%s\n", (int)(s - scenarios), s->f,
                   outcome.count, outcome.text, pfact_ctx_message(ctx));
        CHECK(pfact_ctx_memory_in_use(ctx) == 0);
    }
    pfact_ctx_free(ctx);
}

void test_integers(void) {
    pfact_ctx *ctx = new_context();
    pfact_int *n;
    int64_t small, edges[] = {0, -1, INT32_MIN, UINT32_MAX, INT64_MAX, INT64_MIN};
    for (size_t i = 0; i < sizeof edges / sizeof *edges; i++) {
        CHECK(pfact_int_from_i64(ctx, edges[i], &n) == PFACT_OK);
        CHECK(pfact_int_to_i64(n, &small) == PFACT_OK && small == edges[i]);
        pfact_int_free(n);
    }
    n = parse_int(ctx, "2^63");
    CHECK(pfact_int_to_i64(n, &small) == PFACT_ERR_RANGE);
    pfact_int_free(n);

    uint64_t limbs[] = {5, 1, 0}, back[3];
    pfact_limbs view = {limbs, 3, -7}, minus_zero = {NULL, 0, 1};
    char text[32];
    size_t len;
    int negative;
    CHECK(pfact_int_from_limbs(ctx, &view, &n) == PFACT_OK);
    CHECK(!pfact_int_print(ctx, n, text, sizeof text, &len) && !strcmp(text, "-18446744073709551621"));
    CHECK(pfact_int_to_limbs(n, &negative, back, 3, &len) == PFACT_OK);
    CHECK(negative == 1 && len == 2 && back[0] == 5 && back[1] == 1);
    pfact_int_free(n);
    CHECK(pfact_int_from_limbs(ctx, &minus_zero, &n) == PFACT_OK);
    CHECK(pfact_int_to_limbs(n, &negative, NULL, 0, &len) == PFACT_OK && !negative && len == 0);
    pfact_int_free(n);
    pfact_ctx_free(ctx);
}

void test_coefficients(void) {
    pfact_ctx *ctx = new_context();
    pfact_poly *f;
    pfact_factors *factors;
    pfact_int *numerator, *denominator;
    int64_t coefficients[] = {6, 0, -6, 0, 0}, value;

    CHECK(pfact_poly_from_i64(ctx, NULL, 0, &f) == PFACT_OK);
    CHECK(pfact_poly_degree(f) == -1 && pfact_poly_len(f) == 0 && prints_as(ctx, f, "0"));
    pfact_poly_free(f);

    CHECK(pfact_poly_from_i64(ctx, coefficients, 5, &f) == PFACT_OK);
    CHECK(pfact_poly_degree(f) == 2 && pfact_poly_len(f) == 3 && prints_as(ctx, f, "-6*x^2 + 6"));
    for (size_t i = 0; i < 3; i++)
        CHECK(pfact_poly_coefficient_i64(f, i, &value) == PFACT_OK && value == coefficients[i]);
    CHECK(pfact_factor(ctx, f, &factors) == PFACT_OK);
    pfact_poly_free(f);

    CHECK(pfact_factors_len(factors) == 2 && pfact_factors_multiplicity(factors, 1) == 1);
    CHECK(prints_as(ctx, pfact_factors_poly(factors, 0), "x - 1"));
    CHECK(pfact_factors_content(ctx, factors, &numerator, &denominator) == PFACT_OK);
    CHECK(pfact_int_to_i64(numerator, &value) == PFACT_OK && value == -6);
    CHECK(pfact_int_to_i64(denominator, &value) == PFACT_OK && value == 1);
    pfact_int_free(numerator);
    pfact_int_free(denominator);
    pfact_factors_free(factors);
    pfact_ctx_free(ctx);
}

void test_terms(void) {
    pfact_ctx *ctx = new_context();
    const char *names[] = {"y", "x"}, *twice[] = {"x", "x"}, *broken[] = {"\xff", "a b", NULL};
    uint32_t exponents[] = {0, 2, 1, 1, 2, 0, 0, 2, 1, 1}, back[2], huge[] = {UINT32_MAX, 9};
    int64_t coefficients[] = {-1, 5, 1, -3, -5}, value;
    pfact_poly *f;
    size_t len;

    CHECK(pfact_poly_from_terms_i64(ctx, names, 2, exponents, coefficients, 5, &f) == PFACT_OK);
    CHECK(prints_as(ctx, f, "y^2 - 4*x^2") && pfact_poly_len(f) == 2 && pfact_poly_degree(f) == 2);
    CHECK(pfact_poly_variables(f) == 2 && !strcmp(pfact_poly_variable_name(f, 1), "x"));
    CHECK(!pfact_poly_exponents(f, 0, back, 2, &len) && len == 2 && back[0] == 0 && back[1] == 2);
    CHECK(pfact_poly_coefficient_i64(f, 0, &value) == PFACT_OK && value == -4);
    pfact_poly_free(f);

    CHECK(pfact_poly_from_terms_i64(ctx, names, 1, exponents, coefficients, 3, &f) == PFACT_OK);
    CHECK(prints_as(ctx, f, "5*y^2 + y - 1"));
    pfact_poly_free(f);

    CHECK(pfact_poly_from_terms_i64(ctx, twice, 2, exponents, coefficients, 5, &f) == PFACT_ERR_ARGUMENT);
    CHECK(pfact_poly_from_terms_i64(ctx, names, 0, exponents, coefficients, 5, &f) == PFACT_ERR_ARGUMENT);
    for (int i = 0; i < 3; i++)
        CHECK(pfact_poly_from_terms_i64(ctx, broken + i, 1, exponents, coefficients, 1, &f) == PFACT_ERR_ARGUMENT);
    CHECK(pfact_ctx_set_option(ctx, PFACT_OPTION_DEGREE_LIMIT, UINT64_MAX) == PFACT_OK);
    CHECK(pfact_poly_from_terms_i64(ctx, names, 2, huge, coefficients, 1, &f) == PFACT_ERR_LIMIT);
    pfact_ctx_free(ctx);
}

static uint64_t statistic(const pfact_ctx *ctx, int which) {
    uint64_t value = 0;
    CHECK(pfact_ctx_statistic(ctx, which, &value) == PFACT_OK);
    return value;
}

void test_statistics(void) {
    pfact_ctx *ctx = new_context();
    pfact_poly *f = parse(ctx, "(x^4 + 3^40*x + 1)*(x^5 - 5^30*x^2 + 7)");
    pfact_factors *factors;
    CHECK(pfact_ctx_set_option(ctx, PFACT_OPTION_PRIMES, 4) == PFACT_OK);
    CHECK(pfact_ctx_set_option(ctx, PFACT_OPTION_WORD_BITS, 29) == PFACT_OK);
    CHECK(pfact_ctx_set_option(ctx, PFACT_OPTION_LIFTING, PFACT_LIFTING_WANG) == PFACT_OK);
    CHECK(pfact_factor(ctx, f, &factors) == PFACT_OK);
    CHECK(prints_as(ctx, pfact_factors_poly(factors, 0), "x^4 + 12157665459056928801*x + 1"));

    uint64_t p = statistic(ctx, PFACT_STAT_PRIME), q = statistic(ctx, PFACT_STAT_DIGIT_BASE), prime;
    CHECK(p > 1 && q % p == 0 && q < 1u << 29 && q * p >= 1u << 29);
    CHECK(statistic(ctx, PFACT_STAT_LIFTING) == PFACT_LIFTING_WANG);
    CHECK(statistic(ctx, PFACT_STAT_LEVEL) > 1 && statistic(ctx, PFACT_STAT_BOUND_LEVEL) > 1);
    CHECK(statistic(ctx, PFACT_STAT_PEAK_MEMORY) >= pfact_ctx_memory_in_use(ctx) / 2);
    CHECK(statistic(ctx, PFACT_STAT_WORK) > statistic(ctx, PFACT_STAT_LIFTING_WORK));
    CHECK(statistic(ctx, PFACT_STAT_PRIMES_TRIED) == 4 && statistic(ctx, PFACT_STAT_TRIALS) == 4);

    pfact_degree_count pattern[9];
    size_t len = 0;
    for (size_t i = 0; i < 4; i++) {
        size_t degree = 0, count = 0;
        CHECK(pfact_ctx_trial(ctx, i, &prime, pattern, 9, &len) == PFACT_OK);
        while (len-- > 0) degree += pattern[len].degree * pattern[len].count, count += pattern[len].count;
        CHECK(degree == 9 && (prime != p || count == statistic(ctx, PFACT_STAT_MODULAR_FACTORS)));
    }
    CHECK(pfact_ctx_trial(ctx, 4, &prime, pattern, 9, &len) == PFACT_ERR_ARGUMENT);
    CHECK(pfact_ctx_trial(ctx, 0, &prime, NULL, 0, &len) == PFACT_ERR_RANGE && len > 0);
    CHECK(pfact_ctx_trial(ctx, 0, NULL, pattern, 9, &len) == PFACT_ERR_ARGUMENT);
    pfact_factors_free(factors);
    pfact_poly_free(f);
    pfact_ctx_free(ctx);
}

void test_messages(void) {
    pfact_ctx *ctx = new_context();
    pfact_poly *f;
    pfact_factors *factors;
    pfact_int *six = parse_int(ctx, "6"), *three = parse_int(ctx, "3");
    CHECK(!strcmp(pfact_version(), PFACT_VERSION));
    CHECK(!strcmp(pfact_status_string(PFACT_ERR_MEMORY), "out of memory"));
    CHECK(!strcmp(pfact_status_string(-1), "unknown status"));

    CHECK(pfact_poly_parse(ctx, "x + )", 5, &f) == PFACT_ERR_PARSE && message_has(ctx, "column 5"));
    CHECK(pfact_poly_parse(ctx, "x^9999999999", 12, &f) == PFACT_ERR_LIMIT && message_has(ctx, "degree"));
    CHECK(pfact_poly_parse(ctx, "x/3 and more", 3, &f) == PFACT_OK && !*pfact_ctx_message(ctx));
    CHECK(pfact_factor_mod(ctx, f, six, &factors) == PFACT_ERR_ARGUMENT && message_has(ctx, "prime"));
    CHECK(pfact_factor_mod(ctx, f, three, &factors) == PFACT_ERR_ARGUMENT && message_has(ctx, "denominator"));
    pfact_int_free(six);
    pfact_int_free(three);
    pfact_poly_free(f);
    pfact_ctx_free(ctx);
}
