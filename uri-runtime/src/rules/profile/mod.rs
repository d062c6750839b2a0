//! Profiles: check, encode and decode URIs, web URLs and sitemap URLs.

pub(crate) mod names;
mod sitemap;

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use core::ops::Range;

use crate::ops::host::{idna, writer};
use crate::ops::write::compose;
use crate::parse::grammar::{self, alphabet, check_component, diagnose};
use crate::text::chars::search::offset_in;
use crate::text::error::{Detail, WebSchemes};
use crate::text::percent::{self, escape_at, push_encoded, push_keeping_escapes};
use crate::text::sink::fitted;
use crate::text::{Component, Error, ErrorKind, Parts, Raw, Set, Table, check_len};
use crate::value::access::port_number;
use crate::value::typed_host::Host;
use crate::value::{Iri, UriBuf};

/// The sitemap protocol wants fewer characters than this, and many servers and browsers do too.
const URL_LIMIT: usize = 2048;

/// A kind of URI, such as a web URL or a URL in a sitemap, with the rules to check, encode and
/// decode its text.
///
/// In every profile, a host must be an IP address or a domain name, and a port must be at most
/// 65535. All profiles but [`URI`](Self::URI) also need a host, and fewer than 2,048 characters.
///
/// # Example: write a URL into a sitemap
///
/// ```
/// # use uri_runtime::Profile;
/// let url = Profile::SITEMAP.encode("https://bücher.example/Ü?a=1&b=2")?;
/// assert_eq!(url, "https://xn--bcher-kva.example/%C3%9C?a=1&amp;b=2");
/// assert_eq!(Profile::SITEMAP.decode(url.as_str())?, "https://bücher.example/Ü?a=1&b=2");
///
/// let error = Profile::WEB.check("http:/example.com").unwrap_err();
/// assert_eq!(error.code(), Some("URI_MISSING_AUTHORITY"));
/// # Ok::<(), uri_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
#[cfg(feature = "idna")]
pub struct Profile {
    /// Empty for any scheme.
    schemes: &'static [&'static str],
    sitemap: bool,
    lowercase: bool,
    strict: bool,
    keep_escapes: bool,
}

impl Profile {
    /// Any URI.
    pub const URI: Profile = Profile {
        schemes: &[],
        sitemap: false,
        lowercase: false,
        strict: false,
        keep_escapes: false,
    };
    /// An `http` URL.
    pub const HTTP: Profile = Profile { schemes: &["http"], ..Profile::URI };
    /// An `https` URL.
    pub const HTTPS: Profile = Profile { schemes: &["https"], ..Profile::URI };
    /// An `http` or `https` URL.
    pub const WEB: Profile = Profile { schemes: &["http", "https"], ..Profile::URI };
    /// [`WEB`](Self::WEB) in an XML sitemap: `&`, `'` and `*` are `&amp;`, `&apos;` and `%2A`.
    pub const SITEMAP: Profile = Profile { sitemap: true, ..Profile::WEB };
    /// [`SITEMAP`](Self::SITEMAP) for `http` alone.
    pub const HTTP_SITEMAP: Profile = Profile { sitemap: true, ..Profile::HTTP };
    /// [`SITEMAP`](Self::SITEMAP) for `https` alone.
    pub const HTTPS_SITEMAP: Profile = Profile { sitemap: true, ..Profile::HTTPS };

    /// Makes encoding and decoding write lowercase, and makes checking refuse uppercase outside
    /// escapes. Take care: a path in another case often names another resource.
    ///
    /// # Example: enforce lowercase addresses
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(
    ///     Profile::WEB.lowercase().encode("https://example.com/A")?,
    ///     "https://example.com/a"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn lowercase(self) -> Profile {
        Profile { lowercase: true, ..self }
    }

    /// Adds the house rules of the node-uri library, which refuse some real URLs.
    ///
    /// A host must then pass [`host::strict::is_domain`](crate::host::strict::is_domain), in any
    /// case. A sitemap URL is checked and encoded as after [`lowercase`](Self::lowercase), and its
    /// XML escapes count toward its length.
    ///
    /// # Example: refuse what node-uri refuses
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert!(Profile::WEB.check("https://my_host").is_ok());
    /// assert!(Profile::WEB.strict().check("https://my_host").is_err());
    /// ```
    pub const fn strict(self) -> Profile {
        Profile { strict: true, ..self }
    }

    /// Makes encoding keep the escapes that the text has already. Without this, `%20` is taken as
    /// plain text and becomes `%2520`.
    ///
    /// # Example: encode a URL that is encoded in part
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let url = Profile::WEB.keep_escapes().encode("https://example.com/a%20b c")?;
    /// assert_eq!(url, "https://example.com/a%20b%20c");
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn keep_escapes(self) -> Profile {
        Profile { keep_escapes: true, ..self }
    }

