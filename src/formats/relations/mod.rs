//! Relations as people type them: `a < b < c`, `a < b, c`, or `a b` in a file with no sign at all.

use std::borrow::Cow;

use super::{Draft, Medium, ReadError, ReadOptions, Reader, Writer, filled_lines};
use crate::order::{Element, Poset};
use crate::words::excerpt;

pub(super) const READER: Reader =
    Reader { name: "relations", aliases: &[], medium: Medium::Text { recognises: |_| true, read } };

pub(super) const WRITER: Writer = Writer {
    name: "relations",
    extension: Some("txt"),
    aliases: &["rel"],
    holds_positions: false,
    write: |poset, _| Ok(write(poset)),
};

/// What can follow a name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Mark {
    /// A sign such as `<`: what comes before it is below what comes after.
    Below,
    /// Its mirror image.
    Above,
    Comma,
    /// A semicolon, or the end of the line.
    Stop,
}

/// What a space in a bare name does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Spaces {
    /// It ends the name, and stands for a comma.
    Separate,
    BelongToNames,
}

/// A mark, with the name before it if there is one.
struct Token<'a> {
    name: Option<Cow<'a, str>>,
    mark: Mark,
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
/// The signs beyond ASCII.
const BELOW: &str = "≤≺→⋖⩽≦⪯≼";
const ABOVE: &str = "≥≻←⋗⩾≧⪰≽";
/// An error quotes no more characters of a line than this.
const MOST_QUOTED: usize = 30;

/// A first line that settles the format, for files whose names would pass for another.
pub(super) const SIGNATURE: &str = "# relations\n";

/// The mark that a text begins with, and its length in bytes.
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

/// A quoted name at the start of `text`, and what follows it. A single quote counts only where it is closed, since
/// names such as `'t Hooft` exist.
fn quoted(text: &str) -> Result<Option<(String, &str)>, String> {
    let Some(quote @ ('"' | '\'' | '“')) = text.chars().next() else { return Ok(None) };
    let closing = if quote == '“' { '”' } else { quote };
    let mut name = String::new();
    let mut rest = &text[quote.len_utf8()..];
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        if c == closing {
            let is_apostrophe = quote == '\'' && rest.starts_with(char::is_alphanumeric);
            return Ok(if is_apostrophe { None } else { Some((name, rest)) });
        }
        if c == '\\'
            && let Some((escaped, after)) = escape(rest, closing)
        {
            name.push(escaped);
            rest = after;
        } else {
            name.push(c);
        }
    }
    if quote == '"' { Err("a quote is never closed".to_owned()) } else { Ok(None) }
}

/// What the text after a backslash stands for, and what follows. Only `\"`, `\\` and `\u{…}` are escapes, so that TeX
/// survives.
fn escape(text: &str, closing_quote: char) -> Option<(char, &str)> {
    for literal in [closing_quote, '\\'] {
        if let Some(rest) = text.strip_prefix(literal) {
            return Some((literal, rest));
        }
    }
    let (hex, rest) = text.strip_prefix("u{")?.split_once('}')?;
    let code = u32::from_str_radix(hex, 16).ok()?;
    Some((char::from_u32(code)?, rest))
}

/// Where a bare name ends: at a mark, a comment or a space that separates, but not inside brackets that close.
fn bare_end(text: &str, spaces: Spaces) -> usize {
    let mut depth = 0;
    // Where the name ends after all, should the brackets that are open now never close.
    let mut end_if_unclosed = None;
    let mut follows_space = true;
    for (offset, c) in text.char_indices() {
        let starts_comment = c == '#' && follows_space;
        let separates = spaces == Spaces::Separate && c.is_whitespace();
        if starts_comment || separates || mark_at(&text[offset..]).is_some() {
            if depth == 0 {
                return offset;
            }
            end_if_unclosed.get_or_insert(offset);
        }
        match c {
            '(' | '[' | '{' | '⟨' => depth += 1,
            ')' | ']' | '}' | '⟩' if depth > 0 => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            end_if_unclosed = None;
        }
        follows_space = c.is_whitespace();
    }
    end_if_unclosed.unwrap_or(text.len())
}

/// The name that a text begins with, if any, and what follows it.
fn split_name(text: &str, spaces: Spaces) -> Result<(Option<Cow<'_, str>>, &str), String> {
    if let Some((name, rest)) = quoted(text)? {
        return Ok((Some(name.into()), rest));
    }
    let (name, rest) = text.split_at(bare_end(text, spaces));
    match name.trim() {
        "" => Ok((None, rest)),
        name => Ok((Some(name.into()), rest)),
    }
}

/// The tokens of one line. The last is always a stop.
fn tokens(line: &str, spaces: Spaces) -> Result<Vec<Token<'_>>, String> {
    let mut tokens = Vec::new();
    let mut rest = line;
    loop {
        let (name, after_name) = split_name(rest.trim_start(), spaces)?;
        rest = after_name.trim_start();
        if rest.is_empty() || rest.starts_with('#') {
            tokens.push(Token { name, mark: Mark::Stop });
            return Ok(tokens);
        }
        if let Some((length, mark)) = mark_at(rest) {
            tokens.push(Token { name, mark });
            rest = &rest[length..];
        } else if spaces == Spaces::Separate {
            tokens.push(Token { name, mark: Mark::Comma });
        } else {
            let stray = excerpt(rest, MOST_QUOTED);
            return Err(format!("\"{stray}\" follows a quoted name; a sign or a comma is missing"));
        }
    }
}

