//! The finder's fourth rule: Oracle's connection strings, which write a login as `user/password@`.
//!
//! A slash followed by an `@` is common in ordinary URLs, so this rule needs a sign that the string
//! is meant for Oracle. Either the login comes after `oracle:` or `oracle+driver:`, or its `@` is
//! followed by one of Oracle's notations for a server, which start with `//` or `(`.
//!
//! ```text
//! jdbc:oracle:thin:scott/tiger@db    jdbc:oracle:thin:scott/***@db
//! scott/tiger@//db/orcl              scott/***@//db/orcl
//! scott/tiger@(DESCRIPTION=x)        scott/***@(DESCRIPTION=x)
//! images/logo@2x.png                 unchanged
//! ```

use core::ops::Range;

use crate::secret::login::reader::Reader;

/// Returns the range of the password, which goes from the `/` after the user to the last `@`.
pub(super) const fn password(text: Reader<'_>, last_at_sign: usize) -> Option<Range<usize>> {
    let after = text.from(last_at_sign);
    let has_descriptor = after.starts_with("@//") || (after.starts_with("@(") && !after.is("@("));
    let mut rest = text.up_to(last_at_sign);
    let mut follows_oracle = false;
    // The slashes that start an authority don't separate a user from a password. They are skipped
    // here, and as part of `://` below.
    rest.eat("//");
    while !rest.is_empty() {
        follows_oracle |= eat_oracle(&mut rest);
        if rest.eat("://") {
            continue;
        }
        match rest.next() {
            b'/' if follows_oracle || has_descriptor => return Some(rest.at..last_at_sign),
            // An `@` before any `/` ends a login that has no password, as in `oracle://me@db/svc`.
            // A later `/` then starts a path.
            b'@' => follows_oracle = false,
            _ => {}
        }
    }
    None
}

/// If `rest` starts with the name `oracle` and a delimiter, consumes both and returns `true`.
const fn eat_oracle(rest: &mut Reader<'_>) -> bool {
    rest.eat("oracle+") || rest.eat("oracle://") || rest.eat("oracle:")
}
