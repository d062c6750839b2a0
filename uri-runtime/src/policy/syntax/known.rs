//! The syntaxes of the known schemes.
//!
//! Each follows its RFC, with two allowances for URIs in real use. A fragment is allowed wherever
//! it is not ruled out, as RFC 3986 3.5 has it. A user and password are allowed for the schemes
//! whose clients take them from the URI.

use super::Presence::{Allowed, Forbidden, Required};
use super::Syntax;
use super::shape::Shape;
use crate::text::component::Component::*;
use crate::value::scheme;

const SERVER: Syntax = Syntax::IP_BASED.with(Host, Required);
const OPAQUE: Syntax = Syntax::EMPTY.with(Opaque, Required).with(Fragment, Allowed);

/// RFC 8089
const FILE: Syntax = Syntax::EMPTY
    .with(Host, Allowed)
    .with(Path, Required)
    .with(PathParams, Allowed)
    .with(Fragment, Allowed);
/// RFC 1738 3.2
const FTP: Syntax = SERVER.with(Query, Forbidden);
/// RFC 6455 3
const WS: Syntax = SERVER.with(Fragment, Forbidden);
/// RFC 6068: the addresses may be left to the query.
const MAILTO: Syntax = OPAQUE.with(Opaque, Allowed).with(Query, Allowed);
/// RFC 2384
const POP: Syntax = FTP.with(Path, Forbidden).with(PathParams, Forbidden);
/// RFC 5538 2: with or without a server.
const NEWS: Syntax = Syntax::IP_BASED.with(Opaque, Allowed).with(Query, Forbidden);
/// RFC 5538 3
const NNTP: Syntax = Syntax { shape: Shape::Nntp, ..FTP.with(Path, Required) };
/// RFC 2397: the data may hold a `?`.
const DATA: Syntax = Syntax { shape: Shape::Data, ..OPAQUE.with(Query, Allowed) };
/// RFC 3510 and RFC 7472
const IPP: Syntax = SERVER.with(Userinfo, Forbidden);
/// RFC 4516: the host may be left to the client.
const LDAP: Syntax = Syntax::IP_BASED.with(Userinfo, Forbidden);
/// RFC 8141
const URN: Syntax = Syntax { shape: Shape::Urn, ..OPAQUE.with(Query, Allowed) };

const fn known(name: &'static str, syntax: Syntax) -> Syntax {
    Syntax { facts: scheme::facts(name), ..syntax.named(name).with_non_ascii(true) }
}

pub(super) const KNOWN: &[Syntax] = &[
    known("https", SERVER), // RFC 9110 4.2
    known("http", SERVER),
    known("wss", WS),
    known("ws", WS),
    known("file", FILE),
    known("ftp", FTP),
    known("mailto", MAILTO),
    known("pop", POP),
    known("pops", POP),
    known("imap", SERVER), // RFC 5092
    known("imaps", SERVER),
    known("news", NEWS),
    known("nntp", NNTP),
    known("nntps", NNTP),
    known("data", DATA),
    known("ipp", IPP),
    known("ipps", IPP),
    known("cid", OPAQUE), // RFC 2392
    known("mid", OPAQUE),
    known("ldap", LDAP),
    known("ldaps", LDAP),
    known("urn", URN),
    known("tel", OPAQUE), // RFC 3966
];
