/* The host's own allocator, and a callback that shows progress and keeps a deadline. */
#define _POSIX_C_SOURCE 200809L
#include <pfact.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct pool {
    size_t used, quota;
};

static void *allocate(void *user, size_t size, size_t align) {
    struct pool *pool = user;
    void *block;
    if (size > pool->quota - pool->used || posix_memalign(&block, align, size) != 0) return NULL;
    pool->used += size;
    return block;
}

static void release(void *user, void *block, size_t size, size_t align) {
    (void)align;
    ((struct pool *)user)->used -= size;
    free(block);
}

struct watch {
    double deadline;
    int stage;
};

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int poll(void *user, const pfact_progress *progress) {
    struct watch *watch = user;
    if (watch->stage != pfact_progress_stage(progress)) {
        watch->stage = pfact_progress_stage(progress);
        fprintf(stderr, "stage %d, %llu bits of precision\n", watch->stage,
                (unsigned long long)pfact_progress_precision_bits(progress));
    }
    return now() > watch->deadline;
}

static pfact_status factor_within(pfact_ctx *ctx, const char *text, double seconds) {
    struct watch watch = {now() + seconds, -1};
    pfact_poly *f = NULL;
    pfact_factors *factors = NULL;

    pfact_ctx_set_callback(ctx, poll, &watch);
    pfact_status status = pfact_poly_parse(ctx, text, strlen(text), &f);
    if (status == PFACT_OK) status = pfact_factor(ctx, f, &factors);
    if (status == PFACT_OK)
        printf("%s: %zu factors\n", text, pfact_factors_len(factors));
    else
        printf("%s: %s\n", text, pfact_ctx_message(ctx));
    pfact_ctx_set_callback(ctx, NULL, NULL);

    pfact_factors_free(factors);
    pfact_poly_free(f);
    return status;
}

int main(void) {
    struct pool pool = {0, (size_t)1 << 30};
    pfact_allocator allocator = {allocate, release, &pool};
    pfact_ctx *ctx;
    if (pfact_ctx_new(&allocator, &ctx) != PFACT_OK) return 1;

    int ok = factor_within(ctx, "(x^9000 + 5*x^77 + 3*x + 1)*(x^8000 - 7*x^5 + 2*x + 6)", 0.02) ==
                 PFACT_ERR_INTERRUPTED &&
             factor_within(ctx, "x^60 - 1", 60) == PFACT_OK;

    pfact_ctx_free(ctx);
    printf("%zu bytes left in use\n", pool.used);
    return !ok;
}
