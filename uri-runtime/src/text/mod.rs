//! The lowest layer of the crate, which every other folder builds on: character sets, output
//! buffers, vector instructions, percent-encoding, the table of components, the error type, and the
//! data about each scheme.

#[allow(unsafe_code)]
pub(crate) mod digits;
pub(crate) mod error;
#[allow(unsafe_code)]
pub(crate) mod known;
pub(crate) mod numbered;
pub(crate) mod percent;
pub(crate) mod scheme;
pub(crate) mod sink;
pub(crate) mod vector;

/// The character sets of the RFCs, and functions that search a string for them.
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

// Nearly every file needs these types, so they get a short path.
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

/// Whether the build has `opt-level = "z"`. Code that exists only for speed is then left out.
pub(crate) const IS_SMALL: bool = cfg!(const_uri_small);

/// The greatest length of a string that this crate parses, resolves or builds: 256 MiB.
///
/// Anything longer is rejected with [`ErrorKind::TooLong`]. The positions of the components are
/// stored as 32-bit offsets, and this limit leaves room for escaping, which can triple the length.
pub const MAX_LEN: usize = 256 << 20;

/// Rejects a length above [`MAX_LEN`].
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
