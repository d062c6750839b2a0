//! Recognizes strings and integers among values that are only known to be `Display`.
//!
//! Nearly all values in URIs are strings or integers, and going through `fmt` takes longer than
//! writing them does. [`Filling::of`] compares the value's `TypeId` with those of a few types. The
//! compiler evaluates that comparison, and keeps only one branch. This makes `format_uri!` about
//! twice as fast on a number and a word.
//!
//! There are two safer ways to tell types apart, and neither works here. A trait with an impl for
//! each type would reject a value whose type is not inferred yet. Method lookup, by which the
//! macros find collections, does not work inside a generic function, such as a method of the
//! builder.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::any::{TypeId, type_name};
use core::fmt::{self, Display, Write};
use core::marker::PhantomData;
use core::net::{SocketAddr, SocketAddrV4, SocketAddrV6};

use crate::text::IS_SMALL;
use crate::text::digits::digits;

/// A value that is to be written into a URI, with its type erased. It comes from a placeholder of a
/// format string, a field of a route, or an argument of the builder.
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "it may be a secret")]
pub enum Filling<'a> {
    /// A string.
    Text(&'a str),
    /// An integer that is not negative.
    Number(u64),
    /// Any other single value.
    Shown(&'a dyn Display),
    /// A collection, whose items are of the three kinds above.
    List(&'a dyn List),
    /// No value, as for `None`. It is treated like an empty list.
    Nothing,
}

/// The items of a [`Filling`].
pub trait List {
    /// Calls `take` with each item, until `take` returns `false`. This is called at most once.
    fn items_while(&self, take: &mut dyn FnMut(&Filling<'_>) -> bool);
}

impl<'a> Filling<'a> {
    /// Calls `take` with each item of a list, or once with a single value.
    #[inline]
    pub(crate) fn items(&self, mut take: impl FnMut(&Filling<'_>)) {
        self.items_while(|item| {
            take(item);
            true
        });
    }

    /// Like [`items`](Self::items), but stops when `take` returns `false`, since a list may be
    /// endless.
    #[inline]
    pub(crate) fn items_while(&self, mut take: impl FnMut(&Filling<'_>) -> bool) {
        match self {
            Filling::List(list) => list.items_while(&mut take),
            Filling::Nothing => {}
            item => _ = take(item),
        }
    }

    /// Writes a single value, without escapes. It fails for a list.
    pub(crate) fn show(&self, out: &mut dyn Write) -> fmt::Result {
        match *self {
            Filling::Text(text) => out.write_str(text),
            Filling::Number(number) => out.write_str(digits(number, &mut [0; 20])),
            Filling::Shown(shown) => write!(out, "{shown}"),
            Filling::List(_) | Filling::Nothing => Err(fmt::Error),
        }
    }

    /// Recognizes a string or an integer, also behind up to two further references.
    // With `inline(always)`, the compiler would copy all the comparisons into each caller before it
    // evaluates them. That doubles the release build time of a program with many format strings.
    #[inline]
    pub(crate) fn of<T: Display>(value: &'a T) -> Filling<'a> {
        macro_rules! recognize {
            ($($type:ty),* => |$found:ident| $known:expr) => {$(
                recognize!(@as $type, |$found| $known);
                recognize!(@as &$type, |$found| $known);
                recognize!(@as &&$type, |$found| $known);
            )*};
            (@as $type:ty, |$found:ident| $known:expr) => {
                if !IS_SMALL && id_without_lifetimes::<T>() == TypeId::of::<$type>() {
                    debug_assert_eq!(type_name::<T>(), type_name::<$type>());
                    // SAFETY: `T` is this type but for its lifetimes, all of which outlive `'a`.
                    // The type is covariant in them, and what is read from it is kept only for
                    // `'a`.
                    let $found: &'a $type = unsafe { &*core::ptr::from_ref(value).cast() };
                    return $known;
                }
            };
        }
        recognize!(&str => |text| Filling::Text(text));
        #[cfg(feature = "alloc")]
        recognize!(String => |text| Filling::Text(text));
        recognize!(u8, u16, u32, u64, usize, i32, i64 => |number| match number.to_u64() {
            Some(number) => Filling::Number(number),
            None => Filling::Shown(value),
        });
        Filling::Shown(value)
    }
}

/// Whether `T` is a socket address, or holds one as `Arc<SocketAddr>` does.
///
/// This goes by the name of the type, since no list of `TypeId`s has every pointer to an
/// address. The text of the value is checked in either case.
pub(crate) fn is_socket_address<T: ?Sized>() -> bool {
    [type_name::<SocketAddr>(), type_name::<SocketAddrV4>(), type_name::<SocketAddrV6>()]
        .iter()
        .any(|address| type_name::<T>().contains(address))
}

trait Number: Copy + TryInto<u64> {
    #[inline(always)]
    fn to_u64(self) -> Option<u64> {
        self.try_into().ok()
    }
}

impl<T: Copy + TryInto<u64>> Number for T {}

/// The `TypeId` that `T` would have if all its lifetimes were `'static`.
///
/// `TypeId::of` needs `T: 'static`, which a borrowed `&str` is not. Lifetimes do not exist at run
/// time, so a method behind a trait object that claims to be `'static` returns the wanted id.
#[inline(always)]
fn id_without_lifetimes<T: ?Sized>() -> TypeId {
    trait Identified {
        fn id(&self) -> TypeId
        where
            Self: 'static;
    }

    impl<T: ?Sized> Identified for PhantomData<T> {
        #[inline(always)]
        fn id(&self) -> TypeId
        where
            Self: 'static,
        {
            TypeId::of::<T>()
        }
    }

    let marker: &dyn Identified = &PhantomData::<T>;
    // SAFETY: this only lengthens the lifetime of a marker that holds no data, for a call that
    // reads none.
    unsafe { core::mem::transmute::<&dyn Identified, &(dyn Identified + 'static)>(marker) }.id()
}
