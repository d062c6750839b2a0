//! The lowest layer: character sets, percent coding, the parser, the component table and the error.

pub(crate) mod chars;
pub(crate) mod component;
pub(crate) mod cursor;
pub(crate) mod dns;
pub(crate) mod error;
pub(crate) mod grammar;
pub(crate) mod ip;
pub(crate) mod ip_literal;
pub(crate) mod percent;
pub(crate) mod pieces;
pub(crate) mod report;
pub(crate) mod scheme;
pub(crate) mod search;
pub(crate) mod secret;
pub(crate) mod set;
pub(crate) mod slots;
pub(crate) mod split;
pub(crate) mod table;
pub(crate) mod vector;

/// The longest text that is parsed, resolved or built: 256 MiB.
///
/// Escaping can triple a text, and the result must still fit a table of 32-bit offsets.
pub const MAX_LEN: usize = 256 << 20;

/// The `?` operator for a `const fn`.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use attempt;
