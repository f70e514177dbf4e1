/* Misuse gives an error, never undefined behaviour. */
#include "check.h"

struct fixture {
    pfact_ctx *ctx;
    pfact_poly *f, *g;
    pfact_int *p, *one;
    pfact_factors *factors;
    pfact_roots *roots;
};

static struct fixture set_up(void) {
    struct fixture x = {new_context()};
    x.f = parse(x.ctx, "x^2 - 2^130");
    x.g = parse(x.ctx, "a^2 + 1");
    x.p = parse_int(x.ctx, "7");
    x.one = parse_int(x.ctx, "1");
    CHECK(pfact_factor(x.ctx, x.f, &x.factors) == PFACT_OK);
    CHECK(pfact_rational_roots(x.ctx, x.f, &x.roots) == PFACT_OK);
    return x;
}

static void tear_down(struct fixture x) {
    pfact_roots_free(x.roots);
    pfact_factors_free(x.factors);
    pfact_int_free(x.one);
    pfact_int_free(x.p);
    pfact_poly_free(x.g);
    pfact_poly_free(x.f);
    CHECK(pfact_ctx_memory_in_use(x.ctx) == 0);
    pfact_ctx_free(x.ctx);
}

static int is_due(int *countdown) { return --*countdown == 0; }

/* Makes the call with each pointer marked N NULL in turn, and last with none, when it must work. */
#define N(pointer) (is_due(&countdown) ? NULL : (pointer))
#define EACH_NULL(call)                                                                            \
    for (int nth = 1, countdown = 0; countdown <= 0; nth++) {                                      \
        countdown = nth;                                                                           \
        pfact_status status = (call);                                                              \
        CHECK(status == (countdown <= 0 ? PFACT_ERR_ARGUMENT : PFACT_OK));                         \
        CHECK(status == PFACT_OK || !(poly || n || d || factors || roots));                        \
        pfact_poly_free(poly), pfact_int_free(n), pfact_int_free(d);                               \
        pfact_factors_free(factors), pfact_roots_free(roots);                                      \
        poly = NULL, n = d = NULL, factors = NULL, roots = NULL;                                   \
    }

