//! The `Debug` of the items of an iterator, which hides what the value's own `Debug` hides.

use core::fmt;

use crate::text::chars::search::offset_in;
use crate::text::percent::Encoded;
use crate::text::secret::Secrets;
use crate::text::secret::masks::Masked;

/// Shows items of one text.
pub(super) struct Items<'a> {
    text: &'a str,
    secrets: Secrets,
}

impl<'a> Items<'a> {
    pub(super) fn of(text: &'a str) -> Items<'a> {
        Items { text, secrets: Secrets::new(&[text]) }
    }

    pub(super) fn show(&self, item: Encoded<'a>) -> impl fmt::Debug {
        let item = item.as_encoded();
        Item(Masked(&self.secrets, item, offset_in(self.text, item)))
    }
}

struct Item<'a>(Masked<'a>);

impl fmt::Debug for Item<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Encoded").field(&self.0).finish()
    }
}
