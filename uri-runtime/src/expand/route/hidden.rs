//! Finds a route whose every link an earlier route takes.
//!
//! A macro knows a type only by its name. So this counts on just two things: a `String` takes any
//! text, and a type takes the text of a field that has the same type. What it cannot prove, it
//! leaves unsaid.

use alloc::format;
use alloc::string::String;

use super::declared::Count;
use super::parts::Reading;
use super::pieces::{Pair, Piece, Variable, exact};
use super::segments::Segment;
use crate::text::Encoded;
use crate::text::percent::decode;

impl Reading<'_> {
    pub(super) fn hides(&self, later: &Reading<'_>) -> bool {
        let own = &self.parts;
        let other = &later.parts;
        let is_same = |own: &[Piece], other: &[Piece]| self.spelled(own) == later.spelled(other);
        let takes_all = |own: &[Pair], other: &[Pair]| {
            own.iter().all(|pair| self.takes_pair(pair, later, other))
        };
        if !self.nested_types().eq(later.nested_types()) {
            return false;
        }
        // A route without a head reads a link with any head, and the same holds for a fragment.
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

    fn type_of(&self, variable: &Variable) -> &str {
        self.fields[variable.field]
            .item_type
            .trim_start_matches("::")
            .trim_start_matches("std::string::")
    }

    /// The pieces as a text in which a variable has the type of its field in place of its name.
    fn spelled(&self, pieces: &[Piece]) -> String {
        let spell = |piece: &Piece| match piece {
            Piece::Literal(text) => exact(text).into_owned(),
            Piece::Variable(it @ Variable { element: e, name, field }) => {
                let name = if e.is_named() { name } else { "" };
                let count = self.fields[*field].count;
                format!(
                    "{{{:?}}}",
                    (e.operator, e.is_first, e.is_repeat, e.prefix, name, count, self.type_of(it))
                )
            }
        };
        pieces.iter().map(spell).collect()
    }

    fn takes(&self, own: &Variable, later: &Reading<'_>, other: &Variable) -> bool {
        self.type_of(own) == "String" || self.type_of(own) == later.type_of(other)
    }

    fn takes_segments(&self, later: &Reading<'_>) -> bool {
        let (Some(own), Some(other)) =
            (self.parts.segments(self.fields, false), later.parts.segments(later.fields, false))
        else {
            return false;
        };
        let has_root = |it: &Reading<'_>| it.parts.has_head() || it.parts.is_rooted();
        let takes_more =
            matches!(own.last(), Some(Segment::Rest(rest)) if self.type_of(rest) == "String");
        let takes_count = own.len() == other.len() || (takes_more && own.len() < other.len());
        has_root(self) == has_root(later)
            && takes_count
            && own.iter().zip(&other).all(|(own, other)| self.takes_segment(own, later, other))
    }

    fn takes_segment(&self, own: &Segment<'_>, later: &Reading<'_>, other: &Segment<'_>) -> bool {
        let (variable, is_rest) = match own {
            Segment::Literal(own) => {
                return matches!(other, Segment::Literal(other) if own == other);
            }
            Segment::Field(variable) => (variable, false),
            Segment::Rest(variable) => (variable, true),
        };
        // A second use of a variable takes only the text of the first.
        if variable.element.is_repeat {
            return false;
        }
        match other {
            Segment::Field(other) => self.takes(variable, later, other),
            Segment::Rest(other) => is_rest && self.takes(variable, later, other),
            Segment::Literal(text) => match self.type_of(variable) {
                "String" => decode(text).is_ok_and(|text| !matches!(&*text, "" | "." | "..")),
                // Every type of integer holds the numbers from 0 to 127.
                name if is_integer(name) && !is_rest => text.parse::<i8>().is_ok_and(|it| it >= 0),
                _ => false,
            },
        }
    }

    /// Whether `pair` takes whatever a link with the pairs `others` has for its key.
    fn takes_pair(&self, pair: &Pair, later: &Reading<'_>, others: &[Pair]) -> bool {
        let Some(key) = pair.key.as_deref().map(Encoded::trusted) else { return false };
        let other =
            others.iter().find(|other| other.key.as_deref().map(Encoded::trusted) == Some(key));
        let Some(own) = pair.variable().filter(|own| !own.element.is_repeat) else {
            return other
                .is_some_and(|other| self.spelled(&pair.value) == later.spelled(&other.value));
        };
        let may_lack = !self.fields[own.field].is_required();
        match other.map(Pair::variable) {
            None => may_lack,
            Some(None) => may_lack && self.type_of(own) == "String",
            Some(Some(other)) => {
                let is_list = later.fields[other.field].count == Count::Repeated;
                (may_lack || later.fields[other.field].is_required())
                    && self.takes(own, later, other)
                    && (!is_list || self.fields[own.field].count == Count::Repeated)
            }
        }
    }
}

fn is_integer(type_name: &str) -> bool {
    let bits = type_name.strip_prefix(['u', 'i']);
    bits.is_some_and(|bits| bits == "size" || bits.parse::<u8>().is_ok())
}
