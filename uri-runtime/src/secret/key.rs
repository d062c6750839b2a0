//! The third rule: the value of a key that names a password.
//!
//! A key names one if one of its words ends in `password`, `passwd` or `pwd`: `sslpassword`,
//! `password1`, `user[password]` and `passwordAgain` do, and `passwordless` does not. Before the
//! query, where normalizing may lower the capital that starts a word, any letters may follow.
//!
//! The last divider before the key tells whether `&`, `;` or `,` divides the pairs. A password may
//! hold that divider, so it ends only at one that another pair or the end follows. In braces or
//! quotes it may even hold a pair, and a closer that is doubled or follows a backslash does not
//! close it: `{a}};b=c}`.
//!
//! Keys and quotes are read fully decoded, since a reader may escape them and leave the dividers as
//! they are.

use core::ops::Range;

use crate::secret::login::reader::Reader;
use crate::text::Set;
use crate::text::chars::set::SCHEME;

const KEY: Set = SCHEME.with("_%[] ");

/// Gives the secret values of a text in order.
pub(super) struct SecretValues<'a> {
    rest: Reader<'a>,
    dividers: &'static Set,
    in_query: bool,
}

impl<'a> SecretValues<'a> {
    pub(super) const fn of(text: Reader<'a>) -> SecretValues<'a> {
        SecretValues { rest: text, dividers: const { &Set::of("&;,") }, in_query: false }
    }

    pub(super) const fn next(&mut self) -> Option<Range<usize>> {
        let mut is_secret_key = false;
        while !self.rest.is_empty() {
            let written = self.rest.peek();
            let byte = self.rest.plain();
            self.in_query |= matches!(written, b'?' | b'#');
            // In a userinfo, a browser escapes the divider.
            self.dividers = match if self.in_query { written } else { byte } {
                b'?' | b'&' => const { &Set::of("&") },
                b';' => const { &Set::of(";") },
                b',' => const { &Set::of(",") },
                _ => self.dividers,
            };
            match byte {
                b'=' if is_secret_key => return Some(self.value()),
                b'p' | b'P' => is_secret_key |= self.ends_word(),
                _ => is_secret_key &= KEY.contains(byte),
            }
        }
        None
    }

    /// Whether the `p` that was just read starts one of the three words.
    const fn ends_word(&self) -> bool {
        let mut rest = self.rest;
        rest.depth = u8::MAX;
        if !(rest.eat("asswor") || rest.eat("assw") || rest.eat("w")) {
            return false;
        }
        match [rest.next(), rest.next()] {
            [b'd', b'a'..=b'z'] | [b'D', b'a'..=b'z' | b'A'..=b'Z'] => !self.in_query,
            [last, _] => matches!(last, b'd' | b'D'),
        }
    }

    const fn value(&mut self) -> Range<usize> {
        let start = self.rest.at;
        let mut inside = self.rest;
        let mut opener = inside.plain();
        while matches!(opener, b' ' | b'+') {
            opener = inside.plain();
        }
        let closer = match opener {
            b'{' => Some(b'}'),
            b'"' | b'\'' => Some(opener),
            _ => None,
        };
        if closer.is_some() {
            self.rest = inside;
        }
        let mut is_closed = closer.is_none();
        let mut follows_backslash = false;
        while !(self.rest.is_empty() || (is_closed && self.is_at_next_pair())) {
            let byte = self.rest.plain();
            if let Some(closer) = closer {
                is_closed = byte == closer && !is_closed && !follows_backslash;
                follows_backslash = byte == b'\\' && closer != b'}' && !follows_backslash;
            }
        }
        start..self.rest.at
    }

    /// Whether a divider stands here, and then the end, or a key, `=` and no further `=`.
    const fn is_at_next_pair(&self) -> bool {
        let mut rest = self.rest;
        if !self.dividers.contains(rest.next()) {
            return false;
        }
        let key = rest.at;
        while KEY.contains(rest.peek()) {
            rest.next();
        }
        key == rest.end || (rest.at > key && rest.eat("=") && !rest.eat("="))
    }
}
