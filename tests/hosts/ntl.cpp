// pfact_ntl.hpp against NTL's own functions, with exceptions and with PFACT_NO_EXCEPTIONS.
#include "tally.h"

#include <pfact_ntl.hpp>

using namespace NTL;

// Only factors of one multiplicity may come in another order.
template <class List> static void compare(const List &ours, const List &theirs) {
    if (!CHECK(ours.length() == theirs.length())) return;
    for (long i = 0; i < theirs.length(); i++)
        CHECK(ours[i].b == theirs[i].b && std::count(ours.begin(), ours.end(), theirs[i]) == 1);
}

static long parts() { return round_number < 4 ? 0 : 1 + RandomBnd(4); }
static long multiplicity() { return RandomBnd(3) ? 1 : 1 + RandomBnd(6); }

static void integers(pfact::context &ctx) {
    ZZ our_content, their_content;
    vec_pair_ZZX_long ours;
    ROUNDS(300) {
        ZZX f(round_number % 2 ? -round_number : round_number);
        for (long left = parts(); left > 0; left--) {
            ZZX g;
            long bits = 2 + RandomBnd(RandomBnd(4) ? 20 : 200);
            for (long i = RandomBnd(6); i >= 0; i--)
                if (IsZero(g) || RandomBnd(4)) SetCoeff(g, i, 2 * RandomBits_ZZ(bits) - power2_ZZ(bits) + 1);
            for (long times = multiplicity(); times > 0; times--) f *= g;
        }
        vec_pair_ZZX_long theirs;
        factor(their_content, theirs, f);
        CHECK(round_number % 3 ? pfact::ntl::factor(ctx, our_content, ours, f)
                               : pfact::ntl::factor(our_content, ours, f));
        CHECK(our_content == their_content);
        compare(ours, theirs);
    }
}

template <class Poly> static void finite(pfact::context &ctx) {
    Poly f(1), g;
    for (long left = parts(); left > 0; left--) {
        long degree = 1 + RandomBnd(5);
        random(g, degree), SetCoeff(g, degree);
        f *= power(g, multiplicity());
    }
    Vec<Pair<Poly, long>> ours(INIT_SIZE, 1), theirs;
    CanZass(theirs, f);
    CHECK(round_number % 3 ? pfact::ntl::CanZass(ctx, ours, f) : pfact::ntl::CanZass(ours, f));
    compare(ours, theirs);
}

template <class Poly> static Poly irreducible(long degree) {
    Poly simple, any;
    BuildIrred(simple, degree), BuildRandomIrred(any, simple);
    return any;
}

static long prime_bits(long most) { return 2 + RandomBnd(RandomBnd(2) ? 2 : most - 1); }

template <class Call> static pfact_status failure_of(pfact::context &ctx, Call call) {
    ctx.clear_error();
#ifdef PFACT_NO_EXCEPTIONS
    return call() ? PFACT_OK : ctx.status();
#else
    try {
        call();
    } catch (const pfact::error &error) {
        return error.status();
    }
    return PFACT_OK;
#endif
}

static void failures(pfact::context &ctx) {
    vec_pair_zz_pX_long kept(INIT_SIZE, 3);
    zz_pX f;
    auto call = [&] { return pfact::ntl::CanZass(ctx, kept, f); };
    zz_p::init(7);
    CHECK(failure_of(ctx, call) == PFACT_ERR_ARGUMENT && strstr(ctx.message(), "monic"));
    f = conv<zz_pX>("[1 2]");
    CHECK(failure_of(ctx, call) == PFACT_ERR_ARGUMENT);
    zz_p::init(15);
    f = conv<zz_pX>("[1 0 0 0 1]");
    CHECK(failure_of(ctx, call) == PFACT_ERR_ARGUMENT && strstr(ctx.message(), "prime"));

    zz_p::init(7);
    auto raise = [](const pfact_progress *) -> bool { throw 7; };
    ctx.set_option(PFACT_OPTION_POLL_INTERVAL, 0), ctx.set_callback(raise);
    int thrown = 0;
    try {
        call();
    } catch (int number) {
        thrown = number;
    }
    CHECK(thrown == 7 && kept.length() == 3 && ctx.clear_callback());
}

int main() {
    pfact::context ctx;
    SetSeed(ZZ(1));
    integers(ctx);
    ROUNDS(60) {
        zz_p::init(RandomPrime_long(prime_bits(NTL_SP_NBITS)));
        ZZ_p::init(RandomPrime_ZZ(prime_bits(140)));
        zz_pE::init(irreducible<zz_pX>(1 + RandomBnd(4)));
        ZZ_pE::init(irreducible<ZZ_pX>(1 + RandomBnd(3)));
        GF2E::init(irreducible<GF2X>(1 + RandomBnd(round_number % 2 ? 8 : 70)));
        finite<GF2X>(ctx), finite<zz_pX>(ctx), finite<ZZ_pX>(ctx);
        finite<GF2EX>(ctx), finite<zz_pEX>(ctx), finite<ZZ_pEX>(ctx);
    }
    failures(ctx);
    CHECK(pfact_ctx_memory_in_use(ctx.get()) == 0);
    return summary("ntl");
}
