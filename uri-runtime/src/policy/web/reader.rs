//! The parser of the WHATWG URL standard for the four web schemes, made of our split, our encoder
//! and our removal of dot segments.

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt::Write;

use crate::ops::host::writer::{HostWriter, Input};
use crate::ops::path::dot_segment::{Dots, last_dot_segment};
use crate::ops::path::reduce::Reduced;
use crate::ops::resolve::directory;
use crate::ops::write::{compose, write_tail};
use crate::text::chars::search::{byte_at, offset_in, skip, until};
use crate::text::chars::set::{AUTHORITY_END, DIGIT, Set};
use crate::text::check_len;
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::{alphabet, diagnose, scheme_name_end};
use crate::text::layout::component::Component;
use crate::text::layout::components::Components;
use crate::text::layout::parts::{Parts, cut};
use crate::text::layout::table::{Raw, Table};
use crate::text::percent::push_keeping_escapes;
use crate::text::scheme::{self, Dialect};
use crate::text::sink::Sink;
use crate::value::UriBuf;
use crate::value::access::port_number;

const SLASHES: Set = Set::EMPTY.with("/\\");

/// Browsers drop these wherever they stand.
fn is_dropped(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r')
}

/// `base` is what a browser has made of the base, if there is one.
pub(super) fn read(text: &str, base: Option<Result<Raw<'_>, Error>>) -> Result<UriBuf, Error> {
    check_len(text.len())?;
    let trimmed = text.trim_matches(|character| character <= ' ');
    let clean: Cow<'_, str> = match trimmed.bytes().fold(false, |found, byte| found | (byte < b' '))
    {
        true => trimmed.replace(is_dropped, "").into(),
        false => trimmed.into(),
    };
    let mut out = String::with_capacity(
        clean.len() + base.and_then(Result::ok).map_or(1, |base| base.text.len()),
    );
    let table = write(&mut out, &clean, base).map_err(|error| {
        let Some(offset) = error.place() else { return error };
        let kept = trimmed.bytes().enumerate().filter(|&(_, byte)| !is_dropped(char::from(byte)));
        let at = kept.map(|(at, _)| at).nth(offset).unwrap_or(trimmed.len());
        diagnose::conceal(text, error.offset_at(offset_in(text, trimmed) + at))
    })?;
    check_len(out.len())?;
    Ok(UriBuf::from_table(out, table))
}

fn write(
    out: &mut String,
    text: &str,
    base: Option<Result<Raw<'_>, Error>>,
) -> Result<Table, Error> {
    let name_end = scheme_name_end(text);
    let scheme = (name_end > 0 && byte_at(text, name_end) == b':').then(|| &text[..name_end]);
    let start = scheme.map_or(0, |scheme| scheme.len() + 1);
    let base = match (scheme, base) {
        (Some(scheme), _) if scheme::facts(scheme).dialect != Dialect::Web => {
            let kind = if diagnose::is_host_and_port(text) {
                ErrorKind::HostAsScheme
            } else {
                ErrorKind::WrongScheme
            };
            return Err(
                Error::at(kind, Component::Scheme, 0).detail("http`, `https`, `ws` or `wss")
            );
        }
        // `http:a` is relative to a base of the same scheme.
        (Some(scheme), base) => base.and_then(Result::ok).filter(|base| base.scheme_is(scheme)),
        (None, Some(base)) => Some(base.map_err(Error::in_base)?),
        (None, None) => {
            let kind = if text.is_empty() { ErrorKind::Empty } else { ErrorKind::MissingScheme };
            return Err(Error::at(kind, Component::Scheme, 0));
        }
    };
    let after_slashes = skip(text, start, &SLASHES);
    if let Some(base) = base.filter(|_| after_slashes < start + 2) {
        out.push_str(base.head());
        return Ok(write_rest(out, base.table, &text[start..], Some(&base)));
    }
    let scheme = scheme.or(base.and_then(|base| base.get(Component::Scheme))).unwrap_or("");
    let end = until(text, after_slashes, const { &AUTHORITY_END.union(SLASHES) });
    let table = write_head(out, scheme, text, &text[after_slashes..end])?;
    Ok(write_rest(out, table, &text[end..], None))
}

/// Writes the scheme and `authority`, which is a slice of `text`.
fn write_head(out: &mut String, scheme: &str, text: &str, authority: &str) -> Result<Table, Error> {
    let parts = Parts::split_authority(authority);
    let (host, digits) = (parts.host.unwrap_or(authority), parts.port.unwrap_or(""));
    let (host_start, port_start) = (offset_in(text, host), offset_in(text, digits));
    let stop = skip(digits, 0, &DIGIT);
    if stop < digits.len() {
        return Err(diagnose::port(text, host_start, port_start + stop, port_start + digits.len()));
    }
    let port = port_number(digits).map_err(|error| error.shifted(port_start))?;
    let port = port.filter(|&port| Some(port) != scheme::facts(scheme).port);
    let writer = HostWriter::new(Input::EncodedToCanonical { reads_numbers: true });
    let host = check_literal(host).and_then(|()| writer.write(host));
    let host = host.map_err(|error| error.shifted(host_start))?;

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
            Component::Port => _ = write!(out, "{}", port.unwrap_or(0)),
            Component::User | Component::Password => {
                push_keeping_escapes(out, piece, const { &Set::USER.without("=") }, false);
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
    let refuse = |kind, at| Err(Error::at(kind, Component::Host, at));
    match host.as_bytes() {
        [b'[', b'v' | b'V', ..] => refuse(ErrorKind::InvalidIpLiteral, 1),
        [b'[', ..] if host.contains('%') => {
            let error = Error::at(
                ErrorKind::Unrepresentable,
                Component::Host,
                until(host, 0, const { &Set::EMPTY.with("%") }),
            );
            Err(error.detail("a browser takes no zone in an IPv6 address"))
        }
        _ => Ok(()),
    }
}

/// Writes the path, the query and the fragment of `text`, which is relative if there is a `base`.
fn write_rest(out: &mut String, table: Table, text: &str, base: Option<&Raw<'_>>) -> Table {
    let (text, fragment) = cut(text, '#');
    let (mut path, mut query) = cut(text, '?');
    let mut before = "";
    match base {
        Some(base) if path.is_empty() => {
            (path, query) = (base.path(), query.or(base.get(Component::Query)))
        }
        Some(base) if !SLASHES.contains(byte_at(path, 0)) => before = directory(base),
        None if path.is_empty() => path = "/",
        _ => {}
    }
    write_tail!(out, table, (path, query, fragment), |component, text| match component {
        Component::Path => write_path(out, &table, before, text),
        Component::Query =>
            push_keeping_escapes(out, text, const { &Set::QUERY.without("'") }, false),
        _ => push_keeping_escapes(out, text, alphabet(component), false),
    })
}

fn write_path(out: &mut String, table: &Table, directory: &str, path: &str) {
    let start = out.len();
    out.push_str(directory);
    let slashed: Cow<'_, str> =
        if path.contains('\\') { path.replace('\\', "/").into() } else { path.into() };
    push_keeping_escapes(out, &slashed, &Set::PATH, false);
    let path = &out[start..];
    if last_dot_segment(path, Dots::Decoded).is_some() {
        let reduced = Reduced::new("", path, table.context(), Dots::Decoded).into_string();
        out.replace_range(start.., &reduced);
    }
}
