//! The plan of a format string or a route: the list of steps that writes its URI.
//!
//! The macro has already checked the format string, and knows in which component each *hole* (a
//! `{…}` placeholder) lies. The plan records that knowledge, so that nothing is parsed at run time.
//! For example:
//!
//! ```text
//! format_uri!("https://h/users/{id}/{name}.json?tab={tab}")
//!
//! Head(Web, offsets)                       note where the scheme and the host of `https://h` end
//! Segment("https://h/users/", Segment, 0)  append this text, and then `id` as a whole segment
//! Text("/")                                append this text
//! Open                                     remember where the next segment starts
//! Hole(Path, BesideText, 1)                append `name`, with all delimiters escaped
//! Text(".json")                            append this text
//! CloseSegment                             fail if that segment is empty, `.` or `..`
//! Pair("tab=", QueryPair, 2)               append `?tab=…`, or one pair per item if it is a list
//! ```
//!
//! The numbers are the indices of the values `id`, `name` and `tab`. The argument before each
//! number is a [`Place`], which decides what is escaped in that value. `Web` is the [`Dialect`] of
//! `https`, that is, the group of schemes whose rules for delimiters it shares.
//!
//! The steps `Segment` and `Pair` could be written with the other steps. They exist because they
//! are by far the most common, and one step for each hole is faster than four.

use crate::ops::path::dot_segment::SEGMENTS;
use crate::text::numbered::numbered;
use crate::text::{Component, Dialect, Set, Table};

/// One step of the writer. A `usize` is the index of a value. `T` is `String` while a macro makes
/// the plan, and `&str` while the writer follows it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Step<T> {
    /// Appends literal text, which is already valid and encoded.
    Text(T),
    /// Records where the parts of the scheme and the authority end, for those that come before the
    /// first hole. The macro has computed these offsets: for `https://h:{port}/`, they cover the
    /// scheme and the host. This can only be the first step, and it appends nothing. The text that
    /// it describes, of at most [`MAX_HEAD`] bytes, is written by the next step.
    Head(Dialect, Table),
    /// Records that a component ends here. The scheme ends after its `:`, and the userinfo after
    /// its `@`. The path needs no such step. It ends at the first `Lead` or pair, at the
    /// `End(Query)` that comes before every fragment, or with the plan.
    End(Component),
    /// Appends a value, encoded for its place in this component.
    Hole(Component, Place, usize),
    /// Appends a text, and then a value that is a whole path segment. This is short for `Text`,
    /// `Open`, `Hole` and `CloseSegment`.
    Segment(T, Place, usize),
    /// Appends `?key=item` or `&key=item` for each item of a value. A list has any number of items,
    /// `None` has none, and any other value is a single item. So `?k={v}` with `[1, 2]` gives
    /// `?k=1&k=2`. The text is the key with its `=`. This is short for a `Repeat` of `Lead`, `Text`
    /// and `Hole`.
    Pair(T, Place, usize),
    /// Follows an inner plan once for each item of a value, as for `?{key}={list}`. The text is
    /// that plan, in packed form. A step in it that refers to the repeated value gets the current
    /// item instead. The inner plan has no `Segment` or `Pair`.
    Repeat(usize, T),
    /// Appends the delimiter before a pair: `?` before the first pair, and `&` before the others.
    Lead,
    /// Marks the start of the text that a later `Close…` step checks.
    Open,
    /// Fails if the text since `Open` is empty, `.` or `..`.
    CloseSegment,
    /// The same for a text of several segments, such as the value of `{:path}`. The segments after
    /// the first may be empty, so `a//b` passes, while `/a` and `a/../b` fail.
    CloseSegments,
    /// Escapes a slash that a value has put at the start of an *opaque part*, which is a path that
    /// directly follows the scheme and doesn't start with a slash, as in `tag:{x}`.
    CloseOpaque,
    /// A step that few plans have. The caller of the writer supplies its code, so that other
    /// programs do not link it. The number is the index of a value, unless the rule says otherwise.
    Extra(Rule, usize),
}

/// The longest scheme and authority that a `Head` can describe. Each offset is one ASCII byte.
pub(crate) const MAX_HEAD: usize = 127;

