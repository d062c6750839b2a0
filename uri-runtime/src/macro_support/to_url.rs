//! Converts a `Uri` constant to a `Url` constant. Every form of `url!` uses this, except for a
//! single literal.
//!
//! A macro cannot see the value of an expression, and the browser parser is not a `const fn`, so
//! neither can do this job. But the input is already a valid URI, and a browser changes little in
//! one of those. This file makes the four changes that ordinary URLs need:
//!
//! ```text
//! HTTPS://Example.com:443?q='a'    the URI
//! https://example.com/?q=%27a%27   lower case, no default port, a root, and `'` escaped
//! ```
//!
//! Anything else that a browser would change or reject is a compile error that says what to write
//! instead. So the result is always what `Url::parse` gives for the same string, and a property
//! test checks that.

use super::constant::TOO_LONG;
use super::failure::fail;
use crate::browser::escapes::USER;
use crate::ops::path::dot_segment::first_dot_segment;
use crate::parse::host::{dns, ip};
use crate::text::chars::bulk::{self, Members, members, others};
use crate::text::chars::search::{byte_at, eq_ignore_case, has_at, rfind, slice, slice_from};
use crate::text::chars::set::UPPERCASE;
use crate::text::{Component, Cursor, Dialect, Error, ErrorKind, Facts, Raw, Set, Table};
use crate::value::Uri;

const NOT_UPPERCASE: &Members = &others(UPPERCASE);
const UNTIL_APOSTROPHE: &Members = &others(Set::of("'#"));

/// Checks that `uri` can be converted, and returns the length of the result, or 0 if a browser
/// would not change it. The expansion calls this first, to get the length of the array for
/// [`to_url`].
#[must_use]
#[track_caller]
pub const fn url_room(uri: Uri<'_>) -> usize {
    let raw = &uri.raw;
    let facts = raw.facts();
    check_authority(raw, facts);
    check_path(raw);

    let changes = Changes::of(raw, facts);
    let port_len = (raw.table.path_start - raw.table.host_end) as usize;
    let removed = if changes.drops_port { port_len } else { 0 };
    let added = changes.adds_root as usize + changes.apostrophes * ("%27".len() - "'".len());
    if changes.lowers || removed > 0 || added > 0 { raw.text.len() - removed + added } else { 0 }
}

/// What a browser changes in a URI that has passed the checks.
struct Changes {
    /// True if the scheme or the host has an uppercase letter that must be converted to lowercase.
    lowers: bool,
    /// True if the host is case-insensitive to a browser. That holds for an IPv6 address, and for
    /// any host in a special scheme such as `https`.
    lowers_host: bool,
    drops_port: bool,
    adds_root: bool,
    /// The number of `'` characters in the query that must be escaped.
    apostrophes: usize,
}

impl Changes {
    const fn of(raw: &Raw<'_>, facts: &Facts) -> Changes {
        let Raw { text, table } = *raw;
        let bytes = text.as_bytes();
        let is_special = facts.is_special;
        let lowers_host = is_special || byte_at(text, table.host_start as usize) == b'[';
        let head = bytes.split_at(table.host_end as usize).0;
        let lowers = bulk::skip(head, 0, NOT_UPPERCASE) < table.scheme_end as usize
            || (lowers_host
                && bulk::skip(head, table.host_start as usize, NOT_UPPERCASE) < head.len());
        let drops_port = is_special
            && table.host_end < table.path_start
            && matches!((raw.port_u16(), facts.port), (Ok(Some(port)), Some(default)) if port == default);

        // Each search stops at a `'`, at the `#` or at the end. Only a stop inside the query
        // counts.
        let mut apostrophes = 0;
        let mut at = table.path_end as usize;
        while is_special && at < table.query_end as usize {
            at = bulk::skip(bytes, at, UNTIL_APOSTROPHE) + 1;
            apostrophes += (at <= table.query_end as usize) as usize;
        }
        let adds_root = is_special && table.path_start == table.path_end;
        Changes { lowers, lowers_host, drops_port, adds_root, apostrophes }
    }
}

/// The text and the table of a `Url` constant. `B` is an array of bytes, or a slice of them where
/// the macro must choose among several lengths.
#[derive(Debug)]
pub struct UrlText<'a, B: ?Sized = [u8]> {
    /// The original string, if a browser would not change it. `bytes` is then unused.
    unchanged: Option<&'a str>,
    /// The offsets of the components in the converted string.
    pub table: Table,
    len: usize,
    bytes: B,
}

