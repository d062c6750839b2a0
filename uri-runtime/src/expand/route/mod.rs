//! Turns the templates and the fields of a type into its table. The derive runs this, and prints
//! the result.
//!
//! `fields.rs` matches the variables with the fields, and `parts.rs` cuts a template into its head,
//! its segments and its pairs. From those parts, `plans.rs` makes what the writer follows,
//! `entries.rs` what the matcher follows, and `tree.rs` the tree. `hidden.rs` finds the routes that
//! can never be read.

mod declared;
mod entries;
mod fields;
mod hidden;
mod parts;
mod plans;
mod tables;
mod tree;

use alloc::string::String;
use alloc::vec::Vec;

pub use self::declared::{Count, DeclaredField, DeclaredVariant, Tokens};
use self::parts::Reading;
use self::tables::Tables;
use self::tree::Tree;
use crate::route::table::{ARRAYS, Entry, Variant};
use crate::templates::Template;

/// The fields of a [`Routes`](crate::route::table::Routes) but `nested`, which has the type of each nested
/// field in their declared order.
#[derive(Debug)]
#[expect(missing_docs, reason = "`Routes` documents them")]
pub struct CompiledRoutes {
    pub text: String,
    pub arrays: [Vec<u8>; ARRAYS],
    pub patterns: Template,
    pub has_own_path: bool,
    /// A template has a scheme or a host.
    pub has_head: bool,
    /// Each template that can never be read, and the index of the earlier variant that takes its
    /// links.
    pub hidden: Vec<(Tokens, usize)>,
}

/// The table, or the text of a compile error and the tokens that it belongs on.
pub fn compile_routes(variants: &[DeclaredVariant]) -> Result<CompiledRoutes, (Tokens, String)> {
    let names: Vec<_> = variants.iter().map(DeclaredVariant::names).collect();
    let (mut readings, mut nested) = (Vec::new(), 0..0);
    for (index, (variant, names)) in variants.iter().zip(&names).enumerate() {
        nested =
            nested.end..nested.end + variant.fields.iter().filter(|field| field.is_nested).count();
        for (number, parts) in variant.parts(index, names)?.into_iter().enumerate() {
            let (fields, nested) = (&variant.fields[..], nested.clone());
            readings.push(Reading { variant: index, number, fields, names, nested, parts });
        }
    }

    let (mut tables, mut tree, mut hidden) = (Tables::default(), Tree::new(), Vec::new());
    for (index, reading) in readings.iter().enumerate() {
        let shapes = reading.parts.shapes(reading.fields, !reading.nested.is_empty());
        let mut rivals = tree.overlapping(&shapes);
        rivals.retain(|&rival| reading.parts.has_head() || !readings[rival].parts.has_head());
        if let Some(rival) =
            rivals.iter().map(|&rival| &readings[rival]).find(|it| it.hides(reading))
        {
            let tokens = Tokens::Template(reading.variant, reading.number);
            hidden.push((tokens, rival.variant));
        }
        let entry = tables.entry(reading, &reading.parts);
        let is_regular = entry.is_regular && reading.number == 0;
        tables.push(&Entry { is_regular, has_rivals: !rivals.is_empty(), ..entry });
        tree.insert(&shapes, index);
        if reading.number == 0 {
            let variant = tables.plans(reading);
            tables.push(&Variant { entry: index, ..variant });
        }
    }
    // What a link fits only if it fits no template as that is written.
    for reading in &readings {
        for (parts, needs_no_fragment) in reading.parts.stand_ins(reading.fields) {
            let entry =
                Entry { is_regular: false, needs_no_fragment, ..tables.entry(reading, &parts) };
            let shapes = parts.shapes(reading.fields, !reading.nested.is_empty());
            tree.insert(&shapes, tables.push(&entry));
        }
    }
    tree.pack(&mut tables);
    let has_head = readings.iter().any(|it| it.parts.has_head());
    let has_own_path = readings.iter().any(|it| !it.parts.path.is_empty() || it.parts.lends_slash);
    let (text, arrays, patterns) = tables.finish();
    Ok(CompiledRoutes { text, arrays, patterns, has_own_path, has_head, hidden })
}
