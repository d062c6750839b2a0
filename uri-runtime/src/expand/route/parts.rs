//! Cuts a template into its head, its path, its pairs and its fragment.
//!
//! A query is a set of pairs however the template spells it, so `{?a}&b={b}` and `?a={a}{&b}` give
//! the same parts. The same holds for the pairs of a fragment.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::declared::{Count, DeclaredField};
use super::tree::Shape;
use crate::expand::template::with_letters_for_expressions;
use crate::route::spelling::Spelling;
use crate::route::table::{Head, Role};
use crate::templates::Template;
use crate::templates::syntax::{Element, SIMPLE};
use crate::text::chars::search::range_in;
use crate::text::layout::parts;
use crate::text::vector::cut_path::MAX_DEPTH;
use crate::text::{Component, scheme};

#[derive(Clone)]
pub(super) enum Piece {
    /// Encoded text, as a link spells it.
    Literal(String),
    Variable(Variable),
}

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) element: Element,
    /// As the template writes it.
    pub(super) name: String,
    pub(super) field: usize,
}

#[derive(Clone, Default)]
pub(super) struct Pair {
    /// The encoded key, if the template spells one out. Otherwise `value` is the whole pair.
    pub(super) key: Option<String>,
    /// An `=` follows the key.
    pub(super) has_sign: bool,
    pub(super) value: Vec<Piece>,
    /// The pair comes from `{?a*}`, and is repeated for each item.
    pub(super) is_repeated: bool,
}

#[derive(Clone, Default)]
pub(super) struct Parts {
    /// The path as the template writes it.
    pub(super) declared_path: String,
    /// The scheme and the authority.
    pub(super) head: Vec<Piece>,
    /// It starts with the head if `has_glued_head`.
    pub(super) path: Vec<Piece>,
    /// A value decides where the head ends, as in `https://example.com{+path}`.
    pub(super) has_glued_head: bool,
    /// A last slash of the path is left out of `path`, since the nested path starts with it.
    pub(super) lends_slash: bool,
    pub(super) query: Vec<Pair>,
    /// What stands before the pairs of the fragment, from the `#` on.
    pub(super) fragment: Vec<Piece>,
    pub(super) fragment_pairs: Vec<Pair>,
}

/// One template of a variant, taken apart.
pub(super) struct Reading<'a> {
    pub(super) variant: usize,
    /// Its index among the templates of the variant.
    pub(super) number: usize,
    pub(super) fields: &'a [DeclaredField],
    pub(super) names: &'a [String],
    pub(super) nested: Range<usize>,
    pub(super) parts: Parts,
}

/// A segment that the tree can take by itself.
pub(super) enum Segment<'a> {
    Literal(String),
    Field(&'a Variable),
    /// `{+x}`, which takes all further segments too.
    Rest(&'a Variable),
}

impl Piece {
    pub(super) fn variables(pieces: &[Piece]) -> impl Iterator<Item = &Variable> {
        pieces
            .iter()
            .filter_map(|piece| if let Piece::Variable(it) = piece { Some(it) } else { None })
    }

    /// The first byte of a literal, or the operator of a variable.
    fn mark(&self) -> u8 {
        match self {
            Piece::Literal(text) => text.bytes().next().unwrap_or(0),
            Piece::Variable(variable) => variable.element.operator,
        }
    }
}

/// A literal or a name as the matcher compares it.
pub(super) fn exact(text: &str) -> Cow<'_, str> {
    Spelling::Exact.of(text, Component::Path)
}

/// Appends a piece, and joins literals that follow each other.
fn push(pieces: &mut Vec<Piece>, piece: Piece) {
    match (pieces.last_mut(), piece) {
        (_, Piece::Literal(text)) if text.is_empty() => {}
        (Some(Piece::Literal(last)), Piece::Literal(text)) => last.push_str(&text),
        (_, piece) => pieces.push(piece),
    }
}

fn joined(pieces: impl IntoIterator<Item = Piece>) -> Vec<Piece> {
    let mut all = Vec::new();
    pieces.into_iter().for_each(|piece| push(&mut all, piece));
    all
}

/// Takes all from the first piece on that starts with one of `marks`.
fn cut_at(pieces: &mut Vec<Piece>, marks: &[u8]) -> Vec<Piece> {
    pieces.split_off(pieces.iter().take_while(|piece| !marks.contains(&piece.mark())).count())
}

