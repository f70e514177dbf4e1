//! What a `no_std` archive must define. No input reaches it: every failure is an error value.

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    #[cfg(not(target_os = "none"))]
    {
        unsafe extern "C" {
            safe fn abort() -> !;
        }
        abort()
    }
    #[cfg(target_os = "none")]
    loop {
        core::hint::spin_loop();
    }
}

/// The unwind tables of the prebuilt `core` name this symbol, though nothing unwinds. Sealing makes
/// it local.
#[cfg(not(any(
    target_os = "none",
    target_os = "unknown",
    target_os = "wasi",
    target_env = "msvc",
    target_vendor = "apple",
)))]
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

// Apple's archive is not sealed, so there it is weak, and yields to another Rust library's.
#[cfg(target_vendor = "apple")]
core::arch::global_asm!(
    ".globl _rust_eh_personality",
    ".weak_definition _rust_eh_personality",
    ".p2align 2",
    "_rust_eh_personality: ret",
);
