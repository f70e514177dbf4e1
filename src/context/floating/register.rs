//! The floating-point control register of each CPU.
//!
//! No block here is `pure` or `nomem`, so each keeps its place among the calls around it.

pub(super) use cpu::IS_KNOWN;

/// The value of the register.
#[derive(Clone, Copy)]
pub(super) struct State(cpu::Word);

impl State {
    #[inline(always)]
    pub(super) fn read() -> Self {
        Self(cpu::read())
    }

    /// # Safety
    /// No Rust code does floating-point arithmetic while any but the default state is in force.
    #[inline(always)]
    pub(super) unsafe fn write(self) {
        // SAFETY: the value was read from the register, but for default control bits.
        unsafe { cpu::write(self.0) }
    }

    #[inline(always)]
    pub(super) fn is_default(self) -> bool {
        self.0 == self.with_defaults().0
    }

    /// Rounding to nearest, no traps and gradual underflow. The other bits stay.
    #[inline(always)]
    pub(super) fn with_defaults(self) -> Self {
        Self(self.0 & !cpu::CONTROL | cpu::DEFAULT)
    }
}

/// MXCSR. Rust does not use the x87 on x86-64, so its control word does not matter.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod cpu {
    use core::arch::asm;

    pub(super) type Word = u32;
    pub(crate) const IS_KNOWN: bool = true;
    /// DAZ (6), the exception masks (7 to 12), rounding (13 and 14) and FTZ (15).
    pub(super) const CONTROL: Word = 0xFFC0;
    pub(super) const DEFAULT: Word = 0x1F80;

    #[inline(always)]
    pub(super) fn read() -> Word {
        let mut word = 0;
        // SAFETY: it writes four bytes, to `word`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut word, options(nostack, preserves_flags)) };
        word
    }

    #[inline(always)]
    pub(super) unsafe fn write(word: Word) {
        // SAFETY: by the contract of `State::write`.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const word, options(nostack)) };
    }
}

/// FPCR.
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod cpu {
    use core::arch::asm;

    pub(super) type Word = u64;
    pub(crate) const IS_KNOWN: bool = true;
    /// Every bit, since the flags are in another register.
    pub(super) const CONTROL: Word = Word::MAX;
    pub(super) const DEFAULT: Word = 0;

    #[inline(always)]
    pub(super) fn read() -> Word {
        let word;
        // SAFETY: it changes nothing.
        unsafe { asm!("mrs {}, fpcr", out(reg) word, options(nostack, preserves_flags)) };
        word
    }

    #[inline(always)]
    pub(super) unsafe fn write(word: Word) {
        // SAFETY: by the contract of `State::write`.
        unsafe { asm!("msr fpcr, {}", in(reg) word, options(nostack)) };
    }
}

/// FPSCR.
#[cfg(all(target_arch = "arm", target_abi = "eabihf"))]
mod cpu {
    use core::arch::asm;

    pub(super) type Word = u32;
    pub(crate) const IS_KNOWN: bool = true;
    /// The traps (8 to 12 and 15), rounding (22 and 23), FZ (24), DN (25) and AHP (26).
    pub(super) const CONTROL: Word = 0x07C0_9F00;
    pub(super) const DEFAULT: Word = 0;

    #[inline(always)]
    pub(super) fn read() -> Word {
        let word;
        // SAFETY: it changes nothing.
        unsafe { asm!("vmrs {}, fpscr", out(reg) word, options(nostack, preserves_flags)) };
        word
    }

    #[inline(always)]
    pub(super) unsafe fn write(word: Word) {
        // SAFETY: by the contract of `State::write`.
        unsafe { asm!("vmsr fpscr, {}", in(reg) word, options(nostack)) };
    }
}

/// WebAssembly and software floating point have one state. Elsewhere it is left alone.
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon"),
    all(target_arch = "arm", target_abi = "eabihf"),
)))]
mod cpu {
    pub(super) type Word = u8;
    pub(crate) const IS_KNOWN: bool = false;
    pub(super) const CONTROL: Word = 0;
    pub(super) const DEFAULT: Word = 0;

    pub(super) fn read() -> Word {
        DEFAULT
    }

    pub(super) unsafe fn write(_: Word) {}
}
