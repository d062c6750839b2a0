//! What lies under a base.
//!
//! The rule: a value is under a base only if every ordinary reader would say so, and if the rest,
//! decoded and joined to a folder, stays in that folder. The readers are RFC 3986, a browser and a
//! file system. They can differ in two things.
//!
//! - *The server.* A browser finds the host `a` in `///a` and in `https:/a`, where the RFC has
//!   none.
//! - *What `..` removes.* In `/app//../admin`, the RFC removes the empty segment and stays in
//!   `/app`. A file system has no empty segments, and removes `app`. In a `file` URI, each reader
//!   has its own rule for drives.

use alloc::borrow::Cow;
use alloc::string::String;

use super::file::split_drive;
use super::origin::{has_same_scheme, has_same_server};
use super::unchanged::is_surely_normal;
use super::units::Level;
use crate::ops::path::dot_segment::{Dots, last_dot_segment};
use crate::ops::path::reduce::Reduced;
use crate::ops::path::volume::lasting_drive;
use crate::ops::path::{self, without_empty_segments};
use crate::ops::write::compose_verbatim;
use crate::parse::grammar::drive::drive_at;
use crate::text::chars::set::PERCENT;
use crate::text::percent::{self, decoded_at};
use crate::text::{Component, Components, Context, Dialect, Encoded, Raw};
use crate::value::{
    AsView, Charset, Form, IriRef, Reference, Unicode, UriRefBuf, View, on_view_and_buf,
};

on_view_and_buf!(
    #[cfg(feature = "alloc")]
    impl<C: Charset, F: Form> View<'_, C, F> {
        /// If this value lies at or under `base`, returns the rest: its further segments, its query
        /// and its fragment, normalized.
        ///
        /// The path of the rest is safe to join to a folder, even after decoding: it has no root,
        /// no drive and no `..`. So `/app/..%2Fx` and `/app/%2Fetc` are not under `/app`. Symbolic
        /// links in that folder are yours to check.
        ///
        /// A value is under a base only if RFC 3986, a browser and a file system would all say so.
        /// Both must have the same origin, or else the same scheme and no host. Outside `http`,
        /// `https`, `ws` and `wss`, they must also have the same user. Paths are compared
        /// by whole segments. The query, the fragment and a last `/` of the base make no
        /// difference. An opaque part, as in `mailto:a@example.com`, lies under nothing.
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

fn strip_prefix(value: &Raw<'_>, base: &Raw<'_>) -> Option<UriRefBuf> {
    with_rest(value, base, Heads::MustMatch, |normal, rest| {
        // Decoding must not give the rest a root, as in `%2Fetc`, or a `..`, as in `..%2Fx`.
        let gains_root = !rest.starts_with('/') && is_separator(decoded_at(rest, 0).0);
        if PERCENT.occurs_in(rest) && (gains_root || has_parent(rest)) {
            return None;
        }
        // `C%3A` decodes to a drive, which would replace the folder.
        let may_be_drive = decoded_at(rest, 1).0 == b':';
        let guarded = (rest.starts_with('/') || may_be_drive).then(|| ["./", rest].concat());
        let (text, table) = compose_verbatim(Components {
            path: guarded.as_deref().unwrap_or(rest),
            query: normal.get(Component::Query),
            fragment: normal.get(Component::Fragment),
            ..Components::default()
        });
        Some(UriRefBuf::from_table(text, table))
    })?
}

/// Whether the scheme and the authority of a value count.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Heads {
    MustMatch,
    /// Only the paths are compared, as for the target of a request, which has no head.
    Ignored,
}

