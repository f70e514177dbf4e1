//! Low degrees modulo a prime, with no ring: setting one up would be most of their time.

mod binary;
mod by_degree;
mod long_quadratic;
mod prime;
mod stack;
mod ternary;

use crate::context::{Buf, Ctx, Result};
use crate::factor::{Factor, Factors};
use crate::field::Field;
use crate::int::{Int, IntRef, IntVec, Modulus};
use crate::poly::short::{LimbForm, WordForm};
use crate::poly::{Polynomial, ZPoly};
use crate::tuning::degree_search::TINY_TERMS;
use prime::PrimeForm;
use stack::Ring;

/// Takes the words of a monic factor, and its multiplicity.
type Emit<'a> = dyn FnMut(&[u64], usize) -> Result<()> + 'a;

/// `None` if `f`, the numerator of `like`, needs the general method.
#[inline]
pub(crate) fn factor<'c>(
    ctx: &'c Ctx,
    like: &Polynomial<'_>,
    f: &ZPoly<'_>,
    field: &Field<'_>,
) -> Result<Option<Factors<'c>>> {
    match field.modulus() {
        Some(m) if m.value() == 2 => modulo_two(ctx, like, f),
        Some(m) if (2..=3).contains(&f.len()) => word_quadratic(ctx, like, f, m),
        Some(m) if m.value() == 3 => modulo_three(ctx, like, f, m),
        _ => modulo_any(ctx, like, f, field),
    }
}

fn modulo_any<'c>(
    ctx: &'c Ctx,
    like: &Polynomial<'_>,
    f: &ZPoly<'_>,
    field: &Field<'_>,
) -> Result<Option<Factors<'c>>> {
    const HALF: usize = TINY_TERMS[0];
    const ONE: usize = TINY_TERMS[1];
    const TWO: usize = TINY_TERMS[2];
    const FOUR: usize = TINY_TERMS[3];
    let p = field.characteristic();
    match (field.modulus(), p.bits(), f.len()) {
        (Some(m), ..=29, ..=HALF) => on_stack::<_, HALF>(ctx, like, f, p, &WordForm::<29>::new(m)),
        (Some(m), ..=32, ..=HALF) | (Some(m), 33.., ..=ONE) => {
            on_stack::<_, ONE>(ctx, like, f, p, &WordForm::<64>::new(m))
        }
        (None, _, 2..=3) => long_quadratic::factor(ctx, like, f, p),
        (None, ..=128, ..=TWO) => on_stack::<_, TWO>(ctx, like, f, p, &LimbForm::<2>::new(ctx, p)?),
        (None, 129..=256, ..=FOUR) => {
            on_stack::<_, FOUR>(ctx, like, f, p, &LimbForm::<4>::new(ctx, p)?)
        }
        _ => Ok(None),
    }
}

/// Appends a factor whose coefficients are single words.
#[inline(never)]
fn push<'c>(
    ctx: &'c Ctx,
    like: &Polynomial<'_>,
    list: &mut Buf<'c, Factor<'c>>,
    (monic, multiplicity): (&[u64], usize),
) -> Result<()> {
    let terms = IntVec::from_signed_words(ctx, monic.iter().map(|&word| (false, word)))?;
    Factor::push_dense(ctx, list, like, ZPoly::new(terms), multiplicity)
}

#[inline(never)]
fn on_stack<'c, F: PrimeForm, const CAPACITY: usize>(
    ctx: &'c Ctx,
    like: &Polynomial<'_>,
    f: &ZPoly<'_>,
    p: IntRef<'_>,
    form: &F,
) -> Result<Option<Factors<'c>>> {
    let mut list = Buf::with_capacity(ctx, f.degree().min(4))?;
    let width = F::words(&form.one()).len();
    let mut emit = |monic: &[u64], multiplicity: usize| {
        if width == 1 {
            return push(ctx, like, &mut list, (monic, multiplicity));
        }
        let factor = ZPoly::new(IntVec::from_words(ctx, monic, width)?);
        Factor::push_dense(ctx, &mut list, like, factor, multiplicity)
    };
    let Some(lead) = by_degree::split(Ring::<F, CAPACITY> { ctx, form, p }, f, &mut emit)? else {
        return Ok(None);
    };
    Factor::sort(ctx, &mut list)?;
    let numerator = match *F::words(&lead) {
        [word] => Int::from_u64(ctx, word)?,
        ref words => Int::from_u64_limbs(ctx, false, words)?,
    };
    Ok(Some(Factors { numerator, denominator: None, list }))
}

