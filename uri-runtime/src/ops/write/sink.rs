//! Where a URI is written at run time: a `String`, or a buffer of fixed size.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};
use core::fmt::Write;

use crate::text::component::Component;
use crate::text::cursor::Cursor;
use crate::text::dns;
use crate::text::error::{Error, ErrorKind};
use crate::text::ip_literal::Bracketed;
use crate::text::set::Set;

/// Its first methods are those that a [`Cursor`] has as `const fn`s.
pub(crate) trait Sink: Write {
    fn len(&self) -> usize;
    fn push_str(&mut self, text: &str);
    fn insert_str(&mut self, at: usize, text: &str);
    fn bytes_from(&self, start: usize) -> &[u8];

    #[cfg(feature = "template")]
    #[inline]
    fn push_ascii(&mut self, byte: u8) {
        _ = self.write_char(char::from(byte & 0x7F));
    }

    fn text_from(&self, start: usize) -> &str;
    fn push_encoded(&mut self, text: &str, set: &Set);
    /// Makes the host of a URI of the name or the address that is written from `start` on.
    fn finish_host(&mut self, start: usize) -> Result<(), Error>;
}

#[cfg(feature = "alloc")]
impl Sink for String {
    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn push_str(&mut self, text: &str) {
        self.push_str(text);
    }

    #[inline]
    fn insert_str(&mut self, at: usize, text: &str) {
        self.insert_str(at, text);
    }

    #[inline]
    fn bytes_from(&self, start: usize) -> &[u8] {
        &self.as_bytes()[start..]
    }

    #[inline]
    fn text_from(&self, start: usize) -> &str {
        &self[start..]
    }

    #[inline]
    fn push_encoded(&mut self, text: &str, set: &Set) {
        crate::text::vector::push_encoded_bytes(self, text.as_bytes(), set);
    }

    #[inline]
    fn finish_host(&mut self, start: usize) -> Result<(), Error> {
        if let Cow::Owned(host) = crate::ops::host::from_plain(&self[start..], false)? {
            self.replace_range(start.., &host);
        }
        Ok(())
    }
}

impl Sink for Cursor<'_> {
    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn push_str(&mut self, text: &str) {
        self.push_str(text);
    }

    #[inline]
    fn insert_str(&mut self, at: usize, text: &str) {
        self.insert_str(at, text);
    }

    #[inline]
    fn bytes_from(&self, start: usize) -> &[u8] {
        self.bytes_from(start)
    }

    #[inline]
    fn text_from(&self, start: usize) -> &str {
        core::str::from_utf8(self.bytes_from(start)).unwrap_or_default()
    }

    #[inline]
    fn push_encoded(&mut self, text: &str, set: &Set) {
        self.push_encoded(text.as_bytes(), set);
    }

    #[inline]
    fn finish_host(&mut self, start: usize) -> Result<(), Error> {
        if dns::is_plainly_valid(self.bytes_from(start)) {
            return Ok(());
        }
        dns::check(self.text_from(start), false).or_else(|error| finish_address(self, start, error))
    }
}

/// Rewrites a host that is no name, for the reason `not_a_name`, if it is an IPv6 address.
#[cold]
fn finish_address(out: &mut Cursor<'_>, start: usize, not_a_name: Error) -> Result<(), Error> {
    let mut copy = [0; 512];
    let mut copy = Cursor::new(&mut copy);
    copy.push_bytes(out.bytes_from(start));
    let too_long = Error::at(ErrorKind::NameTooLong, Component::Host, 0);
    let host = copy.finish().map_err(|_| too_long)?;
    let literal = match host.starts_with('[') {
        true => Bracketed::of_literal(host)?,
        false => Some(Bracketed::new(host).ok_or(not_a_name)?),
    };
    if let Some(literal) = literal {
        out.truncate(start);
        _ = write!(out, "{literal}");
    }
    Ok(())
}
