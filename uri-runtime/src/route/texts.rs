//! Finds the texts of each field of a route in a link, and lets the field's type parse them.

use alloc::vec::Vec;

use super::error::Cause;
use super::field::{Field, Flag};
use super::read::{Oddness, Reader};
use super::table::{Source, Use};
use crate::parse::host::dns;
use crate::templates::captures::{Captures, first_characters};
use crate::text::chars::search::{find, skip};
use crate::text::chars::set::PERCENT;
use crate::text::known::is_socket_address;
use crate::text::vector::cut_path::CutPath;
use crate::text::{Component, Encoded};
use crate::value::query::QueryPairs;

/// What the matcher needs to know of a field's type.
#[derive(Clone, Copy)]
struct Wanted {
    is_exact: bool,
    is_required: bool,
    takes_all: bool,
    is_socket_address: fn() -> bool,
}

impl Wanted {
    #[inline]
    fn of<T: Field>(is_required: bool, takes_all: bool) -> Wanted {
        let is_socket_address = is_socket_address::<T>;
        Wanted { is_exact: T::is_exact(), is_required, takes_all, is_socket_address }
    }
}

impl<'t> Reader<'t> {
    /// The next field, which must be there.
    #[inline(never)]
    pub fn required<T: Field>(&mut self) -> Option<T> {
        self.first(true)?
    }

    /// The next field, which may be absent. The outer `None` stands for a fault.
    #[inline(never)]
    pub fn optional<T: Field>(&mut self) -> Option<Option<T>> {
        self.first(false)
    }

    #[inline]
    fn first<T: Field>(&mut self, is_required: bool) -> Option<Option<T>> {
        if let Some(field) = self.plain_segment(T::is_exact()).and_then(T::parse) {
            self.split.fields += 1;
            return Some(Some(field));
        }
        let mut first = None;
        let mut take = |text: &str| T::parse(text).map(|item| first = Some(item)).is_some();
        self.field(Wanted::of::<T>(is_required, false), &mut take).then_some(first)
    }

