//! The second rule: a login whose colon a reader has dropped or moved.
//!
//! To the standards, `//app:/pw@db` has an empty port, and `http://CORP\me:pw@proxy` has a path. They make
//! `//app/pw@db` and `http://corp/me:pw@proxy` of these, in which the user has become the host. So all between
//! the host and the last `@` is hidden if one of these signs shows that the host may be a user:
//!
//! | Sign | Hidden | Not hidden |
//! |---|---|---|
//! | The authority is one word | `https://app/a/b@db` | `https://example.com/a/b@c` |
//! | A port follows the `@`, which is in no query value | `https://a.b/c/d@proxy:80` | `https://a.b/?c=d@e:80` |
//! | The first segment has an `@`, and a `:` before it or a host with no dot | `https://app:1/b@db` | `https://app:1/a/b@c` |
//! | The first segment has an `@`, and the URL is no plain address of a page | `smtp://a.b/c@d` | `https://a.b/c@d` |
//!
//! `localhost` and an IPv6 address are never a user, and neither is a host that follows a password.
//! The `@` of a URL in a query value belongs to that URL.

use core::ops::Range;

use crate::text::chars::set::AUTHORITY_END;
use crate::text::login::{Authority, Logins, Server};
use crate::text::scheme::Dialect;

pub(super) const fn password(text: &Logins<'_>) -> Option<Range<usize>> {
    let (mut rest, end) = (text.rest, text.last_at_sign);
    rest.take_until(&AUTHORITY_END);
    if !rest.eat("//") {
        return None;
    }
    let Authority { user, at_sign, server, .. } = Authority::of(rest);
    let Server { mut host, has_port } = match Server::of(server) {
        Some(server) => server,
        None if server.is_empty() && !text.is_file() => Server { host: server, has_port: false },
        None => return None,
    };
    let (is_word, is_empty) = (!host.has(b'.'), host.is_empty());
    let is_machine = host.eat("[") || (host.eat("localhost") && host.is_empty());
    rest.at = server.end;
    let mut in_query = rest.next() != b'/';
    let start = rest.at;
    if is_machine || start >= end || matches!(at_sign, Some(at_sign) if user.end < at_sign) {
        return None;
    }

    let (mut in_first_segment, mut is_near, mut in_value, mut has_colon) =
        (true, false, false, false);
    while rest.at <= end {
        let at = rest.at;
        match rest.next() {
            b'@' => is_near |= in_first_segment && !in_value && at > start,
            b':' if in_value && rest.eat("//") => return None,
            b':' => has_colon |= in_first_segment && !is_near,
            b'/' => in_first_segment = false,
            b'?' | b'#' => in_query = true,
            b'=' => in_value = in_query,
            _ => {}
        }
    }
    let port_follows = matches!(
        Server::of(Authority::of(rest).server.decoded()),
        Some(Server { has_port: true, .. })
    );
    let is_page = matches!(text.facts.dialect, Dialect::Web) && at_sign.is_none();
    let may_be_user = (is_word && at_sign.is_none() && !has_port && !is_empty && !text.is_file())
        || (port_follows && !in_value)
        || (is_near && (is_word || (has_colon && !Authority::of(rest).has_one_letter())))
        || (is_near && !is_page && !has_port && !text.facts.is_data);
    if may_be_user { Some(start..end) } else { None }
}
