//! Fast paths that look at 64 bytes at a time, and the choice of a back end for them.
//!
//! A *block* is 64 bytes of text. A *mask* is a `u64` with a bit for each byte of a block, lowest
//! bit first. The comments in this folder draw a mask under its text, so the lowest bit is on the
//! left, and `<< 1` moves a bit to the right:
//!
//! ```text
//! a/bc/d
//! .1..1.    the mask of the slashes
//! ..1..1    the same `<< 1`: the bytes that follow a slash
//! ```
//!
//! A [`Job`](backend::Job) is an algorithm over masks, written once. [`run`] compiles it for each
//! back end, and calls the best one that the processor has.
//!
//! Outside this folder, only the parser in `parse/vector/` works with masks. The rest of the crate
//! calls ordinary functions such as `set.first_in(text)`, which returns an offset.

pub(crate) mod backend;
pub(crate) mod class;
#[cfg(feature = "template")]
pub(crate) mod cut_path;
#[cfg(feature = "alloc")]
pub(crate) mod decode;
#[allow(unsafe_code)]
pub(crate) mod encode;
mod find;
pub(crate) mod kept;
pub(crate) mod merge;
pub(crate) mod portable;
pub(crate) mod splitter;
pub(crate) mod word;

#[cfg(const_uri_native)]
#[allow(unsafe_code)]
mod native;

pub(crate) use self::find::{Labels, each_after, last_label};
#[cfg(const_uri_native)]
pub(crate) use self::native::run;
#[cfg(not(const_uri_native))]
pub(crate) use self::portable::run;
