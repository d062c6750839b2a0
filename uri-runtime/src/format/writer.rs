//! The state of a URI that is being written by a plan. Format strings and routes share this writer.
//!
//! A parsed URI has a [`Table`] of the offsets at which its components end. The writer fills in
//! that table while it appends the text, so the result never has to be parsed. Nothing here is
//! generic, so a program has one copy of this code however many calls it makes.
//!
//! A step that fails does not return an error. The writer remembers the first error, and the caller
//! asks for it at the end with [`Writer::outcome`]. That keeps the code of each step small.

use core::fmt::{self, Write};

use super::packed::malformed;
use super::plan::{Rule, Step};
use crate::ops::path::dot_segment::check_segment;
use crate::text::known::Filling;
use crate::text::{Component, Dialect, Error, ErrorKind, IS_SMALL, Scratch, Set, Sink, Table};

/// Supplies the code for the steps that few plans have. `()` is for a plan without such steps.
pub trait Extra {
    /// Takes the step `Extra(rule, number)`.
    fn step(&self, writer: &mut Writer<'_>, rule: Rule, number: usize, fillings: &Fillings<'_>);
}

impl Extra for () {
    fn step(&self, _: &mut Writer<'_>, rule: Rule, _: usize, _: &Fillings<'_>) {
        debug_assert!(false, "the plan needs {rule:?}");
    }
}

/// The values for the holes. A plan refers to them by index.
#[expect(missing_debug_implementations, reason = "they may be secrets")]
pub struct Fillings<'a> {
    pub(super) all: &'a [Filling<'a>],
    /// Within a `Repeat` step: the index of the list that it goes through, and the current item.
    current: Option<(usize, &'a Filling<'a>)>,
}

impl<'a> Fillings<'a> {
    #[inline]
    pub(crate) fn new(all: &'a [Filling<'a>]) -> Fillings<'a> {
        Fillings { all, current: None }
    }

    /// The same values, but with `item` in place of the list at `index`.
    #[inline]
    pub(super) fn with_item(&self, index: usize, item: &'a Filling<'a>) -> Fillings<'a> {
        Fillings { all: self.all, current: Some((index, item)) }
    }
}

#[inline(always)]
pub(super) fn value_at<'a>(values: &'a [Filling<'a>], index: usize) -> &'a Filling<'a> {
    values.get(index).unwrap_or_else(|| malformed())
}

/// A URI that is being written, and its table.
#[expect(missing_debug_implementations, reason = "it may hold secrets")]
pub struct Writer<'b> {
    pub(crate) out: Scratch<'b>,
    pub(super) table: Table,
    pub(super) dialect: Dialect,
    /// The offset that the last `Open` step marked.
    pub(super) opened: usize,
    /// Whether `CloseSegments` should accept an empty text since `opened`. This is set when the
    /// leading `/` of a value was dropped, since that may have been the whole value. For example,
    /// `format_uri!(base, "a/{:path}", "/")` ends in `a/`, and is not an error.
    pub(super) may_be_empty: bool,
    /// Which of the path, the query and the fragment is being written. It is also `Path` while the
    /// scheme and the authority are written.
    pub(super) component: Component,
    /// The delimiter that the next pair starts with. It is `None` if no delimiter is needed, as
    /// after a base that ends in `?` or `&`.
    pub(crate) next_lead: Option<u8>,
    /// The index of the value that was written last. An error names this value.
    pub(super) last_value: usize,
    /// The first error, and the index of the value that it names.
    first_error: Option<(Error, usize)>,
}

