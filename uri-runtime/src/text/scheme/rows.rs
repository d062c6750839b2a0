//! The table of known schemes, with one row for each.
//!
//! The rules follow each RFC, with two allowances for URIs in real use. A fragment is allowed
//! wherever it is not ruled out, as RFC 3986 3.5 has it. A user and password are allowed for the
//! schemes whose clients take them from the URI.
//!
//! A name may have any characters that a scheme allows, and up to twelve of them. Operations look
//! up the whole name, so `mongodb+srv` can have a row that differs from that of `mongodb`. The
//! checks for likely mistakes in `rules/mistakes.rs` are an exception. They take what follows a `+`
//! for the name of a driver, as in `postgres+psycopg`, and look up only the part before it.

use super::facts::{Dialect, Facts, PortAgreement};
use super::rules::Presence::{Allowed, Forbidden, Required};
use super::rules::{InnerRule, Rules};
use crate::text::layout::component::Component::*;

/// Everything that this crate knows about one scheme.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub(crate) name: &'static str,
    pub(crate) facts: Facts,
    pub(crate) rules: Rules,
}

const SERVER: Rules = Rules::IP_BASED.with(Host, Required);
const NO_QUERY: Rules = SERVER.with(Query, Forbidden);
const ROOTLESS: Rules = Rules::EMPTY.with(Opaque, Required).with(Fragment, Allowed);

/// RFC 8089
const FILE: Rules = Rules::EMPTY
    .with(Host, Allowed)
    .with(Path, Required)
    .with(PathParams, Allowed)
    .with(Fragment, Allowed);
/// RFC 6455 3
const WS: Rules = SERVER.with(Fragment, Forbidden);
/// RFC 6068: the addresses may be left to the query.
const MAILTO: Rules = ROOTLESS.with(Opaque, Allowed).with(Query, Allowed);
/// RFC 2384
const POP: Rules = NO_QUERY.with(Path, Forbidden).with(PathParams, Forbidden);
/// RFC 5538 2: with or without a server.
const NEWS: Rules = Rules::IP_BASED.with(Opaque, Allowed).with(Query, Forbidden);
/// RFC 5538 3
const NNTP: Rules = NO_QUERY.with(Path, Required).with_inner_rule(InnerRule::Nntp);
/// RFC 3510 and RFC 7472
const IPP: Rules = SERVER.with(Userinfo, Forbidden);
/// RFC 4516: the host may be left to the client.
const LDAP: Rules = Rules::IP_BASED.with(Userinfo, Forbidden);

const DATA: Facts = Facts { is_data: true, ..Facts::NONE };
const ADDRESS: Facts = Facts { has_address: true, ..Facts::NONE };
const LOGIN: Facts = with_login(Facts::NONE);
const MAIL: Facts = Facts { dialect: Dialect::Mail, ..DATA };

/// The facts of a web scheme whose default port is `number`.
const fn web(number: u16) -> Facts {
    Facts { dialect: Dialect::Web, is_special: true, ..rooted(number) }
}

/// The facts of an LDAP scheme. Its path is a distinguished name, and so is data.
const fn ldap(number: u16) -> Facts {
    Facts { is_data: true, dialect: Dialect::Ldap, ..rooted(number) }
}

const fn port(port: u16) -> Facts {
    Facts { port: Some(port), ..Facts::NONE }
}

/// The facts of a scheme with a default port, in which an empty path means `/`.
const fn rooted(number: u16) -> Facts {
    Facts { has_root: true, ..port(number) }
}

const fn with_login(facts: Facts) -> Facts {
    Facts { has_login: true, ..facts }
}

const fn row(name: &'static str, facts: Facts, rules: Rules) -> Row {
    Row { name, facts, rules }
}

