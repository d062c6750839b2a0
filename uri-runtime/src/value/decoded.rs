//! Components as plain text.

use alloc::borrow::Cow;

use crate::text::{Component, Error, percent};
use crate::value::{Charset, Form, View, on_view_and_buf};

on_view_and_buf!(
    /// These methods borrow a component that has no escapes. For bytes, or for lossy text, pass the
    /// encoded component to a function of [`percent`](crate::percent).
    #[cfg(feature = "alloc")]
    impl<'a, C: Charset, F: Form> View<'a, C, F> {
        /// Returns the user as plain text.
        ///
        /// # Example: log in with a mail address
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(Uri::parse("smtp://a%40b@example.com")?.decoded_user()?.unwrap(), "a@b");
        /// # Ok::<(), Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Fails if the escapes are not UTF-8.
        pub fn decoded_user(&self) -> Result<Option<Cow<'a, str>>, Error> {
            self.decoded(Component::User)
        }

        /// Returns the password as plain text.
        ///
        /// # Example: log in to a database
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(
        ///     Uri::parse("postgres://app:p%40ss@db")?.decoded_password()?.unwrap(),
        ///     "p@ss"
        /// );
        /// # Ok::<(), Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Fails if the escapes are not UTF-8.
        pub fn decoded_password(&self) -> Result<Option<Cow<'a, str>>, Error> {
            self.decoded(Component::Password)
        }

        /// Returns the host with its escapes decoded. An `xn--` label stays as it is, and so do
        /// brackets.
        ///
        /// # Example: read the path of a Unix socket
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(Uri::parse("postgres://%2Ftmp/shop")?.decoded_host()?.unwrap(), "/tmp");
        /// # Ok::<(), Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Fails if the escapes are not UTF-8.
        pub fn decoded_host(&self) -> Result<Option<Cow<'a, str>>, Error> {
            self.decoded(Component::Host)
        }

        /// Returns the path as plain text. A `%2F` becomes `/`, so the result no longer shows where
        /// segments end. To keep them apart, use [`path_segments`](Self::path_segments).
        ///
        /// # Example: show a path to a person
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// assert_eq!(Uri::parse("https://example.com/my%20file")?.decoded_path()?, "/my file");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Fails if the escapes are not UTF-8.
        pub fn decoded_path(&self) -> Result<Cow<'a, str>, Error> {
            Ok(self.decoded(Component::Path)?.unwrap_or_default())
        }

        /// Returns the fragment as plain text.
        ///
        /// # Example: find the heading that a link points at
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(UriRef::parse("#caf%C3%A9")?.decoded_fragment()?.unwrap(), "café");
        /// # Ok::<(), Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Fails if the escapes are not UTF-8.
        pub fn decoded_fragment(&self) -> Result<Option<Cow<'a, str>>, Error> {
            self.decoded(Component::Fragment)
        }
    }
);

#[cfg(feature = "alloc")]
impl<'a, C: Charset, F: Form> View<'a, C, F> {
    fn decoded(&self, component: Component) -> Result<Option<Cow<'a, str>>, Error> {
        let Some(range) = self.range(component) else { return Ok(None) };
        let place = |error: Error| error.within(component).shifted(range.start);
        percent::decode(&self.as_str()[range.clone()]).map(Some).map_err(place)
    }
}
