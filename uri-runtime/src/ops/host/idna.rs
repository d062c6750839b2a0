//! Converts international domain names between Unicode and ASCII (IDNA).
//!
//! The DNS accepts only ASCII, so UTS 46 defines a *mapping* for names. It converts the letters to
//! lowercase, applies Unicode normalization, and writes each label that is not ASCII as `xn--`
//! followed by Punycode. `Bücher.example` becomes `xn--bcher-kva.example`.
//!
//! The `idna` crate implements that mapping. This file adds a limit on the length of the input,
//! errors that name their cause, and the length limits of the DNS. The mapping is passed around as
//! a value, [`Idna`], because a build may not have one, and because the macros supply their own.

use alloc::borrow::Cow;

#[cfg(feature = "idna")]
use idna::uts46::{AsciiDenyList, DnsLength, Hyphens, Uts46};

use crate::parse::host::dns;
use crate::parse::host::ip_literal::is_ipv6_or_literal;
use crate::text::chars::set::UPPERCASE;
use crate::text::vector::{Labels, last_label};
use crate::text::{Component, Error, ErrorKind, Set};

/// The longest input that we map, in bytes. Punycode takes quadratic time, so there must be a
/// limit. No name that is short enough for the DNS is this long, even in decomposed Unicode.
const MAX_INPUT: usize = 4096;

const fn error(kind: ErrorKind) -> Error {
    Error::at(kind, Component::Host, 0)
}

/// The ToASCII operation of UTS 46. It must accept any hyphens and any lengths, and reject the
/// characters of [`Idna::DENIED`].
type Mapping = fn(&str) -> Option<Cow<'_, str>>;

/// The function that maps a domain name to ASCII, or `None` if this build has none.
///
/// The macros pass in their own function. Their copy of this crate then does not depend on the
/// `idna` crate, so the two can be compiled in parallel.
#[derive(Clone, Copy, Debug)]
pub struct Idna(pub Option<Mapping>);

impl Idna {
    /// The printable ASCII characters that a browser rejects in a domain name. The host of a URI
    /// allows even fewer characters, which `Idna::mapped` checks afterwards.
    pub const DENIED: &str = "#%/:<>?@[\\]^|";

    /// The mapping of this build, which comes from the `idna` crate.
    #[cfg(feature = "idna")]
    pub const OWN: Idna = Idna(Some(own_mapping));
    /// The mapping of this build, which has none because the `idna` feature is off.
    #[cfg(not(feature = "idna"))]
    pub const OWN: Idna = Idna(None);

    /// Maps `host` to ASCII, and checks the length limits of the DNS. An IP address is returned
    /// unchanged.
    #[inline]
    pub(crate) fn to_ascii(self, host: &str) -> Result<Cow<'_, str>, Error> {
        // Most names are already lowercase ASCII. This test finds that out ten times as fast as
        // running the mapping would.
        const MAPPED: Labels = Labels::of(dns::LABEL.minus(UPPERCASE));
        if last_label(host.as_bytes(), &MAPPED).is_some() || is_ipv6_or_literal(host) {
            return Ok(Cow::Borrowed(host));
        }
        let name = self.mapped(host, &Set::HOST)?;
        dns::check_lengths(&name).map_err(error)?;
        Ok(name)
    }

    /// Applies only UTS 46, without the limits of the DNS. It is an error if the result contains a
    /// character that is not in `allowed`.
    pub(crate) fn mapped<'a>(self, host: &'a str, allowed: &Set) -> Result<Cow<'a, str>, Error> {
        let mapping = self.0.ok_or(error(ErrorKind::IdnaDisabled))?;
        if host.len() > MAX_INPUT {
            return Err(error(ErrorKind::NameTooLong));
        }
        // We look for a forbidden ASCII character only after the mapping has failed, to name it in
        // the error. We cannot reject it up front, because a combining mark can merge with `<` into
        // a character that is allowed.
        let is_forbidden = |byte: u8| byte.is_ascii() && !allowed.contains(byte);
        let name = mapping(host).filter(|name| allowed.holds_all(&**name));
        name.ok_or_else(|| match host.bytes().position(is_forbidden) {
            Some(at) => dns::bad_character(host, at),
            None => error(ErrorKind::InvalidIdna),
        })
    }
}

#[cfg(feature = "idna")]
const DENY_LIST: AsciiDenyList = AsciiDenyList::new(true, Idna::DENIED);

#[cfg(feature = "idna")]
fn own_mapping(name: &str) -> Option<Cow<'_, str>> {
    Uts46::new().to_ascii(name.as_bytes(), DENY_LIST, Hyphens::Allow, DnsLength::Ignore).ok()
}

/// Converts a domain name to the lowercase ASCII form that the DNS uses.
///
/// Each label that contains Unicode is converted to its `xn--` form. An IP address is returned
/// unchanged, and may be given with or without brackets.
///
/// # Example: look up an international name
///
/// ```
/// # use uri_runtime::host;
/// assert_eq!(host::to_ascii("Bücher.example")?, "xn--bcher-kva.example");
/// assert_eq!(host::to_ascii("2001:db8::1")?, "2001:db8::1");
/// # Ok::<(), uri_runtime::Error>(())
/// ```
///
/// # Errors
///
/// Returns an error if the name is invalid according to UTS 46 (the Unicode standard for
/// international domain names), contains a character that is not allowed in the host of a URI, has
/// an empty label, or is too long for the DNS.
#[cfg(feature = "idna")]
#[inline]
pub fn to_ascii(host: &str) -> Result<Cow<'_, str>, Error> {
    Idna::OWN.to_ascii(host)
}

/// Converts a domain name to its lowercase Unicode form, for showing it to a person. An IP address
/// is returned unchanged.
///
/// Letters from other scripts can imitate a well-known name. Do not show only this form where
/// people have to decide whether to trust a site.
///
/// # Example: show an international name
///
/// ```
/// # use uri_runtime::host;
/// assert_eq!(host::to_unicode("xn--fiq228c.com")?, "中文.com");
/// # Ok::<(), uri_runtime::Error>(())
/// ```
///
/// # Errors
///
/// Returns the same errors as [`to_ascii`].
#[cfg(feature = "idna")]
pub fn to_unicode(host: &str) -> Result<Cow<'_, str>, Error> {
    to_ascii(host)?;
    if is_ipv6_or_literal(host) {
        return Ok(Cow::Borrowed(host));
    }
    let (name, outcome) = Uts46::new().to_unicode(host.as_bytes(), DENY_LIST, Hyphens::Allow);
    outcome.map(|()| name).map_err(|_| error(ErrorKind::InvalidIdna))
}
