//! The classes of bytes that the vector parser tells apart.

use crate::text::Set;
use crate::text::chars::set::{AUTHORITY_END, DIGIT, HEXDIG, PERCENT};

#[derive(Clone, Copy)]
pub(crate) enum Class {
    /// The characters of a query, which are valid wherever the head does not say otherwise.
    Query,
    /// `/`, `?`, `#`, and the NULs that stand for what lies past the end of the text.
    AuthorityEnd,
    /// `:` and `@`, which divide an authority, and `?` and `#`, which end a path.
    Mark,
    Colon,
    Digit,
    Percent,
    Hex,
    /// See [`is_wide`].
    Wide,
    /// `?` and `#`.
    PathEnd,
}

impl Class {
    /// The ASCII bytes of the class.
    #[inline(always)]
    pub(super) const fn set(self) -> Set {
        match self {
            Class::Query => Set::QUERY,
            Class::AuthorityEnd => const { AUTHORITY_END.with("\0") },
            Class::Mark => const { Set::of(":@?#") },
            Class::Digit => DIGIT,
            Class::Colon => const { Set::of(":") },
            Class::Percent => PERCENT,
            Class::Hex => HEXDIG,
            Class::Wide => Set::EMPTY,
            Class::PathEnd => const { Set::of("?#") },
        }
    }
}

/// A continuation byte, or a lead byte from 0xC3 to 0xED. Those start U+00C0 to U+D7FF, all of
/// which an IRI allows.
pub(super) const fn is_wide(byte: u8) -> bool {
    matches!(byte, 0x80..=0xBF | 0xC3..=0xED)
}
