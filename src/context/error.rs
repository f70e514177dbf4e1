//! The kinds of failure, and the bounded text that names a cause.

use core::fmt;

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
// A whole word, so that a `Result` of a word or of a buffer is returned in registers.
#[repr(usize)]
pub enum ErrorKind {
    /// The allocator, the buffer or the memory limit refused a request.
    Memory,
    /// The host's callback asked to stop.
    Interrupted,
    /// A limit on work, degree, size or nesting was passed.
    Limit,
    /// The text is not a polynomial or an integer.
    Parse,
    /// An argument breaks the function's preconditions.
    Argument,
    /// The request is valid, but this build or this CPU cannot serve it.
    Unsupported,
    /// A self-check failed. No result is given rather than a wrong one.
    Internal,
}

/// The kernel's errors are one word; the context holds their text.
pub(crate) type Result<T> = core::result::Result<T, ErrorKind>;

const CAPACITY: usize = 240;

/// Text that is cut at a character when it is too long, and always ends in a NUL for C.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Message(heapless::String<CAPACITY>);

impl Message {
    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    pub(crate) fn as_str(&self) -> &str {
        self.0.strip_suffix('\0').unwrap_or("")
    }

    #[cfg(feature = "capi")]
    pub(crate) fn as_c_str(&self) -> &core::ffi::CStr {
        core::ffi::CStr::from_bytes_until_nul(self.0.as_bytes()).unwrap_or(c"")
    }
}

impl fmt::Write for Message {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.pop();
        for letter in text.chars().map(|letter| if letter == '\0' { '\u{fffd}' } else { letter }) {
            if self.0.len() + letter.len_utf8() >= CAPACITY {
                break;
            }
            self.0.push(letter).map_err(|_| fmt::Error)?;
        }
        self.0.push('\0').map_err(|_| fmt::Error)
    }
}
