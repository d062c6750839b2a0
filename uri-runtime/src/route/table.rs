//! The static table that `#[derive(Route)]` generates for a type. It tells the code in this folder
//! how to write and parse the type's links.
//!
//! Here are the main records for a small enum:
//!
//! ```text
//! #[route("/users/{id}{?tab}")]
//! #[route("/u/{id}")]
//! User { id: u32, tab: Option<String> }
//!
//! Variant   "User", with the plans that write its first template
//! Entry 0   /users/{id}   id: Segment(1)   tab: Pairs(Query), with the key "tab"
//! Entry 1   /u/{id}       id: Segment(1)   tab: Nowhere
//! ```
//!
//! A [`Variant`] says how to write a link, in the form of *plans*, which are lists of steps for the
//! writer (see `format/plan.rs`). An [`Entry`] describes one way to parse a link. For each field,
//! an entry has a [`FieldBinding`], which says where in the link to find that field. A template
//! part that is more complex than a whole segment or a whole query value, such as `{a}-{b}`, also
//! gets a [`Pattern`].
//!
//! Records refer to strings and to other records by a range of indices ([`IndexRange`]). A Rust
//! reference such as `&str` would take five times as much space in the executable, because it also
//! needs a relocation record, from which its address is filled in when the program starts.
//!
//! The derive generates the table by printing these records with `Debug`. That output is valid Rust
//! wherever the names in this module are imported, including the variants of the enums. So no two
//! variants of these enums may have the same name.

use alloc::borrow::Cow;
pub use alloc::borrow::Cow::Borrowed;

pub use self::{Head::*, PairList::*, Part::*, Role::*, Source::*};
pub use super::guarantee::TemplateSummary;
use crate::ops::host::idna::Idna;
use crate::templates::Template;
use crate::templates::syntax::Element;

/// All the routes of one struct or enum.
///
/// A macro cannot look into other types, so the [`RouteTable`] says nothing about the routes of a
/// nested field's type. This struct adds references to those routes. The derive writes each as
/// `<Nested as Route>::__ROUTES`, and the compiler resolves it.
#[derive(Debug)]
pub struct Routes {
    /// Everything that the derive can work out from the type's own declaration.
    pub table: &'static RouteTable,
    /// The routes of each nested field's type, for all variants in order.
    pub nested: &'static [&'static Routes],
    /// Converts a Unicode host in a link to ASCII. It is `None` if no template has a scheme or a
    /// host, so that most programs do not have to link IDNA.
    pub idna: Option<Idna>,
}

/// The table of one type. If it is inconsistent, the worst that can happen is a panic.
#[derive(Debug)]
pub struct RouteTable {
    /// All strings of the table, joined together: plans, literal segments, keys and names.
    pub text: Cow<'static, str>,
    /// The variants, in the order of their declaration. A struct counts as one variant.
    pub variants: Cow<'static, [Variant]>,
    /// The entries, in the order in which they are tried.
    pub entries: Cow<'static, [Entry]>,
    /// The field bindings of all entries and plans.
    pub bindings: Cow<'static, [FieldBinding]>,
    /// The patterns of all entries.
    pub patterns: Cow<'static, [Pattern]>,
    /// The literals and variables of all patterns, stored as one long template.
    pub template: Template,
    /// The nodes of the tree of segments. The first is the root.
    pub nodes: Cow<'static, [Node]>,
    /// Indices of entries. Each node refers to ranges of this list.
    pub leaves: Cow<'static, [u32]>,
    /// A hash table that finds the child of a node for a literal segment. Each slot is the index of
    /// a node, or `NO_NODE`. The length is a power of two.
    pub slots: Cow<'static, [u32]>,
    /// Whether any of the templates has a path.
    pub has_path: bool,
}

/// A range of indices, as start and end, into the text or into one of the lists of a
/// [`RouteTable`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct IndexRange(pub u32, pub u32);

/// Describes how to write the link of one variant.
#[derive(Clone, Debug)]
pub struct Variant {
    /// The name of the variant, for error messages.
    pub name: IndexRange,
    /// The index of the entry for its first template.
    pub entry: u32,
    /// The plan that writes the scheme, the authority and the path.
    pub path: IndexRange,
    /// The plan that writes the query.
    pub query: IndexRange,
    /// The plan that writes the fragment.
    pub fragment: IndexRange,
    /// Whether the fragment is itself a path, as in `/#/app`.
    pub has_path_in_fragment: bool,
}

