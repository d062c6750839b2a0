//! Removes dot segments (RFC 3986 5.2.4) in linear time and constant space.
//!
//! The RFC's algorithm goes forward and takes back what it wrote. Going backward, a `..` is just a
//! count of segments to skip, so nothing needs to be stored, and comparing needs no allocation.

#[cfg(feature = "alloc")]
use alloc::string::String;

use crate::text::search::{find, has_at, rfind};
use crate::text::set::Set;
use crate::text::slots::Context;
use crate::text::vector::{BLOCK, classify, low_bits};

/// Which segments are dots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dots {
    /// `.` and `..`, as in resolving.
    #[cfg(feature = "alloc")]
    Literal,
    /// Also `%2E` for a dot, as in normalizing.
    Decoded,
}

impl Dots {
    /// 1 for `.`, 2 for `..`, else 0.
    #[inline]
    pub(crate) fn count(self, mut segment: &str) -> usize {
        for count in 1..=2 {
            segment = match segment.strip_prefix('.') {
                Some(rest) => rest,
                None if self == Dots::Decoded && has_at(segment, 0, "%2E") => &segment[3..],
                None => return 0,
            };
            if segment.is_empty() {
                return count;
            }
        }
        0
    }
}

pub(crate) const SLASH: Set = Set::EMPTY.with("/");
pub(crate) const DOT: Set = Set::EMPTY.with(".");

/// From the masks of up to 64 bytes of a path: the first dots of its literal dot segments. The
/// first byte starts a segment, and `live` selects the bytes of the path.
#[inline(always)]
pub(crate) fn dot_segments(slashes: u64, dots: u64, live: u64) -> u64 {
    let ends = slashes | !live;
    // Shifting brings in zeros at the top, which must count as the end too.
    let ends_after = |bytes: u32| !(!ends >> bytes);
    dots & live & (slashes << 1 | 1) & (ends_after(1) | dots >> 1 & ends_after(2))
}

/// Whether `path` has no literal dot segment. A long path may get a false `false`.
pub(crate) fn is_free_of_dots(path: &str) -> bool {
    // The blocks overlap by one byte, so that each but the first starts with a byte already seen.
    (0..path.len()).step_by(BLOCK - 1).all(|at| {
        let [slashes, dots] = classify(path.as_bytes(), at, &[SLASH, DOT]);
        dot_segments(slashes, dots, low_bits(path.len() - at)) >> u32::from(at > 0) == 0
    })
}

/// The segments of a directory, which is empty or ends in a slash, and of a path after it.
///
/// `str::split` would do, but its searcher costs several times what these short scans do.
#[derive(Clone, Copy)]
struct Segments<'a> {
    directory: &'a str,
    path: Option<&'a str>,
}

impl<'a> Segments<'a> {
    /// The first segment, and the others.
    fn split_first(mut self) -> Option<(&'a str, Segments<'a>)> {
        let text = if self.directory.is_empty() { self.path? } else { self.directory };
        let slash = find(text, 0, text.len(), b'/');
        let rest = slash.map(|slash| &text[slash + 1..]);
        match self.directory {
            "" => self.path = rest,
            _ => self.directory = rest.unwrap_or(""),
        }
        Some((&text[..slash.unwrap_or(text.len())], self))
    }

    #[inline]
    fn pop(&mut self) -> Option<&'a str> {
        let path = self.path?;
        let slash = rfind(path, 0, path.len(), b'/');
        self.path = match slash {
            Some(slash) => Some(&path[..slash]),
            None => core::mem::take(&mut self.directory).strip_suffix('/'),
        };
        Some(&path[slash.map_or(0, |slash| slash + 1)..])
    }
}

/// The segments that stay, last first.
#[derive(Clone)]
struct Survivors<'a> {
    segments: Segments<'a>,
    dots: Dots,
    /// The `..` segments that have not met their segment yet.
    parents: usize,
    at_end: bool,
    dropped_last: bool,
}

