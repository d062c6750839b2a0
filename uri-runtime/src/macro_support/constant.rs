//! The `const fn`s that `uri!` and its sibling macros expand to.
//!
//! A macro parses a literal itself, and passes the finished table to [`from_table`]. It cannot see
//! the value of an expression such as `uri!(concat!(…))`, so it wraps that in a [`Constant`], whose
//! `view` method parses it during constant evaluation. These functions report invalid input by
//! panicking, which the compiler turns into a compile error.

use super::failure::fail;
use super::{ascii_tail, web_constant};
#[cfg(feature = "whatwg")]
use crate::browser::url::Url;
use crate::parse::{Grammar, grammar};
use crate::rules::{mistakes, visible};
use crate::text::{Error, MAX_LEN, Raw, Table, attempt};
#[cfg(feature = "alloc")]
use crate::value::Buf;
use crate::value::{Charset, Form, View};

/// The last line of an error that the `generic` option would suppress.
pub(crate) const GENERIC_NOTE: &str =
    "\nnote: to check the grammar alone, add `generic` after the text";

/// The error for a result that is too long for its array. An array's length cannot depend on `Self`
/// or on a generic parameter, so such constants use arrays of a fixed size.
pub(super) const TOO_LONG: &str =
    "a URI that is made from an associated constant or a const generic can have at most 64 KiB";

/// Builds a URI from a string and the table that the macro computed for it. This is safe to expose,
/// because the worst that a wrong table can do is make an accessor panic.
#[must_use]
pub const fn from_table<C: Charset, F: Form>(text: &str, offsets: [u32; 7]) -> View<'_, C, F> {
    View::from_raw(Raw { text, table: Table::from_offsets(offsets) })
}

/// Parses a constant string with the same checks as a literal, and fails compilation on an error.
#[track_caller]
pub(super) const fn from_text<C: Charset, F: Form>(text: &str, generic: bool) -> View<'_, C, F> {
    if text.len() <= MAX_LEN
        && let Some(table) = web_constant::table(text.as_bytes())
    {
        return View::from_raw(Raw { text, table });
    }
    let raw = match parse_visible(text, View::<C, F>::GRAMMAR) {
        Ok(raw) => raw,
        Err(error) => fail(error, text, &[]),
    };
    if !generic && let Err(error) = mistakes::check(&raw) {
        fail(error, text, &[GENERIC_NOTE]);
    }
    View::from_raw(raw)
}

/// Parses `text`, and rejects invisible and look-alike characters.
const fn parse_visible(text: &str, language: Grammar) -> Result<Raw<'_>, Error> {
    if let Ok(head) = grammar::head(text, language)
        && let Some(table) = ascii_tail::table(text, head)
    {
        // The tail is ASCII, so only the head can hold something invisible.
        let raw = Raw { text, table };
        attempt!(visible::check(&Raw { text: raw.head(), table: head }));
        return Ok(raw);
    }
    let raw = attempt!(grammar::parse(text, language));
    attempt!(visible::check(&raw));
    Ok(raw)
}

/// Converts a URI constant to the macro's type, and fails compilation if that type cannot hold it,
/// as when a relative reference is given to `uri!`.
#[track_caller]
const fn from_value<'a, C: Charset, F: Form, D: Charset, G: Form>(
    value: View<'a, D, G>,
) -> View<'a, C, F> {
    let raw = value.raw;
    let grammar = View::<D, G>::GRAMMAR;
    let is_narrower =
        (grammar.unicode && !C::UNICODE) || (F::NEEDS_SCHEME && !grammar.needs_scheme);
    if is_narrower && let Err(error) = raw.narrow(grammar, View::<C, F>::GRAMMAR) {
        fail(error, raw.text, &[]);
    }
    View::from_raw(raw)
}

/// Wraps a constant expression that was given to a macro, which may be a string or a URI.
///
/// A trait would be the usual way to accept several types, but a `const fn` cannot call trait
/// methods. Instead, each `Constant<T>` has inherent methods with the same names, and method lookup
/// picks the right one.
#[derive(Debug)]
pub struct Constant<T: 'static>(pub(super) &'static T);

/// Marks the types that [`Constant`] has methods for, so that any other type gets a helpful error.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a constant string or URI",
    label = "expected a constant `&str`, `Uri`, `Url` or another URI type",
    note = "for a value that is made at run time, use `format_uri!(base, \"…\")` or `parse`",
    note = "for an `Option`, use a `match` that supplies a default"
)]
pub trait IsConstant {}

/// Wraps a constant expression.
pub const fn constant<T: IsConstant>(value: &'static T) -> Constant<T> {
    Constant(value)
}

macro_rules! constants {
    ($($(#[$attribute:meta])* [$($generics:tt)*] $type:ty, |$this:ident, $generic:pat_param| $text:expr, $value:expr;)*) => {$(
        $(#[$attribute])*
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> IsConstant for $type {}

        $(#[$attribute])*
        impl<$($generics)*> Constant<$type> {
            /// Returns the constant as a string.
            #[must_use]
            pub const fn text($this) -> &'static str {
                $text
            }

            /// Checks the constant, and returns it as the macro's type.
            #[must_use]
            #[track_caller]
            pub const fn view<C: Charset, F: Form>($this, $generic: bool) -> View<'static, C, F> {
                $value
            }
        }
    )*};
}

constants! {
    [] &'static str, |self, generic| self.0, from_text(self.0, generic);
    [] &&'static str, |self, generic| self.0, from_text(self.0, generic);
    [D: Charset, G: Form] View<'static, D, G>, |self, _| self.0.as_str(), from_value(*self.0);
    [D: Charset, G: Form] &View<'static, D, G>, |self, _| self.0.as_str(), from_value(**self.0);
    #[cfg(feature = "alloc")]
    [D: Charset, G: Form] Buf<D, G>, |self, _| self.0.as_str(), from_value(self.0.as_view());
    #[cfg(feature = "alloc")]
    [D: Charset, G: Form] &Buf<D, G>, |self, _| self.0.as_str(), from_value(self.0.as_view());
    // The string of a `Url` need not be a valid URI, so it has to be parsed. It is not checked for
    // typos, since the macro that made the constant has done that already, just as for a `Uri`.
    #[cfg(feature = "whatwg")]
    [] Url, |self, _| self.0.as_str(), from_text(self.0.as_str(), true);
    #[cfg(feature = "whatwg")]
    [] &Url, |self, _| self.0.as_str(), from_text(self.0.as_str(), true);
}

/// A trait that no type implements. It exists only to carry the error message of
/// [`run_time_value`].
#[diagnostic::on_unimplemented(
    message = "this macro needs a constant, but this is not a constant in scope",
    label = "known only at run time",
    note = "to append to a base or fill in values at run time, use `format_uri!(base, \"…\")`",
    note = "to parse a string at run time, use `Uri::parse`"
)]
pub trait KnownToTheCompiler {}

/// Gives a helpful error when a macro's argument is a local variable instead of a constant.
///
/// The expansion imports this function under an alias, and then imports the argument's name under
/// the same alias in an inner scope. An import cannot see a local variable, so for one of those the
/// alias still means this function. Its `where` clause can never hold, so merely naming it produces
/// the message above.
pub const fn run_time_value()
where
    for<'a> &'a (): KnownToTheCompiler,
{
}

/// The expression that a macro expands to after it has reported an error. It has whatever type is
/// expected, which avoids a second error about mismatched types.
#[must_use]
pub const fn any_value<T>() -> T {
    panic!("a program with an error is not run")
}
