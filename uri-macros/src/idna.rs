//! Lends the `idna` crate to uri-runtime.

use uri_runtime::__private::Idna;

#[cfg(feature = "idna")]
pub(crate) const IDNA: Idna = Idna(Some(|name| {
    use ::idna::uts46::{AsciiDenyList, DnsLength, Hyphens, Uts46};
    let denied = const { AsciiDenyList::new(true, Idna::DENIED) };
    Uts46::new().to_ascii(name.as_bytes(), denied, Hyphens::Allow, DnsLength::Ignore).ok()
}));

#[cfg(not(feature = "idna"))]
pub(crate) const IDNA: Idna = Idna::OWN;