impl<'a> Iterator for Survivors<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        loop {
            let segment = self.segments.pop()?;
            let at_end = core::mem::take(&mut self.at_end);
            let count = self.dots.count(segment);
            self.dropped_last = count > 0 || self.parents > 0;
            match count {
                0 if self.parents == 0 => return Some(segment),
                0 => self.parents -= 1,
                _ => self.parents += count - 1,
            }
            // A path that ends in a dot segment names a directory.
            if at_end {
                return Some("");
            }
        }
    }
}

/// A path less its dot segments: `guard`, `root`, `parents` times `../`, and the survivors. As an
/// iterator it gives those pieces, and the slashes between the survivors, last first.
#[derive(Clone)]
pub(crate) struct Reduced<'a> {
    guard: &'static str,
    root: &'static str,
    parents: usize,
    survivors: Survivors<'a>,
    /// A survivor has been given, so each further one needs a slash after it.
    has_begun: bool,
    /// The survivor whose slash has just been given.
    pending: Option<&'a str>,
}

impl<'a> Reduced<'a> {
    /// Reduces `directory`, which is empty or ends in a slash, followed by `path`.
    ///
    /// The path of a relative-path reference keeps its meaning against every base: leading `..`
    /// stay and it does not become empty. Any other path is reduced as the RFC says.
    pub(crate) fn new(directory: &'a str, path: &'a str, context: Context, dots: Dots) -> Self {
        let mut segments = Segments { directory, path: Some(path) };
        let is_relative = !context.has_scheme && !matches!(segments.split_first(), Some(("", _)));
        let mut had_root = false;
        while !is_relative
            && !had_root
            && let Some((first, rest)) = segments.split_first()
        {
            had_root = first.is_empty() && rest.path.is_some();
            // Rules A and D of the RFC: a rootless path loses its leading dot segments.
            if !had_root && dots.count(first) == 0 {
                break;
            }
            segments = rest;
        }
        let survivors = Survivors { segments, dots, parents: 0, at_end: true, dropped_last: false };
        let reduced = |guard, is_rooted, parents| Reduced {
            guard,
            root: if is_rooted { "/" } else { "" },
            parents,
            survivors: survivors.clone(),
            has_begun: false,
            pending: None,
        };
        if context.has_authority {
            return reduced("", had_root, 0);
        }

        let mut probe = survivors.clone();
        let (count, first) = probe.by_ref().fold((0, ""), |(count, _), first| (count + 1, first));
        let parents = if is_relative { probe.parents } else { 0 };
        // A rootless path whose first segment goes keeps the slash that followed it.
        let is_rooted = had_root || (!is_relative && probe.dropped_last);
        let guard = match (is_rooted, first) {
            (true, "") if count > 1 => context.guard("//"),
            (false, "") if is_relative && parents == 0 => "./",
            (false, _) if parents == 0 => context.guard(first),
            _ => "",
        };
        reduced(guard, is_rooted, parents)
    }

    /// Appends the result: backward, and then turned around.
    #[cfg(feature = "alloc")]
    pub(crate) fn push_to(self, out: &mut String) {
        let start = out.len();
        let mut bytes = core::mem::take(out).into_bytes();
        for piece in self {
            bytes.extend(piece.bytes().rev());
        }
        bytes[start..].reverse();
        // Whole pieces of text are always UTF-8.
        *out = String::from_utf8(bytes).unwrap_or_default();
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn into_string(self) -> String {
        let mut path = String::with_capacity(self.survivors.segments.path.map_or(0, str::len) + 2);
        self.push_to(&mut path);
        path
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn without_guard(self) -> Self {
        Reduced { guard: "", ..self }
    }
}

impl<'a> Iterator for Reduced<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        if let Some(segment) = self.pending.take() {
            return Some(segment);
        }
        Some(match self.survivors.next() {
            Some(segment) if !self.has_begun => {
                self.has_begun = true;
                segment
            }
            Some(segment) => {
                self.pending = Some(segment);
                "/"
            }
            None if self.parents > 0 => {
                self.parents -= 1;
                "../"
            }
            None if !self.root.is_empty() => core::mem::take(&mut self.root),
            None if !self.guard.is_empty() => core::mem::take(&mut self.guard),
            None => return None,
        })
    }
}
