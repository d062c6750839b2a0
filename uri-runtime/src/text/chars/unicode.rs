//! Classes of non-ASCII characters: those that an IRI allows, and those that are invisible or are
//! easily mistaken for ASCII.

/// Returns the character that starts at `at`, which must be a character boundary before the end.
/// `str::chars` cannot be used in a `const fn`.
#[inline]
pub(crate) const fn char_at(text: &str, at: usize) -> char {
    let bytes = text.as_bytes();
    let lead = bytes[at];
    if lead.is_ascii() {
        return lead as char;
    }
    // In UTF-8, the lead byte starts with a 1 for each byte of the character. Its other bits are
    // the highest of the value, and each further byte adds six.
    let len = lead.leading_ones() as usize;
    let mut value = lead as u32 & (0x7F >> len);
    let mut index = 1;
    while index < len {
        value = value << 6 | (bytes[at + index] & 0x3F) as u32;
        index += 1;
    }
    match char::from_u32(value) {
        Some(character) => character,
        None => char::REPLACEMENT_CHARACTER,
    }
}

/// Whether an IRI allows this non-ASCII character in its components (`ucschar` of RFC 3987 2.2).
#[inline]
pub(crate) const fn is_ucschar(character: char) -> bool {
    match character as u32 {
        0xA0..=0xD7FF | 0xF900..=0xFDCF | 0xFDF0..=0xFFEF => true,
        // The last two code points of each plane are noncharacters.
        value @ (0x1_0000..=0xD_FFFF | 0xE_1000..=0xE_FFFF) => value & 0xFFFF <= 0xFFFD,
        _ => false,
    }
}

/// Whether this is a private-use character, which an IRI allows only in its query (`iprivate` of
/// RFC 3987 2.2).
#[inline]
pub(crate) const fn is_iprivate(character: char) -> bool {
    matches!(character as u32, 0xE000..=0xF8FF | 0xF_0000..=0xF_FFFD | 0x10_0000..=0x10_FFFD)
}

/// Whether a non-ASCII character shows as nothing, as a blank, or as a change of text direction.
///
/// These are Unicode's `White_Space` and `Default_Ignorable_Code_Point`, the C1 controls, the
/// annotation marks and the empty Braille cell.
pub(crate) const fn is_invisible(character: char) -> bool {
    matches!(
        character as u32,
        0x80..=0xA0
            | 0xAD
            | 0x34F
            | 0x61C
            | 0x115F..=0x1160
            | 0x1680
            | 0x17B4..=0x17B5
            | 0x180B..=0x180F
            | 0x2000..=0x200F
            | 0x2028..=0x202F
            | 0x205F..=0x206F
            | 0x2800
            | 0x3000
            | 0x3164
            | 0xFE00..=0xFE0F
            | 0xFEFF
            | 0xFFA0
            | 0xFFF0..=0xFFFB
            | 0x1_BCA0..=0x1_BCA3
            | 0x1_D173..=0x1_D17A
            | 0xE_0000..=0xE_0FFF
    )
}

/// Whether a character is a typographic dash or minus sign, which a word processor puts in the
/// place of `-`. The full-width `－` is not listed, since IDNA maps it to `-`.
pub(crate) const fn is_dash(character: char) -> bool {
    matches!(character as u32, 0x2010..=0x2015 | 0x2212 | 0x2E3A..=0x2E3B | 0xFE31..=0xFE32 | 0xFE58)
}

/// Whether a character is a typographic quotation mark or a prime, such as `’`, `”` or `»`.
pub(crate) const fn is_quotation_mark(character: char) -> bool {
    matches!(
        character as u32,
        0xAB | 0xBB | 0x2018..=0x201F | 0x2032..=0x2037 | 0x2039..=0x203A | 0x300C..=0x300F
    )
}

/// Whether a character changes the direction of text, which RFC 3987 4.1 rules out for an IRI.
pub(crate) const fn is_bidi_control(character: char) -> bool {
    matches!(character as u32, 0x61C | 0x200E..=0x200F | 0x202A..=0x202E | 0x2066..=0x2069)
}

/// Whether this crate writes a non-ASCII character unescaped in an IRI. It must be both allowed and
/// visible (RFC 3987 3.2, 4.1 and 6.1).
pub(crate) const fn is_readable(character: char) -> bool {
    is_ucschar(character) && !is_invisible(character)
}
