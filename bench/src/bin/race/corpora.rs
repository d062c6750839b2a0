//! The inputs: the valid lines of the corpora, and what is derived from them.

use std::error::Error;
use std::path::Path;

use const_uri::{Uri, UriBuf, UriRef, percent};
use url::Url;

/// The input strings. They live until the program ends, and are packed together in memory as they
/// are in their file.
pub struct Corpora {
    pub web: Vec<&'static str>,
    pub long: Vec<&'static str>,
    /// A page and a link on it.
    pub links: Vec<(&'static str, &'static str)>,
    /// The links, resolved.
    pub pages: Vec<&'static str>,
    /// All lines of web.txt, the invalid ones too.
    pub pasted: Vec<&'static str>,
    /// The words in the paths of web.txt, every third with a character that needs escaping.
    pub words: Vec<&'static str>,
    /// The last path segments of web.txt that have six bytes or more, which is 12 on average. A
    /// quarter get a character that needs escaping.
    pub file_names: Vec<&'static str>,
    pub decoded: Vec<&'static str>,
    /// The lines of web.txt with the vowels of their paths in other scripts.
    pub unicode: Vec<&'static str>,
}

pub fn pack(texts: impl Iterator<Item = String>) -> Vec<&'static str> {
    texts.collect::<Vec<_>>().join("\0").leak().split('\0').collect()
}

pub fn parse(line: &'static str) -> Uri<'static> {
    Uri::parse(line).expect("a valid line")
}

/// Parses the lines with both crates. Lines that url rejects are left out, and the others are taken
/// in the form that url gives them.
pub fn both(lines: &[&'static str]) -> (Vec<UriBuf>, Vec<Url>) {
    let urls = lines.iter().filter_map(|line| Url::parse(line).ok());
    urls.filter_map(|url| Some((UriBuf::parse(url.as_str()).ok()?, url))).unzip()
}

pub fn by_sorug(line: &str) -> sorug::Url<'static> {
    sorug::Url::parse(line).expect("a URL").into_owned()
}

pub fn all_by_sorug(uris: &[UriBuf]) -> Vec<sorug::Url<'static>> {
    uris.iter().map(|uri| by_sorug(uri.as_str())).collect()
}

/// Takes 20,000 words, and puts one of `inserts` into the middle of one word in `every`.
fn with_escapes<'a>(
    words: impl Iterator<Item = &'a str>,
    every: usize,
    inserts: [&str; 3],
) -> Vec<&'static str> {
    pack(words.take(20_000).enumerate().map(|(index, word)| {
        // Choose by a hash, so that the branch predictor cannot learn the sequence.
        let choice = index.wrapping_mul(0x9E37_79B9) >> 7;
        let choice = (choice ^ choice >> 11 ^ word.len()) % (every * inserts.len());
        let (start, end) = word.split_at(word.len() / 2);
        [start, inserts.get(choice).unwrap_or(&""), end].concat()
    }))
}

impl Corpora {
    pub fn read(folder: &Path) -> Result<Corpora, Box<dyn Error>> {
        let lines = |name| {
            let path = folder.join(name);
            let text = std::fs::read_to_string(&path)
                .map_err(|error| format!("{}: {error}", path.display()))?;
            Ok::<_, String>(text.leak().trim_start_matches('\u{FEFF}').lines())
        };
        let is_uri = |line: &&str| Uri::parse(line).is_ok();
        let pasted: Vec<_> = lines("web.txt")?.collect();
        let web: Vec<_> = pasted.iter().copied().filter(is_uri).collect();
        let long: Vec<_> = lines("long.txt")?.filter(is_uri).collect();
        let links: Vec<_> = lines("links.tsv")?
            .filter_map(|line| line.split_once('\t'))
            .filter(|(page, link)| is_uri(page) && UriRef::parse(link).is_ok())
            .collect();
        if web.is_empty() || long.is_empty() || links.is_empty() {
            return Err("a corpus has no valid line".into());
        }
        let decoded = pack(long.iter().map(|line| percent::decode_lossy(line).into_owned()));
        let unicode = pack(web.iter().filter_map(|line| Uri::parse(line).ok()).map(|uri| {
            let path =
                uri.path().replace('%', "").replace('e', "é").replace('o', "ж").replace('a', "中");
            format!("https://{}{path}", uri.authority().unwrap_or(""))
        }));
        let pages = pack(
            links
                .iter()
                .map(|&(page, link)| parse(page).resolve(link).expect("a valid link").into()),
        );
        let words = web
            .iter()
            .flat_map(|line| parse(line).path().split(|c: char| !c.is_ascii_alphanumeric()));
        let words = with_escapes(words.filter(|word| word.len() > 1), 3, [" ", "é", "/"]);
        let last_segments =
            web.iter().flat_map(|line| parse(line).path().rsplit('/').find(|it| !it.is_empty()));
        let file_names = last_segments.filter(|name| name.len() > 5);
        let file_names = with_escapes(file_names, 4, [" ", "é", "&"]);
        Ok(Corpora { web, long, links, pages, pasted, words, file_names, decoded, unicode })
    }
}
