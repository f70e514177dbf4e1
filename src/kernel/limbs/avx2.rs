//! Carry chains on `mulx` and `adc`, four limbs a turn. They are assembly because the compiler
//! does not keep a carry in the flags across a product or a loop. Limbs must have 64 bits.

use core::arch::asm;

use crypto_bigint::Word;

/// The number of 64-bit words that both slices hold.
#[inline(always)]
fn shared_words(a: &[Word], b: &[Word]) -> usize {
    size_of_val(a).min(size_of_val(b)) / 8
}

/// `dec`, `lea` and `jrcxz` leave the carry flag alone.
macro_rules! flag_chain {
    ($name:ident, $operation:literal) => {
        #[inline]
        #[target_feature(enable = "bmi2")]
        pub(super) fn $name(out: &mut [Word], a: &[Word]) -> bool {
            let len = shared_words(out, a);
            let carry: u8;
            // SAFETY: the loops touch the first `len` words of each slice.
            unsafe {
                asm!(
                    "test {singles}, {singles}",
                    "jz 3f",
                    "2:",
                    flag_chain!(@limb $operation, 0),
                    "lea {a}, [{a} + 8]", "lea {out}, [{out} + 8]", "dec {singles}", "jnz 2b",
                    "3:",
                    "jrcxz 5f",
                    "4:",
                    flag_chain!(@limb $operation, 0),
                    flag_chain!(@limb $operation, 8),
                    flag_chain!(@limb $operation, 16),
                    flag_chain!(@limb $operation, 24),
                    "lea {a}, [{a} + 32]", "lea {out}, [{out} + 32]", "dec rcx", "jnz 4b",
                    "5:",
                    "setc {carry}",
                    out = inout(reg) out.as_mut_ptr() => _,
                    a = inout(reg) a.as_ptr() => _,
                    singles = inout(reg) len % 4 => _,
                    limb = out(reg) _,
                    carry = out(reg_byte) carry,
                    inout("rcx") len / 4 => _,
                    options(nostack),
                );
            }
            carry != 0
        }
    };
    (@limb $operation:literal, $at:literal) => {
        concat!(
            "mov {limb}, [{out} + ", $at, "]\n",
            $operation, " {limb}, [{a} + ", $at, "]\n",
            "mov [{out} + ", $at, "], {limb}",
        )
    };
}

flag_chain!(add, "adc");
flag_chain!(sub, "sbb");

/// A loop over `a * factor`. `$one` stores the product `h3:l0` plus `carry`, and `$four` the
/// products `h0:l0` to `h3:l3` plus `carry`; both leave the next carry in `h3`.
macro_rules! product_chain {
    ($name:ident, [$($one:literal),*], [$($four:literal),*]) => {
        #[inline]
        #[target_feature(enable = "bmi2")]
        pub(super) fn $name(out: &mut [Word], a: &[Word], factor: Word) -> Word {
            let mut carry = 0u64;
            // SAFETY: the loops touch the words that both slices hold, and the CPU has `mulx`.
            unsafe {
                asm!(
                    "test {len}, 3",
                    "jz 3f",
                    "2:",
                    "mulx {h3}, {l0}, [{a}]",
                    $($one,)*
                    "mov {carry}, {h3}",
                    "add {a}, 8", "add {out}, 8", "dec {len}", "test {len}, 3", "jnz 2b",
                    "3:",
                    "shr {len}, 2",
                    "jz 5f",
                    "4:",
                    "mulx {h0}, {l0}, [{a}]",
                    "mulx {h1}, {l1}, [{a} + 8]",
                    "mulx {h2}, {l2}, [{a} + 16]",
                    "mulx {h3}, {l3}, [{a} + 24]",
                    $($four,)*
                    "mov {carry}, {h3}",
                    "add {a}, 32", "add {out}, 32", "dec {len}", "jnz 4b",
                    "5:",
                    len = inout(reg) shared_words(out, a) => _,
                    out = inout(reg) out.as_mut_ptr() => _,
                    a = inout(reg) a.as_ptr() => _,
                    carry = inout(reg) carry,
                    l0 = out(reg) _, l1 = out(reg) _, l2 = out(reg) _, l3 = out(reg) _,
                    h0 = out(reg) _, h1 = out(reg) _, h2 = out(reg) _, h3 = out(reg) _,
                    in("rdx") factor,
                    options(nostack),
                );
            }
            carry as Word
        }
    };
}

product_chain!(
    mul_limb,
    ["add {l0}, {carry}; adc {h3}, 0; mov [{out}], {l0}"],
    [
        "add {l0}, {carry}; adc {l1}, {h0}; adc {l2}, {h1}; adc {l3}, {h2}; adc {h3}, 0",
        "mov [{out}], {l0}; mov [{out} + 8], {l1}; mov [{out} + 16], {l2}; mov [{out} + 24], {l3}"
    ]
);

product_chain!(
    add_mul,
    ["add {l0}, [{out}]; adc {h3}, 0", "add {l0}, {carry}; adc {h3}, 0; mov [{out}], {l0}"],
    [
        "add {l0}, [{out}]; adc {l1}, [{out} + 8]; adc {l2}, [{out} + 16]; adc {l3}, [{out} + 24]",
        "adc {h3}, 0",
        "add {l0}, {carry}; adc {l1}, {h0}; adc {l2}, {h1}; adc {l3}, {h2}; adc {h3}, 0",
        "mov [{out}], {l0}; mov [{out} + 8], {l1}; mov [{out} + 16], {l2}; mov [{out} + 24], {l3}"
    ]
);

product_chain!(
    sub_mul,
    ["add {l0}, {carry}; adc {h3}, 0; sub [{out}], {l0}; adc {h3}, 0"],
    [
        "add {l0}, {carry}; adc {l1}, {h0}; adc {l2}, {h1}; adc {l3}, {h2}; adc {h3}, 0",
        "mov {h0}, [{out}]; sub {h0}, {l0}; mov [{out}], {h0}",
        "mov {h0}, [{out} + 8]; sbb {h0}, {l1}; mov [{out} + 8], {h0}",
        "mov {h0}, [{out} + 16]; sbb {h0}, {l2}; mov [{out} + 16], {h0}",
        "mov {h0}, [{out} + 24]; sbb {h0}, {l3}; mov [{out} + 24], {h0}",
        "adc {h3}, 0"
    ]
);

#[target_feature(enable = "bmi2")]
pub(super) fn mul(product: &mut [Word], a: &[Word], b: &[Word]) {
    let Some(&first) = b.first() else { return product.fill(0) };
    product[a.len()] = mul_limb(product, a, first);
    for (row, &factor) in b.iter().enumerate().skip(1) {
        let (sum, top) = product[row..=row + a.len()].split_at_mut(a.len());
        top[0] = add_mul(sum, a, factor);
    }
}
