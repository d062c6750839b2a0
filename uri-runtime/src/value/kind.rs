//! The marker types that distinguish the eight URI types.
//!
//! `View` and `Buf` each take a [`Charset`] and a [`Form`]. The markers exist only at compile time,
//! where they choose the grammar to parse with and the conversions that are allowed.

use core::fmt::Debug;

pub(crate) mod sealed {
    pub trait Sealed {}
}

/// A marker that says which characters a URI type allows. It is either [`Ascii`] or [`Unicode`].
pub trait Charset: Within<Self> + Within<Unicode> + Copy + Debug + 'static {
    #[doc(hidden)]
    const UNICODE: bool;
}

/// A marker that says whether a URI type requires a scheme. It is either [`Absolute`] or
/// [`Reference`].
pub trait Form: Within<Self> + Within<Reference> + Copy + Debug + 'static {
    #[doc(hidden)]
    const NEEDS_SCHEME: bool;
}

/// Says that everything that is valid with the marker `Self` is also valid with the marker `Wider`.
///
/// [`Ascii`] is within [`Unicode`], [`Absolute`] is within [`Reference`], and every marker is
/// within itself. This is what lets you pass a `Uri` to a function that asks for a `UriRef` through
/// [`AsView`](crate::kind::AsView).
pub trait Within<Wider>: sealed::Sealed {}

/// Marks a type that allows only the ASCII characters of a URI (RFC 3986), such as `Uri` and
/// `UriRef`.
#[derive(Clone, Copy, Debug)]
pub enum Ascii {}

/// Marks a type that also allows the Unicode characters of an IRI (RFC 3987), such as `Iri` and
/// `IriRef`.
#[derive(Clone, Copy, Debug)]
pub enum Unicode {}

/// Marks a type that requires a scheme, such as `Uri` and `Iri`.
///
/// Unlike the `absolute-URI` rule of RFC 3986, this allows a fragment.
#[derive(Clone, Copy, Debug)]
pub enum Absolute {}

/// Marks a type whose scheme is optional, so that it can also hold a relative link, such as
/// `UriRef` and `IriRef`.
#[derive(Clone, Copy, Debug)]
pub enum Reference {}

impl sealed::Sealed for Ascii {}
impl sealed::Sealed for Unicode {}
impl sealed::Sealed for Absolute {}
impl sealed::Sealed for Reference {}

impl<C: Charset> Within<C> for Ascii {}
impl Within<Unicode> for Unicode {}
impl<F: Form> Within<F> for Absolute {}
impl Within<Reference> for Reference {}

impl Charset for Ascii {
    const UNICODE: bool = false;
}

impl Charset for Unicode {
    const UNICODE: bool = true;
}

impl Form for Absolute {
    const NEEDS_SCHEME: bool = true;
}

impl Form for Reference {
    const NEEDS_SCHEME: bool = false;
}
