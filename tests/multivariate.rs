//! Factoring in several variables through the public API: hard shapes, and failure at any point.

use std::alloc::{GlobalAlloc, Layout, System};
use std::mem::MaybeUninit;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use pfact::{Context, Error, ErrorKind, Factors, Polynomial, Progress};

const NEAR_WORD: u64 = u64::MAX - 58;

/// A modulus (0 for Z), a polynomial, and degree^multiplicity for each of its factors.
type Case = (u64, &'static str, &'static str);

#[allow(clippy::result_large_err)]
fn factor<'c>(context: &'c Context<'_>, f: &Polynomial<'_>, p: u64) -> Result<Factors<'c>, Error> {
    if p == 0 { context.factor(f) } else { context.factor_mod(f, p) }
}

fn pattern(factors: &Factors<'_>) -> String {
    let mut parts: Vec<_> = factors.iter().map(|(g, power)| (g.degree().unwrap(), power)).collect();
    parts.sort_unstable();
    parts.iter().map(|(degree, power)| format!("{degree}^{power}")).collect::<Vec<_>>().join(" ")
}

/// The answer has the pattern, multiplies back, is the same for each seed, and takes little work.
fn check(case: (u64, &str, &str), seeds: u64) {
    check_within(3_000_000_000, case, seeds);
}

fn check_within(work: u64, (p, text, expected): (u64, &str, &str), seeds: u64) {
    let context = Context::new();
    context.set_work_limit(work);
    let f = context.parse(text).unwrap();
    let answer = |seed| {
        context.set_seed(seed);
        factor(&context, &f, p)
            .unwrap_or_else(|error| panic!("{text} mod {p}, seed {seed}: {error}"))
    };
    let factors = answer(0);
    assert_eq!(pattern(&factors), expected, "{text} mod {p}");
    let mut difference = context.parse(format!("{factors} - ({f})")).unwrap();
    if p > 0 {
        difference = context.reduce_mod(&difference, p).unwrap();
    }
    assert_eq!(difference.degree(), None, "{text} mod {p}");
    for seed in 1..seeds {
        assert_eq!(answer(seed).to_string(), factors.to_string(), "{text} mod {p}, seed {seed}");
    }
}

fn check_all(cases: &[Case], seeds: u64) {
    cases.iter().for_each(|&case| check(case, seeds));
}

#[test]
fn reported_faults_of_other_systems() {
    let rows = include_str!("data/pitfalls.tsv").lines().filter(|row| row.starts_with("mv_"));
    let check_row = |row: &str| {
        let fields: Vec<_> = row.split('\t').collect();
        check((fields[1].parse().unwrap(), fields[3], fields[2]), 20);
    };
    assert_eq!(rows.map(check_row).count(), 12);
}

#[test]
fn derivatives_that_vanish() {
    check_all(
        &[
            (2, "(x^2 + y)*(x + y^2)", "2^1 2^1"),
            (2, "(x^2 + y)^2*(x + y^2)^3*(x*y + 1)^4", "2^2 2^3 2^4"),
            (2, "(x^2 + y*z^2 + z)*(y^2 + x*z^2 + x)*(z^2 + x*y)^6", "2^6 3^1 3^1"),
            (2, "x^64 + y^64 + 1", "1^64"),
            (3, "(x^3 + y)*(x^3 + y + 1)*(x + y^9)^3", "3^1 3^1 9^3"),
            (3, "x^9*y^3 + z^27 + 1", "9^3"),
            (5, "(x^5 - x + y^5)^5*(x + y)^7", "1^7 5^5"),
        ],
        20,
    );
}

#[test]
fn too_few_points() {
    check_all(
        &[
            (2, "((y^4 + y)*x^2 + x + 1)*((y^8 + y)*x^3 + x + y)", "3^1 3^1 11^1"),
            (3, "((y^3 - y)*(z^3 - z)*x^2 + x + y)*((y^9 - y)*x^2 + z*x + 1)", "8^1 11^1"),
            (2, "(x + y)^16 + x + y", "1^1 1^1 2^1 4^1 4^1 4^1"),
            (0, "((y^2 - 4)*(y^2 - 9)*(y^2 - 16)*x^2 + x + y)*(x^2*y + y^2 - 4)", "3^1 8^1"),
        ],
        20,
    );
}

