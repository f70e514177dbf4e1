// NTL: factor on ZZX; CanZass on GF2X, zz_pX or ZZ_pX, whichever is the narrowest, and on GF2EX,
// zz_pEX or ZZ_pEX over their extensions.
#include <NTL/GF2EXFactoring.h>
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZXFactoring.h>
#include <NTL/ZZ_pEXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

#include <optional>
#include <type_traits>

#include "system.hpp"

namespace {

template <class Poly> class Ntl : public System {
    static constexpr bool over_integers = std::is_same_v<Poly, NTL::ZZX>;
    struct Result {
        NTL::ZZ content;
        NTL::Vec<NTL::Pair<Poly, long>> factors;
    };
    std::vector<Poly> polys;
    std::optional<Result> result;

  public:
    explicit Ntl(const Case &input) {
        for (const auto &row : input.rows) {
            std::istringstream(row) >> polys.emplace_back();
            // CanZass takes monic input only.
            if constexpr (!over_integers && !std::is_same_v<Poly, NTL::GF2X>) {
                NTL::MakeMonic(polys.back());
            }
        }
    }
    void factor(std::size_t row) override {
        result.emplace();
        if constexpr (over_integers) {
            NTL::factor(result->content, result->factors, polys[row]);
        } else {
            NTL::CanZass(result->factors, polys[row]);
        }
    }
    void write_answer(std::ostream &out) override {
        if constexpr (over_integers) {
            out << result->content;
        } else {
            out << '?';
        }
        for (const auto &factor : result->factors) {
            out << '\t' << factor.b << ':' << factor.a;
        }
    }
    void release() override { result.reset(); }
};

// The prime field's modulus is set already.
template <class PrimePoly, class Element, class ExtensionPoly>
std::unique_ptr<System> over_finite_field(const Case &input) {
    if (input.defining.empty()) {
        return std::make_unique<Ntl<PrimePoly>>(input);
    }
    PrimePoly defining;
    std::istringstream(input.defining) >> defining;
    Element::init(defining);
    return std::make_unique<Ntl<ExtensionPoly>>(input);
}

} // namespace

std::unique_ptr<System> load(const Case &input) {
    const auto modulus = NTL::conv<NTL::ZZ>(input.modulus.c_str());
    if (modulus == 0) {
        return std::make_unique<Ntl<NTL::ZZX>>(input);
    }
    if (modulus == 2) {
        return over_finite_field<NTL::GF2X, NTL::GF2E, NTL::GF2EX>(input);
    }
    if (modulus < NTL_SP_BOUND) {
        NTL::zz_p::init(NTL::conv<long>(modulus));
        return over_finite_field<NTL::zz_pX, NTL::zz_pE, NTL::zz_pEX>(input);
    }
    NTL::ZZ_p::init(modulus);
    return over_finite_field<NTL::ZZ_pX, NTL::ZZ_pE, NTL::ZZ_pEX>(input);
}
