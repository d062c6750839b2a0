//! Prints the source of a real application, with one item for each path of `github-routes.txt`.
//!
//! `application KIND < github-routes.txt`

#![allow(dead_code, reason = "the build script of the benchmark uses another part than `main`")]

use std::collections::BTreeSet;

/// A path without its query, and the name and the type of each of its variables.
#[derive(Clone)]
pub struct Path {
    pub text: String,
    pub fields: Vec<(String, &'static str)>,
}

/// Returns the paths that matchit can tell apart. They must differ in more than the names of their
/// variables, and have at most one variable in each segment.
pub fn paths(corpus: &str) -> Vec<Path> {
    let (mut paths, mut shapes) = (Vec::new(), BTreeSet::new());
    for line in corpus.lines() {
        let (mut fields, mut segments, mut shape) = (Vec::new(), Vec::new(), Vec::new());
        for segment in line.split("{?").next().unwrap_or(line).split('/') {
            let name = segment.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
            shape.push(if name.is_some() { "{}" } else { segment });
            segments.push(name.map_or(segment.to_owned(), |name| {
                let is_number = name.ends_with("_id") || name.ends_with("_number");
                let name = if name == "ref" { "git_ref".into() } else { name.replace('-', "_") };
                fields.push((name.clone(), if is_number { "u64" } else { "String" }));
                format!("{{{name}}}")
            }));
        }
        if fields.iter().all(|(name, _)| !name.contains('{')) && shapes.insert(shape) {
            paths.push(Path { text: segments.join("/"), fields });
        }
    }
    paths
}

fn list<T>(items: impl IntoIterator<Item = T>, show: impl Fn(T) -> String) -> String {
    items.into_iter().map(show).collect()
}

/// A function for each path, which calls `name!`, and a `main` that calls them all.
fn functions(paths: &[Path], name: &str, result: &str) -> String {
    let function = |(index, Path { text, fields }): (usize, &Path)| {
        let parameters =
            list(fields, |(name, kind)| format!("{name}: {}, ", kind.replace("String", "&str")));
        format!(
            "fn f{index}({parameters}) -> {result} {{ {name}!(\"https://api.github.com{text}\") }}\n"
        )
    };
    let pointers = list(0..paths.len(), |index| format!("f{index} as *const (), "));
    list(paths.iter().enumerate(), function)
        + &format!("fn main() {{ std::hint::black_box(&[{pointers}]); }}")
}

/// Writes a constant for each path. `expression` gives the code of its value.
fn constants(paths: &[Path], kind: &str, expression: fn(&str) -> String) -> String {
    let constant = |(index, path): (usize, &Path)| {
        format!(
            "static C{index}: {kind} = {};\n",
            expression(&format!("https://api.github.com{}", path.text))
        )
    };
    let all = list(0..paths.len(), |index| format!("&C{index}, "));
    list(paths.iter().enumerate(), constant)
        + &format!("fn main() {{ std::hint::black_box(&[{all}]); }}")
}

/// Writes an enum with a variant for each path. `attribute` gives the attribute of a variant.
fn enumeration(paths: &[Path], derives: &str, attribute: fn(&str) -> String) -> String {
    let variant = |(index, Path { text, fields }): (usize, &Path)| {
        let fields = list(fields, |(name, kind)| format!("{name}: {kind}, "));
        format!("    {} V{index} {{ {fields}}},\n", attribute(text))
    };
    format!(
        "#[derive({derives})]\npub enum Api {{\n{}}}\n",
        list(paths.iter().enumerate(), variant)
    )
}

pub fn routes(paths: &[Path], derives: &str) -> String {
    let derives = format!("const_uri::template::Route, {derives}");
    enumeration(paths, &derives, |text| format!("#[route({text:?})]"))
}

/// Writes the code for the benchmark: the enum, and for each path a function that builds its
/// variant from matchit's parameters. A second enum has twenty of the paths, evenly spread.
pub fn benchmark(paths: &[Path]) -> String {
    let row = |(index, Path { text, fields }): (usize, &Path)| {
        let fields = list(fields, |(name, _)| format!("{name}: field(_found, {name:?})?, "));
        format!("    ({text:?}, |_found| Some(Api::V{index} {{ {fields}}})),\n")
    };
    let twenty = Vec::from_iter(paths.iter().step_by(paths.len().div_ceil(20).max(1)).cloned());
    routes(&twenty, "").replace("enum Api", "enum Twenty")
        + &routes(paths, "PartialEq")
        + &format!(
            "const API: &[(&str, Make<Api>)] = &[\n{}];",
            list(paths.iter().enumerate(), row)
        )
}

/// Writes a `main` that parses its argument as the enum, and then formats it again.
fn there_and_back(read: &str, write: &str) -> String {
    format!(
        "fn main() {{ let text = std::env::args().nth(1).unwrap(); println!(\"{{}}\", {write}(&{read}(&text).unwrap()).unwrap()); }}"
    )
}

/// The constants that the literals refer to when KIND is `pieces`.
const PIECES: &str = r#"const HOST: &str = "api.github.com"; const VERSION: u8 = 3; const REPO: &str = "acme/shop";"#;

/// The base URL when KIND is `url_appended`.
const BASE: &str =
    r#"const API: const_uri::whatwg::Url = const_uri::whatwg::url!("https://api.github.com");"#;

fn main() {
    let paths = paths(&std::io::read_to_string(std::io::stdin()).expect("the corpus"));
    println!(
        "{}",
        match std::env::args().nth(1).unwrap_or_default().as_str() {
            "count" => paths.len().to_string(),
            "nothing" => "fn main() {}".into(),
            "format" => functions(&paths, "format", "String"),
            "format_uri" => functions(
                &paths,
                "const_uri::format_uri",
                "Result<const_uri::UriBuf, const_uri::Error>"
            ),
            "strings" => constants(&paths, "&str", |text| format!("{text:?}")),
            "uri" => constants(&paths, "const_uri::Uri", |text| format!(
                "const_uri::uri!({:?})",
                text.replace(['{', '}'], "")
            )),
            "pieces" =>
                String::from(PIECES)
                    + &constants(&paths, "const_uri::Uri", |text| format!(
                        "const_uri::uri!({:?})",
                        text.replace(['{', '}'], "")
                            .replace("api.github.com", "{HOST}/v{VERSION}")
                            .replace("owner/repo", "{REPO}")
                    )),
            "url" => constants(&paths, "const_uri::whatwg::Url", |text| format!(
                "const_uri::whatwg::url!({:?})",
                text.replace(['{', '}'], "")
            )),
            "url_expression" => constants(&paths, "const_uri::whatwg::Url", |text| format!(
                "const_uri::whatwg::url!(concat!({:?}))",
                text.replace(['{', '}'], "")
            )),
            "url_appended" =>
                String::from(BASE)
                    + &constants(&paths, "const_uri::whatwg::Url", |text| format!(
                        "const_uri::whatwg::url!(API, {:?})",
                        text.replace(['{', '}'], "").replace("https://api.github.com", "")
                    )),
            "uri_template" => constants(&paths, "const_uri::template::Template", |text| format!(
                "const_uri::uri_template!({text:?})"
            )),
            "route" =>
                routes(&paths, "")
                    + &there_and_back(
                        "<Api as const_uri::template::Route>::from_link",
                        "const_uri::template::Route::to_link"
                    ),
            "serde" =>
                enumeration(&paths, "serde::Serialize, serde::Deserialize", |_| String::new())
                    + &there_and_back("serde_json::from_str::<Api>", "serde_json::to_string"),
            other => panic!("unknown kind {other:?}"),
        }
    );
}
