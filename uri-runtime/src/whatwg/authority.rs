//! The scheme and the authority, as the WHATWG URL standard writes them.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::ops::host::writer;
use crate::ops::write::compose;
use crate::parse::grammar::diagnose;
use crate::text::chars::search::{find, offset_in, until};
use crate::text::percent::push_keeping_escapes;
use crate::text::{Component, Dialect, Error, ErrorKind, Facts, Parts, Set, Table, known};
use crate::value::access::port_number;

/// What a browser leaves as it is in a user or a password.
pub(super) const USER: Set = Set::USER.without("=");

/// Writes the scheme and `authority`, which is a slice of `text`.
#[inline]
pub(super) fn write(
    out: &mut String,
    scheme: &str,
    facts: &Facts,
    text: &str,
    authority: &str,
) -> Result<Table, Error> {
    let parts = Parts::split_authority(authority);
    let place = |piece: Option<&str>| offset_in(text, piece.unwrap_or(authority));
    if facts.dialect == Dialect::File
        && let extra @ Some(_) = parts.userinfo.or(parts.port)
    {
        let part = if parts.userinfo.is_some() { Component::Userinfo } else { Component::Port };
        return Err(Error::at(ErrorKind::ForbiddenComponent, part, place(extra)).detail("file"));
    }
    diagnose::check_port(text, &parts)?;
    let port = port_number(parts.port.unwrap_or("")).map_err(|it| it.shifted(place(parts.port)))?;
    let (port, buffer) = (port.filter(|&port| Some(port) != facts.port), &mut [0; 20]);
    let host = write_host(&parts, facts).map_err(|error| error.shifted(place(parts.host)))?;

    let mut all = parts.components();
    all.password = all.password.filter(|password| !password.is_empty());
    all.user = all.user.filter(|user| !user.is_empty() || all.password.is_some());
    (all.scheme, all.host) = (Some(scheme), Some(&*host));
    all.port = port.map(|port| known::digits(port.into(), buffer));
    compose(out, all, |out, component, piece| {
        match component {
            Component::User | Component::Password => push_keeping_escapes(out, piece, &USER, false),
            _ => out.push_str(piece),
        }
        if component == Component::Scheme {
            out.make_ascii_lowercase();
        }
        Ok(())
    })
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

/// In a special scheme, a host is a domain name or an address. In another, a name is only escaped.
fn write_host<'a>(parts: &Parts<'a>, facts: &Facts) -> Result<Cow<'a, str>, Error> {
    let (host, is_file) = (parts.host.unwrap_or(""), facts.dialect == Dialect::File);
    let may_be_empty = (is_file || !facts.is_special) && parts.userinfo.or(parts.port).is_none();
    if host.is_empty() && may_be_empty {
        return Ok(host.into());
    }
    if facts.is_special || host.is_empty() || host.starts_with('[') {
        check_literal(host)?;
        let host = writer::canonical(host, true)?;
        return Ok(if is_file && host == "localhost" { "".into() } else { host });
    }
    match until(host, 0, const { &Set::of("\0 <>[\\]^|") }) {
        at if at < host.len() => Err(diagnose::character(host, at, Component::Host, true)),
        _ => {
            let mut escaped = String::new();
            push_keeping_escapes(&mut escaped, host, &Set::HOST, false);
            Ok(escaped.into())
        }
    }
}
