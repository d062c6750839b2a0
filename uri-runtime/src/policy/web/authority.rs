//! The scheme and the authority, as the WHATWG URL standard writes them.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::ops::host::writer;
use crate::ops::write::compose;
use crate::text::chars::search::{find, offset_in, skip, until};
use crate::text::chars::set::{DIGIT, Set};
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::diagnose;
use crate::text::known;
use crate::text::layout::component::Component;
use crate::text::layout::components::Components;
use crate::text::layout::parts::Parts;
use crate::text::layout::table::Table;
use crate::text::percent::push_keeping_escapes;
use crate::text::scheme::{Dialect, Facts};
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
    let (host, digits) = (parts.host.unwrap_or(authority), parts.port.unwrap_or(""));
    let (host_start, port_start) = (offset_in(text, host), offset_in(text, digits));
    for (component, text_of) in
        [(Component::Userinfo, parts.userinfo), (Component::Port, parts.port)]
    {
        if let Some(found) = text_of.filter(|_| facts.dialect == Dialect::File) {
            return Err(Error::at(
                ErrorKind::ForbiddenComponent,
                component,
                offset_in(text, found),
            )
            .detail("file"));
        }
    }
    let stop = skip(digits, 0, &DIGIT);
    if stop < digits.len() {
        return Err(diagnose::port(text, host_start, port_start + stop, port_start + digits.len()));
    }
    let port = port_number(digits).map_err(|error| error.shifted(port_start))?;
    let port = port.filter(|&port| Some(port) != facts.port);
    let host = write_host(&parts, facts).map_err(|error| error.shifted(host_start))?;

    let Components { user, password, .. } = parts.components();
    let password = password.filter(|password| !password.is_empty());
    let user = user.filter(|user| !user.is_empty() || password.is_some());
    let (scheme, host) = (Some(scheme), Some(&*host));
    let components = Components {
        scheme,
        user,
        password,
        host,
        port: port.map(|_| ""),
        ..Components::default()
    };
    compose(out, components, |out, component, piece| {
        match component {
            Component::Port => out.push_str(known::digits(port.map_or(0, u64::from), &mut [0; 20])),
            Component::User | Component::Password => {
                push_keeping_escapes(out, piece, &USER, false);
            }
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
    match until(host, 0, const { &Set::EMPTY.with("\0 <>[\\]^|") }) {
        at if at < host.len() => Err(diagnose::character(host, at, Component::Host, true)),
        _ => {
            let mut escaped = String::new();
            push_keeping_escapes(&mut escaped, host, &Set::HOST, false);
            Ok(escaped.into())
        }
    }
}
