//! Showing a value without its secrets.

use core::fmt;

use super::View;
use super::both_types::on_view_and_buf;
use super::kind::{Charset, Form};
use crate::text::chars::search::until;
use crate::text::chars::set::Set;
use crate::text::layout::table::Raw;
use crate::text::secret::{MASK, Secrets};
use crate::text::sink::cursor::Cursor;
use crate::text::sink::pad::pad;

/// Displays a value with `***` for its secrets. Made by [`View::redacted`] and
/// [`View::fully_redacted`].
#[derive(Clone, Copy)]
#[must_use]
pub struct Redacted<'a> {
    raw: Raw<'a>,
    is_full: bool,
}

on_view_and_buf!(
    impl<'a, C: Charset, F: Form> View<'a, C, F> {
        /// Displays the text with `***` for each password, as `Debug` does.
        ///
        /// A password is found in the userinfo, also that of a nested URL, in Oracle's
        /// `user/password@`, and after any key that ends in `password`, `passwd` or `pwd`. Other
        /// secrets, such as tokens, stay: [`fully_redacted`](Self::fully_redacted) hides those too.
        /// `//me:123/abc@host` cannot be told from a port and a path, and is shown.
        ///
        /// # Example: log a database URL
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let database = Uri::parse("jdbc:postgresql://app:hunter2@db/shop")?;
        /// assert_eq!(database.redacted().to_string(), "jdbc:postgresql://app:***@db/shop");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        pub const fn redacted(&self) -> Redacted<'a> {
            Redacted { raw: self.raw, is_full: false }
        }

        /// Like [`redacted`](Self::redacted), and also hides where tokens go: the user, the path
        /// from its first `;` on, each query value and the fragment. Other path segments and query keys stay.
        ///
        /// # Example: log a URL that may hold a token
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let uri = Uri::parse("https://token@example.com/a;id=1?key=k&raw#state")?;
        /// assert_eq!(
        ///     uri.fully_redacted().to_string(),
        ///     "https://***@example.com/a;***?key=***&raw#***"
        /// );
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        pub const fn fully_redacted(&self) -> Redacted<'a> {
            Redacted { raw: self.raw, is_full: true }
        }
    }
);

/// What the delimiters so far make of the text that follows.
#[derive(Clone, Copy, PartialEq)]
enum Region {
    Path,
    Parameters,
    Key,
    Value,
    Fragment,
}

const DELIMITERS: Set = Set::EMPTY.with("#?&;=");

impl Region {
    fn after(self, byte: u8) -> Region {
        match (self, byte) {
            (_, b'#') => Region::Fragment,
            (Region::Path | Region::Parameters, b'?') | (Region::Value, b'&') => Region::Key,
            (Region::Path, b';') => Region::Parameters,
            (Region::Key, b'=') => Region::Value,
            _ => self,
        }
    }
}

impl fmt::Display for Redacted<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // In one piece where that fits, so that a `String` need not grow for each mask.
        let mut buffer = [0; 256];
        let mut out = Cursor::new(&mut buffer);
        if self.raw.text.len() < 256
            && self.write(&mut out).is_ok()
            && let Ok(text) = out.finish()
        {
            return f.pad(text);
        }
        pad(f, |mut out| self.write(&mut out))
    }
}

impl Redacted<'_> {
    fn write(&self, f: &mut impl fmt::Write) -> fmt::Result {
        let (text, mut secrets) = (self.raw.text, Secrets::of(&self.raw));
        if !self.is_full {
            return secrets.write_masked(f, text, 0);
        }
        // `shown` is the start of what is still to be written, unless that is hidden.
        let (mut region, mut shown, mut at) = (Region::Path, Some(0), 0);
        let ((mut userinfos, last_at_sign), mut secret) = (secrets.userinfos(), secrets.from(0));
        while let Some(&byte) = text.as_bytes().get(at) {
            let may_be_userinfo = at <= last_at_sign;
            let userinfo = if may_be_userinfo { userinfos.at(at) } else { None };
            // A `;` in a userinfo starts nothing that outlasts it.
            let is_delimiter = DELIMITERS.contains(byte) && !(userinfo.is_some() && byte == b';');
            let next = if is_delimiter { region.after(byte) } else { region };
            secret = secret.and_then(|_| secrets.from(at + 1));
            let is_hidden = secret.as_ref().is_some_and(|secret| secret.start <= at)
                || userinfo.is_some_and(|found| at != found.colon && at != found.end)
                || (next == region && !matches!(region, Region::Path | Region::Key));
            match (is_hidden, shown) {
                (true, Some(start)) => {
                    f.write_str(&text[start..at])?;
                    f.write_str(MASK)?;
                    shown = None;
                }
                (false, None) => shown = Some(at),
                _ => {}
            }
            region = next;
            // Up to the next delimiter, every byte is then like this one.
            at = match may_be_userinfo || is_delimiter || secret.is_some() {
                true => at + 1,
                false => until(text, at, &DELIMITERS),
            };
        }
        f.write_str(shown.map_or("", |start| &text[start..]))
    }
}

impl fmt::Debug for Redacted<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A valid text holds no quote and no backslash.
        write!(f, "\"{self}\"")
    }
}
