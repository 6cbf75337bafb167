//! The time that each step of a walk through an ontology takes.

use std::io::Write;
use std::path::Path;
use std::time::Instant;

use floworder::document::{Command, Document, Session};

use crate::{Outcome, Times};

const TERMS: usize = 40_000;
/// The walk visits this many terms, spread evenly over the ontology.
const STOPS: usize = 100;

/// Walks through one of the Gene Ontology's size, in which every third term has a second parent.
pub fn generated() -> Outcome {
    let mut rng = fastrand::Rng::with_seed(0);
    let mut file = tempfile::NamedTempFile::new()?;
    let mut text = String::from("[Term]\nid: T:0\nname: process\n");
    for term in 1..TERMS {
        text += &format!(
            "[Term]\nid: T:{term}\nname: regulation of process {term}\nsynonym: \"pathway {term}\" EXACT []\n"
        );
        for _ in 0..if term % 3 == 0 { 2 } else { 1 } {
            text += &format!("is_a: T:{}\n", rng.usize(..term.div_ceil(2)));
        }
    }
    file.write_all(text.as_bytes())?;
    through(file.path())
}

/// Times the opening of a file, and at many terms a search, the view of the term, and an expansion.
pub fn through(path: &Path) -> Outcome {
    let mut document = Document::default();
    let timed = |document: &mut Document, name: &str, words: [&str; 2]| -> Outcome<_> {
        let start = Instant::now();
        document.run(&Command::new(name, words.into_iter().filter(|word| !word.is_empty()))?, &Session::default())?;
        let sheet = document.current().ok_or("nothing is open")?;
        sheet.picture(None, document.settings(), true).diagram().scene();
        Ok(start.elapsed())
    };
    let opening = timed(&mut document, "open", [&path.to_string_lossy(), "explore"])?;
    let poset = document.current().ok_or("nothing is open")?.poset().clone();
    println!("explore {} terms: opening {opening:.2?}", poset.len());

    let (mut finding, mut expanding) = (Vec::new(), Vec::new());
    for term in poset.elements().step_by(poset.len().div_ceil(STOPS)) {
        finding.push(timed(&mut document, "find", [poset.label(term), ""])?);
        if let Some(&parent) = poset.upper_covers(term).first() {
            expanding.push(timed(&mut document, "expand", [poset.id(parent), "below"])?);
        }
    }
    for (what, times) in [("finding a term and showing it", finding), ("expanding its parent", expanding)] {
        let times = Times::new(times);
        println!("  {what}: median {:.0?}, slowest {:.0?}", times.percentile(50), times.slowest());
    }
    Ok(())
}
