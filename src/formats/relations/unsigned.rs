//! Texts with no sign at all: pairs as in `a b`, or lists as in `a: b, c`.

use std::collections::HashSet;

use super::plausible::{check_name, is_title};
use super::tokens::{Mark, Spaces, Token};
use super::tokens_of;
use crate::formats::{Draft, Line, ReadError, ReadOptions, filled_lines};
use crate::words::excerpt;

/// An error quotes no more characters of a line than this.
const MOST_QUOTED: usize = 40;
/// A line of this many words with no sign is taken for a sentence.
const WORDS_OF_A_SENTENCE: usize = 5;
/// Words that people write to each other, and seldom give to elements. They are looked for in this many lines.
const SMALL_WORDS: &[&str] = &["you", "me", "we", "the", "too", "my", "please", "thanks", "Hello", "Hi", "Dear"];
const LINES_TO_CHECK: usize = 20;

pub(super) fn read(text: &str, options: &ReadOptions, is_vouched_for: bool) -> Result<Draft, ReadError> {
    let lines = filled_lines(text).filter(|line| !line.text.starts_with('#'));
    if is_lists(text) {
        return read_lists(&lines.collect::<Vec<_>>(), is_vouched_for);
    }
    let mut draft = Draft::new("pairs, the first below the second");
    let mut lines = lines.peekable();
    if let Some(title) = lines.next_if(|line| options.header == Some(true) || (!is_vouched_for && is_title(line.text)))
    {
        draft.remark(format!("left out line {}, as a heading", title.number));
    } else if options.header.is_none() && may_give_sizes(lines.clone()) {
        draft.remark("took the first line as data, though it may give the numbers of elements and pairs; --header yes leaves it out");
        draft.offer("First line gives the sizes", "header=yes");
        draft.doubt();
    }
    if !is_vouched_for {
        refuse_short_sentences(lines.clone())?;
    }
    for line in lines {
        let tokens = tokens_of(line, Spaces::Separate)?;
        for statement in tokens.split_inclusive(|token| token.mark == Mark::Stop) {
            read_pair(statement, line, &mut draft)?;
            if !is_vouched_for {
                check_pair(statement, line)?;
            }
        }
    }
    Ok(draft)
}

/// Refuses lines of two words that share none, if some are such as sentences are made of.
fn refuse_short_sentences<'a>(lines: impl Iterator<Item = Line<'a>> + Clone) -> Result<(), ReadError> {
    let is_sentence =
        |line: &Line| line.text.split(' ').any(|word| SMALL_WORDS.contains(&word)) && line.text.contains(' ');
    let Some(line) = lines.clone().take(LINES_TO_CHECK).find(is_sentence) else { return Ok(()) };
    let mut seen = HashSet::new();
    if lines.flat_map(|line| line.text.split_whitespace()).all(|word| seen.insert(word)) {
        return Err(prose(line));
    }
    Ok(())
}

fn prose(line: Line) -> ReadError {
    let text = excerpt(line.text, MOST_QUOTED);
    ReadError::at(line.number, format!("\"{text}\" looks like prose, and gives no relation; write a < b"))
}

/// Whether the first line is a number that bounds all others, perhaps with a second that counts the other lines.
fn may_give_sizes<'a>(mut lines: impl Iterator<Item = Line<'a>> + Clone) -> bool {
    let numbers = |line: Line| line.text.split_whitespace().map(str::parse).collect::<Result<Vec<usize>, _>>().ok();
    let first = lines.next().and_then(numbers).unwrap_or_default();
    let others = lines.clone().count();
    let elements = match first[..] {
        [elements] => elements,
        [elements, pairs] if pairs == others => elements,
        _ => return false,
    };
    others > 0
        && lines.all(|line| numbers(line).is_some_and(|ends| ends.len() > 1 && ends.iter().all(|&end| end <= elements)))
}

