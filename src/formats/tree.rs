//! Bracketed text: Python, JSON and Macaulay2 literals, Lisp, Clojure and GML.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::lines::{line_ends_in, too_deep};
use super::{Draft, ReadError};
use crate::order::Element;
use crate::order::limits::{ELEMENTS, NESTING};
use crate::words::excerpt;

/// An error quotes no more characters of an item than this.
const MOST_QUOTED: usize = 40;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// Commas separate, so a bare name may hold spaces. `:`, `=>` and `=` are items of their own.
    Python,
    /// Spaces separate, and `;` starts a comment.
    Lisp,
    /// Spaces separate, `#` starts a comment, and a backslash is nothing special.
    Gml,
}

/// One item of the text: a word, a string, a sign, or brackets with all that is inside them.
#[derive(Debug, Clone)]
pub(super) struct Tree<'a> {
    /// Where it begins.
    pub line: usize,
    /// As written.
    pub text: &'a str,
    pub kind: Kind<'a>,
}

#[derive(Debug, Clone)]
pub(super) enum Kind<'a> {
    /// A word or a number.
    Bare,
    /// A string, with its escapes replaced.
    Quoted(Cow<'a, str>),
    /// Between a key and its value.
    Sign,
    /// In brackets of any kind.
    List(Vec<Tree<'a>>),
}

impl<'a> Tree<'a> {
    pub fn list(&self) -> Option<&[Tree<'a>]> {
        match &self.kind {
            Kind::List(items) => Some(items),
            _ => None,
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(self.kind, Kind::List(_))
    }

    pub fn is_sign(&self) -> bool {
        matches!(self.kind, Kind::Sign)
    }

    /// Whether it is this word without quotes, in any case.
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

    /// The numbers that `2 .. 5` stands for, unless they are more than a poset can have elements.
    pub fn range(&self) -> Option<RangeInclusive<usize>> {
        let (first, last) = self.text.split_once("..").filter(|_| matches!(self.kind, Kind::Bare))?;
        let (first, last): (usize, usize) = (first.trim().parse().ok()?, last.trim().parse().ok()?);
        (last.checked_sub(first)? <= ELEMENTS).then_some(first..=last)
    }

    /// The same for every spelling of a name, such as `(0,1)` and `(0, 1)`.
    pub fn key(&self) -> String {
        match &self.kind {
            // Control characters stand for the brackets and commas, since no name has them.
            Kind::List(items) => format!("\u{1}{}\u{2}", items.iter().map(Self::key).collect::<Vec<_>>().join("\u{3}")),
            _ => self.name().to_owned(),
        }
    }

    /// The error that this is not what was `expected`.
    pub fn fault(&self, expected: &str) -> ReadError {
        ReadError::at(self.line, format!("{} is not {expected}", excerpt(&self.text.replace('\n', " "), MOST_QUOTED)))
    }
}

/// All the items of a text.
pub(super) fn parse(text: &str, dialect: Dialect) -> Result<Vec<Tree<'_>>, ReadError> {
    Parser { text, offset: 0, line: 1, dialect }.items(None, 0)
}

/// A bracket that is not closed yet.
#[derive(Clone, Copy)]
struct Opening {
    bracket: char,
    line: usize,
}

impl Opening {
    fn is_closed_by(self, bracket: char) -> bool {
        matches!((self.bracket, bracket), ('(', ')') | ('[', ']') | ('{', '}'))
    }
}

struct Parser<'a> {
    text: &'a str,
    /// How many bytes have been read.
    offset: usize,
    line: usize,
    dialect: Dialect,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn advance(&mut self, length: usize) {
        self.line += line_ends_in(&self.rest()[..length]);
        self.offset += length;
    }

    /// Skips spaces, separators and comments, and the marks with which Lisp quotes a list or makes it a set.
    fn skip_blanks(&mut self) {
        while let Some(c) = self.rest().chars().next() {
            let rest = self.rest();
            let through = |end: &str| rest.find(end).map_or(rest.len(), |offset| offset + end.len());
            let length = match (c, self.dialect) {
                _ if c.is_whitespace() || c == ',' => c.len_utf8(),
                ('#', Dialect::Python | Dialect::Gml) | (';', Dialect::Lisp) => through("\n"),
                ('#', Dialect::Lisp) if rest.starts_with("#|") => through("|#"),
                ('\'' | '`' | '#', Dialect::Lisp) if rest[1..].starts_with(['(', '{']) => 1,
                (';', Dialect::Python) => 1,
                _ => return,
            };
            self.advance(length);
        }
    }

    /// Up to and with the bracket that closes `opening`, or else to the end of the text.
    fn items(&mut self, opening: Option<Opening>, depth: usize) -> Result<Vec<Tree<'a>>, ReadError> {
        let mut items = Vec::new();
        self.skip_blanks();
        while let Some(c) = self.rest().chars().next() {
            if opening.is_some_and(|opening| opening.is_closed_by(c)) {
                self.advance(1);
                // A large file has millions of lists of two items.
                items.shrink_to_fit();
                return Ok(items);
            }
            items.push(self.item(c, depth)?);
            self.skip_blanks();
        }
        match opening {
            Some(Opening { bracket, line }) => Err(ReadError::at(line, format!("this {bracket} is never closed"))),
            None => Ok(items),
        }
    }

    /// The item that begins here, with the character `first`.
    fn item(&mut self, first: char, depth: usize) -> Result<Tree<'a>, ReadError> {
        let start = self.offset;
        let line = self.line;
        let kind = match (first, self.dialect) {
            (')' | ']' | '}', _) => {
                return Err(ReadError::at(line, format!("this {first} closes nothing that is open")));
            }
            ('(' | '[' | '{', _) => {
                if depth == NESTING {
                    return Err(too_deep(line));
                }
                self.advance(1);
                Kind::List(self.items(Some(Opening { bracket: first, line }), depth + 1)?)
            }
            ('"', _) | ('\'', Dialect::Python) | ('|', Dialect::Lisp) => Kind::Quoted(self.string(first)?),
            (':' | '=', Dialect::Python) => {
                self.advance(if self.rest().starts_with("=>") || self.rest().starts_with(":=") { 2 } else { 1 });
                Kind::Sign
            }
            _ => {
                self.advance(self.bare_length(first));
                Kind::Bare
            }
        };
        Ok(Tree { line, text: &self.text[start..self.offset], kind })
    }

    /// The first character always belongs to the word, so that the parser never stands still.
    fn bare_length(&self, first: char) -> usize {
        let ends_word = |c: char| match self.dialect {
            _ if "()[]{},\"\n".contains(c) => true,
            Dialect::Python => c == ':' || c == '=',
            Dialect::Lisp | Dialect::Gml => c.is_whitespace() || c == ';',
        };
        let after_first = &self.rest()[first.len_utf8()..];
        let end = after_first.find(ends_word).unwrap_or(after_first.len());
        first.len_utf8() + after_first[..end].trim_end().len()
    }

    fn string(&mut self, quote: char) -> Result<Cow<'a, str>, ReadError> {
        let has_escapes = self.dialect != Dialect::Gml;
        let inside = &self.rest()[1..];
        let mut characters = inside.char_indices();
        while let Some((offset, c)) = characters.next() {
            if c == quote {
                let content = &inside[..offset];
                self.advance(content.len() + 2);
                return Ok(if has_escapes && content.contains('\\') {
                    unescape(content).into()
                } else {
                    content.into()
                });
            }
            if has_escapes && c == '\\' {
                characters.next();
            }
        }
        Err(ReadError::at(self.line, "a quote is never closed"))
    }
}

