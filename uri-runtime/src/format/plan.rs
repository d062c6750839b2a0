//! The plan of a format string or a route: what a macro prints, and what the writer follows.
//!
//! A plan is a list of [`Step`]s, packed into one ASCII string so that it costs the compiler no
//! more than any other literal. A step is a byte that names it, and then its text and its numbers.
//!
//! ```text
//! format_uri!("https://h/users/{id}/{name}.json?tab={tab}")
//!
//! Head(Web, the offsets of "https://h")   Segment("https://h/users/", Segment, 0)
//! Text("/")   Open   Hole(Path, BesideText, 1)   Text(".json")   CloseSegment
//! Pair("tab=", QueryPair, 2)
//! ```
//!
//! The processor often guesses wrong which step comes next. So the usual plan has one step for each
//! hole, and those steps are told apart without a table of jumps.

use crate::ops::path::dot_segment::SEGMENTS;
use crate::text::chars::search::{slice, slice_from, until};
use crate::text::{Component, Dialect, Set, Table};

/// One step of the writer. A `usize` is the index of a value, and `T` is `&str` or `String`.
#[derive(Clone, Debug)]
pub(crate) enum Step<T> {
    /// Appends valid, encoded text.
    Text(T),
    /// Starts a plan with the table of a scheme and an authority that the next text spells out.
    /// They have at most [`MAX_HEAD`] bytes.
    Head(Dialect, Table),
    /// Notes that a component ends here. The scheme ends after its `:`, and the userinfo after its
    /// `@`. The path and the query also end with the plan, and the path at the first `Lead`.
    End(Component),
    /// Appends a value, encoded for its place.
    Hole(Component, Place, usize),
    /// A `Text`, and then `Open`, a `Hole` in the path and `CloseSegment`.
    Segment(T, Place, usize),
    /// A `Repeat` of `Lead`, a `Text` that is a key with its `=`, and a `Hole`.
    Pair(T, Place, usize),
    /// Follows a plan once for each item of a value. In that plan, the hole of the value takes the
    /// item.
    Repeat(usize, T),
    /// Appends what leads an item: `?` for the first pair of the query, and then `&`.
    Lead,
    /// Notes where a text starts that a later step checks.
    Open,
    /// Refuses the text since `Open` if it is empty or a dot segment.
    CloseSegment,
    /// The same for several segments, of which all but the first may be empty.
    CloseSegments,
    /// Escapes a slash that a value has put at the start of an opaque part.
    CloseOpaque,
    /// A step that few plans have. The caller brings its code, and the number means what the rule
    /// says.
    Extra(Rule, usize),
}

