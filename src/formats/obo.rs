//! OBO ontologies. A term is below what it `is_a`.

use std::collections::HashSet;

use super::{Draft, ReadError, ReadOptions, filled_lines};
use crate::words::counted;

#[derive(Default)]
struct Term<'a> {
    line: usize,
    id: Option<&'a str>,
    name: Option<&'a str>,
    parents: Vec<(usize, &'a str)>,
    obsolete: bool,
}

pub(super) fn recognises(text: &str) -> bool {
    text.trim_start().starts_with("format-version:") || filled_lines(text).take(500).any(|(_, line)| line == "[Term]")
}

pub(super) fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let (mut terms, mut in_term): (Vec<Term>, _) = (Vec::new(), false);
    for (number, line) in filled_lines(text) {
        if line.starts_with('[') {
            in_term = line == "[Term]";
            terms.extend(in_term.then(|| Term { line: number, ..Term::default() }));
        }
        let (Some(term), Some((tag, value))) = (terms.last_mut().filter(|_| in_term), line.split_once(':')) else {
            continue;
        };
        let word = value.split(|c: char| c.is_whitespace() || c == '!' || c == '{').find(|word| !word.is_empty());
        match tag.trim() {
            "id" => term.id = word,
            "name" => term.name = value.split(" ! ").next().map(str::trim),
            "is_a" => term.parents.push((number, word.ok_or_else(|| ReadError::at(number, "is_a names no term"))?)),
            "is_obsolete" => term.obsolete = word == Some("true"),
            _ => {}
        }
    }
    let mut draft = Draft::new("OBO, each term below what it is_a");
    let obsolete: HashSet<&str> = terms.iter().filter(|term| term.obsolete).filter_map(|term| term.id).collect();
    for term in terms.iter().filter(|term| !term.obsolete) {
        let id = term.id.ok_or_else(|| ReadError::at(term.line, "this term has no id"))?;
        let element = draft.element(id)?;
        term.name.into_iter().for_each(|name| draft.builder.set_label(element, name));
        term.parents
            .iter()
            .filter(|(_, parent)| !obsolete.contains(parent))
            .try_for_each(|&(line, parent)| draft.relate_ids(id, parent, line))?;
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
        let text = "[Term]\nid: X:1\nname: cat\nis_a: X:2 ! animal\nis_a: X:3\n\n[Term]\nid: X:3\nis_obsolete: true\n[Typedef]\nid: r\nis_a: s";
        assert_eq!((holds(text), labels(text)), ("X:1<X:2".into(), vec!["cat".into(), "X:2".into()]));
    }
}
