//! One variable over Q(a).

use pfact::{Context, Factors, Field, Lifting, NumberFieldMethod, Polynomial, Recombination};

use crate::{Random, assert_refused, expand};

const SQUARE_ROOTS: &str = "x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576";
const CHEBYSHEV: &str = "128*x^8 - 256*x^6 + 160*x^4 - 32*x^2 + 1";

fn field<'c>(context: &'c Context<'_>, defining: &str) -> Field<'c> {
    context.field(None, Some(&context.parse(defining).unwrap())).unwrap()
}

/// The degree in x of each factor that has one, as often as it occurs, ascending.
fn degrees(factors: &Factors<'_>) -> Vec<usize> {
    let degree = |g: &Polynomial<'_>| {
        let text = g.to_string();
        let power = |after: &str| {
            let digits = after.strip_prefix('^').unwrap_or("1");
            digits.split(|c: char| !c.is_ascii_digit()).next().unwrap().parse().unwrap()
        };
        text.split('x').skip(1).map(power).max()
    };
    let mut degrees: Vec<usize> =
        factors.iter().flat_map(|(g, times)| vec![degree(g); times]).flatten().collect();
    degrees.sort();
    degrees
}

/// Every route must give one answer, which multiplies back and reads back.
fn factor_everywhere(context: &Context<'_>, defining: &str, text: &str) -> Vec<usize> {
    let (field, f) = (field(context, defining), context.parse(text).unwrap());
    let routes = [
        (NumberFieldMethod::Norm, Recombination::Automatic),
        (NumberFieldMethod::PrimeIdeal, Recombination::Lattice),
        (NumberFieldMethod::PrimeIdeal, Recombination::Automatic),
        (NumberFieldMethod::Automatic, Recombination::Automatic),
    ];
    let [first, others @ ..] = routes.map(|(method, recombination)| {
        context.set_number_field_method(method);
        context.set_recombination(recombination);
        context.factor_over(&f, &field).unwrap()
    });
    for other in others {
        assert_eq!(other.to_string(), first.to_string(), "{text} over {defining}");
    }
    for product in [expand(context, &first).to_string(), first.to_string()] {
        let difference = context.parse(format!("{product} - ({text})")).unwrap();
        assert_eq!(context.factor_over(&difference, &field).unwrap().to_string(), "0");
    }
    let degrees = degrees(&first);
    assert_eq!(context.is_irreducible_over(&f, &field).unwrap(), degrees.len() == 1, "{text}");
    let roots = context.roots_over(&f, &field).unwrap();
    let root_count: usize = roots.iter().map(|root| root.multiplicity()).sum();
    assert_eq!(root_count, degrees.iter().filter(|&&degree| degree == 1).count(), "{text}");
    degrees
}

#[test]
fn results_are_in_normal_form() {
    let context = Context::new();
    for (defining, f, expected) in [
        ("a^2 - 2", "x^2 - 2", "(-a + x)*(a + x)"),
        ("a^2 - 2", "x^4 + 1", "(-a*x + x^2 + 1)*(a*x + x^2 + 1)"),
        ("a^2 - 2", "3*x^2/2 - 9/2", "3/2*(x^2 - 3)"),
        ("a^2 - 2", "a*x^2 - a^3", "a*(-a + x)*(a + x)"),
        ("z^2 - 2", "x^2 - 2", "(x - z)*(x + z)"),
        ("3*a^2 - 1/2", "6*x^2 - 1", "6*(-a + x)*(a + x)"),
        ("3*a - 1", "x^2 - a^2", "(x - 1/3)*(x + 1/3)"),
        ("a", "x^2 + a*x", "x^2"),
        ("a^2 + 1", "a^1003", "-a"),
        ("a^2 + 1", "(a^2 + 1)*x^5 + 7", "7"),
        ("a^2 + 1", "(a^2 + 1)*x", "0"),
    ] {
        let (field, f) = (field(&context, defining), context.parse(f).unwrap());
        assert_eq!(context.factor_over(&f, &field).unwrap().to_string(), expected);
    }
}

#[test]
fn a_reducible_defining_polynomial_is_refused_with_a_factor() {
    let context = Context::new();
    for (defining, factor) in [("a^4 + 4", "2*a + 2"), ("b^2/4 - b + 1", "b - 2"), ("a^3", " a")] {
        assert_refused(context.field(None, Some(&context.parse(defining).unwrap())), factor);
    }
}

