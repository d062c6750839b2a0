//! The finder's first rule: finds each *login*, that is `user:password@`, in a string that need not
//! be a valid URI. The parser uses this too, to report that a parse error is inside a password.
//!
//! We look for a login after every `//`. We also look at the start of the input, because the scheme
//! or its slashes may be exactly what is wrong with it. Normally, the password goes from the first
//! `:` of the authority to its last `@`.
//!
//! The hard case is a password with an unescaped `/`, `?` or `#`, because those characters end the
//! authority. In `//app:p/w@db`, the authority is just `app:p`. We notice that this is not a valid
//! *server* (a host with an optional port), and conclude that the `/` has cut a password short.
//! There is no telling where such a password ends, so it extends to the last `@` of the input.
//!
//! ```text
//! postgres://app:pw@db/shop             the password is `pw`
//! postgres://app:p@ss@db/shop           the password is `p@ss`
//! postgres://app:p/w@db/shop            the password is `p/w`, since `app:p` is not a server
//! https://example.com:8080/users/@me    no login, since `example.com:8080` is a server
//! https:\\me:pw@host                    the password is `pw`, despite the wrong slashes
//! me:pw@host                            the password is `pw`, although there is no scheme
//! mailto:me@example.com                 no login, since `mailto` is a known scheme, not a user
//! ```

pub(crate) mod reader;
pub(crate) mod server;

use self::reader::Reader;
use self::server::{LooseAuthority, Server, starts_with_server};
use crate::text::chars::set::{ALPHA, AUTHORITY_END, SCHEME};
use crate::text::scheme::Index;
use crate::text::{Dialect, Facts, Set};

/// The offsets of one `user:password@` or `user@`.
///
/// ```text
/// //app:p/w@db    user_end: 5, password: Some(6), cut: Some(7), end: 9
/// ```
#[derive(Clone, Copy)]
pub(crate) struct Login {
    /// Where the user name ends: at the `:`, or at the `@` if there is no password.
    pub(crate) user_end: usize,
    /// Where the password starts, if there is a `:`.
    pub(crate) password: Option<usize>,
    /// The offset of the `@` that ends the login.
    pub(crate) end: usize,
    /// If the password was cut short, the offset of the `/`, `?` or `#` that did it.
    pub(crate) cut: Option<usize>,
}

/// Returns the login whose password contains the byte at offset `at`, if there is one.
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

/// Yields the logins of a string, from left to right. It isn't an `Iterator`, because `next` has to
/// be a `const fn`.
pub(crate) struct Logins<'a> {
    /// The part of the input that has not been searched yet.
    rest: Reader<'a>,
    /// What we know about the scheme that the input starts with.
    facts: &'static Facts,
    /// The offset of the last `@` in the input. No login can end after it.
    pub(crate) last_at_sign: usize,
    /// Whether the start of the input has been checked for a login.
    has_started: bool,
    /// Whether a `//` at the current position could introduce the authority of a URL. It could if
    /// it directly follows a `:`, as in `s://`, or if no `/`, `?` or `#` has come before it.
    ///
    /// Any other `//` is most likely a doubled slash in a path. A login after it counts only if its
    /// password has no `/`, `?` or `#`. So `/a//b:c@e` has the password `c`, but `/a//b:c/d@e` has
    /// none.
    may_start_url: bool,
    /// Whether a `/`, `?` or `#`, or a login, has been passed.
    has_delimiter: bool,
}

/// The explanations to consider for an authority that doesn't end in a valid server, such as
/// `app:p` or `C:`. Which of them are plausible depends on what comes before the authority, so the
/// caller of [`Logins::login_at`] has to say.
#[derive(Clone, Copy)]
struct Ambiguity {
    /// It could be the start of a login whose password contains a `/`, `?` or `#`.
    may_be_cut: bool,
    /// It could be a Windows drive, such as the `C:` of `file://C:/Users/me@example`.
    may_be_drive: bool,
}

