//! Declares an enum together with the list of its variants, so that the list cannot be out of date.

/// Declares an enum, and a constant `ALL` with its variants in order. `ALL[variant as usize]` is
/// that variant again, so a plan can store a variant as a small number.
macro_rules! numbered {
    ($(#[$doc:meta])* $name:ident { $($(#[$own:meta])* $variant:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($(#[$own])* $variant,)* }

        impl $name {
            pub(crate) const ALL: [$name; [$($name::$variant),*].len()] = [$($name::$variant),*];
        }
    };
}

pub(crate) use numbered;