/// The degrees follow from Galois theory.
#[test]
fn structured_input_splits_as_it_must() {
    let (context, radicals) = (Context::new(), SQUARE_ROOTS.replace('x', "a"));
    let shifted = SQUARE_ROOTS.replace('x', "(x + a)");
    for (defining, f, expected) in [
        ("a^6 - a^3 - 1", "x^6 - x^3 - 1", &[1, 1, 2, 2][..]),
        ("a^7 - a - 1", "x^7 - x - 1", &[1, 6]),
        ("a^6 + 108", "x^3 - 2", &[1, 1, 1]),
        ("a^4 - a^2 + 1", "x^12 - 1", &[1; 12]),
        (&radicals, SQUARE_ROOTS, &[1; 8]),
        ("a^4 - 10*a^2 + 1", SQUARE_ROOTS, &[2; 4]),
        ("a^2 - 30", SQUARE_ROOTS, &[4, 4]),
        ("a^2 - 7", &shifted, &[8]),
        ("a^3 - 2", &format!("({shifted})*({SQUARE_ROOTS})^2"), &[8, 8, 8]),
        // Chebyshev's polynomial, whose roots are half of algebraic integers.
        (&CHEBYSHEV.replace('x', "a"), CHEBYSHEV, &[1; 8]),
        // Roots that are far from 1 in size.
        ("a^4 - 10*9^100*a^2 + 9^200", SQUARE_ROOTS, &[2; 4]),
        ("9^200*a^4 - 10*9^100*a^2 + 1", SQUARE_ROOTS, &[2; 4]),
        ("(a - 7^90)^3 - 2", "x^6 - 4", &[1, 1, 2, 2]),
        // The norm's first prime divides the discriminant.
        ("a^2 - 2*(2^61 - 1)^2", "x^2 - 2", &[1, 1]),
        // The first primes that are tried divide the index, or a leading coefficient.
        ("a^2 - 5*(61*67*71*73*79*83)^2", "x^2 - x - 1", &[1, 1]),
        ("61*67*71*a^3 - 2", "(61*67*71*x^3 - 2)*(73*79*83*89*a*x - 1)", &[1, 1, 2]),
        // A root of the defining polynomial is 1 to a high precision.
        ("a^2 + a - 2 + 61^40", "(x^2 - a)*(x^2 + 1000*a*x + 3)*(x - a)", &[1, 2, 2]),
        // At a low precision this looks like x^2 - 2.
        ("a^2 - 2", "x^2 - 2 - (71*73*79*89*97)^30*a", &[2]),
        ("a^2 + 1", "(x - a)*(x^2 + 10^300*a*x + 7^200)", &[1, 2]),
    ] {
        assert_eq!(factor_everywhere(&context, defining, f), expected, "{f} over {defining}");
    }
}

fn random_factor(random: &mut Random, n: u64) -> String {
    let (degree, bound) = (1 + random.below(3), 1 << random.below(30));
    let mut text = format!("(({} + {}*a)*x^{degree}", 1 + random.below(3), 5 * random.below(2));
    for (j, i) in (0..degree).flat_map(|j| (0..=n).map(move |i| (j, i))) {
        text += &format!(" + ({})*x^{j}*a^{i}", random.signed(bound));
    }
    text + &format!(")^{}/{}", 1 + random.below(5) / 4, 1 + random.below(4))
}

#[test]
fn the_routes_agree_on_random_products() {
    let (context, random) = (Context::new(), &mut Random(12));
    let fields = [
        ("a^2 + 1", 2),
        ("7*a^2 - a/3 + 1", 2),
        ("a^3 - 54000", 3),
        ("a^4 + 1", 4),
        ("2*a^5 - 3", 5),
    ];
    for round in 0..60 {
        let (defining, n) = fields[round % fields.len()];
        context.set_seed(round as u64);
        context.set_word_bits([29, 2, 17][round % 3]).unwrap();
        context.set_lifting([Lifting::Automatic, Lifting::Wang, Lifting::Quadratic][round / 20]);
        let parts: Vec<String> = (0..=random.below(3)).map(|_| random_factor(random, n)).collect();
        let mut expected: Vec<usize> =
            parts.iter().flat_map(|part| factor_everywhere(&context, defining, part)).collect();
        expected.sort();
        assert_eq!(factor_everywhere(&context, defining, &parts.join("*")), expected);
    }
}

#[test]
fn the_other_stages_work_over_the_field() {
    let context = Context::new();
    let (field, parse) = (field(&context, "2*a^2 - 1"), |text| context.parse(text).unwrap());
    let f = parse("(2*x^2 - 1)*(x - a)^2*(3*x + 1)*(x^2 + a)");
    let parts = context.squarefree_over(&f, &field).unwrap();
    assert_eq!(parts.iter().map(|(_, times)| times).collect::<Vec<_>>(), [3, 1]);
    assert_eq!(degrees(&parts), [1, 1, 1, 4]);
    for (g, expected) in [("(2*a*x - 1)*(x + 5)", "-a + x"), ("x - 1", "1"), ("a", "1")] {
        assert_eq!(context.gcd_over(&f, &parse(g), &field).unwrap().to_string(), expected);
    }
    let gcd = |f, g| context.gcd_over(&parse(f), &parse(g), &field).unwrap().to_string();
    assert_eq!(
        [gcd("0", "a*x + 1"), gcd("a*x + 1", "0"), gcd("0", "0")],
        ["2*a + x", "2*a + x", "0"]
    );
    let roots = context.roots_over(&f, &field).unwrap();
    let roots: Vec<String> =
        roots.iter().map(|root| format!("{} {}", root.value(), root.multiplicity())).collect();
    assert_eq!(roots, ["-a 1", "-1/3 1", "a 3"]);
    assert_refused(context.roots_over(&parse("(2*a^2 - 1)*x"), &field), "zero");
    for (f, expected) in [("x^2 - 3", true), ("a*x", true), ("x^2 - 2", false), ("a + 1", false)] {
        assert_eq!(context.is_irreducible_over(&parse(f), &field).unwrap(), expected, "{f}");
    }
}
