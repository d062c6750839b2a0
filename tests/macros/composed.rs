//! Constants that are made of other constants, and URIs without a heap.

#![cfg(feature = "macros")]
#![forbid(unsafe_code)]

use crate::common::kind;
use const_uri::{
    ErrorKind, Iri, Uri, UriRef, iri, iri_ref, uri, uri_ref, write_uri, write_uri_ref,
};

const API: Uri = uri!("https://api.example.com/v1");
const USERS: Uri = uri!(API, "users?active=1");
const TEXT: &str = concat!("https://example.com/", stringify!(docs));

#[test]
fn a_base_is_any_constant_value_or_text() {
    static ADMINS: Uri = uri!(USERS, "admins?sort=name#top");
    const ROOT: Iri = iri!("https://example.com/");
    assert_eq!(ADMINS, "https://api.example.com/v1/users/admins?active=1&sort=name#top");
    assert_eq!(uri!(ADMINS, "#end").fragment(), Some("end"));
    assert_eq!(uri!(TEXT, "é"), "https://example.com/docs/%C3%A9");
    assert_eq!(iri!(&API, "é"), "https://api.example.com/v1/é");
    assert_eq!(uri!(uri!(ROOT, "a"), "b"), "https://example.com/a/b");
    assert_eq!(uri!("https://example.com", "a"), "https://example.com/a");
    assert_eq!(uri_ref!(uri_ref!(""), "a:b"), "./a:b");
    assert_eq!((uri!(API), iri_ref!(API).scheme()), (API, Some("https")));
    assert_eq!(uri!(uri!("wss://h"), "#top", generic), "wss://h#top");
    assert_eq!(uri!(uri!("file:data.db", generic), "?mode=ro"), "file:data.db?mode=ro");
}

#[test]
fn a_reference_is_resolved_against_a_constant() {
    const LINK: UriRef = uri_ref!("../b");
    assert_eq!(uri!("../logo.png", base = USERS), "https://api.example.com/logo.png");
    assert_eq!(uri!("é", base = TEXT), "https://example.com/%C3%A9");
    assert_eq!(iri!("//bücher.example", base = API), "https://bücher.example");
    assert_eq!(uri!(LINK, base = "s:/x/y/z"), "s:/x/b");
    assert_eq!(uri_ref!("..", base = LINK), "../../");
}

#[test]
fn associated_constants_compose() {
    struct Service;
    impl Service {
        const ROOT: Uri<'static> = uri!(API, "service");
        const STATUS: Uri<'static> = uri!(Self::ROOT, "status");
        const SIBLING: Uri<'static> = uri!("other", base = Self::ROOT);
    }
    assert_eq!(Service::STATUS.path(), "/v1/service/status");
    assert_eq!(Service::SIBLING.path(), "/v1/other");
}

#[test]
fn a_buffer_takes_every_kind_of_hole() {
    let (mut buffer, host) = ([0; 64], "fe80::1%eth 0");
    let uri = write_uri!(&mut buffer, "s://{}@{host}:{}/{:path}?{}#{}", '@', 1, "a/é", '&', '#');
    assert_eq!(uri.unwrap(), "s://%40@[fe80::1%25eth%200]:1/a/%C3%A9?%26#%23");
    let slice: &mut [u8] = &mut buffer;
    assert_eq!(write_uri_ref!(slice, "{}", "a:b").unwrap(), "./a:b");
    assert_eq!(kind(write_uri!(slice, API, "{}", "..")), ErrorKind::DotSegment);
    assert_eq!(kind(write_uri!(slice, "s://{}", "bücher.example")), ErrorKind::NonAscii);
    assert_eq!(kind(write_uri!(&mut [], "s:")), ErrorKind::BufferTooSmall);
}

#[cfg(feature = "alloc")]
mod like_the_owned_forms {
    use const_uri::__private::{Composed, Suffix, offsets};
    use const_uri::{UriBuf, format_uri_ref};

    use super::*;
    use crate::common::{Gate, for_all, generate};

    #[test]
    fn a_static_owned_value() {
        const DEFAULT: UriBuf = UriBuf::from_static(API);
        static SHARED: UriBuf = DEFAULT;
        assert_eq!((DEFAULT.into_string(), SHARED.clone()), (API.to_string(), API.to_buf()));
        assert_eq!(uri!(DEFAULT, "a"), uri!(&SHARED, "a"));
        assert_eq!(size_of::<UriBuf>(), size_of::<(String, [u32; 7])>());
    }

