//! Paths by themselves, as encoded text.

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

/// Splits an encoded path at every `/`. A leading slash gives an empty first segment, so that
/// joining the segments restores the path. [`path_segments`](crate::View::path_segments) leaves
/// that one out.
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

/// Escapes plain segments, which may be text or bytes, and joins them with `/`. A `..` stays a dot
/// segment, so for values from outside use [`push_segment`](crate::Builder::push_segment).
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

/// Collapses runs of slashes, and then removes dot segments, as a file system would.
///
/// This goes further than normalizing, and may name another resource. A relative path keeps its
/// leading `..`, and may become empty.
///
/// # Example: read a path as a file system would
///
/// ```
/// # use uri_runtime::path;
/// assert_eq!(path::clean("//a/b//../c/"), "/a/c/");
/// ```
#[cfg(feature = "alloc")]
#[must_use]
pub fn clean(path: &str) -> String {
    let context = Context { has_scheme: false, has_authority: false };
    let path = without_empty_segments(path);
    sink::fitted(Reduced::new("", &path, context, Dots::Decoded).without_guard().into_string())
}

/// `path` with one slash for each run of slashes.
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
