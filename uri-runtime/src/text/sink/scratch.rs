//! Collects a text of unknown length in a buffer, usually on the stack. The result can then be
//! allocated once, at exactly its length.
//!
//! The pieces of a URI are a few bytes each, and a call of `memcpy` costs more than copying such a
//! piece does. So short pieces are written by copies of a fixed size, which makes `format_uri!` a
//! third faster.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;
use core::mem::MaybeUninit;

use super::Sink;
use crate::text::digits::{GROUP, Group, digits};
use crate::text::percent::push_encoded;
use crate::text::vector::backend::{Backend, Job};
use crate::text::vector::word::encode_word;
use crate::text::{Error, ErrorKind, IS_SMALL, MAX_LEN, Set, check_len, vector};

type Buffer = [MaybeUninit<u8>];

/// A buffer for the stack. Nearly every URI is shorter.
pub(crate) const ON_STACK: [MaybeUninit<u8>; 384] = [MaybeUninit::uninit(); 384];

/// A growing text. It stays in a buffer while there is room. After that it either moves to the
/// heap, or *overflows*: its bytes are dropped, and only its length is still counted.
///
/// # Invariant
///
/// If `len` is at most the length of the buffer, the first `len` bytes of the buffer are UTF-8.
/// Only this file changes those two fields. It never writes an uninitialized byte, so a caller's
/// `&mut [u8]` stays initialized.
pub(crate) struct Scratch<'b> {
    buffer: &'b mut Buffer,
    len: usize,
    /// The whole text once it has left the buffer. `None` if the heap must not be used, or if the
    /// text is too long.
    #[cfg(feature = "alloc")]
    heap: Option<String>,
    /// The text overflows if it gets longer than this, even if there is room.
    limit: usize,
}

impl<'b> Scratch<'b> {
    /// Starts a text that never uses the heap, and overflows if `buffer` is too small.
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

    /// Starts a text that moves to the heap if needed, and overflows above [`MAX_LEN`] bytes.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn growing(buffer: &'b mut Buffer) -> Scratch<'b> {
        Scratch { buffer, len: 0, heap: Some(String::new()), limit: MAX_LEN }
    }

    /// Starts a text that never overflows, for a caller that cannot return an error.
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

    /// Returns the finished text of a `Scratch` that was made by [`fixed`](Self::fixed).
    pub(crate) fn into_str(self) -> Result<&'b str, Error> {
        check_len(self.len)?;
        let bytes = self.buffer.get(..self.len).ok_or(Error::new(ErrorKind::BufferTooSmall))?;
        // SAFETY: the first `len` bytes are UTF-8.
        Ok(unsafe { assume_text(bytes) })
    }

    /// Returns the finished text of a `Scratch` that was made by [`growing`](Self::growing).
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn into_string(self) -> Result<String, Error> {
        if self.len <= self.buffer.len() {
            return Ok(String::from(self.as_str()));
        }
        self.heap.ok_or(Error::new(ErrorKind::TooLong))
    }

    /// Starts a [`Batch`] at the end of the text.
    #[inline(always)]
    pub(crate) fn batch(&mut self) -> Batch<'_> {
        Batch { buffer: self.buffer, len: self.len, committed_len: &mut self.len }
    }

    /// Appends the decimal digits of `number`.
    #[cfg_attr(not(const_uri_small), inline(always))]
    pub(crate) fn push_number(&mut self, number: u64) {
        let mut batch = self.batch();
        match batch.push_small_number(number) {
            Some(()) => batch.commit(),
            None => self.push_any_number(number),
        }
    }

    /// The part of [`push_number`](Self::push_number) for more than eight digits, or for a buffer
    /// that is nearly full.
    #[inline(never)]
    fn push_any_number(&mut self, number: u64) {
        let mut batch = self.batch();
        match batch.push_number(number) {
            Some(()) => batch.commit(),
            None => self.push_str(digits(number, &mut [0; 20])),
        }
    }

    /// Appends `text`, with an escape for each byte that is not in `set`.
    #[inline]
    pub(crate) fn push_encoded(&mut self, text: &str, set: &Set) {
        struct PushWord<'a, 'b>(&'a mut Scratch<'b>, &'a str, &'a Set);

        impl Job for PushWord<'_, '_> {
            type Output = Option<()>;

            #[inline(always)]
            fn run<B: Backend>(self, backend: B) -> Option<()> {
                let PushWord(out, text, set) = self;
                let mut batch = out.batch();
                batch.push_word(backend, text, set)?;
                batch.commit();
                Some(())
            }
        }
        if IS_SMALL || vector::run(PushWord(self, text, set)).is_none() {
            self.push_long_encoded(text, set);
        }
    }

    /// The part of [`push_encoded`](Self::push_encoded) that works for a text of any length.
    #[inline(never)]
    fn push_long_encoded(&mut self, text: &str, set: &Set) {
        // If the text overflows even without escapes, there is no point in encoding it.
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

    /// Appends a text for which the buffer has no room. The whole text moves to the heap if it may,
    /// and otherwise overflows.
    #[cold]
    fn spill(&mut self, text: &str) {
        let len = self.len.saturating_add(text.len());
        if len > self.limit {
            // The caller's buffer may be longer than the limit. The invariant would then claim that
            // it holds the text, which was never written.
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
            // If the buffer were kept, a later `truncate` could make its old contents count again.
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

#[inline(always)]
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

/// Appends several pieces to the buffer of a [`Scratch`], so that either all or none of them count.
///
/// A method returns `None` if the buffer has no room, or if the piece is not one that it handles.
/// The text is unchanged until [`commit`](Self::commit) is called, so the caller can drop the batch
/// and try a slower way. A batch never uses the heap.
pub(crate) struct Batch<'a> {
    buffer: &'a mut Buffer,
    /// The length of the text with the pieces so far. The invariant of `Scratch` holds for it too.
    len: usize,
    committed_len: &'a mut usize,
}

impl Batch<'_> {
    #[inline(always)]
    pub(crate) fn commit(self) {
        *self.committed_len = self.len;
    }

    /// The next `len` bytes of the buffer, if it has that many.
    #[inline(always)]
    fn room(&mut self, len: usize) -> Option<&mut Buffer> {
        self.buffer.get_mut(self.len..)?.get_mut(..len)
    }

    #[inline(always)]
    pub(crate) fn push_str(&mut self, text: &str) -> Option<()> {
        let from = text.as_bytes();
        let len = text.len();
        let to = self.room(len)?;
        match len {
            _ if IS_SMALL || len > 64 => to.copy_from_slice(as_buffer(from)),
            8.. => match len {
                32.. => copy_both_ends::<32>(to, from),
                16.. => copy_both_ends::<16>(to, from),
                _ => copy_both_ends::<8>(to, from),
            },
            4.. => copy_both_ends::<4>(to, from),
            2.. => copy_both_ends::<2>(to, from),
            1 => copy_first::<1>(to, from),
            0 => {}
        }
        self.len += len;
        Some(())
    }

    #[inline(always)]
    pub(crate) fn push_ascii(&mut self, byte: u8) -> Option<()> {
        self.buffer.get_mut(self.len)?.write(byte & 0x7F);
        self.len += 1;
        Some(())
    }

    /// Appends a value of at most 32 bytes, with an escape for each byte that is not in `set`.
    #[inline(always)]
    pub(crate) fn push_word(&mut self, backend: impl Backend, word: &str, set: &Set) -> Option<()> {
        self.len += encode_word(backend, word.as_bytes(), set, self.buffer.get_mut(self.len..)?)?;
        Some(())
    }

    /// Appends a number of at most eight digits.
    #[inline(always)]
    pub(crate) fn push_small_number(&mut self, number: u64) -> Option<()> {
        self.push_group(Group::trimmed(number)?)
    }

    /// Appends any number, eight digits at a time.
    fn push_number(&mut self, number: u64) -> Option<()> {
        if number < GROUP {
            return self.push_small_number(number);
        }
        self.push_number(number / GROUP)?;
        self.push_group(Group::of(number % GROUP)?)
    }

    #[inline(always)]
    fn push_group(&mut self, group: Group) -> Option<()> {
        let (bytes, len) = group.ascii();
        copy_first::<8>(self.room(8)?, &bytes);
        self.len += len;
        Some(())
    }
}

impl Sink for Scratch<'_> {
    #[inline]
    fn len(&self) -> usize {
        self.len
    }

    #[cfg_attr(not(const_uri_small), inline(always))]
    fn push_str(&mut self, text: &str) {
        let mut batch = self.batch();
        match batch.push_str(text) {
            Some(()) => batch.commit(),
            None => self.spill(text),
        }
    }

    #[inline]
    fn push_ascii(&mut self, byte: u8) {
        let byte = [MaybeUninit::new(byte & 0x7F)];
        // SAFETY: an ASCII byte is UTF-8.
        self.push_str(unsafe { assume_text(&byte) });
    }
}

