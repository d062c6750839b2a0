//! Gives the derived code the fields of one split of a link, and notes what is wrong with them.

use alloc::vec::Vec;

use super::budget::Work;
use super::candidate::Candidate;
use super::error::Cause;
use super::field_types::{FieldType, Flag};
use super::guarantee::Guarantee;
use super::table::{Source, Use};
use super::texts::Texts;
use crate::templates::syntax::Operator;
use crate::text::Encoded;
use crate::text::chars::set::PERCENT;
use crate::text::known::is_socket_address;

/// Gives the derived code the fields of a link, in their declared order.
#[expect(missing_debug_implementations, reason = "the link may hold secrets")]
pub struct FieldReader<'t> {
    texts: Texts<'t>,
    /// The uses of the fields that have not been asked for yet.
    uses: core::slice::Iter<'static, Use>,
    /// How many nested fields have taken a part of the path.
    nested_paths: usize,
    findings: Findings,
    failure: Failure,
}

/// What is known of a value that was read, beside the value itself.
#[derive(Clone, Copy)]
pub(super) struct Findings {
    pub(super) guarantee: Guarantee,
    /// Its template, or that of a nested value, starts with `/` or `{/`.
    pub(super) is_rooted: bool,
}

/// Why a split gives no value.
#[derive(Clone, Copy)]
pub(super) enum Failure {
    /// Nothing is wrong so far.
    None,
    /// This field is the first that is to blame.
    Field(Cause),
    /// The link has another shape than the route, so no field is to blame.
    Misfit,
    /// The value was read and has no link. No other split of the route is tried.
    NoLink(Cause),
}

/// What the type of a field asks of the reader.
#[derive(Clone, Copy)]
struct Wanted {
    /// The type parses from its own text as the same value.
    is_exact: bool,
    /// The field is a `Vec`, and wants more than the first text.
    takes_all: bool,
    is_socket_address: fn() -> bool,
}

impl Wanted {
    #[inline]
    fn first_of<T: FieldType>() -> Wanted {
        Wanted {
            is_exact: T::is_exact(),
            takes_all: false,
            is_socket_address: is_socket_address::<T>,
        }
    }
}

/// What a text, or the last text of a field, turns out to be.
#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Absent,
    Valid,
    Invalid,
    Misfit,
}

/// Parses a decoded text, keeps the result, and says whether it has parsed.
type Parse<'a> = &'a mut dyn FnMut(&str) -> bool;

impl<'t> FieldReader<'t> {
    #[inline]
    pub(super) fn new(texts: Texts<'t>) -> FieldReader<'t> {
        let Candidate { routes, entry, is_first, .. } = *texts.candidate;
        let guarantee = Guarantee::new(&entry.summary, routes.nested_paths(entry), || is_first);
        FieldReader {
            texts,
            uses: texts.candidate.uses().iter(),
            nested_paths: 0,
            findings: Findings { guarantee, is_rooted: entry.is_rooted },
            failure: Failure::None,
        }
    }

    /// The index of the variant that is read.
    #[inline]
    #[must_use]
    pub fn variant(&self) -> usize {
        self.texts.candidate.entry.variant as usize
    }

    /// The next field, which must be there.
    #[inline(never)]
    pub fn required<T: FieldType>(&mut self) -> Option<T> {
        self.first()?
    }

    /// The next field, which may be absent. The outer `None` stands for a fault.
    #[inline(never)]
    pub fn optional<T: FieldType>(&mut self) -> Option<Option<T>> {
        self.first()
    }

    /// All items of the next field.
    pub fn repeated<T: FieldType>(&mut self) -> Option<Vec<T>> {
        let used = self.uses.next()?;
        let mut all = Vec::new();
        let mut parse = |text: &str| {
            let Some(item) = T::parse(text) else { return false };
            all.push(item);
            true
        };
        let wanted = Wanted { takes_all: true, ..Wanted::first_of::<T>() };
        self.read(used, wanted, &mut parse).then_some(all)
    }

    /// The next field, which is the presence of its key.
    pub fn flag<T: Flag>(&mut self) -> Option<T> {
        let used = self.uses.next()?;
        let mut is_set = false;
        let mut parse = |text: &str| {
            let is_any = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
            is_set = is_any(&["", "1", "true", "on"]);
            is_set || is_any(&["0", "false", "off"])
        };
        self.read(used, Wanted::first_of::<bool>(), &mut parse).then(|| T::new(is_set))
    }

    #[inline]
    fn first<T: FieldType>(&mut self) -> Option<Option<T>> {
        let used = self.uses.next()?;
        if let Some(text) = self.plain_segment(used)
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
        self.read(used, Wanted::first_of::<T>(), &mut parse).then_some(first)
    }

    /// The text of `used`, if that is a segment that needs no decoding and no further check. Most
    /// fields are, and `from_link` needs this shortcut to keep up with matchit.
    #[inline(always)]
    fn plain_segment(&self, used: &Use) -> Option<&'t str> {
        let Source::Segment(index) = used.source else { return None };
        let path = self.texts.candidate.scope.path;
        let text = path.segment(index.into());
        let has_escape = path.may_have_escapes && PERCENT.occurs_in(text);
        let may_be_refused = matches!(text.as_bytes(), [] | [b'.', ..]);
        (!has_escape && !may_be_refused).then_some(text)
    }

