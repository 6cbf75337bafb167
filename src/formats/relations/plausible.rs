//! Whether the bare names of a reading are likely to be what the person meant. A name in quotes always is.

use std::collections::HashSet;

use super::has_sign;
use super::tokens::Token;
use crate::formats::{Draft, Line, ReadError};
use crate::words::excerpt;

/// An error quotes no more characters of a name than this.
const MOST_QUOTED: usize = 40;
/// A name of more words than this is a sentence.
const MOST_WORDS: usize = 12;
/// Signs that say something else than "below" or "above", and are no part of a name.
const STRAY_SIGNS: &[&str] =
    &["≠", "≰", "≱", "≮", "≯", "⊄", "⊈", "⊀", "∥", "↔", "⇔", "||", " -- ", " | ", "|--", " // ", ":=", "\\not"];
/// The words that join relations into a sentence.
const CONNECTIVES: &[&str] = &[
    "and", "for", "or", "but", "if", "then", "since", "so", "where", "with", "that", "have", "let", "is", "not", "und",
    "et",
];
/// The words with which a remark on a relation begins.
const REASONS: [&str; 5] = ["by ", "since ", "because ", "see ", "as "];

/// The error for a name, with what it `is`.
fn refusal(name: &str, line: usize, is: &str) -> ReadError {
    let name = excerpt(name, MOST_QUOTED);
    ReadError::at(line, format!("\"{name}\" {is}; if it is a name, put it in quotes or add --format relations"))
        .mended_by("Read it as relations", "format=relations")
}

/// Whether a first line only introduces what follows.
pub(super) fn is_title(line: &str) -> bool {
    line.ends_with(':') && !has_sign(line)
}

/// What no name has, whatever the others look like.
pub(super) fn check_name(name: &str, line: usize) -> Result<(), ReadError> {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return Ok(());
    }
    // An interval may be half open, so the kinds of bracket are not told apart.
    if name.matches(['(', '[', '{']).count() != name.matches([')', ']', '}']).count() {
        return Err(refusal(name, line, "has a bracket without its partner"));
    }
    let has_half_a_formula =
        name.matches('$').count() == 1 && name.ends_with('$') && !name.starts_with(|c: char| c.is_ascii_digit());
    if name.len() > 1 && (has_half_a_formula || name.ends_with("\\\\")) {
        return Err(refusal(name, line, "holds a piece of TeX"));
    }
    let is_bracketed = name.starts_with(['(', '[', '{', '⟨']) || name.ends_with([')', ']', '}']);
    let has_loose_end = name.len() > 1
        && (name.ends_with(['=', '~']) || name.ends_with(" !") || name.ends_with("-.") || name.starts_with('='));
    if has_loose_end || (!is_bracketed && STRAY_SIGNS.iter().any(|sign| name.contains(sign))) {
        return Err(refusal(name, line, "holds a sign that is neither below nor above"));
    }
    if matches!(name, "..." | "…" | "⋯" | "\\dots" | "\\ldots" | "\\cdots") {
        return Err(refusal(name, line, "stands for elements that must be written out"));
    }
    if name.split_whitespace().count() > MOST_WORDS && !is_bracketed {
        return Err(refusal(name, line, "looks like prose"));
    }
    Ok(())
}

/// Whether it reads like `b and c`, or `we have a`.
fn is_part_of_a_sentence(name: &str) -> bool {
    let words: Vec<&str> = name.split_whitespace().collect();
    let is_variable =
        |word: &str| word.trim_end_matches('.').chars().count() == 1 && !word.starts_with(char::is_uppercase);
    let is_connective = |word: &str| CONNECTIVES.contains(&word.to_lowercase().as_str());
    match words[..] {
        [first, second, ..] if is_variable(first) && is_connective(second) => true,
        [.., before, last] => is_connective(before) && is_variable(last),
        _ => false,
    }
}

/// The names of a text with signs, as far as they must be held against each other.
#[derive(Default)]
pub(super) struct Names {
    /// Those that stand in no relation, with their lines.
    lone: Vec<(String, usize)>,
    /// Those in relations that have more than letters and digits, with their lines.
    unusual: Vec<(String, usize)>,
    seen: HashSet<String>,
}

