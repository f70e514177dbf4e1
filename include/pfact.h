/*
 * pfact: exact polynomial factorisation over Z, Q, number fields and finite fields.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 * Generated from src/capi by `make header`.
 *
 * These rules hold for every function, unless its comment says otherwise.
 *
 * Ownership. An object written to a `T **` parameter is the caller's, to be freed with its own
 *   pfact_*_free before the context that made it. A returned `const T *` is borrowed from the
 *   argument, lives as long as it, and is never freed. No function keeps a pointer to an input.
 * Nullness. No pointer may be NULL, except an array of length or capacity 0. Breaking this rule,
 *   or passing an index out of range, gives PFACT_ERR_ARGUMENT; a function with no status gives
 *   0 or NULL. Freeing NULL does nothing.
 * Errors. A function that takes a `pfact_ctx *` and returns a status can fail with
 *   PFACT_ERR_MEMORY, PFACT_ERR_INTERRUPTED or PFACT_ERR_LIMIT. After any failure each `T **`
 *   output is NULL, nothing has leaked, the context still works, and pfact_ctx_message names the
 *   cause. Other functions allocate nothing and leave the message alone.
 * Output arrays. `*len` is set to the length of the result. If `capacity` is too small, nothing
 *   is written to the array and the status is PFACT_ERR_RANGE, so a call with capacity 0 asks
 *   for the length.
 * Floating point. On x86-64, AArch64 and hard-float Arm, the rounding mode, the traps and the
 *   flushing of denormals may be set in any way. They are the host's own in its allocator, in its
 *   callback and after the call. On other CPUs exceptions must not trap, and rounding that is not
 *   to nearest gives PFACT_ERR_UNSUPPORTED. A call may raise the exception flags.
 * Threading. A context serves one thread at a time, and freeing an object is a use of its
 *   context. Reading a `const` object is not: any number of threads may pass it to their own
 *   contexts at once. There is no global state.
 */

#ifndef PFACT_H
#define PFACT_H

#include <stddef.h>
#include <stdint.h>

#define PFACT_VERSION "0.1.0"
#define PFACT_VERSION_MAJOR 0
#define PFACT_VERSION_MINOR 1
#define PFACT_VERSION_PATCH 0

/** Memory, options, limits and the last error. It must outlive its objects. */
typedef struct pfact_ctx pfact_ctx;

/** An integer of any size. */
typedef struct pfact_int pfact_int;

/**
 * A polynomial with rational coefficients, in one variable or several: a sum of integer terms
 * over one positive denominator, in lowest terms. Terms are numbered from the lowest up. In one
 * variable, term i is that of x^i and may be zero. In several, none is zero and the order is
 * lexicographic, the first variable being the most significant.
 */
typedef struct pfact_poly pfact_poly;

/**
 * A content times powers of distinct factors. The factors are primitive with a positive leading
 * coefficient, or monic over a finite field. Bare variables come first; the rest are sorted by
 * degree, then by coefficients from the leading one down. Zero has content 0 and no factors.
 */
typedef struct pfact_factors pfact_factors;

/** Distinct roots in ascending order, with their multiplicities. */
typedef struct pfact_roots pfact_roots;

/** Q, GF(p), or an extension of either. It is immutable: checked and prepared once. */
typedef struct pfact_field pfact_field;

/**
 * Distinct roots in a field, with their multiplicities. They ascend by their coefficients, from the
 * highest power of the generator down.
 */
typedef struct pfact_field_roots pfact_field_roots;

/** The state of a running call. It is valid only during the callback that receives it. */
typedef struct pfact_progress pfact_progress;

/**
 * Option: PFACT_AUTOMATIC or a PFACT_LIFTING_*. No choice of method changes a result.
 */
#define PFACT_OPTION_LIFTING 1

/**
 * Option: PFACT_AUTOMATIC or a PFACT_DETECTION_*, for finding true factors while lifting.
 */
#define PFACT_OPTION_EARLY_DETECTION 2

/**
 * Option: PFACT_AUTOMATIC or a PFACT_RECOMBINATION_*.
 */
#define PFACT_OPTION_RECOMBINATION 3

/**
 * Option: PFACT_AUTOMATIC or a PFACT_FIELD_*, for splitting over a finite field.
 */
#define PFACT_OPTION_FIELD_METHOD 4

/**
 * Option: PFACT_AUTOMATIC or a PFACT_KERNELS_*.
 */
#define PFACT_OPTION_KERNELS 5

/**
 * Option: how many primes are tried, at most 1000, or PFACT_AUTOMATIC.
 */
#define PFACT_OPTION_PRIMES 6

