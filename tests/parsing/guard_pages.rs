//! Checks that the vector code reads nothing outside its input, by placing the input between two
//! unmapped pages.

#![cfg(unix)]

use const_uri::{IriRef, Level};

/// Returns a writable page between two pages that cause a segmentation fault on any access.
fn guarded_page() -> &'static mut [u8] {
    // SAFETY: the mapping is new, is never unmapped, and only its middle page is handed out, once.
    unsafe {
        let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
        let start = libc::mmap(std::ptr::null_mut(), 3 * size, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(start, libc::MAP_FAILED);
        let middle = start.byte_add(size);
        assert_eq!(libc::mprotect(middle, size, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(middle.cast(), size)
    }
}

fn exercise(place: &mut [u8], original: &str) {
    place.copy_from_slice(original.as_bytes());
    let text = str::from_utf8(place).unwrap();
    crate::common::parsers::backends_agree(text);
    #[cfg(feature = "alloc")]
    {
        use const_uri::percent::{Set, decode, encode};
        assert_eq!(decode(text), decode(original));
        assert_eq!(encode(text, Set::SEGMENT), encode(original, Set::SEGMENT));
    }
    #[cfg(all(feature = "macros", feature = "alloc"))]
    assert_eq!(const_uri::format_uri!("s:?a={text}"), const_uri::format_uri!("s:?a={original}"));
    if let Ok(value) = IriRef::parse(text) {
        assert!(value.equivalent(IriRef::parse(original).unwrap(), Level::Scheme));
        #[cfg(feature = "alloc")]
        crate::common::properties::resolving(text, text);
    }
}

#[test]
fn input_may_start_after_and_end_before_an_unmapped_page() {
    let page = guarded_page();
    let size = page.len();
    for (start, repeated) in
        [("https://example.com/", "a/"), ("", "../"), ("?", "%41"), ("//", "a"), ("s:", "é")]
    {
        let full = start.to_owned() + &repeated.repeat(300);
        for text in (0..=300).filter_map(|len| full.get(..len)) {
            exercise(&mut page[..text.len()], text);
            exercise(&mut page[size - text.len()..], text);
        }
    }
}
