//! The switch between the host's floating-point state and the default one, which Rust assumes and
//! the exact kernels and the lattice's proofs need.
//!
//! The optimiser takes arithmetic to be pure, and would move it across a write to the control
//! register. It cannot move arithmetic into or out of a function that it cannot identify. So the
//! register is written only between calls of [`apart`], in frames that do no arithmetic.

mod register;

use core::cell::Cell;
use core::ptr;

use register::State;

/// Holds the host's state for as long as the default one is in force.
#[derive(Default)]
pub(super) struct Switch {
    host: Cell<Option<State>>,
}

impl Switch {
    /// Runs pfact's code in the default state, and then gives the host its own back.
    #[inline]
    pub(super) fn as_pfact<T>(&self, run: impl FnOnce() -> T) -> T {
        // One entry point may use another. The outer one has the host's state.
        let _exit = self.host.get().is_none().then(|| {
            self.take_over();
            OnExit(|| self.hand_back())
        });
        apart(run)
    }

    /// Runs the host's allocator or callback in the host's state. A change that it makes to that
    /// state is the host's own, and is in force again when the call returns.
    #[inline]
    pub(super) fn as_host<T>(&self, run: impl FnOnce() -> T) -> T {
        apart(|| {
            // Outside a call, as when an object is freed, the state is the host's already.
            let _exit = self.host.get().is_some().then(|| {
                self.hand_back();
                OnExit(|| self.take_over())
            });
            apart(run)
        })
    }

    #[inline]
    fn take_over(&self) {
        let host = State::read();
        self.host.set(Some(host));
        if !host.is_default() {
            // SAFETY: this is the state that Rust assumes.
            unsafe { host.with_defaults().write() };
        }
    }

    #[inline]
    fn hand_back(&self) {
        if let Some(host) = self.host.take().filter(|host| !host.is_default()) {
            // SAFETY: only the host's own code does arithmetic before the next `take_over`.
            unsafe { host.write() };
        }
    }
}

/// Whether arithmetic rounds to nearest. It may not on a CPU whose register is not known here.
#[inline]
pub(super) fn rounds_to_nearest() -> bool {
    register::IS_KNOWN || {
        let tiny = core::hint::black_box(f64::EPSILON / 8.0);
        1.0 + tiny == 1.0 - tiny
    }
}

/// Calls `run` through a pointer of which the optimiser may assume nothing.
#[inline(always)]
fn apart<T, F: FnOnce() -> T>(run: F) -> T {
    let call: fn(F) -> T = |run| run();
    // SAFETY: a reference is valid for reading.
    unsafe { ptr::read_volatile(&call)(run) }
}

/// Acts on a return and on a panic, which a callback written in Rust may raise.
struct OnExit<F: Fn()>(F);

impl<F: Fn()> Drop for OnExit<F> {
    #[inline]
    fn drop(&mut self) {
        self.0();
    }
}
