/*
 * Inline replacements for the factor functions of FLINT 2.9 and 3.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Each has FLINT's name after `pfact_`, and FLINT's arguments after a context:
 *
 *     fmpz_poly_factor(result, f);   becomes   pfact_fmpz_poly_factor(NULL, result, f);
 *
 * Ownership. `result` must be initialised; what it held is replaced. It stays the caller's, and
 *   grows through FLINT's allocator. Scratch space comes from malloc. No pointer is kept.
 * Nullness. A NULL `ctx` stands for a new default context. Only it and `lead` may be NULL.
 * Errors. PFACT_OK, which is 0, means success, whereas FLINT's mpoly functions return 1. After a
 *   failure `result` and `lead` are untouched. A modulus that is not prime is PFACT_ERR_ARGUMENT.
 *   pfact_ctx_message names the cause, unless malloc failed or an exponent passed 2^32.
 * Threading. As in pfact.h: a context serves one thread at a time.
 * Results. Factors are primitive with a positive leading coefficient over Z and Q, and monic over
 *   a finite field, in the monomial order of the ring. Zero and constants have no factors. As in
 *   FLINT, the order of the factors is not specified.
 */
#ifndef PFACT_FLINT_H
#define PFACT_FLINT_H

#include "pfact_bridge.h"

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_mpoly_factor.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mpoly.h>
#include <flint/fq_nmod_mpoly_factor.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_poly_factor.h>
#include <flint/mpoly.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#if FLINT_BITS != 64 && defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "pfact_flint.h takes two 32-bit limbs for one of 64 bits, which needs a little-endian CPU"
#endif

/* ---- Conversions, which are not part of the interface ---- */

static inline void pfact_flint_add(pfact_bridge *b, const fmpz_t c) {
    size_t len;
    uint64_t *limbs;
    fmpz_t magnitude;
    if (!COEFF_IS_MPZ(*c)) {
        pfact_bridge_add_word(b, (uint64_t)FLINT_ABS(*c), *c < 0);
        return;
    }
    len = (fmpz_bits(c) + 63) / 64;
    limbs = pfact_bridge_add(b, len, fmpz_sgn(c) < 0);
    if (!limbs) return;
    fmpz_init(magnitude);
    fmpz_abs(magnitude, c);
    fmpz_get_ui_array((ulong *)limbs, (slong)len * (64 / FLINT_BITS), magnitude);
    fmpz_clear(magnitude);
}

static inline void pfact_flint_set(fmpz_t out, pfact_limbs c) {
    if (c.len == 0) fmpz_zero(out);
    else fmpz_set_ui_array(out, (const ulong *)c.limbs, (slong)c.len * (64 / FLINT_BITS));
    if (c.negative) fmpz_neg(out, out);
}

static inline void pfact_flint_prime(pfact_bridge *b, ulong p) {
    pfact_bridge_add_word(b, p, 0);
    pfact_bridge_take_prime(b);
}

static inline void pfact_flint_extension(pfact_bridge *b, const fq_nmod_ctx_t field) {
    const nmod_poly_struct *defining = fq_nmod_ctx_modulus(field);
    pfact_flint_prime(b, defining->mod.n);
    for (slong i = 0; i < defining->length; i++) pfact_bridge_add_word(b, defining->coeffs[i], 0);
    b->defining = pfact_bridge_take_poly(b);
}

/* Adds `element` times the monomial, as one term for each power of the generator. */
static inline void pfact_flint_add_element(pfact_bridge *b, const fq_nmod_t element) {
    for (slong power = 0; power < element->length; power++) {
        pfact_bridge_set_exponent(b, b->variables - 1, (uint64_t)power);
        if (element->coeffs[power]) pfact_bridge_add_word(b, element->coeffs[power], 0);
    }
}

/* Gathers the term last read with those of its monomial. Not 0 if it has read a further one. */
static inline int pfact_flint_read_element(pfact_bridge *b, fq_nmod_t element) {
    int more;
    nmod_poly_zero(element);
    do {
        nmod_poly_set_coeff_ui(element, (slong)b->monomial[b->variables - 1],
                               (ulong)b->coefficient.limbs[0]);
        more = pfact_bridge_next(b);
    } while (more && b->shared + 1 == b->variables);
    return more;
}

/* Declares the ring's variables, and gives room for their exponents, for flint_free. */
static inline ulong *pfact_flint_declare(pfact_bridge *b, const mpoly_ctx_t ring) {
    pfact_bridge_declare(b, (size_t)ring->nvars);
    return (ulong *)flint_malloc((size_t)(ring->nvars + 1) * sizeof(ulong));
}

