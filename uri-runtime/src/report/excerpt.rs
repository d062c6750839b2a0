//! Draws the part of a text around a fault, and a caret under the fault.

/// How many characters are shown on each side of the fault. A mask counts as one.
pub(crate) const CONTEXT: usize = 48;

/// Writes two lines, each after a line break.
///
/// `$mask` gives the hidden range that holds an offset, `$write` writes a text, and `$show` writes
/// a character and gives the columns that it takes. They only look like closures, so that a
/// `const fn` can draw an excerpt too.
macro_rules! excerpt {
    ($input:ident, $fault:expr, |$offset:ident| $mask:expr, |$text:ident| $write:expr, |$character:ident| $show:expr) => {
        macro_rules! write_text {
            ($value:expr) => {{
                let $text = $value;
                $write
            }};
        }
        // The start of the character or the mask that holds the byte at an offset.
        macro_rules! start_of {
            ($value:expr) => {{
                let mut $offset = $value;
                while !$input.is_char_boundary($offset) {
                    $offset -= 1;
                }
                if let Some(mask) = $mask { mask.start } else { $offset }
            }};
        }
        let fault = start_of!($fault);
        let (mut at, mut count) = (fault, 0);
        while at > 0 && count <= $crate::report::excerpt::CONTEXT {
            (at, count) = (start_of!(at - 1), count + 1);
        }
        let start = if at > 0 { "\n  ..." } else { "\n  " };
        write_text!(start);
        let (mut column, mut count) = (start.len() - "\n".len(), 0);
        while at < $input.len() && count <= $crate::report::excerpt::CONTEXT {
            let ($offset, $character) = (at, $crate::text::chars::unicode::char_at($input, at));
            let (end, width) = match $mask {
                Some(mask) => {
                    write_text!($crate::secret::masks::MASK);
                    (mask.end, $crate::secret::masks::MASK.len())
                }
                None => (at + $character.len_utf8(), $show),
            };
            (column, count) = if at < fault { (column + width, 0) } else { (column, count + 1) };
            at = end;
        }
        write_text!(if at < $input.len() { "...\n" } else { "\n" });
        while column > 0 {
            write_text!(" ");
            column -= 1;
        }
        write_text!("^");
    };
}
pub(crate) use excerpt;
