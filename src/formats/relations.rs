//! Relations as people type them: `a < b < c`, `a < b, c`, or `a b` in a file with no sign at all.

use std::borrow::Cow;
use std::fmt::Write;

use super::{Draft, ReadError, ReadOptions, filled_lines};
use crate::order::{Element, Poset};
use crate::words::excerpt;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Mark {
    Below,
    Above,
    Comma,
    /// A semicolon, or the end of the line.
    Stop,
}

/// Longer signs come before their prefixes. `<-` needs its space, as `a <-1` compares with a negative number.
const MARKS: &[(&str, Mark)] = &[
    ("<- ", Mark::Above),
    ("<=", Mark::Below),
    ("-->", Mark::Below),
    ("->", Mark::Below),
    ("=>", Mark::Below),
    (">=", Mark::Above),
    ("<", Mark::Below),
    (">", Mark::Above),
    (",", Mark::Comma),
    (";", Mark::Stop),
];
const BELOW: &str = "≤≺→⋖⩽≦⪯≼";
const ABOVE: &str = "≥≻←⋗⩾≧⪰≽";

/// A first line that settles the format, for files whose names would pass for another.
pub(super) const SIGNATURE: &str = "# relations\n";

fn mark_at(text: &str) -> Option<(usize, Mark)> {
    match text.chars().next()? {
        '<' | '>' | '-' | '=' | ',' | ';' => {
            MARKS.iter().find(|(sign, _)| text.starts_with(sign)).map(|&(sign, mark)| (sign.len(), mark))
        }
        c if c.is_ascii() => None,
        c if BELOW.contains(c) => Some((c.len_utf8(), Mark::Below)),
        c if ABOVE.contains(c) => Some((c.len_utf8(), Mark::Above)),
        _ => None,
    }
}

/// A quoted name at the start of `text`, and what follows it. Only `\"`, `\\` and `\u{…}` are escapes, so that TeX
/// survives. A single quote counts only where it is closed, since names such as `'t Hooft` exist.
fn quoted(text: &str) -> Result<Option<(String, &str)>, String> {
    let Some(quote) = text.chars().next().filter(|c| matches!(c, '"' | '\'' | '“')) else { return Ok(None) };
    let closing = if quote == '“' { '”' } else { quote };
    let (mut name, mut rest) = (String::new(), &text[quote.len_utf8()..]);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        if c == closing {
            return Ok((quote != '\'' || !rest.starts_with(char::is_alphanumeric)).then_some((name, rest)));
        }
        let escaped = if c != '\\' {
            None
        } else if rest.starts_with([closing, '\\']) {
            rest.chars().next().map(|c| (c, &rest[c.len_utf8()..]))
        } else {
            let code = rest.strip_prefix("u{").and_then(|code| code.split_once('}'));
            code.and_then(|(hex, after)| Some((char::from_u32(u32::from_str_radix(hex, 16).ok()?)?, after)))
        };
        let (c, after) = escaped.unwrap_or((c, rest));
        name.push(c);
        rest = after;
    }
    if quote == '"' { Err("a quote is never closed".to_owned()) } else { Ok(None) }
}

/// Where a bare name ends: at a mark, a comment or, if asked, a space, but not inside brackets that close.
fn bare_end(text: &str, ends_at_space: bool) -> usize {
    let (mut depth, mut first_inside, mut after_space) = (0, None, true);
    for (at, c) in text.char_indices() {
        if mark_at(&text[at..]).is_some() || (c == '#' && after_space) || (ends_at_space && c.is_whitespace()) {
            if depth == 0 {
                return at;
            }
            first_inside.get_or_insert(at);
        }
        match c {
            '(' | '[' | '{' | '⟨' => depth += 1,
            ')' | ']' | '}' | '⟩' if depth > 0 => depth -= 1,
            _ => {}
        }
        first_inside = first_inside.filter(|_| depth > 0);
        after_space = c.is_whitespace();
    }
    first_inside.unwrap_or(text.len())
}

type Token<'a> = (Option<Cow<'a, str>>, Mark);

/// A line as names, each with the mark after it. With `by_space`, a space stands for a comma.
fn tokens(mut line: &str, by_space: bool) -> Result<Vec<Token<'_>>, String> {
    let mut tokens = Vec::new();
    loop {
        line = line.trim_start();
        let (name, rest) = match quoted(line)? {
            Some((name, rest)) => (Some(name.into()), rest),
            None => {
                let (name, rest) = line.split_at(bare_end(line, by_space));
                (Some(name.trim()).filter(|name| !name.is_empty()).map(Cow::from), rest)
            }
        };
        line = rest.trim_start();
        if line.is_empty() || line.starts_with('#') {
            tokens.push((name, Mark::Stop));
            return Ok(tokens);
        }
        let stray = || format!("\"{}\" follows a quoted name; a sign or a comma is missing", excerpt(line, 30));
        let (length, mark) = mark_at(line).or(by_space.then_some((0, Mark::Comma))).ok_or_else(stray)?;
        tokens.push((name, mark));
        line = &line[length..];
    }
}

/// Names separated by spaces, commas or `<`, as a linear extension is pasted.
pub fn names(text: &str) -> Result<Vec<String>, String> {
    let mut names = Vec::new();
    for line in text.lines() {
        names.extend(tokens(line, true)?.into_iter().filter_map(|(name, _)| name).map(Cow::into_owned));
    }
    Ok(names)
}

