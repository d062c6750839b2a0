//! Checks which operations allocate, and how often.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::fmt::Write;
use std::hash::{BuildHasher, RandomState};
use std::hint::black_box;

use const_uri::percent::{self, Set};
use const_uri::{Component, Iri, IriRef, Key, Level, Parts, Registry, Uri, UriRef};

struct Counting;

thread_local!(static COUNT: Cell<usize> = const { Cell::new(0) });

// SAFETY: every call is passed on to the system allocator. Growing goes through `alloc` too.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        COUNT.set(COUNT.get() + 1);
        // SAFETY: the caller upholds the contract of `GlobalAlloc`, which is the same for `System`.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller upholds the contract of `GlobalAlloc`, which is the same for `System`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations<T>(work: impl FnOnce() -> T) -> usize {
    let before = COUNT.get();
    black_box(work());
    COUNT.get() - before
}

const FULL: &str =
    "HTTPS://u;a:p@[fe80::1%25eth0]:443/a/./b/../%7Ec;x/0123456789012345678901234567890?k=v+w&z#f";

#[test]
fn the_counter_counts() {
    assert_eq!(allocations(|| vec![1, 2, 3]), 1);
}

#[test]
fn parsing_and_reading_allocate_nothing() {
    let count = allocations(|| {
        for text in [FULL, "https://example.com/é", "../a", "http://a b", ""] {
            let text = black_box(text);
            black_box((
                &Uri::parse(text),
                &UriRef::parse(text),
                &Iri::parse_const(text),
                Parts::split(text),
            ));
            let Ok(v) = IriRef::parse_bytes(text.as_bytes()) else { continue };
            black_box((
                v.scheme(),
                v.authority(),
                v.userinfo(),
                v.user(),
                v.password(),
                v.host(),
                v.port(),
            ));
            black_box((
                v.path(),
                v.query(),
                v.fragment(),
                v.path_and_query(),
                v.without_fragment(),
            ));
            black_box((
                &v.port_or_default(),
                v.typed_host(),
                v.range(Component::Host),
                &Uri::try_from(v),
            ));
            black_box((
                v.path_segments().rev().count(),
                v.user_params().count(),
                v.query_value("z"),
            ));
            black_box((
                v.query_pairs().map(|(key, _)| key.bytes().count()).max(),
                &Registry::KNOWN.check(v),
            ));
        }
    });
    assert_eq!(count, 0);
}

#[test]
fn comparing_and_displaying_allocate_nothing() {
    let (a, b) = (Uri::parse(FULL).unwrap(), Uri::parse("https://example.com/").unwrap());
    let (hasher, mut out) = (RandomState::new(), String::with_capacity(1000));
    let count = allocations(|| {
        black_box((a.equivalent(b, Level::Scheme), a.compare(b, Level::Scheme), a.is_normalized()));
        black_box(hasher.hash_one(Key::new(a, Level::Scheme)));
        let error = Uri::parse("http://a b").unwrap_err();
        write!(
            out,
            "{a:?}{error}{}{}",
            error.report("http://a b"),
            percent::encoder("é", Set::PATH)
        )
    });
    assert_eq!(count, 0);
}

#[cfg(feature = "alloc")]
#[test]
fn text_that_needs_no_change_is_borrowed() {
    let uri = Uri::parse("https://me@example.com/a?k=v#f").unwrap();
    let count = allocations(|| {
        black_box((
            &uri.decoded_user(),
            &uri.decoded_path(),
            &uri.endpoint(),
            &percent::encode("a", Set::PATH),
        ));
        uri.query_pairs().decoded().count()
    });
    assert_eq!(count, 0);
}

#[cfg(feature = "alloc")]
#[test]
fn resolving_allocates_once_or_reuses_a_buffer() {
    let base = Uri::parse("https://example.com/a/b/c").unwrap();
    let mut buffer = String::with_capacity(100);
    for reference in ["../x?y", "./x", "a/../b", "#f", "/x", "//other/x", "https://other/x"] {
        assert_eq!(allocations(|| base.resolve(reference)), 1, "{reference}");
        assert_eq!(
            allocations(|| base.resolve_into(reference, &mut buffer).is_ok()),
            0,
            "{reference}"
        );
    }
}

#[cfg(all(feature = "alloc", feature = "macros"))]
#[test]
fn format_uri_allocates_once() {
    use const_uri::{format_uri, uri};

    let (host, name, query) =
        ("api.example.com", "Zoë van der Berg/2", "café au lait & 100% more, please");
    assert_eq!(allocations(|| uri!("https://example.com/é")), 0);
    assert_eq!(
        allocations(|| format_uri!("https://{host}:{}/users/{name}?q={query}", 8443).unwrap()),
        1
    );
    assert_eq!(allocations(|| format_uri!("https://{}.example.com/{query}", "acme").unwrap()), 1);
    assert_eq!(
        allocations(|| format_uri!(uri!("https://example.com/v1"), "{name}?q={query}").unwrap()),
        1
    );
}

#[cfg(all(feature = "alloc", feature = "macros"))]
#[test]
fn constants_and_buffers_allocate_nothing() {
    use const_uri::{UriBuf, uri, uri_ref, write_uri};

    const API: Uri = uri!("https://example.com/v1");
    let count = allocations(|| {
        let (mut buffer, owned) = ([0; 64], black_box(UriBuf::from_static(API)));
        black_box(write_uri!(&mut buffer, owned.clone(), "{}", "a b").unwrap());
        black_box(write_uri!(&mut buffer, "s://{}/", "::1").unwrap());
        black_box(owned.resolve_const(uri_ref!("./a"), &mut buffer).unwrap());
    });
    assert_eq!(count, 0);
}
