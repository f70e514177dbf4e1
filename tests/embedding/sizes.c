/* Prints the table of docs/embedding.md: the buffer and the stack that factoring needs. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scenarios.h"

enum { KIB = 1024, MOST = 64 * KIB * KIB, STACK = 256 * KIB, PAINT = 0xC3 };

static unsigned char *memory;

struct job {
    const pfact_poly *f;
    size_t room;
    pfact_status status;
};

static void *factor(void *user) {
    struct job *job = user;
    pfact_ctx *ctx;
    pfact_poly *copy = NULL;
    pfact_factors *factors = NULL;
    job->status = pfact_ctx_new_in(memory, job->room, &ctx);
    if (!job->status) job->status = pfact_poly_copy(ctx, job->f, &copy);
    if (!job->status) job->status = pfact_factor(ctx, copy, &factors);
    pfact_factors_free(factors);
    pfact_poly_free(copy);
    pfact_ctx_free(ctx);
    return NULL;
}

static void *idle(void *user) { return user; }

static void *run_scenarios(void *user) {
    static struct outcome outcome;
    pfact_ctx *ctx;
    if (pfact_ctx_new_in(memory, MOST, &ctx)) abort();
    for (size_t i = 0; i < scenario_count; i++)
        if (run_scenario(ctx, &scenarios[i], &outcome)) abort();
    pfact_ctx_free(ctx);
    return user;
}

/* Runs `body` on a painted stack, and sees how much paint is gone. */
static size_t depth(void *(*body)(void *), void *user) {
    static unsigned char stack[STACK] __attribute__((aligned(4096)));
    pthread_attr_t attributes;
    pthread_t thread;
    size_t untouched = 0;
    memset(stack, PAINT, STACK);
    if (pthread_attr_init(&attributes) || pthread_attr_setstack(&attributes, stack, STACK) ||
        pthread_create(&thread, &attributes, body, user) || pthread_join(thread, NULL))
        abort();
    while (stack[untouched] == PAINT) untouched++;
    return STACK - untouched;
}

static size_t stack_kib(void *(*body)(void *), void *user) {
    return (depth(body, user) - depth(idle, NULL) + KIB - 1) / KIB;
}

int main(void) {
    static const struct {
        size_t degree;
        unsigned bits;
    } sizes[] = {{6, 30}, {12, 60}, {30, 200}, {60, 500}, {120, 1000}, {300, 1000}};
    uint64_t seed = 1;
    pfact_ctx *ctx;
    if (!(memory = malloc(MOST)) || pfact_ctx_new(NULL, &ctx)) return 1;

    printf("| Degree | Coefficient bits | Buffer, KiB | Stack, KiB |\n|---|---|---|---|\n");
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        size_t room = KIB, stack = 0;
        for (int round = 0; round < 12; round++) {
            int parts = (int[]){1, 2, 3, 6}[round % 4];
            pfact_poly *f;
            if (random_product(ctx, &seed, parts, sizes[i].degree / parts, sizes[i].bits / parts, &f))
                return 1;
            struct job job = {f, room};
            while (factor(&job), job.status == PFACT_ERR_MEMORY) job.room += KIB * (1 + job.room / KIB / 16);
            size_t used = stack_kib(factor, &job);
            if (job.status) return 1;
            room = job.room;
            if (used > stack) stack = used;
            pfact_poly_free(f);
        }
        printf("| %zu | %u | %zu | %zu |\n", sizes[i].degree, sizes[i].bits, room / KIB, stack);
    }
    printf("Deepest stack over every stage: %zu KiB\n", stack_kib(run_scenarios, NULL));
    pfact_ctx_free(ctx);
    free(memory);
    return 0;
}
