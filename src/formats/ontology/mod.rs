//! Ontologies. A term is below what it `is_a`, and below the targets of any other links that are asked for.

mod obo;
mod rdf;

use std::borrow::Cow;
use std::collections::{BTreeMap, HashSet};

pub(super) use obo::READER as OBO_READER;
pub(super) use rdf::{RDF_XML_READER, TURTLE_READER};

use super::{Draft, ReadError, ReadOptions};
use crate::order::Traits;
use crate::words::{counted, grouped, listed};

const IS_A: &str = "is_a";
/// The note names this many kinds of link that were not followed, the commonest first.
const MOST_KINDS_NAMED: usize = 4;

#[derive(Default)]
struct Term<'a> {
    id: Cow<'a, str>,
    name: Option<Cow<'a, str>>,
    definition: String,
    synonyms: Vec<String>,
    links: Vec<Link<'a>>,
    is_obsolete: bool,
}

struct Link<'a> {
    kind: Cow<'a, str>,
    target: Cow<'a, str>,
    /// RDF does not say where a statement was.
    line: Option<usize>,
}

/// `called` is what the note calls the format.
fn draft_of(terms: &[Term], called: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    let mut followed: Vec<&str> = options.links.iter().map(String::as_str).collect();
    if followed.is_empty() {
        followed.push(IS_A);
    }
    let obsolete: HashSet<&str> = terms.iter().filter(|term| term.is_obsolete).map(|term| &*term.id).collect();
    let mut draft = Draft::new(format!("{called}, each term below what it {}", followed.join(" or is ")));
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for term in terms.iter().filter(|term| !term.is_obsolete) {
        let lower = draft.element(&term.id)?;
        if let Some(name) = &term.name {
            draft.builder.set_label(lower, &**name);
        }
        if !term.definition.is_empty() || !term.synonyms.is_empty() {
            let (definition, synonyms) = (term.definition.clone(), term.synonyms.clone());
            draft.builder.set_traits(lower, Traits { definition, synonyms, ..Traits::default() });
        }
        for link in term.links.iter().filter(|link| !obsolete.contains(&*link.target)) {
            *counts.entry(&link.kind).or_default() += 1;
            if followed.contains(&&*link.kind) {
                let upper = draft.element(&link.target)?;
                match link.line {
                    Some(line) => draft.relate(lower, upper, line)?,
                    None => draft.builder.relate(lower, upper)?,
                }
            }
        }
    }
    if let Some(unknown) = followed.iter().find(|&&kind| kind != IS_A && !counts.contains_key(kind)) {
        let known = listed(counts.keys(), ", ", usize::MAX);
        return Err(ReadError::whole(format!("it has no link called {unknown}; its links are: {known}")));
    }
    if !obsolete.is_empty() {
        draft.remark(format!("left out {}", counted(obsolete.len(), "obsolete term")));
    }
    let mut others: Vec<(&str, usize)> = counts.into_iter().filter(|(kind, _)| !followed.contains(kind)).collect();
    others.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    if let Some(&(commonest, _)) = others.first() {
        let kinds =
            listed(others.iter().map(|(kind, count)| format!("{} {kind}", grouped(count))), ", ", MOST_KINDS_NAMED);
        draft.remark(format!("did not follow {kinds} (--links {},{commonest} would)", followed.join(",")));
    }
    if others.iter().any(|&(kind, _)| kind == "part_of") {
        draft.offer("Follow part_of too", "links=is_a,part_of");
    }
    Ok(draft)
}
