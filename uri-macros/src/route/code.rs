//! Prints the two functions that move the fields of a route to the writer and from the matcher.
//!
//! Variants whose fields have the same types and options form a group, and share that code. For
//! each variant there is then only a pattern and a constructor.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use uri_runtime::__private::{Count, DeclaredField};

use super::item::{FieldTokens, Item};

/// A local name that the user's tokens cannot see.
fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// What the types of the fields must implement. Within the `impl` the compiler takes these for
/// granted, so a wrong type gives one error.
pub(super) fn bounds(item: &Item<'_>) -> TokenStream {
    let krate = &item.krate;
    let mut seen = BTreeSet::new();
    let mut all = TokenStream::new();
    let mut bound =
        |key: String, written: &TokenStream, span: Span, bound: &dyn Fn() -> TokenStream| {
            if seen.insert(key) {
                // The compiler blames the whole path of the trait.
                let place = |mut tree: proc_macro2::TokenTree| {
                    tree.set_span(tree.span().located_at(span));
                    tree
                };
                let bound = TokenStream::from_iter(bound().into_iter().map(place));
                all.extend(quote_spanned!(span=> #written: #bound,));
            }
        };
    for (field, declared) in item.fields() {
        let (written, key) = (&field.item_type, |name: &str| {
            format!("{name} {:?} {}", declared.count, declared.item_type)
        });
        match (declared.is_nested, declared.is_flag) {
            (true, _) => {
                bound(key("nest"), written, field.type_span, &|| quote!(#krate::template::Route))
            }
            (_, true) => {
                bound(key("flag"), written, field.type_span, &|| quote!(#krate::__private::Flag))
            }
            _ => bound(
                declared.item_type.clone(),
                written,
                field.type_span,
                &|| quote!(#krate::__private::Field),
            ),
        }
        if declared.has_default {
            let whole = &field.whole_type;
            let span = field.span_of("default");
            if !field.is_always_written {
                bound(key("eq"), whole, span, &|| quote!(#krate::__private::Defaulted));
            }
            if field.default.is_none() {
                bound(key("default"), whole, span, &|| quote!(::core::default::Default));
            }
        }
    }
    all
}

pub(super) fn functions(item: &Item<'_>) -> TokenStream {
    let mut groups = BTreeMap::<_, Vec<usize>>::new();
    for (index, (variant, declared)) in item.variants.iter().zip(&item.declared).enumerate() {
        let signature = variant.fields.iter().zip(&declared.fields).map(|(field, declared)| {
            let default =
                field.default.as_ref().map(|default| default.to_token_stream().to_string());
            (
                &declared.item_type,
                declared.count as u8,
                declared.has_default,
                default,
                field.is_always_written,
                declared.is_flag,
                declared.is_nested,
            )
        });
        groups.entry(Vec::from_iter(signature)).or_default().push(index);
    }
    let krate = &item.krate;
    let [unpacker, reader, variant] = ["__unpacker", "__reader", "__variant"].map(local);
    let (writes, reads): (TokenStream, TokenStream) =
        groups.values().map(|members| group(item, members)).unzip();
    let paths = item.variants.iter().map(|it| &it.path);
    let numbers = (0..item.variants.len()).map(Literal::usize_unsuffixed);
    // An enum without variants has no value, and any code after its first `match` would be
    // unreachable.
    let write = (!groups.is_empty()).then(|| quote!(match *self { #writes }));
    quote! {
        fn __unpack(&self, #unpacker: &mut #krate::__private::Unpacker<'_>) {
            let #variant: ::core::primitive::usize = match *self { #(#paths { .. } => #numbers,)* };
            #write
        }

        fn __read(#reader: &mut #krate::__private::FieldReader<'_>) -> ::core::option::Option<Self> {
            match #reader.variant() { #reads _ => ::core::option::Option::None }
        }
    }
}

/// The arms of one group in `__unpack` and in `__read`.
fn group(item: &Item<'_>, members: &[usize]) -> (TokenStream, TokenStream) {
    let krate = &item.krate;
    let [unpacker, reader, variant] = ["__unpacker", "__reader", "__variant"].map(local);
    let fields = item.variants[members[0]].fields.iter().zip(&item.declared[members[0]].fields);
    let names = Vec::from_iter((0..fields.len()).map(|index| local(&format!("__field{index}"))));
    let mut lets = Vec::new();
    let mut values = Vec::new();
    let mut nested = Vec::new();
    let mut reads = Vec::new();
    for (index, ((field, declared), name)) in fields.zip(&names).enumerate() {
        let written = &field.item_type;
        let default = default(field, declared);
        let items = match declared.count {
            Count::Required => quote!(::core::slice::from_ref(#name)),
            _ => quote!(#name.as_slice()),
        };
        let value = local(&format!("{name}_items"));
        let wrap = quote!(#krate::__private::FieldItems);
        let items = match &default {
            _ if declared.is_nested => quote!(#wrap::flag(&false)),
            _ if declared.is_flag => quote!(#wrap::flag(#name)),
            Some(default) if !field.is_always_written => {
                quote!(#wrap(#unpacker.unless_default(#index, #krate::__private::Defaulted::equals(#name, &#default), #items)))
            }
            _ => quote!(#wrap(#items)),
        };
        lets.push(quote!(let #value = #items; let #value = #unpacker.value(&#value);));
        values.push(value);
        nested.extend(declared.is_nested.then_some(name));
        reads.push(match (default, declared.count) {
            _ if declared.is_nested => quote!(nest::<#written>()),
            _ if declared.is_flag => quote!(flag::<#written>()),
            (None, Count::Required) => quote!(required::<#written>()),
            (None, Count::Optional) => quote!(optional::<#written>()),
            (None, Count::Repeated) => quote!(repeated::<#written>()),
            (Some(default), Count::Required) => quote!(optional::<#written>().map(|#name| #name.unwrap_or_else(|| #default))),
            (Some(default), Count::Optional) => quote!(optional::<#written>().map(|#name| #name.or_else(|| #default))),
            (Some(default), Count::Repeated) => quote!(repeated::<#written>().map(|#name| if #name.is_empty() { #default } else { #name })),
        });
    }
    let spell = |mode: TokenStream| {
        let names = &names;
        members.iter().map(move |&index| {
            let path = &item.variants[index].path;
            let fields = item.variants[index].fields.iter().map(|it| &it.member);
            quote!(#path { #(#fields: #mode #names),* })
        })
    };
    let patterns = spell(quote!(ref));
    let constructors = spell(quote!());
    let write = quote!(#(#patterns)|* => {
        #(#lets)*
        #unpacker.finish(<Self as #krate::template::Route>::__ROUTES, #variant, &[#(#values),*], &[#(#nested),*]);
    });
    let numbers = Vec::from_iter(members.iter().copied().map(Literal::usize_unsuffixed));
    let read = quote!(#(#numbers)|* => (|| {
        let (#(#names,)*) = (#(#reader.#reads,)*);
        let (#(#names,)*) = (#(#names?,)*);
        ::core::option::Option::Some(match #reader.variant() {
            #(#numbers => #constructors,)*
            _ => return ::core::option::Option::None,
        })
    })(),);
    (write, read)
}

/// The value of an absent field, as an expression of the field's type.
fn default(field: &FieldTokens, declared: &DeclaredField) -> Option<TokenStream> {
    let whole = &field.whole_type;
    Some(match &field.default {
        None if !declared.has_default => return None,
        None => quote!(<#whole as ::core::default::Default>::default()),
        // So that `default = "name"` fills a `String`.
        Some(text)
            if text.string().is_some()
                && declared.item_type.ends_with("String")
                && declared.count == Count::Required =>
        {
            quote!(<#whole as ::core::convert::From<&::core::primitive::str>>::from(#text))
        }
        Some(value) => {
            let name = local("__default");
            quote!({ let #name: #whole = #value; #name })
        }
    })
}
