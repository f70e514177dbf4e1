/* The least program that factors, whose size the small build holds down. */
#include <pfact.h>

int main(void) {
    static unsigned char buffer[64 * 1024];
    static const int64_t coefficients[] = {-1, 0, 0, 0, 0, 0, 1};
    pfact_ctx *ctx;
    pfact_poly *f;
    pfact_factors *factors;
    return pfact_ctx_new_in(buffer, sizeof buffer, &ctx) ||
           pfact_poly_from_i64(ctx, coefficients, 7, &f) || pfact_factor(ctx, f, &factors) ||
           pfact_factors_len(factors) != 4;
}
