use std::format;
use std::string::String;
use std::vec::Vec;

use super::{printed, read, refusal};
use crate::context::{Ctx, ErrorKind, Limits, Stage};
use crate::text::{Format, parse};

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (1..=count).map(item).collect::<Vec<_>>().join(separator)
}

#[test]
fn input_past_a_limit_is_refused_before_any_expansion() {
    let ctx = Ctx::for_tests();
    ctx.memory.set_limit(8 << 10);
    for text in [
        "x^99999999999-1",
        "x^1000001",
        "x⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹",
        "(x^1000)^1001",
        "x^600000*y^600000",
        "9^9^9^9",
        "9^9^9",
        "x - 1e999999999",
        "(x+1)^50000 + 9^9^9^9",
        "(x+1)^1000000",
        "(a+b+c+d+f+g)^500",
        "1e99999999999999999999999",
        "1e-99999999999",
        "2^10000000*x^100000 + 1",
    ] {
        let (kind, message) = refusal(&ctx, text);
        assert!(kind == ErrorKind::Limit && message.contains("limit"), "{text}: {message}");
    }
}

#[test]
fn each_limit_can_be_set() {
    let ctx = Ctx::for_tests();
    ctx.limits.set(Limits { degree: 10, size: 1000, nesting: 3, ..Limits::default() });
    for (within, past, word) in [
        ("x^10", "x^11", "degree"),
        ("1+(2*(3-(x+1)))", "((((x))))", "nesting"),
        ("1^1^1^1", "1^1^1^1^1", "nesting"),
        ("2^7000", "2^9000", "size"),
        ("x/3^50 + x^2/3^50", &joined(10, "+", |k| format!("x^{k}/(2^200+{k})")), "size"),
    ] {
        read(&ctx, within);
        let (kind, message) = refusal(&ctx, past);
        assert!(kind == ErrorKind::Limit && message.contains(word), "{past}: {message}");
    }
}

#[test]
fn long_and_deep_input_takes_close_to_linear_work() {
    let shapes: [fn(usize) -> String; 8] = [
        |n| joined(n, " + ", |k| format!("{k}*x^{k}")),
        |n| joined(n, " - ", |k| format!("{k}.5*x^{k}/3")),
        |n| format!("[{}]", joined(n, " ", |k| format!("{k}"))),
        |n| format!("{}1{}", "(".repeat(n), ")*x + 7".repeat(n)),
        |n| format!("{}1{}", "7 - x*(".repeat(n), ")".repeat(n)),
        |n| format!("{}1{}", "7 + y*(5 + x*(".repeat(n / 2), "))".repeat(n / 2)),
        |n| format!("({}){}", joined(n, "+", |k| format!("x^{k}")), "*x".repeat(n)),
        |n| joined(n, "+", |k| format!("v{}^{k}*v{}", k % 40, k % 37)),
    ];
    let small_stack = std::thread::Builder::new().stack_size(64 << 10);
    let run = move || {
        let ctx = Ctx::for_tests();
        for shape in shapes {
            let [short, long] = [1_000, 10_000].map(|n| {
                ctx.begin(Stage::Parsing);
                printed(&ctx, &read(&ctx, &shape(n)), Format::Expression);
                ctx.work()
            });
            assert!(long < 16 * short, "{}: {short} then {long}", shape(2));
        }
        assert_eq!(printed(&ctx, &read(&ctx, "x^100000-1"), Format::Expression), "x^100000 - 1");
    };
    small_stack.spawn(run).unwrap().join().unwrap();
}

#[test]
fn a_small_polynomial_needs_little_memory() {
    let ctx = Ctx::for_tests();
    ctx.memory.set_limit(10 << 10);
    let digits = "1234567890".repeat(6);
    read(&ctx, &joined(31, " - ", |k| format!("{digits}*x^{}", 31 - k)));
    read(&ctx, &format!("[{}]", joined(31, " ", |_| digits.clone())));
}

#[test]
fn running_out_of_memory_or_work_leaks_nothing() {
    let text = b"f = (x/3 + 0.5y)^3*(x - 12345678901234567890123)(y + 1) - x^2 + y";
    let ctx = Ctx::for_tests();
    for (step, kind) in [(16, ErrorKind::Memory), (40, ErrorKind::Limit)] {
        for allowance in (0..).step_by(step) {
            let work = if kind == ErrorKind::Limit { allowance as u64 } else { u64::MAX };
            ctx.memory.set_limit(if kind == ErrorKind::Memory { allowance } else { usize::MAX });
            ctx.limits.set(Limits { work, ..Limits::default() });
            ctx.begin(Stage::Parsing);
            let failure = parse(&ctx, text).err();
            assert_eq!(ctx.memory.live_bytes(), 0);
            match failure {
                Some(failure) => assert_eq!(failure, kind),
                None => break,
            }
        }
    }
}
