//! Makes the plans that write the first template of a variant.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::parts::{Pair, Piece, Reading, Variable};
use super::tables::Tables;
use crate::expand::pack::pack;
use crate::format::plan::{Place, Rule, Step};
use crate::route::table::{Source, Use, Variant};
use crate::templates::syntax::SIMPLE;
use crate::text::{Component, Encoded};

struct Planner<'a> {
    tables: &'a mut Tables,
    reading: &'a Reading<'a>,
    steps: Vec<Step<String>>,
}

impl Tables {
    pub(super) fn plans(&mut self, reading: &Reading<'_>) -> Variant {
        let (parts, mut planner) =
            (&reading.parts, Planner { tables: self, reading, steps: Vec::new() });
        planner.path();
        let path = planner.finish();
        parts.query.iter().for_each(|pair| planner.pair(pair));
        let query = planner.finish();
        planner.fragment();
        let bit = |key: &String| {
            let bytes = Encoded::trusted(key).plus_is_space(true).bytes();
            1 << (bytes.fold(0, |hash: u64, byte| (hash * 31 + u64::from(byte)) % 65_521) % 64)
        };
        let keys =
            parts.query.iter().flat_map(|pair| &pair.key).map(bit).fold(0, |all, bit| all | bit);
        Variant { entry: 0, path, query, fragment: planner.finish(), keys }
    }
}

impl Planner<'_> {
    fn finish(&mut self) -> Range<usize> {
        self.tables.text(&pack(&core::mem::take(&mut self.steps)))
    }

    fn path(&mut self) {
        let Reading { parts, fields, nested, .. } = self.reading;
        if !parts.head.is_empty() {
            self.pieces(&parts.head, &parts.sources_in_head(&parts.head), None);
        }
        if parts.segments(fields, !nested.is_empty()).is_none() {
            let sources =
                if parts.has_glued_head { parts.sources_in_head(&parts.path) } else { Vec::new() };
            self.pieces(&parts.path, &sources, None);
        } else {
            for piece in &parts.path {
                match piece {
                    Piece::Literal(text) => self.steps.push(Step::Text(text.clone())),
                    Piece::Variable(Variable { element, field, .. }) if element.is_reserved() => {
                        let hole = Step::Hole(Component::Path, Place::Reserved, *field);
                        self.steps.extend([Step::Open, hole, Step::CloseSegments]);
                    }
                    Piece::Variable(Variable { field, .. }) => {
                        self.steps.push(Step::Segment(String::new(), Place::BesideText, *field));
                    }
                }
            }
        }
        self.steps.extend(parts.lends_slash.then(|| Step::Text("/".into())));
    }

    fn fragment(&mut self) {
        let parts = &self.reading.parts;
        match parts.fragment.split_first() {
            // The writer knows whether the link has its `#` already.
            Some((Piece::Literal(first), later)) => {
                self.steps.extend([Step::Lead, Step::Text(first["#".len()..].into())]);
                self.pieces(later, &[], Some(&parts.fragment[0]));
            }
            _ => self.pieces(&parts.fragment, &[], None),
        }
        if !parts.fragment.is_empty() && !parts.fragment_pairs.is_empty() {
            self.steps.push(Step::Extra(Rule::FragmentQuery, 0));
        }
        parts.fragment_pairs.iter().for_each(|pair| self.pair(pair));
    }

    fn pair(&mut self, pair: &Pair) {
        let (key, sign) =
            (pair.key.clone().unwrap_or_default(), if pair.has_sign { "=" } else { "" });
        let start = Piece::Literal(key.clone() + sign);
        match pair.variable() {
            Some(Variable { field, .. }) if self.reading.fields[*field].is_flag => {
                self.steps.push(Step::Repeat(*field, pack(&[Step::Lead, Step::Text(key)])));
            }
            Some(Variable { element, field, .. })
                if element.operator == SIMPLE
                    && element.prefix == 0
                    && element.explodes == pair.is_repeated =>
            {
                self.steps.push(Step::Pair(key + sign, Place::BesideText, *field));
            }
            _ => {
                let has_variables = Piece::variables(&pair.value).next().is_some();
                self.steps.extend(has_variables.then_some(Step::Extra(Rule::OpenPair, 0)));
                self.steps.extend([Step::Lead, Step::Text(key + sign)]);
                let sources = alloc::vec![Source::Query; pair.value.len()];
                self.pieces(&pair.value, &sources, Some(&start));
                self.steps.extend(has_variables.then_some(Step::Extra(Rule::ClosePair, 0)));
            }
        }
    }

    /// `sources` says what each piece is, and `before` is the piece before the first.
    fn pieces<'p>(
        &mut self,
        pieces: &'p [Piece],
        sources: &[Source],
        mut before: Option<&'p Piece>,
    ) {
        for (index, piece) in pieces.iter().enumerate() {
            self.steps.push(match piece {
                Piece::Literal(text) => Step::Text(text.clone()),
                Piece::Variable(variable) => {
                    let source = sources.get(index).copied().unwrap_or(Source::Element);
                    let used = self.tables.use_of(self.reading, variable, source, before);
                    let at = self.tables.element_of(variable, source);
                    let key = self.tables.text(&variable.name);
                    let has_key = used.has_key || source == Source::Query;
                    Step::Extra(Rule::Variable, self.tables.push(&Use { at, key, has_key, ..used }))
                }
            });
            before = Some(piece);
        }
    }
}
