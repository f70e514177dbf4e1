/* Answers the cases of inputs.gp through the C API, in GP's syntax. A case has no answer unless
   every setting gives the same text and nothing leaks. Each runs in a process of its own, so that a
   crash or a hang names its seed. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <pfact.h>

enum { SEED, PRIME, DEFINING, VARIABLES, FIRST, SECOND, COLUMNS };
enum { SECONDS = 30 };

#define LENGTH(array) (sizeof(array) / sizeof *(array))

struct setting {
    int option;
    uint64_t value;
};

static const struct setting KERNELS[] = {
    {PFACT_OPTION_KERNELS, PFACT_KERNELS_PORTABLE},
    {PFACT_OPTION_KERNELS, PFACT_KERNELS_AVX2},
    {PFACT_OPTION_KERNELS, PFACT_KERNELS_AVX512},
};

/* Each case takes one of these. */
static const struct setting METHODS[] = {
    {PFACT_OPTION_WORD_BITS, 29},
    {PFACT_OPTION_LIFTING, PFACT_LIFTING_QUADRATIC},
    {PFACT_OPTION_RECOMBINATION, PFACT_RECOMBINATION_LATTICE},
    {PFACT_OPTION_FIELD_METHOD, PFACT_FIELD_CANTOR_ZASSENHAUS},
    {PFACT_OPTION_FIELD_METHOD, PFACT_FIELD_BERLEKAMP},
};

static const struct setting NUMBER_FIELD_ROUTES[] = {
    {PFACT_OPTION_NUMBER_FIELD_METHOD, PFACT_NUMBER_FIELD_NORM},
    {PFACT_OPTION_NUMBER_FIELD_METHOD, PFACT_NUMBER_FIELD_PRIME_IDEAL},
};

static char *columns[COLUMNS];
static const struct setting *setting;
static pfact_ctx *ctx;
static FILE *out;

static void require(int holds, const char *what) {
    if (holds) return;
    fprintf(stderr, "seed %s, option %d = %d: %s (%s)\n", columns[SEED], setting->option,
            (int)setting->value, what, pfact_ctx_message(ctx));
    _exit(1);
}

#define TRY(call) require((call) == PFACT_OK, #call)

static pfact_poly *parse(const char *text) {
    pfact_poly *f;
    TRY(pfact_poly_parse(ctx, text, strlen(text), &f));
    return f;
}

static void write_int(const pfact_int *n) {
    size_t len;
    pfact_int_print(ctx, n, NULL, 0, &len);
    char *text = malloc(len + 1);
    TRY(pfact_int_print(ctx, n, text, len + 1, &len));
    fputs(text, out);
    free(text);
}

static void write_poly(const pfact_poly *f) {
    size_t len;
    pfact_poly_print(ctx, f, PFACT_FORMAT_EXPRESSION, NULL, 0, &len);
    char *text = malloc(len + 1);
    TRY(pfact_poly_print(ctx, f, PFACT_FORMAT_EXPRESSION, text, len + 1, &len));
    fputs(text, out);
    free(text);
}

static void write_factors(pfact_factors *factors) {
    pfact_int *numerator, *denominator;
    TRY(pfact_factors_content(ctx, factors, &numerator, &denominator));
    fputs(", [", out);
    write_int(numerator);
    fputc('/', out);
    write_int(denominator);
    fputs(", [", out);
    for (size_t i = 0; i < pfact_factors_len(factors); i++) {
        fputs(i ? ", [" : "[", out);
        write_poly(pfact_factors_poly(factors, i));
        fprintf(out, ", %zu]", pfact_factors_multiplicity(factors, i));
    }
    fputs("]]", out);
    pfact_int_free(numerator);
    pfact_int_free(denominator);
    pfact_factors_free(factors);
}

static void write_roots(const pfact_poly *f, const pfact_field *field) {
    pfact_field_roots *roots;
    TRY(pfact_roots_over(ctx, f, field, &roots));
    fputs(", [", out);
    for (size_t i = 0; i < pfact_field_roots_len(roots); i++) {
        fputs(i ? ", [" : "[", out);
        write_poly(pfact_field_roots_poly(roots, i));
        fprintf(out, ", %zu]", pfact_field_roots_multiplicity(roots, i));
    }
    fputc(']', out);
    pfact_field_roots_free(roots);
}

/* [f, factors, square-free parts, whether it is irreducible, roots or 0] */
static void write_answers(const char *text, const pfact_poly *f, const pfact_field *field) {
    pfact_factors *factors;
    int irreducible;
    fprintf(out, ", [%s", text);
    TRY(pfact_factor_over(ctx, f, field, &factors));
    write_factors(factors);
    TRY(pfact_squarefree_over(ctx, f, field, &factors));
    write_factors(factors);
    TRY(pfact_is_irreducible_over(ctx, f, field, &irreducible));
    fprintf(out, ", %d", irreducible);
    if (strcmp(columns[VARIABLES], "1") == 0)
        write_roots(f, field);
    else
        fputs(", 0", out);
    fputc(']', out);
}