/* Sets the monomial to that of term `i` of the packed `exps`. */
static inline void pfact_flint_monomial(pfact_bridge *b, ulong *room, const ulong *exps,
                                        flint_bitcnt_t bits, slong i, const mpoly_ctx_t ring) {
    if (bits > FLINT_BITS && !mpoly_term_exp_fits_ui((ulong *)exps, bits, i, ring))
        pfact_bridge_fail(b, PFACT_ERR_LIMIT);
    if (b->status) return;
    mpoly_get_monomial_ui(room, exps + i * mpoly_words_per_exp(bits, ring), bits, ring);
    for (slong v = 0; v < ring->nvars; v++) pfact_bridge_set_exponent(b, (size_t)v, room[v]);
}

static inline ulong *pfact_flint_exponents(const pfact_bridge *b, ulong *room) {
    for (size_t v = 0; v < b->variables; v++) room[v] = b->monomial[v];
    return room;
}

/* ---- One variable ---- */

/** The content, which has the sign of the leading coefficient, is `result->c`. */
static inline pfact_status pfact_fmpz_poly_factor(pfact_ctx *ctx, fmpz_poly_factor_t result,
                                                  const fmpz_poly_t f) {
    pfact_bridge b;
    pfact_bridge_open(&b, ctx);
    for (slong i = 0; i < f->length; i++) pfact_flint_add(&b, f->coeffs + i);
    if (pfact_bridge_factor(&b)) {
        slong count = (slong)pfact_factors_len(b.factors);
        pfact_flint_set(&result->c, pfact_bridge_content(&b));
        fmpz_poly_factor_fit_length(result, count);
        for (slong i = 0; i < count; i++) {
            fmpz_poly_struct *g = result->p + i;
            result->exp[i] = (slong)pfact_bridge_read(&b, (size_t)i);
            fmpz_poly_zero(g);
            fmpz_poly_set_coeff_ui(g, (slong)pfact_poly_degree(b.reading), 1);
            while (pfact_bridge_next(&b)) pfact_flint_set(g->coeffs + b.next_term - 1, b.coefficient);
        }
        result->num = count;
    }
    return pfact_bridge_close(&b);
}

/** `lead` gets what FLINT's function returns: the leading coefficient, or 0 for zero. */
static inline pfact_status pfact_nmod_poly_factor(pfact_ctx *ctx, nmod_poly_factor_t result,
                                                  ulong *lead, const nmod_poly_t f) {
    pfact_bridge b;
    nmod_t modulus = f->mod;
    pfact_bridge_open(&b, ctx);
    pfact_flint_prime(&b, modulus.n);
    for (slong i = 0; i < f->length; i++) pfact_bridge_add_word(&b, f->coeffs[i], 0);
    if (pfact_bridge_factor(&b)) {
        slong count = (slong)pfact_factors_len(b.factors);
        if (lead) *lead = f->length ? f->coeffs[f->length - 1] : 0;
        nmod_poly_factor_fit_length(result, count);
        for (slong i = 0; i < count; i++) {
            nmod_poly_struct *g = result->p + i;
            result->exp[i] = (slong)pfact_bridge_read(&b, (size_t)i);
            g->mod = modulus;
            nmod_poly_zero(g);
            nmod_poly_set_coeff_ui(g, (slong)pfact_poly_degree(b.reading), 1);
            while (pfact_bridge_next(&b)) g->coeffs[b.next_term - 1] = (ulong)b.coefficient.limbs[0];
        }
        result->num = count;
    }
    return pfact_bridge_close(&b);
}

/** The leading coefficient is left out. Zero, on which FLINT aborts, has no factors. */
static inline pfact_status pfact_fmpz_mod_poly_factor(pfact_ctx *ctx, fmpz_mod_poly_factor_t result,
                                                      const fmpz_mod_poly_t f,
                                                      const fmpz_mod_ctx_t field) {
    pfact_bridge b;
    pfact_bridge_open(&b, ctx);
    pfact_flint_add(&b, fmpz_mod_ctx_modulus(field));
    pfact_bridge_take_prime(&b);
    for (slong i = 0; i < f->length; i++) pfact_flint_add(&b, f->coeffs + i);
    if (pfact_bridge_factor(&b)) {
        slong count = (slong)pfact_factors_len(b.factors);
        fmpz_mod_poly_factor_fit_length(result, count, field);
        for (slong i = 0; i < count; i++) {
            fmpz_mod_poly_struct *g = result->poly + i;
            result->exp[i] = (slong)pfact_bridge_read(&b, (size_t)i);
            fmpz_mod_poly_zero(g, field);
            fmpz_mod_poly_set_coeff_ui(g, (slong)pfact_poly_degree(b.reading), 1, field);
            while (pfact_bridge_next(&b)) pfact_flint_set(g->coeffs + b.next_term - 1, b.coefficient);
        }
        result->num = count;
    }
    return pfact_bridge_close(&b);
}