#[inline]
fn modulo_two<'c>(
    ctx: &'c Ctx,
    like: &Polynomial<'_>,
    f: &ZPoly<'_>,
) -> Result<Option<Factors<'c>>> {
    if f.degree() > binary::MAX_DEGREE {
        return Ok(None);
    }
    let is_odd = |c: IntRef<'_>| c.limbs().first().is_some_and(|low| low % 2 == 1);
    let bits = f.iter().rev().fold(0, |bits, c| bits << 1 | u32::from(is_odd(c)));
    if bits == 0 {
        return Ok(None);
    }
    let mut list = Buf::with_capacity(ctx, 4)?;
    binary::split(bits, |factor, multiplicity| {
        let terms = (0..factor.ilog2() + 1).map(|power| (false, u64::from(factor >> power & 1)));
        let factor = ZPoly::new(IntVec::from_signed_words(ctx, terms)?);
        Factor::push_dense(ctx, &mut list, like, factor, multiplicity)
    })?;
    Ok(Some(Factors { numerator: Int::from_u64(ctx, 1)?, denominator: None, list }))
}

#[inline(never)]
fn modulo_three<'c>(
    ctx: &'c Ctx,
    like: &Polynomial<'_>,
    f: &ZPoly<'_>,
    m: &Modulus,
) -> Result<Option<Factors<'c>>> {
    if f.degree() > ternary::MAX_DEGREE {
        return Ok(None);
    }
    let trits = f.iter().rev().fold([[0]; 2], |[[plus], [minus]], c| {
        let residue = c.residue(m);
        [[plus << 1 | residue & 1], [minus << 1 | residue >> 1]]
    });
    if ternary::degree(trits) == 0 {
        return Ok(None);
    }
    let mut list = Buf::with_capacity(ctx, 4)?;
    ternary::split(trits, |factor @ [[plus], [minus]], multiplicity| {
        let term = |power: u32| (false, (plus >> power & 1) + 2 * (minus >> power & 1));
        let terms = IntVec::from_signed_words(ctx, (0..ternary::degree(factor) + 1).map(term))?;
        Factor::push_dense(ctx, &mut list, like, ZPoly::new(terms), multiplicity)
    })?;
    Factor::sort(ctx, &mut list)?;
    let numerator = Int::from_u64(ctx, if ternary::leads_with_one(trits) { 1 } else { 2 })?;
    Ok(Some(Factors { numerator, denominator: None, list }))
}

/// Degrees 1 and 2 modulo an odd word, unless that divides the leading coefficient.
#[inline]
fn word_quadratic<'c>(
    ctx: &'c Ctx,
    like: &Polynomial<'_>,
    f: &ZPoly<'_>,
    m: &Modulus,
) -> Result<Option<Factors<'c>>> {
    let lead = f.leading().residue(m);
    let (mut c, mut b) = (f.coefficient(0).residue(m), f.coefficient(1).residue(m));
    if lead != 1 {
        let Some(inverse) = m.inverse(lead) else { return Ok(None) };
        (c, b) = (m.mul(c, inverse), m.mul(b, inverse));
    }
    let mut list = Buf::with_capacity(ctx, 2)?;
    let mut emit = |monic: &[u64], times: usize| push(ctx, like, &mut list, (monic, times));
    if f.degree() == 1 {
        emit(&[c, 1], 1)?;
    } else if let Some(first) = m.quadratic_root(b, m.neg(c)) {
        // The constants of the two factors add up to b.
        let second = m.sub(b, first);
        emit(&[first.min(second), 1], 1 + usize::from(first == second))?;
        if first != second {
            emit(&[first.max(second), 1], 1)?;
        }
    } else {
        emit(&[c, b, 1], 1)?;
    }
    Ok(Some(Factors { numerator: Int::from_u64(ctx, lead)?, denominator: None, list }))
}
