//! The fourth rule: Oracle's `user/password@`. It follows `oracle:` or `oracle+driver:`, or else
//! precedes `@//` or `@(`.

use core::ops::Range;

use crate::secret::login::reader::Reader;

pub(super) const fn password(text: Reader<'_>, last_at_sign: usize) -> Option<Range<usize>> {
    let mut after = text.from(last_at_sign);
    let has_descriptor = after.eat("@//") || (after.eat("@(") && !after.is_empty());
    let mut rest = text.up_to(last_at_sign);
    let mut follows_oracle = false;
    rest.eat("//");
    while !rest.is_empty() {
        follows_oracle |= rest.eat("oracle+") || rest.eat("oracle://") || rest.eat("oracle:");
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
