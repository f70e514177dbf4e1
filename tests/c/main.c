/* The tests of the C API, on a 64 KiB stack. Usage: tests [SWEEP_POINTS [NAME]] */
#define _POSIX_C_SOURCE 200809L
#include <limits.h>
#include <pthread.h>

#include "check.h"

size_t sweep_points;
static int failures, passed, failed;

int check(int holds, const char *text, const char *file, int line) {
    if (!holds && failures++ < 100) printf("%s:%d: failed: %s\n", file, line, text);
    return holds;
}

pfact_ctx *new_context(void) {
    pfact_ctx *ctx;
    if (pfact_ctx_new(NULL, &ctx) != PFACT_OK) abort();
    return ctx;
}

pfact_poly *parse(pfact_ctx *ctx, const char *text) {
    pfact_poly *f;
    CHECK(pfact_poly_parse(ctx, text, strlen(text), &f) == PFACT_OK);
    return f;
}

pfact_int *parse_int(pfact_ctx *ctx, const char *text) {
    pfact_int *n;
    CHECK(pfact_int_parse(ctx, text, strlen(text), &n) == PFACT_OK);
    return n;
}

int prints_as(pfact_ctx *ctx, const pfact_poly *f, const char *expected) {
    char text[256];
    size_t len;
    return pfact_poly_print(ctx, f, PFACT_FORMAT_EXPRESSION, text, sizeof text, &len) == PFACT_OK &&
           len == strlen(expected) && strcmp(text, expected) == 0;
}

int message_has(const pfact_ctx *ctx, const char *word) {
    return strstr(pfact_ctx_message(ctx), word) != NULL;
}

static void *run_tests(void *only) {
#define TEST(name) {#name, test_##name}
    static const struct {
        const char *name;
        void (*run)(void);
    } tests[] = {
        TEST(scenarios),      TEST(integers),     TEST(coefficients),
        TEST(terms),          TEST(statistics),   TEST(messages),
        TEST(null_arguments), TEST(ranges),       TEST(short_arrays),
        TEST(any_buffer),     TEST(small_buffer), TEST(refused_allocations),
        TEST(interruptions),  TEST(memory_limit), TEST(work_limit),
        TEST(callback),       TEST(threads),      TEST(floating_states),
        TEST(misaligned_blocks),
    };
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
        if (only && strcmp(only, tests[i].name) != 0) continue;
        failures = 0;
        tests[i].run();
        printf("test %s ... %s\n", tests[i].name, failures ? "FAILED" : "ok");
        ++*(failures ? &failed : &passed);
    }
    return NULL;
}

int main(int argc, char **argv) {
    pthread_attr_t small_stack;
    pthread_t thread;
    size_t stack = 64 * 1024;
    if (stack < (size_t)PTHREAD_STACK_MIN) stack = PTHREAD_STACK_MIN;
    sweep_points = argc > 1 ? (size_t)atol(argv[1]) : 0;
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (pthread_attr_init(&small_stack) || pthread_attr_setstacksize(&small_stack, stack) ||
        pthread_create(&thread, &small_stack, run_tests, argc > 2 ? argv[2] : NULL) ||
        pthread_join(thread, NULL))
        return 2;
    printf("c: %d passed, %d failed\n", passed, failed);
    return failed || !passed;
}