    /// The text of the next field, if it is a segment that needs no decoding and no further check.
    /// This gains a tenth of `from_link`, which that needs to keep up with matchit.
    #[inline(always)]
    fn plain_segment(&self, is_exact: bool) -> Option<&'t str> {
        let Use { source, at, .. } = self.routes.get(self.entry().uses.start + self.split.fields);
        (source == Source::Segment && is_exact && !self.is_watched()).then_some(())?;
        let text = &self.segments.path[self.segments.start(at)..self.segments.start(at + 1) - 1];
        let has_escape = self.segments.may_have_escapes && PERCENT.occurs_in(text);
        (!has_escape && !matches!(text.as_bytes(), [] | [b'.', ..])).then_some(text)
    }

    /// Whether the texts of the fields decide if the value has a link.
    #[inline]
    pub(super) fn is_watched(&self) -> bool {
        self.scope.is_watched || self.entry().has_rivals || !self.has_sure_shape()
    }

    /// All items of the next field.
    pub fn repeated<T: Field>(&mut self) -> Option<Vec<T>> {
        let mut all = Vec::new();
        let mut take = |text: &str| T::parse(text).map(|item| all.push(item)).is_some();
        self.field(Wanted::of::<T>(false, true), &mut take).then_some(all)
    }

    /// The next field, which is the presence of its key.
    pub fn flag<T: Flag>(&mut self) -> Option<T> {
        let mut is_set = false;
        let mut take = |text: &str| {
            let is_any = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
            is_set = is_any(&["", "1", "true", "on"]);
            is_set || is_any(&["0", "false", "off"])
        };
        self.field(Wanted::of::<bool>(false, false), &mut take).then(|| T::new(is_set))
    }

    pub(super) fn suspect(&mut self, oddness: Oddness, name: &'static str) {
        if self.split.suspect.is_none_or(|(most, _)| oddness > most) {
            self.split.suspect = Some((oddness, name));
        }
    }

    /// Gives `take` the decoded texts of the next field, which says whether each parses. Returns
    /// whether the field is sound.
    #[inline]
    fn field(&mut self, wanted: Wanted, take: &mut impl FnMut(&str) -> bool) -> bool {
        let used: Use = self.routes.get(self.entry().uses.start + self.split.fields);
        self.split.fields += 1;
        self.split.is_sure &= wanted.is_exact;
        let watches = self.is_watched();
        let is_segment = matches!(used.source, Source::Segment | Source::Rest);
        let (mut is_present, mut is_valid, mut oddness) = (false, true, None);
        self.texts(&used, wanted.is_socket_address, &mut |text| {
            let is_empty = text.as_encoded().is_empty();
            if is_empty && !used.has_key && (wanted.is_required || is_segment) {
                return false;
            }
            // Decoded, since `..%2Fa` gives `../a`.
            let text =
                text.decode().ok().filter(|text| !(is_segment && has_dots(text, used.is_reserved)));
            let parses = text.as_ref().is_some_and(|text| take(text));
            // A form sends its empty boxes.
            if is_empty && used.has_key && !parses {
                return true;
            }
            if watches && let Some(text) = &text {
                oddness =
                    Some(oddness_of(text, &used)).filter(|own| Some(*own) > oddness).or(oddness);
            }
            (is_present, is_valid) = (true, parses);
            parses && wanted.takes_all
        });
        if let Some(oddness) = oddness {
            self.suspect(oddness, self.routes.text(used.name.clone()));
        }
        let is_lacking = !is_present && (wanted.is_required || is_segment);
        if is_valid && !is_lacking {
            return true;
        }
        let name = self.routes.text(used.name);
        self.split.is_misfit |= is_lacking && !used.has_key;
        let cause = if is_lacking { Cause::Missing(name) } else { Cause::Invalid(name) };
        self.split.cause = self.split.cause.or(cause);
        false
    }

    /// Gives `take` the texts that the link has for a use of a variable, while it returns `true`.
    #[inline]
    fn texts(
        &self,
        used: &Use,
        is_socket_address: fn() -> bool,
        take: &mut impl FnMut(Encoded<'_>) -> bool,
    ) {
        let CutPath { path, count, .. } = *self.segments;
        let end = match used.source {
            Source::Segment => self.segments.end(used.at + 1),
            Source::Rest if used.at < count => path.len(),
            Source::Rest | Source::Nowhere => return,
            _ => return self.texts_elsewhere(used, is_socket_address, take),
        };
        take(Encoded::trusted(&path[self.segments.start(used.at)..end]));
    }

    fn texts_elsewhere(
        &self,
        used: &Use,
        is_socket_address: fn() -> bool,
        take: &mut dyn FnMut(Encoded<'_>) -> bool,
    ) {
        let link = self.scope.link;
        if let Some((pairs, plus_is_space)) = self.pairs(used.source) {
            let key =
                Encoded::trusted(self.routes.text(used.key.clone())).plus_is_space(plus_is_space);
            let values = pairs
                .filter(|(found, _)| *found == key)
                .map(|(_, value)| value.unwrap_or(Encoded::trusted("")));
            let mut values =
                values.map(|value| value.plus_is_space(plus_is_space && !used.is_reserved));
            _ = match used.is_listed {
                true => values
                    .all(|value| value.as_encoded().split(',').all(|item| take(value.piece(item)))),
                false => values.all(take),
            };
            return;
        }
        let element = &self.routes.patterns.elements()[used.at];
        let Some(found) = self.found.iter().find(|found| core::ptr::eq(found.element, element))
        else {
            return;
        };
        if !matches!(used.source, Source::Host | Source::Server) {
            _ = Captures::new(&self.routes.patterns, *link).values(found).all(take);
            return;
        }
        // The element of a server takes all that is left of the authority.
        let (text, host) = (&link.text[found.range.clone()], link.get_or_empty(Component::Host));
        if text == host {
            take(Encoded::trusted(host.trim_matches(['[', ']'])));
        } else if found.range.start == link.table.host_start as usize && is_socket_address() {
            take(Encoded::trusted(text));
        }
    }

    /// The pairs of `source`, if it is a part that has pairs, and whether `+` is a space in them.
    pub(super) fn pairs(&self, source: Source) -> Option<(QueryPairs<'t>, bool)> {
        let link = self.scope.link;
        let (fragment, len) = (link.table.query_end as usize, link.text.len());
        let range = match source {
            Source::Query => link.range(Component::Query),
            Source::FragmentPairs => link.range(Component::Fragment),
            Source::FragmentQuery => find(link.text, fragment, len, b'?').map(|mark| mark + 1..len),
            _ => return None,
        };
        let plus_is_space = source == Source::Query
            && (!self.entry().has_head || link.facts().dialect.reads_plus_as_space());
        Some((QueryPairs::new(link.text, range, plus_is_space), plus_is_space))
    }

    /// Whether all uses of each variable have the same value, as far as their prefixes go.
    #[cold]
    pub(super) fn repeats_agree(&self) -> bool {
        let decoded = |used: &Use| {
            let mut bytes = Vec::new();
            self.texts(used, || true, &mut |text| {
                bytes.extend(text.bytes().chain(*b","));
                true
            });
            bytes.pop();
            bytes
        };
        self.entry().repeats.clone().map(|index| self.routes.get(index)).all(|repeat: Use| {
            let whole = decoded(&self.routes.get(self.entry().uses.start + repeat.field));
            decoded(&repeat) == first_characters(&whole, repeat.prefix as u16)
        })
    }
}

/// Whether the writer would refuse this text of a whole segment, or of several if it
/// `keeps_slashes`.
#[inline]
fn has_dots(text: &str, keeps_slashes: bool) -> bool {
    let is_dots = |segment: &str| matches!(segment, "." | "..");
    if keeps_slashes {
        text.starts_with('/') || text.split('/').any(is_dots)
    } else {
        is_dots(text)
    }
}

fn oddness_of(text: &str, used: &Use) -> Oddness {
    let segments = text.strip_prefix('/').filter(|_| used.is_glued).unwrap_or(text);
    let is_plain = !text.starts_with(['0', '-']) && skip(text, 0, &dns::LABEL) == text.len();
    match (used.is_reserved, has_dots(segments, used.is_reserved)) {
        (true, true) => Oddness::Refused,
        (false, true) => Oddness::Dots,
        _ if is_plain => Oddness::Plain,
        _ => Oddness::Other,
    }
}