/**
 * Option: q is the largest power of p below 2^value. From 2 to the default, which is 60 on a
 * 64-bit machine and 29 on a 32-bit one.
 */
#define PFACT_OPTION_WORD_BITS 7

/**
 * Option: the seed of each call's random choices. Default 0.
 */
#define PFACT_OPTION_SEED 8

/**
 * Option: the most bytes held, objects included, before PFACT_ERR_MEMORY. Default UINT64_MAX.
 */
#define PFACT_OPTION_MEMORY_LIMIT 9

/**
 * Option: the most work units in one call, before PFACT_ERR_LIMIT. They are counted, not timed,
 * so the same call always stops at the same point. Default UINT64_MAX.
 */
#define PFACT_OPTION_WORK_LIMIT 10

/**
 * Option: the largest total degree that is read, built or multiplied out. Default 1,000,000.
 */
#define PFACT_OPTION_DEGREE_LIMIT 11

/**
 * Option: the most bytes in a polynomial that is read, built or multiplied out. Default 1 GiB.
 */
#define PFACT_OPTION_SIZE_LIMIT 12

/**
 * Option: the greatest depth of brackets and pending operators in text. Default 100,000.
 */
#define PFACT_OPTION_NESTING_LIMIT 13

/**
 * Option: the most freed bytes kept for reuse. Setting it returns those kept so far, and with 0
 * the allocator sees every request. Default 4 MiB.
 */
#define PFACT_OPTION_CACHE_LIMIT 14

/**
 * Option: work units between two polls; 0 polls at every interruption point. Default 262,144.
 */
#define PFACT_OPTION_POLL_INTERVAL 15

/**
 * Option: PFACT_AUTOMATIC or a PFACT_NUMBER_FIELD_*, for splitting over a number field.
 */
#define PFACT_OPTION_NUMBER_FIELD_METHOD 16

/**
 * The default of every choice of method: pfact decides.
 */
#define PFACT_AUTOMATIC 0

/**
 * Collins and Encarnacion's linear lifting.
 */
#define PFACT_LIFTING_COLLINS_ENCARNACION 1

/**
 * Wang's linear lifting.
 */
#define PFACT_LIFTING_WANG 2

/**
 * A tree of quadratic steps.
 */
#define PFACT_LIFTING_QUADRATIC 3

/**
 * No early detection: lift to the two-factor bound first.
 */
#define PFACT_DETECTION_OFF 1

/**
 * Test single modular factors after each step.
 */
#define PFACT_DETECTION_SINGLE_FACTORS 2

/**
 * Collins and Encarnacion's first heuristic: factors of about equal size.
 */
#define PFACT_DETECTION_HEURISTIC_1 3

/**
 * Their second: larger combinations, within a quarter of the lifting work.
 */
#define PFACT_DETECTION_HEURISTIC_2 4

/**
 * Their third: coefficient size in proportion to degree.
 */
#define PFACT_DETECTION_HEURISTIC_3 5

/**
 * Zassenhaus's search, exponential in the number of modular factors.
 */
#define PFACT_RECOMBINATION_SUBSETS 1

/**
 * Van Hoeij's knapsack lattice.
 */
#define PFACT_RECOMBINATION_LATTICE 2

/**
 * Distinct-degree, then equal-degree factorisation.
 */
#define PFACT_FIELD_CANTOR_ZASSENHAUS 1

/**
 * Berlekamp's null space.
 */
#define PFACT_FIELD_BERLEKAMP 2

/**
 * Trager's method: factor the norm over Q.
 */
#define PFACT_NUMBER_FIELD_NORM 1

/**
 * Factor modulo a prime ideal, lift and recombine, as Belabas does.
 */
#define PFACT_NUMBER_FIELD_PRIME_IDEAL 2

/**
 * Plain loops for any CPU.
 */
#define PFACT_KERNELS_PORTABLE 1

/**
 * For x86-64 with AVX2, FMA, BMI1, BMI2 and PCLMULQDQ.
 */
#define PFACT_KERNELS_AVX2 2

/**
 * For x86-64 with those, and AVX-512 F, BW, DQ, VL and IFMA.
 */
#define PFACT_KERNELS_AVX512 3

/**
 * Stage: building, printing or plain arithmetic. Later releases may add stages.
 */
#define PFACT_STAGE_ARITHMETIC 0

/**
 * Stage: reading text.
 */
#define PFACT_STAGE_PARSING 1

/**
 * Stage: content and square-free decomposition.
 */
#define PFACT_STAGE_SQUAREFREE 2

/**
 * Stage: factoring modulo a prime.
 */
