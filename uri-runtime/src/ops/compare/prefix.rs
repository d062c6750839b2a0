//! Decides whether a URI is under a base, for `strip_prefix` and for routes that have a base.
//!
//! `https://example.com/app/a/b` is under `https://example.com/app`, and the *rest* is `a/b`.
//! Programs use this as a security check, and then pass the URI to a browser or join the rest to a
//! folder. So it isn't enough that RFC 3986 puts the URI under the base. The rule is that a browser
//! and a file system must agree, and that the rest, once it is decoded and joined to a folder, must
//! stay inside that folder.
//!
//! The three can disagree about two things:
//!
//! - *The server.* A browser finds the host `a` in `///a` and in `https:/a`. To the RFC, neither
//!   has a host.
//! - *What `..` removes.* In `/app//../admin`, the RFC removes the empty segment and arrives at
//!   `/app/admin`. A file system ignores empty segments, so it removes `app` and arrives at
//!   `/admin`. In a `file` URI, each of the three also has its own rule for Windows drives.
//!
//! [`with_rest`] compares the normalized URIs as the RFC does, and checks the server. Only if a
//! path has a `..` does [`others_agree`] go on to work out what a browser and a file system would
//! do.

use alloc::borrow::Cow;
use alloc::string::String;

use super::file::split_drive;
use super::origin::{has_clearly_another_host, has_same_origin, has_same_scheme};
use super::unchanged::is_surely_normal;
use super::units::Level;
use crate::ops::path::dot_segment::{Dots, last_dot_segment};
use crate::ops::path::reduce::Reduced;
use crate::ops::path::volume::lasting_drive;
use crate::ops::path::{self, without_empty_segments};
use crate::parse::grammar::drive::drive_at;
use crate::text::chars::set::PERCENT;
use crate::text::percent::{self, decoded_at};
use crate::text::{Component, Context, Dialect, Encoded, Raw, Table};
use crate::value::{
    AsView, Charset, Form, IriRef, Reference, Unicode, UriRefBuf, View, on_view_and_buf,
};

on_view_and_buf!(
    #[cfg(feature = "alloc")]
    impl<C: Charset, F: Form> View<'_, C, F> {
        /// If this URI is at or under `base`, returns the rest of it: the remaining path segments,
        /// the query and the fragment, all normalized. Otherwise returns `None`.
        ///
        /// The path of the result is safe to join to a folder, even after you decode it, because it
        /// never starts with a slash or a drive and has no `..` segment. To keep that promise,
        /// `/app/..%2Fx` and `/app/%2Fetc` do not count as being under `/app`: their rests would
        /// decode to `../x` and `/etc`. You still have to check for symbolic links in that folder
        /// yourself.
        ///
        /// A URI is under a base only if RFC 3986, a browser and a file system would all agree that
        /// it is. In detail:
        ///
        /// - Both must have the same [`origin`](Self::origin). Two URIs without a host, such as
        ///   `file:///a/b` and `file:///a`, have no origin, and must have the same scheme instead.
        /// - Except in `http`, `https`, `ws` and `wss`, they must also have the same user.
        /// - Paths are compared by whole segments, so `/apple` is not under `/app`.
        /// - The query, the fragment and a trailing `/` of the base are ignored.
        /// - A URI with an opaque part (a path that follows the scheme without a slash, as in
        ///   `mailto:a@example.com`) is never under a base.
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
        #[inline]
        pub fn strip_prefix(&self, base: impl AsView<Unicode, Reference>) -> Option<UriRefBuf> {
            if has_clearly_another_host(self.raw, base.view().raw) {
                return None;
            }
            strip_prefix(self.raw, base.view().raw)
        }
    }
);

fn strip_prefix(value: Raw<'_>, base: Raw<'_>) -> Option<UriRefBuf> {
    with_rest(&value, &base, Heads::MustMatch, |normal, rest| {
        // Reject a rest that would leave the folder once it is decoded, by gaining a root as in
        // `%2Fetc`, or a `..` as in `..%2Fx`.
        if PERCENT.occurs_in(rest) {
            let gains_root = !rest.starts_with('/') && is_separator(decoded_at(rest, 0).0);
            if gains_root || has_parent_segment(rest) {
                return None;
            }
        }
        // Joining `/x` or `C:` (which may be written `C%3A`) to a folder would replace the folder.
        // A leading `./` makes both harmless.
        let may_be_drive = decoded_at(rest, 1).0 == b':';
        let guard = if rest.starts_with('/') || may_be_drive {
            "./"
        } else {
            // A first segment like `ab:c` also needs `./`, or it would be parsed as a scheme.
            Context { has_scheme: false, has_authority: false }.guard(rest.as_bytes())
        };
        // The rest, the query and the fragment are the end of `normal`, so one copy is enough.
        let Table { path_end, query_end, .. } = normal.table;
        let end = &normal.text[path_end as usize - rest.len()..];
        let text = String::with_capacity(guard.len() + end.len()) + guard + end;
        let path_len = (guard.len() + rest.len()) as u32;
        let table = Table::without_head(path_len, path_len + (query_end - path_end));
        Some(UriRefBuf::from_table(text, table))
    })?
}

