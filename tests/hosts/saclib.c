/* pfact_saclib.h against IUPFAC and IPFAC. SACLIB's generator has the same seed in every run. */
#include "tally.h"

#include <pfact_saclib.h>

static Word below(Word bound) { return abs(IRAND(20)) % bound; }

/* The first rounds give constants. Some parts lack the last variables, and some are monomials. */
static Word random_product(Word r) {
    Word A = PINV(0, ISUM(IPROD(IRAND(1 + below(70)), 2), 1), r);
    for (Word parts = round_number < 8 ? 0 : 1 + below(r > 1 ? 3 : 4); parts > 0; parts--) {
        Word degrees = NIL, bits = 2 + below(below(4) ? 20 : r > 1 ? 70 : 150);
        for (Word i = 0; i < r; i++) degrees = COMP(r > 1 ? below(3) : 1 + below(7), degrees);
        Word B = IPRAN(r, bits, RNRED(3, 4), degrees);
        if (B != 0) A = IPPROD(r, A, IPEXP(r, B, below(5) ? 1 : r > 1 ? 2 : 2 + below(2)));
    }
    return A;
}

static Word last_variable(Word r, Word B) { return PDEG(B) > 0 ? r : last_variable(r - 1, PLDCF(B)); }

/* The order is by last variable. SACLIB keeps to ascending multiplicities only for r = 1. */
static void compare(Word r, Word ours, Word theirs) {
    if (!CHECK(LENGTH(ours) == LENGTH(theirs))) return;
    for (Word rest = ours; theirs != NIL; theirs = RED(theirs), rest = RED(rest)) {
        Word our = FIRST(rest), their = FIRST(theirs);
        CHECK(MEMBER(their, ours) && (r > 1 || FIRST(our) == FIRST(their)));
        CHECK(last_variable(r, SECOND(our)) == last_variable(r, SECOND(their)));
    }
}

/* With the heap this full, the garbage collector runs inside the conversion of the result. */
static void fill_heap(Word spare) {
    Word free_cells = LENGTH(AVAIL);
    for (; free_cells > spare; free_cells--) COMP(0, NIL);
}

int sacMain(void) {
    pfact_ctx *ctx;
    Word s, c, L, our_s = 0, our_c = 0, our_L = NIL, collections = 0;
    if (pfact_ctx_new(NULL, &ctx)) exit(1);
    ROUNDS(1200) {
        Word r = round_number % 2 ? 1 : 1 + round_number / 2 % 3, A = random_product(r);
        pfact_ctx *any = round_number % 5 ? ctx : NULL;
        if (round_number % 2) IUPFAC(A, &s, &c, &L);
        else IPFAC(r, A, &s, &c, &L);
        if (round_number % 13 == 0) fill_heap(below(30));
        collections -= GCC;
        CHECK(!(round_number % 2 ? PFACT_IUPFAC(any, A, &our_s, &our_c, &our_L)
                                 : PFACT_IPFAC(any, r, A, &our_s, &our_c, &our_L)));
        collections += GCC;
        CHECK(our_s == s && EQUAL(our_c, c));
        compare(r, our_L, L);
    }
    CHECK(collections > 20);

    L = our_L;
    CHECK(PFACT_IUPFAC(ctx, 0, &s, &c, &L) == PFACT_ERR_ARGUMENT);
    CHECK(PFACT_IPFAC(ctx, 0, 6, &s, &c, &L) == PFACT_ERR_ARGUMENT);
    CHECK(PFACT_IUPFAC(ctx, LIST4(2000000, 1, 0, 1), &s, &c, &L) == PFACT_ERR_LIMIT && L == our_L);
    CHECK(pfact_ctx_memory_in_use(ctx) == 0);
    pfact_ctx_free(ctx);
    exit(summary("saclib"));
}
