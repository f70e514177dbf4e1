// A header-only C++11 wrapper of pfact.h, whose rules on threading and preconditions hold here.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// Objects free themselves, and must do so before their context: declare it first. With exceptions,
// a failure throws pfact::error. Without them, or if PFACT_NO_EXCEPTIONS is defined, the result is
// empty (it converts to false) and context::status() tells why. get() gives the C handle, for the
// functions that have no wrapper.
//
// An exception from the callback ends the call, and is thrown again once that has returned and
// freed its memory: by the wrapper, or by context::check after a C function.
//
// A thread must not be cancelled, or exit, inside a call: that would end the process. pfact has no
// cancellation point of its own, so deferred cancellation waits until the call returns. A callback
// or allocator that may reach one, as by I/O, must first turn cancellation off with
// pthread_setcancelstate. To end a call early, have the callback return true.
#ifndef PFACT_HPP
#define PFACT_HPP

#include "pfact.h"

#include <cstring>
#include <exception>
#include <iterator>
#include <memory>
#include <new>
#include <ostream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#if !defined(PFACT_NO_EXCEPTIONS) && !defined(__cpp_exceptions) && !defined(_CPPUNWIND)
#define PFACT_NO_EXCEPTIONS
#endif

// The two modes have different names to the linker, so one program can hold both.
#ifdef PFACT_NO_EXCEPTIONS
#define PFACT_MODE returning
#else
#define PFACT_MODE throwing
#endif

namespace pfact {
inline namespace PFACT_MODE {

#ifndef PFACT_NO_EXCEPTIONS
class error : public std::runtime_error {
public:
    error(pfact_status status, const char *cause) : std::runtime_error(cause), status_(status) {}
    pfact_status status() const noexcept { return status_; }

private:
    pfact_status status_;
};
#endif

namespace detail {
template <class T> class view {
public:
    explicit view(const T *handle = nullptr) noexcept : handle_(handle) {}
    const T *get() const noexcept { return handle_; }
    explicit operator bool() const noexcept { return handle_ != nullptr; }

protected:
    const T *handle_;
};

// Adds unique ownership to a view.
template <class View, class T, void (*Free)(T *)> class owner : public View {
public:
    explicit owner(T *handle = nullptr) noexcept : View(handle) {}
    owner(owner &&other) noexcept : View(other.release()) {}
    owner &operator=(owner &&other) noexcept {
        owner old(std::move(other));
        std::swap(this->handle_, old.handle_);
        return *this;
    }
    ~owner() { Free(release()); }

    T *release() noexcept {
        T *handle = const_cast<T *>(this->handle_);
        this->handle_ = nullptr;
        return handle;
    }
};
} // namespace detail

struct integer_view : detail::view<pfact_int> {
    using view::view;
    // False if the value does not fit.
    bool to_i64(int64_t &value) const noexcept { return !pfact_int_to_i64(handle_, &value); }
};

struct polynomial_view : detail::view<pfact_poly> {
    using view::view;
    int64_t degree() const noexcept { return pfact_poly_degree(handle_); }
    size_t terms() const noexcept { return pfact_poly_len(handle_); }
    size_t variables() const noexcept { return pfact_poly_variables(handle_); }
    const char *variable(size_t i) const noexcept { return pfact_poly_variable_name(handle_, i); }
};

// It borrows from the factorisation.
struct factor {
    polynomial_view poly;
    size_t multiplicity;
};

struct factors_view : detail::view<pfact_factors> {
    using view::view;

    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = factor;
        using difference_type = std::ptrdiff_t;
        using pointer = void;
        using reference = factor;

        explicit iterator(const pfact_factors *list = nullptr, size_t i = 0) noexcept
            : list_(list), i_(i) {}
        factor operator*() const noexcept { return factors_view(list_)[i_]; }
        iterator &operator++() noexcept { return ++i_, *this; }
        iterator operator++(int) noexcept { return iterator(list_, i_++); }
        bool operator==(const iterator &other) const noexcept { return i_ == other.i_; }
        bool operator!=(const iterator &other) const noexcept { return i_ != other.i_; }

    private:
        const pfact_factors *list_;
        size_t i_;
    };

    size_t size() const noexcept { return pfact_factors_len(handle_); }
    factor operator[](size_t i) const noexcept {
        return {polynomial_view(pfact_factors_poly(handle_, i)),
                pfact_factors_multiplicity(handle_, i)};
    }
    iterator begin() const noexcept { return iterator(handle_, 0); }
    iterator end() const noexcept { return iterator(handle_, size()); }
};

using integer = detail::owner<integer_view, pfact_int, pfact_int_free>;
using polynomial = detail::owner<polynomial_view, pfact_poly, pfact_poly_free>;
using factors = detail::owner<factors_view, pfact_factors, pfact_factors_free>;

// Q, GF(p), or an extension of either. Any number of contexts and threads may use one at once.
struct field_view : detail::view<pfact_field> {
    using view::view;
};
using field = detail::owner<field_view, pfact_field, pfact_field_free>;

struct roots_view : detail::view<pfact_field_roots> {
    using view::view;
    size_t size() const noexcept { return pfact_field_roots_len(handle_); }
    // A root, as a polynomial in the generator, and its multiplicity.
    factor operator[](size_t i) const noexcept {
        return {polynomial_view(pfact_field_roots_poly(handle_, i)),
                pfact_field_roots_multiplicity(handle_, i)};
    }
};
using roots = detail::owner<roots_view, pfact_field_roots, pfact_field_roots_free>;

struct fraction {
    integer numerator, denominator;
};

class context {
public:
    context() { check(pfact_ctx_new(nullptr, &ctx_)); }
    explicit context(const pfact_allocator &allocator) { check(pfact_ctx_new(&allocator, &ctx_)); }
    context(void *buffer, size_t size) { check(pfact_ctx_new_in(buffer, size, &ctx_)); }
    context(context &&other) noexcept { swap(other); }
    context &operator=(context &&other) noexcept { return swap(other), *this; }
    ~context() { pfact_ctx_free(ctx_); }

