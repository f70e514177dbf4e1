/* SACLIB's lists in and out: cc saclib.c $(pkg-config --cflags --libs pfact saclib) */
#include <pfact_saclib.h>

/* SACLIB's own `main` starts its garbage collector and calls this. */
int sacMain(void) {
    Word names = LIST2(LFS("x"), LFS("y")), s, c, L;
    Word A = LIST4(2, LIST2(0, -6), 0, LIST2(4, 6)); /* -6*y^2 + 6*x^4 */

    /* In place of IPFAC(2, A, &s, &c, &L). */
    if (PFACT_IPFAC(NULL, 2, A, &s, &c, &L) != PFACT_OK) exit(1);
    IWRITE(IPROD(s, c));
    for (; L != NIL; L = RED(L)) {
        SWRITE(" ");
        IPWRITE(2, SECOND(FIRST(L)), names);
        SWRITE("^");
        IWRITE(FIRST(FIRST(L)));
    }
    SWRITE("\n");
    exit(0);
}