#define PFACT_STAGE_MODULAR 3

/**
 * Stage: Hensel lifting.
 */
#define PFACT_STAGE_LIFTING 4

/**
 * Stage: testing products of modular factors.
 */
#define PFACT_STAGE_RECOMBINATION 5

/**
 * Stage: lattice reduction.
 */
#define PFACT_STAGE_LATTICE 6

/**
 * Statistic: how many primes gave a degree pattern.
 */
#define PFACT_STAT_PRIMES_TRIED 1

/**
 * Statistic: how many of them pfact_ctx_trial can list, at most 32.
 */
#define PFACT_STAT_TRIALS 2

/**
 * Statistic: the prime p of the lifting that went furthest, or 0 if nothing was lifted.
 */
#define PFACT_STAT_PRIME 3

/**
 * Statistic: the single-precision power q of p.
 */
#define PFACT_STAT_DIGIT_BASE 4

/**
 * Statistic: the number of irreducible factors modulo p.
 */
#define PFACT_STAT_MODULAR_FACTORS 5

/**
 * Statistic: the level k reached; the factors were known modulo q^k.
 */
#define PFACT_STAT_LEVEL 6

/**
 * Statistic: the level at which q^k passes the two-factor bound.
 */
#define PFACT_STAT_BOUND_LEVEL 7

/**
 * Statistic: the PFACT_LIFTING_* that reached level k, or 0.
 */
#define PFACT_STAT_LIFTING 8

/**
 * Statistic: the estimated number of true factors, or 0 if no heuristic asked for it.
 */
#define PFACT_STAT_ESTIMATED_FACTORS 9

/**
 * Statistic: combinations of modular factors tested.
 */
#define PFACT_STAT_COMBINATIONS 10

/**
 * Statistic: swaps made by lattice reduction.
 */
#define PFACT_STAT_LLL_SWAPS 11

/**
 * Statistic: the most bytes in use at once, the context's other objects included.
 */
#define PFACT_STAT_PEAK_MEMORY 12

/**
 * Statistic: work units used.
 */
#define PFACT_STAT_WORK 13

/**
 * Statistic: work units used by lifting.
 */
#define PFACT_STAT_LIFTING_WORK 14

/**
 * Statistic: work units used by early tests that found no factor.
 */
#define PFACT_STAT_FAILED_TESTING_WORK 15

/**
 * Statistic: polynomials proved irreducible by degree 1, or by degree 2 or 3 with no root.
 */
#define PFACT_STAT_PROOFS_LOW_DEGREE 100

/**
 * Statistic: polynomials proved irreducible by their degree patterns modulo primes.
 */
#define PFACT_STAT_PROOFS_DEGREE_SET 101

/**
 * Statistic: polynomials proved irreducible by refuting every combination of modular factors.
 */
#define PFACT_STAT_PROOFS_SUBSETS 102

/**
 * Statistic: polynomials proved irreducible by the knapsack lattice.
 */
#define PFACT_STAT_PROOFS_LATTICE 103

/**
 * Statistic: polynomials proved irreducible by being cyclotomic.
 */
#define PFACT_STAT_PROOFS_CYCLOTOMIC 104

/**
 * Statistic: polynomials proved irreducible by Capelli's theorem.
 */
#define PFACT_STAT_PROOFS_CAPELLI 105

/**
 * Format: an expression such as "x^2 - 3*x + 1", which pfact_poly_parse reads back.
 */
#define PFACT_FORMAT_EXPRESSION 0

/**
 * Format: LaTeX.
 */
#define PFACT_FORMAT_LATEX 1

/**
 * Format: "[c0 c1 ... cn]", for one variable.
 */
#define PFACT_FORMAT_LIST 2

/**
 * The outcome of a call. These numbers never change; later releases may add more.
 */
typedef enum pfact_status {
    /**
     * Success.
     */
    PFACT_OK = 0,
    /**
     * The allocator, the buffer or the memory limit refused a request.
     */
    PFACT_ERR_MEMORY = 1,
    /**
     * The callback asked to stop.
     */
    PFACT_ERR_INTERRUPTED = 2,
    /**
     * A limit on work, degree, size or nesting was passed.
     */
    PFACT_ERR_LIMIT = 3,
    /**
     * The text is not a polynomial or an integer.
     */
    PFACT_ERR_PARSE = 4,
    /**
     * An argument breaks the function's preconditions.
     */
    PFACT_ERR_ARGUMENT = 5,
    /**
     * The request is valid, but this build or this CPU cannot serve it.
     */
    PFACT_ERR_UNSUPPORTED = 6,
    /**
     * A self-check failed. No result is given rather than a wrong one.
     */
    PFACT_ERR_INTERNAL = 7,
    /**
     * The result does not fit the output array or integer type.
     */
    PFACT_ERR_RANGE = 8,
} pfact_status;

