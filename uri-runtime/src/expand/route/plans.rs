//! Makes the plans that write a link for a variant, from its first template.
//!
//! A plan is a packed list of steps, and is run by the same writer as a format string
//! (`format/plan.rs`). A variant has one plan each for its path, its query and its fragment. They
//! are separate because a link has the paths of all its nested routes first, then all the queries,
//! and then the fragments. With `/users/{id}` nested in `/orgs/{org}{?lang}`, a link is
//! `/orgs/acme/users/7?lang=de`.
//!
//! For `/users/{id}/{name}{.ext}{?tab}`, the three plans amount to:
//!
//! ```text
//! path       Text("/users/")  Variable(id)  Text("/")  Variable(name)  Variable(ext)
//! query      Pair("tab=", tab)
//! fragment   nothing
//! ```
//!
//! `Variable` is the general step, which handles any operator and modifier. The usual cases have
//! simpler steps. `Pair` is for a variable that is the whole value of a pair. `Segment` is for a
//! path in which *every* variable is a whole segment, such as `/users/{id}`. Above, `name` and
//! `ext` share a segment, so even `id` gets the general step.

use alloc::string::String;
use alloc::vec::Vec;

use super::parts::ParsedRoute;
use super::pieces::{PairTemplate, RoutePiece, Variable};
use super::tables::Tables;
use crate::expand::pack::pack;
use crate::format::plan::{Place, Rule, Step};
use crate::ops::write::suffix;
use crate::route::table::{FieldBinding, IndexRange, Role, Variant};
use crate::templates::syntax::Operator;
use crate::text::Component;

/// Collects the steps of one plan after another.
struct Planner<'a> {
    tables: &'a mut Tables,
    route: &'a ParsedRoute<'a>,
    steps: Vec<Step<String>>,
}

/// What surrounds the pieces of a pattern, which affects how their values are written.
#[derive(Clone, Copy, Default)]
struct Surroundings<'a> {
    /// The role of each piece if the pattern starts with the head, and otherwise empty.
    roles: &'a [Role],
    /// The piece that comes before the first piece of the pattern.
    before: Option<&'a RoutePiece>,
    /// Whether the pattern is in a pair of the query or the fragment.
    is_in_pair: bool,
}

impl Tables {
    /// Makes the record that says how to write the variant `name`. `route` is its first template,
    /// and `entry` is the index of that template's entry.
    pub(super) fn variant(&mut self, name: &str, route: &ParsedRoute<'_>, entry: usize) -> Variant {
        let name = self.text(name);
        let mut planner = Planner { tables: self, route, steps: Vec::new() };
        let path = planner.path();
        let query = planner.query();
        let fragment = planner.fragment();
        // Single-page applications keep a path in the fragment, as in `/#/app` or `/#{/page}`.
        let has_path_in_fragment = match route.parts.fragment.as_slice() {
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
    /// Packs the steps collected so far into the table's text, and leaves the list empty for the
    /// next plan.
    fn finish(&mut self) -> IndexRange {
        self.tables.text(&pack(&core::mem::take(&mut self.steps)))
    }

    /// Makes the plan for the head and the path.
    fn path(&mut self) -> IndexRange {
        let ParsedRoute { parts, fields, nested, .. } = self.route;
        let roles = &parts.roles_in_head(&parts.head);
        self.push_pattern(&parts.head, Surroundings { roles, ..Surroundings::default() });
        if parts.segments(fields, !nested.is_empty()).is_some() {
            parts.path.iter().for_each(|piece| self.push_segment(piece));
        } else if parts.has_head_in_path {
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

    fn query(&mut self) -> IndexRange {
        self.route.parts.query.iter().for_each(|pair| self.push_pair(pair));
        self.finish()
    }

    fn fragment(&mut self) -> IndexRange {
        let parts = &self.route.parts;
        match parts.fragment.split_first() {
            // The `#` is not written as text, because with nested routes, an earlier route in the
            // link may have started the fragment already. That is only known at run time. So the
            // `#` is left to a `Lead` step, for which the writer chooses the delimiter from what it
            // has written so far.
            Some((first @ RoutePiece::Literal(text), later)) => {
                self.steps.extend([Step::Lead, Step::Text(text["#".len()..].into())]);
                self.push_pattern(
                    later,
                    Surroundings { before: Some(first), ..Default::default() },
                );
            }
            _ => self.push_pattern(&parts.fragment, Surroundings::default()),
        }
        // In `#/search{?q}`, the first pair is introduced by a `?`.
        if !parts.fragment.is_empty() && !parts.fragment_pairs.is_empty() {
            self.steps.push(Step::Extra(Rule::FragmentQuery, 0));
        }
        parts.fragment_pairs.iter().for_each(|pair| self.push_pair(pair));
        self.finish()
    }

    /// Pushes one piece of a path in which every variable is a whole segment, or is a final `{+x}`.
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

    /// Pushes the steps for one pair of the query or the fragment.
    fn push_pair(&mut self, pair: &PairTemplate) {
        let key = pair.key.clone().unwrap_or_default();
        let key_and_sign = if pair.has_sign { key.clone() + "=" } else { key.clone() };
        let has_pair_for_each_item = |Variable { element, .. }: &Variable| {
            element.operator == Operator::Simple
                && element.prefix == 0
                && element.explodes == pair.is_repeated
        };
        match pair.variable() {
            // A flag has one item if it is true and none if it is false, so this writes its key
            // once or not at all.
            Some(Variable { field, .. }) if self.route.fields[*field].is_flag => {
                self.steps.push(Step::Repeat(*field, pack(&[Step::Lead, Step::Text(key)])));
            }
            Some(variable) if has_pair_for_each_item(variable) => {
                self.steps.push(Step::Pair(key_and_sign, Place::BesideText, variable.field));
            }
            _ => {
                // A pair such as `size={w}x{h}` is left out if none of its variables has a value. A
                // pair without variables is always written.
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

    /// Pushes literals and variables in any arrangement. The step for a variable holds the index of
    /// a field binding, which has all the details of how to write it.
    fn push_pattern(&mut self, pieces: &[RoutePiece], around: Surroundings<'_>) {
        for (index, piece) in pieces.iter().enumerate() {
            let step = match piece {
                RoutePiece::Literal(text) => Step::Text(text.clone()),
                RoutePiece::Variable(variable) => {
                    let role = around.roles.get(index).copied().unwrap_or(Role::Text);
                    let before = pieces[..index].last().or(around.before);
                    let binding =
                        self.tables.binding_in_pattern(self.route, variable, role, before);
                    let key = self.tables.text(&variable.name);
                    let has_key = binding.has_key || around.is_in_pair;
                    let IndexRange(index, _) =
                        self.tables.bindings.add(&[FieldBinding { key, has_key, ..binding }]);
                    Step::Extra(Rule::Variable, index as usize)
                }
            };
            self.steps.push(step);
        }
    }
}
