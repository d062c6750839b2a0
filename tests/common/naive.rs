//! A literal implementation of RFC 3986 sections 5.2 and 5.3, with no regard for speed. The tests
//! compare the real code with it.

use const_uri::IriRef;

/// RFC 3986 5.2.4
pub fn remove_dot_segments(path: &str) -> String {
    let (mut input, mut output) = (path.to_owned(), String::new());
    while !input.is_empty() {
        if input.starts_with("../") {
            input.replace_range(..3, "");
        } else if input.starts_with("./") {
            input.replace_range(..2, "");
        } else if input.starts_with("/./") || input == "/." {
            input.replace_range(..input.len().min(3), "/");
        } else if input.starts_with("/../") || input == "/.." {
            input.replace_range(..input.len().min(4), "/");
            output.truncate(output.rfind('/').unwrap_or(0));
        } else if input == "." || input == ".." {
            input.clear();
        } else {
            let end = input
                .char_indices()
                .skip(1)
                .find(|&(_, c)| c == '/')
                .map_or(input.len(), |(at, _)| at);
            output.extend(input.drain(..end));
        }
    }
    output
}

/// RFC 3986 5.2.3
fn merge(base: IriRef<'_>, path: &str) -> String {
    if base.authority().is_some() && base.path().is_empty() {
        format!("/{path}")
    } else {
        format!("{}{path}", &base.path()[..base.path().rfind('/').map_or(0, |slash| slash + 1)])
    }
}

/// RFC 3986 5.2.2, with `/.` before a path that would be read as an authority.
pub fn resolve(base: IriRef<'_>, r: IriRef<'_>) -> String {
    let (scheme, authority, path, query) = if r.scheme().is_some() {
        (r.scheme(), r.authority(), remove_dot_segments(r.path()), r.query())
    } else if r.authority().is_some() {
        (base.scheme(), r.authority(), remove_dot_segments(r.path()), r.query())
    } else if r.path().is_empty() {
        (base.scheme(), base.authority(), base.path().to_owned(), r.query().or(base.query()))
    } else if r.path().starts_with('/') {
        (base.scheme(), base.authority(), remove_dot_segments(r.path()), r.query())
    } else {
        (base.scheme(), base.authority(), remove_dot_segments(&merge(base, r.path())), r.query())
    };
    let part = |before: &str, text: Option<&str>, after: &str| {
        text.map_or(String::new(), |text| format!("{before}{text}{after}"))
    };
    let guard = if authority.is_none() && path.starts_with("//") { "/." } else { "" };
    let tail = part("?", query, "") + &part("#", r.fragment(), "");
    part("", scheme, ":") + &part("//", authority, "") + guard + &path + &tail
}

/// Tries each form of relative reference in turn, and returns the first that resolves to the target
/// and is shorter than it. If there is none, returns the target.
#[cfg(feature = "alloc")]
pub fn relativize(base: const_uri::Iri<'_>, target: const_uri::Iri<'_>, from_root: bool) -> String {
    let goal = base.resolve(target).unwrap();
    let unguarded = |path: &str| {
        path.strip_prefix("/.").filter(|rest| rest.starts_with("//")).unwrap_or(path).to_owned()
    };
    let directory = base.to_builder().encoded_path(merge(base.into(), "")).build().unwrap();
    let (directory, path) =
        (unguarded(base.resolve(directory).unwrap().path()), unguarded(goal.path()));
    let pairs = directory.split_inclusive('/').zip(path.split_inclusive('/'));
    let shared: usize = pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len()).sum();
    let (parents, rest) = (directory[shared..].matches('/').count(), &path[shared..]);
    let first = rest.split('/').next().unwrap();
    let here = if parents == 0 && (first.is_empty() || first.contains(':')) { "./" } else { "" };

    let fragment = &goal.as_str()[goal.without_fragment().as_str().len()..];
    let tail = format!("{}{fragment}", &goal.path_and_query()[goal.path().len()..]);
    let forms = [
        (!from_root).then(|| fragment.to_owned()),
        (!from_root).then(|| tail.clone()),
        (!from_root).then(|| "../".repeat(parents) + here + rest + &tail),
        path.starts_with('/')
            .then(|| format!("{}{path}{tail}", if path.starts_with("//") { "/." } else { "" })),
        goal.host().map(|_| goal.as_str()[goal.scheme().len() + 1..].to_owned()),
    ];
    let is_usable =
        |form: &String| form.len() < goal.as_str().len() && base.resolve(form).unwrap() == goal;
    forms.into_iter().flatten().find(is_usable).unwrap_or_else(|| goal.to_string())
}
