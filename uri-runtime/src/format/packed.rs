//! Reads a plan from the string literal in a macro's expansion, which `expand/pack.rs` writes.
//!
//! A plan is packed into one ASCII string, because a string literal costs the compiler far less
//! than an array of enum values would. Each step is one byte that names it (see [`code`]), then its
//! numbers, and then its text. For example, `Pair("tab=", QueryPair, 2)` is packed as:
//!
//! ```text
//! b'P'   4              3                2                     "tab="
//! code   text's length  index of Place   index of the value    text
//! ```
//!
//! Only our own macros make plans, but the functions that take them are public. So a malformed
//! plan must not be unsound. It can cause a panic, and nothing worse.

use super::plan::{PathStart, Place, Rule, Step, SuffixPlan};
use crate::text::{Component, Dialect, Table};

/// The byte that names each step. The three common steps have capital letters, so that one
/// comparison finds them. All three are packed like the `Pair` in the example above, so that the
/// same code can read them. A `Text` has no place and no value, and has zeros for those:
/// `Text("/")` is `b'T', 1, 0, 0, "/"`.
pub(crate) mod code {
    pub(crate) const TEXT: u8 = b'T';
    pub(crate) const SEGMENT: u8 = b'S';
    pub(crate) const PAIR: u8 = b'P';
    pub(crate) const HEAD: u8 = b'a';
    pub(crate) const END: u8 = b'c';
    pub(crate) const HOLE: u8 = b'd';
    pub(crate) const REPEAT: u8 = b'f';
    pub(crate) const LEAD: u8 = b'g';
    pub(crate) const OPEN: u8 = b'h';
    pub(crate) const CLOSE_SEGMENT: u8 = b'i';
    pub(crate) const CLOSE_SEGMENTS: u8 = b'j';
    pub(crate) const CLOSE_OPAQUE: u8 = b'k';
    pub(crate) const EXTRA: u8 = b'x';
}

/// The bit that says that another byte of a number follows. A number is packed six bits to a byte,
/// highest bits first, and every byte but the last has this bit set. So 5 is `[5]`, and 70, which
/// is 1 * 64 + 6, is `[MORE + 1, 6]`.
pub(crate) const MORE: usize = 64;

/// The steps of a plan that have not been read yet.
#[derive(Clone, Copy)]
pub(super) struct Steps<'p> {
    rest: &'p str,
}

impl<'p> Steps<'p> {
    #[inline]
    pub(super) fn new(plan: &'p str) -> Steps<'p> {
        Steps { rest: plan }
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    /// Whether the next step is a `Text`, a `Segment` or a `Pair`.
    #[inline]
    pub(super) fn starts_with_common_step(&self) -> bool {
        self.rest.as_bytes().first().is_some_and(u8::is_ascii_uppercase)
    }

    /// Reads the first step if it is a `Head`, which only the first step can be.
    #[inline]
    pub(super) fn head(&mut self) -> Option<(Dialect, Table)> {
        let &[code::HEAD, dialect, ref ends @ ..] = self.rest.as_bytes().first_chunk::<7>()? else {
            return None;
        };
        self.rest = self.rest.get(7..)?;
        let [scheme_end, user_end, host_start, host_end, path_start] = *ends;
        let table = Table {
            scheme_end: scheme_end.into(),
            user_end: user_end.into(),
            host_start: host_start.into(),
            host_end: host_end.into(),
            ..Table::bare(path_start.into())
        };
        Some((item(&Dialect::ALL, dialect.into()), table))
    }

    /// Reads the next step, which may be of any kind but `Head`.
    #[inline]
    pub(super) fn step(&mut self) -> Step<&'p str> {
        let mut reader = Reader::new(self.rest);
        let step = reader.step();
        self.rest = reader.rest();
        step
    }

    /// A faster [`step`](Self::step) for a common step whose three numbers have one byte each,
    /// which nearly all have. It returns that step and the steps after it, or else `None`.
    #[inline(always)]
    pub(super) fn split_short_step(self) -> Option<(Step<&'p str>, Steps<'p>)> {
        let &[name, len, place, index] = self.rest.as_bytes().first_chunk()?;
        let [len, place, index] = [usize::from(len), usize::from(place), usize::from(index)];
        if !name.is_ascii_uppercase() || len >= MORE || index >= MORE {
            return None;
        }
        let (step, rest) = self.rest.split_at_checked(4 + len)?;
        let text = step.get(4..)?;
        let step = match name {
            code::SEGMENT => Step::Segment(text, *Place::ALL.get(place)?, index),
            code::PAIR => Step::Pair(text, *Place::ALL.get(place)?, index),
            _ => Step::Text(text),
        };
        Some((step, Steps { rest }))
    }
}

// `split_short_step` does not test whether the number of a place has a second byte.
const _: () = assert!(Place::ALL.len() <= MORE);

/// Reads the bytes, numbers and texts of a plan, one after the other.
struct Reader<'p> {
    plan: &'p str,
    at: usize,
}

