/* A refused allocation or an interruption, at every point of every scenario. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"
#include "scenarios.h"

static struct outcome reference, outcome;

/* Counts allocations or polls, and fails the one numbered `fail_at`. */
struct fault {
    size_t seen, fail_at;
};

struct heap {
    struct fault fault;
    size_t blocks, bytes, peak;
};

static int strikes(struct fault *fault) { return ++fault->seen == fault->fail_at; }

/* Blocks come dirty, and remember their size so that a wrong one is noticed. */
static void *allocate(void *user, size_t size, size_t align) {
    struct heap *heap = user;
    void *block;
    CHECK(size > 0 && align > 0 && align <= 16);
    if (strikes(&heap->fault) || posix_memalign(&block, 16, 16 + size) != 0) return NULL;
    if (!sweep_points) memset(block, 0xA5, 16 + size); /* Under valgrind this would hide more. */
    memcpy(block, &size, sizeof size);
    heap->blocks++;
    heap->bytes += size;
    if (heap->bytes > heap->peak) heap->peak = heap->bytes;
    return (char *)block + 16;
}

static void release(void *user, void *block, size_t size, size_t align) {
    struct heap *heap = user;
    CHECK(align <= 16 && memcmp((char *)block - 16, &size, sizeof size) == 0);
    heap->blocks--;
    heap->bytes -= size;
    free((char *)block - 16);
}

static int poll(void *user, const pfact_progress *progress) {
    (void)progress;
    return strikes(user);
}

static pfact_ctx *context_on(struct heap *heap) {
    pfact_ctx *ctx = NULL;
    CHECK(pfact_ctx_new(&(pfact_allocator){allocate, release, heap}, &ctx) == PFACT_OK);
    return ctx;
}

static int repeats_reference(void) { return strcmp(outcome.text, reference.text) == 0; }

static void sweep(pfact_ctx *ctx, struct heap *heap, struct fault *fault, pfact_status error,
                  const char *word) {
    size_t total = 0;
    CHECK(pfact_ctx_set_option(ctx, PFACT_OPTION_CACHE_LIMIT, 0) == PFACT_OK);
    for (const struct scenario *s = scenarios; s < scenarios + scenario_count; s++) {
        if (s->large && sweep_points) continue;
        *fault = (struct fault){0, 0};
        if (!CHECK(run_scenario(ctx, s, &reference) == PFACT_OK && fault->seen > 0)) continue;
        size_t points = fault->seen, most = s->large ? 40 : sweep_points ? sweep_points : points;
        size_t step = (points + most - 1) / most;
        for (size_t n = 1 + step / 2; n <= points; n += step, total++) {
            *fault = (struct fault){0, n};
            pfact_status status = run_scenario(ctx, s, &outcome);
            /* One block is the context's own. */
            if (CHECK(status == error && message_has(ctx, word)) && CHECK(heap->blocks == 1)) continue;
            printf("  point %zu of %zu in %s: status %d, %s\n", n, points, s->f, status,
                   pfact_ctx_message(ctx));
            break;
        }
        *fault = (struct fault){0, 0};
        CHECK(run_scenario(ctx, s, &outcome) == PFACT_OK && repeats_reference());
        CHECK(fault->seen == points);
    }
    printf("  %zu faults\n", total);
    pfact_ctx_free(ctx);
    CHECK(heap->blocks == 0 && heap->bytes == 0);
}

void test_refused_allocations(void) {
    struct heap heap = {{0, 1}};
    pfact_ctx *ctx;
    CHECK(pfact_ctx_new(&(pfact_allocator){allocate, release, &heap}, &ctx) == PFACT_ERR_MEMORY && !ctx);
    sweep(context_on(&heap), &heap, &heap.fault, PFACT_ERR_MEMORY, "memory");
}

void test_interruptions(void) {
    struct heap heap = {{0, 0}};
    struct fault polls = {0, 0};
    pfact_ctx *ctx = context_on(&heap);
    CHECK(pfact_ctx_set_option(ctx, PFACT_OPTION_POLL_INTERVAL, 0) == PFACT_OK);
    CHECK(pfact_ctx_set_callback(ctx, poll, &polls) == PFACT_OK);
    sweep(ctx, &heap, &polls, PFACT_ERR_INTERRUPTED, "interrupted");
}

