//! The rules of the comparison ladder (RFC 3986 6.2, RFC 3987 5.3), shared by comparing and
//! normalizing.

use super::units::Units;
use crate::ops::path::dots::{Dots, Reduced, last_dot_segment};
use crate::text::component::Component;
use crate::text::dns::is_socket_path;
use crate::text::scheme::{Dialect, Facts};
use crate::text::slots::Slots;
use crate::text::table::Raw;

/// A rung of the comparison ladder (RFC 3986 6.2). Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// The text as it is.
    Text,
    /// The scheme and the host in lowercase, escapes in uppercase. An IPv6 zone and the escaped
    /// path of a socket keep their case.
    Case,
    /// Escapes of letters, digits and `-._~` are decoded, but not in the name of a URN. In an IRI,
    /// readable Unicode is decoded and the rest, such as a bidirectional control, is escaped.
    PercentEncoding,
    /// `.` and `..` segments are removed, but for the leading `..` of a relative path, and those in
    /// the data of a scheme such as `data`, `mailto` or `urn`.
    PathSegment,
    /// An empty or default port is removed, another loses its leading zeros, and an empty path
    /// becomes `/` if the scheme says so. The namespace of a URN is in lowercase.
    Scheme,
}

/// A value seen at a level: the components that stay, before the rules for characters apply.
#[derive(Clone, Copy)]
pub(crate) struct Normal<'a> {
    raw: Raw<'a>,
    pub(super) slots: Slots<&'a str>,
    level: Level,
    unicode: bool,
    dialect: Dialect,
    reduces_path: bool,
}

impl<'a> Normal<'a> {
    pub(crate) fn new(raw: Raw<'a>, level: Level, unicode: bool) -> Normal<'a> {
        Normal::with_facts(raw, level, unicode, raw.facts())
    }

    pub(crate) fn with_facts(raw: Raw<'a>, level: Level, unicode: bool, facts: &Facts) -> Self {
        let (mut slots, dialect) = (raw.slots(), facts.dialect);
        // In `file://C:/`, what reads as an empty port is the colon of a drive.
        if level >= Level::Scheme && dialect != Dialect::File {
            let is_default = raw.port_u16().is_ok_and(|port| port.is_none() || port == facts.port);
            slots.port = slots.port.filter(|_| !is_default).map(|port| {
                &port[(port.len() - port.trim_start_matches('0').len()).min(port.len() - 1)..]
            });
            if facts.has_root && slots.host.is_some() && slots.path.is_empty() {
                slots.path = "/";
            }
            // Empty fields at the end are as good as absent (RFC 4516 4).
            if dialect == Dialect::Ldap {
                let fields = slots.query.map(|query| query.trim_end_matches('?'));
                slots.query = fields.filter(|fields| !fields.is_empty());
            }
        }
        let reduces_path = level >= Level::PathSegment
            && !facts.is_data
            && last_dot_segment(slots.path, Dots::Decoded).is_some();
        Normal { raw, slots, level, unicode, dialect, reduces_path }
    }

    /// The path less its dot segments, if it may have some to lose.
    pub(super) fn reduced_path(&self) -> Option<Reduced<'a>> {
        self.reduces_path.then(|| Reduced::of(&self.raw, self.slots.path, Dots::Decoded))
    }

    /// `text`, a piece of `component`, with the rules for its characters.
    pub(super) fn units(&self, component: Component, text: &'a str) -> Units<'a> {
        let is_literal = component == Component::Host && text.starts_with('[');
        let is_name = component == Component::Path && self.dialect == Dialect::Urn;
        let is_drive = self.dialect == Dialect::File && self.slots.port.is_some();
        let lowercase_end = match component {
            _ if is_literal => text.find('%').unwrap_or(text.len()),
            _ if is_name && self.level >= Level::Scheme => text.find(':').unwrap_or(0),
            Component::Host if is_drive || is_socket_path(text) => 0,
            Component::Scheme | Component::Host => text.len(),
            _ => 0,
        };
        let (level, unicode) = (self.level, self.unicode && !is_literal);
        Units { text, lowercase_end, level, unicode, keeps_escapes: is_name }
    }
}