impl Pair {
    /// The variable that is the whole value of a key.
    pub(super) fn variable(&self) -> Option<&Variable> {
        match (&self.key, self.value.as_slice()) {
            (Some(_), [Piece::Variable(variable)]) => Some(variable),
            _ => None,
        }
    }

    /// The pairs of `pieces`, which start with a `?`, a `#` or an expression that writes one.
    fn all(pieces: Vec<Piece>, key: &dyn Fn(&Variable) -> String) -> Vec<Pair> {
        let mut pairs: Vec<Pair> = Vec::new();
        for piece in pieces {
            match (pairs.last_mut(), piece.mark(), piece) {
                (_, b'?' | b'&', Piece::Variable(mut variable)) => {
                    (variable.element.operator, variable.element.is_first) = (SIMPLE, true);
                    let (key, is_repeated) = (Some(key(&variable)), variable.element.explodes);
                    let value = [Piece::Variable(variable)].into();
                    pairs.push(Pair { key, has_sign: true, value, is_repeated });
                }
                (None, ..) | (_, b'&', _) => pairs.push(Pair::default()),
                (Some(last), _, piece) => push(&mut last.value, piece),
            }
        }
        for pair in pairs.iter_mut().filter(|pair| pair.key.is_none()) {
            let is_alone = pair.value.len() == 1;
            if let Some(Piece::Literal(text)) = pair.value.first().cloned()
                && let (key, value) = parts::cut(&text, '=')
                && !key.is_empty()
                && (is_alone || value.is_some())
            {
                pair.value[0] = Piece::Literal(value.unwrap_or("").into());
                (pair.key, pair.has_sign) = (Some(key.into()), value.is_some());
                pair.value = joined(core::mem::take(&mut pair.value));
            }
        }
        pairs
    }
}

/// The pieces with `0` for each value, and the range of each piece in that text.
fn probe(pieces: &[Piece]) -> (String, Vec<Range<usize>>) {
    let mut text = String::new();
    let write = |piece: &Piece| {
        let start = text.len();
        match piece {
            Piece::Literal(literal) => text.push_str(literal),
            Piece::Variable(it) => {
                text.extend(it.element.lead().into_iter().chain(*b"0").map(char::from))
            }
        }
        start..text.len()
    };
    let ranges = pieces.iter().map(write).collect();
    (text, ranges)
}

/// Whether the template starts with a scheme or with `//`.
fn starts_with_head(text: &str) -> bool {
    let first = &text[..text.find(['/', '?', '#']).unwrap_or(text.len())];
    text[first.len()..].starts_with("//")
        || first.split('{').next().is_some_and(|start| start.contains(':'))
}

/// The path of a template, with its variables.
fn declared_path(text: &str) -> &str {
    let masked = with_letters_for_expressions(text);
    let end = masked.find(['?', '#']).unwrap_or(text.len());
    if !starts_with_head(text) {
        return &text[..end];
    }
    let split = parts::Parts::split(&masked);
    let path_start = range_in(&masked, split.path).start;
    // A `{+path}` that is glued to the host stands for the path.
    let after_host_start = split.host.map_or(path_start, |host| range_in(&masked, host).start + 1);
    let glued = text.get(after_host_start..path_start).and_then(|head| head.find("{+"));
    &text[glued.map_or(path_start, |at| after_host_start + at)..end]
}

impl Parts {
    /// `key` gives the encoded key for a variable of `{?a}`.
    pub(super) fn new(
        template: &Template,
        mut pieces: Vec<Piece>,
        key: &dyn Fn(&Variable) -> String,
        has_nested: bool,
    ) -> Parts {
        let mut fragment = cut_at(&mut pieces, b"#");
        for later in fragment.iter_mut().skip(1) {
            if let (b'#', Piece::Literal(text)) = (later.mark(), later) {
                *text = "%23".into();
            }
        }
        let query = Pair::all(cut_at(&mut pieces, b"?"), key);
        let mut fragment_pairs = cut_at(&mut fragment, b"?");
        let has_sign = |piece: &Piece| {
            piece.mark() == b'&' || matches!(piece, Piece::Literal(text) if text.contains('='))
        };
        if fragment_pairs.is_empty()
            && matches!(fragment.first(), Some(Piece::Literal(_)))
            && fragment.iter().any(has_sign)
        {
            fragment_pairs = core::mem::take(&mut fragment);
        }
        let (fragment, fragment_pairs) = (joined(fragment), Pair::all(fragment_pairs, key));
        let mut parts =
            Parts { path: joined(pieces), query, fragment, fragment_pairs, ..Parts::default() };
        parts.declared_path = declared_path(template.as_str()).into();
        if starts_with_head(template.as_str()) {
            parts.take_head();
        }
        if let (true, Some(Piece::Literal(last))) = (has_nested, parts.path.last_mut()) {
            parts.lends_slash = last.ends_with('/');
            last.truncate(last.len() - usize::from(parts.lends_slash));
            parts.path = joined(parts.path);
        }
        parts
    }

