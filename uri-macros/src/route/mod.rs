//! `#[derive(Route)]`: prints the table that uri-runtime compiles, and the code that moves the
//! fields.

mod code;
mod item;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{DeriveInput, Error, Result};
use uri_runtime::__private::{CompiledRoutes, Tokens, compile_routes};

use self::item::Item;
use crate::template;

pub(crate) fn expand(tokens: TokenStream) -> Result<TokenStream> {
    let input: DeriveInput = syn::parse2(tokens)?;
    let item = Item::read(&input)?;
    let CompiledRoutes { text, arrays, patterns, has_own_path, has_head, hidden } =
        compile_routes(&item.declared)
            .map_err(|(tokens, message)| Error::new(item.span_of(tokens), message))?;

    let (krate, name) = (&item.krate, &input.ident);
    let (private, arrays) =
        (quote!(#krate::__private), arrays.iter().map(|bytes| Literal::byte_string(bytes)));
    let patterns = template::print(&patterns, krate);
    let nested = item.fields().filter(|(_, declared)| declared.is_nested);
    let nested = Vec::from_iter(nested.map(|(field, _)| &field.item_type));
    let (functions, bounds) = (code::functions(&item), code::bounds(&item));
    let (parameters, arguments, clause) = input.generics.split_for_impl();
    let predicates = clause.iter().flat_map(|clause| &clause.predicates);
    let warnings = warnings(&item, &hidden);
    let idna = if has_head { quote!(Some(#private::Idna::OWN)) } else { quote!(None) };
    let routes = quote!(#private::Routes {
        text: #text,
        arrays: [#(#arrays),*],
        patterns: #patterns,
        nested: &[#(<#nested as #krate::template::Route>::__ROUTES),*],
        has_own_path: #has_own_path,
        idna: ::core::option::Option::#idna,
    });
    // A constant is copied into each codegen unit that uses it. A static is not, but it lies
    // outside the parameters and the bounds of the `impl`, which nested types need.
    let routes = match nested.is_empty() {
        true => quote!({ static __ROUTES: #private::Routes = #routes; &__ROUTES }),
        false => quote!(&#routes),
    };
    Ok(quote! {
        #[automatically_derived]
        impl #parameters #krate::template::Route for #name #arguments where #(#predicates,)* #bounds {
            const __ROUTES: &'static #private::Routes = #routes;
            #functions
        }
        #warnings
    })
}

/// A derive can warn only by using a deprecated item at the user's tokens.
fn warnings(item: &Item<'_>, hidden: &[(Tokens, usize)]) -> TokenStream {
    let warn = |variant: usize, span: Span, name: &str, note: String| {
        let (allowed, name) = (&item.variants[variant].allowed, Ident::new(name, span));
        let used = quote_spanned!(span=> #name);
        quote!(#(#allowed)* const _: () = { #[deprecated(note = #note)] const #name: () = (); #used };)
    };
    let mut all = TokenStream::new();
    for &(tokens, earlier) in hidden {
        let (Tokens::Template(variant, _)
        | Tokens::Field(variant, _)
        | Tokens::Option(variant, ..)) = tokens;
        let earlier = &item.declared[earlier].name;
        let note = format!(
            "this route is never read, since an earlier route of `{earlier}` takes all its links: put this route first, or change it"
        );
        all.extend(warn(variant, item.span_of(tokens), "HIDDEN_ROUTE", note));
    }
    for (index, variant) in item.variants.iter().enumerate() {
        for field in variant.fields.iter().filter(|field| field.is_borrowed) {
            let note = "a field cannot borrow from a link, so this route can never be read or written: use an owned type such as `String`";
            all.extend(warn(index, field.type_span, "BORROWED_FIELD", note.into()));
        }
    }
    all
}