/// Declares an enum, and `ALL` to find a variant by its number.
macro_rules! numbered {
    ($(#[$doc:meta])* $name:ident { $($(#[$own:meta])* $variant:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($(#[$own])* $variant,)* }

        impl $name {
            pub(crate) const ALL: [$name; [$($name::$variant),*].len()] = [$($name::$variant),*];
        }
    };
}

numbered! {
    /// What a value is in its component, which decides how it is encoded.
    Place {
        /// A whole user or password.
        User,
        /// A whole path segment.
        Segment,
        /// Any number of path segments.
        Segments,
        /// A whole key or value of the query.
        QueryPair,
        /// A whole item of a list with commas, in a segment or in the query.
        Listed,
        /// A whole fragment.
        Fragment,
        /// Beside other text, in which any delimiter may have a meaning.
        BesideText,
        /// The `{+x}` of a route, which is like `BesideText` but keeps its slashes.
        Reserved,
        /// In a telephone number or one of its parameters (RFC 3966 3).
        Phone,
        /// In the media type of a `data` URI (RFC 2397 3).
        MediaType,
        /// After the comma of a `data` URI.
        Data,
        /// On one side of the `@` of a mail address (RFC 6068 2).
        AddressPart,
    }
}

numbered! {
    /// The steps that a program links only if it needs them.
    Rule {
        /// Appends a value as segments. A slash at its start is the slash that stands there
        /// already.
        SegmentsAfterBase,
        /// Appends a value that is the whole host.
        Host,
        /// Appends a value that is the whole host where no port follows. A socket address may give
        /// the port too, so this step ends both the host and the port.
        Server,
        /// Appends a value that is a part of the host.
        Label,
        /// Checks the host since `Open`.
        CloseHost,
        /// Appends a value that is the whole port.
        Port,
        /// Expands a variable of a route's pattern. The number is the index of its use.
        Variable,
        /// Starts a pair of a route that is left out if none of its variables has a value.
        OpenPair,
        /// Ends that pair.
        ClosePair,
        /// Lets the next pair of a fragment start with `?`.
        FragmentQuery,
    }
}

numbered! {
    /// How the path starts in a format string that follows a base.
    PathStart {
        /// The format string has no path.
        NoPath,
        /// With the text of a segment.
        Segment,
        /// With a `:` and a hole, which must not become a port.
        Colon,
        /// With a slash.
        Root,
    }
}

impl Place {
    /// The characters that a value keeps here, in a scheme without delimiters of its own.
    const fn generic_set(self) -> Set {
        match self {
            Place::User => Set::USER,
            Place::Segment => Set::SEGMENT,
            Place::Segments => SEGMENTS,
            Place::QueryPair => Set::QUERY_PAIR,
            Place::Listed | Place::BesideText => Set::COMPONENT,
            Place::Fragment => Set::FRAGMENT,
            Place::Reserved => Set::COMPONENT.with("/"),
            Place::Phone => Set::PATH.without(";="),
            Place::MediaType => Set::PATH.without(";=,"),
            Place::Data => Set::PATH,
            Place::AddressPart => Set::SEGMENT.without("@"),
        }
    }

    /// The characters that a value keeps here.
    #[inline]
    pub(crate) fn set(self, component: Component, dialect: Dialect) -> Set {
        // A table, since a `match` would be a jump that the processor must guess.
        const GENERIC: [Set; Place::ALL.len()] = {
            let mut sets = [Set::EMPTY; Place::ALL.len()];
            let mut index = 0;
            while index < sets.len() {
                sets[index] = Place::ALL[index].generic_set();
                index += 1;
            }
            sets
        };
        match dialect {
            Dialect::Generic | Dialect::Web => GENERIC[self as usize],
            // An address keeps its `@`.
            _ if self == Place::Listed && dialect.has_recipients() => {
                const { Set::QUERY_PAIR.without("?") }.minus(dialect.delimiters(component))
            }
            _ => GENERIC[self as usize].minus(dialect.delimiters(component)),
        }
    }
}

/// The byte that names each step in a plan. The usual steps have capitals, so that one test finds
/// them.
pub(crate) mod code {
    pub(crate) const HEAD: u8 = b'H';
    pub(crate) const TEXT: u8 = b'T';
    pub(crate) const SEGMENT: u8 = b'S';
    pub(crate) const PAIR: u8 = b'P';
    pub(crate) const END: u8 = b'c';
    pub(crate) const HOLE: u8 = b'd';
    pub(crate) const REPEAT: u8 = b'f';
    pub(crate) const LEAD: u8 = b'g';
    pub(crate) const OPEN: u8 = b'h';
    pub(crate) const CLOSE_SEGMENT: u8 = b'i';
    pub(crate) const CLOSE_SEGMENTS: u8 = b'j';
    pub(crate) const CLOSE_OPAQUE: u8 = b'k';
    pub(crate) const EXTRA: u8 = b'x';
}

/// A plan names a component by its index here, and a dialect by its index in [`DIALECTS`].
pub(crate) const COMPONENTS: &[Component] = {
    use Component::*;
    &[Scheme, User, Password, Userinfo, Host, Port, Path, Query, Fragment]
};
pub(crate) const DIALECTS: &[Dialect] = {
    use Dialect::*;
    &[Generic, Web, File, Mail, Sms, Ldap, Urn]
};

/// An offset of a `Head` is one ASCII byte.
pub(crate) const MAX_HEAD: usize = 127;

/// A number has six bits in each byte, highest first. This bit says that another byte follows.
pub(crate) const MORE: usize = 64;

/// The steps of a plan that are still to come. A wrong plan can cause a panic, and nothing worse.
pub(super) struct Steps<'p> {
    plan: &'p str,
    at: usize,
}

