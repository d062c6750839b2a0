//! What the derive prints for a type: a static table of typed records.
//!
//! A record refers to texts and to other records by a [`Run`] of indices. A reference would take
//! five times the room, since the loader must relocate it.
//!
//! The derive prints the records by their `Debug`, which is Rust code where the names of this
//! module are in scope. So no two variants of these enums have the same name.

use alloc::borrow::Cow;
pub use alloc::borrow::Cow::Borrowed;

pub use self::{Head::*, PairList::*, Part::*, Role::*, Source::*};
pub use super::guarantee::TemplateSummary;
use crate::ops::host::idna::Idna;
use crate::templates::Template;
use crate::templates::syntax::Element;

/// The routes of a struct or an enum, and what only the compiler can add to their table.
#[derive(Debug)]
pub struct Routes {
    /// All that the derive knows by itself.
    pub table: &'static RouteTable,
    /// The routes of the nested fields of all variants.
    pub nested: &'static [&'static Routes],
    /// What maps the Unicode host of a link. Most routes have no host, and so need not link IDNA.
    pub idna: Option<Idna>,
}

/// The table of one type. A wrong table can cause a panic, and nothing worse.
#[derive(Debug)]
pub struct RouteTable {
    /// The plans, the literal segments, the keys and the names.
    pub text: Cow<'static, str>,
    /// In their declared order. A struct is its own only variant.
    pub variants: Cow<'static, [Variant]>,
    /// In the order in which they are tried.
    pub entries: Cow<'static, [Entry]>,
    /// The uses of all entries and plans.
    pub uses: Cow<'static, [Use]>,
    /// The patterns of all entries.
    pub patterns: Cow<'static, [Pattern]>,
    /// The elements of all patterns, as one template.
    pub template: Template,
    /// The tree of segments, whose root comes first.
    pub nodes: Cow<'static, [Node]>,
    /// The entries at the nodes.
    pub leaves: Cow<'static, [u32]>,
    /// A hash table of the nodes that are literals. Its length is a power of two.
    pub slots: Cow<'static, [u32]>,
    /// One of the templates has a path.
    pub has_path: bool,
}

/// The start and the end of some records or of a text in a [`RouteTable`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Run(pub u32, pub u32);

/// How a variant is written.
#[derive(Clone, Debug)]
pub struct Variant {
    /// Its name, for errors.
    pub name: Run,
    /// The entry of its first template.
    pub entry: u32,
    /// The plan for the head and the path.
    pub path: Run,
    /// The plan for the query.
    pub query: Run,
    /// The plan for the fragment.
    pub fragment: Run,
    /// The fragment is itself a path, as that of `/#/app` is.
    pub has_path_in_fragment: bool,
}

/// One way to read a variant.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The index of that variant.
    pub variant: u32,
    /// The path of the template, as it is declared.
    pub declared_path: Run,
    /// A use for each field, in the order of the fields.
    pub uses: Run,
    /// The further uses of variables that the template has more than once.
    pub repeats: Run,
    /// What a link must fit, beyond the tree.
    pub patterns: Run,
    /// Its nested fields, in [`Routes::nested`].
    pub nested: Run,
    /// The number of its segments. It is 0 if a pattern takes the path.
    pub depth: u8,
    /// A pattern takes the path.
    pub has_path_pattern: bool,
    /// What stands before the path.
    pub head: Head,
    /// The path starts with `/` or `{/`.
    pub is_rooted: bool,
    /// The path ends in a slash, which is read as the start of the nested path.
    pub lends_slash: bool,
    /// The entry stands in for a template with a fragment, where a link has none.
    pub needs_no_fragment: bool,
    /// What the template gives to a proof.
    pub summary: TemplateSummary,
}

/// What a template has before its path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    /// Nothing.
    NoHead,
    /// A scheme, as in `shop:cart`.
    SchemeOnly,
    /// A host that names a server.
    ServerHost,
    /// The host of an application's own scheme, which may be any text.
    TextHost,
}

