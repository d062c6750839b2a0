//! What the derive prints for a type: one text, and arrays of records that refer to it and to each
//! other.
//!
//! Each array is packed into a string of bytes, which costs the compiler no more than any other
//! literal.

#[cfg(feature = "__expansion")]
use alloc::vec::Vec;
use core::ops::Range;

use crate::format::plan::numbered;
use crate::ops::host::idna::Idna;
use crate::templates::Template;

/// The routes of a struct or an enum. A wrong table can cause a panic, and nothing worse.
#[derive(Debug)]
pub struct Routes {
    /// The plans, the literal segments, the keys and the names of fields.
    pub text: &'static str,
    /// The packed arrays, in the order of `Record::ARRAY`.
    pub arrays: [&'static [u8]; ARRAYS],
    /// The elements of all patterns.
    pub patterns: Template,
    /// The routes of the nested fields of all variants.
    pub nested: &'static [&'static Routes],
    /// A template has a path.
    pub has_own_path: bool,
    /// What maps the Unicode host of a link. Most routes have no host, and so need not link it.
    pub idna: Option<Idna>,
}

impl Routes {
    #[inline]
    pub(crate) fn get<T: Record>(&self, index: usize) -> T {
        // As 32 bits, the index cannot overflow, and one check of the end is enough.
        let start = index as u32 as usize * T::LEN;
        T::unpack(&self.arrays[T::ARRAY][start..start + T::LEN])
    }

    #[inline]
    pub(crate) fn packed_entry(&self, index: usize) -> &'static [u8; Entry::LEN] {
        &self.arrays[Entry::ARRAY].as_chunks().0[index]
    }

    #[inline]
    pub(crate) fn count<T: Record>(&self) -> usize {
        self.arrays[T::ARRAY].len() / T::LEN
    }

    #[inline]
    pub(crate) fn text(&self, range: Range<usize>) -> &'static str {
        &self.text[range]
    }

    /// Whether these routes can take a part of the path. Those of shared parameters cannot.
    pub(crate) fn has_path(&self) -> bool {
        self.has_own_path || self.nested.iter().any(|nested| nested.has_path())
    }

    /// How many nested fields of `entry` can take a part of the path.
    #[inline]
    pub(crate) fn nested_paths(&self, entry: &Entry) -> usize {
        self.nested[entry.nested.clone()].iter().filter(|nested| nested.has_path()).count()
    }
}

/// A value of a fixed length in a string of bytes.
pub(crate) trait Packed {
    const LEN: usize;
    fn unpack(bytes: &[u8]) -> Self;
    #[cfg(feature = "__expansion")]
    fn pack(&self, out: &mut Vec<u8>);
}

/// An item of one of the arrays.
pub(crate) trait Record: Packed {
    const ARRAY: usize;
}

macro_rules! packed_as {
    ($($type:ty: $stored:ty, |$number:ident| $value:expr;)*) => {$(
        impl Packed for $type {
            const LEN: usize = size_of::<$stored>();

            #[inline(always)]
            fn unpack(bytes: &[u8]) -> Self {
                let $number = <$stored>::from_le_bytes(*bytes.first_chunk().expect("a whole record"));
                $value
            }

            #[cfg(feature = "__expansion")]
            fn pack(&self, out: &mut Vec<u8>) {
                out.extend_from_slice(&(*self as $stored).to_le_bytes());
            }
        }
    )*};
}

packed_as! {
    usize: u32, |number| number as usize;
    u64: u64, |number| number;
    bool: u8, |number| number != 0;
    Source: u8, |number| Source::ALL[usize::from(number)];
}

macro_rules! packed_fields {
    ($type:ty { $($field:ident: $own:ty),* }) => {
        impl Packed for $type {
            const LEN: usize = 0 $(+ <$own>::LEN)*;

            #[inline(always)]
            fn unpack(bytes: &[u8]) -> Self {
                let mut end = 0;
                Self { $($field: { end += <$own>::LEN; <$own>::unpack(&bytes[end - <$own>::LEN..]) }),* }
            }

            #[cfg(feature = "__expansion")]
            fn pack(&self, out: &mut Vec<u8>) {
                $(self.$field.pack(out);)*
            }
        }
    };
}

packed_fields!(Range<usize> { start: usize, end: usize });

