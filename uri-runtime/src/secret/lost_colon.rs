//! The second rule: a login whose colon a reader has dropped or moved.
//!
//! To the standards, `//app:/pw@db` has an empty port, and `http://CORP\me:pw@proxy` has a path.
//! They make `//app/pw@db` and `http://corp/me:pw@proxy` of these, in which the user has become the
//! host. So all between the host and the last `@` is hidden if one of these signs shows that the
//! host may be a user:
//!
//! | Sign | Hidden | Not hidden |
//! |---|---|---|
//! | The authority is one word | `https://app/a/b@db` | `https://a.org/b/c@d` |
//! | What follows the `@` has a port | `https://a.org/b/c@proxy:80` | `https://a.org/?b=c@d:80` |
//! | A mail address precedes the path, and a site follows the `@` | `smtp://me@a.org/b/c@d.org` | `ssh://git@a.org/b/c@v1` |
//! | The first segment has an `@`, and the host is no site | `https://john.doe/a@db` | `https://a.org/b@c` |
//! | The first segment has an `@`, and the URL is not that of a page | `smtp://a.org/b@c` | `news://a.org/b@c` |
//! | The first segment has a `:` and then an `@` | `https://a.org/me:pw@db` | `https://a.org/b@c:d` |
//!
//! `localhost` and an IPv6 address are never a user, and neither is a host that follows a password.
//! The `@` of a query value counts only for the first sign, and not at all if that value is a URL.

use core::ops::Range;

use crate::secret::login::reader::Reader;
use crate::secret::login::{Authority, Logins, Server};
use crate::text::Dialect;
use crate::text::chars::set::{AUTHORITY_END, DOT};

pub(super) const fn password(text: &Logins<'_>) -> Option<Range<usize>> {
    let (mut rest, end) = (text.rest, text.last_at_sign);
    rest.take_until(&AUTHORITY_END);
    if !rest.eat("//") {
        return None;
    }
    let Authority { user, at_sign, server, .. } = Authority::of(rest);
    let Server { host, has_port } = match Server::of(server) {
        Some(server) => server,
        None if server.is_empty() && !text.is_file() => Server { host: server, has_port: false },
        None => return None,
    };
    let has_password = matches!(at_sign, Some(at_sign) if user.end < at_sign);
    rest.at = server.end;
    let in_query = rest.next() != b'/';
    if host.peek() == b'[' || host.is("localhost") || has_password || rest.at >= end {
        return None;
    }
    let Some(Between { in_value, is_near, has_colon }) = between(rest, end, in_query) else {
        return None;
    };

    let mut after = rest.from(end);
    after.next();
    let after = Authority::of(after);
    // A path has the brackets of an address escaped.
    let (port_follows, site_follows) = match Server::of(after.server.decoded()) {
        Some(next) => (next.has_port, is_site(next.host)),
        None => (false, false),
    };
    let (has_user, has_dot) = (at_sign.is_some(), host.has(b'.'));
    let is_page = matches!(text.facts.dialect, Dialect::Web) && !has_user;
    let is_one_word = !(has_dot || has_user || has_port || host.is_empty() || text.is_file());
    let is_mail_address = has_user && !has_port;
    let is_server =
        has_dot && (has_port || is_site(host) || last_label(host).peek().is_ascii_digit());
    // The signs, in the order of the table.
    let may_be_user = is_one_word
        || (!in_value && port_follows)
        || (!in_value && is_mail_address && site_follows)
        || (is_near && !is_server)
        || (is_near && !(is_page || has_port || text.facts.is_data))
        || (is_near && has_colon && !after.has_one_letter());
    if may_be_user { Some(rest.at..end) } else { None }
}

/// What lies between the host and the last `@`.
struct Between {
    /// That `@` is in a value of the query or the fragment.
    in_value: bool,
    /// The first segment has an `@`, and does not start with it.
    is_near: bool,
    /// A `:` precedes that `@`.
    has_colon: bool,
}

/// Reads up to the `@` at `end`. It is `None` if a value holds a URL before that.
const fn between(mut rest: Reader<'_>, end: usize, mut in_query: bool) -> Option<Between> {
    let mut found = Between { in_value: false, is_near: false, has_colon: false };
    let mut in_first_segment = rest.peek() != b'@' || in_query;
    while rest.at <= end {
        match rest.next() {
            b'@' => found.is_near |= in_first_segment && !found.in_value,
            b':' if found.in_value && rest.eat("//") => return None,
            b':' => found.has_colon |= in_first_segment && !found.is_near,
            b'/' => in_first_segment = false,
            b'?' | b'#' => in_query = true,
            b'=' => found.in_value = in_query,
            _ => {}
        }
    }
    Some(found)
}

/// Whether `host` ends as most sites do, and as few users do: in the two letters of a country, or
/// in a usual word.
const fn is_site(host: Reader<'_>) -> bool {
    let (label, mut words) = (
        last_label(host),
        ["com", "org", "net", "edu", "gov", "info", "dev", "app", "example"].as_slice(),
    );
    let mut is_usual = label.end == label.at + 2 && label.peek().is_ascii_alphabetic();
    while let [word, later @ ..] = words {
        (is_usual, words) = (is_usual || label.is(word), later);
    }
    is_usual && label.at > host.at
}

const fn last_label(mut host: Reader<'_>) -> Reader<'_> {
    loop {
        let label = host.take_until(&DOT);
        if !host.eat(".") || host.is_empty() {
            return label;
        }
    }
}
