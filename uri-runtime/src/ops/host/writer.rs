//! Makes the host of a URI or an IRI from a host that a caller gives.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};

use super::idna::Idna;
use crate::text::chars::search::skip;
use crate::text::chars::set::{Set, UPPERCASE};
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::check_component;
use crate::text::host::ip_literal::Bracketed;
use crate::text::host::{dns, ip};
use crate::text::layout::component::Component;
use crate::text::percent::{self, push_encoded_bytes, push_keeping_escapes};
use crate::text::scheme::Dialect;
use crate::text::vector::{BLOCK, classify, low_bits};
use crate::value::typed_host::Host;

/// The characters of a registered name in its canonical spelling.
pub(crate) const NAME: Set = Set::HOST.minus(UPPERCASE);

/// The one writer of hosts. Its callers differ in what they give, and in what becomes of Unicode.
#[derive(Clone, Copy)]
pub(crate) struct HostWriter {
    pub(crate) input: Input,
    pub(crate) unicode: UnicodeName,
}

/// What the given host is, and how much of its spelling stays.
#[derive(Clone, Copy)]
pub(crate) enum Input {
    /// Plain text, which must be a domain name or an IP address. ASCII stays as it is, so that no
    /// feature changes it. An IPv6 address may lack its brackets.
    Plain,
    /// Like `Plain`, but ASCII is lowered too, and an `xn--` label must be valid.
    #[cfg(feature = "idna")]
    PlainToLowercase,
    /// The encoded host of an IRI, which may be any registered name. ASCII stays as it is.
    Encoded,
    /// Like `Encoded`, but the result is the one spelling of the host that a client would contact,
    /// as in the WHATWG URL standard. With `reads_numbers`, a name that ends in a number is an IPv4
    /// address or an error.
    EncodedToCanonical { reads_numbers: bool },
}

/// What becomes of a name that holds Unicode.
#[derive(Clone, Copy)]
pub(crate) enum UnicodeName {
    /// It gets its `xn--` form (RFC 3987 3.1).
    Mapped(Idna),
    /// It is percent-encoded.
    Escaped,
    /// It stays Unicode, for an IRI.
    Kept,
}

impl UnicodeName {
    /// The choice for the host of a URI. The server of a `file` URI and the path of a socket are
    /// not looked up in the DNS, so IDNA is not for them.
    pub(crate) fn in_uri(host: &str, dialect: Dialect, idna: Idna) -> UnicodeName {
        if dialect == Dialect::File || dns::is_socket_path(host) {
            UnicodeName::Escaped
        } else {
            UnicodeName::Mapped(idna)
        }
    }
}

impl HostWriter {
    /// The writer for `input` that maps Unicode by the `idna` feature.
    pub(crate) const fn new(input: Input) -> HostWriter {
        HostWriter { input, unicode: UnicodeName::Mapped(Idna::OWN) }
    }

