//! Full redaction, for `fully_redacted()`: hides every place where a secret usually goes, whatever
//! is actually there.
//!
//! The finder in the parent module hides only what is marked as a password, so it misses API
//! tokens, which can have any name. This module needs no list of schemes or keys. It relies on two
//! observations instead.
//!
//! First, tokens go in a few standard places: the user name, the path parameters (from the first
//! `;` on), the query values and the fragment. These are always hidden.
//!
//! Second, every notation for a password puts it either before an `@` or after a `=`. We call these
//! two characters *signs*. If a sign appears in a part that would otherwise be shown, everything
//! between the host and the last such `@` is hidden, and so is everything after the first such `=`.
//!
//! ```text
//! https://token@example.com/a;id=1?key=k&raw#top    https://***@example.com/a;***?key=***&raw#***
//! https://example.com/a/me@x/b                      https://example.com/***@x/b
//! https://example.com/a/token=abc/b                 https://example.com/a/token=***
//! https://example.com/hooks/s3cret                  unchanged
//! ```
//!
//! As the last line shows, a token that is an ordinary path segment, as in the URL of a webhook, is
//! not hidden.
//!
//! There are two entry points. [`in_value`] is for a parsed URI, and [`in_any_text`] is for the
//! input of a failed parse, in which it hides more.

use core::ops::Range;

use super::Secrets;
use super::hints::{HINT_CHARACTERS, may_have_other_hints};
use super::login::reader::Reader;
use super::login::server::LooseAuthority;
use crate::text::chars::search::{skip, until};
use crate::text::chars::set::{AUTHORITY_END, SCHEME};
use crate::text::{Raw, Set};

/// Returns what to hide in a string that failed to parse.
///
/// A misplaced delimiter may be the very reason for the failure, so we can't rely on the delimiters
/// to say where a password ends. Everything between the `scheme://` and the last `@` is hidden, and
/// everything after the first `=`, as well as the usual places for tokens. For example,
/// `https://me:pw@exa mple.com/a?key=k&b=c` becomes `https://***@exa mple.com/a?key=***`.
pub(crate) fn in_any_text(text: &str) -> Secrets {
    let start = authority_start(text).unwrap_or(0);
    let mut signs = Signs::default();
    signs.scan(text, start..text.len());
    let mut hidden = Secrets::NONE;
    signs.hide(start, text.len(), &mut hidden);
    for place in token_places(text, signs.last_at_sign.unwrap_or(start)) {
        hidden.add(place);
    }
    hidden
}

/// Returns the ranges to hide in a parsed URI, in order.
///
/// The host, the path and the keys of the query stay visible, unless they contain an `@` or a `=`.
/// That suggests a notation that the URI grammar doesn't know, such as a connection string.
pub(crate) fn in_value(value: &Raw<'_>) -> impl Iterator<Item = Range<usize>> {
    let text = value.text;
    // Most URIs have no hint of a password outside their userinfo, and no escaped `=`. One quick
    // scan establishes both.
    let is_ordinary = !may_have_other_hints(value, const { &HINT_CHARACTERS.with("=") });
    // Start with the finder's passwords. In `?password=a&b`, the `b` looks like a key, which we
    // would show. Only the finder knows that it is the end of the password.
    let mut hidden = if is_ordinary { Secrets::of_userinfo(value) } else { Secrets::new(&[text]) };
    let starts = PasswordStarts::of(text);
    if let Some(userinfo) = &starts.userinfo {
        // The finder has hidden the password. Hide the user name too, since it may be a token.
        let user_end = until(&text[..userinfo.end], userinfo.start, const { &Set::of(":") });
        hidden.add(userinfo.start..user_end);
    }
    let after_userinfo = starts.userinfo.as_ref().map_or(0, |userinfo| userinfo.end + "@".len());

    let mut signs = Signs::default();
    // Look for an `@` or a `=` in the parts that would be shown.
    for section in sections(text, after_userinfo).filter(|section| !section.is_hidden) {
        signs.scan(text, section.range);
        // For an ordinary URI, stop after the first section, which ends with the path or at its
        // first `;`. That makes `fully_redacted()` a third faster. The remaining sections are keys
        // of the query, and they can't contain a sign: a literal `=` would have ended the key, and
        // the quick scan above found no `@` and no escaped `@` or `=` there.
        if is_ordinary {
            break;
        }
    }
    // An `@` in a hidden part is normally harmless, as in `https://example.com/?to=me@x`. But a
    // password can contain `?` and `=`, so the `@` that ends it may only seem to be in a query
    // value: `s://me:123/a?b=c@host` could have the password `123/a?b=c`. So every `@` counts if a
    // password could have started before the query. There are two such cases:
    //
    // - There is a colon to start the password, as in that example.
    // - The input starts like a relative path, and not with `scheme://`, `/`, `?` or `#`. It could
    //   then be Oracle's `user/password@`, as in `scott/a?b=c@host`.
    //
    // The colon of a port is enough. In `https://example.com:8080/?to=me@x`, this hides
    // `8080/?to=me`. The query value `me@x` is hidden anyway, which leaves
    // `https://example.com:***`.
    if starts.after_colon.is_some() || starts.after_delimiter == 0 {
        signs.last_at_sign = signs.last_at_sign.max(text.rfind('@'));
    }
    signs.hide(starts.after_colon.unwrap_or(starts.after_delimiter), text.len(), &mut hidden);
    // The places for tokens aren't added to `hidden`. It has room for only a few ranges, and a
    // query can have any number of values.
    merged(hidden, token_places(text, after_userinfo))
}

