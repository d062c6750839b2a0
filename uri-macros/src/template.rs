//! Expands `uri_template!`, and parses and prints templates for the `Route` derive too.
//!
//! The template is parsed inside the macro, and printed as a struct literal that holds the parsed
//! elements. So `uri_template!("/users/{id}")` is a constant with two elements, the literal
//! `/users/` and the variable `id`, and nothing is parsed at run time.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Error, Result};
use uri_runtime::__private::{Compiled, Element, uri_template};
use uri_runtime::template::Template;

use crate::input::{Argument, Input};

pub(crate) fn expand(Input { krate, arguments, .. }: Input) -> Result<TokenStream> {
    let template = print(&parse(&arguments, Span::call_site(), false)?, &krate);
    Ok(quote! {{
        const __CONST_URI: #krate::template::Template = #template;
        __CONST_URI
    }})
}

/// Parses a string literal, optionally followed by `generic`. If there are no arguments, the error
/// points at `place`. With `is_route`, errors also recognize the syntax of other routers.
pub(crate) fn parse(arguments: &[Argument], place: Span, is_route: bool) -> Result<Template> {
    const EXPECTED: &str = "expected one string literal, such as \"/users/{id}\"\n\
                            help: for a template that is not a literal, use `Template::parse`";
    let (literal, options) = arguments.split_first().ok_or_else(|| Error::new(place, EXPECTED))?;
    let generic = options.first().is_some_and(|option| option.word().as_deref() == Some("generic"));
    if let Some(extra) = options.get(usize::from(generic)) {
        return Err(extra.error(EXPECTED));
    }
    let text = literal.string().ok_or_else(|| literal.error(EXPECTED))?;
    uri_template(&text, generic, is_route).map_err(|message| literal.error(message))
}

/// Prints a constant expression for `template`.
pub(crate) fn print(template: &Template, krate: &TokenStream) -> TokenStream {
    let Compiled { text, ascii, elements, pairs } = &template.__compiled;
    let elements = elements.iter().map(
        |Element { start, end, operator, is_first, is_repeat, explodes, prefix }| {
            let operator = format_ident!("{}", format!("{operator:?}"));
            quote!(Element {
                start: #start, end: #end, operator: Operator::#operator, is_first: #is_first,
                is_repeat: #is_repeat, explodes: #explodes, prefix: #prefix,
            })
        },
    );
    let pairs = match pairs {
        Some((first, last)) => quote!(::core::option::Option::Some((#first, #last))),
        None => quote!(::core::option::Option::None),
    };
    quote!(#krate::template::Template {
        __compiled: #krate::__private::Compiled {
            text: #krate::__private::Cow::Borrowed(#text),
            ascii: #krate::__private::Cow::Borrowed(#ascii),
            elements: {
                use #krate::__private::{Element, Operator};
                #krate::__private::Cow::Borrowed(&[#(#elements),*])
            },
            pairs: #pairs,
        },
    })
}
