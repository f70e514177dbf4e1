/* Each seed runs in a process of its own, so that a crash or a hang in either library is told
   apart from a disagreement, and the process's end frees FLINT's objects. */
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <flint/fmpz_mpoly_factor.h>
#include <flint/nmod_mpoly_factor.h>
#include <pfact.h>

#include "multivariate_inputs.h"

enum { AGREED, DISAGREED, NO_ORACLE };
enum { SECONDS = 10, MOST_LIMBS = 256 };

static const char *NAMES[MOST_VARIABLES] = {"a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"};
static input in;
static pfact_ctx *ctx;

static void require(int holds, const char *what) {
    if (holds) return;
    fprintf(stderr, "%s (%s) modulo %" PRIu64 ":\n", what, pfact_ctx_message(ctx), in.modulus);
    fmpz_mpoly_fprint_pretty(stderr, in.f, NAMES, in.ring);
    fputc('\n', stderr);
    _exit(DISAGREED);
}

/* Processor time, so that a busy machine does not look like a hang. */
static void start_timer(void) {
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value = {.tv_sec = SECONDS}}, NULL);
}

static void give_up(int signal) {
    (void)signal;
    _exit(NO_ORACLE);
}

static pfact_poly *to_pfact(const fmpz_mpoly_t f) {
    slong len = fmpz_mpoly_length(f, in.ring);
    uint32_t *exponents = calloc(len * in.variables + 1, sizeof *exponents);
    pfact_limbs *coefficients = calloc(len + 1, sizeof *coefficients);
    for (slong i = 0; i < len; i++) {
        for (slong v = 0; v < in.variables; v++)
            exponents[i * in.variables + v] = fmpz_mpoly_get_term_var_exp_ui(f, i, v, in.ring);
        mpz_t value;
        mpz_init(value);
        fmpz_get_mpz(value, f->coeffs + i);
        coefficients[i].negative = mpz_sgn(value) < 0;
        coefficients[i].limbs = mpz_export(NULL, &coefficients[i].len, -1, 8, 0, 0, value);
    }
    pfact_poly *out;
    require(!pfact_poly_from_terms_limbs(ctx, NAMES, in.variables, exponents, coefficients, len, &out),
            "building failed");
    return out;
}

static void from_limbs(fmpz_t out, int negative, const uint64_t *limbs, size_t len) {
    mpz_t value;
    mpz_init(value);
    mpz_import(value, len, -1, 8, 0, 0, limbs);
    fmpz_set_mpz(out, value);
    if (negative) fmpz_neg(out, out);
}

/* pfact numbers terms from the lowest up, and FLINT from the highest down. */
static int equals(const pfact_poly *ours, const fmpz_mpoly_t theirs) {
    if (pfact_poly_len(ours) != (size_t)fmpz_mpoly_length(theirs, in.ring)) return 0;
    for (size_t i = 0; i < pfact_poly_len(ours); i++) {
        slong twin = theirs->length - 1 - i;
        uint32_t exponents[MOST_VARIABLES];
        uint64_t limbs[MOST_LIMBS];
        size_t len;
        int negative;
        fmpz_t value = {0};
        require(!pfact_poly_exponents(ours, i, exponents, MOST_VARIABLES, &len) && len == (size_t)in.variables,
                "reading exponents failed");
        for (slong v = 0; v < in.variables; v++)
            if (exponents[v] != fmpz_mpoly_get_term_var_exp_ui(theirs, twin, v, in.ring)) return 0;
        require(!pfact_poly_coefficient_limbs(ours, i, &negative, limbs, MOST_LIMBS, &len),
                "reading a coefficient failed");
        from_limbs(value, negative, limbs, len);
        if (!fmpz_equal(value, theirs->coeffs + twin)) return 0;
    }
    return 1;
}

static void compare(const pfact_factors *ours, const fmpz_mpoly_factor_t theirs, const char *what) {
    pfact_int *numerator, *denominator;
    uint64_t limbs[MOST_LIMBS];
    size_t len;
    int negative;
    fmpz_t content = {0};
    require(!pfact_factors_content(ctx, ours, &numerator, &denominator), what);
    require(!pfact_int_to_limbs(numerator, &negative, limbs, MOST_LIMBS, &len), what);
    from_limbs(content, negative, limbs, len);
    require(fmpz_equal(content, theirs->constant) && pfact_factors_len(ours) == (size_t)theirs->num, what);
    for (slong i = 0; i < theirs->num; i++) {
        int found = 0;
        for (slong j = 0; j < theirs->num; j++)
            found += fmpz_equal_ui(theirs->exp + i, pfact_factors_multiplicity(ours, j)) &&
                     equals(pfact_factors_poly(ours, j), theirs->poly + i);
        require(found == 1, what);
    }
}

static void to_modular(nmod_mpoly_t out, const fmpz_mpoly_t f, const nmod_mpoly_ctx_t ring) {
    ulong exponents[MOST_VARIABLES];
    nmod_mpoly_init(out, ring);
    for (slong i = 0; i < f->length; i++) {
        fmpz_mpoly_get_term_exp_ui(exponents, f, i, in.ring);
        nmod_mpoly_set_coeff_ui_ui(out, fmpz_fdiv_ui(f->coeffs + i, in.modulus), exponents, ring);
    }
}

static void from_modular(fmpz_mpoly_t out, const nmod_mpoly_t f, const nmod_mpoly_ctx_t ring) {
    ulong exponents[MOST_VARIABLES];
    fmpz_mpoly_zero(out, in.ring);
    for (slong i = 0; i < f->length; i++) {
        nmod_mpoly_get_term_exp_ui(exponents, f, i, ring);
        fmpz_mpoly_push_term_ui_ui(out, f->coeffs[i], exponents, in.ring);
    }
}

