//! The lowest layer: character sets, sinks, vectors, percent coding, the component table, the error
//! and the rows of the schemes.

pub(crate) mod error;
#[allow(unsafe_code)]
pub(crate) mod known;
pub(crate) mod percent;
pub(crate) mod scheme;
pub(crate) mod sink;
pub(crate) mod vector;

/// Characters: the sets of the RFCs, and searching a text for them.
pub(crate) mod chars {
    #[allow(unsafe_code)]
    pub(crate) mod bulk;
    pub(crate) mod search;
    pub(crate) mod set;
    pub(crate) mod unicode;
}

/// The components of a URI, and where they lie in its text.
pub(crate) mod layout {
    pub(crate) mod component;
    pub(crate) mod components;
    pub(crate) mod parts;
    pub(crate) mod table;
}

// The nouns of this layer, which nearly every file needs.
pub(crate) use self::chars::set::Set;
pub(crate) use self::error::{Error, ErrorKind};
pub(crate) use self::layout::component::Component;
pub(crate) use self::layout::components::{Components, Context};
pub(crate) use self::layout::parts::Parts;
pub(crate) use self::layout::table::{Raw, Table};
pub(crate) use self::percent::Encoded;
pub(crate) use self::scheme::{Dialect, Facts};
pub(crate) use self::sink::Sink;
pub(crate) use self::sink::cursor::Cursor;
pub(crate) use self::sink::scratch::Scratch;

/// The build has `opt-level = "z"`, and leaves out what is there only for speed.
pub(crate) const IS_SMALL: bool = cfg!(const_uri_small);

/// The longest text that is parsed, resolved or built: 256 MiB.
///
/// Escaping can triple a text, and the result must still fit a table of 32-bit offsets.
pub const MAX_LEN: usize = 256 << 20;

/// Refuses a text that is longer than [`MAX_LEN`].
#[inline]
pub(crate) const fn check_len(len: usize) -> Result<(), Error> {
    if len > MAX_LEN { Err(Error::new(ErrorKind::TooLong)) } else { Ok(()) }
}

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
