//! The URI types, and the methods that read their components.
//!
//! There are eight public types, such as `Uri` and `IriRefBuf`, and the comments call an instance
//! of any of them a *value*. All eight are aliases of the borrowed `View` (in `view.rs`) or the
//! owned `Buf` (in `owned.rs`), with two markers from `kind.rs`. A value is a valid string together
//! with a table of the offsets of its components, so an accessor only has to slice the string.

// Rustdoc lists the methods in the order of these modules. The blank lines keep rustfmt from
// sorting them.
pub(crate) mod view;

#[cfg(feature = "alloc")]
mod owned;

pub(crate) mod access;

pub(crate) mod query;
pub(crate) mod segments;
pub(crate) mod typed_host;

#[cfg(feature = "alloc")]
mod decoded;
#[cfg(feature = "alloc")]
mod encodings;
pub(crate) mod redacted;

pub(crate) mod backends;
pub(crate) mod both_types;
pub(crate) mod convert;
pub(crate) mod kind;
mod traits;

pub(crate) use self::both_types::on_view_and_buf;
pub use self::convert::AsView;
pub(crate) use self::kind::sealed::Sealed;
pub use self::kind::{Absolute, Ascii, Charset, Form, Reference, Unicode, Within};
#[cfg(feature = "alloc")]
pub use self::owned::{Buf, IriBuf, IriRefBuf, UriBuf, UriRefBuf};
pub use self::view::{Iri, IriRef, Uri, UriRef, View};
