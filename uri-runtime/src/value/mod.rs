//! The values: the eight types, their accessors, hosts, segments and query pairs.

// In the order in which the reference shows their methods.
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
