//! The setters of a `Url`.
//!
//! Each writes its one component by itself, and puts that in the place of the old. None parses a
//! joined text, in which one component could become another. One that fails changes nothing.

use alloc::string::ToString;
use core::net::IpAddr;

use super::error::ParseError;
use super::host::{self, Host};
use super::value::Url;
use crate::browser::drives;
use crate::browser::escapes::Escapes;
use crate::browser::reader::{UrlReader, without_dropped};
use crate::parse::grammar::scheme_name_end;
use crate::text::percent::push_encoded;
use crate::text::sink::scratch::ON_STACK;
use crate::text::{Component, Dialect, Facts, Scratch, Set, Sink, scheme};

impl Url {
    /// Sets or removes the fragment. `fragment` has no `#` before it, and its escapes stay.
    pub fn set_fragment(&mut self, fragment: Option<&str>) {
        self.__stored.replace_fragment(|text| {
            if let Some(fragment) = fragment {
                text.push('#');
                push_edited(text, fragment, &Escapes::BROWSER.fragment);
            }
        });
    }

    /// Sets or removes the query. `query` has no `?` before it, and its escapes stay.
    ///
    /// # Example: replace a query
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let mut url = Url::parse("https://example.com/?old#top")?;
    /// url.set_query(Some("q=a b#c"));
    /// assert_eq!(url.as_str(), "https://example.com/?q=a%20b%23c#top");
    /// # Ok::<(), ParseError>(())
    /// ```
    pub fn set_query(&mut self, query: Option<&str>) {
        let mut buffer = ON_STACK;
        let mut new = Scratch::unlimited(&mut buffer);
        if let Some(query) = query {
            new.push_ascii(b'?');
            push_edited(&mut new, query, Escapes::BROWSER.query(self.is_special()));
        }
        let start = self.raw().table.path_end as usize;
        self.__stored.replace(start, Component::Query, new.as_str());
    }

    /// Sets the path. Its escapes stay, its dot segments are removed, and it gets a root if the old
    /// path could have one. For a text that must stay one segment, use
    /// [`path_segments_mut`](Self::path_segments_mut).
    ///
    /// # Example: replace a path
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let mut url = Url::parse("https://example.com/old?a")?;
    /// url.set_path("docs/../a b?");
    /// assert_eq!(url.as_str(), "https://example.com/a%20b%3F?a");
    /// # Ok::<(), ParseError>(())
    /// ```
    pub fn set_path(&mut self, path: &str) {
        let path = without_dropped(path);
        let raw = self.raw();
        let facts = raw.facts();
        let has_root = path.starts_with('/') || (facts.is_special && path.starts_with('\\'));
        let may_be_empty = raw.table.has_authority() && !facts.is_special;
        let (before, path) = if self.cannot_be_a_base() {
            // A slash at the start would make it another kind of URL.
            if has_root { ("%2F", &path["/".len()..]) } else { ("", &*path) }
        } else {
            let is_complete = has_root || (path.is_empty() && may_be_empty);
            (if is_complete { "" } else { "/" }, &*path)
        };
        let table = raw.table;
        self.__stored.replace_path(|text| {
            UrlReader::BROWSER.write_path(text, &table, facts, before, path);
        });
    }

    /// Sets or removes the port. The default port of a special scheme is left out.
    ///
    /// # Errors
    ///
    /// Fails if there is no host, or if the scheme is `file`.
    pub fn set_port(&mut self, port: Option<u16>) -> Result<(), ()> {
        self.check_server()?;
        self.write_port(port);
        Ok(())
    }

    fn write_port(&mut self, port: Option<u16>) {
        let facts = self.raw().facts();
        let mut buffer = ON_STACK;
        let mut new = Scratch::unlimited(&mut buffer);
        if let Some(port) = port.filter(|&port| !facts.is_special || Some(port) != facts.port) {
            new.push_ascii(b':');
            new.push_number(port.into());
        }
        let start = self.raw().table.host_end as usize;
        self.__stored.replace(start, Component::Port, new.as_str());
    }

