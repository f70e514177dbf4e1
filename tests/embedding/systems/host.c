/* Factors over the system's heap. It needs none of the system's headers. */
#include <pfact.h>

int main(void) {
    static const char text[] = "x^9 - 5*x^6 + 3*x^5 + 7*x^4 - 15*x^2 - 35*x";
    pfact_ctx *ctx;
    pfact_poly *f;
    pfact_factors *factors;
    if (pfact_ctx_new(NULL, &ctx) || pfact_poly_parse(ctx, text, sizeof text - 1, &f) ||
        pfact_factor(ctx, f, &factors) || pfact_factors_len(factors) != 3)
        return 1;
    pfact_factors_free(factors);
    pfact_poly_free(f);
    pfact_ctx_free(ctx);
    return 0;
}
