// FLINT: the factor functions of fmpz_poly, nmod_poly, fmpz_mod_poly, fq_nmod_poly and fq_poly, and
// of fmpz_mpoly, nmod_mpoly, fmpz_mod_mpoly and fq_nmod_mpoly. Inputs live until the program ends.
#include "flint.hpp"

#include <stdexcept>
#include <type_traits>

#include "flint_heap.hpp"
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

FmpzPoly integer_poly(const std::string &list) {
    FmpzPoly f;
    fmpz_poly_init(&f);
    long index = 0;
    for (const auto &text : coefficients(list)) {
        fmpz value = integer(text);
        fmpz_poly_set_coeff_fmpz(&f, index++, &value);
        fmpz_clear(&value);
    }
    return f;
}

NmodPoly word_poly(const std::string &list, const std::string &modulus) {
    NmodPoly f;
    nmod_poly_init(&f, std::stoul(modulus));
    long index = 0;
    for (const auto &text : coefficients(list)) {
        nmod_poly_set_coeff_ui(&f, index++, std::stoul(text));
    }
    return f;
}

std::vector<FmpzPoly> integer_polys(const Case &input) {
    std::vector<FmpzPoly> polys;
    for (const auto &row : input.rows) {
        polys.push_back(integer_poly(row));
    }
    return polys;
}

std::string text_of(Limb value) { return std::to_string(value); }
std::string text_of(const fmpz &value) { return decimal(value); }

template <class Poly> std::string text_of(const Poly &f) {
    return list_of(f.length, [&](long i) { return text_of(f.coefficients[i]); });
}

template <class Poly> void write_factors(std::ostream &out, const Factors<Poly> &factors) {
    for (long k = 0; k < factors.count; k++) {
        out << '\t' << factors.multiplicities[k] << ':' << text_of(factors.polys[k]);
    }
}

class Flint : public System {
    void watch(bool starting) override { count_heap(starting); }
};

class OverIntegers : public Flint {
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

class OverWordField : public Flint {
    std::vector<NmodPoly> polys;
    Factors<NmodPoly> result{};
    Limb content = 0;

  public:
    explicit OverWordField(const Case &input) {
        for (const auto &row : input.rows) {
            polys.push_back(word_poly(row, input.modulus));
        }
    }
    void factor(std::size_t row) override {
        nmod_poly_factor_init(&result);
        content = nmod_poly_factor(&result, &polys[row]);
    }
    void write_answer(std::ostream &out) override { write_factors(out << content, result); }
    void release() override { nmod_poly_factor_clear(&result); }
};

// An fmpz_mod_poly is an fmpz_poly whose coefficients are reduced.
class OverLargeField : public Flint {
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

class OverWordExtension : public Flint {
    Context field{};
    std::vector<FqNmodPoly> polys;
    Factors<FqNmodPoly> result{};
    NmodPoly content;

  public:
    explicit OverWordExtension(const Case &input) : content(word_poly("[]", input.modulus)) {
        const NmodPoly defining = word_poly(input.defining, input.modulus);
        fq_nmod_ctx_init_modulus(&field, &defining, "a");
        for (const auto &row : input.rows) {
            fq_nmod_poly_init(&polys.emplace_back(), &field);
            long index = 0;
            for (const auto &list : inner_lists(row)) {
                const NmodPoly element = word_poly(list, input.modulus);
                fq_nmod_poly_set_coeff(&polys.back(), index++, &element, &field);
            }
        }
    }
    void factor(std::size_t row) override {
        fq_nmod_poly_factor_init(&result, &field);
        fq_nmod_poly_factor(&result, &content, &polys[row], &field);
    }
    void write_answer(std::ostream &out) override { write_factors(out << '?', result); }
    void release() override { fq_nmod_poly_factor_clear(&result, &field); }
};

class OverLargeExtension : public Flint {
    Context prime_field{}, field{};
    std::vector<FqPoly> polys;
    Factors<FqPoly> result{};
    FmpzPoly content;

