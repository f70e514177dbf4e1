//! Products go through the C ABI, and their factors multiply back.
#![no_main]

use std::collections::BTreeMap;
use std::ffi::{c_char, c_int, c_void};
use std::ptr::{null, null_mut};

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use libfuzzer_sys::fuzz_target;
use pfact as _;

type Handle = *mut c_void;
type Print = unsafe extern "C" fn(Handle, Handle, c_int, *mut c_char, usize, *mut usize) -> c_int;

unsafe extern "C" {
    fn pfact_ctx_new(allocator: *const c_void, out: *mut Handle) -> c_int;
    fn pfact_ctx_set_option(ctx: Handle, option: c_int, value: u64) -> c_int;
    fn pfact_ctx_memory_in_use(ctx: Handle) -> usize;
    fn pfact_ctx_free(ctx: Handle);
    fn pfact_int_parse(ctx: Handle, text: *const c_char, len: usize, out: *mut Handle) -> c_int;
    fn pfact_int_free(n: Handle);
    fn pfact_poly_parse(ctx: Handle, text: *const c_char, len: usize, out: *mut Handle) -> c_int;
    fn pfact_poly_print(
        ctx: Handle,
        f: Handle,
        format: c_int,
        text: *mut c_char,
        capacity: usize,
        len: *mut usize,
    ) -> c_int;
    fn pfact_poly_free(f: Handle);
    fn pfact_factor(ctx: Handle, f: Handle, out: *mut Handle) -> c_int;
    fn pfact_factor_mod(ctx: Handle, f: Handle, p: Handle, out: *mut Handle) -> c_int;
    fn pfact_field_new(ctx: Handle, p: Handle, defining: Handle, out: *mut Handle) -> c_int;
    fn pfact_field_free(field: Handle);
    fn pfact_factor_over(ctx: Handle, f: Handle, field: Handle, out: *mut Handle) -> c_int;
    fn pfact_factors_len(factors: Handle) -> usize;
    fn pfact_factors_poly(factors: Handle, i: usize) -> Handle;
    fn pfact_factors_multiplicity(factors: Handle, i: usize) -> usize;
    fn pfact_factors_print(
        ctx: Handle,
        factors: Handle,
        format: c_int,
        text: *mut c_char,
        capacity: usize,
        len: *mut usize,
    ) -> c_int;
    fn pfact_factors_free(factors: Handle);
}

const OK: c_int = 0;
const ERR_LIMIT: c_int = 3;
const OPTION_WORK_LIMIT: c_int = 10;
const WORK_BUDGET: u64 = 20_000_000;
/// Each method's option, with its least and greatest value.
const METHODS: [(c_int, u64, u64); 8] =
    [(1, 0, 3), (2, 0, 5), (3, 0, 2), (4, 0, 2), (5, 0, 1), (6, 0, 6), (7, 2, 60), (8, 0, 255)];
const WORD_PRIMES: [&str; 9] = ["2", "3", "5", "7", "251", "65537", "2^31-1", "2^61-1", "2^64-59"];
const LARGE_PRIMES: [&str; 3] = ["2^64+13", "2^127-1", "2^255-19"];
const EXTENSIONS: [Field; 12] = [
    (Some("2"), Some("a^2+a+1")),
    (Some("2"), Some("a^9+a+1")),
    (Some("2"), Some("a^65+a^18+1")),
    (Some("3"), Some("a^2+1")),
    (Some("19"), Some("a^3+4*a+17")),
    (Some("2^31-1"), Some("a^4+a+1")),
    (Some("2^64+13"), Some("a^2+2")),
    (None, Some("a^2+1")),
    (None, Some("a^2-500")),
    (None, Some("6*a^3-a/5-1")),
    (None, Some("a^4-10*a^2+1")),
    (None, Some("a^6-a^3-1")),
];

/// A prime and a defining polynomial.
type Field = (Option<&'static str>, Option<&'static str>);

struct Factorisation {
    text: String,
    factors: BTreeMap<String, usize>,
}

struct Context(Handle);

// SAFETY (all blocks below): each handle comes from a call that succeeded, and is freed once.
impl Context {
    fn new(options: &[(c_int, u64)]) -> Self {
        let mut ctx = null_mut();
        assert_eq!(unsafe { pfact_ctx_new(null(), &mut ctx) }, OK);
        for &(option, value) in options {
            assert_eq!(unsafe { pfact_ctx_set_option(ctx, option, value) }, OK);
        }
        Self(ctx)
    }

    fn set_budget(&self, work: u64) {
        assert_eq!(unsafe { pfact_ctx_set_option(self.0, OPTION_WORK_LIMIT, work) }, OK);
    }

    fn print(&self, print: Print, object: Handle) -> String {
        let mut len = 0;
        unsafe { print(self.0, object, 0, null_mut(), 0, &mut len) };
        let mut text = vec![0_u8; len + 1];
        let status =
            unsafe { print(self.0, object, 0, text.as_mut_ptr().cast(), len + 1, &mut len) };
        assert_eq!(status, OK);
        text.truncate(len);
        String::from_utf8(text).unwrap()
    }

    /// `None` if the expansion is over a limit.
    fn parse(&self, text: &str) -> Option<Handle> {
        let mut f = null_mut();
        let status = unsafe { pfact_poly_parse(self.0, text.as_ptr().cast(), text.len(), &mut f) };
        assert!(matches!(status, OK | ERR_LIMIT), "status {status}: {text}");
        (status == OK).then_some(f)
    }

