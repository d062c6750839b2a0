//! Cuts an authority that need not be valid, and tells whether a text is a server.

use super::reader::Reader;
use crate::text::Set;
use crate::text::chars::set::ALPHA;

/// A text up to its first `/`, `?` or `#`.
pub(crate) struct LooseAuthority<'a> {
    /// What precedes the first `:`.
    pub(crate) user: Reader<'a>,
    pub(crate) after_colon: Option<usize>,
    /// The last `@`.
    pub(crate) at_sign: Option<usize>,
    /// What follows that `@`, or the whole authority if it has none.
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
                // The end of the text reads as `#` too.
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

    /// Whether a `:` precedes the `@`.
    pub(crate) const fn has_password(&self) -> bool {
        matches!(self.at_sign, Some(at_sign) if self.user.end < at_sign)
    }

    /// Where a password would start. The colons of `[::1]` start none.
    pub(crate) const fn password_start(&self) -> Option<usize> {
        if self.has_password() || self.server.peek() != b'[' { self.after_colon } else { None }
    }
}

/// A host, and perhaps a port from 0 to 65535.
pub(crate) struct Server<'a> {
    pub(crate) host: Reader<'a>,
    pub(crate) has_port: bool,
}

impl<'a> Server<'a> {
    /// `None` if `text` is empty, or is anything else than a server.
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

/// Whether `text` starts with an IP address, or with a name of two characters or more whose last
/// label starts with a letter. After a `:`, a number must follow. So the version `1.2.3` and the
/// digest `sha256:9f86` are no servers.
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
    // Drivers put options, further hosts or an instance right after a server.
    let ends_here = text.is_empty() || matches!(text.peek(), b';' | b',' | b'(' | b':');
    first == b'[' || ((is_name || is_ipv4) && ends_here)
}
