// What the timing loop needs of a factoring library.
#pragma once

#include <cstddef>
#include <memory>
#include <ostream>
#include <sstream>
#include <string>
#include <vector>

// Polynomials that are timed together.
struct Case {
    std::string variant;                // a setting of the system, or "default"
    std::string modulus;                // "0" for the integers
    std::vector<std::string> variables; // empty when the rows are lists "[c0 c1 ... cn]"
    std::vector<std::string> rows;
};

// A library that holds a case in its own types. `factor` and `release` are timed, so every
// system pays for making and for freeing its result.
class System {
  public:
    virtual ~System() = default;
    virtual void factor(std::size_t row) = 0;
    // Writes the content ("?" if the library gives none), then a tab, the multiplicity, a colon
    // and the polynomial for each factor.
    virtual void write_answer(std::ostream &out) = 0;
    virtual void release() = 0;
    // Writes lines "name value" about the first pass.
    virtual void write_measures(std::ostream &) {}
};

// Each program defines this once.
std::unique_ptr<System> load(const Case &input);

// The decimal coefficients of a list, constant term first.
inline std::vector<std::string> coefficients(const std::string &row) {
    std::istringstream words(row.substr(1, row.size() - 2));
    std::vector<std::string> found;
    for (std::string word; words >> word;) {
        found.push_back(word);
    }
    return found;
}

// Writes one factor of an answer as a list.
template <class Coefficient>
void write_factor(std::ostream &out, long multiplicity, long length, Coefficient coefficient) {
    out << '\t' << multiplicity << ":[";
    for (long i = 0; i < length; i++) {
        out << (i ? " " : "") << coefficient(i);
    }
    out << ']';
}