    pfact_ctx *get() const noexcept { return ctx_; }
    explicit operator bool() const noexcept { return ctx_ != nullptr; }

    // The first failure since clear_error(), so that a chain of calls can be checked at its end.
    pfact_status status() const noexcept { return status_; }
    const char *message() const noexcept { return message_; }
    void clear_error() noexcept { status_ = PFACT_OK, message_[0] = '\0'; }

    // Treats the status of a C function on get() as a wrapper would. True on success.
    bool check(pfact_status status) {
        if (status == PFACT_OK) return true;
        const char *cause = ctx_ ? pfact_ctx_message(ctx_) : "";
        return fail(status, *cause ? cause : pfact_status_string(status));
    }

    // Reports a failure of the caller's own as a wrapper would.
    bool fail(pfact_status status, const char *cause) {
        if (status_ == PFACT_OK) {
            status_ = status;
            std::strncat(message_, cause, sizeof message_ - 1);
        }
        if (status == PFACT_ERR_INTERRUPTED && callback_ && callback_->thrown) {
            std::exception_ptr thrown;
            std::swap(thrown, callback_->thrown);
            std::rethrow_exception(thrown);
        }
#ifdef PFACT_NO_EXCEPTIONS
        return false;
#else
        throw error(status, cause);
#endif
    }

    bool set_option(int option, uint64_t value) {
        return check(pfact_ctx_set_option(ctx_, option, value));
    }

    uint64_t statistic(int which) {
        uint64_t value = 0;
        check(pfact_ctx_statistic(ctx_, which, &value));
        return value;
    }

    // `stop(const pfact_progress *)` interrupts by returning true or throwing. It is not copied.
    template <class Stop> bool set_callback(Stop &stop) {
        void *user = const_cast<void *>(static_cast<const void *>(&stop));
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
        std::unique_ptr<callback> next(new (std::nothrow) callback{user, nullptr});
        if (!next) return fail(PFACT_ERR_MEMORY, pfact_status_string(PFACT_ERR_MEMORY));
        if (!check(pfact_ctx_set_callback(ctx_, poll_catching<Stop>, next.get()))) return false;
        return callback_.swap(next), true;
#else
        return check(pfact_ctx_set_callback(ctx_, poll<Stop>, user));
#endif
    }
    bool clear_callback() {
        return check(pfact_ctx_set_callback(ctx_, nullptr, nullptr)) && (callback_.reset(), true);
    }

    integer make_integer(int64_t value) { return make<integer>(pfact_int_from_i64, value); }
    integer parse_integer(const std::string &text) {
        return make<integer>(pfact_int_parse, text.data(), text.size());
    }
    polynomial parse(const std::string &text) {
        return make<polynomial>(pfact_poly_parse, text.data(), text.size());
    }
    // Constant term first.
    polynomial make_polynomial(const std::vector<int64_t> &coefficients) {
        return make<polynomial>(pfact_poly_from_i64, coefficients.data(), coefficients.size());
    }
    polynomial copy(polynomial_view f) { return make<polynomial>(pfact_poly_copy, f.get()); }
    integer coefficient(polynomial_view f, size_t term) {
        return make<integer>(pfact_poly_coefficient, f.get(), term);
    }

    factors factor(polynomial_view f) { return make<factors>(pfact_factor, f.get()); }
    factors factor(polynomial_view f, integer_view p) {
        return make<factors>(pfact_factor_mod, f.get(), p.get());
    }
    fraction content(factors_view list) {
        pfact_int *numerator, *denominator;
        check(pfact_factors_content(ctx_, list.get(), &numerator, &denominator));
        return {integer(numerator), integer(denominator)};
    }

