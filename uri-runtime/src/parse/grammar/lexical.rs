//! Which characters each component may hold (RFC 3986 3 and RFC 3987 2.2).

use crate::text::chars::search::{byte_at, skip};
use crate::text::chars::set::{ALPHA, SCHEME};
use crate::text::chars::unicode::{char_at, is_iprivate, is_ucschar};
use crate::text::percent::escape_at;
use crate::text::{Component, Set};

/// Selects one of the four grammars: that of a URI, a URI reference, an IRI or an IRI reference.
#[derive(Clone, Copy, Debug)]
pub struct Grammar {
    /// Whether Unicode is allowed, as in an IRI (RFC 3987). Otherwise RFC 3986 applies.
    pub unicode: bool,
    /// Whether relative references are rejected.
    pub needs_scheme: bool,
}

/// Returns the length of the longest prefix that could be the name of a scheme. It does not check
/// that a colon follows: the result is 4 for both `http://a` and `http/a`.
#[inline]
pub(crate) const fn scheme_name_end(text: &str) -> usize {
    if ALPHA.contains(byte_at(text, 0)) { skip(text, 1, &SCHEME) } else { 0 }
}

/// Returns the ASCII characters that `component` may contain without escaping them.
pub(crate) const fn alphabet(component: Component) -> &'static Set {
    match component {
        Component::Scheme => &SCHEME,
        Component::Authority => const { &Set::USERINFO.with("@[]") },
        Component::Userinfo | Component::Password => &Set::USERINFO,
        Component::User | Component::UserParams | Component::Host => &Set::HOST,
        Component::Port => &Set::PORT,
        Component::Path | Component::PathParams | Component::Opaque => &Set::PATH,
        Component::Query => &Set::QUERY,
        Component::Fragment => &Set::FRAGMENT,
    }
}

/// Skips everything from `at` that is valid in `component`, and returns the offset where it
/// stopped. That is a delimiter, an invalid character or the end of the text.
///
/// Escapes are always accepted, so this must not be used for a scheme or a port.
pub(crate) const fn span(text: &str, mut at: usize, component: Component, unicode: bool) -> usize {
    let set = alphabet(component);
    loop {
        at = skip(text, at, set);
        if escape_at(text.as_bytes(), at).is_some() {
            at += 3;
        } else if unicode && !byte_at(text, at).is_ascii() {
            let character = char_at(text, at);
            let private = matches!(component, Component::Query) && is_iprivate(character);
            if !is_ucschar(character) && !private {
                return at;
            }
            at += character.len_utf8();
        } else {
            return at;
        }
    }
}
