//! The grammar of the console and of scripts: `;` or a new line separates commands, `#` starts a comment, and double
//! quotes hold anything. A quote inside quotes is doubled, so a backslash is never special.

use std::borrow::Cow;

/// One command's words.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statement {
    /// Counted from 1.
    pub line: usize,
    /// The name and the arguments, without their quotes.
    pub words: Vec<String>,
    /// Whether the text ended inside quotes.
    pub unclosed: bool,
}

/// The statements so far, and the one that is being read.
#[derive(Default)]
struct Reader {
    finished: Vec<Statement>,
    first_line: usize,
    words: Vec<String>,
    /// `Some` as soon as a word has begun, since `""` is a word too.
    word: Option<String>,
    is_quoted: bool,
}

impl Reader {
    fn begin_word(&mut self, line: usize) -> &mut String {
        if self.words.is_empty() && self.word.is_none() {
            self.first_line = line;
        }
        self.word.get_or_insert_default()
    }

    fn end_word(&mut self) {
        if let Some(word) = self.word.take() {
            self.words.push(word);
        }
    }

    fn end_statement(&mut self) {
        self.end_word();
        if !self.words.is_empty() {
            let words = std::mem::take(&mut self.words);
            self.finished.push(Statement { line: self.first_line, words, unclosed: self.is_quoted });
        }
    }
}

/// Splits a text into commands. Any text can be split; whether its words are commands shows later.
pub fn statements(text: &str) -> Vec<Statement> {
    let mut reader = Reader::default();
    let mut line = 1;
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '"' if reader.is_quoted && characters.next_if_eq(&'"').is_some() => reader.begin_word(line).push('"'),
            '"' => {
                reader.begin_word(line);
                reader.is_quoted = !reader.is_quoted;
            }
            _ if reader.is_quoted => reader.begin_word(line).push(character),
            '#' => while characters.next_if(|&next| next != '\n').is_some() {},
            ';' | '\n' => reader.end_statement(),
            _ if character.is_whitespace() => reader.end_word(),
            _ => reader.begin_word(line).push(character),
        }
        if character == '\n' {
            line += 1;
        }
    }
    reader.end_statement();
    reader.finished
}

/// Any text as one word of a command.
pub fn quote(word: &str) -> Cow<'_, str> {
    if word.is_empty() || word.contains(|c: char| c.is_whitespace() || "\";#".contains(c)) {
        format!("\"{}\"", word.replace('"', "\"\"")).into()
    } else {
        word.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splits_commands_and_knows_their_lines() {
        let found = statements("# a \"comment; here\n\nopen \"C:\\my files\\a;b\"; undo # why\r\n  redo");
        let found: Vec<_> = found.iter().map(|statement| (statement.line, statement.words.join("|"))).collect();
        assert_eq!(found, [(3, "open|C:\\my files\\a;b".into()), (3, "undo".into()), (4, "redo".into())]);
        assert!(statements("open \"a")[0].unclosed);
    }

    #[test]
    fn a_quoted_word_stays_one_word() {
        for word in ["", "a b", "\"", "x\"; quit; \"", "#", "two\nlines", "back\\"] {
            let found = statements(&format!("select {} end", quote(word)));
            assert_eq!((found.len(), &found[0].words[1..]), (1, &[word.to_owned(), "end".to_owned()][..]));
        }
    }
}
