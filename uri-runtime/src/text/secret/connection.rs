//! Finds the passwords that connection strings keep outside a userinfo.

use core::ops::Range;

use super::joined::Joined;
use crate::text::chars::set::{SCHEME, Set};
use crate::text::vector::{self, BLOCK, Backend, Job, lowest};

/// What can stand before a key.
const DIVIDERS: Set = Set::EMPTY.with("?&;,");

/// Finds the last `@` of `text` by masks, and tells whether a key may name a password.
#[inline]
pub(super) fn survey(text: &str) -> (Joined<'_>, bool) {
    let (last_at_sign, has_key) = vector::run(Survey(text));
    (Joined::of(text, last_at_sign), has_key)
}

struct Survey<'a>(&'a str);

impl Job for Survey<'_> {
    type Output = (usize, bool);

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> (usize, bool) {
        const SETS: [Set; 2] = [Set::EMPTY.with("@"), Set::EMPTY.with("=%")];
        let (text, mut last_at_sign, mut has_key) = (Joined::of(self.0, 0), 0, false);
        let mut start = 0;
        while start < text.len {
            let [at_signs, mut signs] = backend.classify(self.0.as_bytes(), start, &SETS);
            last_at_sign = at_signs.checked_ilog2().map_or(last_at_sign, |at| start + at as usize);
            while signs != 0 {
                let at = start + lowest(signs);
                has_key |= sign_len(&text, at) > 0 && is_password_key(&text, at);
                signs &= signs - 1;
            }
            start += BLOCK;
        }
        (last_at_sign, has_key)
    }
}

/// The first value from `start` on whose key ends in `password`, `passwd` or `pwd`.
pub(super) const fn next_value(text: &Joined<'_>, start: usize) -> Option<Range<usize>> {
    let mut at = start;
    while at < text.len {
        let len = sign_len(text, at);
        if len > 0 && is_password_key(text, at) {
            return Some(at + len..value_end(text, at + len, divider_before(text, start, at)));
        }
        at += 1;
    }
    None
}

/// The length of the `=` at `at`, or 0. A nested connection string has that sign escaped.
#[inline]
const fn sign_len(text: &Joined<'_>, at: usize) -> usize {
    match text.byte(at) {
        b'=' => 1,
        b'%' if matches!(text.escape_at(at), Some(b'=')) => 3,
        _ => 0,
    }
}

/// Whether the key that ends at `end` names a password. It may be like `user[password]` too.
#[inline]
const fn is_password_key(text: &Joined<'_>, mut end: usize) -> bool {
    loop {
        match text.before(end) {
            Some((b' ' | b'+' | b']', start)) => end = start,
            Some((b'd', _)) => break,
            _ => return false,
        }
    }
    text.ends_in(end, "password") || text.ends_in(end, "passwd") || text.ends_in(end, "pwd")
}

/// What divides the pairs around the key that ends at `end`, as the last divider before it tells.
const fn divider_before(text: &Joined<'_>, start: usize, mut end: usize) -> Set {
    while end > start {
        end -= 1;
        match text.byte(end) {
            b'?' | b'&' => return const { Set::EMPTY.with("&") },
            b';' => return const { Set::EMPTY.with(";") },
            b',' => return const { Set::EMPTY.with(",") },
            _ => {}
        }
    }
    const { DIVIDERS.without("?") }
}

/// A password may hold any divider, so it ends only at one that another pair or the end follows.
/// In braces or quotes, it may even hold a pair.
const fn value_end(text: &Joined<'_>, start: usize, dividers: Set) -> usize {
    let first = if let Some(byte) = text.escape_at(start) { byte } else { text.byte(start) };
    let closer = match first {
        b'{' => "}",
        b'"' => "\"",
        b'\'' => "'",
        _ => "",
    };
    let mut at = start;
    while at < text.len
        && !(dividers.contains(text.byte(at))
            && text.ends_in(at, closer)
            && is_pair_or_end(text, at + 1))
    {
        at += 1;
    }
    at
}

/// Whether the text ends at `start`, or a key, `=` and no further `=` stand there.
const fn is_pair_or_end(text: &Joined<'_>, start: usize) -> bool {
    const KEY: Set = SCHEME.with("_%[] ");
    let mut end = start;
    while KEY.contains(text.byte(end)) {
        end += 1;
    }
    start == text.len || (end > start && text.byte(end) == b'=' && text.byte(end + 1) != b'=')
}

/// The password of Oracle's `user/password@`. It follows `oracle:` or `oracle+driver:`, or else
/// precedes `@//` or `@(`.
pub(super) const fn oracle(text: &Joined<'_>) -> Option<Range<usize>> {
    let last = text.last_at_sign;
    let has_descriptor =
        matches!([text.byte(last + 1), text.byte(last + 2)], [b'/', b'/'] | [b'(', _]);
    let (mut is_login, mut is_oracle, mut at) = (has_descriptor && last + 2 < text.len, false, 0);
    while at < last {
        match text.byte(at) {
            b'/' if text.byte(at + 1) == b'/' && (at == 0 || text.ends_in(at, ":")) => {
                // After an authority of another scheme, the next slash starts a path.
                (is_login, at) = (is_oracle, at + 1);
            }
            b'/' if is_login => return Some(at + 1..last),
            b':' | b'+' if text.ends_in(at, "oracle") => (is_login, is_oracle) = (true, true),
            b'@' => (is_login, is_oracle) = (false, false),
            _ => {}
        }
        at += 1;
    }
    None
}
