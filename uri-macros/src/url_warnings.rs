//! Prints the warnings for a single literal in `url!`, such as the one for the misspelled scheme in
//! `url!("htps://example.com")`.
//!
//! On stable Rust, a macro has no direct way to warn. So the expansion defines a `#[deprecated]`
//! item whose note is our message, and uses that item at the span of the user's literal. The
//! compiler then shows the note.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use uri_runtime::__private::{SILENCE_NOTE, with_fix};

use crate::generics::may_be_const_parameter;
use crate::input::raw_name;
use crate::pieces::path_of_constant;

/// Prints an item that always warns with `note`.
pub(crate) fn typo(note: &str, span: Span) -> TokenStream {
    let name = Ident::new("TYPO_IN_URL", span);
    quote!(const _: () = { #[deprecated(note = #note)] const #name: () = (); #name };)
}

/// Prints items that warn about each `{NAME}` in `text`, if a constant with that name is in scope.
/// `url!` does not fill in constants as `uri!` does, so that is probably a mistake. If there is no
/// such constant, the braces are probably intended, as in the address of a map tile,
/// `/{Z}/{X}/{Y}.png`.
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
            // A path such as `{config::VERSION}` can only be meant as a constant, so it always
            // warns.
            items.extend(typo(&note, span));
        } else if let Some(name) = raw_name(path, Span::mixed_site().located_at(span))
            // Importing a const generic parameter would be an error.
            && !may_be_const_parameter(&name)
        {
            items.extend(if_in_scope(krate, &name, &note, span));
        }
    }
    items
}

/// Prints an item that warns only if `name` is a constant in scope, of a type that `uri!` could
/// fill in.
///
/// The expansion cannot simply mention `NAME`, since that is an error if it does not exist. It has
/// this shape instead:
///
/// ```text
/// use joined_len as __found;          // the outer `use`, of an arbitrary function
/// mod NAME {}                         // the outer `mod`
/// {
///     mod NAME {}
///     use NAME as __found;            // the inner `use`
///     __Literal(&__found).constant_in_url();
/// }
/// ```
///
/// The imports make `__found` mean the constant `NAME` if there is one. The inner `use` imports
/// both the module and the value called `NAME`, and succeeds if either exists. The empty
/// `mod NAME {}` next to it ensures that the module does. If there is no such value, `__found` is
/// still the function from the outer `use`. (`unless_local_variable` in `expansion.rs` explains
/// this in full.) The outer `mod` hides any type parameter called `NAME`, which the compiler would
/// otherwise complain about.
///
/// The call in the last line then decides whether to warn. There are two methods named
/// `constant_in_url`. Method lookup prefers the inherent one, which is deprecated, but that exists
/// only if `__found` has a type that `uri!` can fill in. For any other type, including that of the
/// function, it finds the method of a trait, which does not warn.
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
