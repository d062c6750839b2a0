//! Reads the attributes and the fields of a struct or an enum.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{
    Attribute, Data, DeriveInput, Error, Fields, GenericArgument, Ident, Member, Meta,
    PathArguments, Result, Type,
};
use uri_runtime::__private::{Count, DeclaredField, DeclaredVariant, Tokens};

use crate::input::{Argument, is_sign, name_of};
use crate::template;

const FIELD_OPTIONS: [&str; 4] = ["rename", "default", "flag", "nest"];
const FIELD_HELP: &str =
    "a field takes `rename = \"…\"`, `default`, `default = …`, `flag` or `nest`";

/// What uri-runtime is told of a type, and the tokens that go with that.
pub(super) struct Item<'a> {
    /// The path of `const-uri`.
    pub(super) krate: TokenStream,
    /// A struct is its own only variant.
    pub(super) declared: Vec<DeclaredVariant>,
    pub(super) variants: Vec<Variant<'a>>,
}

pub(super) struct Variant<'a> {
    /// `Self` or `Self::Name`.
    pub(super) path: TokenStream,
    pub(super) fields: Vec<FieldTokens>,
    /// Its `#[allow(…)]` attributes, and those of its enum.
    pub(super) allowed: Vec<&'a Attribute>,
    templates: Vec<Span>,
}

pub(super) struct FieldTokens {
    pub(super) member: Member,
    pub(super) whole_type: TokenStream,
    /// The type of the field, or of its items.
    pub(super) item_type: TokenStream,
    pub(super) type_span: Span,
    pub(super) is_borrowed: bool,
    /// The value of `default = …`.
    pub(super) default: Option<Argument>,
    /// The field stands in the path, so a link writes it even if it equals its default.
    pub(super) is_always_written: bool,
    span: Span,
    options: Vec<(String, Span)>,
}

/// The arguments of each `#[route(…)]`, and the place of its name.
fn routes(attributes: &[Attribute]) -> Result<Vec<(Span, Vec<Argument>)>> {
    let read = |attribute: &Attribute| match &attribute.meta {
        Meta::List(list) => Ok((list.path.segments[0].ident.span(), split(list.tokens.clone()))),
        other => Err(Error::new_spanned(
            other,
            "expected parentheses, as in `#[route(\"/users/{id}\")]`",
        )),
    };
    attributes.iter().filter(|attribute| attribute.path().is_ident("route")).map(read).collect()
}

/// Cuts at each comma, but for those within the `::<…>` of a default.
fn split(tokens: TokenStream) -> Vec<Argument> {
    let mut all = Vec::new();
    let mut current = Vec::<TokenTree>::new();
    let mut depth = 0_usize;
    for tree in tokens {
        let follows = |signs: &str| {
            current.last().is_some_and(|last| signs.chars().any(|it| is_sign(last, it)))
        };
        if is_sign(&tree, '<') && (depth > 0 || follows(":=")) {
            depth += 1;
        } else if is_sign(&tree, '>') && !follows("-") {
            depth = depth.saturating_sub(1);
        } else if is_sign(&tree, ',') && depth == 0 {
            all.push(Argument::new(current.drain(..).collect()));
            continue;
        }
        current.push(tree);
    }
    all.extend((!current.is_empty()).then(|| Argument::new(current.into_iter().collect())));
    all
}

/// The name of an option, and its value if it has one.
fn option(argument: &Argument) -> (String, Option<Argument>) {
    argument.named().map_or_else(
        || (argument.word().unwrap_or_default(), None),
        |(name, value)| (name, Some(value)),
    )
}

/// The path of `const-uri`, which `#[route(crate = …)]` on the type may give.
pub(super) fn crate_path(input: &DeriveInput) -> TokenStream {
    let own = input.attrs.iter().flat_map(|attribute| routes(std::slice::from_ref(attribute)));
    let arguments = own.flatten().flat_map(|(_, arguments)| arguments);
    let given = arguments.filter_map(|it| it.named()).find(|(name, _)| name == "crate");
    given.map_or(quote!(::const_uri), |(_, path)| path.into_token_stream())
}

