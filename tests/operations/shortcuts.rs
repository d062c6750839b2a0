//! The shortcuts of redacting, `strip_prefix` and `resolve_const` give the same results as the
//! general code.

#![cfg(feature = "idna")]

use const_uri::{IriRef, Uri, UriRef};
use proptest::prelude::*;

use crate::common::for_all;

/// Pieces that make hints of a password, or only look as if they did.
const PIECES: &str = "a p s w wd word Pw PASSWD %70 %77 %64 %6F %2570 %40 %2540 %3A %3D %253D %20 \
                      @ : / // ? = & ; , é 80 oracle: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa";

#[test]
fn the_quick_scan_for_secrets_hides_what_the_full_search_hides() {
    let starts = ["https://", "s://me:pw@", "postgres://me@", "jdbc://a@", "//", "/", "s:", ""];
    let pieces = prop::sample::select(PIECES.split(' ').collect::<Vec<_>>());
    let texts = (prop::sample::select(starts.to_vec()), prop::collection::vec(pieces, 0..10));
    for_all(20_000, texts, |(start, pieces)| {
        // The two fragments mean the same and hold no secret, but the quick scan gives up at `%70`.
        let [quick, full] = ["#p", "#%70"].map(|end| [start, &pieces.concat(), end].concat());
        let (Ok(quick), Ok(full)) = (IriRef::parse(&quick), IriRef::parse(&full)) else { return };
        assert_eq!(quick.redacted().to_string(), full.redacted().to_string().replace("#%70", "#p"));
        assert_eq!(quick.fully_redacted().to_string(), full.fully_redacted().to_string());
    });
}

#[test]
fn a_uri_is_under_the_root_of_every_form_of_its_host_and_of_no_other() {
    let hosts = "one.org One.org oNe.org %6Fne.org on%65.org ｏne.org o\u{AD}ne.org one。org one.org. \
                 one.org:443 one.org:8 me@one.org one on two.org www.one.org www.two.org \
                 www.öne.org www.o\u{308}ne.org www.xn--ne-eka.org bücher.de xn--bcher-kva.de \
                 127.0.0.1 0x7f.1 127.1 2130706433 １27.1 [::1] [0::1] a_b a-b a!b";
    let roots: Vec<_> = hosts.split(' ').map(|host| format!("https://{host}/")).collect();
    let mut same = 0;
    for root in &roots {
        // The path is long enough for the shortcut, which needs eight bytes from the host on.
        let text = format!("{root}folder/file");
        let value = IriRef::parse(&text).unwrap();
        for other in &roots {
            let text = format!("{other}folder");
            let base = IriRef::parse(&text).unwrap();
            assert_eq!(
                value.strip_prefix(base).is_some(),
                value.same_origin(base),
                "{root} {other}"
            );
            same += usize::from(root != other && value.same_origin(base));
        }
    }
    assert!(same > 40, "{same}");
}

#[test]
fn an_absolute_link_loses_only_its_dot_segments() {
    let base = Uri::parse("https://example.com/a/b?q").unwrap();
    let long = format!("s://host/{}", "a/".repeat(40));
    for (link, target) in [
        ("s://me@host:1/a/.b/c..?/../#/./", "s://me@host:1/a/.b/c..?/../#/./"),
        ("s://host", "s://host"),
        ("s://host/a/../b", "s://host/b"),
        ("s://host/a/.", "s://host/a/"),
        ("s:a/b", "s:a/b"),
        ("s:../a", "s:a"),
        (&long, &long),
        (&format!("{long}b/.."), &long),
    ] {
        let link = UriRef::parse(link).unwrap();
        assert_eq!(base.resolve_const(link, &mut [0; 128]).unwrap(), target);
        assert_eq!(base.resolve(link).unwrap(), target);
    }
}
