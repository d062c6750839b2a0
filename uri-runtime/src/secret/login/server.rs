//! Splits an authority that need not be valid, and checks whether a string is a *server*, which is
//! a host with an optional port.
//!
//! The finder can't use the real parser, which stops at the first error. It needs to know where the
//! delimiters are in any input, and then whether the authority ends in a valid server. If it
//! doesn't, a `/`, `?` or `#` inside a password has probably ended the authority too early.
//!
//! ```text
//! input                 authority         user    where the server should be    is it a server?
//! app:pw@db:5432/shop   app:pw@db:5432    app     db:5432                       yes
//! app:p/w@db            app:p             app     app:p                         no, invalid port
//! app:p@/w@db           app:p@            app     (empty)                       no
//! ```

use super::reader::Reader;
use crate::text::Set;
use crate::text::chars::set::ALPHA;

/// The delimiters in the part of a string before its first `/`, `?` or `#`. Nothing is validated.
pub(crate) struct LooseAuthority<'a> {
    /// Everything before the first `:`, or the whole authority if it has no colon.
    pub(crate) user: Reader<'a>,
    /// The offset just after the first `:`.
    pub(crate) after_colon: Option<usize>,
    /// The offset of the last `@`.
    pub(crate) at_sign: Option<usize>,
    /// Everything after that `@`, or the whole authority if it has no `@`.
    pub(crate) server: Reader<'a>,
}

impl<'a> LooseAuthority<'a> {
    pub(crate) const fn of(mut text: Reader<'a>) -> LooseAuthority<'a> {
        let mut user = text;
        let mut server = text;
        let mut after_colon = None;
        let mut at_sign = None;
        loop {
            let at = text.at;
            match text.next() {
                // The reader also returns `#` at the end of the input.
                b'/' | b'?' | b'#' => {
                    server.end = at;
                    break;
                }
                b':' if after_colon.is_none() => {
                    user.end = at;
                    after_colon = Some(text.at);
                }
                b'@' => {
                    at_sign = Some(at);
                    server.at = text.at;
                }
                _ => {}
            }
        }
        if after_colon.is_none() {
            user.end = server.end;
        }
        LooseAuthority { user, after_colon, at_sign, server }
    }

    /// Returns whether there is a `:` before the last `@`.
    pub(crate) const fn has_password(&self) -> bool {
        matches!(self.at_sign, Some(at_sign) if self.user.end < at_sign)
    }

    /// Returns where a password would start, which is after the first `:`. That colon may also turn
    /// out to start a port. The colons of an IPv6 address such as `[::1]` don't count.
    pub(crate) const fn password_start(&self) -> Option<usize> {
        if self.has_password() || self.server.peek() != b'[' { self.after_colon } else { None }
    }
}

/// A host, optionally followed by a port from 0 to 65535.
pub(crate) struct Server<'a> {
    pub(crate) host: Reader<'a>,
    pub(crate) has_port: bool,
}

impl<'a> Server<'a> {
    /// Parses all of `text` as a server. `db`, `[::1]:80` and `:80` are servers. The empty string,
    /// `db:` and `db:x` are not.
    pub(crate) const fn of(text: Reader<'a>) -> Option<Server<'a>> {
        let mut rest = text;
        if rest.eat("[") {
            rest.take_until(const { &Set::of("]") });
            if !rest.eat("]") {
                return None;
            }
        }
        while Set::HOST.contains(rest.peek()) || matches!(rest.peek(), b'%' | 0x80..) {
            rest.next();
        }
        let host = text.up_to(rest.at);
        let has_port = rest.eat(":");
        let is_server = if has_port { is_port(rest) } else { rest.is_empty() && !host.is_empty() };
        if is_server { Some(Server { host, has_port }) } else { None }
    }
}

const fn is_port(mut text: Reader<'_>) -> bool {
    if text.is_empty() {
        return false;
    }
    let mut port = 0;
    while text.peek().is_ascii_digit() && port <= 0xFFFF {
        let digit = text.next() - b'0';
        port = port * 10 + digit as u32;
    }
    text.is_empty() && port <= 0xFFFF
}

/// Returns whether `text` starts with something that clearly looks like a server. This is stricter
/// than [`Server::of`] about the host, and is used where nothing else suggests a login.
///
/// The host must be an IP address, or a name of at least two characters whose last label doesn't
/// start with a digit. It may be followed by a `:` and digits. After that, `text` must end or go on
/// with one of `;`, `,`, `(` and `:`. Any text that starts with `[` is taken for an IPv6 address,
/// without further checks.
///
/// The caller passes what follows an `@`:
///
/// ```text
/// db:80;a=b      true
/// 1.2.3          false, since the last label starts with a digit (a version, in `node:a@1.2.3`)
/// sha256:9f86    false, since an `f` follows the digits (a digest, in `node:20@sha256:9f86`)
/// ```
pub(super) const fn starts_with_server(mut text: Reader<'_>) -> bool {
    const NAME: Set = ALPHA.with("0123456789-_%.");
    let first = text.peek();
    let mut len = 0;
    let mut dots = 0;
    let mut first_of_last_label = first;
    while NAME.contains(text.peek()) || !text.peek().is_ascii() {
        let byte = text.next();
        len += 1;
        if byte == b'.' && !text.is_empty() {
            dots += 1;
            first_of_last_label = text.peek();
        }
    }
    let is_name = len > 1 && !first_of_last_label.is_ascii_digit();
    let is_ipv4 = first.is_ascii_digit() && dots == 3;
    if text.eat(":") {
        while text.peek().is_ascii_digit() {
            text.next();
        }
    }
    // Database drivers put options, more hosts or an instance name directly after a server.
    let ends_here = text.is_empty() || matches!(text.peek(), b';' | b',' | b'(' | b':');
    first == b'[' || ((is_name || is_ipv4) && ends_here)
}
