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
            // In a query, an escaped divider is data. Before the query it still divides, since a
            // browser escapes the dividers of a userinfo.
            let divider = if self.in_query { written } else { byte };
            match divider {
                b'?' | b'&' => self.dividers = const { &Set::of("&") },
                b';' => self.dividers = const { &Set::of(";") },
                b',' => self.dividers = const { &Set::of(",") },
                _ => {}
            }
            match byte {
                b'=' if is_secret_key => return Some(self.value()),
                b'p' | b'P' => is_secret_key |= self.has_started_word(),
                _ => is_secret_key &= KEY.contains(byte),
            }
        }
        None
    }

    /// Whether the `p` that was just read starts `password`, `passwd` or `pwd`, and a word of the
    /// key ends there.
    const fn has_started_word(&self) -> bool {
        let mut rest = self.rest;
        rest.depth = u8::MAX;
        let has_middle = rest.eat("asswor") || rest.eat("assw") || rest.eat("w");
        if !has_middle {
            return false;
        }
        let last = rest.next();
        let following = rest.next();
        let word_goes_on = match last {
            b'd' => following.is_ascii_lowercase(),
            b'D' => following.is_ascii_alphabetic(),
            _ => return false,
        };
        !(word_goes_on && self.in_query)
    }

    /// Reads the value that starts here.
    const fn value(&mut self) -> Range<usize> {
        let start = self.rest.at;
        let closer = self.read_opener();
        let mut is_closed = closer.is_none();
        let mut follows_backslash = false;
        while !self.rest.is_empty() {
            if is_closed && self.is_at_next_pair() {
                break;
            }
            let byte = self.rest.plain();
            if let Some(closer) = closer {
                // A second closer opens the value again, and so does any other text.
                is_closed = byte == closer && !is_closed && !follows_backslash;
                // A backslash escapes only within quotes, and it can escape a backslash.
                follows_backslash = byte == b'\\' && closer != b'}' && !follows_backslash;
            }
        }
        start..self.rest.at
    }

    /// If the value starts with a brace or a quote, perhaps after spaces, reads that and gives its
    /// closer.
    const fn read_opener(&mut self) -> Option<u8> {
        let mut inside = self.rest;
        let mut opener = inside.plain();
        while matches!(opener, b' ' | b'+') {
            opener = inside.plain();
        }
        let closer = match opener {
            b'{' => b'}',
            b'"' | b'\'' => opener,
            _ => return None,
        };
        self.rest = inside;
        Some(closer)
    }

    /// Whether a divider stands here, and then the end, or a key, `=` and no further `=`.
    const fn is_at_next_pair(&self) -> bool {
        if !self.dividers.contains(self.rest.peek()) {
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
        // `==` is more likely the padding of a password in Base64.
        has_key && rest.starts_with("=") && !rest.starts_with("==")
    }
}
