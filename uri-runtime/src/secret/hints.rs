//! A cheap check for whether a string could contain a password at all.
//!
//! Every rule of the finder needs either an `@` or one of the words `password`, `passwd` and `pwd`.
//! We call these *hints*. Nearly all URLs have neither, and so the rules never run on them. A hint
//! counts however many times it is percent-encoded, because it may be inside a nested URL. The
//! check for a keyword looks only at a `w` and the letter on each side of it.
//!
//! ```text
//! https://example.com/a?b=c    no hint
//! /a?to=me%2540example.com     an `@`, encoded twice
//! /a?PWD=1                     a keyword
//! /crossword                   a false alarm: it has the `swo` of `password`
//! ```
//!
//! An error message normally names the invalid character that caused it. The same check decides
//! whether to leave that character out, because it could be part of a password.

use crate::secret::login::password_at;
use crate::secret::login::reader::Reader;
use crate::text::chars::set::AUTHORITY_END;
use crate::text::chars::unicode::char_at;
use crate::text::vector::each_after;
use crate::text::{Component, Error, ErrorKind, Raw, Set};

/// Which hints of a password a string contains.
#[derive(Clone, Copy)]
pub(super) struct Hints {
    /// There is an `@`, which could end a login.
    pub(super) at_sign: bool,
    /// There is a `w` with a `p` or an `s` before it and a `d` or an `o` after it, in any case.
    /// That is the middle of `password`, `passwd` and `pwd`.
    pub(super) keyword: bool,
}

impl Hints {
    pub(super) const fn of(mut text: Reader<'_>) -> Hints {
        let mut found = Hints { at_sign: false, keyword: false };
        let mut previous = 0_u8;
        while !text.is_empty() {
            // Skip ahead to the next byte that could be a hint, or an escape for one. The byte
            // before it is needed to check a `w`.
            let start = text.at;
            text.skip_raw_until(const { &Set::of("@wW%") });
            if text.at > start {
                previous = text.raw_byte(text.at - 1);
            }
            let byte = text.next_decoded();
            match byte {
                b'@' => found.at_sign = true,
                b'w' | b'W' => {
                    let mut ahead = text;
                    let before = previous.to_ascii_lowercase();
                    let after = ahead.next_decoded().to_ascii_lowercase();
                    found.keyword |= matches!(before, b'p' | b's') && matches!(after, b'd' | b'o');
                }
                _ => {}
            }
            previous = byte;
        }
        found
    }

    pub(super) const fn any(self) -> bool {
        self.at_sign || self.keyword
    }
}

/// The characters that can be, or can start, a hint when they are percent-encoded.
pub(super) const HINT_CHARACTERS: Set = Set::of("@pPsSwW");

/// Returns whether a parsed URI may have a hint other than the `@` that ends its userinfo. If it
/// doesn't, its only possible password is the one that the parser found. For example, this is
/// `false` for `s://me:pw@host/a`, and `true` for `s://host/a@b` and `/a?pwd=1`.
///
/// `escaped` holds the characters to look for in percent-encoded form, and the result is also
/// `true` if one is found. It must include [`HINT_CHARACTERS`], so that a keyword such as `%70wd`
/// is not missed. Full redaction adds `=` to it, so that the same scan also finds a `%3D`.
///
/// Unlike [`Hints::of`], this isn't a `const fn` and can use SIMD, which makes `redacted()` more
/// than one and a half times as fast. It may return `true` for a URI without hints, such as `/%70`.
pub(super) fn may_have_other_hints(value: &Raw<'_>, escaped: &Set) -> bool {
    const SETS: &[Set; 3] = &[Set::of("pPsS"), Set::of("wW"), Set::of("@%")];
    let pieces = [value.text];
    let text = Reader::new(&pieces);
    let host_start = value.table.host_start as usize;
    let mut found = false;
    // This visits each `@`, each `%`, and each `w` that follows a `p` or an `s`.
    each_after(value.text.as_bytes(), SETS, |at| {
        found |= match text.raw_byte(at) {
            b'@' => at >= host_start,
            // An escape in the userinfo could be a colon that the parser did not see, as in
            // `//me%3Apw@host`.
            b'%' => at < host_start || escaped.contains(text.from(at).next_decoded()),
            _ => const { Set::of("dDoO%") }.contains(text.raw_byte(at + 1)),
        };
    });
    found
}

impl Error {
    /// Removes the offending character from this error if it might be part of a password in `text`,
    /// so that the message can't reveal it.
    ///
    /// The character may be in a password if an `@` comes somewhere after it, or a keyword
    /// somewhere before it. The `@` doesn't count if the character is still in the user name. So an
    /// error names the space in `https://m e@host`, but not the one in `https://me:p w@host`.
    ///
    /// That is a coarser test than the finder's rules. It is used because every program that parses
    /// a URI links this function, and the rules would make all those programs larger.
    pub(crate) const fn hidden_in(self, text: &str) -> Error {
        if self.detail.found().is_none() {
            return self;
        }
        let pieces = [text];
        let before = Reader::new(&pieces).up_to(self.offset());
        let after = Reader::new(&pieces).from(self.offset());
        let may_be_in_login = Hints::of(after).at_sign && !is_only_a_user(before);
        if may_be_in_login || Hints::of(before).keyword { self.without_found() } else { self }
    }
}

/// Returns whether an error comes too early to be in a password. `start` is the part of the input
/// before that error.
///
/// That is so if `start` is a single word without escapes, either alone or after `scheme://` or
/// `//`. For example, it is true for `https://me` and false for `https://me:p`.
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
    /// Makes an error for the character at offset `at`. The error names that character only if it
    /// can't be part of a password.
    pub(crate) const fn error_at(&self, kind: ErrorKind, at: usize) -> Error {
        Error::at(kind, self.component_at(at), at)
            .found(char_at(self.text, at))
            .hidden_in(self.text)
    }

    /// Returns the component that an error at offset `at` should name.
    ///
    /// That is normally the component that contains the byte. But if the finder's first rule says
    /// that the byte is in a password, the result is `Password`, even if the parser took it for
    /// part of the path. In `s://me:p@/w@host`, for example, the password is `p@/w`, although the
    /// URI grammar says that `/w@host` is the path.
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