/**
 * The host's allocator. Its functions are called only during calls on the context, and must
 * return normally: no longjmp and no exception.
 */
typedef struct pfact_allocator {
    /**
     * Returns `size` bytes aligned to `align`, which is at most 16, or NULL on failure.
     */
    void *(*allocate)(void *user, size_t size, size_t align);
    /**
     * Takes back a block, with the size and alignment that were asked for.
     */
    void (*release)(void *user, void *ptr, size_t size, size_t align);
    /**
     * Passed to both functions.
     */
    void *user;
} pfact_allocator;

/**
 * Returns 0 to go on, or anything else to end the call with PFACT_ERR_INTERRUPTED. It runs on
 * the calling thread and must return normally: no longjmp and no exception. Calls from it that
 * take the same context as a `pfact_ctx *` are refused with PFACT_ERR_ARGUMENT.
 */
typedef int (*pfact_callback)(void *user, const pfact_progress *progress);

/**
 * Part of a degree pattern: `count` irreducible factors of one degree.
 */
typedef struct pfact_degree_count {
    /**
     * The degree of each factor.
     */
    size_t degree;
    /**
     * How many there are.
     */
    size_t count;
} pfact_degree_count;

/**
 * A view of one of the host's integers.
 */
typedef struct pfact_limbs {
    /**
     * The magnitude in base 2^64, least significant limb first. Zeros on top are allowed.
     */
    const uint64_t *limbs;
    /**
     * The number of limbs.
     */
    size_t len;
    /**
     * Not 0 if the integer is negative.
     */
    int negative;
} pfact_limbs;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The library's version, as a static string like PFACT_VERSION.
 */
const char *pfact_version(void);

/**
 * A static description of a status, for failures that leave no message. Never NULL.
 */
const char *pfact_status_string(int status);

/**
 * Makes a context that takes all its memory from `allocator`, which is copied. NULL means
 * malloc, or PFACT_ERR_UNSUPPORTED on bare metal. Fails with PFACT_ERR_MEMORY.
 */
pfact_status pfact_ctx_new(const pfact_allocator *allocator, pfact_ctx **out);

/**
 * Makes a context that lives in `buffer` and uses no other memory. The buffer may have any size
 * and alignment, and is the context's until pfact_ctx_free. Fails with PFACT_ERR_MEMORY if it
 * cannot hold the context itself, which takes under 3 KiB.
 */
pfact_status pfact_ctx_new_in(void *buffer, size_t size, pfact_ctx **out);

/**
 * Frees a context whose objects have all been freed. Does nothing from inside its callback.
 */
void pfact_ctx_free(pfact_ctx *ctx);

/**
 * The cause of the last call's failure in UTF-8, or "" after a success. Never NULL, and valid
 * until the next call on the context.
 */
const char *pfact_ctx_message(const pfact_ctx *ctx);

/**
 * The bytes that the context's live objects hold: 0 once all are freed.
 */
size_t pfact_ctx_memory_in_use(const pfact_ctx *ctx);

/**
 * Sets a PFACT_OPTION_* for later calls. Fails with PFACT_ERR_ARGUMENT for an unknown option or
 * a value outside its range, and with PFACT_ERR_UNSUPPORTED for kernels that the CPU lacks.
 */
pfact_status pfact_ctx_set_option(pfact_ctx *ctx, int option, uint64_t value);

/**
 * Has `callback` polled during every later call, at least every 10 ms. NULL removes it. `user`
 * may be NULL; it is kept and passed on.
 */
pfact_status pfact_ctx_set_callback(pfact_ctx *ctx, pfact_callback callback, void *user);

/**
 * The running stage: a PFACT_STAGE_*.
 */
int pfact_progress_stage(const pfact_progress *progress);

/**
 * Bits of p-adic precision reached, or 0 before lifting.
 */
uint64_t pfact_progress_precision_bits(const pfact_progress *progress);

/**
 * How far lattice reduction has come, from 0 to 1; 0 in other stages.
 */
double pfact_progress_fraction(const pfact_progress *progress);

/**
 * Work units used by this call. A unit is about a nanosecond.
 */
uint64_t pfact_progress_work(const pfact_progress *progress);

/**
 * Reads a PFACT_STAT_* of the last factorisation or stage, whether or not it succeeded.
 * Building, reading and printing leave the statistics alone.
 */
