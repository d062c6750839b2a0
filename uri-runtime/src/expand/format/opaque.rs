//! What a value of a format string escapes in an opaque part whose grammar we know.

use crate::format::plan::Place;
use crate::text::{Component, Raw};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum OpaquePart {
    /// That of `tel` (RFC 3966 3) and of `sms` (RFC 5724 2.2), whose dialect adds the comma.
    Phone,
    /// RFC 2397 3
    Data,
    /// RFC 6068 2
    Mail,
}

impl OpaquePart {
    pub(super) fn of(raw: &Raw<'_>) -> Option<OpaquePart> {
        let scheme = raw.get(Component::Scheme).filter(|_| raw.has_opaque_part())?;
        match scheme.to_ascii_lowercase().as_str() {
            "tel" | "sms" => Some(OpaquePart::Phone),
            "data" => Some(OpaquePart::Data),
            "mailto" => Some(OpaquePart::Mail),
            _ => None,
        }
    }

    /// A call needs a number. A mail may leave its recipients to the query, or to its writer.
    pub(super) fn needs_text(self) -> bool {
        self == OpaquePart::Phone
    }

    /// The place of a hole that has these texts of the opaque part on its two sides.
    pub(super) fn place(self, before: &str, after: &str) -> Place {
        let starts_item = before.is_empty() || before.ends_with(',');
        let ends_item = after.is_empty() || after.starts_with(',');
        match self {
            OpaquePart::Phone => Place::Phone,
            OpaquePart::Data if before.contains(',') => Place::Data,
            OpaquePart::Data => Place::MediaType,
            // A whole address keeps its `@`.
            OpaquePart::Mail if starts_item && ends_item => Place::Segment,
            OpaquePart::Mail => Place::AddressPart,
        }
    }
}
