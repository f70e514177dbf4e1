/*
 * What the adapters share: it carries a host's terms into one factoring call, and the factors'
 * terms back. It is not a stable interface: include an adapter instead.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * The first failure is kept in `status` and makes every later step do nothing, so an adapter
 * checks once, at pfact_bridge_factor. After that nothing can fail, so a host's result is either
 * complete or untouched.
 */
#ifndef PFACT_BRIDGE_H
#define PFACT_BRIDGE_H

#include "pfact.h"

#include <stdlib.h>
#include <string.h>

typedef struct pfact_bridge_array {
    void *items;
    size_t len, capacity;
} pfact_bridge_array;

typedef struct pfact_bridge {
    pfact_status status;
    pfact_ctx *ctx, *own_ctx;
    pfact_int *p, *content;
    pfact_poly *defining;
    pfact_factors *factors;

    /* With no variables declared, the terms are those of x^0, x^1 and so on. */
    size_t variables;
    pfact_bridge_array coefficients, limbs, exponents;

    /* The exponents of the term that is added next, or was read last. */
    uint32_t *monomial;
    /* The coefficient of the term that was read last. */
    pfact_limbs coefficient;
    /* How many of its first exponents it shares with the term before. */
    size_t shared;
    const pfact_poly *reading;
    size_t next_term;
} pfact_bridge;

/* A NULL `ctx` stands for one that lasts until pfact_bridge_close. */
static inline void pfact_bridge_open(pfact_bridge *b, pfact_ctx *ctx) {
    memset(b, 0, sizeof *b);
    if (!ctx) b->status = pfact_ctx_new(NULL, &b->own_ctx);
    b->ctx = ctx ? ctx : b->own_ctx;
}

static inline pfact_status pfact_bridge_close(pfact_bridge *b) {
    free(b->monomial);
    free(b->exponents.items);
    free(b->limbs.items);
    free(b->coefficients.items);
    pfact_factors_free(b->factors);
    pfact_poly_free(b->defining);
    pfact_int_free(b->content);
    pfact_int_free(b->p);
    pfact_ctx_free(b->own_ctx);
    return b->status;
}

static inline void pfact_bridge_fail(pfact_bridge *b, pfact_status status) {
    if (!b->status) b->status = status;
}

/* Appends `count` items of `size` bytes and gives the first, or NULL after a failure. */
static inline void *pfact_bridge_grow(pfact_bridge *b, pfact_bridge_array *array, size_t count,
                                      size_t size) {
    if (b->status) return NULL;
    if (count >= array->capacity - array->len) {
        size_t capacity = 2 * array->len + count + 32;
        int fits = count < SIZE_MAX / 4 / size && array->len < SIZE_MAX / 4 / size;
        void *items = fits ? realloc(array->items, capacity * size) : NULL;
        if (!items) {
            b->status = PFACT_ERR_MEMORY;
            return NULL;
        }
        array->items = items;
        array->capacity = capacity;
    }
    array->len += count;
    return (char *)array->items + (array->len - count) * size;
}

/* From here on each term has `monomial`'s exponents: `count`, and then the generator's, if any. */
static inline void pfact_bridge_declare(pfact_bridge *b, size_t count) {
    b->variables = count + (b->defining != NULL || count == 0);
    /* Twice as long, for pfact_bridge_next to compare two terms. */
    b->monomial = (uint32_t *)calloc(b->variables, 2 * sizeof(uint32_t));
    if (!b->monomial) pfact_bridge_fail(b, PFACT_ERR_MEMORY);
}

static inline void pfact_bridge_set_exponent(pfact_bridge *b, size_t variable, uint64_t exponent) {
    if (exponent > UINT32_MAX) pfact_bridge_fail(b, PFACT_ERR_LIMIT);
    if (!b->status) b->monomial[variable] = (uint32_t)exponent;
}

/* Adds a term, and gives `len` zeros to be made its coefficient's limbs; NULL after a failure. */
static inline uint64_t *pfact_bridge_add(pfact_bridge *b, size_t len, int negative) {
    void *exponents =
        b->variables ? pfact_bridge_grow(b, &b->exponents, b->variables, sizeof(uint32_t)) : NULL;
    pfact_limbs *view = (pfact_limbs *)pfact_bridge_grow(b, &b->coefficients, 1, sizeof *view);
    uint64_t *limbs = (uint64_t *)pfact_bridge_grow(b, &b->limbs, len, sizeof *limbs);
    if (!view || !limbs) return NULL;
    if (exponents) memcpy(exponents, b->monomial, b->variables * sizeof(uint32_t));
    view->len = len;
    view->negative = negative;
    memset(limbs, 0, len * sizeof *limbs);
    return limbs;
}

static inline void pfact_bridge_add_word(pfact_bridge *b, uint64_t magnitude, int negative) {
    uint64_t *limb = pfact_bridge_add(b, 1, negative);
    if (limb) *limb = magnitude;
}

/* Gives the coefficients that were added, which stay valid until more are, and starts anew. */
static inline const pfact_limbs *pfact_bridge_take(pfact_bridge *b) {
    pfact_limbs *views = (pfact_limbs *)b->coefficients.items;
    const uint64_t *limbs = (const uint64_t *)b->limbs.items;
    for (size_t i = 0; i < b->coefficients.len; limbs += views[i++].len) views[i].limbs = limbs;
    b->coefficients.len = b->limbs.len = b->exponents.len = 0;
    return views;
}

