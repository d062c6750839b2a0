//! What must not be appended to a base, since it would land elsewhere than its author meant.

use crate::ops::path::dot_segment::first_dot_segment;
use crate::parse::grammar::diagnose::is_port;
use crate::text::chars::bulk;
use crate::text::chars::search::{byte_at, has_at, until};
use crate::text::chars::set::AUTHORITY_END;
use crate::text::{Error, ErrorKind, Raw, Set};

/// A fault, and its fix.
pub(crate) type Slip = (Error, &'static str);

const fn misplaced(cause: &'static str) -> Error {
    Error::new(ErrorKind::MisplacedSuffix).detail(cause)
}

pub(crate) const HEAD: Error = misplaced("the text after a base cannot have a scheme or a host");
pub(crate) const PORT: Error = misplaced("a port after a base would land in the path");
pub(crate) const PATH_AFTER_HASH: Error = misplaced(
    "the base ends in `#`, and the text after it would land in the path: start that text with `#`",
);

pub(crate) const PATH_BEFORE_FRAGMENT: Error = misplaced(
    "the fragment is itself a path, and a path that goes on from it would land before the `#`",
);

/// Whether a fragment is a path, as a page's own router writes it: `/app` or `!/app`, but not
/// `next=/app`.
pub(crate) const fn is_path(fragment: &str) -> bool {
    byte_at(fragment, until(fragment, 0, const { &Set::of("/=?") })) == b'/'
}

/// Whether a path would be put before the `#` that `base` ends in, as an RDF namespace does.
#[inline]
pub(crate) const fn ends_in_hash(base: &Raw<'_>) -> bool {
    base.table.query_end as usize + "#".len() == base.text.len()
}

pub(crate) const fn starts_with_port(suffix: &str) -> bool {
    byte_at(suffix, 0) == b':' && is_port(suffix, 1)
}

/// Checks the shape of a suffix. Its characters are left to the grammar.
pub(crate) const fn check(suffix: &str) -> Result<(), Slip> {
    let colon = bulk::skip(suffix.as_bytes(), 0, const { &bulk::others(AUTHORITY_END.with(":")) });
    if has_at(suffix, 0, "//") || (colon > 0 && has_at(suffix, colon, "://")) {
        return Err((HEAD.offset_at(0), "leave out the base, or start with the path"));
    }
    if byte_at(suffix, 0) == b'&' {
        let error =
            misplaced("a text that starts with `&` would land in the path, and not after the `?`");
        return Err((error.offset_at(0), "start with `?`, which adds to the query of the base"));
    }
    if starts_with_port(suffix) {
        return Err((PORT.offset_at(0), "put the port into the base, or use the builder's `port`"));
    }
    if let Some(start) = first_dot_segment(suffix, 0) {
        let error = misplaced("the text after a base cannot have `.` or `..` segments");
        let help = "resolve it, with `resolve` or `uri!(\"…\", base = …)`";
        return Err((error.offset_at(start), help));
    }
    Ok(())
}
