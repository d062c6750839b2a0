//! Prints the warnings for a single literal in `url!`.
//!
//! The only way for a macro to warn is to use a `#[deprecated]` item at the user's tokens. The
//! compiler then shows the item's note.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use uri_runtime::__private::{SILENCE_NOTE, with_fix};

use crate::generics::may_be_const_parameter;
use crate::input::raw_name;
use crate::pieces::path_of_constant;

/// An item that always warns.
pub(crate) fn typo(note: &str, span: Span) -> TokenStream {
    let name = Ident::new("TYPO_IN_URL", span);
    quote!(const _: () = { #[deprecated(note = #note)] const #name: () = (); #name };)
}

/// Items that warn of each `{NAME}` in `text` for which a constant is in scope. Without one, the
/// braces are likely meant, as in the address of a map tile.
pub(crate) fn constants(krate: &TokenStream, text: &str, span: Span) -> TokenStream {
    let mut items = TokenStream::new();
    for (open, _) in text.match_indices('{') {
        let Some((path, _)) = text[open + 1..].split_once('}') else { break };
        let last_name = path.rsplit("::").next().unwrap_or(path);
        let is_named_like_constant =
            last_name.starts_with(char::is_uppercase) && !last_name.contains(char::is_lowercase);
        if !is_named_like_constant || path_of_constant(path, span).is_none() {
            continue;
        }
        let cause = format!("`{{{path}}}` is kept as text, since only `uri!` fills in a constant");
        let note = with_fix(text, open, &cause, "write `url!(uri!(\"…\"))`") + SILENCE_NOTE;
        if path != last_name {
            // No other notation has `{config::VERSION}`, so it can only mean a constant.
            items.extend(typo(&note, span));
        } else if let Some(name) = raw_name(path, Span::mixed_site().located_at(span))
            // To import a const generic would be an error.
            && !may_be_const_parameter(&name)
        {
            items.extend(if_in_scope(krate, &name, &note, span));
        }
    }
    items
}

/// An item that warns only if `name` is a constant of a type that `uri!` could fill in.
///
/// A name that does not exist cannot be mentioned, so this takes two steps:
///
/// 1. `use NAME as __found` imports the type and the value of that name, and succeeds if either
///    exists. The empty module makes sure of the type. If there is no value, `__found` still means
///    the outer import, which is a function. The second module hides a type parameter of that name,
///    which the compiler would otherwise complain about.
/// 2. Method lookup prefers the inherent method, which is deprecated, but only if its bound holds.
///    Otherwise it takes the method of the trait.
fn if_in_scope(krate: &TokenStream, name: &Ident, note: &str, span: Span) -> TokenStream {
    let private = quote!(#krate::__private);
    let method = quote_spanned!(span=> constant_in_url);
    quote!(const _: () = {
        struct __Literal<T>(T);
        impl<T: #private::IsPiece> __Literal<&T> {
            #[deprecated(note = #note)]
            fn constant_in_url(&self) {}
        }
        trait __NoConstant {
            fn constant_in_url(&self) {}
        }
        impl<T> __NoConstant for __Literal<T> {}
        fn __look_up() {
            use #private::joined_len as __found;
            mod #name {}
            {
                mod #name {}
                use #name as __found;
                __Literal(&__found).#method();
            }
        }
    };)
}
