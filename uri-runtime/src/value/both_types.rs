//! A macro that defines a method on both `View` and `Buf`, so that its code and its documentation
//! are written only once.

/// Takes an `impl View` block, and emits it together with a matching `impl Buf` block.
///
/// Every method in the block must be public and take `&self`. Each method of `Buf` gets the same
/// attributes and documentation, and forwards to the method of `View`. Where the result of the
/// `View` method borrows from the underlying string, that of the `Buf` method borrows from the
/// `Buf`:
///
/// ```text
/// impl<'a, ..> View<'a, C, F> { pub fn path(&self) -> &'a str { .. } }
///
/// // also produces
/// impl<..> Buf<C, F> { pub fn path<'a>(&'a self) -> &'a str { self.as_view().path() } }
/// ```
macro_rules! on_view_and_buf {
    (
        $(#[$outer:meta])*
        impl<$($text:lifetime,)? $($marker:ident: $bound:ident),*> View<$used:lifetime, $c:ty, $f:ty> {
            $($methods:tt)*
        }
    ) => {
        $(#[$outer])*
        impl<$($text,)? $($marker: $bound),*> View<$used, $c, $f> {
            $($methods)*
        }

        $(#[$outer])*
        #[cfg(feature = "alloc")]
        impl<$($marker: $bound),*> $crate::value::Buf<$c, $f> {
            on_view_and_buf!(@each [$($text)?] $($methods)*);
        }
    };
    // `@each` takes the attributes and the qualifiers off the next method. `$text` carries the
    // lifetime of the string, if the `impl` names one.
    (@each $text:tt) => {};
    (@each $text:tt $(#[$attribute:meta])* pub const fn $($rest:tt)*) => {
        on_view_and_buf!(@one $text [$(#[$attribute])* pub const] $($rest)*);
    };
    (@each $text:tt $(#[$attribute:meta])* pub fn $($rest:tt)*) => {
        on_view_and_buf!(@one $text [$(#[$attribute])* pub] $($rest)*);
    };
    // `@one` emits the forwarding method, and hands the remaining methods back to `@each`.
    (
        @one [$($text:lifetime)?] [$($start:tt)*]
        $name:ident $(<$own:lifetime $(, $generic:ident: $bound:path)*>)?
        (&self $(, $argument:ident: $type:ty)* $(,)?) -> $result:ty $body:block
        $($rest:tt)*
    ) => {
        $($start)* fn $name<$($text,)? $($own $(, $generic: $bound)*)?>(
            &$($text)? self $(, $argument: $type)*
        ) -> $result {
            self.as_view().$name($($argument),*)
        }

        on_view_and_buf!(@each [$($text)?] $($rest)*);
    };
}
pub(crate) use on_view_and_buf;