  public:
    explicit OverLargeExtension(const Case &input) : content(integer_poly("[]")) {
        const FmpzPoly defining = integer_poly(input.defining);
        const fmpz modulus = integer(input.modulus);
        fmpz_mod_ctx_init(&prime_field, &modulus);
        fq_ctx_init_modulus(&field, &defining, &prime_field, "a");
        for (const auto &row : input.rows) {
            fq_poly_init(&polys.emplace_back(), &field);
            long index = 0;
            for (const auto &list : inner_lists(row)) {
                const FmpzPoly element = integer_poly(list);
                fq_poly_set_coeff(&polys.back(), index++, &element, &field);
            }
        }
    }
    void factor(std::size_t row) override {
        fq_poly_factor_init(&result, &field);
        fq_poly_factor(&result, &content, &polys[row], &field);
    }
    void write_answer(std::ostream &out) override { write_factors(out << '?', result); }
    void release() override { fq_poly_factor_clear(&result, &field); }
};

std::vector<const char *> names_of(const Case &input) {
    std::vector<const char *> names;
    for (const auto &name : input.variables) {
        names.push_back(name.c_str());
    }
    return names;
}

// The mpoly modules differ only in their types and in how the ring is made.
template <class Poly, class Result, auto init, auto read, auto print, auto init_factors,
          auto find_factors, auto clear_factors>
class Sparse : public Flint {
    std::vector<const char *> names;
    Context ring{};
    std::vector<Poly> polys;
    Result result{};

  public:
    template <class InitRing, class... Field>
    Sparse(const Case &input, InitRing init_ring, Field... field) : names(names_of(input)) {
        init_ring(&ring, names.size(), lexicographic, field...);
        for (const auto &row : input.rows) {
            init(&polys.emplace_back(), &ring);
            require(!read(&polys.back(), row.c_str(), names.data(), &ring));
        }
    }
    void factor(std::size_t row) override {
        init_factors(&result, &ring);
        require(find_factors(&result, &polys[row], &ring));
    }
    void write_answer(std::ostream &out) override {
        out << (std::is_class_v<decltype(result.content)> ? "?" : text_of(result.content));
        for (long k = 0; k < result.factors.count; k++) {
            out << '\t' << decimal(result.factors.multiplicities[k]) << ':'
                << take(print(&result.factors.polys[k], names.data(), &ring));
        }
    }
    void release() override { clear_factors(&result, &ring); }
};

#define SPARSE(module, Poly, Result)                                                               \
    Sparse<Poly, Result, module##_init, module##_set_str_pretty, module##_get_str_pretty,          \
           module##_factor_init, module##_factor, module##_factor_clear>

bool fits_word(const std::string &number) {
    const std::string largest = std::to_string(~Limb{0});
    return number.size() == largest.size() ? number <= largest : number.size() < largest.size();
}

std::unique_ptr<System> load_sparse(const Case &input) {
    if (input.modulus == "0") {
        using Over = SPARSE(fmpz_mpoly, FmpzMpoly, FmpzMpolyFactors);
        return std::make_unique<Over>(input, fmpz_mpoly_ctx_init);
    }
    if (!input.defining.empty()) {
        const NmodPoly defining = word_poly(input.defining, input.modulus);
        Context field{};
        fq_nmod_ctx_init_modulus(&field, &defining, "a");
        using Over = SPARSE(fq_nmod_mpoly, NmodMpoly, FqNmodMpolyFactors);
        return std::make_unique<Over>(input, fq_nmod_mpoly_ctx_init, &field);
    }
    if (fits_word(input.modulus)) {
        using Over = SPARSE(nmod_mpoly, NmodMpoly, NmodMpolyFactors);
        return std::make_unique<Over>(input, nmod_mpoly_ctx_init, std::stoul(input.modulus));
    }
    const fmpz modulus = integer(input.modulus);
    using Over = SPARSE(fmpz_mod_mpoly, NmodMpoly, FmpzModMpolyFactors);
    return std::make_unique<Over>(input, fmpz_mod_mpoly_ctx_init, &modulus);
}

} // namespace

std::unique_ptr<System> load(const Case &input) {
    if (!input.variables.empty()) {
        return load_sparse(input);
    }
    if (input.modulus == "0") {
        return std::make_unique<OverIntegers>(input);
    }
    if (fits_word(input.modulus)) {
        if (input.defining.empty()) {
            return std::make_unique<OverWordField>(input);
        }
        return std::make_unique<OverWordExtension>(input);
    }
    if (input.defining.empty()) {
        return std::make_unique<OverLargeField>(input);
    }
    return std::make_unique<OverLargeExtension>(input);
}
