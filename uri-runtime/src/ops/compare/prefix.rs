//! What lies under a base.
//!
//! The rule: a value is under a base only if every ordinary reader would say so. The readers are
//! RFC 3986, a browser and a file system, and they can differ in two things.
//!
//! - *The server.* A browser finds the host `a` in `///a` and in `https:/a`, where the RFC has none.
//! - *What `..` removes.* In `/app//../admin`, the RFC removes the empty segment and stays in `/app`.
//!   A file system has no empty segments, and removes `app`. Each such way is a [`Reading`].

use alloc::string::String;
use alloc::vec::Vec;

use super::level::Level;
use super::origin::{has_same_scheme, has_same_server};
use super::unchanged::is_surely_normal;
use crate::ops::path;
use crate::ops::path::dot_segment::{Dots, last_dot_segment};
use crate::ops::write::compose_verbatim;
use crate::text::grammar::drive::is_drive;
use crate::text::layout::component::Component;
use crate::text::layout::components::Components;
use crate::text::layout::table::Raw;
use crate::text::percent::Encoded;
use crate::text::scheme::Dialect;
use crate::value::both_types::on_view_and_buf;
use crate::value::kind::{Charset, Form, Reference, Unicode};
use crate::value::{AsView, IriRef, UriRefBuf, View};

on_view_and_buf!(
    #[cfg(alloc)]
    impl<C: Charset, F: Form> View<'_, C, F> {
        /// If this value lies at or under `base`, returns the rest: its further segments, its query
        /// and its fragment, normalized. The rest has no root, no `..` and no authority.
        ///
        /// A value is under a base only if RFC 3986, a browser and a file system would all say so.
        /// Both must have the same origin, or else the same scheme and no host. Paths are compared
        /// by whole segments. The query, the fragment and a last `/` of the base make no difference.
        /// An opaque part, as in `mailto:a@example.com`, lies under nothing.
        ///
        /// # Example: check that a link stays within an application
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let app = Uri::parse("https://example.com/app")?;
        /// let rest = |text| Uri::parse(text).unwrap().strip_prefix(app);
        /// assert_eq!(rest("https://EXAMPLE.com:443/app/a/b?c").unwrap(), "a/b?c");
        /// assert_eq!(rest("https://example.com/apple"), None);
        /// assert_eq!(rest("https://example.com/app/%2e%2e/admin"), None);
        /// // A browser stays in `/app`, but a file system does not.
        /// assert_eq!(rest("https://example.com/app//../admin"), None);
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[must_use]
        pub fn strip_prefix(&self, base: impl AsView<Unicode, Reference>) -> Option<UriRefBuf> {
            strip_prefix(&self.raw, &base.view().raw)
        }
    }
);

#[inline]
fn strip_prefix(value: &Raw<'_>, base: &Raw<'_>) -> Option<UriRefBuf> {
    let (own, bases) = (normal_copy(value), normal_copy(base));
    let normal_value = own.as_ref().map_or(*value, |copy| copy.as_view().raw);
    let normal_base = bases.as_ref().map_or(*base, |copy| copy.as_view().raw);
    let has_same_start = has_same_scheme(value, base)
        && ((is_local(&normal_value) && is_local(&normal_base)) || has_same_server(value, base));
    let rest = rest_of_path(&normal_value, &normal_base).filter(|_| has_same_start)?;
    // Most values need no normalizing, and so have no `..` for readers to differ on.
    let may_have_dots = own.is_some() || bases.is_some();
    if may_have_dots && !Reading::all(value).all(|reading| reading.is_under(value, base)) {
        return None;
    }

    let guarded = rest.starts_with('/').then(|| String::from("./") + rest);
    let components = Components {
        path: guarded.as_deref().unwrap_or(rest),
        query: normal_value.get(Component::Query),
        fragment: normal_value.get(Component::Fragment),
        ..Components::default()
    };
    let mut text = String::with_capacity(components.room());
    let table = compose_verbatim(&mut text, components);
    Some(UriRefBuf::from_table(text, table))
}

fn is_file(value: &Raw<'_>) -> bool {
    value.facts().dialect == Dialect::File
}

