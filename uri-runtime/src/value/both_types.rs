//! Gives the owned type the read methods of the borrowed one, with their documentation.

/// Takes an `impl View` whose methods are all public and take `&self`. It writes that, and an
/// `impl Buf` whose methods have the same attributes and call those of `View`. What a method of
/// `View` borrows from the text, its twin borrows from the `Buf`.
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
    (@each $text:tt) => {};
    (@each $text:tt $(#[$attribute:meta])* pub const fn $($rest:tt)*) => {
        on_view_and_buf!(@one $text [$(#[$attribute])* pub const] $($rest)*);
    };
    (@each $text:tt $(#[$attribute:meta])* pub fn $($rest:tt)*) => {
        on_view_and_buf!(@one $text [$(#[$attribute])* pub] $($rest)*);
    };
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