/// If every reader finds `value` under `base`, gives `then` the normal form of `value`, and the
/// part of its path that follows the base.
pub(crate) fn with_rest<T>(
    value: &Raw<'_>,
    base: &Raw<'_>,
    heads: Heads,
    then: impl FnOnce(&Raw<'_>, &str) -> T,
) -> Option<T> {
    let value_copy = normal_copy(value);
    let base_copy = normal_copy(base);
    let normal_value = value_copy.as_ref().map_or(*value, |copy| copy.raw());
    let normal_base = base_copy.as_ref().map_or(*base, |copy| copy.raw());
    let rest = rest_by_the_rfc(&normal_value, &normal_base)?;

    if heads == Heads::MustMatch {
        let are_local = is_local(&normal_value) && is_local(&normal_base);
        let is_same_place =
            are_local || (has_same_server(value, base) && has_same_account(value, base));
        if !has_same_scheme(value, base) || !is_same_place {
            return None;
        }
    }
    // Most values need no normalizing, and so have no `..` for readers to differ on.
    let were_normal = value_copy.is_none() && base_copy.is_none();
    if !were_normal && !others_agree(value, base) {
        return None;
    }
    Some(then(&normal_value, rest))
}

/// On the web, a path means the same to every user. Elsewhere the user may choose the folder, or
/// name a container as in `abfss://raw@account/`.
fn has_same_account(value: &Raw<'_>, base: &Raw<'_>) -> bool {
    let is_web = !value.table.has_scheme() || value.facts().dialect == Dialect::Web;
    let [own, other] = [value, base].map(|raw| Encoded::trusted(raw.get_or_empty(Component::User)));
    is_web || own == other
}

/// `value` in ASCII and without dot segments, unless it is surely so already.
fn normal_copy(value: &Raw<'_>) -> Option<UriRefBuf> {
    if is_surely_normal(value, true) {
        return None;
    }
    let level = if value.is_file() { Level::Scheme } else { Level::PathSegment };
    Some(IriRef::from_raw(*value).to_escaped_uri().normalize_to(level))
}

/// Whether `value` has a path, and no reader finds a host in it.
fn is_local(value: &Raw<'_>) -> bool {
    let authority = value.get(Component::Authority);
    if !value.table.has_scheme() {
        // A browser skips the slashes of `///a`.
        return authority.is_none();
    }
    let needs_host = value.facts().is_special && !value.is_file();
    matches!(authority, None | Some("")) && !value.has_opaque_part() && !needs_host
}

/// What follows the segments of `base` in the path of `value`, as RFC 3986 reads these normal
/// values.
fn rest_by_the_rfc<'a>(value: &Raw<'a>, base: &Raw<'a>) -> Option<&'a str> {
    let [path, prefix] = [value, base].map(|raw| match raw.path() {
        "" if raw.table.has_authority() => "/",
        // What guards a path is no part of it.
        path if path.starts_with("/.//") || path.starts_with("./") => &path[2..],
        path => path,
    });
    // Windows finds a server in `file:////a/b`.
    let is_share = |path: &str| value.is_file() && path.starts_with("//");
    if is_rooted(value) != is_rooted(base) || is_share(path) != is_share(prefix) {
        return None;
    }
    after(path, prefix, is_rooted(value))
}

fn is_rooted(value: &Raw<'_>) -> bool {
    value.table.has_authority() || value.path().starts_with('/')
}

/// What follows the segments of `prefix` in `path`, unless that has a dot segment.
fn after<'a>(path: &'a str, prefix: &str, is_rooted: bool) -> Option<&'a str> {
    let prefix = prefix.strip_suffix('/').unwrap_or(prefix);
    let len = match path.strip_prefix(prefix).map(str::as_bytes) {
        Some([] | [b'/', ..]) if !prefix.is_empty() => prefix.len() + "/".len(),
        _ => decoded_prefix_len(path, prefix)?,
    };
    // After an empty prefix, the root is no part of the rest either.
    let start = len.max(usize::from(is_rooted));
    let rest = path.get(start..).unwrap_or("");
    last_dot_segment(rest, Dots::Decoded).is_none().then_some(rest)
}

/// If `path` starts with segments that decode as those of `prefix` do, their length with a slash
/// after each.
fn decoded_prefix_len(path: &str, prefix: &str) -> Option<usize> {
    let mut segments = path::split(path);
    let mut len = 0;
    for expected in path::split(prefix) {
        let segment = segments.next()?;
        if segment != expected {
            return None;
        }
        len += segment.as_encoded().len() + "/".len();
    }
    Some(len)
}

/// Who reads a path, beside RFC 3986.
#[derive(Clone, Copy, PartialEq)]
enum PathReader {
    Browser,
    FileSystem,
}

/// Whether a browser and a file system find the path of `value` under that of `base`.
fn others_agree(value: &Raw<'_>, base: &Raw<'_>) -> bool {
    let paths = [value.path(), base.path()];
    if !paths.iter().any(|path| has_parent(path)) {
        return true;
    }
    // Some programs decode the path of a file before they open it, and some after they reduce it.
    let has_escaped_separator =
        |path: &&str| path.match_indices('%').any(|(at, _)| is_separator(decoded_at(path, at).0));
    if value.is_file() && paths.iter().any(has_escaped_separator) {
        return false;
    }
    let agrees = |reader| {
        let [path, prefix] = [value, base].map(|raw| reduced(raw, reader));
        after(&path, &prefix, path.starts_with('/')).is_some()
    };
    // A browser differs from the RFC only in a file.
    if value.is_file() && !agrees(PathReader::Browser) {
        return false;
    }
    // A file system differs from a browser only at an empty segment.
    let has_empty_segment = paths.iter().any(|path| path.contains("//"));
    !has_empty_segment || agrees(PathReader::FileSystem)
}

/// The path of `value` without its dot segments, as `reader` reduces it.
fn reduced(value: &Raw<'_>, reader: PathReader) -> String {
    let mut path = Cow::Borrowed(value.path());
    if !path.starts_with('/') && (value.table.has_authority() || value.is_file()) {
        path = ["/", &path].concat().into();
    }
    if reader == PathReader::FileSystem {
        path = without_empty_segments(&path).into();
    }
    let context = Context { has_scheme: false, has_authority: path.starts_with('/') };
    let reduce =
        |path| Reduced::new("", path, context, Dots::Decoded).without_guard().into_string();
    if !value.is_file() {
        return reduce(&path);
    }

    let drive = if path.contains(':') { lasting_drive(&path) } else { None };
    let path = match drive {
        Some((letter, below)) => String::from_iter(['/', letter, ':']) + &reduce(below),
        None => reduce(&path),
    };
    // `c%3A` and `C:` are the same drive.
    if drive_at(path.as_bytes(), "/".len()).is_some()
        && let Some((drive, below)) = split_drive(&path)
    {
        return [drive, below].concat();
    }
    path
}

/// What divides the names of a path, on Unix or on Windows.
fn is_separator(byte: u8) -> bool {
    matches!(byte, b'/' | b'\\')
}

/// Whether `path`, once decoded, has the name `..`.
fn has_parent(path: &str) -> bool {
    let decoded = percent::decode_bytes(path).unwrap_or_default();
    decoded.split(|&byte| is_separator(byte)).any(|name| name == b"..")
}