/* The one term that was added is the characteristic. */
static inline void pfact_bridge_take_prime(pfact_bridge *b) {
    if (!b->status) b->status = pfact_int_from_limbs(b->ctx, pfact_bridge_take(b), &b->p);
}

/* The generator is x, the variable of a defining polynomial. The host's are v0, v1 and so on. */
static inline char **pfact_bridge_names(pfact_bridge *b) {
    enum { LONGEST = 24 };
    char **names = (char **)calloc(b->variables, sizeof(char *) + LONGEST);
    for (size_t i = 0; names && i < b->variables; i++) {
        char *name = (char *)(names + b->variables) + (i + 1) * LONGEST - 1;
        int is_generator = b->defining && i + 1 == b->variables;
        size_t rest = i;
        if (!is_generator) do *--name = (char)('0' + rest % 10); while (rest /= 10);
        *--name = is_generator ? 'x' : 'v';
        names[i] = name;
    }
    if (!names) pfact_bridge_fail(b, PFACT_ERR_MEMORY);
    return names;
}

/* The sum of the terms that were added, or NULL after a failure. */
static inline pfact_poly *pfact_bridge_take_poly(pfact_bridge *b) {
    pfact_poly *f = NULL;
    size_t len = b->coefficients.len;
    char **names = b->variables ? pfact_bridge_names(b) : NULL;
    if (!b->status)
        b->status = names ? pfact_poly_from_terms_limbs(b->ctx, (const char *const *)names,
                                                        b->variables, (uint32_t *)b->exponents.items,
                                                        pfact_bridge_take(b), len, &f)
                          : pfact_poly_from_limbs(b->ctx, pfact_bridge_take(b), len, &f);
    free(names);
    return f;
}

/* Makes room in `limbs` for the longest integer of the result. */
static inline void pfact_bridge_reserve(pfact_bridge *b) {
    size_t longest = 0, len = 0;
    int negative;
    if (b->content) pfact_int_to_limbs(b->content, &negative, NULL, 0, &longest);
    for (size_t i = 0; i < pfact_factors_len(b->factors); i++) {
        const pfact_poly *factor = pfact_factors_poly(b->factors, i);
        size_t terms = pfact_poly_len(factor);
        for (size_t term = 0; !b->p && term < terms; term++) {
            pfact_poly_coefficient_limbs(factor, term, &negative, NULL, 0, &len);
            if (len > longest) longest = len;
        }
    }
    if (b->p) pfact_int_to_limbs(b->p, &negative, NULL, 0, &longest);
    pfact_bridge_grow(b, &b->limbs, longest, sizeof(uint64_t));
}

/* Factors the sum of the terms that were added, over Z or the field. Not 0 on success. */
static inline int pfact_bridge_factor(pfact_bridge *b) {
    pfact_poly *f = pfact_bridge_take_poly(b);
    pfact_int *one = NULL;
    if (!b->status)
        b->status = b->defining ? pfact_factor_extension(b->ctx, f, b->p, b->defining, &b->factors)
                    : b->p      ? pfact_factor_mod(b->ctx, f, b->p, &b->factors)
                                : pfact_factor(b->ctx, f, &b->factors);
    if (!b->status && !b->p)
        b->status = pfact_factors_content(b->ctx, b->factors, &b->content, &one);
    pfact_int_free(one);
    pfact_poly_free(f);
    if (!b->status) pfact_bridge_reserve(b);
    return !b->status;
}

/* The signed content over Z, valid until a term is read. */
static inline pfact_limbs pfact_bridge_content(pfact_bridge *b) {
    pfact_limbs content = {(uint64_t *)b->limbs.items, 0, 0};
    pfact_int_to_limbs(b->content, &content.negative, (uint64_t *)b->limbs.items, b->limbs.len,
                       &content.len);
    return content;
}

/* Starts on factor `i`, and gives its multiplicity. */
static inline size_t pfact_bridge_read(pfact_bridge *b, size_t i) {
    b->reading = pfact_factors_poly(b->factors, i);
    b->next_term = 0;
    return pfact_factors_multiplicity(b->factors, i);
}

/*
 * Reads the factor's next term, in ascending lexicographic order, or gives 0. With no variables
 * declared, it is that of x^(next_term - 1). Terms that are zero are passed over.
 */
static inline int pfact_bridge_next(pfact_bridge *b) {
    uint64_t *limbs = (uint64_t *)b->limbs.items;
    pfact_limbs *c = &b->coefficient;
    size_t count;
    b->shared = 0;
    do {
        if (pfact_poly_coefficient_limbs(b->reading, b->next_term++, &c->negative, limbs,
                                         b->limbs.len, &c->len))
            return 0;
    } while (c->len == 0);
    c->limbs = limbs;
    if (b->variables) {
        uint32_t *previous = b->monomial + b->variables;
        memcpy(previous, b->monomial, b->variables * sizeof *previous);
        pfact_poly_exponents(b->reading, b->next_term - 1, b->monomial, b->variables, &count);
        while (b->shared < b->variables && previous[b->shared] == b->monomial[b->shared])
            b->shared++;
    }
    return 1;
}

/* 1 if pfact's first factor is only the leading coefficient, which hosts keep apart; else 0. */
static inline size_t pfact_bridge_first_factor(pfact_bridge *b) {
    const pfact_poly *first = pfact_factors_poly(b->factors, 0);
    size_t count;
    if (!b->defining || !first) return 0;
    pfact_poly_exponents(first, pfact_poly_len(first) - 1, b->monomial, b->variables, &count);
    for (size_t i = 0; i + 1 < b->variables; i++)
        if (b->monomial[i]) return 0;
    return 1;
}

#endif
