//! Splits the template of a route into its *head* (the scheme and the authority), its path, its
//! query and its fragment.
//!
//! ```text
//! https://{host}/users/{id}{?tab}#top
//!
//! head       https://{host}
//! path       /users/{id}
//! query      tab={tab}
//! fragment   #top
//! ```
//!
//! A query becomes a list of pairs however it is written, so `{?a}&b={b}` and `?a={a}{&b}` give the
//! same parts. A fragment can have pairs too, as in `#/search{?q}`.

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

/// The parts of one template.
#[derive(Clone, Default)]
pub(super) struct RouteParts {
    /// The path exactly as it is written in the template, such as `/users/{id}`.
    pub(super) declared_path: String,
    /// The scheme and the authority. This is empty if there are none, or if they are part of
    /// `path`.
    pub(super) head: Vec<RoutePiece>,
    /// The path, which starts with the head if `has_head_in_path` is set.
    pub(super) path: Vec<RoutePiece>,
    /// Whether the head could not be split off, so that head and path are matched as one pattern.
    /// There are three such cases: the head has a `{+x}`, as in `https://example.com{+path}`; the
    /// path starts with a variable, as in `https://example.com{/page}`; or there is a scheme
    /// without a host, as in `shop:cart`.
    pub(super) has_head_in_path: bool,
    /// Whether the template's final slash is shared with a nested route. `/admin/` with the nested
    /// route `/users` matches `/admin/users`, which has only one slash between the two. So `path`
    /// is shortened to `/admin`, and the slash is left for the nested route to match.
    pub(super) lends_slash: bool,
    pub(super) query: Vec<PairTemplate>,
    /// The fragment from its `#` up to its pairs, such as the `#/search` of `#/search{?q}`.
    pub(super) fragment: Vec<RoutePiece>,
    pub(super) fragment_pairs: Vec<PairTemplate>,
}

/// One template of a variant, split into its parts, together with the fields of that variant.
pub(super) struct ParsedRoute<'a> {
    /// The index of the variant.
    pub(super) variant: usize,
    /// The index of this template among those of the variant.
    pub(super) template_index: usize,
    pub(super) fields: &'a [DeclaredField],
    /// The name of each field.
    pub(super) names: &'a [String],
    /// The indices of this variant's nested fields, counted over the nested fields of all variants.
    pub(super) nested: Range<usize>,
    pub(super) parts: RouteParts,
}

/// Writes `pieces` with a `0` for each variable, so that the result can be split like a URI. Also
/// returns the range of each piece in that text.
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

/// Returns the path of a template as it is written. For `https://example.com/a/{b}{?c}`, that is
/// `/a/{b}`.
fn declared_path(text: &str) -> &str {
    let probe = with_letters_for_expressions(text);
    let end = probe.as_str().find(['?', '#']).unwrap_or(text.len());
    if !starts_with_head(text) {
        return &text[..end];
    }
    let head = probe.head();
    // The probe is the template with each expression overwritten by letters. For
    // `https://example.com{+path}`, it is `https://example.comaaaaaaa`, where `{+path}` looks like
    // the end of the host. But the author means it as the path, so the path starts there.
    let after_host_start = head.host.map_or(head.end, |host| host.start + 1);
    let path_variable = text.get(after_host_start..head.end).and_then(|server| server.find("{+"));
    &text[path_variable.map_or(head.end, |at| after_host_start + at)..end]
}

/// Removes the fragment from `pieces`. Returns what comes before the pairs of the fragment, and the
/// pieces of those pairs.
fn take_fragment(pieces: &mut Vec<RoutePiece>) -> (Vec<RoutePiece>, Vec<RoutePiece>) {
    let mut fragment = cut_at(pieces, b'#');
    // Only the first `#` is a delimiter.
    for later in fragment.iter_mut().skip(1) {
        if let (Some(b'#'), RoutePiece::Literal(text)) = (later.first_byte(), later) {
            *text = "%23".into();
        }
    }
    // The pairs follow a `?`, as in `#/search{?q}`, or are the whole, as in `#token={token}`.
    let pairs = cut_at(&mut fragment, b'?');
    let shows_pair = |piece: &RoutePiece| {
        piece.first_byte() == Some(b'&')
            || matches!(piece, RoutePiece::Literal(text) if text.contains('='))
    };
    let has_literal_hash = matches!(fragment.first(), Some(RoutePiece::Literal(_)));
    if pairs.is_empty() && has_literal_hash && fragment.iter().any(shows_pair) {
        return (Vec::new(), fragment);
    }
    (joined(fragment), pairs)
}

