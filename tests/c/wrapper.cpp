// pfact.hpp, compiled once with exceptions and once without.
#include <pfact.hpp>

#include <algorithm>
#include <iostream>
#include <pthread.h>
#include <sstream>
#include <type_traits>

static int passed, failed;
#define CHECK(condition)                                                                           \
    ((condition) ? passed++ : (std::cout << __LINE__ << ": failed: " #condition "\n", failed++))

static_assert(!std::is_copy_constructible<pfact::polynomial>::value, "one owner");
static_assert(std::is_nothrow_move_constructible<pfact::factors>::value, "fits containers");

template <class T> static std::string shown(const T &object) {
    std::ostringstream stream;
    stream << object;
    return stream.str();
}

template <class Call> static pfact_status failure_of(pfact::context &ctx, Call call) {
    ctx.clear_error();
#ifdef PFACT_NO_EXCEPTIONS
    CHECK(!call());
    return ctx.status();
#else
    try {
        call();
    } catch (const pfact::error &error) {
        CHECK(std::string(error.what()) == ctx.message());
        return error.status();
    }
    return PFACT_OK;
#endif
}

static void results(pfact::context &ctx) {
    pfact::polynomial f = ctx.make_polynomial({-2, 2, 2, -2}), g = ctx.parse("x^2 - 1");
    pfact::factors factors = ctx.factor(f);
    CHECK(shown(f) == "-2*x^3 + 2*x^2 + 2*x - 2" && shown(factors) == "-2*(x - 1)^2*(x + 1)");
    CHECK(f.degree() == 3 && f.terms() == 4 && f.variables() == 1 && *f.variable(0) == 'x');
    CHECK(shown(ctx.content(factors).numerator) == "-2" && shown(ctx.coefficient(f, 1)) == "2");

    std::string listed;
    for (pfact::factor factor : factors) listed += shown(factor.poly) + std::to_string(factor.multiplicity);
    CHECK(listed == "x - 12x + 11" && !factors[2].poly);
    auto repeated = [](pfact::factor factor) { return factor.multiplicity > 1; };
    CHECK(std::count_if(factors.begin(), factors.end(), repeated) == 1);

    pfact::integer two = ctx.make_integer(2);
    CHECK(shown(ctx.factor(g, two)) == "(x + 1)^2" && shown(ctx.squarefree(g, two)) == "(x + 1)^2");
    CHECK(shown(ctx.gcd(f, g)) == "x^2 - 1" && shown(ctx.div_exact(ctx.mul(f, g), f)) == "x^2 - 1");
    CHECK(!ctx.is_irreducible(g) && ctx.is_irreducible(factors[0].poly, two));
    CHECK(ctx.print(ctx.parse_integer("10^300")) == "1" + std::string(300, '0'));

    std::vector<pfact::polynomial> kept;
    kept.push_back(ctx.copy(factors[1].poly));
    factors = ctx.squarefree(g);
    f = std::move(kept[0]);
    CHECK(shown(f) == "x + 1" && !kept[0]);
}

static void fields(pfact::context &ctx) {
    pfact::field nine = ctx.make_field(ctx.make_integer(3), ctx.parse("a^2 + 1"));
    pfact::polynomial f = ctx.parse("x^2 + 1");
    CHECK(shown(ctx.factor(f, nine)) == "(a + x)*(2*a + x)" && !ctx.is_irreducible(f, nine));
    CHECK(shown(ctx.squarefree(ctx.parse("x^3 - a"), nine)) == "(a + x)^3");
    CHECK(shown(ctx.gcd(f, ctx.parse("a*x - 1"), nine)) == "a + x");
    pfact::roots roots = ctx.find_roots(f, nine);
    CHECK(roots.size() == 2 && shown(roots[1].poly) == "2*a" && roots[1].multiplicity == 1);
    CHECK(ctx.is_irreducible(f, ctx.make_field(ctx.make_integer(3))));
    CHECK(failure_of(ctx, [&] { return ctx.make_field(ctx.make_integer(5), f); }) == PFACT_ERR_ARGUMENT);
}

static void failures(pfact::context &ctx) {
    CHECK(failure_of(ctx, [&] { return ctx.factor(ctx.parse("x +")); }) == PFACT_ERR_PARSE);
    CHECK(std::string(ctx.message()).find("column") != std::string::npos);

    pfact::polynomial f = ctx.parse("x^9 + x + 3");
    auto stop = [](const pfact_progress *) { return true; };
    CHECK(ctx.set_option(PFACT_OPTION_POLL_INTERVAL, 0) && ctx.set_callback(stop));
    CHECK(failure_of(ctx, [&] { return ctx.factor(f); }) == PFACT_ERR_INTERRUPTED);
    CHECK(ctx.clear_callback() && ctx.factor(f) && ctx.statistic(PFACT_STAT_WORK) > 0);

    static char buffer[4096];
    pfact::context cramped(buffer, sizeof buffer);
    CHECK(failure_of(cramped, [&] { return cramped.parse("(x + 1)^999"); }) == PFACT_ERR_MEMORY);
}

#ifdef __cpp_exceptions
template <class Call> static int thrown_by(Call call) {
    try {
        call();
    } catch (int number) {
        return number;
    } catch (...) {
    }
    return 0;
}

static void throwing_callback() {
    int polls_left = 3;
    auto raise = [&](const pfact_progress *) { return --polls_left == 0 ? throw 7 : polls_left < 0; };
    pfact::context first;
    CHECK(first.set_option(PFACT_OPTION_POLL_INTERVAL, 0));
    pfact_poly *f = first.parse("x^9 + x + 3").release();
    size_t held = pfact_ctx_memory_in_use(first.get());
    CHECK(first.set_callback(raise));
    pfact::context ctx = std::move(first);
    auto factor = [&] { return ctx.factor(pfact::polynomial_view(f)); };
    CHECK(thrown_by(factor) == 7 && ctx.status() == PFACT_ERR_INTERRUPTED);
    CHECK(pfact_ctx_memory_in_use(ctx.get()) == held);

    pfact_factors *out;
    polls_left = 1;
    CHECK(thrown_by([&] { ctx.check(pfact_factor(ctx.get(), f, &out)); }) == 7);
    // An exception that nobody asked for is not taken for the cause of a later interruption.
    polls_left = 1;
    CHECK(pfact_factor(ctx.get(), f, &out) == PFACT_ERR_INTERRUPTED);
    CHECK(failure_of(ctx, factor) == PFACT_ERR_INTERRUPTED);
    CHECK(ctx.clear_callback() && factor());
    pfact_poly_free(f);
}
#endif

static bool factor_while_cancelled() {
    pfact::context ctx;
    auto cancel = [](const pfact_progress *) { return pthread_cancel(pthread_self()) != 0; };
    ctx.set_option(PFACT_OPTION_POLL_INTERVAL, 0);
    ctx.set_callback(cancel);
    return ctx.factor(ctx.parse("x^12 - 1")).size() == 6;
}

static void *cancelled_thread(void *finished) {
    *static_cast<bool *>(finished) = factor_while_cancelled();
    pthread_testcancel();
    return nullptr;
}

static void cancellation_waits_for_the_call() {
    pthread_t thread;
    bool finished = false;
    void *outcome = nullptr;
    CHECK(!pthread_create(&thread, nullptr, cancelled_thread, &finished) &&
          !pthread_join(thread, &outcome));
    CHECK(finished && outcome == PTHREAD_CANCELED);
}

int main() {
#ifdef __cpp_exceptions
    throwing_callback();
#endif
    cancellation_waits_for_the_call();
    pfact::context first;
    results(first);
    fields(first);
    pfact::context ctx = std::move(first);
    failures(ctx);
    CHECK(!first && pfact_ctx_memory_in_use(ctx.get()) == 0);
    std::cout << "cpp: " << passed << " passed, " << failed << " failed\n";
    return failed != 0;
}