numbered! {
    /// What a value is within its component. This decides which characters are escaped.
    Place {
        /// A whole user name or password.
        User,
        /// A whole path segment, as in `/users/{id}`.
        Segment,
        /// Any number of path segments, as in `/files/{:path}`.
        Segments,
        /// A whole key or value of the query, as in `?q={word}`.
        QueryPair,
        /// One item of a list with commas, in a segment or in the query, as in `?ids={a},{b}`.
        Listed,
        /// A whole fragment, as in `#{section}`.
        Fragment,
        /// A value next to other text, as in `{from}:{to}`. That text may give any delimiter a
        /// meaning, so all delimiters are escaped.
        BesideText,
        /// The `{+x}` of a route. It is like `BesideText`, but its slashes are not escaped.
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
    /// The kinds of [`Step::Extra`], which a program links only if it needs them.
    Rule {
        /// Appends a `{:path}` that starts a segment, in a format string with a base. If the value
        /// starts with a slash, that slash is not doubled: `a/{:path}` with `/b` gives `a/b`.
        SegmentsAfterBase,
        /// Appends a value that is the whole host, as in `//{host}:8080`.
        Host,
        /// Appends a value that is the whole host when no port follows, as in `//{server}/`. The
        /// value may be a socket address such as `127.0.0.1:80`, which includes a port. So this
        /// step itself records where the host and the port end, and no `End` follows it.
        Server,
        /// Appends a value that is a part of the host, as in `//{tenant}.example.com`.
        Label,
        /// Checks that the text since `Open` is a valid host name.
        CloseHost,
        /// Appends a value that is the whole port.
        Port,
        /// Expands a variable of a route that is not a whole segment or pair, such as `{.format}`.
        /// The number is an index into the route table's `uses`, which describe the variables.
        Variable,
        /// Starts a pair of a route that is left out if none of its variables has a value.
        OpenPair,
        /// Ends that pair, and removes it again if no variable has written anything.
        ClosePair,
        /// Makes the next pair start with `?`, for a fragment such as `#/search{?q}`.
        FragmentQuery,
    }
}

numbered! {
    /// How the path starts in a format string that is appended to a base.
    PathStart {
        /// The format string has no path, as in `?q={word}`.
        NoPath,
        /// With the text of a segment, as in `users/{id}`.
        Segment,
        /// With a `:` and a hole, as in `:{verb}`. The value must not look like a port.
        Colon,
        /// With a slash, as in `/users`.
        Root,
    }
}

impl Place {
    const fn kept(self) -> Set {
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

    /// The characters that are not escaped here, in a scheme without delimiters of its own.
    #[inline(always)]
    pub(super) fn generic_set(self) -> &'static Set {
        // A table lookup is faster than the `match`, whose jump the processor has to predict.
        const SETS: &[Set; Place::ALL.len()] = &{
            let mut sets = [Set::EMPTY; Place::ALL.len()];
            let mut index = 0;
            while index < sets.len() {
                sets[index] = Place::ALL[index].kept();
                index += 1;
            }
            sets
        };
        &SETS[self as usize]
    }

    /// The characters that are not escaped here, in a scheme of this dialect.
    #[inline]
    pub(crate) fn set(self, component: Component, dialect: Dialect) -> Set {
        if !dialect.has_delimiters() {
            return *self.generic_set();
        }
        // In `mailto:{a},{b}`, each item is an address, which must keep its `@`.
        let is_address = self == Place::Listed && dialect.has_recipients();
        let kept =
            if is_address { const { &Set::QUERY_PAIR.without("?") } } else { self.generic_set() };
        kept.minus(dialect.delimiters(component))
    }
}

/// The plan of a format string that is appended to a base. It has a separate plan for each
/// component, because the base's own query and fragment are written between them.
pub(crate) struct SuffixPlan<'p> {
    pub(crate) path_start: PathStart,
    /// The format string has a `?` with no pair after it.
    pub(crate) has_empty_query: bool,
    pub(crate) path: &'p str,
    pub(crate) query: &'p str,
    pub(crate) fragment: &'p str,
}
