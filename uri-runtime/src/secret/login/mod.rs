//! Finds each `user:password@` in a text that need not be valid. The grammar needs this to name a
//! fault in a password, and it is the first rule of `secret/`.
//!
//! An authority is looked for after every `//`, and at the start of the text, where the scheme or
//! its slashes may be the very thing that is wrong. Its password starts after its first `:` and
//! ends at its last `@`. `//app:p/w@db` has the authority `app:p`, which is no server. So the `/`
//! has cut a password short, and that password runs to the last `@` of the text.

pub(crate) mod reader;

use self::reader::Reader;
use crate::text::chars::set::{ALPHA, AUTHORITY_END, SCHEME};
use crate::text::{Dialect, Facts, Set, scheme};

/// The offsets of `user:password@`.
#[derive(Clone, Copy)]
pub(crate) struct Login {
    pub(crate) user_end: usize,
    /// Where the password starts, if there is a `:`.
    pub(crate) password: Option<usize>,
    /// The `@`.
    pub(crate) end: usize,
    /// The first `/`, `?` or `#` in the password.
    pub(crate) cut: Option<usize>,
}

/// The login whose password holds the byte at `at`.
pub(crate) const fn password_at(text: &str, at: usize) -> Option<Login> {
    let pieces = [text];
    let Some(mut logins) = Logins::of(Reader::new(&pieces)) else { return None };
    while let Some(login) = logins.next() {
        if login.user_end < at && at < login.end {
            return Some(login);
        }
    }
    None
}

/// Gives the logins of a text in order.
pub(crate) struct Logins<'a> {
    /// What has not been searched.
    rest: Reader<'a>,
    facts: &'static Facts,
    pub(crate) last_at_sign: usize,
    has_started: bool,
    /// Slashes here would start a URL. Other slashes are most likely doubled in a path.
    may_start_url: bool,
    has_delimiter: bool,
}

