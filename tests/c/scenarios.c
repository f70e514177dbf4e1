#include "scenarios.h"

#define LIFTING(method) {PFACT_OPTION_LIFTING, PFACT_LIFTING_##method}
#define DETECTION(method) {PFACT_OPTION_EARLY_DETECTION, PFACT_DETECTION_##method}
#define RECOMBINATION(method) {PFACT_OPTION_RECOMBINATION, PFACT_RECOMBINATION_##method}
#define FIELD(method) {PFACT_OPTION_FIELD_METHOD, PFACT_FIELD_##method}
#define ROUTE(method) {PFACT_OPTION_NUMBER_FIELD_METHOD, PFACT_NUMBER_FIELD_##method}
#define PORTABLE {PFACT_OPTION_KERNELS, PFACT_KERNELS_PORTABLE}

#define THREE "(3*x^3 + 2^70*x - 5)*(x^4 - 3^50*x^3 + x + 7)*(5*x^5 + x^2 - 7^30*x + 11)"
/* Swinnerton-Dyer polynomials, which split into small factors modulo every prime, at x + 1. */
#define S3 "((x+1)^8 - 40*(x+1)^6 + 352*(x+1)^4 - 960*(x+1)^2 + 576)"
#define S4                                                                                         \
    "((x+1)^16 - 136*(x+1)^14 + 6476*(x+1)^12 - 141912*(x+1)^10 + 1513334*(x+1)^8"                 \
    " - 7453176*(x+1)^6 + 13950764*(x+1)^4 - 5596840*(x+1)^2 + 46225)"
/* Thirty linear factors and a quadratic one. */
#define FIVE(a) "(x - " a "1)*(x - " a "3)*(x + " a "4)*(3*x - 1" a "01*3 - 1)*(x + " a "8)*"
#define ROOTS_30 FIVE("1") FIVE("2") FIVE("4") FIVE("7") FIVE("9") FIVE("12") "(x^2 + x + 5)"
/* Linear factors, and the four of degree 1 and 2 of x^6 - 1, for any p = 2 mod 3 above 7. */
#define SPLIT "(x^6 - 1)*(x - 2)^2*(x - 3)"
#define GF_2_128 "a^128 + a^7 + a^2 + a + 1"

