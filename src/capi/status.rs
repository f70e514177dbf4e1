//! Status numbers and the version.

use core::ffi::{c_char, c_int};

use crate::ErrorKind;

/// The outcome of a call. These numbers never change; later releases may add more.
#[repr(C)]
#[derive(Clone, Copy, PartialEq)]
pub enum pfact_status {
    /// Success.
    PFACT_OK = 0,
    /// The allocator, the buffer or the memory limit refused a request.
    PFACT_ERR_MEMORY = 1,
    /// The callback asked to stop.
    PFACT_ERR_INTERRUPTED = 2,
    /// A limit on work, degree, size or nesting was passed.
    PFACT_ERR_LIMIT = 3,
    /// The text is not a polynomial or an integer.
    PFACT_ERR_PARSE = 4,
    /// An argument breaks the function's preconditions.
    PFACT_ERR_ARGUMENT = 5,
    /// The request is valid, but this build or this CPU cannot serve it.
    PFACT_ERR_UNSUPPORTED = 6,
    /// A self-check failed. No result is given rather than a wrong one.
    PFACT_ERR_INTERNAL = 7,
    /// The result does not fit the output array or integer type.
    PFACT_ERR_RANGE = 8,
}

pub(super) use pfact_status::*;

impl From<ErrorKind> for pfact_status {
    fn from(kind: ErrorKind) -> Self {
        match kind {
            ErrorKind::Memory => PFACT_ERR_MEMORY,
            ErrorKind::Interrupted => PFACT_ERR_INTERRUPTED,
            ErrorKind::Limit => PFACT_ERR_LIMIT,
            ErrorKind::Parse => PFACT_ERR_PARSE,
            ErrorKind::Argument => PFACT_ERR_ARGUMENT,
            ErrorKind::Unsupported => PFACT_ERR_UNSUPPORTED,
            ErrorKind::Internal => PFACT_ERR_INTERNAL,
        }
    }
}

/// The library's version, as a static string like PFACT_VERSION.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// A static description of a status, for failures that leave no message. Never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_status_string(status: c_int) -> *const c_char {
    let texts = [
        c"success",
        c"out of memory",
        c"interrupted",
        c"a limit was passed",
        c"syntax error",
        c"invalid argument",
        c"unsupported",
        c"internal error",
        c"the result does not fit",
    ];
    texts.get(status as usize).unwrap_or(&c"unknown status").as_ptr()
}
