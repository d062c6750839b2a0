//! `Profile`, which checks, encodes and decodes URIs by the rules for a particular purpose, such as
//! a web URL or a URL in a sitemap.
//!
//! The profiles correspond to the functions of the JavaScript library node-uri. Encoding and
//! decoding share `Profile::rewrite`, which splits the input, checks its scheme, host and port, and
//! transforms each of the other components.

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
use crate::text::sink::compacted;
use crate::text::{Component, Error, ErrorKind, Parts, Raw, Set, Table, check_len};
use crate::value::access::port_number;
use crate::value::typed_host::Host;
use crate::value::{Iri, UriBuf};

/// A URL must have fewer characters than this. The limit comes from the sitemap protocol, and many
/// servers and browsers have it too.
const URL_LIMIT: usize = 2048;

/// A set of rules for one kind of URI, such as a web URL or a URL in a sitemap.
///
/// Choose one of the constants, such as [`Profile::WEB`]. You can then [`check`](Self::check) that
/// a string follows its rules, [`encode`](Self::encode) an unescaped address so that it does, or
/// [`decode`](Self::decode) a URI for display.
///
/// In every profile, a host must be an IP address or a domain name, and a port must be at most
/// 65535. All profiles except [`URI`](Self::URI) also require a host, and a length of fewer than
/// 2,048 characters.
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
    /// The accepted schemes. An empty list accepts any scheme.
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
    /// An `http` or `https` URL in an XML sitemap, where `&`, `'` and `*` must be written as
    /// `&amp;`, `&apos;` and `%2A`.
    pub const SITEMAP: Profile = Profile { sitemap: true, ..Profile::WEB };
    /// Like [`SITEMAP`](Self::SITEMAP), but only for `http`.
    pub const HTTP_SITEMAP: Profile = Profile { sitemap: true, ..Profile::HTTP };
    /// Like [`SITEMAP`](Self::SITEMAP), but only for `https`.
    pub const HTTPS_SITEMAP: Profile = Profile { sitemap: true, ..Profile::HTTPS };

    /// Returns a profile for all-lowercase URIs. Encoding and decoding convert their input to
    /// lowercase, and checking rejects any uppercase letter that is not part of an escape such as
    /// `%C3`.
    ///
    /// Use this with care. Paths are usually case-sensitive, so `/A` and `/a` may be different
    /// resources.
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

    /// Returns a profile with the extra rules of the JavaScript library node-uri. These reject some
    /// real URLs, so use them only if you need the same results as that library.
    ///
    /// A domain name must then pass [`host::strict::is_domain`](crate::host::strict::is_domain)
    /// once it has been converted to lowercase. A sitemap URL is also checked and encoded as if
    /// [`lowercase`](Self::lowercase) were set, and `&amp;` counts as five characters toward the
    /// length limit instead of one. The same goes for the six characters of `&apos;`.
    ///
    /// # Example: reject what node-uri rejects
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert!(Profile::WEB.check("https://my_host").is_ok());
    /// assert!(Profile::WEB.strict().check("https://my_host").is_err());
    /// ```
    pub const fn strict(self) -> Profile {
        Profile { strict: true, ..self }
    }

    /// Returns a profile whose encoding keeps existing escapes. By default, the input is treated as
    /// unescaped text, so `%20` becomes `%2520`.
    ///
    /// # Example: encode a URL that is already partly encoded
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

    /// Parses `text` and checks it against the rules of the profile. Non-ASCII characters are
    /// allowed in the host, but nowhere else.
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
    /// Returns an error for the first rule that `text` breaks. [`Error::code`] gives the error code
    /// that the JavaScript library node-uri uses for it, such as `URI_MISSING_AUTHORITY`.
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

    /// Encodes an unescaped address as a URI that passes [`check`](Self::check).
    ///
    /// The input is split at its delimiters, such as the first `?` and the first `#`, and each
    /// component is then escaped. The scheme and the host are converted to lowercase ASCII.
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
    /// Returns an error if the scheme, the host, the port or the length of the result breaks a rule
    /// of the profile, or if the user name or the password contains a backslash.
    pub fn encode(&self, text: &str) -> Result<UriBuf, Error> {
        let (encoded, table) = self.rewrite(text, Ok, |component, piece| {
            // Some parsers end the authority at a backslash in the userinfo and others do not, so
            // they would disagree about the host.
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

    /// Decodes a whole URI, for showing it to people. The scheme and the host are converted to
    /// lowercase, and the host to its Unicode form.
    ///
    /// Escaped delimiters are decoded too, so `/a%2Fb` becomes `/a/b`. The result is therefore only
    /// for display, and must not be used as a URI.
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
    /// Returns an error if the scheme, the host, the port or the length breaks a rule of the
    /// profile, or if a component cannot be decoded.
    pub fn decode(&self, text: &str) -> Result<String, Error> {
        self.check_length(text)?;
        let to_unicode = |host: String| match host.as_bytes().first() {
            None | Some(b'[') => Ok(host),
            _ => idna::to_unicode(&host).map(Cow::into_owned),
        };
        self.rewrite(text, to_unicode, |_, piece| self.decode_component(piece))
            .map(|(text, _)| compacted(text))
    }

    /// Escapes a single component by the rules of the profile. `set` holds the characters that do
    /// not need percent-encoding in that component.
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
        // An existing `&amp;` counts as an escape too. Undo it first, so that it does not become
        // `&amp;amp;`.
        if self.keep_escapes {
            encoded = sitemap::unescape(&encoded);
        }
        sitemap::escape(&encoded)
    }

    /// Decodes a single component by the rules of the profile. This decodes percent escapes and, in
    /// a sitemap profile, `&amp;` and `&apos;`.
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
    /// Returns an error if a `%` is not followed by two hex digits, or if the decoded bytes are not
    /// valid UTF-8.
    pub fn decode_component(&self, text: &str) -> Result<String, Error> {
        // Decode once before removing the entities, so that the offset of an error refers to
        // `text`.
        let mut decoded = percent::decode(text)?.into_owned();
        if self.sitemap && text.contains('&') {
            decoded = percent::decode(&sitemap::unescape(text))?.into_owned();
        }
        Ok(if self.lowercase { decoded.to_lowercase() } else { decoded })
    }

    /// The shared part of encoding and decoding. It checks the scheme, the host and the port of
    /// `text`, passes the host through `change_host`, passes the user, password, path, query and
    /// fragment through `change`, and joins the results.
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
        // A name that does not start with a letter is not a scheme at all. It gets the grammar's
        // error below, instead of `WrongScheme`.
        let is_unwanted =
            |scheme: &str| scheme.starts_with(char::is_alphabetic) && !self.accepts_scheme(scheme);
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

    fn accepts_scheme(&self, scheme: &str) -> bool {
        self.schemes.is_empty() || self.schemes.iter().any(|name| name.eq_ignore_ascii_case(scheme))
    }

    /// Rejects a missing or empty host where the profile, a userinfo or a port requires one.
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

    /// Checks a host against the profile, and returns it in lowercase ASCII. An empty host passes.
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
        // At this point, only the zone of an IPv6 address can still contain uppercase letters.
        Ok(if self.writes_lowercase() { host.to_ascii_lowercase() } else { host.into_owned() })
    }

    fn check_length(&self, text: &str) -> Result<(), Error> {
        let is_long = |text: &str| text.chars().nth(URL_LIMIT - 1).is_some();
        // The limit applies to the URL itself, so `&amp;` counts as one character. In strict mode
        // we follow node-uri, which counts the escaped form.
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

/// Rejects a non-ASCII character anywhere but in the host.
fn check_ascii_outside(iri: &Raw<'_>, host: &Range<usize>) -> Result<(), Error> {
    for (at, found) in iri.text.char_indices() {
        if !found.is_ascii() && !host.contains(&at) {
            let error = diagnose::character(iri.text, at, iri.component_at(at), false);
            return Err(error.hidden_in(iri.text));
        }
    }
    Ok(())
}

/// Rejects an uppercase letter, unless it is a hex digit of an escape such as `%C3`.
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