/// Where a link has the text of a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Use {
    /// The name of the field.
    pub name: Run,
    /// The index of the field.
    pub field: u32,
    /// The part of the link.
    pub source: Source,
    /// The encoded key of a pair, or the name that `{;a}` writes.
    pub key: Run,
    /// The number of the `:` modifier, or 0.
    pub prefix: u16,
    /// One pair holds all items, with commas between them.
    pub is_listed: bool,
    /// The variable is written as `{+x}`.
    pub is_reserved: bool,
    /// The value follows a key. It may be empty, and a link without it still fits the route.
    pub has_key: bool,
    /// A link must have a text here.
    pub is_required: bool,
    /// No literal slash stands before the variable, so a reserved value may start with a slash.
    pub is_glued: bool,
}

/// The part of a link that holds a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    /// The template does not have the field, or the field is nested.
    Nowhere,
    /// The segment with this index.
    Segment(u8),
    /// The segment with this index, and all after it.
    Rest(u8),
    /// The values of the pairs that have the key of the use.
    Pairs(PairList),
    /// What the element with this index has taken in its pattern.
    InPattern(u32, Role),
}

/// A part of a link that is a list of pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PairList {
    /// The query.
    Query,
    /// The whole fragment, as in `#a=1&b=2`.
    WholeFragment,
    /// What follows a `?` in the fragment, as in `#/search?a=1`.
    FragmentQuery,
}

/// What a variable of a pattern stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// Text, which is escaped.
    Text,
    /// A part of the host.
    Label,
    /// The whole host, where a port follows.
    Host,
    /// The whole host, where a socket address may give the port too.
    Server,
    /// The whole port.
    Port,
}

/// Literals and variables that must fit a part of a link, where whole segments and whole pairs will
/// not do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pattern {
    /// That part.
    pub part: Part,
    /// Its elements in [`RouteTable::template`].
    pub elements: Run,
}

/// The part of a link that a pattern must fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    /// The scheme and the authority.
    WholeHead,
    /// The head and the path, where the template does not say which ends where.
    HeadAndPath,
    /// The path.
    Path,
    /// The fragment with its `#`, in a template that has no pairs there.
    Fragment,
    /// The fragment with its `#`, up to the `?` that its pairs follow.
    FragmentBeforePairs,
    /// The value of a pair with this key, which a link may leave out. If the key is empty, the
    /// pattern is for a whole pair.
    VariablePair(PairList, Run),
    /// Like `VariablePair`, for a pattern without a variable. A link must have this pair.
    LiteralPair(PairList, Run),
}

/// A distinct run of leading segments. `tree.rs` has a picture.
#[derive(Clone, Debug, Default)]
pub struct Node {
    /// The node of the segments before the last.
    pub parent: u32,
    /// The last segment, if that is a literal.
    pub literal: Run,
    /// Some children are literals, and the slots lead to those.
    pub has_literals: bool,
    /// The child that takes any segment, or `NO_NODE`.
    pub any: u32,
    /// The first entry at this node or below it.
    pub first_entry: u32,
    /// The leaves for a path that ends here.
    pub ends: Run,
    /// The leaves for a path that may go on.
    pub opens: Run,
}

/// The root is no node's child, so its index stands for a child that is missing.
pub(crate) const NO_NODE: u32 = 0;

impl Run {
    /// The records of this run among `all`.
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
    pub(crate) fn text(&self, run: Run) -> &str {
        &self.text[run.0 as usize..run.1 as usize]
    }

    pub(crate) fn elements(&self) -> &[Element] {
        self.template.elements()
    }

    /// The name of the field with the index `field`.
    pub(crate) fn field_name(&self, entry: &Entry, field: usize) -> &str {
        self.text(entry.uses.of(&self.uses)[field].name)
    }
}

impl Entry {
    #[inline]
    pub(crate) fn has_head(&self) -> bool {
        self.head != NoHead
    }
}

impl Routes {
    /// Whether these routes can take a part of the path. Those of shared parameters cannot.
    pub(crate) fn has_path(&self) -> bool {
        self.table.has_path || self.nested.iter().any(|nested| nested.has_path())
    }

    /// How many nested fields of `entry` can take a part of the path.
    #[inline]
    pub(crate) fn nested_paths(&self, entry: &Entry) -> usize {
        if entry.nested.is_empty() {
            return 0;
        }
        entry.nested.of(self.nested).iter().filter(|nested| nested.has_path()).count()
    }
}
