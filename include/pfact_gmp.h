/*
 * Optional inline conversions between pfact and GMP, by limbs. The library itself never links
 * GMP. The rules of pfact.h hold; an mpz_t output must be initialised, and grows through GMP's
 * own allocator.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 */
#ifndef PFACT_GMP_H
#define PFACT_GMP_H

#include "pfact.h"

#include <gmp.h>

#if GMP_LIMB_BITS != 64 || GMP_NAIL_BITS != 0
#error "pfact_gmp.h needs 64-bit limbs; elsewhere, fill a pfact_limbs with mpz_export"
#endif

/** A view of `z` with no copy, valid until `z` changes. pfact_poly_from_limbs takes an array. */
static inline pfact_limbs pfact_mpz_view(mpz_srcptr z) {
    pfact_limbs view;
    view.limbs = (const uint64_t *)mpz_limbs_read(z);
    view.len = mpz_size(z);
    view.negative = mpz_sgn(z) < 0;
    return view;
}

/** Makes an integer equal to `z`. */
static inline pfact_status pfact_int_from_mpz(pfact_ctx *ctx, mpz_srcptr z, pfact_int **out) {
    pfact_limbs view;
    if (!z) return pfact_int_from_limbs(ctx, NULL, out);
    view = pfact_mpz_view(z);
    return pfact_int_from_limbs(ctx, &view, out);
}

/** Sets `z` to `n`. */
static inline pfact_status pfact_int_to_mpz(const pfact_int *n, mpz_ptr z) {
    int negative;
    size_t len;
    pfact_status status;
    if (!z || pfact_int_to_limbs(n, &negative, NULL, 0, &len) == PFACT_ERR_ARGUMENT)
        return PFACT_ERR_ARGUMENT;
    status = pfact_int_to_limbs(n, &negative, (uint64_t *)mpz_limbs_write(z, (mp_size_t)len + 1),
                                len, &len);
    mpz_limbs_finish(z, negative ? -(mp_size_t)len : (mp_size_t)len);
    return status;
}

/** Sets `z` to the integer coefficient of term `i`. */
static inline pfact_status pfact_poly_coefficient_mpz(const pfact_poly *f, size_t i, mpz_ptr z) {
    int negative;
    size_t len;
    pfact_status status;
    if (!z || pfact_poly_coefficient_limbs(f, i, &negative, NULL, 0, &len) == PFACT_ERR_ARGUMENT)
        return PFACT_ERR_ARGUMENT;
    status = pfact_poly_coefficient_limbs(
        f, i, &negative, (uint64_t *)mpz_limbs_write(z, (mp_size_t)len + 1), len, &len);
    mpz_limbs_finish(z, negative ? -(mp_size_t)len : (mp_size_t)len);
    return status;
}

#endif
