//! The one writer of format strings and routes. It follows a plan, and fills in the table on the
//! way.
//!
//! Nothing here is generic, so a program has one copy however many calls it makes. The first error
//! is kept, and comes out at the end.

use core::fmt::{self, Write};

use super::plan::{Place, Rule, Step, Steps};
use crate::ops::path::dot_segment::{check_segment, check_segments};
use crate::text::known::Filling;
use crate::text::{Component, Dialect, Error, ErrorKind, IS_SMALL, Scratch, Set, Sink, Table};

/// The code of the steps that few plans have. `()` has none.
pub trait Extra {
    /// Takes the step `Extra(rule, number)`.
    fn step(&self, writer: &mut Writer<'_>, rule: Rule, number: usize, fillings: &Fillings<'_>);
}

impl Extra for () {
    fn step(&self, _: &mut Writer<'_>, rule: Rule, _: usize, _: &Fillings<'_>) {
        debug_assert!(false, "the plan needs {rule:?}");
    }
}

/// The values that a plan refers to by their index.
#[expect(missing_debug_implementations, reason = "they may be secrets")]
pub struct Fillings<'a> {
    all: &'a [Filling<'a>],
    /// The value that a `Repeat` step goes through, and the item whose turn it is.
    current: Option<(usize, &'a Filling<'a>)>,
}

impl<'a> Fillings<'a> {
    #[inline]
    pub(crate) fn new(all: &'a [Filling<'a>]) -> Fillings<'a> {
        Fillings { all, current: None }
    }
}

