//! Finds each `user:password@` in a text that need not be valid. The grammar needs this to name a
//! fault in a password, and it is the first rule of `secret/`.
//!
//! An authority is looked for after every `//`, and at the start of the text, where the scheme or
//! its slashes may be the very thing that is wrong. Its password starts after its first `:` and
//! ends at its last `@`. `//app:p/w@db` has the authority `app:p`, which is no server. So the `/`
//! has cut a password short, and that password runs to the last `@` of the text.

pub(crate) mod reader;
pub(crate) mod server;

use self::reader::Reader;
use self::server::{LooseAuthority, Server, starts_with_server};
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
    /// A `//` that comes next would start a URL: it follows a `:`, or is the first delimiter. Any
    /// other `//` is most likely a doubled slash in a path.
    may_start_url: bool,
    /// A `/`, `?` or `#`, or a login, has been read.
    has_delimiter: bool,
}

/// What else an authority that does not end in a server may be.
#[derive(Clone, Copy)]
struct Doubts {
    /// The start of a login whose password holds a `/`, `?` or `#`.
    may_be_cut: bool,
    /// A Windows drive, such as `C:`.
    may_be_drive: bool,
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
            if byte == b'/' && self.rest.peek() == b'/' {
                let doubts =
                    Doubts { may_be_cut: self.may_start_url, may_be_drive: self.is_file() };
                found = self.login(self.rest.after_next(), doubts);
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
        if self.facts.is_data || rest.peek() != b':' {
            return None;
        }
        let after_colon = rest.after_next();
        rest = after_colon;
        while matches!(rest.peek(), b'/' | b'\\' | ..=b' ') {
            rest.next();
        }
        let slashes = after_colon.up_to(rest.at);
        let has_slashes = !slashes.is_empty();
        // After `//` comes an authority. After any other slashes, `C:/` is a drive.
        let may_be_drive = self.is_file() || (has_slashes && !slashes.is("//"));
        if (has_slashes || self.facts.has_address)
            && let Some(login) = self.login(rest, Doubts { may_be_cut: true, may_be_drive })
            && login.password.is_some()
        {
            return Some(login);
        }
        if self.facts.has_address { None } else { self.without_slashes() }
    }

    /// `me:password@host`. Only the text itself says that this is a login, so more is asked of it.
    const fn without_slashes(&self) -> Option<Login> {
        let doubts = Doubts { may_be_cut: false, may_be_drive: false };
        let Some(login) = self.login(self.rest, doubts) else { return None };
        let Some(start) = login.password else { return None };
        // `jsr:@std/path` is a name.
        let has_password = start < login.end;
        // A segment or a value may be a font or an image, as in `Inter:wght@400;700`.
        let is_piece = self.rest.depth > 0;
        let has_server = starts_with_server(LooseAuthority::of(self.rest).server);
        if has_password && (has_server || !is_piece) { Some(login) } else { None }
    }

    /// The login of the authority with which `text` starts.
    const fn login(&self, text: Reader<'a>, doubts: Doubts) -> Option<Login> {
        let authority = LooseAuthority::of(text);
        let LooseAuthority { user, after_colon, at_sign, server } = authority;
        let is_cut = doubts.may_be_cut
            && authority.password_start().is_some()
            && server.end < self.last_at_sign
            && !self.is_server(server, at_sign);
        let is_drive = doubts.may_be_drive && text.up_to(server.end).after_next().is(":");
        let login = match at_sign {
            _ if is_cut && is_drive => return None,
            _ if is_cut => {
                let cut = Some(server.end);
                Login { user_end: user.end, password: after_colon, end: self.last_at_sign, cut }
            }
            Some(end) if authority.has_password() => {
                Login { user_end: user.end, password: after_colon, end, cut: None }
            }
            Some(end) => Login { user_end: end, password: None, end, cut: None },
            None => return None,
        };
        // A piece may hold any prose or code, so there a host must follow the `@`.
        let is_piece = text.depth > 0;
        if is_piece && !may_start_with_host(text.from(login.end).after_next()) {
            return None;
        }
        Some(login)
    }

    /// An address, as in `sip:example.com:5060;lr`, has parameters after its server, and no path.
    const fn is_server(&self, mut text: Reader<'a>, at_sign: Option<usize>) -> bool {
        if !self.facts.has_address {
            return Server::of(text).is_some();
        }
        let has_path = at_sign.is_none() && self.rest.from(text.end).peek() == b'/';
        let before_parameters = text.take_until(const { &Set::of(";") });
        !has_path && Server::of(before_parameters).is_some()
    }
}

/// Whether `text` could start with a host, or ends where a host would start.
const fn may_start_with_host(text: Reader<'_>) -> bool {
    let first = text.peek();
    first.is_ascii_alphanumeric()
        || matches!(first, b'[' | b'(' | b'%' | b'/' | b'?' | b'#' | 0x80..)
}

/// The facts of the scheme that is the first word of `text`, if no delimiter precedes that word.
/// The word consists of `characters`.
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
