/* No heap: the context and everything it makes live in one static buffer. */
#include <pfact.h>
#include <stdio.h>
#include <string.h>

static unsigned char buffer[32 * 1024];

static pfact_status show(pfact_ctx *ctx, const char *text) {
    pfact_poly *f = NULL;
    pfact_factors *factors = NULL;
    char line[256];
    size_t len;

    pfact_status status = pfact_poly_parse(ctx, text, strlen(text), &f);
    if (status == PFACT_OK) status = pfact_factor(ctx, f, &factors);
    if (status == PFACT_OK)
        status = pfact_factors_print(ctx, factors, PFACT_FORMAT_EXPRESSION, line, sizeof line, &len);
    printf("%s: %s\n", text, status == PFACT_OK ? line : pfact_status_string(status));

    pfact_factors_free(factors);
    pfact_poly_free(f);
    return status;
}

int main(void) {
    pfact_ctx *ctx;
    if (pfact_ctx_new_in(buffer, sizeof buffer, &ctx) != PFACT_OK) return 1;

    /* What does not fit is an error, and the context goes on working. */
    int ok = show(ctx, "x^100000 + x + 1") == PFACT_ERR_MEMORY &&
             show(ctx, "x^8 + 3*x^5 - x^4 + 2*x^2 - 2*x") == PFACT_OK;

    pfact_ctx_free(ctx);
    return !ok;
}
