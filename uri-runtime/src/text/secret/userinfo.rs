//! Finds each `user:password@`.
//!
//! An authority is looked for after every `//`, which takes in nested URLs, and at the start of
//! the text, where the scheme or its slashes may be the very thing that is wrong. Its password
//! starts after its first `:` and ends at its last `@`. Where the authority does not end in a host
//! and a real port, a `/`, `?` or `#` may have cut the password short, and it runs to the last `@`
//! of the text.

use super::joined::Joined;
use crate::text::chars::search::{skip, slice, until};
use crate::text::chars::set::{ALPHA, SCHEME, Set};
use crate::text::scheme::{self, Dialect, Facts};

/// The offsets of `user:password@`.
#[derive(Clone, Copy)]
pub(crate) struct Userinfo {
    pub(crate) start: usize,
    /// The `:`, or `end` if there is no password.
    pub(crate) colon: usize,
    /// The `@`.
    pub(crate) end: usize,
    /// The first `/`, `?` or `#` in the password.
    pub(crate) cut: Option<usize>,
}

/// Goes once through the userinfos of a text.
#[derive(Clone, Copy)]
pub(crate) struct Userinfos<'a> {
    text: Joined<'a>,
    facts: &'static Facts,
    first_delimiter: usize,
    /// Where the search for `//` goes on.
    searched: usize,
    current: Option<Userinfo>,
}

impl<'a> Userinfos<'a> {
    pub(super) const fn new(text: Joined<'a>) -> Userinfos<'a> {
        let mut all = Userinfos::none(text);
        if text.last_at_sign > 0 {
            let name = until(text.first, 0, &ALPHA);
            all.facts = scheme::facts(slice(text.first, name, skip(text.first, name, &SCHEME)));
            (all.first_delimiter, all.searched) = (text.until(0, b'/'), 0);
            all.current = all.at_start();
        }
        all
    }

    /// For a text whose userinfos are not to be looked for.
    #[inline]
    pub(super) const fn none(text: Joined<'a>) -> Userinfos<'a> {
        Userinfos {
            text,
            facts: &Facts::NONE,
            first_delimiter: 0,
            searched: text.len,
            current: None,
        }
    }

    /// The userinfo that holds the byte at `at`, its `@` included. `at` must never go back.
    pub(crate) const fn at(&mut self, at: usize) -> Option<Userinfo> {
        match self.from(at) {
            Some(found) if found.start <= at => Some(found),
            _ => None,
        }
    }

    /// The first userinfo that ends at `at` or later.
    pub(super) const fn from(&mut self, at: usize) -> Option<Userinfo> {
        loop {
            match self.current {
                Some(found) if at <= found.end => return Some(found),
                Some(found) => (self.searched, self.current) = (found.end, None),
                None if self.searched >= self.text.last_at_sign => return None,
                None => self.current = self.after_next_slashes(),
            }
        }
    }

    /// `https:\\me:password@host`, `sip:me:password@host` or `me:password@host`.
    const fn at_start(&self) -> Option<Userinfo> {
        let colon = self.text.until(0, b':');
        if self.facts.is_data || self.text.byte(colon) != b':' {
            return None;
        }
        let mut start = colon + 1;
        while start < self.text.last_at_sign
            && matches!(self.text.byte(start), b'/' | b'\\' | ..=b' ')
        {
            start += 1;
        }
        let has_slashes = start > colon + 1;
        if (has_slashes || self.facts.has_address)
            && let Some(found) = self.authority(start, has_slashes)
            && found.colon < found.end
        {
            return Some(found);
        }
        match self.authority(0, false) {
            Some(found) if found.colon < found.end && !self.facts.has_address => Some(found),
            _ => None,
        }
    }

    const fn after_next_slashes(&mut self) -> Option<Userinfo> {
        let at = self.searched;
        self.searched += 1;
        if self.text.byte(at) != b'/' || self.text.byte(at + 1) != b'/' {
            return None;
        }
        // Other slashes are most likely doubled in a path.
        let starts_url = at == self.first_delimiter || self.text.byte(at - 1) == b':';
        self.authority(at + 2, starts_url)
    }

    const fn authority(&self, start: usize, may_be_cut: bool) -> Option<Userinfo> {
        let (mut colon, mut host, mut end) = (usize::MAX, start, start);
        loop {
            match self.text.byte(end) {
                // Most bytes are above all the delimiters.
                b'A'.. => {}
                b'/' | b'?' | b'#' => break,
                b'@' => host = end + 1,
                b':' if end < colon => colon = end,
                _ => {}
            }
            end += 1;
        }
        // The colons of `[::1]` start no password.
        let has_colon = colon < host || (colon < end && self.text.byte(host) != b'[');
        if may_be_cut && has_colon && end < self.text.last_at_sign && !self.is_server(host, end) {
            let is_drive = colon == start + 1 && end == colon + 1 && self.may_be_drive(start);
            let found = Userinfo { start, colon, end: self.text.last_at_sign, cut: Some(end) };
            return if is_drive { None } else { Some(found) };
        }
        if host == start {
            return None;
        }
        let end = host - 1;
        Some(Userinfo { start, colon: if colon < end { colon } else { end }, end, cut: None })
    }

    /// `C:/` is a drive in a `file` URI, and wherever not just two slashes precede it.
    const fn may_be_drive(&self, start: usize) -> bool {
        matches!(self.facts.dialect, Dialect::File)
            || self.text.byte(start - 2) != b'/'
            || (start > 2 && self.text.byte(start - 3) == b'/')
    }

    /// Whether `at..end` is a host, and perhaps a port from 0 to 65535.
    const fn is_server(&self, mut at: usize, end: usize) -> bool {
        let start = at;
        if self.text.byte(at) == b'[' {
            at = self.text.until(at, b']') + 1;
        }
        while at < end
            && (Set::HOST.contains(self.text.byte(at))
                || matches!(self.text.byte(at), b'%' | 0x80..))
        {
            at += 1;
        }
        if at >= end || self.text.byte(at) != b':' {
            return at == end && at > start;
        }
        let (digits, mut port) = (at + 1, 0);
        at = digits;
        while at < end && self.text.byte(at).is_ascii_digit() && port <= 0xFFFF {
            port = port * 10 + (self.text.byte(at) - b'0') as u32;
            at += 1;
        }
        at == end && at > digits && port <= 0xFFFF
    }
}
