//! Collects a text of unknown length in a buffer, so that it can be allocated once and without
//! spare room.
//!
//! The pieces of a URI are a few bytes each, and a call of `memcpy` or of the vector code costs
//! more than such a piece does. So short pieces are written in place, which makes `format_uri!` a
//! third faster.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;
use core::mem::MaybeUninit;

use super::Sink;
use crate::text::known::digits;
use crate::text::percent::push_encoded;
use crate::text::vector::encode::ESCAPES;
use crate::text::{Error, ErrorKind, IS_SMALL, MAX_LEN, Set, check_len};

type Buffer = [MaybeUninit<u8>];

/// A buffer for the stack. Nearly every URI is shorter.
pub(crate) const ON_STACK: [MaybeUninit<u8>; 384] = [MaybeUninit::uninit(); 384];

/// The longest text that is encoded byte by byte.
const SHORT: usize = 24;

/// The digits of each number below 100.
static PAIRS: [[u8; 2]; 100] = {
    let mut pairs = [[0; 2]; 100];
    let mut number = 0;
    while number < 100 {
        pairs[number as usize] = [b'0' + number / 10, b'0' + number % 10];
        number += 1;
    }
    pairs
};

/// A text that stays in a buffer while it fits there. After that it moves to the heap, or is only
/// counted.
///
/// If `len` is at most the length of the buffer, the first `len` bytes of the buffer are UTF-8.
/// Only this file changes the two, and it never writes a byte that is not initialized.
pub(crate) struct Scratch<'b> {
    buffer: &'b mut Buffer,
    len: usize,
    /// The whole text once it has left the buffer. `None` if the heap must not be used, or if the
    /// text is too long.
    #[cfg(feature = "alloc")]
    heap: Option<String>,
    /// The length above which the text is dropped.
    limit: usize,
}

impl<'b> Scratch<'b> {
    /// A text that must fit `buffer`.
    #[inline]
    pub(crate) fn fixed(buffer: &'b mut [u8]) -> Scratch<'b> {
        Scratch {
            // SAFETY: the layout is the same, and the bytes stay initialized.
            buffer: unsafe { &mut *(core::ptr::from_mut(buffer) as *mut Buffer) },
            len: 0,
            #[cfg(feature = "alloc")]
            heap: None,
            limit: MAX_LEN,
        }
    }

    /// A text of up to [`MAX_LEN`] bytes.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn growing(buffer: &'b mut Buffer) -> Scratch<'b> {
        Scratch { buffer, len: 0, heap: Some(String::new()), limit: MAX_LEN }
    }

