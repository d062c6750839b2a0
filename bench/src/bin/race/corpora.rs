//! The inputs: the valid lines of the corpora, and what is derived from them.

use std::error::Error;
use std::path::Path;

use const_uri::{Uri, UriRef, percent};

/// Every text lives until the end of the run, packed as in its file.
pub struct Corpora {
    pub web: Vec<&'static str>,
    pub long: Vec<&'static str>,
    /// A page and a link on it.
    pub links: Vec<(&'static str, &'static str)>,
    pub decoded: Vec<&'static str>,
    /// The lines of web.txt with the vowels of their paths in other scripts.
    pub unicode: Vec<&'static str>,
}

fn pack(texts: impl Iterator<Item = String>) -> Vec<&'static str> {
    texts.collect::<Vec<_>>().join("\0").leak().split('\0').collect()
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
        let web: Vec<_> = lines("web.txt")?.filter(is_uri).collect();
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
        Ok(Corpora { web, long, links, decoded, unicode })
    }
}
