//! Appends the link of a route to a base, and removes the base from a link again.
//!
//! This lets an application live under a prefix that its routes do not mention. The base may have a
//! query of its own, whose pairs are added to the link by [`join`] and removed again by [`strip`]:
//!
//! ```text
//! base            https://example.com/app?lang=de
//! link            /users/7?tab=posts
//! after `join`    https://example.com/app/users/7?lang=de&tab=posts
//! after `strip`   /users/7?tab=posts
//! ```

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::link::Written;
use super::normalize;
use super::pairs::whole_pairs;
use super::read::LinkSource;
use super::table::PairList;
use crate::ops::compare::prefix::{Heads, with_rest};
use crate::ops::host::idna::Idna;
use crate::ops::path::dot_segment::{Dots, last_dot_segment};
use crate::ops::write::append::append;
use crate::ops::write::{compose_verbatim, suffix};
use crate::rules::mistakes::parse_base;
use crate::text::chars::set::UNRESERVED;
use crate::text::sink::cursor::with_cursor;
use crate::text::vector::cut_path::CutPath;
use crate::text::{Component, Components, Dialect, Encoded, Error, Raw, Set, Table};
use crate::value::{Absolute, AsView, Ascii, Buf, Form, Reference, Sealed, UriRefBuf, View};

/// A value that can be the base of a route's link: a parsed URI, or a string that is parsed as one.
///
/// This is the argument of [`Route::link_under`](super::Route::link_under) and related methods. `F`
/// says whether the base must be absolute or may be a relative reference. The trait is sealed, so
/// you cannot implement it.
#[diagnostic::on_unimplemented(
    message = "expected a `Uri`, a `UriBuf` or a string as the base",
    note = "`link_under_ref` and `from_link_under` also take a `UriRef` or a `UriRefBuf`"
)]
#[cfg(feature = "template")]
pub trait LinkBase<F>: Sealed {
    #[doc(hidden)]
    fn base(&self) -> Result<View<'_, Ascii, F>, Error>;
}

macro_rules! bases {
    ($form:ty: $($text:ty),*) => {
        impl<T: AsView<Ascii, $form>> LinkBase<$form> for T {
            fn base(&self) -> Result<View<'_, Ascii, $form>, Error> {
                Ok(self.view())
            }
        }

        $(impl LinkBase<$form> for $text {
            fn base(&self) -> Result<View<'_, Ascii, $form>, Error> {
                parse_base(self)
            }
        })*
    };
}

bases!(Absolute: &str, String, &String, Cow<'_, str>, &Cow<'_, str>);
bases!(Reference: &str, String, &String, Cow<'_, str>, &Cow<'_, str>);

/// Appends a link to the path and the query of `base`.
pub(super) fn join<F: Form>(base: &Raw<'_>, written: &Written) -> Result<Buf<Ascii, F>, Error> {
    let link = &written.link;
    if link.is_absolute() {
        return Err(suffix::HEAD);
    }
    suffix::check(link.as_str()).map_err(|(error, _)| error.without_offset())?;
    // A route such as `{/edition}` writes `/` when its link would otherwise be empty. That slash is
    // not needed once the base supplies a path.
    let base_has_path = base.table.path_end > 0;
    let path = if written.has_added_root && base_has_path { "" } else { link.path() };
    if !path.is_empty() {
        // A path always goes before the `#`, so the link `/users` under `/#/app` would give
        // `/users#/app`. The caller almost certainly wants `/#/app/users`, so this is an error. The
        // same goes for a base that ends in `#`, such as `/ns#`.
        match base.get(Component::Fragment) {
            Some("") if link.fragment().is_none() => return Err(suffix::PATH_AFTER_HASH),
            Some(own) if suffix::is_path(own) => return Err(suffix::PATH_BEFORE_FRAGMENT),
            _ => {}
        }
    }
    let room = base.text.len() + link.as_str().len() + "/./".len();
    let tail = (path, link.query(), link.fragment());
    let (text, table) = with_cursor(String::new(), room, |out| append(base, tail, out));
    Buf::checked(text, table)
}

