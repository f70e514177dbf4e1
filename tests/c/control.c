/* Work limits, the callback, the floating-point state, and threads. */
#define _GNU_SOURCE
#include <fenv.h>
#include <pthread.h>

#include "check.h"
#include "floating.h"

static const char PRODUCT[] = "(x^11 + 2*3^90*x + 2)*(x^9 - 3*5^70*x^2 + 3)*(x^4 + 5)";
static const char ALGEBRAIC[] = "(x^5 + 3^40*a*x + 2)*(a*x^3 - 5)*(x^2 + a)^2";

static pfact_status factor_within(pfact_ctx *ctx, const pfact_poly *f, const pfact_field *field,
                                  uint64_t limit, uint64_t *work) {
    pfact_factors *factors;
    CHECK(pfact_ctx_set_option(ctx, PFACT_OPTION_WORK_LIMIT, limit) == PFACT_OK);
    pfact_status status =
        field ? pfact_factor_over(ctx, f, field, &factors) : pfact_factor(ctx, f, &factors);
    size_t count = field ? 4 : 3;
    CHECK(status == PFACT_OK ? pfact_factors_len(factors) == count
                             : message_has(ctx, "work limit"));
    CHECK(pfact_ctx_statistic(ctx, PFACT_STAT_WORK, work) == PFACT_OK);
    pfact_factors_free(factors);
    return status;
}

/* A warm context and a cold one stop at the same point. */
static void limit_work(const char *text, const pfact_field *field, uint64_t route) {
    pfact_ctx *warm = new_context();
    pfact_poly *f = parse(warm, text);
    CHECK(pfact_ctx_set_option(warm, PFACT_OPTION_NUMBER_FIELD_METHOD, route) == PFACT_OK);
    uint64_t needed, first, second;
    CHECK(factor_within(warm, f, field, UINT64_MAX, &needed) == PFACT_OK);
    for (uint64_t limit = 0; limit < needed; limit += 1 + needed / 20) {
        pfact_ctx *cold = new_context();
        CHECK(pfact_ctx_set_option(cold, PFACT_OPTION_NUMBER_FIELD_METHOD, route) == PFACT_OK);
        CHECK(factor_within(warm, f, field, limit, &first) == PFACT_ERR_LIMIT);
        CHECK(factor_within(cold, f, field, limit, &second) == PFACT_ERR_LIMIT);
        CHECK(first == second && first > limit);
        pfact_ctx_free(cold);
    }
    CHECK(factor_within(warm, f, field, needed, &first) == PFACT_OK && first == needed);
    pfact_poly_free(f);
    pfact_ctx_free(warm);
}

void test_work_limit(void) {
    pfact_ctx *ctx = new_context();
    pfact_poly *defining = parse(ctx, "a^3 - a - 1");
    pfact_field *field;
    limit_work(PRODUCT, NULL, PFACT_AUTOMATIC);
    CHECK(pfact_field_new(ctx, NULL, defining, &field) == PFACT_OK);
    limit_work(ALGEBRAIC, field, PFACT_NUMBER_FIELD_NORM);
    limit_work(ALGEBRAIC, field, PFACT_NUMBER_FIELD_PRIME_IDEAL);
    pfact_field_free(field);
    pfact_poly_free(defining);
    pfact_ctx_free(ctx);
}

struct watcher {
    pfact_ctx *ctx;
    unsigned stages;
    uint64_t work, precision;
};

static int watch(void *user, const pfact_progress *progress) {
    struct watcher *watcher = user;
    pfact_int *n;
    watcher->stages |= 1u << pfact_progress_stage(progress);
    CHECK(pfact_progress_work(progress) >= watcher->work);
    CHECK(pfact_progress_fraction(progress) >= 0 && pfact_progress_fraction(progress) <= 1);
    watcher->work = pfact_progress_work(progress);
    if (pfact_progress_precision_bits(progress) > watcher->precision)
        watcher->precision = pfact_progress_precision_bits(progress);

    /* The running context can be neither entered nor freed. */
    CHECK(pfact_int_from_i64(watcher->ctx, 1, &n) == PFACT_ERR_ARGUMENT && !n);
    pfact_ctx_free(watcher->ctx);
    return 0;
}

