//! Makes the plans that write the first template of a variant.

use alloc::string::String;
use alloc::vec::Vec;

use super::parts::Reading;
use super::pieces::{PairTemplate, RoutePiece, Variable};
use super::tables::Tables;
use crate::expand::pack::pack;
use crate::format::plan::{Place, Rule, Step};
use crate::ops::write::suffix;
use crate::route::table::{Role, Run, Use, Variant};
use crate::templates::syntax::Operator;
use crate::text::Component;

struct Planner<'a> {
    tables: &'a mut Tables,
    reading: &'a Reading<'a>,
    steps: Vec<Step<String>>,
}

/// Where the pieces of a pattern stand.
#[derive(Clone, Copy, Default)]
struct Surroundings<'a> {
    /// What each piece is, if they are a head.
    roles: &'a [Role],
    /// The piece before the first.
    before: Option<&'a RoutePiece>,
    is_in_pair: bool,
}

impl Tables {
    /// The variant with this name, whose first template is `reading` and has the index `entry`.
    pub(super) fn variant(&mut self, name: &str, reading: &Reading<'_>, entry: usize) -> Variant {
        let name = self.text(name);
        let mut planner = Planner { tables: self, reading, steps: Vec::new() };
        let path = planner.path();
        let query = planner.query();
        let fragment = planner.fragment();
        let has_path_in_fragment = match reading.parts.fragment.as_slice() {
            [RoutePiece::Literal(hash)] if hash == "#" => true,
            [RoutePiece::Literal(hash), RoutePiece::Variable(first), ..] if hash == "#" => {
                first.element.operator == Operator::Segment
            }
            [RoutePiece::Literal(text), ..] => suffix::is_path(text),
            _ => false,
        };
        Variant { name, entry: entry as u32, path, query, fragment, has_path_in_fragment }
    }
}

impl Planner<'_> {
    fn finish(&mut self) -> Run {
        self.tables.text(&pack(&core::mem::take(&mut self.steps)))
    }

    fn path(&mut self) -> Run {
        let Reading { parts, fields, nested, .. } = self.reading;
        let roles = &parts.roles_in_head(&parts.head);
        self.push_pattern(&parts.head, Surroundings { roles, ..Surroundings::default() });
        if parts.segments(fields, !nested.is_empty()).is_some() {
            parts.path.iter().for_each(|piece| self.push_segment(piece));
        } else if parts.has_glued_head {
            let roles = &parts.roles_in_head(&parts.path);
            self.push_pattern(&parts.path, Surroundings { roles, ..Surroundings::default() });
        } else {
            self.push_pattern(&parts.path, Surroundings::default());
        }
        if parts.lends_slash {
            self.steps.push(Step::Text("/".into()));
        }
        self.finish()
    }

    fn query(&mut self) -> Run {
        self.reading.parts.query.iter().for_each(|pair| self.push_pair(pair));
        self.finish()
    }

    fn fragment(&mut self) -> Run {
        let parts = &self.reading.parts;
        match parts.fragment.split_first() {
            // The writer knows whether the link has its `#` already.
            Some((first @ RoutePiece::Literal(text), later)) => {
                self.steps.extend([Step::Lead, Step::Text(text["#".len()..].into())]);
                self.push_pattern(
                    later,
                    Surroundings { before: Some(first), ..Default::default() },
                );
            }
            _ => self.push_pattern(&parts.fragment, Surroundings::default()),
        }
        if !parts.fragment.is_empty() && !parts.fragment_pairs.is_empty() {
            self.steps.push(Step::Extra(Rule::FragmentQuery, 0));
        }
        parts.fragment_pairs.iter().for_each(|pair| self.push_pair(pair));
        self.finish()
    }

    /// Pushes a piece of a path in which each variable is whole segments.
    fn push_segment(&mut self, piece: &RoutePiece) {
        match piece {
            RoutePiece::Literal(text) => self.steps.push(Step::Text(text.clone())),
            RoutePiece::Variable(Variable { element, field, .. }) if element.is_reserved() => {
                let hole = Step::Hole(Component::Path, Place::Reserved, *field);
                self.steps.extend([Step::Open, hole, Step::CloseSegments]);
            }
            RoutePiece::Variable(Variable { field, .. }) => {
                self.steps.push(Step::Segment(String::new(), Place::BesideText, *field));
            }
        }
    }

    fn push_pair(&mut self, pair: &PairTemplate) {
        let key = pair.key.clone().unwrap_or_default();
        let key_and_sign = if pair.has_sign { key.clone() + "=" } else { key.clone() };
        let has_pair_for_each_item = |Variable { element, .. }: &Variable| {
            element.operator == Operator::Simple
                && element.prefix == 0
                && element.explodes == pair.is_repeated
        };
        match pair.variable() {
            Some(Variable { field, .. }) if self.reading.fields[*field].is_flag => {
                self.steps.push(Step::Repeat(*field, pack(&[Step::Lead, Step::Text(key)])));
            }
            Some(variable) if has_pair_for_each_item(variable) => {
                self.steps.push(Step::Pair(key_and_sign, Place::BesideText, variable.field));
            }
            _ => {
                let may_be_left_out = RoutePiece::variables(&pair.value).next().is_some();
                if may_be_left_out {
                    self.steps.push(Step::Extra(Rule::OpenPair, 0));
                }
                self.steps.extend([Step::Lead, Step::Text(key_and_sign.clone())]);
                let key_and_sign = RoutePiece::Literal(key_and_sign);
                let before = Some(&key_and_sign);
                self.push_pattern(
                    &pair.value,
                    Surroundings { roles: &[], before, is_in_pair: true },
                );
                if may_be_left_out {
                    self.steps.push(Step::Extra(Rule::ClosePair, 0));
                }
            }
        }
    }

    fn push_pattern(&mut self, pieces: &[RoutePiece], around: Surroundings<'_>) {
        for (index, piece) in pieces.iter().enumerate() {
            let step = match piece {
                RoutePiece::Literal(text) => Step::Text(text.clone()),
                RoutePiece::Variable(variable) => {
                    let role = around.roles.get(index).copied().unwrap_or(Role::Text);
                    let before = pieces[..index].last().or(around.before);
                    let used = self.tables.use_in_pattern(self.reading, variable, role, before);
                    let key = self.tables.text(&variable.name);
                    let has_key = used.has_key || around.is_in_pair;
                    let Run(index, _) = self.tables.uses.add(&[Use { key, has_key, ..used }]);
                    Step::Extra(Rule::Variable, index as usize)
                }
            };
            self.steps.push(step);
        }
    }
}