impl<'a> Logins<'a> {
    /// Starts a search of `text`. Returns `None` if it has no `@`, and so no login.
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
            facts: facts_of(text, &SCHEME, &Index::FOR_PARSING),
            last_at_sign,
            has_started: false,
            may_start_url: true,
            has_delimiter: false,
        })
    }

    pub(crate) const fn next(&mut self) -> Option<Login> {
        let mut found = if self.has_started { None } else { self.at_start() };
        self.has_started = true;
        // Try the authority after each `//`, until one of them has a login.
        while found.is_none() && self.rest.at < self.last_at_sign {
            let byte = self.rest.next();
            if byte == b'/' && self.rest.peek() == b'/' {
                let ambiguity =
                    Ambiguity { may_be_cut: self.may_start_url, may_be_drive: self.is_file() };
                found = self.login_at(self.rest.after_next(), ambiguity);
            }
            self.has_delimiter |= AUTHORITY_END.contains(byte);
            self.may_start_url = byte == b':' || !self.has_delimiter;
        }
        if let Some(login) = found {
            // Continue after this login, so that a `//` inside its password is not searched.
            self.rest.at = login.end;
            self.has_delimiter = true;
        }
        found
    }

    const fn is_file(&self) -> bool {
        matches!(self.facts.dialect, Dialect::File)
    }

    /// Looks for a login at the start of the input, where it need not follow `//`. There are three
    /// forms:
    ///
    /// - `https:\\me:pw@host`, with any mix of slashes, backslashes and whitespace after the
    ///   scheme.
    /// - `sip:me:pw@host`, in a scheme such as `sip` or `xmpp`, which has an address of the form
    ///   `user@host` directly after its colon. (`mailto` is not one of these. It has no login.)
    /// - `me:pw@host`, in which what looks like a scheme is the user name.
    const fn at_start(&self) -> Option<Login> {
        let mut rest = self.rest;
        rest.take_until(const { &AUTHORITY_END.with(":") });
        // All three forms start with a word and a colon. In a scheme such as `mailto` or `data`,
        // what follows the colon is data and never a login.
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
        // Exactly `//` introduces an authority, so `s://C:/pw@db` has the user `C`. After any other
        // slashes, as in `s:///C:/a@b`, or in a `file` URI, `C:` is a drive.
        let may_be_drive = self.is_file() || (has_slashes && !slashes.is("//"));
        if (has_slashes || self.facts.has_address)
            && let Some(login) = self.login_at(rest, Ambiguity { may_be_cut: true, may_be_drive })
            && login.password.is_some()
        {
            return Some(login);
        }
        // In `sip:me@example.com`, we know that `sip` is a scheme and not a user name.
        if self.facts.has_address { None } else { self.without_slashes() }
    }

    /// Looks for a bare `me:pw@host`. No scheme or `//` announces a login here, and many harmless
    /// strings have the same shape, so the conditions are stricter.
    const fn without_slashes(&self) -> Option<Login> {
        let ambiguity = Ambiguity { may_be_cut: false, may_be_drive: false };
        let Some(login) = self.login_at(self.rest, ambiguity) else { return None };
        let Some(start) = login.password else { return None };
        // An empty password doesn't count, since `jsr:@std/path` is the name of a package.
        let has_password = start < login.end;
        // Inside a path segment or a query value, this shape is often a font or a container image,
        // as in `Inter:wght@400;700`. So there, something like a server must follow the `@`.
        let is_nested = self.rest.depth > 0;
        let has_server = starts_with_server(LooseAuthority::of(self.rest).server);
        if has_password && (has_server || !is_nested) { Some(login) } else { None }
    }

    /// Returns the login of the authority at the start of `text`, if it has one.
    ///
    /// ```text
    /// app:pw@db/shop      a login with a password
    /// app@db/shop         a login without a password
    /// db:5432/a@b         no login: the authority is a server, and the `@` is in the path
    /// app:p/w@db          a password that was cut short, if `ambiguity.may_be_cut`
    /// app:p@/w@db         the same: the first `@` has no host after it, so the password is `p@/w`
    /// C:/Users/me@home    no login if `ambiguity.may_be_drive`, and otherwise as `app:p/w@db`
    /// ```
    const fn login_at(&self, text: Reader<'a>, ambiguity: Ambiguity) -> Option<Login> {
        let authority = LooseAuthority::of(text);
        let LooseAuthority { user, after_colon, at_sign, server } = authority;
        // A password was cut short if the authority has a colon that could start one, a later `@`
        // could end it, and the authority makes no sense as it stands.
        let is_cut = ambiguity.may_be_cut
            && authority.password_start().is_some()
            && server.end < self.last_at_sign
            && !self.is_server(server, at_sign);
        // A drive is a single character and a colon, with nothing else in the authority.
        let is_drive = ambiguity.may_be_drive && text.up_to(server.end).after_next().is(":");
        let login = match at_sign {
            _ if is_cut && is_drive => return None,
            // The real end of the password is unknown, so take the last `@` of the whole input.
            _ if is_cut => {
                let cut = Some(server.end);
                Login { user_end: user.end, password: after_colon, end: self.last_at_sign, cut }
            }
            // Otherwise the authority is complete, and has a login only if it contains an `@`.
            Some(end) if authority.has_password() => {
                Login { user_end: user.end, password: after_colon, end, cut: None }
            }
            Some(end) => Login { user_end: end, password: None, end, cut: None },
            None => return None,
        };
        // A path segment or a query value may contain any prose or source code. To avoid false
        // alarms there, the `@` must be followed by something that could be a host.
        let is_nested = text.depth > 0;
        if is_nested && !may_start_with_host(text.from(login.end).after_next()) {
            return None;
        }
        Some(login)
    }

    /// Returns whether `text`, the part of an authority after any `@`, is a valid server.
    ///
    /// The rules are different in a scheme such as `sip`, whose colon is directly followed by an
    /// address of the form `user@host`. An address may have parameters after the server, as in
    /// `sip:example.com:5060;lr`. But it never has a path, so the `me:123` of `sip:me:123/a@host`
    /// is not a host and a port.
    const fn is_server(&self, mut text: Reader<'a>, at_sign: Option<usize>) -> bool {
        if !self.facts.has_address {
            return Server::of(text).is_some();
        }
        let has_path = at_sign.is_none() && self.rest.from(text.end).peek() == b'/';
        let before_parameters = text.take_until(const { &Set::of(";") });
        !has_path && Server::of(before_parameters).is_some()
    }
}