    /// Moves the head out of the path, if the template says where it ends.
    fn take_head(&mut self) {
        let (text, ranges) = probe(&self.path);
        let split = parts::Parts::split(&text);
        let end = text.len() - split.path.len();
        let count = ranges.partition_point(|range| range.end <= end);
        self.has_glued_head = split.host.is_none()
            || Piece::variables(&self.path[..count]).any(|variable| variable.element.is_reserved())
            || matches!(self.path.get(count), Some(Piece::Variable(_)));
        if !self.has_glued_head {
            self.head = self.path.drain(..count).collect();
            if let Some(Piece::Literal(text)) = self.path.first_mut() {
                let end_of_head = text.drain(..end - ranges[count].start).collect();
                push(&mut self.head, Piece::Literal(end_of_head));
            }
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
        let (text, _) = probe(pieces);
        let split = parts::Parts::split(&text);
        let is_spelled_out =
            |name: &str| matches!(&pieces[0], Piece::Literal(first) if first.len() > name.len());
        let is_own = |name: &str| is_spelled_out(name) && !scheme::is_known(name);
        match split.host {
            None => Head::SchemeOnly,
            Some(_) if split.scheme.is_some_and(is_own) => Head::TextHost,
            Some(_) => Head::ServerHost,
        }
    }

    pub(super) fn is_rooted(&self) -> bool {
        let starts_with_slash = self.path.first().map_or(self.lends_slash, |it| it.mark() == b'/');
        starts_with_slash && !self.has_glued_head
    }

    /// Whether the head or the path has a variable for the field with this index.
    pub(super) fn has_before_query(&self, field: usize) -> bool {
        Piece::variables(&self.head).chain(Piece::variables(&self.path)).any(|it| it.field == field)
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = &Pair> {
        self.query.iter().chain(&self.fragment_pairs)
    }

    /// What each piece is in a pattern that starts with a head.
    pub(super) fn roles_in_head(&self, pieces: &[Piece]) -> Vec<Role> {
        let (text, ranges) = probe(pieces);
        let split = parts::Parts::split(&text);
        let range_of = |part: Option<&str>| part.map_or(0..0, |part| range_in(&text, part));
        let host = range_of(split.host);
        let port = range_of(split.port);
        let may_take_port = split.port.is_none() && !self.has_glued_head;
        let role = |(piece, range): (&Piece, Range<usize>)| {
            let Piece::Variable(Variable { element, .. }) = piece else { return Role::Text };
            if !matches!(element.operator, SIMPLE | b'.') || element.prefix > 0 {
                return Role::Text;
            }
            let is_one_text = element.operator == SIMPLE && !element.explodes;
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

    /// The segments after the root, if each is a literal or a whole variable that must be there.
    pub(super) fn segments(
        &self,
        fields: &[DeclaredField],
        has_nested: bool,
    ) -> Option<Vec<Segment<'_>>> {
        let mut segments = Vec::from([Segment::Literal(String::new())]);
        for piece in self.path.iter().filter(|_| !self.has_glued_head) {
            let is_free = matches!(segments.last()?, Segment::Literal(text) if text.is_empty());
            match piece {
                Piece::Literal(text) => {
                    let text = exact(text);
                    let text = match segments.last()? {
                        _ if is_free => segments.pop().map(|_| &*text)?,
                        Segment::Field(_) => text.strip_prefix('/')?,
                        _ => return None,
                    };
                    segments.extend(text.split('/').map(|text| Segment::Literal(text.into())));
                }
                Piece::Variable(variable @ Variable { element, field, .. }) => {
                    let is_one = element.is_first
                        && element.prefix == 0
                        && fields[*field].count == Count::Required;
                    *segments.last_mut()? = match element.operator {
                        SIMPLE if is_free && is_one => Segment::Field(variable),
                        b'+' if is_free && is_one && !has_nested => Segment::Rest(variable),
                        _ => return None,
                    };
                }
            }
        }
        if matches!(&segments[0], Segment::Literal(text) if text.is_empty()) {
            segments.remove(0);
        }
        (!self.has_glued_head && segments.len() <= MAX_DEPTH).then_some(segments)
    }

    /// Where the route stands in the tree. An optional segment gives it one place with the segment,
    /// and another without.
    pub(super) fn shapes(&self, fields: &[DeclaredField], has_nested: bool) -> Vec<Shape> {
        const MOST: usize = 16;
        let is_pattern = self.segments(fields, has_nested).is_none();
        let empty = || Some(String::new());
        let mut shapes =
            Vec::from([Shape { segments: [empty()].into(), is_open: self.has_glued_head }]);
        for piece in &self.path {
            let (is_crowded, mut forks) = (shapes.len() > MOST, Vec::new());
            for shape in shapes.iter_mut().filter(|shape| !shape.is_open) {
                let last = shape.segments.len() - 1;
                match piece {
                    Piece::Literal(text) => {
                        let text = exact(text);
                        let mut segments = text.split('/');
                        let first = segments.next().unwrap_or("");
                        shape.segments[last].iter_mut().for_each(|text| text.push_str(first));
                        shape.segments.extend(segments.map(|it| Some(it.into())));
                    }
                    Piece::Variable(Variable { element, .. })
                        if element.is_reserved() || is_crowded =>
                    {
                        shape.segments.pop();
                        shape.is_open = true;
                    }
                    Piece::Variable(Variable { element, .. }) if element.operator == b'/' => {
                        let segments = [&shape.segments[..], &[None]].concat();
                        forks.push(Shape { segments, is_open: element.explodes });
                    }
                    Piece::Variable(_) => {
                        // Without a first value, the path of a pattern may be empty or have a root.
                        if is_pattern && shape.segments == [empty()] {
                            forks.push(shape.clone());
                        }
                        shape.segments[last] = None;
                    }
                }
            }
            shapes.append(&mut forks);
        }
        for shape in &mut shapes {
            if shape.segments.first() == Some(&empty()) {
                shape.segments.remove(0);
            }
            shape.is_open |= has_nested || shape.segments.len() > MAX_DEPTH;
            shape.segments.truncate(MAX_DEPTH);
        }
        shapes
    }

    /// Other parts that are read as this route if no route fits, and whether each is only for a
    /// link without a fragment. A server never sees a fragment, and a literal may have a needless
    /// escape.
    pub(super) fn stand_ins(&self, fields: &[DeclaredField]) -> Vec<(Parts, bool)> {
        let (mut loose, mut is_changed) = (self.clone(), false);
        let pairs = loose.query.iter_mut().chain(&mut loose.fragment_pairs);
        let tail = pairs.flat_map(|pair| &mut pair.value).chain(&mut loose.fragment);
        let path = loose.path.iter_mut().map(|piece| (piece, Component::Path));
        for (piece, component) in path.chain(tail.map(|piece| (piece, Component::Query))) {
            if let Piece::Literal(text) = piece
                && text.contains('%')
            {
                let spelled = Spelling::Loose.of(text, component).into_owned();
                is_changed |= spelled != Spelling::Exact.of(text, component);
                *text = spelled;
            }
        }
        let mut all = Vec::from_iter(is_changed.then_some((loose, false)));
        let pieces = || self.fragment_pairs.iter().map(|pair| &pair.value).chain([&self.fragment]);
        let needs_value =
            pieces().flat_map(|it| Piece::variables(it)).any(|it| fields[it.field].is_required());
        let is_constant = |pair: &Pair| Piece::variables(&pair.value).next().is_none();
        if !needs_value
            && (!self.fragment.is_empty() || self.fragment_pairs.iter().any(is_constant))
        {
            let bare = |parts: &Parts| {
                (Parts { fragment: Vec::new(), fragment_pairs: Vec::new(), ..parts.clone() }, true)
            };
            let loose = all.first().map(|(loose, _)| bare(loose));
            all.push(bare(self));
            all.extend(loose);
        }
        all
    }
}
