//! The degree and size that a program would expand to, estimated without expanding it.

use core::f64::consts::LOG2_10;

use super::cursor::Offset;
use super::program::{Action, Program};
use crate::context::{Buf, Ctx, Result};

/// A rational small enough to be known exactly, which every exponent must be.
#[derive(Clone, Copy)]
struct Exact(i128, i128);

impl Exact {
    fn new(numerator: i128, denominator: i128) -> Option<Self> {
        let (mut a, mut b) = (denominator.unsigned_abs(), numerator.unsigned_abs());
        while a > 1 && b > 0 {
            (a, b) = (b, a % b);
        }
        let common = a as i128 * denominator.signum();
        let (top, bottom) = (numerator.checked_div(common)?, denominator / common);
        (top.unsigned_abs() < 1 << 62 && bottom < 1 << 62).then_some(Self(top, bottom))
    }

    fn pow(self, exponent: i128) -> Option<Self> {
        // Only 0 and ±1 survive a large exponent, and they keep just its parity.
        let size = exponent.unsigned_abs();
        let size = size.min(200 + size % 2) as u32;
        let (top, bottom) = (self.0.checked_pow(size)?, self.1.checked_pow(size)?);
        if exponent < 0 { Self::new(bottom, top) } else { Self::new(top, bottom) }
    }
}

/// What is known of a subexpression. Sizes are floats, whose overflow to infinity is harmless.
#[derive(Clone, Copy)]
struct Bound {
    /// The highest and the lowest total degree of a term.
    degree: f64,
    low_degree: f64,
    terms: f64,
    /// log2 of the sum of the numerator's coefficients, and of the common denominator.
    numerator_bits: f64,
    denominator_bits: f64,
    /// One bit for each of the first 63 names, and one for all the others.
    variables: u64,
    exact: Option<Exact>,
}

impl Bound {
    fn constant(numerator_bits: f64, denominator_bits: f64, exact: Option<Exact>) -> Self {
        let (degree, low_degree, terms, variables) = (0.0, 0.0, 1.0, 0);
        Self { degree, low_degree, terms, numerator_bits, denominator_bits, variables, exact }
    }

    fn small(value: u32) -> Self {
        Self::constant(libm::log2(value.max(1).into()), 0.0, Some(Exact(value.into(), 1)))
    }

    /// Takes the larger denominator for the common one, as it is in most sums. `expand` watches
    /// the true one.
    fn sum(self, other: Self, sign: i128) -> Self {
        let denominator_bits = self.denominator_bits.max(other.denominator_bits);
        let [a, b] = [self, other].map(|side| side.numerator_bits - side.denominator_bits);
        let carry = libm::log2(1.0 + libm::exp2(-(a - b).abs()));
        let exact = self.exact.zip(other.exact);
        Self {
            degree: self.degree.max(other.degree),
            low_degree: self.low_degree.min(other.low_degree),
            terms: self.terms + other.terms,
            numerator_bits: a.max(b) + carry + denominator_bits,
            denominator_bits,
            variables: self.variables | other.variables,
            exact: exact.and_then(|(a, b)| Exact::new(a.0 * b.1 + sign * b.0 * a.1, a.1 * b.1)),
        }
    }

    fn product(self, other: Self) -> Self {
        Self {
            degree: self.degree + other.degree,
            low_degree: self.low_degree + other.low_degree,
            terms: self.terms * other.terms,
            numerator_bits: self.numerator_bits + other.numerator_bits,
            denominator_bits: self.denominator_bits + other.denominator_bits,
            variables: self.variables | other.variables,
            exact: self.exact.zip(other.exact).and_then(|(a, b)| Exact::new(a.0 * b.0, a.1 * b.1)),
        }
    }

    fn power(self, exponent: f64) -> Self {
        Self {
            degree: self.degree * exponent,
            low_degree: self.low_degree * exponent,
            terms: choose(self.terms - 1.0, exponent, 1e30),
            numerator_bits: self.numerator_bits * exponent,
            denominator_bits: self.denominator_bits * exponent,
            variables: self.variables,
            exact: self.exact.and_then(|base| base.pow(exponent as i128)),
        }
    }
}

/// The binomial coefficient of `a + b` over `a`, or infinity once it passes `cap`.
fn choose(a: f64, b: f64, cap: f64) -> f64 {
    let (mut value, mut step) = (1.0, 1.0);
    while step <= a.min(b) && value <= cap {
        value *= (a.max(b) + step) / step;
        step += 1.0;
    }
    if value <= cap { libm::round(value) } else { f64::INFINITY }
}

struct Estimator<'p, 'a> {
    program: &'p Program<'a>,
    variables: f64,
    degree_limit: u64,
    size_limit: u64,
}

/// Refuses a program that passes a limit or is not a polynomial. Gives the most bits that a
/// denominator may reach before the result passes the size limit.
pub(super) fn check(ctx: &Ctx, program: &Program<'_>) -> Result<f64> {
    let limits = ctx.limits.get();
    let estimator = Estimator {
        program,
        variables: program.names.variables().count() as f64,
        degree_limit: limits.degree.min(i32::MAX as u64),
        size_limit: limits.size,
    };
    let mut stack = Buf::new(ctx);
    for operation in program.operations.iter() {
        ctx.tick(40)?;
        let bound = estimator.apply(operation.action, operation.at, &mut stack)?;
        stack.push(estimator.admit(bound, operation.at)?)?;
    }
    let result = program.pop(&mut stack)?;
    Ok(8.0 * limits.size as f64 / result.terms)
}

