//! Implements `Arbitrary`, so that a fuzzer can generate valid URIs.

use arbitrary::{Arbitrary, Error, Result, Unstructured};

use crate::text::scheme::CHECKED;
use crate::text::{Component, Set};
use crate::value::{Buf, Charset, Form, View};

/// Generates a valid value for fuzzing.
///
/// If the fuzzer's input provides a string that parses, that string is used, so a corpus of real
/// URIs is useful. Otherwise a value is built from arbitrary components, any of which may be
/// present.
#[cfg(feature = "arbitrary")]
impl<'a, C: Charset, F: Form> Arbitrary<'a> for Buf<C, F> {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        let text: &str = bytes.arbitrary()?;
        if let Some(value) = View::<C, F>::parse(text).ok().filter(|value| !value.is_empty()) {
            return Ok(value.to_buf());
        }
        let mut builder = Buf::builder();
        if F::NEEDS_SCHEME || bytes.arbitrary()? {
            builder = builder.scheme(bytes.choose(CHECKED)?.name);
        }
        let has_host = bytes.arbitrary()?;
        if has_host {
            builder = match bytes.int_in_range(0..=3)? {
                0 => builder.ip(bytes.arbitrary::<[u8; 4]>()?),
                1 => builder.ip(bytes.arbitrary::<[u8; 16]>()?),
                2 => builder.host("example.com"),
                _ => builder.plain(Component::Host, bytes.arbitrary()?, &Set::HOST),
            };
            if bytes.arbitrary()? {
                builder = builder.userinfo(bytes.arbitrary::<&str>()?);
            }
            if bytes.arbitrary()? {
                builder = builder.port(bytes.arbitrary()?);
            }
        }
        let root = if has_host && !text.is_empty() { "/" } else { "" };
        builder = builder.path([root, text].concat());
        if bytes.arbitrary()? {
            builder = builder.query(bytes.arbitrary::<&str>()?);
        }
        if bytes.arbitrary()? {
            builder = builder.fragment(bytes.arbitrary::<&str>()?);
        }
        builder.build().map_err(|_| Error::IncorrectFormat)
    }

    /// Uses all the remaining bytes as the value if they parse, so that a corpus file that contains
    /// one URI yields exactly that URI.
    fn arbitrary_take_rest(mut bytes: Unstructured<'a>) -> Result<Self> {
        match bytes.peek_bytes(bytes.len()).map(View::<C, F>::parse_bytes) {
            Some(Ok(value)) => Ok(value.to_buf()),
            _ => Self::arbitrary(&mut bytes),
        }
    }
}

/// Generates a valid value for fuzzing, by borrowing a string from the fuzzer's input. An invalid
/// string is cut off at its first error. If the part before the error is not valid either, the
/// value is `a:`.
#[cfg(feature = "arbitrary")]
impl<'a, C: Charset, F: Form> Arbitrary<'a> for View<'a, C, F> {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        valid_start(bytes.arbitrary()?)
    }

    fn arbitrary_take_rest(bytes: Unstructured<'a>) -> Result<Self> {
        valid_start(<&str>::arbitrary_take_rest(bytes)?)
    }
}

fn valid_start<C: Charset, F: Form>(text: &str) -> Result<View<'_, C, F>> {
    View::parse(text)
        .or_else(|error| View::parse(&text[..error.offset()]))
        .or_else(|_| View::parse("a:"))
        .map_err(|_| Error::IncorrectFormat)
}
