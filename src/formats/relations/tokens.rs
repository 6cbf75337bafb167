//! Splitting a line into names and the marks between them.

use std::borrow::Cow;

use crate::words::excerpt;

/// What can follow a name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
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
pub(super) enum Spaces {
    /// It ends the name, and stands for a comma.
    Separate,
    BelongToNames,
}

/// A mark, with the name before it if there is one.
pub(super) struct Token<'a> {
    /// A bare name is borrowed, and a quoted one is not.
    pub name: Option<Cow<'a, str>>,
    pub mark: Mark,
}

impl Mark {
    pub fn is_sign(self) -> bool {
        matches!(self, Self::Below | Self::Above)
    }
}

impl Token<'_> {
    /// Its name, unless that is in quotes.
    pub fn bare_name(&self) -> Option<&str> {
        match &self.name {
            Some(Cow::Borrowed(name)) => Some(name),
            _ => None,
        }
    }
}

/// Longer signs come before their prefixes. `<-` needs its space, as `a <-1` compares with a negative number.
const MARKS: &[(&str, Mark)] = &[
    ("<- ", Mark::Above),
    ("<--", Mark::Above),
    ("<==", Mark::Above),
    ("<=", Mark::Below),
    ("<: ", Mark::Below),
    ("--->", Mark::Below),
    ("-->", Mark::Below),
    ("->", Mark::Below),
    ("===>", Mark::Below),
    ("==>", Mark::Below),
    ("=>", Mark::Below),
    ("=<", Mark::Below),
    (">=", Mark::Above),
    ("<", Mark::Below),
    (">", Mark::Above),
    (",", Mark::Comma),
    (";", Mark::Stop),
];
/// The signs beyond ASCII.
const BELOW: &str = "≤≺→⋖⩽≦⪯≼⊂⊆⊊⊏⊑⟶⇒⟹＜";
const ABOVE: &str = "≥≻←⋗⩾≧⪰≽⊃⊇⊋⊐⊒⟵⇐⟸＞";
/// The same in TeX, without their backslashes.
const BELOW_IN_TEX: &[&str] = &[
    "le",
    "leq",
    "leqslant",
    "lt",
    "prec",
    "preceq",
    "lessdot",
    "subset",
    "subseteq",
    "subsetneq",
    "sqsubset",
    "sqsubseteq",
    "to",
    "rightarrow",
];
const ABOVE_IN_TEX: &[&str] = &[
    "ge",
    "geq",
    "geqslant",
    "gt",
    "succ",
    "succeq",
    "gtrdot",
    "supset",
    "supseteq",
    "supsetneq",
    "sqsupset",
    "sqsupseteq",
    "gets",
    "leftarrow",
];
/// An error quotes no more characters of a line than this.
const MOST_QUOTED: usize = 30;

/// The mark that a text begins with, and its length in bytes.
fn mark_at(text: &str) -> Option<(usize, Mark)> {
    match text.chars().next()? {
        '<' | '>' | '-' | '=' | ',' | ';' => {
            MARKS.iter().find(|(sign, _)| text.starts_with(sign)).map(|&(sign, mark)| (sign.len(), mark))
        }
        '\\' => {
            let command = text[1..].split(|c: char| !c.is_ascii_alphabetic()).next()?;
            let signs = [(BELOW_IN_TEX, Mark::Below), (ABOVE_IN_TEX, Mark::Above)];
            signs.iter().find(|(commands, _)| commands.contains(&command)).map(|&(_, mark)| (1 + command.len(), mark))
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
pub(super) fn tokens(line: &str, spaces: Spaces) -> Result<Vec<Token<'_>>, String> {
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