    /// Sets the host, or removes it together with the user, the password and the port. A `:port`
    /// after a name is checked, and then ignored. An IPv6 address needs its brackets.
    ///
    /// # Example: send a request to a mirror
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let mut url = Url::parse("https://example.com/other.example/x")?;
    /// url.set_host(Some("Mirror.example"))?;
    /// assert_eq!(url.as_str(), "https://mirror.example/other.example/x");
    /// assert_eq!(url.set_host(None), Err(ParseError::EmptyHost));
    /// # Ok::<(), ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the text is not a host, if the URL [cannot be a base](Self::cannot_be_a_base), and
    /// if it would lose a host that its scheme needs. The empty text also fails beside a user or a
    /// port. If a colon is followed by something other than a port, as in `2001:db8::1` or
    /// `https://example.com`, the error is `InvalidPort`.
    pub fn set_host(&mut self, host: Option<&str>) -> Result<(), ParseError> {
        if self.cannot_be_a_base() {
            return Err(ParseError::SetHostOnCannotBeABaseUrl);
        }
        let is_file = self.raw().is_file();
        let text = without_dropped(host.unwrap_or(""));
        if text.is_empty() {
            return if host.is_some() { self.empty_host() } else { self.remove_host() };
        }
        let (name, port) = match text.split_once(':') {
            Some(("", _)) => return Err(ParseError::InvalidDomainCharacter),
            // A file has no port, so there the colon is an error in the host.
            Some((name, port)) if !name.starts_with('[') && !is_file => (name, port),
            _ => (&*text, ""),
        };
        let name = host::written(name, self.is_special())?;
        // Without this check, `2001:db8::1` would set the host `2001`, which is `0.0.7.209`.
        if !is_port(port) {
            return Err(ParseError::InvalidPort);
        }
        self.write_host(if is_file && name == "localhost" { "" } else { &name });
        Ok(())
    }

    fn empty_host(&mut self) -> Result<(), ParseError> {
        let is_more_than_a_host = self.authority().len() > self.host_str().map_or(0, str::len);
        let needs_host = self.is_special() || is_more_than_a_host;
        if needs_host && !self.raw().is_file() {
            return Err(ParseError::EmptyHost);
        }
        self.write_host("");
        Ok(())
    }

    fn remove_host(&mut self) -> Result<(), ParseError> {
        // A special scheme always has an authority, and only that of a file may be empty.
        if self.is_special() {
            return self.empty_host();
        }
        if self.has_host() {
            self.remove_authority();
        }
        Ok(())
    }

    /// Sets the host to an address.
    ///
    /// # Errors
    ///
    /// Fails if the URL [cannot be a base](Self::cannot_be_a_base).
    pub fn set_ip_host(&mut self, address: IpAddr) -> Result<(), ()> {
        if self.cannot_be_a_base() {
            return Err(());
        }
        match address {
            IpAddr::V4(address) => {
                let mut buffer = ON_STACK;
                let mut new = Scratch::unlimited(&mut buffer);
                for octet in address.octets() {
                    new.push_ascii(b'.');
                    new.push_number(octet.into());
                }
                self.write_host(new.text_from(".".len()));
            }
            IpAddr::V6(address) => self.write_host(&Host::<&str>::Ipv6(address).to_string()),
        }
        Ok(())
    }

    fn write_host(&mut self, host: &str) {
        let stored = &mut self.__stored;
        if !stored.table.has_authority() {
            let guard_len = stored.path_range().start - stored.table.path_start as usize;
            stored.replace(stored.table.scheme_end as usize, Component::User, "//");
            // After a host, the path needs no guard.
            stored.mend_guard(stored.table.path_start as usize + guard_len);
        }
        stored.replace(stored.table.host_start as usize, Component::Host, host);
    }

    fn remove_authority(&mut self) {
        let stored = &mut self.__stored;
        let start = stored.table.scheme_end;
        stored.replace(start as usize, Component::Port, "");
        stored.table.user_end = start;
        stored.table.host_start = start;
        stored.table.host_end = start;
        // With neither a host nor a root, it could no longer be a base.
        if stored.table.path_end == start {
            stored.replace(start as usize, Component::Path, "/");
        }
        stored.mend_guard(start as usize);
    }

