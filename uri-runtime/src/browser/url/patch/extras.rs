//! Two options of the url crate's parser that only the patch package offers: a callback for syntax
//! violations, and a character encoding for the query other than UTF-8.
//!
//! Both are applied after parsing has finished, so ordinary parsing pays nothing for them.

use alloc::string::String;
use core::fmt;

use form_urlencoded::EncodingOverride;

use super::violation::SyntaxViolation;
use super::violation_finder;
use crate::browser::escapes::Escapes;
use crate::browser::reader;
use crate::browser::url::{ParseError, Url};
use crate::text::MAX_LEN;
use crate::text::layout::parts::cut;
use crate::text::percent::push_encoded_bytes;

/// The values of the two options, as `ParseOptions` stores them.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extras<'a> {
    pub(crate) encoding: EncodingOverride<'a>,
    pub(crate) callback: Option<&'a dyn Fn(SyntaxViolation)>,
}

impl Extras<'_> {
    /// Applies the options to `parsed`, which is the result of parsing `input` against `base`.
    pub(crate) fn apply(
        self,
        input: &str,
        base: Option<&Url>,
        parsed: Result<Url, ParseError>,
    ) -> Result<Url, ParseError> {
        if let Some(callback) = self.callback {
            violation_finder::report(input, base, parsed.as_ref().ok(), callback);
        }
        self.encode_query(input, parsed?)
    }

    /// Replaces the query of `url` with the query of `input` in the caller's encoding. If `url`
    /// inherited its query from the base, that query is already encoded and is left alone.
    fn encode_query(self, input: &str, mut url: Url) -> Result<Url, ParseError> {
        // By the standard, WebSockets and the schemes that are not special always use UTF-8.
        let takes_encoding = url.is_special() && !matches!(url.scheme(), "ws" | "wss");
        let Some(encode) = self.encoding.filter(|_| takes_encoding) else { return Ok(url) };
        let text = reader::clean(input);
        let (before_fragment, _) = cut(&text, '#');
        let (_, query) = cut(before_fragment, '?');
        let Some(query) = query.filter(|query| !query.is_empty()) else { return Ok(url) };

        let mut encoded = String::new();
        push_encoded_bytes(&mut encoded, &encode(query), Escapes::BROWSER.query(true));
        if url.as_str().len() - url.query().map_or(0, str::len) + encoded.len() > MAX_LEN {
            return Err(ParseError::Overflow);
        }
        url.set_query(Some(&encoded));
        Ok(url)
    }
}

impl fmt::Debug for Extras<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Extras")
            .field("has_encoding", &self.encoding.is_some())
            .field("has_callback", &self.callback.is_some())
            .finish()
    }
}

#[doc(hidden)]
impl From<idna::Errors> for ParseError {
    fn from(_: idna::Errors) -> ParseError {
        ParseError::IdnaError
    }
}
