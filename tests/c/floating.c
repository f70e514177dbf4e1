#include "floating.h"

struct state {
    const char *name;
    /* The bits that differ from the default. */
    uint32_t flipped;
};

/* FLAGS are the exception flags. LEAST_STATES is how many of the states every such CPU has. */
#if defined __x86_64__
enum { DEFAULT = 0x1F80, CONTROL = 0xFFC0, FLAGS = 0x3F, LEAST_STATES = 8 };
static const struct state states[] = {
    {"downward", 1 << 13},        {"upward", 2 << 13},          {"toward zero", 3 << 13},
    {"flush to zero", 1 << 15},   {"denormals are zero", 1 << 6},
    {"the usual traps", 13 << 7}, {"every trap", 63 << 7},      {"all at once", 0xDFC0},
};
static uint32_t get(void) { return __builtin_ia32_stmxcsr(); }
static void set(uint32_t word) { __builtin_ia32_ldmxcsr(word); }
#elif defined __aarch64__ || defined __ARM_PCS_VFP
enum { DEFAULT = 0, CONTROL = 0x07C09F00, FLAGS = 0x1F, LEAST_STATES = 6 };
static const struct state states[] = {
    {"upward", 1 << 22},        {"downward", 2 << 22},    {"toward zero", 3 << 22},
    {"flush to zero", 1 << 24}, {"default NaN", 1 << 25}, {"every trap", 0x9F00},
    {"all at once", 0x07409F00},
};
#ifdef __aarch64__
/* Two registers, with the bits where 32-bit Arm has them in one. */
static uint32_t get(void) {
    uint64_t control, status;
    __asm__ volatile("mrs %0, fpcr; mrs %1, fpsr" : "=r"(control), "=r"(status) : : "memory");
    return (uint32_t)(control | (status & FLAGS));
}
static void set(uint32_t word) {
    uint64_t control = word & CONTROL, status = word & FLAGS;
    __asm__ volatile("msr fpcr, %0; msr fpsr, %1" : : "r"(control), "r"(status) : "memory");
}
#else
static uint32_t get(void) {
    uint32_t word;
    __asm__ volatile("vmrs %0, fpscr" : "=r"(word) : : "memory");
    return word;
}
static void set(uint32_t word) { __asm__ volatile("vmsr fpscr, %0" : : "r"(word) : "memory"); }
#endif
#else
enum { DEFAULT = 0, CONTROL = 0, FLAGS = 0, LEAST_STATES = 0 };
static const struct state states[] = {{"the only state", 0}};
static uint32_t get(void) { return DEFAULT; }
static void set(uint32_t word) { (void)word; }
#endif

enum { ROOM = 2 << 20 };

/* How the host behaves during one run. */
enum conduct { PLAIN, CHANGES_STATE, INTERRUPTS, REFUSES_MEMORY, LIMITS_WORK };

static struct host {
    enum conduct conduct;
    /* The state that the host last set, and the one that it changes to next. */
    uint32_t state, other;
    size_t polls, allocations;
    unsigned char *next, *end;
    void *freed[32];
    const char *fault;
} host;

static void expect(int holds, const char *fault) {
    if (!holds && !host.fault) host.fault = fault;
}

/* The host raises every flag, and pfact must clear none. */
static void adopt(uint32_t state) { set((host.state = state) | FLAGS); }

static void expect_host_state(const char *fault) {
    expect((get() & CONTROL) == host.state, fault);
    expect((get() & FLAGS) == FLAGS, "an exception flag was cleared");
}

static void visit_host(const char *fault) {
    expect_host_state(fault);
    if (host.conduct != CHANGES_STATE) return;
    uint32_t state = host.other;
    host.other = host.state;
    adopt(state);
}

static int size_class(size_t size) {
    int bits = 4;
    while ((size_t)1 << bits < size) bits++;
    return bits;
}

