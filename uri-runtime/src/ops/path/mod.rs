//! Operations on percent-encoded paths.
//!
//! This file has the functions of the public `path` module, which take a path as a string. The
//! submodules are shared by resolving, normalizing and building: they find and remove dot segments,
//! and recognize the drive or the share of a `file` URI.

pub(crate) mod dot_segment;
#[cfg(feature = "std")]
pub(crate) mod native;
pub(crate) mod reduce;
pub(crate) mod volume;

#[cfg(feature = "alloc")]
use alloc::string::String;

use self::dot_segment::Dots;
use self::reduce::Reduced;
use crate::text::percent::push_encoded_bytes;
use crate::text::{Context, Set, sink};
use crate::value::segments::Segments;

/// Splits a percent-encoded path at every `/`.
///
/// A leading slash gives an empty first segment, so that joining the segments with `/` restores the
/// path. This differs from [`path_segments`](crate::View::path_segments), which skips that segment.
/// An empty path has no segments.
///
/// # Example: take a path apart
///
/// ```
/// # use uri_runtime::path;
/// assert!(path::split("/a/b%20c").eq(["", "a", "b c"]));
/// ```
pub fn split(path: &str) -> Segments<'_> {
    Segments::of_path(path, (!path.is_empty()).then_some(0..path.len()))
}

/// Percent-encodes each segment, and joins the segments with `/`. They may be strings or bytes.
///
/// To get a leading slash, start with an empty segment. A segment of `..` is written as it is and
/// keeps its special meaning, so use [`Builder::push_segment`](crate::Builder::push_segment) for
/// untrusted input.
///
/// # Example: make a path from names
///
/// ```
/// # use uri_runtime::path;
/// assert_eq!(path::join(["", "a", "b/c"]), "/a/b%2Fc");
/// ```
#[cfg(feature = "alloc")]
#[must_use]
pub fn join(segments: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut path = String::new();
    for (index, segment) in segments.into_iter().enumerate() {
        if index > 0 {
            path.push('/');
        }
        push_encoded_bytes(&mut path, segment.as_ref(), &Set::SEGMENT);
    }
    path
}

/// Simplifies a path as a file system would, by collapsing repeated slashes and then removing `.`
/// and `..` segments.
///
/// Normalizing a URI never collapses slashes, because a server may treat `/a//b` and `/a/b` as
/// different resources. Use this function only where you know that they are the same.
///
/// A relative path keeps its leading `..` segments, and may become empty.
///
/// # Example: simplify a path
///
/// ```
/// # use uri_runtime::path;
/// assert_eq!(path::clean("//a/b//../c/"), "/a/c/");
/// assert_eq!(path::clean("a/../../b"), "../b");
/// assert_eq!(path::clean("a/.."), "");
/// ```
#[cfg(feature = "alloc")]
#[must_use]
pub fn clean(path: &str) -> String {
    let context = Context { has_scheme: false, has_authority: false };
    let path = without_empty_segments(path);
    sink::compacted(Reduced::new("", &path, context, Dots::Decoded).without_guard().into_string())
}

/// Replaces each sequence of slashes in `path` with a single slash.
#[cfg(feature = "alloc")]
pub(crate) fn without_empty_segments(path: &str) -> String {
    let mut collapsed = String::with_capacity(path.len());
    for character in path.chars() {
        if character != '/' || !collapsed.ends_with('/') {
            collapsed.push(character);
        }
    }
    collapsed
}
