//! Makes the *entry* of a template, which tells the matcher where to find each field in a link.
//!
//! An entry has a [`FieldBinding`] for each field. If a field is not simply a whole
//! segment or the whole value of a pair, the entry also has a *pattern*, which is a list of
//! literals and variables that one part of the link must match:
//!
//! ```text
//! /users/{id}{?tab}     `id` is segment 1, and `tab` is the value of the key `tab`
//! /img/{w}x{h}          the path must match a pattern, whose variables give `w` and `h`
//! ```
//!
//! In the first case, the literal segment `users` is not in the entry at all. The matcher finds
//! entries by walking a tree of segments (`tree.rs`), so it has already compared that segment.

use alloc::vec::Vec;

use super::declared::Count;
use super::parts::{ParsedRoute, RouteParts};
use super::pieces::{PairTemplate, RoutePiece, Variable, normalized};
use super::segments::Segment;
use super::tables::{Tables, index_range};
use crate::route::table::{
    Entry, FieldBinding, IndexRange, PairList, Part, Pattern, Role, Source, TemplateSummary,
};
use crate::templates::syntax::{Element, Operator};

/// Collects the field bindings and the patterns of one entry, in the order of the template.
struct Collector<'a> {
    tables: &'a mut Tables,
    route: &'a ParsedRoute<'a>,
    bindings: Vec<FieldBinding>,
    patterns: Vec<Pattern>,
}

impl Tables {
    /// Makes an entry for `route`. `parts` are either its own parts, or those of one of its
    /// fallbacks.
    pub(super) fn entry(
        &mut self,
        route: &ParsedRoute<'_>,
        parts: &RouteParts,
        summary: TemplateSummary,
    ) -> Entry {
        let segments = parts.segments(route.fields, !route.nested.is_empty());
        let mut all = Collector { tables: self, route, bindings: Vec::new(), patterns: Vec::new() };
        all.add_head_and_path(parts, segments.as_deref());
        all.add_query_and_fragment(parts);
        // Each field is parsed from one binding. A variable that appears more than once has further
        // bindings, which are kept as `repeats`. The matcher checks that they hold the same value,
        // so that `/{a}/{a}` matches `/x/x` but not `/x/y`.
        let best: Vec<FieldBinding> =
            (0..route.fields.len()).map(|field| all.take_best(field)).collect();
        let Collector { bindings: repeats, patterns, .. } = all;
        Entry {
            variant: route.variant as u32,
            declared_path: self.text(&parts.declared_path),
            bindings: self.bindings.add(&best),
            repeats: self.bindings.add(&repeats),
            patterns: self.patterns.add(&patterns),
            nested: index_range(route.nested.start, route.nested.end),
            depth: segments.as_ref().map_or(0, Vec::len) as u8,
            has_path_pattern: segments.is_none(),
            head: parts.kind_of_head(),
            is_rooted: parts.is_rooted(),
            lends_slash: parts.lends_slash,
            needs_no_fragment: false,
            summary,
        }
    }

    /// Returns a binding for a field that has no variable in the template. `binding_of` also starts
    /// from this binding, and overrides the members that depend on the variable.
    fn unplaced_binding(&mut self, route: &ParsedRoute<'_>, field: usize) -> FieldBinding {
        FieldBinding {
            name: self.text(&route.names[field]),
            field: field as u32,
            source: Source::Nowhere,
            key: IndexRange::default(),
            prefix: 0,
            is_listed: false,
            is_reserved: false,
            has_key: false,
            is_required: false,
            follows_text: false,
        }
    }

    /// Returns the binding for a variable whose text is found at `source`.
    fn binding_of(
        &mut self,
        route: &ParsedRoute<'_>,
        variable: &Variable,
        source: Source,
    ) -> FieldBinding {
        let Variable { element, field, .. } = *variable;
        FieldBinding {
            source,
            prefix: element.prefix,
            is_reserved: element.is_reserved(),
            has_key: element.is_named(),
            is_required: route.fields[field].is_required(),
            ..self.unplaced_binding(route, field)
        }
    }

    /// Adds a variable of a pattern to the table's elements, and returns its binding.
    ///
    /// `before` is the piece directly before it in the same part of the template. It decides
    /// whether the value of a `{+x}` may start with a slash, which it may in `/files{+path}` but
    /// not in `/files/{+path}`.
    pub(super) fn binding_in_pattern(
        &mut self,
        route: &ParsedRoute<'_>,
        variable: &Variable,
        role: Role,
        before: Option<&RoutePiece>,
    ) -> FieldBinding {
        // In `//{host}/`, the variable may match a port as well. An ordinary variable stops at the
        // `:`, so it is matched as `{+host}` would be.
        let operator =
            if role == Role::Server { Operator::Reserved } else { variable.element.operator };
        let index =
            self.element(&normalized(&variable.name), Element { operator, ..variable.element });
        let follows_text = match before {
            Some(RoutePiece::Literal(text)) => !text.ends_with('/'),
            other => other.is_some(),
        };
        FieldBinding {
            follows_text,
            ..self.binding_of(route, variable, Source::InPattern(index, role))
        }
    }
}

