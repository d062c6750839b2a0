//! Gives uri-runtime a way to convert Unicode host names, such as `bücher.example` to
//! `xn--bcher-kva.example`.
//!
//! The copy of uri-runtime that the macros use is built without the `idna` crate, so that the two
//! can be compiled in parallel. This crate depends on `idna` instead, and passes the conversion in
//! as a function.

use uri_runtime::__private::Idna;

#[cfg(feature = "idna")]
pub(crate) const IDNA: Idna = Idna(Some(|name| {
    use ::idna::uts46::{AsciiDenyList, DnsLength, Hyphens, Uts46};
    let denied = const { AsciiDenyList::new(true, Idna::DENIED) };
    Uts46::new().to_ascii(name.as_bytes(), denied, Hyphens::Allow, DnsLength::Ignore).ok()
}));

#[cfg(not(feature = "idna"))]
pub(crate) const IDNA: Idna = Idna::OWN;
