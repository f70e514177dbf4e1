// PARI: ZX_factor, FpX_factor, FpXQX_factor and nffactor, on one thread.
#include "system.hpp"

// After the standard headers, which its macros would break.
#include <pari/pari.h>

namespace {

// The stack starts large enough that PARI seldom collects garbage, and may grow.
constexpr std::size_t stack_bytes = std::size_t{64} << 20, most_stack_bytes = std::size_t{4} << 30;

GEN integer(const std::string &text) {
    return text[0] == '-' ? negi(strtoi(text.c_str() + 1)) : strtoi(text.c_str());
}

template <class Read>
GEN polynomial(const std::vector<std::string> &texts, long variable, Read read) {
    GEN vector = cgetg(texts.size() + 1, t_VEC);
    for (std::size_t i = 0; i < texts.size(); i++) {
        gel(vector, i + 1) = read(texts[i]);
    }
    return RgV_to_RgX(vector, variable);
}

class Pari : public System {
    std::vector<GEN> polys;
    GEN modulus, defining = nullptr, result = nullptr;
    pari_sp inputs_end;

  public:
    explicit Pari(const Case &input) {
        pari_init_opts(stack_bytes, 500000, INIT_JMPm | INIT_DFTm | INIT_noIMTm);
        paristack_setsize(stack_bytes, most_stack_bytes);
        sd_nbthreads("1", d_SILENT);
        modulus = integer(input.modulus);
        const auto element = [generator = fetch_user_var("a")](const std::string &list) {
            return simplify_shallow(polynomial(coefficients(list), generator, integer));
        };
        if (!input.defining.empty()) {
            defining = element(input.defining);
        }
        for (const auto &row : input.rows) {
            polys.push_back(defining ? polynomial(inner_lists(row), 0, element)
                                     : polynomial(coefficients(row), 0, integer));
        }
        inputs_end = avma;
    }
    void factor(std::size_t row) override {
        GEN f = polys[row];
        if (defining) {
            result = signe(modulus) ? FpXQX_factor(f, defining, modulus) : nffactor(defining, f);
        } else {
            result = signe(modulus) ? FpX_factor(f, modulus) : ZX_factor(f);
        }
    }
    void write_answer(std::ostream &out) override {
        out << '?';
        GEN factors = gel(result, 1), powers = gel(result, 2);
        for (long k = 1; k < lg(factors); k++) {
            GEN f = gel(factors, k);
            const long power = typ(powers) == t_VECSMALL ? powers[k] : itos(gel(powers, k));
            if (defining) {
                out << '\t' << power << ':' << GSTR(GENtoGENstr(liftall(f)));
            } else {
                write_factor(out, power, lgpol(f), [&](long i) { return itostr(gel(f, i + 2)); });
            }
        }
    }
    void release() override { set_avma(inputs_end); }
};

} // namespace

std::unique_ptr<System> load(const Case &input) { return std::make_unique<Pari>(input); }