    /// Parses `text`, and checks it against the rules of the profile. Only its host may hold
    /// Unicode.
    ///
    /// # Example: validate a form field
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert!(Profile::HTTPS.check("https://bücher.example/").is_ok());
    /// assert_eq!(
    ///     Profile::HTTPS.check("http://example.com").unwrap_err().kind(),
    ///     ErrorKind::WrongScheme
    /// );
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the first rule that the text breaks. [`Error::code`] gives node-uri's code for it.
    pub fn check<'a>(&self, text: &'a str) -> Result<Iri<'a>, Error> {
        let parts = self.split(text)?;
        self.check_length(text)?;
        let iri = Iri::parse(text)?;
        let host = iri.range(Component::Host).unwrap_or(0..0);
        check_ascii_outside(&iri.raw, &host)?;
        iri.port_u16()?;
        self.check_host_is_there(text, &parts)?;
        self.checked_host(&text[host.clone()])
            .map_err(|error| error.shifted(host.start).hidden_in(text))?;
        if self.sitemap {
            sitemap::check(&iri.raw)?;
        }
        if self.writes_lowercase() {
            check_lowercase(&iri.raw)?;
        }
        Ok(iri)
    }

    /// Splits plain text at its delimiters, and escapes each part. The scheme and the host become
    /// lowercase ASCII. The result passes [`check`](Self::check).
    ///
    /// # Example: encode an address as a person wrote it
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(
    ///     Profile::WEB.encode("HTTP://Example.com/é 1%")?,
    ///     "http://example.com/%C3%A9%201%25"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the scheme, the host, the port or the length of the result breaks a rule of the
    /// profile.
    pub fn encode(&self, text: &str) -> Result<UriBuf, Error> {
        let (encoded, table) = self.rewrite(text, Ok, |component, piece| {
            // A backslash there ends the authority for some parsers, and not for others.
            match piece.find('\\') {
                Some(at) if matches!(component, Component::User | Component::Password) => {
                    Err(diagnose::character(piece, at, component, false))
                }
                _ => Ok(self.encode_component(piece, *alphabet(component))),
            }
        })?;
        self.check_length(&encoded)?;
        UriBuf::checked(encoded, table)
    }

    /// Decodes every part of a URI, for people to read. The scheme and the host become lowercase,
    /// and the host gets its Unicode form. Escaped delimiters are decoded too, so the result is
    /// only text, and must not be used as a URI.
    ///
    /// # Example: show an address in a list
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(
    ///     Profile::WEB.decode("http://xn--9ca.example/a%20b")?,
    ///     "http://é.example/a b"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the scheme, the host, the port or the length breaks a rule of the profile, or if a
    /// part cannot be decoded.
    pub fn decode(&self, text: &str) -> Result<String, Error> {
        self.check_length(text)?;
        let to_unicode = |host: String| match host.as_bytes().first() {
            None | Some(b'[') => Ok(host),
            _ => idna::to_unicode(&host).map(Cow::into_owned),
        };
        self.rewrite(text, to_unicode, |_, piece| self.decode_component(piece))
            .map(|(text, _)| fitted(text))
    }

    /// Escapes one component by the rules of the profile. The characters of `set` stay as they are.
    ///
    /// # Example: escape a path for a sitemap
    ///
    /// ```
    /// # use uri_runtime::{Profile, percent::Set};
    /// assert_eq!(Profile::SITEMAP.encode_component("it's *", Set::PATH), "it&apos;s%20%2A");
    /// ```
    #[must_use]
    pub fn encode_component(&self, text: &str, set: Set) -> String {
        let text =
            if self.writes_lowercase() { text.to_lowercase().into() } else { Cow::from(text) };
        let mut encoded = String::with_capacity(text.len());
        if self.keep_escapes {
            push_keeping_escapes(&mut encoded, &text, &set, false);
        } else {
            push_encoded(&mut encoded, &text, &set, false);
        }
        if !self.sitemap {
            return encoded;
        }
        // An entity is an escape too, and must not be escaped again.
        if self.keep_escapes {
            encoded = sitemap::unescape(&encoded);
        }
        sitemap::escape(&encoded)
    }

    /// Decodes one component by the rules of the profile.
    ///
    /// # Example: read a query from a sitemap
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(Profile::SITEMAP.decode_component("a=%C3%A9&amp;b")?, "a=é&b");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a `%` starts no escape, or if the escapes are not UTF-8.
    pub fn decode_component(&self, text: &str) -> Result<String, Error> {
        // The text is first decoded with its entities, so that an error has its place in `text`.
        let mut decoded = percent::decode(text)?.into_owned();
        if self.sitemap && text.contains('&') {
            decoded = percent::decode(&sitemap::unescape(text))?.into_owned();
        }
        Ok(if self.lowercase { decoded.to_lowercase() } else { decoded })
    }

    /// Checks the scheme, host and port of `text`, and joins them with the other parts as changed.
    fn rewrite(
        &self,
        text: &str,
        change_host: impl Fn(String) -> Result<String, Error>,
        change: impl Fn(Component, &str) -> Result<String, Error>,
    ) -> Result<(String, Table), Error> {
        let parts = self.split(text)?;
        self.check_host_is_there(text, &parts)?;
        let changed = |component, piece: &str| match component {
            Component::Scheme => Ok(piece.to_ascii_lowercase()),
            Component::Host => change_host(self.checked_host(piece)?),
            Component::Port => {
                check_component(piece, component, false)?;
                port_number(piece).map(|_| piece.to_string())
            }
            _ => change(component, piece),
        };
        let mut out = String::with_capacity(text.len());
        let table = compose(&mut out, parts.components(), |out, component, piece| {
            let place = |error: Error| error.within(component).shifted(offset_in(text, piece));
            out.push_str(&changed(component, piece).map_err(place)?);
            Ok(())
        });
        Ok((out, table.map_err(|error| diagnose::conceal(text, error))?))
    }

    /// Splits `text`, and checks its scheme.
    fn split<'a>(&self, text: &'a str) -> Result<Parts<'a>, Error> {
        check_len(text.len())?;
        let parts = Parts::split(text);
        // What starts with no letter is no scheme at all, and gets the grammar's error below.
        let is_unwanted =
            |scheme: &str| scheme.starts_with(char::is_alphabetic) && !self.takes(scheme);
        if parts.scheme.is_some_and(is_unwanted) {
            let error = Error::at(ErrorKind::WrongScheme, Component::Scheme, 0);
            return Err(match self.schemes {
                [name] => error.of_scheme(name),
                _ => error.with_detail(Detail::AnyOf(WebSchemes::Http)),
            });
        }
        if parts.scheme.is_none_or(|scheme| grammar::scheme_name_end(scheme) < scheme.len()) {
            grammar::head(text, Iri::GRAMMAR).map_err(|error| diagnose::conceal(text, error))?;
        }
        Ok(parts)
    }

    fn takes(&self, scheme: &str) -> bool {
        self.schemes.is_empty() || self.schemes.iter().any(|name| name.eq_ignore_ascii_case(scheme))
    }

    fn check_host_is_there(&self, text: &str, parts: &Parts<'_>) -> Result<(), Error> {
        let scheme = parts.scheme.unwrap_or("");
        let at = parts.host.map_or(scheme.len() + 1, |host| offset_in(text, host));
        let name = self.schemes.iter().find(|name| name.eq_ignore_ascii_case(scheme));
        let needs_host = name.is_some() || parts.userinfo.or(parts.port).is_some();
        match parts.host {
            // `file:////server/share` is a form of UNC path (RFC 8089 E.3.2).
            Some("") if parts.path.starts_with("//") && !scheme.eq_ignore_ascii_case("file") => {
                Err(Error::at(ErrorKind::ExtraSlashes, Component::Path, at))
            }
            None | Some("") if needs_host => {
                let error = Error::at(ErrorKind::MissingComponent, Component::Host, at);
                Err(name.map_or(error, |name| error.of_scheme(name)))
            }
            _ => Ok(()),
        }
    }

    /// Applies the rules for a host, and gives it in lowercase ASCII. It may be empty.
    fn checked_host(&self, host: &str) -> Result<String, Error> {
        if host.is_empty() {
            return Ok(String::new());
        }
        let host = writer::lowercase(host)?;
        match Host::of(&host) {
            Host::IpFuture(_) => {
                return Err(Error::at(ErrorKind::InvalidIpLiteral, Component::Host, 1));
            }
            Host::Name(name) if self.strict => names::check_strict(name)?,
            _ => {}
        }
        // Only a zone can still hold uppercase.
        Ok(if self.writes_lowercase() { host.to_ascii_lowercase() } else { host.into_owned() })
    }

    fn check_length(&self, text: &str) -> Result<(), Error> {
        let is_long = |text: &str| text.chars().nth(URL_LIMIT - 1).is_some();
        // The limit is the URL's, and not that of its form in XML. node-uri counts the latter.
        let counts_plain = self.sitemap && !self.strict;
        let has_limit = !self.schemes.is_empty();
        if has_limit && is_long(text) && (!counts_plain || is_long(&sitemap::unescape(text))) {
            return Err(Error::new(ErrorKind::UrlTooLong));
        }
        Ok(())
    }

    fn writes_lowercase(&self) -> bool {
        self.lowercase || (self.strict && self.sitemap)
    }
}

fn check_ascii_outside(iri: &Raw<'_>, host: &Range<usize>) -> Result<(), Error> {
    for (at, found) in iri.text.char_indices() {
        if !found.is_ascii() && !host.contains(&at) {
            let error = diagnose::character(iri.text, at, iri.component_at(at), false);
            return Err(error.hidden_in(iri.text));
        }
    }
    Ok(())
}

/// The digits of an escape may be in uppercase.
fn check_lowercase(iri: &Raw<'_>) -> Result<(), Error> {
    let starts_escape = |at| escape_at(iri.text.as_bytes(), at).is_some();
    for (at, found) in iri.text.char_indices() {
        let is_uppercase = found.to_lowercase().ne([found]);
        if is_uppercase && !(at.saturating_sub(2)..at).any(starts_escape) {
            return Err(iri.error_at(ErrorKind::Uppercase, at));
        }
    }
    Ok(())
}
