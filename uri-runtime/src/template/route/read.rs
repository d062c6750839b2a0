//! The one matcher of all routes. It takes the candidates of the tree in turn, finds the text of each
//! field, and lets the derived code parse those texts.

use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

use super::error::Cause;
use super::field::{Field, Flag};
use super::table::{Entry, Packed, Routes, Source, Use, Variant};
use super::tree::Segments;
use crate::ops::write::authority::is_socket_address;
use crate::template::captures::{Captures, first_characters};
use crate::template::fit::Found;
use crate::text::chars::search::find;
use crate::text::host::dns;
use crate::text::layout::component::Component;
use crate::text::layout::table::Raw;
use crate::text::percent::{Encoded, has_percent};
use crate::value::query::QueryPairs;

/// The part of a link that the routes of one type must fit.
#[derive(Clone)]
pub(super) struct Scope<'t> {
    pub(super) link: &'t Raw<'t>,
    /// The path, or the part of it that is left for a nested route.
    pub(super) path: Range<usize>,
    /// The path goes on from a base or from an outer route, so it has a root whether its template does or not.
    pub(super) is_joined: bool,
    /// The routes are those of a nested field.
    pub(super) is_nested: bool,
    /// An outer route needs to know how odd the texts of the fields are.
    pub(super) is_watched: bool,
    /// The length of the link, times the splits that have failed in any route.
    pub(super) spent: &'t Cell<usize>,
}

/// Makes a value of what a reader gives, keeps it, and says whether it has.
pub(super) type Make<'a> = &'a mut dyn FnMut(&mut Reader<'_>) -> bool;

/// Gives the derived code the fields of a link, in their declared order.
#[expect(missing_debug_implementations, reason = "the link may hold secrets")]
pub struct Reader<'t> {
    pub(super) routes: &'static Routes,
    pub(super) scope: &'t Scope<'t>,
    pub(super) segments: &'t Segments<'t>,
    /// The entry, still packed, since most of it is never asked for.
    entry: &'static [u8; Entry::LEN],
    /// What the elements of the patterns have taken.
    pub(super) found: Vec<Found<'static>>,
    /// Where the route's own path ends in the scope's, and then where each nested path but the last does.
    pub(super) own_end: usize,
    pub(super) cuts: Vec<usize>,
    /// How many more splits may be tried, and from which end.
    pub(super) tries: usize,
    pub(super) is_backward: bool,
    /// The first field that was to blame in a split that fits.
    pub(super) cause: Cause,
    is_first_candidate: bool,
    split: Split,
}

/// The state of reading one split.
struct Split {
    /// The number of fields, and of nested paths, that have been asked for.
    fields: usize,
    paths: usize,
    cause: Cause,
    /// The link has another shape than the route, so no field is to blame.
    is_misfit: bool,
    /// The types of all fields so far give their own text back, and the nested values have links that cannot
    /// get in each other's way.
    is_sure: bool,
    /// The bits of the keys of those nested values.
    keys: u64,
    /// The field that most likely keeps the value from having a link, and how odd its text is.
    suspect: Option<(Oddness, &'static str)>,
}

const NEW_SPLIT: Split = Split {
    fields: 0,
    paths: 0,
    cause: Cause::NoRoute,
    is_misfit: false,
    is_sure: true,
    keys: 0,
    suspect: None,
};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Oddness {
    /// A link would spell the value just so.
    Plain,
    Other,
    /// It is `.` or `..`, which is refused unless the segment has more text.
    Dots,
    Refused,
}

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
        Wanted {
            is_exact: T::is_exact(),
            is_required,
            takes_all,
            is_socket_address: is_socket_address::<T>,
        }
    }
}

