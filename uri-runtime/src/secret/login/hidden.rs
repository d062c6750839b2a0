//! Keeps the characters of a password out of errors.

use super::reader::Reader;
use super::{facts_of, password_at};
use crate::text::chars::set::AUTHORITY_END;
use crate::text::chars::unicode::char_at;
use crate::text::{Component, Error, ErrorKind, Raw, Set};

/// What a text must have, escaped or not, to hold a password that can be found. Nearly all texts
/// have neither.
#[derive(Clone, Copy)]
pub(crate) struct Traces {
    pub(crate) at_sign: bool,
    /// The middle of `password`, `passwd` or `pwd`.
    pub(crate) word: bool,
}

pub(crate) const fn traces(mut text: Reader<'_>) -> Traces {
    let (mut found, mut last) = (Traces { at_sign: false, word: false }, [0; 2]);
    while !text.is_empty() {
        let byte = text.plain();
        found.at_sign |= byte == b'@';
        found.word |= last[1] | 0x20 == b'w' && is_in_word(last[0], byte);
        last = [last[1], byte];
    }
    found
}

/// Whether a `w` between these bytes may be that of `password`, `passwd` or `pwd`.
#[inline]
pub(crate) const fn is_in_word(before: u8, after: u8) -> bool {
    matches!([after | 0x20, before | 0x20], [b'd' | b'o', b'p' | b's'])
}

impl Error {
    /// Forgets the offending character unless it is surely no part of a password in `text`.
    ///
    /// Every program that parses links this, so it does not run the rules of `secret/`, and asks
    /// what they all need. A password follows a word. Or else it precedes an `@`, and is beside an
    /// escape or follows a delimiter other than those of `https://` and `mailto:`.
    pub(crate) const fn hidden_in(self, text: &str) -> Error {
        const DELIMITERS: Set = AUTHORITY_END.with(":");
        if self.detail.found().is_none() {
            return self;
        }
        let (pieces, at) = ([text], self.offset());
        let (whole, facts) = (Reader::new(&pieces), facts_of(Reader::new(&pieces)));
        let mut before = whole.up_to(at);
        let first_word = before.take_until(&DELIMITERS);
        let has_address = facts.is_data || facts.has_address;
        if before.eat("://")
            || (first_word.is_empty() && before.eat("//"))
            || (has_address && before.eat(":"))
        {
            before.take_until(&DELIMITERS);
        }
        let may_be_secret = traces(whole.up_to(at)).word
            || ((!before.is_empty() || whole.has(b'%')) && traces(whole.from(at)).at_sign);
        if may_be_secret { self.without_found() } else { self }
    }
}

impl Raw<'_> {
    /// The error for the character at `at`. It names the character only if that is no secret.
    pub(crate) const fn error_at(&self, kind: ErrorKind, at: usize) -> Error {
        Error::at(kind, self.component_at(at), at)
            .found(char_at(self.text, at))
            .hidden_in(self.text)
    }

    /// The written component that holds the byte at `at`, for an error.
    /// What may be a password counts as one.
    pub(crate) const fn component_at(&self, at: usize) -> Component {
        if password_at(self.text, at).is_some() {
            return Component::Password;
        }
        let (ends, mut index) = (self.table.offsets(), 0);
        while index < ends.len() && ends[index] as usize <= at {
            index += 1;
        }
        Component::WRITTEN[index]
    }
}
