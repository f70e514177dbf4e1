/* Factoring with no heap and no C library. docs/embedding.md has the commands that run it. */
#include <pfact.h>

#include "board.h"

int main(void) {
    static unsigned char buffer[64 * 1024];
    static const char text[] = "x^9 - 5*x^6 + 3*x^5 + 7*x^4 - 15*x^2 - 35*x";
    char line[200];
    size_t len;
    pfact_ctx *ctx;
    pfact_poly *f = NULL;
    pfact_factors *factors = NULL;

    pfact_status status = pfact_ctx_new_in(buffer, sizeof buffer, &ctx);
    if (!status) status = pfact_poly_parse(ctx, text, sizeof text - 1, &f);
    if (!status) status = pfact_factor(ctx, f, &factors);
    if (!status)
        status = pfact_factors_print(ctx, factors, PFACT_FORMAT_EXPRESSION, line, sizeof line, &len);
    board_write(status ? pfact_ctx_message(ctx) : line);
    board_write("\n");

    pfact_factors_free(factors);
    pfact_poly_free(f);
    pfact_ctx_free(ctx);
    return status != PFACT_OK;
}