impl Scope<'_> {
    fn has_head(&self) -> bool {
        !self.is_nested && self.link.table.path_start > 0
    }

    /// What the tree does not see: whether the link starts and ends as `entry` needs.
    #[inline(never)]
    fn suits(&self, entry: &Entry, path: &str) -> bool {
        // `//a/b` and `s:/b` are not `/b`, and the empty path of a URI is tried again as `/`.
        let table = &self.link.table;
        let has_path =
            !self.has_head() || (table.has_scheme() && table.has_authority() && !path.is_empty());
        let has_right_root = entry.has_path_pattern
            || self.is_joined
            || entry.depth == 0
            || entry.is_rooted == path.starts_with('/');
        (entry.has_head || (has_path && has_right_root))
            && !(entry.needs_no_fragment && self.link.get(Component::Fragment).is_some())
    }
}

/// Gives `make` each route that fits, until it takes one.
#[inline]
pub(super) fn read(
    routes: &'static Routes,
    scope: &Scope<'_>,
    segments: &Segments<'_>,
    make: Make<'_>,
) -> Result<(), Cause> {
    let (mut cause, mut from) = (Cause::NoRoute, 0);
    while let Some(index) = routes.candidate(segments, scope.has_head(), from) {
        let (entry, is_first_candidate) = (routes.packed_entry(index), from == 0);
        from = index + 1;
        let Entry { is_rooted, needs_no_fragment, .. } = Entry::unpack(entry);
        let is_usual =
            is_rooted & !needs_no_fragment & (segments.start(0) == 1) & !scope.has_head();
        if !is_usual && !scope.suits(&routes.get(index), segments.path) {
            continue;
        }
        let mut reader = Reader {
            routes,
            scope,
            segments,
            entry,
            found: Vec::new(),
            own_end: 0,
            cuts: Vec::new(),
            tries: 0,
            is_backward: false,
            cause: Cause::NoRoute,
            is_first_candidate,
            split: NEW_SPLIT,
        };
        if reader.try_splits(make) {
            return Ok(());
        }
        cause = cause.or(reader.cause);
    }
    Err(cause)
}

impl<'t> Reader<'t> {
    #[inline(always)]
    pub(super) fn entry(&self) -> Entry {
        Entry::unpack(self.entry)
    }

    /// Lets `make` read the fields as the patterns and the cuts have split them.
    #[inline]
    pub(super) fn try_fields(&mut self, make: Make<'_>) -> bool {
        if !self.entry().repeats.is_empty() && !self.repeats_agree() {
            return false;
        }
        let is_made = make(self);
        if !is_made {
            let Split { cause, is_misfit, .. } = core::mem::replace(&mut self.split, NEW_SPLIT);
            self.cause = self.cause.or(if is_misfit { Cause::NoRoute } else { cause });
        }
        is_made
    }

    /// The index of the variant that is read.
    #[inline]
    #[must_use]
    pub fn variant(&self) -> usize {
        self.entry().variant
    }

    /// Whether the value that was read is sure to have a link.
    #[inline]
    pub(super) fn is_sure(&self) -> bool {
        // The link of the value then has the path that was read, which leads to no earlier route.
        let has_no_rival = || {
            self.is_first_candidate && self.split.suspect.is_none_or(|it| it.0 == Oddness::Plain)
        };
        self.has_sure_shape() && (!self.entry().has_rivals || has_no_rival())
    }

    #[inline]
    fn has_sure_shape(&self) -> bool {
        self.entry().is_regular && self.split.is_sure
    }