pfact_status pfact_ctx_statistic(const pfact_ctx *ctx, int statistic, uint64_t *out);

/**
 * The prime of trial `i`, below PFACT_STAT_TRIALS, and its degree pattern in ascending order.
 */
pfact_status pfact_ctx_trial(const pfact_ctx *ctx, size_t i, uint64_t *prime,
                             pfact_degree_count *pattern, size_t capacity, size_t *len);

/**
 * Reads `len` bytes as an integer, or an expression for one such as "2^127 - 1". Fails with
 * PFACT_ERR_PARSE.
 */
pfact_status pfact_int_parse(pfact_ctx *ctx, const char *text, size_t len, pfact_int **out);

/**
 * Makes an integer.
 */
pfact_status pfact_int_from_i64(pfact_ctx *ctx, int64_t value, pfact_int **out);

/**
 * Makes an integer of any size.
 */
pfact_status pfact_int_from_limbs(pfact_ctx *ctx, const pfact_limbs *value, pfact_int **out);

/**
 * Reads an integer. Fails with PFACT_ERR_RANGE if it does not fit.
 */
pfact_status pfact_int_to_i64(const pfact_int *n, int64_t *out);

/**
 * Reads the sign, as 1 or 0, and the magnitude, least significant limb first. Zero has no limbs.
 */
pfact_status pfact_int_to_limbs(const pfact_int *n, int *negative, uint64_t *limbs, size_t capacity,
                                size_t *len);

/**
 * Prints in decimal with a final NUL, which `*len` does not count: `capacity` must exceed it.
 */
pfact_status pfact_int_print(pfact_ctx *ctx, const pfact_int *n, char *text, size_t capacity,
                             size_t *len);

/**
 * Frees an integer.
 */
void pfact_int_free(pfact_int *n);

/**
 * Reads `len` bytes of UTF-8 as an expression, or as "[c0 c1 ... cn]" with the constant term
 * first. Fails with PFACT_ERR_PARSE.
 */
pfact_status pfact_poly_parse(pfact_ctx *ctx, const char *text, size_t len, pfact_poly **out);

/**
 * Makes the polynomial in x with these coefficients, constant term first.
 */
pfact_status pfact_poly_from_i64(pfact_ctx *ctx, const int64_t *coefficients, size_t len,
                                 pfact_poly **out);

/**
 * Like pfact_poly_from_i64, for coefficients of any size.
 */
pfact_status pfact_poly_from_limbs(pfact_ctx *ctx, const pfact_limbs *coefficients, size_t len,
                                   pfact_poly **out);

/**
 * Makes the sum of `len` terms given in any order. `names` holds one or more distinct identifiers
 * in UTF-8, whose order is kept. `exponents` holds `variables` exponents for each term.
 */
pfact_status pfact_poly_from_terms_i64(pfact_ctx *ctx, const char *const *names, size_t variables,
                                       const uint32_t *exponents, const int64_t *coefficients,
                                       size_t len, pfact_poly **out);

/**
 * Like pfact_poly_from_terms_i64, for coefficients of any size.
 */
pfact_status pfact_poly_from_terms_limbs(pfact_ctx *ctx, const char *const *names, size_t variables,
                                         const uint32_t *exponents, const pfact_limbs *coefficients,
                                         size_t len, pfact_poly **out);

/**
 * Copies `f` into this context, for example to keep a factor.
 */
pfact_status pfact_poly_copy(pfact_ctx *ctx, const pfact_poly *f, pfact_poly **out);

/**
 * Multiplies `f` by a fraction. A zero denominator is PFACT_ERR_ARGUMENT.
 */
pfact_status pfact_poly_scale(pfact_ctx *ctx, const pfact_poly *f, const pfact_int *numerator,
                              const pfact_int *denominator, pfact_poly **out);

/**
 * Frees a polynomial.
 */
void pfact_poly_free(pfact_poly *f);

/**
 * The total degree; -1 for zero or NULL.
 */
int64_t pfact_poly_degree(const pfact_poly *f);

/**
 * The number of variables, at least 1. A factor has those of the whole polynomial.
 */
size_t pfact_poly_variables(const pfact_poly *f);

/**
 * The name of variable `i`, in UTF-8.
 */
const char *pfact_poly_variable_name(const pfact_poly *f, size_t i);

/**
 * The number of terms: 0 for zero, and otherwise the degree plus 1 in one variable.
 */
size_t pfact_poly_len(const pfact_poly *f);

/**
 * Reads the exponent of each variable in term `i`.
 */
pfact_status pfact_poly_exponents(const pfact_poly *f, size_t i, uint32_t *exponents,
                                  size_t capacity, size_t *len);

