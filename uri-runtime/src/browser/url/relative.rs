//! Computes the relative link from one `Url` to another, which is the inverse of `Url::join`.
//!
//! Instead of listing every case in which a link would be misread, we try a few candidates, from
//! the shortest to the longest, and return the first that `join` resolves to the target.

use alloc::string::String;

use super::position::Position;
use super::value::Url;

impl Url {
    /// Returns a relative link from this URL to `url`. Passing the link to [`join`](Self::join)
    /// gives `url` again.
    ///
    /// Returns `None` if either URL [cannot be a base](Self::cannot_be_a_base), or if the two
    /// differ in their scheme, host or port.
    ///
    /// If the two differ in their user name or password, a path alone cannot express that. The link
    /// then includes the whole authority of `url` with its credentials, as in
    /// `//user:password@example.com/a`.
    ///
    /// # Example: link one page of a site to another
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let page = Url::parse("https://example.com/docs/list")?;
    /// let logo = Url::parse("https://example.com/img/logo.png?v=2")?;
    /// assert_eq!(page.make_relative(&logo).as_deref(), Some("../img/logo.png?v=2"));
    /// # Ok::<(), ParseError>(())
    /// ```
    #[must_use]
    pub fn make_relative(&self, url: &Url) -> Option<String> {
        let is_same_server = self.scheme() == url.scheme()
            && self.host_str() == url.host_str()
            && self.port() == url.port();
        if self.cannot_be_a_base() || url.cannot_be_a_base() || !is_same_server {
            return None;
        }
        let leads_there = |link: &String| self.join(link).is_ok_and(|target| target == *url);
        let path = relative_path(self, url);
        let after_path = &url[Position::AfterPath..];
        // A path such as `a:b` would be read as a scheme, and needs `./` before it.
        let mut links = ["", "./"].into_iter().map(|guard| [guard, &path, after_path].concat());
        if let Some(link) = links.find(leads_there) {
            return Some(link);
        }
        // A relative path cannot change the user or the Windows drive, or lead to an empty path. In
        // those cases, use everything after the scheme.
        let without_scheme = String::from(&url[Position::AfterScheme..][":".len()..]);
        leads_there(&without_scheme).then_some(without_scheme)
    }
}

/// Returns the relative path from `base` to `target`. From `/docs/list` to `/img/logo.png`, that is
/// `../img/logo.png`.
fn relative_path(base: &Url, target: &Url) -> String {
    // Equal paths need no path in the link, unless the base has a query and the target has none. A
    // link without a path would then inherit the base's query.
    if base.path() == target.path() && (base.query().is_none() || target.query().is_some()) {
        return String::new();
    }
    let folders_of = |url| {
        let (folders, _) = Url::path(url).rsplit_once('/').unwrap_or_default();
        folders.split('/')
    };
    let shared = folders_of(base).zip(folders_of(target)).take_while(|(own, other)| own == other);
    let mut shared_count = 0;
    let mut shared_len = 0;
    for (folder, _) in shared {
        shared_count += 1;
        shared_len += folder.len() + "/".len();
    }
    let levels_up = folders_of(base).count() - shared_count;
    let rest = target.path().get(shared_len..).unwrap_or("");
    match (levels_up, rest) {
        // The target is the base's own directory. Like the url crate, we write that as `/` if it is
        // the root, and as `./` otherwise.
        (0, "") if target.path() == "/" => "/".into(),
        (0, _) if rest.is_empty() || rest.starts_with('/') => String::from("./") + rest,
        _ => "../".repeat(levels_up) + rest,
    }
}
