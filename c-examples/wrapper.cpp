// The C++ wrapper: c++ wrapper.cpp $(pkg-config --cflags --libs pfact)
#include <iostream>
#include <pfact.hpp>

int main() {
    pfact::context ctx;
    pfact::polynomial f = ctx.parse("3*x^5 - 3*x^4 - 3*x + 3");

    pfact::factors factors = ctx.factor(f);
    std::cout << f << " = " << factors << '\n';
    for (pfact::factor factor : factors)
        std::cout << factor.poly << ", multiplicity " << factor.multiplicity << '\n';
    std::cout << "modulo 5: " << ctx.factor(f, ctx.make_integer(5)) << '\n';

    try {
        ctx.factor(f, ctx.make_integer(6));
    } catch (const pfact::error &error) {
        std::cout << "modulo 6: " << pfact_status_string(error.status()) << '\n';
    }
}
