//! Decodes and parses the fields of a route, and records what went wrong if one fails.
//!
//! The derived code calls a [`FieldReader`] once for each field, in the order of their declaration.
//! For `User { id: u32, tab: Option<String> }`, it calls `required::<u32>()` and then
//! `optional::<String>()`.
//!
//! A field can fail in two ways, which a server reports differently. Either the link does not match
//! the route after all (404), or it matches and the field is wrong (400):
//!
//! ```text
//! template          link           result
//! /users/{id}       /users/x       the field `id` is not valid
//! /users/{id}       /users/        the route does not match
//! /search{?q}       /search        the required field `q` is missing
//! {/edition}        /favicon.ico   the route does not match, if `edition` is an optional number
//! ```

use alloc::vec::Vec;

use super::budget::Work;
use super::candidate::Candidate;
use super::error::Cause;
use super::field_types::{FieldType, Flag};
use super::guarantee::Guarantee;
use super::table::{FieldBinding, Source};
use super::texts::Texts;
use crate::templates::syntax::Operator;
use crate::text::Encoded;
use crate::text::chars::set::PERCENT;
use crate::text::known::is_socket_address;

/// Supplies the derived code with the fields of a link, in the order of their declaration.
#[expect(missing_debug_implementations, reason = "the link may hold secrets")]
pub struct FieldReader<'t> {
    texts: Texts<'t>,
    /// The bindings of the fields that have not been requested yet.
    bindings: core::slice::Iter<'static, FieldBinding>,
    /// How many of the nested fields so far have a path.
    nested_paths: usize,
    findings: Findings,
    failure: Failure,
}

/// What was learned about a value while it was parsed.
#[derive(Clone, Copy)]
pub(super) struct Findings {
    pub(super) guarantee: Guarantee,
    /// Whether its template, or that of a nested value, starts with `/` or `{/`.
    pub(super) is_rooted: bool,
}

/// The reason why one split of a link did not produce a value.
#[derive(Clone, Copy)]
pub(super) enum Failure {
    /// Nothing has gone wrong so far.
    None,
    /// A field is missing or not valid. If several are, this is the first.
    Field(Cause),
    /// The link does not match the route. This overrides any error in a field.
    Mismatch,
    /// The value was parsed, but `to_link` would reject it. No other split of this route is tried.
    NoLink(Cause),
}

/// What the reader needs to know about the type of a field. Passing this as data keeps most of the
/// reader from being generic.
#[derive(Clone, Copy)]
struct TypeInfo {
    /// Whether the type is known to parse its own output as the same value.
    is_exact: bool,
    /// Whether the field is a `Vec`, which takes every text and not only the first.
    takes_all: bool,
    is_socket_address: fn() -> bool,
}

impl TypeInfo {
    #[inline]
    fn first_of<T: FieldType>() -> TypeInfo {
        TypeInfo {
            is_exact: T::is_exact(),
            takes_all: false,
            is_socket_address: is_socket_address::<T>,
        }
    }
}

/// The outcome of parsing one text of a field.
#[derive(Clone, Copy, PartialEq)]
enum TextOutcome {
    /// The text counts as if it were not there, like the empty value in `?page=` for a number.
    Absent,
    Valid,
    Invalid,
    /// The text shows that the link does not match this route.
    Mismatch,
}

/// A callback that parses a decoded text, stores the result, and returns whether it succeeded.
type Parse<'a> = &'a mut dyn FnMut(&str) -> bool;

