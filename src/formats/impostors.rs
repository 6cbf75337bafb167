//! Telling text that is no poset, but would pass for one in a loose format.

use super::{ReadError, filled_lines};

/// This many lines are enough to tell.
const LINES_TO_CHECK: usize = 200;

/// How a line begins, in lower case, and what the text then is.
const OPENINGS: &[(&str, &str)] = &[
    ("<!doctype html", "it is a web page; use the address of the raw file"),
    ("<html", "it is a web page; use the address of the raw file"),
    ("<?xml", "it is XML, but not GraphML, OWL in RDF/XML or a ConExp context"),
    ("<svg", "it is a picture in SVG, which holds no order"),
    ("%pdf-", "it is a PDF document, which holds no order"),
    ("{\\rtf", "it is a document in rich text; save it as plain text"),
    ("#!/", "it looks like a program's source code"),
    ("\\documentclass", "it is a LaTeX document; give only its relations"),
    ("\\begin{tikz", "it is a picture in TikZ; give only its relations"),
    ("@startuml", "it is a PlantUML diagram; give only its arrows"),
    ("classdiagram", "it is a Mermaid diagram, but no flowchart"),
    ("sequencediagram", "it is a Mermaid diagram, but no flowchart"),
    ("statediagram", "it is a Mermaid diagram, but no flowchart"),
    ("erdiagram", "it is a Mermaid diagram, but no flowchart"),
    ("prefix(", "it is OWL in functional syntax; save it as RDF/XML or Turtle"),
    ("ontology(", "it is OWL in functional syntax; save it as RDF/XML or Turtle"),
    ("prefix: ", "it is OWL in Manchester syntax; save it as RDF/XML or Turtle"),
    ("*vertices", "it is a Pajek network; save it as GraphML or GML"),
    ("%%matrixmarket", "it is a Matrix Market file; give only its pairs"),
    ("traceback (most recent", "it is a program's error message"),
    ("diff --git", "it is a patch to a program"),
];

/// What any line may hold, and what the text then is.
const TELLTALES: &[(&str, &str)] = &[
    ("SubClassOf:", "it is OWL in Manchester syntax; save it as RDF/XML or Turtle"),
    ("SubClassOf(", "it is OWL in functional syntax; save it as RDF/XML or Turtle"),
    ("rdfs:subClassOf ", "it looks like Turtle, which needs its @prefix lines first"),
];

/// The words with which statements of programs begin.
const KEYWORDS: &[&str] = &[
    "#include", "#define", "assert", "const", "def", "echo", "elif", "else", "fn", "for", "from", "func", "function",
    "if", "import", "int", "let", "package", "print", "pub", "public", "return", "SELECT", "using", "var", "void",
    "WHERE", "while",
];

/// Refuses markup, and formats that are known but not read.
pub(super) fn refuse_other_languages(text: &str) -> Result<(), ReadError> {
    let Some(first) = filled_lines(text).next() else { return Ok(()) };
    let begins_with =
        |opening: &str| first.text.get(..opening.len()).is_some_and(|start| start.eq_ignore_ascii_case(opening));
    if let Some((_, cause)) = OPENINGS.iter().find(|(opening, _)| begins_with(opening)) {
        return Err(ReadError::at(first.number, cause));
    }
    for line in filled_lines(text).take(LINES_TO_CHECK) {
        if let Some((_, cause)) = TELLTALES.iter().find(|(telltale, _)| line.text.contains(telltale)) {
            return Err(ReadError::at(line.number, cause));
        }
    }
    Ok(())
}

/// Refuses HTML, and a text of which a third or more is statements of a program.
pub(super) fn refuse_code(text: &str) -> Result<(), ReadError> {
    let lines = filled_lines(text).filter(|line| !line.text.starts_with("# ")).take(LINES_TO_CHECK);
    let refusal = |line: usize, what: &str| {
        let cause = format!("this looks like {what}, and no poset; --format relations reads it all the same");
        Err(ReadError::at(line, cause))
    };
    if let Some(line) = lines.clone().find(|line| has_markup(line.text)) {
        return refusal(line.number, "HTML or XML");
    }
    let mut statements = lines.clone().filter(|line| is_code(line.text));
    let count = statements.clone().count();
    // A single keyword may well be an element's name.
    let is_telling = count > 1
        || statements.clone().any(|line| line.text.contains(['(', '{', '=', '*']) || line.text.ends_with(':'));
    match statements.next() {
        Some(first) if is_telling && 3 * count >= lines.count() => refusal(first.number, "source code"),
        _ => Ok(()),
    }
}

/// Whether it has something like `</p>` or `&lt;` outside quotes.
fn has_markup(line: &str) -> bool {
    let is_tag = |after: &str| {
        after.split_once('>').is_some_and(|(name, _)| !name.is_empty() && name.chars().all(char::is_alphanumeric))
    };
    line.split('"')
        .step_by(2)
        .any(|outside| outside.contains("&lt;") || outside.contains("&gt;") || outside.split("</").skip(1).any(is_tag))
}

fn is_code(line: &str) -> bool {
    let (first, rest) = line.split_once([' ', '(']).unwrap_or((line, ""));
    // In `import < export` the keyword is a name.
    let is_compared =
        rest.starts_with(['>', '-', ',']) || (rest.starts_with('<') && first != "#include") || !rest.is_ascii();
    let has_keyword = KEYWORDS.contains(&first) && !rest.is_empty() && !is_compared;
    let is_word = |text: &str| !text.is_empty() && text.chars().all(|c| c.is_ascii_alphabetic() || "._-".contains(c));
    // R assigns with an arrow, and a list of packages asks for their versions.
    let is_assignment = line.split_once(" <- ").is_some_and(|(name, value)| {
        is_word(name) && value.split_once('(').is_some_and(|(function, _)| is_word(function))
    });
    let is_requirement = line.split_once(">=").is_some_and(|(name, version)| {
        name.len() > 2 && is_word(name) && version.contains('.') && version.starts_with(|c: char| c.is_ascii_digit())
    });
    has_keyword
        || is_assignment
        || is_requirement
        || matches!(line, "}" | "};" | "{")
        || line.ends_with(") {")
        || line.contains(" == ")
        || line.contains(" && ")
}
