// pfact, through its C API. Variants: "default", "avx2" and "portable" (kernels), and "polled"
// (with a callback, whose longest silence the first pass measures).
#include <pfact.h>

#include <algorithm>
#include <stdexcept>

#include "system.hpp"

// Release 0.1.0, which may be linked as the baseline, has no field objects.
#pragma weak pfact_field_new
#pragma weak pfact_field_free
#pragma weak pfact_factor_over

namespace {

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
    pfact_poly *defining = nullptr;
    pfact_field *finite_field = nullptr;
    pfact_factors *result = nullptr;
    bool polled, watching = false;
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

    // A list is a polynomial in x, and the generator is `a`.
    static std::string in_generator(const std::string &list) {
        std::string text = "0";
        long power = 0;
        for (const auto &coefficient : coefficients(list)) {
            text += "+(" + coefficient + ")*a^" + std::to_string(power++);
        }
        return text;
    }

    // Making a number field is part of the call, as it is for the peers.
    pfact_status factor_over_number_field(const pfact_poly *f) {
        if (!pfact_field_new) {
            throw std::runtime_error("this build has no number fields");
        }
        pfact_field *field = nullptr;
        require(context, pfact_field_new(context, nullptr, defining, &field));
        const pfact_status status = pfact_factor_over(context, f, field, &result);
        pfact_field_free(field);
        return status;
    }

    pfact_status call(const pfact_poly *f) {
        if (finite_field) {
            return pfact_factor_over(context, f, finite_field, &result);
        }
        if (!modulus) {
            return defining ? factor_over_number_field(f) : pfact_factor(context, f, &result);
        }
        return defining ? pfact_factor_extension(context, f, modulus, defining, &result)
                        : pfact_factor_mod(context, f, modulus, &result);
    }

  public:
    explicit Pfact(const Case &input) : polled(input.variant == "polled") {
        require(nullptr, pfact_ctx_new(nullptr, &holder));
        require(nullptr, pfact_ctx_new(nullptr, &context));
        for (const auto &row : input.rows) {
            polys.push_back(nullptr);
            require(holder, pfact_poly_parse(holder, row.data(), row.size(), &polys.back()));
        }
        if (const auto &text = input.modulus; text != "0") {
            require(holder, pfact_int_parse(holder, text.data(), text.size(), &modulus));
        }
        if (!input.defining.empty()) {
            const std::string text = in_generator(input.defining);
            require(holder, pfact_poly_parse(holder, text.data(), text.size(), &defining));
        }
        if (input.variant == "portable" || input.variant == "avx2") {
            const auto set = input.variant == "avx2" ? PFACT_KERNELS_AVX2 : PFACT_KERNELS_PORTABLE;
            require(context, pfact_ctx_set_option(context, PFACT_OPTION_KERNELS, set));
            require(holder, pfact_ctx_set_option(holder, PFACT_OPTION_KERNELS, set));
        }
        if (modulus && pfact_field_new) {
            require(holder, pfact_field_new(holder, modulus, defining, &finite_field));
        }
        if (polled) {
            require(context, pfact_ctx_set_callback(context, poll, this));
        }
    }

    void factor(std::size_t row) override { require(context, call(polys[row])); }

    void watch(bool starting) override {
        end_gap();
        watching = polled && starting;
        last_poll = thread_seconds();
    }

    void write_answer(std::ostream &out) override {
        uint64_t bytes = 0;
        require(context, pfact_ctx_statistic(context, PFACT_STAT_PEAK_MEMORY, &bytes));
        peak_bytes = std::max<long>(peak_bytes, bytes);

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

    void write_measures(std::ostream &out) override { out << "gap " << longest_gap << '\n'; }
};

} // namespace

std::unique_ptr<System> load(const Case &input) { return std::make_unique<Pfact>(input); }
