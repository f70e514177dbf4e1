//! GF(2), multi-limb GF(p) and GF(p^n), as polynomial rings.
