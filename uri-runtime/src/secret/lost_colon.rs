//! The finder's second rule: a login whose colon was dropped or moved by a URL parser.
//!
//! Suppose that the user `app` has the password `/pw`, and someone writes it into a URL without
//! escaping the slash. To the standards, the authority ends at that slash, so `app` is the host,
//! the port is empty, and the rest is a path. Normalizing then removes the empty port together with
//! its colon. Something similar happens to a Windows user name such as `CORP\me`, because browsers
//! treat a backslash as a slash:
//!
//! ```text
//! as written                 after parsing or normalizing    displayed as
//! postgres://app:/pw@db      postgres://app/pw@db            postgres://app/***@db
//! http://CORP\me:pw@proxy    http://corp/me:pw@proxy         http://corp/***@proxy
//! ```
//!
//! The strings in the middle column still contain the password, but the first rule no longer sees a
//! login in them. In fact, nothing in their syntax distinguishes them from a harmless URL such as
//! `s3://bucket/logo@2x.png`. So this rule has to guess whether the apparent host is really a user
//! name. It goes by the scheme, by the look of the host, and by where the `@` is. If the guess is
//! yes, it hides everything between the host and the last `@`.
//!
//! ```text
//! postgres://app/a/b@db                         hidden: a database's path rarely has an `@`
//! postgres://db.example/shop?user=me@example    shown: the `@` is part of a query value
//! https://app/pw@db                             hidden: `app` has no dot, unlike most web hosts
//! https://example.com/me@example.org            shown: `example.com` looks like a real host
//! s3://bucket/logo@2x.png                       shown: this scheme doesn't usually have a login
//! ```

use core::ops::Range;

use crate::secret::login::facts_of;
use crate::secret::login::reader::Reader;
use crate::secret::login::server::{LooseAuthority, Server};
use crate::text::Dialect;
use crate::text::chars::set::{AUTHORITY_END, SCHEME};
use crate::text::scheme::Index;

/// Returns the range between the host and the last `@` of `text`, if the host may really be a user
/// name. For `postgres://app/pw@db`, that is the range of `pw`.
pub(super) const fn password(text: Reader<'_>, last_at_sign: usize) -> Option<Range<usize>> {
    let mut rest = text;
    // The rule applies only to input that starts with `scheme://` or `//`.
    let scheme = rest.take_until(&AUTHORITY_END);
    if !rest.eat("//") {
        return None;
    }
    let authority = LooseAuthority::of(rest);
    // An empty host is accepted, because the user name may be empty: `redis://:/pw@db` becomes
    // `redis:///pw@db`. Any other invalid server is left to the first rule.
    let Server { host, has_port } = match Server::of(authority.server) {
        Some(server) => server,
        None if authority.server.is_empty() => Server { host: authority.server, has_port: false },
        None => return None,
    };
    rest.at = authority.server.end;
    let delimiter = rest.next();
    // A fragment is treated like a query, since it may contain `key=value` pairs too.
    let starts_query = delimiter != b'/';
    // Rule out the cases in which nothing was lost. The authority may have a password (`me:pw@db`),
    // or both a user and a port (`me@db:5432`). Or its host may clearly not be a user name (`[::1]`
    // or `localhost`). A port alone isn't enough, since the `123` of `//app:123/a@db` may be the
    // start of a password. There is also nothing to hide unless an `@` comes later.
    let has_user = authority.at_sign.is_some();
    let has_kept_its_colon = authority.has_password() || (has_user && has_port);
    let is_surely_a_host = host.peek() == b'[' || host.is("localhost");
    if has_kept_its_colon || is_surely_a_host || rest.at >= last_at_sign {
        return None;
    }

    let place = Place::of(rest, last_at_sign, starts_query);
    // A host such as `app` could be a user name. One with a dot, or after a `user@`, is more likely
    // a real host.
    let is_one_word = !has_user && !host.has(b'.');
    // The scheme is cut at a `+`, so that `postgresql+asyncpg` is treated as `postgresql`.
    let facts = facts_of(scheme, const { &SCHEME.without("+") }, &Index::ALL);
    let may_be_user = match place {
        // Databases, queues and the like rarely have an `@` in a path, so it most likely ends a
        // login, as in `postgres://app/pw@db`.
        Place::FirstSegment | Place::Later if facts.has_login => true,
        // They do have one in query values, as in `postgres://db.example/shop?user=me@example`. So
        // here the host must also look like a user name, as in `postgres://app?p=w@db`.
        Place::Value if facts.has_login => is_one_word && !has_port,
        // On the web, an `@` in a path is common. So it counts only in the first segment, and only
        // after a host that could be a user name: `https://app/pw@db` is hidden, and
        // `https://app/a/b@db` is not. A reference without a scheme is most often a web URL too.
        Place::FirstSegment => {
            is_one_word && (scheme.is_empty() || matches!(facts.dialect, Dialect::Web))
        }
        Place::Later | Place::Value => false,
    };
    if may_be_user { Some(rest.at..last_at_sign) } else { None }
}

/// Where the `@` is, in the part of the URL that follows the authority.
enum Place {
    /// There is an `@` before any further `/` and before any value, as in `//app/pw@db`. An `@` at
    /// the very start of the path doesn't count, since package names start that way:
    /// `/@scope/package`.
    FirstSegment,
    /// A value of the query or the fragment starts before the last `@`, as in `//db/a?user=me@x`.
    Value,
    /// Anywhere else, as in `//app/a/b@db`.
    Later,
}

impl Place {
    /// Classifies `rest`, which starts just after the `/`, `?` or `#` that ends the authority.
    /// `in_query` is true if that delimiter was not a `/`.
    const fn of(mut rest: Reader<'_>, last_at_sign: usize, mut in_query: bool) -> Place {
        let mut in_first_segment = in_query || rest.peek() != b'@';
        while rest.at <= last_at_sign {
            match rest.next() {
                b'@' if in_first_segment => return Place::FirstSegment,
                b'=' if in_query => return Place::Value,
                b'/' => in_first_segment = false,
                b'?' | b'#' => in_query = true,
                _ => {}
            }
        }
        Place::Later
    }
}
