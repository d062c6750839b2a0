//! Writes the variables of a route's patterns, such as those in `{name}{.format}` or
//! `https://{host}`.
//!
//! The writer that routes share with `format_uri!` handles the usual cases by itself: a variable
//! that is a whole query value, and a path in which every variable is a whole segment, such as
//! `/users/{id}`. For any other variable, the plan has a step that calls into this module.
//!
//! Such variables also need a check after they are written, because a value can be harmless by
//! itself and still combine badly with its neighbors. In `/{a}{b}`, two values of `.` make the
//! segment `..`. So this module remembers where each value was written, and checks the finished
//! host and path.

use alloc::vec::Vec;
use core::cell::RefCell;

use super::table::{Entry, FieldBinding, Head, Role, RouteTable, Source};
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

/// Writes the variables of one plan, and checks them once the text around them has been written.
pub(super) struct Variables {
    table: &'static RouteTable,
    entry: &'static Entry,
    state: RefCell<State>,
}

#[derive(Default)]
struct State {
    /// Where each value was written. An absent variable is recorded too, with an empty range.
    placed: Vec<Placed>,
    /// The index of the field that each element of `placed` came from.
    fields: Vec<usize>,
    /// Whether the current expression has written an item. In `{a,b}`, this decides whether `b`
    /// needs a comma before it.
    has_begun: bool,
    /// The pair that is being written, as long as none of its variables has had a value.
    empty_pair: Option<EmptyPair>,
}

/// What is needed to remove a pair again. `?at={x},{y}` is left out entirely if both variables are
/// absent, but that is only known after `?at=` has been written.
///
/// `start` is the offset of the pair, and `lead` is the delimiter that it began with, such as `?`
/// or `&`. If the pair is removed, the next pair takes over that delimiter, so that the query
/// starts with `?page=2` and not with `&page=2`.
struct EmptyPair {
    start: usize,
    lead: Option<u8>,
}

impl Variables {
    #[inline]
    pub(super) fn new(route: &Unpacked<'_>) -> Variables {
        Variables { table: route.routes.table, entry: route.entry, state: RefCell::default() }
    }

    /// Checks `text`, which is the scheme, the authority and the path of the outermost route.
    ///
    /// Fails if a value has made the text invalid, has made the host an invalid name, or has
    /// created a dot segment. It also fails if a value has changed a part of the host that the
    /// template writes literally. In `https://example.com{x}`, the value `pany` would turn the host
    /// into `example.company` (see `ops/host/guard.rs`).
    #[inline]
    pub(super) fn check_start_of_link(&self, text: &str) -> Result<(), Error> {
        if self.state.borrow().placed.is_empty() { Ok(()) } else { self.check_head_and_path(text) }
    }

    fn check_head_and_path(&self, text: &str) -> Result<(), Error> {
        let link = UriRef::parse(text).map_err(|error| {
            let contains_error = |value: &Placed| value.range.contains(&error.offset());
            self.name_field(error.without_offset(), contains_error)
        })?;
        let host = link.raw.range(Component::Host).unwrap_or_default();
        let placed = &self.state.borrow().placed;
        let touches_host = |value: &Placed| value.range.start <= host.end;
        guard::check(text, placed).map_err(|error| self.name_field(error, touches_host))?;
        self.check_path(text, link.raw.table.path_start as usize)?;

        // A host that a value has contributed to must be a valid DNS name, unless it is an IP
        // literal or belongs to an application's own scheme.
        let is_in_host =
            |value: &Placed| value.range.start.max(host.start) < value.range.end.min(host.end);
        let name = &text[host.clone()];
        let must_be_name = self.entry.head != Head::TextHost && !name.starts_with('[');
        if must_be_name && placed.iter().any(is_in_host) {
            dns::check_ascii(name).map_err(|error| self.name_field(error, is_in_host))?;
        }
        Ok(())
    }

    /// Fails if a value has created a dot segment in the path, which is `text[start..]`.
    pub(super) fn check_path(&self, text: &str, start: usize) -> Result<(), Error> {
        let state = self.state.borrow();
        for (value, &field) in state.placed.iter().zip(&state.fields) {
            check_segment_of(value, text, start..text.len())
                .map_err(|error| error.of_value(self.table.field_name(self.entry, field)))?;
        }
        Ok(())
    }