#[test]
fn conjugates_are_put_together() {
    check_all(
        &[
            (2, "(x + z)^2 + (x + z)*(y*z + 1) + (y*z + 1)^2", "4^1"),
            (
                2,
                "((x + y^2)^3 + (x + y^2)*(x*y + 1)^2 + (x*y + 1)^3)*(x^2 + x*y + y^2 + 1)",
                "2^1 6^1",
            ),
            (2, "(x*y + x + y)^7 + (x*y + x + y)*(x + 1)^6 + (x + 1)^7", "14^1"),
            (3, "((x + y*z)^2 + (y + 1)^2)*((x*z + 1)^2 + y^2)", "4^1 4^1"),
            (NEAR_WORD, "(x + y*z)^2 - 2*(y + 1)^2", "4^1"),
            (NEAR_WORD, "(x + y*z)^2 + (y + 1)^2", "2^1 2^1"),
        ],
        20,
    );
}

#[test]
fn images_that_split_further() {
    const NORM: &str = "((x^2 + y + z - w)^2 + 4*x^2*(y + z) + 4*y*z - 8*x^2*(y + z))";
    const EIGHT: &str =
        "((x^2 + y + z - w)^2 + 4*x^2*y - 4*x^2*z - 4*y*z)^2 - 16*x^2*y*(x^2 + y - z - w)^2";
    for p in [0, 7, 65521, NEAR_WORD] {
        check((p, &format!("{NORM}*({NORM} + x*y*z*w)"), "4^1 4^1"), 10);
        check((p, EIGHT, "8^1"), 10);
    }
    check_all(
        &[
            (0, "(x + y^2)^4 - 10*(x + y^2)^2*(x*y + 1)^2 + (x*y + 1)^4", "8^1"),
            (0, "((x + y)^2 - 2*(y*z + 1)^2)*((x + z)^2 + (y + 1)^2)", "2^1 4^1"),
            (0, "(x^2 - y^2 - (y^2 - 4)*(y^2 - 9)*(y^2 - 16)*(y^2 - 25))*(x + y + 1)", "1^1 8^1"),
            (0, "(x + y + 1)^24 - (x - y)^24", "1^1 1^1 2^1 2^1 2^1 4^1 4^1 8^1"),
        ],
        20,
    );
}

#[test]
fn factors_that_lack_variables() {
    for p in [0, 3, NEAR_WORD] {
        check(
            (p, "x^2*z*(x^3 - x + y)*(y^2 + z)^2*(z*w + 1)*(w + 1)^3", "1^1 1^2 1^3 2^1 2^2 3^1"),
            5,
        );
        check((p, "(a - b)*(a - c)*(a - d)*(b - c)*(b - d)*(c - d)", "1^1 1^1 1^1 1^1 1^1 1^1"), 5);
    }
}

#[test]
fn dense_factors_in_small_fields() {
    for p in [0, 13, 257, 1009] {
        check((p, "((x + y + z + w + 1)^8 + x)*((x - y + 2*z + w + 3)^8 + y)", "8^1 8^1"), 2);
    }
}

#[test]
fn coefficients_of_any_size() {
    check_all(
        &[
            (
                0,
                "(3^900*x^2*y + 5^700*y*z^2 + x + 7^500)*(2^2000*x*y^2 - z^2*x^2 + 11^300)^2",
                "3^1 4^2",
            ),
            (0, "(x^2*y/3 + y^2/5 + 1)*(x^2/7 - y^3 + x)", "3^1 3^1"),
            // These are multiples of the first prime that images are taken modulo.
            (
                0,
                "(953211254320947263*x^2*y^2 + x + y)*(x^2 + 953211254320947263*x*y*z + z^2 + 1)",
                "3^1 4^1",
            ),
            (0, "(x^2 + y^2 + x*y + 1)*(x^2 + y^2 + x*y + 953211254320947264)", "2^1 2^1"),
        ],
        5,
    );
}

