//! Turns each value of a format string into a [`Filling`], according to its type.
//!
//! In `?tag={tags}`, the value may be a single item, an `Option` or a collection. A macro cannot
//! see types, and one trait cannot have overlapping impls. But method lookup can choose among them.
//! For a call on `&&&Lookup`, the compiler takes the impl for `&&&Lookup` if its bounds hold.
//! Otherwise it removes one `&` and tries again. So a list of impls with fewer and fewer `&` works
//! like `if`, `else if`, `else`.
//!
//! The macro prints `each(&(&&&&&&&(&&&probe(&tags)).inner()).items())`. There, `inner` takes off
//! an `Option`, and `items` finds a collection. A value that matches nothing is passed on
//! unchanged, and then fails the bound [`Shown`], which has our own error message.

use core::cell::Cell;
use core::fmt::{self, Display, Formatter};
use core::marker::PhantomData;
use core::ops::Deref;

use crate::text::known::{Filling, List};

/// `Display`, with our own message for a type that lacks it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be formatted as one value, and only a whole query value can be optional or repeated",
    label = "not one value that can be formatted",
    note = "an `Option` or a collection must be a whole query value, as in `?key={{value}}`; elsewhere, unwrap or join it first",
    note = "any other value, and each item, needs `Display` or the trait that its placeholder asks for"
)]
pub trait Shown: Display {}

#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> Shown for T {}

/// Converts a value that must be a single item. The second reference is there because a `str` has
/// no size and cannot become a `&dyn Display`, while a `&str` can.
pub fn one<'a, T: Shown + ?Sized>(value: &'a &'a T) -> Filling<'a> {
    Filling::of(value)
}

/// Converts a whole query value, which may have any number of items. [`Items`] makes the argument.
pub fn each<E: Each<Item: Shown>>(items: &E) -> Filling<'_> {
    match items.at_most_one() {
        Some(item) => item.map_or(Filling::Nothing, Filling::of),
        None => Filling::List(items),
    }
}

/// Like [`each`], for a placeholder with a format such as `{:03}`. `format` applies it to an item.
pub fn styled<E: Each, F: Fn(&E::Item, &mut Formatter<'_>) -> fmt::Result>(
    items: E,
    format: F,
) -> Styled<E, F> {
    Styled { items, format }
}

/// The items of a value.
pub trait Each {
    /// The type of an item.
    type Item;
    /// Returns `None` for a collection, and otherwise the item, which may be absent.
    fn at_most_one(&self) -> Option<Option<&Self::Item>>;
    /// Calls `take` with each item, until `take` returns `false`. This is called at most once.
    fn each_while(&self, take: impl FnMut(&Self::Item) -> bool);
}

/// One value, which may be absent.
#[derive(Debug)]
pub struct One<T>(Option<T>);

impl<T> Each for One<T> {
    type Item = T;

    fn at_most_one(&self) -> Option<Option<&T>> {
        Some(self.0.as_ref())
    }

    fn each_while(&self, mut take: impl FnMut(&T) -> bool) {
        if let Some(item) = &self.0 {
            take(item);
        }
    }
}

// The writer has only a shared reference, and iterating consumes, so the collection is in a `Cell`.
impl<I: IntoIterator> Each for Cell<Option<I>> {
    type Item = I::Item;

    fn at_most_one(&self) -> Option<Option<&I::Item>> {
        None
    }

    fn each_while(&self, mut take: impl FnMut(&I::Item) -> bool) {
        let Some(collection) = self.take() else { return };
        for item in collection {
            if !take(&item) {
                return;
            }
        }
    }
}

impl<E: Each<Item: Display>> List for E {
    fn items_while(&self, take: &mut dyn FnMut(&Filling<'_>) -> bool) {
        self.each_while(|item| take(&Filling::of(item)));
    }
}

/// Items, and how to format each.
#[derive(Debug)]
pub struct Styled<E, F> {
    items: E,
    format: F,
}

impl<E: Each, F: Fn(&E::Item, &mut Formatter<'_>) -> fmt::Result> Styled<E, F> {
    /// Returns the items as a list for the writer.
    pub fn value(&self) -> Filling<'_> {
        Filling::List(self)
    }
}

impl<E: Each, F: Fn(&E::Item, &mut Formatter<'_>) -> fmt::Result> List for Styled<E, F> {
    fn items_while(&self, take: &mut dyn FnMut(&Filling<'_>) -> bool) {
        struct Formatted<'a, T, F> {
            item: &'a T,
            format: &'a F,
        }

        impl<T, F: Fn(&T, &mut Formatter<'_>) -> fmt::Result> Display for Formatted<'_, T, F> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                (self.format)(self.item, f)
            }
        }
        let format = &self.format;
        self.items.each_while(|item| take(&Filling::Shown(&Formatted { item, format })));
    }
}

/// A value that implements the formatting trait that the marker `S` stands for.
pub trait Formats<S> {}

