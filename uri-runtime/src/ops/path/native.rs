//! Converts the decoded bytes of a URI's path to a `PathBuf`.
//!
//! What a path may contain depends on the platform. Unix accepts any bytes. Windows accepts UTF-8
//! and unpaired surrogates, and other platforms accept only UTF-8.

use alloc::vec::Vec;
use std::path::PathBuf;

use crate::text::Error;

#[cfg(not(unix))]
const NOT_UTF8: Error =
    Error::new(crate::text::ErrorKind::EscapeNotUtf8).within(crate::text::Component::Path);

#[cfg(unix)]
pub(crate) fn into_path(bytes: Vec<u8>) -> Result<PathBuf, Error> {
    use std::os::unix::ffi::OsStringExt;
    Ok(std::ffi::OsString::from_vec(bytes).into())
}

#[cfg(windows)]
pub(crate) fn into_path(bytes: Vec<u8>) -> Result<PathBuf, Error> {
    use std::os::windows::ffi::OsStringExt;
    let units = to_utf16(&bytes).ok_or(NOT_UTF8)?;
    Ok(std::ffi::OsString::from_wide(&units).into())
}

#[cfg(not(any(unix, windows)))]
pub(crate) fn into_path(bytes: Vec<u8>) -> Result<PathBuf, Error> {
    alloc::string::String::from_utf8(bytes).map(PathBuf::from).map_err(|_| NOT_UTF8)
}

/// Converts UTF-8 to UTF-16, or returns `None` if it is invalid. An unpaired surrogate that is
/// encoded like a character is accepted, because that is how a Windows `OsStr` stores one.
#[cfg(any(windows, test))]
fn to_utf16(mut bytes: &[u8]) -> Option<Vec<u16>> {
    let mut units = Vec::new();
    while let Some(chunk) = bytes.utf8_chunks().next() {
        units.extend(chunk.valid().encode_utf16());
        bytes = match bytes[chunk.valid().len()..] {
            [] => break,
            // These are the three bytes of a surrogate, from U+D800 to U+DFFF.
            [0xED, high @ 0xA0..=0xBF, low @ 0x80..=0xBF, ref rest @ ..] => {
                units.push(0xD000 | u16::from(high & 0x3F) << 6 | u16::from(low & 0x3F));
                rest
            }
            _ => return None,
        };
    }
    Some(units)
}

#[test]
fn to_utf16_accepts_lone_surrogates_and_nothing_else_that_is_not_utf8() {
    assert_eq!(to_utf16(b"a\xED\xA0\x80\xC3\xA9").as_deref(), Some(&[0x61, 0xD800, 0xE9][..]));
    assert_eq!(to_utf16(b"a\xFF"), None);
}
