// NTL's types in and out: c++ ntl.cpp $(pkg-config --cflags --libs pfact) -lntl -lgmp
#include <iostream>
#include <pfact_ntl.hpp>

int main() {
    NTL::ZZX f = NTL::conv<NTL::ZZX>("[6 0 0 0 -6]");
    NTL::ZZ content;
    NTL::vec_pair_ZZX_long factors;
    pfact::ntl::factor(content, factors, f); // In place of NTL::factor.
    std::cout << content << ' ' << factors << '\n';

    NTL::zz_p::init(5);
    std::cout << pfact::ntl::CanZass(NTL::conv<NTL::zz_pX>("[1 0 1]")) << '\n';
}
