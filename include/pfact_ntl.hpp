// Inline replacements for NTL's `factor` on ZZX, and for CanZass on zz_pX, ZZ_pX, GF2X, zz_pEX,
// ZZ_pEX and GF2EX.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// Each takes NTL's arguments, alone or after a pfact::context:
//
//     factor(c, factors, f);   becomes   pfact::ntl::factor(c, factors, f);
//
// Ownership. What `factors` held is replaced. Scratch space comes from malloc. Nothing is kept.
// Errors. As in pfact.hpp, a failure throws pfact::error or, without exceptions, gives false; the
//   outputs are then untouched. CanZass wants a monic polynomial, as NTL's does, and a modulus that
//   is prime or irreducible: anything else is PFACT_ERR_ARGUMENT.
// Threading. The field is the calling thread's current one. A context serves one thread at a time.
// Results. As NTL's are, the factors are sorted by the power of the characteristic in their
//   multiplicity, and then by multiplicity.
#ifndef PFACT_NTL_HPP
#define PFACT_NTL_HPP

#include "pfact.hpp"
#include "pfact_bridge.h"

#include <NTL/GF2EXFactoring.h>
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZXFactoring.h>
#include <NTL/ZZ_pEXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

#include <algorithm>

namespace pfact {
inline namespace PFACT_MODE {
namespace ntl {
namespace detail {

// NTL hands out the bytes of an integer, whatever its limbs are.
class bridge : public pfact_bridge {
public:
    explicit bridge(context &owner) {
        pfact_bridge_open(this, owner.get());
        if (!owner) pfact_bridge_fail(this, PFACT_ERR_ARGUMENT);
    }
    bridge(const bridge &) = delete;
    ~bridge() { pfact_bridge_close(this); }

    void add(long word) { pfact_bridge_add_word(this, static_cast<uint64_t>(word), 0); }
    void add(const NTL::GF2 &c) { add(NTL::rep(c)); }
    void add(const NTL::zz_p &c) { add(NTL::rep(c)); }
    void add(const NTL::ZZ_p &c) { add(NTL::rep(c)); }
    void add(const NTL::ZZ &c) {
        size_t len = static_cast<size_t>(NTL::NumBits(c) + 63) / 64;
        uint64_t *out = pfact_bridge_add(this, len, NTL::sign(c) < 0);
        if (!out || !len) return;
        bytes_.resize(8 * len);
        NTL::BytesFromZZ(bytes_.data(), c, static_cast<long>(8 * len));
        for (size_t i = 0; i < 8 * len; i++) out[i / 8] |= uint64_t(bytes_[i]) << i % 8 * 8;
    }
    template <class Poly> void add_all(const Poly &f) {
        for (long i = 0; i <= NTL::deg(f); i++) add(NTL::coeff(f, i));
    }

    void set(NTL::GF2 &out, pfact_limbs c) { out = static_cast<long>(c.limbs[0]); }
    void set(NTL::zz_p &out, pfact_limbs c) { out = static_cast<long>(c.limbs[0]); }
    void set(NTL::ZZ_p &out, pfact_limbs c) { set(out.LoopHole(), c); }
    void set(NTL::ZZ &out, pfact_limbs c) {
        bytes_.resize(8 * c.len + 1);
        for (size_t i = 0; i < 8 * c.len; i++)
            bytes_[i] = static_cast<unsigned char>(c.limbs[i / 8] >> i % 8 * 8);
        NTL::ZZFromBytes(out, bytes_.data(), static_cast<long>(8 * c.len));
        if (c.negative) NTL::negate(out, out);
    }
    // Sets a coefficient of `f` to the one that was read last.
    template <class Poly> void put(Poly &f, size_t power) {
        typename Poly::coeff_type c;
        set(c, coefficient);
        NTL::SetCoeff(f, static_cast<long>(power), c);
    }

    template <class Prime> void take_prime(const Prime &p) {
        add(p);
        pfact_bridge_take_prime(this);
        characteristic_ = p < NTL_MAX_LONG ? NTL::conv<long>(p) : 0;
    }
    template <class Poly> void take_extension(const Poly &modulus) {
        add_all(modulus);
        defining = pfact_bridge_take_poly(this);
        pfact_bridge_declare(this, 1);
    }

    // The indices of the factors, in NTL's order.
    std::vector<size_t> order() const {
        std::vector<size_t> indices(pfact_factors_len(factors));
        for (size_t i = 0; i < indices.size(); i++) indices[i] = i;
        std::stable_sort(indices.begin(), indices.end(),
                         [this](size_t i, size_t j) { return rank(i) < rank(j); });
        return indices;
    }

private:
    std::pair<int, size_t> rank(size_t i) const {
        size_t multiplicity = pfact_factors_multiplicity(factors, i);
        size_t p = static_cast<size_t>(characteristic_);
        int power = 0;
        for (size_t rest = multiplicity; p > 1 && rest % p == 0; rest /= p) power++;
        return {power, multiplicity};
    }

    std::vector<unsigned char> bytes_;
    long characteristic_ = 0;
};

// Coefficients in Z or GF(p).
template <class Poly> struct plain {
    static void send(bridge &b, const Poly &f) { b.add_all(f); }
    static void receive(bridge &b, Poly &g) {
        NTL::SetCoeff(g, static_cast<long>(pfact_poly_degree(b.reading)));
        while (pfact_bridge_next(&b)) b.put(g, b.next_term - 1);
    }
};

// Coefficients that are polynomials in a generator.
template <class Poly> struct extended {
    using element = typename Poly::coeff_type;
    static void send(bridge &b, const Poly &f) {
        b.take_extension(element::modulus().val());
        for (long i = 0; i <= NTL::deg(f); i++) {
            const typename element::rep_type &c = NTL::rep(NTL::coeff(f, i));
            pfact_bridge_set_exponent(&b, 0, static_cast<uint64_t>(i));
            for (long power = 0; power <= NTL::deg(c); power++) {
                pfact_bridge_set_exponent(&b, 1, static_cast<uint64_t>(power));
                if (!NTL::IsZero(NTL::coeff(c, power))) b.add(NTL::coeff(c, power));
            }
        }
    }
    static void receive(bridge &b, Poly &g) {
        for (int more = pfact_bridge_next(&b); more;) {
            long power = static_cast<long>(b.monomial[0]);
            element c;
            do b.put(c.LoopHole(), b.monomial[1]);
            while ((more = pfact_bridge_next(&b)) && b.shared > 0);
            NTL::SetCoeff(g, power, c);
        }
    }
};

template <class Poly> struct kind;
template <> struct kind<NTL::ZZX> : plain<NTL::ZZX> {};
template <> struct kind<NTL::GF2X> : plain<NTL::GF2X> {
    static long prime() { return 2; }
};
template <> struct kind<NTL::zz_pX> : plain<NTL::zz_pX> {
    static long prime() { return NTL::zz_p::modulus(); }
};
template <> struct kind<NTL::ZZ_pX> : plain<NTL::ZZ_pX> {
    static const NTL::ZZ &prime() { return NTL::ZZ_p::modulus(); }
};
template <> struct kind<NTL::GF2EX> : extended<NTL::GF2EX> {
    static long prime() { return 2; }
};
template <> struct kind<NTL::zz_pEX> : extended<NTL::zz_pEX> {
    static long prime() { return NTL::zz_p::modulus(); }
};
template <> struct kind<NTL::ZZ_pEX> : extended<NTL::ZZ_pEX> {
    static const NTL::ZZ &prime() { return NTL::ZZ_p::modulus(); }
};

template <class Poly> using factor_list = NTL::Vec<NTL::Pair<Poly, long>>;

template <class Poly> bool run(context &ctx, bridge &b, factor_list<Poly> &out, const Poly &f) {
    kind<Poly>::send(b, f);
    if (!pfact_bridge_factor(&b)) return ctx.check(b.status);
    factor_list<Poly> list;
    list.SetLength(static_cast<long>(pfact_factors_len(b.factors)));
    long place = 0;
    for (size_t i : b.order()) {
        list[place].b = static_cast<long>(pfact_bridge_read(&b, i));
        kind<Poly>::receive(b, list[place++].a);
    }
    out.swap(list);
    return true;
}
} // namespace detail

// `c` is the content, with the sign of the leading coefficient; 0 for zero. NTL's `verbose` and
// `bnd` are accepted and not used.
inline bool factor(context &ctx, NTL::ZZ &c, NTL::vec_pair_ZZX_long &factors, const NTL::ZZX &f,
                   long /* verbose */ = 0, long /* bnd */ = 0) {
    detail::bridge b(ctx);
    if (!detail::run(ctx, b, factors, f)) return false;
    b.set(c, pfact_bridge_content(&b));
    return true;
}

inline bool factor(NTL::ZZ &c, NTL::vec_pair_ZZX_long &factors, const NTL::ZZX &f,
                   long /* verbose */ = 0, long /* bnd */ = 0) {
    context ctx;
    return factor(ctx, c, factors, f);
}

template <class Poly>
bool CanZass(context &ctx, detail::factor_list<Poly> &factors, const Poly &f, long /* verbose */ = 0) {
    if (!NTL::IsOne(NTL::LeadCoeff(f)))
        return ctx.fail(PFACT_ERR_ARGUMENT, "CanZass needs a monic polynomial");
    detail::bridge b(ctx);
    b.take_prime(detail::kind<Poly>::prime());
    return detail::run(ctx, b, factors, f);
}

template <class Poly>
bool CanZass(detail::factor_list<Poly> &factors, const Poly &f, long /* verbose */ = 0) {
    context ctx;
    return ntl::CanZass(ctx, factors, f);
}

#ifndef PFACT_NO_EXCEPTIONS
// Only with exceptions, since it has no other way to fail.
template <class Poly> detail::factor_list<Poly> CanZass(const Poly &f, long /* verbose */ = 0) {
    detail::factor_list<Poly> factors;
    ntl::CanZass(factors, f);
    return factors;
}
#endif

} // namespace ntl
} // inline namespace
} // namespace pfact

#endif
