//! Writes the normalized form of a value.

use alloc::string::String;

use super::ladder::{Level, Normal};
use super::plain::is_plainly_normal;
use super::units::Units;
use crate::ops::path::dots::Reduced;
use crate::ops::write::compose_with;
use crate::text::component::Component;
use crate::value::buf_methods::buf_methods;
use crate::value::kind::{Charset, Form};
use crate::value::{Buf, View};

impl<C: Charset, F: Form> View<'_, C, F> {
    /// Normalizes at [`Level::Scheme`]: case, escapes, dot segments, the default port and the empty
    /// path.
    ///
    /// It never adds a trailing slash or reorders a query, since those name another resource.
    ///
    /// ```
    /// # use uri_runtime::Uri;
    /// let uri = Uri::parse("HTTP://Example.com:80/a/../%7euser?q=%5c")?;
    /// assert_eq!(uri.normalize(), "http://example.com/~user?q=%5C");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn normalize(&self) -> Buf<C, F> {
        self.normalize_to(Level::Scheme)
    }

    /// Normalizes up to `level`.
    #[inline]
    #[must_use]
    pub fn normalize_to(&self, level: Level) -> Buf<C, F> {
        if level == Level::Text || is_plainly_normal(&self.raw) {
            self.to_buf()
        } else {
            Normal::new(self.raw, level, C::UNICODE).to_buf(self.as_str().len())
        }
    }
}

buf_methods!(impl[C: Charset, F: Form] Buf<C, F> {
    /// Normalizes at [`Level::Scheme`]: case, escapes, dot segments, the default port and the empty
    /// path.
    fn normalize() -> Buf<C, F>;
    /// Normalizes up to `level`.
    fn normalize_to(level: Level) -> Buf<C, F>;
});

impl Normal<'_> {
    /// Writes the normal form of a text of `len` bytes, at a level above `Text`.
    pub(crate) fn to_buf<C: Charset, F: Form>(self, len: usize) -> Buf<C, F> {
        let mut text = String::with_capacity(len + "./".len());
        let table = compose_with(&mut text, self.slots, |out, component, piece| {
            let reduced = (component == Component::Path).then(|| self.reduced_path()).flatten();
            let reduced = reduced.map(Reduced::into_string);
            push(out, self.units(component, reduced.as_deref().unwrap_or(piece)));
        });
        Buf::from_table(text, table)
    }
}

fn push(out: &mut String, units: Units<'_>) {
    let bytes = units.text.as_bytes();
    let mut at = 0;
    loop {
        let changes = |&at: &usize| bytes[at] == b'%' || units.escapes(at);
        let end = (at..bytes.len()).find(changes).unwrap_or(bytes.len());
        if at < end {
            let start = out.len();
            out.push_str(&units.text[at..end]);
            let lowered = units.lowercase_end.clamp(at, end) - at;
            out[start..start + lowered].make_ascii_lowercase();
        }
        if end == bytes.len() {
            return;
        }
        let unit = units.at(end);
        out.push_str(core::str::from_utf8(&unit.bytes[..unit.len]).unwrap_or_default());
        at = end + unit.read;
    }
}