    polynomial mul(polynomial_view f, polynomial_view g) {
        return make<polynomial>(pfact_mul, f.get(), g.get());
    }
    polynomial div_exact(polynomial_view f, polynomial_view g) {
        return make<polynomial>(pfact_div_exact, f.get(), g.get());
    }
    polynomial gcd(polynomial_view f, polynomial_view g) {
        return make<polynomial>(pfact_gcd, f.get(), g.get());
    }
    polynomial gcd(polynomial_view f, polynomial_view g, integer_view p) {
        return make<polynomial>(pfact_gcd_mod, f.get(), g.get(), p.get());
    }
    factors squarefree(polynomial_view f) { return make<factors>(pfact_squarefree, f.get()); }
    factors squarefree(polynomial_view f, integer_view p) {
        return make<factors>(pfact_squarefree_mod, f.get(), p.get());
    }
    bool is_irreducible(polynomial_view f) {
        int answer = 0;
        return check(pfact_is_irreducible(ctx_, f.get(), &answer)) && answer;
    }
    bool is_irreducible(polynomial_view f, integer_view p) {
        int answer = 0;
        return check(pfact_is_irreducible_mod(ctx_, f.get(), p.get(), &answer)) && answer;
    }

    // An empty `p` is characteristic 0, and an empty `defining` the prime field.
    field make_field(integer_view p, polynomial_view defining = polynomial_view()) {
        return make<field>(pfact_field_new, p.get(), defining.get());
    }
    field make_field(polynomial_view defining) { return make_field(integer_view(), defining); }
    factors factor(polynomial_view f, field_view over) {
        return make<factors>(pfact_factor_over, f.get(), over.get());
    }
    factors squarefree(polynomial_view f, field_view over) {
        return make<factors>(pfact_squarefree_over, f.get(), over.get());
    }
    polynomial gcd(polynomial_view f, polynomial_view g, field_view over) {
        return make<polynomial>(pfact_gcd_over, f.get(), g.get(), over.get());
    }
    bool is_irreducible(polynomial_view f, field_view over) {
        int answer = 0;
        return check(pfact_is_irreducible_over(ctx_, f.get(), over.get(), &answer)) && answer;
    }
    roots find_roots(polynomial_view f, field_view over) {
        return make<roots>(pfact_roots_over, f.get(), over.get());
    }

    std::string print(integer_view n) { return text(pfact_int_print, n.get()); }
    std::string print(polynomial_view f, int format = PFACT_FORMAT_EXPRESSION) {
        return text(pfact_poly_print, f.get(), format);
    }
    std::string print(factors_view list, int format = PFACT_FORMAT_EXPRESSION) {
        return text(pfact_factors_print, list.get(), format);
    }

private:
    // On the heap, since the context may move.
    struct callback {
        void *stop;
        std::exception_ptr thrown;
    };

    template <class Owner, class Function, class... Arguments>
    Owner make(Function function, Arguments... arguments) {
        decltype(Owner().release()) handle;
        check(function(ctx_, arguments..., &handle));
        return Owner(handle);
    }

    template <class Function, class... Arguments>
    std::string text(Function function, Arguments... arguments) {
        std::string out(256, '\0');
        size_t len;
        pfact_status status = function(ctx_, arguments..., &out[0], out.size(), &len);
        if (status == PFACT_ERR_RANGE) {
            out.resize(len + 1);
            status = function(ctx_, arguments..., &out[0], out.size(), &len);
        }
        out.resize(check(status) ? len : 0);
        return out;
    }

    template <class Stop> static int poll(void *stop, const pfact_progress *progress) {
        return (*static_cast<Stop *>(stop))(progress) ? 1 : 0;
    }

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
    template <class Stop>
    static int poll_catching(void *user, const pfact_progress *progress) noexcept {
        callback &state = *static_cast<callback *>(user);
        state.thrown = nullptr;
        try {
            return poll<Stop>(state.stop, progress);
        } catch (...) {
            state.thrown = std::current_exception();
            return 1;
        }
    }
#endif

    void swap(context &other) noexcept {
        std::swap(ctx_, other.ctx_);
        std::swap(callback_, other.callback_);
        std::swap(status_, other.status_);
        std::swap(message_, other.message_);
    }

    pfact_ctx *ctx_ = nullptr;
    std::unique_ptr<callback> callback_;
    pfact_status status_ = PFACT_OK;
    char message_[256] = {};
};

namespace detail {
// Through a context of its own, since the object may be shared between threads.
template <class View> std::ostream &write(std::ostream &stream, View object) {
    context scratch;
    std::string text = scratch.print(object);
    if (scratch.status() != PFACT_OK) stream.setstate(std::ios_base::failbit);
    return stream << text;
}
} // namespace detail

inline std::ostream &operator<<(std::ostream &out, integer_view n) { return detail::write(out, n); }
inline std::ostream &operator<<(std::ostream &out, polynomial_view f) {
    return detail::write(out, f);
}
inline std::ostream &operator<<(std::ostream &out, factors_view list) {
    return detail::write(out, list);
}

} // inline namespace
} // namespace pfact

#endif
