//! Why a text is not a `Url`.

use core::fmt;

/// Why a text is not a [`Url`](super::Url). The variants and their messages are those of the url
/// crate. Only the message of `Overflow` differs, because it names our lower limit.
///
/// For the position of an error and its fix, give the text to
/// [`UriBuf::parse_url`](crate::UriBuf::parse_url), and ask its error for a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg(feature = "whatwg")]
pub enum ParseError {
    /// The host is empty, and the scheme, a user or a port needs one.
    EmptyHost,
    /// The host is no domain name. Without the feature `idna`, no Unicode name is.
    IdnaError,
    /// The port is not a number up to 65535.
    InvalidPort,
    /// The host ends in a number, and is no IPv4 address.
    InvalidIpv4Address,
    /// The host starts with a bracket, and is no IPv6 address.
    InvalidIpv6Address,
    /// The host of a scheme without domain names holds a character that no host can.
    InvalidDomainCharacter,
    /// The text has no scheme, and there is no base.
    RelativeUrlWithoutBase,
    /// The text has no scheme, and its base has no path to follow, as `mailto:a` has none.
    RelativeUrlWithCannotBeABaseBase,
    /// A URL such as `mailto:a` cannot get a host.
    SetHostOnCannotBeABaseUrl,
    /// The text is longer than [`MAX_LEN`](crate::MAX_LEN).
    Overflow,
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            ParseError::EmptyHost => "empty host",
            ParseError::IdnaError => "invalid international domain name",
            ParseError::InvalidPort => "invalid port number",
            ParseError::InvalidIpv4Address => "invalid IPv4 address",
            ParseError::InvalidIpv6Address => "invalid IPv6 address",
            ParseError::InvalidDomainCharacter => "invalid domain character",
            ParseError::RelativeUrlWithoutBase => "relative URL without a base",
            ParseError::RelativeUrlWithCannotBeABaseBase => {
                "relative URL with a cannot-be-a-base base"
            }
            ParseError::SetHostOnCannotBeABaseUrl => {
                "a cannot-be-a-base URL doesn’t have a host to set"
            }
            ParseError::Overflow => "the URL is longer than 256 MiB",
        })
    }
}

impl core::error::Error for ParseError {}