void test_null_arguments(void) {
    struct fixture x = set_up();
    pfact_ctx *ctx = x.ctx, *other = ctx;
    pfact_poly *poly = NULL;
    pfact_int *n = NULL, *d = NULL;
    pfact_factors *factors = NULL;
    pfact_roots *roots = NULL;
    const pfact_poly *f = x.f, *linear = pfact_factors_poly(x.factors, 0);
    const char *names[] = {"t"};
    char text[200];
    int flag;
    int64_t small = 1;
    uint32_t exponent = 1;
    uint64_t limbs[4] = {1};
    size_t len, degrees[3];
    pfact_limbs view = {limbs, 1, 0};

    EACH_NULL(pfact_ctx_set_option(N(ctx), PFACT_OPTION_SEED, 1))
    EACH_NULL(pfact_ctx_set_callback(N(ctx), NULL, NULL))
    EACH_NULL(pfact_ctx_statistic(N(ctx), PFACT_STAT_WORK, N(limbs)))
    EACH_NULL(pfact_int_parse(N(ctx), N("12"), 2, N(&n)))
    EACH_NULL(pfact_int_from_i64(N(ctx), 3, N(&n)))
    EACH_NULL(pfact_int_from_limbs(N(ctx), N(&view), N(&n)))
    EACH_NULL(pfact_int_from_limbs(ctx, &((pfact_limbs){N(limbs), 1, 0}), &n))
    EACH_NULL(pfact_int_to_i64(N(x.p), N(&small)))
    EACH_NULL(pfact_int_to_limbs(N(x.p), N(&flag), N(limbs), 4, N(&len)))
    EACH_NULL(pfact_int_print(N(ctx), N(x.p), N(text), sizeof text, N(&len)))
    EACH_NULL(pfact_poly_parse(N(ctx), N("x"), 1, N(&poly)))
    EACH_NULL(pfact_poly_from_i64(N(ctx), N(&small), 1, N(&poly)))
    EACH_NULL(pfact_poly_from_limbs(N(ctx), N(&view), 1, N(&poly)))
    EACH_NULL(pfact_poly_from_limbs(ctx, &((pfact_limbs){N(limbs), 1, 0}), 1, &poly))
    EACH_NULL(pfact_poly_from_terms_i64(N(ctx), N(names), 1, N(&exponent), N(&small), 1, N(&poly)))
    EACH_NULL(pfact_poly_from_terms_limbs(N(ctx), N(names), 1, N(&exponent), N(&view), 1, N(&poly)))
    EACH_NULL(pfact_poly_copy(N(ctx), N(f), N(&poly)))
    EACH_NULL(pfact_poly_scale(N(ctx), N(f), N(x.one), N(x.p), N(&poly)))
    EACH_NULL(pfact_poly_exponents(N(f), 0, N(&exponent), 1, N(&len)))
    EACH_NULL(pfact_poly_coefficient(N(ctx), N(f), 0, N(&n)))
    EACH_NULL(pfact_poly_coefficient_i64(N(f), 2, N(&small)))
    EACH_NULL(pfact_poly_coefficient_limbs(N(f), 0, N(&flag), N(limbs), 4, N(&len)))
    EACH_NULL(pfact_poly_denominator(N(ctx), N(f), N(&n)))
    EACH_NULL(pfact_poly_print(N(ctx), N(f), PFACT_FORMAT_LIST, N(text), sizeof text, N(&len)))
    EACH_NULL(pfact_factor(N(ctx), N(f), N(&factors)))
    EACH_NULL(pfact_factor_mod(N(ctx), N(f), N(x.p), N(&factors)))
    EACH_NULL(pfact_factors_content(N(ctx), N(x.factors), N(&n), N(&d)))
    EACH_NULL(pfact_factors_print(N(ctx), N(x.factors), PFACT_FORMAT_LATEX, N(text), 200, N(&len)))
    EACH_NULL(pfact_content(N(ctx), N(f), N(&n), N(&d)))
    EACH_NULL(pfact_primitive_part(N(ctx), N(f), N(&poly)))
    EACH_NULL(pfact_mul(N(ctx), N(f), N(f), N(&poly)))
    EACH_NULL(pfact_div_exact(N(ctx), N(f), N(f), N(&poly)))
    EACH_NULL(pfact_gcd(N(ctx), N(f), N(f), N(&poly)))
    EACH_NULL(pfact_squarefree(N(ctx), N(f), N(&factors)))
    EACH_NULL(pfact_is_irreducible(N(ctx), N(f), N(&flag)))
    EACH_NULL(pfact_rational_roots(N(ctx), N(f), N(&roots)))
    EACH_NULL(pfact_degree_set(N(ctx), N(f), N(degrees), 3, N(&len)))
    EACH_NULL(pfact_estimate_factor_count(N(ctx), N(f), 5, N(&len)))
    EACH_NULL(pfact_mignotte_bound(N(ctx), N(f), N(&n)))
    EACH_NULL(pfact_two_factor_bound(N(ctx), N(f), N(&n)))
    EACH_NULL(pfact_reconstruct_rational(N(ctx), N(x.one), N(x.p), N(x.one), N(x.one), N(&n), N(&d)))
    EACH_NULL(pfact_hensel_lift(N(ctx), N(linear), N(&linear), 1, N(x.p), 2, N(&factors)))
    EACH_NULL(pfact_hensel_lift(ctx, linear, (const pfact_poly *[]){N(linear)}, 1, x.p, 2, &factors))
    EACH_NULL(pfact_reduce_mod(N(ctx), N(f), N(x.p), N(&poly)))
    EACH_NULL(pfact_gcd_mod(N(ctx), N(f), N(f), N(x.p), N(&poly)))
    EACH_NULL(pfact_squarefree_mod(N(ctx), N(f), N(x.p), N(&factors)))
    EACH_NULL(pfact_is_irreducible_mod(N(ctx), N(f), N(x.p), N(&flag)))
    EACH_NULL(pfact_roots_mod(N(ctx), N(f), N(x.p), N(&roots)))
    EACH_NULL(pfact_distinct_degree(N(ctx), N(f), N(x.p), N(&factors), N(degrees), 3, N(&len)))
    EACH_NULL(pfact_equal_degree(N(ctx), N(f), N(x.p), 1, N(&factors)))
    EACH_NULL(pfact_factor_extension(N(ctx), N(f), N(x.p), N(x.g), N(&factors)))

    pfact_field *field = NULL, *unmade;
    pfact_field_roots *found = NULL;
    EACH_NULL(pfact_field_new(N(ctx), x.p, x.g, N(&field)))
    EACH_NULL(pfact_factor_over(N(ctx), N(f), N(field), N(&factors)))
    EACH_NULL(pfact_squarefree_over(N(ctx), N(f), N(field), N(&factors)))
    EACH_NULL(pfact_gcd_over(N(ctx), N(f), N(f), N(field), N(&poly)))
    EACH_NULL(pfact_is_irreducible_over(N(ctx), N(f), N(field), N(&flag)))
    EACH_NULL(pfact_roots_over(N(ctx), N(f), N(field), N(&found)))
    unmade = field;
    CHECK(pfact_field_new(ctx, x.one, NULL, &unmade) == PFACT_ERR_ARGUMENT && !unmade);
    pfact_field_free(field);
    CHECK(pfact_field_roots_len(found) == 2 && pfact_field_roots_poly(found, 1));
    CHECK(!pfact_field_roots_poly(found, 2) && !pfact_field_roots_multiplicity(found, 2));
    pfact_field_roots_free(found);
    CHECK(!pfact_field_roots_len(NULL) && !pfact_field_roots_poly(NULL, 0));
    pfact_field_roots_free(NULL);
    pfact_field_free(NULL);

    /* A failure overwrites whatever the output held. */
    factors = x.factors, poly = x.f;
    CHECK(pfact_factor(ctx, NULL, &factors) == PFACT_ERR_ARGUMENT && !factors && message_has(ctx, "`f`"));
    CHECK(pfact_poly_parse(NULL, "x", 1, &poly) == PFACT_ERR_ARGUMENT && !poly);
    CHECK(pfact_ctx_new(&(pfact_allocator){NULL, NULL, NULL}, &other) == PFACT_ERR_ARGUMENT && !other);
    CHECK(pfact_ctx_new(NULL, NULL) == PFACT_ERR_ARGUMENT);
    CHECK(pfact_ctx_new_in(NULL, 1 << 16, &other) == PFACT_ERR_ARGUMENT);
    CHECK(pfact_ctx_new_in(text, sizeof text, NULL) == PFACT_ERR_ARGUMENT);

    CHECK(pfact_poly_degree(NULL) == -1 && !pfact_poly_len(NULL) && !pfact_poly_variables(NULL));
    CHECK(!pfact_poly_variable_name(NULL, 0) && !pfact_ctx_memory_in_use(NULL));
    CHECK(!pfact_factors_len(NULL) && !pfact_factors_poly(NULL, 0) && !pfact_factors_multiplicity(NULL, 0));
    CHECK(!pfact_roots_len(NULL) && !pfact_roots_multiplicity(NULL, 0));
    CHECK(!pfact_roots_numerator(NULL, 0) && !pfact_roots_denominator(NULL, 0));
    CHECK(!pfact_progress_stage(NULL) && !pfact_progress_work(NULL));
    CHECK(!pfact_progress_precision_bits(NULL) && pfact_progress_fraction(NULL) == 0);
    CHECK(message_has(NULL, "NULL"));
    pfact_ctx_free(NULL);
    tear_down(x);
}

