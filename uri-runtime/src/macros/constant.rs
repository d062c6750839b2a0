//! The `const fn`s that the literal macros expand to. They are meant for the compiler, where a panic
//! is an error.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;

use super::{mistakes, visible};
use crate::text::error::Error;
use crate::text::grammar::Grammar;
use crate::text::layout::table::{Raw, Table};
#[cfg(feature = "alloc")]
use crate::value::Buf;
use crate::value::View;
use crate::value::kind::{Charset, Form};

/// The last line of an error that the option `generic` would lift.
pub(super) const GENERIC_NOTE: &str =
    "\nnote: to check the grammar alone, add `generic` after the text";

/// Joins a text and its table. A wrong table can make an accessor panic, and nothing worse.
#[must_use]
pub const fn from_table<C: Charset, F: Form>(text: &str, offsets: [u32; 7]) -> View<'_, C, F> {
    View::from_raw(Raw { text, table: Table::from_offsets(offsets) })
}

#[track_caller]
const fn from_text<C: Charset, F: Form>(text: &str, generic: bool) -> View<'_, C, F> {
    let value = match View::parse_const(text) {
        Ok(value) => value,
        Err(error) => fail(error, ""),
    };
    if let Err(error) = visible::check(&value.raw) {
        fail(error, "");
    }
    if !generic && let Err(error) = mistakes::check(&value.raw) {
        fail(error, GENERIC_NOTE);
    }
    value
}

#[track_caller]
const fn from_value<'a, C: Charset, F: Form>(raw: Raw<'a>, grammar: Grammar) -> View<'a, C, F> {
    let is_narrower =
        (grammar.unicode && !C::UNICODE) || (F::NEEDS_SCHEME && !grammar.needs_scheme);
    if is_narrower && let Err(error) = raw.narrow(grammar, View::<C, F>::GRAMMAR) {
        fail(error, "");
    }
    View::from_raw(raw)
}

/// A constant expression. A `const fn` cannot call a trait, so each type that it may have gets an
/// inherent method of one name.
#[derive(Debug)]
pub struct Constant<T>(pub T);

macro_rules! constants {
    ($($(#[$attribute:meta])* [$($generics:tt)*] $type:ty, |$this:ident, $generic:pat_param| $value:expr;)*) => {$(
        $(#[$attribute])*
        impl<$($generics)*> Constant<$type> {
            /// Checks the constant, and gives it as the macro's type.
            #[must_use]
            #[track_caller]
            pub const fn str_or_uri<C: Charset, F: Form>($this, $generic: bool) -> View<'static, C, F> {
                $value
            }
        }
    )*};
}

constants! {
    [] &'static str, |self, generic| from_text(self.0, generic);
    [] &&'static str, |self, generic| from_text(self.0, generic);
    [D: Charset, G: Form] View<'static, D, G>, |self, _| from_value(self.0.raw, View::<D, G>::GRAMMAR);
    [D: Charset, G: Form] &View<'static, D, G>, |self, _| from_value(self.0.raw, View::<D, G>::GRAMMAR);
    #[cfg(feature = "alloc")]
    [D: Charset, G: Form] &'static Buf<D, G>, |self, _| from_value(self.0.as_view().raw, View::<D, G>::GRAMMAR);
    #[cfg(feature = "alloc")]
    [D: Charset, G: Form] Buf<D, G>, |self, _| {
        // A constant owns no text, unless it is empty.
        let text = if let Cow::Borrowed(text) = self.0.text { text } else { "" };
        let raw = Raw { text, table: self.0.table };
        core::mem::forget(self);
        from_value(raw, View::<D, G>::GRAMMAR)
    };
}

#[track_caller]
pub(super) const fn fail(error: Error, note: &str) -> ! {
    let mut message = error.located_message();
    message.push(note);
    panic!("{}", message.as_str())
}
