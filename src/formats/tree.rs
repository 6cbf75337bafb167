//! Bracketed text: Python, JSON and Macaulay2 literals, Lisp, Clojure and GML.

use std::borrow::Cow;

use super::ReadError;
use super::lines::too_deep;
use crate::order::limits::NESTING;
use crate::words::excerpt;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// Commas separate, so a bare name may hold spaces. `:`, `=>` and `=` are items of their own.
    Python,
    /// Spaces separate, and `;` starts a comment.
    Lisp,
    /// Spaces separate, `#` starts a comment, and a backslash is nothing special.
    Gml,
}

#[derive(Debug, Clone)]
pub(super) struct Tree<'a> {
    pub line: usize,
    /// As written.
    pub text: &'a str,
    pub kind: Kind<'a>,
}

#[derive(Debug, Clone)]
pub(super) enum Kind<'a> {
    Bare,
    Quoted(Cow<'a, str>),
    /// Between a key and its value.
    Sign,
    List(Vec<Tree<'a>>),
}

impl<'a> Tree<'a> {
    pub fn list(&self) -> Option<&[Tree<'a>]> {
        match &self.kind {
            Kind::List(items) => Some(items),
            _ => None,
        }
    }

    pub fn is_bare(&self, word: &str) -> bool {
        matches!(self.kind, Kind::Bare) && self.text.eq_ignore_ascii_case(word)
    }

    /// A string's content, and anything else as written.
    pub fn name(&self) -> &str {
        match &self.kind {
            Kind::Quoted(content) => content,
            _ => self.text,
        }
    }

    /// The same for every spelling of a name, such as `(0,1)` and `(0, 1)`.
    pub fn key(&self) -> String {
        match &self.kind {
            Kind::List(items) => format!("\u{1}{}\u{2}", items.iter().map(Self::key).collect::<Vec<_>>().join("\u{3}")),
            _ => self.name().to_owned(),
        }
    }

    pub fn fault(&self, expected: &str) -> ReadError {
        ReadError::at(self.line, format!("{} is not {expected}", excerpt(&self.text.replace('\n', " "), 40)))
    }
}

/// All the items of a text.
pub(super) fn parse(text: &str, dialect: Dialect) -> Result<Vec<Tree<'_>>, ReadError> {
    Parser { text, at: 0, line: 1, dialect }.items(None, 0)
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    line: usize,
    dialect: Dialect,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn advance(&mut self, length: usize) {
        self.line += self.rest()[..length].bytes().filter(|&byte| byte == b'\n').count();
        self.at += length;
    }

    fn skip_blanks(&mut self) {
        loop {
            let rest = self.rest();
            let until = |end: &str| rest.find(end).map_or(rest.len(), |at| at + end.len());
            let length = match (rest.chars().next(), self.dialect) {
                (Some(c), _) if c.is_whitespace() || c == ',' => c.len_utf8(),
                (Some('#'), Dialect::Python | Dialect::Gml) | (Some(';'), Dialect::Lisp) => until("\n"),
                (Some('#'), Dialect::Lisp) if rest.starts_with("#|") => until("|#"),
                (Some('\'' | '`' | '#'), Dialect::Lisp) if rest[1..].starts_with(['(', '{']) => 1,
                (Some(';'), Dialect::Python) => 1,
                _ => return,
            };
            self.advance(length);
        }
    }

    /// Up to the bracket that closes `opened`, which comes with its line.
    fn items(&mut self, opened: Option<(char, usize)>, depth: usize) -> Result<Vec<Tree<'a>>, ReadError> {
        let mut items = Vec::new();
        loop {
            self.skip_blanks();
            let (start, line, python) = (self.at, self.line, self.dialect == Dialect::Python);
            let kind = match (self.rest().chars().next(), opened) {
                (None, None) => return Ok(items),
                (None, Some((bracket, line))) => {
                    return Err(ReadError::at(line, format!("this {bracket} is never closed")));
                }
                (Some(')'), Some(('(', _))) | (Some(']'), Some(('[', _))) | (Some('}'), Some(('{', _))) => {
                    self.advance(1);
                    items.shrink_to_fit();
                    return Ok(items);
                }
                (Some(c @ (')' | ']' | '}')), _) => {
                    return Err(ReadError::at(line, format!("this {c} closes nothing that is open")));
                }
                (Some('(' | '[' | '{'), _) if depth == NESTING => return Err(too_deep(line)),
                (Some(c @ ('(' | '[' | '{')), _) => {
                    self.advance(1);
                    Kind::List(self.items(Some((c, line)), depth + 1)?)
                }
                (Some('"'), _) => self.string('"')?,
                (Some('\''), _) if python => self.string('\'')?,
                (Some('|'), _) if self.dialect == Dialect::Lisp => self.string('|')?,
                (Some(':' | '='), _) if python => {
                    self.advance(if self.rest().starts_with("=>") { 2 } else { 1 });
                    Kind::Sign
                }
                (Some(_), _) => {
                    let ends = |c: char| {
                        "()[]{},\"\n".contains(c)
                            || if python { ":=".contains(c) } else { c.is_whitespace() || c == ';' }
                    };
                    let first = self.rest().chars().next().map_or(0, char::len_utf8);
                    let length = self.rest()[first..].find(ends).map_or(self.rest().len(), |at| at + first);
                    self.advance(self.rest()[..length].trim_end().len().max(first));
                    Kind::Bare
                }
            };
            items.push(Tree { line, text: &self.text[start..self.at], kind });
        }
    }

    fn string(&mut self, quote: char) -> Result<Kind<'a>, ReadError> {
        let (inside, mut escaped) = (&self.rest()[1..], false);
        let escapes = self.dialect != Dialect::Gml;
        let closes = |c| {
            let was_escaped = std::mem::replace(&mut escaped, false);
            escaped = escapes && c == '\\' && !was_escaped;
            c == quote && !was_escaped
        };
        let content =
            &inside[..inside.find(closes).ok_or_else(|| ReadError::at(self.line, "a quote is never closed"))?];
        self.advance(content.len() + 2);
        Ok(Kind::Quoted(if escapes && content.contains('\\') { unescape(content).into() } else { content.into() }))
    }
}