macro_rules! styles {
    ($($style:ident),*) => {
        /// A marker for each formatting trait.
        pub mod style {
            $(#[doc = stringify!($style)] #[derive(Debug)] pub enum $style {})*
        }

        $(impl<T: fmt::$style + ?Sized> Formats<style::$style> for T {})*
    };
}

styles!(Display, Debug, LowerHex, UpperHex, Octal, Binary, LowerExp, UpperExp);

/// A value whose type is about to be examined by method lookup. `S` is the formatting trait that it
/// needs. For a base, `S` says instead whether the base may be relative.
#[expect(missing_debug_implementations, reason = "the value need have none")]
pub struct Lookup<'a, S, T: ?Sized>(pub(super) &'a T, PhantomData<S>);

/// Wraps a value for [`Unwrapped`], or a base for `ToBase`.
pub fn probe<S, T: ?Sized>(value: &T) -> Lookup<'_, S, T> {
    Lookup(value, PhantomData)
}

/// Implements a trait that has one method, for each type in a list. A type with more `&` is tried
/// first, so each list is written in that order. Generics and bounds are in square brackets,
/// because `macro_rules!` cannot match angle brackets as a group.
macro_rules! in_order {
    ($trait:ident::$method:ident, |$value:ident| $(
        impl[$($generics:tt)*] for $probe:ty $(where [$($bounds:tt)*])? {
            type Output = $output:ty;
            $body:expr
        }
    )*) => {$(
        impl<'a, $($generics)*> $trait for $probe $(where $($bounds)*)? {
            type Output = $output;

            fn $method(self) -> $output {
                let $value = self.0;
                $body
            }
        }
    )*};
}

pub(super) use in_order;

/// The contents of an `Option`, or the value itself if it is not an `Option`.
#[expect(missing_debug_implementations, reason = "the value need have none")]
pub struct Inner<'a, S, T: ?Sized>(Option<&'a T>, PhantomData<S>);

/// The first lookup for a query value, which takes off an `Option`.
pub trait Unwrapped {
    /// An `Inner`.
    type Output;
    /// Takes off the `Option`, if there is one.
    fn inner(self) -> Self::Output;
}

// A value that can be formatted is tried first. So `{:?}` prints an `Option` as `Some(1)`, as it
// does in `format!`, and a type that is not inferred yet, such as that of `1`, counts as a single
// item.
in_order! { Unwrapped::inner, |value|
    impl[S, T: Formats<S> + ?Sized] for &&&Lookup<'a, S, T> {
        type Output = Inner<'a, S, T>;
        Inner(Some(value), PhantomData)
    }
    impl[S, T: Optional<Inner: 'a>] for &&Lookup<'a, S, T> {
        type Output = Inner<'a, S, T::Inner>;
        Inner(value.as_option(), PhantomData)
    }
    impl[S, T: ?Sized] for &Lookup<'a, S, T> {
        type Output = Inner<'a, S, T>;
        Inner(Some(value), PhantomData)
    }
}

/// An `Option`, or a reference to one.
pub trait Optional {
    /// What it may hold.
    type Inner;
    /// Borrows that.
    fn as_option(&self) -> Option<&Self::Inner>;
}

impl<T> Optional for Option<T> {
    type Inner = T;

    fn as_option(&self) -> Option<&T> {
        self.as_ref()
    }
}

impl<T: Optional> Optional for &T {
    type Inner = T::Inner;

    fn as_option(&self) -> Option<&T::Inner> {
        T::as_option(self)
    }
}

/// The second lookup, which finds the items of a collection.
pub trait Items {
    /// A type that implements `Each`.
    type Output;
    /// Returns the items.
    fn items(self) -> Self::Output;
}

in_order! { Items::items, |value|
    // What can be formatted is one value, even if it iterates too.
    impl[S, T: Formats<S> + ?Sized] for &&&&&&&Inner<'a, S, T> {
        type Output = One<&'a T>;
        One(value)
    }
    // A `Result` can be iterated, but that would silently drop its error. So it is treated as a
    // single item, which does not compile.
    impl[S, T: Fallible] for &&&&&&Inner<'a, S, T> {
        type Output = One<&'a T>;
        One(value)
    }
    // A collection, such as a `Vec` or a slice.
    impl[S, T: ?Sized] for &&&&&Inner<'a, S, T> where [&'a T: IntoIterator] {
        type Output = Cell<Option<&'a T>>;
        Cell::new(value)
    }
    // An iterator, a range or a reference to a collection.
    impl[S, T: IntoIterator + Clone] for &&&&Inner<'a, S, T> {
        type Output = Cell<Option<T>>;
        Cell::new(value.cloned())
    }
    // A collection behind one pointer, and then behind two.
    impl[S, T: Deref] for &&&Inner<'a, S, T> where [&'a T::Target: IntoIterator] {
        type Output = Cell<Option<&'a T::Target>>;
        Cell::new(value.map(T::deref))
    }
    impl[S, T: Deref<Target = U>, U: Deref + 'a] for &&Inner<'a, S, T>
    where [&'a U::Target: IntoIterator] {
        type Output = Cell<Option<&'a U::Target>>;
        Cell::new(value.map(T::deref).map(U::deref))
    }
    // Anything else fails the bound `Shown`.
    impl[S, T: ?Sized] for &Inner<'a, S, T> {
        type Output = One<&'a T>;
        One(value)
    }
}

/// A `Result`, or a reference to one.
pub trait Fallible {}

impl<T, E> Fallible for Result<T, E> {}
impl<T: Fallible> Fallible for &T {}
