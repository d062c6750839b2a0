//! Prints the bounds of the `Route` impl, and the two functions that move fields in and out of a
//! value. `__unpack` passes the fields of a value to the writer, and `__read` builds a value from
//! the fields that the matcher has found.
//!
//! To keep the code small, variants whose fields have the same types and options form a *group*,
//! and share one match arm. For `User { id: u32 }` and `Post(u32)`, `__read` has roughly this arm:
//!
//! ```text
//! 0 | 1 => {
//!     let Some(field0) = reader.required::<u32>() else { return None };
//!     *slot = Some(match reader.variant() {
//!         0 => Self::User { id: field0 },
//!         1 => Self::Post { 0: field0 },
//!     });
//! }
//! ```
//!
//! Each further variant of a group adds only a pattern and a constructor.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use uri_runtime::__private::{Count, DeclaredField};

use super::field::FieldTokens;
use super::item::Item;

/// Makes the name of a local variable that cannot clash with the user's names.
fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// Prints the `where` predicates for the types of the fields, such as `u32: FieldType`. Inside the
/// impl, the compiler assumes that they hold. So an unsuitable type causes one error here, and not
/// one for each place where the field is used.
pub(super) fn bounds(item: &Item<'_>) -> TokenStream {
    let krate = &item.krate;
    let mut bounds = Bounds::default();
    for (field, declared) in item.fields() {
        let FieldTokens { item_type, whole_type, type_span, .. } = field;
        let key = |name: &str| format!("{name} {:?} {}", declared.count, declared.item_type);
        if declared.is_nested {
            bounds.add(key("nest"), item_type, *type_span, || quote!(#krate::template::Route));
        } else if declared.is_flag {
            bounds.add(key("flag"), item_type, *type_span, || quote!(#krate::__private::Flag));
        } else {
            let key = declared.item_type.clone();
            bounds.add(key, item_type, *type_span, || quote!(#krate::__private::FieldType));
        }
        if declared.has_default {
            let span = field.span_of("default");
            if !field.is_always_written {
                bounds.add(key("eq"), whole_type, span, || quote!(#krate::__private::Defaulted));
            }
            if field.default.is_none() {
                bounds.add(key("default"), whole_type, span, || quote!(::core::default::Default));
            }
        }
    }
    bounds.tokens
}

/// The predicates of a `where` clause, without duplicates.
#[derive(Default)]
struct Bounds {
    keys: BTreeSet<String>,
    tokens: TokenStream,
}

impl Bounds {
    /// Adds the predicate `written: bound`, unless one with the same `key` was added before.
    fn add(
        &mut self,
        key: String,
        written: &TokenStream,
        span: Span,
        bound: impl FnOnce() -> TokenStream,
    ) {
        let is_new = self.keys.insert(key);
        if !is_new {
            return;
        }
        // The compiler's error points at the whole path of the trait, so every token of the path is
        // moved to the user's `span`.
        let place = |mut tree: TokenTree| {
            tree.set_span(tree.span().located_at(span));
            tree
        };
        let bound = TokenStream::from_iter(bound().into_iter().map(place));
        self.tokens.extend(quote_spanned!(span=> #written: #bound,));
    }
}

/// Everything that the code for a field depends on. Variants form a group if their fields have the
/// same signatures.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Signature<'a> {
    item_type: &'a str,
    count: Count,
    has_default: bool,
    default: Option<String>,
    is_always_written: bool,
    is_flag: bool,
    is_nested: bool,
}

impl<'a> Signature<'a> {
    fn of((field, declared): (&FieldTokens, &'a DeclaredField)) -> Signature<'a> {
        // This pattern lists every field on purpose, so that whoever adds an option to
        // `DeclaredField` gets a compile error here. If the option changed the code but not the
        // signature, one variant would silently get the code of another. The name and the key only
        // affect the table.
        let DeclaredField {
            ref item_type,
            count,
            has_default,
            is_flag,
            is_nested,
            name: _,
            key: _,
        } = *declared;
        Signature {
            item_type,
            count,
            has_default,
            default: field.default.as_ref().map(|default| default.to_token_stream().to_string()),
            is_always_written: field.is_always_written,
            is_flag,
            is_nested,
        }
    }
}

/// Prints `__unpack` and `__read`.
pub(super) fn functions(item: &Item<'_>) -> TokenStream {
    let mut groups = BTreeMap::<_, Vec<usize>>::new();
    for (index, (variant, declared)) in item.variants.iter().zip(&item.declared).enumerate() {
        let signature = variant.fields.iter().zip(&declared.fields).map(Signature::of);
        groups.entry(Vec::from_iter(signature)).or_default().push(index);
    }
    let krate = &item.krate;
    let [unpacker, reader, slot, variant] =
        ["__unpacker", "__reader", "__slot", "__variant"].map(local);
    let groups = Vec::from_iter(groups.values().map(|members| Group::new(item, members)));
    let writes = TokenStream::from_iter(groups.iter().map(Group::unpack_arm));
    let reads = TokenStream::from_iter(groups.iter().map(Group::read_arm));
    let paths = item.variants.iter().map(|variant| &variant.path);
    let numbers = (0..item.variants.len()).map(Literal::usize_unsuffixed);
    // An enum without variants has no value, and any code after its first `match` would be
    // unreachable.
    let write = (!groups.is_empty()).then(|| quote!(match *self { #writes }));
    quote! {
        fn __unpack(&self, #unpacker: &mut #krate::__private::Unpacker<'_>) {
            let #variant: ::core::primitive::usize = match *self { #(#paths { .. } => #numbers,)* };
            #write
        }

        fn __read(
            #reader: &mut #krate::__private::FieldReader<'_>,
            #slot: &mut ::core::option::Option<Self>,
        ) -> ::core::option::Option<()> {
            // Dropping any earlier value here saves each arm a drop, and a copy of its result.
            *#slot = ::core::option::Option::None;
            match #reader.variant() { #reads _ => ::core::option::Option::None }
        }
    }
}

/// Variants whose fields have the same signatures.
struct Group<'a> {
    item: &'a Item<'a>,
    /// The indices of the variants.
    members: &'a [usize],
    /// The local variable for each field.
    names: Vec<Ident>,
}

impl<'a> Group<'a> {
    fn new(item: &'a Item<'a>, members: &'a [usize]) -> Group<'a> {
        let count = item.variants[members[0]].fields.len();
        let names = (0..count).map(|index| local(&format!("__field{index}"))).collect();
        Group { item, members, names }
    }

    /// Returns the fields of the first variant, which represent those of the whole group.
    fn fields(&self) -> impl Iterator<Item = (&'a FieldTokens, &'a DeclaredField)> {
        let first = self.members[0];
        self.item.variants[first].fields.iter().zip(&self.item.declared[first].fields)
    }

    /// Prints each variant with its fields bound to the local names, as in
    /// `Self::User { id: ref __field0 }`. That is a pattern if `mode` is `ref`, and a constructor
    /// if it is empty.
    fn with_fields(&self, mode: TokenStream) -> impl Iterator<Item = TokenStream> {
        let names = &self.names;
        self.members.iter().map(move |&index| {
            let variant = &self.item.variants[index];
            let path = &variant.path;
            let fields = variant.fields.iter().map(|field| &field.member);
            quote!(#path { #(#fields: #mode #names),* })
        })
    }

    /// Prints this group's arm of `__unpack`, which passes the fields to the writer.
    fn unpack_arm(&self) -> TokenStream {
        let krate = &self.item.krate;
        let [unpacker, variant] = ["__unpacker", "__variant"].map(local);
        let mut lets = Vec::new();
        let mut values = Vec::new();
        let mut nested = Vec::new();
        for (index, (field, declared)) in self.fields().enumerate() {
            let name = &self.names[index];
            let value = local(&format!("{name}_items"));
            let items = self.items_of(index, field, declared);
            lets.push(quote!(let #value = #items; let #value = #unpacker.value(&#value);));
            values.push(value);
            if declared.is_nested {
                nested.push(name);
            }
        }
        let patterns = self.with_fields(quote!(ref));
        let routes = quote!(<Self as #krate::template::Route>::__ROUTES);
        quote!(#(#patterns)|* => {
            #(#lets)*
            #unpacker.finish(#routes, #variant, &[#(#values),*], &[#(#nested),*]);
        })
    }

    /// Prints the items to write for the field with this index. Every field is passed as a list: a
    /// plain field has one item, an `Option` has one or none, and a field that is left out because
    /// it equals its default has none.
    fn items_of(&self, index: usize, field: &FieldTokens, declared: &DeclaredField) -> TokenStream {
        let krate = &self.item.krate;
        let name = &self.names[index];
        let wrap = quote!(#krate::__private::FieldItems);
        if declared.is_nested {
            // A nested field is passed separately, but it still needs a place in the list so that
            // the later fields keep their indices. A flag that is not set serves as an empty list.
            return quote!(#wrap::flag(&false));
        }
        if declared.is_flag {
            return quote!(#wrap::flag(#name));
        }
        let items = match declared.count {
            Count::Required => quote!(::core::slice::from_ref(#name)),
            Count::Optional | Count::Repeated => quote!(#name.as_slice()),
        };
        match default(field, declared) {
            Some(default) if !field.is_always_written => {
                let unpacker = local("__unpacker");
                let is_default = quote!(#krate::__private::Defaulted::equals(#name, &#default));
                quote!(#wrap(#unpacker.unless_default(#index, #is_default, #items)))
            }
            _ => quote!(#wrap(#items)),
        }
    }

    /// Prints this group's arm of `__read`.
    ///
    /// The arm parses all the fields first, and only then returns `None` if one of them failed.
    /// That is because a field can fail in two ways: its text is invalid (a 400 for a server), or
    /// it shows that the link does not match this route at all (a 404). The second takes priority,
    /// even if it comes from a later field.
    ///
    /// Take `/{id}{/page}` with two numbers, of which `page` is optional, and the link
    /// `/x/favicon.ico`. The `x` is an invalid `id`. But an optional segment that does not parse
    /// means that the route does not match, so that is what is reported.
    fn read_arm(&self) -> TokenStream {
        let [reader, slot] = ["__reader", "__slot"].map(local);
        let names = &self.names;
        let reads =
            self.fields().zip(names).map(|((field, declared), name)| read(field, declared, name));
        let numbers = Vec::from_iter(self.members.iter().copied().map(Literal::usize_unsuffixed));
        let constructors = self.with_fields(quote!());
        // A pattern copies a large field less often than `?` does. An empty one would get a
        // warning.
        let fields = (!names.is_empty()).then(|| {
            quote! {
                let (#(::core::option::Option::Some(#names),)*) = (#(#reader.#reads,)*) else {
                    return ::core::option::Option::None;
                };
            }
        });
        quote!(#(#numbers)|* => (|| {
            #fields
            *#slot = ::core::option::Option::Some(match #reader.variant() {
                #(#numbers => #constructors,)*
                _ => return ::core::option::Option::None,
            });
            ::core::option::Option::Some(())
        })(),)
    }
}

/// Prints the `FieldReader` call that parses a field. The call returns `None` if the field is
/// missing or invalid.
fn read(field: &FieldTokens, declared: &DeclaredField, name: &Ident) -> TokenStream {
    let written = &field.item_type;
    if declared.is_nested {
        return quote!(nest::<#written>());
    }
    if declared.is_flag {
        return quote!(flag::<#written>());
    }
    let Some(default) = default(field, declared) else {
        return match declared.count {
            Count::Required => quote!(required::<#written>()),
            Count::Optional => quote!(optional::<#written>()),
            Count::Repeated => quote!(repeated::<#written>()),
        };
    };
    match declared.count {
        Count::Required => {
            quote!(optional::<#written>().map(|#name| #name.unwrap_or_else(|| #default)))
        }
        Count::Optional => quote!(optional::<#written>().map(|#name| #name.or_else(|| #default))),
        Count::Repeated => {
            quote!(repeated::<#written>().map(|#name| if #name.is_empty() { #default } else { #name }))
        }
    }
}

/// Prints the default of a field as an expression of the field's type, or returns `None` if it has
/// no default.
fn default(field: &FieldTokens, declared: &DeclaredField) -> Option<TokenStream> {
    let whole = &field.whole_type;
    let is_string = declared.item_type.ends_with("String") && declared.count == Count::Required;
    Some(match &field.default {
        None if !declared.has_default => return None,
        None => quote!(<#whole as ::core::default::Default>::default()),
        // `default = "name"` is converted, so that it can fill a `String`.
        Some(text) if is_string && text.string().is_some() => {
            quote!(<#whole as ::core::convert::From<&::core::primitive::str>>::from(#text))
        }
        Some(value) => {
            let name = local("__default");
            quote!({ let #name: #whole = #value; #name })
        }
    })
}