void test_ranges(void) {
    struct fixture x = set_up();
    pfact_poly *poly;
    pfact_int *n;
    char text[8];
    int64_t small = 0;
    uint32_t exponent;
    uint64_t value;
    size_t len, beyond[] = {3, SIZE_MAX};
    int negative;

    for (int k = 0; k < 2; k++) {
        size_t i = beyond[k];
        CHECK(pfact_poly_coefficient(x.ctx, x.f, i, &n) == PFACT_ERR_ARGUMENT);
        CHECK(pfact_poly_coefficient_i64(x.f, i, &small) == PFACT_ERR_ARGUMENT);
        CHECK(pfact_poly_coefficient_limbs(x.f, i, &negative, &value, 1, &len) == PFACT_ERR_ARGUMENT);
        CHECK(pfact_poly_exponents(x.f, i, &exponent, 1, &len) == PFACT_ERR_ARGUMENT);
        CHECK(!pfact_poly_variable_name(x.f, i - 2));
        CHECK(!pfact_factors_poly(x.factors, i - 1) && !pfact_factors_multiplicity(x.factors, i - 1));
        CHECK(!pfact_roots_numerator(x.roots, i - 1) && !pfact_roots_denominator(x.roots, i - 1));
        CHECK(!pfact_roots_multiplicity(x.roots, i - 1));
    }
    CHECK(pfact_poly_parse(x.ctx, "x", SIZE_MAX, &poly) == PFACT_ERR_ARGUMENT);
    CHECK(pfact_poly_from_i64(x.ctx, &small, SIZE_MAX / 8, &poly) == PFACT_ERR_ARGUMENT);
    CHECK(pfact_poly_print(x.ctx, x.f, 3, text, sizeof text, &len) == PFACT_ERR_ARGUMENT);
    CHECK(pfact_ctx_statistic(x.ctx, 0, &value) == PFACT_ERR_ARGUMENT);
    CHECK(pfact_ctx_set_option(x.ctx, 0, 0) == PFACT_ERR_ARGUMENT);
    CHECK(pfact_ctx_set_option(x.ctx, PFACT_OPTION_WORD_BITS, 1) == PFACT_ERR_ARGUMENT);
    for (int option = PFACT_OPTION_LIFTING; option <= PFACT_OPTION_WORD_BITS; option++) {
        CHECK(pfact_ctx_set_option(x.ctx, option, 1001) == PFACT_ERR_ARGUMENT);
        CHECK(pfact_ctx_set_option(x.ctx, option, ((uint64_t)1 << 32) + 2) == PFACT_ERR_ARGUMENT);
    }
    tear_down(x);
}

