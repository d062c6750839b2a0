//! Finds the field that each variable of a template fills.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::declared::{Count, DeclaredField, DeclaredVariant, Tokens};
use super::options::OptionCheck;
use super::parts::RouteParts;
use super::pieces::{RoutePiece, Variable};
use crate::expand::foreign;
use crate::templates::Template;
use crate::text::Set;
use crate::text::percent::{decode_lossy, encode};

type Fault = (Tokens, String);

/// The name of the field for a variable: its own, decoded, with `_` for `-` and `.`.
fn field_name(variable: &str) -> String {
    decode_lossy(variable).replace(['-', '.'], "_")
}

/// Pairs the variables of one template with the fields of its variant.
struct Pairing<'a> {
    variant: &'a DeclaredVariant,
    /// The index of the variant.
    index: usize,
    /// The index of the template among those of the variant.
    number: usize,
    /// The name of each field.
    names: &'a [String],
}

impl Pairing<'_> {
    /// The literals and the variables of the template, each variable with its field.
    fn pieces(&self) -> Result<Vec<RoutePiece>, Fault> {
        let template = self.template();
        let variables = Vec::from_iter(template.variables());
        let filled = self.fields_of(&variables)?;
        self.check_none_is_left(&filled)?;

        let mut pieces = Vec::new();
        for element in template.elements() {
            let text = template.text_of(element);
            let position = variables.iter().position(|name| *name == text);
            let Some(position) = position.filter(|_| !element.is_literal()) else {
                pieces.push(RoutePiece::Literal(text.into()));
                continue;
            };
            let field = filled[position];
            if !element.is_repeat {
                self.check_use(field, element.explodes, &filled[..position])?;
            }
            pieces.push(RoutePiece::Variable(Variable {
                element: *element,
                name: text.into(),
                field,
            }));
        }
        Ok(pieces)
    }

    fn template(&self) -> &Template {
        &self.variant.templates[self.number]
    }

    fn is_tuple(&self) -> bool {
        self.variant.fields.first().is_some_and(|field| field.name.is_none())
    }

    /// The indices of the fields that are not nested, and so need a variable.
    fn own_fields(&self) -> impl Iterator<Item = usize> {
        let fields = &self.variant.fields;
        (0..fields.len()).filter(|&field| !fields[field].is_nested)
    }

    /// The index of the field that each variable fills.
    fn fields_of(&self, variables: &[&str]) -> Result<Vec<usize>, Fault> {
        let named = |variable: &str| {
            let wanted = field_name(variable);
            self.own_fields().find(|&field| self.names[field] == wanted)
        };
        // A further template of a tuple may have the same variables in another order.
        let repeats_names = self.number > 0 && variables.iter().all(|name| named(name).is_some());
        let goes_by_order = self.is_tuple() && !repeats_names;
        let field_of = |(position, variable): (usize, &&str)| {
            let field =
                if goes_by_order { self.own_fields().nth(position) } else { named(variable) };
            field.ok_or_else(|| self.no_field_for(variable))
        };
        variables.iter().enumerate().map(field_of).collect()
    }

    fn no_field_for(&self, variable: &str) -> Fault {
        let wanted = field_name(variable);
        let help = if self.is_tuple() {
            "the variables fill the fields in order, so add a field".into()
        } else if self.names.contains(&wanted) {
            "a nested field is no variable, so remove it from the template".into()
        } else {
            format!("correct its name, or add the field `{wanted}`")
        };
        let cause = format!("the variable `{wanted}` has no field in `{}`", self.variant.name);
        (Tokens::Template(self.index, self.number), format!("{cause}\nhelp: {help}"))
    }

    /// The first template makes links, so it needs every field. A further template needs only the
    /// required fields.
    fn check_none_is_left(&self, filled: &[usize]) -> Result<(), Fault> {
        let is_first = self.number == 0;
        let is_needed = |field: usize| is_first || self.variant.fields[field].is_required();
        let Some(field) =
            self.own_fields().find(|field| is_needed(*field) && !filled.contains(field))
        else {
            return Ok(());
        };
        let name = &self.names[field];
        let at_template = Tokens::Template(self.index, self.number);
        // The variable may be there in the notation of another framework, such as `/:id`.
        let wanted = Some(name.as_str()).filter(|_| !self.is_tuple());
        if let Some(message) = foreign::in_literal(self.template().as_str(), wanted) {
            return Err((at_template, message));
        }
        let help = match (is_first, self.is_tuple()) {
            (true, true) => "add a variable for it, or `#[route(nest)]` if it is a route".into(),
            (true, false) => format!("add `{{{name}}}` to its path, or `{{?{name}}}` at its end"),
            (false, _) => "a further route can leave out only a field that may be absent".into(),
        };
        let tokens = if is_first { Tokens::Field(self.index, field) } else { at_template };
        Err((tokens, format!("the field `{name}` has no variable in the route\nhelp: {help}")))
    }

    /// Checks the first use of a variable. `earlier` has the fields of the variables before it.
    fn check_use(&self, field: usize, explodes: bool, earlier: &[usize]) -> Result<(), Fault> {
        let is_list = self.variant.fields[field].count == Count::Repeated;
        let fault = if earlier.contains(&field) {
            "would fill two variables\nhelp: spell them alike"
        } else if explodes && !is_list {
            "fills a variable with `*`\nhelp: make it a `Vec`, or remove the `*`"
        } else if is_list && !explodes {
            "is a `Vec`\nhelp: write `*` after its variable"
        } else {
            return Ok(());
        };
        Err((
            Tokens::Field(self.index, field),
            format!("the field `{}` {fault}", self.names[field]),
        ))
    }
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
    pub(super) fn parts(&self, index: usize, names: &[String]) -> Result<Vec<RouteParts>, Fault> {
        let mut all = Vec::new();
        for number in 0..self.templates.len() {
            let pieces = Pairing { variant: self, index, number, names }.pieces()?;
            let has_nested = self.fields.iter().any(|field| field.is_nested);
            let key = |variable: &Variable| match &self.fields[variable.field].key {
                Some(key) => encode(key, Set::QUERY_PAIR).into(),
                None => variable.name.clone(),
            };
            all.push(RouteParts::new(&self.templates[number], pieces, &key, has_nested));
        }
        for (field, name) in names.iter().enumerate() {
            let outcome = OptionCheck { all: &all, index: field, name }.check(&self.fields[field]);
            outcome.map_err(|(option, message)| (Tokens::Option(index, field, option), message))?;
        }
        Ok(all)
    }
}
