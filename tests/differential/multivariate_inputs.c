#include "multivariate_inputs.h"

enum shape {
    PLAIN,
    DENSE,
    NORM,
    POWER_DIFFERENCE,
    INFLATED,
    HOMOGENEOUS,
    SHARED_LEAD,
    VANISHING_LEAD,
    LARGE_COEFFICIENTS,
    MANY_VARIABLES,
    HIGH_DEGREE,
    COMPOSED,
    MANY_FACTORS,
    SPARSE,
    FULL_TRIANGLE,
    SHAPES
};

static const uint64_t MODULI[] = {
    0, 2, 0, 3, 0, 5, 2, 7, 0, 101, 3, 257, 0, 65521, 2147483647, 4294967311, 18446744073709551557u,
};

static uint64_t word(input *in) {
    uint64_t z = in->state += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

static ulong between(input *in, ulong low, ulong high) { return low + word(in) % (high - low + 1); }

/* Terms of total degree from `low` to `high`, with coefficients of up to `bits` bits. */
static void random_poly(input *in, fmpz_mpoly_t f, ulong terms, ulong low, ulong high, ulong bits) {
    fmpz_t c;
    fmpz_init(c);
    fmpz_mpoly_zero(f, in->ring);
    while (terms--) {
        ulong exponents[MOST_VARIABLES] = {0};
        for (ulong left = between(in, low, high); left > 0;) {
            ulong share = between(in, 1, left);
            exponents[between(in, 0, in->variables - 1)] += share;
            left -= share;
        }
        fmpz_zero(c);
        for (ulong bit = 0; bit < bits; bit++)
            if (word(in) & 1) fmpz_setbit(c, bit);
        fmpz_add_ui(c, c, 1);
        if (word(in) & 1) fmpz_neg(c, c);
        fmpz_mpoly_set_coeff_fmpz_ui(f, c, exponents, in->ring);
    }
    fmpz_clear(c);
}

/* f = f^k - c g^k */
static void power_difference(input *in, fmpz_mpoly_t f, fmpz_mpoly_t g, ulong k, slong c) {
    fmpz_mpoly_pow_ui(f, f, k, in->ring);
    fmpz_mpoly_pow_ui(g, g, k, in->ring);
    fmpz_mpoly_scalar_mul_si(g, g, c, in->ring);
    fmpz_mpoly_sub(f, f, g, in->ring);
}

/* The product of t ± √a ± √b, whose images split modulo every prime. */
static void norm(input *in, fmpz_mpoly_t t, fmpz_mpoly_t a, fmpz_mpoly_t b) {
    random_poly(in, t, 2, 0, 2, 1);
    random_poly(in, a, between(in, 1, 2), 0, between(in, 0, 2), 2);
    random_poly(in, b, between(in, 1, 2), 0, between(in, 0, 2), 2);
    fmpz_mpoly_mul(t, t, t, in->ring);
    fmpz_mpoly_sub(t, t, a, in->ring);
    fmpz_mpoly_sub(t, t, b, in->ring);
    fmpz_mpoly_mul(t, t, t, in->ring);
    fmpz_mpoly_mul(a, a, b, in->ring);
    fmpz_mpoly_scalar_mul_si(a, a, 4, in->ring);
    fmpz_mpoly_sub(t, t, a, in->ring);
}

/* f = lead x^3 + f */
static void add_lead(input *in, fmpz_mpoly_t f, const fmpz_mpoly_t lead, fmpz_mpoly_t scratch) {
    fmpz_mpoly_gen(scratch, 0, in->ring);
    fmpz_mpoly_pow_ui(scratch, scratch, 3, in->ring);
    fmpz_mpoly_mul(scratch, scratch, lead, in->ring);
    fmpz_mpoly_add(f, f, scratch, in->ring);
}

static void random_factor(input *in, fmpz_mpoly_t f, enum shape shape, const fmpz_mpoly_t shared) {
    fmpz_mpoly_t a, b;
    fmpz_mpoly_init(a, in->ring);
    fmpz_mpoly_init(b, in->ring);
    ulong degree = between(in, 1, 5), terms = between(in, 2, 6);
    switch (shape) {
    case DENSE: random_poly(in, f, 60, 0, in->variables == 2 ? 2 * degree : 3, 3); break;
    case NORM: norm(in, f, a, b); break;
    case POWER_DIFFERENCE:
        random_poly(in, f, 2, 0, 2, 1);
        random_poly(in, a, 2, 0, 2, 1);
        power_difference(in, f, a, between(in, 2, 4), (slong)between(in, 0, 6) - 4);
        break;
    case HOMOGENEOUS: random_poly(in, f, terms, degree, degree, 2); break;
    case SHARED_LEAD:
        random_poly(in, f, terms, 0, 3, 3);
        random_poly(in, a, between(in, 1, 2), 0, 2, 1);
        fmpz_mpoly_mul(a, a, shared, in->ring);
        add_lead(in, f, a, b);
        break;
    case VANISHING_LEAD:
        random_poly(in, f, terms, 0, 4, 2);
        fmpz_mpoly_one(a, in->ring);
        for (slong root = -1; root <= 3; root++) {
            fmpz_mpoly_gen(b, 1, in->ring);
            fmpz_mpoly_sub_si(b, b, root, in->ring);
            fmpz_mpoly_mul(a, a, b, in->ring);
        }
        add_lead(in, f, a, b);
        break;
    case LARGE_COEFFICIENTS: random_poly(in, f, terms, 0, degree, between(in, 20, 250)); break;
    case HIGH_DEGREE: random_poly(in, f, between(in, 2, 4), 0, 40, 2); break;
    case COMPOSED:
        random_poly(in, a, between(in, 1, 3), 0, 2, 1);
        fmpz_mpoly_one(f, in->ring);
        while (degree--) {
            fmpz_mpoly_mul(f, f, a, in->ring);
            fmpz_mpoly_add_si(f, f, (slong)between(in, 0, 2) - 1, in->ring);
        }
        break;
    case MANY_FACTORS: random_poly(in, f, 3, 0, between(in, 1, 2), 1); break;
    case SPARSE: random_poly(in, f, between(in, 3, 16), 0, 9, between(in, 0, 70)); break;
    case FULL_TRIANGLE: random_poly(in, f, 900, 0, between(in, 12, 20), 3); break;
    case INFLATED: random_poly(in, f, between(in, 2, 4), 0, 2, between(in, 0, 2)); break;
    default: random_poly(in, f, terms, 0, degree, between(in, 0, 6));
    }
    fmpz_mpoly_clear(a, in->ring);
    fmpz_mpoly_clear(b, in->ring);
}

static void inflate(input *in) {
    fmpz shifts[MOST_VARIABLES] = {0}, strides[MOST_VARIABLES];
    for (slong v = 0; v < in->variables; v++) strides[v] = between(in, 1, 6);
    fmpz_mpoly_inflate(in->f, in->f, shifts, strides, in->ring);
    fmpz_mpoly_inflate(in->g, in->g, shifts, strides, in->ring);
}

void input_init(input *in, uint64_t seed) {
    enum shape shape = seed % SHAPES;
    in->state = seed;
    in->modulus = MODULI[seed % (sizeof MODULI / sizeof *MODULI)];
    in->variables = shape == MANY_VARIABLES ? between(in, 6, MOST_VARIABLES)
                    : shape == FULL_TRIANGLE ? 2
                    : shape == SPARSE       ? between(in, 4, 6)
                    : shape == HIGH_DEGREE  ? between(in, 2, 3)
                                            : between(in, 2, 4);
    fmpz_mpoly_ctx_init(in->ring, in->variables, ORD_LEX);
    fmpz_mpoly_t factor, shared;
    fmpz_mpoly_struct *all[] = {in->f, in->g, factor, shared};
    for (int i = 0; i < 4; i++) {
        fmpz_mpoly_init(all[i], in->ring);
        fmpz_mpoly_one(all[i], in->ring);
    }
    random_poly(in, shared, 2, 0, 2, 1);
    int is_costly = shape == NORM || shape == HIGH_DEGREE || shape == SPARSE || shape == FULL_TRIANGLE;
    random_factor(in, in->g, shape, shared);
    for (ulong left = between(in, 1, shape == MANY_FACTORS ? 9 : 3 - is_costly); left; left--) {
        random_factor(in, factor, shape, shared);
        if (word(in) & 1) fmpz_mpoly_mul(in->g, in->g, factor, in->ring);
        if (!is_costly && between(in, 0, 4) == 0 && fmpz_mpoly_length(factor, in->ring) < 12)
            fmpz_mpoly_pow_ui(factor, factor, between(in, 2, 4), in->ring);
        if (fmpz_mpoly_length(in->f, in->ring) < 1000) fmpz_mpoly_mul(in->f, in->f, factor, in->ring);
    }
    if (shape == INFLATED) inflate(in);
    fmpz_mpoly_clear(factor, in->ring);
    fmpz_mpoly_clear(shared, in->ring);
}
