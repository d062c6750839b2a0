//! Generates route enums that mix every feature of the derive, for `round_trips.rs` to include.
//!
//! `CONST_URI_SEED` chooses the enums, and `CONST_URI_ENUMS` sets their number. They are generated
//! in groups called families, in which the enums of each level nest those of the levels below.
//!
//! It also writes the constants of `cuts.rs`, and the types of `axum_paths.rs`. If `CONST_URI_DATA`
//! names the outside data, it writes GitHub's routes for `github.rs`.

#[path = "../../bench/application.rs"]
mod application;
mod axum_paths;
mod cuts;
mod random;

use std::fmt::Write;
use std::{env, fs, path::Path};

use random::Random;

/// The number of enums at each level of a family, from the innermost.
const FAMILY: [usize; 4] = [4, 2, 2, 2];

const LITERALS: &[&str] = &["/a", "/a", "/b", "/1", "/new", "/", "/@me", "/%40me", "/é", "/:id"];

/// In these lists, each `_` is replaced by the name of a new field. A field with `*` is a `Vec`.
const SIMPLE_SEGMENTS: &[&str] = &["/{_}", "/{_}", "/{_}", "/{+_}"];
const PATTERNS: &[&str] = &[
    "{/_}", "{/_}", "{/_}", "{/_,_}", "{/_*}", "/{_}-{_}", "/{_}{._}", "/v{_}", "/m{;_}", "{+_}",
    "/{_*}", "/{+_}.x", "{_}", "/@{_}", "/v{+_}", "{._}", "{._*}", "{;_}",
];
const HEADS: &[&str] = &[
    "https://example.com",
    "https://{_}.example.com",
    "http://{_}",
    "http://h:{_}",
    "//h",
    "shop://",
    "shop://cart",
    "shop://{_}",
    "shop:",
];
/// Queries whose keys are literal text. There are only a few keys, so that routes share some.
const LITERAL_QUERIES: &[&str] =
    &["?k={_}", "?k={_}&t=1", "?t=2", "?l={_*}", "?at={_},{_}", "?q=is:{_}", "?{_}={_}"];
const FRAGMENTS: &[&str] = &["{#_}", "#top", "#{_}", "#t={_}", "#/app", "#/app/{_}{?_}", "#"];

struct Field {
    name: String,
    written_type: String,
    options: Vec<String>,
    /// Whether an alias may leave this field out.
    may_be_absent: bool,
}

/// A variant that is being generated.
struct Variant<'a> {
    random: &'a mut Random,
    /// Whether to use only whole segments and whole pairs. For such routes the library can prove
    /// that a link leads back to its value, and so skips the check at run time.
    is_simple: bool,
    fields: Vec<Field>,
}

impl Variant<'_> {
    fn add_field(&mut self, is_list: bool, is_required: bool) -> &mut Field {
        let item = match self.is_simple {
            true => self.random.pick(&["String", "u8"]),
            false => self.random.pick(&["String", "String", "u8", "u8", "bool", "Lowered"]),
        };
        let is_optional = !is_list && !is_required && self.random.one_in(2);
        let written_type = match (is_list, is_optional) {
            (true, _) => format!("Vec<{item}>"),
            (_, true) => format!("Option<{item}>"),
            _ => item.into(),
        };
        let name = format!("f{}", self.fields.len());
        let may_be_absent = is_list || is_optional;
        self.fields.push(Field { name, written_type, options: Vec::new(), may_be_absent });
        self.fields.last_mut().unwrap()
    }

    /// Returns `shape` with each `_` replaced by the name of a new field.
    fn fill(&mut self, shape: &str, is_required: bool) -> String {
        let mut pieces = shape.split('_');
        let mut text = String::from(pieces.next().unwrap());
        for piece in pieces {
            text += &self.add_field(piece.starts_with('*'), is_required).name;
            text += piece;
        }
        text
    }

    fn path(&mut self) -> String {
        let mut path = String::new();
        for _ in 0..self.random.below(4) {
            let shapes = match self.random.below(if self.is_simple { 2 } else { 4 }) {
                0 => LITERALS,
                1 => SIMPLE_SEGMENTS,
                _ => PATTERNS,
            };
            let shape = self.random.pick(shapes);
            path += &self.fill(shape, shapes == SIMPLE_SEGMENTS);
        }
        // Two slashes would start a host.
        while path.starts_with("//") {
            path.remove(0);
        }
        path
    }

    fn query(&mut self) -> String {
        if !self.is_simple && self.random.one_in(3) {
            let shape = self.random.pick(LITERAL_QUERIES);
            return self.fill(shape, false);
        }
        let mut variables = Vec::new();
        for key in ["k", "page[]"].into_iter().take(1 + self.random.below(2)) {
            let choice = self.random.below(6);
            let is_renamed = self.random.one_in(2);
            let field = self.add_field(choice == 0, false);
            match choice {
                1 => {
                    field.written_type = "bool".into();
                    field.options.push("flag".into());
                    field.may_be_absent = true;
                }
                2 => field.give_default(),
                _ => {}
            }
            field.options.extend(is_renamed.then(|| format!("rename = {key:?}")));
            variables.push(field.name.clone() + if choice == 0 { "*" } else { "" });
        }
        format!("{{?{}}}", variables.join(","))
    }

    /// Generates another template for the same variant, with the required fields in other places.
    fn alias(&mut self) -> String {
        let mut alias = String::from(self.random.pick(&["/a", "/old", "/b/"]));
        let mut pairs = Vec::new();
        for field in self.fields.iter_mut().filter(|field| !field.may_be_absent) {
            match self.random.below(4) {
                0 => field.give_default(),
                1 => pairs.push(field.name.clone()),
                _ => alias += &format!("/{{{}}}", field.name),
            }
        }
        if pairs.is_empty() { alias } else { format!("{alias}{{?{}}}", pairs.join(",")) }
    }

    fn templates(&mut self, may_have_head: bool) -> Vec<String> {
        let mut first = String::new();
        if may_have_head && self.random.one_in(3) {
            let shape = self.random.pick(HEADS);
            first = self.fill(shape, true);
        }
        let path = self.path();
        let is_rootless = first.is_empty() && !path.contains(':') && self.random.one_in(8);
        first += if is_rootless { path.trim_start_matches('/') } else { &path };
        if self.random.one_in(2) {
            first += &self.query();
        }
        if self.random.one_in(if self.is_simple { 12 } else { 4 }) {
            let shape = self.random.pick(FRAGMENTS);
            first += &self.fill(shape, false);
        }
        let alias = self.random.one_in(4).then(|| self.alias());
        [first].into_iter().chain(alias).collect()
    }
}