/** `lead` gets the leading coefficient, or 0 for zero. */
static inline pfact_status pfact_fq_nmod_poly_factor(pfact_ctx *ctx, fq_nmod_poly_factor_t result,
                                                     fq_nmod_t lead, const fq_nmod_poly_t f,
                                                     const fq_nmod_ctx_t field) {
    pfact_bridge b;
    pfact_bridge_open(&b, ctx);
    pfact_flint_extension(&b, field);
    pfact_bridge_declare(&b, 1);
    for (slong i = 0; i < f->length; i++) {
        pfact_bridge_set_exponent(&b, 0, (uint64_t)i);
        pfact_flint_add_element(&b, f->coeffs + i);
    }
    if (pfact_bridge_factor(&b)) {
        size_t first = pfact_bridge_first_factor(&b);
        slong count = (slong)(pfact_factors_len(b.factors) - first);
        fq_nmod_t element;
        fq_nmod_init(element, field);
        if (lead) fq_nmod_set(lead, f->length ? f->coeffs + f->length - 1 : element, field);
        fq_nmod_poly_factor_fit_length(result, count, field);
        for (slong i = 0; i < count; i++) {
            result->exp[i] = (slong)pfact_bridge_read(&b, first + (size_t)i);
            fq_nmod_poly_zero(result->poly + i, field);
            for (int more = pfact_bridge_next(&b); more;) {
                slong power = (slong)b.monomial[0];
                more = pfact_flint_read_element(&b, element);
                fq_nmod_poly_set_coeff(result->poly + i, power, element, field);
            }
        }
        result->num = count;
        fq_nmod_clear(element, field);
    }
    return pfact_bridge_close(&b);
}

/* ---- Several variables ---- */

/** The content, which has the sign of the leading coefficient, is `result->constant`. */
static inline pfact_status pfact_fmpz_mpoly_factor(pfact_ctx *ctx, fmpz_mpoly_factor_t result,
                                                   const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring) {
    pfact_bridge b;
    ulong *room;
    pfact_bridge_open(&b, ctx);
    room = pfact_flint_declare(&b, ring->minfo);
    for (slong i = 0; i < f->length; i++) {
        pfact_flint_monomial(&b, room, f->exps, f->bits, i, ring->minfo);
        pfact_flint_add(&b, f->coeffs + i);
    }
    if (pfact_bridge_factor(&b)) {
        slong count = (slong)pfact_factors_len(b.factors);
        pfact_limbs content = pfact_bridge_content(&b);
        fmpz_t c;
        fmpz_init(c);
        content.negative = f->length > 0 && fmpz_sgn(f->coeffs) < 0;
        pfact_flint_set(result->constant, content);
        fmpz_one(result->constant_den);
        fmpz_mpoly_factor_fit_length(result, count, ring);
        for (slong i = 0; i < count; i++) {
            fmpz_mpoly_struct *g = result->poly + i;
            fmpz_set_ui(result->exp + i, (ulong)pfact_bridge_read(&b, (size_t)i));
            fmpz_mpoly_zero(g, ring);
            while (pfact_bridge_next(&b)) {
                pfact_flint_set(c, b.coefficient);
                fmpz_mpoly_push_term_fmpz_ui(g, c, pfact_flint_exponents(&b, room), ring);
            }
            fmpz_mpoly_sort_terms(g, ring);
            if (fmpz_sgn(g->coeffs) < 0) fmpz_mpoly_neg(g, g, ring);
        }
        result->num = count;
        fmpz_clear(c);
    }
    flint_free(room);
    return pfact_bridge_close(&b);
}

