/* pfact_flint.h against FLINT's own functions. Each type starts with zero and with constants. */
#include "tally.h"

#include <pfact_flint.h>

#include <flint/ulong_extras.h>

#if __FLINT_RELEASE < 30200
#define flint_rand_init flint_randinit
#define flint_rand_clear flint_randclear
#endif

static pfact_ctx *context;
static flint_rand_t state;

static slong below(slong bound) { return (slong)n_randint(state, (ulong)bound); }
static slong parts(slong most) { return round_number < 8 ? 0 : 1 + below(most); }
static ulong power(void) { return below(5) ? 1 : 2 + (ulong)below(2); }
static pfact_ctx *any_context(void) { return round_number % 4 ? context : NULL; }
static ulong any_prime(void) { return n_randprime(state, (ulong)(below(3) ? 2 + below(3) : 5 + below(60)), 1); }

/* FLINT promises no order. `same` compares factor i of ours with factor j of theirs. */
#define CHECK_SAME_FACTORS(same)                                                                   \
    if (CHECK(ours->num == theirs->num))                                                           \
        for (slong j = 0, i; j < theirs->num; j++) {                                               \
            for (i = 0; i < ours->num && !((same) && ours->exp[i] == theirs->exp[j]);) i++;        \
            CHECK(i < ours->num);                                                                  \
        }

/* Dense and sparse parts, polynomials in x^k, cyclotomic and Swinnerton-Dyer ones. */
static void random_part(fmpz_poly_t g) {
    fmpz shift = below(5) - 2;
    slong kind = below(8);
    if (kind == 0) fmpz_poly_cyclotomic(g, (ulong)(1 + below(40)));
    else if (kind == 1) fmpz_poly_swinnerton_dyer(g, (ulong)(1 + below(4)));
    else if (kind == 2) fmpz_poly_randtest_not_zero(g, state, 4, 8);
    else fmpz_poly_randtest_not_zero(g, state, 2 + below(10), (ulong)(1 + below(kind == 3 ? 400 : 40)));
    if (kind < 2) fmpz_poly_taylor_shift(g, g, &shift);
    if (kind == 2) fmpz_poly_inflate(g, g, (ulong)(2 + below(5)));
    fmpz_poly_pow(g, g, power());
}

static void random_product(fmpz_poly_t f) {
    fmpz_poly_t g;
    fmpz_poly_init(g);
    fmpz_poly_set_si(f, round_number % 2 ? -round_number : round_number);
    for (slong left = parts(5); left > 0; left--) random_part(g), fmpz_poly_mul(f, f, g);
    fmpz_poly_clear(g);
}

/* Here and below, `ours` is reused, so it holds the last result when the next is written. */
static void integers_and_primes(void) {
    fmpz_poly_t f;
    fmpz_poly_factor_t ours;
    nmod_poly_factor_t our_residues;
    fmpz_poly_init(f), fmpz_poly_factor_init(ours), nmod_poly_factor_init(our_residues);
    ROUNDS(1000) {
        fmpz_poly_factor_t theirs;
        random_product(f);
        fmpz_poly_factor_init(theirs), fmpz_poly_factor(theirs, f);
        CHECK(!pfact_fmpz_poly_factor(any_context(), ours, f) && fmpz_equal(&ours->c, &theirs->c));
        CHECK_SAME_FACTORS(fmpz_poly_equal(ours->p + i, theirs->p + j))
        fmpz_poly_factor_clear(theirs);
    }
    ROUNDS(500) {
        nmod_poly_t image;
        nmod_poly_factor_t theirs;
        nmod_poly_factor_struct *ours = our_residues;
        ulong lead = 1;
        random_product(f);
        nmod_poly_init(image, any_prime()), fmpz_poly_get_nmod_poly(image, f);
        nmod_poly_factor_init(theirs);
        CHECK(!pfact_nmod_poly_factor(any_context(), ours, &lead, image));
        CHECK(lead == nmod_poly_factor(theirs, image));
        CHECK_SAME_FACTORS(nmod_poly_equal(ours->p + i, theirs->p + j) &&
                           !memcmp(&ours->p[i].mod, &image->mod, sizeof(nmod_t)))
        nmod_poly_factor_clear(theirs), nmod_poly_clear(image);
    }
    fmpz_poly_clear(f), fmpz_poly_factor_clear(ours), nmod_poly_factor_clear(our_residues);
}

