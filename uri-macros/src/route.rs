//! `#[derive(Route)]`: matches fields with variables, and prints the few methods that hand them over.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Error, Result};
use uri_runtime::__private::{Filter, filter, has_head, is_simple, may_overlap, variables};
use uri_runtime::template::Template;

use crate::input::name_of;
use crate::item::{self, Attribute, Count, Field, Item, Variant};
use crate::template;

/// A variant with its template, and its fields in the order of the variables.
struct Checked<'a> {
    /// `Self` or `Self::Name`.
    path: TokenStream,
    template: Template,
    fields: Vec<&'a Field>,
    is_simple: bool,
}

pub(crate) fn expand(tokens: TokenStream) -> Result<TokenStream> {
    let mut item = item::parse(tokens)?;
    let krate = take_crate(&mut item.attributes).unwrap_or(quote!(::const_uri));
    if let (true, Some(attribute)) = (item.is_enum, item.attributes.first()) {
        return Err(Error::new(
            attribute.span,
            "an enum has a route on each variant, and takes only `crate = …` itself",
        ));
    }
    if !item.is_enum {
        item.variants[0].attributes = item.attributes.clone();
    }
    let checked: Result<Vec<_>> =
        item.variants.iter().map(|variant| check(variant, item.is_enum)).collect();
    Ok(print(&item, &checked?, &krate))
}

/// Takes `crate = path` out of the attributes.
fn take_crate(attributes: &mut Vec<Attribute>) -> Option<TokenStream> {
    let mut krate = None;
    attributes.retain_mut(|attribute| {
        let index = attribute
            .arguments
            .iter()
            .position(|it| it.named().is_some_and(|(name, _)| name == "crate"));
        let Some(index) = index else { return true };
        krate = attribute.arguments.remove(index).named().map(|(_, path)| path.into_token_stream());
        !attribute.arguments.is_empty()
    });
    krate
}

