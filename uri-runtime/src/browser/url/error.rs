//! The error type of `Url`.

use core::fmt;

/// The error from parsing a [`Url`](super::Url) or from setting its host.
///
/// The variants and their messages are the same as in the url crate. Only the message of `Overflow`
/// differs, because this crate's length limit is lower.
///
/// This error does not say where in the input the problem is. To get a position and a suggested
/// fix, pass the same input to [`UriBuf::parse_url`](crate::UriBuf::parse_url) and call `report` on
/// its error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg(feature = "whatwg")]
pub enum ParseError {
    /// The host is empty, but the scheme requires one (`https://`), or there is a user name or a
    /// port (`s://:80`).
    EmptyHost,
    /// The host is not a valid domain name, as in `https://a b`. Without the `idna` feature, every
    /// name with non-ASCII characters gives this error.
    IdnaError,
    /// The port is not a number from 0 to 65535.
    InvalidPort,
    /// The host ends in a number but is not a valid IPv4 address, as in `https://1.2.3.256`.
    InvalidIpv4Address,
    /// The host starts with `[` but is not a valid IPv6 address.
    InvalidIpv6Address,
    /// The host contains a character that no host may contain, as in `redis://a b`. In a special
    /// scheme such as `https`, the same mistake gives `IdnaError`.
    InvalidDomainCharacter,
    /// The input has no scheme, and there is no base URL to resolve it against.
    RelativeUrlWithoutBase,
    /// The input has no scheme, and the base is a URL like `mailto:a`, which has no path to resolve
    /// it against.
    RelativeUrlWithCannotBeABaseBase,
    /// A host was set on a URL like `mailto:a`, which cannot have one.
    SetHostOnCannotBeABaseUrl,
    /// The input, or the URL that results from it, is longer than [`MAX_LEN`](crate::MAX_LEN).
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
