//! `redacted()` and `fully_redacted()`, which display a URI without its secrets.
//!
//! For `https://me:pw@example.com/?key=k`, the first shows `https://me:***@example.com/?key=k`, and
//! the second shows `https://***:***@example.com/?key=***`. This file has only the public API and
//! the formatting. The code in `secret/` decides what to hide.

use core::fmt;

use crate::secret::masks::{write_masked, write_quoted};
use crate::secret::{Secrets, full};
use crate::text::sink::pad::pad;
use crate::text::{Cursor, Raw};
use crate::value::{Charset, Form, View, on_view_and_buf};

/// Displays a URI with `***` in place of its secrets.
///
/// This type is returned by [`View::redacted`] and [`View::fully_redacted`]. It borrows the URI,
/// and looks for the secrets only when it is formatted.
#[derive(Clone, Copy)]
#[must_use]
pub struct Redacted<'a> {
    raw: Raw<'a>,
    is_full: bool,
    may_have_unicode: bool,
}

on_view_and_buf!(
    impl<'a, C: Charset, F: Form> View<'a, C, F> {
        /// Returns a value that displays this URI with `***` in place of each password. The `Debug`
        /// output of a URI hides the same passwords.
        ///
        /// Finding passwords is a best effort. These forms are recognized, also inside a nested
        /// URL, whether or not that URL is percent-encoded:
        ///
        /// - The password in `user:password@`.
        /// - The password in Oracle's `user/password@`.
        /// - The value of a key with the word `password`, `passwd` or `pwd`, as in
        ///   `?db_password=hunter2`.
        ///
        /// API tokens are not recognized. Neither is a password that makes the URI look like
        /// something else: in `s://me:123/a/b@host`, the password `123/a/b` can't be distinguished
        /// from a port and a path. In a scheme that usually has a password, such as `postgres`, the
        /// path is normally hidden up to the `@` anyway, but what looks like a port is not. So
        /// `postgres://me:123/a/b@host` is shown as `postgres://me:123/***@host`. For logs, prefer
        /// [`fully_redacted`](Self::fully_redacted).
        ///
        /// # Example: show a database URL
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let database = Uri::parse("jdbc:postgresql://app:hunter2@db/shop")?;
        /// assert_eq!(database.redacted().to_string(), "jdbc:postgresql://app:***@db/shop");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        pub const fn redacted(&self) -> Redacted<'a> {
            Redacted { raw: self.raw, is_full: false, may_have_unicode: C::UNICODE }
        }

        /// Like [`redacted`](Self::redacted), but also hides the places where tokens usually go,
        /// whatever they contain. Those are the user name, the path from its first `;` on, every
        /// query value and the fragment.
        ///
        /// An `@` or a `=` in any other place may belong to a password that isn't written as
        /// `user:password@`, as in a database's connection string. So everything between the host
        /// and such an `@` is hidden too, and everything after such a `=`. For example,
        /// `https://example.com/a/me@x/b` is shown as `https://example.com/***@x/b`, and the path
        /// `/a/token=abc/b` as `/a/token=***`.
        ///
        /// If the URI has a password, or a port after a host name, then even an `@` in a query
        /// value may be the real end of a password. Everything from the first `:` of the authority
        /// up to that `@` is then hidden. For example, `https://example.com:8080/?to=me@x` could
        /// have the user `example.com` and the password `8080/?to=me`. The remaining `@x` is hidden
        /// as part of a query value, so the URI is shown as `https://example.com:***`. The same
        /// goes for a URI without an authority, so `mailto:a?cc=b@c` is shown as `mailto:***`.
        ///
        /// The rest of the path is shown. Webhooks and bot APIs often put their token there, and
        /// this method doesn't hide it. For such a URL, log only `origin()`, which is the scheme,
        /// the host and the port.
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
            Redacted { raw: self.raw, is_full: true, may_have_unicode: C::UNICODE }
        }
    }
);

impl fmt::Display for Redacted<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Assemble a short URI on the stack and write it in one call, so that a `String` doesn't
        // have to grow again for each mask. That is a third faster.
        let mut buffer = [0; 256];
        if self.raw.text.len() < buffer.len() {
            let mut out = Cursor::new(&mut buffer);
            self.write(&mut out)?;
            if let Ok(text) = out.finish() {
                return f.pad(text);
            }
        }
        pad(f, |mut out| self.write(&mut out))
    }
}

impl Redacted<'_> {
    fn write(&self, f: &mut impl fmt::Write) -> fmt::Result {
        let text = self.raw.text;
        if self.is_full {
            write_masked(f, text, 0, full::in_value(&self.raw))
        } else {
            write_masked(f, text, 0, Secrets::of(&self.raw).iter())
        }
    }
}

impl fmt::Debug for Redacted<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // No ASCII character that a valid URI can contain needs escaping in a string literal, so
        // only an IRI with other characters takes the slower path.
        if self.may_have_unicode && !self.raw.text.is_ascii() {
            return write_quoted(f, |mut out| self.write(&mut out));
        }
        f.write_str("\"")?;
        self.write(f)?;
        f.write_str("\"")
    }
}
