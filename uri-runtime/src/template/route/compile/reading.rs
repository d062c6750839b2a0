//! One way to read a variant.

use alloc::string::String;
use core::ops::Range;

use super::declared::DeclaredField;
use super::parts::Parts;

/// One template of a variant, taken apart.
pub(super) struct Reading<'a> {
    pub(super) variant: usize,
    /// Its index among the templates of the variant.
    pub(super) number: usize,
    pub(super) fields: &'a [DeclaredField],
    pub(super) names: &'a [String],
    pub(super) nested: Range<usize>,
    pub(super) parts: Parts,
}
