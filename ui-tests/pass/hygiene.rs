//! The expansions depend on no name in the caller's scope, and trigger no lint.

#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings)]

mod facade {
    pub use ::const_uri as renamed;
}

mod shadows {
    #![allow(dead_code, unused_macros)]

    mod const_uri {}
    mod core {}
    struct Uri;
    struct Option;
    macro_rules! format_args {
        () => {};
    }

    pub fn use_macros() -> bool {
        const TEXT: &str = "https://example.com/";
        let (__value0, __result) = (1, 2);
        let base = super::facade::renamed::uri!(TEXT);
        let built = super::facade::renamed::format_uri!(base, "{__result}/{__value0}");
        built.unwrap() == super::facade::renamed::uri!("https://example.com/2/1")
    }
}

#[cfg_attr(test, ::core::prelude::v1::test)]
fn main() {
    ::std::assert!(shadows::use_macros());
}
