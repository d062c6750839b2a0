//! Full redaction: hides the places where secrets usually stand, whatever they hold.
//!
//! Every notation puts a password before an `@` or after a `=`, and a token may also be a user, a
//! parameter or a fragment. So this file needs to know no scheme and no key. A token that is
//! an ordinary segment of the path, as in a webhook's URL, is shown.

use core::ops::Range;

use super::Secrets;
use super::login::reader::Reader;
use super::login::server::LooseAuthority;
use crate::text::chars::search::{skip, until};
use crate::text::chars::set::{AUTHORITY_END, SCHEME};
use crate::text::{Raw, Set};

/// What to hide in a text that is no URI. Its delimiters may be the very fault, so none is trusted:
/// all before the last `@` is hidden, and all after the first `=`.
pub(crate) fn in_any_text(text: &str) -> Secrets {
    let start = authority_start(text).unwrap_or(0);
    let mut signs = Signs::default();
    signs.read(text, start..text.len());
    let mut hidden = Secrets::NONE;
    signs.hide(start, text.len(), &mut hidden);
    for place in token_places(text, signs.last_at_sign.unwrap_or(start)) {
        hidden.add(place);
    }
    hidden
}

/// What to hide in a valid text. Its host and the keys of its query stay, unless an `@` or a `=`
/// stands where it can only be part of a further notation.
pub(crate) fn in_value(value: &Raw<'_>) -> impl Iterator<Item = Range<usize>> {
    let text = value.text;
    // A key stays, so only the finder can tell that `?password=a&b` has none after its `&`.
    let mut hidden = Secrets::of(value);
    let starts = PasswordStarts::of(text);
    if let Some(userinfo) = &starts.userinfo {
        // The finder has hidden the password, and the user may be a token.
        let user_end = until(&text[..userinfo.end], userinfo.start, const { &Set::of(":") });
        hidden.add(userinfo.start..user_end);
    }
    let after_userinfo = starts.userinfo.as_ref().map_or(0, |userinfo| userinfo.end + "@".len());

    let mut signs = Signs::default();
    for stretch in stretches(text, after_userinfo).filter(|stretch| !stretch.is_hidden) {
        signs.read(text, stretch.range);
    }
    // A password may hold anything, so its `@` may seem to be in a value. Such a password follows a
    // colon, or stands in a text that does not start as a URL does.
    if starts.after_colon.is_some() || starts.after_delimiter == 0 {
        signs.last_at_sign = signs.last_at_sign.max(text.rfind('@'));
    }
    signs.hide(starts.after_colon.unwrap_or(starts.after_delimiter), text.len(), &mut hidden);
    // A query may have more values than `Secrets` tells apart.
    merged(hidden, token_places(text, after_userinfo))
}

/// Where a password may start in a valid text.
struct PasswordStarts {
    userinfo: Option<Range<usize>>,
    /// What follows the first `:` of the authority, or else of a scheme that no `//` follows.
    after_colon: Option<usize>,
    /// What follows the `/`, `?` or `#` that ends the authority or starts the text, or else 0.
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

/// What follows a leading `scheme://` or `//`.
///
/// JDBC puts its own name before a scheme, as in `jdbc:mysql://`. No other word is skipped there,
/// since in `me:secret://` the second word may be the start of a password.
fn authority_start(text: &str) -> Option<usize> {
    let url = text.strip_prefix("jdbc:").unwrap_or(text);
    let after_scheme = url[skip(url, 0, &SCHEME)..].strip_prefix("://");
    after_scheme.or(text.strip_prefix("//")).map(|rest| text.len() - rest.len())
}

/// The `@` and the `=` that bound what is hidden, however often they are escaped.
#[derive(Default)]
struct Signs {
    last_at_sign: Option<usize>,
    after_first_equals_sign: Option<usize>,
}

impl Signs {
    fn read(&mut self, text: &str, range: Range<usize>) {
        let pieces = [&text[..range.end]];
        let mut rest = Reader::new(&pieces).from(range.start);
        while !rest.is_empty() {
            let at = until(pieces[0], rest.at, const { &Set::of("@=%") });
            rest.at = at;
            match rest.plain() {
                b'@' => self.last_at_sign = Some(at),
                b'=' if self.after_first_equals_sign.is_none() => {
                    self.after_first_equals_sign = Some(rest.at);
                }
                _ => {}
            }
        }
    }

    /// Hides all from `start` to the `@`, and all from the `=` to `end`.
    fn hide(&self, start: usize, end: usize, hidden: &mut Secrets) {
        if let Some(at_sign) = self.last_at_sign.filter(|&at_sign| start < at_sign) {
            hidden.add(start..at_sign);
        }
        if let Some(value) = self.after_first_equals_sign {
            hidden.add(value..end);
        }
    }
}

/// Gives the ranges of `hidden` and of `places` in order. Ranges that touch become one range.
fn merged(
    hidden: Secrets,
    places: impl Iterator<Item = Range<usize>>,
) -> impl Iterator<Item = Range<usize>> {
    let mut hidden = hidden.iter().filter(|range| !range.is_empty()).peekable();
    let mut places = places.peekable();
    core::iter::from_fn(move || {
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

/// The places from `start` on where tokens go, in order.
fn token_places(text: &str, start: usize) -> impl Iterator<Item = Range<usize>> {
    let hidden = stretches(text, start).filter(|stretch| stretch.is_hidden);
    hidden.map(|stretch| stretch.range).filter(|range| !range.is_empty())
}

/// A part of a text between two delimiters.
struct Stretch {
    range: Range<usize>,
    /// Tokens go here: it is the path from its first `;` on, a query value or the fragment.
    is_hidden: bool,
}

/// Cuts `text` from `at` on at the delimiters of parameters, a query and a fragment. Each kind of
/// stretch has the delimiters that end it, and the delimiter that is found gives the next kind.
fn stretches(text: &str, mut at: usize) -> impl Iterator<Item = Stretch> {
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
        let end = until(text, at, &kind.ends);
        let stretch = Stretch { range: at..end, is_hidden: kind.is_hidden };
        kind = match text.as_bytes().get(end) {
            Some(b';') => PARAMETERS,
            Some(b'?' | b'&') => KEY,
            Some(b'=') => VALUE,
            _ => FRAGMENT,
        };
        at = end + 1;
        Some(stretch)
    })
}
