use crate::formats::ReadError;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Token {
    /// A name or a number, which may be a keyword.
    Word(String),
    /// With its backslashes still in, but for those before a quote or a line end.
    Quoted(String),
    Html(String),
    Edge,
    Mark(char),
    End,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    rest: &'a str,
    pub line: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1 }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        (self.rest, self.line) = (rest, self.line + taken.bytes().filter(|&byte| byte == b'\n').count());
        taken
    }

    fn skip_blanks(&mut self) -> Result<(), ReadError> {
        loop {
            self.take(self.rest.len() - self.rest.trim_start().len());
            if self.rest.starts_with("/*") {
                self.take(
                    self.rest[2..].find("*/").ok_or_else(|| ReadError::at(self.line, "a comment is never closed"))? + 4,
                );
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
        let (line, rest) = (self.line, self.rest);
        let run = |from: usize, belongs: fn(char) -> bool| {
            rest[from..].find(|c| !belongs(c)).map_or(rest.len(), |at| at + from)
        };
        let token = match rest.chars().next() {
            None => return Ok((Token::End, last_line)),
            Some('-') if rest[1..].starts_with(['>', '-']) => {
                self.take(2);
                Token::Edge
            }
            Some('"') => Token::Quoted(self.quoted()?),
            Some('<') => {
                let mut depth = 0;
                let closes = |c| {
                    depth += i32::from(c == '<') - i32::from(c == '>');
                    depth == 0
                };
                let end = rest.find(closes).ok_or_else(|| ReadError::at(line, "an HTML label is never closed"))?;
                Token::Html(self.take(end + 1)[1..end].to_owned())
            }
            Some('-' | '.' | '0'..='9')
                if rest.trim_start_matches(['-', '.']).starts_with(|c: char| c.is_ascii_digit()) =>
            {
                Token::Word(self.take(run(1, |c| c.is_ascii_digit() || c == '.')).to_owned())
            }
            Some(c) if c.is_ascii_alphabetic() || c == '_' || !c.is_ascii() => Token::Word(
                self.take(run(0, |c| c.is_ascii_alphanumeric() || c == '_' || !(c.is_ascii() || c.is_whitespace())))
                    .to_owned(),
            ),
            Some(c) => {
                self.take(1);
                Token::Mark(c)
            }
        };
        Ok((token, line))
    }

    /// A string, with those that `+` joins to it.
    fn quoted(&mut self) -> Result<String, ReadError> {
        let mut text = String::new();
        loop {
            let mut characters = self.rest.char_indices().skip(1);
            let end = loop {
                match characters.next().ok_or_else(|| ReadError::at(self.line, "a quote is never closed"))? {
                    (at, '"') => break at,
                    (_, '\\') => match characters.next() {
                        Some((_, '"')) => text.push('"'),
                        Some((_, '\n')) | None => {}
                        Some((_, other)) => text.extend(['\\', other]),
                    },
                    (_, c) => text.push(c),
                }
            };
            self.take(end + 1);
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