    /// Adds the name of a field to `error`. It is the field of the last value for which
    /// `is_suspect` is true.
    fn name_field(&self, error: Error, is_suspect: impl Fn(&Placed) -> bool) -> Error {
        let state = self.state.borrow();
        match state.placed.iter().rposition(is_suspect) {
            Some(index) => error.of_value(self.table.field_name(self.entry, state.fields[index])),
            None => error,
        }
    }

    /// Expands a variable as RFC 6570 3.2.1 describes, with one difference. A field is always plain
    /// text, so even `{+x}` escapes a `%`.
    fn write_variable(
        &self,
        writer: &mut Writer<'_>,
        binding: &FieldBinding,
        values: &Fillings<'_>,
    ) {
        let Source::InPattern(index, role) = binding.source else { return };
        let element = &self.table.elements()[index as usize];
        let field = binding.field as usize;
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
                writer.out.push_str(self.table.text(binding.key));
                writer.out.push_str("=");
            }
            self.write_item(writer, binding, role, element, item);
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

    /// Writes one item of a variable, in the way that its `role` requires.
    fn write_item(
        &self,
        writer: &mut Writer<'_>,
        binding: &FieldBinding,
        role: Role,
        element: &Element,
        item: &Filling<'_>,
    ) {
        let rule = match role {
            Role::Text => return write_text(writer, binding, element, item),
            Role::Label => Rule::Label,
            Role::Host => Rule::Host,
            // With `//{host}/`, the link `//127.0.0.1:80/` only parses if the field is a socket
            // address (see `texts.rs`). So a string may hold a host, but not a port as well.
            Role::Server if matches!(item, Filling::Text(_)) => Rule::Host,
            Role::Server => Rule::Server,
            Role::Port => Rule::Port,
        };
        let start = writer.out.len();
        let outcome = Authority::OF_ROUTES.write(writer, rule, item);
        // In an application's own scheme, a value that is not a host name is escaped instead of
        // rejected.
        if outcome.is_err() && self.entry.head == Head::TextHost && role != Role::Port {
            writer.out.truncate(start);
            // The table stores the `{x}` of `shop://{x}` as `{+x}`, but only so that it can match a
            // `:` and a port when a link is parsed. It must still be written as `{x}`, which
            // escapes delimiters such as `/` and `:`.
            let operator = if role == Role::Server { Operator::Simple } else { element.operator };
            return write_text(writer, binding, &Element { operator, ..*element }, item);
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
            // If nothing has been written to the fragment yet, its first pair directly follows the
            // `#`. Otherwise a `?` comes before it.
            Rule::FragmentQuery if writer.next_lead == Some(b'#') => {}
            Rule::FragmentQuery => writer.next_lead = Some(b'?'),
            _ => self.write_variable(writer, &self.table.bindings[number], values),
        }
    }
}

/// Writes one item with percent-encoding. Fails if it is empty where text is required.
///
/// The value of a `{+x}` also fails if it has a dot segment, or if it starts with a slash where
/// [`FieldBinding::follows_text`] does not allow one. Other dot segments are found later, by
/// [`Variables::check_path`].
fn write_text(
    writer: &mut Writer<'_>,
    binding: &FieldBinding,
    element: &Element,
    item: &Filling<'_>,
) {
    let start = writer.out.len();
    let place = if element.is_reserved() { Place::Reserved } else { Place::BesideText };
    writer.encode(Component::Path, &place.set(Component::Path, Dialect::Generic), item);
    if element.prefix > 0 {
        let len = prefix(writer.out.text_from(start), element.prefix, true).len();
        writer.out.truncate(start + len);
    }
    let must_have_text =
        element.operator == Operator::Segment || (binding.is_required && !binding.has_key);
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
        (b"/", Operator::Reserved) if binding.follows_text => Ok(()),
        ([b'/', rest @ ..], Operator::Reserved) if binding.follows_text => check_segments(rest),
        (text, Operator::Reserved) => check_segments(text),
        _ => Ok(()),
    };
    writer.check(outcome);
}
