//! Finds the password in a text that need not be a valid URI.

use core::ops::Range;

use crate::text::search::until;
use crate::text::set::AUTHORITY_END;

/// What is shown in place of a password, whatever its length.
pub(crate) const MASK: &str = "***";

/// The range that a report hides. When in doubt it hides too much.
pub(super) fn password(input: &str) -> Option<Range<usize>> {
    let last_at_sign = input.rfind('@')?;
    let head = &input[..last_at_sign];
    let after_slashes = head.match_indices("//").map(|(at, _)| at + 2);
    // The slashes may be the very thing that is wrong, or the scheme may be missing.
    let after_scheme = head
        .find(':')
        .map(|colon| head.len() - head[colon + 1..].trim_start_matches(['/', '\\']).len());
    let at_start = (!head.contains('/') && !head.trim_start().starts_with("mailto:")).then_some(0);
    after_slashes
        .chain(after_scheme)
        .chain(at_start)
        .find_map(|start| in_authority(input, start, last_at_sign))
}

fn in_authority(input: &str, start: usize, last_at_sign: usize) -> Option<Range<usize>> {
    let authority = &input[start..until(input, start, &AUTHORITY_END)];
    let colon = authority.find(':')?;
    let end = match authority.rfind('@') {
        Some(at_sign) if at_sign > colon => start + at_sign,
        Some(_) => return None,
        None if authority.starts_with('[') => return None,
        None if authority[colon + 1..].bytes().all(|byte| byte.is_ascii_digit()) => return None,
        // Not a port, so perhaps a password that a delimiter cut short.
        None => last_at_sign,
    };
    Some(start + colon + 1..end)
}