    /// `None` if a limit was reached.
    fn factor(&self, text: &str, (modulus, defining): Field) -> Option<Factorisation> {
        let (ctx, f) = (self.0, self.parse(text)?);
        let (mut p, mut field, mut factors) = (null_mut(), null_mut(), null_mut());
        unsafe {
            if let Some(prime) = modulus {
                assert_eq!(pfact_int_parse(ctx, prime.as_ptr().cast(), prime.len(), &mut p), OK);
            }
            if let Some(defining) = defining.map(|text| self.parse(text).unwrap()) {
                assert_eq!(pfact_field_new(ctx, p, defining, &mut field), OK);
                pfact_poly_free(defining);
            }
            self.set_budget(WORK_BUDGET);
            let status = match (modulus, defining) {
                (_, Some(_)) => pfact_factor_over(ctx, f, field, &mut factors),
                (Some(_), None) => pfact_factor_mod(ctx, f, p, &mut factors),
                (None, None) => pfact_factor(ctx, f, &mut factors),
            };
            self.set_budget(u64::MAX);
            assert!(
                matches!(status, OK | ERR_LIMIT),
                "status {status}: {text} over {modulus:?}, {defining:?}"
            );
            let entry = |i| {
                let factor = self.print(pfact_poly_print, pfact_factors_poly(factors, i));
                (factor, pfact_factors_multiplicity(factors, i))
            };
            // A leading coefficient outside the prime field is listed as a factor.
            let is_proper = |(factor, _): &(String, usize)| factor.contains(['x', 'y', 'z']);
            let result = (status == OK).then(|| Factorisation {
                text: self.print(pfact_factors_print, factors),
                factors: (0..pfact_factors_len(factors)).map(entry).filter(is_proper).collect(),
            });
            pfact_factors_free(factors);
            pfact_field_free(field);
            pfact_int_free(p);
            pfact_poly_free(f);
            result
        }
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        assert_eq!(unsafe { pfact_ctx_memory_in_use(self.0) }, 0);
        unsafe { pfact_ctx_free(self.0) };
    }
}

fn coefficient(input: &mut Unstructured<'_>) -> Result<String> {
    Ok(match input.arbitrary::<u8>()? {
        small @ 0..200 => (i32::from(small % 13) - 6).to_string(),
        200..230 => input.arbitrary::<i16>()?.to_string(),
        230..240 => input.arbitrary::<i64>()?.to_string(),
        240..244 => "614889782588491410".into(),
        _ => format!("(2^{} + {})", input.arbitrary::<u8>()?, input.arbitrary::<i8>()?),
    })
}

/// A sum of terms in x^k, or in a shift of x, so that modular factors are often many.
fn piece(input: &mut Unstructured<'_>, variables: usize, is_extension: bool) -> Result<String> {
    let x = *input.choose(&["x", "x", "x", "(x^2)", "(x^3)", "(x+1)", "((x-1)^2)"])?;
    let highest = if variables == 1 { 12 } else { 3 };
    let mut terms = Vec::new();
    for _ in 0..input.int_in_range(2..=6)? {
        let mut term = coefficient(input)?;
        for name in &[x, "y", "z"][..variables] {
            term += &format!("*{name}^{}", input.int_in_range(0..=highest)?);
        }
        if is_extension {
            term += &format!("*a^{}", input.int_in_range(0..=9)?);
        }
        terms.push(term);
    }
    Ok(terms.join(" + "))
}

fn check(input: &mut Unstructured<'_>) -> Result<()> {
    let variables = *input.choose(&[1, 1, 1, 2, 2, 3])?;
    let field = match input.int_in_range(0..=8)? {
        3 | 4 => (Some(*input.choose(&WORD_PRIMES)?), None),
        5 => (Some(*input.choose(&LARGE_PRIMES)?), None),
        6.. => *input.choose(&EXTENSIONS)?,
        _ => (None, None),
    };
    let mut options = Vec::new();
    for (option, least, most) in METHODS {
        if input.arbitrary()? {
            options.push((option, input.int_in_range(least..=most)?));
        }
    }
    let mut pieces = Vec::new();
    for _ in 0..input.int_in_range(1..=6 / variables + 1)? {
        pieces.push((
            piece(input, variables, field.1.is_some())?,
            *input.choose(&[1, 1, 1, 1, 2, 3])?,
        ));
    }
    let powers = pieces.iter().map(|(piece, times)| format!("({piece})^{times}"));
    let product = Vec::from_iter(powers).join("*");
    let case = format!("{product} over {field:?} with {options:?}");

    let (chosen, plain) = (Context::new(&options), Context::new(&[]));
    let Some(whole) = chosen.factor(&product, field) else { return Ok(()) };
    let difference = plain.factor(&format!("{product} - ({})", whole.text), field);
    // The text is expanded over Z, so the generator's powers may be too many to reduce.
    assert!(difference.map_or(field.1.is_some(), |difference| difference.text == "0"), "{case}");
    let mut expected = BTreeMap::new();
    for (piece, times) in pieces {
        let Some(part) = plain.factor(&piece, field).filter(|part| part.text != "0") else {
            return Ok(());
        };
        for (factor, multiplicity) in part.factors {
            *expected.entry(factor).or_default() += times * multiplicity;
        }
    }
    assert_eq!(whole.factors, expected, "{case}");
    Ok(())
}

fuzz_target!(|data: &[u8]| {
    // Running out of bytes only ends the case.
    let _ = check(&mut Unstructured::new(data));
});