/// The schemes whose rules are checked, which are those of `Registry::KNOWN`.
///
/// The schemes that browsers treat as special must come first, since `special` searches only those.
/// Rows are searched in order, so the most common are at the top.
pub(crate) const CHECKED: &[Row] = &[
    row("https", web(443), SERVER), // RFC 9110 4.2
    row("http", web(80), SERVER),
    row("wss", web(443), WS),
    row("ws", web(80), WS),
    row("file", Facts { dialect: Dialect::File, is_special: true, ..Facts::NONE }, FILE),
    // RFC 1738 3.2: a name may hold a `?`.
    row("ftp", with_login(Facts { is_special: true, ..rooted(21) }), SERVER),
    row("mailto", MAIL, MAILTO),
    row("pop", with_login(port(110)), POP),
    row("pops", with_login(port(995)), POP),
    row("imap", with_login(rooted(143)), SERVER), // RFC 5092
    row("imaps", with_login(rooted(993)), SERVER),
    row("news", Facts { is_data: true, ..port(119) }, NEWS),
    row("nntp", port(119), NNTP),
    row("nntps", port(563), NNTP),
    // RFC 2397: the data may hold a `?`.
    row("data", DATA, ROOTLESS.with(Query, Allowed).with_inner_rule(InnerRule::Data)),
    row("ipp", rooted(631), IPP),
    row("ipps", rooted(631), IPP),
    row("cid", DATA, ROOTLESS), // RFC 2392
    row("mid", DATA, ROOTLESS),
    row("ldap", ldap(389), LDAP),
    row("ldaps", ldap(636), LDAP),
    row(
        "urn",
        Facts { dialect: Dialect::Urn, ..DATA },
        ROOTLESS.with(Query, Allowed).with_inner_rule(InnerRule::Urn),
    ), // RFC 8141
    row("tel", DATA, ROOTLESS), // RFC 3966
];

const fn unchecked(name: &'static str, facts: Facts) -> Row {
    row(name, facts, Rules::EMPTY)
}

/// The schemes that have facts but no rules, so that only the generic grammar checks their URIs.
pub(super) const UNCHECKED: &[Row] = &[
    // kombu, the client of Celery, takes 5671 for `?ssl=1`.
    unchecked(
        "amqp",
        Facts { port_agreement: PortAgreement::WithoutQuery, ..with_login(port(5672)) },
    ),
    unchecked("amqps", with_login(port(5671))),
    unchecked("coap", rooted(5683)),
    unchecked("coaps", rooted(5684)),
    unchecked("git", port(9418)),
    unchecked("gopher", port(70)),
    unchecked("mongodb", with_login(port(27017))),
    unchecked("mqtt", with_login(port(1883))),
    unchecked("mqtts", with_login(port(8883))),
    unchecked("mysql", with_login(port(3306))),
    unchecked("postgres", with_login(port(5432))),
    unchecked("postgresql", with_login(port(5432))),
    unchecked("redis", with_login(port(6379))),
    unchecked("rediss", with_login(port(6379))),
    unchecked("rtsp", with_login(port(554))),
    unchecked("sftp", with_login(port(22))),
    // Mail is submitted on 587 as well as on 25. lettre takes 587 for `?tls=required`.
    unchecked("smtp", Facts { port_agreement: PortAgreement::Never, ..with_login(port(25)) }),
    unchecked("smtps", with_login(port(465))),
    unchecked("ssh", with_login(port(22))),
    unchecked("telnet", with_login(port(23))),
    unchecked("bolt", LOGIN),
    unchecked("cassandra", LOGIN),
    unchecked("clickhouse", LOGIN),
    unchecked("cockroachdb", LOGIN),
    unchecked("couchdb", LOGIN),
    unchecked("db2", LOGIN),
    unchecked("ftps", LOGIN),
    unchecked("kafka", LOGIN),
    unchecked("mariadb", LOGIN),
    unchecked("mssql", LOGIN),
    unchecked("nats", LOGIN),
    unchecked("neo4j", LOGIN),
    unchecked("oracle", LOGIN),
    unchecked("pop3", LOGIN),
    unchecked("pop3s", LOGIN),
    unchecked("pulsar", LOGIN),
    unchecked("redshift", LOGIN),
    unchecked("snowflake", LOGIN),
    unchecked("sqlserver", LOGIN),
    unchecked("stomp", LOGIN),
    unchecked("valkey", LOGIN),
    unchecked("valkeys", LOGIN),
    unchecked("sms", Facts { dialect: Dialect::Sms, ..DATA }),
    unchecked("tag", DATA),
    unchecked("acct", ADDRESS),
    unchecked("im", ADDRESS),
    unchecked("npm", ADDRESS),
    unchecked("pres", ADDRESS),
    unchecked("sip", ADDRESS),
    unchecked("sips", ADDRESS),
    unchecked("xmpp", ADDRESS),
];
