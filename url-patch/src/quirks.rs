//! The properties of JavaScript's `URL` class (the WHATWG URL standard, 6.1), as functions.
//!
//! They differ from the methods of [`Url`] in two ways. A getter returns an empty string for a
//! component that is absent. A setter uses as much of its argument as makes sense, and ignores the
//! rest: the port `8080/path` is 8080. A setter that returns an error has changed nothing.

#![allow(clippy::result_unit_err, reason = "the signatures are those of the url crate")]

use alloc::string::String;

use uri_runtime::__private::without_dropped;
#[cfg(feature = "expose_internals")]
#[doc(inline)]
pub use uri_runtime::__private::{InternalComponents, internal_components};

use crate::{Host, ParseError, Position, Url};

/// The ASCII form of a domain name. It is empty for an IP address and for an invalid name.
pub fn domain_to_ascii(domain: &str) -> String {
    if let Ok(Host::Domain(name)) = Host::parse(domain) { name } else { String::new() }
}

/// The Unicode form of a domain name. It is empty where [`domain_to_ascii`] is.
pub fn domain_to_unicode(domain: &str) -> String {
    let ascii = domain_to_ascii(domain);
    match idna::domain_to_unicode(&ascii) {
        (unicode, Ok(())) => unicode,
        // An ASCII name may have a label such as `xn--a`, which decodes to nothing valid.
        (_, Err(_)) => ascii,
    }
}

/// The whole text.
pub fn href(url: &Url) -> &str {
    url.as_str()
}

/// Replaces the URL with what [`Url::parse`] gives.
pub fn set_href(url: &mut Url, value: &str) -> Result<(), ParseError> {
    Url::parse(value).map(|parsed| *url = parsed)
}

/// The origin as an `Origin` header has it, or `null`.
pub fn origin(url: &Url) -> String {
    url.origin().ascii_serialization()
}

/// The scheme with its colon, such as `https:`.
pub fn protocol(url: &Url) -> &str {
    url.as_str().split_inclusive(':').next().unwrap_or("")
}

/// Sets the scheme to what precedes the first colon, as [`Url::set_scheme`] does.
pub fn set_protocol(url: &mut Url, value: &str) -> Result<(), ()> {
    url.set_scheme(value.split_once(':').map_or(value, |(scheme, _)| scheme))
}

/// The user.
pub fn username(url: &Url) -> &str {
    url.username()
}

/// The same as [`Url::set_username`].
pub fn set_username(url: &mut Url, value: &str) -> Result<(), ()> {
    url.set_username(value)
}

/// The password.
pub fn password(url: &Url) -> &str {
    url.password().unwrap_or_default()
}

/// Sets the password. An empty string removes it.
pub fn set_password(url: &mut Url, value: &str) -> Result<(), ()> {
    url.set_password(Some(value))
}

/// The host with its port, such as `example.com:8080`.
pub fn host(url: &Url) -> &str {
    &url[Position::BeforeHost..Position::AfterPort]
}

/// Sets the host, and also the port if a valid one follows. Otherwise the old port stays.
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

/// The host without its port.
pub fn hostname(url: &Url) -> &str {
    url.host_str().unwrap_or_default()
}

/// Sets the host. It fails if a port follows.
pub fn set_hostname(url: &mut Url, value: &str) -> Result<(), ()> {
    match split_host(url, &without_dropped(value)) {
        (name, None) => url.set_host(Some(name)).map_err(drop),
        (_, Some(_)) => Err(()),
    }
}

/// Splits the start of `value` into a host and what follows its colon. So `[::1]:80/a` gives `[::1]`
/// and `80`.
fn split_host<'a>(url: &Url, value: &'a str) -> (&'a str, Option<&'a str>) {
    let ends: &[char] = if url.is_special() { &['/', '?', '#', '\\'] } else { &['/', '?', '#'] };
    let authority = &value[..value.find(ends).unwrap_or(value.len())];
    // A file has no port. A colon stays in its host, and makes that invalid.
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

/// The number that `value` starts with, if it is at most 65535.
fn leading_port(value: &str) -> Option<u16> {
    let digit_count = value.bytes().take_while(u8::is_ascii_digit).count();
    value[..digit_count].parse().ok()
}

/// The port. It is empty for the default port of a special scheme.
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

/// The path.
pub fn pathname(url: &Url) -> &str {
    url.path()
}

/// Sets the path as [`Url::set_path`] does, but leaves a URL such as `mailto:a` as it is.
pub fn set_pathname(url: &mut Url, value: &str) {
    if !url.cannot_be_a_base() {
        url.set_path(value);
    }
}

/// The query with its `?`. It is empty if the query is empty.
pub fn search(url: &Url) -> &str {
    match url.query() {
        None | Some("") => "",
        Some(_) => &url[Position::AfterPath..Position::AfterQuery],
    }
}

/// Sets the query, which may have a `?` before it. An empty string removes the query.
pub fn set_search(url: &mut Url, value: &str) {
    url.set_query(without_delimiter(value, '?'));
}

/// The fragment with its `#`. It is empty if the fragment is empty.
pub fn hash(url: &Url) -> &str {
    match url.fragment() {
        None | Some("") => "",
        Some(_) => &url[Position::AfterQuery..],
    }
}

/// Sets the fragment, which may have a `#` before it. An empty string removes the fragment.
pub fn set_hash(url: &mut Url, value: &str) {
    url.set_fragment(without_delimiter(value, '#'));
}

/// `value` without one leading `delimiter`, or `None` if `value` is empty.
fn without_delimiter(value: &str, delimiter: char) -> Option<&str> {
    (!value.is_empty()).then(|| value.strip_prefix(delimiter).unwrap_or(value))
}