/// Describes one way to parse a link as a variant.
///
/// Each template has an entry. Some also have fallback entries, which come after all the others.
/// For example, `/pricing#plans` has a fallback for `/pricing`, because a server never sees a
/// fragment.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The index of the variant.
    pub variant: u32,
    /// The path of the template, exactly as it was declared.
    pub declared_path: IndexRange,
    /// One binding for each field, in the order of the fields.
    pub bindings: IndexRange,
    /// The extra bindings of variables that occur more than once. In `/{a:1}/{a}`, the field is
    /// parsed from `{a}`, and `{a:1}` has an extra binding, whose text only has to agree with it.
    pub repeats: IndexRange,
    /// The patterns that a link must match, in addition to what the tree checks.
    pub patterns: IndexRange,
    /// The variant's nested fields, as a range of [`Routes::nested`].
    pub nested: IndexRange,
    /// The number of segments in the template's path, or 0 if a pattern matches the path.
    pub depth: u8,
    /// Whether the path is matched by a pattern, and not segment by segment.
    pub has_path_pattern: bool,
    /// What the template has before its path.
    pub head: Head,
    /// Whether the path starts with `/` or `{/`.
    pub is_rooted: bool,
    /// Whether the template has a nested field and its path ends in a slash, which is then treated
    /// as the start of the nested path. `/admin/` with the nested route `/users` has the link
    /// `/admin/users`, in which the two share one slash. So the outer path is stored as `/admin`,
    /// and the nested route sees `/users`.
    pub lends_slash: bool,
    /// Whether this is the fallback for a template with a fragment. It only matches links without
    /// one.
    pub needs_no_fragment: bool,
    /// What `guarantee.rs` needs to know about the template.
    pub summary: TemplateSummary,
}

/// What a template has before its path. Its scheme and its authority together are called its
/// *head*.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    /// Nothing, as in `/cart`.
    NoHead,
    /// A scheme, as in `shop:cart`.
    SchemeOnly,
    /// A host that names a server, as in `https://example.com/cart`.
    ServerHost,
    /// A host in an application's own scheme, as in `shop://cart`. It may be any text.
    TextHost,
}

/// A field binding: it says where in a link one field is found, and how the field is written there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FieldBinding {
    /// The name of the field.
    pub name: IndexRange,
    /// The index of the field.
    pub field: u32,
    /// The part of the link that holds the field.
    pub source: Source,
    /// The percent-encoded key of a pair, or the name that `{;a}` writes.
    pub key: IndexRange,
    /// The length in a prefix modifier, such as the 3 of `{a:3}`, or 0 if there is none.
    pub prefix: u16,
    /// Whether one pair holds all the items, separated by commas, as in `?ids=1,2`.
    pub is_listed: bool,
    /// Whether the variable is written as `{+x}`.
    pub is_reserved: bool,
    /// Whether the value follows a key, as in `?a=1`. Such a value may be empty. A link that lacks
    /// it still matches the route, although a required field is then reported as missing.
    pub has_key: bool,
    /// Whether a link must have a value here.
    pub is_required: bool,
    /// Whether the variable directly follows something other than a literal slash, as in
    /// `/files{+path}`. A `{+x}` value may then start with a slash. So the value `/a` gives
    /// `/files/a` here, but is rejected for `/files/{+path}`.
    pub follows_text: bool,
}

/// The part of a link that holds a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    /// The field is not in this template, or it is a nested route.
    Nowhere,
    /// The segment with this index, counted from 0.
    Segment(u8),
    /// The segment with this index and all that follow it, for a final `{+x}`.
    Rest(u8),
    /// The values of the pairs that have the binding's key.
    Pairs(PairList),
    /// The text that a variable of a pattern has matched. The number is the index of that variable
    /// among the elements of [`RouteTable::template`].
    InPattern(u32, Role),
}

/// A part of a link that holds `key=value` pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PairList {
    /// The query.
    Query,
    /// The whole fragment, as in `#a=1&b=2`.
    WholeFragment,
    /// What follows a `?` in the fragment, as in `#/search?a=1`.
    FragmentQuery,
}

/// Which part of a URI a variable of a pattern fills. This decides how it is written and checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// Ordinary text, which is percent-encoded.
    Text,
    /// A part of the host, as in `https://{x}.example.com`.
    Label,
    /// The whole host, when the value may not bring a port. Either the template has a port of its
    /// own, as in `//{host}:80/`, or the host is matched as part of [`Part::HeadAndPath`].
    Host,
    /// The whole host in any other case, as in `//{host}/`. A socket address can then supply the
    /// port too.
    Server,
    /// The whole port.
    Port,
}

