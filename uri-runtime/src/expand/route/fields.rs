//! Finds the field that each variable of a template stands for, and reports a variable or a field
//! that is left over.
//!
//! Named fields are found by name, so `/users/{id}` needs a field `id`. The fields of a tuple are
//! taken in order: in `#[route("/{user}/{post}")] Post(String, u32)`, `user` is the `String`. A
//! field with `#[route(nest)]` has a route of its own, and so has no variable.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::declared::{Count, DeclaredField, DeclaredVariant, Location};
use super::options::OptionCheck;
use super::parts::RouteParts;
use super::pieces::{RoutePiece, Variable};
use crate::expand::foreign;
use crate::templates::Template;
use crate::text::Set;
use crate::text::percent::{decode_lossy, encode};

/// Where a compile error points, and its message.
type CompileError = (Location, String);

/// Returns the name of the field that a variable stands for. Escapes are decoded, and `-` and `.`
/// become `_`, so that both `{per%2Dpage}` and `{per.page}` stand for `per_page`.
fn field_name(variable: &str) -> String {
    decode_lossy(variable).replace(['-', '.'], "_")
}

/// Pairs the variables of one template with the fields of its variant.
struct Pairing<'a> {
    variant: &'a DeclaredVariant,
    /// The index of the variant.
    index: usize,
    /// The index of the template among those of the variant.
    template_index: usize,
    /// The name of each field.
    names: &'a [String],
}

impl Pairing<'_> {
    /// Returns the literals and the variables of the template, with the field of each variable.
    fn pieces(&self) -> Result<Vec<RoutePiece>, CompileError> {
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
                self.check_variable(field, element.explodes, &filled[..position])?;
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
        &self.variant.templates[self.template_index]
    }

    fn is_tuple(&self) -> bool {
        self.variant.fields.first().is_some_and(|field| field.name.is_none())
    }

    /// Returns the indices of the fields that can have a variable, which is all but the nested
    /// ones.
    fn own_fields(&self) -> impl Iterator<Item = usize> {
        let fields = &self.variant.fields;
        (0..fields.len()).filter(|&field| !fields[field].is_nested)
    }

    /// Returns the index of the field for each of `variables`.
    fn fields_of(&self, variables: &[&str]) -> Result<Vec<usize>, CompileError> {
        let named = |variable: &str| {
            let wanted = field_name(variable);
            self.own_fields().find(|&field| self.names[field] == wanted)
        };
        // The first template of a tuple gives its fields their names. If a later template uses only
        // those names, they keep their meaning, as in `/{a}/{b}` followed by `/old/{b}/{a}`.
        let repeats_names =
            self.template_index > 0 && variables.iter().all(|name| named(name).is_some());
        let goes_by_order = self.is_tuple() && !repeats_names;
        let field_of = |(position, variable): (usize, &&str)| {
            let field =
                if goes_by_order { self.own_fields().nth(position) } else { named(variable) };
            field.ok_or_else(|| self.no_field_for(variable))
        };
        variables.iter().enumerate().map(field_of).collect()
    }

    fn no_field_for(&self, variable: &str) -> CompileError {
        let wanted = field_name(variable);
        let help = if self.is_tuple() {
            "the variables fill the fields in order, so add a field".into()
        } else if self.names.contains(&wanted) {
            "a nested field cannot be used as a variable, so remove the variable from the template"
                .into()
        } else {
            format!("correct its name, or add the field `{wanted}`")
        };
        let cause = format!("the variable `{wanted}` has no field in `{}`", self.variant.name);
        (Location::Template(self.index, self.template_index), format!("{cause}\nhelp: {help}"))
    }

    /// Rejects a template that lacks a variable for a field. The first template writes the links,
    /// so it needs every field. A later template is only parsed, and may leave out a field that is
    /// not required.
    fn check_none_is_left(&self, filled: &[usize]) -> Result<(), CompileError> {
        let is_first = self.template_index == 0;
        let is_needed = |field: usize| is_first || self.variant.fields[field].is_required();
        let Some(field) =
            self.own_fields().find(|field| is_needed(*field) && !filled.contains(field))
        else {
            return Ok(());
        };
        let name = &self.names[field];
        let at_template = Location::Template(self.index, self.template_index);
        // The user may have written the variable as another router does, such as `/:id`. That is
        // valid literal text, so this is where the mistake first shows.
        let wanted = Some(name.as_str()).filter(|_| !self.is_tuple());
        if let Some(message) = foreign::in_literal(self.template().as_str(), wanted) {
            return Err((at_template, message));
        }
        let help = match (is_first, self.is_tuple()) {
            (true, true) => "add a variable for it, or `#[route(nest)]` if it is a route".into(),
            (true, false) => format!("add `{{{name}}}` to its path, or `{{?{name}}}` at its end"),
            (false, _) => "an additional route can only leave out an `Option`, a `Vec`, a flag or a field with a default".into(),
        };
        let location = if is_first { Location::Field(self.index, field) } else { at_template };
        Err((location, format!("the field `{name}` has no variable in the route\nhelp: {help}")))
    }

    /// Checks a variable where it first appears. It must have a field to itself, and it must have a
    /// `*` if and only if that field is a `Vec`. `earlier` holds the fields of the variables before
    /// it.
    fn check_variable(
        &self,
        field: usize,
        explodes: bool,
        earlier: &[usize],
    ) -> Result<(), CompileError> {
        let is_list = self.variant.fields[field].count == Count::Repeated;
        let problem = if earlier.contains(&field) {
            "matches two variables with different names\nhelp: use the same name for both"
        } else if explodes && !is_list {
            "is not a `Vec`, but its variable has a `*`\nhelp: make it a `Vec`, or remove the `*`"
        } else if is_list && !explodes {
            "is a `Vec`, but its variable has no `*`\nhelp: write `*` after its variable"
        } else {
            return Ok(());
        };
        Err((
            Location::Field(self.index, field),
            format!("the field `{}` {problem}", self.names[field]),
        ))
    }
}

impl DeclaredVariant {
    /// Returns the name of each field. The fields of a tuple are named after the variables of the
    /// first template, in order. One that has no variable is named by its index.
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

    /// Splits each template of this variant into its parts, and checks the fields against them.
    /// `index` is the index of this variant, for errors.
    pub(super) fn parts(
        &self,
        index: usize,
        names: &[String],
    ) -> Result<Vec<RouteParts>, CompileError> {
        let mut all = Vec::new();
        for template_index in 0..self.templates.len() {
            let pieces = Pairing { variant: self, index, template_index, names }.pieces()?;
            let has_nested = self.fields.iter().any(|field| field.is_nested);
            let key = |variable: &Variable| match &self.fields[variable.field].key {
                Some(key) => encode(key, Set::QUERY_PAIR).into(),
                None => variable.name.clone(),
            };
            all.push(RouteParts::new(&self.templates[template_index], pieces, &key, has_nested));
        }
        for (field, name) in names.iter().enumerate() {
            let outcome = OptionCheck { all: &all, index: field, name }.check(&self.fields[field]);
            outcome
                .map_err(|(option, message)| (Location::Option(index, field, option), message))?;
        }
        Ok(all)
    }
}