/** The factors have integer coefficients, as after fmpq_mpoly_factor_make_integral. */
static inline pfact_status pfact_fmpq_mpoly_factor(pfact_ctx *ctx, fmpq_mpoly_factor_t result,
                                                   const fmpq_mpoly_t f, const fmpq_mpoly_ctx_t ring) {
    fmpz_mpoly_factor_t integral;
    pfact_status status;
    fmpz_mpoly_factor_init(integral, ring->zctx);
    status = pfact_fmpz_mpoly_factor(ctx, integral, f->zpoly, ring->zctx);
    if (!status) {
        fmpq_mul_fmpz(result->constant, f->content, integral->constant);
        fmpq_mpoly_factor_fit_length(result, integral->num, ring);
        for (slong i = 0; i < integral->num; i++) {
            fmpq_one(result->poly[i].content);
            fmpz_mpoly_swap(result->poly[i].zpoly, integral->poly + i, ring->zctx);
            fmpz_swap(result->exp + i, integral->exp + i);
        }
        result->num = integral->num;
    }
    fmpz_mpoly_factor_clear(integral, ring->zctx);
    return status;
}

/** The leading coefficient is `result->constant`. */
static inline pfact_status pfact_nmod_mpoly_factor(pfact_ctx *ctx, nmod_mpoly_factor_t result,
                                                   const nmod_mpoly_t f, const nmod_mpoly_ctx_t ring) {
    pfact_bridge b;
    ulong *room;
    pfact_bridge_open(&b, ctx);
    pfact_flint_prime(&b, ring->mod.n);
    room = pfact_flint_declare(&b, ring->minfo);
    for (slong i = 0; i < f->length; i++) {
        pfact_flint_monomial(&b, room, f->exps, f->bits, i, ring->minfo);
        pfact_bridge_add_word(&b, f->coeffs[i], 0);
    }
    if (pfact_bridge_factor(&b)) {
        slong count = (slong)pfact_factors_len(b.factors);
        result->constant = f->length ? f->coeffs[0] : 0;
        nmod_mpoly_factor_fit_length(result, count, ring);
        for (slong i = 0; i < count; i++) {
            nmod_mpoly_struct *g = result->poly + i;
            fmpz_set_ui(result->exp + i, (ulong)pfact_bridge_read(&b, (size_t)i));
            nmod_mpoly_zero(g, ring);
            while (pfact_bridge_next(&b))
                nmod_mpoly_push_term_ui_ui(g, (ulong)b.coefficient.limbs[0],
                                           pfact_flint_exponents(&b, room), ring);
            nmod_mpoly_sort_terms(g, ring);
            nmod_mpoly_make_monic(g, g, ring);
        }
        result->num = count;
    }
    flint_free(room);
    return pfact_bridge_close(&b);
}

/** The leading coefficient is `result->constant`. */
static inline pfact_status pfact_fq_nmod_mpoly_factor(pfact_ctx *ctx, fq_nmod_mpoly_factor_t result,
                                                      const fq_nmod_mpoly_t f,
                                                      const fq_nmod_mpoly_ctx_t ring) {
    pfact_bridge b;
    ulong *room;
    fq_nmod_t element;
    fq_nmod_init(element, ring->fqctx);
    pfact_bridge_open(&b, ctx);
    pfact_flint_extension(&b, ring->fqctx);
    room = pfact_flint_declare(&b, ring->minfo);
    for (slong i = 0; i < f->length; i++) {
        pfact_flint_monomial(&b, room, f->exps, f->bits, i, ring->minfo);
        fq_nmod_mpoly_get_term_coeff_fq_nmod(element, f, i, ring);
        pfact_flint_add_element(&b, element);
    }
    if (pfact_bridge_factor(&b)) {
        size_t first = pfact_bridge_first_factor(&b);
        slong count = (slong)(pfact_factors_len(b.factors) - first);
        if (f->length) fq_nmod_mpoly_get_term_coeff_fq_nmod(result->constant, f, 0, ring);
        else fq_nmod_zero(result->constant, ring->fqctx);
        fq_nmod_mpoly_factor_fit_length(result, count, ring);
        for (slong i = 0; i < count; i++) {
            fq_nmod_mpoly_struct *g = result->poly + i;
            fmpz_set_ui(result->exp + i, (ulong)pfact_bridge_read(&b, first + (size_t)i));
            fq_nmod_mpoly_zero(g, ring);
            for (int more = pfact_bridge_next(&b); more;) {
                pfact_flint_exponents(&b, room);
                more = pfact_flint_read_element(&b, element);
                fq_nmod_mpoly_push_term_fq_nmod_ui(g, element, room, ring);
            }
            fq_nmod_mpoly_sort_terms(g, ring);
            fq_nmod_mpoly_make_monic(g, g, ring);
        }
        result->num = count;
    }
    fq_nmod_clear(element, ring->fqctx);
    flint_free(room);
    return pfact_bridge_close(&b);
}

#endif
