//! A request target as clients send it, made valid and given the spelling that the routes have.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::ops::host::idna::Idna;
use crate::rules::repair::RepairOptions;
use crate::text::chars::set::{PERCENT, UNRESERVED};
use crate::text::percent::{escape, escape_at};
use crate::text::vector::cut_path::CutPath;
use crate::text::{Component, IS_SMALL, Raw, Set, Table};
use crate::value::{UriRef, UriRefBuf};

/// What a link and a literal may spell with an escape or without.
#[derive(Clone, Copy)]
pub(crate) enum Normalization {
    /// Letters and their kin, whose escapes mean nothing (RFC 3986 6.2.2.2).
    Exact,
    /// Also delimiters such as `@` and `:`, which some clients escape. These are tried last, since
    /// the escape is how a field's own `:` differs from that of `{a}:{b}`.
    Loose,
}

impl Normalization {
    /// `text` without the escapes that `component` can do without, and with the others in
    /// uppercase.
    pub(crate) fn of(self, text: &str, component: Component) -> Cow<'_, str> {
        let plain = match (self, component) {
            (Normalization::Loose, Component::Path) => const { &Set::PATH.without("/") },
            (Normalization::Loose, Component::Query | Component::Fragment) => {
                const { &Set::QUERY_PAIR.without("?") }
            }
            _ => &UNRESERVED,
        };
        let mut out = String::new();
        let mut copied = 0;
        let mut at = 0;
        while let Some(len) = PERCENT.first_in(&text[at..])
            && let Some(byte) = escape_at(text.as_bytes(), at + len)
        {
            let start = at + len;
            at = start + "%00".len();
            let spelled = if plain.contains(byte) { &[byte][..] } else { &escape(byte) };
            if text.as_bytes()[start..at] != *spelled {
                out.push_str(&text[copied..start]);
                out.extend(spelled.iter().copied().map(char::from));
                copied = at;
            }
        }
        if copied == 0 { Cow::Borrowed(text) } else { Cow::Owned(out + &text[copied..]) }
    }
}

/// The usual target and its segments: a path from the root, perhaps with a query, which is valid
/// and in the exact spelling. One pass finds all that, and saves a third of the time of
/// `from_link`.
#[inline(always)]
pub(super) fn usual<'a>(link: &'a str, segments: &mut CutPath<'a>) -> Option<Raw<'a>> {
    if IS_SMALL || !link.starts_with('/') || link.starts_with("//") {
        return None;
    }
    let path_end = segments.cut_target(link)?;
    Some(Raw::new(link, Table::without_head(path_end as u32, link.len() as u32)))
}

/// Any target, valid and in the exact spelling. A changed copy goes to `store`, if one is needed.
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
    let valid = UriRefBuf::mend_by(link, RepairOptions::new(), idna).ok()?;
    let exact = UriRefBuf::parse(Normalization::Exact.of(valid.as_str(), Component::Path)).ok()?;
    Some(store.insert(exact).raw())
}

/// The other text that is tried if no route fits `target`: with `/` for the empty path of a URI,
/// and in the loose spelling.
#[cold]
pub(super) fn loose(target: &Raw<'_>) -> Option<UriRefBuf> {
    let path = match target.path() {
        "" if target.table.has_authority() => "/".into(),
        // The `:` of `a%3Ab` would make a scheme.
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
