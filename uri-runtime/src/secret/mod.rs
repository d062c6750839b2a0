//! Secrets stay hidden: finds the passwords in a text that need not be a valid URI.
//!
//! Whatever shows a value for a log or an error asks for the [`Secrets`] of the whole value, and
//! masks them in each part that it shows. A mask that hides a file's name misleads the reader of a
//! log, so a rule hides only what a scheme, a delimiter or a key marks as a password. `full.rs`
//! hides more, by place alone. There are five rules:
//!
//! 1. **A login** is `user:password@`, at the start of the text or after `//`. Where its authority
//!    does not end in a server, a `/`, `?` or `#` has cut the password short, which then runs to
//!    the last `@`. See `login/`.
//! 2. **A login that has lost its colon.** Normalizing makes `//app/pw@db` of `//app:/pw@db`. So in
//!    a scheme that usually has a login, what lies between the host and the last `@` is a password.
//!    See `lost_colon.rs`.
//! 3. **The value of a key** is a password if a word of the key is `password`, `passwd` or `pwd`.
//!    The value ends as its notation says. See `key.rs`.
//! 4. **Oracle** writes a login as `user/password@`. See `oracle.rs`.
//! 5. **Each piece is a text of its own.** A segment, a key or a value may hold another URL, which
//!    is usually escaped. So each is decoded and read by all five rules, as [`Secrets::search`]
//!    does.
//!
//! ```text
//! /a?to=s%3A%2F%2Fme%3Apw%40db&b=1     no rule but the fifth finds anything
//!       s  :  /  / me : pw @ db        the value of `to`, in which the first rule finds `pw`
//! /a?to=s%3A%2F%2Fme%3A***%40db&b=1
//! ```
//!
//! The rules are `const fn`s, since the compiler's errors must not show a password either.

pub(crate) mod full;
mod key;
pub(crate) mod login;
mod lost_colon;
pub(crate) mod masks;
mod oracle;
mod ranges;
mod traces;

pub(crate) use self::ranges::Secrets;

use crate::secret::login::Logins;
use crate::secret::login::reader::Reader;
use crate::secret::traces::Traces;
use crate::text::chars::set::SEGMENT_END;
use crate::text::{Component, Raw, Set};

/// How many texts may lie one within another. The limit keeps the time linear.
const DEEPEST: u8 = 8;

impl Secrets {
    /// The passwords of the text that `pieces` make together.
    pub(crate) const fn new(pieces: &[&str]) -> Secrets {
        let mut secrets = Secrets::NONE;
        secrets.search(Reader::new(pieces));
        secrets
    }

    /// Like [`new`](Self::new) for a valid text. Most texts have no trace of a secret but the `@`
    /// of their userinfo, and then the table gives the password. That is ten times as fast.
    pub(crate) fn of(value: &Raw<'_>) -> Secrets {
        let Some(userinfo) = value.range(Component::Userinfo) else {
            return Secrets::new(&[value.text]);
        };
        let before = &value.text[..userinfo.end];
        let after = &value.text[userinfo.end + "@".len()..];
        let has_traces = |text| Traces::of(Reader::new(&[text])).are_any();
        // An escape may spell a further colon.
        if before.contains('%') || has_traces(before) || has_traces(after) {
            return Secrets::new(&[value.text]);
        }
        let mut secrets = Secrets::NONE;
        if let Some(password) = value.range(Component::Password) {
            secrets.add(password);
        }
        secrets
    }

    /// Adds what the five rules find in `text`.
    const fn search(&mut self, text: Reader<'_>) {
        let traces = Traces::of(text);
        if traces.at_sign {
            self.search_logins(text);
        }
        if traces.word {
            let mut values = key::SecretValues::of(text);
            while let Some(value) = values.next() {
                self.add(value);
            }
        }
        if traces.are_any() && text.depth < DEEPEST {
            self.search_pieces(text);
        }
    }

    /// Applies the three rules for a password that an `@` ends.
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

    /// Searches each segment, key and value of `text` as a text of its own.
    const fn search_pieces(&mut self, text: Reader<'_>) {
        const KEY_END: Set = Set::of("=&#");
        const VALUE_END: Set = Set::of("&#");
        let mut rest = text;
        let mut ends = &SEGMENT_END;
        while !rest.is_empty() {
            let piece = rest.take_until(ends);
            // A piece that is the whole text and has no escape has just been searched.
            let is_whole = piece.at == text.at && piece.end == text.end;
            if !is_whole || piece.has(b'%') {
                self.search(piece.decoded());
            }
            ends = match rest.next() {
                b'/' => &SEGMENT_END,
                b'=' => &VALUE_END,
                _ => &KEY_END,
            };
        }
    }
}

/// Whether the byte at `at` is part of a password of any kind.
pub(crate) const fn is_secret(text: &str, at: usize) -> bool {
    Secrets::new(&[text]).at(at).is_some()
}