void test_callback(void) {
    struct watcher watcher = {new_context()};
    pfact_ctx *ctx = watcher.ctx;
    pfact_poly *f = parse(ctx, PRODUCT);
    uint64_t work;
    CHECK(pfact_ctx_set_option(ctx, PFACT_OPTION_POLL_INTERVAL, 0) == PFACT_OK);
    CHECK(pfact_ctx_set_callback(ctx, watch, &watcher) == PFACT_OK);
    CHECK(factor_within(ctx, f, NULL, UINT64_MAX, &work) == PFACT_OK);
    CHECK(watcher.stages >> PFACT_STAGE_MODULAR & 1 && watcher.stages >> PFACT_STAGE_LIFTING & 1);
    CHECK(watcher.precision > 100 && watcher.work >= work);

    watcher.stages = 0;
    CHECK(pfact_ctx_set_callback(ctx, NULL, NULL) == PFACT_OK);
    CHECK(factor_within(ctx, f, NULL, UINT64_MAX, &work) == PFACT_OK && watcher.stages == 0);
    pfact_poly_free(f);
    pfact_ctx_free(ctx);
}

/* Interval arithmetic changes the rounding mode, and numerical hosts turn traps on. */
void test_floating_states(void) {
    static __attribute__((aligned(16))) unsigned char memory[2 << 20];
    static struct outcome outcome;
    if (sweep_points) return; /* Valgrind has only the default state. */
    struct floating_report report = check_floating_states(memory, &outcome);
    if (!CHECK(!report.fault)) printf("%s: %s\n", report.state, report.fault);
    if (report.states == 0) return;

    /* The same through the C library, which sets the x87 too: on the inputs that reach the
     * transforms, and on the functions that only read and so switch nothing. */
    pfact_ctx *ctx = new_context();
    CHECK(fesetround(FE_UPWARD) == 0);
#ifdef __GLIBC__
    int traps = feenableexcept(FE_ALL_EXCEPT) == -1 ? 0 : FE_ALL_EXCEPT;
#endif
    for (const struct scenario *s = scenarios; s < scenarios + scenario_count; s++)
        if (s->large) CHECK(run_scenario(ctx, s, &outcome) == PFACT_OK && is_expected(s, &outcome));
    test_integers(), test_coefficients(), test_terms(), test_statistics(), test_messages();
    test_null_arguments(), test_ranges(), test_short_arrays(), test_callback();
    CHECK(fegetround() == FE_UPWARD);
#ifdef __GLIBC__
    CHECK(fegetexcept() == traps);
#endif
    CHECK(fesetenv(FE_DFL_ENV) == 0);
    pfact_ctx_free(ctx);
}

struct worker {
    pthread_t thread;
    const pfact_poly *shared;
    const pfact_int *p;
    const pfact_field *field;
    size_t right;
    struct outcome outcome;
};

static void *work(void *user) {
    struct worker *worker = user;
    pfact_ctx *ctx = new_context();
    for (const struct scenario *s = scenarios; s < scenarios + scenario_count; s++) {
        pfact_factors *factors = NULL, *modular = NULL, *extended = NULL;
        int skipped = sweep_points && (s->large || (s - scenarios) % 8);
        worker->right += skipped || (!run_scenario(ctx, s, &worker->outcome) &&
                                     is_expected(s, &worker->outcome) &&
                                     !pfact_factor(ctx, worker->shared, &factors) &&
                                     pfact_factors_len(factors) == 3 &&
                                     !pfact_factor_mod(ctx, worker->shared, worker->p, &modular) &&
                                     !pfact_factor_over(ctx, worker->shared, worker->field, &extended) &&
                                     pfact_factors_len(extended) >= pfact_factors_len(modular));
        pfact_factors_free(extended);
        pfact_factors_free(modular);
        pfact_factors_free(factors);
    }
    pfact_ctx_free(ctx);
    return NULL;
}

/* The owner of the shared input works all the while, as its context is not the workers' business. */
void test_threads(void) {
    enum { WORKERS = 6 };
    static struct worker workers[WORKERS];
    pfact_ctx *owner = new_context();
    pfact_poly *shared = parse(owner, PRODUCT);
    pfact_int *p = parse_int(owner, "1000003");
    pfact_poly *defining = parse(owner, "a^2 + 1");
    pfact_field *field;
    CHECK(pfact_field_new(owner, p, defining, &field) == PFACT_OK);
    pfact_poly_free(defining);
    size_t in_use = pfact_ctx_memory_in_use(owner);
    for (int i = 0; i < WORKERS; i++) {
        workers[i].shared = shared;
        workers[i].p = p;
        workers[i].field = field;
        CHECK(pthread_create(&workers[i].thread, NULL, work, &workers[i]) == 0);
    }
    for (int i = 0; i < WORKERS; i++) {
        uint64_t units;
        CHECK(factor_within(owner, shared, NULL, UINT64_MAX, &units) == PFACT_OK);
        CHECK(pthread_join(workers[i].thread, NULL) == 0 && workers[i].right == scenario_count);
    }
    CHECK(pfact_ctx_memory_in_use(owner) == in_use);
    pfact_field_free(field);
    pfact_int_free(p);
    pfact_poly_free(shared);
    pfact_ctx_free(owner);
}
