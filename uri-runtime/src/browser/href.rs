//! The fast path: recognizes valid URIs that a browser would not change.
//!
//! The WHATWG URL standard calls a URL's normalized string its `href`. Most real URLs, such as
//! `https://example.com/a?b`, are their own `href`, so they can be copied without running the full
//! parser in `reader.rs`. `https://Example.com` is not, because a browser would convert the host to
//! lowercase and add a slash.
//!
//! These checks are conservative. `true` is a guarantee, but `false` only means that the full
//! parser has to decide. The tests check that the fast path and the full parser agree.

use super::escapes::USER;
use super::reader::Schemes;
use crate::ops::host::writer::NAME;
use crate::ops::path::dot_segment::{Dots, last_dot_segment};
use crate::parse::grammar::drive::drive_at;
use crate::parse::host::dns::ends_in_number;
use crate::parse::host::ip;
use crate::text::chars::set::ASCII;
use crate::text::percent::escape_at;
use crate::text::vector::kept::{Kept, is_kept};
use crate::text::{Component, Dialect, Facts, Raw, Set, scheme};

/// Returns true if `value` has one of the accepted `schemes`, and a browser would certainly leave
/// it unchanged.
#[inline]
pub(super) fn is_href(value: &Raw<'_>, schemes: Schemes) -> bool {
    is_page(value) || (schemes == Schemes::All && (is_local_file(value) || is_other(value)))
}

/// Checks the most common case: an `http` or `https` URL that has a domain name and a path, but no
/// user and no port. One vectorized pass over the string is enough for that.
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

/// Checks a `file` URL without a host. [`is_other`] could do that too, but parsing is a third
/// faster with this shortcut.
#[inline]
fn is_local_file(value: &Raw<'_>) -> bool {
    value.text.starts_with("file:///") && is_kept(value.text, "file://".len(), ByBrowsers)
}

/// Returns true if a browser would resolve `link` to the same string as RFC 3986 does, so that the
/// faster RFC algorithm can be used. `link` must be a valid reference, and `base` must be a URL
/// that a browser would not change.
#[inline]
pub(super) fn resolves_as_in_the_rfc(base: &Raw<'_>, link: &Raw<'_>) -> bool {
    // Three characters can make the results differ. A `%` may be an encoded dot, as in `%2e%2e`, a
    // `'` may be encoded in a query, and a `:` may end a drive letter. None of them matters in a
    // fragment.
    let is_file = base.is_file();
    let may_differ = if is_file { const { &Set::of("%':") } } else { const { &Set::of("%'") } };
    // The two algorithms also differ if the base is on a Windows drive or a network share.
    let has_volume = || {
        let has_share =
            base.table.host_start < base.table.host_end || base.path().starts_with("//");
        has_share || drive_at(base.path().as_bytes(), "/".len()).is_some()
    };
    link.table.path_start == 0
        && base.table.has_authority()
        && !may_differ.occurs_in(&link.text.as_bytes()[..link.table.query_end as usize])
        && !(is_file && has_volume())
}

/// Tells `is_kept` which bytes a browser leaves unchanged.
struct ByBrowsers;

impl Kept for ByBrowsers {
    const HEAD: Set = NAME.with(":/");
    const ANYWHERE: Set = ASCII.without("%'");

    /// A browser keeps an escape, except that `%2E` may be part of a dot segment.
    #[inline(always)]
    fn keeps(&self, bytes: &[u8], at: usize) -> bool {
        escape_at(bytes, at).is_some_and(|byte| byte != b'.')
    }
}

/// Checks any other URL, such as a connection string, one component at a time. With this check,
/// connection strings are parsed more than one and a half times as fast.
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

/// Returns true if a browser would leave the authority, or its absence, unchanged.
fn keeps_authority(value: &Raw<'_>, facts: &Facts) -> bool {
    let Some(host) = value.get(Component::Host) else { return !facts.is_special };
    if host.is_empty() || facts.dialect == Dialect::File {
        let needs_host = facts.is_special && facts.dialect != Dialect::File;
        return value.get(Component::Authority) == Some("") && !needs_host;
    }
    keeps_userinfo(value) && keeps_host(host, facts) && keeps_port(value, facts)
}

/// A browser drops an empty password, and an empty user name that has no password after it. It also
/// encodes `=`, `;` and a second `:`, which RFC 3986 allows here.
fn keeps_userinfo(value: &Raw<'_>) -> bool {
    let keeps = |part: &str| !part.is_empty() && const { &USER.with("%") }.holds_all(part);
    match (value.get(Component::User), value.get(Component::Password)) {
        (Some(""), Some(password)) => keeps(password),
        (user, password) => user.is_none_or(keeps) && password.is_none_or(keeps),
    }
}

/// A browser normalizes an IPv6 address in any scheme. It normalizes a domain name or an IPv4
/// address only in a special scheme.
fn keeps_host(host: &str, facts: &Facts) -> bool {
    if !facts.is_special {
        return !host.starts_with('[');
    }
    NAME.holds_all(host) && (!ends_in_number(host) || ip::ipv4(host).is_some())
}

/// A browser drops leading zeros, an empty port and the default port.
fn keeps_port(value: &Raw<'_>, facts: &Facts) -> bool {
    let Some(digits) = value.get(Component::Port) else { return true };
    !digits.starts_with('0')
        && value.port_u16().is_ok_and(|port| port.is_some() && port != facts.port)
}