    /// Gives `parse` the decoded texts of a field, and returns whether the field is sound.
    fn read(&mut self, used: &Use, wanted: Wanted, parse: Parse<'_>) -> bool {
        self.findings.guarantee.add_types(wanted.is_exact);
        let mut verdict = Verdict::Absent;
        let texts = self.texts;
        // The closure returns whether it wants a further text.
        texts.each(used, wanted.is_socket_address, &mut |text| {
            match self.judge(used, text, parse) {
                // A later pair with the same key may have a value.
                Verdict::Absent => used.has_key,
                other => {
                    verdict = other;
                    verdict == Verdict::Valid && wanted.takes_all
                }
            }
        });
        let name = || texts.candidate.table().text(used.name);
        match verdict {
            Verdict::Valid => return true,
            Verdict::Absent if !used.is_required => return true,
            Verdict::Absent if used.has_key => self.blame(Cause::Missing(name())),
            Verdict::Absent | Verdict::Misfit => self.failure = Failure::Misfit,
            Verdict::Invalid => self.blame(Cause::Invalid(name())),
        }
        false
    }

    fn judge(&mut self, used: &Use, text: Encoded<'_>, parse: Parse<'_>) -> Verdict {
        let candidate = self.texts.candidate;
        candidate.budget().spend(Work::Text(text.as_encoded().len()));
        let operator = match used.source {
            Source::InPattern(index, _) => {
                Some(candidate.table().elements()[index as usize].operator)
            }
            _ => None,
        };
        let is_led_by_slash = operator == Some(Operator::Segment);

        let is_empty = text.as_encoded().is_empty();
        if is_empty && is_led_by_slash {
            return Verdict::Misfit;
        }
        if is_empty && used.is_required && !used.has_key {
            return Verdict::Absent;
        }
        let is_valid = match text.decode() {
            Ok(text) => self.parse_decoded(used, &text, parse),
            Err(_) => false,
        };
        if is_valid {
            Verdict::Valid
        } else if is_empty && (used.has_key || operator == Some(Operator::Fragment)) {
            // A form sends its empty boxes, and a page its bare `#`.
            Verdict::Absent
        } else if is_led_by_slash && !used.is_required {
            // The segment may be absent, so this text may be anything else, such as `favicon.ico`.
            Verdict::Misfit
        } else {
            Verdict::Invalid
        }
    }

    fn parse_decoded(&mut self, used: &Use, text: &str, parse: Parse<'_>) -> bool {
        if matches!(used.source, Source::Segment(_) | Source::Rest(_)) {
            // This looks at the decoded text, since `..%2Fa` gives `../a`.
            if is_refused_by_writer(text, used.is_reserved) {
                return false;
            }
            self.findings.guarantee.add_text_from_path(text);
        }
        parse(text)
    }

    fn blame(&mut self, cause: Cause) {
        if matches!(self.failure, Failure::None) {
            self.failure = Failure::Field(cause);
        }
    }

    /// Passes over the next field, which is a route itself. Gives the link as it is split, and the
    /// index of the field's path among the nested paths.
    #[inline]
    pub(super) fn start_nested(&mut self, has_path: bool) -> (Texts<'t>, usize) {
        self.uses.next();
        let index = self.nested_paths;
        self.nested_paths += usize::from(has_path);
        (self.texts, index)
    }

    /// Notes how the reading of a nested field has ended, and what its last try has found.
    #[inline]
    pub(super) fn end_nested(&mut self, outcome: Result<(), Cause>, found: Option<Findings>) {
        if let Some(found) = found {
            self.findings.guarantee.add_nested(found.guarantee);
            self.findings.is_rooted |= found.is_rooted;
        }
        match outcome {
            Ok(()) => {}
            Err(Cause::NoRoute) => self.failure = Failure::Misfit,
            Err(cause) => self.blame(cause),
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

    /// The name of the first field that the link has a text for.
    pub(super) fn first_field(&self) -> Option<&'static str> {
        let candidate = self.texts.candidate;
        let has_text = |used: &&Use| {
            let mut has_text = false;
            self.texts.each(used, || true, &mut |_| {
                has_text = true;
                false
            });
            has_text
        };
        candidate.uses().iter().find(has_text).map(|used| candidate.table().text(used.name))
    }
}

/// Whether the writer would refuse this text of a whole segment, or of several if it
/// `keeps_slashes`.
#[inline]
fn is_refused_by_writer(text: &str, keeps_slashes: bool) -> bool {
    let is_dots = |segment: &[u8]| matches!(segment, b"." | b"..");
    if keeps_slashes {
        text.starts_with('/') || text.as_bytes().split(|&byte| byte == b'/').any(is_dots)
    } else {
        is_dots(text.as_bytes())
    }
}