impl<'a> Item<'a> {
    pub(super) fn read(input: &'a DeriveInput) -> Result<Item<'a>> {
        let mut item =
            Item { krate: crate_path(input), declared: Vec::new(), variants: Vec::new() };
        let mut own = routes(&input.attrs)?;
        let is_crate = |argument: &Argument| argument.named().is_some_and(|it| it.0 == "crate");
        own.retain_mut(|(_, arguments)| {
            let Some(index) = arguments.iter().position(is_crate) else { return true };
            arguments.remove(index);
            !arguments.is_empty()
        });
        let allowed = |attributes: &'a [Attribute]| {
            attributes.iter().filter(|it| it.path().is_ident("allow"))
        };
        match (&input.data, own.first()) {
            (Data::Struct(data), _) => item.push(
                &input.ident,
                quote!(Self),
                &own,
                &data.fields,
                allowed(&input.attrs).collect(),
            )?,
            (Data::Enum(_), Some((span, _))) => {
                let message = "an enum has a route on each variant, and takes only `crate = …` itself\n\
                               help: for a prefix, put the enum into a field with `#[route(nest)]`";
                return Err(Error::new(*span, message));
            }
            (Data::Enum(data), None) => {
                for syn::Variant { attrs, ident, fields, .. } in &data.variants {
                    let allowed = allowed(&input.attrs).chain(allowed(attrs)).collect();
                    item.push(ident, quote!(Self::#ident), &routes(attrs)?, fields, allowed)?;
                }
            }
            (Data::Union(data), _) => {
                return Err(Error::new(data.union_token.span, "a route is a struct or an enum"));
            }
        }
        Ok(item)
    }

    fn push(
        &mut self,
        name: &Ident,
        path: TokenStream,
        routes: &[(Span, Vec<Argument>)],
        fields: &Fields,
        allowed: Vec<&'a Attribute>,
    ) -> Result<()> {
        let mut arguments = routes.iter().flat_map(|(_, arguments)| arguments);
        if let Some(misplaced) = arguments.find(|it| FIELD_OPTIONS.contains(&&*option(it).0)) {
            return Err(misplaced.error(format_args!(
                "`{}` goes on a field, and not on a struct or a variant",
                option(misplaced).0
            )));
        }
        let mut options = routes.iter().flat_map(|(_, arguments)| arguments.iter().skip(1));
        let is_unknown = |argument: &&Argument| match option(argument) {
            (name, None) => !name.is_empty() && name != "generic",
            (_, Some(_)) => true,
        };
        let first_arguments = routes.iter().filter_map(|(_, arguments)| arguments.first());
        let named_first = first_arguments.into_iter().find(|it| it.named().is_some());
        if let Some(unknown) = named_first.or(options.find(is_unknown)) {
            return Err(unknown.error(format_args!(
                "`{}` is an unknown option\nhelp: a route takes a template, and then perhaps `generic`",
                option(unknown).0
            )));
        }
        if routes.is_empty() {
            return Err(Error::new(
                name.span(),
                format!("`{name}` has no route\nhelp: put `#[route(\"/…\")]` before it"),
            ));
        }
        let templates = routes
            .iter()
            .map(|(span, arguments)| template::parse(arguments, *span, true))
            .collect::<Result<_>>()?;
        let (fields, declared): (Vec<_>, Vec<_>) =
            fields.iter().zip(fields.members()).map(FieldTokens::read).collect::<Result<_>>()?;
        self.declared.push(DeclaredVariant { name: name_of(name), templates, fields: declared });
        let templates = routes.iter().map(|(_, arguments)| arguments[0].span()).collect();
        self.variants.push(Variant { path, fields, allowed, templates });
        Ok(())
    }

    pub(super) fn note_written_defaults(&mut self, fields: &[Tokens]) {
        for tokens in fields {
            if let Tokens::Field(variant, field) = *tokens {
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

    pub(super) fn span_of(&self, tokens: Tokens) -> Span {
        match tokens {
            Tokens::Template(variant, index) => self.variants[variant].templates[index],
            Tokens::Field(variant, index) => self.variants[variant].fields[index].span,
            Tokens::Option(variant, index, name) => {
                self.variants[variant].fields[index].span_of(name)
            }
        }
    }
}

/// The type without the invisible group of a `macro_rules`, and without parentheses.
fn bare(mut written: &Type) -> &Type {
    while let Type::Group(syn::TypeGroup { elem, .. }) | Type::Paren(syn::TypeParen { elem, .. }) =
        written
    {
        written = elem;
    }
    written
}

/// The last name of a type's path, and its arguments.
fn last_segment(written: &Type) -> Option<(&Ident, Vec<&GenericArgument>)> {
    let Type::Path(path) = bare(written) else { return None };
    let last = path.path.segments.last()?;
    let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
    Some((&last.ident, list.args.iter().collect()))
}

/// Whether a type is written like `&'a str` or `Cow<'a, str>`. A user's own `Cow` has other arguments,
/// or none that it could borrow by.
fn is_borrowed(written: &Type) -> bool {
    match last_segment(written) {
        Some((name, arguments)) if name == "Cow" => matches!(
            arguments[..],
            [GenericArgument::Lifetime(lifetime), GenericArgument::Type(_)] if lifetime.ident != "static"
        ),
        _ => matches!(bare(written), Type::Reference(_)),
    }
}

impl FieldTokens {
    fn read((field, member): (&syn::Field, Member)) -> Result<(FieldTokens, DeclaredField)> {
        let mut declared =
            DeclaredField { name: field.ident.as_ref().map(name_of), ..DeclaredField::default() };
        let mut options = Vec::<(String, Span)>::new();
        let mut default = None;
        for argument in routes(&field.attrs)?.into_iter().flat_map(|(_, arguments)| arguments) {
            let (name, value) = option(&argument);
            match (name.as_str(), value) {
                _ if options.iter().any(|(other, _)| *other == name) => {
                    return Err(argument.error("this option is given twice"));
                }
                ("rename", value) => {
                    let key = value.and_then(|value| value.string());
                    declared.key = Some(key.ok_or_else(|| {
                        argument.error("expected a key as a string, as in `rename = \"per-page\"`")
                    })?);
                }
                ("default", value) => {
                    declared.has_default = true;
                    default = value;
                }
                ("flag", None) => declared.is_flag = true,
                ("nest", None) => declared.is_nested = true,
                ("flag" | "nest", Some(_)) => {
                    return Err(argument.error(format_args!("`{name}` takes no value")));
                }
                _ if argument.is_literal() => {
                    return Err(argument
                        .error("a template goes on a struct or a variant, and not on a field"));
                }
                ("", _) => return Err(argument.error(FIELD_HELP)),
                _ => {
                    let message = format!("`{name}` is an unknown option\nhelp: {FIELD_HELP}");
                    return Err(argument.error(message));
                }
            }
            if let Some((other, _)) = options.first() {
                if declared.is_nested {
                    return Err(argument.error(format_args!("`{name}` cannot go with `{other}`\nhelp: a nested route has its options on its own fields")));
                } else if declared.is_flag && declared.has_default {
                    return Err(argument.error(
                        "a flag cannot have a default, since it is `false` where its key is absent",
                    ));
                }
            }
            options.push((name, argument.span()));
        }

        let mut item = &field.ty;
        if let Some((name, arguments)) =
            last_segment(item).filter(|_| !declared.is_flag && !declared.is_nested)
            && let [GenericArgument::Type(inner)] = arguments[..]
            && (name == "Option" || name == "Vec")
        {
            item = inner;
            declared.count = if name == "Vec" { Count::Repeated } else { Count::Optional };
        }
        let is_borrowed = is_borrowed(item);
        let item_type = item.to_token_stream();
        declared.item_type = item_type.to_string().replace(' ', "");
        let type_span = Argument::new(item_type.clone()).span();
        let span = field.ident.as_ref().map_or(type_span, Ident::span);
        let whole_type =
            if declared.has_default { field.ty.to_token_stream() } else { TokenStream::new() };
        Ok((
            FieldTokens {
                member,
                whole_type,
                item_type,
                type_span,
                is_borrowed,
                default,
                is_always_written: false,
                span,
                options,
            },
            declared,
        ))
    }

    /// Where the option `name` is written.
    pub(super) fn span_of(&self, name: &str) -> Span {
        self.options.iter().find(|(own, _)| own == name).map_or(self.span, |(_, span)| *span)
    }
}
