//! Gives the owned type the read methods of the borrowed one.

/// Writes an `impl Buf` whose methods call those of the same name on `View`.
macro_rules! buf_methods {
    (const impl $($rest:tt)*) => { buf_methods!(@[const] $($rest)*); };
    (impl $($rest:tt)*) => { buf_methods!(@[] $($rest)*); };
    (@$qualifier:tt [$($generics:tt)*] $buf:ty {$(
        $(#[$doc:meta])*
        fn $name:ident $([$($own:tt)*])? ($($arg:ident: $type:ty),*) -> $out:ty;
    )*}) => {
        #[cfg(feature = "alloc")]
        impl<$($generics)*> $buf {$(
            buf_methods!(@method $qualifier $(#[$doc])* $name [$($($own)*)?] ($($arg: $type),*) $out);
        )*}
    };
    (
        @method [$($qualifier:tt)?] $(#[$doc:meta])*
        $name:ident [$($own:tt)*] ($($arg:ident: $type:ty),*) $out:ty
    ) => {
        $(#[$doc])*
        #[doc = concat!("\n More at [`View::", stringify!($name), "`](crate::View::", stringify!($name), ").")]
        #[inline]
        pub $($qualifier)? fn $name<$($own)*>(&self, $($arg: $type),*) -> $out {
            self.as_view().$name($($arg),*)
        }
    };
}
pub(crate) use buf_methods;
