/*
 * A replacement for SACLIB's IUPFAC, compared with it on seeded random input:
 * cc saclib.c $(pkg-config --cflags --libs pfact saclib) && ./a.out [ROUNDS]
 *
 * A SACLIB integer is one signed digit in base 2^29, or a list of them from the lowest up. A
 * polynomial is 0, or a list of exponents and coefficients from the leading term down.
 */
#include <pfact.h>
#include <stdio.h>
#include <stdlib.h>

#include <saclib.h>

static size_t limb_count(Word a) {
    return (size_t)(ISATOM(a) ? 1 : LENGTH(a)) * BETALENGTH / 64 + 2;
}

/* `limbs` holds limb_count(a) zeros. */
static pfact_limbs pack(Word a, uint64_t *limbs) {
    pfact_limbs view = {limbs, limb_count(a), ISIGNF(a) < 0};
    size_t bit = 0;
    for (Word rest = ISATOM(a) ? LIST1(a) : a; rest != NIL; rest = RED(rest), bit += BETALENGTH) {
        uint64_t digit = (uint64_t)abs(FIRST(rest));
        limbs[bit / 64] |= digit << bit % 64;
        if (bit % 64 + BETALENGTH > 64) limbs[bit / 64 + 1] |= digit >> (64 - bit % 64);
    }
    return view;
}

static Word unpack(int negative, const uint64_t *limbs, size_t len) {
    Word digits = NIL;
    for (size_t i = (64 * len + BETALENGTH - 1) / BETALENGTH; i-- > 0;) {
        size_t limb = i * BETALENGTH / 64, shift = i * BETALENGTH % 64;
        uint64_t bits = limbs[limb] >> shift;
        if (shift > 0 && limb + 1 < len) bits |= limbs[limb + 1] << (64 - shift);
        Word digit = (Word)(bits & BETA1);
        if (digit != 0 || digits != NIL) digits = COMP(negative ? -digit : digit, digits);
    }
    return digits == NIL ? 0 : RED(digits) == NIL ? FIRST(digits) : digits;
}

static pfact_status from_saclib(pfact_ctx *ctx, Word A, pfact_poly **out) {
    size_t len = (size_t)PDEG(A) + 1, total = 0;
    for (Word term = A; term != NIL; term = RED2(term)) total += limb_count(SECOND(term));
    pfact_limbs *views = calloc(len, sizeof *views);
    uint64_t *limbs = calloc(total, sizeof *limbs), *next = limbs;
    pfact_status status = PFACT_ERR_MEMORY;
    if (views && limbs) {
        for (Word term = A; term != NIL; term = RED2(term)) {
            views[FIRST(term)] = pack(SECOND(term), next);
            next += views[FIRST(term)].len;
        }
        status = pfact_poly_from_limbs(ctx, views, len, out);
    }
    free(limbs);
    free(views);
    return status;
}

static pfact_status to_saclib(const pfact_poly *f, Word *out) {
    Word terms = NIL;
    for (size_t power = 0; power < pfact_poly_len(f); power++) {
        int negative;
        size_t len;
        pfact_poly_coefficient_limbs(f, power, &negative, NULL, 0, &len);
        if (len == 0) continue;
        uint64_t *limbs = malloc(len * sizeof *limbs);
        if (!limbs) return PFACT_ERR_MEMORY;
        pfact_poly_coefficient_limbs(f, power, &negative, limbs, len, &len);
        terms = COMP2((Word)power, unpack(negative, limbs, len), terms);
        free(limbs);
    }
    *out = terms;
    return PFACT_OK;
}

/*
 * As IUPFAC: for a non-zero A, gives its sign s, its content c, and the list L of pairs (e, B) in
 * ascending order of e, with each B positive and irreducible and A = s * c * product of B^e.
 */
pfact_status PFACT_IUPFAC(pfact_ctx *ctx, Word A, Word *s, Word *c, Word *L) {
    pfact_poly *f = NULL;
    pfact_factors *factors = NULL;
    if (A == 0) return PFACT_ERR_ARGUMENT;
    pfact_status status = from_saclib(ctx, A, &f);
    if (!status) status = pfact_factor(ctx, f, &factors);

    /* The content is the leading coefficient less those of the factors. */
    Word content = PLDCF(A), pairs = NIL;
    for (Word e = PDEG(A); !status && e > 0; e--) {
        for (size_t i = pfact_factors_len(factors); !status && i-- > 0;) {
            Word B;
            if (pfact_factors_multiplicity(factors, i) != (size_t)e) continue;
            status = to_saclib(pfact_factors_poly(factors, i), &B);
            if (status) break;
            content = IQ(content, IEXP(PLDCF(B), e));
            pairs = COMP(LIST2(e, B), pairs);
        }
    }
    if (!status) *s = ISIGNF(content), *c = IABSF(content), *L = pairs;

    pfact_factors_free(factors);
    pfact_poly_free(f);
    return status;
}

/* Factors of equal multiplicity may come in any order. */
static int agree(Word ours, Word theirs) {
    Word rest = ours;
    if (LENGTH(ours) != LENGTH(theirs)) return 0;
    for (; theirs != NIL; theirs = RED(theirs), rest = RED(rest))
        if (FIRST(FIRST(rest)) != FIRST(FIRST(theirs)) || !MEMBER(FIRST(theirs), ours)) return 0;
    return 1;
}

/* SACLIB's generator starts from the same seed in every run. */
static Word below(Word bound) { return abs(IRAND(20)) % bound; }

static Word random_product(void) {
    Word A = LIST2(0, ISUM(IPROD(IRAND(1 + below(70)), 2), 1));
    for (Word parts = below(5); parts > 0; parts--) {
        Word B = IPRAN(1, 2 + below(below(4) ? 20 : 150), RNRED(3, 4), LIST1(1 + below(7)));
        if (B != 0) A = IPPROD(1, A, IPEXP(1, B, below(5) ? 1 : 2 + below(2)));
    }
    return A;
}

/* SACLIB's own `main` starts its garbage collector and calls this. */
int sacMain(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 1000, failed = 0;
    pfact_ctx *ctx;
    if (pfact_ctx_new(NULL, &ctx) != PFACT_OK) exit(1);

    for (int round = 0; round < rounds; round++) {
        Word A = random_product(), s, c, L, our_s = 0, our_c = 0, our_L = NIL;
        IUPFAC(A, &s, &c, &L);
        if (PFACT_IUPFAC(ctx, A, &our_s, &our_c, &our_L) != PFACT_OK || our_s != s ||
            !EQUAL(our_c, c) || !agree(our_L, L)) {
            failed++;
            printf("round %d differs (%s): ", round, pfact_ctx_message(ctx));
            OWRITE(A);
            SWRITE("\n");
        }
    }

    pfact_ctx_free(ctx);
    printf("saclib: %d passed, %d failed\n", rounds - failed, failed);
    exit(failed != 0);
}