/// Whether any line relates two names by a sign.
pub(super) fn has_sign(text: &str) -> bool {
    let signed =
        |line| tokens(line, true).is_ok_and(|t| t.iter().any(|(_, mark)| matches!(mark, Mark::Below | Mark::Above)));
    text.lines().filter(|line| line.contains(['<', '>']) || !line.is_ascii()).any(signed)
}

pub(super) fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let signed = has_sign(text);
    let mut draft = Draft::new(if signed { "relations" } else { "pairs, the first below the second" });
    for (number, line) in filled_lines(text) {
        let tokens = tokens(line, !signed).map_err(|cause| ReadError::at(number, cause))?;
        for statement in tokens.split_inclusive(|(_, mark)| *mark == Mark::Stop) {
            if signed { read_signed(statement, number, &mut draft) } else { read_pair(statement, number, &mut draft) }?;
        }
    }
    Ok(draft)
}

fn read_pair(tokens: &[Token], line: usize, draft: &mut Draft) -> Result<(), ReadError> {
    match tokens.iter().filter_map(|(name, _)| name.as_deref()).collect::<Vec<_>>()[..] {
        [] => Ok(()),
        [alone] => draft.element(alone).map(drop),
        [lower, upper] => draft.relate_ids(lower, upper, line),
        ref many => Err(ReadError::at(
            line,
            format!("{} names and no sign; write a < b, and put a lone name with spaces in quotes", many.len()),
        )),
    }
}

fn read_signed(tokens: &[Token], line: usize, draft: &mut Draft) -> Result<(), ReadError> {
    let (mut previous, mut group, mut sign): (Vec<Element>, Vec<Element>, _) = (Vec::new(), Vec::new(), None);
    for (name, mark) in tokens {
        if let Some(name) = name {
            group.push(draft.element(name)?);
        }
        if *mark == Mark::Comma {
            continue;
        }
        if group.is_empty() && (sign.is_some() || *mark != Mark::Stop) {
            return Err(ReadError::at(
                line,
                "a sign needs a name on each side; put a name that holds a sign in quotes",
            ));
        }
        for (&first, &second) in previous.iter().flat_map(|first| group.iter().map(move |second| (first, second))) {
            let (lower, upper) = if sign == Some(Mark::Below) { (first, second) } else { (second, first) };
            draft.relate(lower, upper, line)?;
        }
        (previous, sign) = (std::mem::take(&mut group), Some(*mark));
    }
    Ok(())
}

fn written(id: &str) -> Cow<'_, str> {
    if id.chars().all(|c| c.is_alphanumeric() || c == '_') && !id.is_empty() {
        return id.into();
    }
    let mut text = String::from('"');
    for c in id.chars() {
        match c {
            '"' | '\\' => text.extend(['\\', c]),
            c if c.is_control() => text.extend(c.escape_unicode()),
            c => text.push(c),
        }
    }
    (text + "\"").into()
}

/// Whether a list of the covers would mention every element, and first mention them in their order.
pub(super) fn covers_mention_all_in_order(poset: &Poset) -> bool {
    let mut mentioned = 0;
    let in_order = poset.covers().flat_map(|cover| [cover.lower, cover.upper]).all(|element| {
        mentioned += usize::from(element.index() == mentioned);
        element.index() < mentioned
    });
    in_order && mentioned == poset.len()
}

/// One cover a line, after the elements alone where they are needed.
pub(super) fn write(poset: &Poset) -> String {
    let could_mislead =
        poset.cover_count() == 0 || poset.elements().any(|element| written(poset.id(element)) != poset.id(element));
    let mut text = String::from(if could_mislead { SIGNATURE } else { "" });
    if !covers_mention_all_in_order(poset) {
        text.extend(poset.elements().map(|element| format!("{}\n", written(poset.id(element)))));
    }
    for cover in poset.covers() {
        let _ = writeln!(text, "{} < {}", written(poset.id(cover.lower)), written(poset.id(cover.upper)));
    }
    text
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{holds, refusal};

    #[test]
    fn reads_what_people_type() {
        for (text, expected) in [
            ("a < b < c\nd >= b # why\nalone", "a<b b<c b<d alone"),
            ("0 ≺ a, b ≤ 1", "0<a 0<b a<1 b<1"),
            ("Set Theory -> Topology; x <- y", "Set Theory<Topology y<x"),
            ("{a, b} < {a, b, c}, (1, 2]", "{a, b}<{a, b, c} {a, b}<(1, 2]"),
            (r#""<t>" < "a, \"b\"", 'x y'"#, r#"<t><a, "b" <t><x y"#),
            ("C# < F#\n:( < a' < a''", "C#<F# :(<a' a'<a''"),
            ("-2 <-1", "-2<-1"),
            (r#""\nu" < "\input{x}""#, r"\nu<\input{x}"),
            ("a c\nb c # pairs\n(1, 2) d\ne", "a<c b<c (1, 2)<d e"),
        ] {
            assert_eq!(holds(text), expected);
        }
    }

    #[test]
    fn errors_name_the_line_and_the_cause() {
        assert_eq!(refusal("a < b\n\nb < a\nb < c"), "line 3: the relations hold a cycle: a < b < a");
        assert!(refusal("a < b\nc <").starts_with("line 2: a sign needs a name"));
        assert!(refusal("a b\nc d e").starts_with("line 2: 3 names and no sign"));
        assert!(refusal("a < b\n\"c < d").starts_with("line 2: a quote is never closed"));
    }
}
