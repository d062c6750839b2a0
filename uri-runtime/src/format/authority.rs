//! The steps for a value in the host or the port, as in `https://{tenant}.example.com:{port}/`.
//!
//! Escaping would be wrong here, since `a%2Fb.example.com` is not a host that anyone can reach. So
//! such a value is written unchanged and then checked, and `a/b` is an error.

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

/// What the steps for a host or a port need to know about one call of the macro.
#[derive(Debug)]
pub struct Authority {
    /// Checks the host that starts at the given offset, and rewrites it if needed: `::1` gets
    /// brackets, and a Unicode name is converted by IDNA.
    finish_host: fn(&mut Writer<'_>, usize) -> Result<(), Error>,
    /// Whether the value's type is a socket address. Only such a value may bring a port along, so
    /// that a user's string `"example.com:22"` cannot choose the port.
    is_socket_address: fn() -> bool,
}

impl Authority {
    /// Accepts only ASCII hosts, and needs no heap. `_host` is the value that is the whole host, or
    /// `()` if there is none. Only its type is used.
    pub fn ascii<T: ?Sized>(_host: &T) -> Authority {
        Authority { finish_host: ascii_host, is_socket_address: is_socket_address::<T> }
    }

    /// Also accepts a Unicode host. A program that calls this links the IDNA tables.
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
    /// The settings for a route. They accept any value that is written like a socket address,
    /// whatever its type. A string still cannot choose the port, because a route writes a `String`
    /// field with `Rule::Host`, which allows no port. A route also checks that the URI it has
    /// written parses back.
    pub(crate) const OF_ROUTES: Authority =
        Authority { finish_host: ascii_host, is_socket_address: || true };

    /// Writes `item` as a host, a part of a host or a port, as `rule` says, and checks it.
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

/// Records where the host and the port end in the socket address at `start`, such as `[::1]:80`.
fn socket_address(writer: &mut Writer<'_>, start: usize) {
    let text = writer.out.text_from(start);
    let port_len = text.len() - text.rfind(':').unwrap_or(0);
    // Rust prints a zone as `[fe80::1%2]`, and a URI needs `[fe80::1%252]`.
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

/// Does the work of `any_host` for an ASCII host, without a heap. A test checks that they agree.
fn ascii_host(writer: &mut Writer<'_>, start: usize) -> Result<(), Error> {
    let Err(not_a_name) = dns::check(writer.out.text_from(start), false) else { return Ok(()) };
    // It is not a name, so it must be an IPv6 address. The text is copied first, because the form
    // with brackets is written over it.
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
