//! The one filter that decides whether a text may hold a password at all.

use crate::secret::login::password_at;
use crate::secret::login::reader::Reader;
use crate::text::chars::set::AUTHORITY_END;
use crate::text::chars::unicode::char_at;
use crate::text::{Component, Error, ErrorKind, Raw, Set};

/// What a text must have, escaped or not, to hold a password that can be found. Nearly all texts
/// have neither.
#[derive(Clone, Copy)]
pub(super) struct Traces {
    /// An `@`, which ends a login.
    pub(super) at_sign: bool,
    /// The middle of `password`, `passwd` or `pwd`.
    pub(super) word: bool,
}

impl Traces {
    pub(super) const fn of(mut text: Reader<'_>) -> Traces {
        let mut found = Traces { at_sign: false, word: false };
        let mut previous = 0_u8;
        while !text.is_empty() {
            // Only these bytes can be a trace, or spell one.
            let start = text.at;
            text.skip_written_until(const { &Set::of("@wW%") });
            if text.at > start {
                previous = text.written(text.at - 1);
            }
            let byte = text.plain();
            match byte {
                b'@' => found.at_sign = true,
                b'w' | b'W' => {
                    let mut ahead = text;
                    let before = previous.to_ascii_lowercase();
                    let after = ahead.plain().to_ascii_lowercase();
                    found.word |= matches!(before, b'p' | b's') && matches!(after, b'd' | b'o');
                }
                _ => {}
            }
            previous = byte;
        }
        found
    }

    pub(super) const fn are_any(self) -> bool {
        self.at_sign || self.word
    }
}

impl Error {
    /// Forgets the offending character unless it is surely no part of a password in `text`.
    ///
    /// Every program that parses links this function, so it asks only for the traces and runs no
    /// rule.
    pub(crate) const fn hidden_in(self, text: &str) -> Error {
        if self.detail.found().is_none() {
            return self;
        }
        let pieces = [text];
        let before = Reader::new(&pieces).up_to(self.offset());
        let after = Reader::new(&pieces).from(self.offset());
        let may_be_in_login = Traces::of(after).at_sign && !is_only_a_user(before);
        if may_be_in_login || Traces::of(before).word { self.without_found() } else { self }
    }
}

/// Whether `start` is one word without an escape, alone or after `scheme://`. No password has begun
/// in such a text.
const fn is_only_a_user(mut start: Reader<'_>) -> bool {
    const WORD_END: Set = AUTHORITY_END.with(":%");
    let scheme = start.take_until(&WORD_END);
    let slashes = if scheme.is_empty() && start.peek() == b'/' { "//" } else { "://" };
    if start.eat(slashes) {
        start.take_until(&WORD_END);
    }
    start.is_empty()
}

impl Raw<'_> {
    /// The error for the character at `at`. It names the character only if that is no secret.
    pub(crate) const fn error_at(&self, kind: ErrorKind, at: usize) -> Error {
        Error::at(kind, self.component_at(at), at)
            .found(char_at(self.text, at))
            .hidden_in(self.text)
    }

    /// The written component that holds the byte at `at`, for an error.
    /// A byte that may be part of a password is said to be in the password.
    pub(crate) const fn component_at(&self, at: usize) -> Component {
        if password_at(self.text, at).is_some() {
            return Component::Password;
        }
        let ends = self.table.offsets();
        let mut index = 0;
        while index < ends.len() && ends[index] as usize <= at {
            index += 1;
        }
        Component::WRITTEN[index]
    }
}