/**
 * Copies the integer coefficient of term `i`.
 */
pfact_status pfact_poly_coefficient(pfact_ctx *ctx, const pfact_poly *f, size_t i, pfact_int **out);

/**
 * Reads the integer coefficient of term `i`, as pfact_int_to_i64 does.
 */
pfact_status pfact_poly_coefficient_i64(const pfact_poly *f, size_t i, int64_t *out);

/**
 * Reads the integer coefficient of term `i`, as pfact_int_to_limbs does.
 */
pfact_status pfact_poly_coefficient_limbs(const pfact_poly *f, size_t i, int *negative,
                                          uint64_t *limbs, size_t capacity, size_t *len);

/**
 * Copies the common denominator of the coefficients. That of a factor is 1.
 */
pfact_status pfact_poly_denominator(pfact_ctx *ctx, const pfact_poly *f, pfact_int **out);

/**
 * Prints `f` in a PFACT_FORMAT_* with a final NUL, which `*len` does not count: `capacity` must
 * exceed it.
 */
pfact_status pfact_poly_print(pfact_ctx *ctx, const pfact_poly *f, int format, char *text,
                              size_t capacity, size_t *len);

/**
 * Factors `f` into irreducibles over Q.
 */
pfact_status pfact_factor(pfact_ctx *ctx, const pfact_poly *f, pfact_factors **out);

/**
 * Factors `f` into monic irreducibles over GF(p), with coefficients from 0 to p - 1.
 *
 * Here and in every function over GF(p), PFACT_ERR_ARGUMENT means that `p` is not prime or
 * divides a denominator. Primality is proved below 2^64 and tested by Baillie-PSW above.
 * For many calls with one long prime, pfact_field_new tests it once.
 */
pfact_status pfact_factor_mod(pfact_ctx *ctx, const pfact_poly *f, const pfact_int *p,
                              pfact_factors **out);

/**
 * The number of distinct factors.
 */
size_t pfact_factors_len(const pfact_factors *factors);

/**
 * Factor `i`.
 */
const pfact_poly *pfact_factors_poly(const pfact_factors *factors, size_t i);

/**
 * The multiplicity of factor `i`.
 */
size_t pfact_factors_multiplicity(const pfact_factors *factors, size_t i);

/**
 * Copies the content: a signed numerator and a positive denominator, in lowest terms. Over GF(p)
 * it is a residue over 1.
 */
pfact_status pfact_factors_content(pfact_ctx *ctx, const pfact_factors *factors,
                                   pfact_int **numerator, pfact_int **denominator);

/**
 * Prints the factorisation as a product, as pfact_poly_print does.
 */
pfact_status pfact_factors_print(pfact_ctx *ctx, const pfact_factors *factors, int format,
                                 char *text, size_t capacity, size_t *len);

/**
 * Frees a factorisation and its factors.
 */
void pfact_factors_free(pfact_factors *factors);

/**
 * The content, which has the sign of the leading coefficient, over a positive denominator.
 *
 * In this and all the stages that follow, a broken precondition is PFACT_ERR_ARGUMENT, and two
 * operands may have different variables, which are matched by name.
 */
pfact_status pfact_content(pfact_ctx *ctx, const pfact_poly *f, pfact_int **numerator,
                           pfact_int **denominator);

/**
 * `f` divided by its content; zero for zero.
 */
pfact_status pfact_primitive_part(pfact_ctx *ctx, const pfact_poly *f, pfact_poly **out);

/**
 * The product.
 */
pfact_status pfact_mul(pfact_ctx *ctx, const pfact_poly *f, const pfact_poly *g, pfact_poly **out);

/**
 * The quotient, for a non-zero `g` that divides `f` over Q.
 */
pfact_status pfact_div_exact(pfact_ctx *ctx, const pfact_poly *f, const pfact_poly *g,
                             pfact_poly **out);

/**
 * The greatest common divisor, with a positive leading coefficient. Its content is the greatest
 * rational of which both contents are integer multiples.
 */
pfact_status pfact_gcd(pfact_ctx *ctx, const pfact_poly *f, const pfact_poly *g, pfact_poly **out);

/**
 * The square-free decomposition: coprime square-free factors with distinct multiplicities.
 */
pfact_status pfact_squarefree(pfact_ctx *ctx, const pfact_poly *f, pfact_factors **out);

/**
 * Gives 1 if `f` is irreducible over Q, and 0 if it is reducible or constant. In one variable it
 * stops at the first proof either way.
 */
pfact_status pfact_is_irreducible(pfact_ctx *ctx, const pfact_poly *f, int *out);

