//! The steps of a plan that has a value in its host or its port. Such a value is never escaped: it
//! is written as it is, and then checked.

use core::net::SocketAddr;

use super::plan::Rule;
use super::writer::{Extra, Fillings, Writer};
#[cfg(feature = "alloc")]
use crate::ops::host;
use crate::parse::grammar::check_component;
use crate::parse::host::dns;
use crate::parse::host::ip_literal::Bracketed;
use crate::text::chars::search::skip;
use crate::text::known::{Filling, is_socket_address};
use crate::text::{Component, Cursor, Error, ErrorKind, Sink};
use crate::value::access::port_number;

/// What those steps need to know of a call.
#[derive(Debug)]
pub struct Authority {
    /// Checks or rewrites the whole host, which starts at the given offset.
    finish_host: fn(&mut Writer<'_>, usize) -> Result<(), Error>,
    is_socket_address: fn() -> bool,
}

impl Authority {
    /// For a host in ASCII. `_host` is the value of the whole host, if there is one.
    pub fn ascii<T: ?Sized>(_host: &T) -> Authority {
        Authority { finish_host: ascii_host, is_socket_address: is_socket_address::<T> }
    }

    /// For any host. This links IDNA.
    #[cfg(feature = "alloc")]
    pub fn unicode<T: ?Sized>(host: &T) -> Authority {
        Authority { finish_host: any_host, ..Authority::ascii(host) }
    }
}

impl Extra for Authority {
    fn step(&self, writer: &mut Writer<'_>, rule: Rule, index: usize, values: &Fillings<'_>) {
        match rule {
            Rule::CloseHost => writer.check(dns::check_ascii(writer.out.text_from(writer.opened))),
            _ => {
                let value = writer.take_value(values, index);
                let outcome = self.write(writer, rule, value);
                writer.check(outcome);
            }
        }
    }
}

impl Authority {
    /// For a route, which takes any socket address here, and reads it back only into a field of
    /// such a type.
    pub(crate) const OF_ROUTES: Authority =
        Authority { finish_host: ascii_host, is_socket_address: || true };

    pub(crate) fn write(
        &self,
        writer: &mut Writer<'_>,
        rule: Rule,
        item: &Filling<'_>,
    ) -> Result<(), Error> {
        let start = writer.out.len();
        let component = if rule == Rule::Port { Component::Port } else { Component::Host };
        verbatim(writer, component, item);
        let text = writer.out.text_from(start);
        let outcome = match rule {
            Rule::Port => check_port(text),
            Rule::Label => match skip(text, 0, &dns::LABEL) {
                end if end < text.len() => Err(dns::bad_character(text, end)),
                _ => Ok(()),
            },
            _ if dns::is_surely_valid(text.as_bytes()) => Ok(()),
            Rule::Server if text.parse::<SocketAddr>().is_ok() && (self.is_socket_address)() => {
                socket_address(writer, start);
                return Ok(());
            }
            _ => (self.finish_host)(writer, start),
        };
        if rule == Rule::Server {
            writer.table.end_at(Component::Host, writer.out.len());
        }
        outcome
    }
}

fn verbatim(writer: &mut Writer<'_>, component: Component, value: &Filling<'_>) {
    let outcome = value.show(&mut writer.out);
    writer.check_format(component, outcome);
}

fn check_port(port: &str) -> Result<(), Error> {
    check_component(port, Component::Port, false)?;
    port_number(port)?
        .map(drop)
        .ok_or(Error::new(ErrorKind::MissingComponent).within(Component::Port))
}

/// Ends the host and the port of the socket address at `start`.
fn socket_address(writer: &mut Writer<'_>, start: usize) {
    let text = writer.out.text_from(start);
    let port_len = text.len() - text.rfind(':').unwrap_or(0);
    // In a URI, the `%` before a zone is escaped.
    if let Some(percent) = text.find('%') {
        writer.out.insert_str(start + percent + 1, "25");
    }
    writer.table.end_at(Component::Host, writer.out.len() - port_len);
    writer.table.end_at(Component::Port, writer.out.len());
}

#[cfg(feature = "alloc")]
fn any_host(writer: &mut Writer<'_>, start: usize) -> Result<(), Error> {
    let host = host::writer::plain(writer.out.text_from(start), false)?.into_owned();
    writer.out.truncate(start);
    writer.out.push_str(&host);
    Ok(())
}

/// [`any_host`] needs a heap, so this does its work for ASCII alone. The tests hold the two equal.
fn ascii_host(writer: &mut Writer<'_>, start: usize) -> Result<(), Error> {
    let Err(not_a_name) = dns::check(writer.out.text_from(start), false) else { return Ok(()) };
    // The host is copied, since its form with brackets is written over it.
    let mut copy = [0; 512];
    let mut copy = Cursor::new(&mut copy);
    copy.push_bytes(writer.out.bytes_from(start));
    let host = copy.finish().map_err(|_| Error::at(ErrorKind::NameTooLong, Component::Host, 0))?;
    let literal = if host.starts_with('[') {
        Bracketed::of_literal(host)?
    } else {
        Some(Bracketed::new(host).ok_or(not_a_name)?)
    };
    if let Some(literal) = literal {
        writer.out.truncate(start);
        verbatim(writer, Component::Host, &Filling::Shown(&literal));
    }
    Ok(())
}