static void *allocate(void *user, size_t size, size_t align) {
    (void)user, (void)align;
    visit_host("the allocator ran in another state");
    if (++host.allocations > 40 && host.conduct == REFUSES_MEMORY) return NULL;
    int bits = size_class(size);
    void *block = host.freed[bits];
    if (block) {
        host.freed[bits] = *(void **)block;
    } else if ((size_t)(host.end - host.next) >> bits) {
        block = host.next;
        host.next += (size_t)1 << bits;
    }
    return block;
}

static void release(void *user, void *block, size_t size, size_t align) {
    (void)user, (void)align;
    visit_host("a block was released in another state");
    *(void **)block = host.freed[size_class(size)];
    host.freed[size_class(size)] = block;
}

static int poll(void *user, const pfact_progress *progress) {
    (void)user, (void)progress;
    visit_host("the callback ran in another state");
    return ++host.polls > 3 && host.conduct == INTERRUPTS;
}

/* A digest of the result and of the path to it, which floating-point costs steer. */
static uint64_t run(const struct scenario *scenario, enum conduct conduct, uint32_t state,
                    unsigned char *memory, struct outcome *outcome, pfact_status *status) {
    static const pfact_allocator allocator = {allocate, release, NULL};
    pfact_ctx *ctx;
    uint64_t digest = 0;
    host.conduct = conduct, host.polls = host.allocations = 0;
    host.next = memory, host.end = memory + ROOM;
    for (int bits = 0; bits < 32; bits++) host.freed[bits] = NULL;
    host.other = DEFAULT;
    adopt(state);

    pfact_ctx_new(&allocator, &ctx);
    pfact_ctx_set_option(ctx, PFACT_OPTION_CACHE_LIMIT, 512);
    pfact_ctx_set_option(ctx, PFACT_OPTION_POLL_INTERVAL, 500);
    if (conduct == LIMITS_WORK) pfact_ctx_set_option(ctx, PFACT_OPTION_WORK_LIMIT, 2000);
    pfact_ctx_set_callback(ctx, poll, NULL);
    *status = run_scenario(ctx, scenario, outcome);
    pfact_ctx_statistic(ctx, PFACT_STAT_WORK, &digest);
    expect(pfact_factor(ctx, NULL, NULL) == PFACT_ERR_ARGUMENT, "NULL was accepted");
    pfact_ctx_free(ctx);
    expect_host_state("the state was not given back");
    set(DEFAULT);

    digest = digest * 1000003 + (uint64_t)*status;
    for (size_t i = 0; i < outcome->len; i++) digest = digest * 1000003 + (uint64_t)outcome->text[i];
    return digest;
}

struct floating_report check_floating_states(unsigned char *memory, struct outcome *outcome) {
    static const pfact_status ends[] = {PFACT_OK, PFACT_OK, PFACT_ERR_INTERRUPTED, PFACT_ERR_MEMORY,
                                        PFACT_ERR_LIMIT};
    struct floating_report report = {0, NULL, "the default"};
    for (const struct state *s = states; s < states + sizeof states / sizeof *states; s++) {
        /* Most Arm cores, and emulators, cannot trap and ignore those bits. */
        set(DEFAULT ^ s->flipped);
        uint32_t state = get() & CONTROL;
        set(DEFAULT);
        if (state == DEFAULT) continue;
        report.states++, report.state = s->name;

        for (enum conduct conduct = PLAIN; conduct <= LIMITS_WORK; conduct++) {
            size_t reached = 0;
            for (const struct scenario *one = scenarios; one < scenarios + scenario_count; one++) {
                /* Each way to fail is the same in every stage. */
                if (one->large || one->slow || (conduct > CHANGES_STATE && reached >= 3)) continue;
                pfact_status status;
                uint64_t usual = run(one, conduct, DEFAULT, memory, outcome, &status);
                expect(run(one, conduct, state, memory, outcome, &status) == usual, one->f);
                expect(status == PFACT_OK || status == ends[conduct] ||
                           status == PFACT_ERR_UNSUPPORTED, one->f);
                reached += status == ends[conduct];
            }
            expect(reached >= 3, "a way to end was not reached");
        }
        if (host.fault) break;
    }
    expect((int)report.states >= LEAST_STATES, "too few states could be set");
    report.fault = host.fault;
    return report;
}
