//! The builder: the one way to make a URI from parts or to change one.

mod authority;
mod defaults;
mod draft;
mod growing;
mod path;
mod query;
mod recompose;
mod store;

use core::fmt;
use core::marker::PhantomData;

use self::draft::Draft;
use crate::text::chars::set::Set;
use crate::text::error::Error;
use crate::text::layout::component::Component;
use crate::value::both_types::on_view_and_buf;
use crate::value::kind::{Absolute, Ascii, Charset, Form};
use crate::value::{Buf, UriRef, View};

/// Makes a URI from plain text, or a changed copy of one.
///
/// Each step encodes its text for its place, so a value never becomes structure. The `encoded_`
/// steps take text that is encoded already, and check it. Different components can be set in any
/// order, and those that no step touches stay byte for byte. The first error is kept, and comes out
/// of [`build`](Self::build).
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
pub struct Builder<C = Ascii, F = Absolute> {
    draft: Draft,
    kind: PhantomData<(C, F)>,
}

impl<C: Charset, F: Form> View<'_, C, F> {
    /// A builder with no components.
    pub fn builder() -> Builder<C, F> {
        Builder::new()
    }
}

on_view_and_buf!(
    impl<C: Charset, F: Form> View<'_, C, F> {
        /// A builder that starts with the components of this value.
        #[doc(alias("path_segments_mut", "query_pairs_mut"))]
        #[inline(always)]
        pub fn to_builder(&self) -> Builder<C, F> {
            Builder { draft: Draft::new(&self.raw, C::UNICODE), kind: PhantomData }
        }
    }
);

impl<C: Charset, F: Form> Buf<C, F> {
    /// A builder with no components.
    pub fn builder() -> Builder<C, F> {
        Builder::new()
    }
}

impl<C: Charset, F: Form> Builder<C, F> {
    #[inline]
    pub(crate) fn new() -> Self {
        Builder { draft: Draft::new(&UriRef::default().raw, C::UNICODE), kind: PhantomData }
    }

    /// Runs a step, unless an earlier one failed.
    #[inline]
    fn step(mut self, step: impl FnOnce(&mut Draft) -> Result<(), Error>) -> Self {
        if self.draft.error.is_none()
            && let Err(error) = step(&mut self.draft)
        {
            self.draft.error = Some(error.into());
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

    /// Sets the scheme, which has no escapes and is only checked.
    #[doc(alias("set_scheme"))]
    #[inline]
    pub fn scheme(self, scheme: impl AsRef<str>) -> Self {
        self.encoded(Component::Scheme, scheme.as_ref())
    }

    /// Sets the fragment.
    #[doc(alias("set_fragment"))]
    pub fn fragment(self, fragment: impl AsRef<str>) -> Self {
        self.plain(Component::Fragment, fragment.as_ref(), &Set::FRAGMENT)
    }

    /// Sets the fragment from encoded text.
    pub fn encoded_fragment(self, fragment: impl AsRef<str>) -> Self {
        self.encoded(Component::Fragment, fragment.as_ref())
    }

    /// Removes a component, if it is there.
    ///
    /// Without its user, a password stays behind an empty one. Without its host, a user or a port
    /// is an error: remove [`Component::Authority`] to lose them all.
    pub fn remove(self, component: Component) -> Self {
        self.edit(|draft| draft.remove(component))
    }

    /// Writes the value.
    ///
    /// A path that would be read as an authority or a scheme gets `/.` or `./` before it.
    ///
    /// # Errors
    ///
    /// A step failed; a scheme is needed and missing; there is a user or a port but no host; a path
    /// follows a host without `/`; or the result is longer than [`MAX_LEN`](crate::MAX_LEN).
    #[inline]
    pub fn build(self) -> Result<Buf<C, F>, Error> {
        let (text, table) = self.draft.finish(F::NEEDS_SCHEME)?;
        Ok(Buf::from_table(text, table))
    }
}

/// Shows no component, since one may be a password.
impl<C, F> fmt::Debug for Builder<C, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("error", &self.draft.error).finish_non_exhaustive()
    }
}
