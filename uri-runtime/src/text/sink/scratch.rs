//! Collects a text of unknown length, so that it can be allocated once and without spare room.

use alloc::string::String;

use super::Sink;

/// Nearly every URI is shorter.
const ON_STACK: usize = 256;

/// A text that stays on the stack while it fits there.
#[derive(Debug)]
pub struct Scratch {
    stack: [u8; ON_STACK],
    len: usize,
    /// The whole text, if `len` is above [`ON_STACK`].
    heap: String,
}

impl Scratch {
    #[inline]
    pub(crate) fn new() -> Scratch {
        Scratch { stack: [0; ON_STACK], len: 0, heap: String::new() }
    }

    /// Gives up the text.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> String {
        match self.len {
            ..=ON_STACK => String::from(self.on_stack()),
            _ => core::mem::take(&mut self.heap),
        }
    }

    #[inline]
    fn on_stack(&self) -> &str {
        let bytes = &self.stack[..self.len];
        debug_assert!(core::str::from_utf8(bytes).is_ok());
        // SAFETY: only `push_str` and `edit` below change the stack or `len`, which are private. The first
        // appends a whole `str`, and the second replaces the text by a whole `String`.
        unsafe { core::str::from_utf8_unchecked(bytes) }
    }

    #[cold]
    fn spill(&mut self, text: &str) {
        self.edit(&|whole| whole.push_str(text));
    }

    /// Lets `edit` change the text as a `String`.
    #[cold]
    fn edit(&mut self, edit: &dyn Fn(&mut String)) {
        let mut text = self.take();
        edit(&mut text);
        self.len = text.len();
        match self.stack.get_mut(..text.len()) {
            Some(place) => place.copy_from_slice(text.as_bytes()),
            None => self.heap = text,
        }
    }
}

impl Sink for Scratch {
    #[inline]
    fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    fn push_str(&mut self, text: &str) {
        match self.stack.get_mut(self.len..self.len + text.len()) {
            Some(place) => {
                place.copy_from_slice(text.as_bytes());
                self.len += text.len();
            }
            None => self.spill(text),
        }
    }

    fn insert_str(&mut self, at: usize, text: &str) {
        self.edit(&|whole| whole.insert_str(at, text));
    }

    fn truncate(&mut self, len: usize) {
        self.edit(&|whole| whole.truncate(len));
    }

    #[inline]
    fn bytes_from(&self, start: usize) -> &[u8] {
        &self.stack.get(..self.len).unwrap_or(self.heap.as_bytes())[start..]
    }
}
