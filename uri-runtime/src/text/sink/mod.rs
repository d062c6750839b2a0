//! The places that text is written to. Besides `String`, there is `Cursor`, a fixed buffer for a
//! `const fn`, and `Scratch`, a buffer whose text can move to the heap.

pub(crate) mod cursor;
pub(crate) mod pad;
#[allow(unsafe_code)]
pub(crate) mod scratch;

#[cfg(feature = "alloc")]
use alloc::string::String;

/// What the encoder can append to: a `String` or a `Scratch`.
pub(crate) trait Sink {
    /// The bytes written so far.
    fn len(&self) -> usize;
    fn push_str(&mut self, text: &str);
    fn push_ascii(&mut self, byte: u8);
}

#[cfg(feature = "alloc")]
impl Sink for String {
    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn push_str(&mut self, text: &str) {
        self.push_str(text);
    }

    #[inline]
    fn push_ascii(&mut self, byte: u8) {
        self.push(char::from(byte & 0x7F));
    }
}

/// Returns `result`, copied if it wastes memory: its capacity may be twice its length, or 64 bytes.
/// Programs keep millions of URIs, so every owned result goes through this function.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn compacted(result: String) -> String {
    if is_wasteful(result.len(), result.capacity()) {
        String::from(result.as_str())
    } else {
        result
    }
}

/// [`compacted`] for bytes.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn compacted_bytes(mut result: alloc::vec::Vec<u8>) -> alloc::vec::Vec<u8> {
    if is_wasteful(result.len(), result.capacity()) {
        result.shrink_to_fit();
    }
    result
}

#[inline]
fn is_wasteful(len: usize, capacity: usize) -> bool {
    capacity > (2 * len).max(64)
}
