//! Makes the entry of a template: where a link has each field, and which patterns it must fit.

use alloc::vec::Vec;

use super::declared::Count;
use super::parts::{Reading, RouteParts};
use super::pieces::{PairTemplate, RoutePiece, Variable, exact};
use super::segments::Segment;
use super::tables::{Tables, run};
use crate::route::table::{
    Entry, PairList, Part, Pattern, Role, Run, Source, TemplateSummary, Use,
};
use crate::templates::syntax::{Element, Operator};

/// The uses and the patterns of an entry, in the order of the template.
struct Collector<'a> {
    tables: &'a mut Tables,
    reading: &'a Reading<'a>,
    uses: Vec<Use>,
    patterns: Vec<Pattern>,
}

impl Tables {
    /// `parts` are those of `reading`, or stand in for them.
    pub(super) fn entry(
        &mut self,
        reading: &Reading<'_>,
        parts: &RouteParts,
        summary: TemplateSummary,
    ) -> Entry {
        let segments = parts.segments(reading.fields, !reading.nested.is_empty());
        let mut all = Collector { tables: self, reading, uses: Vec::new(), patterns: Vec::new() };
        all.add_head_and_path(parts, segments.as_deref());
        all.add_query_and_fragment(parts);
        let best: Vec<Use> = (0..reading.fields.len()).map(|field| all.take_best(field)).collect();
        let Collector { uses: repeats, patterns, .. } = all;
        Entry {
            variant: reading.variant as u32,
            declared_path: self.text(&parts.declared_path),
            uses: self.uses.add(&best),
            repeats: self.uses.add(&repeats),
            patterns: self.patterns.add(&patterns),
            nested: run(reading.nested.start, reading.nested.end),
            depth: segments.as_ref().map_or(0, Vec::len) as u8,
            has_path_pattern: segments.is_none(),
            head: parts.kind_of_head(),
            is_rooted: parts.is_rooted(),
            lends_slash: parts.lends_slash,
            needs_no_fragment: false,
            summary,
        }
    }

    /// A use of the field with this index, about which the template says nothing.
    fn bare_use(&mut self, reading: &Reading<'_>, field: usize) -> Use {
        Use {
            name: self.text(&reading.names[field]),
            field: field as u32,
            source: Source::Nowhere,
            key: Run::default(),
            prefix: 0,
            is_listed: false,
            is_reserved: false,
            has_key: false,
            is_required: false,
            is_glued: false,
        }
    }

    fn use_of(&mut self, reading: &Reading<'_>, variable: &Variable, source: Source) -> Use {
        let Variable { element, field, .. } = *variable;
        Use {
            source,
            prefix: element.prefix,
            is_reserved: element.is_reserved(),
            has_key: element.is_named(),
            is_required: reading.fields[field].is_required(),
            ..self.bare_use(reading, field)
        }
    }

    /// Adds the element of a variable, and gives its use. `before` precedes the variable in its
    /// part of the template.
    pub(super) fn use_in_pattern(
        &mut self,
        reading: &Reading<'_>,
        variable: &Variable,
        role: Role,
        before: Option<&RoutePiece>,
    ) -> Use {
        // Like `{+x}`, the host of a server may take a port.
        let operator =
            if role == Role::Server { Operator::Reserved } else { variable.element.operator };
        let index = self.element(&exact(&variable.name), Element { operator, ..variable.element });
        let is_glued = match before {
            Some(RoutePiece::Literal(text)) => !text.ends_with('/'),
            other => other.is_some(),
        };
        Use { is_glued, ..self.use_of(reading, variable, Source::InPattern(index, role)) }
    }
}

impl Collector<'_> {
    fn add_head_and_path(&mut self, parts: &RouteParts, segments: Option<&[Segment<'_>]>) {
        if !parts.head.is_empty() {
            self.add_pattern(Part::WholeHead, &parts.head, &parts.roles_in_head(&parts.head));
        }
        match segments {
            Some(segments) => self.add_segments(segments),
            None if parts.has_glued_head => {
                self.add_pattern(Part::HeadAndPath, &parts.path, &parts.roles_in_head(&parts.path));
            }
            None => self.add_pattern(Part::Path, &parts.path, &[]),
        }
        // A default is for the templates that leave the field out. Here only a variable that takes
        // its delimiter with it may be absent.
        for used in &mut self.uses {
            let has_lead = match used.source {
                Source::InPattern(index, _) => {
                    self.tables.elements[index as usize].lead().is_some()
                }
                _ => false,
            };
            let is_one = self.reading.fields[used.field as usize].count == Count::Required;
            used.is_required |= is_one && !has_lead;
        }
    }

    fn add_query_and_fragment(&mut self, parts: &RouteParts) {
        for pair in &parts.query {
            self.add_pair(PairList::Query, pair);
        }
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
            self.uses.push(self.tables.use_of(self.reading, variable, source));
        }
    }

    fn add_pair(&mut self, list: PairList, pair: &PairTemplate) {
        let key = self.tables.text(pair.key.as_deref().unwrap_or(""));
        match pair.variable() {
            Some(variable) if variable.element.lead().is_none() => {
                let used = self.tables.use_of(self.reading, variable, Source::Pairs(list));
                let is_listed = variable.element.explodes && !pair.is_repeated;
                self.uses.push(Use { key, is_listed, has_key: true, ..used });
            }
            // A lone `?` or `&` asks for nothing.
            _ if key.is_empty() && pair.value.is_empty() => {}
            _ if RoutePiece::variables(&pair.value).next().is_none() => {
                self.add_pattern(Part::LiteralPair(list, key), &pair.value, &[]);
            }
            _ => {
                let first = self.uses.len();
                self.add_pattern(Part::VariablePair(list, key), &pair.value, &[]);
                for used in &mut self.uses[first..] {
                    used.has_key |= !key.is_empty();
                }
            }
        }
    }

    /// `roles` says what each piece is, if the pattern has a head.
    fn add_pattern(&mut self, part: Part, pieces: &[RoutePiece], roles: &[Role]) {
        let start = self.tables.elements.len();
        for (index, piece) in pieces.iter().enumerate() {
            match piece {
                RoutePiece::Literal(text) => {
                    let element = Element { operator: Operator::Literal, ..Element::default() };
                    self.tables.element(&exact(text), element);
                }
                RoutePiece::Variable(variable) => {
                    let role = roles.get(index).copied().unwrap_or(Role::Text);
                    let before = pieces[..index].last();
                    let used = self.tables.use_in_pattern(self.reading, variable, role, before);
                    self.uses.push(used);
                }
            }
        }
        self.patterns.push(Pattern { part, elements: run(start, self.tables.elements.len()) });
    }

    /// Takes out the use that a field is read from: the first that has the most of its text.
    fn take_best(&mut self, field: usize) -> Use {
        let most_characters = |used: &Use| if used.prefix == 0 { u16::MAX } else { used.prefix };
        let own = self.uses.iter().enumerate().filter(|(_, used)| used.field as usize == field);
        // Of equal ones, `max_by_key` gives the last.
        match own.rev().max_by_key(|(_, used)| most_characters(used)) {
            Some((index, _)) => self.uses.remove(index),
            None => self.tables.bare_use(self.reading, field),
        }
    }
}
