/*
 * Inline replacements for SACLIB's IUPFAC and IPFAC.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Each takes SACLIB's arguments after a context:
 *
 *     IPFAC(r, A, &s, &c, &L);   becomes   PFACT_IPFAC(NULL, r, A, &s, &c, &L);
 *
 * Ownership. The results are SACLIB's objects, for its garbage collector. Scratch space comes from
 *   malloc. No pointer is kept.
 * Nullness. A NULL `ctx` stands for a new default context. No other pointer may be NULL.
 * Errors. After a failure `s`, `c` and `L` are untouched. A = 0 and r < 1 are PFACT_ERR_ARGUMENT.
 *   pfact_ctx_message names any other cause, unless malloc failed.
 * Threading. SACLIB itself serves one thread.
 */
#ifndef PFACT_SACLIB_H
#define PFACT_SACLIB_H

#include "pfact_bridge.h"

#ifdef __cplusplus
extern "C" {
#endif
#include <saclib.h>
#ifdef __cplusplus
}
#endif

/*
 * ---- Conversions, which are not part of the interface ----
 *
 * An integer is one signed digit in base BETA, or a list of them from the lowest up. A polynomial
 * is 0, or a list of exponents and coefficients in its last variable from the leading term down.
 * That variable is pfact's first. Lists under construction are volatile, to stay on the stack,
 * where the garbage collector looks.
 */

static inline void pfact_saclib_add_integer(pfact_bridge *b, Word a) {
    size_t bit = 0;
    uint64_t *limbs;
    if (ISATOM(a)) {
        pfact_bridge_add_word(b, (uint64_t)abs(a), a < 0);
        return;
    }
    limbs = pfact_bridge_add(b, ((size_t)LENGTH(a) * BETALENGTH + 63) / 64, ISIGNF(a) < 0);
    for (; limbs && a != NIL; a = RED(a), bit += BETALENGTH) {
        uint64_t digit = (uint64_t)abs(FIRST(a));
        limbs[bit / 64] |= digit << bit % 64;
        if (bit % 64 + BETALENGTH > 64) limbs[bit / 64 + 1] |= digit >> (64 - bit % 64);
    }
}

static inline Word pfact_saclib_integer(pfact_limbs c) {
    volatile Word digits = NIL;
    if (c.len == 1 && c.limbs[0] < BETA) return c.negative ? -(Word)c.limbs[0] : (Word)c.limbs[0];
    for (size_t i = (64 * c.len + BETALENGTH - 1) / BETALENGTH; i-- > 0;) {
        size_t limb = i * BETALENGTH / 64, shift = i * BETALENGTH % 64;
        uint64_t above = shift > 0 && limb + 1 < c.len ? c.limbs[limb + 1] << (64 - shift) : 0;
        Word digit = (Word)((c.limbs[limb] >> shift | above) & BETA1);
        if (digit != 0 || digits != NIL) digits = COMP(c.negative ? -digit : digit, digits);
    }
    return digits;
}

/* Adds the terms of A, which is a polynomial in the variables from `variable` on. */
static inline void pfact_saclib_add(pfact_bridge *b, size_t variable, Word A) {
    if (variable == b->variables) {
        pfact_saclib_add_integer(b, A);
        return;
    }
    for (; A != 0 && A != NIL; A = RED(RED(A))) {
        pfact_bridge_set_exponent(b, variable, (uint64_t)FIRST(A));
        pfact_saclib_add(b, variable + 1, FIRST(RED(A)));
    }
}

/* Gathers the term last read with those that agree with it before `variable`. */
static inline Word pfact_saclib_gather(pfact_bridge *b, size_t variable, int *more) {
    volatile Word terms = NIL, coefficient;
    if (variable == b->variables) {
        coefficient = pfact_saclib_integer(b->coefficient);
        *more = pfact_bridge_next(b);
        return coefficient;
    }
    do {
        Word exponent = (Word)b->monomial[variable];
        coefficient = pfact_saclib_gather(b, variable + 1, more);
        terms = COMP(exponent, COMP(coefficient, terms));
    } while (*more && b->shared >= variable);
    return terms;
}

/* Factor `i` comes before those of a greater rank. It is never 0. */
static inline uint64_t pfact_saclib_rank(pfact_bridge *b, size_t i) {
    uint64_t multiplicity = pfact_bridge_read(b, i);
    size_t last = pfact_poly_len(b->reading) - 1, first = 0, count;
    int is_bare = last == 0;
    pfact_poly_exponents(b->reading, last, b->monomial, b->variables, &count);
    while (b->monomial[first] == 0) first++;
    return (uint64_t)(b->variables * (size_t)(1 + is_bare) - first) << 32 | multiplicity;
}

/* ---- The interface ---- */

/**
 * For a non-zero A in r variables, gives its sign s, its positive content c, and a list L of pairs
 * (e, B), with each B positive and irreducible, such that A = s * c * the product of all B^e.
 * As in SACLIB, L ascends by the last variable that occurs in B, except that for r > 1 the factors
 * that are bare variables come after the others. Within one last variable it ascends by e.
 */
static inline pfact_status PFACT_IPFAC(pfact_ctx *ctx, Word r, Word A, Word *s, Word *c, Word *L) {
    pfact_bridge b;
    if (r < 1 || A == 0) return PFACT_ERR_ARGUMENT;
    pfact_bridge_open(&b, ctx);
    pfact_bridge_declare(&b, (size_t)r);
    pfact_saclib_add(&b, 0, A);
    if (pfact_bridge_factor(&b)) {
        volatile Word pairs = NIL, factor;
        pfact_limbs content;
        /* Each pass puts the factors of one rank in front, and finds the next rank below. */
        for (uint64_t rank = UINT64_MAX, below; rank > 0; rank = below) {
            below = 0;
            for (size_t i = pfact_factors_len(b.factors); i-- > 0;) {
                uint64_t own = pfact_saclib_rank(&b, i);
                int more = own == rank && pfact_bridge_next(&b);
                if (own < rank && own > below) below = own;
                if (!more) continue;
                factor = pfact_saclib_gather(&b, 0, &more);
                pairs = COMP(LIST2((Word)pfact_factors_multiplicity(b.factors, i), factor), pairs);
            }
        }
        content = pfact_bridge_content(&b);
        *s = content.negative ? -1 : 1;
        content.negative = 0;
        *c = pfact_saclib_integer(content);
        *L = pairs;
    }
    return pfact_bridge_close(&b);
}

/** The same in one variable, so L ascends by e. */
static inline pfact_status PFACT_IUPFAC(pfact_ctx *ctx, Word A, Word *s, Word *c, Word *L) {
    return PFACT_IPFAC(ctx, 1, A, s, c, L);
}

#endif
