//! The methods that return a component with its percent-escapes decoded.

use alloc::borrow::Cow;

use crate::text::{Component, Error, percent};
use crate::value::{Charset, Form, View, on_view_and_buf};

on_view_and_buf!(
    /// These methods decode the percent-escapes of a component. They allocate only if the component
    /// contains an escape. If you need raw bytes, or want invalid UTF-8 to be replaced, pass the
    /// encoded component to a function of the [`percent`](crate::percent) module instead.
    #[cfg(feature = "alloc")]
    impl<'a, C: Charset, F: Form> View<'a, C, F> {
        /// Returns the user name with its escapes decoded, or `None` if there is no userinfo.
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
        /// Returns an error if the escapes do not decode to valid UTF-8.
        pub fn decoded_user(&self) -> Result<Option<Cow<'a, str>>, Error> {
            self.decoded(Component::User)
        }

        /// Returns the password with its escapes decoded, or `None` if there is no password.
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
        /// Returns an error if the escapes do not decode to valid UTF-8.
        pub fn decoded_password(&self) -> Result<Option<Cow<'a, str>>, Error> {
            self.decoded(Component::Password)
        }

        /// Returns the host with its escapes decoded, or `None` if there is no host.
        ///
        /// Only percent-escapes are decoded. An `xn--` label is not converted to Unicode, and an
        /// IPv6 address keeps its brackets.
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
        /// Returns an error if the escapes do not decode to valid UTF-8.
        pub fn decoded_host(&self) -> Result<Option<Cow<'a, str>>, Error> {
            self.decoded(Component::Host)
        }

        /// Returns the path with its escapes decoded.
        ///
        /// An escaped slash (`%2F`) becomes `/`, so `/a%2Fb` and `/a/b` give the same result. If
        /// you need to know where each segment ends, use [`path_segments`](Self::path_segments).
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
        /// Returns an error if the escapes do not decode to valid UTF-8.
        pub fn decoded_path(&self) -> Result<Cow<'a, str>, Error> {
            Ok(self.decoded(Component::Path)?.unwrap_or_default())
        }

        /// Returns the fragment with its escapes decoded, or `None` if there is no fragment.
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
        /// Returns an error if the escapes do not decode to valid UTF-8.
        pub fn decoded_fragment(&self) -> Result<Option<Cow<'a, str>>, Error> {
            self.decoded(Component::Fragment)
        }
    }
);

#[cfg(feature = "alloc")]
impl<'a, C: Charset, F: Form> View<'a, C, F> {
    /// Decodes a component. The offset of an error is relative to the whole URI.
    fn decoded(&self, component: Component) -> Result<Option<Cow<'a, str>>, Error> {
        let Some(range) = self.range(component) else { return Ok(None) };
        let place = |error: Error| error.within(component).shifted(range.start);
        percent::decode(&self.as_str()[range.clone()]).map(Some).map_err(place)
    }
}
