//! The escapes of a URL in an XML sitemap: `&amp;`, `&apos;` and `%2A`.

use alloc::string::String;

use crate::text::chars::search::{byte_at, skip};
use crate::text::chars::set::ALPHA;
use crate::text::{Error, ErrorKind, Raw};

pub(super) fn escape(encoded: &str) -> String {
    encoded.replace('&', "&amp;").replace('\'', "&apos;").replace('*', "%2A")
}

/// Leaves `%2A` to percent-decoding. `&amp;` goes last, so that what it gives is not read again.
pub(super) fn unescape(text: &str) -> String {
    text.replace("&apos;", "'").replace("&amp;", "&")
}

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
