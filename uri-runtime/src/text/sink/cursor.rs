//! Writes text into a buffer of fixed size. Unlike a `String`, this works in a `const fn`.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;

use crate::text::{Error, ErrorKind, attempt, check_len};

/// A buffer, and the number of bytes that have been written to it.
///
/// Writing never fails, so the code that writes needs no error handling. Text that does not fit is
/// dropped but still counted, and `finish` then reports that the buffer was too small.
#[derive(Debug)]
pub struct Cursor<'a> {
    bytes: &'a mut [u8],
    len: usize,
}

impl<'a> Cursor<'a> {
    /// Starts at the beginning of `bytes`.
    #[inline]
    pub const fn new(bytes: &'a mut [u8]) -> Cursor<'a> {
        Cursor { bytes, len: 0 }
    }

    #[inline]
    pub(crate) const fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) const fn has_overflowed(&self) -> bool {
        self.len > self.bytes.len()
    }

    #[inline]
    pub(crate) const fn push_str(&mut self, text: &str) {
        self.push_bytes(text.as_bytes());
    }

    #[inline]
    pub(crate) const fn push_bytes(&mut self, bytes: &[u8]) {
        let start = self.len;
        let len = bytes.len();
        if let Some((_, rest)) = self.bytes.split_at_mut_checked(start)
            && let Some((place, _)) = rest.split_at_mut_checked(len)
        {
            place.copy_from_slice(bytes);
            self.len = start + len;
        } else {
            self.len = start.saturating_add(len);
        }
    }

    /// Returns the bytes written so far, or nothing after an overflow.
    #[inline]
    pub(crate) const fn as_bytes(&self) -> &[u8] {
        if self.has_overflowed() { &[] } else { self.bytes.split_at(self.len).0 }
    }

    /// Inserts `text` at the offset `at`, and moves the later bytes back.
    pub(crate) const fn insert_str(&mut self, at: usize, text: &str) {
        let end = self.len;
        self.push_str(text);
        // Reversing each part and then both together swaps the parts without a second buffer:
        // `abcXY` becomes `cbaYX`, and then `XYabc`.
        self.reverse(at, end);
        self.reverse(end, self.len);
        self.reverse(at, self.len);
    }

    pub(crate) const fn reverse(&mut self, mut start: usize, mut end: usize) {
        while start + 1 < end && !self.has_overflowed() {
            end -= 1;
            self.bytes.swap(start, end);
            start += 1;
        }
    }

    /// Returns the text that was written, or `BufferTooSmall` if some of it did not fit.
    #[inline]
    pub(crate) const fn finish(self) -> Result<&'a str, Error> {
        if self.has_overflowed() {
            return Err(Error::new(ErrorKind::BufferTooSmall));
        }
        attempt!(check_len(self.len));
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => Ok(text),
            Err(_) => Err(Error::new(ErrorKind::InvalidUtf8)),
        }
    }
}

/// Runs code that writes to a [`Cursor`], and returns what it wrote as a `String`. The allocation
/// of `out`, which must be empty, is reused. `write` must write at most `room` bytes.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn with_cursor<R>(
    out: String,
    room: usize,
    write: impl FnOnce(&mut Cursor<'_>) -> R,
) -> (String, R) {
    let mut bytes = out.into_bytes();
    bytes.resize(room, 0);
    let mut cursor = Cursor::new(&mut bytes);
    let outcome = write(&mut cursor);
    let len = cursor.len;
    assert!(len <= room);
    bytes.truncate(len);
    let Ok(text) = String::from_utf8(bytes) else { panic!("a sink holds whole characters") };
    (text, outcome)
}

impl fmt::Write for Cursor<'_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}
