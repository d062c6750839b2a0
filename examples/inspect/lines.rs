//! Reads a text file in any of the encodings and line endings that editors and shells produce.

use std::io;

/// Converts UTF-16 and UTF-32 to UTF-8. Anything else is left as it is, so that a line in a legacy
/// encoding is reported on its own, and does not make the whole file unreadable.
pub fn to_utf8(bytes: Vec<u8>) -> io::Result<Vec<u8>> {
    // If there is no byte order mark, the first character tells the encoding. It is ASCII in a URI,
    // so we only need to see where its zero bytes are.
    let (width, big_endian) = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] => (4, false),
        [0, 0, ..] => (4, true),
        [0xFF, 0xFE, ..] | [_, 0, ..] => (2, false),
        [0xFE, 0xFF, ..] | [0, _, ..] => (2, true),
        _ => return Ok(bytes),
    };
    let units = bytes.chunks(width).map(|unit| match big_endian {
        true => unit.iter().fold(0, |value, &byte| value << 8 | u32::from(byte)),
        false => unit.iter().rfold(0, |value, &byte| value << 8 | u32::from(byte)),
    });
    let text: Option<String> = match width {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
        _ => units.map(char::from_u32).collect(),
    };
    let text = text.filter(|_| bytes.len().is_multiple_of(width));
    let broken = || io::Error::other(format!("the file starts as UTF-{} but is not", width * 8));
    text.map(String::into_bytes).ok_or_else(broken)
}

/// The lines that are not blank, with their numbers, and without the spaces and tabs around them.
/// They may end in LF, CRLF or CR.
pub fn numbered(text: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let text = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text);
    let lines =
        text.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line));
    let lines = lines.flat_map(|line| line.split(|&byte| byte == b'\r'));
    (1..).zip(lines.map(<[u8]>::trim_ascii)).filter(|(_, line)| !line.is_empty())
}

#[test]
fn every_encoding_and_line_ending_gives_the_same_lines() {
    for text in ["s:a\n\ns:😀\n", "\u{FEFF}s:a\r\n \r\ns:😀", "s:a\r\rs:😀\r", " s:a\t\n\n\ts:😀 "]
    {
        let files: [Vec<u8>; 5] = [
            text.into(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        ];
        for file in files {
            let file = to_utf8(file).unwrap();
            assert!(
                numbered(&file).eq([(1, "s:a".as_bytes()), (3, "s:😀".as_bytes())]),
                "{text:?}"
            );
        }
    }
    assert!(to_utf8(b"\xFF\xFEs\0:".to_vec()).is_err());
}
