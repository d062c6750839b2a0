//! Says where the holes of a format string, a template or a route lie: fills each hole with text
//! that fits anywhere, and splits the result as a URI.
//!
//! ```text
//! https://{host}/users{/id}     the template
//! https://0/users/0             its probe, in which `{host}` is the host and `{/id}` is in the path
//! ```

use alloc::string::String;
use core::ops::Range;

use crate::text::Parts;
use crate::text::chars::search::range_in;

/// A text with its holes filled. It need not be a valid URI.
#[derive(Default)]
pub(crate) struct Probe {
    text: String,
}

/// What stands for the value of a hole.
#[derive(Clone, Copy)]
pub(crate) struct Filler {
    /// What the hole writes before its value, such as the `/` of `{/id}`.
    pub(crate) lead: Option<u8>,
    pub(crate) character: char,
}

impl Filler {
    /// A zero fits everywhere but at the start of a scheme.
    pub(crate) fn zero(lead: Option<u8>) -> Filler {
        Filler { lead, character: '0' }
    }
}

impl Probe {
    /// `text` with its holes overwritten, so that an offset in the probe is one in `text`. The
    /// holes ascend.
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

    /// Returns where the literal lies.
    pub(crate) fn push_literal(&mut self, literal: &str) -> Range<usize> {
        let start = self.text.len();
        self.text.push_str(literal);
        start..self.text.len()
    }

    /// Returns where the hole lies, with its lead.
    pub(crate) fn push_hole(&mut self, filler: Filler) -> Range<usize> {
        let start = self.text.len();
        self.text.extend(filler.lead.map(char::from));
        self.text.push(filler.character);
        start..self.text.len()
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.text
    }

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

/// Where the scheme and the server of a probe lie.
pub(crate) struct HeadRanges {
    pub(crate) scheme: Option<Range<usize>>,
    pub(crate) host: Option<Range<usize>>,
    pub(crate) port: Option<Range<usize>>,
    /// Where the path starts.
    pub(crate) end: usize,
}
