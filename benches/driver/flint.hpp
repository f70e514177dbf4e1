// The part of FLINT 3's binary interface that the benchmark uses; the wheel has no headers.
#pragma once

using fmpz = long;
using Limb = unsigned long;

// Room for a context, whose fields the benchmark never reads.
struct alignas(16) Context {
    char storage[1024];
};

struct FmpzPoly {
    fmpz *coefficients;
    long allocated, length;
};

struct NmodPoly {
    Limb *coefficients;
    long allocated, length;
    Limb modulus[3];
};

struct FmpzMpoly {
    long fields[5];
};

// An fmpz_mod_mpoly and an fq_nmod_mpoly have the same size.
struct NmodMpoly {
    long fields[6];
};

// Of fq_nmod_poly and fq_poly, whose elements are polynomials in the generator.
template <class Element> struct ExtensionPoly {
    Element *coefficients;
    long allocated, length;
};

using FqNmodPoly = ExtensionPoly<NmodPoly>;
using FqPoly = ExtensionPoly<FmpzPoly>;

template <class Poly> struct Factors {
    Poly *polys;
    long *multiplicities;
    long count, allocated;
};

struct FmpzPolyFactors {
    fmpz content;
    Factors<FmpzPoly> factors;
};

struct FmpzMpolyFactors {
    fmpz content, denominator;
    Factors<FmpzMpoly> factors;
};

template <class Content> struct ModularFactors {
    Content content;
    Factors<NmodMpoly> factors;
};

using NmodMpolyFactors = ModularFactors<Limb>;
using FmpzModMpolyFactors = ModularFactors<fmpz>;
using FqNmodMpolyFactors = ModularFactors<NmodPoly>;

constexpr int lexicographic = 0;

extern "C" {
void __flint_get_all_memory_functions(void **, void **, void **, void **, void **, void **);
void __flint_set_all_memory_functions(void *(*)(Limb), void *(*)(Limb, Limb),
                                      void *(*)(void *, Limb), void (*)(void *), void *, void *);
void __gmp_set_memory_functions(void *(*)(Limb), void *(*)(void *, Limb, Limb),
                                void (*)(void *, Limb));

void flint_free(void *);
int fmpz_set_str(fmpz *, const char *, int base);
char *fmpz_get_str(char *, int base, const fmpz *);
void fmpz_clear(fmpz *);

void fmpz_poly_init(FmpzPoly *);
void fmpz_poly_set_coeff_fmpz(FmpzPoly *, long, const fmpz *);
void fmpz_poly_factor_init(FmpzPolyFactors *);
void fmpz_poly_factor(FmpzPolyFactors *, const FmpzPoly *);
void fmpz_poly_factor_clear(FmpzPolyFactors *);

void nmod_poly_init(NmodPoly *, Limb modulus);
void nmod_poly_set_coeff_ui(NmodPoly *, long, Limb);
void nmod_poly_factor_init(Factors<NmodPoly> *);
Limb nmod_poly_factor(Factors<NmodPoly> *, const NmodPoly *);
void nmod_poly_factor_clear(Factors<NmodPoly> *);

void fmpz_mod_ctx_init(Context *, const fmpz *modulus);
void fmpz_mod_poly_factor_init(Factors<FmpzPoly> *, const Context *);
void fmpz_mod_poly_factor(Factors<FmpzPoly> *, const FmpzPoly *, const Context *);
void fmpz_mod_poly_factor_clear(Factors<FmpzPoly> *, const Context *);

void fq_nmod_ctx_init_modulus(Context *, const NmodPoly *, const char *generator);
void fq_nmod_poly_init(FqNmodPoly *, const Context *);
void fq_nmod_poly_set_coeff(FqNmodPoly *, long, const NmodPoly *, const Context *);
void fq_nmod_poly_factor_init(Factors<FqNmodPoly> *, const Context *);
void fq_nmod_poly_factor(Factors<FqNmodPoly> *, NmodPoly *, const FqNmodPoly *, const Context *);
void fq_nmod_poly_factor_clear(Factors<FqNmodPoly> *, const Context *);

void fq_ctx_init_modulus(Context *, const FmpzPoly *, const Context *prime, const char *generator);
void fq_poly_init(FqPoly *, const Context *);
void fq_poly_set_coeff(FqPoly *, long, const FmpzPoly *, const Context *);
void fq_poly_factor_init(Factors<FqPoly> *, const Context *);
void fq_poly_factor(Factors<FqPoly> *, FmpzPoly *, const FqPoly *, const Context *);
void fq_poly_factor_clear(Factors<FqPoly> *, const Context *);

void fmpz_mpoly_ctx_init(Context *, long variables, int order);
void fmpz_mpoly_init(FmpzMpoly *, const Context *);
int fmpz_mpoly_set_str_pretty(FmpzMpoly *, const char *, const char **names, const Context *);
char *fmpz_mpoly_get_str_pretty(const FmpzMpoly *, const char **names, const Context *);
void fmpz_mpoly_factor_init(FmpzMpolyFactors *, const Context *);
int fmpz_mpoly_factor(FmpzMpolyFactors *, const FmpzMpoly *, const Context *);
void fmpz_mpoly_factor_clear(FmpzMpolyFactors *, const Context *);

void nmod_mpoly_ctx_init(Context *, long variables, int order, Limb modulus);
void nmod_mpoly_init(NmodMpoly *, const Context *);
int nmod_mpoly_set_str_pretty(NmodMpoly *, const char *, const char **names, const Context *);
char *nmod_mpoly_get_str_pretty(const NmodMpoly *, const char **names, const Context *);
void nmod_mpoly_factor_init(NmodMpolyFactors *, const Context *);
int nmod_mpoly_factor(NmodMpolyFactors *, const NmodMpoly *, const Context *);
void nmod_mpoly_factor_clear(NmodMpolyFactors *, const Context *);

void fmpz_mod_mpoly_ctx_init(Context *, long variables, int order, const fmpz *modulus);
void fmpz_mod_mpoly_init(NmodMpoly *, const Context *);
int fmpz_mod_mpoly_set_str_pretty(NmodMpoly *, const char *, const char **names, const Context *);
char *fmpz_mod_mpoly_get_str_pretty(const NmodMpoly *, const char **names, const Context *);
void fmpz_mod_mpoly_factor_init(FmpzModMpolyFactors *, const Context *);
int fmpz_mod_mpoly_factor(FmpzModMpolyFactors *, const NmodMpoly *, const Context *);
void fmpz_mod_mpoly_factor_clear(FmpzModMpolyFactors *, const Context *);

void fq_nmod_mpoly_ctx_init(Context *, long variables, int order, const Context *field);
void fq_nmod_mpoly_init(NmodMpoly *, const Context *);
int fq_nmod_mpoly_set_str_pretty(NmodMpoly *, const char *, const char **names, const Context *);
char *fq_nmod_mpoly_get_str_pretty(const NmodMpoly *, const char **names, const Context *);
void fq_nmod_mpoly_factor_init(FqNmodMpolyFactors *, const Context *);
int fq_nmod_mpoly_factor(FqNmodMpolyFactors *, const NmodMpoly *, const Context *);
void fq_nmod_mpoly_factor_clear(FqNmodMpolyFactors *, const Context *);
}