impl Collector<'_> {
    fn add_head_and_path(&mut self, parts: &RouteParts, segments: Option<&[Segment<'_>]>) {
        if !parts.head.is_empty() {
            self.add_pattern(Part::WholeHead, &parts.head, &parts.roles_in_head(&parts.head));
        }
        match segments {
            Some(segments) => self.add_segments(segments),
            None if parts.has_head_in_path => {
                self.add_pattern(Part::HeadAndPath, &parts.path, &parts.roles_in_head(&parts.path));
            }
            None => self.add_pattern(Part::Path, &parts.path, &[]),
        }
        // In the head and the path, a field with a default is still required, because `/page/` does
        // not match `/page/{n}`. Its default is for other templates, which leave the field out. The
        // exception is a variable like `{/n}`, whose delimiter goes away with it.
        for binding in &mut self.bindings {
            let has_lead = match binding.source {
                Source::InPattern(index, _) => {
                    self.tables.elements[index as usize].lead().is_some()
                }
                _ => false,
            };
            let is_one = self.route.fields[binding.field as usize].count == Count::Required;
            binding.is_required |= is_one && !has_lead;
        }
    }

    fn add_query_and_fragment(&mut self, parts: &RouteParts) {
        for pair in &parts.query {
            self.add_pair(PairList::Query, pair);
        }
        // The pairs are either the whole fragment, as in `#a={a}`, or follow a `?` in it, as in
        // `#/search{?a}`.
        let mut list = PairList::WholeFragment;
        if !parts.fragment.is_empty() {
            let has_pairs = !parts.fragment_pairs.is_empty();
            let part = if has_pairs { Part::FragmentBeforePairs } else { Part::Fragment };
            self.add_pattern(part, &parts.fragment, &[]);
            list = PairList::FragmentQuery;
        }
        for pair in &parts.fragment_pairs {
            self.add_pair(list, pair);
        }
    }

    fn add_segments(&mut self, segments: &[Segment<'_>]) {
        for (index, segment) in (0..).zip(segments) {
            let (variable, source) = match segment {
                Segment::Literal(_) => continue,
                Segment::Field(variable) => (variable, Source::Segment(index)),
                Segment::Rest(variable) => (variable, Source::Rest(index)),
            };
            self.bindings.push(self.tables.binding_of(self.route, variable, source));
        }
    }

    fn add_pair(&mut self, list: PairList, pair: &PairTemplate) {
        let key = self.tables.text(pair.key.as_deref().unwrap_or(""));
        match pair.variable() {
            // The usual pair, `a={a}`, is looked up by its key and needs no pattern.
            Some(variable) if variable.element.lead().is_none() => {
                let binding = self.tables.binding_of(self.route, variable, Source::Pairs(list));
                let is_listed = variable.element.explodes && !pair.is_repeated;
                self.bindings.push(FieldBinding { key, is_listed, has_key: true, ..binding });
            }
            // A `?` or `&` with nothing after it requires nothing of a link.
            _ if key.is_empty() && pair.value.is_empty() => {}
            _ if RoutePiece::variables(&pair.value).next().is_none() => {
                self.add_pattern(Part::LiteralPair(list, key), &pair.value, &[]);
            }
            _ => {
                let first = self.bindings.len();
                self.add_pattern(Part::VariablePair(list, key), &pair.value, &[]);
                for binding in &mut self.bindings[first..] {
                    binding.has_key |= !key.is_empty();
                }
            }
        }
    }

    /// Adds a pattern that `part` of a link must match, and a binding for each of its variables.
    /// `roles` has the role of each piece if the pattern starts with the head, and is otherwise
    /// empty.
    fn add_pattern(&mut self, part: Part, pieces: &[RoutePiece], roles: &[Role]) {
        let start = self.tables.elements.len();
        for (index, piece) in pieces.iter().enumerate() {
            match piece {
                RoutePiece::Literal(text) => {
                    let element = Element { operator: Operator::Literal, ..Element::default() };
                    self.tables.element(&normalized(text), element);
                }
                RoutePiece::Variable(variable) => {
                    let role = roles.get(index).copied().unwrap_or(Role::Text);
                    let before = pieces[..index].last();
                    let binding =
                        self.tables.binding_in_pattern(self.route, variable, role, before);
                    self.bindings.push(binding);
                }
            }
        }
        self.patterns
            .push(Pattern { part, elements: index_range(start, self.tables.elements.len()) });
    }

    /// Removes and returns the binding that a field is parsed from, which is the first one that
    /// holds the most of its text. In `/{name:1}/{name}` that is the second, since the first holds
    /// only one character.
    fn take_best(&mut self, field: usize) -> FieldBinding {
        let most_characters =
            |binding: &FieldBinding| if binding.prefix == 0 { u16::MAX } else { binding.prefix };
        let own =
            self.bindings.iter().enumerate().filter(|(_, binding)| binding.field as usize == field);
        // Of equal items `max_by_key` returns the last, so the order is reversed to get the first.
        match own.rev().max_by_key(|(_, binding)| most_characters(binding)) {
            Some((index, _)) => self.bindings.remove(index),
            None => self.tables.unplaced_binding(self.route, field),
        }
    }
}
