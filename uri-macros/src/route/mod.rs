//! Expands `#[derive(Route)]`.
//!
//! `item.rs` reads the type and its attributes, and uri-runtime compiles the templates into a
//! table. The derive then prints an impl with three hidden members:
//!
//! ```text
//! #[derive(Route)]
//! #[route("/users/{id}")]
//! struct User { id: u32 }
//!
//! impl Route for User where u32: FieldType {
//!     const __ROUTES: &Routes = …;                    // the table, from `table.rs`
//!     fn __unpack(&self, …) { … }                     // passes `id` to the writer
//!     fn __read(reader: …, slot: …) -> … { … }        // builds a `User` from a link's `id`
//! }
//! ```
//!
//! The two functions come from `code.rs`. They only move fields in and out of the value. All the
//! work of writing and matching links is done by uri-runtime, which follows the table.

mod attributes;
mod code;
mod field;
mod item;
mod table;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{DeriveInput, Error, Result};
use uri_runtime::__private::{CompiledRoutes, Location, compile_routes};

use self::item::{Item, crate_path};

pub(crate) fn expand(tokens: TokenStream) -> Result<TokenStream> {
    let input: DeriveInput = syn::parse2(tokens)?;
    let error = match derive(&input) {
        Ok(tokens) => return Ok(tokens),
        Err(error) => error.into_compile_error(),
    };
    // Print an empty impl along with the error. Without one, every use of the type would cause
    // another error, saying that it does not implement `Route`. That is only possible if the path
    // of the crate is known.
    let Ok(krate) = crate_path(&input) else { return Ok(error) };
    let no_routes = compile_routes(&[]).expect("an empty list of routes is valid");
    let members = quote! {
        fn __unpack(&self, _: &mut #krate::__private::Unpacker<'_>) {}

        fn __read(
            _: &mut #krate::__private::FieldReader<'_>,
            _: &mut ::core::option::Option<Self>,
        ) -> ::core::option::Option<()> {
            ::core::option::Option::None
        }
    };
    let routes = routes(&no_routes, &[], &krate);
    let empty_impl = implementation(&input, &krate, quote!(), quote!(#routes #members));
    Ok(quote!(#error #empty_impl))
}

fn derive(input: &DeriveInput) -> Result<TokenStream> {
    let mut item = Item::read(input)?;
    let compiled = compile_routes(&item.declared)
        .map_err(|(location, message)| Error::new(item.span_of(location), message))?;
    item.note_written_defaults(&compiled.written_defaults);

    let nested = item.fields().filter(|(_, declared)| declared.is_nested);
    let nested = Vec::from_iter(nested.map(|(field, _)| &field.item_type));
    let routes = routes(&compiled, &nested, &item.krate);
    let functions = code::functions(&item);
    let implementation =
        implementation(input, &item.krate, code::bounds(&item), quote!(#routes #functions));
    let warnings = warnings(&item, &compiled.hidden);
    Ok(quote!(#implementation #warnings))
}

/// Prints the associated constant `__ROUTES`. `nested` holds the types of the nested fields.
fn routes(compiled: &CompiledRoutes, nested: &[&TokenStream], krate: &TokenStream) -> TokenStream {
    let private = quote!(#krate::__private);
    let table = table::print(&compiled.table, krate);
    let idna = if compiled.has_head { quote!(Some(#private::Idna::OWN)) } else { quote!(None) };
    quote! {
        const __ROUTES: &'static #private::route_table::Routes = &#private::route_table::Routes {
            table: #table,
            nested: &[#(<#nested as #krate::template::Route>::__ROUTES),*],
            idna: ::core::option::Option::#idna,
        };
    }
}

/// Prints the impl of `Route`, with `bounds` added to the type's own `where` clause.
fn implementation(
    input: &DeriveInput,
    krate: &TokenStream,
    bounds: TokenStream,
    members: TokenStream,
) -> TokenStream {
    let name = &input.ident;
    let (parameters, arguments, clause) = input.generics.split_for_impl();
    let predicates = clause.iter().flat_map(|clause| &clause.predicates);
    quote! {
        #[automatically_derived]
        impl #parameters #krate::template::Route for #name #arguments where #(#predicates,)* #bounds {
            #members
        }
    }
}

/// Prints the warnings for routes that can never match, and for fields that borrow.
///
/// A derive has no direct way to warn. So each warning is a deprecated constant whose note is our
/// message, and which is used at the user's span. The user's `#[allow]` attributes are copied onto
/// it, so that `#[allow(deprecated)]` on the type or the variant silences it.
fn warnings(item: &Item<'_>, hidden: &[(Location, usize)]) -> TokenStream {
    let warn = |variant: usize, span: Span, name: &str, note: String| {
        let allowed = &item.variants[variant].allowed;
        let name = Ident::new(name, span);
        let used = quote_spanned!(span=> #name);
        quote!(#(#allowed)* const _: () = { #[deprecated(note = #note)] const #name: () = (); #used };)
    };
    let mut all = TokenStream::new();
    for &(location, earlier) in hidden {
        let (Location::Template(variant, _)
        | Location::Field(variant, _)
        | Location::Option(variant, ..)) = location;
        let earlier = &item.declared[earlier].name;
        let note = format!(
            "this route can never match, because an earlier route of `{earlier}` matches all of its links: put this route first, or change it"
        );
        all.extend(warn(variant, item.span_of(location), "HIDDEN_ROUTE", note));
    }
    for (index, variant) in item.variants.iter().enumerate() {
        for field in variant.fields.iter().filter(|field| field.is_borrowed) {
            let note = "a field cannot borrow from a link, so this route can never be read or written: use an owned type such as `String`";
            all.extend(warn(index, field.type_span, "BORROWED_FIELD", note.into()));
        }
    }
    all
}
