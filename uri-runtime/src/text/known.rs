//! What the library finds out about the type behind an `impl Display`.
//!
//! A trait cannot tell, since it would have to refuse a type that is not inferred yet. Method
//! lookup, by which the macros find a collection, works only where the type is written, and not in
//! a generic step of the builder.
//!
//! Nearly all values in URIs are strings or whole numbers, and `fmt` takes longer to deliver them
//! than it takes to write them. [`Filling::of`] tests a `TypeId`, so the compiler decides, and
//! keeps only one branch.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::any::{TypeId, type_name};
use core::fmt::{self, Display, Write};
use core::marker::PhantomData;
use core::net::{SocketAddr, SocketAddrV4, SocketAddrV6};

use crate::text::IS_SMALL;
use crate::text::digits::digits;

/// What fills a hole of a format string, a field of a route, or a step of the builder. The code
/// that makes one exists once for each type, and not for each call.
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "it may be a secret")]
pub enum Filling<'a> {
    /// A string.
    Text(&'a str),
    /// A whole number that is not negative.
    Number(u64),
    /// Any other one text.
    Shown(&'a dyn Display),
    /// Any number of those.
    List(&'a dyn List),
    /// A list without items.
    Nothing,
}

/// The items of a [`Filling`].
pub trait List {
    /// Gives each item to `take`, while that returns `true`. It is called once.
    fn items_while(&self, take: &mut dyn FnMut(&Filling<'_>) -> bool);
}

impl<'a> Filling<'a> {
    /// Gives `take` each item of a list, or else this value.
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

    /// Writes the text of an item.
    pub(crate) fn show(&self, out: &mut dyn Write) -> fmt::Result {
        match *self {
            Filling::Text(text) => out.write_str(text),
            Filling::Number(number) => out.write_str(digits(number, &mut [0; 20])),
            Filling::Shown(shown) => write!(out, "{shown}"),
            Filling::List(_) | Filling::Nothing => Err(fmt::Error),
        }
    }

    /// Recognizes a string or a whole number, also behind up to two further references.
    #[inline(always)]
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