static int ask_flint(fmpz_mpoly_factor_t factors, fmpz_mpoly_t gcd) {
    if (in.modulus == 0)
        return fmpz_mpoly_factor(factors, in.f, in.ring) && fmpz_mpoly_gcd(gcd, in.f, in.g, in.ring);
    nmod_mpoly_ctx_t ring;
    nmod_mpoly_t f, g;
    nmod_mpoly_factor_t modular;
    nmod_mpoly_ctx_init(ring, in.variables, ORD_LEX, in.modulus);
    nmod_mpoly_factor_init(modular, ring);
    to_modular(f, in.f, ring);
    to_modular(g, in.g, ring);
    if (!nmod_mpoly_factor(modular, f, ring) || !nmod_mpoly_gcd(g, f, g, ring)) return 0;
    fmpz_set_ui(factors->constant, modular->constant);
    for (slong i = 0; i < modular->num; i++) {
        from_modular(gcd, modular->poly + i, ring);
        fmpz_mpoly_factor_append_ui(factors, gcd, fmpz_get_ui(modular->exp + i), in.ring);
    }
    from_modular(gcd, g, ring);
    return 1;
}

/* Multiplies together the factors of equal multiplicity. */
static void collect(fmpz_mpoly_factor_t parts, const fmpz_mpoly_factor_t factors) {
    fmpz_set(parts->constant, factors->constant);
    for (slong i = 0; i < factors->num; i++) {
        slong j = 0;
        while (j < parts->num && !fmpz_equal(parts->exp + j, factors->exp + i)) j++;
        if (j == parts->num) {
            fmpz_mpoly_factor_append_ui(parts, factors->poly + i, fmpz_get_ui(factors->exp + i), in.ring);
            continue;
        }
        fmpz_mpoly_struct *part = parts->poly + j;
        fmpz_mpoly_mul(part, part, factors->poly + i, in.ring);
        for (slong k = 0; in.modulus && k < part->length; k++)
            fmpz_mod_ui(part->coeffs + k, part->coeffs + k, in.modulus);
        fmpz_mpoly_combine_like_terms(part, in.ring);
    }
}

static void run(uint64_t seed) {
    input_init(&in, seed);
    if (pfact_ctx_new(NULL, &ctx)) _exit(DISAGREED);
#ifdef __SANITIZE_ADDRESS__
    /* The sanitizer sees a block's life end only if the context does not keep it for reuse. */
    require(!pfact_ctx_set_option(ctx, PFACT_OPTION_CACHE_LIMIT, 0), "setting an option failed");
#endif
    pfact_poly *f = to_pfact(in.f), *g = to_pfact(in.g), *gcd;
    pfact_factors *factors, *parts;
    pfact_int *p;
    require(!pfact_int_from_limbs(ctx, &(pfact_limbs){&in.modulus, 1, 0}, &p), "building failed");
    start_timer();
    require(!(in.modulus ? pfact_factor_mod(ctx, f, p, &factors) : pfact_factor(ctx, f, &factors)),
            "factoring failed");
    require(!(in.modulus ? pfact_squarefree_mod(ctx, f, p, &parts) : pfact_squarefree(ctx, f, &parts)),
            "the square-free decomposition failed");
    require(!(in.modulus ? pfact_gcd_mod(ctx, f, g, p, &gcd) : pfact_gcd(ctx, f, g, &gcd)), "the gcd failed");

    static const int FAULTS[] = {SIGVTALRM, SIGABRT, SIGSEGV, SIGFPE};
    fmpz_mpoly_factor_t their_factors, their_parts;
    fmpz_mpoly_t their_gcd;
    fmpz_mpoly_factor_init(their_factors, in.ring);
    fmpz_mpoly_factor_init(their_parts, in.ring);
    fmpz_mpoly_init(their_gcd, in.ring);
    for (int i = 0; i < 4; i++) signal(FAULTS[i], give_up);
    start_timer();
    if (!ask_flint(their_factors, their_gcd)) _exit(NO_ORACLE);
    for (int i = 0; i < 4; i++) signal(FAULTS[i], SIG_DFL);
    collect(their_parts, their_factors);

    compare(factors, their_factors, "the factors differ");
    compare(parts, their_parts, "the square-free parts differ");
    require(equals(gcd, their_gcd), "the gcds differ");
    _exit(AGREED);
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: %s CASES FIRST_SEED\n", argv[0]);
        return 2;
    }
    uint64_t cases = strtoull(argv[1], NULL, 10), first = strtoull(argv[2], NULL, 10), counts[3] = {0};
    for (uint64_t seed = first; seed - first < cases; seed++) {
        int status;
        pid_t child = fork();
        if (child == 0) run(seed);
        if (child < 0 || waitpid(child, &status, 0) < 0) {
            perror("cannot run a case");
            return 2;
        }
        int outcome = WIFEXITED(status) && WEXITSTATUS(status) <= NO_ORACLE ? WEXITSTATUS(status) : DISAGREED;
        if (outcome != AGREED)
            fprintf(stderr, "seed %" PRIu64 ": %s (wait status %d)\n", seed,
                    outcome == NO_ORACLE ? "FLINT gave no answer" : "FAILED", status);
        counts[outcome]++;
    }
    printf("%" PRIu64 " agreed, %" PRIu64 " failed, %" PRIu64 " without an answer from FLINT\n",
           counts[AGREED], counts[DISAGREED], counts[NO_ORACLE]);
    return counts[DISAGREED] > 0 || counts[NO_ORACLE] > cases / 50;
}