    /// Gives up this route, since the value that was read has no link.
    pub(super) fn refuse(&mut self) {
        self.split.cause =
            self.split.suspect.map_or(Cause::NoRoute, |(_, name)| Cause::Invalid(name));
        (self.tries, self.is_backward) = (0, true);
    }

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
    #[inline(always)]
    fn plain_segment(&self, is_exact: bool) -> Option<&'t str> {
        let Use { source, at, .. } = self.routes.get(self.entry().uses.start + self.split.fields);
        (source == Source::Segment && is_exact && !self.is_watched()).then_some(())?;
        let text = &self.segments.path[self.segments.start(at)..self.segments.start(at + 1) - 1];
        let has_escape = self.segments.may_have_escapes && has_percent(text.as_bytes());
        (!has_escape && !matches!(text.as_bytes(), [] | [b'.', ..])).then_some(text)
    }

    /// Whether the texts of the fields decide if the value has a link.
    #[inline]
    fn is_watched(&self) -> bool {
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

    /// Reads the next field by `routes`, which are those of its type.
    pub(super) fn nested(&mut self, routes: &'static Routes, make: Make<'_>) {
        self.split.fields += 1;
        let Scope { link, ref path, is_joined, spent, .. } = *self.scope;
        let (mut start, mut end) = (path.len(), path.len());
        if routes.has_path() {
            let index = self.split.paths;
            start = index.checked_sub(1).map_or(self.own_end, |before| self.cuts[before]);
            (end, self.split.paths) = (self.cuts.get(index).copied().unwrap_or(end), index + 1);
        }
        let is_joined = is_joined || start > 0 || self.entry().has_head || self.entry().lends_slash;
        let mut scope = Scope {
            link,
            path: path.start + start..path.start + end,
            is_joined,
            is_nested: true,
            is_watched: self.is_watched(),
            spent,
        };
        let (mut suspect, mut is_sure, mut keys) = (None, false, 0);
        let mut make = |reader: &mut Reader<'_>| {
            let is_made = make(reader);
            let variant: Variant = routes.get(reader.variant());
            (suspect, keys) = (reader.split.suspect, reader.split.keys | variant.keys);
            is_sure = reader.is_sure() && variant.fragment.is_empty();
            is_made
        };
        let mut read = |scope: &Scope<'_>| {
            read(routes, scope, &Segments::new(&link.text[scope.path.clone()]), &mut make)
        };
        let mut outcome = read(&scope);
        // The slash of `/admin/` is there even if the nested path is empty.
        if let Err(cause) = outcome
            && self.entry().lends_slash
            && &link.text[scope.path.clone()] == "/"
        {
            scope.path.start += 1;
            outcome = read(&scope).map_err(|other| cause.or(other));
        }
        let taken = self.split.keys | self.routes.get::<Variant>(self.variant()).keys;
        self.split.is_sure &= is_sure && taken & keys == 0 && self.split.paths < 2;
        self.split.keys |= keys;
        match outcome {
            Ok(()) => suspect.into_iter().for_each(|(oddness, name)| self.suspect(oddness, name)),
            Err(Cause::NoRoute) => self.split.is_misfit = true,
            Err(cause) => self.split.cause = self.split.cause.or(cause),
        }
    }

    fn suspect(&mut self, oddness: Oddness, name: &'static str) {
        if self.split.suspect.is_none_or(|(most, _)| oddness > most) {
            self.split.suspect = Some((oddness, name));
        }
    }

    /// Gives `take` the decoded texts of the next field, which says whether each parses. Returns whether the
    /// field is sound.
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
        self.split.cause = self.split.cause.or(if is_lacking {
            Cause::Missing(name)
        } else {
            Cause::Invalid(name)
        });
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
        let Segments { path, count, .. } = *self.segments;
        match used.source {
            Source::Segment => {
                _ = take(Encoded::trusted(
                    &path[self.segments.start(used.at)..self.segments.end(used.at + 1)],
                ))
            }
            Source::Rest if used.at < count => {
                _ = take(Encoded::trusted(&path[self.segments.start(used.at)..]))
            }
            Source::Rest | Source::Nowhere => {}
            _ => self.texts_elsewhere(used, is_socket_address, take),
        }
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
            take(Encoded::trusted(
                host.strip_prefix('[').and_then(|host| host.strip_suffix(']')).unwrap_or(host),
            ));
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
    fn repeats_agree(&self) -> bool {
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

/// Whether the writer would refuse this text of a whole segment, or of several if it `keeps_slashes`.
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
    match (used.is_reserved, has_dots(segments, used.is_reserved)) {
        (true, true) => Oddness::Refused,
        (false, true) => Oddness::Dots,
        _ if text.starts_with(['0', '-'])
            || !text.bytes().all(|byte| dns::LABEL.contains(byte)) =>
        {
            Oddness::Other
        }
        _ => Oddness::Plain,
    }
}
