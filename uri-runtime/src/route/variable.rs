//! The steps of a plan for a variable of a pattern, such as those of `{name}{.format}` or `{host}`.

use alloc::vec::Vec;
use core::cell::RefCell;

use super::table::{Routes, Source, Use};
use crate::format::authority::Authority;
use crate::format::plan::{Place, Rule};
use crate::format::writer::{Extra, Value, Values, Writer};
use crate::ops::host::guard::Placed;
use crate::ops::path::dot_segment::check_segments;
use crate::parse::host::dns;
use crate::templates::expand::prefix;
use crate::templates::safety;
use crate::templates::syntax::Element;
use crate::text::{Component, Dialect, Error, ErrorKind, Raw, Sink};

/// What those steps remember while a link is written.
#[derive(Default)]
pub(super) struct Variables(RefCell<State>);

#[derive(Default)]
struct State {
    /// Where each item stands, and each absent variable, outside the pairs.
    placed: Vec<Placed>,
    /// The expression has written an item, so the next item follows a separator.
    has_begun: bool,
    /// The start of a pair that has no item so far, and what led it.
    empty_pair: Option<(usize, Option<u8>)>,
}

impl Variables {
    /// Refuses a link in which a value has changed the host, spoiled it, or made a dot segment.
    pub(super) fn check(&self, link: &Raw<'_>) -> Result<(), Error> {
        let placed = &self.0.borrow().placed;
        if placed.is_empty() {
            return Ok(());
        }
        safety::check(link.text, placed)?;
        let host = link.range(Component::Host).unwrap_or_default();
        let is_in_host =
            |value: &Placed| value.range.start.max(host.start) < value.range.end.min(host.end);
        match &link.text[host.clone()] {
            name if !name.starts_with('[') && placed.iter().any(is_in_host) => {
                dns::check_ascii(name)
            }
            _ => Ok(()),
        }
    }
}

impl Extra for (&Routes, &Variables) {
    fn step(&self, writer: &mut Writer<'_>, rule: Rule, number: usize, values: &Values<'_>) {
        let (routes, state) = (self.0, &mut *self.1.0.borrow_mut());
        match rule {
            Rule::OpenPair => state.empty_pair = Some((writer.out.len(), writer.leads[0])),
            Rule::ClosePair => {
                if let Some((start, lead)) = state.empty_pair.take() {
                    writer.out.truncate(start);
                    writer.leads[0] = lead;
                }
            }
            Rule::FragmentQuery if writer.leads[0] == Some(b'#') => {}
            Rule::FragmentQuery => writer.leads[0] = Some(b'?'),
            _ => variable(routes, state, writer, &routes.get(number), values),
        }
    }
}

/// Expands a variable as RFC 6570 3.2.1 does, but a field is plain text even for `{+x}`.
fn variable(
    routes: &Routes,
    state: &mut State,
    writer: &mut Writer<'_>,
    used: &Use,
    values: &Values<'_>,
) {
    let element = &routes.patterns.elements()[used.at];
    let (is_in_pair, mut is_absent) = (used.source == Source::Query, true);
    let mut note = |range, lead| {
        if !is_in_pair {
            state.placed.push(Placed { range, lead, is_reserved: element.is_reserved() });
        }
    };
    state.has_begun &= !element.is_first;
    values.get(used.field).items(|item| {
        let start = writer.out.len();
        let lead = if state.has_begun { Some(element.separator()) } else { element.opener() };
        lead.into_iter().for_each(|lead| writer.out.push_ascii(lead));
        if element.is_named() {
            writer.out.push_str(routes.text(used.key.clone()));
            writer.out.push_str("=");
        }
        text(writer, used, element, item);
        note(start..writer.out.len(), lead);
        (state.has_begun, is_absent) = (true, false);
    });
    match is_absent {
        true => note(writer.out.len()..writer.out.len(), element.lead()),
        false => state.empty_pair = None,
    }
    if element.operator == b'#' && !is_absent {
        writer.leads[0] = Some(b'&');
    }
}

/// Writes the text of one item, and checks it.
fn text(writer: &mut Writer<'_>, used: &Use, element: &Element, item: &Value<'_>) {
    let start = writer.out.len();
    match used.source {
        Source::Label => return Authority::OF_ROUTES.write(writer, Rule::Label, item),
        Source::Host => return Authority::OF_ROUTES.write(writer, Rule::Host, item),
        Source::Server => return Authority::OF_ROUTES.write(writer, Rule::Server, item),
        Source::Port => return Authority::OF_ROUTES.write(writer, Rule::Port, item),
        _ => {}
    }
    let place = if element.is_reserved() { Place::Reserved } else { Place::BesideText };
    writer.encode(Component::Path, &place.set(Component::Path, Dialect::Generic), item);
    if element.prefix > 0 {
        let len = prefix(writer.out.text_from(start), element.prefix, true).len();
        writer.out.truncate(start + len);
    }
    let outcome = match (writer.out.bytes_from(start), element.operator) {
        // `;` writes an empty value as the name alone.
        ([], b';') => return writer.out.truncate(start - "=".len()),
        ([], _) if used.is_required && !used.has_key => {
            Err(Error::new(ErrorKind::EmptySegment).within(Component::Path))
        }
        ([], _) => Ok(()),
        (b"/", b'+') if used.is_glued => Ok(()),
        ([b'/', rest @ ..], b'+') if used.is_glued => check_segments(rest),
        (text, b'+') => check_segments(text),
        _ => Ok(()),
    };
    writer.check(outcome);
}