/// `a b`, or one name alone.
fn read_pair(tokens: &[Token], line: Line, draft: &mut Draft) -> Result<(), ReadError> {
    let names: Vec<&str> = tokens.iter().filter_map(|token| token.name.as_deref()).collect();
    // networkx adds a dictionary of the edge's data, or its weight.
    let is_data = |name: &str| {
        name == "{}"
            || (name.starts_with('{') && name.contains(':'))
            || (name.contains('.') && name.parse::<f64>().is_ok() && !names[0].contains('.'))
    };
    match names[..] {
        [] => {}
        [alone] => {
            draft.element(alone)?;
        }
        [lower, upper] => draft.relate_ids(lower, upper, line.number)?,
        [lower, upper, data] if is_data(data) => draft.relate_ids(lower, upper, line.number)?,
        _ if names.iter().all(|name| name.parse::<u128>().is_ok()) => {
            return Err(crate::formats::rule::numbers_alone(line.number));
        }
        _ if names.len() >= WORDS_OF_A_SENTENCE => return Err(prose(line)),
        _ => {
            let count = names.len();
            let cause = format!("{count} names and no sign; write a < b, and put a lone name with spaces in quotes");
            return Err(ReadError::at(line.number, cause));
        }
    }
    Ok(())
}

fn check_pair(tokens: &[Token], line: Line) -> Result<(), ReadError> {
    let is_alone = tokens.iter().filter(|token| token.name.is_some()).count() == 1;
    for (place, name) in tokens.iter().filter_map(Token::bare_name).take(2).enumerate() {
        check_name(name, line.number)?;
        let ends_a_sentence = name.ends_with(['!', '?', '.']) && name.chars().filter(|c| c.is_lowercase()).count() > 3;
        let what = if place == 0 && !is_alone && matches!(name, "-" | "*" | "+" | "•" | "├──" | "└──") {
            "is a line of an outline, whose indentation is not read"
        } else if name.ends_with(':') || ends_a_sentence {
            "fits no pattern of pairs"
        } else if is_alone && (name.contains(['=', ',']) || name.contains("--")) {
            "would be a single name"
        } else {
            continue;
        };
        let cause = format!("\"{}\" {what}; write a < b, or add --format relations", excerpt(line.text, MOST_QUOTED));
        return Err(ReadError::at(line.number, cause).mended_by("Read it as relations", "format=relations"));
    }
    Ok(())
}

/// Whether every line is a name with a colon and a list.
pub(in crate::formats) fn is_lists(text: &str) -> bool {
    let mut lines = filled_lines(text).filter(|line| !line.text.starts_with('#'));
    lines.clone().all(|line| head_and_list(line.text).is_some()) && lines.any(|line| !is_title(line.text))
}

/// The two sides of `a: b, c`.
fn head_and_list(line: &str) -> Option<(&str, &str)> {
    let (head, list) = line.split_once(": ").or_else(|| Some((line.strip_suffix(':')?, "")))?;
    (!head.is_empty() && !head.contains(['{', '"', ','])).then_some((head.trim(), list.trim()))
}

fn read_lists(lines: &[Line], is_vouched_for: bool) -> Result<Draft, ReadError> {
    let mut draft = Draft::new("lists, each name before a colon below those after it");
    draft.doubt();
    let lists: Vec<(&str, &str)> = lines.iter().filter_map(|line| head_and_list(line.text)).collect();
    let heads: HashSet<&str> = lists.iter().map(|&(head, _)| head).collect();
    let has_spaced_names = lists.iter().any(|(head, list)| head.contains(' ') || list.contains(','));
    let spaces = if has_spaced_names { Spaces::BelongToNames } else { Spaces::Separate };
    let mut listed = HashSet::new();
    let mut hangs_together = false;
    for (line, (head, list)) in lines.iter().zip(lists) {
        let lower = draft.element(head)?;
        let text = list.strip_prefix('[').and_then(|inside| inside.strip_suffix(']')).unwrap_or(list);
        for token in tokens_of(Line { text, ..*line }, spaces)? {
            if let Some(name) = token.bare_name().filter(|_| !is_vouched_for) {
                check_name(name, line.number)?;
            }
            let Some(name) = token.name else { continue };
            let upper = draft.element(&name)?;
            hangs_together |= heads.contains(&*name) || !listed.insert(upper);
            draft.relate(lower, upper, line.number)?;
        }
    }
    if !hangs_together && !is_vouched_for {
        let cause = "these look like settings, since no line shares a name with another; --format relations reads them as lists";
        return Err(ReadError::at(lines[0].number, cause).mended_by("Read them as lists", "format=relations"));
    }
    Ok(draft)
}
