//! Finds the passwords in a text that need not be a valid URI. When in doubt it finds too much.
//!
//! An authority is looked for after every `//`, which takes in nested URLs, and at the start of
//! the text, where the scheme or its slashes may be the very thing that is wrong. Its password
//! starts after its first `:` and ends at its last `@`. Where the authority does not end in a host
//! and a real port, a `/`, `?` or `#` may have cut the password short, and it runs to the last `@`
//! of the text.

use core::fmt::{self, Write};
use core::ops::Range;

use crate::text::chars::search::{rfind, skip, slice, until};
use crate::text::chars::set::{ALPHA, AUTHORITY_END, SCHEME, Set};
use crate::text::layout::component::Component;
use crate::text::layout::table::{Raw, Table};
use crate::text::scheme::{self, Dialect, Facts};

/// What is shown in place of a secret, whatever its length.
pub(crate) const MASK: &str = "***";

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

impl Userinfo {
    pub(crate) const fn has_in_password(&self, at: usize) -> bool {
        self.colon < at && at < self.end
    }
}

/// The userinfo whose password holds the byte at `at`.
pub(crate) const fn password_at(text: &str, at: usize) -> Option<Userinfo> {
    match Finder::new(&[text]).userinfo_at(at) {
        Some(userinfo) if userinfo.has_in_password(at) => Some(userinfo),
        _ => None,
    }
}

/// Goes once through a text that is given in pieces, the first of which holds any scheme.
pub(crate) struct Finder<'a> {
    first: &'a [u8],
    pieces: &'a [&'a str],
    facts: &'static Facts,
    last_at_sign: usize,
    first_delimiter: usize,
    /// Where the search for `//` goes on.
    searched: usize,
    current: Option<Userinfo>,
}

