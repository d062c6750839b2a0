//! Turns a link, as a client sent it, into a valid URI reference whose escapes are in a known form.
//!
//! Clients differ in what they escape, so `/~me`, `/%7Eme` and `/%7eme` must all reach the same
//! route. The derive normalizes the literals of each template, and this module normalizes the link
//! in the same way. After that, the two can be compared byte by byte.
//!
//! There are two levels. The loose one is only tried if no route matches the exact one:
//!
//! ```text
//! sent     /%7eme/%40home/a%2fb/[1]
//! exact    /~me/%40home/a%2Fb/%5B1%5D
//! loose    /~me/@home/a%2Fb/%5B1%5D
//! ```

use alloc::borrow::Cow;
use alloc::string::String;

use crate::ops::host::idna::Idna;
use crate::rules::repair::RepairOptions;
use crate::text::chars::set::{PERCENT, UNRESERVED};
use crate::text::percent::{escape, escape_at};
use crate::text::vector::cut_path::CutPath;
use crate::text::{Component, IS_SMALL, Raw, Set, Table};
use crate::value::{UriRef, UriRefBuf};

/// Says which escapes are replaced by the characters that they stand for.
#[derive(Clone, Copy)]
pub(crate) enum Normalization {
    /// Only those of letters, digits and `-._~`, which never change the meaning of a URI (RFC 3986
    /// 6.2.2.2).
    Exact,
    /// Also those of delimiters such as `@` and `:`, which some clients escape needlessly. This is
    /// tried last, because such an escape can matter: for `{a}:{b}`, it tells a `:` inside a field
    /// from the `:` between the fields.
    Loose,
}

impl Normalization {
    /// Returns `text` with the escapes of this level decoded, and all other escapes in uppercase.
    /// `component` says where the text is, since a path and a query have different delimiters.
    pub(crate) fn of(self, text: &str, component: Component) -> Cow<'_, str> {
        let decoded = match (self, component) {
            (Normalization::Loose, Component::Path) => const { &Set::PATH.without("/") },
            (Normalization::Loose, Component::Query | Component::Fragment) => {
                const { &Set::QUERY_PAIR.without("?") }
            }
            _ => &UNRESERVED,
        };
        // `out` is the normalized form of `text[..copied]`. It stays empty until an escape changes.
        let mut out = String::new();
        let mut copied = 0;
        let mut at = 0;
        while let Some(len) = PERCENT.first_in(&text[at..])
            && let Some(byte) = escape_at(text.as_bytes(), at + len)
        {
            let start = at + len;
            at = start + "%00".len();
            let normalized = if decoded.contains(byte) { &[byte][..] } else { &escape(byte) };
            if text.as_bytes()[start..at] != *normalized {
                out.push_str(&text[copied..start]);
                out.extend(normalized.iter().copied().map(char::from));
                copied = at;
            }
        }
        if copied == 0 { Cow::Borrowed(text) } else { Cow::Owned(out + &text[copied..]) }
    }
}

/// The fast path for a typical request target, such as `/users/7?tab=posts`. It validates the link
/// and fills in `segments` in a single pass, which saves a third of the time of `from_link`.
///
/// Returns `None` unless the link starts with a single slash, has no fragment, and is already valid
/// and in the exact form. The caller then falls back to [`exact`].
#[inline(always)]
pub(super) fn scan_simple_target<'a>(link: &'a str, segments: &mut CutPath<'a>) -> Option<Raw<'a>> {
    if IS_SMALL || !link.starts_with('/') || link.starts_with("//") {
        return None;
    }
    let path_end = segments.cut_target(link)?;
    Some(Raw::new(link, Table::without_head(path_end as u32, link.len() as u32)))
}

/// Returns any link in the exact form, after repairing it if it is not valid. Returns `None` if it
/// cannot be repaired. If the link has to change, the result borrows from a copy that is put in
/// `store`.
pub(super) fn exact<'a>(
    link: &'a str,
    idna: Option<Idna>,
    store: &'a mut Option<UriRefBuf>,
) -> Option<Raw<'a>> {
    if let Some(valid) = UriRef::parse_if_quick(link)
        && let Cow::Borrowed(_) = Normalization::Exact.of(link, Component::Path)
    {
        return Some(valid.raw);
    }
    let valid = UriRefBuf::escape_invalid_with(link, RepairOptions::new(), idna).ok()?;
    let exact = UriRefBuf::parse(Normalization::Exact.of(valid.as_str(), Component::Path)).ok()?;
    Some(store.insert(exact).raw())
}

/// Returns the form of `target` to try if no route matches the exact form, or `None` if there is no
/// difference.
///
/// Besides decoding more escapes, this gives `https://example.com` the path `/`.
#[cold]
pub(super) fn loose(target: &Raw<'_>) -> Option<UriRefBuf> {
    let path = match target.path() {
        "" if target.table.has_authority() => "/".into(),
        // Decoding `a%3Ab` would give `a:b`, in which `a` is a scheme.
        path if !path.starts_with('/') && !target.table.has_scheme() => path.into(),
        path => Normalization::Loose.of(path, Component::Path),
    };
    let tail =
        Normalization::Loose.of(&target.text[target.table.path_end as usize..], Component::Query);
    let is_changed = path != target.path() || matches!(tail, Cow::Owned(_));
    if !is_changed {
        return None;
    }
    UriRefBuf::parse([target.head(), &path, &tail].concat()).ok()
}
