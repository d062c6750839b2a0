//! Refuses literals that follow the grammar but cannot be what their author meant.

use crate::policy::syntax::Registry;
use crate::text::attempt;
use crate::text::component::Component;
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::diagnose::{self, is_port};
use crate::text::search::{byte_at, eq_ignore_case, find, has_at, skip, tail};
use crate::text::set::Set;
use crate::text::table::Raw;

pub(super) const fn check(raw: &Raw<'_>) -> Result<(), Error> {
    if raw.table.host_end + 1 == raw.table.path_start {
        attempt!(diagnose::empty_port(raw.text, raw.table.host_end as usize));
    }
    let Some(scheme) = raw.get(Component::Scheme) else { return Ok(()) };
    if let Some(syntax) = Registry::KNOWN.get(scheme) {
        let host = raw.get_or_empty(Component::Host);
        if Registry::KNOWN.get(host).is_some()
            && raw.get_or_empty(Component::Port).is_empty()
            && has_at(raw.path(), 0, "//")
        {
            let at = raw.table.host_start as usize;
            return Err(Error::at(ErrorKind::RepeatedScheme, Component::Host, at));
        }
        return syntax.check_rules(raw);
    }
    let is_host =
        eq_ignore_case(scheme, "localhost") || find(scheme, 0, scheme.len(), b'.').is_some();
    if is_host && is_port(raw.text, raw.table.scheme_end as usize) {
        return Err(Error::at(ErrorKind::HostAsScheme, Component::Scheme, 0));
    }
    match misspelling_of(scheme) {
        Some(meant) => {
            Err(Error::at(ErrorKind::MisspelledScheme, Component::Scheme, 0).detail(meant))
        }
        None => Ok(()),
    }
}

/// One slip among the letters of `https`. A name with another letter, such as `httpx`, may be
/// meant, and `shttp` is registered.
const fn misspelling_of(scheme: &str) -> Option<&'static str> {
    let same_letters = skip(scheme, 0, const { &Set::EMPTY.with("htpsHTPS") }) == scheme.len();
    let has_s = skip(scheme, 0, const { &Set::EMPTY.with("htpHTP") }) < scheme.len();
    let meant = if has_s { "https" } else { "http" };
    let is_slip = same_letters && !eq_ignore_case(scheme, "shttp") && is_one_edit(scheme, meant);
    if is_slip { Some(meant) } else { None }
}

/// Whether one letter is extra, missing or wrong, or two are swapped.
const fn is_one_edit(typed: &str, meant: &str) -> bool {
    let mut at = 0;
    while at < meant.len() && is_same(typed, at, meant, at) {
        at += 1;
    }
    let swapped = is_same(typed, at, meant, at + 1) && is_same(typed, at + 1, meant, at);
    ends_alike(typed, at + 1, meant, at)
        || ends_alike(typed, at, meant, at + 1)
        || ends_alike(typed, at + 1, meant, at + 1)
        || (swapped && ends_alike(typed, at + 2, meant, at + 2))
}

const fn is_same(typed: &str, at: usize, meant: &str, meant_at: usize) -> bool {
    byte_at(typed, at).to_ascii_lowercase() == byte_at(meant, meant_at)
}

const fn ends_alike(typed: &str, at: usize, meant: &str, meant_at: usize) -> bool {
    at <= typed.len()
        && meant_at <= meant.len()
        && eq_ignore_case(tail(typed, at), tail(meant, meant_at))
}
