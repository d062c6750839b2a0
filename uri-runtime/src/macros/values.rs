//! Finds out from its type what the value of a hole is, and what a base is.
//!
//! A macro cannot see types, but method lookup can. For `(&&&&&&Probe(..)).items()`, the compiler
//! takes the impl for `&&&&&&Probe` if its bounds hold, else that for `&&&&&Probe`, and so on. What
//! fits nowhere is passed on unchanged to a function whose bound has our own message.

use core::any::type_name;
use core::fmt::{self, Debug, Display, Formatter};
use core::iter::{Once, once};
use core::marker::PhantomData;
use core::net::{SocketAddr, SocketAddrV4, SocketAddrV6};
use core::ops::Deref;

use crate::policy::mistakes::parse_base;
use crate::text::error::Error;
use crate::value::kind::{Ascii, Form, Reference, Unicode};
use crate::value::{AsView, View};

/// A value that can be formatted in the style `S`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be formatted as one value, and only a whole query value can be optional or repeated",
    label = "not one value that can be formatted",
    note = "an `Option` or a collection must stand as in `?key={{value}}`; elsewhere, unwrap or join it first",
    note = "any other value, and each item, needs `Display` or the trait of the hole's format"
)]
pub trait Formats<S> {
    /// Calls the formatting trait.
    fn format(&self, f: &mut Formatter<'_>) -> fmt::Result;
}

macro_rules! styles {
    ($($style:ident),*) => {
        /// A marker for each formatting trait.
        pub mod style {
            $(#[doc = stringify!($style)] #[derive(Debug)] pub enum $style {})*
        }

        $(#[diagnostic::do_not_recommend]
        impl<T: fmt::$style + ?Sized> Formats<style::$style> for T {
            #[inline]
            fn format(&self, f: &mut Formatter<'_>) -> fmt::Result {
                fmt::$style::fmt(self, f)
            }
        })*
    };
}

styles!(Display, Debug, LowerHex, UpperHex, Octal, Binary, LowerExp, UpperExp, Pointer);

/// A value, and the style or the form that is asked of it.
#[expect(missing_debug_implementations, reason = "the value need have none")]
pub struct Probe<'a, S, T: ?Sized>(&'a T, PhantomData<S>);

/// Wraps a value for [`Items`] or [`ToBase`].
#[inline]
pub fn probe<S, T: ?Sized>(value: &T) -> Probe<'_, S, T> {
    Probe(value, PhantomData)
}

impl<'a, S, T: ?Sized> Probe<'a, S, T> {
    /// The value as the one value of a hole.
    #[inline]
    pub fn one(self) -> One<'a, T>
    where
        T: Formats<S>,
    {
        One(self.0, T::format)
    }
}

/// A value and how to format it. Its impls have no bound, so that a wrong type gives just one error.
pub struct One<'a, T: ?Sized>(&'a T, fn(&T, &mut Formatter<'_>) -> fmt::Result);

impl<T: ?Sized> Display for One<'_, T> {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.1(self.0, f)
    }
}

impl<T: ?Sized> Debug for One<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.1(self.0, f)
    }
}

/// Implements a trait of one method for each of a list of probes, of which the first that fits wins.
macro_rules! in_order {
    ($trait:ident::$method:ident, |$value:ident| $(
        [$($generics:tt)*] $probe:ty $(where [$($bounds:tt)*])? => $output:ty, $body:expr;
    )*) => {$(
        impl<'a, $($generics)*> $trait for $probe $(where $($bounds)*)? {
            type Output = $output;

            #[inline]
            fn $method(self) -> $output {
                let $value = self.0;
                $body
            }
        }
    )*};
}

/// The items of a value that is the whole value of a query pair.
pub trait Items {
    /// An iterator, or what makes one.
    type Output;
    /// Gives the items.
    fn items(self) -> Self::Output;
}

// What can be formatted comes first, so that it keeps its meaning, and so that a type that is not
// inferred yet is taken for one value. A `Result` iterates too, but that would drop its error.
in_order! { Items::items, |value|
    [S, T: Formats<S> + ?Sized] &&&&&&&Probe<'a, S, T> => Once<&'a T>, once(value);
    [S, T: Fallible] &&&&&&Probe<'a, S, T> => Once<&'a T>, once(value);
    [S, T: ?Sized] &&&&&Probe<'a, S, T> where [&'a T: IntoIterator] => &'a T, value;
    [S, T: IntoIterator + Clone] &&&&Probe<'a, S, T> => T, value.clone();
    [S, T: Deref] &&&Probe<'a, S, T> where [&'a T::Target: IntoIterator] => &'a T::Target, &**value;
    [S, T: Deref<Target = U>, U: Deref + 'a] &&Probe<'a, S, T> where [&'a U::Target: IntoIterator] => &'a U::Target, &***value;
    [S, T: ?Sized] &Probe<'a, S, T> => Once<&'a T>, once(value);
}

/// A `Result`, or a reference to one.
pub trait Fallible {}

impl<T, E> Fallible for Result<T, E> {}
impl<T: Fallible> Fallible for &T {}

/// The base of a format string, parsed if it is text.
pub trait ToBase {
    /// A parsed base, or else the value.
    type Output;
    /// Borrows or parses the base.
    fn to_base(self) -> Self::Output;
}

// A parsed value of another kind is text too, but its type already tells that it may not fit.
in_order! { ToBase::to_base, |value|
    [F: Form, T: AsView<Ascii, F> + ?Sized] &&&&Probe<'a, F, T> => Result<View<'a, Ascii, F>, Error>, Ok(value.view());
    [F, T: AsView<Unicode, Reference>] &&&Probe<'a, F, T> => &'a T, value;
    [F: Form, T: AsRef<str> + ?Sized] &&Probe<'a, F, T> => Result<View<'a, Ascii, F>, Error>, parse_base(value.as_ref());
    [F, T: ?Sized] &Probe<'a, F, T> => &'a T, value;
}

/// What [`ToBase`] makes of a value that can be a base.
#[diagnostic::on_unimplemented(
    message = "this cannot be the base: for one that may be relative, use `format_uri_ref!` or `write_uri_ref!`",
    label = "expected a `Uri`, a `UriBuf` or a string",
    note = "for an IRI, call `to_uri()` first, and for a `Result`, add `?`"
)]
pub trait Base<'a, F> {
    /// Gives `self`.
    fn get(self) -> Result<View<'a, Ascii, F>, Error>;
}

#[diagnostic::do_not_recommend]
impl<'a, F> Base<'a, F> for Result<View<'a, Ascii, F>, Error> {
    #[inline]
    fn get(self) -> Self {
        self
    }
}

/// What [`ToBase`] has given.
#[derive(Debug)]
pub struct Found<T>(pub T);

impl<T> Found<T> {
    /// The base, or why its text is none.
    #[inline]
    pub fn base<'a, F>(self) -> Result<View<'a, Ascii, F>, Error>
    where
        T: Base<'a, F>,
    {
        self.0.get()
    }
}

/// Whether `T` is a socket address, or a reference to one.
///
/// This goes by the name of the type, since a probe would take a type that is not inferred yet for
/// an address. The text of the value is checked in either case.
#[inline]
pub fn is_socket_address<T: ?Sized>(_: &T) -> bool {
    let name = type_name::<T>().trim_start_matches('&').trim_start_matches("mut ");
    [type_name::<SocketAddr>(), type_name::<SocketAddrV4>(), type_name::<SocketAddrV6>()]
        .contains(&name)
}
