//! Building integers and polynomials, and reading them back.

use num_bigint::{BigInt, BigUint, Sign};
use pfact::{Context, ErrorKind, Format, Number};

use crate::{Random, assert_fails, assert_refused};

#[test]
fn limbs_agree_with_decimal_text() {
    let (context, mut random) = (Context::new(), Random(1));
    for bits in 0..200 {
        let magnitude = (BigUint::from(1u8) << bits) + random.below(3) - 1u8;
        let negative = random.below(2) == 1;
        let value =
            BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, magnitude);
        let mut limbs = value.magnitude().to_u64_digits();
        let parsed = context.parse_integer(value.to_string()).unwrap();
        assert!(parsed.view().limbs().eq(limbs.iter().copied()));
        assert_eq!(parsed.view().to_i64(), i64::try_from(&value).ok());
        assert_eq!(parsed.view().to_u64(), u64::try_from(&value).ok());
        assert_eq!(parsed.view().bits() as u64, value.bits());

        limbs.push(0);
        let number = Number::from_limbs(negative, &limbs);
        assert_eq!(context.integer(number).unwrap(), parsed);
        let f = context.polynomial(&[number, 1.into(), 0.into()]).unwrap();
        assert_eq!(f, context.parse(format!("x + ({value})")).unwrap());
    }
}

#[test]
fn terms_come_back_in_ascending_order() {
    let context = Context::new();
    let f = context.parse("x10*x2^2/2 - 3*x10^4 + 1").unwrap();
    assert!(f.variables().eq(["x2", "x10"]));
    assert_eq!((f.degree(), f.denominator().to_i64()), (Some(4), Some(2)));
    let exponents: Vec<u32> = (0..f.term_count()).flat_map(|i| f.exponents(i).unwrap()).collect();
    assert_eq!(exponents, [0, 0, 0, 4, 2, 1]);
    let coefficients: Vec<_> = f.coefficients().collect();
    assert_eq!(format!("{coefficients:?}"), "[2, -6, 1]");
    assert!(f.coefficient(3).is_none() && f.exponents(3).is_none());

    let rebuilt = context.polynomial_from_terms(&["x2", "x10"], &exponents, &coefficients).unwrap();
    assert_eq!(context.scale(&rebuilt, -1, -2).unwrap(), f);
}

#[test]
fn zero_has_no_terms_and_no_factors() {
    let context = Context::new();
    let cancelled = context.polynomial_from_terms(&["u", "v"], &[1, 1, 1, 1], &[4, -4]).unwrap();
    let scaled = context.scale(&context.parse("x*y/3").unwrap(), 0, 7).unwrap();
    for zero in [context.polynomial::<i64>(&[]).unwrap(), cancelled, scaled] {
        assert_eq!((zero.degree(), zero.term_count(), zero.to_string()), (None, 0, "0".into()));
        assert_eq!(zero.denominator().to_i64(), Some(1));
        assert_eq!(context.primitive_part(&zero).unwrap(), zero);
        assert!(!context.is_irreducible(&zero).unwrap());
        for factors in
            [context.factor(&zero), context.squarefree(&zero), context.factor_mod(&zero, 3)]
        {
            let factors = factors.unwrap();
            assert!(factors.is_empty() && factors.content().0.is_zero());
        }
    }
}

#[test]
fn the_order_of_the_hosts_variables_decides_the_normal_form() {
    let context = Context::new();
    let f = context.polynomial_from_terms(&["y", "x"], &[0, 2, 2, 0], &[1, -1]).unwrap();
    assert_eq!(context.factor(&f).unwrap().to_string(), "-(y - x)*(y + x)");
    let x = context.parse("x").unwrap();
    assert!(context.mul(&x, &f).unwrap().variables().eq(["y", "x"]));
    let z = context.parse("z").unwrap();
    assert!(context.mul(&z, &f).unwrap().variables().eq(["x", "y", "z"]));
}

#[test]
fn builders_check_their_arguments_and_the_limits() {
    let context = Context::new();
    assert_refused(context.polynomial_from_terms(&["x", "x"], &[1, 1], &[1]), "twice");
    assert_refused(context.polynomial_from_terms(&["x", "a\0b"], &[1, 1], &[1]), "name");
    assert_refused(context.polynomial_from_terms(&["x", "y"], &[1, 1, 1], &[1]), "exponents");
    assert_refused(context.polynomial_from_terms(&[], &[], &[1]), "variable");
    let f = context.parse("x^3 + 1").unwrap();
    assert_refused(context.scale(&f, 1, 0), "zero");

    context.set_degree_limit(5);
    assert_fails(context.polynomial(&[1; 7]), ErrorKind::Limit, "degree");
    assert_fails(context.mul(&f, &f), ErrorKind::Limit, "degree");
    assert_fails(context.polynomial_from_terms(&["x"], &[6], &[1]), ErrorKind::Limit, "degree");
    context.set_degree_limit(u64::MAX);
    let too_dense = context.polynomial_from_terms(&["x"], &[i32::MAX as u32], &[1]);
    assert_fails(too_dense, ErrorKind::Limit, "size");
}

#[test]
fn each_format_is_printed() {
    let context = Context::new();
    let f = context.parse("2*x^2 - 2").unwrap();
    assert_eq!(&*context.print(&f, Format::List).unwrap(), "[-2 0 2]");
    assert_eq!(&*context.print(&f, Format::Latex).unwrap(), "2 x^{2} - 2");
    assert_eq!(format!("{f:>11}|{}", context.print_integer(-7).unwrap()), "  2*x^2 - 2|-7");
}
