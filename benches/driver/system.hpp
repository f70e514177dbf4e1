// What the timing loop needs of a factoring library.
#pragma once

#include <atomic>
#include <cstddef>
#include <ctime>
#include <memory>
#include <ostream>
#include <sstream>
#include <string>
#include <vector>

// Polynomials that are timed together.
struct Case {
    std::string variant;                // a setting of the system, or "default"
    std::string modulus;                // the characteristic
    std::string defining;               // a list, whose root is `a`; empty for a prime field
    std::vector<std::string> variables; // empty when the rows are lists "[c0 c1 ... cn]"
    std::vector<std::string> rows;      // over an extension, a list's entries are lists in `a`
};

// The most heap that one call has held, for the systems that count it. A signal handler reads it.
inline std::atomic<long> peak_bytes{0};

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
    // Told before and after each call of the first pass.
    virtual void watch(bool) {}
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

// The entries of a list of lists.
inline std::vector<std::string> inner_lists(const std::string &row) {
    std::vector<std::string> found;
    for (std::size_t at = 0; (at = row.find('[', at + 1)) != std::string::npos;) {
        found.push_back(row.substr(at, row.find(']', at) - at + 1));
    }
    return found;
}

template <class Coefficient> std::string list_of(long length, Coefficient coefficient) {
    std::ostringstream out;
    for (long i = 0; i < length; i++) {
        out << (i ? " " : "") << coefficient(i);
    }
    return '[' + out.str() + ']';
}

// Writes one factor of an answer as a list.
template <class Coefficient>
void write_factor(std::ostream &out, long multiplicity, long length, Coefficient coefficient) {
    out << '\t' << multiplicity << ':' << list_of(length, coefficient);
}

// Processor time, so that a moment in which another program ran does not count.
inline double thread_seconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}
