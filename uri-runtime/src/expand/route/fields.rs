//! Finds the field that each variable of a template fills, and checks the options of the fields.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::declared::{Count, DeclaredField, DeclaredVariant, Tokens};
use super::parts::RouteParts;
use super::pieces::{Pair, Piece, Variable};
use crate::expand::foreign;
use crate::templates::Template;
use crate::text::percent::{decode_lossy, encode};
use crate::text::{Encoded, Set};

type Refusal = (Tokens, String);

/// The name of the field for a variable: its own, decoded, with `_` for `-` and `.`.
fn field_name(variable: &str) -> String {
    decode_lossy(variable).replace(['-', '.'], "_")
}

impl DeclaredVariant {
    /// The name of each field. In a tuple, the variables of the first template name the fields in
    /// order.
    pub(super) fn names(&self) -> Vec<String> {
        let mut variables =
            self.templates.iter().take(1).flat_map(Template::variables).map(field_name);
        let name = |(index, field): (usize, &DeclaredField)| match &field.name {
            Some(name) => name.clone(),
            None if field.is_nested => format!("{index}"),
            None => variables.next().unwrap_or_else(|| format!("{index}")),
        };
        self.fields.iter().enumerate().map(name).collect()
    }

    /// The parts of each template. `index` is that of the variant.
    pub(super) fn parts(&self, index: usize, names: &[String]) -> Result<Vec<RouteParts>, Refusal> {
        let mut all = Vec::new();
        for number in 0..self.templates.len() {
            let pieces = self.pieces(index, number, names)?;
            let has_nested = self.fields.iter().any(|it| it.is_nested);
            let key = |variable: &Variable| match &self.fields[variable.field].key {
                Some(key) => encode(key, Set::QUERY_PAIR).into(),
                None => variable.name.clone(),
            };
            all.push(RouteParts::new(&self.templates[number], pieces, &key, has_nested));
        }
        for (field, name) in names.iter().enumerate() {
            self.check_options(&all, field, name)
                .map_err(|(option, message)| (Tokens::Option(index, field, option), message))?;
        }
        Ok(all)
    }

    /// The literals and the variables of a template, each variable with its field.
    fn pieces(&self, index: usize, number: usize, names: &[String]) -> Result<Vec<Piece>, Refusal> {
        let template = &self.templates[number];
        let owner = &self.name;
        let at_template = Tokens::Template(index, number);
        let variables = Vec::from_iter(template.variables());
        let own =
            Vec::from_iter((0..self.fields.len()).filter(|&field| !self.fields[field].is_nested));
        let named = |variable: &&str| {
            let wanted = field_name(variable);
            own.iter().copied().find(|&field| names[field] == wanted)
        };
        let is_tuple = self.fields.first().is_some_and(|field| field.name.is_none());
        // A further template of a tuple may have the same variables in another order.
        let goes_by_order =
            is_tuple && (number == 0 || !variables.iter().all(|it| named(it).is_some()));
        let mut filled = Vec::new();
        for (position, variable) in variables.iter().enumerate() {
            let field = if goes_by_order { own.get(position).copied() } else { named(variable) };
            let Some(field) = field else {
                let wanted = field_name(variable);
                let help = match (names.iter().position(|name| *name == wanted), is_tuple) {
                    (_, true) => "the variables fill the fields in order, so add a field".into(),
                    (Some(_), _) => {
                        "a nested field is no variable, so remove it from the template".into()
                    }
                    (None, _) => format!("correct its name, or add the field `{wanted}`"),
                };
                let cause = format!("the variable `{wanted}` has no field in `{owner}`");
                return Err((at_template, format!("{cause}\nhelp: {help}")));
            };
            filled.push(field);
        }
        let is_lacking = |field: &&usize| {
            !filled.contains(field) && (number == 0 || self.fields[**field].is_required())
        };
        if let Some(&field) = own.iter().find(is_lacking) {
            let name = &names[field];
            let wanted = Some(name.as_str()).filter(|_| !is_tuple);
            if let Some(message) = foreign::in_literal(template.as_str(), wanted) {
                return Err((at_template, message));
            }
            let help = match (number, is_tuple) {
                (0, true) => "add a variable for it, or `#[route(nest)]` if it is a route".into(),
                (0, false) => format!("add `{{{name}}}` to its path, or `{{?{name}}}` at its end"),
                _ => "a further route can leave out only a field that may be absent".into(),
            };
            let tokens = if number == 0 { Tokens::Field(index, field) } else { at_template };
            let message = format!("the field `{name}` has no variable in the route\nhelp: {help}");
            return Err((tokens, message));
        }

        let mut pieces = Vec::new();
        for element in template.elements() {
            let text = template.text_of(element);
            let Some(position) =
                variables.iter().position(|name| !element.is_literal() && *name == text)
            else {
                pieces.push(Piece::Literal(text.into()));
                continue;
            };
            let field = filled[position];
            let fault = match (element.explodes, self.fields[field].count == Count::Repeated) {
                _ if element.is_repeat => "",
                _ if filled[..position].contains(&field) => {
                    "would fill two variables\nhelp: spell them alike"
                }
                (true, false) => {
                    "fills a variable with `*`\nhelp: make it a `Vec`, or remove the `*`"
                }
                (false, true) => "is a `Vec`\nhelp: write `*` after its variable",
                _ => "",
            };
            if !fault.is_empty() {
                let message = format!("the field `{}` {fault}", names[field]);
                return Err((Tokens::Field(index, field), message));
            }
            pieces.push(Piece::Variable(Variable { element: *element, name: text.into(), field }));
        }
        Ok(pieces)
    }