    /// A text of any length, for a caller that cannot return an error.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn unlimited(buffer: &'b mut Buffer) -> Scratch<'b> {
        Scratch { limit: usize::MAX, ..Scratch::growing(buffer) }
    }

    /// The text so far. It is empty after an overflow.
    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        match self.buffer.get(..self.len) {
            // SAFETY: the first `len` bytes are UTF-8.
            Some(bytes) => unsafe { assume_text(bytes) },
            #[cfg(feature = "alloc")]
            None => self.heap.as_deref().unwrap_or(""),
            #[cfg(not(feature = "alloc"))]
            None => "",
        }
    }

    /// Gives up a text that was made by [`fixed`](Self::fixed).
    pub(crate) fn into_str(self) -> Result<&'b str, Error> {
        check_len(self.len)?;
        let bytes = self.buffer.get(..self.len).ok_or(Error::new(ErrorKind::BufferTooSmall))?;
        // SAFETY: the first `len` bytes are UTF-8.
        Ok(unsafe { assume_text(bytes) })
    }

    /// Gives up a text that was made by [`growing`](Self::growing).
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn into_string(self) -> Result<String, Error> {
        if self.len <= self.buffer.len() {
            return Ok(String::from(self.as_str()));
        }
        self.heap.ok_or(Error::new(ErrorKind::TooLong))
    }

    /// The next `len` bytes of the buffer, if it has that many.
    #[inline(always)]
    fn room(&mut self, len: usize) -> Option<&mut Buffer> {
        self.buffer.get_mut(self.len..)?.get_mut(..len)
    }

    /// Appends the digits of `number`.
    #[inline(always)]
    pub(crate) fn push_number(&mut self, mut number: u64) {
        let len = number.checked_ilog10().unwrap_or(0) as usize + 1;
        let Some(room) = self.room(len) else { return self.spill(digits(number, &mut [0; 20])) };
        // Two digits at a time halve the divisions.
        let (odd, pairs) = room.as_rchunks_mut::<2>();
        for pair in pairs.iter_mut().rev() {
            *pair = PAIRS[(number % 100) as usize].map(MaybeUninit::new);
            number /= 100;
        }
        if let [first] = odd {
            first.write(PAIRS[number as usize][1]);
        }
        self.len += len;
    }

    /// Appends `text`, with an escape for each byte that `set` does not hold.
    #[inline(always)]
    pub(crate) fn push_encoded(&mut self, text: &str, set: &Set) {
        // Most values need no escape, and the vector tells that without a loop whose end the
        // processor must guess. That gains a quarter on a path with three names.
        if set.holds_all(text) {
            return self.push_str(text);
        }
        if text.len() > SHORT {
            return self.push_long_encoded(text, set);
        }
        let Some(room) = self.room(3 * SHORT + 1) else { return self.push_long_encoded(text, set) };
        let mut len = 0;
        for &byte in text.as_bytes() {
            // Each round writes four bytes, so that there is no branch to guess, and the next round
            // overwrites what was too much. The text stays UTF-8, since a set holds only ASCII.
            let is_kept = set.contains(byte);
            let escape = u32::from_le_bytes(ESCAPES[usize::from(byte)]);
            let word = core::hint::select_unpredictable(is_kept, u32::from(byte), escape);
            copy_first::<4>(&mut room[len..], &word.to_le_bytes());
            len += if is_kept { 1 } else { 3 };
        }
        self.len += len;
    }

    /// [`push_encoded`](Self::push_encoded) for a text of any length.
    pub(crate) fn push_long_encoded(&mut self, text: &str, set: &Set) {
        // Escapes would only make it longer still.
        if self.len.saturating_add(text.len()) > self.limit {
            return self.spill(text);
        }
        push_encoded(self, text, set, false);
    }

    /// Whether the text has grown beyond its limit, so that nothing more need be written.
    #[inline]
    pub(crate) fn is_too_long(&self) -> bool {
        self.len > self.limit
    }

    /// Appends a text that does not fit the buffer. If that makes the whole too long, the whole is
    /// dropped, and only counted from then on.
    #[cold]
    fn spill(&mut self, text: &str) {
        let len = self.len.saturating_add(text.len());
        if len > self.limit {
            // Even a buffer that is larger still must not be taken to hold the text.
            self.buffer = &mut [];
        }
        #[cfg(feature = "alloc")]
        let heap = self.heap.take();
        #[cfg(feature = "alloc")]
        if len <= self.limit
            && let Some(mut heap) = heap
        {
            heap.push_str(self.as_str());
            heap.push_str(text);
            // Without a buffer, the text stays on the heap even if it is truncated.
            self.buffer = &mut [];
            self.heap = Some(heap);
        }
        self.len = len;
    }
}

/// # Safety
///
/// `bytes` must be initialized, and be UTF-8.
#[inline]
unsafe fn assume_text(bytes: &Buffer) -> &str {
    // SAFETY: the caller promises both.
    let text = unsafe { &*(core::ptr::from_ref(bytes) as *const str) };
    debug_assert!(core::str::from_utf8(text.as_bytes()).is_ok());
    text
}

fn as_buffer(bytes: &[u8]) -> &Buffer {
    // SAFETY: the layout is the same, and nothing can be written through the result.
    unsafe { &*(core::ptr::from_ref(bytes) as *const Buffer) }
}

