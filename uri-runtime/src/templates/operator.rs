//! The operators of RFC 6570, and what each of them writes.
//!
//! An operator is the character that may follow the `{` of an expression. It decides what is
//! written before the first value (the *opener*), what is written between values (the *separator*),
//! whether the names are written too, and how the values are escaped. With `a` set to `1` and `b`
//! set to `x/y`:
//!
//! ```text
//! {a,b}    1,x%2Fy          {/a,b}   /1/x%2Fy
//! {+a,b}   1,x/y            {;a,b}   ;a=1;b=x%2Fy
//! {#a,b}   #1,x/y           {?a,b}   ?a=1&b=x%2Fy
//! {.a,b}   .1.x%2Fy         {&a,b}   &a=1&b=x%2Fy
//! ```
//!
//! The methods here are the rows of the table in appendix A of the RFC.

/// How an element of a template is expanded.
///
/// The macros turn the `Debug` output of a variant into Rust code, such as `Operator::Label`. So
/// that output must be exactly the name of the variant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Operator {
    /// The element is not a variable but literal text, which is copied as it is.
    #[default]
    Literal,
    /// `{x}`, which is written without an operator character.
    Simple,
    /// `{+x}`
    Reserved,
    /// `{#x}`
    Fragment,
    /// `{.x}`
    Label,
    /// `{/x}`
    Segment,
    /// `{;x}`
    Parameter,
    /// `{?x}`
    Query,
    /// `{&x}`
    Continuation,
}

impl Operator {
    /// Returns the operator of an expression whose `{` is followed by `byte`. If that byte is not
    /// an operator character, it belongs to the first name, and the expression is a simple one.
    pub(crate) fn after_brace(byte: u8) -> Operator {
        match byte {
            b'+' => Operator::Reserved,
            b'#' => Operator::Fragment,
            b'.' => Operator::Label,
            b'/' => Operator::Segment,
            b';' => Operator::Parameter,
            b'?' => Operator::Query,
            b'&' => Operator::Continuation,
            _ => Operator::Simple,
        }
    }

    /// Returns the character that selects this operator in a template, such as the `+` of `{+x}`.
    pub(crate) fn symbol(self) -> Option<u8> {
        match self {
            Operator::Reserved => Some(b'+'),
            _ => self.opener(),
        }
    }

    /// Returns the character that is written before the first value of an expression.
    pub(crate) fn opener(self) -> Option<u8> {
        match self {
            Operator::Literal | Operator::Simple | Operator::Reserved => None,
            Operator::Fragment => Some(b'#'),
            Operator::Label => Some(b'.'),
            Operator::Segment => Some(b'/'),
            Operator::Parameter => Some(b';'),
            Operator::Query => Some(b'?'),
            Operator::Continuation => Some(b'&'),
        }
    }

    /// Returns the character that is written between two values of an expression. A literal has no
    /// values, so its answer is never written.
    pub(crate) fn separator(self) -> u8 {
        match self {
            Operator::Literal | Operator::Simple | Operator::Reserved | Operator::Fragment => b',',
            Operator::Label => b'.',
            Operator::Segment => b'/',
            Operator::Parameter => b';',
            Operator::Query | Operator::Continuation => b'&',
        }
    }

    /// Returns true if reserved characters and escapes in a value are written unchanged.
    pub(crate) fn is_reserved(self) -> bool {
        matches!(self, Operator::Reserved | Operator::Fragment)
    }

    /// Returns true if a variable expands to `name=value`, and not to its value alone.
    pub(crate) fn is_named(self) -> bool {
        self == Operator::Parameter || self.is_query()
    }

    /// Returns true if a variable expands to a pair of a query, as in `{?x}` and `{&x}`.
    pub(crate) fn is_query(self) -> bool {
        matches!(self, Operator::Query | Operator::Continuation)
    }
}
