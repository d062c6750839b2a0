//! Reads the struct or the enum that `Route` is derived for.
//!
//! Each variant is described twice. A `DeclaredVariant` is plain data for uri-runtime, with the
//! parsed templates and the names and options of the fields. A [`VariantTokens`] keeps the tokens
//! and the spans, which are needed to print code and to point errors at the right place. When
//! uri-runtime reports an error in, say, field 1 of variant 0, [`Item::span_of`] finds the span.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DeriveInput, Error, Fields, Ident, LitStr, Path, Result};
use uri_runtime::__private::{DeclaredField, DeclaredVariant, Location};

use super::attributes::{RouteAttribute, option, route_attributes};
use super::field::{FIELD_OPTIONS, FieldTokens};
use crate::input::{Argument, name_of};
use crate::template;

/// The type that `Route` is derived for. `declared` and `variants` have the same order.
pub(super) struct Item<'a> {
    /// The path of `const-uri`.
    pub(super) krate: TokenStream,
    /// The variants as uri-runtime sees them. A struct counts as a single variant.
    pub(super) declared: Vec<DeclaredVariant>,
    pub(super) variants: Vec<VariantTokens<'a>>,
}

pub(super) struct VariantTokens<'a> {
    /// `Self` or `Self::Name`.
    pub(super) path: TokenStream,
    pub(super) fields: Vec<FieldTokens>,
    /// Its `#[allow(…)]` attributes and those of its enum, which are copied onto its warnings.
    pub(super) allowed: Vec<&'a Attribute>,
    /// The span of each template.
    templates: Vec<Span>,
}

/// Returns the path of `const-uri`. This is `::const_uri` unless the type has
/// `#[route(crate = …)]`. As in serde, the path may be given in quotes.
pub(super) fn crate_path(input: &DeriveInput) -> Result<TokenStream> {
    // Each attribute is parsed separately, since the path is needed even if another attribute has
    // an error.
    for attribute in &input.attrs {
        let routes = route_attributes(std::slice::from_ref(attribute)).unwrap_or_default();
        if let Some(path) = routes.iter().flat_map(|route| &route.arguments).find_map(crate_in) {
            return if path.is_literal() { unquoted(&path) } else { Ok(path.into_token_stream()) };
        }
    }
    Ok(quote!(::const_uri))
}

/// Parses the path inside a string literal.
fn unquoted(literal: &Argument) -> Result<TokenStream> {
    let string = syn::parse2::<LitStr>(literal.to_token_stream());
    match string.and_then(|string| string.parse_with(Path::parse_mod_style)) {
        Ok(path) => Ok(path.into_token_stream()),
        Err(_) => Err(literal.error(
            "expected the path of a crate\n\
             help: write the name as in a `use`, such as `crate = \"const_uri\"`",
        )),
    }
}

/// Returns the value if `argument` is `crate = …`.
fn crate_in(argument: &Argument) -> Option<Argument> {
    let (name, path) = argument.named()?;
    (name == "crate").then_some(path)
}

