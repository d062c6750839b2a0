//! The one writer of format strings and routes. It follows a plan, and fills in the table on the
//! way.
//!
//! Nothing here is generic, so a program has one copy however many calls it makes. The first error
//! is kept, and comes out at the end.

use core::fmt::{self, Display, Write};

use super::plan::{Place, Rule, Step, Steps};
use crate::ops::path::dot_segment::{check_segment, check_segments};
use crate::text::known::{Known, digits};
use crate::text::percent::Escaping;
use crate::text::{Component, Dialect, Error, ErrorKind, IS_SMALL, Scratch, Set, Sink, Table};

/// What fills a hole. The code that makes one exists once for each type, and not for each call.
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "it may be a secret")]
pub enum Value<'a> {
    /// A string.
    Text(&'a str),
    /// A whole number that is not negative.
    Number(u64),
    /// Any other one text.
    Shown(&'a dyn Display),
    /// Any number of those, for a `Repeat` or a `Pair`.
    List(&'a dyn List),
    /// A list without items.
    Nothing,
}

/// The items of a value.
pub trait List {
    /// Gives each item to `take`. It is called once.
    fn items(&self, take: &mut dyn FnMut(&Value<'_>));
}

impl<'a> Value<'a> {
    #[inline]
    pub(crate) fn of<T: Display>(value: &'a T) -> Value<'a> {
        match Known::of(value) {
            Known::Text(text) => Value::Text(text),
            Known::Number(number) => Value::Number(number),
            Known::Other => Value::Shown(value),
        }
    }

    /// Gives `take` each item of a list, or else this value.
    #[inline]
    pub(crate) fn items(&self, mut take: impl FnMut(&Value<'_>)) {
        match self {
            Value::List(list) => list.items(&mut take),
            Value::Nothing => {}
            item => take(item),
        }
    }

    /// Writes the text of an item.
    pub(crate) fn show(&self, out: &mut dyn Write) -> fmt::Result {
        match *self {
            Value::Text(text) => out.write_str(text),
            Value::Number(number) => out.write_str(digits(number, &mut [0; 20])),
            Value::Shown(shown) => write!(out, "{shown}"),
            Value::List(_) | Value::Nothing => Err(fmt::Error),
        }
    }
}

/// The code of the steps that few plans have. `()` has none.
pub trait Extra {
    /// Takes the step `Extra(rule, number)`.
    fn step(&self, writer: &mut Writer<'_>, rule: Rule, number: usize, values: &Values<'_>);
}

impl Extra for () {
    fn step(&self, _: &mut Writer<'_>, rule: Rule, _: usize, _: &Values<'_>) {
        debug_assert!(false, "the plan needs {rule:?}");
    }
}

/// The values that a plan refers to by their index.
#[expect(missing_debug_implementations, reason = "they may be secrets")]
pub struct Values<'a> {
    all: &'a [Value<'a>],
    /// The value that a `Repeat` step goes through, and the item whose turn it is.
    current: Option<(usize, &'a Value<'a>)>,
}

impl<'a> Values<'a> {
    #[inline]
    pub(crate) fn new(all: &'a [Value<'a>]) -> Values<'a> {
        Values { all, current: None }
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &'a Value<'a> {
        match self.current {
            Some((repeated, item)) if repeated == index => item,
            _ => &self.all[index],
        }
    }
}

/// A URI that is being written, and its table.
#[expect(missing_debug_implementations, reason = "it may hold secrets")]
pub struct Writer<'b> {
    pub(crate) out: Scratch<'b>,
    pub(crate) table: Table,
    pub(super) dialect: Dialect,
    /// Where the last `Open` step was.
    pub(crate) opened: usize,
    /// The segment that starts there may be empty, since its value was a lone `/`.
    pub(super) may_be_empty: bool,
    /// The base has a query or a fragment. Skipping their steps otherwise saves a tenth of a call.
    pub(super) has_base_tail: bool,
    /// The path, the query or the fragment: the first of those that has not ended.
    pub(crate) component: Component,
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
        let (table, dialect, component) = (Table::bare(0), Dialect::Generic, Component::Path);
        Writer {
            out,
            table,
            dialect,
            opened: 0,
            may_be_empty: false,
            has_base_tail: false,
            component,
            next_lead: Some(b'?'),
            last_value: 0,
            fault: None,
        }
    }

    pub(crate) fn follow(&mut self, plan: &str, values: &Values<'_>, extra: &dyn Extra) {
        let mut steps = Steps::new(plan);
        if let Some(head) = steps.head() {
            (self.dialect, self.table) = head;
        }
        loop {
            match steps.usual() {
                Some(Step::Segment(text, place, index)) => {
                    self.out.push_str(text);
                    let value = self.take_value(values, index);
                    let (start, set) = (self.out.len(), place.set(Component::Path, self.dialect));
                    self.encode(Component::Path, &set, value);
                    self.check(check_segment(self.out.bytes_from(start)));
                }
                Some(Step::Pair(key, place, index)) => match self.take_value(values, index) {
                    Value::List(list) => list.items(&mut |item| self.pair(key, place, item)),
                    Value::Nothing => {}
                    item => self.pair(key, place, item),
                },
                Some(Step::Text(text)) => self.out.push_str(text),
                Some(Step::Extra(Rule::BaseQuery | Rule::BaseFragment, 0))
                    if !self.has_base_tail => {}
                Some(Step::Extra(rule, number)) => extra.step(self, rule, number, values),
                _ if steps.is_empty() => return,
                _ => steps = self.take_other(steps, values, extra),
            }
        }
    }

    #[inline(always)]
    fn pair(&mut self, key: &str, place: Place, item: &Value<'_>) {
        self.lead();
        self.out.push_str(key);
        self.encode(self.component, &place.set(self.component, self.dialect), item);
    }

    #[inline(never)]
    fn take_other<'p>(
        &mut self,
        mut steps: Steps<'p>,
        values: &Values<'_>,
        extra: &dyn Extra,
    ) -> Steps<'p> {
        match steps.other() {
            Step::End(Component::Query) => self.end_query(),
            Step::End(component) => self.table.end_at(component, self.out.len()),
            Step::Hole(component, place, index) => {
                let value = self.take_value(values, index);
                self.encode(component, &place.set(component, self.dialect), value);
            }
            Step::Repeat(index, plan) => values.all[index].items(|item| {
                self.follow(plan, &Values { all: values.all, current: Some((index, item)) }, extra);
            }),
            Step::Lead => self.lead(),
            Step::Open => (self.opened, self.may_be_empty) = (self.out.len(), false),
            Step::CloseSegment => self.check(check_segment(self.out.bytes_from(self.opened))),
            Step::CloseSegments if self.may_be_empty && self.opened == self.out.len() => {}
            Step::CloseSegments => self.check(check_segments(self.out.bytes_from(self.opened))),
            _ => debug_assert!(false, "`follow` takes the usual steps"),
        }
        steps
    }

    /// Ends the path here, unless it has ended.
    #[inline]
    pub(super) fn end_path(&mut self) {
        if self.component == Component::Path {
            if !self.table.has_authority() {
                self.guard_path();
            }
            (self.component, self.table.path_end) = (Component::Query, self.out.len() as u32);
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
    pub(crate) fn end_query(&mut self) {
        self.end_path();
        if self.component == Component::Query {
            (self.component, self.table.query_end) = (Component::Fragment, self.out.len() as u32);
        }
    }

    /// The table of the whole text, or the first error.
    #[inline]
    pub(crate) fn finish(&mut self) -> Result<Table, Error> {
        self.end_path();
        let query_end = if self.component == Component::Query {
            self.out.len() as u32
        } else {
            self.table.query_end
        };
        match &self.fault {
            Some((error, _)) => Err(*error),
            None => Ok(Table { query_end, ..self.table }),
        }
    }

    #[inline(always)]
    pub(super) fn lead(&mut self) {
        self.end_path();
        if let Some(lead) = self.next_lead {
            self.out.push_ascii(lead);
        }
        self.next_lead = Some(b'&');
    }

    /// Starts the query or the fragment, for a caller that keeps the table itself.
    #[inline]
    pub(crate) fn start_pairs(&mut self, component: Component, lead: u8) {
        self.component = component;
        self.next_lead = Some(lead);
    }

    /// The value with this index, which is to blame for any error until the next is taken.
    #[inline]
    pub(crate) fn take_value<'a>(&mut self, values: &Values<'a>, index: usize) -> &'a Value<'a> {
        self.last_value = index;
        values.get(index)
    }

    /// The first error so far, with the name that `name_of` gives for the index of its value.
    #[inline]
    pub(crate) fn outcome(&self, name_of: impl FnOnce(usize) -> &'static str) -> Result<(), Error> {
        match &self.fault {
            Some((error, index)) => Err(error.of_value(name_of(*index))),
            None => Ok(()),
        }
    }

    /// Appends an item, with an escape for each byte that `set` does not hold.
    #[inline(always)]
    pub(crate) fn encode(&mut self, component: Component, set: &Set, item: &Value<'_>) {
        match *item {
            _ if IS_SMALL => self.encode_shown(component, set, item),
            Value::Text(text) => self.out.push_encoded(text, set),
            Value::Number(number) => self.out.push_number(number),
            _ => self.encode_shown(component, set, item),
        }
    }

    #[inline(never)]
    fn encode_shown(&mut self, component: Component, set: &Set, item: &Value<'_>) {
        let outcome = item.show(&mut Escaping(&mut self.out, set));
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
}
