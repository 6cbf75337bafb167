//! The OBO format, in which each term is a stanza of tags and values.

use std::borrow::Cow;

use super::{IS_A, Link, Term, draft_of};
use crate::formats::{Draft, Line, Medium, ReadError, ReadOptions, Reader, filled_lines};

pub(in crate::formats) const READER: Reader =
    Reader { name: "obo", aliases: &[], medium: Medium::Text { recognises, read } };

const TERM_HEADING: &str = "[Term]";
/// The header of an ontology can be long, but its first term comes within this many lines.
const LINES_TO_CHECK: usize = 500;

/// Takes in one `tag: value` line of a term.
fn take<'a>(term: &mut Term<'a>, line: Line<'a>) -> Result<(), ReadError> {
    let Some((tag, value)) = line.text.split_once(':') else { return Ok(()) };
    // A `!` begins a comment, and a `{` a list of qualifiers.
    let mut words = value.split(['!', '{']).next().unwrap_or_default().split_whitespace();
    let mut word =
        || words.next().map(Cow::Borrowed).ok_or_else(|| ReadError::at(line.number, format!("{tag} names no term")));
    match tag.trim() {
        "id" => term.id = word()?,
        "name" => term.name = Some(unescaped(value)),
        "def" => term.definition = quoted(value),
        "synonym" | "exact_synonym" | "related_synonym" | "narrow_synonym" | "broad_synonym" => {
            term.synonyms.push(quoted(value))
        }
        "alt_id" => term.synonyms.push(word()?.into()),
        IS_A => term.links.push(Link { kind: IS_A.into(), target: word()?, line: Some(line.number) }),
        "relationship" => term.links.push(Link { kind: word()?, target: word()?, line: Some(line.number) }),
        "is_obsolete" => term.is_obsolete = value.trim_start().starts_with("true"),
        _ => {}
    }
    Ok(())
}

/// A value without its comment and its qualifiers. Names of chemicals have braces too, but no `=` inside them.
fn unescaped(value: &str) -> Cow<'_, str> {
    let mut value = value.split(" ! ").next().unwrap_or_default().trim();
    if let Some((before, qualifiers)) = value.rsplit_once(" {")
        && qualifiers.ends_with('}')
        && qualifiers.contains('=')
    {
        value = before.trim_end();
    }
    without_escapes(value)
}

/// The text between the first quotes, which references follow.
fn quoted(value: &str) -> String {
    let inside = value.split_once('"').map_or(value, |(_, rest)| rest);
    let end = inside.match_indices('"').map(|(at, _)| at).find(|&at| !inside[..at].ends_with('\\'));
    without_escapes(inside[..end.unwrap_or(inside.len())].trim()).into()
}

fn without_escapes(value: &str) -> Cow<'_, str> {
    if !value.contains('\\') {
        return value.into();
    }
    let mut plain = String::new();
    let mut characters = value.chars();
    while let Some(c) = characters.next() {
        plain.push(match if c == '\\' { characters.next() } else { None } {
            Some('n') => '\n',
            Some('W') => ' ',
            Some('t') => '\t',
            escaped => escaped.unwrap_or(c),
        });
    }
    plain.into()
}

fn recognises(text: &str) -> bool {
    text.trim_start().starts_with("format-version:")
        || filled_lines(text).take(LINES_TO_CHECK).any(|line| line.text == TERM_HEADING)
}

fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    let mut terms: Vec<Term> = Vec::new();
    let mut headings = Vec::new();
    let mut is_in_term = false;
    for line in filled_lines(text) {
        if line.text == TERM_HEADING {
            is_in_term = true;
            terms.push(Term::default());
            headings.push(line.number);
        } else if line.text.starts_with('[') {
            is_in_term = false;
        } else if is_in_term && let Some(term) = terms.last_mut() {
            take(term, line)?;
        }
    }
    if let Some(place) = terms.iter().position(|term| term.id.is_empty() && !term.is_obsolete) {
        return Err(ReadError::at(headings[place], "this term has no id"));
    }
    draft_of(&terms, "OBO", options)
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