impl<'p> Steps<'p> {
    #[inline]
    pub(super) fn new(plan: &'p str) -> Steps<'p> {
        Steps { plan, at: 0 }
    }

    #[inline]
    fn byte(&mut self) -> usize {
        self.at += 1;
        usize::from(self.plan.as_bytes()[self.at - 1])
    }

    #[inline]
    fn number(&mut self) -> usize {
        let mut number = 0;
        loop {
            let byte = self.byte();
            if byte < MORE {
                return number + byte;
            }
            number = (number + byte - MORE) * MORE;
        }
    }

    #[inline]
    fn text(&mut self) -> &'p str {
        let len = self.number();
        self.at += len;
        self.plan.get(self.at - len..self.at).expect("a whole step")
    }

    #[inline]
    fn rest(&self) -> &'p str {
        self.plan.get(self.at..).expect("a whole step")
    }

    /// The next step if it is a `Head`.
    #[inline]
    pub(super) fn head(&mut self) -> Option<(Dialect, Table)> {
        let &[code::HEAD, dialect, ref ends @ ..] = self.plan.as_bytes().first_chunk::<7>()? else {
            return None;
        };
        self.at = 7;
        let [scheme_end, user_end, host_start, host_end, path_start] = *ends;
        let table = Table {
            scheme_end: scheme_end.into(),
            user_end: user_end.into(),
            host_start: host_start.into(),
            host_end: host_end.into(),
            ..Table::bare(path_start.into())
        };
        Some((DIALECTS[usize::from(dialect)], table))
    }

    /// The next step if it is a `Segment`, a `Pair` or a `Text`.
    #[inline]
    pub(super) fn usual(&mut self) -> Option<Step<&'p str>> {
        let name = *self.plan.as_bytes().get(self.at).filter(|name| name.is_ascii_uppercase())?;
        self.at += 1;
        let text = self.text();
        Some(match name {
            code::SEGMENT => Step::Segment(text, Place::ALL[self.byte()], self.number()),
            code::PAIR => Step::Pair(text, Place::ALL[self.byte()], self.number()),
            _ => Step::Text(text),
        })
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.at == self.plan.len()
    }

    /// The next step, which is of another kind.
    #[inline]
    pub(super) fn other(&mut self) -> Step<&'p str> {
        match self.byte() as u8 {
            code::END => Step::End(COMPONENTS[self.byte()]),
            code::HOLE => {
                Step::Hole(COMPONENTS[self.byte()], Place::ALL[self.byte()], self.number())
            }
            code::REPEAT => Step::Repeat(self.number(), self.text()),
            code::LEAD => Step::Lead,
            code::OPEN => Step::Open,
            code::CLOSE_SEGMENT => Step::CloseSegment,
            code::CLOSE_SEGMENTS => Step::CloseSegments,
            code::CLOSE_OPAQUE => Step::CloseOpaque,
            _ => Step::Extra(Rule::ALL[self.byte()], self.number()),
        }
    }
}

/// The plan of a format string, after the names of its holes.
#[derive(Clone, Copy)]
pub(crate) struct NamedPlan {
    /// A comma divides them.
    names: &'static str,
    pub(crate) steps: &'static str,
}

impl NamedPlan {
    #[inline]
    pub(crate) fn unpack(packed: &'static str) -> NamedPlan {
        let mut reader = Steps::new(packed);
        NamedPlan { names: reader.text(), steps: reader.rest() }
    }

    #[cold]
    pub(crate) fn name_of(self, mut hole: usize) -> &'static str {
        let mut rest = self.names;
        loop {
            let end = until(rest, 0, const { &Set::of(",") });
            if hole == 0 || end == rest.len() {
                return slice(rest, 0, end);
            }
            rest = slice_from(rest, end + 1);
            hole -= 1;
        }
    }
}

/// The plans of a format string that follows a base, one for each component.
pub(crate) struct SuffixPlan<'p> {
    pub(crate) path_start: PathStart,
    /// The format string has a `?` and no pair.
    pub(crate) has_empty_query: bool,
    pub(crate) path: &'p str,
    pub(crate) query: &'p str,
    pub(crate) fragment: &'p str,
}

impl<'p> SuffixPlan<'p> {
    #[inline]
    pub(crate) fn unpack(packed: &'p str) -> SuffixPlan<'p> {
        let mut reader = Steps::new(packed);
        SuffixPlan {
            path_start: PathStart::ALL[reader.byte()],
            has_empty_query: reader.byte() != 0,
            path: reader.text(),
            query: reader.text(),
            fragment: reader.rest(),
        }
    }
}