impl<'a> Item<'a> {
    pub(super) fn read(input: &'a DeriveInput) -> Result<Item<'a>> {
        let mut item =
            Item { krate: crate_path(input)?, declared: Vec::new(), variants: Vec::new() };
        let own = own_attributes(input)?;
        match (&input.data, own.first()) {
            (Data::Struct(data), _) => {
                let allowed = allows(&input.attrs).collect();
                item.push(&input.ident, quote!(Self), &own, &data.fields, allowed)?;
            }
            (Data::Enum(_), Some(RouteAttribute { span, .. })) => {
                let message = "an enum has a route on each variant, and takes only `crate = …` itself\n\
                               help: for a prefix, put the enum into a field with `#[route(nest)]`";
                return Err(Error::new(*span, message));
            }
            (Data::Enum(data), None) => {
                for syn::Variant { attrs, ident, fields, .. } in &data.variants {
                    let allowed = allows(&input.attrs).chain(allows(attrs)).collect();
                    let routes = route_attributes(attrs)?;
                    item.push(ident, quote!(Self::#ident), &routes, fields, allowed)?;
                }
            }
            (Data::Union(data), _) => {
                return Err(Error::new(
                    data.union_token.span,
                    "`Route` can only be derived for a struct or an enum",
                ));
            }
        }
        Ok(item)
    }

    /// Adds a struct or a variant, whose `#[route(…)]` attributes are `routes`.
    fn push(
        &mut self,
        name: &Ident,
        path: TokenStream,
        routes: &[RouteAttribute],
        fields: &Fields,
        allowed: Vec<&'a Attribute>,
    ) -> Result<()> {
        check_options(routes)?;
        if routes.is_empty() {
            let message = format!("`{name}` has no route\nhelp: put `#[route(\"/…\")]` before it");
            return Err(Error::new(name.span(), message));
        }
        let mut declared =
            DeclaredVariant { name: name_of(name), templates: Vec::new(), fields: Vec::new() };
        let mut variant =
            VariantTokens { path, fields: Vec::new(), allowed, templates: Vec::new() };
        for route in routes {
            declared.templates.push(template::parse(&route.arguments, route.span, true)?);
            variant.templates.push(route.arguments[0].span());
        }
        for (field, member) in fields.iter().zip(fields.members()) {
            let (tokens, field) = FieldTokens::read(field, member)?;
            variant.fields.push(tokens);
            declared.fields.push(field);
        }
        self.declared.push(declared);
        self.variants.push(variant);
        Ok(())
    }

    /// Marks the fields that a link includes even if they equal their default.
    pub(super) fn note_written_defaults(&mut self, fields: &[Location]) {
        for location in fields {
            if let Location::Field(variant, field) = *location {
                self.variants[variant].fields[field].is_always_written = true;
            }
        }
    }

    /// The fields of all variants.
    pub(super) fn fields(&self) -> impl Iterator<Item = (&FieldTokens, &DeclaredField)> {
        self.variants
            .iter()
            .zip(&self.declared)
            .flat_map(|(own, declared)| own.fields.iter().zip(&declared.fields))
    }

    pub(super) fn span_of(&self, location: Location) -> Span {
        match location {
            Location::Template(variant, index) => self.variants[variant].templates[index],
            Location::Field(variant, index) => self.variants[variant].fields[index].span,
            Location::Option(variant, index, name) => {
                self.variants[variant].fields[index].span_of(name)
            }
        }
    }
}

/// Returns the `#[route(…)]` attributes of the type itself, with `crate = …` removed.
fn own_attributes(input: &DeriveInput) -> Result<Vec<RouteAttribute>> {
    let mut own = Vec::new();
    for mut attribute in route_attributes(&input.attrs)? {
        if let Some(index) =
            attribute.arguments.iter().position(|argument| crate_in(argument).is_some())
        {
            attribute.arguments.remove(index);
            if attribute.arguments.is_empty() {
                continue;
            }
        }
        own.push(attribute);
    }
    Ok(own)
}

fn allows(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("allow"))
}

/// Rejects options that a struct or a variant does not take. The only valid forms are
/// `#[route("…")]` and `#[route("…", generic)]`.
fn check_options(routes: &[RouteAttribute]) -> Result<()> {
    for argument in routes.iter().flat_map(|route| &route.arguments) {
        let (name, _) = option(argument);
        if FIELD_OPTIONS.contains(&name.as_str()) {
            let message = format!("`{name}` goes on a field, and not on a struct or a variant");
            return Err(argument.error(message));
        }
    }
    let mut in_place_of_template = routes.iter().filter_map(|route| route.arguments.first());
    let mut after_template = routes.iter().flat_map(|route| route.arguments.iter().skip(1));
    let has_value = |argument: &&Argument| argument.named().is_some();
    let is_other_word =
        |argument: &&Argument| argument.word().is_some_and(|word| word != "generic");
    let unknown = in_place_of_template
        .find(has_value)
        .or_else(|| after_template.find(|argument| has_value(argument) || is_other_word(argument)));
    let Some(unknown) = unknown else { return Ok(()) };
    let (name, _) = option(unknown);
    let help = "help: a route takes a template, optionally followed by `generic`";
    Err(unknown.error(format_args!("`{name}` is an unknown option\n{help}")))
}
