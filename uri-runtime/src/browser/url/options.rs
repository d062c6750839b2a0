//! The options of parsing.

use super::error::ParseError;
#[cfg(feature = "__url_patch")]
use super::patch::{extras::Extras, violation::SyntaxViolation};
use super::value::Url;

/// How a text is parsed. [`Url::options`] makes this.
#[derive(Clone, Copy, Debug)]
#[must_use]
#[cfg(feature = "whatwg")]
pub struct ParseOptions<'a> {
    base: Option<&'a Url>,
    #[cfg(feature = "__url_patch")]
    extras: Extras<'a>,
}

// The callbacks of the patch are neither `Send` nor `Sync`. Without the patch, the options are both.
#[cfg(not(feature = "__url_patch"))]
const _: &(dyn Send + Sync + core::panic::UnwindSafe) = &ParseOptions { base: None };

impl Url {
    /// The options for parsing, of which there is one: a base that may be absent.
    pub fn options<'a>() -> ParseOptions<'a> {
        ParseOptions {
            base: None,
            #[cfg(feature = "__url_patch")]
            extras: Extras::default(),
        }
    }
}

impl<'a> ParseOptions<'a> {
    /// Sets the base that a relative text is resolved against.
    pub fn base_url(mut self, new: Option<&'a Url>) -> Self {
        self.base = new;
        self
    }

    /// Sets a function that turns the query into bytes, in place of UTF-8. It applies to the schemes
    /// `http`, `https`, `ftp` and `file`.
    #[cfg(feature = "__url_patch")]
    #[doc(hidden)]
    pub fn encoding_override(mut self, new: form_urlencoded::EncodingOverride<'a>) -> Self {
        self.extras.encoding = new;
        self
    }

    /// Sets a function that is called for each mistake that parsing tolerates.
    #[cfg(feature = "__url_patch")]
    #[doc(hidden)]
    pub fn syntax_violation_callback(mut self, new: Option<&'a dyn Fn(SyntaxViolation)>) -> Self {
        self.extras.callback = new;
        self
    }

    /// Parses `input` as [`Url::join`] does if there is a base, and else as [`Url::parse`] does.
    ///
    /// # Errors
    ///
    /// Fails where those fail.
    pub fn parse(self, input: &str) -> Result<Url, ParseError> {
        let parsed = match self.base {
            Some(base) => base.join(input),
            None => Url::parse(input),
        };
        #[cfg(feature = "__url_patch")]
        let parsed = self.extras.apply(input, self.base, parsed);
        parsed
    }
}
