//! Slices the string of a `Url` at the boundaries of its components.

use core::ops::{Index, Range, RangeFrom, RangeFull, RangeTo};

use super::value::Url;
use crate::text::Component;

/// A boundary of a component in a [`Url`]. Index a `Url` with a range of positions to get several
/// adjacent components as one string slice.
///
/// The positions exclude a component's delimiters. For example, `BeforeQuery` is just after the
/// `?`, and `AfterQuery` is just before the `#`. To include the `?`, start from `AfterPath`. A
/// component that is absent counts as empty, and both of its positions are where it would be.
///
/// # Example: take the target of a request
///
/// ```
/// # use uri_runtime::whatwg::{ParseError, Position, Url};
/// let url = Url::parse("https://example.com/a?b#c")?;
/// assert_eq!(&url[Position::BeforePath..Position::AfterQuery], "/a?b");
/// assert_eq!(&url[..Position::BeforePath], "https://example.com");
/// # Ok::<(), ParseError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "each name says it all")]
#[cfg(feature = "whatwg")]
pub enum Position {
    BeforeScheme,
    AfterScheme,
    BeforeUsername,
    AfterUsername,
    BeforePassword,
    AfterPassword,
    BeforeHost,
    AfterHost,
    BeforePort,
    AfterPort,
    BeforePath,
    AfterPath,
    BeforeQuery,
    AfterQuery,
    BeforeFragment,
    AfterFragment,
}

impl Url {
    /// Returns the byte offset of `position` in the URL's string.
    fn offset(&self, position: Position) -> usize {
        use Position::*;
        let raw = self.raw();
        let table = raw.table;
        let range_or = |component, absent: u32| {
            raw.range(component).unwrap_or(absent as usize..absent as usize)
        };
        match position {
            BeforeScheme => 0,
            AfterScheme => self.scheme().len(),
            BeforeUsername => range_or(Component::User, table.user_end).start,
            AfterUsername => table.user_end as usize,
            BeforePassword => range_or(Component::Password, table.user_end).start,
            AfterPassword => range_or(Component::Password, table.user_end).end,
            BeforeHost => table.host_start as usize,
            AfterHost => table.host_end as usize,
            BeforePort => range_or(Component::Port, table.host_end).start,
            AfterPort => table.path_start as usize,
            BeforePath => self.__stored.path_range().start,
            AfterPath => table.path_end as usize,
            BeforeQuery => range_or(Component::Query, table.path_end).start,
            AfterQuery => table.query_end as usize,
            BeforeFragment => range_or(Component::Fragment, table.query_end).start,
            AfterFragment => raw.text.len(),
        }
    }
}

impl Index<RangeFull> for Url {
    type Output = str;

    fn index(&self, _: RangeFull) -> &str {
        self.as_str()
    }
}

impl Index<RangeFrom<Position>> for Url {
    type Output = str;

    fn index(&self, range: RangeFrom<Position>) -> &str {
        &self.as_str()[self.offset(range.start)..]
    }
}

impl Index<RangeTo<Position>> for Url {
    type Output = str;

    fn index(&self, range: RangeTo<Position>) -> &str {
        &self.as_str()[..self.offset(range.end)]
    }
}

impl Index<Range<Position>> for Url {
    type Output = str;

    fn index(&self, range: Range<Position>) -> &str {
        &self.as_str()[self.offset(range.start)..self.offset(range.end)]
    }
}
