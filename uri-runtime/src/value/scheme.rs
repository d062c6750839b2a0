//! What the operations know about the schemes in common use. Default ports live here alone.

use crate::text::search::eq_ignore_case;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    pub(crate) port: Option<u16>,
    /// An empty path after an authority means `/`.
    pub(crate) has_root: bool,
    /// The path is data, in which `.` and `..` are not segments.
    pub(crate) is_data: bool,
}

impl Facts {
    pub(crate) const NONE: Facts = Facts { port: None, has_root: false, is_data: false };
}

const DATA: Facts = Facts { is_data: true, ..Facts::NONE };

const fn port(port: u16) -> Facts {
    Facts { port: Some(port), ..Facts::NONE }
}

const fn rooted(number: u16) -> Facts {
    Facts { has_root: true, ..port(number) }
}

/// The most used come first.
const SCHEMES: &[(&str, Facts)] = &[
    ("https", rooted(443)),
    ("http", rooted(80)),
    ("wss", rooted(443)),
    ("ws", rooted(80)),
    ("ftp", rooted(21)),
    ("ipp", rooted(631)),
    ("ipps", rooted(631)),
    ("coap", rooted(5683)),
    ("coaps", rooted(5684)),
    ("amqp", port(5672)),
    ("amqps", port(5671)),
    ("git", port(9418)),
    ("gopher", port(70)),
    ("imap", port(143)),
    ("imaps", port(993)),
    ("ldap", port(389)),
    ("ldaps", port(636)),
    ("mongodb", port(27017)),
    ("mqtt", port(1883)),
    ("mqtts", port(8883)),
    ("mysql", port(3306)),
    ("news", Facts { is_data: true, ..port(119) }),
    ("nntp", port(119)),
    ("nntps", port(563)),
    ("pop", port(110)),
    ("pops", port(995)),
    ("postgres", port(5432)),
    ("postgresql", port(5432)),
    ("redis", port(6379)),
    ("rediss", port(6379)),
    ("rtsp", port(554)),
    ("sftp", port(22)),
    ("smtp", port(25)),
    ("smtps", port(465)),
    ("ssh", port(22)),
    ("telnet", port(23)),
    ("cid", DATA),
    ("data", DATA),
    ("mailto", DATA),
    ("mid", DATA),
    ("tel", DATA),
    ("urn", DATA),
];

pub(crate) const fn facts(scheme: &str) -> Facts {
    let mut rest = SCHEMES;
    while let [(name, facts), tail @ ..] = rest {
        if eq_ignore_case(scheme, name) {
            return *facts;
        }
        rest = tail;
    }
    Facts::NONE
}