impl<'a> Finder<'a> {
    pub(crate) const fn new(pieces: &'a [&'a str]) -> Finder<'a> {
        let (mut last_at_sign, mut start, mut rest) = (0, 0, pieces);
        while let [piece, later @ ..] = rest {
            if let Some(at) = rfind(piece, 0, piece.len(), b'@') {
                last_at_sign = start + at;
            }
            (start, rest) = (start + piece.len(), later);
        }
        Finder::until_at_sign(pieces, last_at_sign)
    }

    /// Like [`new`](Self::new) for a valid text. If its last `@` ends its userinfo, its table
    /// tells all that a search would find.
    pub(crate) fn of(text: &'a [&'a str; 1], table: Table) -> Finder<'a> {
        let last_at_sign = text[0].rfind('@').unwrap_or(0);
        match (Raw { text: text[0], table }).range(Component::Userinfo) {
            Some(Range { start, end }) if end == last_at_sign => {
                let found = Userinfo { start, colon: table.user_end as usize, end, cut: None };
                Finder { current: Some(found), ..Finder::until_at_sign(text, 0) }
            }
            _ => Finder::until_at_sign(text, last_at_sign),
        }
    }

    const fn until_at_sign(pieces: &'a [&'a str], last_at_sign: usize) -> Finder<'a> {
        let first = if let [first, ..] = pieces { *first } else { "" };
        let mut finder = Finder {
            first: first.as_bytes(),
            pieces,
            facts: &Facts::NONE,
            last_at_sign,
            first_delimiter: 0,
            searched: 0,
            current: None,
        };
        if last_at_sign > 0 {
            let name = until(first, 0, &ALPHA);
            finder.facts = scheme::facts(slice(first, name, skip(first, name, &SCHEME)));
            finder.first_delimiter = finder.until(0, b'/');
            finder.current = finder.at_start();
        }
        finder
    }

    /// The userinfo that holds the byte at `at`, its `@` included. `at` must never go back.
    pub(crate) const fn userinfo_at(&mut self, at: usize) -> Option<Userinfo> {
        match self.userinfo_from(at) {
            Some(found) if found.start <= at => Some(found),
            _ => None,
        }
    }

    /// The first userinfo that ends at `at` or later.
    const fn userinfo_from(&mut self, at: usize) -> Option<Userinfo> {
        loop {
            match self.current {
                Some(found) if at <= found.end => return Some(found),
                Some(found) => (self.searched, self.current) = (found.end, None),
                None if self.searched >= self.last_at_sign => return None,
                None => self.current = self.after_next_slashes(),
            }
        }
    }

    /// Writes `piece`, which starts at `start`, with a mask for what it holds of each password.
    pub(crate) fn write_masked(
        &mut self,
        out: &mut impl Write,
        piece: &str,
        start: usize,
    ) -> fmt::Result {
        let (end, mut shown, mut at) = (start + piece.len(), start, start);
        while let Some(found) = self.userinfo_from(at).filter(|found| found.colon + 1 < end) {
            // An empty password gets a mask too, before its `@`.
            if found.colon < found.end && (start < found.end || start == found.colon + 1) {
                out.write_str(&piece[shown - start..(found.colon + 1).max(start) - start])?;
                out.write_str(MASK)?;
                shown = found.end.min(end);
            }
            at = found.end + 1;
        }
        out.write_str(&piece[shown - start..])
    }

    /// The byte at `at`. The end of the text reads as `/`, which ends an authority too.
    const fn byte(&self, mut at: usize) -> u8 {
        if at < self.first.len() {
            return self.first[at];
        }
        let mut rest = self.pieces;
        while let [piece, later @ ..] = rest {
            if at < piece.len() {
                return piece.as_bytes()[at];
            }
            (at, rest) = (at - piece.len(), later);
        }
        b'/'
    }

    /// The first offset from `at` that ends an authority or has `byte`.
    const fn until(&self, mut at: usize, byte: u8) -> usize {
        while !AUTHORITY_END.contains(self.byte(at)) && self.byte(at) != byte {
            at += 1;
        }
        at
    }

    /// `https:\\me:password@host`, `sip:me:password@host` or `me:password@host`.
    const fn at_start(&self) -> Option<Userinfo> {
        let colon = self.until(0, b':');
        if self.facts.is_data || self.byte(colon) != b':' {
            return None;
        }
        let mut start = colon + 1;
        while start < self.last_at_sign && matches!(self.byte(start), b'/' | b'\\' | ..=b' ') {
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
        if self.byte(at) != b'/' || self.byte(at + 1) != b'/' {
            return None;
        }
        // Other slashes are most likely doubled in a path.
        let starts_url = at == self.first_delimiter || self.byte(at - 1) == b':';
        self.authority(at + 2, starts_url)
    }

    const fn authority(&self, start: usize, may_be_cut: bool) -> Option<Userinfo> {
        let (mut colon, mut host, mut end) = (usize::MAX, start, start);
        loop {
            match self.byte(end) {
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
        let has_colon = colon < host || (colon < end && self.byte(host) != b'[');
        if may_be_cut && has_colon && end < self.last_at_sign && !self.is_server(host, end) {
            let is_drive = colon == start + 1 && end == colon + 1 && self.may_be_drive(start);
            let found = Userinfo { start, colon, end: self.last_at_sign, cut: Some(end) };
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
            || self.byte(start - 2) != b'/'
            || (start > 2 && self.byte(start - 3) == b'/')
    }

    /// Whether `at..end` is a host, and perhaps a port from 0 to 65535.
    const fn is_server(&self, mut at: usize, end: usize) -> bool {
        let start = at;
        if self.byte(at) == b'[' {
            at = self.until(at, b']') + 1;
        }
        while at < end
            && (Set::HOST.contains(self.byte(at)) || matches!(self.byte(at), b'%' | 0x80..))
        {
            at += 1;
        }
        if at >= end || self.byte(at) != b':' {
            return at == end && at > start;
        }
        let (digits, mut port) = (at + 1, 0);
        at = digits;
        while at < end && self.byte(at).is_ascii_digit() && port <= 0xFFFF {
            port = port * 10 + (self.byte(at) - b'0') as u32;
            at += 1;
        }
        at == end && at > digits && port <= 0xFFFF
    }
}

impl Raw<'_> {
    /// The innermost of the seven written components that holds the byte at `at`, for an error.
    /// What may be a password counts as one.
    pub(crate) const fn component_at(&self, at: usize) -> Component {
        if password_at(self.text, at).is_some() {
            return Component::Password;
        }
        let (table, at) = (&self.table, at as u32);
        if at < table.scheme_end {
            Component::Scheme
        } else if at < table.user_end {
            Component::User
        } else if at < table.host_start {
            Component::Password
        } else if at < table.host_end {
            Component::Host
        } else if at < table.path_start {
            Component::Port
        } else if at < table.path_end {
            Component::Path
        } else if at < table.query_end {
            Component::Query
        } else {
            Component::Fragment
        }
    }
}
