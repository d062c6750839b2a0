//! Times the libraries in turn, so that changes in the machine's speed affect them all alike. One
//! such comparison is called a race, and each library in it is a contender.
//!
//! A run consists of several passes, and gives each contender's median time. Ratios are computed
//! within a run, and the median over all runs is reported.

use std::fmt;
use std::hint::black_box;
use std::time::{Duration, Instant};

const PASSES: usize = 9;

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Ours,
    /// Does the same job. The ratio of a race is against the fastest of these.
    Peer,
    /// Does another job, such as checking less, and is shown for scale.
    Other,
}

struct Contender<'a> {
    name: &'static str,
    role: Role,
    /// Runs one pass, and returns the nanoseconds per item.
    pass: Box<dyn FnMut() -> f64 + 'a>,
    /// Its time in each run.
    runs: Vec<f64>,
}

pub struct Race<'a> {
    pub title: &'static str,
    contenders: Vec<Contender<'a>>,
}

impl<'a> Race<'a> {
    pub fn new(title: &'static str) -> Race<'a> {
        Race { title, contenders: Vec::new() }
    }

    /// Adds a contender. The measured time includes writing each result to memory and dropping it.
    pub fn with<T: 'a, R>(
        mut self,
        role: Role,
        name: &'static str,
        items: impl IntoIterator<Item = T>,
        mut work: impl FnMut(&T) -> R + 'a,
    ) -> Race<'a> {
        let items: Vec<T> = items.into_iter().collect();
        let pass = Box::new(move || {
            let start = Instant::now();
            for item in &items {
                black_box(&work(black_box(item)));
            }
            start.elapsed().as_secs_f64() * 1e9 / items.len() as f64
        });
        self.contenders.push(Contender { name, role, pass, runs: Vec::new() });
        self
    }

    pub fn run(&mut self) {
        let pass = |_| self.contenders.iter_mut().map(|contender| (contender.pass)()).collect();
        let passes: Vec<Vec<f64>> = (0..PASSES).map(pass).collect();
        for (index, contender) in self.contenders.iter_mut().enumerate() {
            contender.runs.push(median(passes.iter().map(|pass| pass[index])));
        }
    }

    pub fn repeat_ours(&mut self, time: Duration) {
        let start = Instant::now();
        while start.elapsed() < time {
            (self.contenders[0].pass)();
        }
    }

    fn peers(&self) -> impl Iterator<Item = &Contender<'a>> {
        self.contenders.iter().filter(|contender| contender.role == Role::Peer)
    }

    /// The peer with the least median time.
    pub fn peer(&self) -> &'static str {
        self.fastest().name
    }

    fn fastest(&self) -> &Contender<'a> {
        self.peers().min_by(|a, b| a.time().total_cmp(&b.time())).expect("a race has a peer")
    }

    /// Returns how many times as fast const-uri is as the fastest peer of each run. This uses the
    /// first contender, which is const-uri as users get it.
    pub fn ratio(&self) -> f64 {
        self.ratio_of(&self.contenders[0])
    }

    fn ratio_of(&self, contender: &Contender<'_>) -> f64 {
        let fastest = |run: usize| self.peers().map(|peer| peer.runs[run]).fold(f64::MAX, f64::min);
        median(contender.runs.iter().enumerate().map(|(run, time)| fastest(run) / time))
    }

    /// A row of the table in docs/performance.md.
    pub fn row(&self) -> String {
        let ours = self.contenders[0].time();
        let (peer, theirs) = (self.peer(), self.fastest().time());
        format!("| {} | {ours:.0} | {peer} | {theirs:.0} | {:.2} |", self.title, self.ratio())
    }
}

impl Contender<'_> {
    fn time(&self) -> f64 {
        median(self.runs.iter().copied())
    }
}

impl fmt::Display for Race<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.title)?;
        for contender in &self.contenders {
            write!(f, "  {:30}{:8.1} ns", contender.name, contender.time())?;
            match contender.role {
                Role::Ours => {
                    writeln!(f, "  {:5.2}x as fast as {}", self.ratio_of(contender), self.peer())?
                }
                Role::Peer => writeln!(f)?,
                Role::Other => writeln!(f, "  (another job)")?,
            }
        }
        Ok(())
    }
}
