//! `uri_template!`.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Error, Result};
use uri_runtime::__private::{Compiled, Element, uri_template};

use crate::input::Input;

pub(crate) fn expand(Input { krate, arguments, .. }: Input) -> Result<TokenStream> {
    const EXPECTED: &str = "expected one string literal, such as \"/users/{id}\"\n\
                            help: for other text, use `Template::parse`";
    let [literal] = arguments.as_slice() else {
        return Err(arguments
            .get(1)
            .map_or(Error::new(Span::call_site(), EXPECTED), |extra| extra.error(EXPECTED)));
    };
    let text = literal.string().ok_or_else(|| literal.error(EXPECTED))?;
    let Compiled { ascii, elements, pairs, .. } =
        uri_template(&text).map_err(|message| literal.error(message))?.__compiled;
    let elements = elements.iter().map(
        |Element { start, end, operator, is_first, is_repeat, explodes, prefix }| {
            quote!(#krate::__private::Element {
                start: #start, end: #end, operator: #operator, is_first: #is_first,
                is_repeat: #is_repeat, explodes: #explodes, prefix: #prefix,
            })
        },
    );
    let pairs = match pairs {
        Some((first, last)) => quote!(::core::option::Option::Some((#first, #last))),
        None => quote!(::core::option::Option::None),
    };
    Ok(quote! {{
        const __CONST_URI: #krate::template::Template = #krate::template::Template {
            __compiled: #krate::__private::Compiled {
                text: #krate::__private::Cow::Borrowed(#text),
                ascii: #krate::__private::Cow::Borrowed(#ascii),
                elements: #krate::__private::Cow::Borrowed(&[#(#elements),*]),
                pairs: #pairs,
            },
        };
        __CONST_URI
    }})
}