/// Whether `link` has no scheme or host, starts with a slash, and has no dot segment. That is true
/// of `/users/7`, but not of `users/7`, `//host/a` or `/a/../b`. [`join`] has no reason to reject
/// such a link.
#[inline]
pub(super) fn has_simple_path(link: &UriRefBuf) -> bool {
    let link = link.raw();
    link.head().is_empty() && link.text.starts_with('/') && has_no_dot_segment(link.path())
}

/// A shortcut for [`join`], for a base that [`is_plain`] and a link that [`has_simple_path`]. It
/// saves two fifths of the time of `link_under_ref`.
#[inline]
pub(super) fn concatenate<F: Form>(
    base: &Raw<'_>,
    link: &UriRefBuf,
) -> Result<Buf<Ascii, F>, Error> {
    let link = link.raw();
    let prefix = without_last_slash(base.text);
    let mut text = String::with_capacity(prefix.len() + link.text.len());
    text.push_str(prefix);
    text.push_str(link.text);
    let Table { path_end, query_end, .. } = link.table.shifted(prefix.len() as u32);
    Buf::checked(text, Table { path_end, query_end, ..base.table })
}

/// Whether `base` is so simple that [`strip`] is sure to undo [`join`], for any link except `""`
/// and `/`.
///
/// That is true of `/app`, `/app/` and `https://example.com/app`. The host and the segments may
/// only have unreserved characters, the path may not contain `//` or `/.`, and there must be no
/// query or fragment. A port may have at most four digits, and the scheme may not be `file`.
pub(super) fn is_plain(base: &Raw<'_>) -> bool {
    const NAMES: Set = UNRESERVED.with("/");
    let path = base.path();
    let is_plain_name = |host: &str| !host.is_empty() && NAMES.holds_all(host);
    // A port of up to four digits cannot be out of range.
    let has_safe_port = base.get_or_empty(Component::Port).len() < "65535".len();
    let is_server = base.table.has_scheme()
        && !base.is_file()
        && base.get(Component::Host).is_some_and(is_plain_name)
        && has_safe_port;
    let is_path = base.head().is_empty() && path.starts_with('/');
    let has_plain_names = NAMES.holds_all(path)
        && !path.as_bytes().windows(2).any(|pair| matches!(pair, b"/." | b"//"));
    (is_server || is_path) && has_plain_names && ends_with_path(base)
}

/// A shortcut for [`strip`] that handles the typical request, and makes `from_link_under` twice as
/// fast. For `/app/users/7` under `/app`, it returns `/users/7`, and records in `segments` where
/// `users` and `7` are.
///
/// The link must start with exactly the path of the base, and must already be valid and normalized
/// (see `normalize.rs`). Otherwise this returns `None`, and `strip` has to decide.
#[inline]
pub(super) fn strip_simple<'a>(
    base: &Raw<'_>,
    link: &'a str,
    segments: &mut CutPath<'a>,
) -> Option<(Raw<'a>, LinkSource)> {
    // Other schemes, such as `file`, have their own rules for comparing paths.
    let is_web = !base.table.has_scheme() || base.facts().dialect == Dialect::Web;
    let is_path = link.starts_with('/') && !link.starts_with("//");
    if !is_web || !is_path || !ends_with_path(base) {
        return None;
    }
    let prefix = without_last_slash(base.path());
    let rest = normalize::scan_simple_target(link.strip_prefix(prefix)?, segments)?;
    let path = &link[..prefix.len() + segments.text.len()];
    let source = LinkSource::AfterBase { ends_in_slash: path.ends_with('/') };
    has_no_dot_segment(path).then_some((rest, source))
}

