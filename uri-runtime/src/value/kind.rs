//! The markers that tell the eight types apart.

use core::fmt::Debug;

pub(crate) mod sealed {
    pub trait Sealed {}
}

/// Which characters a value may hold: [`Ascii`] or [`Unicode`].
pub trait Charset: Within<Self> + Within<Unicode> + Copy + Debug + 'static {
    #[doc(hidden)]
    const UNICODE: bool;
}

/// Whether a value must have a scheme: [`Absolute`] or [`Reference`].
pub trait Form: Within<Self> + Within<Reference> + Copy + Debug + 'static {
    #[doc(hidden)]
    const NEEDS_SCHEME: bool;
}

/// Every value marked `Self` is also a valid value marked `Wider`.
pub trait Within<Wider>: sealed::Sealed {}

/// The characters of a URI (RFC 3986).
#[derive(Clone, Copy, Debug)]
pub enum Ascii {}

/// The characters of an IRI (RFC 3987).
#[derive(Clone, Copy, Debug)]
pub enum Unicode {}

/// Has a scheme. It may have a fragment.
#[derive(Clone, Copy, Debug)]
pub enum Absolute {}

/// Has a scheme or is relative.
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
