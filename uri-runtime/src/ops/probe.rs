//! Finds out which component each placeholder of a format string, a template or a route is in.
//!
//! A string with placeholders, which the code calls *holes*, is not a URI and cannot be split into
//! components. So we fill each hole with a harmless character, and split the result, which is
//! called the *probe*. A hole is then in whichever component its filler ended up in:
//!
//! ```text
//! https://{host}/users{/id}     the template
//! https://0/users/0             its probe: `{host}` is the host, and `{/id}` is in the path
//! ```

use alloc::string::String;
use core::ops::Range;

use crate::text::Parts;
use crate::text::chars::search::range_in;

/// A string whose holes have been filled. It does not have to be a valid URI.
#[derive(Default)]
pub(crate) struct Probe {
    text: String,
}

/// The text that a probe has in place of a hole.
#[derive(Clone, Copy)]
pub(crate) struct Filler {
    /// The delimiter that the hole writes before its value, such as the `/` of `{/id}`.
    pub(crate) lead: Option<u8>,
    /// The character that takes the place of the value.
    pub(crate) character: char,
}

impl Filler {
    /// Returns the usual filler, `0`, which is valid everywhere except at the start of a scheme.
    pub(crate) fn zero(lead: Option<u8>) -> Filler {
        Filler { lead, character: '0' }
    }
}

impl Probe {
    /// Makes a probe by overwriting the holes of `text`, which must be in ascending order.
    ///
    /// Each filler is repeated to the length of its hole, so `/a{/id}` becomes `/a/0000`. An offset
    /// in the probe is therefore also an offset in `text`.
    pub(crate) fn over(text: &str, holes: impl Iterator<Item = (Range<usize>, Filler)>) -> Probe {
        let mut probe = Probe::default();
        for (hole, filler) in holes {
            probe.push_literal(&text[probe.text.len()..hole.start]);
            probe.push_hole(filler);
            while probe.text.len() < hole.end {
                probe.text.push(filler.character);
            }
        }
        probe.push_literal(&text[probe.text.len()..]);
        probe
    }

    /// Appends literal text, and returns its range in the probe.
    pub(crate) fn push_literal(&mut self, literal: &str) -> Range<usize> {
        let start = self.text.len();
        self.text.push_str(literal);
        start..self.text.len()
    }

    /// Appends the filler for one hole, and returns its range in the probe, including its lead.
    pub(crate) fn push_hole(&mut self, filler: Filler) -> Range<usize> {
        let start = self.text.len();
        self.text.extend(filler.lead.map(char::from));
        self.text.push(filler.character);
        start..self.text.len()
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.text
    }

    /// Splits the probe, and returns the ranges of the components before its path.
    pub(crate) fn head(&self) -> HeadRanges {
        let parts = Parts::split(&self.text);
        let range = |part| range_in(&self.text, part);
        HeadRanges {
            scheme: parts.scheme.map(range),
            host: parts.host.map(range),
            port: parts.port.map(range),
            end: range(parts.path).start,
        }
    }
}

/// The ranges of the scheme, the host and the port in a probe.
pub(crate) struct HeadRanges {
    pub(crate) scheme: Option<Range<usize>>,
    pub(crate) host: Option<Range<usize>>,
    pub(crate) port: Option<Range<usize>>,
    /// The offset at which the path starts.
    pub(crate) end: usize,
}
