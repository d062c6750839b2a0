//! Reads the options and the type of one field.
//!
//! For `#[route(rename = "per-page")] size: Option<u32>`, it finds that the key is `per-page`, that
//! the field is optional, and that its item type is `u32`. Those facts go to uri-runtime as a
//! `DeclaredField`, and the tokens stay here as [`FieldTokens`].

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::{GenericArgument, Ident, Member, PathArguments, Result, Type};
use uri_runtime::__private::{Count, DeclaredField};

use super::attributes::{option, route_attributes};
use crate::input::{Argument, name_of};

/// The names that [`FieldOptions::add`] accepts. This list is only used to explain that one of them
/// was put on a struct or a variant.
pub(super) const FIELD_OPTIONS: [&str; 4] = ["rename", "default", "flag", "nest"];
const FIELD_HELP: &str =
    "a field takes `rename = \"…\"`, `default`, `default = …`, `flag` or `nest`";

/// The tokens that go with a `DeclaredField`.
pub(super) struct FieldTokens {
    pub(super) member: Member,
    /// The type as it is written. This is only needed for a default, and is empty without one.
    pub(super) whole_type: TokenStream,
    /// The `T` of `Option<T>` or `Vec<T>`, and otherwise the whole type.
    pub(super) item_type: TokenStream,
    pub(super) type_span: Span,
    pub(super) is_borrowed: bool,
    /// The value of `default = …`.
    pub(super) default: Option<Argument>,
    /// Whether the field has a default but is in the path or the head, so that a link includes it
    /// even if it equals that default.
    pub(super) is_always_written: bool,
    pub(super) span: Span,
    /// The name and the span of each option.
    options: Vec<(String, Span)>,
}

impl FieldTokens {
    pub(super) fn read(field: &syn::Field, member: Member) -> Result<(FieldTokens, DeclaredField)> {
        let mut options = FieldOptions::default();
        for attribute in route_attributes(&field.attrs)? {
            for argument in &attribute.arguments {
                options.add(argument)?;
            }
        }
        let FieldOptions { mut declared, default, given } = options;

        let is_taken_whole = declared.is_flag || declared.is_nested;
        let (count, item) =
            if is_taken_whole { (Count::Required, &field.ty) } else { items_of(&field.ty) };
        let item_type = item.to_token_stream();
        declared.name = field.ident.as_ref().map(name_of);
        declared.count = count;
        declared.item_type = item_type.to_string().replace(' ', "");

        let type_span = Argument::new(item_type.clone()).span();
        let whole_type =
            if declared.has_default { field.ty.to_token_stream() } else { TokenStream::new() };
        let tokens = FieldTokens {
            member,
            whole_type,
            item_type,
            type_span,
            is_borrowed: is_borrowed(item),
            default,
            is_always_written: false,
            span: field.ident.as_ref().map_or(type_span, Ident::span),
            options: given,
        };
        Ok((tokens, declared))
    }

    /// Returns the span of the option `name`, or that of the field if it has no such option.
    pub(super) fn span_of(&self, name: &str) -> Span {
        self.options.iter().find(|(own, _)| own == name).map_or(self.span, |(_, span)| *span)
    }
}

/// The options of a field that have been read so far.
#[derive(Default)]
struct FieldOptions {
    declared: DeclaredField,
    default: Option<Argument>,
    given: Vec<(String, Span)>,
}

impl FieldOptions {
    fn add(&mut self, argument: &Argument) -> Result<()> {
        let (name, value) = option(argument);
        if self.given.iter().any(|(other, _)| *other == name) {
            return Err(argument.error("this option is given twice"));
        }
        match (name.as_str(), value) {
            ("rename", value) => {
                let expected = "expected a key as a string, as in `rename = \"per-page\"`";
                let key = value.and_then(|value| value.string());
                self.declared.key = Some(key.ok_or_else(|| argument.error(expected))?);
            }
            ("default", value) => {
                self.declared.has_default = true;
                self.default = value;
            }
            ("flag", None) => self.declared.is_flag = true,
            ("nest", None) => self.declared.is_nested = true,
            _ => return Err(argument.error(invalid_option_message(argument, &name))),
        }
        self.check_together(argument, &name)?;
        self.given.push((name, argument.span()));
        Ok(())
    }

    /// Rejects the option that was just read if it conflicts with an earlier one.
    fn check_together(&self, argument: &Argument, name: &str) -> Result<()> {
        let Some((other, _)) = self.given.first() else { return Ok(()) };
        if self.declared.is_nested {
            let help = "help: put the option on a field of the nested type instead";
            return Err(
                argument.error(format_args!("`{name}` cannot be combined with `{other}`\n{help}"))
            );
        }
        if self.declared.is_flag && self.declared.has_default {
            let message =
                "a flag cannot have a default, since it is `false` when its key is absent";
            return Err(argument.error(message));
        }
        Ok(())
    }
}

fn invalid_option_message(argument: &Argument, name: &str) -> String {
    match name {
        "flag" | "nest" => format!("`{name}` takes no value"),
        _ if argument.is_literal() => {
            "a template goes on a struct or a variant, and not on a field".into()
        }
        "" => FIELD_HELP.into(),
        _ => format!("`{name}` is an unknown option\nhelp: {FIELD_HELP}"),
    }
}

/// Returns how many values a field of this type holds, and their type. A macro can recognize
/// `Option` and `Vec` only by their names, so an alias for one of them counts as a single value.
fn items_of(written: &Type) -> (Count, &Type) {
    let Some((name, arguments)) = last_segment(written) else { return (Count::Required, written) };
    match arguments[..] {
        [GenericArgument::Type(item)] if name == "Option" => (Count::Optional, item),
        [GenericArgument::Type(item)] if name == "Vec" => (Count::Repeated, item),
        _ => (Count::Required, written),
    }
}

/// Removes any parentheses around a type, and the invisible group that a `macro_rules` macro puts
/// around it.
fn bare(mut written: &Type) -> &Type {
    while let Type::Group(syn::TypeGroup { elem, .. }) | Type::Paren(syn::TypeParen { elem, .. }) =
        written
    {
        written = elem;
    }
    written
}

/// Returns the last name in a type's path with its generic arguments, or `None` if it has no such
/// arguments.
fn last_segment(written: &Type) -> Option<(&Ident, Vec<&GenericArgument>)> {
    let Type::Path(path) = bare(written) else { return None };
    let last = path.path.segments.last()?;
    let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
    Some((&last.ident, list.args.iter().collect()))
}

/// Returns true if a type is written like `&'a str` or `Cow<'a, str>`. A type called `Cow` only
/// counts if its arguments are a lifetime other than `'static` and a type, so that a user's own
/// `Cow` is not mistaken for it.
fn is_borrowed(written: &Type) -> bool {
    match last_segment(written) {
        Some((name, arguments)) if name == "Cow" => matches!(
            arguments[..],
            [GenericArgument::Lifetime(lifetime), GenericArgument::Type(_)] if lifetime.ident != "static"
        ),
        _ => matches!(bare(written), Type::Reference(_)),
    }
}
