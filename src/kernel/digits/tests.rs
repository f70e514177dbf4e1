use std::vec;
use std::vec::Vec;

use super::*;
use crate::context::Random;

/// Digits whose parts are full or empty put the estimate at the ends of its range.
const EDGES: [u64; 6] = [0, 0xff, (1 << 52) - 1, 1 << 52, (1 << 60) - 0x100, (1 << 60) - 1];

#[test]
fn every_set_gives_the_sums_of_the_definition() {
    let random = &mut Random::new(1);
    for round in 0..600 {
        let rows = if round % 10 == 0 { 300 } else { random.below(5) as usize };
        let longest = if round % 10 == 1 { 400 } else { 30 };
        let [a_len, b_len] = [0; 2].map(|_| random.below(longest) as usize);
        let mut digit = |_| match round % 3 {
            0 => EDGES[5],
            1 => EDGES[random.below(6) as usize],
            _ => random.below(1 << 60),
        };
        let [a, b] =
            [a_len, b_len].map(|len| Vec::from_iter((0..(len + 1) * rows).map(&mut digit)));
        let [a, b] = [(&a, a_len), (&b, b_len)].map(|(digits, len)| View {
            len,
            rows,
            stride: len + 1,
            digits,
        });
        let [first, count] = [0; 2].map(|_| random.below((a_len + b_len + 9) as u64) as usize);

        let mut expected = vec![Sum::new(u128::MAX); first + count + a_len + b_len];
        for j in 0..rows {
            for (i, &x) in a.row(j).iter().enumerate() {
                for (sum, &y) in expected[i..].iter_mut().zip(b.row(rows - 1 - j)) {
                    sum.add(u128::from(x) * u128::from(y));
                }
            }
        }
        for kernels in Kernels::available() {
            let mut sums = vec![Sum::new(u128::MAX); count];
            add_products(kernels, &mut sums, first, &a, &b);
            assert_eq!(sums, expected[first..][..count], "{a_len} x {b_len} x {rows}");
        }
    }
}
