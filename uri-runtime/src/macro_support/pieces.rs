//! Joins the pieces of a literal that has constants in it, such as `"https://{HOST}/v{VERSION}"`.
//!
//! The macro cuts the literal into a list of [`Piece`]s, here `https://`, `HOST`, `/v` and
//! `VERSION`. At compile time, [`joined_len`] computes the length of an array, [`joined`] fills
//! that array, and [`text_of`] turns it into a string. The string is then checked like any other
//! constant expression.

use super::constant::{Constant, GENERIC_NOTE, TOO_LONG, from_text};
use super::failure::fail;
use super::run_on;
#[cfg(feature = "whatwg")]
use crate::browser::url::Url;
use crate::text::chars::bulk;
#[cfg(feature = "alloc")]
use crate::value::Buf;
use crate::value::{Charset, Form, View};

/// One piece of a literal: either its own text, or the value of a constant that it names.
#[derive(Clone, Copy, Debug)]
pub enum Piece {
    /// Text of the literal itself.
    Literal(&'static str),
    /// A constant string or URI. It is inserted as it is, without percent-encoding.
    Text(&'static str),
    /// A constant integer, which is written in decimal.
    Integer {
        /// Whether to write a minus sign.
        is_negative: bool,
        /// Its absolute value.
        size: u128,
    },
}

/// Marks the types for which `Constant` has a `piece` method, so that any other type gets a
/// helpful error.
#[diagnostic::on_unimplemented(
    message = "a constant in a literal must be a string, an integer or a URI, and this is `{Self}`",
    label = "a constant in this literal has another type",
    note = "for an `Option`, declare another constant with a `match` that supplies a default",
    note = "for a value of any other type, use `format_uri!`"
)]
pub trait IsPiece {}

/// Wraps a constant that is named in a literal.
pub const fn piece<T: IsPiece>(value: &'static T) -> Constant<T> {
    Constant(value)
}

macro_rules! pieces {
    ($generics:tt $($type:ty),* => |$this:ident| $piece:expr) => {$(
        pieces!(@one $generics $type, |$this| $piece);
    )*};
    (@one [$($generics:tt)*] $type:ty, |$this:ident| $piece:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> IsPiece for $type {}

        impl<$($generics)*> Constant<$type> {
            /// The constant as a piece of a literal.
            #[must_use]
            pub const fn piece($this) -> Piece {
                $piece
            }
        }
    };
}

pieces!([] &'static str, &&'static str => |self| Piece::Text(self.0));
pieces!([C: Charset, F: Form] View<'static, C, F>, &View<'static, C, F> => |self| Piece::Text(self.0.as_str()));
#[cfg(feature = "alloc")]
pieces!([C: Charset, F: Form] Buf<C, F>, &Buf<C, F> => |self| Piece::Text(self.0.as_str()));
#[cfg(feature = "whatwg")]
pieces!([] Url, &Url => |self| Piece::Text(self.0.as_str()));
pieces!([] u8, u16, u32, u64, u128, usize => |self| Piece::Integer { is_negative: false, size: *self.0 as _ });
pieces!([] i8, i16, i32, i64, i128, isize => |self| Piece::Integer { is_negative: *self.0 < 0, size: self.0.unsigned_abs() as _ });

const fn digit_count(mut size: u128) -> usize {
    let mut count = 1;
    while size >= 10 {
        size /= 10;
        count += 1;
    }
    count
}

impl Piece {
    const fn len(self) -> usize {
        match self {
            Piece::Literal(text) | Piece::Text(text) => text.len(),
            Piece::Integer { is_negative, size } => is_negative as usize + digit_count(size),
        }
    }
}

/// The length of the joined text.
#[must_use]
pub const fn joined_len(mut pieces: &[Piece]) -> usize {
    let mut len = 0;
    while let [piece, later @ ..] = pieces {
        len += piece.len();
        pieces = later;
    }
    len
}

/// Up to this length, the compiler copies a string faster with a byte loop than by calling
/// `copy_from_slice`.
const SHORT_PIECE: usize = 48;

/// Joins the pieces into the start of an array. If the array is too short, the result is
/// incomplete, and [`text_of`] reports that.
#[must_use]
pub const fn joined<const N: usize>(mut pieces: &[Piece]) -> [u8; N] {
    let mut bytes = [0; N];
    let mut at = 0;
    while let [piece, later @ ..] = pieces {
        match *piece {
            Piece::Literal(text) | Piece::Text(text) if text.len() > SHORT_PIECE => {
                let end = at + text.len();
                if end <= N {
                    bytes.split_at_mut(end).0.split_at_mut(at).1.copy_from_slice(text.as_bytes());
                }
                at = end;
            }
            Piece::Literal(text) | Piece::Text(text) => {
                let mut rest = text.as_bytes();
                while let [byte, others @ ..] = rest
                    && at < N
                {
                    bytes[at] = *byte;
                    at += 1;
                    rest = others;
                }
            }
            Piece::Integer { is_negative, size } => {
                at = write_integer(is_negative, size, &mut bytes, at)
            }
        }
        pieces = later;
    }
    bytes
}

/// Writes an integer at `start` if there is room for it, and returns the offset at which it ends.
const fn write_integer(is_negative: bool, mut size: u128, out: &mut [u8], start: usize) -> usize {
    let first_digit = start + is_negative as usize;
    let end = first_digit + digit_count(size);
    if end <= out.len() {
        if is_negative {
            out[start] = b'-';
        }
        let mut at = end;
        while at > first_digit {
            at -= 1;
            out[at] = b'0' + (size % 10) as u8;
            size /= 10;
        }
    }
    end
}

/// The joined string. It has the same methods as a [`Constant`], and remembers its pieces in order
/// to check the places where they meet.
#[derive(Debug)]
pub struct JoinedText<'a, 'p> {
    text: &'a str,
    pieces: &'p [Piece],
}

impl<'a> JoinedText<'a, '_> {
    /// The text.
    #[must_use]
    pub const fn text(self) -> &'a str {
        self.text
    }

    /// Checks the string, and returns it as the macro's type.
    #[must_use]
    #[track_caller]
    pub const fn view<C: Charset, F: Form>(self, generic: bool) -> View<'a, C, F> {
        let value: View<'a, C, F> = from_text(self.text, generic);
        let mut pieces = self.pieces;
        let mut start = 0;
        // Look at each place where two pieces meet within the host.
        while !generic && let [piece, later @ ..] = pieces {
            let end = start + piece.len();
            if end >= value.raw.table.host_end as usize {
                break;
            }
            let is_constant = !matches!(piece, Piece::Literal(_));
            if end > value.raw.table.host_start as usize
                && let Err(error) = run_on::check(&value.raw, start, end, is_constant)
            {
                fail(error, self.text, &[run_on::HELP, GENERIC_NOTE]);
            }
            start = end;
            pieces = later;
        }
        value
    }
}

/// Returns the first `len` bytes of the array that [`joined`] made from `pieces`, as a string.
#[must_use]
#[track_caller]
pub const fn text_of<'a, 'p>(
    bytes: &'a [u8],
    len: usize,
    pieces: &'p [Piece],
) -> JoinedText<'a, 'p> {
    assert!(len <= bytes.len(), "{}", TOO_LONG);
    let bytes = if len == bytes.len() { bytes } else { bytes.split_at(len).0 };
    match bulk::text(bytes) {
        Some(text) => JoinedText { text, pieces },
        None => panic!("joining valid strings gives valid UTF-8"),
    }
}
