//! Showing a value without its password.

use core::fmt;

use super::View;
use super::buf_methods::buf_methods;
use super::kind::{Charset, Form};
use crate::text::component::Component;
use crate::text::secret::MASK;
use crate::text::table::Raw;

/// Displays a value with `***` for its password. Made by [`View::redacted`].
#[derive(Clone, Copy)]
#[must_use]
pub struct Redacted<'a>(pub(crate) Raw<'a>);

impl<'a, C: Charset, F: Form> View<'a, C, F> {
    /// Displays the text with `***` for the password. Secrets in the user or the query stay.
    ///
    /// ```
    /// # use uri_runtime::Uri;
    /// let database = Uri::parse("postgres://app:hunter2@db/shop")?;
    /// assert_eq!(database.redacted().to_string(), "postgres://app:***@db/shop");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    pub const fn redacted(&self) -> Redacted<'a> {
        Redacted(self.raw)
    }
}

buf_methods!(impl[C: Charset, F: Form] super::Buf<C, F> {
    const fn redacted() -> Redacted<'_>;
});

impl fmt::Display for Redacted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.0.text;
        match self.0.range(Component::Password) {
            Some(secret) => write!(f, "{}{MASK}{}", &text[..secret.start], &text[secret.end..]),
            None => f.write_str(text),
        }
    }
}

impl fmt::Debug for Redacted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A valid text holds no quote and no backslash.
        write!(f, "\"{self}\"")
    }
}
