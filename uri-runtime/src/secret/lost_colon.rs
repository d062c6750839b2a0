//! The second rule: a login whose colon a reader has dropped or moved.
//!
//! To the standards, `//app:/pw@db` has an empty port, and `http://CORP\me:pw@proxy` has a path.
//! They make `//app/pw@db` and `http://corp/me:pw@proxy` of these, in which the user has become the
//! host. Nothing in such a text tells a password from a path, so the scheme decides.

use core::ops::Range;

use crate::secret::login::facts_of;
use crate::secret::login::reader::Reader;
use crate::secret::login::server::{LooseAuthority, Server};
use crate::text::Dialect;
use crate::text::chars::set::{AUTHORITY_END, SCHEME};

/// All between the host and the last `@` of `text`, if the host may be a user.
pub(super) const fn password(text: Reader<'_>, last_at_sign: usize) -> Option<Range<usize>> {
    let mut rest = text;
    let scheme = rest.take_until(&AUTHORITY_END);
    if !rest.eat("//") {
        return None;
    }
    let authority = LooseAuthority::of(rest);
    let Server { host, has_port } = match Server::of(authority.server) {
        Some(server) => server,
        None if authority.server.is_empty() => Server { host: authority.server, has_port: false },
        None => return None,
    };
    rest.at = authority.server.end;
    let delimiter = rest.next();
    // A fragment counts as a query here, since it may hold pairs too.
    let starts_query = delimiter != b'/';
    let has_user = authority.at_sign.is_some();
    let has_kept_its_colon = authority.has_password() || (has_user && has_port);
    let is_surely_a_host = host.peek() == b'[' || host.is("localhost");
    if has_kept_its_colon || is_surely_a_host || rest.at >= last_at_sign {
        return None;
    }

    let place = Place::of(rest, last_at_sign, starts_query);
    let is_one_word = !has_user && !host.has(b'.');
    // `postgresql+asyncpg` has the logins of `postgresql`.
    let facts = facts_of(scheme, const { &SCHEME.without("+") });
    let may_be_user = match place {
        // Such a scheme has no use for an `@` in its path, as in `postgres://app/pw@db`.
        Place::FirstSegment | Place::Later if facts.has_login => true,
        // In `postgres://db.example/shop?user=me@example`, the `@` belongs to the value.
        Place::Value if facts.has_login => is_one_word && !has_port,
        // A reference without a scheme is most often one on the web.
        Place::FirstSegment => {
            is_one_word && (scheme.is_empty() || matches!(facts.dialect, Dialect::Web))
        }
        Place::Later | Place::Value => false,
    };
    if may_be_user { Some(rest.at..last_at_sign) } else { None }
}

/// Where the `@` that would end the login lies.
enum Place {
    /// Before any further `/`, and before any value. An `@` at the very start does not count, since
    /// that is how `/@scope/package` starts.
    FirstSegment,
    /// In a value of the query or the fragment.
    Value,
    /// Anywhere else.
    Later,
}

impl Place {
    /// `rest` follows the delimiter that ends the authority.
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
