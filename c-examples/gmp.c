/* mpz_t in and out by limbs: cc gmp.c $(pkg-config --cflags --libs pfact) -lgmp */
#include <stdio.h>

#include <pfact_gmp.h>

int main(void) {
    /* f = -6*(a*x - b)*(a*x + b), for a = 2^70 and b = 3^50. */
    mpz_t a, b, c[3], z;
    mpz_inits(a, b, c[0], c[1], c[2], z, NULL);
    mpz_ui_pow_ui(a, 2, 70);
    mpz_ui_pow_ui(b, 3, 50);
    mpz_mul(c[0], b, b);
    mpz_mul_si(c[0], c[0], 6);
    mpz_mul(c[2], a, a);
    mpz_mul_si(c[2], c[2], -6);

    pfact_ctx *ctx;
    pfact_poly *f = NULL;
    pfact_factors *factors = NULL, *modular = NULL;
    pfact_int *numerator = NULL, *denominator = NULL, *p = NULL;
    if (pfact_ctx_new(NULL, &ctx) != PFACT_OK) return 1;

    pfact_status status = pfact_poly_from_mpz(ctx, c[0], 3, &f);
    if (!status) status = pfact_factor(ctx, f, &factors);
    if (!status) status = pfact_factors_content(ctx, factors, &numerator, &denominator);
    if (!status) status = pfact_int_to_mpz(numerator, z);
    if (!status) gmp_printf("content %Zd\n", z);
    for (size_t i = 0; !status && i < pfact_factors_len(factors); i++) {
        const pfact_poly *factor = pfact_factors_poly(factors, i);
        for (size_t power = 0; !status && power < pfact_poly_len(factor); power++) {
            status = pfact_poly_coefficient_mpz(factor, power, z);
            gmp_printf("factor %zu, x^%zu: %Zd\n", i, power, z);
        }
    }

    mpz_nextprime(z, a);
    if (!status) status = pfact_int_from_mpz(ctx, z, &p);
    if (!status) status = pfact_factor_mod(ctx, f, p, &modular);
    if (!status) gmp_printf("%zu factors modulo %Zd\n", pfact_factors_len(modular), z);
    if (status) fprintf(stderr, "%s\n", pfact_ctx_message(ctx));

    pfact_factors_free(modular);
    pfact_int_free(p);
    pfact_int_free(numerator);
    pfact_int_free(denominator);
    pfact_factors_free(factors);
    pfact_poly_free(f);
    pfact_ctx_free(ctx);
    mpz_clears(a, b, c[0], c[1], c[2], z, NULL);
    return status != PFACT_OK;
}
