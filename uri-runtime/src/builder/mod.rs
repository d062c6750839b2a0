//! The builder: the one way to make a URI from parts or to change one.

mod authority;
mod defaults;
mod draft;
mod finish;
mod growing;
mod head;
mod path;
mod query;
mod recompose;

use alloc::boxed::Box;
use core::fmt;
use core::marker::PhantomData;

use self::draft::Draft;
use crate::text::{Component, Error, Set};
use crate::value::{Absolute, Ascii, Buf, Charset, Form, UriRef, View, on_view_and_buf};

/// Makes a URI from plain text, or makes a changed copy of a URI.
///
/// Each step escapes its text for its place, so a value never becomes structure. The steps named
/// `encoded_…` take text that is escaped already, and only check it. Steps on different components
/// can come in any order. A component that no step touches stays byte for byte.
///
/// A step never returns an error. The builder keeps the first error, and [`build`](Self::build)
/// returns it.
///
/// # Example: make a URI, and then change it
///
/// ```
/// # use uri_runtime::Uri;
/// let uri = Uri::builder()
///     .scheme("https")
///     .host("example.com")
///     .push_segment("a/b")
///     .query_pair("q", "x&admin=1")
///     .build()?;
/// assert_eq!(uri, "https://example.com/a%2Fb?q=x%26admin%3D1");
///
/// let next = uri.to_builder().set_query_pair("q", 2).build()?;
/// assert_eq!(next, "https://example.com/a%2Fb?q=2");
/// # Ok::<(), uri_runtime::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "a builder does nothing until `build` is called"]
#[cfg(feature = "alloc")]
pub struct Builder<C = Ascii, F = Absolute> {
    /// Every step moves the builder, so the builder is only a pointer.
    draft: Box<Draft>,
    kind: PhantomData<(C, F)>,
}

#[cfg(feature = "alloc")]
impl<C: Charset, F: Form> View<'_, C, F> {
    /// Starts a [`Builder`] with no components.
    ///
    /// # Example: make a URI from parts
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let uri =
    ///     Uri::builder().scheme("https").host("example.com").push_segment("a b").build()?;
    /// assert_eq!(uri, "https://example.com/a%20b");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn builder() -> Builder<C, F> {
        Builder::default()
    }
}

on_view_and_buf!(
    #[cfg(feature = "alloc")]
    impl<C: Charset, F: Form> View<'_, C, F> {
        /// Starts a [`Builder`] with the components of this value. A value never changes, so this
        /// is the way to make a changed copy.
        ///
        /// # Example: add a query parameter
        ///
        /// ```
        /// # use uri_runtime::*;
        /// let list = Uri::parse("https://example.com/list?page=1")?;
        /// let found = list.to_builder().query_pair("q", "a&b").build()?;
        /// assert_eq!(found, "https://example.com/list?page=1&q=a%26b");
        /// # Ok::<(), Error>(())
        /// ```
        #[doc(alias("path_segments_mut", "query_pairs_mut"))]
        #[inline]
        #[doc(alias("into_parts"))]
        pub fn to_builder(&self) -> Builder<C, F> {
            Builder { draft: Draft::new(&self.raw, C::UNICODE), kind: PhantomData }
        }
    }
);

impl<C: Charset, F: Form> Buf<C, F> {
    /// Starts a [`Builder`] with no components.
    ///
    /// # Example: make a relative reference from parts
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(
    ///     UriRefBuf::builder().path("/search").query_pair("q", 1).build()?,
    ///     "/search?q=1"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    pub fn builder() -> Builder<C, F> {
        Builder::default()
    }
}

impl Builder {
    /// Starts a builder of a [`UriBuf`](crate::UriBuf), with no components. For one of the other
    /// types, call its `builder`.
    ///
    /// # Example: make a URI from parts
    ///
    /// ```
    /// # use uri_runtime::{Builder, Error};
    /// let uri = Builder::new().scheme("https").host("example.com").build()?;
    /// assert_eq!(uri, "https://example.com");
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn new() -> Builder {
        Builder::default()
    }
}

