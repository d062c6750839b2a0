//! International domain names.
//!
//! The DNS takes only ASCII, so UTS 46 *maps* a name: it lowers the letters, brings them into one
//! Unicode form, and writes each label that is not ASCII as `xn--` and Punycode. `Bücher.example`
//! becomes `xn--bcher-kva.example`.
//!
//! The `idna` crate does that mapping. This file adds a limit on the input, an error that names the
//! cause, and the lengths of the DNS. The mapping is a value, [`Idna`], since a build may have
//! none, and since the macros bring their own.

use alloc::borrow::Cow;

#[cfg(feature = "idna")]
use idna::uts46::{AsciiDenyList, DnsLength, Hyphens, Uts46};

use crate::parse::host::dns;
use crate::parse::host::ip_literal::is_ipv6_or_literal;
use crate::text::chars::set::UPPERCASE;
use crate::text::vector::{Labels, last_label};
use crate::text::{Component, Error, ErrorKind, Set};

/// Punycode takes quadratic time. No name that fits the DNS is this long, even decomposed.
const MAX_INPUT: usize = 4096;

const fn error(kind: ErrorKind) -> Error {
    Error::at(kind, Component::Host, 0)
}

/// ToASCII of UTS 46, which allows any hyphens and lengths, and denies [`Idna::DENIED`].
type Mapping = fn(&str) -> Option<Cow<'_, str>>;

/// The mapping of names, if there is one. The macros bring their own, so that their copy of this
/// crate is compiled beside the `idna` crate and not after it.
#[derive(Clone, Copy, Debug)]
pub struct Idna(pub Option<Mapping>);

impl Idna {
    /// The printable ASCII that no domain name can hold, for a browser. A URI's host can hold still
    /// less, which [`mapped`](Self::mapped) checks.
    pub const DENIED: &str = "#%/:<>?@[\\]^|";

    /// What the `idna` feature gives.
    #[cfg(feature = "idna")]
    pub const OWN: Idna = Idna(Some(own_mapping));
    /// What the `idna` feature gives.
    #[cfg(not(feature = "idna"))]
    pub const OWN: Idna = Idna(None);

    #[inline]
    pub(crate) fn to_ascii(self, host: &str) -> Result<Cow<'_, str>, Error> {
        // Most names need no mapping, and this finds so ten times faster than the mapping does.
        const MAPPED: Labels = Labels::of(dns::LABEL.minus(UPPERCASE));
        if last_label(host.as_bytes(), &MAPPED).is_some() || is_ipv6_or_literal(host) {
            return Ok(Cow::Borrowed(host));
        }
        let name = self.mapped(host, &Set::HOST)?;
        dns::check_lengths(&name).map_err(error)?;
        Ok(name)
    }

    /// UTS 46 alone, with no rule of the DNS. The result holds only what is `allowed`.
    pub(crate) fn mapped<'a>(self, host: &'a str, allowed: &Set) -> Result<Cow<'a, str>, Error> {
        let mapping = self.0.ok_or(error(ErrorKind::IdnaDisabled))?;
        if host.len() > MAX_INPUT {
            return Err(error(ErrorKind::NameTooLong));
        }
        // ASCII is blamed only afterwards, since a combining mark can make a letter of `<`.
        let is_stray = |byte: u8| byte.is_ascii() && !allowed.contains(byte);
        let name = mapping(host).filter(|name| allowed.holds_all(&**name));
        name.ok_or_else(|| match host.bytes().position(is_stray) {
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

/// Returns the ASCII form of a domain name, in lowercase. An IP address is returned as it is, with
/// or without brackets.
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
/// Fails if UTS 46 refuses the name, if it holds a character that the host of a URI cannot hold, if
/// it has an empty label, or if it is too long for the DNS.
#[cfg(feature = "idna")]
#[inline]
pub fn to_ascii(host: &str) -> Result<Cow<'_, str>, Error> {
    Idna::OWN.to_ascii(host)
}

/// Returns the Unicode form of a domain name, in lowercase. An IP address is returned as it is.
///
/// Letters of other scripts can imitate a well-known name, so do not let people judge a site by
/// this form alone.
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
/// Fails where [`to_ascii`] fails.
#[cfg(feature = "idna")]
pub fn to_unicode(host: &str) -> Result<Cow<'_, str>, Error> {
    to_ascii(host)?;
    if is_ipv6_or_literal(host) {
        return Ok(Cow::Borrowed(host));
    }
    let (name, outcome) = Uts46::new().to_unicode(host.as_bytes(), DENY_LIST, Hyphens::Allow);
    outcome.map(|()| name).map_err(|_| error(ErrorKind::InvalidIdna))
}