/**
 * The rational roots of a non-zero polynomial in one variable.
 */
pfact_status pfact_rational_roots(pfact_ctx *ctx, const pfact_poly *f, pfact_roots **out);

/**
 * Musser's degree set of a non-zero polynomial in one variable: the degrees,
 * ascending, that its patterns modulo several primes allow a divisor. They include 0 and the
 * degree n of `f`, so a capacity of n + 1 is enough.
 */
pfact_status pfact_degree_set(pfact_ctx *ctx, const pfact_poly *f, size_t *degrees, size_t capacity,
                              size_t *len);

/**
 * Estimates the number of distinct irreducible factors of a non-zero polynomial in
 * one variable, from its images modulo 1 to 10,000 primes. It proves nothing.
 */
pfact_status pfact_estimate_factor_count(pfact_ctx *ctx, const pfact_poly *f, uint32_t primes,
                                         size_t *out);

/**
 * Mignotte's bound, for a non-zero polynomial in one variable: no divisor of its primitive
 * part has a coefficient of greater magnitude.
 */
pfact_status pfact_mignotte_bound(pfact_ctx *ctx, const pfact_poly *f, pfact_int **out);

/**
 * Beauzamy, Trevisan and Wang's bound, for a non-zero polynomial in one variable: if its
 * primitive part is g*h, then g or h has no coefficient of greater magnitude.
 */
pfact_status pfact_two_factor_bound(pfact_ctx *ctx, const pfact_poly *f, pfact_int **out);

/**
 * The fraction n/d in lowest terms that is congruent to `residue`, with |n| <= N and 0 < d <= D.
 * The bounds need N >= 0, D >= 1 and 2*N*D < `modulus`, which makes it unique. If there is none,
 * the status is PFACT_OK and both outputs are NULL.
 */
pfact_status pfact_reconstruct_rational(pfact_ctx *ctx, const pfact_int *residue,
                                        const pfact_int *modulus, const pfact_int *numerator_bound,
                                        const pfact_int *denominator_bound, pfact_int **numerator,
                                        pfact_int **denominator);

/**
 * Lifts a factorisation of `f`, in one variable, from the prime p to p^k, for p < 2^60 and k >= 1.
 *
 * Modulo p, the leading coefficient of `f` must be a unit, and the `len` factors must be
 * non-constant, pairwise coprime, and multiply to `f` up to a unit. The result holds the monic
 * lifts in the order given, with coefficients from 0 to p^k - 1; its content is the leading
 * coefficient of `f` modulo p^k.
 */
pfact_status pfact_hensel_lift(pfact_ctx *ctx, const pfact_poly *f,
                               const pfact_poly *const *factors, size_t len, const pfact_int *p,
                               uint32_t k, pfact_factors **out);

/**
 * `f` with coefficients from 0 to `modulus` - 1. The modulus is at least 2 and coprime to the
 * denominator, and need not be prime.
 */
pfact_status pfact_reduce_mod(pfact_ctx *ctx, const pfact_poly *f, const pfact_int *modulus,
                              pfact_poly **out);

/**
 * The monic greatest common divisor over GF(p); zero for two zeros.
 *
 * This and the stages that follow reduce their operands modulo p first, as pfact_factor_mod does.
 * Their preconditions are on the reduced operands.
 */
pfact_status pfact_gcd_mod(pfact_ctx *ctx, const pfact_poly *f, const pfact_poly *g,
                           const pfact_int *p, pfact_poly **out);

/**
 * The square-free decomposition over GF(p).
 */
pfact_status pfact_squarefree_mod(pfact_ctx *ctx, const pfact_poly *f, const pfact_int *p,
                                  pfact_factors **out);

/**
 * Gives 1 if `f` is irreducible over GF(p), and 0 if it is reducible or constant.
 */
pfact_status pfact_is_irreducible_mod(pfact_ctx *ctx, const pfact_poly *f, const pfact_int *p,
                                      int *out);

/**
 * The roots in GF(p) of a non-zero polynomial in one variable, from 0 to p - 1.
 */
pfact_status pfact_roots_mod(pfact_ctx *ctx, const pfact_poly *f, const pfact_int *p,
                             pfact_roots **out);

/**
 * The distinct-degree factorisation of a square-free polynomial in one variable. Factor i is the
 * product of all irreducible factors of degree `degrees[i]`, and these degrees ascend. A capacity
 * of the degree of `f` is enough.
 */
pfact_status pfact_distinct_degree(pfact_ctx *ctx, const pfact_poly *f, const pfact_int *p,
                                   pfact_factors **out, size_t *degrees, size_t capacity,
                                   size_t *len);