/// Whether [`with_rest`] compares the *heads* of the two URIs, that is, their schemes and
/// authorities.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Heads {
    MustMatch,
    /// Only the paths are compared. This is for the target of an HTTP request, such as `/app/a`,
    /// which has no scheme or authority.
    Ignored,
}

/// If `value` is under `base`, calls `then` with the normalized `value` and the part of its path
/// that follows the base. For `/app/./a/b?c` under `/app`, those are `/app/a/b?c` and `a/b`.
///
/// This takes a callback because both arguments may borrow from a temporary copy of `value`.
pub(crate) fn with_rest<T>(
    value: &Raw<'_>,
    base: &Raw<'_>,
    heads: Heads,
    then: impl FnOnce(&Raw<'_>, &str) -> T,
) -> Option<T> {
    // Compare the heads first, since that is cheaper than normalizing. Unless both URIs are on the
    // same server, they must both be local.
    let mut must_be_local = false;
    if heads == Heads::MustMatch {
        if !has_same_scheme(value, base) {
            return None;
        }
        must_be_local = !(has_same_origin(value, base) && has_same_account(value, base));
        // Normalizing removes a host only in a `file` URI, as in `file://localhost/a`.
        if must_be_local && !value.is_file() && !value.get_or_empty(Component::Host).is_empty() {
            return None;
        }
    }

    let value_copy = normalized_copy(value);
    let base_copy = normalized_copy(base);
    let normal_value = value_copy.as_ref().map_or(*value, |copy| copy.raw());
    let normal_base = base_copy.as_ref().map_or(*base, |copy| copy.raw());
    let rest = rest_by_the_rfc(&normal_value, &normal_base)?;

    if must_be_local && !(is_local(&normal_value) && is_local(&normal_base)) {
        return None;
    }
    // Most URIs are already normalized. Those have no dot segments, so there is nothing for a
    // browser or a file system to disagree about.
    let were_normal = value_copy.is_none() && base_copy.is_none();
    if !were_normal && (has_dot_segment(rest) || !others_agree(value, base)) {
        return None;
    }
    Some(then(&normal_value, rest))
}

/// Returns whether the user names allow the two paths to be compared.
///
/// On the web, a path means the same thing to every user, so the user doesn't matter. In other
/// schemes, the user may determine the home folder, or name a container as in
/// `abfss://raw@account/`.
fn has_same_account(value: &Raw<'_>, base: &Raw<'_>) -> bool {
    let is_web = !value.table.has_scheme() || value.facts().dialect == Dialect::Web;
    let [own, other] = [value, base].map(|raw| Encoded::trusted(raw.get_or_empty(Component::User)));
    is_web || own == other
}

/// Returns `value` converted to ASCII and normalized, which removes its dot segments. Returns
/// `None` if a quick check shows that this would change nothing.
fn normalized_copy(value: &Raw<'_>) -> Option<UriRefBuf> {
    if is_surely_normal(value, true) {
        return None;
    }
    let level = if value.is_file() { Level::Scheme } else { Level::PathSegment };
    Some(IriRef::from_raw(*value).to_escaped_uri().normalize_to(level))
}

/// Returns whether `value` is just a path, like `/a` or `file:///a`, in which neither the RFC nor a
/// browser finds a host.
fn is_local(value: &Raw<'_>) -> bool {
    let authority = value.get(Component::Authority);
    if !value.table.has_scheme() {
        // An empty authority isn't enough here: a browser skips all the slashes of `///a`, and
        // takes `a` for the host.
        return authority.is_none();
    }
    // In the same way, a browser finds a host in `https:/a` and `https:///a`.
    let needs_host = value.facts().is_special && !value.is_file();
    matches!(authority, None | Some("")) && !value.has_opaque_part() && !needs_host
}

/// Returns the part of the path of `value` that follows the segments of `base`, going by RFC 3986
/// alone. Both must be normalized.
fn rest_by_the_rfc<'a>(value: &Raw<'a>, base: &Raw<'a>) -> Option<&'a str> {
    let [path, prefix] = [value, base].map(|raw| match raw.path() {
        "" if raw.table.has_authority() => "/",
        // Normalizing leaves `/.` before `//a` and `./` before `a:b`, so that they aren't mistaken
        // for an authority or a scheme. That guard is not really part of the path.
        path if path.starts_with("/.//") || path.starts_with("./") => &path[2..],
        path => path,
    });
    // To Windows, `file:////a/b` is a share on the server `a`, and so is not under `file:///`.
    let is_share = |path: &str| value.is_file() && path.starts_with("//");
    if is_rooted(value) != is_rooted(base) || is_share(path) != is_share(prefix) {
        return None;
    }
    strip_segments(path, prefix, is_rooted(value))
}

fn is_rooted(value: &Raw<'_>) -> bool {
    value.table.has_authority() || value.path().starts_with('/')
}

/// Removes the segments of `prefix` from the start of `path`, along with the slash after them. For
/// `/app/a/b` and `/app`, it returns `a/b`.
///
/// Returns `None` if `path` doesn't start with those segments.
fn strip_segments<'a>(path: &'a str, prefix: &str, is_rooted: bool) -> Option<&'a str> {
    let prefix = prefix.strip_suffix('/').unwrap_or(prefix);
    // Try a plain string comparison first. If that fails, the segments may still be equal after
    // decoding, as `a%2Cb` and `a,b` are.
    let len = match path.strip_prefix(prefix).map(str::as_bytes) {
        Some([] | [b'/', ..]) if !prefix.is_empty() => prefix.len() + "/".len(),
        _ => decoded_prefix_len(path, prefix)?,
    };
    // If the prefix was just `/`, it has no segments, but the root must still be removed.
    let start = len.max(usize::from(is_rooted));
    Some(path.get(start..).unwrap_or(""))
}

