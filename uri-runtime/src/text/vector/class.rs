//! The classes of bytes that the vector parser tells apart.

use crate::text::Set;
use crate::text::chars::set::{AUTHORITY_END, DIGIT, HEXDIG, PERCENT};

#[derive(Clone, Copy)]
pub(crate) enum Class {
    /// The characters that a query allows. They are valid anywhere in a URI, except where the
    /// scheme and the authority have stricter rules.
    Query,
    /// `/`, `?`, `#`, and the NULs that pad a block after the end of the input.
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

/// Whether a non-ASCII byte is valid in an IRI without a look at its whole character.
///
/// The lead bytes 0xC3 to 0xED start U+00C0 to U+D7FF, all of which an IRI allows. Continuation
/// bytes pass too, since any other character is checked at its lead byte.
pub(super) const fn is_wide(byte: u8) -> bool {
    matches!(byte, 0x80..=0xBF | 0xC3..=0xED)
}