/// The offsets at which a password could start in a parsed URI. When we find an `@` that may end a
/// password, they tell us where to start hiding.
///
/// We start at `after_colon` if there is such a colon, so `123/a` is hidden in `s://me:123/a@b`.
/// Otherwise we start at `after_delimiter`, so only `a` is hidden in `s://host/a@b`.
struct PasswordStarts {
    /// The userinfo, without its `@`.
    userinfo: Option<Range<usize>>,
    /// The offset after the first `:` of the authority. If there is no authority, the offset after
    /// the `:` of the scheme, since `me:pw@host` parses as a URI with the scheme `me`.
    after_colon: Option<usize>,
    /// The offset after the `/`, `?` or `#` that ends the authority. If there is no authority, this
    /// is 1 if the input starts with one of those delimiters, and 0 if it doesn't.
    after_delimiter: usize,
}

impl PasswordStarts {
    fn of(text: &str) -> PasswordStarts {
        let pieces = [text];
        let Some(start) = authority_start(text) else {
            let after_colon = LooseAuthority::of(Reader::new(&pieces)).after_colon;
            let starts_with_delimiter = until(text, 0, &AUTHORITY_END) == 0;
            let after_delimiter = usize::from(starts_with_delimiter);
            return PasswordStarts { userinfo: None, after_colon, after_delimiter };
        };
        let authority = LooseAuthority::of(Reader::new(&pieces).from(start));

        PasswordStarts {
            userinfo: authority.at_sign.map(|at_sign| start..at_sign),
            after_colon: authority.password_start(),
            after_delimiter: authority.server.end + 1,
        }
    }
}

/// Returns the offset after a leading `scheme://` or `//`.
///
/// JDBC puts its own name before the scheme, as in `jdbc:mysql://`, so that prefix is skipped. No
/// other prefix is, because in `me:secret://a@b` the second word could be the start of a password.
fn authority_start(text: &str) -> Option<usize> {
    let url = text.strip_prefix("jdbc:").unwrap_or(text);
    let after_scheme = url[skip(url, 0, &SCHEME)..].strip_prefix("://");
    after_scheme.or(text.strip_prefix("//")).map(|rest| text.len() - rest.len())
}

/// The positions of the last `@` and the first `=` seen so far. A password may come before the `@`
/// or after the `=`. Both count however many times they are percent-encoded.
#[derive(Default)]
struct Signs {
    last_at_sign: Option<usize>,
    after_first_equals_sign: Option<usize>,
}

