//! Writes the scheme and the authority of a URL in the form that the WHATWG URL standard requires.
//!
//! For example, the scheme `HTTP` and the authority `me:@Example.COM:80` are written as
//! `http://me@example.com`. The scheme and the domain name are converted to lowercase, and the
//! empty password and the default port are dropped.

use alloc::borrow::Cow;
use alloc::string::String;

use super::escapes::{Escapes, NOT_IN_A_HOST};
use crate::ops::host::idna::Idna;
use crate::ops::host::writer;
use crate::ops::write::compose;
use crate::parse::grammar::diagnose;
use crate::text::chars::search::{find, offset_in, until};
use crate::text::percent::push_keeping_escapes;
use crate::text::{Component, Dialect, Error, ErrorKind, Facts, Parts, Table, digits};
use crate::value::access::port_number;

/// The settings for writing an authority: which characters to escape, and how to convert a Unicode
/// domain name to ASCII.
#[derive(Clone, Copy)]
pub(super) struct AuthorityWriter {
    pub(super) escapes: &'static Escapes,
    pub(super) idna: Idna,
}

impl AuthorityWriter {
    /// Writes `scheme://authority` to the empty string `out`, and returns the offsets of what it
    /// wrote. `authority` must be a slice of `text`, because errors give their position in `text`.
    #[inline]
    pub(super) fn write(
        self,
        out: &mut String,
        scheme: &str,
        facts: &Facts,
        text: &str,
        authority: &str,
    ) -> Result<Table, Error> {
        let parts = Parts::split_authority(authority);
        let place = |piece: Option<&str>| offset_in(text, piece.unwrap_or(authority));
        if facts.dialect == Dialect::File {
            let forbidden = |part, text| {
                Error::at(ErrorKind::ForbiddenComponent, part, place(text)).of_scheme("file")
            };
            if parts.userinfo.is_some() {
                return Err(forbidden(Component::Userinfo, parts.userinfo));
            }
            if parts.port.is_some() {
                return Err(forbidden(Component::Port, parts.port));
            }
        }
        diagnose::check_port(text, &parts)?;
        let port = port_number(parts.port.unwrap_or(""))
            .map_err(|error| error.shifted(place(parts.port)))?;
        let port = port.filter(|&port| Some(port) != facts.port);
        let host = self.host_in(&parts, facts).map_err(|error| error.shifted(place(parts.host)))?;

        let digits = &mut [0; 20];
        let mut all = parts.components();
        all.scheme = Some(scheme);
        // A browser drops an empty password, and then an empty user unless a password follows it.
        all.password = all.password.filter(|password| !password.is_empty());
        all.user = all.user.filter(|user| !user.is_empty() || all.password.is_some());
        all.host = Some(&*host);
        all.port = port.map(|port| digits::digits(port.into(), digits));
        compose(out, all, |out, component, piece| {
            match component {
                Component::User | Component::Password => {
                    push_keeping_escapes(out, piece, &self.escapes.user, false);
                }
                _ => out.push_str(piece),
            }
            if component == Component::Scheme {
                out.make_ascii_lowercase();
            }
            Ok(())
        })
    }

    /// Returns the normalized host of `parts`.
    ///
    /// An empty host is an error if the scheme is special and not `file`, or if there is a userinfo
    /// or a port, as in `s://:80`. In a `file` URL, `localhost` becomes the empty host.
    fn host_in<'a>(self, parts: &Parts<'a>, facts: &Facts) -> Result<Cow<'a, str>, Error> {
        let host = parts.host.unwrap_or("");
        let is_file = facts.dialect == Dialect::File;
        if host.is_empty() {
            let is_needed =
                (facts.is_special && !is_file) || parts.userinfo.or(parts.port).is_some();
            let missing = Error::at(ErrorKind::MissingComponent, Component::Host, 0);
            return if is_needed { Err(missing) } else { Ok(host.into()) };
        }
        let host = self.host(host, facts.is_special)?;
        Ok(if is_file && host == "localhost" { "".into() } else { host })
    }

    /// Normalizes a host.
    ///
    /// In a special scheme such as `https`, the host is a domain name or an IP address, so
    /// `Example.COM` becomes `example.com` and `0x7f.1` becomes `127.0.0.1`. In any other scheme,
    /// only an IPv6 address is normalized. A name is just percent-encoded, and keeps its case.
    pub(super) fn host(self, host: &str, is_special: bool) -> Result<Cow<'_, str>, Error> {
        if is_special || host.starts_with('[') {
            check_literal(host)?;
            return writer::canonical_by(host, true, self.idna, &self.escapes.domain);
        }
        let forbidden_at = until(host, 0, &NOT_IN_A_HOST);
        if forbidden_at < host.len() {
            return Err(diagnose::character(host, forbidden_at, Component::Host, true));
        }
        let mut escaped = String::new();
        push_keeping_escapes(&mut escaped, host, &self.escapes.opaque_host, false);
        Ok(escaped.into())
    }
}

/// Rejects the two kinds of bracketed host that RFC 3986 and its extensions allow but browsers do
/// not: a future address format such as `[v1.a]`, and an address with a zone such as
/// `[fe80::1%25eth0]`.
fn check_literal(host: &str) -> Result<(), Error> {
    let error = |kind, at| Error::at(kind, Component::Host, at);
    match host.as_bytes() {
        [b'[', b'v' | b'V', ..] => Err(error(ErrorKind::InvalidIpLiteral, 1)),
        [b'[', ..] => find(host, 0, host.len(), b'%').map_or(Ok(()), |at| {
            Err(error(ErrorKind::Unrepresentable, at)
                .detail("a browser does not accept a zone in an IPv6 address"))
        }),
        _ => Ok(()),
    }
}
