//! Registers the paths of a route type with axum's router.
//!
//! Mounting a type with the route `/help{/topic}` is the same as calling `Router::route` for
//! `/help` and for `/help/{topic}`. `paths.rs` translates the templates.

use axum::Router;
use axum::routing::MethodRouter;

use super::paths::paths_of;
use crate::route::Route;
use crate::route::table::Head;

/// Adds the method [`mount`](Self::mount) to the `Router` of axum 0.8, which registers handlers for
/// a [`Route`] type.
///
/// The paths become ordinary axum routes. So axum still takes care of methods, 405 responses with
/// `Allow`, `HEAD`, layers and `MatchedPath`.
#[cfg(feature = "axum08")]
pub trait Mount<S>: sealed::Sealed {
    /// Registers `handlers` at every path that `R` can match. A handler receives the parsed value
    /// through the extractor [`Routed<R>`](crate::template::Routed).
    ///
    /// Each template is translated into axum's own syntax:
    ///
    /// | In a template | In axum |
    /// |---|---|
    /// | `/users/{id}` | The same |
    /// | `/files/{+path}` | `/files/{*path}` |
    /// | `/help{/topic}` | `/help` and `/help/{topic}` |
    /// | `/@{user}` | The same |
    /// | `/report{.format}` | `/report` and `/report.{format}` |
    /// | `/posts/{slug}-{id}` | `/posts/{slug}` |
    ///
    /// axum does not allow text after a parameter within a segment, so the last row is registered
    /// under a path that matches more requests than the template does. A request for `/posts/about`
    /// is therefore sent to `handlers` instead of the router's fallback, and `Routed` then rejects
    /// it with 404.
    ///
    /// A template with a scheme but no host, such as `shop:cart`, is skipped, because its links
    /// never arrive as requests.
    ///
    /// If several templates of `R` look the same to axum, their path is registered once, and
    /// `Routed` chooses among them.
    ///
    /// Each nested field multiplies the number of paths. If that would give one route more than
    /// 4,096 paths, that field and the nested fields after it are registered as a wildcard. If the
    /// path before them is `/admin`, that gives `/admin`, `/admin/` and `/admin/{*rest}`.
    ///
    /// # Example: serve a page at its path and at an alias
    ///
    /// ```
    /// # use uri_runtime::template::{Mount, Route, Routed};
    /// use axum::{Router, routing::get};
    ///
    /// fn pages<Page: Route + ToString + Send + 'static>() -> Router {
    ///     Router::new().mount::<Page>(get(async |Routed(page): Routed<Page>| page.to_string()))
    /// }
    /// ```
    ///
    /// # Panics
    ///
    /// Panics if a template of `R` has a host, since axum routes by the path alone. Like
    /// `Router::route`, it also panics if a path conflicts with one that the router has already.
    #[must_use]
    #[track_caller]
    fn mount<R: Route>(self, handlers: MethodRouter<S>) -> Self;
}

mod sealed {
    pub trait Sealed {}

    impl<S> Sealed for axum::Router<S> {}
}

#[cfg(feature = "axum08")]
impl<S: Clone + Send + Sync + 'static> Mount<S> for Router<S> {
    fn mount<R: Route>(mut self, handlers: MethodRouter<S>) -> Self {
        let table = R::__ROUTES.table;
        let mut entries = table.entries.iter();
        if let Some(entry) =
            entries.find(|entry| matches!(entry.head, Head::ServerHost | Head::TextHost))
        {
            let name = table.text(table.variants[entry.variant as usize].name);
            panic!(
                "the route `{name}` has a host, and cannot be mounted: axum routes by the path alone"
            );
        }
        for path in paths_of(R::__ROUTES) {
            self = self.route(&path, handlers.clone());
        }
        self
    }
}
