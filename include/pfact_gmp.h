/*
 * Optional inline conversions between pfact and GMP, by limbs of any size. The library itself
 * never links GMP. The rules of pfact.h hold; an mpz_t output must be initialised, and grows
 * through GMP's own allocator. Scratch space comes from malloc, and the lack of it is
 * PFACT_ERR_MEMORY with no message.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 */
#ifndef PFACT_GMP_H
#define PFACT_GMP_H

#include "pfact_bridge.h"

#include <gmp.h>

/** Whether GMP's limbs are pfact's. Where they are not, each conversion makes one more copy. */
#ifndef PFACT_GMP_VIEWS
#define PFACT_GMP_VIEWS (GMP_LIMB_BITS == 64 && GMP_NAIL_BITS == 0)
#endif

/** The number of 64-bit limbs that pfact_mpz_copy may write. */
static inline size_t pfact_mpz_len(mpz_srcptr z) { return (mpz_sizeinbase(z, 2) + 63) / 64; }

/** Copies `z` to the pfact_mpz_len(z) limbs of `room`, and gives a view of the copy. */
static inline pfact_limbs pfact_mpz_copy(mpz_srcptr z, uint64_t *room) {
    pfact_limbs view = {room, 0, mpz_sgn(z) < 0};
    mpz_export(room, &view.len, -1, sizeof *room, 0, 0, z);
    return view;
}

#if PFACT_GMP_VIEWS
/** With 64-bit limbs only: a view of `z` with no copy, valid until `z` changes. */
static inline pfact_limbs pfact_mpz_view(mpz_srcptr z) {
    pfact_limbs view = {(const uint64_t *)mpz_limbs_read(z), mpz_size(z), mpz_sgn(z) < 0};
    return view;
}
#endif

/** Makes an integer equal to `z`. */
static inline pfact_status pfact_int_from_mpz(pfact_ctx *ctx, mpz_srcptr z, pfact_int **out) {
    pfact_limbs view;
    pfact_status status;
    uint64_t *room = NULL;
    if (!z || !out) return pfact_int_from_limbs(ctx, NULL, out);
#if PFACT_GMP_VIEWS
    view = pfact_mpz_view(z);
#else
    *out = NULL;
    room = (uint64_t *)malloc(pfact_mpz_len(z) * sizeof *room);
    if (!room) return PFACT_ERR_MEMORY;
    view = pfact_mpz_copy(z, room);
#endif
    status = pfact_int_from_limbs(ctx, &view, out);
    free(room);
    return status;
}

/** Makes the polynomial in x with an array's coefficients, constant term first: pass `c[0]`. */
static inline pfact_status pfact_poly_from_mpz(pfact_ctx *ctx, mpz_srcptr coefficients, size_t len,
                                               pfact_poly **out) {
    pfact_bridge b;
    if (!ctx || !coefficients || !out) return pfact_poly_from_limbs(ctx, NULL, len, out);
    pfact_bridge_open(&b, ctx);
    for (mpz_srcptr z = coefficients; z < coefficients + len; z++) {
        uint64_t *room = pfact_bridge_add(&b, pfact_mpz_len(z), mpz_sgn(z) < 0);
        if (room) pfact_mpz_copy(z, room);
    }
    *out = pfact_bridge_take_poly(&b);
    return pfact_bridge_close(&b);
}

/* Sets `z` to `n` or, if that is NULL, to the coefficient of term `i` of `f`. */
static inline pfact_status pfact_mpz_fetch(mpz_ptr z, const pfact_int *n, const pfact_poly *f,
                                           size_t i) {
    int negative;
    size_t len;
    uint64_t *room;
    pfact_status status = n ? pfact_int_to_limbs(n, &negative, NULL, 0, &len)
                            : pfact_poly_coefficient_limbs(f, i, &negative, NULL, 0, &len);
    if (!z || status == PFACT_ERR_ARGUMENT) return PFACT_ERR_ARGUMENT;
#if PFACT_GMP_VIEWS
    room = (uint64_t *)mpz_limbs_write(z, (mp_size_t)len + 1);
#else
    room = (uint64_t *)malloc((len + 1) * sizeof *room);
    if (!room) return PFACT_ERR_MEMORY;
#endif
    status = n ? pfact_int_to_limbs(n, &negative, room, len, &len)
               : pfact_poly_coefficient_limbs(f, i, &negative, room, len, &len);
#if PFACT_GMP_VIEWS
    mpz_limbs_finish(z, (mp_size_t)len);
#else
    mpz_import(z, len, -1, sizeof *room, 0, 0, room);
    free(room);
#endif
    if (negative) mpz_neg(z, z);
    return status;
}

/** Sets `z` to `n`. */
static inline pfact_status pfact_int_to_mpz(const pfact_int *n, mpz_ptr z) {
    return pfact_mpz_fetch(z, n, NULL, 0);
}

/** Sets `z` to the integer coefficient of term `i`. */
static inline pfact_status pfact_poly_coefficient_mpz(const pfact_poly *f, size_t i, mpz_ptr z) {
    return pfact_mpz_fetch(z, NULL, f, i);
}

#endif