static char *printed(pfact_factors *factors) {
    size_t len;
    pfact_factors_print(ctx, factors, PFACT_FORMAT_EXPRESSION, NULL, 0, &len);
    char *text = malloc(len + 1);
    TRY(pfact_factors_print(ctx, factors, PFACT_FORMAT_EXPRESSION, text, len + 1, &len));
    pfact_factors_free(factors);
    return text;
}

/* The functions that take no field object have shortcuts and representations of their own. */
static void compare_without_field(const pfact_poly *f, const pfact_int *p, const pfact_poly *defining,
                                  const pfact_field *field) {
    pfact_factors *with, *without;
    if (!p && defining) return;
    TRY(pfact_factor_over(ctx, f, field, &with));
    TRY(defining ? pfact_factor_extension(ctx, f, p, defining, &without)
        : p      ? pfact_factor_mod(ctx, f, p, &without)
                 : pfact_factor(ctx, f, &without));
    char *expected = printed(with), *found = printed(without);
    require(strcmp(expected, found) == 0, "the factors are others without a field object");
    free(expected);
    free(found);
}

/* [p, G, answers for f, answers for g, gcd] */
static char *answer(void) {
    char *text;
    size_t len;
    pfact_int *p = NULL;
    pfact_field *field;
    if (strcmp(columns[PRIME], "0")) TRY(pfact_int_parse(ctx, columns[PRIME], strlen(columns[PRIME]), &p));
    pfact_poly *defining = strcmp(columns[DEFINING], "0") ? parse(columns[DEFINING]) : NULL;
    TRY(pfact_field_new(ctx, p, defining, &field));

    pfact_poly *f = parse(columns[FIRST]), *g = parse(columns[SECOND]), *gcd;
    out = open_memstream(&text, &len);
    fprintf(out, "[%s, %s", columns[PRIME], columns[DEFINING]);
    write_answers(columns[FIRST], f, field);
    write_answers(columns[SECOND], g, field);
    TRY(pfact_gcd_over(ctx, f, g, field, &gcd));
    fputs(", ", out);
    write_poly(gcd);
    fputc(']', out);
    fclose(out);
    compare_without_field(f, p, defining, field);

    pfact_int_free(p);
    pfact_poly_free(defining);
    pfact_poly_free(f);
    pfact_poly_free(g);
    pfact_poly_free(gcd);
    pfact_field_free(field);
    require(pfact_ctx_memory_in_use(ctx) == 0, "memory leaked");
    return text;
}

/* Answers under one setting, if this machine has it, and compares with the first answer. */
static void answer_with(const struct setting *chosen, char **first) {
    static uint64_t seed;
    setting = chosen;
    TRY(pfact_ctx_new(NULL, &ctx));
    TRY(pfact_ctx_set_option(ctx, PFACT_OPTION_SEED, seed++));
#ifdef __SANITIZE_ADDRESS__
    /* The sanitizer sees a block's life end only if the context does not keep it for reuse. */
    TRY(pfact_ctx_set_option(ctx, PFACT_OPTION_CACHE_LIMIT, 0));
#endif
    pfact_status status = pfact_ctx_set_option(ctx, setting->option, setting->value);
    if (status != PFACT_ERR_UNSUPPORTED) {
        TRY(status);
        char *text = answer();
        require(!*first || strcmp(*first, text) == 0, "the answers depend on the setting");
        free(*first);
        *first = text;
    }
    pfact_ctx_free(ctx);
}

static void run(void) {
    char *first = NULL;
    /* Processor time, so that a busy machine does not look like a hang. */
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value = {.tv_sec = SECONDS}}, NULL);
    for (size_t i = 0; i < LENGTH(KERNELS); i++) answer_with(&KERNELS[i], &first);
    answer_with(&METHODS[strtoull(columns[SEED], NULL, 10) % LENGTH(METHODS)], &first);
    if (strcmp(columns[PRIME], "0") == 0 && strcmp(columns[DEFINING], "0"))
        for (size_t i = 0; i < LENGTH(NUMBER_FIELD_ROUTES); i++) answer_with(&NUMBER_FIELD_ROUTES[i], &first);
    printf("%s\t%s\n", columns[SEED], first);
    fflush(stdout);
    _exit(0);
}

int main(void) {
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, stdin) > 0;) {
        for (int i = 0; i < COLUMNS; i++) columns[i] = strtok(i ? NULL : line, "\t\n");
        if (!columns[SECOND]) {
            fprintf(stderr, "not a case: %.200s\n", line);
            return 2;
        }
        int status;
        pid_t child = fork();
        if (child == 0) run();
        if (child < 0 || waitpid(child, &status, 0) < 0) {
            perror("cannot run a case");
            return 2;
        }
        if (status == 0) continue;
        if (WIFSIGNALED(status)) fprintf(stderr, "seed %s: %s\n", columns[SEED], strsignal(WTERMSIG(status)));
        fprintf(stderr, "  --mod %s --extension '%.500s' '%.2000s' '%.2000s'\n", columns[PRIME],
                columns[DEFINING], columns[FIRST], columns[SECOND]);
        printf("%s\tfailed\n", columns[SEED]);
        fflush(stdout);
    }
    free(line);
    return 0;
}
