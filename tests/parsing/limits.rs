//! Large and hostile input. bench/ measures how the time grows.

use crate::common::kind;
use const_uri::{ErrorKind, MAX_LEN, Uri};

#[test]
fn text_above_the_limit_is_rejected_before_it_is_read() {
    // Zeroed memory costs nothing until it is touched. If the parser had looked at it, the error
    // would be about the NUL character and not about the length.
    let bytes = vec![0; MAX_LEN + 1];
    assert_eq!(kind(Uri::parse_bytes(&bytes)), ErrorKind::TooLong);
    let text = str::from_utf8(&bytes).unwrap();
    assert_eq!(kind(Uri::parse(text)), ErrorKind::TooLong);
    assert_eq!(kind(Uri::parse_const(text)), ErrorKind::TooLong);
    assert_eq!(kind(Uri::parse(&text[1..2])), ErrorKind::ControlCharacter);
    #[cfg(feature = "alloc")]
    assert_eq!(kind(const_uri::UriBuf::repair(text)), ErrorKind::TooLong);
    #[cfg(feature = "idna")]
    assert_eq!(kind(const_uri::host::to_ascii(text)), ErrorKind::NameTooLong);
}

#[cfg(feature = "alloc")]
#[test]
fn a_result_above_the_limit_is_rejected() {
    // The offsets of `s:?` are also right for any longer query, which saves parsing 256 MiB in a
    // debug build.
    let text = "s:?".to_owned() + &"a".repeat(MAX_LEN - 3);
    let base: Uri<'_> = const_uri::__private::from_table(&text, [2, 2, 2, 2, 2, 2, MAX_LEN as u32]);
    assert_eq!(base.resolve("").unwrap().as_str().len(), MAX_LEN);
    assert_eq!(kind(base.resolve("#")), ErrorKind::TooLong);
    assert_eq!(kind(base.to_builder().fragment("").build()), ErrorKind::TooLong);
}

#[cfg(feature = "alloc")]
#[test]
fn nothing_recurses_on_input() {
    let work = || {
        for unit in ["../", "a/../", "%25", "@", ":", "&", "\"", "//"] {
            let run = unit.repeat(20_000);
            for text in [format!("s://h/{run}"), format!("s://{run}"), format!("s:?{run}"), run] {
                crate::common::parsers::errors_are_reportable(&text, "");
                crate::common::properties::repairing(&text);
                let Ok(value) = const_uri::UriRef::parse(&text) else { continue };
                assert!(value.equivalent(value.normalize(), const_uri::Level::Scheme));
                crate::common::properties::reparses(&value.resolve(value).unwrap());
            }
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