/// A sequence of literals and variables, such as `{a}-{b}`, that one part of a link must match.
///
/// A variable that is the whole value of a pair needs no pattern. Nor does a path like
/// `/users/{id}`, in which each variable is required and is a whole segment. But if one segment
/// needs a pattern, the pattern covers the whole path: for `/img/{w}x{h}`, it includes `/img/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pattern {
    /// The part of the link to match.
    pub part: Part,
    /// The literals and variables, as a range of the elements of [`RouteTable::template`].
    pub elements: IndexRange,
}

/// The part of a link that a pattern must match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    /// The scheme and the authority.
    WholeHead,
    /// The scheme, the authority and the path together. This is for a template in which no literal
    /// slash ends the host, such as `https://example.com{+path}` or `https://example.com{/page}`.
    /// It is also for one with a `{+x}` in its head, or with a scheme but no host, such as
    /// `shop:cart`.
    HeadAndPath,
    /// The path.
    Path,
    /// The fragment including its `#`, for a template that has no pairs in its fragment.
    Fragment,
    /// The fragment including its `#`, up to the `?` that starts its pairs.
    FragmentBeforePairs,
    /// The value of a pair with this key, as in `?at={x},{y}`. A link may leave the pair out. If
    /// the key is empty, the pattern matches a whole pair instead, as in `?{key}={value}`.
    VariablePair(PairList, IndexRange),
    /// Like `VariablePair`, but without any variable, as in `?type=user`. A link must have this
    /// pair.
    LiteralPair(PairList, IndexRange),
}

/// A node in the tree of segments. It stands for the sequence of segments that leads to it from the
/// root. See `tree.rs` for a picture.
#[derive(Clone, Debug, Default)]
pub struct Node {
    /// The index of the parent node.
    pub parent: u32,
    /// The segment that leads here from the parent, if it is a literal.
    pub literal: IndexRange,
    /// The fingerprint of that literal, as `tree.rs` computes it.
    pub fingerprint: u64,
    /// Whether any child is reached by a literal. Such children are found in [`RouteTable::slots`].
    pub has_literals: bool,
    /// The child that matches any segment, or `NO_NODE`.
    pub any: u32,
    /// The lowest index of an entry at this node or below it.
    pub first_entry: u32,
    /// The entries whose path ends at this node, as a range of [`RouteTable::leaves`].
    pub ends: IndexRange,
    /// The entries whose path may continue past this node, as another such range.
    pub opens: IndexRange,
}

/// Marks a missing child. This is the index of the root, which is never a child.
pub(crate) const NO_NODE: u32 = 0;

impl IndexRange {
    /// Returns the records of `all` that are in this range.
    #[inline]
    pub(crate) fn of<T>(self, all: &[T]) -> &[T] {
        &all[self.0 as usize..self.1 as usize]
    }

    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.0 == self.1
    }
}

impl RouteTable {
    #[inline]
    pub(crate) fn text(&self, run: IndexRange) -> &str {
        &self.text[run.0 as usize..run.1 as usize]
    }

    pub(crate) fn elements(&self) -> &[Element] {
        self.template.elements()
    }

    /// Returns the name of the field with the index `field`.
    pub(crate) fn field_name(&self, entry: &Entry, field: usize) -> &str {
        self.text(entry.bindings.of(&self.bindings)[field].name)
    }
}

impl Entry {
    #[inline]
    pub(crate) fn has_head(&self) -> bool {
        self.head != NoHead
    }
}

impl Routes {
    /// Whether any of these routes has a path, directly or in a nested field. A type that only
    /// holds shared query parameters, such as `{?page,size}`, has none.
    #[inline]
    pub(crate) fn has_path(&self) -> bool {
        self.table.has_path || self.has_nested_path()
    }

    /// The recursive part of [`has_path`](Self::has_path), which is apart so that the rest can be
    /// inlined.
    #[inline(never)]
    fn has_nested_path(&self) -> bool {
        self.nested.iter().any(|nested| nested.has_path())
    }

    /// Counts the nested fields of `entry` whose types have a path.
    #[inline]
    pub(crate) fn nested_paths(&self, entry: &Entry) -> usize {
        if entry.nested.is_empty() {
            return 0;
        }
        entry.nested.of(self.nested).iter().filter(|nested| nested.has_path()).count()
    }
}
