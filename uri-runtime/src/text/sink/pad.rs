//! `Formatter::pad` for a text that is written in pieces.

use core::fmt::{self, Alignment, Formatter, Write};

/// Lets `write` display a text, with the width, the fill, the alignment and the precision of `f`.
pub(crate) fn pad(
    f: &mut Formatter<'_>,
    write: impl Fn(&mut dyn Write) -> fmt::Result,
) -> fmt::Result {
    if f.width().is_none() && f.precision().is_none() {
        return write(f);
    }
    let most = f.precision().unwrap_or(usize::MAX);
    // The text is written twice, since the padding depends on its length: first only to count it.
    let mut counter = Limited { out: None, left: most };
    write(&mut counter)?;
    let padding = f.width().unwrap_or(0).saturating_sub(most - counter.left);
    let before = match f.align() {
        Some(Alignment::Right) => padding,
        Some(Alignment::Center) => padding / 2,
        _ => 0,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    write(&mut Limited { out: Some(f), left: most })?;
    (before..padding).try_for_each(|_| f.write_char(fill))
}

/// Passes on the first `left` characters, or only counts them.
struct Limited<'a> {
    out: Option<&'a mut dyn Write>,
    left: usize,
}

impl Write for Limited<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars().take(self.left) {
            self.left -= 1;
            if let Some(out) = &mut self.out {
                out.write_char(character)?;
            }
        }
        Ok(())
    }
}