void test_short_arrays(void) {
    struct fixture x = set_up();
    const char *expected = "(x - 36893488147419103232)*(x + 36893488147419103232)";
    size_t len, degrees[2] = {9, 9};
    for (size_t capacity = 0; capacity <= strlen(expected) + 1; capacity++) {
        char text[64];
        memset(text, '#', sizeof text);
        pfact_status status =
            pfact_factors_print(x.ctx, x.factors, PFACT_FORMAT_EXPRESSION, text, capacity, &len);
        CHECK(len == strlen(expected) && text[capacity] == '#');
        if (capacity > len)
            CHECK(status == PFACT_OK && !strcmp(text, expected));
        else
            CHECK(status == PFACT_ERR_RANGE && text[0] == '#' && message_has(x.ctx, "short"));
    }

    uint64_t limbs[2] = {9, 9};
    int negative;
    int64_t small;
    pfact_factors *parts;
    CHECK(pfact_poly_coefficient_i64(x.f, 0, &small) == PFACT_ERR_RANGE);
    CHECK(pfact_poly_coefficient_limbs(x.f, 0, &negative, limbs, 2, &len) == PFACT_ERR_RANGE);
    CHECK(len == 3 && limbs[0] == 9);
    CHECK(pfact_poly_exponents(x.f, 0, NULL, 0, &len) == PFACT_ERR_RANGE && len == 1);
    CHECK(pfact_degree_set(x.ctx, x.f, degrees, 2, &len) == PFACT_ERR_RANGE);
    CHECK(len == 3 && degrees[0] == 9);
    CHECK(pfact_distinct_degree(x.ctx, x.f, x.p, &parts, NULL, 0, &len) == PFACT_ERR_RANGE);
    CHECK(len == 1 && !parts);
    tear_down(x);
}
