/* A first program: cc factor.c $(pkg-config --cflags --libs pfact) && ./a.out '2*x^4 - 2' */
#include <pfact.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The first call asks for the length, and the second writes the text. */
static pfact_status print_factor(pfact_ctx *ctx, const pfact_poly *f, size_t multiplicity) {
    size_t len;
    pfact_status status = pfact_poly_print(ctx, f, PFACT_FORMAT_EXPRESSION, NULL, 0, &len);
    if (status != PFACT_ERR_RANGE) return status;
    char *text = malloc(len + 1);
    if (!text) return PFACT_ERR_MEMORY;
    status = pfact_poly_print(ctx, f, PFACT_FORMAT_EXPRESSION, text, len + 1, &len);
    if (status == PFACT_OK) printf("%s, multiplicity %zu\n", text, multiplicity);
    free(text);
    return status;
}

int main(int argc, char **argv) {
    const char *text = argc > 1 ? argv[1] : "2*x^4 - 2";
    pfact_ctx *ctx;
    pfact_poly *f = NULL;
    pfact_factors *factors = NULL;
    if (pfact_ctx_new(NULL, &ctx) != PFACT_OK) return 1;

    pfact_status status = pfact_poly_parse(ctx, text, strlen(text), &f);
    if (status == PFACT_OK) status = pfact_factor(ctx, f, &factors);
    for (size_t i = 0; status == PFACT_OK && i < pfact_factors_len(factors); i++)
        status = print_factor(ctx, pfact_factors_poly(factors, i),
                              pfact_factors_multiplicity(factors, i));
    if (status != PFACT_OK)
        fprintf(stderr, "%s: %s\n", pfact_status_string(status), pfact_ctx_message(ctx));

    pfact_factors_free(factors);
    pfact_poly_free(f);
    pfact_ctx_free(ctx);
    return status != PFACT_OK;
}
