//! What a type declares, as the derive hands it over.

use alloc::string::String;
use alloc::vec::Vec;

use crate::templates::Template;

/// A struct, or one variant of an enum.
#[derive(Debug)]
pub struct DeclaredVariant {
    /// Its name, for messages.
    pub name: String,
    /// The first makes links, and all are read.
    pub templates: Vec<Template>,
    /// In their declared order.
    pub fields: Vec<DeclaredField>,
}

/// A field and its attributes.
#[derive(Debug, Default)]
pub struct DeclaredField {
    /// `None` in a tuple.
    pub name: Option<String>,
    /// How many items it has.
    pub count: Count,
    /// The type of an item, as it is written.
    pub item_type: String,
    /// `rename = "…"`
    pub key: Option<String>,
    /// `default`
    pub has_default: bool,
    /// `flag`
    pub is_flag: bool,
    /// `nest`
    pub is_nested: bool,
}

/// How many items a field has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Count {
    /// One.
    #[default]
    Required,
    /// It is an `Option`.
    Optional,
    /// It is a `Vec`.
    Repeated,
}

/// A place in a declaration, by the index of a variant and that of one of its templates or fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tokens {
    /// The literal of a template.
    Template(usize, usize),
    /// The name of a field.
    Field(usize, usize),
    /// The option of this name in a field's attribute.
    Option(usize, usize, &'static str),
}

impl DeclaredField {
    /// Whether a link must have the field.
    pub(super) fn is_required(&self) -> bool {
        self.count == Count::Required && !self.has_default && !self.is_flag
    }
}