    /// Checks that the options of a field suit the place of its variable. Gives the option that
    /// does not.
    fn check_options(
        &self,
        all: &[RouteParts],
        index: usize,
        name: &str,
    ) -> Result<(), (&'static str, String)> {
        let field = &self.fields[index];
        let first = &all[0];
        let has_it =
            |pieces: &[Piece]| Piece::variables(pieces).any(|variable| variable.field == index);
        let is_own = |pair: &&Pair| pair.variable().is_some_and(|variable| variable.field == index);
        let as_pair = format!("help: write `{{?{name}}}` at the end of the route");
        let is_before_query = first.has_before_query(index);
        let may_leave_it_out = |parts: &RouteParts| {
            let variables = Piece::variables(&parts.head).chain(Piece::variables(&parts.path));
            variables.filter(|it| it.field == index).all(|it| it.element.lead().is_some())
        };
        if field.has_default && !all.iter().any(may_leave_it_out) {
            let cause = "a default is for a link that lacks the field, and every route here has it in its path";
            return Err((
                "default",
                format!("{cause}\n{as_pair}, or add a shorter route without it"),
            ));
        }
        if field.is_flag && (is_before_query || !first.pairs().any(|pair| is_own(&pair))) {
            return Err(("flag", format!("a flag must be the whole value of a pair\n{as_pair}")));
        }
        let Some(key) = &field.key else { return Ok(()) };
        let has_key = |pair: &&Pair| {
            pair.key.as_deref().is_some_and(|own| Encoded::trusted(own) == key.as_str())
        };
        let is_renamed =
            all.iter().flat_map(RouteParts::pairs).filter(has_key).any(|it| is_own(&it));
        let fault = match is_renamed {
            _ if key.is_empty() => "a key cannot be empty".into(),
            false if first.pairs().any(|pair| has_it(&pair.value)) => {
                format!(
                    "the route spells out the key of `{name}` already\nhelp: change the key there, or write `{{&{name}}}`"
                )
            }
            false => {
                format!("only a pair of the query or the fragment has a key to rename\n{as_pair}")
            }
            true if first.pairs().filter(has_key).any(|pair| !is_own(&pair)) => {
                format!("another pair of the route has the key `{key}`")
            }
            true => return Ok(()),
        };
        Err(("rename", fault))
    }
}
