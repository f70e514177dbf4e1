/* pfact_gmp.h against decimal text, at every length up to a few limbs. */
#include "tally.h"

#include <pfact_gmp.h>

int main(void) {
    pfact_ctx *ctx;
    gmp_randstate_t state;
    mpz_t c[3], back;
    char ours[512], theirs[512];
    size_t len;
    if (pfact_ctx_new(NULL, &ctx)) return 1;
    gmp_randinit_default(state);
    mpz_inits(c[0], c[1], c[2], back, NULL);

    ROUNDS(600) {
        pfact_int *n = NULL;
        pfact_poly *f = NULL;
        mpz_rrandomb(c[0], state, (mp_bitcnt_t)round_number / 2);
        if (round_number % 2) mpz_neg(c[0], c[0]);
        mpz_mul_si(c[2], c[0], -3);

        CHECK(!pfact_int_from_mpz(ctx, c[0], &n) && !pfact_int_print(ctx, n, ours, sizeof ours, &len));
        CHECK(strcmp(ours, mpz_get_str(theirs, 10, c[0])) == 0);
        CHECK(!pfact_int_to_mpz(n, back) && mpz_cmp(back, c[0]) == 0);

        CHECK(!pfact_poly_from_mpz(ctx, c[0], 3, &f));
        CHECK(pfact_poly_len(f) == (mpz_sgn(c[0]) ? 3 : 0));
        for (size_t i = 0; i < pfact_poly_len(f); i++)
            CHECK(!pfact_poly_coefficient_mpz(f, i, back) && mpz_cmp(back, c[i]) == 0);
        CHECK(pfact_poly_coefficient_mpz(f, 3, back) == PFACT_ERR_ARGUMENT);
        CHECK(pfact_int_to_mpz(n, NULL) == PFACT_ERR_ARGUMENT);
#if PFACT_GMP_VIEWS
        uint64_t room[8];
        pfact_limbs view = pfact_mpz_view(c[0]), copy = pfact_mpz_copy(c[0], room);
        CHECK(view.len == copy.len && view.negative == copy.negative &&
              memcmp(view.limbs, copy.limbs, 8 * view.len) == 0);
#endif
        pfact_poly_free(f);
        pfact_int_free(n);
    }

    pfact_int *n;
    pfact_poly *f;
    CHECK(pfact_int_from_mpz(ctx, NULL, &n) == PFACT_ERR_ARGUMENT && !n);
    CHECK(pfact_int_from_mpz(ctx, back, NULL) == PFACT_ERR_ARGUMENT);
    CHECK(pfact_poly_from_mpz(ctx, NULL, 1, &f) == PFACT_ERR_ARGUMENT && !f);
    CHECK(pfact_poly_from_mpz(NULL, c[0], 1, &f) == PFACT_ERR_ARGUMENT && !f);
    CHECK(pfact_int_to_mpz(NULL, back) == PFACT_ERR_ARGUMENT);
    CHECK(pfact_ctx_memory_in_use(ctx) == 0);

    mpz_clears(c[0], c[1], c[2], back, NULL);
    gmp_randclear(state);
    pfact_ctx_free(ctx);
    snprintf(ours, sizeof ours, "gmp, %d-bit limbs%s", GMP_LIMB_BITS, PFACT_GMP_VIEWS ? "" : ", copied");
    return summary(ours);
}
