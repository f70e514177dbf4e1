//! The transform primes and their constants, all computed at compile time.

pub(crate) const MAX_PRIMES: usize = 4;

/// Every prime is 1 modulo 3 * 2^MAX_LOG. A spectrum of that length would take 8 TiB a prime.
pub(crate) const MAX_LOG: u32 = 40;

/// Twiddles kept in the library's image; they serve rows of twice as many points.
pub(super) const STORED_TWIDDLES: usize = 128;

/// Each is made from an element that is neither a square nor a cube.
pub(super) static PRIMES: [Prime; MAX_PRIMES] =
    [Prime::new(0, 11), Prime::new(1, 11), Prime::new(2, 13), Prime::new(3, 7)];

/// The first k of these have a product above 2^(50k - 1).
pub(crate) const MODULI: [u64; MAX_PRIMES] =
    [0x3_f000_0000_0001, 0x3_cf00_0000_0001, 0x3_a500_0000_0001, 0x3_a200_0000_0001];

pub(super) struct Prime {
    pub(super) value: u64,
    /// 1 / value modulo 2^64.
    pub(super) word_inverse: u64,
    #[cfg(target_arch = "x86_64")]
    pub(super) reciprocal: f64,
    /// 2^128 modulo the prime.
    pub(super) radix_squared: u64,
    /// The inverse of the product of the earlier primes.
    pub(super) garner_scale: u64,
    /// Constants in Montgomery's form, for the portable kernels.
    pub(super) montgomery: Constants,
    /// Constants as the bits of doubles of least magnitude, for the vector kernels.
    #[cfg(target_arch = "x86_64")]
    pub(super) float: Constants,
}

pub(super) struct Constants {
    /// Entry k is a root of unity of order 2^(k + 2), and the square of entry k + 1.
    pub(super) roots: [u64; MAX_LOG as usize - 1],
    /// Entry j is the product of the `roots[k]` for which j has bit k.
    pub(super) twiddles: [u64; STORED_TWIDDLES],
    pub(super) cube_root: u64,
    /// Entry j is `garner_scale` times the product of the first j primes.
    pub(super) garner: [u64; MAX_PRIMES - 1],
}

const fn mul(a: u64, b: u64, p: u64) -> u64 {
    (a as u128 * b as u128 % p as u128) as u64
}

const fn pow(base: u64, exponent: u64, p: u64) -> u64 {
    if exponent == 0 {
        return 1;
    }
    let even = pow(mul(base, base, p), exponent / 2, p);
    if exponent % 2 == 1 { mul(even, base, p) } else { even }
}

/// The product of the first `count` primes modulo `p`.
const fn leading_product(count: usize, p: u64) -> u64 {
    if count == 0 { 1 } else { mul(leading_product(count - 1, p), MODULI[count - 1], p) }
}

/// The double of least magnitude that is congruent to the residue `x`.
pub(super) const fn centred(x: u64, p: u64) -> f64 {
    (x as i64 - if x > p / 2 { p as i64 } else { 0 }) as f64
}

const fn encode(x: u64, p: u64, float: bool) -> u64 {
    if float { centred(x, p).to_bits() } else { (((x as u128) << 64) % p as u128) as u64 }
}

impl Prime {
    const fn new(index: usize, generator: u64) -> Self {
        let p = MODULI[index];
        let garner_scale = pow(leading_product(index, p), p - 2, p);
        Self {
            value: p,
            // (p - 1)^2 is a multiple of 2^64.
            word_inverse: 2u64.wrapping_sub(p),
            #[cfg(target_arch = "x86_64")]
            reciprocal: 1.0 / p as f64,
            radix_squared: pow(2, 128, p),
            garner_scale,
            montgomery: Constants::new(p, generator, garner_scale, false),
            #[cfg(target_arch = "x86_64")]
            float: Constants::new(p, generator, garner_scale, true),
        }
    }
}

impl Constants {
    const fn new(p: u64, generator: u64, garner_scale: u64, float: bool) -> Self {
        let mut constants = Self {
            roots: [0; MAX_LOG as usize - 1],
            twiddles: [encode(1, p, float); STORED_TWIDDLES],
            cube_root: encode(pow(generator, (p - 1) / 3, p), p, float),
            garner: [0; MAX_PRIMES - 1],
        };
        let mut k = 0;
        while k < constants.roots.len() {
            constants.roots[k] = encode(pow(generator, (p - 1) >> (k + 2), p), p, float);
            k += 1;
        }
        let mut plain = [1; STORED_TWIDDLES];
        let mut j = 1;
        while j < STORED_TWIDDLES {
            let root = pow(generator, (p - 1) >> (j.ilog2() + 2), p);
            plain[j] = mul(plain[j - (1 << j.ilog2())], root, p);
            constants.twiddles[j] = encode(plain[j], p, float);
            j += 1;
        }
        let mut j = 0;
        while j < constants.garner.len() {
            constants.garner[j] = encode(mul(garner_scale, leading_product(j, p), p), p, float);
            j += 1;
        }
        constants
    }
}
