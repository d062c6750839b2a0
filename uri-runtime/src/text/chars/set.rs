//! The ASCII character sets of RFC 3986, from which every other table is derived.

use core::fmt;

/// A set of ASCII characters that percent-encoding leaves unescaped.
///
/// Pass a set to the encoding functions to say where the text is going. There is a ready-made set
/// for each part of a URI, and [`with`](Set::with) and [`without`](Set::without) adapt one to what
/// a particular service expects. If in doubt, use [`Set::COMPONENT`].
///
/// Every byte that is not in the set is escaped, including all non-ASCII text. None of the
/// ready-made sets contains `%`, so a `%` in the input becomes `%25`.
///
/// # Example: escape an object key the way a storage service expects
///
/// ```
/// # use uri_runtime::percent::{self, Set};
/// const OBJECT_KEY: Set = Set::COMPONENT.with("/").without("~");
/// assert_eq!(percent::encoder("~a/b c", OBJECT_KEY).to_string(), "%7Ea/b%20c");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Set {
    /// One bit for each ASCII character, laid out so that a vector shuffle can look up many bytes
    /// at once. The low four bits of a byte select the column, and the high four select the bit in
    /// it. For example, `A` is 0x41, so it is bit 4 of column 1.
    columns: [u8; 16],
}

pub(crate) const HEX_DIGITS: &[u8; 16] = b"0123456789ABCDEF";

pub(crate) const ASCII: Set = Set::from_bits(u128::MAX);
/// The visible characters and the space.
pub(crate) const PRINTABLE: Set = Set::EMPTY.with_range(b' ', b'~');
pub(crate) const ALPHA: Set = Set::EMPTY.with_range(b'a', b'z').union(UPPERCASE);
pub(crate) const UPPERCASE: Set = Set::EMPTY.with_range(b'A', b'Z');
pub(crate) const DIGIT: Set = Set::EMPTY.with_range(b'0', b'9');
pub(crate) const HEXDIG: Set = DIGIT.with("abcdefABCDEF");
pub(crate) const SCHEME: Set = ALPHA.union(DIGIT).with("+-.");
pub(crate) const UNRESERVED: Set = ALPHA.union(DIGIT).with("-._~");
const SUB_DELIMS: Set = Set::of("!$&'()*+,;=");
const PCHAR: Set = UNRESERVED.union(SUB_DELIMS).with(":@");
pub(crate) const SLASH: Set = Set::of("/");
pub(crate) const DOT: Set = Set::of(".");
pub(crate) const PERCENT: Set = Set::of("%");
/// What ends an authority (RFC 3986 3.2).
pub(crate) const AUTHORITY_END: Set = Set::of("/?#");
/// What ends a segment of a path (RFC 3986 3.3).
pub(crate) const SEGMENT_END: Set = AUTHORITY_END;

impl Set {
    /// Escapes every byte.
    pub const EMPTY: Set = Set { columns: [0; 16] };
    /// Leaves only letters, digits and `-._~` unescaped. The result is safe in any component that
    /// allows escapes.
    pub const COMPONENT: Set = UNRESERVED;
    /// For a whole userinfo. It leaves `:` as it is.
    pub const USERINFO: Set = Set::HOST.with(":");
    /// For a user or a password. It escapes `:` and `;`, which divide a userinfo.
    pub const USER: Set = Set::USERINFO.without(":;");
    /// For a host that is a name, and not an IPv6 address.
    pub const HOST: Set = UNRESERVED.union(SUB_DELIMS);
    /// For a port. It leaves only digits.
    pub const PORT: Set = DIGIT;
    /// For a whole path. It leaves `/` and `;` as they are.
    pub const PATH: Set = PCHAR.with("/");
    /// For one path segment. It escapes `/`, and also `;`, which would start a parameter.
    pub const SEGMENT: Set = PCHAR.without(";");
    /// For a whole query. It leaves `&`, `=` and `+` as they are.
    pub const QUERY: Set = Set::PATH.with("?");
    /// For one key or value of a query. It escapes `&`, `;`, `=` and `+`.
    pub const QUERY_PAIR: Set = Set::QUERY.without("&;=+");
    /// For a fragment.
    pub const FRAGMENT: Set = Set::QUERY;

    pub(crate) const fn of(characters: &str) -> Set {
        Set::EMPTY.with(characters)
    }

    /// Returns a set that also leaves the ASCII characters of `characters` as they are. Other
    /// characters are ignored.
    ///
    /// # Example: keep the slashes of a key
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(percent::encode("a/b c", percent::Set::COMPONENT.with("/")), "a/b%20c");
    /// ```
    #[must_use]
    pub const fn with(mut self, characters: &str) -> Set {
        let mut rest = characters.as_bytes();
        while let [byte, tail @ ..] = rest {
            if byte.is_ascii() {
                self = self.with_range(*byte, *byte);
            }
            rest = tail;
        }
        self
    }

    /// Returns a set that also escapes `characters`.
    ///
    /// # Example: escape commas in a query value
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(percent::encode("a,b", percent::Set::QUERY_PAIR.without(",")), "a%2Cb");
    /// ```
    #[must_use]
    pub const fn without(self, characters: &str) -> Set {
        self.minus(Set::of(characters))
    }

    #[inline]
    pub(crate) const fn minus(self, other: Set) -> Set {
        Set::from_bits(self.bits() & !other.bits())
    }

    /// Returns a set that leaves a character as it is if either set does.
    #[must_use]
    pub const fn union(self, other: Set) -> Set {
        Set::from_bits(self.bits() | other.bits())
    }

    /// Returns whether `byte` is left as it is, and not escaped.
    #[inline]
    #[must_use]
    pub const fn contains(&self, byte: u8) -> bool {
        // A column has eight bits, so the shift leaves nothing for a byte that is not ASCII.
        let column = self.columns[(byte & 15) as usize] as u32;
        (column >> (byte >> 4)) & 1 != 0
    }

    /// Returns the set with `byte` added, which must be ASCII.
    #[inline]
    pub(crate) const fn with_byte(self, byte: u8) -> Set {
        let column = byte & 15;
        let row = (byte >> 4) & 7;
        Set::from_bits(self.bits() | 1 << (column * 8 + row))
    }

    const fn with_range(mut self, mut first: u8, last: u8) -> Set {
        while first <= last {
            self.columns[(first & 15) as usize] |= 1 << (first >> 4);
            first += 1;
        }
        self
    }

    #[inline]
    pub(crate) const fn bits(self) -> u128 {
        u128::from_le_bytes(self.columns)
    }

    /// Returns the set's member if it has exactly one. Searching for a single byte is faster.
    #[inline]
    pub(crate) const fn only_member(&self) -> Option<u8> {
        if !self.bits().is_power_of_two() {
            return None;
        }
        let bit = self.bits().trailing_zeros() as u8;
        let column = bit / 8;
        let row = bit % 8;
        Some(row << 4 | column)
    }

    const fn from_bits(bits: u128) -> Set {
        Set { columns: bits.to_le_bytes() }
    }
}

impl fmt::Debug for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries((0..128).filter(|&byte| self.contains(byte)).map(char::from)).finish()
    }
}
