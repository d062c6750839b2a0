//! The steps of a plan for a variable of a pattern, such as those of `{name}{.format}` or `{host}`.

use alloc::vec::Vec;
use core::cell::RefCell;

use super::table::{Entry, Head, Role, RouteTable, Source, Use};
use super::unpack::Unpacked;
use crate::format::authority::Authority;
use crate::format::plan::{Place, Rule};
use crate::format::writer::{Extra, Fillings, Writer};
use crate::ops::host::guard::{self, Placed};
use crate::ops::path::dot_segment::check_segments;
use crate::parse::host::dns;
use crate::templates::expand::prefix;
use crate::templates::safety::check_segment_of;
use crate::templates::syntax::{Element, Operator};
use crate::text::known::Filling;
use crate::text::{Component, Dialect, Error, ErrorKind, Sink};
use crate::value::UriRef;

/// Writes the variables of one plan, and checks them once the text around them is there too.
pub(super) struct Variables {
    table: &'static RouteTable,
    entry: &'static Entry,
    state: RefCell<State>,
}

#[derive(Default)]
struct State {
    /// Where each item of the head and the path stands, and each absent variable.
    placed: Vec<Placed>,
    /// The index of the field for each of those.
    fields: Vec<usize>,
    /// The expression has written an item, so the next item follows a separator.
    has_begun: bool,
    /// A pair that has no item so far.
    empty_pair: Option<EmptyPair>,
}

/// What is needed to take a pair back.
struct EmptyPair {
    start: usize,
    lead: Option<u8>,
}

impl Variables {
    #[inline]
    pub(super) fn new(route: &Unpacked<'_>) -> Variables {
        Variables { table: route.routes.table, entry: route.entry, state: RefCell::default() }
    }

    /// Refuses the head and the path of an outermost route if a value has made them invalid, has
    /// changed or spoiled the host, or has made a dot segment.
    #[inline]
    pub(super) fn check_start_of_link(&self, text: &str) -> Result<(), Error> {
        if self.state.borrow().placed.is_empty() { Ok(()) } else { self.check_head_and_path(text) }
    }

    fn check_head_and_path(&self, text: &str) -> Result<(), Error> {
        let link = UriRef::parse(text).map_err(|error| {
            let holds_fault = |value: &Placed| value.range.contains(&error.offset());
            self.blame(error.without_offset(), holds_fault)
        })?;
        let host = link.raw.range(Component::Host).unwrap_or_default();
        let placed = &self.state.borrow().placed;
        let touches_host = |value: &Placed| value.range.start <= host.end;
        guard::check(text, placed).map_err(|error| self.blame(error, touches_host))?;
        self.check_path(text, link.raw.table.path_start as usize)?;

        let is_in_host =
            |value: &Placed| value.range.start.max(host.start) < value.range.end.min(host.end);
        let name = &text[host.clone()];
        let must_be_name = self.entry.head != Head::TextHost && !name.starts_with('[');
        if must_be_name && placed.iter().any(is_in_host) {
            dns::check_ascii(name).map_err(|error| self.blame(error, is_in_host))?;
        }
        Ok(())
    }

    /// Refuses the path from `start` on if a value has made a dot segment in it.
    pub(super) fn check_path(&self, text: &str, start: usize) -> Result<(), Error> {
        let state = self.state.borrow();
        for (value, &field) in state.placed.iter().zip(&state.fields) {
            check_segment_of(value, text, start..text.len())
                .map_err(|error| error.of_value(self.table.field_name(self.entry, field)))?;
        }
        Ok(())
    }

    /// Names the field of the last value that `is_suspect`.
    fn blame(&self, error: Error, is_suspect: impl Fn(&Placed) -> bool) -> Error {
        let state = self.state.borrow();
        match state.placed.iter().rposition(is_suspect) {
            Some(index) => error.of_value(self.table.field_name(self.entry, state.fields[index])),
            None => error,
        }
    }