fn check(variant: &Variant, is_enum: bool) -> Result<Checked<'_>> {
    let Variant { name, attributes, .. } = variant;
    let attribute = match attributes.as_slice() {
        [attribute] => attribute,
        [_, second, ..] => {
            return Err(Error::new(second.span, format!("`{name}` can have only one route")));
        }
        [] => {
            return Err(Error::new(
                name.span(),
                format!("`{name}` has no route\nhelp: put `#[route(\"/…\")]` before it"),
            ));
        }
    };
    let template = template::parse(&attribute.arguments, attribute.span)?;
    let (mut fields, mut is_simple) = (Vec::<&Field>::new(), is_simple(&template));
    for variable in variables(&template) {
        let wanted = &variable.field;
        let Some(field) = variant.fields.iter().find(|field| name_of(&field.name) == *wanted)
        else {
            let message = format!(
                "the variable `{wanted}` has no field in `{name}`\nhelp: correct its name, or add the field `{wanted}`"
            );
            return Err(attribute.arguments[0].error(message));
        };
        let fault = match (variable.explodes, field.count == Count::Repeated) {
            _ if fields.iter().any(|other| other.name == field.name) => {
                "would fill two variables\nhelp: spell them alike"
            }
            (true, false) => "fills a variable with `*`\nhelp: make it a `Vec`, or remove the `*`",
            (false, true) => "is a `Vec`\nhelp: write `*` after its variable",
            _ => "",
        };
        if !fault.is_empty() {
            return Err(Error::new(field.name.span(), format!("the field `{wanted}` {fault}")));
        }
        is_simple &= variable.is_named || field.count == Count::Required;
        fields.push(field);
    }
    if let Some(Field { name, .. }) =
        variant.fields.iter().find(|field| fields.iter().all(|used| used.name != field.name))
    {
        let word = name_of(name);
        let message = format!(
            "the field `{word}` has no variable in the route\nhelp: add `{{{word}}}` to its path, or `{{?{word}}}` at its end"
        );
        return Err(Error::new(name.span(), message));
    }
    Ok(Checked {
        path: if is_enum { quote!(Self::#name) } else { quote!(Self) },
        template,
        fields,
        is_simple,
    })
}

fn print(item: &Item, variants: &[Checked<'_>], krate: &TokenStream) -> TokenStream {
    let private = quote!(#krate::__private);
    let [out, input, index] =
        ["__out", "__input", "__index"].map(|name| Ident::new(name, Span::mixed_site()));
    let (mut infos, mut writes, mut reads) = (Vec::new(), Vec::new(), Vec::new());
    for (number, variant @ Checked { path, fields, .. }) in variants.iter().enumerate() {
        infos.push(info(variant, &variants[..number], krate));
        let names: Vec<_> = fields.iter().map(|field| &field.name).collect();
        let bindings: Vec<_> = (0..fields.len())
            .map(|at| format_ident!("__field{at}", span = Span::mixed_site()))
            .collect();
        let (gives, takes): (Vec<_>, Vec<_>) = fields
            .iter()
            .zip(&bindings)
            .map(|(field, binding)| {
                let (item, items) = (&field.item, quote!(#binding.as_slice()));
                let (items, method) = match field.count {
                    Count::Required => {
                        (quote!(::core::slice::from_ref(#binding)), quote!(required))
                    }
                    Count::Optional => (items, quote!(optional)),
                    Count::Repeated => (items, quote!(repeated)),
                };
                (quote!(#out.field::<#item>(#items)), quote!(#input.#method::<#item>()?))
            })
            .unzip();
        writes.push(quote!(#path { #(#names: ref #bindings),* } => { #(#gives;)* }));
        reads.push(quote!(#number => ::core::result::Result::Ok(#path { #(#names: #takes),* }),));
    }

    let Item { name, parameters, predicates, .. } = item;
    let (declared, used): (Vec<_>, Vec<_>) = parameters.iter().cloned().unzip();
    let all_fields = variants.iter().flat_map(|variant| &variant.fields);
    let bounds = all_fields
        .filter(|_| !parameters.is_empty())
        .map(|Field { item, .. }| quote!(#item: #private::Field));
    let target = quote!(#name<#(#used),*> where #(#predicates,)* #(#bounds,)*);
    let (paths, numbers) = (variants.iter().map(|variant| &variant.path), 0..variants.len());
    quote! {
        #[automatically_derived]
        impl<#(#declared),*> #private::Derived for #target {
            const __VARIANTS: &'static [#private::Variant] = &[#(#infos),*];

            fn __variant(&self) -> ::core::primitive::usize {
                match *self { #(#paths { .. } => #numbers,)* }
            }

            #[inline]
            fn __write(&self, #out: &mut impl #private::Output) {
                match *self { #(#writes)* }
            }

            #[inline]
            fn __read(#index: ::core::primitive::usize, #input: &mut impl #private::Input) -> ::core::result::Result<Self, #private::Miss> {
                match #index { #(#reads)* _ => ::core::result::Result::Err(#private::Miss::Shape) }
            }
        }

        #[automatically_derived]
        impl<#(#declared),*> #krate::template::Route for #target {}
    }
}

/// The `Variant` for the runtime.
fn info(variant: &Checked<'_>, earlier: &[Checked<'_>], krate: &TokenStream) -> TokenStream {
    let Checked { template, fields, is_simple, .. } = variant;
    let may_be_shadowed = earlier.iter().any(|other| may_overlap(&other.template, template));
    let Filter { start, mask, slashes } = filter(template);
    let (has_head, printed) = (has_head(template), template::print(template, krate));
    let fields = fields.iter().map(|field| {
        let (name, is_required) = (name_of(&field.name), field.count == Count::Required);
        quote!(#krate::__private::FieldInfo { name: #name, is_required: #is_required })
    });
    quote!(#krate::__private::Variant {
        template: #printed, fields: &[#(#fields),*],
        filter: #krate::__private::Filter { start: #start, mask: #mask, slashes: #slashes },
        is_simple: #is_simple, may_be_shadowed: #may_be_shadowed, has_head: #has_head,
    })
}
