//! Secrets stay hidden: finds the passwords in a text that need not be a valid URI.
//!
//! The rule: whatever shows part of a value for a log or an error shows the masked text, which is
//! found on the whole value, once. So everything that shows text takes a [`Secrets`] of the whole
//! value, and asks it to write each part. When in doubt, it hides too much.

mod connection;
mod joined;
mod userinfo;

use core::fmt::{self, Write};
use core::ops::Range;

use self::joined::Joined;
pub(crate) use self::userinfo::{Userinfo, Userinfos};
use crate::text::chars::unicode::char_at;
use crate::text::error::{Error, ErrorKind};
use crate::text::layout::component::Component;
use crate::text::layout::table::Raw;

/// What is shown in place of a secret, whatever its length.
pub(crate) const MASK: &str = "***";

/// The userinfo whose password holds the byte at `at`.
pub(crate) const fn password_at(text: &str, at: usize) -> Option<Userinfo> {
    match Userinfos::new(Joined::new(text, &[])).at(at) {
        Some(found) if found.colon < at && at < found.end => Some(found),
        _ => None,
    }
}

/// Whether the byte at `at` is part of a password of any kind.
pub(crate) const fn is_secret(text: &str, at: usize) -> bool {
    Secrets::new(text, &[]).at(at).is_some()
}

/// Goes once through the passwords of a text. The offsets that it is asked for must never go back.
#[derive(Clone)]
pub(crate) struct Secrets<'a> {
    text: Joined<'a>,
    userinfos: Userinfos<'a>,
    /// The next password of each kind: in a userinfo, after a key, and Oracle's.
    next: [Option<Range<usize>>; 3],
    /// Passwords that overlap are one secret.
    current: Option<Range<usize>>,
}

impl<'a> Secrets<'a> {
    /// The secrets of the text that `first` and the `later` pieces make together.
    pub(crate) const fn new(first: &'a str, later: &'a [&'a str]) -> Secrets<'a> {
        let text = Joined::new(first, later);
        let next = [None, connection::next_value(&text, 0), connection::oracle(&text)];
        let mut secrets = Secrets { text, userinfos: Userinfos::new(text), next, current: None };
        secrets.next[0] = secrets.next_in_userinfo(0);
        secrets.current = secrets.take_next();
        secrets
    }

    /// Like [`new`](Self::new) for a valid text. In most, the table and one look at the masks show that
    /// only the userinfo can hold a password.
    #[inline(always)]
    pub(crate) fn of(value: &Raw<'a>) -> Secrets<'a> {
        let (text, has_key) = connection::survey(value.text);
        let userinfo = value.range(Component::Userinfo);
        if has_key || text.last_at_sign != userinfo.map_or(0, |userinfo| userinfo.end) {
            return Secrets::new(value.text, &[]);
        }
        let current = value.range(Component::Password);
        Secrets { text, userinfos: Userinfos::none(text), next: [None, None, None], current }
    }

    /// All userinfos of the text, those without a password too, and the offset that none goes beyond.
    pub(crate) const fn userinfos(&self) -> (Userinfos<'a>, usize) {
        (Userinfos::new(self.text), self.text.last_at_sign)
    }

    const fn next_in_userinfo(&mut self, mut at: usize) -> Option<Range<usize>> {
        while let Some(found) = self.userinfos.from(at) {
            if found.colon < found.end {
                return Some(found.colon + 1..found.end);
            }
            at = found.end + 1;
        }
        None
    }

    /// Takes the password that starts first, and each that overlaps it.
    const fn take_next(&mut self) -> Option<Range<usize>> {
        let mut secret: Option<Range<usize>> = None;
        while let Some((kind, next)) = self.earliest() {
            self.next[kind] = match (&mut secret, kind) {
                (Some(secret), _) if secret.end < next.start => break,
                (_, 0) => self.next_in_userinfo(next.end + 1),
                (_, 1) => connection::next_value(&self.text, next.end),
                _ => None,
            };
            secret = match secret {
                Some(secret) if secret.end < next.end => Some(secret.start..next.end),
                Some(secret) => Some(secret),
                None => Some(next),
            };
        }
        secret
    }

    const fn earliest(&self) -> Option<(usize, Range<usize>)> {
        let (mut earliest, mut start, mut kind) = (None, usize::MAX, 0);
        while kind < self.next.len() {
            if let Some(next) = &self.next[kind]
                && next.start < start
            {
                (earliest, start) = (Some((kind, next.start..next.end)), next.start);
            }
            kind += 1;
        }
        earliest
    }

    /// The first secret that ends at `at` or later.
    #[inline]
    pub(crate) const fn from(&mut self, at: usize) -> Option<Range<usize>> {
        loop {
            match &self.current {
                Some(secret) if secret.end < at => self.current = self.take_next(),
                Some(secret) => return Some(secret.start..secret.end),
                None => return None,
            }
        }
    }

    /// The secret that holds the byte at `at`.
    pub(crate) const fn at(&mut self, at: usize) -> Option<Range<usize>> {
        match self.from(at + 1) {
            Some(secret) if secret.start <= at => Some(secret),
            _ => None,
        }
    }

    /// Writes `part`, which starts at `start`, with a mask for what it holds of each secret.
    pub(crate) fn write_masked(
        &mut self,
        out: &mut impl Write,
        part: &str,
        start: usize,
    ) -> fmt::Result {
        let (end, mut shown, mut at) = (start + part.len(), start, start);
        while let Some(secret) = self.from(at) {
            // An empty password gets a mask too.
            if secret.is_empty() && secret.end <= end
                || secret.start.max(start) < secret.end.min(end)
            {
                out.write_str(&part[shown - start..secret.start.max(start) - start])?;
                out.write_str(MASK)?;
                shown = secret.end.min(end);
            }
            if secret.end >= end {
                break;
            }
            at = secret.end + 1;
        }
        out.write_str(&part[shown - start..])
    }

    /// Writes `part` as a string literal, with its masks.
    pub(crate) fn write_quoted(
        &mut self,
        f: &mut fmt::Formatter<'_>,
        part: &str,
        start: usize,
    ) -> fmt::Result {
        struct Escaped<'a, 'b>(&'a mut fmt::Formatter<'b>);

        impl Write for Escaped<'_, '_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                text.chars().try_for_each(|character| match character {
                    '\'' => self.0.write_str("'"),
                    _ => write!(self.0, "{}", character.escape_debug()),
                })
            }
        }

        f.write_str("\"")?;
        self.write_masked(&mut Escaped(f), part, start)?;
        f.write_str("\"")
    }
}

/// The `Debug` of a part of a text, which starts at the given offset. Parts that share their
/// `Secrets` must be shown in order.
pub(crate) struct Masked<'s, 'a>(
    pub(crate) &'s core::cell::RefCell<Secrets<'a>>,
    pub(crate) &'s str,
    pub(crate) usize,
);

impl fmt::Debug for Masked<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.borrow_mut().write_quoted(f, self.1, self.2)
    }
}

impl Error {
    /// Forgets the offending character if it is part of a password in `text`.
    pub(crate) const fn hidden_in(self, text: &str) -> Error {
        if is_secret(text, self.offset()) { self.without_found() } else { self }
    }
}

impl Raw<'_> {
    /// The error for the character at `at`. It names the character only if that is no secret.
    pub(crate) const fn error_at(&self, kind: ErrorKind, at: usize) -> Error {
        Error::at(kind, self.component_at(at), at)
            .found(char_at(self.text, at))
            .hidden_in(self.text)
    }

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