/// Names separated by spaces, commas or `<`, as a linear extension is pasted.
///
/// # Errors
///
/// If a quote is never closed.
pub fn names(text: &str) -> Result<Vec<String>, String> {
    let mut names = Vec::new();
    for line in text.lines() {
        let tokens = tokens(line, Spaces::Separate)?;
        names.extend(tokens.into_iter().filter_map(|token| token.name).map(Cow::into_owned));
    }
    Ok(names)
}

/// Whether any line relates two names by a sign.
pub(super) fn has_sign(text: &str) -> bool {
    let is_sign = |token: &Token| matches!(token.mark, Mark::Below | Mark::Above);
    // Most lines can be ruled out without being split.
    let mut candidates = text.lines().filter(|line| line.contains(['<', '>']) || !line.is_ascii());
    candidates.any(|line| tokens(line, Spaces::Separate).is_ok_and(|tokens| tokens.iter().any(is_sign)))
}

fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let is_signed = has_sign(text);
    let spaces = if is_signed { Spaces::BelongToNames } else { Spaces::Separate };
    let mut draft = Draft::new(if is_signed { "relations" } else { "pairs, the first below the second" });
    for line in filled_lines(text) {
        let tokens = tokens(line.text, spaces).map_err(|cause| ReadError::at(line.number, cause))?;
        for statement in tokens.split_inclusive(|token| token.mark == Mark::Stop) {
            if is_signed {
                read_signed(statement, line.number, &mut draft)?;
            } else {
                read_pair(statement, line.number, &mut draft)?;
            }
        }
    }
    Ok(draft)
}

/// `a b`, or one name alone.
fn read_pair(tokens: &[Token], line: usize, draft: &mut Draft) -> Result<(), ReadError> {
    let names: Vec<&str> = tokens.iter().filter_map(|token| token.name.as_deref()).collect();
    match names[..] {
        [] => {}
        [alone] => {
            draft.element(alone)?;
        }
        [lower, upper] => draft.relate_ids(lower, upper, line)?,
        _ => {
            let count = names.len();
            let cause = format!("{count} names and no sign; write a < b, and put a lone name with spaces in quotes");
            return Err(ReadError::at(line, cause));
        }
    }
    Ok(())
}

/// Groups of names with signs between them, as in `0 < a, b < 1`. A sign relates all of one group to all of the next.
fn read_signed(tokens: &[Token], line: usize, draft: &mut Draft) -> Result<(), ReadError> {
    let mut previous_group: Vec<Element> = Vec::new();
    let mut sign = None;
    let mut group = Vec::new();
    for token in tokens {
        if let Some(name) = &token.name {
            group.push(draft.element(name)?);
        }
        if token.mark == Mark::Comma {
            continue;
        }
        let is_beside_sign = sign.is_some() || token.mark != Mark::Stop;
        if group.is_empty() && is_beside_sign {
            let cause = "a sign needs a name on each side; put a name that holds a sign in quotes";
            return Err(ReadError::at(line, cause));
        }
        for &left in &previous_group {
            for &right in &group {
                if sign == Some(Mark::Below) {
                    draft.relate(left, right, line)?;
                } else {
                    draft.relate(right, left, line)?;
                }
            }
        }
        previous_group = std::mem::take(&mut group);
        sign = Some(token.mark);
    }
    Ok(())
}

fn needs_quotes(id: &str) -> bool {
    id.is_empty() || !id.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn push_name(text: &mut String, id: &str) {
    if !needs_quotes(id) {
        text.push_str(id);
        return;
    }
    text.push('"');
    for c in id.chars() {
        match c {
            '"' | '\\' => text.extend(['\\', c]),
            c if c.is_control() => text.extend(c.escape_unicode()),
            c => text.push(c),
        }
    }
    text.push('"');
}

/// Whether a list of the covers would mention every element, and first mention them in their order.
pub(super) fn covers_mention_all_in_order(poset: &Poset) -> bool {
    let mut mentioned = 0;
    for element in poset.covers().flat_map(|cover| [cover.lower, cover.upper]) {
        if element.index() > mentioned {
            return false;
        }
        if element.index() == mentioned {
            mentioned += 1;
        }
    }
    mentioned == poset.len()
}

/// One cover a line, after the elements alone where they are needed.
fn write(poset: &Poset) -> String {
    let mut text = String::new();
    let could_pass_for_another_format =
        poset.cover_count() == 0 || poset.elements().any(|element| needs_quotes(poset.id(element)));
    if could_pass_for_another_format {
        text.push_str(SIGNATURE);
    }
    if !covers_mention_all_in_order(poset) {
        for element in poset.elements() {
            push_name(&mut text, poset.id(element));
            text.push('\n');
        }
    }
    for cover in poset.covers() {
        push_name(&mut text, poset.id(cover.lower));
        text.push_str(" < ");
        push_name(&mut text, poset.id(cover.upper));
        text.push('\n');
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
