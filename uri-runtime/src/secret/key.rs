//! The finder's third rule: the value of a key that names a password, as in `?password=hunter2`.
//!
//! # Which keys count
//!
//! A key names a password if one of its words ends in `password`, `passwd` or `pwd`, in any case.
//! So `sslpassword`, `password1`, `user[password]` and `passwordAgain` count, and `passwordless`
//! doesn't.
//!
//! In the part of a URL that comes before the query, the keyword doesn't have to end a word, so
//! even `passwordless` counts there. That is because normalizing converts a host to lowercase. It
//! turns `//db;passwordAgain=a` into `//db;passwordagain=a`, where the end of the word is lost.
//!
//! # Where the value ends
//!
//! Pairs are separated by `&` in a query, and by `;` or `,` in many connection strings. The last
//! separator before the key tells us which of these is in use. People often forget to escape that
//! separator in a password, so it ends the value only if another `key=`, or the end of the input,
//! comes next.
//!
//! A value in braces or quotes may even contain something that looks like a pair. It may also
//! contain its own closing character, if that is escaped. A brace is escaped by doubling it, and a
//! quote either by doubling it or with a backslash.
//!
//! ```text
//! ?password=a&b=c                ?password=***&b=c
//! ?password=a&b&c=d              ?password=***&c=d       `&b` is not a pair
//! ?password=a;b=c&d=e            ?password=***&d=e       after `?`, only `&` separates
//! db;password={a}};b=c};d=e      db;password=***;d=e     `}}` is an escaped brace
//! db;password="a\";b=c";d=e      db;password=***;d=e     `\"` is an escaped quote
//! ```
//!
//! Keys, quotes and braces are recognized even if they are percent-encoded, once or several times.
//! A URL parser may have escaped them while leaving the separators as they were. For example,
//! `db;pwd=%7Ba;b=c%7D;d=1` has a value in braces, and is displayed as `db;pwd=***;d=1`.

use core::ops::Range;

use crate::secret::login::reader::Reader;
use crate::text::Set;
use crate::text::chars::set::SCHEME;

/// The characters that a key may consist of.
const KEY: Set = SCHEME.with("_%[] ");

/// Yields the range of each password value in a string, from left to right. It isn't an `Iterator`,
/// because `next` has to be a `const fn`.
pub(super) struct SecretValues<'a> {
    rest: Reader<'a>,
    /// The characters that can end a value. Once a separator has been seen, it is only that one.
    separators: &'static Set,
    /// Whether a `?` or `#` has been passed.
    in_query: bool,
}

impl<'a> SecretValues<'a> {
    pub(super) const fn of(text: Reader<'a>) -> SecretValues<'a> {
        SecretValues { rest: text, separators: const { &Set::of("&;,") }, in_query: false }
    }

    pub(super) const fn next(&mut self) -> Option<Range<usize>> {
        let mut is_secret_key = false;
        while !self.rest.is_empty() {
            let literal = self.rest.peek();
            let byte = self.rest.next_decoded();
            self.in_query |= matches!(literal, b'?' | b'#');
            // Remember the last separator, since only that one can end the next value.
            //
            // In a query, an escaped separator is just data. Before the query, we treat it as a
            // separator, because it may have been one until a browser escaped it, as browsers do
            // with a `;` in a userinfo. In `db%3Bpwd=a&b=c;d=e`, the `%3B` tells us that pairs are
            // separated by `;`, and so the password is `a&b=c`. It still takes a literal `;` to end
            // the value.
            let separator = if self.in_query { literal } else { byte };
            match separator {
                b'?' | b'&' => self.separators = const { &Set::of("&") },
                b';' => self.separators = const { &Set::of(";") },
                b',' => self.separators = const { &Set::of(",") },
                _ => {}
            }
            // `is_secret_key` is set by a keyword, and stays set for as long as key characters
            // follow. So it is still set at the `=` of `password[1]=`.
            match byte {
                b'=' if is_secret_key => return Some(self.value()),
                b'p' | b'P' => is_secret_key |= self.is_in_keyword(),
                _ => is_secret_key &= KEY.contains(byte),
            }
        }
        None
    }

    /// Called just after a `p` was consumed. Returns whether that `p` starts `password`, `passwd`
    /// or `pwd`. In a query, the keyword must also be the end of a word, so the result is `true`
    /// for `?pwd1` and `?pwdAgain`, but `false` for `?pwds`.
    const fn is_in_keyword(&self) -> bool {
        let mut rest = self.rest;
        rest.depth = u8::MAX;
        let has_middle = rest.eat("asswor") || rest.eat("assw") || rest.eat("w");
        if !has_middle {
            return false;
        }
        let last = rest.next();
        let following = rest.next();
        // A capital starts a new word in `passwordAgain`, but not in `PASSWORDLESS`.
        let word_continues = match last {
            b'd' => following.is_ascii_lowercase(),
            b'D' => following.is_ascii_alphabetic(),
            _ => return false,
        };
        !(word_continues && self.in_query)
    }

    /// Consumes the value that starts at the current position, and returns its range.
    const fn value(&mut self) -> Range<usize> {
        let start = self.rest.at;
        let closer = self.eat_opener();
        let mut is_closed = closer.is_none();
        let mut follows_backslash = false;
        while !self.rest.is_empty() {
            if is_closed && self.is_at_next_pair() {
                break;
            }
            let byte = self.rest.next_decoded();
            if let Some(closer) = closer {
                // The value counts as closed only directly after a closing character. A second one,
                // as in `}}`, or any other text opens it again.
                is_closed = byte == closer && !is_closed && !follows_backslash;
                // A backslash is an escape in quotes but not in braces, and can itself be escaped.
                follows_backslash = byte == b'\\' && closer != b'}' && !follows_backslash;
            }
        }
        start..self.rest.at
    }

    /// If the value starts with a brace or a quote, possibly after spaces, consumes it and returns
    /// the matching closing character.
    const fn eat_opener(&mut self) -> Option<u8> {
        let mut inside = self.rest;
        let mut opener = inside.next_decoded();
        while matches!(opener, b' ' | b'+') {
            opener = inside.next_decoded();
        }
        let closer = match opener {
            b'{' => b'}',
            b'"' | b'\'' => opener,
            _ => return None,
        };
        self.rest = inside;
        Some(closer)
    }

    /// Returns whether the value ends here: the next byte is a separator, and it is followed by
    /// `key=` or by the end of the input.
    const fn is_at_next_pair(&self) -> bool {
        if !self.separators.contains(self.rest.peek()) {
            return false;
        }
        let mut rest = self.rest.after_next();
        if rest.is_empty() {
            return true;
        }
        let key_start = rest.at;
        while KEY.contains(rest.peek()) {
            rest.next();
        }
        let has_key = rest.at > key_start;
        // In `a&b==`, the `==` is more likely the padding of a Base64 password than the start of a
        // value.
        has_key && rest.starts_with("=") && !rest.starts_with("==")
    }
}