/// The escapes of JSON and Python. An unknown one stays as it is.
fn unescape(mut text: &str) -> String {
    let mut units: Vec<u16> = Vec::new();
    while let Some((before, after)) = text.split_once('\\') {
        units.extend(before.encode_utf16());
        let letter = after.chars().next().unwrap_or('\\');
        let digits = [('x', 2), ('u', 4), ('U', 8)]
            .into_iter()
            .find(|(known, _)| *known == letter)
            .map_or(0, |(_, digits)| digits);
        let code = after.get(1..1 + digits).and_then(|hex| u32::from_str_radix(hex, 16).ok());
        let simple = "\\\"'/|ntrbf".find(letter).map(|at| u32::from(b"\\\"'/|\n\t\r\x08\x0c"[at]));
        match code.or(simple) {
            Some(code) => {
                match char::from_u32(code) {
                    Some(c) => units.extend(c.encode_utf16(&mut [0; 2]).iter()),
                    // Half of a surrogate pair.
                    None => units.push(code as u16),
                }
                text = after.get(1 + digits..).unwrap_or_default();
            }
            None => {
                units.push(b'\\'.into());
                text = after;
            }
        }
    }
    units.extend(text.encode_utf16());
    String::from_utf16_lossy(&units)
}

/// Gives each name its element, whichever way it is spelt.
#[derive(Default)]
pub(super) struct Spellings(std::collections::HashMap<String, crate::order::Element>);

impl Spellings {
    pub fn element(&mut self, name: &Tree, draft: &mut super::Draft) -> Result<crate::order::Element, ReadError> {
        match &name.kind {
            Kind::Sign => Err(name.fault("a name")),
            Kind::List(_) => match self.0.get(&name.key()) {
                Some(&known) => Ok(known),
                None => draft.element(name.name()).inspect(|&element| self.0.extend([(name.key(), element)])),
            },
            _ => draft.element(name.name()),
        }
    }
}