    /// Sets the password, or removes it with `None` or the empty text. Its escapes stay.
    ///
    /// # Errors
    ///
    /// Fails if there is no host, or if the scheme is `file`.
    pub fn set_password(&mut self, password: Option<&str>) -> Result<(), ()> {
        self.write_userinfo(None, Some(password.unwrap_or("")))
    }

    /// Sets the user, or removes it with the empty text. Its escapes stay. Removing the user keeps
    /// the password: `me:pw@host` becomes `:pw@host`.
    ///
    /// # Errors
    ///
    /// Fails if there is no host, or if the scheme is `file`.
    pub fn set_username(&mut self, username: &str) -> Result<(), ()> {
        self.write_userinfo(Some(username), None)
    }

    /// `None` keeps the user or the password that is there.
    fn write_userinfo(&mut self, user: Option<&str>, password: Option<&str>) -> Result<(), ()> {
        let kept = &Escapes::BROWSER.user;
        self.check_server()?;
        let mut buffer = ON_STACK;
        let mut new = Scratch::unlimited(&mut buffer);
        new.push_encoded(user.unwrap_or(self.username()), kept);
        let user_len = new.len();
        if let Some(password) = password.or(self.password()).filter(|text| !text.is_empty()) {
            new.push_ascii(b':');
            new.push_encoded(password, kept);
        }
        if new.len() > 0 {
            new.push_ascii(b'@');
        }
        let stored = &mut self.__stored;
        let start = stored.table.scheme_end as usize + "//".len();
        stored.replace(start, Component::Userinfo, new.as_str());
        stored.table.user_end = (start + user_len) as u32;
        Ok(())
    }

    /// Only a server has a user, a password and a port.
    fn check_server(&self) -> Result<(), ()> {
        if self.has_host() && !self.raw().is_file() { Ok(()) } else { Err(()) }
    }

    /// Sets the scheme. A port that becomes the default is removed.
    ///
    /// # Example: open a WebSocket to the same server
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let mut url = Url::parse("https://example.com/events")?;
    /// assert_eq!(url.set_scheme("wss"), Ok(()));
    /// assert_eq!(url.set_scheme("s3"), Err(()));
    /// # Ok::<(), ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the text is no scheme, and if only one of the two schemes is
    /// [special](Self::is_special). It also fails where the new scheme would read another component
    /// otherwise, as `file` has no user and `https` no empty host.
    pub fn set_scheme(&mut self, scheme: &str) -> Result<(), ()> {
        let text = without_dropped(scheme);
        let name = text.strip_suffix(':').unwrap_or(&text);
        let facts = scheme::special(name).unwrap_or(&Facts::NONE);
        let is_name = !name.is_empty() && scheme_name_end(name) == name.len();
        if !is_name || !self.suits(facts) {
            return Err(());
        }
        let mut buffer = ON_STACK;
        let mut new = Scratch::unlimited(&mut buffer);
        name.bytes().for_each(|byte| new.push_ascii(byte.to_ascii_lowercase()));
        new.push_ascii(b':');
        self.__stored.replace(0, Component::Scheme, new.as_str());
        if self.port().is_some() {
            self.write_port(self.port());
        }
        Ok(())
    }

    /// Whether a scheme with these facts reads all other components as they are.
    fn suits(&self, facts: &Facts) -> bool {
        if facts.is_special != self.is_special() {
            return false;
        }
        match facts.dialect {
            Dialect::File => {
                let is_only_a_host = self.authority() == self.host_str().unwrap_or("");
                is_only_a_host && self.authority() != "localhost" && !drives::has_bar(self.path())
            }
            _ => !facts.is_special || self.has_host(),
        }
    }
}

/// Whether a browser takes `text` after the colon that follows a host. It may be empty.
fn is_port(text: &str) -> bool {
    let has_only_digits = text.bytes().all(|byte| byte.is_ascii_digit());
    text.is_empty() || (has_only_digits && text.parse::<u16>().is_ok())
}

/// Appends the argument of a setter, without what a browser drops.
#[inline]
fn push_edited(out: &mut impl Sink, text: &str, set: &Set) {
    if set.holds_all(text) {
        out.push_str(text);
    } else {
        push_encoded(out, &without_dropped(text), set, false);
    }
}