    /// Expands a variable as RFC 6570 3.2.1 does, but a field is plain text even for `{+x}`.
    fn write_variable(&self, writer: &mut Writer<'_>, used: &Use, values: &Fillings<'_>) {
        let Source::InPattern(index, role) = used.source else { return };
        let element = &self.table.elements()[index as usize];
        let field = used.field as usize;
        let is_reserved = element.is_reserved();
        let state = &mut *self.state.borrow_mut();
        let placed_before = state.placed.len();
        if element.is_first {
            state.has_begun = false;
        }

        writer.take_value(values, field).items(|item| {
            let start = writer.out.len();
            let lead = if state.has_begun { Some(element.separator()) } else { element.opener() };
            if let Some(lead) = lead {
                writer.out.push_ascii(lead);
            }
            if element.is_named() {
                writer.out.push_str(self.table.text(used.key));
                writer.out.push_str("=");
            }
            self.write_item(writer, used, role, element, item);
            state.placed.push(Placed { range: start..writer.out.len(), lead, is_reserved });
            state.has_begun = true;
        });

        let is_absent = state.placed.len() == placed_before;
        if is_absent {
            let end = writer.out.len();
            state.placed.push(Placed { range: end..end, lead: element.lead(), is_reserved });
        } else {
            state.empty_pair = None;
            // `{#x}` has written the `#`, so the pairs of the fragment must not write another.
            if element.operator == Operator::Fragment {
                writer.next_lead = Some(b'&');
            }
        }
        state.fields.resize(state.placed.len(), field);
    }

    fn write_item(
        &self,
        writer: &mut Writer<'_>,
        used: &Use,
        role: Role,
        element: &Element,
        item: &Filling<'_>,
    ) {
        let rule = match role {
            Role::Text => return write_text(writer, used, element, item),
            Role::Label => Rule::Label,
            Role::Host => Rule::Host,
            // No string can be read back from a host with a port.
            Role::Server if matches!(item, Filling::Text(_)) => Rule::Host,
            Role::Server => Rule::Server,
            Role::Port => Rule::Port,
        };
        let start = writer.out.len();
        let outcome = Authority::OF_ROUTES.write(writer, rule, item);
        // In an application's own scheme, what is no host name is escaped instead of refused.
        if outcome.is_err() && self.entry.head == Head::TextHost && role != Role::Port {
            writer.out.truncate(start);
            // The element of a server is reserved only so that it can take a port.
            let operator = if role == Role::Server { Operator::Simple } else { element.operator };
            return write_text(writer, used, &Element { operator, ..*element }, item);
        }
        writer.check(outcome);
    }
}

impl Extra for Variables {
    fn step(&self, writer: &mut Writer<'_>, rule: Rule, number: usize, values: &Fillings<'_>) {
        match rule {
            Rule::OpenPair => {
                let pair = EmptyPair { start: writer.out.len(), lead: writer.next_lead };
                self.state.borrow_mut().empty_pair = Some(pair);
            }
            Rule::ClosePair => {
                if let Some(pair) = self.state.borrow_mut().empty_pair.take() {
                    writer.out.truncate(pair.start);
                    writer.next_lead = pair.lead;
                }
            }
            // The fragment has no text so far, so its first pair follows the `#`.
            Rule::FragmentQuery if writer.next_lead == Some(b'#') => {}
            Rule::FragmentQuery => writer.next_lead = Some(b'?'),
            _ => self.write_variable(writer, &self.table.uses[number], values),
        }
    }
}

/// Writes one item as escaped text, and checks it.
fn write_text(writer: &mut Writer<'_>, used: &Use, element: &Element, item: &Filling<'_>) {
    let start = writer.out.len();
    let place = if element.is_reserved() { Place::Reserved } else { Place::BesideText };
    writer.encode(Component::Path, &place.set(Component::Path, Dialect::Generic), item);
    if element.prefix > 0 {
        let len = prefix(writer.out.text_from(start), element.prefix, true).len();
        writer.out.truncate(start + len);
    }
    let must_have_text =
        element.operator == Operator::Segment || (used.is_required && !used.has_key);
    if writer.out.is_too_long() {
        return;
    }
    let outcome = match (writer.out.bytes_from(start), element.operator) {
        // `;` writes an empty value as the name alone.
        ([], Operator::Parameter) => return writer.out.truncate(start - "=".len()),
        ([], _) if must_have_text => {
            Err(Error::new(ErrorKind::EmptySegment).within(Component::Path))
        }
        ([], _) => Ok(()),
        (b"/", Operator::Reserved) if used.is_glued => Ok(()),
        ([b'/', rest @ ..], Operator::Reserved) if used.is_glued => check_segments(rest),
        (text, Operator::Reserved) => check_segments(text),
        _ => Ok(()),
    };
    writer.check(outcome);
}
