//! The figures of docs/performance.md. Graphviz's dot runs beside them if it is installed.
//!
//! - `cargo bench` measures everything, on generated posets.
//! - `cargo bench -- WORD…` keeps to the rows whose titles have all those words, such as `growth png` or `limit best`.
//!   The first word of a title is `dot`, `large`, `flip`, `frames`, `explore`, `growth`, `limit` or `cancel`.
//! - `cargo bench -- FOLDER…` makes the tables of `crossings` and `proofs` instead, for the posets in those folders.
//!   With the word `dot` it times each of them beside dot.
//! - `cargo bench -- FILE` walks through an ontology.

mod exploring;
mod growth;
mod quality;
mod running;
mod shapes;
mod stopping;
#[cfg(feature = "gui")]
mod window;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use floworder::document::{Document, Session};
use running::{Ending, PATIENCE, Run};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// The words that a row's title must have for it to be measured.
struct Filter(Vec<String>);

impl Filter {
    fn admits(&self, title: &str) -> bool {
        self.0.iter().all(|wanted| title.split(' ').any(|word| word == wanted))
    }
}

/// Some times, sorted.
struct Times(Vec<Duration>);

impl Times {
    fn new(mut times: Vec<Duration>) -> Self {
        times.sort();
        Self(times)
    }

    fn percentile(&self, percent: usize) -> Duration {
        self.0[self.0.len() * percent / 100]
    }

    fn slowest(&self) -> Duration {
        self.0[self.0.len() - 1]
    }
}

/// Prints a program's time, its peak memory, and the last thing that it said.
fn print(title: &str, run: &Run) {
    if run.ending == Ending::OutOfPatience {
        println!("{title:<34} stopped after {PATIENCE:?}");
    } else {
        println!("{title:<34}{:>7.2} s{:>6} MB  {}", run.elapsed.as_secs_f64(), run.megabytes(), run.message);
    }
}

fn draw(input: &str, layout: &str, format: &str) -> Outcome {
    let name = Path::new(input).file_name().unwrap_or_default().to_string_lossy();
    print(&format!("{name} {layout}"), &running::draw(input, layout, format)?);
    Ok(())
}

/// Times our two layouts that compare with dot, and then dot itself.
fn beside_dot(input: &str) -> Outcome {
    draw(input, "lr", "svg")?;
    draw(input, "layered", "svg")?;
    if Command::new("dot").arg("-V").output().is_ok() {
        let graph = tempfile::NamedTempFile::new()?;
        let convert = ["convert", input, "--layout", "lr-greedy", "--to", "dot"];
        std::fs::write(graph.path(), running::floworder().args(convert).output()?.stdout)?;
        print("  dot", &Run::of(Command::new("dot").arg("-Tsvg").arg(graph.path()))?);
    }
    Ok(())
}

/// Times single interchanges all over a large drawing.
fn flip_chain() -> Outcome {
    let mut document = Document::default();
    let session = Session::default();
    document.run_script("drawPoset n-free:10000", &session)?;
    let mut times = Vec::new();
    for chain in (1..2000).step_by(50) {
        let start = Instant::now();
        document.run_script(&format!("flipChain {chain} {}", chain + 1), &session)?;
        times.push(start.elapsed());
    }
    let times = Times::new(times);
    println!("flipChain among 10,000 elements: median {:.1?}, slowest {:.1?}", times.percentile(50), times.slowest());
    Ok(())
}

fn on_folders(folders: &[PathBuf], filter: &Filter) -> Outcome {
    if filter.0 != ["dot"] {
        return quality::tables(folders, filter);
    }
    for folder in folders {
        for file in quality::entries(folder)? {
            beside_dot(&file.to_string_lossy())?;
        }
    }
    Ok(())
}

fn main() -> Outcome {
    // Cargo passes flags of its own.
    let arguments = std::env::args().skip(1).filter(|argument| !argument.starts_with('-'));
    let (folders, words): (Vec<String>, Vec<String>) = arguments.partition(|argument| Path::new(argument).is_dir());
    if !folders.is_empty() {
        return on_folders(&folders.into_iter().map(PathBuf::from).collect::<Vec<_>>(), &Filter(words));
    }
    if let [file] = &words[..]
        && Path::new(file).is_file()
    {
        return exploring::through(Path::new(file));
    }
    let filter = Filter(words);
    if filter.admits("dot") {
        beside_dot("n-free:2000")?;
        beside_dot("random:500,2")?;
    }
    if filter.admits("large") {
        for family in ["n-free:10000", "n-free:100000", "n-free:1000000", "chain:1000000"] {
            draw(family, "lr-greedy", "json")?;
        }
        draw("grid:300,300", "planar", "json")?;
    }
    if filter.admits("flip") {
        flip_chain()?;
    }
    #[cfg(feature = "gui")]
    if filter.admits("frames") {
        window::frames()?;
    }
    if filter.admits("explore") {
        exploring::generated()?;
    }
    growth::table(&filter)?;
    stopping::time_limits(&filter)?;
    stopping::cancelling(&filter)
}
