/* FLINT's types in and out: cc flint.c $(pkg-config --cflags --libs pfact) -lflint -lgmp */
#include <stdio.h>

#include <pfact_flint.h>

int main(void) {
    const char *names[] = {"x", "y"};
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t f;
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_ctx_init(ring, 2, ORD_DEGREVLEX);
    fmpz_mpoly_init(f, ring);
    fmpz_mpoly_factor_init(factors, ring);
    fmpz_mpoly_set_str_pretty(f, "6*x^2 - 6*y^4", names, ring);

    /* In place of fmpz_mpoly_factor(factors, f, ring). */
    pfact_status status = pfact_fmpz_mpoly_factor(NULL, factors, f, ring);
    if (status) fprintf(stderr, "%s\n", pfact_status_string(status));
    else fmpz_mpoly_factor_print_pretty(factors, names, ring), puts("");

    fmpz_mpoly_factor_clear(factors, ring);
    fmpz_mpoly_clear(f, ring);
    fmpz_mpoly_ctx_clear(ring);
    return status != PFACT_OK;
}
