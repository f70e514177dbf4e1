// NTL: factor on ZZX; CanZass on GF2X, zz_pX or ZZ_pX, whichever is the narrowest.
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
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

} // namespace

std::unique_ptr<System> load(const Case &input) {
    const auto modulus = NTL::conv<NTL::ZZ>(input.modulus.c_str());
    if (modulus == 0) {
        return std::make_unique<Ntl<NTL::ZZX>>(input);
    }
    if (modulus == 2) {
        return std::make_unique<Ntl<NTL::GF2X>>(input);
    }
    if (modulus < NTL_SP_BOUND) {
        NTL::zz_p::init(NTL::conv<long>(modulus));
        return std::make_unique<Ntl<NTL::zz_pX>>(input);
    }
    NTL::ZZ_p::init(modulus);
    return std::make_unique<Ntl<NTL::ZZ_pX>>(input);
}
