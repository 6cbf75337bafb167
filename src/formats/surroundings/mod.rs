//! Taking off what surrounds the data in pasted text. Every line keeps its number.

mod edges;
mod printed;
mod transcript;
mod typeset;

use std::borrow::Cow;

use super::{ReadError, relations};

const FENCE: &str = "```";
const BULLETS: [&str; 5] = ["- ", "* ", "+ ", "• ", "– "];

/// A part of a text that may be the data.
pub(super) struct Part<'a> {
    pub text: Cow<'a, str>,
    /// What was left out, where that might matter.
    pub remarks: Vec<String>,
    /// Whether it answers a question for what is below, where the formats give what is above.
    pub is_upside_down: bool,
}

impl<'a> Part<'a> {
    fn new(text: impl Into<Cow<'a, str>>, remark: Option<String>) -> Self {
        Self { text: text.into(), remarks: remark.into_iter().collect(), is_upside_down: false }
    }
}

/// The likeliest first. Only a transcript has more than one.
pub(super) fn data_in(text: &str) -> Result<Vec<Part<'_>>, ReadError> {
    let whole = fenced(text).unwrap_or(Part::new(text, None));
    let mut parts = match transcript::parts(&whole.text) {
        Some(parts) => parts,
        None => vec![whole],
    };
    for part in &mut parts {
        if let Some(plain) = printed::without_framing(&part.text)? {
            part.text = plain.into();
        }
        for step in [edges::as_pairs, without_bullets, typeset::without_typesetting, without_braces_round_relations] {
            if let Some(plain) = step(&part.text) {
                part.text = plain.into();
            }
        }
    }
    Ok(parts)
}

/// The text with each line replaced.
fn rewritten<'a, S: AsRef<str>>(text: &'a str, mut rewrite: impl FnMut(usize, &'a str) -> S) -> String {
    let mut plain = String::with_capacity(text.len());
    for (index, line) in text.lines().enumerate() {
        plain.push_str(rewrite(index, line).as_ref());
        plain.push('\n');
    }
    plain
}

/// The first block that Markdown fences.
fn fenced(text: &str) -> Option<Part<'static>> {
    if !text.contains(FENCE) {
        return None;
    }
    let mut fences = text.lines().enumerate().filter(|(_, line)| line.trim_start().starts_with(FENCE));
    let ((opening, _), (closing, _)) = (fences.next()?, fences.next()?);
    let inside = rewritten(text, |index, line| if opening < index && index < closing { line } else { "" });
    let which = if fences.next().is_some() { "first fenced block" } else { "fenced block" };
    Some(Part::new(inside, Some(format!("took the {which}, from line {}", opening + 2))))
}

fn after_bullet(line: &str) -> Option<&str> {
    let line = line.trim_start();
    if let Some(rest) = BULLETS.iter().find_map(|bullet| line.strip_prefix(bullet)) {
        return Some(rest);
    }
    if let Some((number, rest)) = line.strip_prefix('(').unwrap_or(line).split_once(") ")
        && (number.len() == 1 || number.chars().all(|c| "ivx0123456789".contains(c)))
        && rest.starts_with(|c: char| c.is_alphanumeric() || c == '$')
        && relations::has_sign(rest)
    {
        return Some(rest);
    }
    let after_number = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = after_number.strip_prefix(". ").or_else(|| after_number.strip_prefix(") "))?;
    // NumPy writes the entries of a matrix as `1. 0.`.
    (after_number.len() < line.len() && !rest.trim_start().starts_with("0.") && !rest.trim_start().starts_with("1."))
        .then_some(rest)
}

/// For a list in which every line has a bullet or a number, but for comments and a heading. An outline stays as it is,
/// since its indentation means something.
fn without_bullets(text: &str) -> Option<String> {
    let is_item = |line: &&str| !line.trim().is_empty() && !line.starts_with('#') && !line.trim_end().ends_with(':');
    let mut items = text.lines().filter(is_item);
    let indentation = |line: &str| line.len() - line.trim_start().len();
    let first = items.clone().next()?;
    let is_list = items.all(|line| after_bullet(line).is_some() && indentation(line) == indentation(first));
    is_list.then(|| rewritten(text, |_, line| after_bullet(line).unwrap_or(line)))
}

/// For `{a < b, c < d}`, or Mathematica's `g = Graph[{1 -> 2, 1 -> 3}]`. Their commas always separate.
fn without_braces_round_relations(text: &str) -> Option<String> {
    let start = text.find(['{', '['])?;
    let start = start + usize::from(text[start..].starts_with("[{"));
    let is_head = |c: char| c.is_alphanumeric() || c.is_whitespace() || "=:[(_.".contains(c);
    let end = start + closing_bracket(&text[start..])?;
    let inside = text[start + 1..end].replace("\\[DirectedEdge]", "->").replace('\u{f3d5}', "->");
    let tail = text[end + 1..].trim();
    // After a call's first argument come its options.
    let is_call = text[..start].ends_with(['[', '(']);
    let is_whole =
        text[..start].chars().all(is_head) && (tail.is_empty() || tail == ";" || (is_call && !tail.contains('\n')));
    // `=>` makes dictionaries, which have a reader of their own.
    if !is_whole || inside.contains("=>") || !relations::has_sign(&inside) {
        return None;
    }
    let mut plain = "\n".repeat(text[..start].matches('\n').count());
    let (mut depth, mut is_quoted) = (0, false);
    for c in inside.chars() {
        match c {
            '"' => is_quoted = !is_quoted,
            '(' | '[' | '{' if !is_quoted => depth += 1,
            ')' | ']' | '}' if !is_quoted => depth -= 1,
            _ => {}
        }
        plain.push(if c == ',' && depth == 0 && !is_quoted { ';' } else { c });
    }
    let is_relation = |piece: &str| piece.trim().is_empty() || relations::has_sign(piece);
    plain.split(';').all(is_relation).then_some(plain)
}

/// Where the bracket that a text begins with is closed.
fn closing_bracket(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth == 1 => return Some(offset),
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
    }
    None
}
