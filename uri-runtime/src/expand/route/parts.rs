//! Cuts a template into its head, its path, its pairs and its fragment.
//!
//! A query is a set of pairs however the template spells it, so `{?a}&b={b}` and `?a={a}{&b}` give
//! the same parts. The same holds for the pairs of a fragment.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::declared::DeclaredField;
use super::pieces::{PairTemplate, RoutePiece, Variable, cut_at, joined, push};
use crate::expand::template::with_letters_for_expressions;
use crate::ops::probe::{Filler, Probe};
use crate::route::table::{Head, Role};
use crate::templates::Template;
use crate::templates::syntax::Operator;
use crate::text::scheme;

#[derive(Clone, Default)]
pub(super) struct RouteParts {
    /// The path as the template writes it.
    pub(super) declared_path: String,
    /// The scheme and the authority.
    pub(super) head: Vec<RoutePiece>,
    /// It starts with the head if `has_glued_head`.
    pub(super) path: Vec<RoutePiece>,
    /// A value decides where the head ends, as in `https://example.com{+path}`.
    pub(super) has_glued_head: bool,
    /// A last slash of the path is left out of `path`, since the nested path starts with it.
    pub(super) lends_slash: bool,
    pub(super) query: Vec<PairTemplate>,
    /// What stands before the pairs of the fragment, from the `#` on.
    pub(super) fragment: Vec<RoutePiece>,
    pub(super) fragment_pairs: Vec<PairTemplate>,
}

/// One template of a variant, taken apart.
pub(super) struct Reading<'a> {
    pub(super) variant: usize,
    /// Its index among the templates of the variant.
    pub(super) number: usize,
    pub(super) fields: &'a [DeclaredField],
    pub(super) names: &'a [String],
    pub(super) nested: Range<usize>,
    pub(super) parts: RouteParts,
}

/// The probe of `pieces`, and the range of each piece in it.
fn probe(pieces: &[RoutePiece]) -> (Probe, Vec<Range<usize>>) {
    let mut probe = Probe::default();
    let mut ranges = Vec::new();
    for piece in pieces {
        ranges.push(match piece {
            RoutePiece::Literal(literal) => probe.push_literal(literal),
            RoutePiece::Variable(variable) => {
                probe.push_hole(Filler::zero(variable.element.lead()))
            }
        });
    }
    (probe, ranges)
}

/// Whether the template starts with a scheme or with `//`.
fn starts_with_head(text: &str) -> bool {
    let first = &text[..text.find(['/', '?', '#']).unwrap_or(text.len())];
    text[first.len()..].starts_with("//")
        || first.split('{').next().is_some_and(|start| start.contains(':'))
}

/// The path of a template, with its variables.
fn declared_path(text: &str) -> &str {
    let probe = with_letters_for_expressions(text);
    let end = probe.as_str().find(['?', '#']).unwrap_or(text.len());
    if !starts_with_head(text) {
        return &text[..end];
    }
    let head = probe.head();
    // A `{+path}` that is glued to the host stands for the path.
    let after_host_start = head.host.map_or(head.end, |host| host.start + 1);
    let glued = text.get(after_host_start..head.end).and_then(|server| server.find("{+"));
    &text[glued.map_or(head.end, |at| after_host_start + at)..end]
}

/// Takes the fragment off `pieces`, and gives what stands before its pairs, and those pairs.
fn take_fragment(pieces: &mut Vec<RoutePiece>) -> (Vec<RoutePiece>, Vec<RoutePiece>) {
    let mut fragment = cut_at(pieces, b'#');
    // Only the first `#` is a delimiter.
    for later in fragment.iter_mut().skip(1) {
        if let (Some(b'#'), RoutePiece::Literal(text)) = (later.mark(), later) {
            *text = "%23".into();
        }
    }
    // The pairs follow a `?`, as in `#/search{?q}`, or are the whole, as in `#token={token}`.
    let pairs = cut_at(&mut fragment, b'?');
    let shows_pair = |piece: &RoutePiece| {
        piece.mark() == Some(b'&')
            || matches!(piece, RoutePiece::Literal(text) if text.contains('='))
    };
    let has_spelled_hash = matches!(fragment.first(), Some(RoutePiece::Literal(_)));
    if pairs.is_empty() && has_spelled_hash && fragment.iter().any(shows_pair) {
        return (Vec::new(), fragment);
    }
    (joined(fragment), pairs)
}