impl Estimator<'_, '_> {
    fn apply(&self, action: Action, at: Offset, stack: &mut Buf<'_, Bound>) -> Result<Bound> {
        let mut pop = || self.program.pop(stack);
        let right = match action {
            Action::Small(value) => return Ok(Bound::small(value)),
            Action::Literal => return self.literal(at),
            Action::Variable(id, exponent) => {
                let (degree, variables) = (f64::from(exponent), 1 << id.min(63));
                let one = Bound::constant(0.0, 0.0, None);
                return Ok(Bound { degree, low_degree: degree, variables, ..one });
            }
            _ => pop()?,
        };
        Ok(match action {
            Action::Negate => Bound { exact: right.exact.map(|n| Exact(-n.0, n.1)), ..right },
            Action::Add => pop()?.sum(right, 1),
            Action::Subtract => pop()?.sum(right, -1),
            Action::Multiply => pop()?.product(right),
            Action::Divide if right.variables != 0 => {
                return self.fail(at, "division by a polynomial: only constants may divide");
            }
            Action::Divide => pop()?.product(self.inverse(right, at)?),
            _ => self.power(pop()?, right, at)?,
        })
    }

    fn fail<T>(&self, at: Offset, cause: &str) -> Result<T> {
        self.program.source.fail(at, format_args!("{cause}"))
    }

    fn literal(&self, at: Offset) -> Result<Bound> {
        let number = self.program.literal(at)?;
        let mantissa = number.short_mantissa(self.program.source);
        let bits = match mantissa {
            Some(value) => libm::log2(value.max(1) as f64),
            None => f64::from(number.digits) * LOG2_10,
        };
        let exact = mantissa.zip(Exact(10, 1).pow(number.scale.into()));
        let exact =
            exact.and_then(|(value, scale)| Exact::new(i128::from(value) * scale.0, scale.1));
        let scale = number.scale as f64 * LOG2_10;
        Ok(Bound::constant(bits + scale.max(0.0), (-scale).max(0.0), exact))
    }

    fn inverse(&self, constant: Bound, at: Offset) -> Result<Bound> {
        if matches!(constant.exact, Some(Exact(0, _))) {
            return self.fail(at, "division by zero");
        }
        let exact = constant.exact.and_then(|value| Exact::new(value.1, value.0));
        Ok(Bound::constant(constant.denominator_bits, constant.numerator_bits, exact))
    }

    fn power(&self, base: Bound, exponent: Bound, at: Offset) -> Result<Bound> {
        let source = self.program.source;
        let value = match exponent.exact {
            _ if exponent.variables != 0 => return self.fail(at, "an exponent must be a constant"),
            Some(Exact(value, 1)) if value.unsigned_abs() < 1 << 53 => value as f64,
            Some(Exact(_, 2..)) => return self.fail(at, "an exponent must be an integer"),
            _ => return source.exceed(at, format_args!("the exponent passes the limit of 2^53")),
        };
        match (value < 0.0, base.variables) {
            (false, _) => Ok(base.power(value)),
            (true, 0) => Ok(self.inverse(base, at)?.power(-value)),
            (true, _) => self.fail(at, "a variable cannot have a negative exponent"),
        }
    }

    /// Holds `bound` against the limits, after lowering its terms to what its degrees allow.
    fn admit(&self, mut bound: Bound, at: Offset) -> Result<Bound> {
        let (source, degree_limit) = (self.program.source, self.degree_limit);
        if bound.degree > degree_limit as f64 {
            return source
                .exceed(at, format_args!("the degree passes the limit of {degree_limit}"));
        }
        if bound.terms > 1.0 {
            let all = bound.variables >> 63 == 1;
            let count = if all { self.variables } else { bound.variables.count_ones().into() };
            let monomials = |count| choose(count, bound.degree, bound.terms.min(1e30));
            let in_band = (bound.degree - bound.low_degree + 1.0) * monomials(count - 1.0);
            bound.terms = bound.terms.min(in_band).min(monomials(count));
        }
        // Coefficients share one width; one variable is stored densely, and several as terms.
        let coefficient = 16.0 + bound.numerator_bits / 8.0;
        let size = if self.variables > 1.0 {
            bound.terms * (coefficient + 4.0 * self.variables)
        } else {
            (bound.degree + 1.0) * coefficient
        };
        let limit = self.size_limit;
        if size + bound.denominator_bits / 8.0 > limit as f64 {
            return source.exceed(
                at,
                format_args!("the expanded size would pass the limit of {limit} bytes"),
            );
        }
        // A number that fills the whole size would take many minutes to compute and to print.
        let limit = (limit / 32).max(1 << 20);
        if bound.numerator_bits.max(bound.denominator_bits) / 8.0 > limit as f64 {
            return source
                .exceed(at, format_args!("a number's size would pass the limit of {limit} bytes"));
        }
        Ok(bound)
    }
}