impl RouteParts {
    /// Splits up `pieces`, which are those of `template`. `key` returns the encoded key for a
    /// variable in a `{?…}` or `{&…}` expression, which is its name unless the field has `rename`.
    /// `has_nested` says whether the variant has a nested field.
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

    /// Moves the head from the start of `path` to `head`, if it has a host and its end is fixed by
    /// literal text. Otherwise this sets `has_head_in_path`.
    fn take_head(&mut self) {
        let (probe, ranges) = probe(&self.path);
        let head = probe.head();
        let whole_pieces = ranges.partition_point(|range| range.end <= head.end);
        let may_hold_path = RoutePiece::variables(&self.path[..whole_pieces])
            .any(|variable| variable.element.is_reserved());
        let variable_starts_path =
            matches!(self.path.get(whole_pieces), Some(RoutePiece::Variable(_)));
        self.has_head_in_path = head.host.is_none() || may_hold_path || variable_starts_path;
        if self.has_head_in_path {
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
        self.has_head_in_path || !self.head.is_empty()
    }

    /// Classifies the head, which decides how a value in the host is written and checked.
    pub(super) fn kind_of_head(&self) -> Head {
        if !self.has_head() {
            return Head::NoHead;
        }
        let pieces = if self.has_head_in_path { &self.path } else { &self.head };
        let (probe, _) = probe(pieces);
        let head = probe.head();
        // In an application's own scheme, as in `shop://{product}`, the host is not the name of a
        // server and may be any text. A scheme with a variable in it could be any scheme, so it
        // does not count.
        let has_own_scheme = head.scheme.is_some_and(|scheme| {
            let is_literal =
                matches!(&pieces[0], RoutePiece::Literal(first) if first.len() > scheme.len());
            is_literal && !scheme::is_known(&probe.as_str()[scheme])
        });
        match head.host {
            None => Head::SchemeOnly,
            Some(_) if has_own_scheme => Head::TextHost,
            Some(_) => Head::ServerHost,
        }
    }

    /// Returns true if the path starts with `/` or `{/`.
    pub(super) fn is_rooted(&self) -> bool {
        let starts_with_slash =
            self.path.first().map_or(self.lends_slash, |first| first.first_byte() == Some(b'/'));
        starts_with_slash && !self.has_head_in_path
    }

    /// Whether the head or the path has a variable for the field with this index.
    pub(super) fn has_before_query(&self, field: usize) -> bool {
        let mut variables =
            RoutePiece::variables(&self.head).chain(RoutePiece::variables(&self.path));
        variables.any(|variable| variable.field == field)
    }

    /// Returns the pairs of the query, and then those of the fragment.
    pub(super) fn pairs(&self) -> impl Iterator<Item = &PairTemplate> {
        self.query.iter().chain(&self.fragment_pairs)
    }

    /// Returns the role of each of `pieces`, which start with the head. A role says which part of
    /// the URI a variable fills. In `//{a}.example.com:{b}`, `a` is a label and `b` is the port. A
    /// literal, and any variable outside the host and the port, gets `Role::Text`. The value of
    /// such a variable is percent-encoded in the ordinary way.
    pub(super) fn roles_in_head(&self, pieces: &[RoutePiece]) -> Vec<Role> {
        let (probe, ranges) = probe(pieces);
        let head = probe.head();
        // The template `//{host}/` has no port, so the value may bring its own, as the socket
        // address `127.0.0.1:8080` does. That is `Role::Server`. In `//{host}:80/` it may not,
        // which is `Role::Host`.
        let may_take_port = head.port.is_none() && !self.has_head_in_path;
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
