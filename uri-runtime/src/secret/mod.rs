//! Finds the passwords in a URL, so that `Debug`, `redacted()` and error reports can leave them
//! out.
//!
//! The input doesn't have to be a valid URI. A URL that fails to parse is the one most likely to
//! end up in a log, and a special character in the password is a common reason for the failure.
//!
//! Code that displays a URL first asks for its [`Secrets`], which are the byte ranges of its
//! passwords, and then writes `***` in place of each range (see `masks.rs`). It asks about the
//! whole URL even if it displays only one part, because a path segment alone doesn't reveal that it
//! is the second half of a password. The `Debug` of a `Host` can't do that, because a `Host`
//! doesn't hold the rest of the URL. It searches only the text of the host.
//!
//! Hiding too much has a cost too: a `***` in place of a file name misleads whoever reads the log.
//! So this module, the *finder*, hides only what a scheme, a delimiter or a key marks as a
//! password. (`full.rs` is the stricter alternative behind `fully_redacted()`. It hides every place
//! where a secret could be.) The finder has five rules:
//!
//! 1. **A login**, which is our word for `user:password@`. It is recognized at the start of the
//!    input and after any `//`, even if the password contains an unescaped `/`, `?` or `#`. See
//!    `login/`.
//! 2. **A login that has lost its colon.** If the password is `/pw`, then `//app:/pw@db` looks like
//!    a host with an empty port, and normalizing turns it into `//app/pw@db`. So in a scheme that
//!    usually has a login, such as `postgres`, everything between the host and the last `@` counts
//!    as a password. See `lost_colon.rs`.
//! 3. **The value of a key** that contains the word `password`, `passwd` or `pwd`. See `key.rs`.
//! 4. **Oracle's login**, which is written `user/password@`. See `oracle.rs`.
//! 5. **Nested URLs.** A path segment, a key or a value may contain another URL, which is usually
//!    percent-encoded. So each of them is decoded and searched with all five rules. See
//!    [`Secrets::search_nested`].
//!
//! ```text
//! rule  input                               displayed as
//! 1     postgres://app:p/w@db/shop          postgres://app:***@db/shop
//! 2     postgres://app/pw@db                postgres://app/***@db
//! 3     /login?password=pw&b=1              /login?password=***&b=1
//! 4     jdbc:oracle:thin:scott/pw@db        jdbc:oracle:thin:scott/***@db
//! 5     /a?to=s%3A%2F%2Fme%3Apw%40db&b=1    /a?to=s%3A%2F%2Fme%3A***%40db&b=1
//! ```
//!
//! In the last line, the value of `to` decodes to `s://me:pw@db`, in which the first rule finds
//! `pw`.
//!
//! Most URLs contain no password, so `hints.rs` first checks cheaply whether any rule could match.
//! The rules are `const fn`s, because an error at compile time must not show a password either.

pub(crate) mod full;
mod hints;
mod key;
pub(crate) mod login;
mod lost_colon;
pub(crate) mod masks;
mod oracle;
mod ranges;

pub(crate) use self::ranges::Secrets;

use crate::secret::hints::{HINT_CHARACTERS, Hints, may_have_other_hints};
use crate::secret::login::Logins;
use crate::secret::login::reader::Reader;
use crate::text::chars::set::SEGMENT_END;
use crate::text::{Component, IS_SMALL, Raw, Set};

/// How many levels of nested URLs are searched. Each level scans its input again, so without a
/// limit the time would not be linear in the length of the input.
const MAX_DEPTH: u8 = 8;

impl Secrets {
    /// Finds the passwords in the concatenation of `pieces`. The resulting ranges are offsets into
    /// that concatenation.
    ///
    /// Most callers pass a single string. `Parts` passes its components and their delimiters,
    /// because it doesn't have them in one string.
    pub(crate) const fn new(pieces: &[&str]) -> Secrets {
        let mut secrets = Secrets::NONE;
        secrets.search(Reader::new(pieces));
        secrets
    }

    /// Gives the same result as [`new`](Self::new), for a URI that has already been parsed.
    ///
    /// A *hint* is an `@` or a word such as `password` (see `hints.rs`). Most URIs have none,
    /// except perhaps the `@` after the userinfo, as in `postgres://app:pw@db/shop`. The parser has
    /// already recorded where that password is, so no rule needs to run. That is ten times as fast
    /// for such a URI.
    pub(crate) fn of(value: &Raw<'_>) -> Secrets {
        if IS_SMALL || may_have_other_hints(value, &HINT_CHARACTERS) {
            return Secrets::new(&[value.text]);
        }
        Secrets::of_userinfo(value)
    }

    /// Returns only the password that the parser found in the userinfo, if there is one.
    fn of_userinfo(value: &Raw<'_>) -> Secrets {
        let mut secrets = Secrets::NONE;
        if let Some(password) = value.range(Component::Password) {
            secrets.add(password);
        }
        secrets
    }

    /// Applies all five rules to `text`, and adds the passwords that they find.
    const fn search(&mut self, text: Reader<'_>) {
        let hints = Hints::of(text);
        if hints.at_sign {
            self.search_logins(text);
        }
        if hints.keyword {
            let mut values = key::SecretValues::of(text);
            while let Some(value) = values.next() {
                self.add(value);
            }
        }
        if hints.any() && text.depth < MAX_DEPTH {
            self.search_nested(text);
        }
    }

    /// Applies the three rules that look for a password before an `@`.
    const fn search_logins(&mut self, text: Reader<'_>) {
        let Some(mut logins) = Logins::of(text) else { return };
        if let Some(password) = lost_colon::password(text, logins.last_at_sign) {
            self.add(password);
        }
        if let Some(password) = oracle::password(text, logins.last_at_sign) {
            self.add(password);
        }
        while let Some(login) = logins.next() {
            if let Some(start) = login.password {
                self.add(start..login.end);
            }
        }
    }

    /// Applies the fifth rule: splits `text` into path segments, keys and values, and searches each
    /// of them with one more level of percent-decoding.
    ///
    /// For `/a?to=x%3Ay&b`, it searches `a`, `to`, `x:y` and `b`.
    const fn search_nested(&mut self, text: Reader<'_>) {
        const KEY_END: Set = Set::of("=&#");
        const VALUE_END: Set = Set::of("&#");
        let mut rest = text;
        let mut ends = &SEGMENT_END;
        while !rest.is_empty() {
            let piece = rest.take_until(ends);
            // If the piece is all of `text` and has nothing to decode, the caller has just searched
            // it, and searching it again would find nothing new.
            let is_whole = piece.at == text.at && piece.end == text.end;
            if !is_whole || piece.has(b'%') {
                self.search(piece.decoded());
            }
            // The delimiter that ended this piece says what kind of piece comes next. For example,
            // a value follows `=`, and isn't ended by a `/` or by another `=`.
            ends = match rest.next() {
                b'/' => &SEGMENT_END,
                b'=' => &VALUE_END,
                _ => &KEY_END,
            };
        }
    }
}

/// Returns whether the byte at offset `at` is part of a password, by any of the five rules.
pub(crate) const fn is_secret(text: &str, at: usize) -> bool {
    Secrets::new(&[text]).at(at).is_some()
}