impl<C: Charset, F: Form> Default for Builder<C, F> {
    #[inline]
    fn default() -> Self {
        Builder { draft: Draft::new(&UriRef::default().raw, C::UNICODE), kind: PhantomData }
    }
}

impl<C: Charset, F: Form> Builder<C, F> {
    /// Runs a step, unless an earlier one failed.
    #[inline]
    fn step(mut self, step: impl FnOnce(&mut Draft) -> Result<(), Error>) -> Self {
        if self.draft.error.is_some() {
            return self;
        }
        if let Err(error) = step(&mut self.draft) {
            self.draft.error = Some(error);
        }
        self
    }

    /// Runs a step that cannot fail.
    #[inline]
    fn edit(mut self, edit: impl FnOnce(&mut Draft)) -> Self {
        edit(&mut self.draft);
        self
    }

    #[inline]
    pub(crate) fn plain(self, component: Component, text: &str, set: &Set) -> Self {
        self.edit(|draft| draft.set_plain(component, text, set))
    }

    #[inline]
    pub(crate) fn encoded(self, component: Component, text: &str) -> Self {
        self.step(|draft| draft.set_encoded(component, text))
    }

    /// Sets the scheme. A scheme has no escapes, so a character that it cannot hold is an error.
    ///
    /// # Example: upgrade a URL to HTTPS
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let page = Uri::parse("http://example.com/a")?;
    /// assert_eq!(page.to_builder().scheme("https").build()?, "https://example.com/a");
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias("set_scheme"))]
    #[inline]
    pub fn scheme(self, scheme: impl AsRef<str>) -> Self {
        self.encoded(Component::Scheme, scheme.as_ref())
    }

    /// Sets the fragment from plain text, without its `#`.
    ///
    /// # Example: link to a heading
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let page = Uri::parse("https://example.com/a#old")?;
    /// assert_eq!(
    ///     page.to_builder().fragment("part 1").build()?,
    ///     "https://example.com/a#part%201"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias("set_fragment"))]
    pub fn fragment(self, fragment: impl AsRef<str>) -> Self {
        self.plain(Component::Fragment, fragment.as_ref(), &Set::FRAGMENT)
    }

    /// Sets the fragment from text that is escaped already.
    ///
    /// # Example: copy the fragment of another URI
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let link = UriRef::builder().encoded_fragment("part%201").build()?;
    /// assert_eq!(link, "#part%201");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn encoded_fragment(self, fragment: impl AsRef<str>) -> Self {
        self.encoded(Component::Fragment, fragment.as_ref())
    }

    /// Removes a component and its delimiter, if the component is there.
    ///
    /// Removing the user keeps the password: `me:pw@host` becomes `:pw@host`. Removing the host is
    /// an error while there is a user or a port. To remove them all, name [`Component::Authority`].
    ///
    /// # Example: drop the credentials and the query
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let uri = Uri::parse("https://me:pw@example.com/a?token=1")?;
    /// let bare =
    ///     uri.to_builder().remove(Component::Userinfo).remove(Component::Query).build()?;
    /// assert_eq!(bare, "https://example.com/a");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn remove(self, component: Component) -> Self {
        self.edit(|draft| draft.remove(component))
    }

    /// Joins the components into a value.
    ///
    /// If the path would be read as an authority or as a scheme, `/.` or `./` is put before it.
    /// That does not change what the path means.
    ///
    /// # Example: find out which step was wrong
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let error = Uri::builder().scheme("https").host("a b").port(80).build().unwrap_err();
    /// assert_eq!(error.component(), Some(Component::Host));
    ///
    /// assert_eq!(UriRef::builder().path("a:b").build()?, "./a:b");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the error of the first step that failed. It also fails if the type needs a scheme
    /// and there is none, if there is a user or a port but no host, if a path follows a host and
    /// does not start with `/`, or if the result is longer than [`MAX_LEN`](crate::MAX_LEN).
    #[doc(alias("from_parts"))]
    #[inline]
    pub fn build(mut self) -> Result<Buf<C, F>, Error> {
        self.draft.finish()
    }
}

/// Shows no component, since one may be a password.
impl<C, F> fmt::Debug for Builder<C, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("error", &self.draft.error).finish_non_exhaustive()
    }
}
