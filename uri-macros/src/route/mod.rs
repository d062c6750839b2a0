//! `#[derive(Route)]`: prints the table that uri-runtime compiles, and the code that moves the
//! fields.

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
    // Without an impl, each use of the type would be a further error that asks for the derive. But
    // an impl needs the path of the crate.
    let Ok(krate) = crate_path(&input) else { return Ok(error) };
    let no_routes = compile_routes(&[]).expect("no route has a fault");
    let members = quote! {
        fn __unpack(&self, _: &mut #krate::__private::Unpacker<'_>) {}

        fn __read(_: &mut #krate::__private::FieldReader<'_>) -> ::core::option::Option<Self> {
            ::core::option::Option::None
        }
    };
    let routes = routes(&no_routes, &[], &krate);
    let stand_in = implementation(&input, &krate, quote!(), quote!(#routes #members));
    Ok(quote!(#error #stand_in))
}

fn derive(input: &DeriveInput) -> Result<TokenStream> {
    let mut item = Item::read(input)?;
    let compiled = compile_routes(&item.declared)
        .map_err(|(tokens, message)| Error::new(item.span_of(tokens), message))?;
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

/// The associated constant. `nested` are the types of the nested fields.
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

/// A derive can warn only by using a deprecated item at the user's tokens.
fn warnings(item: &Item<'_>, hidden: &[(Location, usize)]) -> TokenStream {
    let warn = |variant: usize, span: Span, name: &str, note: String| {
        let allowed = &item.variants[variant].allowed;
        let name = Ident::new(name, span);
        let used = quote_spanned!(span=> #name);
        quote!(#(#allowed)* const _: () = { #[deprecated(note = #note)] const #name: () = (); #used };)
    };
    let mut all = TokenStream::new();
    for &(tokens, earlier) in hidden {
        let (Location::Template(variant, _)
        | Location::Field(variant, _)
        | Location::Option(variant, ..)) = tokens;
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
