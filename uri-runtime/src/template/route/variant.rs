//! What the derive writes down for each variant.

use crate::template::Template;

/// A struct, or one variant of an enum.
#[derive(Debug)]
pub struct Variant {
    /// Its route.
    pub template: Template,
    /// Its fields, in the order of the template's variables.
    pub fields: &'static [FieldInfo],
    /// What every path that fits starts with.
    pub start: &'static str,
    /// The template is a path of literals and whole segments, and perhaps `{?a,b}`.
    pub is_simple: bool,
    /// An earlier variant may take one of its links.
    pub may_be_shadowed: bool,
    /// The template starts with a scheme or a host.
    pub has_head: bool,
}

impl Variant {
    /// Rules out most variants at little cost.
    #[inline]
    pub(super) fn may_fit(&self, path: &str) -> bool {
        path.starts_with(self.start)
    }
}

/// A field of a variant.
#[derive(Clone, Copy, Debug)]
pub struct FieldInfo {
    /// Its name in Rust.
    pub name: &'static str,
    /// It is neither an `Option` nor a `Vec`.
    pub is_required: bool,
}
