//! Where text is written: a `String`, a buffer of fixed size, or a buffer and then the heap.

pub(crate) mod cursor;
pub(crate) mod pad;
#[allow(unsafe_code)]
pub(crate) mod scratch;

#[cfg(alloc)]
use alloc::string::String;

use self::cursor::Cursor;

/// Text that grows at its end. [`Cursor`] has the same methods as `const fn`s.
pub trait Sink {
    /// The bytes written so far.
    fn len(&self) -> usize;
    /// Appends `text`.
    fn push_str(&mut self, text: &str);
    /// Puts `text` before the byte at `at`.
    fn insert_str(&mut self, at: usize, text: &str);
    /// Keeps the first `len` bytes.
    fn truncate(&mut self, len: usize);
    /// What is written from `start` on.
    fn bytes_from(&self, start: usize) -> &[u8];

    /// Appends an ASCII character.
    #[inline]
    fn push_ascii(&mut self, byte: u8) {
        self.push_str(char::from(byte & 0x7F).encode_utf8(&mut [0]));
    }

    /// Whether some of the text did not fit, and was only counted.
    fn has_overflowed(&self) -> bool {
        false
    }

    /// [`bytes_from`](Self::bytes_from) as text.
    fn text_from(&self, start: usize) -> &str {
        core::str::from_utf8(self.bytes_from(start)).expect("a sink holds whole characters")
    }
}

#[cfg(alloc)]
impl Sink for String {
    #[inline]
    fn push_ascii(&mut self, byte: u8) {
        self.push(char::from(byte & 0x7F));
    }

    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn push_str(&mut self, text: &str) {
        self.push_str(text);
    }

    fn insert_str(&mut self, at: usize, text: &str) {
        self.insert_str(at, text);
    }

    fn truncate(&mut self, len: usize) {
        self.truncate(len);
    }

    #[inline]
    fn bytes_from(&self, start: usize) -> &[u8] {
        &self.as_bytes()[start..]
    }
}

impl Sink for Cursor<'_> {
    fn has_overflowed(&self) -> bool {
        self.has_overflowed()
    }

    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn push_str(&mut self, text: &str) {
        self.push_str(text);
    }

    fn insert_str(&mut self, at: usize, text: &str) {
        self.insert_str(at, text);
    }

    fn truncate(&mut self, len: usize) {
        self.truncate(len);
    }

    #[inline]
    fn bytes_from(&self, start: usize) -> &[u8] {
        self.bytes_from(start)
    }
}

/// `result` with a capacity of at most twice its length, or 64 bytes. Programs keep millions of
/// URIs, so every owned result passes here.
#[cfg(alloc)]
#[inline(always)]
pub(crate) fn fitted(result: String) -> String {
    if is_wasteful(result.len(), result.capacity()) {
        String::from(result.as_str())
    } else {
        result
    }
}

/// [`fitted`] for bytes.
#[cfg(alloc)]
#[inline]
pub(crate) fn fitted_bytes(mut result: alloc::vec::Vec<u8>) -> alloc::vec::Vec<u8> {
    if is_wasteful(result.len(), result.capacity()) {
        result.shrink_to_fit();
    }
    result
}

#[cfg(alloc)]
#[inline]
fn is_wasteful(len: usize, capacity: usize) -> bool {
    capacity > (2 * len).max(64)
}
