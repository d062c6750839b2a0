//! Finds a reference from a base to a target: the inverse of resolving.

use alloc::string::String;

use super::directory;
use super::owned::resolve;
use crate::ops::path::dot_segment::{Dots, is_free_of_dots};
use crate::ops::path::reduce::Reduced;
use crate::text::vector::merge::slashes_around;
use crate::text::{Raw, Table};
use crate::value::{Absolute, AsView, Buf, Charset, Reference, View, on_view_and_buf};

on_view_and_buf!(
    #[cfg(feature = "alloc")]
    impl<C: Charset> View<'_, C, Absolute> {
        /// Returns a link from this base to `target`. Resolving that link against the base gives
        /// the target, without any `.` and `..` segments that it has.
        ///
        /// These forms are tried in order, and the first that is shorter than the target is taken:
        /// a query or a fragment alone, a relative path, a path from the root, and `//` with the
        /// authority. If none is, the result is the target itself. Components are compared as text,
        /// so normalize both values first if they may be spelled differently.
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
            let (text, table) = relativize(&self.raw, &target.view().raw, false);
            Buf::from_table(text, table)
        }

        /// Like [`relativize`](Self::relativize), but a path in the result always starts at the
        /// root.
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
            let (text, table) = relativize(&self.raw, &target.view().raw, true);
            Buf::from_table(text, table)
        }
    }
);

fn relativize(base: &Raw<'_>, target: &Raw<'_>, from_root: bool) -> (String, Table) {
    let has_dots = !is_free_of_dots(target.path());
    let reduced = has_dots.then(|| resolve(base, target, String::with_capacity));
    let goal = reduced.as_ref().map_or(*target, |(text, table)| Raw::new(text, *table));
    let shorter = reference(base, &goal, from_root);
    shorter.unwrap_or_else(|| (String::from(goal.text), goal.table))
}

/// The first form that resolves to `goal`, which has no dot segments, and is shorter.
fn reference(base: &Raw<'_>, goal: &Raw<'_>, from_root: bool) -> Option<(String, Table)> {
    let own = &base.table;
    let table = &goal.table;
    let shared = shared_len(base.text, goal.text) as u32;
    let is_same_to = |own_end: u32, end: u32| own_end == end && shared >= end;
    // Each form is a prefix, some `../`, and the end of the goal.
    let form = |prefix: &str, parents: usize, start: u32| {
        let rest = &goal.text[start as usize..];
        let before = prefix.len() + "../".len() * parents;
        (before < start as usize).then(|| {
            let mut text = String::with_capacity(before + rest.len());
            text.push_str(prefix);
            (0..parents).for_each(|_| text.push_str("../"));
            text.push_str(rest);
            let moved = |offset: u32| offset.max(start) - start + before as u32;
            (text, Table::without_head(moved(table.path_end), moved(table.query_end)))
        })
    };

    if is_same_to(own.path_start, table.path_start) && own.scheme_end == table.scheme_end {
        if !from_root && is_same_to(own.path_end, table.path_end) {
            if is_same_to(own.query_end, table.query_end) {
                return form("", 0, table.query_end);
            } else if table.path_end < table.query_end {
                return form("", 0, table.path_end);
            }
        }
        // The guard of `/.//a` is no part of the path.
        let start = table.path_start + if goal.path().starts_with("/.//") { 2 } else { 0 };
        let path = &goal.text[start as usize..table.path_end as usize];
        if !from_root {
            let (parents, skipped) = climb(base, path);
            let rest = &path.as_bytes()[skipped..];
            let prefix = match (parents, rest) {
                (0, [] | [b'/', ..]) => "./",
                (0, _) => Table::bare(0).context().guard(rest),
                _ => "",
            };
            let relative = form(prefix, parents, start + skipped as u32);
            // Without a root, and on a drive, `..` does not always climb.
            let is_sure = own.has_authority() && !path.is_empty() && !base.is_file();
            let leads_there = |(text, table): &(String, Table)| {
                resolve(base, &Raw::new(text, *table), String::with_capacity).0 == goal.text
            };
            if relative.as_ref().is_some_and(|link| is_sure || leads_there(link)) {
                return relative;
            }
        }
        let guard = if path.starts_with("//") { "/." } else { "" };
        if path.starts_with('/')
            && let Some(rooted) = form(guard, 0, start)
        {
            return Some(rooted);
        }
    }
    (table.has_authority() && is_same_to(own.scheme_end, table.scheme_end)).then(|| {
        let offsets = table.offsets().map(|offset| offset - table.scheme_end);
        (String::from(&goal.text[table.scheme_end as usize..]), Table::from_offsets(offsets))
    })
}

/// How many segments of the directory of `base` are not those of `path`, and the length of the
/// others.
fn climb(base: &Raw<'_>, path: &str) -> (usize, usize) {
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

/// The length of the start that two texts share.
fn shared_len(one: &str, other: &str) -> usize {
    let one = one.as_bytes();
    let other = other.as_bytes();
    let mut len = 0;
    for (one, other) in one.as_chunks::<8>().0.iter().zip(other.as_chunks::<8>().0) {
        match u64::from_le_bytes(*one) ^ u64::from_le_bytes(*other) {
            0 => len += 8,
            differences => return len + differences.trailing_zeros() as usize / 8,
        }
    }
    len + one[len..].iter().zip(&other[len..]).take_while(|(one, other)| one == other).count()
}
