//! Describes a `#[derive(Route)]` type in plain data. The derive fills in these types from its
//! tokens, so that the code here needs no knowledge of Rust's syntax.
//!
//! For `#[route("/list{?tag*}")] List { tag: Vec<String> }`, there is one [`DeclaredVariant`] with
//! one template. Its only field has the name `tag`, the count [`Count::Repeated`] and the item type
//! `String`.

use alloc::string::String;
use alloc::vec::Vec;

use crate::templates::Template;

/// A struct, or one variant of an enum.
#[derive(Debug)]
pub struct DeclaredVariant {
    /// Its name, for error messages.
    pub name: String,
    /// The template of each `#[route("…")]`. Links are written with the first one, and may match
    /// any.
    pub templates: Vec<Template>,
    /// Its fields, in the order of their declaration.
    pub fields: Vec<DeclaredField>,
}

/// A field and its attributes.
#[derive(Debug, Default)]
pub struct DeclaredField {
    /// Its name, or `None` in a tuple struct or a tuple variant.
    pub name: Option<String>,
    /// How many values it holds.
    pub count: Count,
    /// The type of one value as it is written, without spaces. For `Option<u32>`, this is `u32`.
    pub item_type: String,
    /// The key given by `#[route(rename = "…")]`.
    pub key: Option<String>,
    /// Whether it has `#[route(default)]` or `#[route(default = …)]`.
    pub has_default: bool,
    /// Whether it has `#[route(flag)]`.
    pub is_flag: bool,
    /// Whether it has `#[route(nest)]`.
    pub is_nested: bool,
}

/// How many values a field holds, going by how its type is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Count {
    /// Exactly one.
    #[default]
    Required,
    /// One or none, because it is an `Option`.
    Optional,
    /// Any number, because it is a `Vec`.
    Repeated,
}

/// A place in a declaration for an error or a warning to point at. The derive turns it into a span.
///
/// The first number is the index of a variant, and the second is the index of a template or a field
/// within that variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    /// The string literal of a template.
    Template(usize, usize),
    /// The name of a field.
    Field(usize, usize),
    /// The option with this name in a field's attribute, such as `default`.
    Option(usize, usize, &'static str),
}

impl DeclaredField {
    /// Returns true if a link must have a value for this field.
    pub(super) fn is_required(&self) -> bool {
        self.count == Count::Required && !self.has_default && !self.is_flag
    }
}
