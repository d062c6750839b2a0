//! The split of RFC 3986 appendix B, which takes any text and checks nothing.

use core::fmt;

use super::secret::MASK;

/// The parts of any text, cut at the delimiters of a URI (RFC 3986 appendix B).
///
/// Nothing is checked or decoded, and `Display` joins the parts as they are, so it gives back the
/// text that was split. `Debug` masks the password.
///
/// ```
/// # use uri_runtime::Parts;
/// let parts = Parts::split("foo://me@中文.com:80g42/a b?q");
/// assert_eq!((parts.host, parts.port, parts.path), (Some("中文.com"), Some("80g42"), "/a b"));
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

/// The text before the first `delimiter`, and the text after it if there is one.
#[inline]
pub(crate) fn cut(text: &str, delimiter: char) -> (&str, Option<&str>) {
    text.split_once(delimiter).map_or((text, None), |(before, after)| (before, Some(after)))
}

impl<'a> Parts<'a> {
    /// Splits `text`. This never fails.
    #[must_use]
    pub fn split(text: &'a str) -> Parts<'a> {
        let (text, fragment) = cut(text, '#');
        Parts { fragment, ..Parts::split_ignoring_hash(text) }
    }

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

    pub(crate) fn split_authority(authority: &'a str) -> Parts<'a> {
        let (userinfo, rest) = match authority.rsplit_once('@') {
            Some((userinfo, rest)) => (Some(userinfo), rest),
            None => (None, authority),
        };
        let literal_end =
            if rest.starts_with('[') { rest.find(']').unwrap_or(rest.len()) } else { 0 };
        let (name, port) = cut(&rest[literal_end..], ':');
        let host = Some(&rest[..literal_end + name.len()]);
        Parts { userinfo, host, port, ..Parts::default() }
    }

    pub(crate) fn write_authority(&self, out: &mut impl fmt::Write, host: &str) -> fmt::Result {
        self.userinfo.map_or(Ok(()), |userinfo| write!(out, "{userinfo}@"))?;
        out.write_str(host)?;
        self.port.map_or(Ok(()), |port| write!(out, ":{port}"))
    }
}

impl fmt::Display for Parts<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.scheme.map_or(Ok(()), |scheme| write!(f, "{scheme}:"))?;
        if self.userinfo.or(self.host).or(self.port).is_some() {
            f.write_str("//")?;
            self.write_authority(f, self.host.unwrap_or(""))?;
        }
        f.write_str(self.path)?;
        self.query.map_or(Ok(()), |query| write!(f, "?{query}"))?;
        self.fragment.map_or(Ok(()), |fragment| write!(f, "#{fragment}"))
    }
}

impl fmt::Debug for Parts<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let userinfo = self.userinfo.map(|userinfo| cut(userinfo, ':'));
        f.debug_struct("Parts")
            .field("scheme", &self.scheme)
            .field("user", &userinfo.map(|(user, _)| user))
            .field("password", &userinfo.and_then(|(_, password)| password).map(|_| MASK))
            .field("host", &self.host)
            .field("port", &self.port)
            .field("path", &self.path)
            .field("query", &self.query)
            .field("fragment", &self.fragment)
            .finish()
    }
}
