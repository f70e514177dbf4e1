use super::Dense;
use crate::context::{Ctx, Random};
use crate::field::tests::fields;
use crate::poly::ring::{Euclid, Ring};

#[test]
fn the_subquadratic_methods_agree_with_the_plain_ones() {
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(3));
    let mut tried = 0;
    for (field, _) in fields(ctx) {
        let dense = Dense::new(ctx, &field);
        let limits = dense.cut_overs();
        let len = limits.half_gcd_from.max(limits.plain_quotient) + 9;
        if len * len * field.width() > 150_000 {
            continue;
        }
        tried += 1;
        let [a, b, common] = [len + 3, len, len].map(|len| dense.random(len, random).unwrap());
        let [a, b] = [a, b].map(|cofactor| dense.product(&cofactor, &common).unwrap());
        assert_eq!(dense.gcd(&a, &b).unwrap(), dense.gcd_by_steps(&a, &b).unwrap());

        let dividend = dense.random(3 * len, random).unwrap();
        for divisor in [dense.monic(&common).unwrap(), common] {
            let expected = dense.divide_by_terms(&dividend, &divisor, false).unwrap();
            assert_eq!(dense.div_rem(&dividend, &divisor).unwrap(), expected);
            assert_eq!(dense.quotient(&dividend, &divisor).unwrap(), expected.0);
        }
        let modulus = dense.monic(&b).unwrap();
        let rest = dense.reduce(&dividend, &dense.reducer(&modulus).unwrap()).unwrap();
        assert_eq!(rest, dense.divide_by_terms(&dividend, &modulus, false).unwrap().1);
    }
    assert!(tried >= 5, "{tried}");
}
