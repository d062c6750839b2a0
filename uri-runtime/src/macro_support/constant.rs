//! The `const fn`s that the literal macros expand to. They are meant for the compiler, where a
//! panic is an error.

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

/// The last line of an error that the option `generic` would lift.
pub(crate) const GENERIC_NOTE: &str =
    "\nnote: to check the grammar alone, add `generic` after the text";

pub(super) const TOO_LONG: &str =
    "a URI that is made from an associated constant or a const generic can have at most 64 KiB";

/// Joins a text and its table. A wrong table can make an accessor panic, and nothing worse.
#[must_use]
pub const fn from_table<C: Charset, F: Form>(text: &str, offsets: [u32; 7]) -> View<'_, C, F> {
    View::from_raw(Raw { text, table: Table::from_offsets(offsets) })
}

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

/// Parses a text, and refuses what cannot be seen in it.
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

/// A constant expression. A `const fn` cannot call a trait, so each type that it may have gets
/// inherent methods of the same names.
#[derive(Debug)]
pub struct Constant<T: 'static>(pub(super) &'static T);

/// The types that [`Constant`] has methods for.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a constant string or URI",
    label = "expected a constant `&str`, `Uri`, `Url` or another URI type",
    note = "for a value that is made at run time, use `format_uri!(base, \"…\")` or `parse`",
    note = "for an `Option`, give a `match` with a default"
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
            /// The text of the constant.
            #[must_use]
            pub const fn text($this) -> &'static str {
                $text
            }

            /// Checks the constant, and gives it as the macro's type.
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
    // A browser's text need not be a valid URI, so it is parsed. As for a `Uri`, the macro that
    // made the constant has looked for typos already.
    #[cfg(feature = "whatwg")]
    [] Url, |self, _| self.0.as_str(), from_text(self.0.as_str(), true);
    #[cfg(feature = "whatwg")]
    [] &Url, |self, _| self.0.as_str(), from_text(self.0.as_str(), true);
}

/// No type has this trait.
#[diagnostic::on_unimplemented(
    message = "this macro needs a constant, and this is no constant in scope",
    label = "known only at run time",
    note = "to append to a base or fill in values at run time, use `format_uri!(base, \"…\")`",
    note = "to read a string at run time, use `Uri::parse`"
)]
pub trait KnownToTheCompiler {}

/// What an expansion finds in place of a local variable. To name this function is an error.
pub const fn run_time_value()
where
    for<'a> &'a (): KnownToTheCompiler,
{
}

/// Stands for the value of a macro that has reported an error. It has whatever type is expected.
#[must_use]
pub const fn any_value<T>() -> T {
    panic!("a program with an error is not run")
}
