// SACLIB: IUPFAC. Results are freed by its collector, whose runs fall inside the timed calls.
#include "system.hpp"

extern "C" {
#include <saclib.h>
}

namespace {

constexpr std::size_t group_digits = 8;
constexpr Word group_base = 100000000;

// Roots for the collector, which otherwise sees only the stack.
Word inputs = NIL, sign = 0, content = 0, factors = NIL;

Word integer(const std::string &text) {
    const bool negative = text[0] == '-';
    std::string digits = text.substr(negative);
    digits.insert(0, group_digits - digits.size() % group_digits, '0');
    Word value = 0;
    for (std::size_t i = 0; i < digits.size(); i += group_digits) {
        value = ISUM(IPROD(value, group_base), std::stoi(digits.substr(i, group_digits)));
    }
    return negative ? INEG(value) : value;
}

std::string decimal(Word value) {
    std::string digits;
    for (Word rest = IABSF(value), group = 0; rest != 0;) {
        IQR(rest, group_base, &rest, &group);
        digits.insert(0, std::to_string(rest != 0 ? group_base + group : group), rest != 0);
    }
    return digits.empty() ? "0" : (ISIGNF(value) < 0 ? "-" : "") + digits;
}

// A polynomial is a list of exponents and non-zero coefficients, leading term first.
Word polynomial(const std::string &row) {
    Word terms = NIL, exponent = 0;
    for (const auto &text : coefficients(row)) {
        if (const Word value = integer(text); value != 0) {
            terms = COMP2(exponent, value, terms);
        }
        exponent++;
    }
    return terms;
}

class Saclib : public System {
    std::vector<Word> polys;

  public:
    explicit Saclib(const Case &input) {
        for (Word *root : {&inputs, &content, &factors}) {
            GCGLOBAL(root);
        }
        for (const auto &row : input.rows) {
            polys.push_back(polynomial(row));
            inputs = COMP(polys.back(), inputs);
        }
    }
    void factor(std::size_t row) override { IUPFAC(polys[row], &sign, &content, &factors); }
    void write_answer(std::ostream &out) override {
        out << decimal(IPROD(sign, content));
        for (Word rest = factors; rest != NIL; rest = RED(rest)) {
            const Word power = FIRST(FIRST(rest)), f = SECOND(FIRST(rest));
            write_factor(out, power, PDEG(f) + 1, [&](long i) { return decimal(PCOEFF(f, i)); });
        }
    }
    void release() override { factors = NIL; }
};

} // namespace

std::unique_ptr<System> load(const Case &input) {
    // The collector scans the stack up to this address; the case is a local of main.
    BEGINSACLIB(reinterpret_cast<Word *>(const_cast<Case *>(&input)));
    return std::make_unique<Saclib>(input);
}