#[inline(always)]
fn copy_first<const N: usize>(to: &mut Buffer, from: &[u8]) {
    to[..N].copy_from_slice(as_buffer(&from[..N]));
}

/// Copies a text of `N` to `2 * N` bytes, by two copies of a fixed length that overlap.
#[inline(always)]
fn copy_both_ends<const N: usize>(to: &mut Buffer, from: &[u8]) {
    copy_first::<N>(to, from);
    copy_first::<N>(&mut to[from.len() - N..], &from[from.len() - N..]);
}

impl Sink for Scratch<'_> {
    #[inline]
    fn len(&self) -> usize {
        self.len
    }

    #[cfg_attr(not(const_uri_small), inline(always))]
    fn push_str(&mut self, text: &str) {
        let from = text.as_bytes();
        let len = text.len();
        let Some(to) = self.room(len) else { return self.spill(text) };
        match len {
            _ if IS_SMALL || len == 0 || len > 64 => to.copy_from_slice(as_buffer(from)),
            32.. => copy_both_ends::<32>(to, from),
            16.. => copy_both_ends::<16>(to, from),
            8.. => copy_both_ends::<8>(to, from),
            4.. => copy_both_ends::<4>(to, from),
            2.. => copy_both_ends::<2>(to, from),
            _ => copy_first::<1>(to, from),
        }
        self.len += len;
    }

    #[inline]
    fn push_ascii(&mut self, byte: u8) {
        let byte = [MaybeUninit::new(byte & 0x7F)];
        // SAFETY: an ASCII byte is UTF-8.
        self.push_str(unsafe { assume_text(&byte) });
    }
}

impl Scratch<'_> {
    #[cold]
    pub(crate) fn insert_str(&mut self, at: usize, text: &str) {
        assert!(self.has_overflowed() || self.as_str().is_char_boundary(at));
        let end = self.len;
        self.push_str(text);
        if let Some(bytes) = self.buffer.get_mut(..self.len) {
            bytes.copy_within(at..end, at + text.len());
            bytes[at..at + text.len()].copy_from_slice(as_buffer(text.as_bytes()));
        } else {
            #[cfg(feature = "alloc")]
            if let Some(heap) = &mut self.heap {
                heap.truncate(end);
                heap.insert_str(at, text);
            }
        }
    }

    /// Removes the ASCII character at `at`.
    #[cold]
    pub(crate) fn remove_ascii(&mut self, at: usize) {
        if self.has_overflowed() {
            return;
        }
        assert!(self.as_str().as_bytes()[at].is_ascii());
        match self.buffer.get_mut(..self.len) {
            Some(bytes) => bytes.copy_within(at + 1.., at),
            #[cfg(feature = "alloc")]
            None => _ = self.heap.as_mut().map(|heap| heap.remove(at)),
            #[cfg(not(feature = "alloc"))]
            None => {}
        }
        self.len -= 1;
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        if !self.has_overflowed() {
            assert!(self.as_str().is_char_boundary(len));
            self.len = len;
            #[cfg(feature = "alloc")]
            if let Some(heap) = &mut self.heap {
                heap.truncate(len);
            }
        }
    }

    /// What is written from `start` on. It is empty after an overflow.
    #[inline]
    pub(crate) fn bytes_from(&self, start: usize) -> &[u8] {
        if self.has_overflowed() { &[] } else { &self.as_str().as_bytes()[start..] }
    }

    /// Whether some of the text did not fit, and was only counted.
    pub(crate) fn has_overflowed(&self) -> bool {
        self.as_str().len() < self.len
    }

    pub(crate) fn text_from(&self, start: usize) -> &str {
        if self.has_overflowed() { "" } else { &self.as_str()[start..] }
    }
}

impl fmt::Write for Scratch<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        if self.is_too_long() { Err(fmt::Error) } else { Ok(()) }
    }
}