impl Field {
    fn give_default(&mut self) {
        let option = match self.written_type.as_str() {
            "u8" => "default = 1",
            "Option<u8>" => "default = Some(1)",
            "String" => "default = \"a\"",
            _ => "default",
        };
        self.options.push(option.into());
        self.may_be_absent = true;
    }
}

/// Writes an enum that may nest the types in `inner`, and the code that generates its values.
/// Returns the expression for its `Subject`.
fn write_enum(code: &mut String, random: &mut Random, name: &str, inner: &[String]) -> String {
    let may_have_head = random.one_in(4);
    let is_simple = random.one_in(3);
    let count = 1 + random.below(4);
    let mut variants = String::new();
    let mut samples = String::new();
    let mut has_host = false;
    for index in 0..count {
        let mut variant = Variant { random, is_simple, fields: Vec::new() };
        for template in variant.templates(may_have_head) {
            let first_slash = template.find('/').unwrap_or(0);
            has_host |= template[first_slash..].starts_with("//")
                && (first_slash == 0 || template[..first_slash].ends_with(':'));
            write!(variants, "    #[route({template:?}, generic)]").unwrap();
        }
        let mut fields = variant.fields;
        let nested_count = if inner.is_empty() { 0 } else { random.pick(&[0, 1, 1, 1, 2, 3]) };
        for number in 0..nested_count {
            let field = Field {
                name: format!("n{number}"),
                written_type: inner[random.below(inner.len())].clone(),
                options: vec!["nest".into()],
                may_be_absent: false,
            };
            fields.insert(random.below(fields.len() + 1), field);
        }
        write!(variants, " V{index} {{").unwrap();
        write!(samples, "{index} => Self::V{index} {{").unwrap();
        for Field { name, written_type, options, .. } in fields {
            if !options.is_empty() {
                write!(variants, " #[route({})]", options.join(", ")).unwrap();
            }
            write!(variants, " {name}: {written_type},").unwrap();
            write!(samples, " {name}: Sample::sample(random),").unwrap();
        }
        variants += " },\n";
        samples += " }, ";
    }
    writeln!(code, "#[derive(Route, Debug, PartialEq)]\nenum {name} {{\n{variants}}}").unwrap();
    writeln!(
        code,
        "impl Sample for {name} {{ fn sample(random: &mut Random) -> Self {{ \
         match random.below({count}) {{ {samples}_ => unreachable!() }} }} }}"
    )
    .unwrap();
    format!("Subject::of::<{name}>({has_host}), ")
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |text| text.parse().expect("a number"))
}

/// Returns the code of an enum of GitHub's routes, and of a list of their paths. Both are empty if
/// the outside data is not available.
fn github() -> String {
    println!("cargo::rerun-if-env-changed=CONST_URI_DATA");
    let file =
        env::var_os("CONST_URI_DATA").map(|it| Path::new(&it).join("corpora/github-routes.txt"));
    let corpus = file.and_then(|file| fs::read_to_string(file).ok()).unwrap_or_default();
    let paths = application::paths(&corpus);
    let texts = Vec::from_iter(paths.iter().map(|path| &path.text));
    format!("{} const PATHS: &[&str] = &{texts:?};", application::routes(&paths, ""))
}

fn main() {
    let mut random = Random(setting("CONST_URI_SEED", 1));
    let count = setting("CONST_URI_ENUMS", 100) as usize;
    let mut code = String::new();
    let mut names: Vec<String> = Vec::new();
    let mut subjects = String::new();
    while names.len() < count {
        let family = names.len();
        for size in FAMILY {
            let level = names.len();
            for number in level..level + size {
                let name = format!("Enum{number}");
                subjects += &write_enum(&mut code, &mut random, &name, &names[family..level]);
                names.push(name);
            }
        }
    }
    writeln!(code, "pub(crate) fn subjects() -> Vec<Subject> {{ vec![{subjects}] }}").unwrap();
    let out = env::var_os("OUT_DIR").unwrap();
    fs::write(Path::new(&out).join("enums.rs"), code).unwrap();
    fs::write(Path::new(&out).join("cuts.rs"), cuts::write(&mut random, 400)).unwrap();
    fs::write(Path::new(&out).join("axum_paths.rs"), axum_paths::write(&mut random, 60)).unwrap();
    fs::write(Path::new(&out).join("github.rs"), github()).unwrap();
}
