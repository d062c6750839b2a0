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
//! A [`Job`] is an algorithm over masks, written once. [`run`] compiles it for each back end, and
//! calls the best one that the processor has.

/// The build has `opt-level = "z"`, and leaves out what is there only for speed.
pub(crate) const IS_SMALL: bool = cfg!(const_uri_small);

mod backend;
mod class;
#[allow(unsafe_code)]
pub(crate) mod encode;
mod find;
mod head;
mod portable;
pub(crate) mod scan;
pub(crate) mod splitter;

// `--cfg const_uri_portable` lets the tests run on the portable path on any processor.
#[cfg(all(
    not(any(const_uri_portable, const_uri_small)),
    any(
        all(
            target_arch = "x86_64",
            target_feature = "sse2",
            any(feature = "std", target_feature = "avx2")
        ),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    )
))]
#[allow(unsafe_code)]
mod native;
#[cfg(not(all(
    not(any(const_uri_portable, const_uri_small)),
    any(
        all(
            target_arch = "x86_64",
            target_feature = "sse2",
            any(feature = "std", target_feature = "avx2")
        ),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    )
)))]
use self::portable as native;

pub(crate) use self::backend::{BLOCK, Backend, Job, block_at, low_bits, lowest};
pub(crate) use self::find::{any, classify, each_after, find};
pub(crate) use self::native::run;
pub(crate) use self::portable::positions;