const struct scenario scenarios[] = {
    {FACTOR, "0", "0"},
    {FACTOR, "-6/4", "-3/2"},
    {FACTOR, "6*x^2 - 5*x + 1", "(2*x - 1)*(3*x - 1)"},
    {FACTOR, "x^3 - 2", "x^3 - 2", .reaches = PFACT_STAT_PROOFS_LOW_DEGREE},
    {FACTOR, "(2^80*x - 3)*(x^2 + 3^60)", .count = 2},
    {FACTOR, "2*x^4 - 2", "2*(x - 1)*(x + 1)*(x^2 + 1)"},
    {FACTOR, "-x^2*(x + 1)^3*(x^2 + x + 2)^2/6", "-1/6*x^2*(x + 1)^3*(x^2 + x + 2)^2"},
    {FACTOR, "x^7 + 3*x^4 - x + 5", .count = 1, .reaches = PFACT_STAT_PROOFS_DEGREE_SET},
    {FACTOR, "x^7 + 3*x^4 - x + 5", .count = 1, .options = {{PFACT_OPTION_PRIMES, 20}},
     .reaches = PFACT_STAT_PROOFS_DEGREE_SET},
    {FACTOR, "x^30 - 1", .count = 8, .reaches = PFACT_STAT_PROOFS_CYCLOTOMIC},
    {FACTOR, "(x^12 + 4)*(x^24 - 3*x^12 + 5)", .count = 3},
    {FACTOR, "(3*x + 5)^2*(2*x - 7)", "(2*x - 7)*(3*x + 5)^2"},
    {FACTOR, "(3*x + 5)^3", "(3*x + 5)^3"},
    {FACTOR, "x^3*(2 - 8*x^2)", "-2*x^3*(2*x - 1)*(2*x + 1)"},
    {FACTOR, S3 "*(3*x - 1)*(x^3 + x + 3)", .count = 3, .reaches = PFACT_STAT_COMBINATIONS},
    {FACTOR, "(3^20*x^3 + x + 2^31)*(x^2 - 5^17*x + 3)*(x - 7)", .count = 3},
    {FACTOR, "(x^2 + 3^50)^5*(x + 2)^3*(x + 3)^7*(x + 4)", .count = 4, .large = 1},
    {FACTOR, ROOTS_30, .count = 31, .large = 1},
    {FACTOR, THREE, .count = 3, .reaches = PFACT_STAT_LEVEL},
    {FACTOR, THREE, .count = 3, .options = {LIFTING(COLLINS_ENCARNACION), DETECTION(OFF), PORTABLE}},
    {FACTOR, THREE, .count = 3, .options = {LIFTING(WANG), DETECTION(SINGLE_FACTORS)}},
    {FACTOR, THREE, .count = 3, .options = {LIFTING(QUADRATIC), DETECTION(HEURISTIC_1)}},
    {FACTOR, THREE, .count = 3, .options = {DETECTION(HEURISTIC_2), {PFACT_OPTION_WORD_BITS, 29}}},
    {FACTOR, THREE, .count = 3, .options = {DETECTION(HEURISTIC_3), {PFACT_OPTION_PRIMES, 5}}},
    {FACTOR, S3 "*(x^4 + x + 3)", .count = 2, .options = {RECOMBINATION(SUBSETS)},
     .reaches = PFACT_STAT_COMBINATIONS},
    {FACTOR, S4 "*" S3, .count = 2, .options = {RECOMBINATION(LATTICE)},
     .reaches = PFACT_STAT_LLL_SWAPS},
    {FACTOR, "(x^150 + 3^90*x^7 + 2*x + 2)*(x^130 - 15^60*x^3 + 3*x + 3)", .count = 2, .large = 1},
    {FACTOR, "(x^5 + 2*3^20000*x + 2)*(x^4 - 3*7^9000*x^3 + 3)^2", .count = 2, .large = 1},

    {FACTOR, "x^15 - 1", .count = 5, .p = "2"},
    {FACTOR, "x^21 - 1", .count = 6, .p = "2", .options = {FIELD(CANTOR_ZASSENHAUS)}},
    {FACTOR, "2*x^3 - 2*x", .count = 3, .p = "2^61 - 1"},
    {FACTOR, "3*x^2 - 75", .count = 2, .p = "2^64 + 13"},
    {FACTOR, "(x^63 - 1)*(x^3 + x + 1)^3", .count = 13, .p = "2", .options = {FIELD(BERLEKAMP)}},
    {FACTOR, "x^2 - 3^100", .count = 2, .p = "2^255 - 19"},
    {FACTOR, "x^2 - 3^60", .count = 2, .p = "2^64 + 81"},
    {FACTOR, "x^6 - 1", .count = 4, .p = "2^64 + 13"},
    {FACTOR, "x^2/2 + 1/2", "3*(x + 2)*(x + 3)", .p = "5"},
    {FACTOR, "(x^9 - x)*(x + 1)^3", .count = 6, .p = "3"},
    {FACTOR, SPLIT, .count = 6, .p = "65537", .options = {FIELD(CANTOR_ZASSENHAUS)}},
    {FACTOR, SPLIT, .count = 6, .p = "65537", .options = {FIELD(BERLEKAMP), PORTABLE}},
    {FACTOR, SPLIT, .count = 6, .p = "2^64 - 59"},
    {FACTOR, SPLIT, .count = 6, .p = "2^64 - 59", .options = {FIELD(CANTOR_ZASSENHAUS)}},
    {FACTOR, "(x^2 - 4)*(x - 3)^2", .count = 3, .p = "2^64 + 13"},
    {FACTOR, "x^3 - x", .count = 3, .p = "2^64 + 13", .options = {FIELD(BERLEKAMP)}},
    {FACTOR, SPLIT, .count = 8, .p = "2^127 - 1", .large = 1},
    {FACTOR, SPLIT, .count = 8, .p = "2^255 - 19", .options = {FIELD(BERLEKAMP)}, .large = 1},
    {FACTOR, "(x^2 + 1)*(x - 5)*(x + 7)", .count = 3, .p = "2^607 - 1", .large = 1, .slow = 1},
    {FACTOR, "x^1023 - 1", .count = 107, .p = "2", .large = 1, .slow = 1},
    {FACTOR, "x^625 - x", .count = 165, .p = "5", .large = 1},
    {FACTOR, "x^256 + 1", .count = 128, .p = "2^61 - 1", .large = 1, .slow = 1},

    /* Tables, digits packed in words, a word for each digit, and several. */
    {FACTOR, "a*x^2 + a", "a*(a + x)*(2*a + x)", .p = "3", .over = "a^2 + 1"},
    {FACTOR, "(x^15 - 1)*(x + a)^4", .count = 9, .p = "2", .over = "a^2 + a + 1"},
    {FACTOR, "(x^2 + x + 1)*(x + a)^2", .count = 3, .p = "2", .over = GF_2_128, .large = 1},
    {FACTOR, "(x + a^200)*(x + a)*(x + 1)", .count = 3, .p = "2", .over = "a^17 + a^3 + 1",
     .options = {PORTABLE}},
    {FACTOR, "(x^3 - a)*(x + a^12)", .count = 2, .p = "3", .over = "a^13 - a + 1"},
    {FACTOR, "x^2/2 + 1/2", .count = 2, .p = "2^31 - 1", .over = "a^2 + 1"},
    {FACTOR, "(x^2 + 2)*(x - a)", .count = 2, .p = "2^64 + 13", .over = "a^2 + 2", .large = 1},
    {FACTOR, "x^4 - 1", .count = 4, .p = "7", .over = "a^2 + 1", .options = {FIELD(BERLEKAMP)}},
    {FACTOR, "(x + a)^255 - 1", .count = 255, .p = "2", .over = "a^8 + a^4 + a^3 + a^2 + 1",
     .large = 1, .slow = 1},
    /* Quadratics, conjugates of one factor, and a half-gcd. */
    {FACTOR, "(x + a^99)*(x + a)", .count = 2, .p = "2", .over = "a^17 + a^3 + 1"},
    {FACTOR, "(x + a^99)*(x + a)", .count = 2, .p = "3", .over = "a^13 - a + 1"},
    {FACTOR, "x^5 - 1", .count = 3, .p = "7", .over = "a^2 + 1"},
    {SQUAREFREE, "(x^150 + a*x^77 + (x + a)^149)^2*(x^120 + (a*x + 3)^119)", .count = 2,
     .p = "2^31 - 1", .over = "a^6 - 7", .large = 1, .slow = 1},
    {FACTOR, "x^2 - 4", .count = 2, .p = "2^89 - 1", .over = ""},
    {FACTOR, "2*x^2 - 2", "2*(x - 1)*(x + 1)", .over = ""},
    {SQUAREFREE, "(x^3 + a)*(x + 1)", "(2*a + x)^3*(x + 1)", .p = "3", .over = "a^2 + 1"},
    {GCD, "x^2 + 1", "a + x", .g = "a*x - 1", .p = "7", .over = "a^2 + 1"},
    {IS_IRREDUCIBLE, "x^2 + x + a", "1 ", .p = "2", .over = "a^2 + a + 1"},
    {ROOTS, "(x^2 + 1)*(x - a)*(x - 3)", "3:1 a:2 6*a:1 ", .p = "7", .over = "a^2 + 1"},
    {ROOTS, "(2*x + 1)^2*x", "-1/2:2 0:1 ", .over = ""},

    /* Number fields: both routes, the knapsack, a leading coefficient, weights, a long descent. */
    {FACTOR, "x^4 + 1", "(-a*x + x^2 + 1)*(a*x + x^2 + 1)", .over = "a^2 - 2",
     .options = {ROUTE(NORM)}},
    {FACTOR, "(a*x^2 + 5*x - a^4)*(x - a)^2/3", .count = 3, .over = "2*a^3 - 3"},
    {FACTOR, S3, .count = 2, .over = "a^2 - 30", .options = {ROUTE(PRIME_IDEAL)},
     .reaches = PFACT_STAT_LLL_SWAPS},
    {FACTOR, "x^3 - 2", .count = 2, .over = "(a - 7^40)^3 - 2", .options = {ROUTE(PRIME_IDEAL)}},
    {FACTOR, "(x + 3^900*a)*(x^2 + a*x + 7^500)", .count = 2, .over = "a^2 + 1",
     .options = {ROUTE(PRIME_IDEAL)}, .large = 1},
    {FACTOR, "x^32 + 1", .count = 32, .over = "a^32 + 1", .large = 1, .slow = 1},
    {SQUAREFREE, "(x^2 - 2)*(x - a)", .count = 2, .over = "a^2 - 2"},
    {GCD, "x^2 + 1", "a + x", .g = "a*x - 1", .over = "a^2 + 1"},
    {IS_IRREDUCIBLE, "x^4 + 1", "0 ", .over = "a^2 + 2"},
    {ROOTS, "(x^2 - 2)*(x^2 + a)", "-a:1 a:1 ", .over = "a^2 - 2"},

    {FACTOR, "x^2 - y^2", "(x - y)*(x + y)"},
    {FACTOR, "y*(x*y + z + 1)^2*(y*z*x^2 - 3*x + z^2)*(x + 2^70*y*z)/3", .count = 4},
    {FACTOR, "(x^4 + y^4 - y)*(x^3*y + y^3 + 2)", .count = 2},
    {FACTOR, "(x^40*y^31 + z^17 + 1)*(x^25*z + w*y^50 + 3)", .count = 2},
    {FACTOR, "(x^2 + x*y + y^3 + 1)*(x*y^2 + x^3 + y)*(x + y)^2", .count = 3, .p = "2"},
    {FACTOR, "((x^3 - x)*(y^3 - y)*z + x + y^2)*((y^3 - y)*x*z^2 + z + y)", .count = 2, .p = "3"},
    {FACTOR, "(x^2*y^70 + x*y^9 + y + 1)^2*(x^2 + x*y^85 + y^3 + 1)", .count = 2, .p = "3"},
    {FACTOR, "(x*y + z + 1)*(x^2 + y*z + 5)", .count = 2, .p = "2^61 - 1"},
    {FACTOR, "(x^2*y + a*z + 1)*(a*x*z + y^2 + x)^2", .count = 3, .p = "2", .over = "a^2 + a + 1"},
    {FACTOR, "(x^2 + a*y*z + 1)*(x*y + z^2 + a)", .count = 2, .p = "3", .over = "a^5 + 2*a + 1"},
    {FACTOR, "(x^2 + y^3 + a)*(x*y + a*y + 1)", .count = 2, .p = "2", .over = GF_2_128, .large = 1},
    {FACTOR, "x^2 - (y*z + y + 1)^2", .count = 2, .p = "2^127 - 1", .large = 1},
    /* Over number fields: conjugates, several primes, and factors that split modulo every prime. */
    {FACTOR, "x^2 + y^2", "(-a*y + x)*(a*y + x)", .over = "a^2 + 1"},
    {FACTOR, "(x*y + 3^50*a*z + 1)*(x + a*y)^2*z", .count = 3, .over = "2*a^3 - 3", .large = 1},
    {FACTOR, "(x^4 - 10*x^2*y^2 + y^4)*(x + a*y + 1)", .count = 2, .over = "a^2 - 5", .large = 1},
    {FACTOR, "(x + y)^12 - (z + 1)^12", .count = 12, .over = "a^4 - a^2 + 1", .large = 1, .slow = 1},
    {SQUAREFREE, "2*x^2 - 2*a*x*y + y^2", "2*(-1/2*a*y + x)^2", .over = "a^2 - 2"},
    {GCD, "x^2 + y^2", "a*y + x", .g = "(a*x - y)*(z + 1)", .over = "a^2 + 1"},
    {IS_IRREDUCIBLE, "x^2 + a*y^3 + 1", "1 ", .over = "a^2 + 1"},

    {CONTENT, "-4*x^2/15 + 6/5", "-2 15 "},
    {PRIMITIVE_PART, "-4*x^2*y/15 + 6/5", "2*x^2*y - 9"},
    {MUL, "x/2 + 1", "2*x^2 - 8", .g = "4*x - 8"},
    {MUL, "y + 1", "x*y + x - y - 1", .g = "x - 1"},
    {DIV_EXACT, "x^3 - 1", "2*x^2 + 2*x + 2", .g = "x/2 - 1/2"},
    {DIV_EXACT, "x*y - y", "y", .g = "x - 1"},
    {GCD, "6*(x + 2^70)*(x^2 + 1)", "2*x^2 + 2", .g = "4*(x - 3)*(x^2 + 1)"},
    {GCD, "(x*y + 1)*(x - z)", "x*y + 1", .g = "(x*y + 1)*(x + y)"},
    {GCD, "x^2 + 1", "x + 2", .g = "x^2 + 3*x + 2", .p = "5"},
    {GCD, "x^2 + y^2", "x + y", .g = "x*z + y*z", .p = "2"},
    {SQUAREFREE, "2*x*(x + 1)*(x^2 - 4)^2", "2*(x^2 - 4)^2*(x^2 + x)"},
    {SQUAREFREE, "(x^2 - y^2)^2*(x + 1)", "(x + 1)*(x^2 - y^2)^2"},
    {SQUAREFREE, "(x^2 + x)^3*(x + 2)", "(x + 2)*(x^2 + x)^3", .p = "3"},
    {SQUAREFREE, "(x^2 + y^2)*(x + 1)", "(x + 1)*(x + y)^2", .p = "2"},
    {IS_IRREDUCIBLE, S3, "1 "},
    {IS_IRREDUCIBLE, THREE, "0 "},
    {IS_IRREDUCIBLE, "x^4 + x + 1", "1 ", .p = "2"},
    {ROOTS, "x*(2*x + 3)^2*(x - 5)*(x^4 + 2)", "-3 2 2 0 1 1 5 1 1 "},
    {ROOTS, "(x^2 + 1)*(x - 3)^2*(x + 1)", "3 1 2 6 1 1 ", .p = "7"},
    {DEGREE_SET, "(x^2 + 3)*(x^5 - x - 1)", "0 2 5 7 "},
    {ESTIMATE, "(x^2 + 3)*(x^5 - x - 1)", "2 ", .number = 200, .large = 1},
    {ESTIMATE, "x^3 - x", "3 ", .number = 4},
    {MIGNOTTE, THREE},
    {TWO_FACTOR, THREE},
    {RECONSTRUCT, "4444", "-5 9 ", .p = "40001", .number = 50},
    {HENSEL_LIFT, "x^2 + 1", "(x + 57)*(x + 68)", .g = "x + 2", .h = "x + 3", .p = "5", .number = 3},
    {HENSEL_LIFT, "3*x^3 + 2*x + 7", .count = 2, .g = "x + 1", .h = "x^2 + x + 1", .p = "2",
     .number = 300},
    {REDUCE, "x*y/2 - 9*x - 1", "5*x*y + 8", .p = "9"},
    {DISTINCT_DEGREE, "x^8 - x", "1 3 (x^2 + x)*(x^6 + x^5 + x^4 + x^3 + x^2 + x + 1)", .p = "2"},
    {EQUAL_DEGREE, "x^4 + 1", "(x^2 + x + 2)*(x^2 + 2*x + 2)", .p = "3", .number = 2},
    {EXTENSION, "x^2 + 1", "(a + x)*(2*a + x)", .g = "a^2 + 1", .p = "3"},
    {EXTENSION, "a*x*(x^7 - 1)", .count = 9, .g = "a^3 + a + 1", .p = "2"},
    {REBUILD, "x^3/7 - 2^70*x", "1/7*x^3 - 1180591620717411303424*x"},
    {REBUILD, "3^50*u*v^2 - u + 1", "717897987691852588770249*u*v^2 - u + 1"},
};

const size_t scenario_count = sizeof scenarios / sizeof *scenarios;
