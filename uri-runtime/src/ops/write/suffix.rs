//! Rejects a suffix that would not end up where its author meant it to when it is appended to a
//! base.
//!
//! For example, someone who appends `:8080` or `&page=2` to `https://example.com/v1` means a port
//! or a query parameter. But a suffix starts in the path, so the result would be the valid but
//! useless `https://example.com/v1/:8080`. Constants, format strings and routes share these checks
//! and their messages.

use crate::ops::path::dot_segment::first_dot_segment;
use crate::parse::grammar::diagnose::is_port;
use crate::text::chars::bulk;
use crate::text::chars::search::{byte_at, has_at, until};
use crate::text::chars::set::AUTHORITY_END;
use crate::text::{Error, ErrorKind, Raw, Set};

/// An error, together with advice on how to fix it.
pub(crate) type ErrorWithHelp = (Error, &'static str);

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

/// Returns `true` if a fragment looks like a path, as it does in a single-page app that keeps its
/// route there. `/app` and `!/app` are paths, but `next=/app` is not.
pub(crate) const fn is_path(fragment: &str) -> bool {
    byte_at(fragment, until(fragment, 0, const { &Set::of("/=?") })) == b'/'
}

/// Returns `true` if `base` ends in an empty fragment, as an RDF namespace such as
/// `https://example.com/ns#` does. An appended path would go before that `#`, and not after it.
#[inline]
pub(crate) const fn ends_in_hash(base: &Raw<'_>) -> bool {
    base.table.query_end as usize + "#".len() == base.text.len()
}

/// Returns `true` if `suffix` starts with a colon and a port, as `:8080/a` does.
pub(crate) const fn starts_with_port(suffix: &str) -> bool {
    byte_at(suffix, 0) == b':' && is_port(suffix, 1)
}

/// Rejects a suffix that has a scheme or a host, starts with `&` or a port, or contains a dot
/// segment. Its characters are not checked here, since the parser does that.
pub(crate) const fn check(suffix: &str) -> Result<(), ErrorWithHelp> {
    let colon = bulk::skip(suffix.as_bytes(), 0, const { &bulk::others(AUTHORITY_END.with(":")) });
    if has_at(suffix, 0, "//") || (colon > 0 && has_at(suffix, colon, "://")) {
        return Err((HEAD.offset_at(0), "leave out the base, or start with the path"));
    }
    if byte_at(suffix, 0) == b'&' {
        let error = misplaced(
            "a suffix that starts with `&` would land in the path, and not after the `?`",
        );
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
