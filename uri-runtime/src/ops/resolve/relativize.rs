//! Finds a short reference that leads from a base to a target. This is the inverse of resolving.
//!
//! The more the two URIs have in common, the more the link can leave out. From the base
//! `https://example.com/a/b?q`:
//!
//! ```text
//! target                           link
//! https://example.com/a/b?q#f      #f
//! https://example.com/a/b?r        ?r
//! https://example.com/c/d          ../c/d
//! https://example.org/c            //example.org/c
//! http://example.com/c             http://example.com/c
//! ```
//!
//! Every link is a suffix of the target, with at most some `../` or a short prefix before it. So
//! its table is computed from the target's table, and it is never parsed.

use alloc::string::String;

use super::directory;
use super::owned::resolve;
use crate::ops::path::dot_segment::{Dots, is_free_of_dots};
use crate::ops::path::reduce::Reduced;
use crate::text::vector::merge::slashes_around;
use crate::text::{Component, Raw, Table};
use crate::value::{Absolute, AsView, Buf, Charset, Reference, View, on_view_and_buf};

on_view_and_buf!(
    #[cfg(feature = "alloc")]
    impl<C: Charset> View<'_, C, Absolute> {
        /// Returns a link that leads from this base to `target`. Resolving the link against the
        /// base gives the target again, except that any `.` and `..` segments in it are removed.
        ///
        /// The following forms are tried in order, and the first one that works and is shorter than
        /// the target is returned. If there is none, the result is the target itself.
        ///
        /// 1. Only a query or a fragment, such as `?page=2`.
        /// 2. A relative path, such as `../b/c.html`.
        /// 3. A path from the root, such as `/b/c.html`.
        /// 4. Everything but the scheme, such as `//example.org/c.html`.
        ///
        /// Components are compared as strings, so `EXAMPLE.com` and `example.com` count as
        /// different hosts. If the two URIs may differ in that way, normalize both first.
        ///
        /// # Example: link from one generated page to another
        ///
        /// ```
        /// # use uri_runtime::*;
        /// let page = Uri::parse("https://example.com/a/index.html")?;
        /// assert_eq!(page.relativize(Uri::parse("https://example.com/b/c.html")?), "../b/c.html");
        /// # Ok::<(), Error>(())
        /// ```
        #[must_use]
        #[doc(alias("make_relative"))]
        pub fn relativize(&self, target: impl AsView<C, Absolute>) -> Buf<C, Reference> {
            let (text, table) = relativize(&self.raw, &target.view().raw, Paths::Relative);
            Buf::from_table(text, table)
        }

        /// Like [`relativize`](Self::relativize), but a path in the result always starts at the
        /// root. The link therefore doesn't depend on the path of the base, and works from any page
        /// of the same site.
        ///
        /// A target on another server still needs its host, as in `//example.org/c.html`, and a
        /// target with another scheme is returned whole.
        ///
        /// # Example: make a link that works on every page of a site
        ///
        /// ```
        /// # use uri_runtime::*;
        /// let page = Uri::parse("https://example.com/a/index.html")?;
        /// assert_eq!(
        ///     page.relativize_from_root(Uri::parse("https://example.com/a/b?c")?),
        ///     "/a/b?c"
        /// );
        /// # Ok::<(), Error>(())
        /// ```
        #[must_use]
        pub fn relativize_from_root(&self, target: impl AsView<C, Absolute>) -> Buf<C, Reference> {
            let (text, table) = relativize(&self.raw, &target.view().raw, Paths::FromRoot);
            Buf::from_table(text, table)
        }
    }
);

/// Whether a link may be relative to the path of the base, or must start at the root.
#[derive(Clone, Copy, PartialEq)]
enum Paths {
    Relative,
    FromRoot,
}

/// A reference and its table.
type Link = (String, Table);

fn relativize(base: &Raw<'_>, target: &Raw<'_>, paths: Paths) -> Link {
    // Resolving removes dot segments, so no link can lead to a target that has any.
    let has_dots = !is_free_of_dots(target.path());
    let reduced = has_dots.then(|| resolve(base, target, String::with_capacity));
    let goal = reduced.as_ref().map_or(*target, |(text, table)| Raw::new(text, *table));
    shorter_link(base, &goal, paths).unwrap_or_else(|| (String::from(goal.text), goal.table))
}

/// Returns the first form of link that resolves to `goal` and is shorter than it. `goal` is the
/// target without its dot segments.
fn shorter_link(base: &Raw<'_>, goal: &Raw<'_>, paths: Paths) -> Option<Link> {
    let shared = shared_len(base.text, goal.text);
    // Whether the two URIs are identical from their start to the end of a component.
    let is_same_up_to = |component| {
        let end = goal.table.end_of(component);
        end == base.table.end_of(component) && end <= shared
    };
    let has_same_scheme = is_same_up_to(Component::Scheme);
    let has_same_head = has_same_scheme && is_same_up_to(Component::Port);

    if has_same_head && paths == Paths::Relative {
        if is_same_up_to(Component::Path) {
            if is_same_up_to(Component::Query) {
                return link_to_end(goal, "", 0, goal.table.query_end);
            }
            // The queries differ. A link like `?r` can replace the query of the base, but only a
            // link with a path can remove it: from `/a/b?q`, the link to `/a/b` is `b`.
            if goal.table.path_end < goal.table.query_end {
                return link_to_end(goal, "", 0, goal.table.path_end);
            }
        }
        if let Some(link) = by_relative_path(base, goal) {
            return Some(link);
        }
    }
    if has_same_head && let Some(link) = by_path_from_root(goal) {
        return Some(link);
    }
    (has_same_scheme && goal.table.has_authority()).then(|| without_scheme(goal))
}

