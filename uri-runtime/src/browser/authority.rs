//! The scheme and the authority, as the WHATWG URL standard writes them.

use alloc::borrow::Cow;
use alloc::string::String;

use super::escapes::{Escapes, NOT_IN_A_HOST};
use crate::ops::host::idna::Idna;
use crate::ops::host::writer;
use crate::ops::write::compose;
use crate::parse::grammar::diagnose;
use crate::text::chars::search::{find, offset_in, until};
use crate::text::percent::push_keeping_escapes;
use crate::text::{Component, Dialect, Error, ErrorKind, Facts, Parts, Table, known};
use crate::value::access::port_number;

/// What decides how an authority is written.
#[derive(Clone, Copy)]
pub(super) struct AuthorityWriter {
    pub(super) escapes: &'static Escapes,
    pub(super) idna: Idna,
}

impl AuthorityWriter {
    /// Writes the scheme and `authority`, which is a slice of `text`.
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
        all.port = port.map(|port| known::digits(port.into(), digits));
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

    /// The host of `parts`. The scheme, a userinfo or a port may rule out an empty host.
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

    /// In a special scheme, a host is a domain name or an address. In another, a name is only
    /// escaped.
    pub(super) fn host(self, host: &str, is_special: bool) -> Result<Cow<'_, str>, Error> {
        if is_special || host.starts_with('[') {
            check_literal(host)?;
            return writer::canonical_by(host, true, self.idna, &self.escapes.domain);
        }
        let fault = until(host, 0, &NOT_IN_A_HOST);
        if fault < host.len() {
            return Err(diagnose::character(host, fault, Component::Host, true));
        }
        let mut escaped = String::new();
        push_keeping_escapes(&mut escaped, host, &self.escapes.opaque_host, false);
        Ok(escaped.into())
    }
}

/// Refuses the IP literals that RFC 3986 has and browsers do not.
fn check_literal(host: &str) -> Result<(), Error> {
    let error = |kind, at| Error::at(kind, Component::Host, at);
    match host.as_bytes() {
        [b'[', b'v' | b'V', ..] => Err(error(ErrorKind::InvalidIpLiteral, 1)),
        [b'[', ..] => find(host, 0, host.len(), b'%').map_or(Ok(()), |at| {
            Err(error(ErrorKind::Unrepresentable, at)
                .detail("a browser takes no zone in an IPv6 address"))
        }),
        _ => Ok(()),
    }
}
