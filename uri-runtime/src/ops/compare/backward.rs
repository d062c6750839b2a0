//! An iterator over the bytes of a URI's normal form, which lets us compare URIs without
//! allocating.
//!
//! It yields the bytes from last to first, because dot segments can be removed without a buffer
//! only in that direction (see `ops/path/reduce.rs`). The URI is cut into *pieces*, which are its
//! components and their delimiters. The iterator takes the pieces in reverse order, and normalizes
//! each one unit by unit, as `units.rs` describes.

use super::ladder::Normal;
use super::units::{Unit, Units};
use crate::ops::path::reduce::Reduced;
use crate::text::{Component, Components};

/// The index in `pieces` of the empty placeholder before the path. When the iterator gets there, it
/// yields the start of the path with its dot segments removed.
const REDUCED: usize = 11;

impl<'a> Normal<'a> {
    /// Returns the bytes of the normal form, from last to first.
    pub(crate) fn bytes_backward(self) -> Backward<'a> {
        use Component::*;
        let Components { scheme, user, password, host, port, path, query, fragment } =
            self.components();
        let (reduced, path) = match self.reduced_path() {
            Some((start, rest)) => (Some(start), rest),
            None => (None, path),
        };
        let part = |component, text: Option<&'a str>| (component, text.unwrap_or(""));
        // A delimiter is written only if its component is present. No rule changes a delimiter, so
        // it does not matter that we label it as `Query`.
        let delimiter_of =
            |delimiter, text: Option<&str>| (Query, if text.is_some() { delimiter } else { "" });
        #[rustfmt::skip]
        let pieces = [
            part(Scheme, scheme), delimiter_of(":", scheme), delimiter_of("//", host),
            part(User, user), delimiter_of(":", password), part(Password, password),
            delimiter_of("@", user),
            part(Host, host), delimiter_of(":", port), part(Port, port),
            (Query, self.drive), (Path, ""), (Path, path),
            delimiter_of("?", query), part(Query, query),
            delimiter_of("#", fragment), part(Fragment, fragment),
        ];
        let units = self.units(Path, "");
        let unit = Unit::default();
        Backward { normal: self, pieces, left: pieces.len(), reduced, units, end: 0, unit }
    }
}

/// An iterator over the bytes of a normal form, from last to first.
#[derive(Clone)]
pub(crate) struct Backward<'a> {
    normal: Normal<'a>,
    /// The components and their delimiters, in the order in which they are written.
    pieces: [(Component, &'a str); 17],
    /// How many of `pieces` have not been visited yet.
    left: usize,
    /// The start of the path without its dot segments, which replaces the piece at [`REDUCED`].
    reduced: Option<Reduced<'a>>,
    /// The current piece.
    units: Units<'a>,
    /// The offset up to which the current piece has not been visited yet.
    end: usize,
    /// The bytes of the current unit that have not been yielded yet.
    unit: Unit,
}

impl Backward<'_> {
    /// Moves to the piece before the current one, or returns `None` at the start of the URI.
    fn next_piece(&mut self) -> Option<()> {
        let index = self.left.checked_sub(1)?;
        let (component, mut text) = self.pieces[index];
        let reduced_piece = match &mut self.reduced {
            Some(reduced) if index == REDUCED => reduced.next_piece(),
            _ => None,
        };
        match reduced_piece {
            // The reduced path has several pieces of its own, so stay at this index until it has
            // yielded them all.
            Some(piece) => text = piece,
            None => self.left = index,
        }
        self.units = self.normal.units(component, text);
        self.end = text.len();
        Some(())
    }
}

impl Iterator for Backward<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        if self.unit.len == 0 {
            while self.end == 0 {
                self.next_piece()?;
            }
            if self.units.is_one_byte_before(self.end) {
                self.end -= 1;
                return Some(self.units.cased(self.end, self.units.text.as_bytes()[self.end]));
            }
            self.unit = self.units.before(self.end);
            self.end -= self.unit.read;
        }
        self.unit.len -= 1;
        Some(self.unit.bytes[self.unit.len])
    }
}
