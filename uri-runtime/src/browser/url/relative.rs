//! Makes the link from one `Url` to another.

use alloc::string::String;

use super::position::Position;
use super::value::Url;

impl Url {
    /// A relative link that [`join`](Self::join) turns into `url` again. It is `None` if either URL
    /// [cannot be a base](Self::cannot_be_a_base), or if their schemes, hosts or ports differ.
    ///
    /// No path leads to another user. So if the users or the passwords differ, the link holds those
    /// of `url`, as in `//user:password@example.com/a`.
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
        // No path leads to another user, to another drive, or to no path at all.
        let without_scheme = String::from(&url[Position::AfterScheme..][":".len()..]);
        leads_there(&without_scheme).then_some(without_scheme)
    }
}

fn relative_path(base: &Url, target: &Url) -> String {
    // An empty link would keep the query of the base.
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
    let climbs = folders_of(base).count() - shared_count;
    let rest = target.path().get(shared_len..).unwrap_or("");
    match (climbs, rest) {
        // The url crate writes the root as `/`. Any other folder of the base is `./`.
        (0, "") if target.path() == "/" => "/".into(),
        (0, _) if rest.is_empty() || rest.starts_with('/') => String::from("./") + rest,
        _ => "../".repeat(climbs) + rest,
    }
}
