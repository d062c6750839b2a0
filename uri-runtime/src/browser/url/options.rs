//! `ParseOptions`, the builder for parsing a `Url` with an optional base.

use super::error::ParseError;
#[cfg(feature = "__url_patch")]
use super::patch::{extras::Extras, violation::SyntaxViolation};
use super::value::Url;

/// Options for parsing a [`Url`], created by [`Url::options`].
///
/// This is convenient when there may or may not be a base URL, since it saves choosing between
/// [`Url::parse`] and [`Url::join`].
///
/// ```
/// # use uri_runtime::whatwg::{ParseError, Url};
/// let base = Url::parse("https://example.com/docs/")?;
/// let url = Url::options().base_url(Some(&base)).parse("intro")?;
/// assert_eq!(url.as_str(), "https://example.com/docs/intro");
/// assert!(Url::options().base_url(None).parse("intro").is_err());
/// # Ok::<(), ParseError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
#[cfg(feature = "whatwg")]
pub struct ParseOptions<'a> {
    base: Option<&'a Url>,
    #[cfg(feature = "__url_patch")]
    extras: Extras<'a>,
}

// This asserts that the options are `Send`, `Sync` and `UnwindSafe`. That holds only without the
// patch feature, whose callbacks are neither `Send` nor `Sync`.
#[cfg(not(feature = "__url_patch"))]
const _: &(dyn Send + Sync + core::panic::UnwindSafe) = &ParseOptions { base: None };

impl Url {
    /// Returns the default options for parsing, which have no base URL. Set one with
    /// [`ParseOptions::base_url`].
    pub fn options<'a>() -> ParseOptions<'a> {
        ParseOptions {
            base: None,
            #[cfg(feature = "__url_patch")]
            extras: Extras::default(),
        }
    }
}

impl<'a> ParseOptions<'a> {
    /// Sets the base URL that relative input is resolved against, or removes it if `new` is `None`.
    pub fn base_url(mut self, new: Option<&'a Url>) -> Self {
        self.base = new;
        self
    }

    /// Sets a function that encodes the query to bytes, for a character encoding other than UTF-8.
    /// It is used only for the schemes `http`, `https`, `ftp` and `file`.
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

    /// Parses `input` with these options. This is [`Url::join`] if there is a base URL, and
    /// [`Url::parse`] if there is none.
    ///
    /// # Errors
    ///
    /// Returns an error in the same cases as those two methods.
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