static void long_primes(void) {
    fmpz_t p;
    fmpz_poly_t f;
    fmpz_init(p), fmpz_poly_init(f);
    ROUNDS(120) {
        fmpz_mod_ctx_t field;
        fmpz_mod_poly_t image;
        fmpz_mod_poly_factor_t ours, theirs;
        fmpz_randprime(p, state, (ulong)(2 + below(140)), 0), fmpz_mod_ctx_init(field, p);
        fmpz_mod_poly_init(image, field);
        fmpz_mod_poly_factor_init(ours, field), fmpz_mod_poly_factor_init(theirs, field);
        fmpz_mod_poly_set_coeff_ui(image, 3, 1, field), fmpz_mod_poly_factor(ours, image, field);
        random_product(f), fmpz_mod_poly_set_fmpz_poly(image, f, field);
        if (image->length) fmpz_mod_poly_factor(theirs, image, field);
        CHECK(!pfact_fmpz_mod_poly_factor(any_context(), ours, image, field));
        CHECK_SAME_FACTORS(fmpz_mod_poly_equal(ours->poly + i, theirs->poly + j, field))
        fmpz_mod_poly_factor_clear(ours, field), fmpz_mod_poly_factor_clear(theirs, field);
        fmpz_mod_poly_clear(image, field), fmpz_mod_ctx_clear(field);
    }
    fmpz_clear(p), fmpz_poly_clear(f);
}

static void random_field(fq_nmod_ctx_t field) {
    nmod_poly_t defining;
    slong len = 2 + below(5);
    nmod_poly_init(defining, any_prime());
    do nmod_poly_randtest_monic(defining, state, len);
    while (!nmod_poly_is_irreducible(defining));
    fq_nmod_ctx_init_modulus(field, defining, "a");
    nmod_poly_clear(defining);
}

static void extensions(void) {
    ROUNDS(200) {
        fq_nmod_ctx_t field;
        fq_nmod_t our_lead, their_lead;
        fq_nmod_poly_t f, g;
        fq_nmod_poly_factor_t ours, theirs;
        random_field(field);
        fq_nmod_init(our_lead, field), fq_nmod_init(their_lead, field);
        fq_nmod_poly_init(f, field), fq_nmod_poly_init(g, field);
        fq_nmod_poly_factor_init(ours, field), fq_nmod_poly_factor_init(theirs, field);
        fq_nmod_poly_gen(g, field), fq_nmod_poly_factor(ours, our_lead, g, field);
        if (round_number) fq_nmod_poly_randtest_not_zero(f, state, 1, field);
        for (slong left = parts(4); left > 0; left--) {
            fq_nmod_poly_randtest_not_zero(g, state, 2 + below(6), field);
            for (ulong times = power(); times > 0; times--) fq_nmod_poly_mul(f, f, g, field);
        }
        fq_nmod_poly_factor(theirs, their_lead, f, field);
        CHECK(!pfact_fq_nmod_poly_factor(any_context(), ours, our_lead, f, field));
        CHECK(fq_nmod_equal(our_lead, their_lead, field));
        CHECK_SAME_FACTORS(fq_nmod_poly_equal(ours->poly + i, theirs->poly + j, field))
        fq_nmod_poly_factor_clear(ours, field), fq_nmod_poly_factor_clear(theirs, field);
        fq_nmod_poly_clear(f, field), fq_nmod_poly_clear(g, field);
        fq_nmod_clear(our_lead, field), fq_nmod_clear(their_lead, field), fq_nmod_ctx_clear(field);
    }
}

static const ordering_t ORDERS[] = {ORD_LEX, ORD_DEGLEX, ORD_DEGREVLEX};

