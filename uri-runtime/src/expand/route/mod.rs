//! Compiles the templates and the fields of a `#[derive(Route)]` type into its route table. This
//! runs inside the derive, which then prints the table as a static. The records of the table are
//! defined in `table.rs` of the module `crate::route`, which uses them at run time.
//!
//! A *link* is a URI or a relative reference that a route writes or parses. Take this variant, one
//! of whose links is `/users/7?tab=a`:
//!
//! ```text
//! #[route("/users/{id}{?tab}")]
//! User { id: u32, tab: Option<String> }
//! ```
//!
//! It goes through these steps:
//!
//! 1. The derive describes it with the types of `declared.rs`.
//! 2. `fields.rs` finds the field for each variable: `id` is field 0, and `tab` is field 1.
//! 3. `parts.rs` splits the template into the path `/users/{id}` and the query pair `tab={tab}`.
//!    Both are made of the literals and variables of `pieces.rs`. `options.rs` then checks the
//!    attributes of the fields against those parts.
//! 4. `plans.rs` makes the *plans*, which are the steps that write a link: `/users/`, then field 0
//!    as a segment, and then a pair `tab=` if field 1 has a value.
//! 5. `entries.rs` makes the *entry*, which says how to parse a link: field 0 is in segment 1
//!    (counting from 0), and field 1 is the value of the key `tab`. `summary.rs` adds facts about
//!    the template, from which the run time can often tell that a link will parse back correctly
//!    without trying it.
//! 6. `segments.rs` reduces the path to its *shape*, `users/*`, where `*` is any one segment.
//!    `tree.rs` files the entry under that shape in a tree of segments, so that a link is only
//!    tried against routes that might match it.
//!
//! Besides that, `hidden.rs` finds routes that can never match because an earlier route always
//! does, and `fallbacks.rs` adds entries for links that differ harmlessly from a template.
//! `tables.rs` collects the arrays that all of them add to.

mod declared;
mod entries;
mod fallbacks;
mod fields;
mod hidden;
mod options;
mod parts;
mod pieces;
mod plans;
mod segments;
mod summary;
mod tables;
mod tree;

use alloc::string::String;
use alloc::vec::Vec;

pub use self::declared::{Count, DeclaredField, DeclaredVariant, Location};
use self::fallbacks::Fallback;
use self::parts::ParsedRoute;
use self::tables::Tables;
use self::tree::Tree;
use crate::route::table::{Entry, RouteTable, TemplateSummary};

/// The table of a type, and what else the derive needs in order to print its code and its warnings.
#[derive(Debug)]
pub struct CompiledRoutes {
    /// The table. It refers to a nested field by its index among the nested fields of all variants,
    /// in the order of their declaration.
    pub table: RouteTable,
    /// Whether any template has a scheme or a host. Only then does the type need IDNA.
    pub has_head: bool,
    /// The templates that can never match, because an earlier template matches all of their links.
    /// Each item is the location of the hidden template, and the index of the variant that hides
    /// it.
    pub hidden: Vec<(Location, usize)>,
    /// The fields that have a default but are in the path or in the *head*, which is the scheme and
    /// the authority. A link includes such a field even when its value equals the default.
    pub written_defaults: Vec<Location>,
}

/// Compiles the variants of one type. An error is the message of a compile error, with the place in
/// the declaration that it should point at.
pub fn compile_routes(declared: &[DeclaredVariant]) -> Result<CompiledRoutes, (Location, String)> {
    let names: Vec<_> = declared.iter().map(DeclaredVariant::names).collect();
    let routes = parse_routes(declared, &names)?;
    let mut tables = Tables::default();
    let mut tree = Tree::new();
    let mut variants = Vec::new();
    let mut entries = Vec::new();
    let mut hidden = Vec::new();

    for route in &routes {
        let shapes = route.parts.shapes(route.fields, !route.nested.is_empty());
        // The tree holds only the earlier routes so far, and each has the same index there as in
        // `routes`. A competitor is one of them that might match a link of this route.
        let mut competitors =
            Vec::from_iter(tree.overlapping(&shapes).map(|earlier| &routes[earlier]));
        // A route with a scheme or a host never matches a link that is only a path, so it does not
        // compete with a route that has neither.
        competitors.retain(|earlier| route.parts.has_head() || !earlier.parts.has_head());
        if let Some(earlier) = competitors.iter().find(|earlier| earlier.hides(route)) {
            hidden.push((Location::Template(route.variant, route.template_index), earlier.variant));
        }
        // Every template of a variant can be parsed, but only the first is used to write links.
        if route.template_index == 0 {
            variants.push(tables.variant(&declared[route.variant].name, route, entries.len()));
        }
        tree.insert(&shapes, entries.len());
        entries.push(tables.entry(route, &route.parts, route.summary(!competitors.is_empty())));
    }
    // Entries are tried in order. The fallbacks come last, so that they only get the links that
    // match no template as it is written.
    for route in &routes {
        for Fallback { parts, needs_no_fragment } in route.parts.fallbacks(route.fields) {
            let summary = TemplateSummary { is_simple: false, ..route.summary(true) };
            tree.insert(&parts.shapes(route.fields, !route.nested.is_empty()), entries.len());
            entries.push(Entry { needs_no_fragment, ..tables.entry(route, &parts, summary) });
        }
    }

    let flat = tree.flatten(&mut tables);
    let table = RouteTable {
        template: tables.template(),
        text: String::from_utf8(tables.text.items).expect("whole texts").into(),
        variants: variants.into(),
        entries: entries.into(),
        bindings: tables.bindings.items.into(),
        patterns: tables.patterns.items.into(),
        nodes: flat.nodes.into(),
        leaves: flat.leaves.into(),
        slots: flat.slots.into(),
        has_path: routes.iter().any(|own| !own.parts.path.is_empty() || own.parts.lends_slash),
    };
    let has_head = routes.iter().any(|route| route.parts.has_head());
    let written_defaults = routes.iter().flat_map(written_defaults).collect();
    Ok(CompiledRoutes { table, has_head, hidden, written_defaults })
}

/// Splits up every template of every variant, in the order of their declaration. `names` holds the
/// field names of each variant.
fn parse_routes<'a>(
    declared: &'a [DeclaredVariant],
    names: &'a [Vec<String>],
) -> Result<Vec<ParsedRoute<'a>>, (Location, String)> {
    let mut routes = Vec::new();
    let mut nested = 0..0;
    for (index, (variant, names)) in declared.iter().zip(names).enumerate() {
        let fields = variant.fields.as_slice();
        nested = nested.end..nested.end + fields.iter().filter(|field| field.is_nested).count();
        for (template_index, parts) in variant.parts(index, names)?.into_iter().enumerate() {
            routes.push(ParsedRoute {
                variant: index,
                template_index,
                fields,
                names,
                nested: nested.clone(),
                parts,
            });
        }
    }
    Ok(routes)
}

/// Returns the fields with a default that the first template of a variant has before its query.
fn written_defaults(route: &ParsedRoute<'_>) -> impl Iterator<Item = Location> {
    let is_written = |&field: &usize| {
        route.template_index == 0
            && route.fields[field].has_default
            && route.parts.has_before_query(field)
    };
    (0..route.fields.len()).filter(is_written).map(|field| Location::Field(route.variant, field))
}