/// Returns whether `text` could start with a host, or has an empty host because it is empty or
/// starts with a delimiter.
const fn may_start_with_host(text: Reader<'_>) -> bool {
    let first = text.peek();
    first.is_ascii_alphanumeric()
        || matches!(first, b'[' | b'(' | b'%' | b'/' | b'?' | b'#' | 0x80..)
}

/// Looks up the scheme at the start of `text` in `schemes`, and returns what we know about it, such
/// as whether it usually has a login.
///
/// The name of the scheme starts at the first letter, and ends at the first byte that is not in the
/// set `characters`. A caller can leave `+` out of that set to look up `postgresql+asyncpg` as
/// `postgresql`.
///
/// Anything before the first letter, such as a space or a quote, is skipped, so `"mysql://db` has
/// the scheme `mysql`. But if a `/`, `?` or `#` comes first, as in `/mysql`, there is no scheme.
pub(super) const fn facts_of(
    mut text: Reader<'_>,
    characters: &Set,
    schemes: &Index,
) -> &'static Facts {
    let mut name = [0; 16];
    let mut len = 0;
    text.take_until(const { &ALPHA.union(AUTHORITY_END) });
    while len < name.len() && characters.contains(text.peek()) {
        name[len] = text.next();
        len += 1;
    }
    match core::str::from_utf8(name.split_at(len).0) {
        Ok(name) => schemes.facts(name),
        Err(_) => &Facts::NONE,
    }
}
