/*
 * Puts pfact under a program that links the shared FLINT, such as Singular:
 *
 *   gcc -O2 -shared -fPIC flint_preload.c -I$PREFIX/include $PREFIX/lib/libpfact.a \
 *       -lflint -lgmp -o preload.so
 *   LD_PRELOAD=$PWD/preload.so Singular
 *
 * Whenever pfact fails, FLINT's own function runs. Two environment variables are read:
 * PFACT_PRELOAD_MEMORY bounds each thread's context, in bytes, and PFACT_PRELOAD_TRACE has each
 * call and its outcome reported on standard error.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>

#include <pfact_flint.h>

static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_key_t key;
static int has_key, traces;

static void free_context(void *ctx) { pfact_ctx_free(ctx); }

static void start(void) {
    has_key = pthread_key_create(&key, free_context) == 0;
    traces = getenv("PFACT_PRELOAD_TRACE") != NULL;
}

/* This thread's context, or NULL if it cannot be made. */
static pfact_ctx *context(void) {
    pthread_once(&once, start);
    pfact_ctx *ctx = has_key ? pthread_getspecific(key) : NULL;
    if (ctx || !has_key || pfact_ctx_new(NULL, &ctx)) return ctx;
    const char *memory = getenv("PFACT_PRELOAD_MEMORY");
    if (memory) pfact_ctx_set_option(ctx, PFACT_OPTION_MEMORY_LIMIT, strtoull(memory, NULL, 10));
    if (pthread_setspecific(key, ctx) == 0) return ctx;
    pfact_ctx_free(ctx);
    return NULL;
}

static int report(const char *name, pfact_status status) {
    if (traces && status) fprintf(stderr, "pfact: %s: left to FLINT: %s\n", name, pfact_status_string(status));
    if (traces && !status) fprintf(stderr, "pfact: %s: done\n", name);
    return !status;
}

#define BY_PFACT(name, ...)                                                                        \
    report(#name, context() ? pfact_##name(context(), __VA_ARGS__) : PFACT_ERR_MEMORY)
#define BY_FLINT(name) (__extension__(__typeof__(&name)) dlsym(RTLD_NEXT, #name))

void fmpz_poly_factor(fmpz_poly_factor_t out, const fmpz_poly_t f) {
    if (!BY_PFACT(fmpz_poly_factor, out, f)) BY_FLINT(fmpz_poly_factor)(out, f);
}

ulong nmod_poly_factor(nmod_poly_factor_t out, const nmod_poly_t f) {
    ulong lead = 0;
    return BY_PFACT(nmod_poly_factor, out, &lead, f) ? lead : BY_FLINT(nmod_poly_factor)(out, f);
}

void fmpz_mod_poly_factor(fmpz_mod_poly_factor_t out, const fmpz_mod_poly_t f, const fmpz_mod_ctx_t field) {
    if (!BY_PFACT(fmpz_mod_poly_factor, out, f, field)) BY_FLINT(fmpz_mod_poly_factor)(out, f, field);
}

void fq_nmod_poly_factor(fq_nmod_poly_factor_t out, fq_nmod_t lead, const fq_nmod_poly_t f,
                         const fq_nmod_ctx_t field) {
    if (!BY_PFACT(fq_nmod_poly_factor, out, lead, f, field))
        BY_FLINT(fq_nmod_poly_factor)(out, lead, f, field);
}

#define REPLACE_MPOLY(type)                                                                        \
    int type##_factor(type##_factor_t out, const type##_t f, const type##_ctx_t ring) {            \
        return BY_PFACT(type##_factor, out, f, ring) || BY_FLINT(type##_factor)(out, f, ring);     \
    }
REPLACE_MPOLY(fmpz_mpoly)
REPLACE_MPOLY(fmpq_mpoly)
REPLACE_MPOLY(nmod_mpoly)
REPLACE_MPOLY(fq_nmod_mpoly)