/// The escapes of JSON and Python. An unknown one stays as it is.
fn unescape(mut text: &str) -> String {
    // JSON escapes a character beyond 16 bits as its two halves, which join up again in UTF-16.
    let mut units: Vec<u16> = Vec::new();
    while let Some((before, after)) = text.split_once('\\') {
        units.extend(before.encode_utf16());
        let (code, rest) = escape(after).unwrap_or(('\\'.into(), after));
        match char::from_u32(code) {
            Some(c) => units.extend_from_slice(c.encode_utf16(&mut [0; 2])),
            None => units.push(code as u16),
        }
        text = rest;
    }
    units.extend(text.encode_utf16());
    String::from_utf16_lossy(&units)
}

/// The code that the text after a backslash stands for, and what follows the escape.
fn escape(text: &str) -> Option<(u32, &str)> {
    let mut characters = text.chars();
    let letter = characters.next()?;
    let rest = characters.as_str();
    let hexadecimal = |length: usize| {
        let (digits, rest) = rest.split_at_checked(length)?;
        Some((u32::from_str_radix(digits, 16).ok()?, rest))
    };
    let character = match letter {
        'x' => return hexadecimal(2),
        'u' => return hexadecimal(4),
        'U' => return hexadecimal(8),
        '\\' | '"' | '\'' | '/' | '|' => letter,
        'n' => '\n',
        't' => '\t',
        'r' => '\r',
        'b' => '\u{8}',
        'f' => '\u{c}',
        _ => return None,
    };
    Some((character.into(), rest))
}

/// Gives each name its element, whichever way it is spelt. The first spelling becomes the id.
#[derive(Default)]
pub(super) struct Spellings {
    /// Only a name that is a list has several spellings.
    by_key: HashMap<String, Element>,
}

impl Spellings {
    pub fn element(&mut self, name: &Tree, draft: &mut Draft) -> Result<Element, ReadError> {
        match name.kind {
            Kind::Sign => Err(name.fault("a name")),
            Kind::Bare if name.text.contains("..") || name.text.contains('…') => {
                Err(name.fault("written out in full"))
            }
            Kind::Bare | Kind::Quoted(_) => draft.element(name.name()),
            Kind::List(ref items) if items.iter().any(Tree::is_sign) => Err(name.fault("a name")),
            Kind::List(_) => {
                let key = name.key();
                if let Some(&known) = self.by_key.get(&key) {
                    return Ok(known);
                }
                let element = draft.element(name.name())?;
                self.by_key.insert(key, element);
                Ok(element)
            }
        }
    }
}
