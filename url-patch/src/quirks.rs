//! The getters and setters of JavaScript's `URL` class (section 6.1 of the WHATWG URL standard), as
//! functions.
//!
//! Use these to implement that class, or to match its behavior exactly. Otherwise, prefer the
//! methods of [`Url`].
//!
//! They differ from those methods in two ways. A getter returns an empty string for a component
//! that is absent. A setter uses as much of its argument as makes sense and ignores the rest, so
//! setting the port to `8080/path` sets it to 8080. A setter that returns an error leaves the URL
//! unchanged.

#![allow(clippy::result_unit_err, reason = "the signatures are those of the url crate")]

use alloc::string::String;

use uri_runtime::__private::without_dropped;
#[cfg(feature = "expose_internals")]
#[doc(inline)]
pub use uri_runtime::__private::{InternalComponents, internal_components};

use crate::{Host, ParseError, Position, Url};

/// Converts a domain name to its ASCII form. Returns an empty string for an IP address or an
/// invalid name.
pub fn domain_to_ascii(domain: &str) -> String {
    if let Ok(Host::Domain(name)) = Host::parse(domain) { name } else { String::new() }
}

/// Converts a domain name to its Unicode form. Returns an empty string in the same cases as
/// [`domain_to_ascii`].
pub fn domain_to_unicode(domain: &str) -> String {
    let ascii = domain_to_ascii(domain);
    match idna::domain_to_unicode(&ascii) {
        (unicode, Ok(())) => unicode,
        // An ASCII name may have a label such as `xn--a`, which decodes to nothing valid.
        (_, Err(_)) => ascii,
    }
}

/// Returns the whole URL as a string.
pub fn href(url: &Url) -> &str {
    url.as_str()
}

/// Replaces the URL with the result of parsing `value` with [`Url::parse`].
pub fn set_href(url: &mut Url, value: &str) -> Result<(), ParseError> {
    Url::parse(value).map(|parsed| *url = parsed)
}

/// Returns the origin as it would appear in an `Origin` header, such as `https://example.com`. An
/// opaque origin is `null`.
pub fn origin(url: &Url) -> String {
    url.origin().ascii_serialization()
}

/// Returns the scheme with its colon, such as `https:`.
pub fn protocol(url: &Url) -> &str {
    url.as_str().split_inclusive(':').next().unwrap_or("")
}

/// Sets the scheme as [`Url::set_scheme`] does. Anything from the first colon of `value` on is
/// ignored.
pub fn set_protocol(url: &mut Url, value: &str) -> Result<(), ()> {
    url.set_scheme(value.split_once(':').map_or(value, |(scheme, _)| scheme))
}

/// Returns the percent-encoded user name, or an empty string if there is none.
pub fn username(url: &Url) -> &str {
    url.username()
}

/// Sets the user name. This is the same as [`Url::set_username`].
pub fn set_username(url: &mut Url, value: &str) -> Result<(), ()> {
    url.set_username(value)
}

/// Returns the percent-encoded password, or an empty string if there is none.
pub fn password(url: &Url) -> &str {
    url.password().unwrap_or_default()
}

/// Sets the password. An empty string removes it.
pub fn set_password(url: &mut Url, value: &str) -> Result<(), ()> {
    url.set_password(Some(value))
}

/// Returns the host with its port, such as `example.com:8080`.
pub fn host(url: &Url) -> &str {
    &url[Position::BeforeHost..Position::AfterPort]
}

/// Sets the host. If `value` also has a valid port, as `example.com:8080` does, the port is set
/// too. Otherwise the old port is kept.
pub fn set_host(url: &mut Url, value: &str) -> Result<(), ()> {
    let value = without_dropped(value);
    let (name, port) = split_host(url, &value);
    if name.is_empty() && port.is_some() {
        return Err(());
    }
    url.set_host(Some(name)).map_err(drop)?;
    match port.and_then(leading_port) {
        Some(port) => url.set_port(Some(port)),
        None => Ok(()),
    }
}

/// Returns the host without its port.
pub fn hostname(url: &Url) -> &str {
    url.host_str().unwrap_or_default()
}

/// Sets the host without changing the port. Returns an error if `value` includes a port.
pub fn set_hostname(url: &mut Url, value: &str) -> Result<(), ()> {
    match split_host(url, &without_dropped(value)) {
        (name, None) => url.set_host(Some(name)).map_err(drop),
        (_, Some(_)) => Err(()),
    }
}

/// Splits the authority at the start of `value` into a host and an optional port. For example,
/// `[::1]:80/a` gives `[::1]` and `80`.
fn split_host<'a>(url: &Url, value: &'a str) -> (&'a str, Option<&'a str>) {
    let ends: &[char] = if url.is_special() { &['/', '?', '#', '\\'] } else { &['/', '?', '#'] };
    let authority = &value[..value.find(ends).unwrap_or(value.len())];
    // A `file` URL cannot have a port, so a colon stays in the host, where it is rejected.
    if url.scheme() == "file" {
        return (authority, None);
    }
    let address_len =
        if authority.starts_with('[') { authority.find(']').unwrap_or(authority.len()) } else { 0 };
    match authority[address_len..].split_once(':') {
        Some((rest, port)) => (&authority[..address_len + rest.len()], Some(port)),
        None => (authority, None),
    }
}

/// Returns the number that `value` starts with, if it is at most 65535.
fn leading_port(value: &str) -> Option<u16> {
    let digit_count = value.bytes().take_while(u8::is_ascii_digit).count();
    value[..digit_count].parse().ok()
}

/// Returns the port as a string. It is empty if the URL has no port, or has the default port of a
/// special scheme.
pub fn port(url: &Url) -> &str {
    &url[Position::BeforePort..Position::AfterPort]
}

/// Sets the port to the number that `value` starts with. An empty string removes the port.
pub fn set_port(url: &mut Url, value: &str) -> Result<(), ()> {
    if value.is_empty() {
        return url.set_port(None);
    }
    let port = leading_port(&without_dropped(value)).ok_or(())?;
    url.set_port(Some(port))
}

/// Returns the percent-encoded path.
pub fn pathname(url: &Url) -> &str {
    url.path()
}

/// Sets the path as [`Url::set_path`] does, but leaves a URL such as `mailto:a` as it is.
pub fn set_pathname(url: &mut Url, value: &str) {
    if !url.cannot_be_a_base() {
        url.set_path(value);
    }
}

/// Returns the query with its leading `?`, or an empty string if the query is absent or empty.
pub fn search(url: &Url) -> &str {
    match url.query() {
        None | Some("") => "",
        Some(_) => &url[Position::AfterPath..Position::AfterQuery],
    }
}

/// Sets the query. A leading `?` is optional, and an empty string removes the query.
pub fn set_search(url: &mut Url, value: &str) {
    url.set_query(without_delimiter(value, '?'));
}

/// Returns the fragment with its leading `#`, or an empty string if the fragment is absent or
/// empty.
pub fn hash(url: &Url) -> &str {
    match url.fragment() {
        None | Some("") => "",
        Some(_) => &url[Position::AfterQuery..],
    }
}

/// Sets the fragment. A leading `#` is optional, and an empty string removes the fragment.
pub fn set_hash(url: &mut Url, value: &str) {
    url.set_fragment(without_delimiter(value, '#'));
}

/// `value` without one leading `delimiter`, or `None` if `value` is empty.
fn without_delimiter(value: &str, delimiter: char) -> Option<&str> {
    (!value.is_empty()).then(|| value.strip_prefix(delimiter).unwrap_or(value))
}
