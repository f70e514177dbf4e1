// FLINT: fmpz_poly_factor, nmod_poly_factor, fmpz_mod_poly_factor and the two mpoly functions.
// Inputs live until the program ends.
#include "flint.hpp"

#include <stdexcept>

#include "system.hpp"

namespace {

void require(bool success) {
    if (!success) {
        throw std::runtime_error("FLINT reported a failure");
    }
}

std::string take(char *text) {
    std::string copy = text;
    flint_free(text);
    return copy;
}

std::string decimal(const fmpz &value) { return take(fmpz_get_str(nullptr, 10, &value)); }

fmpz integer(const std::string &text) {
    fmpz value = 0;
    require(fmpz_set_str(&value, text.c_str(), 10) == 0);
    return value;
}

std::vector<FmpzPoly> integer_polys(const Case &input) {
    std::vector<FmpzPoly> polys;
    for (const auto &row : input.rows) {
        fmpz_poly_init(&polys.emplace_back());
        long index = 0;
        for (const auto &text : coefficients(row)) {
            fmpz value = integer(text);
            fmpz_poly_set_coeff_fmpz(&polys.back(), index++, &value);
            fmpz_clear(&value);
        }
    }
    return polys;
}

void write_factors(std::ostream &out, const Factors<FmpzPoly> &factors) {
    for (long k = 0; k < factors.count; k++) {
        const FmpzPoly &f = factors.polys[k];
        write_factor(out, factors.multiplicities[k], f.length,
                     [&](long i) { return decimal(f.coefficients[i]); });
    }
}

class OverIntegers : public System {
    std::vector<FmpzPoly> polys;
    FmpzPolyFactors result{};

  public:
    explicit OverIntegers(const Case &input) : polys(integer_polys(input)) {}
    void factor(std::size_t row) override {
        fmpz_poly_factor_init(&result);
        fmpz_poly_factor(&result, &polys[row]);
    }
    void write_answer(std::ostream &out) override {
        write_factors(out << decimal(result.content), result.factors);
    }
    void release() override { fmpz_poly_factor_clear(&result); }
};

class OverWordField : public System {
    std::vector<NmodPoly> polys;
    Factors<NmodPoly> result{};
    Limb content = 0;

  public:
    explicit OverWordField(const Case &input) {
        for (const auto &row : input.rows) {
            nmod_poly_init(&polys.emplace_back(), std::stoul(input.modulus));
            long index = 0;
            for (const auto &text : coefficients(row)) {
                nmod_poly_set_coeff_ui(&polys.back(), index++, std::stoul(text));
            }
        }
    }
    void factor(std::size_t row) override {
        nmod_poly_factor_init(&result);
        content = nmod_poly_factor(&result, &polys[row]);
    }
    void write_answer(std::ostream &out) override {
        out << content;
        for (long k = 0; k < result.count; k++) {
            const NmodPoly &f = result.polys[k];
            write_factor(out, result.multiplicities[k], f.length,
                         [&](long i) { return f.coefficients[i]; });
        }
    }
    void release() override { nmod_poly_factor_clear(&result); }
};

// An fmpz_mod_poly is an fmpz_poly whose coefficients are reduced.
class OverLargeField : public System {
    std::vector<FmpzPoly> polys;
    Context field{};
    Factors<FmpzPoly> result{};

  public:
    explicit OverLargeField(const Case &input) : polys(integer_polys(input)) {
        const fmpz modulus = integer(input.modulus);
        fmpz_mod_ctx_init(&field, &modulus);
    }
    void factor(std::size_t row) override {
        fmpz_mod_poly_factor_init(&result, &field);
        fmpz_mod_poly_factor(&result, &polys[row], &field);
    }
    void write_answer(std::ostream &out) override { write_factors(out << '?', result); }
    void release() override { fmpz_mod_poly_factor_clear(&result, &field); }
};

std::vector<const char *> names_of(const Case &input) {
    std::vector<const char *> names;
    for (const auto &name : input.variables) {
        names.push_back(name.c_str());
    }
    return names;
}

class SparseOverIntegers : public System {
    std::vector<const char *> names;
    Context ring{};
    std::vector<FmpzMpoly> polys;
    FmpzMpolyFactors result{};

  public:
    explicit SparseOverIntegers(const Case &input) : names(names_of(input)) {
        fmpz_mpoly_ctx_init(&ring, names.size(), lexicographic);
        for (const auto &row : input.rows) {
            fmpz_mpoly_init(&polys.emplace_back(), &ring);
            require(!fmpz_mpoly_set_str_pretty(&polys.back(), row.c_str(), names.data(), &ring));
        }
    }
    void factor(std::size_t row) override {
        fmpz_mpoly_factor_init(&result, &ring);
        require(fmpz_mpoly_factor(&result, &polys[row], &ring));
    }
    void write_answer(std::ostream &out) override {
        out << decimal(result.content);
        for (long k = 0; k < result.factors.count; k++) {
            out << '\t' << decimal(result.factors.multiplicities[k]) << ':'
                << take(fmpz_mpoly_get_str_pretty(&result.factors.polys[k], names.data(), &ring));
        }
    }
    void release() override { fmpz_mpoly_factor_clear(&result, &ring); }
};

class SparseOverWordField : public System {
    std::vector<const char *> names;
    Context ring{};
    std::vector<NmodMpoly> polys;
    NmodMpolyFactors result{};

  public:
    explicit SparseOverWordField(const Case &input) : names(names_of(input)) {
        nmod_mpoly_ctx_init(&ring, names.size(), lexicographic, std::stoul(input.modulus));
        for (const auto &row : input.rows) {
            nmod_mpoly_init(&polys.emplace_back(), &ring);
            require(!nmod_mpoly_set_str_pretty(&polys.back(), row.c_str(), names.data(), &ring));
        }
    }
    void factor(std::size_t row) override {
        nmod_mpoly_factor_init(&result, &ring);
        require(nmod_mpoly_factor(&result, &polys[row], &ring));
    }
    void write_answer(std::ostream &out) override {
        out << result.content;
        for (long k = 0; k < result.factors.count; k++) {
            out << '\t' << decimal(result.factors.multiplicities[k]) << ':'
                << take(nmod_mpoly_get_str_pretty(&result.factors.polys[k], names.data(), &ring));
        }
    }
    void release() override { nmod_mpoly_factor_clear(&result, &ring); }
};

bool fits_word(const std::string &number) {
    const std::string largest = std::to_string(~Limb{0});
    return number.size() == largest.size() ? number <= largest : number.size() < largest.size();
}

} // namespace

std::unique_ptr<System> load(const Case &input) {
    if (input.modulus == "0") {
        if (input.variables.empty()) {
            return std::make_unique<OverIntegers>(input);
        }
        return std::make_unique<SparseOverIntegers>(input);
    }
    if (!input.variables.empty()) {
        return std::make_unique<SparseOverWordField>(input);
    }
    if (fits_word(input.modulus)) {
        return std::make_unique<OverWordField>(input);
    }
    return std::make_unique<OverLargeField>(input);
}
