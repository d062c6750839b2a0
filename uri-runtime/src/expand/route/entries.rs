//! Makes the entry of a template: where a link has each field, and which patterns it must fit.

use alloc::vec::Vec;

use super::parts::{Pair, Parts, Piece, Reading, Segment, Variable, exact};
use super::tables::Tables;
use crate::route::table::{Entry, Pattern, Source, Use};
use crate::templates::syntax::{Element, LITERAL};
use crate::text::Encoded;

/// The uses and the patterns of an entry, in the order of the template.
struct Collector<'a> {
    tables: &'a mut Tables,
    reading: &'a Reading<'a>,
    uses: Vec<Use>,
    patterns: Vec<Pattern>,
    is_regular: bool,
}

impl Tables {
    pub(super) fn entry(&mut self, reading: &Reading<'_>, parts: &Parts) -> Entry {
        let is_regular = !parts.lends_slash
            && has_distinct_keys(&parts.query)
            && has_distinct_keys(&parts.fragment_pairs);
        let mut all =
            Collector { tables: self, reading, uses: Vec::new(), patterns: Vec::new(), is_regular };
        if !parts.head.is_empty() {
            all.pattern(Source::Head, &parts.head, "", &parts.sources_in_head(&parts.head));
        }
        let segments = parts.segments(reading.fields, !reading.nested.is_empty());
        match &segments {
            Some(segments) => all.segments(segments),
            None if parts.has_glued_head => {
                let sources = parts.sources_in_head(&parts.path);
                all.pattern(Source::HeadAndPath, &parts.path, "", &sources);
            }
            None => all.pattern(Source::Path, &parts.path, "", &[]),
        }
        // Where a pattern takes the path, a nested path could start at several places.
        all.is_regular &= segments.is_some();
        parts.query.iter().for_each(|pair| all.pair(Source::Query, pair));
        if !parts.fragment.is_empty() {
            let key = if parts.fragment_pairs.is_empty() { "" } else { "?" };
            all.pattern(Source::Fragment, &parts.fragment, key, &[]);
            // A nested fragment would follow this one.
            all.is_regular &= reading.nested.is_empty();
        }
        let source =
            if parts.fragment.is_empty() { Source::FragmentPairs } else { Source::FragmentQuery };
        parts.fragment_pairs.iter().for_each(|pair| all.pair(source, pair));

        // Of several uses of a variable, the field is read from the first that has the most of its
        // text.
        let Collector { mut uses, patterns, is_regular, .. } = all;
        let best = |field: usize| {
            let own = (0..uses.len()).rev().filter(|&index| uses[index].field == field);
            let index = own.max_by_key(|&index| uses[index].prefix.wrapping_sub(1));
            index.map_or(Use { field, has_key: true, ..Use::default() }, |index| uses.remove(index))
        };
        let best: Vec<Use> = (0..reading.fields.len()).map(best).collect();
        Entry {
            variant: reading.variant,
            uses: self.extend(&best),
            repeats: self.extend(&uses),
            patterns: self.extend(&patterns),
            nested: reading.nested.clone(),
            depth: segments.as_ref().map_or(0, Vec::len),
            has_path_pattern: segments.is_none(),
            has_head: parts.has_head(),
            is_rooted: parts.is_rooted(),
            lends_slash: parts.lends_slash,
            is_regular: is_regular && uses.is_empty(),
            ..Entry::default()
        }
    }

    /// A use of `variable`, which `before` precedes in its part of the template.
    pub(super) fn use_of(
        &mut self,
        reading: &Reading<'_>,
        variable: &Variable,
        source: Source,
        before: Option<&Piece>,
    ) -> Use {
        let Variable { element, field, .. } = *variable;
        Use {
            name: self.text(&reading.names[field]),
            field,
            source,
            prefix: element.prefix.into(),
            is_reserved: element.is_reserved(),
            has_key: element.is_named(),
            is_required: reading.fields[field].is_required(),
            is_glued: before
                .is_some_and(|it| !matches!(it, Piece::Literal(text) if text.ends_with('/'))),
            ..Use::default()
        }
    }

    /// Adds the element of a variable, and gives its index.
    pub(super) fn element_of(&mut self, variable: &Variable, source: Source) -> usize {
        // Like `{+x}`, the host of a server may take a port.
        let operator = if source == Source::Server { b'+' } else { variable.element.operator };
        self.element(&exact(&variable.name), Element { operator, ..variable.element })
    }
}

/// Whether each pair has a key that is spelled out, and no other pair has it.
fn has_distinct_keys(pairs: &[Pair]) -> bool {
    let key = |index: usize| {
        pairs[index].key.as_deref().map(|key| Encoded::trusted(key).plus_is_space(true))
    };
    (0..pairs.len())
        .all(|index| key(index).is_some() && (0..index).all(|other| key(other) != key(index)))
}

impl Collector<'_> {
    fn segments(&mut self, segments: &[Segment<'_>]) {
        for (at, segment) in segments.iter().enumerate() {
            let (variable, source) = match segment {
                Segment::Literal(_) => continue,
                Segment::Field(variable) => (variable, Source::Segment),
                Segment::Rest(variable) => (variable, Source::Rest),
            };
            self.uses.push(Use { at, ..self.tables.use_of(self.reading, variable, source, None) });
        }
    }

    fn pair(&mut self, source: Source, pair: &Pair) {
        let key = pair.key.as_deref().unwrap_or("");
        match pair.variable() {
            Some(variable @ Variable { element, .. }) if element.lead().is_none() => {
                let used = self.tables.use_of(self.reading, variable, source, None);
                let is_listed = element.explodes && !pair.is_repeated;
                self.is_regular &= element.prefix == 0 && !element.is_reserved();
                let key = self.tables.text(key);
                self.uses.push(Use { key, is_listed, has_key: true, ..used });
            }
            // A lone `?` or `&` asks for nothing.
            _ if key.is_empty() && pair.value.is_empty() => {}
            _ => {
                let first = self.uses.len();
                self.pattern(source, &pair.value, key, &[]);
                self.uses[first..].iter_mut().for_each(|used| used.has_key |= !key.is_empty());
            }
        }
    }

    /// `sources` says what each piece is, if the pattern has a head.
    fn pattern(&mut self, source: Source, pieces: &[Piece], key: &str, sources: &[Source]) {
        let (start, uses) = (self.tables.elements.len(), self.uses.len());
        for (index, piece) in pieces.iter().enumerate() {
            match piece {
                Piece::Literal(text) => {
                    let element = Element { operator: LITERAL, ..Element::default() };
                    self.tables.element(&exact(text), element);
                }
                Piece::Variable(variable) => {
                    let source = sources.get(index).copied().unwrap_or(Source::Element);
                    let at = self.tables.element_of(variable, source);
                    let before = pieces[..index].last();
                    let used = self.tables.use_of(self.reading, variable, source, before);
                    self.uses.push(Use { at, ..used });
                }
            }
        }
        let (elements, has_variables) = (start..self.tables.elements.len(), self.uses.len() > uses);
        self.is_regular &= !has_variables;
        self.patterns.push(Pattern { source, elements, key: self.tables.text(key), has_variables });
    }
}
