//! Finds a reference from a base to a target: the inverse of resolving.

use alloc::string::String;

use super::directory;
use super::owned::resolve;
use crate::ops::path::dots::{Dots, Reduced};
use crate::ops::write::compose_verbatim;
use crate::text::slots::Slots;
use crate::text::table::{Raw, Table};
use crate::value::buf_methods::buf_methods;
use crate::value::kind::{Absolute, Charset, Reference};
use crate::value::{AsView, Buf, View};

impl<C: Charset> View<'_, C, Absolute> {
    /// A reference that resolves against this base to `target`, less its dot segments.
    ///
    /// It is the first of these that does so and is shorter than the target: a query or fragment
    /// alone, a relative path, a path from the root, `//` and the authority. Else it is the target.
    /// Components are compared as text, so normalize both sides first if they may differ in form.
    ///
    /// ```
    /// # use uri_runtime::Uri;
    /// let page = Uri::parse("https://example.com/a/index.html")?;
    /// let target = Uri::parse("https://example.com/b/c.html")?;
    /// assert_eq!(page.relativize(target), "../b/c.html");
    /// assert_eq!(page.relativize_from_root(target), "/b/c.html");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    #[must_use]
    #[doc(alias("make_relative"))]
    pub fn relativize(&self, target: impl AsView<C, Absolute>) -> Buf<C, Reference> {
        let (text, table) = relativize(&self.raw, &target.view().raw, false);
        Buf::from_table(text, table)
    }

    /// Like [`relativize`](Self::relativize), but the path always starts at the root.
    #[must_use]
    pub fn relativize_from_root(&self, target: impl AsView<C, Absolute>) -> Buf<C, Reference> {
        let (text, table) = relativize(&self.raw, &target.view().raw, true);
        Buf::from_table(text, table)
    }
}

buf_methods!(impl[C: Charset] Buf<C, Absolute> {
    /// A reference that resolves against this base to `target`, less its dot segments.
    fn relativize(target: impl AsView<C, Absolute>) -> Buf<C, Reference>;
    /// Like [`relativize`](Self::relativize), but the path always starts at the root.
    fn relativize_from_root(target: impl AsView<C, Absolute>) -> Buf<C, Reference>;
});

/// Tries each form and resolves it: that is simpler, and surer, than a rule for when each works.
#[inline]
fn relativize(base: &Raw<'_>, target: &Raw<'_>, from_root: bool) -> (String, Table) {
    let mut goal = String::new();
    let goal_table = resolve(base, target, &mut goal);
    let reduce = |uri, path| Reduced::of(uri, path, Dots::Literal).without_guard().into_string();
    let whole = target.slots();
    let path = reduce(target, whole.path);
    let relative_path = climb(&reduce(base, directory(base)), &path);

    let local = Slots { query: whole.query, fragment: whole.fragment, ..Slots::default() };
    let forms = [
        (!from_root).then_some(Slots { query: None, ..local }),
        (!from_root).then_some(local),
        (!from_root).then_some(Slots { path: &relative_path, ..local }),
        path.starts_with('/').then_some(Slots { path: &path, ..local }),
        whole.host.map(|_| Slots { scheme: None, path: path.as_str(), ..whole }),
    ];
    for form in forms.into_iter().flatten() {
        let (mut text, mut resolved) = (String::new(), String::new());
        let table = compose_verbatim(&mut text, form);
        resolve(base, &Raw { text: &text, table }, &mut resolved);
        if resolved == goal && text.len() < goal.len() {
            return (text, table);
        }
    }
    (goal, goal_table)
}

/// The relative path from `directory`, which is empty or ends in a slash, to `path`.
#[inline]
fn climb(directory: &str, path: &str) -> String {
    let pairs = directory.split_inclusive('/').zip(path.split_inclusive('/'));
    let shared: usize = pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len()).sum();
    let (parents, rest) = (directory[shared..].matches('/').count(), &path[shared..]);
    let here = if parents == 0 && (rest.is_empty() || rest.starts_with('/')) { "./" } else { "" };
    "../".repeat(parents) + here + rest
}