/**
 * Splits a square-free polynomial in one variable whose irreducible factors all have the given
 * degree.
 */
pfact_status pfact_equal_degree(pfact_ctx *ctx, const pfact_poly *f, const pfact_int *p,
                                size_t degree, pfact_factors **out);

/**
 * Factors `f` over GF(p^n) = GF(p)[a]/(`defining`): pfact_field_new and pfact_factor_over in one.
 */
pfact_status pfact_factor_extension(pfact_ctx *ctx, const pfact_poly *f, const pfact_int *p,
                                    const pfact_poly *defining, pfact_factors **out);

/**
 * Checks and prepares a field, once for many calls. `p` may be NULL, for characteristic 0.
 * `defining` may be NULL, for Q or GF(p) itself; otherwise the field is extended by a root of it,
 * and its one variable names that generator in every operand and result.
 *
 * PFACT_ERR_ARGUMENT means that `p` is not prime, or that `defining` is constant, reducible, in
 * several variables, or has a denominator that p divides. Primality is proved below 2^64 and
 * tested by Baillie-PSW above.
 *
 * The field's memory belongs to `ctx`: free the field before `ctx`, on the thread that has `ctx`,
 * once no call is using it. Until then any number of contexts and threads may use it at once.
 */
pfact_status pfact_field_new(pfact_ctx *ctx, const pfact_int *p, const pfact_poly *defining,
                             pfact_field **out);

/**
 * Frees a field. Results that were computed over it stay valid.
 */
void pfact_field_free(pfact_field *field);

/**
 * Factors `f`, in any number of variables, into irreducibles over `field`; over Q, as pfact_factor
 * does. The result belongs to `ctx`, which need not be the field's context.
 *
 * Other than over Q the factors are monic: the leading term in the variables other than the
 * generator has coefficient 1. The generator is a variable of every factor, to powers below the
 * degree of the defining polynomial. A leading coefficient of `f` that is outside the prime field
 * cannot be the content: it is then the first factor, in the generator alone. Over a finite field
 * coefficients are from 0 to p - 1, and a denominator that p divides is PFACT_ERR_ARGUMENT.
 */
pfact_status pfact_factor_over(pfact_ctx *ctx, const pfact_poly *f, const pfact_field *field,
                               pfact_factors **out);

/**
 * The square-free decomposition over `field`, in the form of pfact_factor_over.
 */
pfact_status pfact_squarefree_over(pfact_ctx *ctx, const pfact_poly *f, const pfact_field *field,
                                   pfact_factors **out);

/**
 * The monic greatest common divisor over `field`, or zero for two zeros; over Q, as pfact_gcd.
 */
pfact_status pfact_gcd_over(pfact_ctx *ctx, const pfact_poly *f, const pfact_poly *g,
                            const pfact_field *field, pfact_poly **out);

/**
 * Gives 1 if `f` is irreducible over `field`, and 0 if it is reducible or an element of the field.
 */
pfact_status pfact_is_irreducible_over(pfact_ctx *ctx, const pfact_poly *f,
                                       const pfact_field *field, int *out);

/**
 * The roots in `field` of a non-zero polynomial in one variable besides the generator.
 */
pfact_status pfact_roots_over(pfact_ctx *ctx, const pfact_poly *f, const pfact_field *field,
                              pfact_field_roots **out);

/**
 * The number of distinct roots.
 */
size_t pfact_field_roots_len(const pfact_field_roots *roots);

/**
 * Root `i`, as a polynomial in the generator alone, or a constant. It is borrowed from `roots`.
 */
const pfact_poly *pfact_field_roots_poly(const pfact_field_roots *roots, size_t i);

/**
 * The multiplicity of root `i`.
 */
size_t pfact_field_roots_multiplicity(const pfact_field_roots *roots, size_t i);

/**
 * Frees a list of roots in a field.
 */
void pfact_field_roots_free(pfact_field_roots *roots);

/**
 * The number of distinct roots.
 */
size_t pfact_roots_len(const pfact_roots *roots);

/**
 * The signed numerator of root `i`; over GF(p), the root itself.
 */
const pfact_int *pfact_roots_numerator(const pfact_roots *roots, size_t i);

/**
 * The positive denominator of root `i`, coprime to its numerator.
 */
const pfact_int *pfact_roots_denominator(const pfact_roots *roots, size_t i);

/**
 * The multiplicity of root `i`.
 */
size_t pfact_roots_multiplicity(const pfact_roots *roots, size_t i);

/**
 * Frees a list of roots.
 */
void pfact_roots_free(pfact_roots *roots);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* PFACT_H */