#[test]
fn high_degrees_are_not_expanded() {
    check_all(
        &[
            (0, "x^1000*y^1000*z^1000 + x^1000 + y^1000 + z^1000 + 1", "3000^1"),
            (65521, "x^1000 + y^1000 + z^1000 + 1", "1000^1"),
            (2, "x^499999*y^3 + y^500000 + x^7*y^11 + 1", "500002^1"),
            (2, "(x^1000*y^3 + y^997 + x^5 + 1)*(x^700 + x^2*y^901 + y + 1)", "903^1 1003^1"),
            (0, "x^300*y^300*z^300 - 4", "450^1 450^1"),
            (0, "x^400 + 4*(y^100 + 1)^4", "200^1 200^1"),
            (
                0,
                "(x^2 + x*y^30001 + y^7*z^20011 + 1)*(x^3*y^10007 + x*z^40009 + y + 2)",
                "30002^1 40010^1",
            ),
            (
                0,
                "(x^200*y^150 + x^31*z^170 + y^99 + 1)*(x^120*z^201 + y^187*z^3 + x^5 + 2)",
                "321^1 350^1",
            ),
            (
                NEAR_WORD,
                "(x^200*y^150 + x^31*z^170 + y^99 + 1)*(x^120*z^201 + y^187*z^3 + x^5 + 2)",
                "321^1 350^1",
            ),
            (0, "(x^1500*y^1001 + x^17 + y^1201 + 1)^2", "2501^2"),
        ],
        2,
    );
}

/// Dense series would take a thousand times this work, or more.
#[test]
fn degrees_above_p_are_not_expanded() {
    const LOW: &str = "(x^2*y^30011 + x*(y^7 + 1) + y^20000 + 1)";
    const HIGH: &str = "(x^30001*y^3 + y^29701*z^20011 + x^5*z^7 + z + 1)";
    for p in [2, 3, 17, 257, 32003, 65521] {
        for (text, expected) in [
            ("(x^301*y^3 + y^297 + x^5 + 1)^2*(x^70 + x^2*y^91 + y + 1)".into(), "93^1 304^2"),
            ("(x^2*y^450011 + x*(y^7 + 1) + y^300000 + 1)^2".into(), "450013^2"),
            (format!("{LOW}^5*(x^3*y^10007 + x*y^4000 + y + 1)^3"), "10010^3 30013^5"),
            (
                format!("{LOW}*(x^3*y^10007 + x*z^4000 + y + 1)*(x^2*w^777 + z^9001 + y + 1)"),
                "9001^1 10010^1 30013^1",
            ),
            (format!("{HIGH}*(x^20000*z^9 + y^40009 + x*y*z^30000 + 1)"), "40009^1 49712^1"),
            (
                format!("{HIGH}*(y^20000*z^9 + y^7*z^40009 + 1)*(x^2 + y + z)"),
                "2^1 40016^1 49712^1",
            ),
        ] {
            check_within(300_000_000, (p, &text, expected), 2);
        }
    }
    for case in [
        // Every cross term cancels.
        (3, "(x^500 + y^701 + x*y)^2 - (x^7*y^900 + y + 1)^2", "907^1 907^1"),
        // Every image over GF(257) has a root.
        (257, "x^3*(y^49041 + 2*y^28908) + y^59435 + 3", "59435^1"),
        // Only y has a derivative.
        (2, "x^2*(y^24319 + y^12243 + 1) + y^24420 + y^17267 + y", "24420^1"),
    ] {
        check_within(300_000_000, case, 2);
    }
}

#[test]
fn multiplicities_above_p() {
    check_all(
        &[
            (2, "(x^2 + x*y + y^3 + 1)^21*(x + y^2 + 1)^6*(x*y + 1)", "2^1 2^6 3^21"),
            (3, "(x^2 + x*y + y^3 + 1)^31*(x + y^2 + 1)^4*(x*y + 1)^2", "2^2 2^4 3^31"),
            (0, "(x + y + 1)^40*(x*y + 2)^7*(x^2 + y)", "1^40 2^1 2^7"),
        ],
        3,
    );
}

#[test]
fn many_variables_are_not_expanded() {
    let sum = |term: &dyn Fn(usize) -> String| (0..40).map(term).collect::<Vec<_>>().join(" + ");
    let left = sum(&|i| format!("x{i}^2*x{}", (i + 1) % 40));
    let right = sum(&|i| format!("{}*x{i}^3*x{}", 2 * i + 1, (i + 7) % 40));
    for p in [0, 2, 65521] {
        check((p, &format!("({left} + 1)*({right} + x0 + 1)"), "3^1 4^1"), 1);
    }
    let long = (0..600).map(|i| format!("x{i} + ")).collect::<String>();
    check((0, &format!("({long}1)*(y + x0 + 2)"), "1^1 1^1"), 1);
}

