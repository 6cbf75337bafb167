//! The tokens of DOT.

use crate::formats::ReadError;
use crate::formats::lines::line_ends_in;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Token {
    /// A name or a number, which may be a keyword.
    Word(String),
    /// With its backslashes still in, but for those before a quote or a line end.
    Quoted(String),
    /// What is between the outermost `<` and `>`.
    Html(String),
    /// `->` or `--`.
    Edge,
    /// Any other character.
    Mark(char),
    End,
}

impl Token {
    /// The name that it stands for, which is empty if it is no name.
    pub fn to_name(&self) -> String {
        match self {
            Self::Quoted(text) => text.replace("\\\\", "\\"),
            Self::Word(text) | Self::Html(text) => text.clone(),
            Self::Edge | Self::Mark(_) | Self::End => String::new(),
        }
    }
}

fn is_in_number(c: char) -> bool {
    c.is_ascii_digit() || c == '.'
}

fn is_in_word(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_alphanumeric() || c == '_' } else { !c.is_whitespace() }
}

/// It is cheap to clone, which is how the parser looks ahead.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1 }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        self.line += line_ends_in(taken);
        taken
    }

    fn skip_blanks(&mut self) -> Result<(), ReadError> {
        loop {
            self.take(self.rest.len() - self.rest.trim_start().len());
            if let Some(inside) = self.rest.strip_prefix("/*") {
                let length = inside.find("*/").ok_or_else(|| ReadError::at(self.line, "a comment is never closed"))?;
                self.take("/*".len() + length + "*/".len());
            } else if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.take(self.rest.find('\n').unwrap_or(self.rest.len()));
            } else {
                return Ok(());
            }
        }
    }

    /// The next token, and the line on which it starts.
    pub fn next(&mut self) -> Result<(Token, usize), ReadError> {
        let last_line = self.line;
        self.skip_blanks()?;
        // The end is put on the last line that holds a token, where an error is best shown.
        let Some(first) = self.rest.chars().next() else { return Ok((Token::End, last_line)) };
        let line = self.line;
        let is_number = self.rest.trim_start_matches(['-', '.']).starts_with(|c: char| c.is_ascii_digit());
        let token = if self.rest.starts_with("->") || self.rest.starts_with("--") {
            self.take(2);
            Token::Edge
        } else if first == '"' {
            Token::Quoted(self.joined_strings()?)
        } else if first == '<' {
            Token::Html(self.html()?)
        } else if is_number {
            Token::Word(self.word(first, is_in_number))
        } else if is_in_word(first) {
            Token::Word(self.word(first, is_in_word))
        } else {
            self.take(first.len_utf8());
            Token::Mark(first)
        };
        Ok((token, line))
    }

    /// The character `first`, and all that belong after it.
    fn word(&mut self, first: char, belongs: fn(char) -> bool) -> String {
        let after_word = self.rest[first.len_utf8()..].trim_start_matches(belongs);
        self.take(self.rest.len() - after_word.len()).to_owned()
    }

    fn html(&mut self) -> Result<String, ReadError> {
        let mut depth = 0;
        for (offset, c) in self.rest.char_indices() {
            match c {
                '<' => depth += 1,
                '>' => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                return Ok(self.take(offset + 1)[1..offset].to_owned());
            }
        }
        Err(ReadError::at(self.line, "an HTML label is never closed"))
    }

    /// Reads one string, and adds its content to `text`.
    fn append_string(&mut self, text: &mut String) -> Result<(), ReadError> {
        let mut characters = self.rest.char_indices().skip(1);
        while let Some((offset, c)) = characters.next() {
            match c {
                '"' => {
                    self.take(offset + 1);
                    return Ok(());
                }
                '\\' => match characters.next() {
                    Some((_, '"')) => text.push('"'),
                    Some((_, '\n')) | None => {}
                    Some((_, other)) => text.extend(['\\', other]),
                },
                _ => text.push(c),
            }
        }
        Err(ReadError::at(self.line, "a quote is never closed"))
    }

    /// A string, with those that `+` joins to it.
    fn joined_strings(&mut self) -> Result<String, ReadError> {
        let mut text = String::new();
        loop {
            self.append_string(&mut text)?;
            let mut ahead = self.clone();
            ahead.skip_blanks()?;
            if !ahead.rest.starts_with('+') {
                return Ok(text);
            }
            ahead.take(1);
            ahead.skip_blanks()?;
            if !ahead.rest.starts_with('"') {
                return Err(ReadError::at(ahead.line, "a + must be followed by a quoted string"));
            }
            *self = ahead;
        }
    }
}
