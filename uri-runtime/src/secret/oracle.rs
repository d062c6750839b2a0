//! The fourth rule: Oracle's `user/password@`. It follows `oracle:` or `oracle+driver:`, or else
//! precedes `@//` or `@(`.

use core::ops::Range;

use crate::secret::login::reader::Reader;

pub(super) const fn password(text: Reader<'_>, last_at_sign: usize) -> Option<Range<usize>> {
    let after = text.from(last_at_sign);
    let has_descriptor = after.starts_with("@//") || (after.starts_with("@(") && !after.is("@("));
    let mut rest = text.up_to(last_at_sign);
    let mut follows_oracle = false;
    // The slashes that start an authority divide no user from a password.
    rest.eat("//");
    while !rest.is_empty() {
        follows_oracle |= eat_oracle(&mut rest);
        if rest.eat("://") {
            continue;
        }
        match rest.next() {
            b'/' if follows_oracle || has_descriptor => return Some(rest.at..last_at_sign),
            b'@' => follows_oracle = false,
            _ => {}
        }
    }
    None
}

/// Reads the name `oracle` and the delimiter after it, if the text goes on with them.
const fn eat_oracle(rest: &mut Reader<'_>) -> bool {
    rest.eat("oracle+") || rest.eat("oracle://") || rest.eat("oracle:")
}
