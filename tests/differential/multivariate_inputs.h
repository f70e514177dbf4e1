/* Seeded inputs of many shapes. */
#include <stdint.h>

#include <flint/fmpz_mpoly.h>

enum { MOST_VARIABLES = 12 };

typedef struct {
    uint64_t state;
    uint64_t modulus; /* 0 for Z */
    slong variables;
    fmpz_mpoly_ctx_t ring;
    /* Two products with a common factor, not yet reduced by the modulus. */
    fmpz_mpoly_t f, g;
} input;

void input_init(input *in, uint64_t seed);