impl<'t> FieldReader<'t> {
    #[inline]
    pub(super) fn new(texts: Texts<'t>) -> FieldReader<'t> {
        let Candidate { entry, is_first, nested_paths, .. } = *texts.candidate;
        let guarantee = Guarantee::new(&entry.summary, nested_paths, || is_first);
        FieldReader {
            texts,
            bindings: texts.candidate.bindings().iter(),
            nested_paths: 0,
            findings: Findings { guarantee, is_rooted: entry.is_rooted },
            failure: Failure::None,
        }
    }

    /// Returns the index of the variant that is being tried.
    #[inline]
    #[must_use]
    pub fn variant(&self) -> usize {
        self.texts.candidate.entry.variant as usize
    }

    /// Parses the next field, which must be present. Returns `None` if that fails.
    #[inline(never)]
    pub fn required<T: FieldType>(&mut self) -> Option<T> {
        self.first()?
    }

    /// Parses the next field, which may be absent. Returns `Some(None)` if it is absent, and `None`
    /// if there is an error.
    #[inline(never)]
    pub fn optional<T: FieldType>(&mut self) -> Option<Option<T>> {
        self.first()
    }

    /// Parses all items of the next field, which is a `Vec`.
    pub fn repeated<T: FieldType>(&mut self) -> Option<Vec<T>> {
        let binding = self.bindings.next()?;
        let mut all = Vec::new();
        let mut parse = |text: &str| {
            let Some(item) = T::parse(text) else { return false };
            all.push(item);
            true
        };
        let info = TypeInfo { takes_all: true, ..TypeInfo::first_of::<T>() };
        self.read(binding, info, &mut parse).then_some(all)
    }

    /// Parses the next field as a flag. It is set by a bare key such as `?debug`, and it also
    /// accepts values such as `?debug=1` and `?debug=off`.
    pub fn flag<T: Flag>(&mut self) -> Option<T> {
        let binding = self.bindings.next()?;
        let mut is_set = false;
        let mut parse = |text: &str| {
            let is_any = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
            is_set = is_any(&["", "1", "true", "on"]);
            is_set || is_any(&["0", "false", "off"])
        };
        self.read(binding, TypeInfo::first_of::<bool>(), &mut parse).then(|| T::new(is_set))
    }

    /// Parses the first text of the next field. The result is as for [`optional`](Self::optional).
    #[inline(always)]
    fn first<T: FieldType>(&mut self) -> Option<Option<T>> {
        let binding = self.bindings.next()?;
        if let Some(text) = self.plain_segment(binding)
            && let Some(field) = T::parse(text)
        {
            self.findings.guarantee.add_types(T::is_exact());
            self.findings.guarantee.add_text_from_path(text);
            return Some(Some(field));
        }
        let mut first = None;
        let mut parse = |text: &str| {
            first = T::parse(text);
            first.is_some()
        };
        self.read(binding, TypeInfo::first_of::<T>(), &mut parse).then_some(first)
    }

    /// Returns the text of a field if it is a whole segment that needs no decoding and no further
    /// checks. Most fields are like that, and `from_link` needs this shortcut to keep up with the
    /// `matchit` router.
    #[inline(always)]
    fn plain_segment(&self, binding: &FieldBinding) -> Option<&'t str> {
        let Source::Segment(index) = binding.source else { return None };
        let path = self.texts.candidate.scope.path;
        let text = path.segment(index.into());
        let has_escape = path.may_have_escapes && PERCENT.occurs_in(text);
        let may_be_rejected = matches!(text.as_bytes(), [] | [b'.', ..]);
        (!has_escape && !may_be_rejected).then_some(text)
    }

    /// Calls `parse` with the decoded texts of a field. Returns `true` if they parsed, or if the
    /// field is absent and is allowed to be. Otherwise it records the failure.
    fn read(&mut self, binding: &FieldBinding, info: TypeInfo, parse: Parse<'_>) -> bool {
        self.findings.guarantee.add_types(info.is_exact);
        let mut outcome = TextOutcome::Absent;
        let texts = self.texts;
        // The closure returns whether it wants another text.
        texts.each(binding, info.is_socket_address, &mut |text| {
            match self.parse_text(binding, text, parse) {
                // A later pair with the same key may still have a value, as in `?page=&page=2`.
                TextOutcome::Absent => binding.has_key,
                other => {
                    outcome = other;
                    outcome == TextOutcome::Valid && info.takes_all
                }
            }
        });
        let name = || texts.candidate.table().text(binding.name);
        match outcome {
            TextOutcome::Valid => return true,
            TextOutcome::Absent if !binding.is_required => return true,
            TextOutcome::Absent if binding.has_key => self.record_error(Cause::Missing(name())),
            TextOutcome::Absent | TextOutcome::Mismatch => self.failure = Failure::Mismatch,
            TextOutcome::Invalid => self.record_error(Cause::Invalid(name())),
        }
        false
    }