/// Returns whether `path` has a `.` or `..` segment. A rest can have one even after normalizing,
/// because a relative path keeps its leading `..`.
fn has_dot_segment(path: &str) -> bool {
    last_dot_segment(path, Dots::Decoded).is_some()
}

/// If the first segments of `path` equal those of `prefix` after decoding, returns their length in
/// `path`, counting one slash for each.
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

/// Something other than RFC 3986 that may interpret a path.
#[derive(Clone, Copy, PartialEq)]
enum Interpreter {
    Browser,
    FileSystem,
}

/// Returns whether a browser and a file system would also find the path of `value` under that of
/// `base`. Both must be the original URIs, since normalizing removes the `..` in question.
fn others_agree(value: &Raw<'_>, base: &Raw<'_>) -> bool {
    let paths = [value.path(), base.path()];
    if !paths.iter().any(|path| has_parent_segment(path)) {
        return true;
    }
    // Some programs decode a file path before they remove its dot segments, and some do so
    // afterwards. With an escaped separator, as in `a%2Fb/..`, they would reach different files.
    let has_escaped_separator =
        |path: &&str| path.match_indices('%').any(|(at, _)| is_separator(decoded_at(path, at).0));
    if value.is_file() && paths.iter().any(has_escaped_separator) {
        return false;
    }
    let agrees = |interpreter| {
        let [path, prefix] = [value, base].map(|raw| reduced(raw, interpreter));
        strip_segments(&path, &prefix, path.starts_with('/'))
            .is_some_and(|rest| !has_dot_segment(rest))
    };
    // A browser differs from the RFC only in `file` URIs.
    if value.is_file() && !agrees(Interpreter::Browser) {
        return false;
    }
    // A file system differs from a browser only if there is an empty segment.
    let has_empty_segment = paths.iter().any(|path| path.contains("//"));
    !has_empty_segment || agrees(Interpreter::FileSystem)
}

/// Returns the path of `value` with its dot segments removed in the way that `interpreter` would
/// remove them.
fn reduced(value: &Raw<'_>, interpreter: Interpreter) -> String {
    let mut path = Cow::Borrowed(value.path());
    if !path.starts_with('/') && (value.table.has_authority() || value.is_file()) {
        path = ["/", &path].concat().into();
    }
    if interpreter == Interpreter::FileSystem {
        path = without_empty_segments(&path).into();
    }
    let context = Context { has_scheme: false, has_authority: path.starts_with('/') };
    let reduce =
        |path| Reduced::new("", path, context, Dots::Decoded).without_guard().into_string();
    if !value.is_file() {
        return reduce(&path);
    }

    // A `..` never removes a drive, so only the part after the drive is reduced.
    let drive = if path.contains(':') { lasting_drive(&path) } else { None };
    let path = match drive {
        Some((letter, below)) => String::from_iter(['/', letter, ':']) + &reduce(below),
        None => reduce(&path),
    };
    // Write the drive in one form, because `c%3A` and `C:` are the same drive.
    if drive_at(path.as_bytes(), "/".len()).is_some()
        && let Some((drive, below)) = split_drive(&path)
    {
        return [drive, below].concat();
    }
    path
}

/// Returns whether `byte` separates the names in a file path, on Unix or on Windows.
fn is_separator(byte: u8) -> bool {
    matches!(byte, b'/' | b'\\')
}

/// Returns whether `path` has a `..` between separators after it is decoded, as `a/..%5Cb` does.
fn has_parent_segment(path: &str) -> bool {
    let decoded = percent::decode_bytes(path).unwrap_or_default();
    decoded.split(|&byte| is_separator(byte)).any(|name| name == b"..")
}
