//! Splits any string into the parts of a URI without validating it (RFC 3986 appendix B).

use core::fmt;

use crate::text::Set;
use crate::text::chars::search::rfind;
use crate::text::sink::pad::pad;

/// The parts of a string that was split at the delimiters of a URI (RFC 3986 appendix B). Use it to
/// inspect input that may not be a valid URI.
///
/// Nothing is checked or decoded. `Display` joins the parts as they are, which gives back the text
/// that was split. `Debug` masks the password.
///
/// # Example: inspect a string that does not parse
///
/// ```
/// # use uri_runtime::Parts;
/// let parts = Parts::split("foo://me@中文.com:80g42/a b?q");
/// assert_eq!(
///     (parts.host, parts.port, parts.path),
///     (Some("中文.com"), Some("80g42"), "/a b")
/// );
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Parts<'a> {
    /// What precedes the first `:`, if that comes before any `/`, `?` and `#`.
    pub scheme: Option<&'a str>,
    /// The authority before its last `@`.
    pub userinfo: Option<&'a str>,
    /// The host, with the brackets of an IP literal. `None` where there is no authority.
    pub host: Option<&'a str>,
    /// What follows the first `:` after the userinfo and the brackets.
    pub port: Option<&'a str>,
    /// The path.
    pub path: &'a str,
    /// The query, without `?`.
    pub query: Option<&'a str>,
    /// The fragment, without `#`.
    pub fragment: Option<&'a str>,
}

/// Splits `text` at the first `delimiter`, which must be ASCII. Without a delimiter, the first part
/// is the whole text and the second is `None`.
pub(crate) fn cut(text: &str, delimiter: char) -> (&str, Option<&str>) {
    match Set::EMPTY.with_byte(delimiter as u8).first_in(text) {
        Some(at) => (&text[..at], Some(&text[at + 1..])),
        None => (text, None),
    }
}

impl<'a> Parts<'a> {
    /// Splits `text` at the delimiters of a URI. This never fails.
    ///
    /// # Example: find the scheme of any text
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(Parts::split("my app:not valid").scheme, Some("my app"));
    /// ```
    #[must_use]
    pub fn split(text: &'a str) -> Parts<'a> {
        let (text, fragment) = cut(text, '#');
        Parts { fragment, ..Parts::split_ignoring_hash(text) }
    }

    /// Like [`split`](Self::split), but treats a `#` as an ordinary character, so there is never a
    /// fragment.
    pub(crate) fn split_ignoring_hash(text: &'a str) -> Parts<'a> {
        let (text, query) = cut(text, '?');
        let (scheme, rest) = match text.split_once(':') {
            Some((scheme, rest)) if !scheme.is_empty() && !scheme.contains('/') => {
                (Some(scheme), rest)
            }
            _ => (None, text),
        };
        let Some(rest) = rest.strip_prefix("//") else {
            return Parts { scheme, path: rest, query, ..Parts::default() };
        };
        let (authority, path) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
        Parts { scheme, path, query, ..Parts::split_authority(authority) }
    }

    /// Splits an authority, without its `//`, into the userinfo, the host and the port.
    pub(crate) fn split_authority(authority: &'a str) -> Parts<'a> {
        let at_sign = rfind(authority, 0, authority.len(), b'@');
        let userinfo = at_sign.map(|at| &authority[..at]);
        let rest = &authority[at_sign.map_or(0, |at| at + 1)..];
        // The colons within `[::1]` do not start a port.
        let literal_end = if rest.starts_with('[') { cut(rest, ']').0.len() } else { 0 };
        let (name, port) = cut(&rest[literal_end..], ':');
        let host = Some(&rest[..literal_end + name.len()]);
        Parts { userinfo, host, port, ..Parts::default() }
    }

    /// Returns the parts and their delimiters in order, so that joining them gives the whole text.
    /// An absent part and its delimiter are empty strings.
    pub(crate) fn pieces(&self) -> [&'a str; 13] {
        let Parts { scheme, userinfo, host, port, path, query, fragment } = *self;
        let text = |part: Option<&'a str>| part.unwrap_or("");
        let mark = |delimiter, part: Option<&str>| if part.is_some() { delimiter } else { "" };
        #[rustfmt::skip]
        let pieces = [
            text(scheme), mark(":", scheme), mark("//", userinfo.or(host).or(port)),
            text(userinfo), mark("@", userinfo), text(host), mark(":", port), text(port),
            path, mark("?", query), text(query), mark("#", fragment), text(fragment),
        ];
        pieces
    }
}

impl fmt::Display for Parts<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, |out| self.pieces().into_iter().try_for_each(|piece| out.write_str(piece)))
    }
}
