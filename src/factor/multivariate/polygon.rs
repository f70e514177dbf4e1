//! Irreducibility and coprimality from Newton polygons, in any characteristic and at any degree.
//!
//! The polygon of a product is the Minkowski sum of its factors' polygons (Ostrowski). A summand
//! takes some of the lattice steps round the boundary, and they must close up (Gao and Lauder).

use super::shape::gcd_u32;
use super::tuning::{POLYGON_CHOICES, POLYGON_PARTNERS};
use crate::context::{Buf, Ctx, Result, sort_by_key};
use crate::poly::SparsePoly;

type Point = (i64, i64);

/// `count` equal steps.
struct Edge {
    step: Point,
    count: i64,
}

fn cross(a: Point, b: Point) -> i128 {
    i128::from(a.0) * i128::from(b.1) - i128::from(a.1) * i128::from(b.0)
}

fn difference(a: Point, b: Point) -> Point {
    (a.0 - b.0, a.1 - b.1)
}

/// True proves that `f` is irreducible, given that it is primitive in the first variable x and has
/// no variable as a factor: every factor then has a polygon that is wider than a point.
pub(super) fn proves_irreducible(ctx: &Ctx, f: &SparsePoly<'_>) -> Result<bool> {
    // The search should stay cheap beside factoring an image.
    let budget = u64::from(f.exponents[0]).saturating_pow(2).saturating_mul(4).min(POLYGON_CHOICES);
    for y in (1..f.variables).take(POLYGON_PARTNERS) {
        if is_indecomposable(ctx, &mut edges(ctx, f, y)?, budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// True proves that the list has no common factor with x in it, given that x divides no member.
/// The edges of such a factor are parallel to edges of every member, and go both left and right.
pub(super) fn proves_coprime(ctx: &Ctx, list: &[SparsePoly<'_>]) -> Result<bool> {
    for y in (1..list[0].variables).take(POLYGON_PARTNERS) {
        let mut common = edges(ctx, &list[0], y)?;
        for f in &list[1..] {
            let mut others = edges(ctx, f, y)?;
            sort_by_key(ctx, &mut others, |edge| edge.step)?;
            ctx.tick(16 * common.len())?;
            common.retain(|edge| others.binary_search_by_key(&edge.step, |e| e.step).is_ok());
            if [-1, 1].iter().any(|&sign| common.iter().all(|edge| edge.step.0.signum() != sign)) {
                return Ok(true);
            }
        }
    }
    Ok(list.iter().any(|f| f.exponents[0] == 0))
}

/// The boundary of the polygon of the exponents of x and `y`.
fn edges<'c>(ctx: &'c Ctx, f: &SparsePoly<'_>, y: usize) -> Result<Buf<'c, Edge>> {
    // Each power of x, with the least and the greatest power of y beside it.
    let mut columns = Buf::<(u32, u32, u32)>::new(ctx);
    for monomial in f.exponents.chunks_exact(f.variables) {
        match columns.last_mut() {
            Some((x, low, high)) if *x == monomial[0] => {
                (*low, *high) = (monomial[y].min(*low), monomial[y].max(*high))
            }
            _ => columns.push((monomial[0], monomial[y], monomial[y]))?,
        }
        ctx.tick(2)?;
    }
    let mut hull = Buf::<Point>::with_capacity(ctx, 2 * columns.len() + 1)?;
    for is_upper in [true, false] {
        let start = hull.len();
        for index in 0..columns.len() {
            let (x, low, high) = columns[if is_upper { index } else { columns.len() - 1 - index }];
            let point = (i64::from(x), i64::from(if is_upper { high } else { low }));
            while let [.., a, b] = hull[start..]
                && cross(difference(b, a), difference(point, b)) <= 0
            {
                hull.pop();
            }
            hull.push(point)?;
        }
    }
    let mut edges = Buf::with_capacity(ctx, hull.len())?;
    for (index, &corner) in hull.iter().enumerate() {
        let side = difference(hull[(index + 1) % hull.len()], corner);
        let count = i64::from(gcd_u32(side.0.unsigned_abs() as u32, side.1.unsigned_abs() as u32));
        if count > 0 {
            edges.push(Edge { step: (side.0 / count, side.1 / count), count })?;
        }
    }
    Ok(edges)
}

/// Whether only none and all of the steps close up. False too if there are over `budget` choices.
fn is_indecomposable(ctx: &Ctx, edges: &mut [Edge], budget: u64) -> Result<bool> {
    if edges.len() <= 3 {
        return Ok(edges.iter().fold(0, |common, edge| gcd_u32(common, edge.count as u32)) == 1);
    }
    // The steps of two long edges are solved for; those of the others are searched.
    for place in 0..2 {
        let crosses = |&index: &usize| place == 0 || cross(edges[0].step, edges[index].step) != 0;
        let longest = (place..edges.len()).filter(crosses).max_by_key(|&index| edges[index].count);
        edges.swap(place, longest.unwrap_or(place));
    }
    let [first, second, others @ ..] = &*edges else { return Ok(false) };
    let choices =
        others.iter().fold(1u64, |choices, edge| choices.saturating_mul(edge.count as u64 + 1));
    let determinant = cross(first.step, second.step);
    if choices > budget || determinant == 0 {
        return Ok(false);
    }
    let sign = determinant.signum();
    let is_count = |numerator: i128, edge: &Edge| {
        (0..=i128::from(edge.count) * determinant.abs()).contains(&(numerator * sign))
            && numerator % determinant == 0
    };
    // The first and the last choice are none and all, and the choices pair off as complements.
    let (mut taken, mut sum) = (Buf::<i64>::zeroed(ctx, others.len())?, (0, 0));
    for _ in 0..(choices - 1) / 2 {
        for (taken, edge) in taken.iter_mut().zip(others) {
            let change = if *taken < edge.count { 1 } else { -edge.count };
            *taken += change;
            sum = (sum.0 + change * edge.step.0, sum.1 + change * edge.step.1);
            if change > 0 {
                break;
            }
        }
        if is_count(cross(second.step, sum), first) && is_count(cross(sum, first.step), second) {
            return Ok(false);
        }
        ctx.tick(10)?;
    }
    Ok(true)
}
