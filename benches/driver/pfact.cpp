// pfact, through its C API. Variants: "default", "avx2" and "portable" (kernels), and "polled"
// (with a callback, whose longest silence the first pass measures).
#include <pfact.h>
#include <time.h>

#include <algorithm>
#include <stdexcept>

#include "system.hpp"

namespace {

// Processor time, so that a moment in which another program ran is not taken for a gap.
double thread_seconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}

void require(pfact_ctx *context, pfact_status status) {
    if (status != PFACT_OK) {
        throw std::runtime_error(pfact_ctx_message(context));
    }
}

// Objects live until the program ends.
class Pfact : public System {
    // The inputs have a context of their own, so that peak memory is that of one call.
    pfact_ctx *holder = nullptr, *context = nullptr;
    std::vector<pfact_poly *> polys;
    pfact_int *modulus = nullptr;
    pfact_factors *result = nullptr;
    uint64_t peak_bytes = 0;
    bool watching = false;
    double last_poll = 0, longest_gap = 0;

    static int poll(void *user, const pfact_progress *) {
        static_cast<Pfact *>(user)->end_gap();
        return 0;
    }

    void end_gap() {
        if (watching) {
            const double now = thread_seconds();
            longest_gap = std::max(longest_gap, now - last_poll);
            last_poll = now;
        }
    }

    // Calls a function that prints, first for the length and then for the text.
    template <class Print> std::string text_of(Print print) {
        std::size_t length = 0;
        print(nullptr, 0, &length);
        std::string text(length + 1, '\0');
        require(holder, print(text.data(), text.size(), &length));
        text.resize(length);
        return text;
    }

  public:
    explicit Pfact(const Case &input) : watching(input.variant == "polled") {
        require(nullptr, pfact_ctx_new(nullptr, &holder));
        require(nullptr, pfact_ctx_new(nullptr, &context));
        for (const auto &row : input.rows) {
            polys.push_back(nullptr);
            require(holder, pfact_poly_parse(holder, row.data(), row.size(), &polys.back()));
        }
        if (const auto &text = input.modulus; text != "0") {
            require(holder, pfact_int_parse(holder, text.data(), text.size(), &modulus));
        }
        if (input.variant == "portable" || input.variant == "avx2") {
            const auto set = input.variant == "avx2" ? PFACT_KERNELS_AVX2 : PFACT_KERNELS_PORTABLE;
            require(context, pfact_ctx_set_option(context, PFACT_OPTION_KERNELS, set));
        }
        if (watching) {
            require(context, pfact_ctx_set_callback(context, poll, this));
        }
    }

    void factor(std::size_t row) override {
        if (watching) {
            last_poll = thread_seconds();
        }
        require(context, modulus ? pfact_factor_mod(context, polys[row], modulus, &result)
                                 : pfact_factor(context, polys[row], &result));
        end_gap();
    }

    void write_answer(std::ostream &out) override {
        uint64_t bytes = 0;
        require(context, pfact_ctx_statistic(context, PFACT_STAT_PEAK_MEMORY, &bytes));
        peak_bytes = std::max(peak_bytes, bytes);

        pfact_int *numerator = nullptr, *denominator = nullptr;
        require(holder, pfact_factors_content(holder, result, &numerator, &denominator));
        const auto decimal = [&](const pfact_int *n) {
            return text_of([&](auto... sink) { return pfact_int_print(holder, n, sink...); });
        };
        const std::string below = decimal(denominator);
        out << decimal(numerator) << (below == "1" ? "" : "/" + below);
        pfact_int_free(numerator);
        pfact_int_free(denominator);
        for (std::size_t k = 0; k < pfact_factors_len(result); k++) {
            const pfact_poly *f = pfact_factors_poly(result, k);
            out << '\t' << pfact_factors_multiplicity(result, k) << ':';
            out << text_of([&](auto... sink) {
                return pfact_poly_print(holder, f, PFACT_FORMAT_EXPRESSION, sink...);
            });
        }
    }

    void release() override { pfact_factors_free(result); }

    void write_measures(std::ostream &out) override {
        out << "peak " << peak_bytes << "\ngap " << longest_gap << '\n';
        watching = false;
    }
};

} // namespace

std::unique_ptr<System> load(const Case &input) { return std::make_unique<Pfact>(input); }
