//! Properties of the writer behind `format_uri!` and `write_uri!`.
//!
//! The writer has a fast path for short strings and small numbers, and general code for everything
//! else. Both must give what a naive encoder gives, whatever the value and the size of the buffer.

use std::cell::Cell;
use std::fmt::{self, Display, Formatter};

use const_uri::percent::Set;
use const_uri::{Error, ErrorKind, Uri, UriBuf, format_uri, uri, write_uri};

use super::Dice;

/// Generates a value of up to about 50 bytes, which is on both sides of the fast path's limit.
pub fn word(dice: &mut Dice<'_>) -> String {
    const PIECES: &[&str] =
        &["a", "a", "Name", "0123456789", ".", ".", " ", "/", "&", "%", "%2E", "é", "中", "\0"];
    dice.text(PIECES, 12)
}

/// Generates a number with any count of digits, often next to a power of ten.
pub fn number(dice: &mut Dice<'_>) -> u64 {
    let power = 10_u64.pow(dice.below(20) as u32);
    let random = (0..8).fold(0, |number, _| number << 8 | dice.below(256) as u64);
    dice.pick(&[power - 1, power, power + 1, random % power, random])
}

fn naive_encode(text: &str, set: Set) -> String {
    let encode = |byte| match set.contains(byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    text.bytes().map(encode).collect()
}

/// Hides the type of a value, so that the writer has to go through `Display`.
struct Opaque<T>(T);

impl<T: Display> Display for Opaque<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The text and the offsets of a result, or the kind of its error.
fn parts(result: Result<Uri<'_>, &Error>) -> Result<(String, [u32; 7]), ErrorKind> {
    let uri = result.map_err(|error| error.kind())?;
    Ok((uri.as_str().into(), const_uri::__private::offsets(uri)))
}

fn owned_parts(result: Result<UriBuf, Error>) -> Result<(String, [u32; 7]), ErrorKind> {
    parts(result.as_ref().map(UriBuf::as_view))
}

/// Checks one format string in each way of calling it. `room` is the size of a buffer.
pub fn every_way_writes_the_same(name: &str, query: &str, id: u64, room: usize) {
    let text = format!(
        "https://example.com/users/{id}/{}/files?q={}&page={id}",
        naive_encode(name, Set::SEGMENT),
        naive_encode(query, Set::QUERY_PAIR),
    );
    let expected = match name {
        "" => Err(ErrorKind::EmptySegment),
        "." | ".." => Err(ErrorKind::DotSegment),
        _ => parts(Uri::parse(&text).as_ref().copied()),
    };

    let fast = format_uri!("https://example.com/users/{id}/{name}/files?q={query}&page={id}");
    let general = {
        let (id, name, query) = (Opaque(id), Opaque(name), [query]);
        format_uri!("https://example.com/users/{id}/{name}/files?q={query}&page={id}")
    };
    assert_eq!(fast, general);
    assert_eq!(owned_parts(fast), expected);
    let base = uri!("https://example.com/users");
    assert_eq!(owned_parts(format_uri!(base, "{id}/{name}/files?q={query}&page={id}")), expected);

    // Each buffer is an allocation of its own, so that a memory checker sees a write past its end.
    for room in [room, text.len() - 1, text.len(), text.len() + room % 40] {
        let mut buffer = vec![0xFF; room];
        let written = write_uri!(
            &mut buffer,
            "https://example.com/users/{id}/{name}/files?q={query}&page={id}"
        );
        match parts(written.as_ref().copied()) {
            Err(ErrorKind::BufferTooSmall) => assert!(room < text.len()),
            written => assert_eq!(written, expected),
        }
    }
}

/// A value that prints something else each time: first one text, and then more and more.
struct Changing<'a> {
    text: &'a str,
    calls: Cell<usize>,
}

impl Display for Changing<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.calls.set(self.calls.get() + 1);
        (0..self.calls.get()).try_for_each(|_| f.write_str(self.text))
    }
}

/// Checks that a value is formatted once for each of its placeholders, so that the writer cannot be
/// misled by a value that changes.
pub fn a_changing_value_is_written_as_it_came(text: &str) {
    let value = Changing { text, calls: Cell::new(0) };
    let written = format_uri!("https://example.com/?a={value}&b={text}&c={value}").unwrap();
    let text = naive_encode(text, Set::QUERY_PAIR);
    assert_eq!(written, *format!("https://example.com/?a={text}&b={text}&c={text}{text}"));
    assert_eq!(value.calls.get(), 2);
}

/// A value that prints some text, and then panics.
struct Panicking<'a>(&'a str);

impl Display for Panicking<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)?;
        // Unlike `panic!`, this does not run the panic hook, which would stop a fuzzer.
        std::panic::resume_unwind(Box::new("from Display"))
    }
}

/// Checks that the panic of a value reaches the caller. Under a memory checker, this also shows that
/// nothing leaks, even if the text has already moved to the heap.
pub fn a_panic_reaches_the_caller(text: &str) {
    let value = Panicking(text);
    let outcome =
        std::panic::catch_unwind(|| format_uri!("https://example.com/?a={text}&b={value}"));
    assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&"from Display"));
}
