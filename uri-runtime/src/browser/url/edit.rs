//! The setters of `Url`.
//!
//! Each setter encodes its new component separately, and then splices it in where the old one was.
//! No setter joins strings and parses the result, because one component could then turn into
//! another: a path set to `//a` could become a host, for example. A setter that returns an error
//! leaves the URL unchanged.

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
    /// Sets the fragment, or removes it if `fragment` is `None`.
    ///
    /// Pass the fragment without its leading `#`. Characters that need it are percent-encoded, and
    /// existing escapes are kept, so both `a b` and `a%20b` give `#a%20b`.
    pub fn set_fragment(&mut self, fragment: Option<&str>) {
        self.__stored.replace_fragment(|text| {
            if let Some(fragment) = fragment {
                text.push('#');
                push_edited(text, fragment, &Escapes::BROWSER.fragment);
            }
        });
    }

    /// Sets the query, or removes it if `query` is `None`.
    ///
    /// Pass the query without its leading `?`. Characters that need it are percent-encoded, and
    /// existing escapes are kept. `&` and `=` are not encoded, so use
    /// [`query_pairs_mut`](Self::query_pairs_mut) to build a query from arbitrary values.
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

    /// Sets the path.
    ///
    /// Characters that need it are percent-encoded, existing escapes are kept, and `.` and `..`
    /// segments are resolved. A leading slash is added if it is missing, unless the URL [cannot be
    /// a base](Self::cannot_be_a_base).
    ///
    /// A slash in `path` separates segments. To add a value that must remain a single segment, such
    /// as a user's name, use [`path_segments_mut`](Self::path_segments_mut).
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
            // A leading slash would turn `mailto:a` into a URL that can be a base, so encode it.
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

    /// Sets the port, or removes it if `port` is `None`. Setting the default port of a
    /// [special](Self::is_special) scheme also removes it.
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let mut url = Url::parse("https://example.com:8443/")?;
    /// url.set_port(Some(443)).unwrap();
    /// assert_eq!(url.as_str(), "https://example.com/");
    /// # Ok::<(), ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if the URL has no host, or if its scheme is `file`.
    pub fn set_port(&mut self, port: Option<u16>) -> Result<(), ()> {
        self.check_has_server()?;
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

    /// Sets the host. `None` removes the host, along with the user name, the password and the port.
    ///
    /// The host is normalized as it would be by parsing, and an IPv6 address needs its brackets. A
    /// name may be followed by a port, as in `example.com:8080`. That port must be valid, but it is
    /// ignored: use [`set_port`](Self::set_port) to change the port.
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
    /// Returns an error in these cases:
    ///
    /// - The string is not a valid host.
    /// - The URL [cannot be a base](Self::cannot_be_a_base).
    /// - `host` is `None` or empty, and the scheme requires a host, as `https` does.
    /// - `host` is empty, and the URL has a user name, a password or a port.
    /// - A colon is followed by something other than a port, as in `2001:db8::1` or
    ///   `https://example.com`. The error is then `InvalidPort`.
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
            // A `file` URL cannot have a port, so there the colon stays in the host, where it is
            // rejected.
            Some((name, port)) if !name.starts_with('[') && !is_file => (name, port),
            _ => (&*text, ""),
        };
        let name = host::normalize(name, self.is_special())?;
        // Without this check, `2001:db8::1` would set the host `2001`, which is `0.0.7.209`.
        if !is_port(port) {
            return Err(ParseError::InvalidPort);
        }
        self.write_host(if is_file && name == "localhost" { "" } else { &name });
        Ok(())
    }

    /// Makes the host empty but keeps the `//`, if the scheme and the rest of the authority allow
    /// that.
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
        // A special scheme always has an authority, so the most that can be done is to empty it.
        // Only `file` allows that.
        if self.is_special() {
            return self.empty_host();
        }
        if self.has_host() {
            self.remove_authority();
        }
        Ok(())
    }

    /// Sets the host to an IP address. Unlike [`set_host`](Self::set_host), this has no string to
    /// parse.
    ///
    /// # Errors
    ///
    /// Returns an error if the URL [cannot be a base](Self::cannot_be_a_base).
    pub fn set_ip_host(&mut self, address: IpAddr) -> Result<(), ()> {
        if self.cannot_be_a_base() {
            return Err(());
        }
        match address {
            IpAddr::V4(address) => {
                let mut buffer = ON_STACK;
                let mut new = Scratch::unlimited(&mut buffer);
                // Write a dot before every octet, and then skip the first dot.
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

    /// Replaces the host with one that is already normalized, and adds `//` if the URL had no
    /// authority.
    fn write_host(&mut self, host: &str) {
        let stored = &mut self.__stored;
        if !stored.table.has_authority() {
            let guard_len = stored.path_range().start - stored.table.path_start as usize;
            stored.replace(stored.table.scheme_end as usize, Component::User, "//");
            // A path that starts with `//` no longer needs its `/.` guard once a host precedes it.
            stored.update_guard(stored.table.path_start as usize + guard_len);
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
        // `s://host` becomes `s:/`. Without the slash, it could no longer be a base.
        if stored.table.path_end == start {
            stored.replace(start as usize, Component::Path, "/");
        }
        stored.update_guard(start as usize);
    }

    /// Sets the password, or removes it if `password` is `None` or empty.
    ///
    /// Characters that need it are percent-encoded, and existing escapes are kept. So both `p@ss`
    /// and `p%40ss` are stored as `p%40ss`. A `%` is never encoded, so if the password itself
    /// contains one, pass it as `%25`.
    ///
    /// # Errors
    ///
    /// Returns an error if the URL has no host, or if its scheme is `file`.
    pub fn set_password(&mut self, password: Option<&str>) -> Result<(), ()> {
        self.write_userinfo(None, Some(password.unwrap_or("")))
    }

    /// Sets the user name, or removes it if `username` is empty.
    ///
    /// Characters that need it are percent-encoded, and existing escapes are kept. Removing the
    /// user name does not remove the password: `me:pw@host` becomes `:pw@host`.
    ///
    /// # Errors
    ///
    /// Returns an error if the URL has no host, or if its scheme is `file`.
    pub fn set_username(&mut self, username: &str) -> Result<(), ()> {
        self.write_userinfo(Some(username), None)
    }

    /// Replaces the user name, the password or both. `None` keeps the current value, and an empty
    /// string removes it.
    fn write_userinfo(&mut self, user: Option<&str>, password: Option<&str>) -> Result<(), ()> {
        let kept = &Escapes::BROWSER.user;
        self.check_has_server()?;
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

    /// Checks that the URL can have a user name, a password and a port. That takes a host, and a
    /// scheme other than `file`.
    fn check_has_server(&self) -> Result<(), ()> {
        if self.has_host() && !self.raw().is_file() { Ok(()) } else { Err(()) }
    }

    /// Sets the scheme. If the URL's port is the default port of the new scheme, the port is
    /// removed.
    ///
    /// As in a browser, the scheme cannot change from a [special](Self::is_special) one to one that
    /// is not special, or the other way round.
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
    /// Returns an error if the string is not a valid scheme, or if exactly one of the old and new
    /// schemes is special. It is also an error if another component would be invalid or mean
    /// something else under the new scheme. For example, a URL with a user name cannot become a
    /// `file` URL, and `file:///a` cannot become an `https` URL because it has no host.
    pub fn set_scheme(&mut self, scheme: &str) -> Result<(), ()> {
        let text = without_dropped(scheme);
        let name = text.strip_suffix(':').unwrap_or(&text);
        let facts = scheme::special(name).unwrap_or(&Facts::NONE);
        let is_name = !name.is_empty() && scheme_name_end(name) == name.len();
        if !is_name || !self.can_switch_to(facts) {
            return Err(());
        }
        let mut buffer = ON_STACK;
        let mut new = Scratch::unlimited(&mut buffer);
        name.bytes().for_each(|byte| new.push_ascii(byte.to_ascii_lowercase()));
        new.push_ascii(b':');
        self.__stored.replace(0, Component::Scheme, new.as_str());
        // Writing the port again drops it if it is now the default.
        if self.port().is_some() {
            self.write_port(self.port());
        }
        Ok(())
    }

    /// Returns true if every other component would parse to the same value under the scheme that
    /// `facts` describes.
    fn can_switch_to(&self, facts: &Facts) -> bool {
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

/// Returns true if a browser accepts `text` as a port. An empty port is allowed.
fn is_port(text: &str) -> bool {
    let has_only_digits = text.bytes().all(|byte| byte.is_ascii_digit());
    text.is_empty() || (has_only_digits && text.parse::<u16>().is_ok())
}

/// Appends the argument of a setter, with tabs and line breaks removed, and with every character
/// outside `set` percent-encoded.
#[inline]
fn push_edited(out: &mut impl Sink, text: &str, set: &Set) {
    if set.holds_all(text) {
        out.push_str(text);
    } else {
        push_encoded(out, &without_dropped(text), set, false);
    }
}
