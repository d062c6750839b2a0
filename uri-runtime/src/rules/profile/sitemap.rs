//! The extra escapes that a URL needs in an XML sitemap.
//!
//! There, `&` is written as `&amp;`, `'` as `&apos;` and `*` as `%2A`. So `?a=1&b=*` becomes
//! `?a=1&amp;b=%2A`.

use alloc::string::String;

use crate::text::chars::search::{byte_at, skip};
use crate::text::chars::set::ALPHA;
use crate::text::{Error, ErrorKind, Raw};

/// Adds the sitemap escapes to a string that is already percent-encoded.
pub(super) fn escape(encoded: &str) -> String {
    encoded.replace('&', "&amp;").replace('\'', "&apos;").replace('*', "%2A")
}

/// Decodes the two XML entities, and leaves `%2A` for percent-decoding. `&amp;` is replaced last,
/// so that `&amp;apos;` becomes `&apos;` and is not decoded twice.
pub(super) fn unescape(text: &str) -> String {
    text.replace("&apos;", "'").replace("&amp;", "&")
}

/// Rejects an unescaped `&`, `'` or `*`, and any entity other than `&amp;` and `&apos;`.
pub(super) fn check(raw: &Raw<'_>) -> Result<(), Error> {
    for (at, found) in raw.text.match_indices(['&', '\'', '*']) {
        let name_end = skip(raw.text, at + 1, &ALPHA);
        let is_entity = found == "&" && name_end > at + 1 && byte_at(raw.text, name_end) == b';';
        let kind = match &raw.text[at..name_end] {
            "&amp" | "&apos" if is_entity => continue,
            _ if is_entity => ErrorKind::SitemapEntity,
            _ => ErrorKind::SitemapCharacter,
        };
        return Err(raw.error_at(kind, at));
    }
    Ok(())
}
