//! Expands `whatwg::url!`.
//!
//! A single literal is parsed inside the macro, as a browser would parse it, so
//! `url!("HTTP://Example.com")` gives `http://example.com/`. A likely typo in it is only a warning,
//! which `url_warnings.rs` prints.
//!
//! Every other form, such as `url!(BASE, "users")`, is expanded as `uri!` would be. The compiler
//! then converts that URI to a `Url`, with a `const fn` of uri-runtime.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Result;
use uri_runtime::__private::{UrlLiteral, evaluate_url};

use crate::expansion::{EXPECTED, LONGEST_ARRAY, SHORT_ARRAYS};
use crate::idna::IDNA;
use crate::input::{Argument, Input};
use crate::{literal, url_warnings};

pub(crate) fn expand(input: Input) -> Result<TokenStream> {
    match input.arguments.as_slice() {
        [literal] if literal.is_literal() => from_literal(&input.krate, literal, false),
        [literal, option]
            if literal.is_literal() && option.word().as_deref() == Some("generic") =>
        {
            from_literal(&input.krate, literal, true)
        }
        _ => from_uri(&Input { kind: Ident::new("Uri", Span::call_site()), ..input }),
    }
}

/// Prints a `Url` as `Url { … }` instead of a function call, so that the compiler can see that the
/// constant owns nothing that must be dropped. That is what makes `url!("…").as_str()` a
/// `&'static str`.
fn url_value(krate: &TokenStream, text: &TokenStream, table: &TokenStream) -> TokenStream {
    quote!(#krate::whatwg::Url {
        __stored: #krate::__private::StoredUrl {
            text: #krate::__private::Cow::Borrowed(#text),
            table: #table,
        },
    })
}

/// Expands `url!("…")`. The option `generic` turns off the warnings.
fn from_literal(krate: &TokenStream, literal: &Argument, generic: bool) -> Result<TokenStream> {
    let written = literal.string().ok_or_else(|| literal.error(EXPECTED))?;
    let UrlLiteral { text, offsets, typo } =
        evaluate_url(&written, IDNA).map_err(|message| literal.error(message))?;
    let mut warnings = TokenStream::new();
    if !generic {
        warnings.extend(typo.map(|note| url_warnings::typo(&note, literal.span())));
        warnings.extend(url_warnings::constants(krate, &written, literal.span()));
    }
    let table = quote!(#krate::__private::StoredUrl::table([#(#offsets),*]));
    let url = url_value(krate, &quote!(#text), &table);
    Ok(quote!({ #warnings const __CONST_URI: #krate::whatwg::Url = #url; __CONST_URI }))
}

/// Expands any other form as `uri!`, and prints the conversion of the result.
fn from_uri(input: &Input) -> Result<TokenStream> {
    let (expansion, uri) = literal::expand_with(input, "url")?;
    let krate = &input.krate;
    let private = quote!(#krate::__private);
    let [source, room, converted] =
        ["__uri", "__room", "__converted"].map(|name| Ident::new(name, Span::mixed_site()));
    let url = url_value(krate, &quote!(#converted.text()), &quote!(#converted.table));

    if expansion.is_inline {
        // The length of an array cannot depend on a generic parameter, so this tries several
        // lengths and takes the first that is enough. The length 0 is for a URI that a browser
        // would not change, whose text is borrowed and not copied. The cast gives all branches the
        // same type.
        let lengths = Vec::from_iter([0].into_iter().chain(SHORT_ARRAYS));
        let array =
            |len: &usize| quote!(&#private::to_url::<#len>(#source) as &#private::UrlText<'static>);
        let short = lengths.iter().map(array);
        let longest = array(&LONGEST_ARRAY);
        return Ok(quote!((const {
            let #converted = const {
                let #source = #uri;
                let #room = #private::url_room(#source);
                #(if #room <= #lengths { #short } else)* { #longest }
            };
            #url
        })));
    }
    Ok(quote!({
        const __CONST_URL: #krate::whatwg::Url = {
            const __CONST_URL_SOURCE: #krate::Uri<'static> = #uri;
            let #converted: &#private::UrlText<'static> = &const {
                #private::to_url::<{ #private::url_room(__CONST_URL_SOURCE) }>(__CONST_URL_SOURCE)
            };
            #url
        };
        __CONST_URL
    }))
}