/// `value` in ASCII and without dot segments, unless it is surely so already.
#[inline]
fn normal_copy(value: &Raw<'_>) -> Option<UriRefBuf> {
    (!is_surely_normal(value)).then(|| {
        let level = if is_file(value) { Level::Scheme } else { Level::PathSegment };
        IriRef::from_raw(*value).to_escaped_uri().normalize_to(level)
    })
}

/// Whether `value` has a path, and no reader finds a host in it.
fn is_local(value: &Raw<'_>) -> bool {
    let authority = value.get(Component::Authority);
    if !value.table.has_scheme() {
        // A browser skips the slashes of `///a`.
        return authority.is_none();
    }
    let needs_host = value.facts().is_special && !is_file(value);
    matches!(authority, None | Some("")) && !value.has_opaque_part() && !needs_host
}

/// What follows the segments of `base` in the path of `value`, as RFC 3986 reads these normal values.
#[inline]
fn rest_of_path<'a>(value: &Raw<'a>, base: &Raw<'a>) -> Option<&'a str> {
    let [path, prefix] = [value, base].map(|raw| match raw.path() {
        "" if raw.table.has_authority() => "/",
        // What guards a path is no part of it.
        path if path.starts_with("/.//") || path.starts_with("./") => &path[2..],
        path => path,
    });
    let is_rooted = |raw: &Raw<'_>| raw.table.has_authority() || raw.path().starts_with('/');
    // Windows finds a server in `file:////a/b`.
    let is_share = |path: &str| is_file(value) && path.starts_with("//");
    if is_rooted(value) != is_rooted(base) || is_share(path) != is_share(prefix) {
        return None;
    }
    let (mut segments, mut len) = (path::split(path), 0);
    for expected in path::split(prefix.strip_suffix('/').unwrap_or(prefix)) {
        let segment = segments
            .next()
            .filter(|it| it.as_encoded() == expected.as_encoded() || *it == expected)?;
        len += segment.as_encoded().len() + "/".len();
    }
    let rest = path.get(len.max(usize::from(is_rooted(value)))..).unwrap_or("");
    last_dot_segment(rest, Dots::Decoded).is_none().then_some(rest)
}

/// One way to cut a path into names.
#[derive(Clone, Copy)]
struct Reading {
    skips_empty_segments: bool,
    /// The characters that divide names even where they are escaped.
    decoded_separators: &'static [u8],
}

impl Reading {
    fn all(value: &Raw<'_>) -> impl Iterator<Item = Reading> + use<> {
        // Some programs decode the path of a file before they open it, on Unix or on Windows.
        let separators: &[&[u8]] = if is_file(value) { &[b"", b"/", b"/\\"] } else { &[b""] };
        separators.iter().flat_map(|&decoded_separators| {
            [false, true]
                .map(|skips_empty_segments| Reading { skips_empty_segments, decoded_separators })
        })
    }

    #[inline]
    fn is_under(self, value: &Raw<'_>, base: &Raw<'_>) -> bool {
        let mut prefix = self.names(base);
        prefix.pop_if(|last| last.is_empty());
        self.names(value).starts_with(&prefix)
    }

    /// The decoded names that `value` leads through.
    #[inline]
    fn names(self, value: &Raw<'_>) -> Vec<Vec<u8>> {
        let path = value.path();
        let (mut names, mut stops_at_first) = (Vec::<Vec<u8>>::new(), false);
        for segment in path.strip_prefix('/').unwrap_or(path).split('/') {
            let decoded: Vec<u8> = Encoded::trusted(segment).bytes().collect();
            for name in decoded.split(|byte| self.decoded_separators.contains(byte)) {
                match name {
                    b"." => {}
                    b"" if self.skips_empty_segments => {}
                    b".." if stops_at_first => names.truncate(1.max(names.len() - 1)),
                    b".." => _ = names.pop(),
                    _ if names.is_empty() && is_file(value) && is_drive(name, 0) => {
                        // A browser keeps `C:`, but not `C%3A`.
                        stops_at_first = is_drive(segment.as_bytes(), 0);
                        names.push(name.to_ascii_uppercase());
                    }
                    _ => names.push(name.into()),
                }
            }
        }
        // A path that ends in a dot segment names a folder.
        if last_dot_segment(path, Dots::Decoded) == Some(path.len()) {
            names.push(Vec::new());
        }
        names
    }
}
