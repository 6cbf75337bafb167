//! The grammar of the console and of scripts: `;` or a new line separates commands, `#` starts a comment, and double
//! quotes hold anything. A quote inside quotes is doubled, so a backslash is never special.

use std::borrow::Cow;

/// One command's words.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statement {
    /// Counted from 1.
    pub line: usize,
    pub words: Vec<String>,
    /// Whether the text ended inside quotes.
    pub unclosed: bool,
}

pub fn statements(text: &str) -> Vec<Statement> {
    let mut all = Vec::new();
    let (mut line, mut first_line) = (1, 1);
    let (mut words, mut word): (Vec<String>, Option<String>) = (Vec::new(), None);
    let (mut quoted, mut in_comment) = (false, false);
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        if words.is_empty() && word.is_none() {
            first_line = line;
        }
        line += usize::from(c == '\n');
        in_comment = c != '\n' && (in_comment || (c == '#' && !quoted));
        match c {
            _ if in_comment => {}
            '"' if quoted && characters.next_if_eq(&'"').is_some() => word.get_or_insert_default().push('"'),
            '"' => {
                quoted = !quoted;
                word.get_or_insert_default();
            }
            c if quoted || !(c == ';' || c.is_whitespace()) => word.get_or_insert_default().push(c),
            c => {
                words.extend(word.take());
                if matches!(c, ';' | '\n') && !words.is_empty() {
                    all.push(Statement { line: first_line, words: std::mem::take(&mut words), unclosed: false });
                }
            }
        }
    }
    words.extend(word);
    all.extend((!words.is_empty()).then_some(Statement { line: first_line, words, unclosed: quoted }));
    all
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
