//! Finds a route that can never match, because an earlier route matches all of its links. The
//! derive warns about it. For example, `/users/{name}` with a `String` hides a later `/users/new`,
//! while `/users/{id}` with a `u32` does not.
//!
//! A macro sees only the name of a type, and not what it parses. So this relies on just three
//! facts: a `String` accepts any text, two fields whose types are written the same accept the same
//! texts, and every integer type accepts the numbers from 0 to 127. If that is not enough to be
//! sure, there is no warning.
//!
//! In the methods here, `self` and `own` belong to the earlier route, and `later` and `other`
//! belong to the later one. A part of the earlier route *takes* a part of the later one if it
//! accepts everything that the later part accepts. For example, the segment `{name}` with a
//! `String` takes the segment `new`.

use alloc::format;
use alloc::string::String;

use super::declared::Count;
use super::parts::ParsedRoute;
use super::pieces::{PairTemplate, RoutePiece, Variable, normalized};
use super::segments::Segment;
use crate::templates::syntax::Element;
use crate::text::Encoded;
use crate::text::percent::decode;

impl ParsedRoute<'_> {
    /// Returns true if this route is sure to match every link that `later` matches.
    pub(super) fn hides(&self, later: &ParsedRoute<'_>) -> bool {
        let own = &self.parts;
        let other = &later.parts;
        let is_same = |own: &[RoutePiece], other: &[RoutePiece]| {
            self.signature(own) == later.signature(other)
        };
        let takes_all = |own: &[PairTemplate], other: &[PairTemplate]| {
            own.iter().all(|pair| self.takes_pair(pair, later, other))
        };
        if !self.nested_types().eq(later.nested_types()) {
            return false;
        }
        // A route without a head matches a link with any head, and the same goes for the fragment.
        let takes_head = !own.has_head() || is_same(&own.head, &other.head);
        let takes_fragment = own.fragment.is_empty() || is_same(&own.fragment, &other.fragment);
        let takes_path = || {
            let has_same_path =
                is_same(&own.path, &other.path) && own.lends_slash == other.lends_slash;
            has_same_path || (self.nested.is_empty() && self.takes_segments(later))
        };
        let takes_pairs = || {
            takes_all(&own.query, &other.query)
                && takes_all(&own.fragment_pairs, &other.fragment_pairs)
        };
        takes_head && takes_fragment && takes_path() && takes_pairs()
    }

    fn nested_types(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().filter(|field| field.is_nested).map(|field| &*field.item_type)
    }

    /// Returns the item type of a variable's field, with `std::string::String` shortened to
    /// `String`.
    fn type_of(&self, variable: &Variable) -> &str {
        self.fields[variable.field]
            .item_type
            .trim_start_matches("::")
            .trim_start_matches("std::string::")
    }

    /// Describes `pieces` in a string, with the type of each variable's field in place of its name.
    /// So `/{a}-{b}` and `/{x}-{y}` have the same signature if their fields have the same types.
    fn signature(&self, pieces: &[RoutePiece]) -> String {
        let describe = |piece: &RoutePiece| match piece {
            RoutePiece::Literal(text) => normalized(text).into_owned(),
            RoutePiece::Variable(variable) => {
                let Element { operator, is_first, is_repeat, prefix, .. } = variable.element;
                // A name only matters if it appears in the link, as that of `{;a}` does.
                let name = if variable.element.is_named() { &variable.name } else { "" };
                let count = self.fields[variable.field].count;
                let type_name = self.type_of(variable);
                format!(
                    "{{{operator:?} {is_first} {is_repeat} {prefix} {name} {count:?} {type_name}}}"
                )
            }
        };
        pieces.iter().map(describe).collect()
    }

    /// Returns true if the type of `own` is sure to accept whatever the type of `other` accepts.
    fn takes(&self, own: &Variable, later: &ParsedRoute<'_>, other: &Variable) -> bool {
        self.type_of(own) == "String" || self.type_of(own) == later.type_of(other)
    }

    /// Compares the two paths segment by segment. Returns false if either needs a pattern.
    fn takes_segments(&self, later: &ParsedRoute<'_>) -> bool {
        let Some(own) = self.parts.segments(self.fields, false) else { return false };
        let Some(other) = later.parts.segments(later.fields, false) else { return false };
        let has_root = |route: &ParsedRoute<'_>| route.parts.has_head() || route.parts.is_rooted();
        let takes_more =
            matches!(own.last(), Some(Segment::Rest(rest)) if self.type_of(rest) == "String");
        let takes_count = own.len() == other.len() || (takes_more && own.len() < other.len());
        has_root(self) == has_root(later)
            && takes_count
            && own.iter().zip(&other).all(|(own, other)| self.takes_segment(own, later, other))
    }

    fn takes_segment(
        &self,
        own: &Segment<'_>,
        later: &ParsedRoute<'_>,
        other: &Segment<'_>,
    ) -> bool {
        let (variable, is_rest) = match own {
            Segment::Literal(own) => {
                return matches!(other, Segment::Literal(other) if own == other);
            }
            Segment::Field(variable) => (variable, false),
            Segment::Rest(variable) => (variable, true),
        };
        // In `/{a}/{a}`, the second segment only matches if it equals the first.
        if variable.element.is_repeat {
            return false;
        }
        match other {
            Segment::Field(other) => self.takes(variable, later, other),
            Segment::Rest(other) => is_rest && self.takes(variable, later, other),
            Segment::Literal(text) => match self.type_of(variable) {
                "String" => decode(text).is_ok_and(|text| !matches!(&*text, "" | "." | "..")),
                // Every type of integer holds the numbers from 0 to 127.
                name if is_integer(name) && !is_rest => {
                    text.parse::<i8>().is_ok_and(|number| number >= 0)
                }
                _ => false,
            },
        }
    }

    /// Returns true if `pair` is sure to accept whatever the later route has for the same key,
    /// which may be nothing. `others` are the pairs of the later route.
    fn takes_pair(
        &self,
        pair: &PairTemplate,
        later: &ParsedRoute<'_>,
        others: &[PairTemplate],
    ) -> bool {
        let Some(key) = pair.key.as_deref().map(Encoded::trusted) else { return false };
        let other =
            others.iter().find(|other| other.key.as_deref().map(Encoded::trusted) == Some(key));
        let Some(own) = pair.variable().filter(|own| !own.element.is_repeat) else {
            return other
                .is_some_and(|other| self.signature(&pair.value) == later.signature(&other.value));
        };
        let may_lack = !self.fields[own.field].is_required();
        let Some(other) = other else { return may_lack };
        // If the later route has literal text or a pattern as this value, only a `String` is sure
        // to accept it.
        let Some(other) = other.variable() else {
            return may_lack && self.type_of(own) == "String";
        };
        let other_field = &later.fields[other.field];
        let takes_absence = may_lack || other_field.is_required();
        let takes_all_items =
            other_field.count != Count::Repeated || self.fields[own.field].count == Count::Repeated;
        takes_absence && takes_all_items && self.takes(own, later, other)
    }
}

fn is_integer(type_name: &str) -> bool {
    let bits = type_name.strip_prefix(['u', 'i']);
    bits.is_some_and(|bits| bits == "size" || bits.parse::<u8>().is_ok())
}
