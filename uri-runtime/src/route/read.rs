//! The one matcher of all routes. It takes the candidates of the tree in turn, and lets the derived
//! code ask for the fields of each. `texts.rs` finds the text of a field.

use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

use super::error::Cause;
use super::table::{Entry, Packed, Routes, Variant};
use crate::templates::fit::Found;
use crate::text::vector::cut_path::CutPath;
use crate::text::{Component, Raw};

/// The part of a link that the routes of one type must fit.
#[derive(Clone)]
pub(super) struct Scope<'t> {
    pub(super) link: &'t Raw<'t>,
    /// The path, or the part of it that is left for a nested route.
    pub(super) path: Range<usize>,
    /// The path goes on from a base or from an outer route, so it has a root whether its template
    /// does or not.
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
    pub(super) segments: &'t CutPath<'t>,
    /// The entry, still packed, since most of it is never asked for.
    entry: &'static [u8; Entry::LEN],
    /// What the elements of the patterns have taken.
    pub(super) found: Vec<Found<'static>>,
    /// Where the route's own path ends in the scope's, and then where each nested path but the last
    /// does.
    pub(super) own_end: usize,
    pub(super) cuts: Vec<usize>,
    /// How many more splits may be tried, and from which end.
    pub(super) tries: usize,
    pub(super) is_backward: bool,
    /// The first field that was to blame in a split that fits.
    pub(super) cause: Cause,
    is_first_candidate: bool,
    pub(super) split: Split,
}

/// The state of reading one split.
pub(super) struct Split {
    /// The number of fields, and of nested paths, that have been asked for.
    pub(super) fields: usize,
    paths: usize,
    pub(super) cause: Cause,
    /// The link has another shape than the route, so no field is to blame.
    pub(super) is_misfit: bool,
    /// The types of all fields so far give their own text back, and the nested values have links
    /// that cannot get in each other's way.
    pub(super) is_sure: bool,
    /// The bits of the keys of those nested values.
    keys: u64,
    /// The field that most likely keeps the value from having a link, and how odd its text is.
    pub(super) suspect: Option<(Oddness, &'static str)>,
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
pub(super) enum Oddness {
    /// A link would spell the value just so.
    Plain,
    Other,
    /// It is `.` or `..`, which is refused unless the segment has more text.
    Dots,
    Refused,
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
    segments: &CutPath<'_>,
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
    pub(super) fn has_sure_shape(&self) -> bool {
        self.entry().is_regular && self.split.is_sure
    }

    /// Gives up this route, since the value that was read has no link.
    pub(super) fn refuse(&mut self) {
        self.split.cause =
            self.split.suspect.map_or(Cause::NoRoute, |(_, name)| Cause::Invalid(name));
        (self.tries, self.is_backward) = (0, true);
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
        let (path, is_watched) = (path.start + start..path.start + end, self.is_watched());
        let mut scope = Scope { link, path, is_joined, is_nested: true, is_watched, spent };
        let (mut suspect, mut is_sure, mut keys) = (None, false, 0);
        let mut make = |reader: &mut Reader<'_>| {
            let is_made = make(reader);
            let variant: Variant = routes.get(reader.variant());
            (suspect, keys) = (reader.split.suspect, reader.split.keys | variant.keys);
            is_sure = reader.is_sure() && variant.fragment.is_empty();
            is_made
        };
        let mut read = |scope: &Scope<'_>| {
            read(routes, scope, &CutPath::new(&link.text[scope.path.clone()]), &mut make)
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
}