impl Scratch<'_> {
    /// Inserts `text` at the offset `at`.
    #[cold]
    pub(crate) fn insert_str(&mut self, at: usize, text: &str) {
        let end = self.len;
        let is_boundary = self.as_str().is_char_boundary(at);
        self.push_str(text);
        let Some(start) = self.as_mut_ptr() else { return };
        assert!(is_boundary);
        // SAFETY: the text is now `end + text.len()` bytes long, and `at` is at most `end`. Both
        // copies move whole characters, so the result is UTF-8.
        unsafe {
            start.add(at).copy_to(start.add(at + text.len()), end - at);
            start.add(at).copy_from_nonoverlapping(text.as_ptr(), text.len());
        }
    }

    /// Removes the ASCII character at the offset `at`.
    #[cold]
    pub(crate) fn remove_ascii(&mut self, at: usize) {
        let is_ascii = self.as_str().as_bytes().get(at).is_some_and(u8::is_ascii);
        let Some(start) = self.as_mut_ptr() else { return };
        assert!(is_ascii);
        // SAFETY: `at` is within the text. The character is moved to the end, so the text is still
        // UTF-8, and is cut off below.
        unsafe {
            start.add(at + 1).copy_to(start.add(at), self.len - at - 1);
            start.add(self.len - 1).write(0);
        }
        self.truncate(self.len - 1);
    }

    /// A pointer to the `len` bytes of the text, wherever they are, or `None` after an overflow.
    fn as_mut_ptr(&mut self) -> Option<*mut u8> {
        if self.len <= self.buffer.len() {
            return Some(self.buffer.as_mut_ptr().cast());
        }
        #[cfg(feature = "alloc")]
        if let Some(heap) = &mut self.heap {
            debug_assert_eq!(heap.len(), self.len);
            return Some(heap.as_mut_ptr());
        }
        None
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

    /// The bytes from `start` on. They are empty after an overflow.
    #[inline]
    pub(crate) fn bytes_from(&self, start: usize) -> &[u8] {
        self.as_str().as_bytes().get(start..).unwrap_or_default()
    }

    /// Whether the text has been dropped, so that only its length is known.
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
