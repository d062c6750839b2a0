//! Prints the table of a type as a static.

use proc_macro2::TokenStream;
use quote::quote;
use uri_runtime::__private::route_table::RouteTable;

use crate::template;

/// An expression of the type `&'static RouteTable`. A constant would be copied into each codegen
/// unit that uses it.
pub(super) fn print(table: &RouteTable, krate: &TokenStream) -> TokenStream {
    let RouteTable { text, variants, entries, uses, patterns, nodes, leaves, slots, .. } = table;
    // The `Debug` of the records is the code that makes them. The compiler reads one long text
    // much faster than it takes single tokens from a macro.
    let arrays = format!(
        "variants: Borrowed(&{variants:?}), entries: Borrowed(&{entries:?}),
         uses: Borrowed(&{uses:?}), patterns: Borrowed(&{patterns:?}), nodes: Borrowed(&{nodes:?}),
         leaves: Borrowed(&{leaves:?}), slots: Borrowed(&{slots:?}),"
    );
    let arrays = arrays.parse::<proc_macro::TokenStream>().expect("the code of the records");
    let arrays = TokenStream::from(arrays);
    let template = template::print(&table.template, krate);
    let has_path = table.has_path;
    quote!({
        static __TABLE: #krate::__private::route_table::RouteTable = {
            use #krate::__private::route_table::*;
            RouteTable { text: Borrowed(#text), template: #template, has_path: #has_path, #arrays }
        };
        &__TABLE
    })
}
