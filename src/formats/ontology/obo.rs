//! OBO ontologies. A term is below what it `is_a`.

use std::collections::HashSet;

use super::{Draft, Line, Medium, ReadError, ReadOptions, Reader, filled_lines};
use crate::words::counted;

pub(super) const READER: Reader = Reader { name: "obo", aliases: &[], medium: Medium::Text { recognises, read } };

const TERM_HEADING: &str = "[Term]";
/// The header of an ontology can be long, but its first term comes within this many lines.
const LINES_TO_CHECK: usize = 500;

/// What matters here of a `[Term]` stanza.
#[derive(Default)]
struct Term<'a> {
    line: usize,
    id: Option<&'a str>,
    name: Option<&'a str>,
    parents: Vec<Parent<'a>>,
    is_obsolete: bool,
}

struct Parent<'a> {
    id: &'a str,
    line: usize,
}

impl<'a> Term<'a> {
    /// Takes in one `tag: value` line.
    fn take(&mut self, line: Line<'a>) -> Result<(), ReadError> {
        let Some((tag, value)) = line.text.split_once(':') else { return Ok(()) };
        // A `!` begins a comment, and a `{` a list of qualifiers.
        let word = value.split(|c: char| c.is_whitespace() || c == '!' || c == '{').find(|word| !word.is_empty());
        match tag.trim() {
            "id" => self.id = word,
            "name" => self.name = value.split(" ! ").next().map(str::trim),
            "is_a" => {
                let id = word.ok_or_else(|| ReadError::at(line.number, "is_a names no term"))?;
                self.parents.push(Parent { id, line: line.number });
            }
            "is_obsolete" => self.is_obsolete = word == Some("true"),
            _ => {}
        }
        Ok(())
    }
}

fn recognises(text: &str) -> bool {
    text.trim_start().starts_with("format-version:")
        || filled_lines(text).take(LINES_TO_CHECK).any(|line| line.text == TERM_HEADING)
}

fn terms(text: &str) -> Result<Vec<Term<'_>>, ReadError> {
    let mut terms: Vec<Term> = Vec::new();
    let mut is_in_term = false;
    for line in filled_lines(text) {
        if line.text == TERM_HEADING {
            is_in_term = true;
            terms.push(Term { line: line.number, ..Term::default() });
        } else if line.text.starts_with('[') {
            is_in_term = false;
        } else if is_in_term && let Some(term) = terms.last_mut() {
            term.take(line)?;
        }
    }
    Ok(terms)
}

fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let terms = terms(text)?;
    let obsolete: HashSet<&str> = terms.iter().filter(|term| term.is_obsolete).filter_map(|term| term.id).collect();
    let mut draft = Draft::new("OBO, each term below what it is_a");
    for term in terms.iter().filter(|term| !term.is_obsolete) {
        let id = term.id.ok_or_else(|| ReadError::at(term.line, "this term has no id"))?;
        let element = draft.element(id)?;
        if let Some(name) = term.name {
            draft.builder.set_label(element, name);
        }
        for parent in term.parents.iter().filter(|parent| !obsolete.contains(parent.id)) {
            draft.relate_ids(id, parent.id, parent.line)?;
        }
    }
    if !obsolete.is_empty() {
        draft.remark(format!("left out {}", counted(obsolete.len(), "obsolete term")));
    }
    Ok(draft)
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{holds, labels};

    #[test]
    fn leaves_out_obsolete_terms_and_other_stanzas() {
        let text = "[Term]\nid: X:1\nname: cat\nis_a: X:2 ! animal\nis_a: X:3\n\n\
            [Term]\nid: X:3\nis_obsolete: true\n[Typedef]\nid: r\nis_a: s";
        assert_eq!(holds(text), "X:1<X:2");
        assert_eq!(labels(text), ["cat", "X:2"]);
    }
}
