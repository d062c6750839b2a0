//! Adds the paths of a type to axum's router.

use axum::Router;
use axum::routing::MethodRouter;

use super::paths::paths_of;
use crate::route::Route;
use crate::route::table::Head;

/// Gives a type of routes to the `Router` of axum 0.8, which then does all that it does for its own
/// routes: methods, 405 with `Allow`, `HEAD`, layers and `MatchedPath`.
#[cfg(feature = "axum08")]
pub trait Mount<S>: sealed::Sealed {
    /// Adds `handlers` at every path that `R` reads. A handler gets the value from the extractor
    /// [`Routed<R>`](crate::template::Routed).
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
    /// axum allows no text after a parameter within a segment. So in the last row, `/posts/about`
    /// reaches `handlers` too, and not the router's fallback. `Routed` then rejects it.
    ///
    /// Templates of `R` that axum cannot tell apart are added once, and `Routed` chooses among
    /// them. If the nested fields of one route multiply to more than 4,096 paths, `/{*rest}` stands
    /// for them.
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