macro_rules! records {
    ($($(#[$doc:meta])* $array:literal $name:ident { $($(#[$own:meta])* $field:ident: $type:ty,)* })*) => {
        pub(crate) const ARRAYS: usize = [$($array),*].len();
        $(
            $(#[$doc])*
            #[derive(Clone, Default)]
            pub(crate) struct $name { $($(#[$own])* pub(crate) $field: $type,)* }

            packed_fields!($name { $($field: $type),* });

            impl Record for $name {
                const ARRAY: usize = $array;
            }
        )*
    };
}

records! {
    /// How a variant is written. A struct is its own only variant.
    0 Variant {
        /// The entry of its first template.
        entry: usize,
        /// The plan for the head and the path.
        path: Range<usize>,
        query: Range<usize>,
        fragment: Range<usize>,
        /// A bit for the hash of each key of the query. Routes that share no bit share no key.
        keys: u64,
    }

    /// One way to read a variant. The entries are in the order in which they are tried.
    1 Entry {
        variant: usize,
        /// A use for each field, in the order of the fields.
        uses: Range<usize>,
        /// The further uses of variables that the template has more than once.
        repeats: Range<usize>,
        patterns: Range<usize>,
        /// Its nested fields, in [`Routes::nested`].
        nested: Range<usize>,
        /// The number of its segments, unless a pattern takes its path.
        depth: usize,
        has_path_pattern: bool,
        has_head: bool,
        is_rooted: bool,
        /// Its path ends in a slash, which is read as the start of the nested path.
        lends_slash: bool,
        /// It stands in for a template with a fragment, where a link has none.
        needs_no_fragment: bool,
        /// It is the first template of its variant, and its shape alone makes sure that it reads
        /// back what it writes.
        is_regular: bool,
        /// An earlier entry may fit one of its links.
        has_rivals: bool,
    }

    /// Where a link has the text of a field.
    2 Use {
        name: Range<usize>,
        field: usize,
        source: Source,
        /// The number of the segment, or the index of the element in [`Routes::patterns`].
        at: usize,
        /// The key of a pair, encoded.
        key: Range<usize>,
        /// The number of the `:` modifier, or 0.
        prefix: usize,
        /// One pair holds all items, with commas between them.
        is_listed: bool,
        /// It is written as `{+x}`.
        is_reserved: bool,
        /// It is a value with a key. It may be empty, and a link without it still fits the route.
        has_key: bool,
        is_required: bool,
        /// No literal slash stands before it, so a reserved value may start with a slash.
        is_glued: bool,
    }

    /// Literals and variables that must fit a part of a link, where whole segments and pairs will
    /// not do.
    3 Pattern {
        source: Source,
        /// Its elements in [`Routes::patterns`].
        elements: Range<usize>,
        /// The pattern is for the value of a pair with this key. If the key is empty, it is for a
        /// whole pair.
        key: Range<usize>,
        /// It has variables, so that a link may leave out the pair.
        has_variables: bool,
    }

    /// A distinct run of leading segments. The root is the first node, so 0 can also stand for
    /// none.
    4 Node {
        /// It has children that are literals, which the slots lead to.
        has_literals: bool,
        /// The child that takes any segment.
        any: usize,
        /// The first entry at this node or below it.
        least: usize,
        /// The leaves for a path that ends here.
        ends: Range<usize>,
        /// The leaves for a path that may go on.
        opens: Range<usize>,
    }

    /// An entry at a node.
    5 Leaf {
        entry: usize,
    }

    /// A place in the one hash table of all nodes that are literals. Its length is a power of two.
    6 Slot {
        parent: usize,
        literal: Range<usize>,
        node: usize,
    }
}

numbered! {
    /// A part of a link.
    #[derive(Default)]
    Source {
        /// Nowhere: the template does not have the field, or the field is nested.
        #[default]
        Nowhere,
        /// One segment.
        Segment,
        /// A segment and all after it.
        Rest,
        /// The pairs of the query.
        Query,
        /// The pairs that are the whole fragment, as in `#a=1&b=2`.
        FragmentPairs,
        /// The pairs after a `?` in the fragment, as in `#/search?a=1`.
        FragmentQuery,
        /// For a pattern: the scheme and the authority.
        Head,
        /// For a pattern: the head and the path, where the template does not say which ends where.
        HeadAndPath,
        /// For a pattern: the path.
        Path,
        /// For a pattern: the fragment with its `#`, but without its pairs.
        Fragment,
        /// For a use: what an element of a pattern has taken.
        Element,
        /// The same for a part of the host.
        Label,
        /// The same for the whole host, where a port follows.
        Host,
        /// The same for the whole host, where a socket address may give the port too.
        Server,
        /// The same for the whole port.
        Port,
    }
}
