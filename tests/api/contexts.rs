//! Memory, interruption, threads and options.
#![allow(unsafe_code, reason = "an allocator is an unsafe trait")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::mem::MaybeUninit;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use pfact::{
    Context, EarlyDetection, Error, ErrorKind, FieldMethod, KernelSet, Lifting, Progress,
    Recombination,
};

use crate::{Random, assert_fails, assert_refused, expand};

const FACTORED: &str = "(x^3 + 1000003*x + 2)*(3*x^4 - 999983*x^2 + x + 5)";

fn round_trip(context: &Context<'_>) -> Result<(), Error> {
    let factors = context.factor(&context.parse(FACTORED)?)?;
    assert_eq!(factors.to_string(), FACTORED);
    Ok(())
}

/// True once, at the event that brings it from 1 to 0.
fn counts_down(countdown: &AtomicUsize) -> bool {
    countdown.fetch_sub(1, Relaxed) == 1
}

#[derive(Default)]
struct Faulty {
    countdown: AtomicUsize,
    bytes: AtomicUsize,
}

// SAFETY: every block comes from the system allocator and goes back to it.
unsafe impl GlobalAlloc for Faulty {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if counts_down(&self.countdown) {
            return std::ptr::null_mut();
        }
        self.bytes.fetch_add(layout.size(), Relaxed);
        // SAFETY: by the caller's contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        self.bytes.fetch_sub(layout.size(), Relaxed);
        // SAFETY: by the caller's contract.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Fails each event in turn, until a run ends before the countdown does.
fn sweep(context: &Context<'_>, countdown: &AtomicUsize, kind: ErrorKind, word: &str) {
    for nth in 1.. {
        countdown.store(nth, Relaxed);
        let result = round_trip(context);
        assert_eq!(context.memory_in_use(), 0);
        if result.is_ok() {
            return assert!(nth > 20 && countdown.load(Relaxed) == 1);
        }
        assert_fails(result, kind, word);
    }
}

#[test]
fn the_hosts_allocator_may_refuse_any_request() {
    let allocator = Faulty::default();
    let context = Context::with_allocator(&allocator);
    context.set_cache_limit(0);
    sweep(&context, &allocator.countdown, ErrorKind::Memory, "allocator");
    context.set_cache_limit(1 << 20);
    allocator.countdown.store(0, Relaxed);
    round_trip(&context).unwrap();
    drop(context);
    assert_eq!(allocator.bytes.load(Relaxed), 0);
}

#[test]
fn the_callback_may_stop_any_poll() {
    let countdown = AtomicUsize::new(0);
    let callback = |_: &Progress| match counts_down(&countdown) {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    let context = Context::new();
    context.set_poll_interval(0);
    context.set_callback(&callback);
    sweep(&context, &countdown, ErrorKind::Interrupted, "interrupted");
    context.clear_callback();
    round_trip(&context).unwrap();
}

#[test]
fn a_panic_in_the_callback_leaves_the_context_usable() {
    let callback = |progress: &Progress| match progress.stage {
        pfact::Stage::Lifting => std::panic::resume_unwind(Box::new(())),
        _ => ControlFlow::Continue(()),
    };
    let context = Context::new();
    context.set_poll_interval(0);
    context.set_callback(&callback);
    let call = std::panic::AssertUnwindSafe(|| round_trip(&context).is_ok());
    assert!(std::panic::catch_unwind(call).is_err());
    context.clear_callback();
    round_trip(&context).unwrap();
}

#[test]
fn any_buffer_gives_a_result_or_a_memory_error() {
    let mut memory = vec![MaybeUninit::uninit(); 64 << 10];
    let fits = (0..memory.len() / 2).step_by(7).find(|&size| {
        let result = round_trip(&Context::in_buffer(&mut memory[size % 61..][..size]));
        result.is_ok() || {
            assert_fails(result, ErrorKind::Memory, "buffer");
            false
        }
    });
    assert!(fits.is_some());
}

#[test]
fn limits_stop_a_call_and_not_the_context() {
    let context = Context::new();
    context.set_memory_limit(500);
    assert_fails(round_trip(&context), ErrorKind::Memory, "limit");
    context.set_memory_limit(usize::MAX);
    context.set_work_limit(100);
    assert_fails(round_trip(&context), ErrorKind::Limit, "work");
    context.set_work_limit(u64::MAX);
    context.set_nesting_limit(2);
    assert_fails(context.parse("((((x))))"), ErrorKind::Limit, "nest");
    context.set_nesting_limit(100);
    assert_refused(context.set_word_bits(1), "word size");
    assert_refused(context.set_primes(1001), "primes");
    round_trip(&context).unwrap();
}

#[test]
fn threads_share_an_input_and_contexts_move() {
    let owner = Context::new();
    let f = owner.parse(FACTORED).unwrap();
    let (in_use, text) = (owner.memory_in_use(), f.to_string());
    owner.set_memory_limit(0);
    std::thread::scope(|scope| {
        for _ in 0..4 {
            let (context, f, text) = (Context::new(), &f, &text);
            scope.spawn(move || {
                assert_eq!(context.factor(f).unwrap().to_string(), FACTORED);
                assert_eq!(f.to_string(), *text);
            });
        }
    });
    assert_eq!(owner.memory_in_use(), in_use);
}

#[test]
fn statistics_describe_the_last_computation() {
    let context = Context::new();
    context.set_primes(3).unwrap();
    context.set_lifting(Lifting::Quadratic);
    round_trip(&context).unwrap();
    context.parse("x + 1").unwrap();
    let statistics = context.statistics();
    assert_eq!((statistics.primes_tried, statistics.lifting), (3, Lifting::Quadratic));
    for (_, pattern) in statistics.trials() {
        assert_eq!(pattern.iter().map(|(degree, count)| degree * count).sum::<u32>(), 7);
    }
    assert_eq!(statistics.proofs().map(|(_, count)| count).sum::<u64>(), 2);
    context.factor(&context.parse("x").unwrap()).unwrap();
    assert_eq!(context.statistics().trials().count(), 0);
}

#[test]
fn every_combination_of_methods_gives_the_same_answer() {
    use EarlyDetection::{Heuristic1, Heuristic2, Heuristic3, Off, SingleFactors};
    use Lifting::{CollinsEncarnacion, Quadratic, Wang};
    let (plain, context, mut random) = (Context::new(), Context::new(), Random(4));
    for lifting in [Lifting::Automatic, CollinsEncarnacion, Wang, Quadratic] {
        for early in
            [EarlyDetection::Automatic, Off, SingleFactors, Heuristic1, Heuristic2, Heuristic3]
        {
            for search in [Recombination::Automatic, Recombination::Subsets, Recombination::Lattice]
            {
                for field in
                    [FieldMethod::Automatic, FieldMethod::CantorZassenhaus, FieldMethod::Berlekamp]
                {
                    let mut f = plain.parse("(x + 3)^4 - 10*(x + 3)^2 + 1").unwrap();
                    for _ in 0..=random.below(3) {
                        let (degree, bits) = (1 + random.below(7), 1 + random.below(38));
                        f = plain.mul(&f, &random.dense(&plain, degree, 1 << bits)).unwrap();
                    }
                    context.set_lifting(lifting);
                    context.set_early_detection(early);
                    context.set_recombination(search);
                    context.set_field_method(field);
                    context.set_seed(random.below(1000));
                    context.set_primes(random.below(5) as u32).unwrap();
                    context.set_word_bits(2 + random.below(28) as u32).unwrap();
                    let kernels = [KernelSet::Automatic, KernelSet::Portable];
                    context.set_kernels(kernels[random.below(2) as usize]).unwrap();
                    let factors = context.factor(&f).unwrap();
                    assert_eq!(factors, plain.factor(&f).unwrap(), "{context:?}");
                    assert_eq!(expand(&plain, &factors), f);
                    assert_eq!(context.factor_mod(&f, 7), plain.factor_mod(&f, 7), "{context:?}");
                }
            }
        }
    }
}