/// A URI that is being written, and its table.
#[expect(missing_debug_implementations, reason = "it may hold secrets")]
pub struct Writer<'b> {
    pub(crate) out: Scratch<'b>,
    pub(super) table: Table,
    pub(super) dialect: Dialect,
    /// Where the last `Open` step was.
    pub(super) opened: usize,
    /// The segment that starts there may be empty, since its value was a lone `/`.
    pub(super) may_be_empty: bool,
    /// The path, the query or the fragment: the first of those that has not ended.
    component: Component,
    /// What the next `Lead` step writes. Each after it writes `&`.
    pub(crate) next_lead: Option<u8>,
    /// The index of the value that was written last.
    last_value: usize,
    /// The first error, and the value that was written last before it.
    fault: Option<(Error, usize)>,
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
            fault: None,
        }
    }

    pub(crate) fn follow(&mut self, plan: &str, fillings: &Fillings<'_>, extra: &dyn Extra) {
        let mut steps = Steps::new(plan);
        if let Some((dialect, table)) = steps.head() {
            self.dialect = dialect;
            self.table = table;
        }
        while !steps.is_empty() {
            match steps.usual() {
                Some(Step::Segment(text, place, index)) => {
                    self.out.push_str(text);
                    self.last_value = index;
                    self.segment(place, &fillings.all[index]);
                }
                Some(Step::Pair(key, place, index)) => {
                    self.last_value = index;
                    match &fillings.all[index] {
                        Filling::List(list) => {
                            list.items_while(&mut |item| self.pair(key, place, item))
                        }
                        Filling::Nothing => {}
                        item => _ = self.pair(key, place, item),
                    }
                }
                Some(Step::Text(text)) => self.out.push_str(text),
                _ => steps = self.take_other(steps, fillings, extra),
            }
        }
    }

    #[inline(always)]
    fn segment(&mut self, place: Place, item: &Filling<'_>) {
        let start = self.out.len();
        self.encode(Component::Path, &place.set(Component::Path, self.dialect), item);
        // A number is never empty, and is no dot.
        if !matches!(item, Filling::Number(_)) {
            self.check(check_segment(self.out.bytes_from(start)));
        }
    }

    /// Returns whether there is room for a further item.
    #[inline(always)]
    fn pair(&mut self, key: &str, place: Place, item: &Filling<'_>) -> bool {
        self.lead();
        self.out.push_str(key);
        self.encode(self.component, &place.set(self.component, self.dialect), item);
        !self.out.is_too_long()
    }

    /// Takes a step that is not one of the usual three. `steps` is passed by value, so that
    /// `follow` can keep it in registers.
    #[inline(never)]
    fn take_other<'p>(
        &mut self,
        mut steps: Steps<'p>,
        fillings: &Fillings<'_>,
        extra: &dyn Extra,
    ) -> Steps<'p> {
        match steps.other() {
            Step::End(Component::Query) => self.end_query(),
            Step::End(component) => self.table.end_at(component, self.out.len()),
            Step::Hole(component, place, index) => {
                let filling = self.take_value(fillings, index);
                self.encode(component, &place.set(component, self.dialect), filling);
            }
            Step::Repeat(index, plan) => fillings.all[index].items_while(|item| {
                let with_item = Fillings { all: fillings.all, current: Some((index, item)) };
                self.follow(plan, &with_item, extra);
                !self.out.is_too_long()
            }),
            Step::Lead => self.lead(),
            Step::Open => {
                self.opened = self.out.len();
                self.may_be_empty = false;
            }
            Step::CloseSegment => self.check(check_segment(self.out.bytes_from(self.opened))),
            Step::CloseSegments if self.may_be_empty && self.opened == self.out.len() => {}
            Step::CloseSegments => self.check(check_segments(self.out.bytes_from(self.opened))),
            Step::CloseOpaque => self.escape_root(),
            Step::Extra(rule, number) => extra.step(self, rule, number, fillings),
            _ => debug_assert!(false, "`follow` takes the usual steps"),
        }
        steps
    }

    /// A slash at the start of an opaque part would make it a path, or even a host.
    fn escape_root(&mut self) {
        let start = self.table.path_start as usize;
        if self.out.bytes_from(start).starts_with(b"/") {
            self.out.remove_ascii(start);
            self.out.insert_str(start, "%2F");
        }
    }

    /// The value with this index, which is to blame for any error until the next is taken.
    #[inline]
    pub(crate) fn take_value<'a>(
        &mut self,
        fillings: &Fillings<'a>,
        index: usize,
    ) -> &'a Filling<'a> {
        self.last_value = index;
        match fillings.current {
            Some((repeated, item)) if repeated == index => item,
            _ => &fillings.all[index],
        }
    }

    /// Ends the path here, unless it has ended.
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

    fn guard_path(&mut self) {
        let start = self.table.path_start as usize;
        let guard = self.table.context().guard(self.out.bytes_from(start));
        if !guard.is_empty() {
            self.out.insert_str(start, guard);
        }
    }

    /// Ends the path and the query here, unless they have ended.
    #[inline]
    pub(super) fn end_query(&mut self) {
        self.end_path();
        if self.component == Component::Query {
            self.table.query_end = self.out.len() as u32;
            self.component = Component::Fragment;
        }
    }

    /// Starts the query or the fragment, for a caller that keeps the table itself.
    #[inline]
    pub(crate) fn start_pairs(&mut self, component: Component, lead: u8) {
        self.component = component;
        self.next_lead = Some(lead);
    }

    #[inline(always)]
    pub(super) fn lead(&mut self) {
        self.end_path();
        if let Some(lead) = self.next_lead {
            self.out.push_ascii(lead);
        }
        self.next_lead = Some(b'&');
    }

    /// Appends an item, with an escape for each byte that `set` does not hold.
    #[inline(always)]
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

    #[inline]
    pub(crate) fn check(&mut self, outcome: Result<(), Error>) {
        // After an overflow, the checks see no text.
        if let Err(error) = outcome
            && self.fault.is_none()
            && !self.out.has_overflowed()
        {
            self.fault = Some((error, self.last_value));
        }
    }

    /// The first error so far, with the name that `name_of` gives for the index of its value.
    #[inline]
    pub(crate) fn outcome(&self, name_of: impl FnOnce(usize) -> &'static str) -> Result<(), Error> {
        match &self.fault {
            Some((error, index)) => Err(error.of_value(name_of(*index))),
            None => Ok(()),
        }
    }

    /// Ends what is still open, and gives the table of the whole text.
    #[inline]
    pub(crate) fn finish(&mut self) -> Table {
        self.end_path();
        // A table that is read just after its last offset was stored would stall the processor.
        let query_end = match self.component {
            Component::Query => self.out.len() as u32,
            _ => self.table.query_end,
        };
        Table { query_end, ..self.table }
    }
}

/// Encodes whatever is formatted into it. It fails once the text is too long, which stops a value
/// that would go on and on.
pub(super) struct Encoding<'a, 'b> {
    pub(super) out: &'a mut Scratch<'b>,
    pub(super) set: &'a Set,
}

impl Write for Encoding<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.out.push_long_encoded(text, self.set);
        if self.out.is_too_long() { Err(fmt::Error) } else { Ok(()) }
    }
}