impl<'b> Writer<'b> {
    #[inline]
    pub(crate) fn new(out: Scratch<'b>) -> Writer<'b> {
        Writer {
            out,
            table: Table::bare(0),
            dialect: Dialect::Generic,
            opened: 0,
            may_be_empty: false,
            component: Component::Path,
            next_lead: Some(b'?'),
            last_value: 0,
            first_error: None,
        }
    }

    /// Takes a `Text`, a `Segment` or a `Pair`, with any kind of value.
    #[inline(never)]
    pub(super) fn take_common_step(&mut self, step: Step<&str>, values: &[Filling<'_>]) {
        match step {
            Step::Text(text) => self.out.push_str(text),
            Step::Segment(text, place, index) => {
                self.last_value = index;
                self.out.push_str(text);
                let start = self.out.len();
                let set = place.set(Component::Path, self.dialect);
                self.encode(Component::Path, &set, value_at(values, index));
                self.check(check_segment(self.out.bytes_from(start)));
            }
            Step::Pair(key, place, index) => {
                self.last_value = index;
                value_at(values, index).items_while(|item| {
                    self.lead();
                    self.out.push_str(key);
                    self.encode(self.component, &place.set(self.component, self.dialect), item);
                    !self.out.is_too_long()
                });
            }
            _ => debug_assert!(false, "`follow.rs` takes the other steps"),
        }
    }

    /// Returns the value with this index. Until the next call, any error names that value.
    #[inline]
    pub(crate) fn take_value<'a>(
        &mut self,
        fillings: &Fillings<'a>,
        index: usize,
    ) -> &'a Filling<'a> {
        self.last_value = index;
        match fillings.current {
            Some((repeated, item)) if repeated == index => item,
            _ => value_at(fillings.all, index),
        }
    }

    /// Records that the path ends here, unless it has ended already.
    #[inline]
    pub(super) fn end_path(&mut self) {
        if self.component == Component::Path {
            if !self.table.has_authority() {
                self.guard_path();
            }
            self.table.path_end = self.out.len() as u32;
            self.component = Component::Query;
        }
    }

    /// Keeps a path without an authority from being misread. For example, `a:b` would have the
    /// scheme `a`, so it becomes `./a:b`.
    #[inline(never)]
    fn guard_path(&mut self) {
        let start = self.table.path_start as usize;
        let guard = self.table.context().guard(self.out.bytes_from(start));
        if !guard.is_empty() {
            self.out.insert_str(start, guard);
        }
    }

    /// Records that the path and the query end here, unless they have ended already.
    #[inline]
    pub(super) fn end_query(&mut self) {
        self.end_path();
        if self.component == Component::Query {
            self.table.query_end = self.out.len() as u32;
            self.component = Component::Fragment;
        }
    }

    /// Starts the query or the fragment. `lead` is the delimiter to write before its first pair,
    /// `?` or `#`. This is for routes, which work out the table themselves.
    #[inline]
    pub(crate) fn start_pairs(&mut self, component: Component, lead: u8) {
        self.component = component;
        self.next_lead = Some(lead);
    }

    /// Appends the delimiter before a pair.
    #[inline]
    pub(super) fn lead(&mut self) {
        self.end_path();
        if let Some(lead) = self.next_lead {
            self.out.push_ascii(lead);
        }
        self.next_lead = Some(b'&');
    }

    /// Appends an item, with an escape for each byte that is not in `set`.
    #[inline]
    pub(crate) fn encode(&mut self, component: Component, set: &Set, item: &Filling<'_>) {
        match *item {
            _ if IS_SMALL => self.encode_shown(component, set, item),
            Filling::Text(text) => self.out.push_encoded(text, set),
            Filling::Number(number) => self.out.push_number(number),
            _ => self.encode_shown(component, set, item),
        }
    }

    #[inline(never)]
    fn encode_shown(&mut self, component: Component, set: &Set, item: &Filling<'_>) {
        let outcome = item.show(&mut Encoding { out: &mut self.out, set });
        self.check_format(component, outcome);
    }

    /// Reports that a `Display` implementation has failed, if it has.
    pub(super) fn check_format(&mut self, component: Component, outcome: fmt::Result) {
        self.check(outcome.map_err(|_| Error::new(ErrorKind::Format).within(component)));
    }

    /// Remembers the error of `outcome`, if it is the first.
    #[inline]
    pub(crate) fn check(&mut self, outcome: Result<(), Error>) {
        // Once the text has overflowed its buffer, a check sees an empty text, and its error would
        // be wrong. The caller reports the overflow instead.
        if let Err(error) = outcome
            && self.first_error.is_none()
            && !self.out.has_overflowed()
        {
            self.first_error = Some((error, self.last_value));
        }
    }

    /// Returns the first error so far. `name_of` gives the name of the value with a given index.
    #[inline]
    pub(crate) fn outcome(&self, name_of: impl FnOnce(usize) -> &'static str) -> Result<(), Error> {
        match &self.first_error {
            Some((error, index)) => Err(error.of_value(name_of(*index))),
            None => Ok(()),
        }
    }

    /// Ends the components that are still open, and returns the table of the whole text.
    #[inline]
    pub(crate) fn finish(&mut self) -> Table {
        self.end_path();
        // The last offset is not stored in `self.table` first. Copying a table just after a store
        // to one of its fields would stall the processor.
        let query_end = match self.component {
            Component::Query => self.out.len() as u32,
            _ => self.table.query_end,
        };
        Table { query_end, ..self.table }
    }
}

/// Encodes whatever is formatted into it. It fails once the text is too long, which stops a
/// `Display` implementation that would never end.
pub(super) struct Encoding<'a, 'b> {
    pub(super) out: &'a mut Scratch<'b>,
    pub(super) set: &'a Set,
}

impl Write for Encoding<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.out.push_encoded(text, self.set);
        if self.out.is_too_long() { Err(fmt::Error) } else { Ok(()) }
    }
}