impl Names {
    pub fn take(&mut self, statement: &[Token], Line { number: line, text }: Line) -> Result<(), ReadError> {
        if let [first, middle @ .., last] = statement {
            // In `u<v u<w` spaces part the relations.
            let has_space = |token: &Token| token.bare_name().is_some_and(|name| name.contains(' '));
            let are_signs_tight =
                !text.contains(" <") && !text.contains(" >") && !text.contains(" -") && text.is_ascii();
            let is_run = !middle.is_empty()
                && middle.iter().all(has_space)
                && !has_space(last)
                && (!has_space(first) || text.starts_with('['));
            if is_run && are_signs_tight {
                return Err(refusal(
                    middle[0].bare_name().unwrap_or_default(),
                    line,
                    "looks like the ends of two relations, with a semicolon missing",
                ));
            }
        }
        let is_relation = statement.iter().any(|token| token.mark.is_sign());
        for name in
            statement.iter().filter_map(Token::bare_name).filter(|name| !name.chars().all(char::is_alphanumeric))
        {
            check_name(name, line)?;
            if !is_relation {
                self.lone.push((name.to_owned(), line));
            } else if !self.seen.contains(name) {
                self.seen.insert(name.to_owned());
                self.unusual.push((name.to_owned(), line));
            }
        }
        Ok(())
    }

    pub fn check(&self, draft: &Draft) -> Result<(), ReadError> {
        let is_known = |name: &str| draft.find(name.trim()).is_some();
        let with = |sign: char| self.unusual.iter().filter(|(name, _)| name.contains(sign)).count();
        let (with_equals, with_colons) = (with('='), with(':'));
        for (name, line) in &self.unusual {
            let is_short = |stem: &str| stem.chars().count() == 1;
            if is_part_of_a_sentence(name)
                || name.strip_suffix('.').is_some_and(|stem| is_known(stem) || is_short(stem))
            {
                return Err(refusal(name, *line, "looks like part of a sentence"));
            }
            if let Some((stem, remark)) = name.split_once(" (")
                && ((is_known(stem) && is_short(stem)) || REASONS.iter().any(|word| remark.starts_with(word)))
            {
                return Err(refusal(name, *line, "ends in a remark, which belongs after a #"));
            }
            // Names such as x=1 come in numbers, and none is made of other names.
            let joins = |sign: &str| {
                name.split_once(sign).is_some_and(|(left, right)| {
                    is_known(left)
                        || is_known(right)
                        || (is_short(left.trim()) && is_short(right.trim()) && sign != "=")
                })
            };
            let is_bracketed = name.starts_with(['(', '[', '{']);
            if name.contains('=') && !is_bracketed && (with_equals == 1 || joins("=") || joins(" = ")) {
                return Err(refusal(
                    name,
                    *line,
                    "holds an equals sign, and equal elements are written a <= b <= a, with --merge-cycles",
                ));
            }
            if name.contains(": ")
                && with_colons == 1
                && name.rsplit(": ").next().is_some_and(|last| is_known(last) || is_short(last))
            {
                return Err(refusal(name, *line, "begins with a caption"));
            }
            let members = name
                .strip_prefix('{')
                .and_then(|inside| inside.strip_suffix('}'))
                .filter(|inside| inside.contains(','));
            if members.is_some_and(|members| {
                members.split(',').any(|member| is_known(member) && !member.trim().starts_with(['{', '∅', '0']))
            }) {
                return Err(refusal(name, *line, "would be one element, and a group is written without braces"));
            }
            if name.contains(' ') && name.split_whitespace().all(|word| is_known(word) && is_short(word)) {
                return Err(refusal(name, *line, "looks like several names with a comma missing"));
            }
        }
        let word_count = |name: &str| name.split_whitespace().count();
        let most_words = self.unusual.iter().map(|(name, _)| word_count(name)).max().unwrap_or(1);
        for (name, line) in self.lone.iter().filter(|(name, _)| !self.seen.contains(name)) {
            let has_new =
                |sign: char| name.contains(sign) && !self.unusual.iter().any(|(other, _)| other.contains(sign));
            let is_sentence =
                word_count(name) > most_words + 1 || (name.contains(' ') && name.ends_with(['.', '?', '!']));
            let names_others = name.contains(' ') && most_words == 1 && name.split_whitespace().any(is_known);
            if is_sentence || names_others || ['=', ':', ',', '|', '(', '\t'].into_iter().any(has_new) {
                return Err(refusal(name, *line, "has no sign, and fits no pattern of the other lines"));
            }
        }
        Ok(())
    }
}