impl Signs {
    /// Records the signs in one `range` of `text`. Ranges must be scanned from left to right.
    fn scan(&mut self, text: &str, range: Range<usize>) {
        let pieces = [&text[..range.end]];
        let mut rest = Reader::new(&pieces).from(range.start);
        while !rest.is_empty() {
            let at = until(pieces[0], rest.at, const { &Set::of("@=%") });
            rest.at = at;
            match rest.next_decoded() {
                b'@' => self.last_at_sign = Some(at),
                b'=' if self.after_first_equals_sign.is_none() => {
                    self.after_first_equals_sign = Some(rest.at);
                }
                _ => {}
            }
        }
    }

    /// Adds two ranges to `hidden`: from `start` to the `@`, and from the `=` to `end`.
    fn hide(&self, start: usize, end: usize, hidden: &mut Secrets) {
        if let Some(at_sign) = self.last_at_sign.filter(|&at_sign| start < at_sign) {
            hidden.add(start..at_sign);
        }
        if let Some(value) = self.after_first_equals_sign {
            hidden.add(value..end);
        }
    }
}

/// Merges two sorted lists of ranges into one. Ranges that overlap or touch are combined, so that
/// they get a single mask, and empty ranges are dropped.
fn merged(
    hidden: Secrets,
    places: impl Iterator<Item = Range<usize>>,
) -> impl Iterator<Item = Range<usize>> {
    let mut hidden = hidden.iter().filter(|range| !range.is_empty()).peekable();
    let mut places = places.peekable();
    core::iter::from_fn(move || {
        // Begin at whichever range comes first, and keep absorbing ranges from both lists for as
        // long as they touch what we have.
        let first = [hidden.peek(), places.peek()].into_iter().flatten();
        let start = first.map(|range| range.start).min()?;
        let mut end = start;
        loop {
            let touches = |next: &Range<usize>| next.start <= end;
            let next = hidden.next_if(touches).or_else(|| places.next_if(touches));
            let Some(next) = next else { break };
            end = end.max(next.end);
        }
        Some(start..end)
    })
}

/// Returns the path parameters, query values and fragment from offset `start` on, in order. Empty
/// ones are left out.
fn token_places(text: &str, start: usize) -> impl Iterator<Item = Range<usize>> {
    let hidden = sections(text, start).filter(|section| section.is_hidden);
    hidden.map(|section| section.range).filter(|range| !range.is_empty())
}

/// A part of a URL between two delimiters. See [`sections`].
struct Section {
    range: Range<usize>,
    /// Whether this is a place for tokens: the path parameters, a query value or the fragment.
    is_hidden: bool,
}

/// Splits `text`, from offset `at` on, into sections that are either shown or hidden.
///
/// ```text
/// host/a;id=1?key=k&raw&b=c#top
/// ^^^^^^      ^^^   ^^^^^          shown
///        ^^^^     ^       ^ ^^^    hidden
/// ```
///
/// This is a small state machine. Each kind of section has a set of delimiters that end it, and the
/// delimiter that is found determines the kind of the next section. A `&` doesn't end a key, so
/// `raw&b` is a single section.
fn sections(text: &str, mut at: usize) -> impl Iterator<Item = Section> {
    struct Kind {
        ends: Set,
        is_hidden: bool,
    }
    const PATH: &Kind = &Kind { ends: Set::of(";?#"), is_hidden: false };
    const PARAMETERS: &Kind = &Kind { ends: Set::of("?#"), is_hidden: true };
    const KEY: &Kind = &Kind { ends: Set::of("=#"), is_hidden: false };
    const VALUE: &Kind = &Kind { ends: Set::of("&#"), is_hidden: true };
    const FRAGMENT: &Kind = &Kind { ends: Set::EMPTY, is_hidden: true };

    let mut kind = PATH;
    core::iter::from_fn(move || {
        if at >= text.len() {
            return None;
        }
        let end = kind.ends.first_in(&text.as_bytes()[at..]).map_or(text.len(), |len| at + len);
        let section = Section { range: at..end, is_hidden: kind.is_hidden };
        kind = match text.as_bytes().get(end) {
            Some(b';') => PARAMETERS,
            Some(b'?' | b'&') => KEY,
            Some(b'=') => VALUE,
            _ => FRAGMENT,
        };
        at = end + 1;
        Some(section)
    })
}