    /// Decodes and parses one text of a field, and decides what a failure means.
    fn parse_text(
        &mut self,
        binding: &FieldBinding,
        text: Encoded<'_>,
        parse: Parse<'_>,
    ) -> TextOutcome {
        let candidate = self.texts.candidate;
        candidate.budget().spend(Work::Text(text.as_encoded().len()));
        let operator = match binding.source {
            Source::InPattern(index, _) => {
                Some(candidate.table().elements()[index as usize].operator)
            }
            _ => None,
        };
        let is_slash_variable = operator == Some(Operator::Segment);

        // `/help/` does not match `/help{/topic}`, and `/users/` does not match `/users/{id}`.
        let is_empty = text.as_encoded().is_empty();
        if is_empty && is_slash_variable {
            return TextOutcome::Mismatch;
        }
        if is_empty && binding.is_required && !binding.has_key {
            return TextOutcome::Absent;
        }
        let is_valid = match text.decode() {
            Ok(text) => self.parse_decoded(binding, &text, parse),
            Err(_) => false,
        };
        if is_valid {
            TextOutcome::Valid
        } else if is_empty && (binding.has_key || operator == Some(Operator::Fragment)) {
            // A form sends `?page=` for a blank input, and a link may end in a bare `#`.
            TextOutcome::Absent
        } else if is_slash_variable && !binding.is_required {
            // The segment is optional, so this text need not be meant for the field at all. It
            // could be `favicon.ico`, for example.
            TextOutcome::Mismatch
        } else {
            TextOutcome::Invalid
        }
    }

    fn parse_decoded(&mut self, binding: &FieldBinding, text: &str, parse: Parse<'_>) -> bool {
        if matches!(binding.source, Source::Segment(_) | Source::Rest(_)) {
            // This has to look at the decoded text, because `..%2Fa` decodes to `../a`.
            if is_rejected_by_writer(text, binding.is_reserved) {
                return false;
            }
            self.findings.guarantee.add_text_from_path(text);
        }
        parse(text)
    }

    /// Records an error in a field, unless something has already failed.
    fn record_error(&mut self, cause: Cause) {
        if matches!(self.failure, Failure::None) {
            self.failure = Failure::Field(cause);
        }
    }

    /// Moves past the next field, which is a nested route. Returns the link with its current split,
    /// and the index of this field's path among the nested paths.
    #[inline]
    pub(super) fn start_nested(&mut self, has_path: bool) -> (Texts<'t>, usize) {
        self.bindings.next();
        let index = self.nested_paths;
        self.nested_paths += usize::from(has_path);
        (self.texts, index)
    }

    /// Records the outcome of parsing a nested field. `found` describes the last route that was
    /// tried for it, if any.
    #[inline]
    pub(super) fn end_nested(&mut self, outcome: Result<(), Cause>, found: Option<Findings>) {
        if let Some(found) = found {
            self.findings.guarantee.add_nested(found.guarantee);
            self.findings.is_rooted |= found.is_rooted;
        }
        match outcome {
            Ok(()) => {}
            Err(Cause::NoRoute) => self.failure = Failure::Mismatch,
            Err(cause) => self.record_error(cause),
        }
    }

    #[inline]
    pub(super) fn findings(&self) -> Findings {
        self.findings
    }

    pub(super) fn failure(&self) -> Failure {
        self.failure
    }

    pub(super) fn fail(&mut self, failure: Failure) {
        self.failure = failure;
    }

    /// Returns the name of the first field that is present in the link.
    pub(super) fn first_field(&self) -> Option<&'static str> {
        let candidate = self.texts.candidate;
        let has_text = |binding: &&FieldBinding| {
            let mut has_text = false;
            self.texts.each(binding, || true, &mut |_| {
                has_text = true;
                false
            });
            has_text
        };
        candidate
            .bindings()
            .iter()
            .find(has_text)
            .map(|binding| candidate.table().text(binding.name))
    }
}

/// Whether `to_link` would reject this text as a segment, because it is `.` or `..`.
///
/// `keeps_slashes` is for `{+x}`, whose text can be several segments. None of them may be a dot
/// segment, and the text may not start with a slash.
#[inline]
fn is_rejected_by_writer(text: &str, keeps_slashes: bool) -> bool {
    let is_dots = |segment: &[u8]| matches!(segment, b"." | b"..");
    if keeps_slashes {
        text.starts_with('/') || text.as_bytes().split(|&byte| byte == b'/').any(is_dots)
    } else {
        is_dots(text.as_bytes())
    }
}
