//! The builder, which is the only way to assemble a URI from parts or to modify one.
//!
//! Each public method of [`Builder`] is called a *step*. The steps are grouped by component in
//! `authority.rs`, `path.rs`, `query.rs` and `defaults.rs`. They all edit a [`Draft`], which holds
//! the components in encoded form. `finish.rs` then makes the checks that involve several
//! components, and joins the components into a value without parsing it again.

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

/// Builds a URI from its parts, or makes a modified copy of an existing URI.
///
/// Start with [`Builder::new`] or [`View::builder`] for a new URI, or with [`View::to_builder`] to
/// modify one. Then chain the methods that you need, and call [`build`](Self::build). You can set
/// the components in any order, and a component that you do not touch is kept byte for byte.
///
/// Most methods take *plain* text, such as `a b` or `100%`, and percent-encode it as its place in
/// the URI requires. A `/` in a segment or a `&` in a query value is escaped, so such a value
/// cannot change the structure of the URI. The methods with `encoded` in their name take text that
/// is already percent-encoded. They check it, and do not encode it again.
///
/// Only `build` returns a `Result`. If a method is given invalid input, the builder remembers the
/// first such error, and `build` returns it.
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
///
/// # Example: plain text and encoded text
///
/// ```
/// # use uri_runtime::UriRef;
/// // In plain text, `%` is an ordinary character, so it is escaped.
/// assert_eq!(UriRef::builder().path("/a%20b").build()?, "/a%2520b");
///
/// // Encoded text is kept as it is, and so it must be valid.
/// assert_eq!(UriRef::builder().encoded_path("/a%20b").build()?, "/a%20b");
/// assert!(UriRef::builder().encoded_path("/a b").build().is_err());
/// # Ok::<(), uri_runtime::Error>(())
/// ```
///
/// # Example: schemes with delimiters of their own
///
/// Some schemes give a meaning to further characters. In `mailto`, for example, a comma separates
/// two recipients. The builder escapes such characters in your values, like the comma of the
/// subject below. It does so even if you set the scheme last.
///
/// ```
/// # use uri_runtime::Uri;
/// let mail = Uri::builder().query_pair("subject", "a,b").scheme("mailto").build()?;
/// assert_eq!(mail, "mailto:?subject=a%2Cb");
/// # Ok::<(), uri_runtime::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "a builder does nothing until `build` is called"]
#[cfg(feature = "alloc")]
pub struct Builder<C = Ascii, F = Absolute> {
    /// This is boxed because every step takes and returns the builder by value, and a pointer is
    /// cheap to move.
    draft: Box<Draft>,
    kind: PhantomData<(C, F)>,
}

#[cfg(feature = "alloc")]
impl<C: Charset, F: Form> View<'_, C, F> {
    /// Returns an empty [`Builder`], for making a URI of this kind from its parts.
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
        /// Returns a [`Builder`] that starts with the components of this URI.
        ///
        /// URIs are immutable, so this is how you change one: the builder makes a modified copy,
        /// and leaves the original as it is.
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
    /// Returns an empty [`Builder`], for making a URI of this kind from its parts.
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
    /// Returns an empty builder for a [`UriBuf`](crate::UriBuf).
    ///
    /// To build one of the other types, call the `builder` function of that type, such as
    /// `UriRefBuf::builder()`.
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
    /// Runs a step that can fail, and stores its error. The step is skipped if an earlier one has
    /// failed, so that `build` reports the first error.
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

    /// Sets a component from plain text, escaping every character that is not in `set`.
    #[inline]
    pub(crate) fn plain(self, component: Component, text: &str, set: &Set) -> Self {
        self.edit(|draft| draft.set_plain(component, text, set))
    }

    /// Sets a component from encoded text, after checking that the text is valid there.
    #[inline]
    pub(crate) fn encoded(self, component: Component, text: &str) -> Self {
        self.step(|draft| draft.set_encoded(component, text))
    }

    /// Sets the scheme, which you give without its `:`.
    ///
    /// A scheme cannot contain percent-escapes, so an invalid character is an error instead of
    /// being escaped.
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

    /// Sets the fragment from plain text, which is percent-encoded as needed. Do not include the
    /// leading `#`.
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

    /// Sets the fragment from text that is already percent-encoded. Do not include the leading `#`.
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

    /// Removes a component together with its delimiter. This does nothing if the component is
    /// absent.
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
    ///
    /// # Example: remove a part of the authority
    ///
    /// Only the component that you name is removed. Removing the user keeps the password. Removing
    /// the host is an error if a user or a port remains. Use [`Component::Userinfo`] or
    /// [`Component::Authority`] to remove the whole group.
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let uri = Uri::parse("ftp://me:pw@host/a")?;
    /// assert_eq!(uri.to_builder().remove(Component::User).build()?, "ftp://:pw@host/a");
    /// assert!(uri.to_builder().remove(Component::Host).build().is_err());
    /// assert_eq!(uri.to_builder().remove(Component::Authority).build()?, "ftp:/a");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn remove(self, component: Component) -> Self {
        self.edit(|draft| draft.remove(component))
    }

    /// Joins the components, and returns the finished URI.
    ///
    /// # Example: find out which component was wrong
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let error = Uri::builder().scheme("https").host("a b").port(80).build().unwrap_err();
    /// assert_eq!(error.component(), Some(Component::Host));
    /// ```
    ///
    /// # Example: paths that would be misread
    ///
    /// Without a host, a path that starts with `//` would be parsed as an authority. Without a
    /// scheme, a path such as `a:b` would be parsed as having one. The builder prevents both by
    /// putting `/.` or `./` before the path, which does not change what the path means.
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(UriRef::builder().path("//a").build()?, "/.//a");
    /// assert_eq!(UriRef::builder().path("a:b").build()?, "./a:b");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an earlier method was given invalid input, this returns the first such error. It also
    /// returns an error in these cases:
    ///
    /// - The type requires a scheme, and none was set.
    /// - There is a user, a password or a port, but no host.
    /// - There is a host, and the path is neither empty nor starts with `/`.
    /// - The result is longer than [`MAX_LEN`](crate::MAX_LEN).
    #[doc(alias("from_parts"))]
    #[inline]
    pub fn build(mut self) -> Result<Buf<C, F>, Error> {
        self.draft.finish()
    }
}

/// Shows only the stored error. The components are left out, because they may contain a password.
impl<C, F> fmt::Debug for Builder<C, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("error", &self.draft.error).finish_non_exhaustive()
    }
}
