/* Links pfact beside another Rust library and libm, and uses all three. */
#include <errno.h>
#include <math.h>
#include <pfact.h>

int neighbour_survives_a_panic(void);

int main(void) {
    volatile double minus_one = -1, zero = 0;
    pfact_ctx *ctx;
    pfact_poly *f;
    pfact_factors *factors;
    if (pfact_ctx_new(NULL, &ctx) || pfact_poly_parse(ctx, "x^6 - 1", 7, &f) ||
        pfact_factor(ctx, f, &factors) || pfact_factors_len(factors) != 4)
        return 1;
    /* The C library's functions set errno; the copies in a raw Rust archive do not. */
    errno = 0;
    if (!isnan(sqrt(minus_one)) || errno != EDOM) return 2;
    errno = 0;
    if (!isnan(fmod(minus_one, zero)) || errno != EDOM) return 3;
    return neighbour_survives_a_panic() ? 0 : 4;
}
