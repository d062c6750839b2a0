//! The normalized text as a stream, for comparing without allocating. It runs backward, since the
//! removal of dot segments does.

use super::ladder::Normal;
use super::units::{Unit, Units};
use crate::ops::path::reduce::Reduced;
use crate::text::{Component, Components};

/// The index of the empty piece before the path, in whose place the reduced start of the path is
/// read.
const REDUCED: usize = 11;

impl<'a> Normal<'a> {
    /// The bytes of the normalized text, last first.
    pub(crate) fn bytes_backward(self) -> Backward<'a> {
        use Component::*;
        let Components { scheme, user, password, host, port, path, query, fragment } =
            self.components();
        let (reduced, path) = match self.reduced_path() {
            Some((start, rest)) => (Some(start), rest),
            None => (None, path),
        };
        let part = |component, text: Option<&'a str>| (component, text.unwrap_or(""));
        // No rule changes a delimiter, so any component serves for it.
        let mark =
            |delimiter, text: Option<&str>| (Query, if text.is_some() { delimiter } else { "" });
        #[rustfmt::skip]
        let pieces = [
            part(Scheme, scheme), mark(":", scheme), mark("//", host),
            part(User, user), mark(":", password), part(Password, password), mark("@", user),
            part(Host, host), mark(":", port), part(Port, port),
            (Query, self.drive), (Path, ""), (Path, path),
            mark("?", query), part(Query, query), mark("#", fragment), part(Fragment, fragment),
        ];
        let units = self.units(Path, "");
        let unit = Unit::default();
        Backward { normal: self, pieces, left: pieces.len(), reduced, units, end: 0, unit }
    }
}

/// The bytes of a normalized text, last first.
#[derive(Clone)]
pub(crate) struct Backward<'a> {
    normal: Normal<'a>,
    /// The components and their delimiters in order, and how many of them are left.
    pieces: [(Component, &'a str); 17],
    left: usize,
    /// The start of the path, which is read in the place of the piece [`REDUCED`].
    reduced: Option<Reduced<'a>>,
    /// The current piece, and how much of it is left.
    units: Units<'a>,
    end: usize,
    /// What is left of the current unit.
    unit: Unit,
}

impl Backward<'_> {
    /// Steps to the piece before the current one. It is `None` at the start of the text.
    fn next_piece(&mut self) -> Option<()> {
        let index = self.left.checked_sub(1)?;
        let (component, mut text) = self.pieces[index];
        let of_reduced = match &mut self.reduced {
            Some(reduced) if index == REDUCED => reduced.next_piece(),
            _ => None,
        };
        match of_reduced {
            // The index stays until the reduced path has given all its pieces.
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
