//! Rejects mistakes that the author of a URI cannot see: an invisible character, such as a
//! zero-width space, or a letter that looks like another, such as the Cyrillic `а` in a host that
//! is otherwise Latin.

use crate::text::chars::unicode::{char_at, is_invisible};
use crate::text::error::Detail;
use crate::text::{Component, Error, ErrorKind, Raw};

/// Rejects an invisible character anywhere in `raw`, and a mix of scripts in a label of its host.
pub(crate) const fn check(raw: &Raw<'_>) -> Result<(), Error> {
    if raw.text.is_ascii() {
        return Ok(());
    }
    let mut at = 0;
    while at < raw.text.len() {
        let character = char_at(raw.text, at);
        if is_invisible(character) {
            return Err(raw.error_at(ErrorKind::InvisibleCharacter, at));
        }
        at += character.len_utf8();
    }
    check_scripts(raw.text, raw.table.host_start as usize, raw.table.host_end as usize)
}

/// The three scripts whose letters are most easily taken for each other.
#[derive(Clone, Copy)]
enum Script {
    Latin,
    Greek,
    Cyrillic,
}

impl Script {
    const fn of(character: char) -> Option<Script> {
        Some(match character as u32 {
            // `×` and `÷` are in the middle of the Latin-1 letters, but are not letters.
            0xD7 | 0xF7 => return None,
            0x41..=0x5A | 0x61..=0x7A | 0xC0..=0x2AF | 0x1E00..=0x1EFF => Script::Latin,
            0xFF21..=0xFF3A | 0xFF41..=0xFF5A => Script::Latin,
            0x370..=0x3FF | 0x1F00..=0x1FFF => Script::Greek,
            0x400..=0x52F | 0x1C80..=0x1C8F | 0x2DE0..=0x2DFF | 0xA640..=0xA69F => Script::Cyrillic,
            _ => return None,
        })
    }

    const fn name(self) -> &'static str {
        match self {
            Script::Latin => "Latin",
            Script::Greek => "Greek",
            Script::Cyrillic => "Cyrillic",
        }
    }
}

/// A tally of one group of letters in a label: either the Latin ones, or the Greek and Cyrillic
/// ones.
#[derive(Clone, Copy)]
struct Letters {
    count: usize,
    /// The error to report if this group turns out to be the odd one. It points to the group's
    /// first letter.
    first: Option<Error>,
}

/// Rejects the host in `at..end` if one of its labels mixes Latin letters with Greek or Cyrillic
/// ones. The error points to the script that has fewer letters in that label, since that is the
/// likely intruder.
pub(crate) const fn check_scripts(text: &str, mut at: usize, end: usize) -> Result<(), Error> {
    const NONE: Letters = Letters { count: 0, first: None };
    let mut latin = NONE;
    let mut other = NONE;
    while at <= end {
        // Treat the end of the host as a dot, so that the last label is checked too.
        let character = if at < end { char_at(text, at) } else { '.' };
        // IDNA treats all four of these characters as a dot (RFC 3490, section 3.1).
        if matches!(character, '.' | '\u{3002}' | '\u{FF0E}' | '\u{FF61}') {
            if let (Some(odd_latin), Some(odd_other)) = (latin.first, other.first) {
                return Err(if latin.count < other.count { odd_latin } else { odd_other });
            }
            latin = NONE;
            other = NONE;
        } else if let Some(script) = Script::of(character) {
            let letters = if matches!(script, Script::Latin) { &mut latin } else { &mut other };
            letters.count += 1;
            if letters.first.is_none() {
                let error = Error::at(ErrorKind::MixedScripts, Component::Host, at);
                let detail = Detail::Script { name: script.name(), found: Some(character) };
                letters.first = Some(error.with_detail(detail));
            }
        }
        // Skip a whole escape, whose hex digits would otherwise count as Latin letters.
        at += if character == '%' { 3 } else { character.len_utf8() };
    }
    Ok(())
}
