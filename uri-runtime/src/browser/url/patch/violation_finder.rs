//! Finds the syntax violations in an input. This is a separate pass, which runs only if a callback
//! is set.
//!
//! The parser's `Outline` says where the scheme and the authority are, and this pass then looks at
//! each component in turn. For `https:/me@example.com/a b`, it reports `ExpectedDoubleSlash`,
//! `EmbeddedCredentials` and `NonUrlCodePoint`.
//!
//! Some programs reject a URL if the callback is called at all, and others count the calls. So this
//! pass reports exactly what the url crate reports, in the same order, even where the standard
//! lists more or fewer errors.

use super::violation::SyntaxViolation::{self, *};
use crate::browser::drives;
use crate::browser::reader::{self, Opening, Outline};
use crate::browser::url::Url;
use crate::ops::path::dot_segment::Dots;
use crate::ops::resolve::directory;
use crate::text::chars::set::PRINTABLE;
use crate::text::layout::parts::cut;
use crate::text::percent::escape_at;
use crate::text::{Dialect, Parts, Set};

/// Calls `callback` for each violation in `input`. `parsed` is the resulting URL, or `None` if
/// parsing failed.
pub(super) fn report(
    input: &str,
    base: Option<&Url>,
    parsed: Option<&Url>,
    callback: &dyn Fn(SyntaxViolation),
) {
    let trimmed = reader::trimmed(input);
    if trimmed.len() < input.len() {
        callback(C0SpaceIgnored);
    }
    let text = reader::without_dropped(trimmed);
    if text.len() < trimmed.len() {
        callback(TabOrNewlineIgnored);
    }
    let Some(outline) = reader::outline(&text, base.map(Url::raw)) else { return };
    let finder = Finder { text: &text, outline, callback };
    let head_len = match outline.facts.dialect {
        Dialect::File => finder.check_head_of_file(),
        _ => finder.check_head(),
    };
    // If parsing failed, it failed in the host or the port. The url crate stops there, so nothing
    // after them is reported.
    if let Some(parsed) = parsed {
        finder.check_tail(&text[head_len..], parsed.has_host());
    }
}

struct Finder<'a> {
    /// The input, without the whitespace that a browser ignores.
    text: &'a str,
    outline: Outline<'a>,
    callback: &'a dyn Fn(SyntaxViolation),
}

impl Finder<'_> {
    fn report(&self, violation: SyntaxViolation) {
        (self.callback)(violation);
    }

    /// Returns the slashes and backslashes that follow the scheme, or that start the input if it
    /// has no scheme.
    fn slashes(&self) -> &str {
        let rest = &self.text[self.outline.scheme_len..];
        &rest[..rest.len() - rest.trim_start_matches(['/', '\\']).len()]
    }

    /// Checks everything before the path, and returns its length.
    fn check_head(&self) -> usize {
        let Outline { facts, scheme_len, opening } = self.outline;
        let Opening::Authority(start, end) = opening else {
            // The url crate does not look at the root of a relative link, so `\a` passes.
            let has_root = facts.is_special && !self.slashes().is_empty();
            return scheme_len + usize::from(has_root);
        };
        // `s:///a` has an empty host and nothing wrong with it, but the link `///a` is reported.
        if self.slashes() != "//" && (facts.is_special || scheme_len == 0) {
            self.report(ExpectedDoubleSlash);
        }
        if let Some(userinfo) = Parts::split_authority(&self.text[start..end]).userinfo {
            self.report(EmbeddedCredentials);
            userinfo.matches('@').for_each(|_| self.report(UnencodedAtSign));
            self.check_characters(userinfo, None);
        }
        end
    }

    /// Like `check_head`, but for a `file` URL, which has no user and need not have two slashes.
    fn check_head_of_file(&self) -> usize {
        let Outline { scheme_len, opening, .. } = self.outline;
        if scheme_len > 0 && !self.slashes().starts_with("//") {
            self.report(ExpectedFileDoubleSlash);
        }
        // A single backslash is also the root of the path. The url crate reports it in both roles.
        for _ in self.slashes().chars().take(2).filter(|&slash| slash == '\\') {
            self.report(Backslash);
        }
        match opening {
            Opening::Authority(_, end) => end,
            _ => scheme_len,
        }
    }

    /// Checks the path, the query and the fragment.
    fn check_tail(&self, tail: &str, has_host: bool) {
        let (before_fragment, fragment) = cut(tail, '#');
        let (path, query) = cut(before_fragment, '?');
        if self.outline.facts.is_special {
            let (before, after) = path.split_at(self.end_of_drive(path, has_host).unwrap_or(0));
            self.check_characters(before, Some(('\\', Backslash)));
            if !before.is_empty() {
                self.report(FileWithHostAndWindowsDrive);
            }
            self.check_characters(after, Some(('\\', Backslash)));
        } else {
            self.check_characters(path, None);
        }
        self.check_characters(query.unwrap_or(""), None);
        self.check_characters(fragment.unwrap_or(""), Some(('\0', NullInFragment)));
    }

    /// Looks for a Windows drive directly after the host of a `file` URL, and returns the offset in
    /// `path` after that drive and its slash. Dot segments are taken into account, so `/a/../C:/`
    /// has such a drive, but `/a/C:/` does not.
    fn end_of_drive(&self, path: &str, has_host: bool) -> Option<usize> {
        if self.outline.facts.dialect != Dialect::File || !has_host {
            return None;
        }
        let has_root = path.starts_with(['/', '\\']);
        // `depth` counts the directories between the host and the current segment.
        let mut depth = match self.outline.opening {
            // The url crate does not report a link that names its own drive, such as `/C:/a`.
            Opening::Relative(_)
                if has_root || drives::starts_with_drive(&path.replace('\\', "/")) =>
            {
                return None;
            }
            Opening::Relative(base) => directory(&base).matches('/').count() - 1,
            _ => 0,
        };
        let mut end = usize::from(has_root);
        for with_slash in path[end..].split_inclusive(['/', '\\']) {
            end += with_slash.len();
            let segment = with_slash.trim_end_matches(['/', '\\']);
            if depth == 0 && drives::starts_with_drive(segment) {
                return Some(end);
            }
            depth = depth.saturating_add_signed(Dots::Decoded.descent(segment));
        }
        None
    }

    /// Reports each character of `text` that should be escaped. A component may have one `special`
    /// character with a violation of its own.
    fn check_characters(&self, text: &str, special: Option<(char, SyntaxViolation)>) {
        for (at, found) in text.char_indices() {
            match special {
                Some((character, violation)) if found == character => self.report(violation),
                _ if found == '%' && escape_at(text.as_bytes(), at).is_none() => {
                    self.report(PercentDecode);
                }
                _ if !is_allowed(found) => self.report(NonUrlCodePoint),
                _ => {}
            }
        }
    }
}

/// Returns true if `found` is `%`, or one of the standard's *URL code points* (section 4.3).
fn is_allowed(found: char) -> bool {
    const ALLOWED: Set = PRINTABLE.without(" \"#<>[\\]^`{|}");
    let code = u32::from(found);
    let is_noncharacter = matches!(code, 0xFDD0..=0xFDEF) || code & 0xFFFF >= 0xFFFE;
    match code {
        0..=0x7F => ALLOWED.contains(code as u8),
        0x80..=0x9F => false,
        // The standard allows these invisible tag characters, but the url crate and IRIs do not.
        0xE0000..=0xE0FFF => false,
        _ => !is_noncharacter,
    }
}
