//! A session with Sage, Python, GAP, Julia, R, MATLAB, Macaulay2 or Mathematica, as it is copied with its prompts.

use super::{Part, rewritten};

/// Longer ones come before their prefixes.
const PROMPTS: [&str; 8] = ["sage:", "....:", ">>>", "...:", "... ", "gap>", "julia>", ">> "];
/// R's prompt is also a sign, and Markdown's mark for a quotation.
const BARE_PROMPT: &str = "> ";
/// The answer to such a question lists what is below each element.
const ASKING_DOWNWARD: [&str; 3] = ["lower_covers", ".pred", "in_neighbors"];
/// Of the answers, only the last few are tried.
const MOST_ANSWERS: usize = 8;

/// What follows a label such as `In [3]:`, which has a number between these two.
pub(super) fn after_numbered<'a>(line: &'a str, before: &str, after: &str) -> Option<&'a str> {
    let numbered = line.trim_start().strip_prefix(before)?;
    let rest = numbered.trim_start_matches(|c: char| c.is_ascii_digit());
    if rest.len() < numbered.len() { rest.strip_prefix(after) } else { None }
}

/// What was typed on this line, if it has a prompt.
fn typed_on(line: &str) -> Option<&str> {
    let mut prompts = PROMPTS.iter().chain([&BARE_PROMPT]);
    let labels = [("In [", "]:"), ("In[", "]:="), ("In[", "]:"), ("i", " : ")];
    let after_label = || labels.iter().find_map(|(before, after)| after_numbered(line, before, after));
    prompts.find_map(|prompt| line.trim_start().strip_prefix(prompt)).or_else(after_label)
}

/// All that was typed, and each answer from the last back. What was typed comes first if it makes a poset, since an
/// answer may be about anything. `None` if the text does not begin with a prompt.
pub(super) fn parts(text: &str) -> Option<Vec<Part<'static>>> {
    typed_on(text.lines().find(|line| !line.trim().is_empty())?)?;
    let mut answers: Vec<std::ops::Range<usize>> = Vec::new();
    let mut is_answering = false;
    for (index, line) in text.lines().enumerate() {
        match answers.last_mut() {
            _ if typed_on(line).is_some() => is_answering = false,
            Some(answer) if is_answering => answer.end = index + 1,
            _ if !line.trim().is_empty() => {
                answers.push(index..index + 1);
                is_answering = true;
            }
            _ => {}
        }
    }
    let mut parts = Vec::new();
    let answered: Vec<usize> = answers.iter().map(|answer| answer.start - 1).collect();
    for answer in answers.into_iter().rev().take(MOST_ANSWERS) {
        let printed = rewritten(text, |index, line| if answer.contains(&index) { line } else { "" });
        let question = text.lines().take(answer.start).last().unwrap_or_default();
        parts.push(Part {
            is_upside_down: ASKING_DOWNWARD.iter().any(|word| question.contains(word)),
            ..Part::new(printed, Some(format!("took the answer from line {}", answer.start + 1)))
        });
    }
    // A question changes nothing.
    let is_question =
        |index: usize, typed: &str| answered.binary_search(&index).is_ok() && !typed.contains(['=', '[', '{']);
    let typed = rewritten(text, |index, line| typed_on(line).filter(|typed| !is_question(index, typed)).unwrap_or(""));
    let makes_a_poset = typed.to_lowercase().contains("poset(") && typed.contains(['[', '{']);
    let has_data = makes_a_poset || parts.is_empty() || typed.contains(['[', '{']);
    if has_data {
        let place = if makes_a_poset { 0 } else { parts.len() };
        parts.insert(place, Part::new(typed, None));
    }
    Some(parts)
}
