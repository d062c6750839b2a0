//! Decides how a value is escaped in a `tel`, `sms`, `data` or `mailto` URI.
//!
//! The path of such a URI is an *opaque part*. It is not made of segments, but has a grammar of its
//! own with other delimiters. For example, the value `a@b` keeps its `@` in `mailto:{address}`,
//! where it is a whole address, but becomes `a%40b` in `mailto:{user}@example.com`.

use crate::format::plan::Place;
use crate::text::{Component, Raw};

/// An opaque part whose grammar we know.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OpaquePart {
    /// The number and the parameters of `tel` (RFC 3966 3) and `sms` (RFC 5724 2.2). In `sms` a
    /// comma is a delimiter too, which the dialect of that scheme takes care of.
    Phone,
    /// The media type and the data of `data` (RFC 2397 3).
    Data,
    /// The recipients of `mailto` (RFC 6068 2).
    Mail,
}

impl OpaquePart {
    /// Returns `None` if the URI has no opaque part, or has a scheme other than these.
    pub(super) fn of(raw: &Raw<'_>) -> Option<OpaquePart> {
        let scheme = raw.get(Component::Scheme).filter(|_| raw.has_opaque_part())?;
        match scheme.to_ascii_lowercase().as_str() {
            "tel" | "sms" => Some(OpaquePart::Phone),
            "data" => Some(OpaquePart::Data),
            "mailto" => Some(OpaquePart::Mail),
            _ => None,
        }
    }

    /// Returns true if it is an error for the values to leave this part empty. `tel:` is useless
    /// without a number. `mailto:` is fine, since the recipients may be in the query, or may be
    /// left to the person who writes the mail.
    pub(super) fn needs_text(self) -> bool {
        self == OpaquePart::Phone
    }

    /// Chooses how to escape a hole, given the text of the opaque part `before` and `after` it.
    pub(super) fn place(self, before: &str, after: &str) -> Place {
        let starts_item = before.is_empty() || before.ends_with(',');
        let ends_item = after.is_empty() || after.starts_with(',');
        match self {
            OpaquePart::Phone => Place::Phone,
            // The first comma ends the media type and starts the data.
            OpaquePart::Data if before.contains(',') => Place::Data,
            OpaquePart::Data => Place::MediaType,
            // A whole address keeps its `@`.
            OpaquePart::Mail if starts_item && ends_item => Place::Segment,
            OpaquePart::Mail => Place::AddressPart,
        }
    }
}