/* Each monomial order, in 0 to 4 variables and in 12. `random` sets g, of `len` terms below `bound`. */
#define SEVERAL_VARIABLES(type, rounds, make_ring, random, same_constant)                          \
    static void type##_rounds(void) {                                                              \
        ROUNDS(rounds) {                                                                           \
            type##_ctx_t ring;                                                                     \
            type##_t f, g;                                                                         \
            type##_factor_t ours, theirs;                                                          \
            slong count = round_number == 7 ? 0 : round_number % 20 == 19 ? 12 : 1 + below(4);     \
            slong len = 1;                                                                         \
            ulong bound = 1;                                                                       \
            ordering_t order = ORDERS[round_number % 3];                                           \
            make_ring;                                                                             \
            type##_init(f, ring), type##_init(g, ring);                                            \
            type##_factor_init(ours, ring), type##_factor_init(theirs, ring);                      \
            if (count) type##_gen(g, 0, ring), type##_factor(ours, g, ring);                       \
            for (slong left = round_number ? 1 + parts(3) : 0; left > 0; left--) {                 \
                do random;                                                                         \
                while (g->LENGTH == 0);                                                            \
                if (bound == 1) type##_one(f, ring);                                               \
                for (ulong times = power(); times > 0; times--) type##_mul(f, f, g, ring);         \
                len = 2 + below(3), bound = count > 4 ? 2 : 3;                                     \
            }                                                                                      \
            CHECK(type##_factor(theirs, f, ring));                                                 \
            CHECK(!pfact_##type##_factor(any_context(), ours, f, ring) && same_constant);          \
            CHECK_SAME_FACTORS(type##_equal(ours->poly + i, theirs->poly + j, ring) &&             \
                               type##_is_canonical(ours->poly + i, ring))                          \
            type##_factor_clear(ours, ring), type##_factor_clear(theirs, ring);                    \
            type##_clear(f, ring), type##_clear(g, ring), type##_ctx_clear(ring);                  \
        }                                                                                          \
    }

static void random_fq_ring(fq_nmod_mpoly_ctx_t ring, slong count, ordering_t order) {
    fq_nmod_ctx_t field;
    random_field(field), fq_nmod_mpoly_ctx_init(ring, count, order, field), fq_nmod_ctx_clear(field);
}

#define LENGTH length
SEVERAL_VARIABLES(fmpz_mpoly, 300, fmpz_mpoly_ctx_init(ring, count, order),
                  fmpz_mpoly_randtest_bound(g, state, len, (ulong)(1 + below(100)), bound, ring),
                  fmpz_equal(ours->constant, theirs->constant) && fmpz_is_one(ours->constant_den))
SEVERAL_VARIABLES(nmod_mpoly, 300, nmod_mpoly_ctx_init(ring, count, order, any_prime()),
                  nmod_mpoly_randtest_bound(g, state, len, bound, ring),
                  ours->constant == theirs->constant)
SEVERAL_VARIABLES(fq_nmod_mpoly, 150, random_fq_ring(ring, count, order),
                  fq_nmod_mpoly_randtest_bound(g, state, len, bound, ring),
                  fq_nmod_equal(ours->constant, theirs->constant, ring->fqctx))
#undef LENGTH
#define LENGTH zpoly->length
SEVERAL_VARIABLES(fmpq_mpoly, 150, fmpq_mpoly_ctx_init(ring, count, order),
                  fmpq_mpoly_randtest_bound(g, state, len, (ulong)(1 + below(70)), bound, ring),
                  fmpq_equal(ours->constant, theirs->constant))

/* The linker sends the adapter's own requests here. The one that brings this to 0 is refused. */
static long requests_left;
void *__real_realloc(void *, size_t), *__real_calloc(size_t, size_t);
void *__wrap_realloc(void *old, size_t size) { return --requests_left ? __real_realloc(old, size) : NULL; }
void *__wrap_calloc(size_t count, size_t size) { return --requests_left ? __real_calloc(count, size) : NULL; }

static void failures_leave_the_result(void) {
    const char *names[] = {"x", "y"};
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t f;
    fmpz_mpoly_factor_t result;
    nmod_poly_t composite;
    nmod_poly_factor_t residues;
    ulong lead = 5;
    fmpz_mpoly_ctx_init(ring, 2, ORD_DEGLEX), fmpz_mpoly_init(f, ring), fmpz_mpoly_factor_init(result, ring);
    fmpz_mpoly_set_str_pretty(f, "5*x", names, ring), fmpz_mpoly_factor(result, f, ring);
#define FAILS_WITH(status)                                                                         \
    CHECK(outcome == (status) && result->num == 1 && *result->constant == 5 &&                     \
          pfact_ctx_memory_in_use(context) == 0)
    const char *vast[] = {"x^2000000 + y", "x^4294967297 + y", "x^18446744073709551617 + y"};
    pfact_status outcome;
    ROUNDS(3) {
        fmpz_mpoly_set_str_pretty(f, vast[round_number], names, ring);
        outcome = pfact_fmpz_mpoly_factor(context, result, f, ring);
        FAILS_WITH(PFACT_ERR_LIMIT);
    }
    fmpz_mpoly_set_str_pretty(f, "(x + 2^200*y + 1)^9*(x - y)", names, ring);
    ROUNDS(100) {
        requests_left = 1 + round_number;
        outcome = pfact_fmpz_mpoly_factor(context, result, f, ring);
        if (requests_left > 0) break;
        FAILS_WITH(PFACT_ERR_MEMORY);
    }
    requests_left = 0;
    CHECK(round_number > 5 && outcome == PFACT_OK && result->num == 2);

    nmod_poly_init(composite, 15), nmod_poly_set_coeff_ui(composite, 2, 1), nmod_poly_factor_init(residues);
    CHECK(pfact_nmod_poly_factor(context, residues, &lead, composite) == PFACT_ERR_ARGUMENT);
    CHECK(lead == 5 && residues->num == 0 && strstr(pfact_ctx_message(context), "prime"));
    nmod_poly_factor_clear(residues), nmod_poly_clear(composite);
    fmpz_mpoly_factor_clear(result, ring), fmpz_mpoly_clear(f, ring), fmpz_mpoly_ctx_clear(ring);
}

int main(void) {
    if (pfact_ctx_new(NULL, &context)) return 1;
    flint_rand_init(state);
    integers_and_primes();
    long_primes();
    extensions();
    fmpz_mpoly_rounds();
    fmpq_mpoly_rounds();
    nmod_mpoly_rounds();
    fq_nmod_mpoly_rounds();
    failures_leave_the_result();
    CHECK(pfact_ctx_memory_in_use(context) == 0);
    pfact_ctx_free(context);
    flint_rand_clear(state);
    flint_cleanup();
    return summary("flint " FLINT_VERSION);
}
