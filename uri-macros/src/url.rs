//! `whatwg::url!`.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Error, Result};
use uri_runtime::__private::evaluate_url;

use crate::idna::IDNA;
use crate::input::Input;

pub(crate) fn expand(Input { krate, arguments, .. }: Input) -> Result<TokenStream> {
    const EXPECTED: &str = "expected one string literal, such as \"https://example.com/\"\n\
                            help: for other text, use `Url::parse`";
    let literal = match arguments.as_slice() {
        [] => return Err(Error::new(Span::call_site(), EXPECTED)),
        [literal] => literal,
        [_, extra, ..] => return Err(extra.error(EXPECTED)),
    };
    let text = literal.string().ok_or_else(|| literal.error(EXPECTED))?;
    let (text, offsets) = evaluate_url(&text, IDNA).map_err(|message| literal.error(message))?;
    let private = quote!(#krate::__private);
    Ok(quote! {{
        const __CONST_URI: #krate::whatwg::Url = #krate::whatwg::Url {
            __stored: #private::StoredUrl {
                text: #private::Cow::Borrowed(#text),
                table: #private::StoredUrl::table([#(#offsets),*]),
            },
        };
        __CONST_URI
    }})
}
