//! What the derive writes down for each variant.

use crate::template::Template;
use crate::text::vector::low_bits;

/// A struct, or one variant of an enum.
#[derive(Debug)]
pub struct Variant {
    /// Its route.
    pub template: Template,
    /// Its fields, in the order of the template's variables.
    pub fields: &'static [FieldInfo],
    /// What the paths that fit have in common.
    pub filter: Filter,
    /// The template is a path of literals and whole segments, and perhaps `{?a,b}`.
    pub is_simple: bool,
    /// An earlier variant may take one of its links.
    pub may_be_shadowed: bool,
    /// The template starts with a scheme or a host.
    pub has_head: bool,
}

/// Rules out most variants at little cost, by the start of a path and the number of its slashes.
#[derive(Clone, Copy, Debug)]
pub struct Filter {
    /// The first eight bytes, as far as the template spells them out.
    pub start: u64,
    /// Selects those bytes.
    pub mask: u64,
    /// Bit `n` says that a path may have `n` slashes. The highest bit stands for all greater numbers too.
    pub slashes: u64,
}

impl Filter {
    /// The filter that only `path`, and paths much like it, pass.
    #[inline]
    pub(super) fn of(path: &str, slashes: u32) -> Filter {
        let start = match path.as_bytes().first_chunk() {
            Some(first) => u64::from_le_bytes(*first),
            None => path.bytes().rfold(0, |start, byte| start << 8 | u64::from(byte)),
        };
        Filter { start, mask: low_bits(8 * path.len().min(8)), slashes: 1 << slashes.min(63) }
    }

    #[inline]
    pub(super) fn passes(&self, path: &Filter) -> bool {
        (path.start & self.mask == self.start) & (path.slashes & self.slashes != 0)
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