impl<'p> Reader<'p> {
    #[inline]
    fn new(plan: &'p str) -> Reader<'p> {
        Reader { plan, at: 0 }
    }

    #[inline]
    fn byte(&mut self) -> usize {
        self.at += 1;
        item(self.plan.as_bytes(), self.at - 1).into()
    }

    /// Reads a byte, and returns the entry of `list` with that index.
    #[inline]
    fn one_of<T: Copy>(&mut self, list: &[T]) -> T {
        item(list, self.byte())
    }

    #[inline]
    fn number(&mut self) -> usize {
        let mut number = 0;
        loop {
            let byte = self.byte();
            if byte < MORE {
                return number + byte;
            }
            number = (number + byte - MORE) * MORE;
        }
    }

    #[inline]
    fn text_of_len(&mut self, len: usize) -> &'p str {
        self.at += len;
        self.plan.get(self.at - len..self.at).unwrap_or_else(|| malformed())
    }

    /// Reads a length, and then a text of that length.
    #[inline]
    fn text(&mut self) -> &'p str {
        let len = self.number();
        self.text_of_len(len)
    }

    #[inline]
    fn rest(&self) -> &'p str {
        self.plan.get(self.at..).unwrap_or_else(|| malformed())
    }

    #[inline(always)]
    fn step(&mut self) -> Step<&'p str> {
        match self.byte() as u8 {
            name @ (code::TEXT | code::SEGMENT | code::PAIR) => {
                let len = self.number();
                let place = self.one_of(&Place::ALL);
                let index = self.number();
                let text = self.text_of_len(len);
                match name {
                    code::SEGMENT => Step::Segment(text, place, index),
                    code::PAIR => Step::Pair(text, place, index),
                    _ => Step::Text(text),
                }
            }
            code::END => Step::End(self.one_of(COMPONENTS)),
            code::HOLE => {
                Step::Hole(self.one_of(COMPONENTS), self.one_of(&Place::ALL), self.number())
            }
            code::REPEAT => Step::Repeat(self.number(), self.text()),
            code::LEAD => Step::Lead,
            code::OPEN => Step::Open,
            code::CLOSE_SEGMENT => Step::CloseSegment,
            code::CLOSE_SEGMENTS => Step::CloseSegments,
            code::CLOSE_OPAQUE => Step::CloseOpaque,
            _ => Step::Extra(self.one_of(&Rule::ALL), self.number()),
        }
    }
}

/// `list[index]`, for an index that comes from a plan.
#[inline(always)]
fn item<T: Copy>(list: &[T], index: usize) -> T {
    *list.get(index).unwrap_or_else(|| malformed())
}

/// Every place that can panic adds its file name and line to a program. So all checks of a plan
/// share this one.
#[cold]
pub(super) fn malformed() -> ! {
    panic!("malformed plan")
}

/// The components that a step can name. A plan holds the index into this list.
pub(crate) const COMPONENTS: &[Component] = {
    use Component::*;
    &[Scheme, User, Password, Userinfo, Host, Port, Path, Query, Fragment]
};

/// The string that `format_uri!` emits: the names of its holes, for errors, and then its plan.
#[derive(Clone, Copy)]
pub(crate) struct NamedPlan {
    /// The names with commas between them, such as `id,name,tab`.
    names: &'static str,
    pub(crate) steps: &'static str,
}

impl NamedPlan {
    #[inline]
    pub(crate) fn unpack(packed: &'static str) -> NamedPlan {
        let mut reader = Reader::new(packed);
        NamedPlan { names: reader.text(), steps: reader.rest() }
    }

    /// The name of the hole with this index.
    #[cold]
    pub(crate) fn name_of(self, mut hole: usize) -> &'static str {
        let mut start = 0;
        for (at, byte) in self.names.bytes().enumerate() {
            if byte == b',' {
                if hole == 0 {
                    return self.names.get(start..at).unwrap_or_default();
                }
                hole -= 1;
                start = at + 1;
            }
        }
        self.names.get(start..).unwrap_or_default()
    }
}

impl<'p> SuffixPlan<'p> {
    #[inline]
    pub(crate) fn unpack(packed: &'p str) -> SuffixPlan<'p> {
        let mut reader = Reader::new(packed);
        SuffixPlan {
            path_start: reader.one_of(&PathStart::ALL),
            has_empty_query: reader.byte() != 0,
            path: reader.text(),
            query: reader.text(),
            fragment: reader.rest(),
        }
    }
}