impl<'a> Logins<'a> {
    /// `None` if the text has no `@`.
    pub(crate) const fn of(text: Reader<'a>) -> Option<Logins<'a>> {
        let mut last_at_sign = text.end;
        while text.from(last_at_sign).peek() != b'@' {
            if last_at_sign == text.at {
                return None;
            }
            last_at_sign -= 1;
        }
        Some(Logins {
            rest: text,
            facts: facts_of(text, &SCHEME),
            last_at_sign,
            has_started: false,
            may_start_url: true,
            has_delimiter: false,
        })
    }

    pub(crate) const fn next(&mut self) -> Option<Login> {
        let mut found = if self.has_started { None } else { self.at_start() };
        self.has_started = true;
        while found.is_none() && self.rest.at < self.last_at_sign {
            let byte = self.rest.next();
            let mut after = self.rest;
            if byte == b'/' && after.eat("/") {
                found = self.login(after, self.may_start_url, self.is_file());
            }
            self.has_delimiter |= AUTHORITY_END.contains(byte);
            self.may_start_url = byte == b':' || !self.has_delimiter;
        }
        if let Some(login) = found {
            self.rest.at = login.end;
            self.has_delimiter = true;
        }
        found
    }

    const fn is_file(&self) -> bool {
        matches!(self.facts.dialect, Dialect::File)
    }

    /// `https:\\me:password@host`, `sip:me:password@host` or `me:password@host`.
    const fn at_start(&self) -> Option<Login> {
        let mut rest = self.rest;
        rest.take_until(const { &AUTHORITY_END.with(":") });
        if self.facts.is_data || !rest.eat(":") {
            return None;
        }
        let mut slashes = rest;
        while matches!(rest.peek(), b'/' | b'\\' | ..=b' ') {
            rest.next();
        }
        let has_slashes = rest.at > slashes.at;
        // `C:/` is a drive wherever not just two slashes precede it.
        let may_be_drive = has_slashes && !(slashes.eat("//") && slashes.at == rest.at);
        if (has_slashes || self.facts.has_address)
            && let Some(login @ Login { password: Some(_), .. }) =
                self.login(rest, true, may_be_drive || self.is_file())
        {
            return Some(login);
        }
        if self.facts.has_address { None } else { self.without_slashes() }
    }

    /// `me:password@host`. Only the text itself says that this is a login, so more is asked of it.
    const fn without_slashes(&self) -> Option<Login> {
        let Some(login @ Login { password: Some(start), .. }) = self.login(self.rest, false, false)
        else {
            return None;
        };
        // `jsr:@std/path` is a name.
        let has_password = start < login.end;
        // A segment or a value may be a font or an image, as in `Inter:wght@400;700`.
        let is_piece = self.rest.depth > 0;
        let has_server = starts_with_server(Authority::of(self.rest).server);
        if has_password && (has_server || !is_piece) { Some(login) } else { None }
    }

    /// The login of the authority with which `text` starts.
    const fn login(&self, text: Reader<'a>, may_be_cut: bool, may_be_drive: bool) -> Option<Login> {
        let Authority { user, after_colon, at_sign, server } = Authority::of(text);
        let end = if let Some(at_sign) = at_sign { at_sign } else { text.at };
        let mut login = Login { user_end: user.end, password: after_colon, end, cut: None };
        let has_password = user.end < end;
        // The colons of `[::1]` start no password.
        let has_colon = has_password || (after_colon.is_some() && server.peek() != b'[');
        if may_be_cut
            && has_colon
            && server.end < self.last_at_sign
            && !self.is_server(server, at_sign)
        {
            let mut drive = text.up_to(server.end);
            drive.next();
            if may_be_drive && drive.is(":") {
                return None;
            }
            login = Login { end: self.last_at_sign, cut: Some(server.end), ..login };
        } else if at_sign.is_none() {
            return None;
        } else if !has_password {
            login.user_end = login.end;
            login.password = None;
        }
        // A piece may hold any prose or code, so there a host must follow the `@`, if anything
        // does.
        let mut after = text.from(login.end);
        after.next();
        let starts_host = after.peek().is_ascii_alphanumeric()
            || matches!(after.peek(), b'[' | b'(' | b'%' | b'/' | b'?' | b'#' | 0x80..);
        if text.depth == 0 || starts_host { Some(login) } else { None }
    }

    /// An address, as in `sip:example.com:5060;lr`, has parameters after its server, and no path.
    const fn is_server(&self, mut text: Reader<'a>, at_sign: Option<usize>) -> bool {
        if !self.facts.has_address {
            return Server::of(text).is_some();
        }
        let has_path = at_sign.is_none() && self.rest.from(text.end).peek() == b'/';
        !has_path && Server::of(text.take_until(const { &Set::of(";") })).is_some()
    }
}

/// Whether `text` starts with an IP address, or with a name of two characters or more whose last
/// label starts with a letter. After a `:`, a number must follow. So the version `1.2.3` and the
/// digest `sha256:9f86` are no servers.
const fn starts_with_server(mut text: Reader<'_>) -> bool {
    const LABEL: Set = ALPHA.with("0123456789-_%");
    let first = text.peek();
    let mut len = 0;
    let mut dots = 0;
    let mut last_label = first;
    while LABEL.contains(text.peek()) || matches!(text.peek(), b'.' | 0x80..) {
        if text.next() == b'.' && !text.is_empty() {
            dots += 1;
            last_label = text.peek();
        }
        len += 1;
    }
    let is_name = len > 1 && !last_label.is_ascii_digit();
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

/// The facts of the scheme that is the first word of `text`, if no delimiter precedes that word. The
/// word consists of `characters`.
pub(super) const fn facts_of(mut text: Reader<'_>, characters: &Set) -> &'static Facts {
    let mut name = [0; 16];
    let mut len = 0;
    text.take_until(const { &ALPHA.union(AUTHORITY_END) });
    while len < name.len() && characters.contains(text.peek()) {
        name[len] = text.next();
        len += 1;
    }
    match core::str::from_utf8(name.split_at(len).0) {
        Ok(name) => scheme::facts(name),
        Err(_) => &Facts::NONE,
    }
}

/// A text up to its first `/`, `?` or `#`.
pub(crate) struct Authority<'a> {
    /// What precedes the first `:`.
    pub(crate) user: Reader<'a>,
    pub(crate) after_colon: Option<usize>,
    /// The last `@`.
    pub(crate) at_sign: Option<usize>,
    /// What follows that `@`, or else all.
    pub(crate) server: Reader<'a>,
}

impl<'a> Authority<'a> {
    pub(crate) const fn of(mut text: Reader<'a>) -> Authority<'a> {
        let mut user = text;
        let mut server = text;
        let mut after_colon = None;
        let mut at_sign = None;
        loop {
            let at = text.at;
            match text.next() {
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
        Authority { user, after_colon, at_sign, server }
    }

    /// Whether a `:` precedes the `@`.
    pub(crate) const fn has_password(&self) -> bool {
        matches!(self.at_sign, Some(at_sign) if self.user.end < at_sign)
    }
}

/// A host, and perhaps a port from 0 to 65535.
pub(crate) struct Server<'a> {
    pub(crate) host: Reader<'a>,
    pub(crate) has_port: bool,
}

impl<'a> Server<'a> {
    /// `None` if `text` is empty or anything else.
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
        let mut port = 0;
        let digits = rest.at;
        while rest.peek().is_ascii_digit() && port <= 0xFFFF {
            port = port * 10 + (rest.next() - b'0') as u32;
        }
        let has_text = if has_port { rest.at > digits } else { !host.is_empty() };
        if has_text && rest.is_empty() && port <= 0xFFFF {
            Some(Server { host, has_port })
        } else {
            None
        }
    }
}
