//! Multiplies a program out.
//!
//! A long sum, a long product and a Horner form are all one large operand meeting many small ones,
//! which costs quadratic time if done in order. Each meeting is instead kept as a map
//! t ↦ scale·t + shift, and maps of about equal weight are composed first, as in a binary counter.

use super::fraction::{Arithmetic, Fraction, to_dense};
use super::names::NameId;
use super::program::{Action, Operation, Program};
use crate::context::{Buf, Ctx, Result};
use crate::int::{Int, IntRef, IntVec, Word};
use crate::poly::{Body, Polynomial, SparsePoly, Variables};

/// t ↦ scale·t + shift, standing for `weight` operands of the text.
struct Map<'c> {
    scale: Option<Fraction<'c>>,
    shift: Option<Fraction<'c>>,
    weight: usize,
}

/// `maps`, in order, applied to `base`.
struct Value<'c> {
    base: Fraction<'c>,
    base_weight: usize,
    maps: Buf<'c, Map<'c>>,
}

impl<'c> Value<'c> {
    fn weight(&self) -> usize {
        self.base_weight + self.maps.iter().map(|map| map.weight).sum::<usize>()
    }

    fn apply(&mut self, math: Arithmetic<'c, '_>, mut map: Map<'c>) -> Result<()> {
        while self.maps.last().is_some_and(|inner| inner.weight <= 2 * map.weight)
            && let Some(inner) = self.maps.pop()
        {
            let shift = match inner.shift {
                Some(shift) => Some(map.image(math, &shift)?.unwrap_or(shift)),
                None => map.shift,
            };
            let scale = match (inner.scale, map.scale) {
                (Some(a), Some(b)) => Some(math.mul(&a, &b)?),
                (a, b) => a.or(b),
            };
            map = Map { scale, shift, weight: inner.weight + map.weight };
        }
        if !self.maps.is_empty() || self.base_weight > 2 * map.weight {
            return self.maps.push(map);
        }
        if let Some(image) = map.image(math, &self.base)? {
            self.base = image;
        }
        self.base_weight += map.weight;
        Ok(())
    }

    fn finish(mut self, math: Arithmetic<'c, '_>) -> Result<Fraction<'c>> {
        self.apply(math, Map { scale: None, shift: None, weight: self.weight() })?;
        Ok(self.base)
    }
}

impl<'c> Map<'c> {
    /// `None` if the map is the identity.
    fn image(&self, math: Arithmetic<'c, '_>, t: &Fraction<'c>) -> Result<Option<Fraction<'c>>> {
        let scaled = self.scale.as_ref().map(|scale| math.mul(scale, t)).transpose()?;
        match &self.shift {
            Some(shift) => math.add(scaled.as_ref().unwrap_or(t), shift).map(Some),
            None => Ok(scaled),
        }
    }
}

struct Machine<'c, 'p, 'a> {
    program: &'p Program<'a>,
    math: Arithmetic<'c, 'a>,
    /// The place of each name among the variables.
    columns: Buf<'c, u32>,
    stack: Buf<'c, Value<'c>>,
}

/// Expands a program that `bound::check` has admitted.
pub(super) fn run<'c>(
    ctx: &'c Ctx,
    program: &Program<'_>,
    denominator_room: f64,
) -> Result<Polynomial<'c>> {
    let order = program.names.sorted(ctx)?;
    let mut columns = Buf::zeroed(ctx, program.names.entries.len())?;
    for (column, &id) in (0..).zip(order.iter()) {
        columns[id as usize] = column;
    }
    let (variables, source) = (order.len().max(1), program.source);
    let math = Arithmetic { ctx, variables, source, at: 0, denominator_room };
    let mut machine = Machine { program, math, columns, stack: Buf::new(ctx) };
    let mut rest = &*program.operations;
    while let Some(operation) = rest.first() {
        ctx.tick(20)?;
        machine.math.at = operation.at;
        if machine.stack.is_empty() || plain_term(rest).is_none() {
            machine.execute(*operation)?;
            rest = &rest[1..];
        } else {
            rest = machine.add_plain_terms(rest)?;
        }
    }
    let value = program.pop(&mut machine.stack)?.finish(machine.math)?;
    drop(machine);
    normalise(ctx, program, &order, value)
}

/// The length of the code at the start of `code` for adding a term such as `3*x^2*y`.
fn plain_term(code: &[Operation]) -> Option<usize> {
    let action = |index: usize| code.get(index).map(|operation| operation.action);
    if !matches!(action(0)?, Action::Small(_) | Action::Literal | Action::Variable(..)) {
        return None;
    }
    let mut end = 1;
    while let (Action::Variable(..), Some(Action::Multiply)) = (action(end)?, action(end + 1)) {
        end += 2;
    }
    matches!(action(end)?, Action::Add | Action::Subtract).then_some(end + 1)
}

impl<'c> Machine<'c, '_, '_> {
    fn execute(&mut self, operation: Operation) -> Result<()> {
        let math = self.math;
        let base = match operation.action {
            Action::Small(value) => math.constant(IntRef::new(false, &[Word::from(value)]))?,
            Action::Literal => self.literal(operation)?,
            Action::Variable(id, exponent) => {
                let mut power = math.constant(IntRef::ONE)?;
                power.numerator.exponents[self.columns[id as usize] as usize] = exponent;
                power
            }
            action => {
                let value = self.operate(action)?;
                return self.stack.push(value);
            }
        };
        self.stack.push(Value { base, base_weight: 1, maps: Buf::new(math.ctx) })
    }

