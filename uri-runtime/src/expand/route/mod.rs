//! Turns the templates and the fields of a type into its table. The derive runs this, and prints
//! the result.
//!
//! `fields.rs` matches the variables with the fields, and `parts.rs` cuts a template into its head,
//! its segments and its pairs. From those parts, `plans.rs` makes what the writer follows,
//! `entries.rs` what the matcher follows, `premises.rs` what the proof needs, and `tree.rs` the
//! tree. `hidden.rs` finds the routes that can never be read.

mod declared;
mod entries;
mod fields;
mod hidden;
mod options;
mod parts;
mod pieces;
mod plans;
mod premises;
mod segments;
mod stand_ins;
mod tables;
mod tree;

use alloc::string::String;
use alloc::vec::Vec;

pub use self::declared::{Count, DeclaredField, DeclaredVariant, Tokens};
use self::parts::Reading;
use self::stand_ins::StandIn;
use self::tables::Tables;
use self::tree::Tree;
use crate::route::table::{Entry, RouteTable, TemplateSummary};

/// The table of a type, and what the derive needs beside it.
#[derive(Debug)]
pub struct CompiledRoutes {
    /// Its entries refer to the nested fields of all variants, in their declared order.
    pub table: RouteTable,
    /// A template has a scheme or a host.
    pub has_head: bool,
    /// Each template that can never be read, and the index of the earlier variant that takes its
    /// links.
    pub hidden: Vec<(Tokens, usize)>,
    /// The fields with a default that a link writes all the same, since they stand in the path.
    pub written_defaults: Vec<Tokens>,
}

/// The table, or the text of a compile error and the tokens that it belongs on.
pub fn compile_routes(declared: &[DeclaredVariant]) -> Result<CompiledRoutes, (Tokens, String)> {
    let names: Vec<_> = declared.iter().map(DeclaredVariant::names).collect();
    let readings = readings(declared, &names)?;
    let mut tables = Tables::default();
    let mut tree = Tree::new();
    let mut variants = Vec::new();
    let mut entries = Vec::new();
    let mut hidden = Vec::new();

    for reading in &readings {
        let shapes = reading.parts.shapes(reading.fields, !reading.nested.is_empty());
        let mut rivals = Vec::from_iter(tree.overlapping(&shapes).map(|rival| &readings[rival]));
        // A route with a head takes no link that is only a path.
        rivals.retain(|rival| reading.parts.has_head() || !rival.parts.has_head());
        if let Some(rival) = rivals.iter().find(|rival| rival.hides(reading)) {
            hidden.push((Tokens::Template(reading.variant, reading.number), rival.variant));
        }
        if reading.number == 0 {
            variants.push(tables.variant(&declared[reading.variant].name, reading, entries.len()));
        }
        tree.insert(&shapes, entries.len());
        entries.push(tables.entry(reading, &reading.parts, reading.premises(!rivals.is_empty())));
    }
    // The stand-ins come last, so that they take only the links that fit no template as it is
    // written.
    for reading in &readings {
        for StandIn { parts, needs_no_fragment } in reading.parts.stand_ins(reading.fields) {
            let premises = TemplateSummary { is_simple: false, ..reading.premises(true) };
            tree.insert(&parts.shapes(reading.fields, !reading.nested.is_empty()), entries.len());
            entries.push(Entry { needs_no_fragment, ..tables.entry(reading, &parts, premises) });
        }
    }

    let flat = tree.flatten(&mut tables);
    let table = RouteTable {
        template: tables.template(),
        text: String::from_utf8(tables.text.items).expect("whole texts").into(),
        variants: variants.into(),
        entries: entries.into(),
        uses: tables.uses.items.into(),
        patterns: tables.patterns.items.into(),
        nodes: flat.nodes.into(),
        leaves: flat.leaves.into(),
        slots: flat.slots.into(),
        has_path: readings.iter().any(|own| !own.parts.path.is_empty() || own.parts.lends_slash),
    };
    let has_head = readings.iter().any(|reading| reading.parts.has_head());
    let written_defaults = readings.iter().flat_map(written_defaults).collect();
    Ok(CompiledRoutes { table, has_head, hidden, written_defaults })
}

/// Each template of each variant, taken apart. `names` has the names of the fields of each variant.
fn readings<'a>(
    declared: &'a [DeclaredVariant],
    names: &'a [Vec<String>],
) -> Result<Vec<Reading<'a>>, (Tokens, String)> {
    let mut readings = Vec::new();
    let mut nested = 0..0;
    for (index, (variant, names)) in declared.iter().zip(names).enumerate() {
        let fields = variant.fields.as_slice();
        nested = nested.end..nested.end + fields.iter().filter(|field| field.is_nested).count();
        for (number, parts) in variant.parts(index, names)?.into_iter().enumerate() {
            readings.push(Reading {
                variant: index,
                number,
                fields,
                names,
                nested: nested.clone(),
                parts,
            });
        }
    }
    Ok(readings)
}

fn written_defaults(reading: &Reading<'_>) -> impl Iterator<Item = Tokens> {
    let is_written = |&field: &usize| {
        reading.number == 0
            && reading.fields[field].has_default
            && reading.parts.has_before_query(field)
    };
    (0..reading.fields.len()).filter(is_written).map(|field| Tokens::Field(reading.variant, field))
}
