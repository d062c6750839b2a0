//! Components as plain text.

use alloc::borrow::Cow;

use super::View;
use super::both_types::on_view_and_buf;
use super::kind::{Charset, Form};
use crate::text::error::Error;
use crate::text::layout::component::Component;
use crate::text::percent;

on_view_and_buf!(
    /// Each of these borrows text that has no escapes, and fails if the escapes are not UTF-8. For
    /// bytes or lossy text, give the encoded component to [`percent`](crate::percent).
    impl<'a, C: Charset, F: Form> View<'a, C, F> {
        /// The user, decoded.
        pub fn decoded_user(&self) -> Result<Option<Cow<'a, str>>, Error> {
            self.decoded(Component::User)
        }

        /// The password, decoded.
        pub fn decoded_password(&self) -> Result<Option<Cow<'a, str>>, Error> {
            self.decoded(Component::Password)
        }

        /// The host, with its escapes decoded. `xn--` labels and brackets stay.
        pub fn decoded_host(&self) -> Result<Option<Cow<'a, str>>, Error> {
            self.decoded(Component::Host)
        }

        /// The path, decoded. `%2F` becomes `/`; [`path_segments`](Self::path_segments) keeps them
        /// apart.
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// assert_eq!(Uri::parse("https://example.com/my%20file")?.decoded_path()?, "/my file");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        pub fn decoded_path(&self) -> Result<Cow<'a, str>, Error> {
            Ok(self.decoded(Component::Path)?.unwrap_or_default())
        }

        /// The fragment, decoded.
        pub fn decoded_fragment(&self) -> Result<Option<Cow<'a, str>>, Error> {
            self.decoded(Component::Fragment)
        }
    }
);

impl<'a, C: Charset, F: Form> View<'a, C, F> {
    fn decoded(&self, component: Component) -> Result<Option<Cow<'a, str>>, Error> {
        let Some(range) = self.range(component) else { return Ok(None) };
        let place = |error: Error| error.within(component).shifted(range.start);
        percent::decode(&self.as_str()[range.clone()]).map(Some).map_err(place)
    }
}
