//! Tells that a browser would leave a valid value as it is, as it does most. `false` only means
//! that it may not. The tests hold this shortcut equal to the reader.

use super::escapes::USER;
use super::reader::Schemes;
use crate::ops::host::writer::NAME;
use crate::ops::path::dot_segment::{Dots, last_dot_segment};
use crate::parse::grammar::drive::drive_at;
use crate::parse::host::dns::ends_in_number;
use crate::parse::host::ip;
use crate::text::chars::search::skip;
use crate::text::chars::set::ASCII;
use crate::text::percent::escape_at;
use crate::text::vector::kept::{Kept, is_kept};
use crate::text::{Component, Dialect, Facts, Raw, Set, scheme};

#[inline]
pub(super) fn is_href(value: &Raw<'_>, schemes: Schemes) -> bool {
    is_page(value) || (schemes == Schemes::All && (is_local_file(value) || is_other(value)))
}

/// An `http` or `https` URL with just a name for its authority, which one pass over its masks
/// tells.
#[inline]
pub(super) fn is_page(value: &Raw<'_>) -> bool {
    let table = &value.table;
    let text = value.text;
    let start = table.host_start as usize;
    let end = table.host_end as usize;
    let has_just_a_host = start < end && table.host_end == table.path_start;
    let has_path = table.path_start < table.path_end;
    matches!(&text.as_bytes()[..start], b"https://" | b"http://")
        && has_just_a_host
        && has_path
        && is_kept(text, end, ByBrowsers)
        && !ends_in_number(&text[start..end])
}

/// With this, a `file` URL is read a third faster than by [`is_other`].
#[inline]
fn is_local_file(value: &Raw<'_>) -> bool {
    value.text.starts_with("file:///") && is_kept(value.text, "file://".len(), ByBrowsers)
}

/// Whether a browser resolves a valid `link` against the `href` that is `base` as RFC 3986 does.
#[inline]
pub(super) fn resolves_as_in_the_rfc(base: &Raw<'_>, link: &Raw<'_>) -> bool {
    // A `%` may spell a dot, and a `:` may end a drive. In a fragment, neither matters.
    let is_file = base.is_file();
    let doubtful = if is_file { const { &Set::of("%':") } } else { const { &Set::of("%'") } };
    // The two differ on drives and shares.
    let has_volume = || {
        let has_share =
            base.table.host_start < base.table.host_end || base.path().starts_with("//");
        has_share || drive_at(base.path().as_bytes(), "/".len()).is_some()
    };
    link.table.path_start == 0
        && base.table.has_authority()
        && !doubtful.occurs_in(&link.text.as_bytes()[..link.table.query_end as usize])
        && !(is_file && has_volume())
}

struct ByBrowsers;

impl Kept for ByBrowsers {
    const HEAD: Set = NAME.with(":/");
    const ANYWHERE: Set = ASCII.without("%'");

    /// An escape, unless it may be part of a dot segment.
    #[inline(always)]
    fn keeps(&self, bytes: &[u8], at: usize) -> bool {
        escape_at(bytes, at).is_some_and(|byte| byte != b'.')
    }
}

/// Any other URL, such as a connection string or a file, component by component. With this,
/// connection strings are read more than one and a half times as fast.
#[inline]
fn is_other(value: &Raw<'_>) -> bool {
    let scheme = value.get_or_empty(Component::Scheme);
    let facts = scheme::special(scheme).unwrap_or(&Facts::NONE);
    // In a special scheme, a browser adds a root to an empty path, and escapes `'` in the query.
    let has_special_tail =
        || !value.path().is_empty() && !value.get_or_empty(Component::Query).contains('\'');
    !scheme.is_empty()
        && !scheme.bytes().any(|byte| byte.is_ascii_uppercase())
        && keeps_authority(value, facts)
        && (!facts.is_special || has_special_tail())
        && last_dot_segment(value.path(), Dots::Decoded).is_none()
}

fn keeps_authority(value: &Raw<'_>, facts: &Facts) -> bool {
    let Some(host) = value.get(Component::Host) else { return !facts.is_special };
    if host.is_empty() || facts.dialect == Dialect::File {
        let needs_host = facts.is_special && facts.dialect != Dialect::File;
        return value.get(Component::Authority) == Some("") && !needs_host;
    }
    keeps_userinfo(value) && keeps_host(host, facts) && keeps_port(value, facts)
}

/// A browser drops an empty password and a lone empty user, and escapes more than RFC 3986 does.
fn keeps_userinfo(value: &Raw<'_>) -> bool {
    let keeps = |part: &str| !part.is_empty() && has_only(part, const { &USER.with("%") });
    match (value.get(Component::User), value.get(Component::Password)) {
        (Some(""), Some(password)) => keeps(password),
        (user, password) => user.is_none_or(keeps) && password.is_none_or(keeps),
    }
}

/// A browser rewrites an IPv6 address in any scheme, and a name or a number only in a special one.
fn keeps_host(host: &str, facts: &Facts) -> bool {
    if !facts.is_special {
        return !host.starts_with('[');
    }
    has_only(host, &NAME) && (!ends_in_number(host) || ip::ipv4(host).is_some())
}

/// A browser drops leading zeros, an empty port and the default port.
fn keeps_port(value: &Raw<'_>, facts: &Facts) -> bool {
    let Some(digits) = value.get(Component::Port) else { return true };
    !digits.starts_with('0')
        && value.port_u16().is_ok_and(|port| port.is_some() && port != facts.port)
}

fn has_only(text: &str, set: &Set) -> bool {
    skip(text, 0, set) == text.len()
}