    fn literal(&self, operation: Operation) -> Result<Fraction<'c>> {
        let (math, number) = (self.math, self.program.literal(operation.at)?);
        let mut value = math.constant(number.mantissa(math.ctx, math.source)?.view())?;
        if number.scale != 0 {
            let power = IntRef::new(false, &[10]).pow(math.ctx, number.scale.unsigned_abs())?;
            if number.scale < 0 {
                value.denominator = Some(power);
            } else {
                value.numerator = value.numerator.scale(math.ctx, power.view())?;
            }
        }
        Ok(value)
    }

    fn operate(&mut self, action: Action) -> Result<Value<'c>> {
        let math = self.math;
        let minus_one = || math.constant(IntRef::ONE.negated()).map(Some);
        let mut right = self.program.pop(&mut self.stack)?;
        if let Action::Negate | Action::Subtract = action {
            right.apply(math, Map { scale: minus_one()?, shift: None, weight: 1 })?;
            if action == Action::Negate {
                return Ok(right);
            }
        }
        let mut left = self.program.pop(&mut self.stack)?;
        if action == Action::Raise {
            let base_weight = left.weight();
            let base = math.raise(left.finish(math)?, &right.finish(math)?)?;
            return Ok(Value { base, base_weight, maps: Buf::new(math.ctx) });
        }
        if action != Action::Divide && left.weight() < right.weight() {
            core::mem::swap(&mut left, &mut right);
        }
        let (weight, small) = (right.weight(), right.finish(math)?);
        let (scale, shift) = match action {
            Action::Multiply => (Some(small), None),
            Action::Divide => (Some(math.inverse(&small)?), None),
            _ => (None, Some(small)),
        };
        left.apply(math, Map { scale, shift, weight })?;
        Ok(left)
    }

    /// Adds a run of plain terms to the top of the stack in one step, and gives the code after it.
    fn add_plain_terms<'o>(&mut self, mut code: &'o [Operation]) -> Result<&'o [Operation]> {
        let Arithmetic { ctx, variables, source, .. } = self.math;
        let (mut exponents, mut coefficients) = (Buf::new(ctx), IntVec::zeros(ctx, 0, 1)?);
        let mut decimal = None;
        while let Some(length) = plain_term(code) {
            ctx.tick(20 * length + variables)?;
            let (term, after) = code.split_at(length);
            let (mut small, mut large) = ([1], None::<Int<'_>>);
            match term[0].action {
                Action::Small(value) => small = [Word::from(value)],
                Action::Literal => {
                    let number = self.program.literal(term[0].at)?;
                    if number.scale != 0 {
                        decimal = Some(term[0]);
                        break;
                    }
                    large = Some(number.mantissa(ctx, source)?);
                }
                _ => {}
            }
            let value = large.as_ref().map_or(IntRef::new(false, &small), Int::view);
            let negative = term[length - 1].action == Action::Subtract;
            coefficients.push(if negative { value.negated() } else { value })?;
            let row = exponents.len();
            exponents.resize(row + variables, 0)?;
            for operation in term {
                if let Action::Variable(id, exponent) = operation.action {
                    exponents[row + self.columns[id as usize] as usize] += exponent;
                }
            }
            code = after;
        }
        if let (weight @ 1.., Some(sum)) = (coefficients.len(), self.stack.last_mut()) {
            let terms = SparsePoly::from_terms(ctx, variables, &exponents, &coefficients)?;
            drop((exponents, coefficients));
            sum.apply(self.math, Map { scale: None, shift: Some(Fraction::whole(terms)), weight })?;
        }
        if let Some(operation) = decimal {
            self.execute(operation)?;
            code = &code[1..];
        }
        Ok(code)
    }
}

/// Cancels the fraction and drops the variables that have vanished.
fn normalise<'c>(
    ctx: &'c Ctx,
    program: &Program<'_>,
    order: &[NameId],
    value: Fraction<'c>,
) -> Result<Polynomial<'c>> {
    let Fraction { numerator: mut terms, mut denominator } = value;
    if let Some(bottom) = denominator.take() {
        let mut common = bottom.view().to_int(ctx)?;
        for coefficient in terms.coefficients.iter() {
            if !common.view().is_one() {
                common = common.view().gcd(ctx, coefficient)?;
            }
        }
        terms = terms.div_scalar(ctx, common.view())?;
        denominator = Some(bottom.view().div_exact(ctx, common.view())?);
    }
    let denominator = denominator.filter(|bottom| !bottom.view().is_one());
    let mut occurs = Buf::filled(ctx, order.len(), order.len() == 1)?;
    for row in terms.exponents.chunks(terms.variables).filter(|_| order.len() > 1) {
        ctx.tick(row.len())?;
        occurs.iter_mut().zip(row).for_each(|(seen, &exponent)| *seen |= exponent > 0);
    }
    let kept = Buf::collect(ctx, (0..order.len()).filter(|&column| occurs[column]))?;
    let names = kept.iter().map(|&column| program.names.spelling(order[column]));
    let variables = Variables::new(ctx, names.chain(kept.is_empty().then_some("x")))?;
    if kept.len() < 2 {
        let numerator = Body::Dense(to_dense(ctx, &terms, kept.first().map_or(0, |&only| only))?);
        return Ok(Polynomial { variables, numerator, denominator });
    }
    if kept.len() < order.len() {
        let mut exponents = Buf::with_capacity(ctx, terms.len() * kept.len())?;
        for row in terms.exponents.chunks(terms.variables) {
            ctx.tick(row.len())?;
            exponents.extend(kept.iter().map(|&column| row[column]))?;
        }
        (terms.exponents, terms.variables) = (exponents, kept.len());
    }
    Ok(Polynomial { variables, numerator: Body::Sparse(terms), denominator })
}
