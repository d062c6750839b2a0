//! Gives the owned type the read methods of the borrowed one.

/// Writes an `impl Buf` whose methods call those of the same name on `View`.
macro_rules! buf_methods {
    (impl[$($generics:tt)*] $buf:ty {
        $(const fn $const_name:ident $([$($const_generic:tt)*])? ($($const_arg:ident: $const_type:ty),*) -> $const_out:ty;)*
        $(fn $name:ident $(<$life:lifetime>)? ($($arg:ident: $type:ty),*) -> $out:ty;)*
    }) => {
        #[cfg(feature = "alloc")]
        impl<$($generics)*> $buf {
            $(
                #[doc = $crate::value::buf_methods::see_view!($const_name)]
                #[inline]
                pub const fn $const_name $(<$($const_generic)*>)? (&self, $($const_arg: $const_type),*) -> $const_out {
                    self.as_view().$const_name($($const_arg),*)
                }
            )*
            $(
                #[doc = $crate::value::buf_methods::see_view!($name)]
                #[inline]
                pub fn $name $(<$life>)? (&self, $($arg: $type),*) -> $out {
                    self.as_view().$name($($arg),*)
                }
            )*
        }
    };
}
pub(crate) use buf_methods;

#[cfg(feature = "alloc")]
macro_rules! see_view {
    ($name:ident) => {
        concat!("See [`View::", stringify!($name), "`](crate::View::", stringify!($name), ").")
    };
}
#[cfg(feature = "alloc")]
pub(crate) use see_view;