    /// Builds the `Suffix` that the macro would generate for a literal.
    const fn literal_suffix(text: &str, [path_start, path_end, query_end]: [u32; 3]) -> Suffix<'_> {
        Suffix { text, path_start, path_end, query_end }
    }

    #[test]
    fn appending_to_any_base() {
        for_all(10_000, generate::reference(), |base| {
            let Ok(base) = UriRef::parse(&base).counted() else { return };
            macro_rules! same {
                ($($text:literal => $suffix:expr),*) => {$(
                    let Ok(owned) = format_uri_ref!(base, $text).counted() else { return assert!(base.fragment() == Some("")) };
let by_expression = Composed::<2000>::appended(base, Suffix::of($text, false));
assert_eq!(by_expression.view(base, true), owned);
assert!(Suffix::of($text, false).room(base) >= owned.as_str().len());
                    crate::common::properties::reparses(&owned);
                    assert!($suffix.room(base) >= owned.as_str().len());
                    // There is a fast path for a buffer of exactly the computed size, so try that
                    // size as well as a larger one.
                    let (exact, roomy) = (Composed::<16>::appended, Composed::<2000>::appended);
                    let exact = ($suffix.room(base) == 16).then(|| exact(base, $suffix));
                    let exact = exact.as_ref().map(|composed| composed.view(base, true));
                    for constant in exact.into_iter().chain([roomy(base, $suffix).view(base, true)]) {
                        assert_eq!((constant, offsets(constant)), (owned.as_view(), offsets(owned.as_view())));
                    }
                )*};
            }
            same!(
                "" => literal_suffix("", [0; 3]), "a:b" => literal_suffix("/a:b", [1, 4, 4]), "/" => literal_suffix("/", [0, 1, 1]),
                "/a//?#" => literal_suffix("/a//?#", [0, 4, 5]), "?k=v" => literal_suffix("?k=v", [0, 0, 4]),
                "a?b#c" => literal_suffix("/a?b#c", [1, 2, 4])
            );
        });
    }

    #[test]
    fn a_buffer_of_any_size() {
        for_all(2_000, (generate::any_text(), 0..5_usize, 0..140_usize), |(text, times, spare)| {
            let value = text.repeat(times);
            let owned = format_uri_ref!("/a{value}?{value}#{value}").unwrap();
            let mut buffer = vec![0xFF; owned.as_str().len() + spare];
            let written = write_uri_ref!(&mut buffer, "/a{value}?{value}#{value}").unwrap();
            assert_eq!((written, offsets(written)), (owned.as_view(), offsets(owned.as_view())));
            let short = &mut buffer[..owned.as_str().len().saturating_sub(spare + 1)];
            let outcome = write_uri_ref!(short, "/a{value}?{value}#{value}");
            assert_eq!(kind(outcome), ErrorKind::BufferTooSmall);
        });
    }

    #[test]
    fn the_macros_agree() {
        macro_rules! same {
            ([$($base:literal)*] $suffixes:tt) => { $(same!($base $suffixes);)* };
            ($base:literal [$($text:literal)*]) => {$({
                const BASE: UriRef = uri_ref!($base);
                let owned = format_uri_ref!(BASE, $text).unwrap();
                let constant = uri_ref!(BASE, $text);
                assert_eq!((constant, offsets(constant)), (owned.as_view(), offsets(owned.as_view())));
                assert_eq!(uri_ref!($text, base = BASE, generic), BASE.resolve(uri_ref!($text)).unwrap());
            })*};
        }
        same!(["" "/" "s:" "s://" "s://h" "s://h/a/" "//u@h:1/a/?q&#f" "../a?"] ["" "é" "/a/" "a:b?#" "?é" "#é" "a?b#c"]);
    }
}

#[test]
fn a_name_follows_the_colon_of_a_urn_without_a_slash() {
    const GRANT: Uri = uri!("urn:example:grant-type:");
    const NAME: &str = "device_code";
    const EXPECTED: &str = "urn:example:grant-type:device_code";
    let mut buffer = [0; 64];
    let mut write = |base: Uri<'_>, path: &str| {
        const_uri::write_uri!(&mut buffer, base, "{path:path}").unwrap().to_string()
    };
    assert_eq!(uri!(GRANT, "device_code"), EXPECTED);
    assert_eq!(uri!(GRANT, NAME), EXPECTED);
    assert_eq!(write(GRANT, NAME), EXPECTED);

    // An explicit slash is kept. After a colon in an ordinary path, or after a drive, a slash is
    // still added.
    assert_eq!(uri!(GRANT, "/a"), "urn:example:grant-type:/a");
    assert_eq!(write(GRANT, "/a"), "urn:example:grant-type:/a");
    assert_eq!(uri!("https://example.com/wiki/Help:", "a"), "https://example.com/wiki/Help:/a");
    assert_eq!(uri!("file:C:", "a"), "file:C:/a");
}
