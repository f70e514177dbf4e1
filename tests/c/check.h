#ifndef CHECK_H
#define CHECK_H

#include <pfact.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Reports a failure and gives the condition back. */
#define CHECK(condition) check((condition), #condition, __FILE__, __LINE__)
int check(int holds, const char *text, const char *file, int line);

/* The most points at which a sweep fails one scenario; 0 for the defaults. */
extern size_t sweep_points;

pfact_ctx *new_context(void);
pfact_poly *parse(pfact_ctx *ctx, const char *text);
pfact_int *parse_int(pfact_ctx *ctx, const char *text);
int prints_as(pfact_ctx *ctx, const pfact_poly *f, const char *expected);
int message_has(const pfact_ctx *ctx, const char *word);

void test_scenarios(void);
void test_integers(void);
void test_coefficients(void);
void test_terms(void);
void test_statistics(void);
void test_messages(void);
void test_null_arguments(void);
void test_ranges(void);
void test_short_arrays(void);
void test_refused_allocations(void);
void test_misaligned_blocks(void);
void test_interruptions(void);
void test_any_buffer(void);
void test_small_buffer(void);
void test_memory_limit(void);
void test_work_limit(void);
void test_callback(void);
void test_floating_states(void);
void test_threads(void);

#endif