/* Sizes rise until the scenario fits, at every alignment, with marked bytes on both sides. */
void test_any_buffer(void) {
    enum { MARGIN = 64, MOST = 1 << 20 };
    static unsigned char memory[MOST + 3 * MARGIN];
    pfact_ctx *roomy = new_context();
    size_t attempt = 0;
    for (const struct scenario *s = scenarios; s < scenarios + scenario_count; s++) {
        if (s->large || !CHECK(run_scenario(roomy, s, &reference) == PFACT_OK)) continue;
        pfact_status status = PFACT_ERR_MEMORY;
        for (size_t size = 0; status == PFACT_ERR_MEMORY && size <= MOST; attempt++) {
            unsigned char *start = memory + MARGIN + attempt % MARGIN;
            pfact_ctx *ctx;
            memset(start - MARGIN, 0x5A, MARGIN);
            memset(start + size, 0x5A, MARGIN);
            status = pfact_ctx_new_in(start, size, &ctx);
            if (status == PFACT_OK) status = run_scenario(ctx, s, &outcome);
            CHECK(pfact_ctx_memory_in_use(ctx) == 0);
            pfact_ctx_free(ctx);
            for (size_t i = 0; i < MARGIN; i++) CHECK(start[size + i] == 0x5A && *(start - 1 - i) == 0x5A);
            size += 1 + (sweep_points ? 500 + size / 2 : size < 4000 ? 0 : size / 100);
        }
        if (!CHECK(status == PFACT_OK && repeats_reference())) printf("  in %s\n", s->f);
    }
    pfact_ctx_free(roomy);
}

/* Degree 30 with coefficients of about 200 bits, in every shape, fits 64 KiB. */
void test_small_buffer(void) {
    static unsigned char buffer[64 * 1024];
    static const int shapes[] = {1, 2, 3, 5, 6, 10, 15, 30};
    uint64_t seed = 1;
    pfact_ctx *ctx;
    CHECK(pfact_ctx_new_in(buffer, sizeof buffer, &ctx) == PFACT_OK);
    for (int round = 0; round < (sweep_points ? 8 : 400); round++) {
        int parts = shapes[round % 8];
        pfact_poly *f;
        pfact_factors *factors;
        CHECK(random_product(ctx, &seed, parts, 30 / parts, 1 + 200 / parts, &f) == PFACT_OK);
        if (!CHECK(pfact_factor(ctx, f, &factors) == PFACT_OK)) printf("  with %d parts\n", parts);
        size_t count = 0;
        for (size_t i = 0; i < pfact_factors_len(factors); i++)
            count += pfact_factors_multiplicity(factors, i);
        CHECK(count >= (size_t)parts);
        pfact_factors_free(factors);
        pfact_poly_free(f);
    }
    pfact_ctx_free(ctx);
}

void test_memory_limit(void) {
    struct heap heap = {{0, 0}};
    pfact_ctx *ctx = context_on(&heap);
    size_t own = heap.bytes;
    for (const struct scenario *s = scenarios; s < scenarios + scenario_count; s++) {
        if (s->large && sweep_points) continue;
        pfact_status status = PFACT_ERR_MEMORY;
        for (size_t limit = 0; status == PFACT_ERR_MEMORY && limit < 1u << 28; limit = 2 * limit + 100) {
            CHECK(pfact_ctx_set_option(ctx, PFACT_OPTION_MEMORY_LIMIT, limit) == PFACT_OK);
            heap.peak = 0;
            status = run_scenario(ctx, s, &outcome);
            CHECK(status == PFACT_OK || message_has(ctx, "memory limit"));
            CHECK(heap.peak <= own + limit);
        }
        CHECK(status == PFACT_OK && is_expected(s, &outcome));
    }
    pfact_ctx_free(ctx);
    CHECK(heap.blocks == 0);
}

/* The block that the fault strikes comes 8 bytes off. */
static void *allocate_askew(void *user, size_t size, size_t align) {
    struct heap *heap = user;
    void *block;
    if (posix_memalign(&block, 16, size + align) != 0) return NULL;
    heap->blocks++;
    return (char *)block + (strikes(&heap->fault) ? 8 : 0);
}

static void release_askew(void *user, void *block, size_t size, size_t align) {
    (void)size, (void)align;
    ((struct heap *)user)->blocks--;
    free((char *)block - (uintptr_t)block % 16);
}

/* The first block is the context's own, and the second is the integer's. */
void test_misaligned_blocks(void) {
    struct heap heap = {{0, 1}};
    const pfact_allocator allocator = {allocate_askew, release_askew, &heap};
    pfact_ctx *ctx;
    pfact_int *n;
    CHECK(pfact_ctx_new(&allocator, &ctx) == PFACT_ERR_MEMORY && !ctx && heap.blocks == 0);
    heap.fault = (struct fault){0, 2};
    if (!CHECK(pfact_ctx_new(&allocator, &ctx) == PFACT_OK)) return;
    CHECK(pfact_int_from_i64(ctx, 7, &n) == PFACT_ERR_MEMORY && !n && heap.blocks == 1);
    CHECK(pfact_int_from_i64(ctx, 7, &n) == PFACT_OK);
    pfact_int_free(n);
    pfact_ctx_free(ctx);
    CHECK(heap.blocks == 0);
}
