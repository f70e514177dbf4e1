//! Reading a list of roots.

use super::call::free;
use super::{pfact_int, pfact_roots};

/// The number of distinct roots.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_roots_len(roots: Option<&pfact_roots>) -> usize {
    roots.map_or(0, |roots| roots.len())
}

/// The signed numerator of root `i`; over GF(p), the root itself.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_roots_numerator(
    roots: Option<&pfact_roots>,
    i: usize,
) -> Option<&pfact_int> {
    Some(&roots?.get(i)?.numerator)
}

/// The positive denominator of root `i`, coprime to its numerator.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_roots_denominator(
    roots: Option<&pfact_roots>,
    i: usize,
) -> Option<&pfact_int> {
    Some(&roots?.get(i)?.denominator)
}

/// The multiplicity of root `i`.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_roots_multiplicity(roots: Option<&pfact_roots>, i: usize) -> usize {
    roots.and_then(|roots| roots.get(i)).map_or(0, |root| root.multiplicity)
}

/// Frees a list of roots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_roots_free(roots: *mut pfact_roots) {
    // SAFETY: the host gives up an object that it owns.
    unsafe { free(roots) }
}