impl UrlText<'_> {
    /// Returns the converted string.
    #[must_use]
    #[track_caller]
    pub const fn text(&self) -> &str {
        if let Some(text) = self.unchanged {
            return text;
        }
        assert!(self.len <= self.bytes.len(), "{}", TOO_LONG);
        bulk::text(self.bytes.split_at(self.len).0).expect("a URI is ASCII")
    }
}

/// Converts `uri`, which must have passed [`url_room`]. `N` must be 0 if that function returned 0,
/// and otherwise at least as large as its result.
#[must_use]
pub const fn to_url<const N: usize>(uri: Uri<'_>) -> UrlText<'_, [u8; N]> {
    let mut bytes = [0; N];
    if N == 0 {
        return UrlText { unchanged: Some(uri.raw.text), table: uri.raw.table, len: 0, bytes };
    }
    let (len, table) = write(&uri.raw, &mut bytes);
    UrlText { unchanged: None, table, len, bytes }
}

/// Writes the converted URL to `bytes`, and returns its length and its table.
const fn write(raw: &Raw<'_>, bytes: &mut [u8]) -> (usize, Table) {
    let Raw { text, mut table } = *raw;
    let changes = Changes::of(raw, raw.facts());
    let mut out = Cursor::new(bytes);

    let head_end = if changes.drops_port { table.host_end } else { table.path_start };
    out.push_str(slice(text, 0, head_end as usize));
    out.push_str(if changes.adds_root { "/" } else { raw.path() });
    let path_end = out.len();

    let mut copied = table.path_end as usize;
    let mut apostrophes_left = changes.apostrophes;
    while apostrophes_left > 0 {
        let apostrophe = bulk::skip(text.as_bytes(), copied, UNTIL_APOSTROPHE);
        out.push_str(slice(text, copied, apostrophe));
        out.push_str("%27");
        copied = apostrophe + 1;
        apostrophes_left -= 1;
    }
    out.push_str(slice_from(text, copied));
    let len = out.len();

    let fragment_len = text.len() - table.query_end as usize;
    table.path_start = head_end;
    table.path_end = path_end as u32;
    table.query_end = (len - fragment_len) as u32;
    if changes.lowers && len <= bytes.len() {
        lower(bytes, 0, table.scheme_end);
        if changes.lowers_host {
            lower(bytes, table.host_start, table.host_end);
        }
    }
    (len, table)
}

const fn lower(bytes: &mut [u8], start: u32, end: u32) {
    bytes.split_at_mut(end as usize).0.split_at_mut(start as usize).1.make_ascii_lowercase();
}

/// Fails compilation with `cause` and a caret at `at`. The three strings of `help` are joined to
/// form the `help:` line, since a `const fn` cannot format them.
#[track_caller]
const fn reject(raw: &Raw<'_>, at: u32, cause: &'static str, help: [&str; 3]) -> ! {
    let error = Error::new(ErrorKind::Unrepresentable).detail(cause).offset_at(at as usize);
    fail(error, raw.text, &["\nhelp: ", help[0], help[1], help[2]])
}

/// Pads a help message that is a single string to the array that `reject` takes.
const fn plain(help: &str) -> [&str; 3] {
    [help, "", ""]
}

#[track_caller]
const fn check_authority(raw: &Raw<'_>, facts: &Facts) {
    let table = &raw.table;
    let has_host = table.host_start < table.host_end;
    let has_userinfo = table.user_end < table.host_start;
    let has_port = table.host_end < table.path_start;
    if matches!(facts.dialect, Dialect::File) {
        let is_localhost = eq_ignore_case(raw.get_or_empty(Component::Host), "localhost");
        if !table.has_authority() || is_localhost || has_userinfo || has_port {
            let cause = "a browser would rewrite or reject the start of this `file` URL";
            let help = "write `file:///` and an absolute path, or `file://server/` for a share";
            reject(raw, table.scheme_end, cause, plain(help));
        }
    } else if !has_host && (facts.is_special || has_userinfo || has_port) {
        let help = "write a host after `//`";
        reject(raw, table.host_start, "a browser needs a host here", plain(help));
    }
    if has_userinfo {
        check_userinfo(raw);
    }
    if has_host {
        check_host(raw, facts);
    }
    if has_port {
        check_port(raw);
    }
}

#[track_caller]
const fn check_userinfo(raw: &Raw<'_>) {
    const KEPT: &Members = &members(USER.with("%"));
    let Table { scheme_end, user_end, host_start, .. } = raw.table;
    let start = scheme_end + "//".len() as u32;
    let at_sign = host_start - 1;
    if start == at_sign {
        reject(
            raw,
            start,
            "a browser would drop this `@`, because no user precedes it",
            plain("remove it"),
        );
    }
    if user_end + 1 == at_sign {
        let help = if user_end == start { "remove the `:@`" } else { "remove the `:`" };
        reject(raw, user_end, "a browser would drop the empty password", plain(help));
    }
    let bytes = raw.text.as_bytes();
    // Find the first character that a browser would escape, skipping the `:` before the password.
    let mut end = bulk::skip(bytes, start as usize, KEPT) as u32;
    if end == user_end && user_end < at_sign {
        end = bulk::skip(bytes, user_end as usize + 1, KEPT) as u32;
    }
    if end < at_sign {
        // The help lists all three characters, so that it tells nothing about the password.
        let help = "in a user or a password, write `:` as `%3A`, `;` as `%3B` and `=` as `%3D`";
        reject(
            raw,
            end,
            "a browser would escape a character of the user or the password",
            plain(help),
        );
    }
}

#[track_caller]
const fn check_host(raw: &Raw<'_>, facts: &Facts) {
    let host = raw.get_or_empty(Component::Host);
    let start = raw.table.host_start;
    if byte_at(host, 0) == b'[' {
        return check_ipv6(raw, slice(host, 1, host.len() - 1));
    }
    // In a scheme that is not special, a browser keeps a name as it is.
    if !facts.is_special {
        return;
    }
    let escape = bulk::skip(host.as_bytes(), 0, const { &others(Set::of("%")) });
    if escape < host.len() {
        let help = "write the host without escapes, and a Unicode name in its `xn--` form";
        reject(raw, start + escape as u32, "a browser would decode the host", plain(help));
    }
    // A browser takes a host whose last label is a number for an IPv4 address, and would rewrite
    // `127.1` as `127.0.0.1`. A trailing dot is ignored in finding that label.
    let end = if byte_at(host, host.len() - 1) == b'.' { host.len() - 1 } else { host.len() };
    let last_label = match rfind(host, 0, end, b'.') {
        Some(dot) => dot + 1,
        None => 0,
    };
    let ends_in_number =
        byte_at(host, last_label).is_ascii_digit() && dns::is_number(slice(host, last_label, end));
    if ends_in_number && ip::ipv4(host).is_none() {
        let cause = "a browser reads a host that ends in a number as an IPv4 address";
        reject(raw, start, cause, plain("write four numbers from 0 to 255, without leading zeros"));
    }
}

/// `written` is the text between the brackets.
#[track_caller]
const fn check_ipv6(raw: &Raw<'_>, written: &str) {
    let at = raw.table.host_start + 1;
    let Some(address) = ip::ipv6(written) else {
        let cause = "a browser accepts only an IPv6 address in brackets, without a zone";
        reject(raw, at, cause, plain("remove the zone, or keep the constant a `Uri`"));
    };
    let buffer = &mut [0; 39];
    let shortest = ip::write_ipv6(buffer, address);
    if !eq_ignore_case(written, shortest) {
        reject(raw, at, "a browser would rewrite this IPv6 address", ["write `[", shortest, "]`"]);
    }
}

#[track_caller]
const fn check_port(raw: &Raw<'_>) {
    let colon = raw.table.host_end;
    match raw.get_or_empty(Component::Port).as_bytes() {
        [] => reject(raw, colon, "a browser would drop the empty port", plain("remove the `:`")),
        [b'0', _, ..] => {
            let cause = "a browser would drop the leading zeros of the port";
            reject(raw, colon + 1, cause, plain("remove them"))
        }
        _ => {}
    }
    if let Err(error) = raw.port_u16() {
        fail(error, raw.text, &[]);
    }
}

/// Rejects a `.` or `..` segment. A path without a leading slash, as in `urn:a/../b`, passes,
/// because a browser does not split it into segments.
#[track_caller]
const fn check_path(raw: &Raw<'_>) {
    let root = raw.table.path_start as usize;
    if byte_at(raw.text, root) != b'/' {
        return;
    }
    // A browser keeps the `/.` of `s:/.//a`, without which `a` would be the host.
    let has_guard = !raw.table.has_authority() && has_at(raw.text, root, "/.//");
    let start = root + if has_guard { "/./".len() } else { "/".len() };
    if let Some(at) = first_dot_segment(raw.text, start) {
        let cause = "a browser would remove this `.` or `..` segment";
        let help = "write the path that it leads to, or resolve a link with `base = …`";
        reject(raw, at as u32, cause, plain(help));
    }
}