/// Removes `base` from the start of `link`, and calls `then` with the rest. Returns `None` if the
/// link is not under the base.
///
/// The rest always starts with a slash. Under `/app`, the link `/app/users` gives `/users`, and
/// both `/app` and `/app/` give `/`.
pub(super) fn strip<T>(
    base: &Raw<'_>,
    link: &str,
    then: impl FnOnce(&Raw<'_>, LinkSource) -> T,
) -> Option<T> {
    let mut changed = None;
    let link = &normalize::exact(link, Some(Idna::OWN), &mut changed)?;
    let is_uri = link.table.has_scheme() && link.table.has_authority();
    let has_only_paths = link.head().is_empty() || (is_uri && base.head().is_empty());
    // Only the paths are compared if the link is just a path, or if it is a whole URI and the base
    // is just a path. The empty path of a base like `https://example.com` then counts as `/`, so
    // that `/users/7` is under it. For a link without a leading slash, such as `users/7`, the base
    // is left as it is.
    let is_root =
        has_only_paths && base.path().is_empty() && (is_uri || link.path().starts_with('/'));
    let root = Raw::new("/", Table::without_head(1, 1));
    let source = LinkSource::AfterBase { ends_in_slash: link.path().ends_with('/') };

    let heads = if has_only_paths { Heads::Ignored } else { Heads::MustMatch };
    with_rest(link, if is_root { &root } else { base }, heads, |link, rest| {
        // `/app//x` would leave `//x`, in which `x` is a host.
        if rest.starts_with('/') {
            return None;
        }
        Some(match borrowed_rest(base, link, rest) {
            Some(rest) => then(&rest, source),
            None => then(&copied_rest(base, link, rest).raw(), source),
        })
    })?
}

/// Returns the end of `link`, starting at the slash before `rest`. Here `rest` is the path after
/// the base, without a leading slash: for the link `/app/users?a=1` and the `rest` `users`, the
/// result is `/users?a=1`. Returns `None` if there is no such slash, or if the base has a query or
/// a fragment that must be removed.
///
/// This avoids a copy for most links, which would take a third of the time of parsing them.
#[inline]
fn borrowed_rest<'a>(base: &Raw<'_>, link: &Raw<'a>, rest: &str) -> Option<Raw<'a>> {
    let before = link.path().strip_suffix(rest)?.strip_suffix('/')?;
    let start = link.table.path_start + before.len() as u32;
    let table = Table::without_head(link.table.path_end - start, link.table.query_end - start);
    ends_with_path(base).then(|| Raw::new(&link.text[start as usize..], table))
}

/// Builds a new link from `rest`, leaving out the query pairs and the fragment that came from
/// `base`.
fn copied_rest(base: &Raw<'_>, link: &Raw<'_>, rest: &str) -> UriRefBuf {
    let base_fragment = base.get(Component::Fragment);
    let is_of_base = |own: &&str| base_fragment.is_some_and(|of_base| decode_equally(of_base, own));
    let (text, table) = compose_verbatim(Components {
        path: &["/", rest].concat(),
        query: own_query(base, link).as_deref(),
        fragment: link.get(Component::Fragment).filter(|own| !is_of_base(own)),
        ..Components::default()
    });
    UriRefBuf::from_table(text, table)
}

/// Whether `base` has neither a query nor a fragment.
fn ends_with_path(base: &Raw<'_>) -> bool {
    base.table.path_end as usize == base.text.len()
}

/// Returns the query of `link` without the pairs of `base`.
///
/// Each pair of the base removes only the first pair that equals it. With the base `?a=1`, the
/// query `a=1&b=2&a=1` becomes `b=2&a=1`.
fn own_query<'a>(base: &Raw<'_>, link: &Raw<'a>) -> Option<Cow<'a, str>> {
    let query = link.get(Component::Query)?;
    let mut of_base: Vec<&str> = whole_pairs(base, PairList::Query).collect();
    if of_base.is_empty() {
        return Some(query.into());
    }
    let mut own = Vec::new();
    for pair in whole_pairs(link, PairList::Query) {
        match of_base.iter().position(|other| decode_equally(other, pair)) {
            Some(index) => _ = of_base.swap_remove(index),
            None => own.push(pair),
        }
    }
    Some(own.join("&").into())
}

#[inline]
fn without_last_slash(text: &str) -> &str {
    text.strip_suffix('/').unwrap_or(text)
}

#[inline]
fn has_no_dot_segment(path: &str) -> bool {
    last_dot_segment(path, Dots::Decoded).is_none()
}

/// Whether the two strings are equal after percent-decoding.
fn decode_equally(one: &str, other: &str) -> bool {
    Encoded::trusted(one) == Encoded::trusted(other)
}