    /// Writes any host. The result is borrowed if nothing changes.
    #[inline]
    pub(crate) fn write(self, host: &str) -> Result<Cow<'_, str>, Error> {
        if host.starts_with('[') {
            return self.ip_literal(host);
        }
        self.write_name(host).or_else(|error| match (self.input, Bracketed::new(host)) {
            (Input::Plain, Some(address)) => Ok(address.to_string().into()),
            _ => Err(error),
        })
    }

    /// Writes a host that must be a name or an IPv4 address.
    #[inline]
    pub(crate) fn write_name(self, name: &str) -> Result<Cow<'_, str>, Error> {
        match self.input {
            Input::Plain => match dns::check_ascii(name) {
                Err(_) if !name.is_ascii() => self.domain_name(name),
                outcome => outcome.map(|()| name.into()),
            },
            #[cfg(feature = "idna")]
            Input::PlainToLowercase => self.domain_name(name),
            Input::Encoded => self.registered_name(name),
            Input::EncodedToCanonical { reads_numbers } => self.canonical_name(name, reads_numbers),
        }
    }

    fn idna(self) -> Idna {
        if let UnicodeName::Mapped(idna) = self.unicode { idna } else { Idna::OWN }
    }

    fn domain_name(self, name: &str) -> Result<Cow<'_, str>, Error> {
        let ascii = self.idna().to_ascii(name)?;
        // Mapping may have made an address, or something that only looks like one.
        let place = |error: Error| if name.is_ascii() { error } else { error.offset_at(0) };
        dns::check(&ascii, false).map_err(place)?;
        #[cfg(feature = "idna")]
        if let UnicodeName::Kept = self.unicode {
            let readable = super::idna::to_unicode(name)?;
            if check_component(&readable, Component::Host, true).is_ok() {
                return Ok(readable);
            }
        }
        Ok(ascii)
    }

    fn registered_name(self, name: &str) -> Result<Cow<'_, str>, Error> {
        check_component(name, Component::Host, true)?;
        if name.is_ascii() {
            return Ok(name.into());
        }
        let UnicodeName::Mapped(idna) = self.unicode else {
            let (mut escaped, is_iri) = (String::new(), matches!(self.unicode, UnicodeName::Kept));
            push_keeping_escapes(&mut escaped, name, &Set::HOST, is_iri);
            return Ok(escaped.into());
        };
        let plain = decode(name)?;
        // Escaped delimiters are text: they must not make the name an address, which IDNA lets pass.
        if let Some(at) = plain.find([':', '[']) {
            return Err(dns::bad_character(&plain, at).offset_at(0));
        }
        Ok(idna.to_ascii(&plain).map_err(|error| error.offset_at(0))?.into_owned().into())
    }

    #[inline]
    fn canonical_name(self, name: &str, reads_numbers: bool) -> Result<Cow<'_, str>, Error> {
        let is_canonical =
            name.len() <= BLOCK && classify(name.as_bytes(), 0, &[NAME]) == [low_bits(name.len())];
        let name =
            if is_canonical { Cow::Borrowed(name) } else { self.lowercase_ascii(name)?.into() };
        let refuse = |kind| Error::at(kind, Component::Host, 0);
        if name.is_empty() {
            Err(refuse(ErrorKind::MissingComponent))
        } else if reads_numbers && dns::ends_in_number(&name) {
            Ok(ip::loose_ipv4(&name).ok_or(refuse(ErrorKind::InvalidIpv4))?.to_string().into())
        } else {
            Ok(name)
        }
    }

    /// A registered name without escapes, and with no rule of the DNS applied.
    fn lowercase_ascii(self, name: &str) -> Result<String, Error> {
        let plain = decode(name)?;
        // An offset into the decoded name would mislead.
        let place =
            |error: Error| if plain.len() == name.len() { error } else { error.offset_at(0) };
        if !plain.is_ascii() {
            return Ok(self.idna().mapped(&plain).map_err(place)?.into_owned());
        }
        match skip(&plain, 0, &Set::HOST) {
            end if end < plain.len() => Err(place(dns::bad_character(&plain, end))),
            _ => Ok(plain.to_ascii_lowercase()),
        }
    }

    fn ip_literal(self, host: &str) -> Result<Cow<'_, str>, Error> {
        if let Input::EncodedToCanonical { .. } = self.input {
            return canonical_literal(host).map(Cow::Owned);
        }
        let literal = Bracketed::of_literal(host)?.map_or(host.into(), |it| it.to_string().into());
        Ok(match self.input {
            #[cfg(feature = "idna")]
            Input::PlainToLowercase => {
                let mut literal = Cow::<str>::into_owned(literal);
                // A zone names an interface, whose case counts.
                let address_end = literal.find('%').unwrap_or(literal.len());
                literal[..address_end].make_ascii_lowercase();
                literal.into()
            }
            _ => literal,
        })
    }
}

fn decode(name: &str) -> Result<Cow<'_, str>, Error> {
    percent::decode(name).map_err(|error| error.within(Component::Host))
}

fn canonical_literal(host: &str) -> Result<String, Error> {
    check_component(host, Component::Host, false)?;
    let Host::Ipv6 { address, zone } = Host::of(host) else { return Ok(host.to_ascii_lowercase()) };
    // `Display` would write a mapped address with dots.
    let mut literal = match address.segments() {
        [0, 0, 0, 0, 0, 0xFFFF, high, low] => format!("[::ffff:{high:x}:{low:x}"),
        _ => format!("[{address}"),
    };
    if let Some(zone) = zone {
        literal.push_str("%25");
        push_encoded_bytes(&mut literal, &percent::decode_bytes(zone)?, &Set::COMPONENT);
    }
    Ok(literal + "]")
}
