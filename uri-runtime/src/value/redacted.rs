//! Showing a value without its secrets.

use core::fmt;

use crate::secret::masks::{write_masked, write_quoted};
use crate::secret::{Secrets, full};
use crate::text::sink::pad::pad;
use crate::text::{Cursor, Raw};
use crate::value::{Charset, Form, View, on_view_and_buf};

/// Displays a value with `***` for its secrets. Made by [`View::redacted`] and
/// [`View::fully_redacted`].
#[derive(Clone, Copy)]
#[must_use]
pub struct Redacted<'a> {
    raw: Raw<'a>,
    is_full: bool,
    may_have_unicode: bool,
}

on_view_and_buf!(
    impl<'a, C: Charset, F: Form> View<'a, C, F> {
        /// Displays the text with `***` for each password that it finds, as `Debug` does.
        ///
        /// This is a best effort. It finds the password of a `user:password@`, that of Oracle's
        /// `user/password@`, and the value of a key with the word `password`, `passwd` or `pwd`. It
        /// finds them in a nested URL too, escaped or not. It finds no token, and
        /// `s://me:123/a/b@host` cannot be told from a port and a path. So for a log, prefer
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

        /// Like [`redacted`](Self::redacted), and also hides where tokens usually go: the user, the
        /// path from its first `;` on, each query value and the fragment. If the rest holds an `@`
        /// or a `=`, all from the host to that `@` is hidden, and all after that `=`.
        ///
        /// The rest of the path is shown, and so is a token in it, as webhooks and bot APIs have
        /// them. For such a URL, log only `origin()`, which is its scheme, host and port.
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
        // A short text is put together on the stack, so that a `String` need not grow for each
        // mask. That is a third faster.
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
        // Of the characters of a valid text, only Unicode may need an escape.
        if self.may_have_unicode && !self.raw.text.is_ascii() {
            return write_quoted(f, |mut out| self.write(&mut out));
        }
        f.write_str("\"")?;
        self.write(f)?;
        f.write_str("\"")
    }
}
