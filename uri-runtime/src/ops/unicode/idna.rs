//! International domain names: UTS 46, by the `idna` crate.

use alloc::borrow::Cow;

use idna::uts46::{AsciiDenyList, DnsLength, Hyphens, Uts46};

use crate::text::component::Component;
use crate::text::dns;
use crate::text::error::{Error, ErrorKind};
use crate::text::ip_literal::is_ipv6_or_literal;
use crate::text::set::{Set, UPPERCASE};
use crate::text::vector::{BLOCK, classify, low_bits};

/// The printable ASCII that a registered name cannot hold. The crate's own `URL` list lets the
/// double quote, the backtick and braces through.
const NOT_IN_A_NAME: AsciiDenyList = AsciiDenyList::new(true, "\"#%/:<>?@[\\]^`{|}");

/// Punycode takes quadratic time. No name that fits the DNS is this long, even decomposed.
const MAX_INPUT: usize = 4096;

const fn error(kind: ErrorKind) -> Error {
    Error::at(kind, Component::Host, 0)
}

/// The ASCII form of a domain name, in lowercase. An IP address, with or without brackets, passes
/// through.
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
/// UTS 46 refuses the name, it holds a character that a URI's host cannot, it has an empty label,
/// or it is too long for the DNS.
pub fn to_ascii(host: &str) -> Result<Cow<'_, str>, Error> {
    if is_mapped_already(host) || is_ipv6_or_literal(host) {
        return Ok(Cow::Borrowed(host));
    }
    let name = mapped(host)?;
    if idna::uts46::verify_dns_length(&name, true) {
        Ok(name)
    } else if name.is_empty() {
        Err(error(ErrorKind::MissingComponent))
    } else if name.starts_with('.') || name.contains("..") {
        Err(error(ErrorKind::EmptyLabel))
    } else {
        Err(error(ErrorKind::NameTooLong))
    }
}

/// Whether `host` is a short name in lowercase ASCII, with no empty label and none like `xn--`.
#[inline]
fn is_mapped_already(host: &str) -> bool {
    const SETS: [Set; 3] =
        [dns::LABEL.minus(UPPERCASE), Set::EMPTY.with("."), Set::EMPTY.with("-")];
    let [letters, dots, hyphens] = classify(host.as_bytes(), 0, &SETS);
    (1..BLOCK).contains(&host.len())
        && letters | dots == low_bits(host.len())
        && (dots << 1 | 1) & dots | hyphens << 1 & hyphens == 0
}

/// UTS 46 alone, with no rule of the DNS.
pub(crate) fn mapped(host: &str) -> Result<Cow<'_, str>, Error> {
    if host.len() > MAX_INPUT {
        return Err(error(ErrorKind::NameTooLong));
    }
    // ASCII is blamed only afterwards, since a combining mark can make a letter of `<`.
    let is_stray = |byte: u8| byte.is_ascii() && !Set::HOST.contains(byte);
    Uts46::new()
        .to_ascii(host.as_bytes(), NOT_IN_A_NAME, Hyphens::Allow, DnsLength::Ignore)
        .map_err(|_| match host.bytes().position(is_stray) {
            Some(at) => dns::bad_character(host, at),
            None => error(ErrorKind::InvalidIdna),
        })
}

/// The Unicode form of a domain name, in lowercase. An IP address passes through.
///
/// ```
/// # use uri_runtime::host;
/// assert_eq!(host::to_unicode("xn--fiq228c.com")?, "中文.com");
/// # Ok::<(), uri_runtime::Error>(())
/// ```
///
/// # Errors
///
/// As for [`to_ascii`].
pub fn to_unicode(host: &str) -> Result<Cow<'_, str>, Error> {
    to_ascii(host)?;
    if is_ipv6_or_literal(host) {
        return Ok(Cow::Borrowed(host));
    }
    let (name, outcome) = Uts46::new().to_unicode(host.as_bytes(), NOT_IN_A_NAME, Hyphens::Allow);
    outcome.map(|()| name).map_err(|_| error(ErrorKind::InvalidIdna))
}
