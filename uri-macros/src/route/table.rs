//! Prints the route table of a type as a static.
//!
//! The records of the table are printed with their derived `Debug`, whose output is also valid
//! Rust. For example, `Pattern { part: Path, elements: IndexRange(0, 3) }` is an expression
//! wherever the names of uri-runtime's `route/table.rs` are in scope.

use proc_macro2::TokenStream;
use quote::quote;
use uri_runtime::__private::route_table::RouteTable;

use crate::template;

/// Prints an expression of the type `&'static RouteTable`. It refers to a static, because a
/// constant would be copied into every codegen unit that uses it.
pub(super) fn print(table: &RouteTable, krate: &TokenStream) -> TokenStream {
    let RouteTable { text, variants, entries, bindings, patterns, nodes, leaves, slots, .. } =
        table;
    // The arrays are passed as one string, since the compiler parses a long string much faster than
    // it receives the same tokens one by one.
    let arrays = format!(
        "variants: Borrowed(&{variants:?}), entries: Borrowed(&{entries:?}),
         bindings: Borrowed(&{bindings:?}), patterns: Borrowed(&{patterns:?}),
         nodes: Borrowed(&{nodes:?}), leaves: Borrowed(&{leaves:?}), slots: Borrowed(&{slots:?}),"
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