impl RouteParts {
    /// `key` gives the encoded key for a variable of `{?a}`.
    pub(super) fn new(
        template: &Template,
        mut pieces: Vec<RoutePiece>,
        key: &dyn Fn(&Variable) -> String,
        has_nested: bool,
    ) -> RouteParts {
        let (fragment, fragment_pairs) = take_fragment(&mut pieces);
        let query = cut_at(&mut pieces, b'?');
        let mut parts = RouteParts {
            declared_path: declared_path(template.as_str()).into(),
            path: joined(pieces),
            query: PairTemplate::all(query, key),
            fragment,
            fragment_pairs: PairTemplate::all(fragment_pairs, key),
            ..RouteParts::default()
        };
        if starts_with_head(template.as_str()) {
            parts.take_head();
        }
        if has_nested {
            parts.lend_last_slash();
        }
        parts
    }

    /// Moves the head out of the path, if the template says where the head ends.
    fn take_head(&mut self) {
        let (probe, ranges) = probe(&self.path);
        let head = probe.head();
        let whole_pieces = ranges.partition_point(|range| range.end <= head.end);
        let may_hold_path = RoutePiece::variables(&self.path[..whole_pieces])
            .any(|variable| variable.element.is_reserved());
        let variable_starts_path =
            matches!(self.path.get(whole_pieces), Some(RoutePiece::Variable(_)));
        self.has_glued_head = head.host.is_none() || may_hold_path || variable_starts_path;
        if self.has_glued_head {
            return;
        }
        self.head = self.path.drain(..whole_pieces).collect();
        // The next literal may hold both the end of the head and the start of the path.
        if let Some(RoutePiece::Literal(text)) = self.path.first_mut() {
            let end_of_head = text.drain(..head.end - ranges[whole_pieces].start).collect();
            push(&mut self.head, RoutePiece::Literal(end_of_head));
        }
    }

    fn lend_last_slash(&mut self) {
        if let Some(RoutePiece::Literal(last)) = self.path.last_mut()
            && last.ends_with('/')
        {
            last.pop();
            self.lends_slash = true;
            self.path = joined(core::mem::take(&mut self.path));
        }
    }

    pub(super) fn has_head(&self) -> bool {
        self.has_glued_head || !self.head.is_empty()
    }

    pub(super) fn kind_of_head(&self) -> Head {
        if !self.has_head() {
            return Head::NoHead;
        }
        let pieces = if self.has_glued_head { &self.path } else { &self.head };
        let (probe, _) = probe(pieces);
        let head = probe.head();
        // In an application's own scheme, as in `shop://{product}`, the host names no server.
        let has_own_scheme = head.scheme.is_some_and(|scheme| {
            let is_spelled_out =
                matches!(&pieces[0], RoutePiece::Literal(first) if first.len() > scheme.len());
            is_spelled_out && !scheme::is_known(&probe.as_str()[scheme])
        });
        match head.host {
            None => Head::SchemeOnly,
            Some(_) if has_own_scheme => Head::TextHost,
            Some(_) => Head::ServerHost,
        }
    }

    pub(super) fn is_rooted(&self) -> bool {
        let starts_with_slash =
            self.path.first().map_or(self.lends_slash, |first| first.mark() == Some(b'/'));
        starts_with_slash && !self.has_glued_head
    }

    /// Whether the head or the path has a variable for the field with this index.
    pub(super) fn has_before_query(&self, field: usize) -> bool {
        let mut variables =
            RoutePiece::variables(&self.head).chain(RoutePiece::variables(&self.path));
        variables.any(|variable| variable.field == field)
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = &PairTemplate> {
        self.query.iter().chain(&self.fragment_pairs)
    }

    /// What each piece is in a pattern that starts with a head.
    pub(super) fn roles_in_head(&self, pieces: &[RoutePiece]) -> Vec<Role> {
        let (probe, ranges) = probe(pieces);
        let head = probe.head();
        let may_take_port = head.port.is_none() && !self.has_glued_head;
        let host = head.host.unwrap_or_default();
        let port = head.port.unwrap_or_default();
        let role = |(piece, range): (&RoutePiece, Range<usize>)| {
            let RoutePiece::Variable(Variable { element, .. }) = piece else { return Role::Text };
            if !matches!(element.operator, Operator::Simple | Operator::Label) || element.prefix > 0
            {
                return Role::Text;
            }
            let is_one_text = element.operator == Operator::Simple && !element.explodes;
            if is_one_text && range == host {
                if may_take_port { Role::Server } else { Role::Host }
            } else if is_one_text && range == port {
                Role::Port
            } else if host.contains(&range.start) {
                Role::Label
            } else {
                Role::Text
            }
        };
        pieces.iter().zip(ranges).map(role).collect()
    }
}
