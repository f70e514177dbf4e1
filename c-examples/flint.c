/*
 * A replacement for FLINT's fmpz_poly_factor, compared with it on seeded random input:
 * cc flint.c $(pkg-config --cflags --libs pfact) -lflint -lgmp && ./a.out [ROUNDS]
 */
#include <stdio.h>
#include <stdlib.h>

#include <pfact_gmp.h>

#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

static pfact_status from_flint(pfact_ctx *ctx, const fmpz_poly_t f, pfact_poly **out) {
    size_t len = (size_t)fmpz_poly_length(f);
    pfact_limbs *views = flint_malloc((len + 1) * sizeof *views);
    uint64_t *small = flint_malloc((len + 1) * sizeof *small);
    for (size_t i = 0; i < len; i++) {
        fmpz c = f->coeffs[i];
        if (COEFF_IS_MPZ(c)) {
            views[i] = pfact_mpz_view(COEFF_TO_PTR(c));
        } else {
            small[i] = (uint64_t)FLINT_ABS(c);
            views[i] = (pfact_limbs){&small[i], 1, c < 0};
        }
    }
    pfact_status status = pfact_poly_from_limbs(ctx, views, len, out);
    flint_free(small);
    flint_free(views);
    return status;
}

static void to_flint(fmpz_poly_t out, const pfact_poly *f, mpz_t z) {
    slong len = (slong)pfact_poly_len(f);
    fmpz_poly_fit_length(out, len);
    for (slong i = 0; i < len; i++) {
        pfact_poly_coefficient_mpz(f, (size_t)i, z);
        fmpz_set_mpz(out->coeffs + i, z);
    }
    _fmpz_poly_set_length(out, len);
}

/*
 * As fmpz_poly_factor: sets `result` to the signed content of `f` and its primitive irreducible
 * factors with their exponents. Where FLINT would abort, it returns an error and leaves `result`.
 */
pfact_status pfact_fmpz_poly_factor(pfact_ctx *ctx, fmpz_poly_factor_t result, const fmpz_poly_t f) {
    pfact_poly *input = NULL;
    pfact_factors *factors = NULL;
    pfact_int *content = NULL, *one = NULL;

    pfact_status status = from_flint(ctx, f, &input);
    if (!status) status = pfact_factor(ctx, input, &factors);
    if (!status) status = pfact_factors_content(ctx, factors, &content, &one);
    if (!status) {
        mpz_t z;
        mpz_init(z);
        pfact_int_to_mpz(content, z);
        fmpz_set_mpz(&result->c, z);
        size_t count = pfact_factors_len(factors);
        fmpz_poly_factor_fit_length(result, (slong)count);
        for (size_t i = 0; i < count; i++) {
            to_flint(result->p + i, pfact_factors_poly(factors, i), z);
            result->exp[i] = (slong)pfact_factors_multiplicity(factors, i);
        }
        result->num = (slong)count;
        mpz_clear(z);
    }

    pfact_int_free(one);
    pfact_int_free(content);
    pfact_factors_free(factors);
    pfact_poly_free(input);
    return status;
}

/* FLINT promises no order. */
static int agree(const fmpz_poly_factor_t ours, const fmpz_poly_factor_t theirs) {
    if (!fmpz_equal(&ours->c, &theirs->c) || ours->num != theirs->num) return 0;
    for (slong i = 0; i < theirs->num; i++) {
        slong j = 0;
        while (j < ours->num && !fmpz_poly_equal(ours->p + j, theirs->p + i)) j++;
        if (j == ours->num || ours->exp[j] != theirs->exp[i]) return 0;
    }
    return 1;
}

/* Dense and sparse parts, polynomials in x^k, cyclotomic and Swinnerton-Dyer ones. */
static void random_part(fmpz_poly_t g, flint_rand_t state) {
    fmpz_t shift;
    fmpz_init_set_si(shift, (slong)n_randint(state, 5) - 2);
    switch (n_randint(state, 8)) {
    case 0:
        fmpz_poly_cyclotomic(g, 1 + n_randint(state, 40));
        fmpz_poly_taylor_shift(g, g, shift);
        break;
    case 1:
        fmpz_poly_swinnerton_dyer(g, 1 + n_randint(state, 4));
        fmpz_poly_taylor_shift(g, g, shift);
        break;
    case 2:
        fmpz_poly_randtest_not_zero(g, state, 4, 8);
        fmpz_poly_inflate(g, g, 2 + n_randint(state, 5));
        break;
    case 3:
        fmpz_poly_randtest_not_zero(g, state, 2 + n_randint(state, 8), 1 + n_randint(state, 400));
        break;
    default:
        fmpz_poly_randtest_not_zero(g, state, 2 + n_randint(state, 12), 1 + n_randint(state, 40));
    }
    if (n_randint(state, 6) == 0) fmpz_poly_pow(g, g, 2 + n_randint(state, 2));
    fmpz_clear(shift);
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 1000, failed = 0;
    pfact_ctx *ctx;
    if (pfact_ctx_new(NULL, &ctx) != PFACT_OK) return 1;
    flint_rand_t state;
    flint_randinit(state);
    fmpz_poly_t f, g;
    fmpz_poly_init(f);
    fmpz_poly_init(g);

    for (int round = 0; round < rounds; round++) {
        fmpz_poly_set_si(f, round); /* The first round factors zero. */
        for (ulong parts = n_randint(state, 6); parts > 0; parts--) {
            random_part(g, state);
            fmpz_poly_mul(f, f, g);
        }
        fmpz_poly_factor_t ours, theirs;
        fmpz_poly_factor_init(ours);
        fmpz_poly_factor_init(theirs);
        fmpz_poly_factor(theirs, f);
        if (pfact_fmpz_poly_factor(ctx, ours, f) != PFACT_OK || !agree(ours, theirs)) {
            failed++;
            printf("round %d differs (%s): ", round, pfact_ctx_message(ctx));
            fmpz_poly_print_pretty(f, "x");
            printf("\n");
        }
        fmpz_poly_factor_clear(ours);
        fmpz_poly_factor_clear(theirs);
    }

    fmpz_poly_clear(f);
    fmpz_poly_clear(g);
    flint_randclear(state);
    pfact_ctx_free(ctx);
    printf("flint: %d passed, %d failed\n", rounds - failed, failed);
    return failed != 0;
}