/// Builds a link from `prefix`, then `../` repeated `parents` times, and then the text of `goal`
/// from offset `start` on. Returns `None` if that would not be shorter than `goal`.
#[inline]
fn link_to_end(goal: &Raw<'_>, prefix: &str, parents: usize, start: u32) -> Option<Link> {
    let added = prefix.len() + "../".len() * parents;
    if added >= start as usize {
        return None;
    }
    let end = &goal.text[start as usize..];
    let mut text = String::with_capacity(added + end.len());
    text.push_str(prefix);
    (0..parents).for_each(|_| text.push_str("../"));
    text.push_str(end);
    let moved = |offset: u32| offset.max(start) - start + added as u32;
    Some((text, Table::without_head(moved(goal.table.path_end), moved(goal.table.query_end))))
}

/// Returns the offset and the text of the path of `goal`. In `s:/.//a`, the `/.` only keeps `//a`
/// from being parsed as an authority, so it is left out.
#[inline]
fn unguarded_path<'a>(goal: &Raw<'a>) -> (u32, &'a str) {
    let guard_len = if goal.path().starts_with("/.//") { "/.".len() } else { 0 };
    (goal.table.path_start + guard_len as u32, &goal.path()[guard_len..])
}

/// Tries a link that climbs from the directory of `base` with `../`, and then descends to `goal`.
#[inline]
fn by_relative_path(base: &Raw<'_>, goal: &Raw<'_>) -> Option<Link> {
    let (start, path) = unguarded_path(goal);
    let (parents, shared) = climb(base, path);
    let rest = &path.as_bytes()[shared..];
    let prefix = match rest {
        _ if parents > 0 => "",
        // An empty link would keep the last segment of the base, and one that starts with `/` would
        // start at the root. `./` prevents both.
        [] | [b'/', ..] => "./",
        // A first segment like `c:d` needs `./` too, or it would be parsed as a scheme.
        _ => Table::bare(0).context().guard(rest),
    };
    let (text, table) = link_to_end(goal, prefix, parents, start + shared as u32)?;
    // In a path without a root, or on a Windows drive, `..` doesn't always go up one level. In such
    // cases, resolve the link to check that it really leads to the goal.
    let is_sure = base.table.has_authority() && !path.is_empty() && !base.is_file();
    if !is_sure {
        let (target, _) = resolve(base, &Raw::new(&text, table), String::with_capacity);
        if target != goal.text {
            return None;
        }
    }
    Some((text, table))
}

fn by_path_from_root(goal: &Raw<'_>) -> Option<Link> {
    let (start, path) = unguarded_path(goal);
    if !path.starts_with('/') {
        return None;
    }
    let guard = if path.starts_with("//") { "/." } else { "" };
    link_to_end(goal, guard, 0, start)
}

fn without_scheme(goal: &Raw<'_>) -> Link {
    let scheme_end = goal.table.scheme_end;
    let offsets = goal.table.offsets().map(|offset| offset - scheme_end);
    (String::from(&goal.text[scheme_end as usize..]), Table::from_offsets(offsets))
}

/// Returns how many `../` a link needs to get from the directory of `base` to a folder that
/// contains `path`, and the length of that folder's path.
///
/// For the base `/a/b/c` and the path `/a/d`, it returns `(1, 3)`: one `../` leads to `/a/`.
fn climb(base: &Raw<'_>, path: &str) -> (usize, usize) {
    // The fast path handles a short base without dot segments.
    if let Some(found) = slashes_around(base.path().as_bytes(), shared_len(base.path(), path)) {
        return found;
    }
    let mut directory = directory(base);
    let reduced = &mut String::new();
    if !is_free_of_dots(directory) {
        *reduced = Reduced::of(base, directory, Dots::Literal).without_guard().into_string();
        directory = reduced;
    }
    let (same, other) = directory.as_bytes().split_at(shared_len(directory, path));
    let parents = other.iter().filter(|&&byte| byte == b'/').count();
    (parents, same.iter().rposition(|&byte| byte == b'/').map_or(0, |slash| slash + 1))
}

/// Returns the length in bytes of the longest common prefix of the two strings.
fn shared_len(one: &str, other: &str) -> usize {
    let one = one.as_bytes();
    let other = other.as_bytes();
    let mut len = 0;
    // Compare eight bytes at a time. In little-endian order, the lowest bit that differs belongs to
    // the first byte that differs.
    for (one, other) in one.as_chunks::<8>().0.iter().zip(other.as_chunks::<8>().0) {
        match u64::from_le_bytes(*one) ^ u64::from_le_bytes(*other) {
            0 => len += 8,
            differences => return len + differences.trailing_zeros() as usize / 8,
        }
    }
    len + one[len..].iter().zip(&other[len..]).take_while(|(one, other)| one == other).count()
}