/// Between them, these reach every method.
const PATHS: [Case; 10] = [
    (0, "(3^50*x^2*(y + z) + y*z^2 + x + 1)*(x^2*y^2 - z^2*x + y + 5)^2*(y + z^2)", "2^1 3^1 4^2"),
    (
        0,
        "(x^2*(y + 1)*(z + 2) + (x + y + z + w + 1)^2*y*z*w^2)*(x^3*(y + w) + (x + y + z + 2*w)^2 + z^5)",
        "5^1 6^1",
    ),
    (
        0,
        "(x^2*y^2 + x*y*z + z^2*w^2)*(x^6*y^6 - z^6)*(x^2 + x*y^70 + y^3 + 1)",
        "2^1 2^1 4^1 4^1 4^1 71^1",
    ),
    (2, "((x + z)^2 + (x + z)*(y*z + 1) + (y*z + 1)^2)*(x^2 + y*z + x)^3", "2^3 4^1"),
    (3, "(x^3 + y^2 + x*y)^3*(x^2*y + y^2 + 1)*(x*y^2 + x^2 + 2)", "3^1 3^1 3^3"),
    (65521, "((x + y + 1)^14 + x^3*y + y)*((x - y + 2)^15 + x*y^2 + 1)", "14^1 15^1"),
    (NEAR_WORD, "(x^5*y^90 + x^2*y^7 + y^33 + 1)*(x^4 + x*y^85 + 3)", "86^1 95^1"),
    (3, "(x^2*(y^70 + z) + x*z^90 + y + 1)^4*(x^2*y^81 + x*y^7*z + z^65 + 1)", "83^1 91^4"),
    (2, "(x^3*y^200 + x*y^7 + y^133 + 1)*(x^2 + x*y^185 + y + 1)", "186^1 203^1"),
    (
        5,
        "(y^301*z^7 + z^411 + y + 1)*(x^2*(y^200 + z^303) + x*(y^77*z + 2) + y^3 + z^500)",
        "411^1 500^1",
    ),
];

/// Refuses the request that takes `left` to zero, and counts the blocks that are out.
#[derive(Default)]
struct Failing {
    left: AtomicUsize,
    blocks: AtomicUsize,
}

#[allow(unsafe_code)]
// SAFETY: it refuses a request or passes it on.
unsafe impl GlobalAlloc for Failing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if self.left.fetch_sub(1, Relaxed) == 1 {
            return std::ptr::null_mut();
        }
        self.blocks.fetch_add(1, Relaxed);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        self.blocks.fetch_sub(1, Relaxed);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Makes the countdown end at hundreds of points spread over each computation.
fn fail_everywhere(context: &Context<'_>, countdown: &AtomicUsize, kind: ErrorKind) {
    for (p, text, expected) in PATHS {
        let f = context.parse(text).unwrap();
        let in_use = context.memory_in_use();
        countdown.store(usize::MAX, Relaxed);
        assert_eq!(pattern(&factor(context, &f, p).unwrap()), expected);
        let points = usize::MAX - countdown.load(Relaxed);
        assert!(points > 100, "{text}");
        for point in (1..=points).step_by(points / 500 + 1) {
            countdown.store(point, Relaxed);
            assert_eq!(
                factor(context, &f, p).err().map(|error| error.kind()),
                Some(kind),
                "{text} at {point}"
            );
            assert_eq!(context.memory_in_use(), in_use);
        }
        countdown.store(usize::MAX, Relaxed);
        assert_eq!(pattern(&factor(context, &f, p).unwrap()), expected);
    }
}

#[test]
fn any_allocation_may_fail() {
    let allocator = Failing::default();
    let context = Context::with_allocator(&allocator);
    context.set_cache_limit(0);
    fail_everywhere(&context, &allocator.left, ErrorKind::Memory);
    drop(context);
    assert_eq!(allocator.blocks.load(Relaxed), 0);
}

#[test]
fn any_poll_may_interrupt() {
    let countdown = AtomicUsize::new(0);
    let callback = |_: &Progress| match countdown.fetch_sub(1, Relaxed) {
        1 => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    let context = Context::new();
    context.set_callback(&callback);
    context.set_poll_interval(1);
    fail_everywhere(&context, &countdown, ErrorKind::Interrupted);
}

#[test]
fn a_small_stack_and_buffer_are_enough() {
    let mut buffer = vec![MaybeUninit::uninit(); 512 << 10];
    let run = move || {
        let context = Context::in_buffer(&mut buffer);
        for (p, text, expected) in PATHS {
            assert_eq!(
                pattern(&factor(&context, &context.parse(text).unwrap(), p).unwrap()),
                expected
            );
        }
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(run).unwrap().join().unwrap();
}
