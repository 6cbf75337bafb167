//! Relations as people type them: `a < b < c`, `a < b, c`, or `a b` in a file with no sign at all.

mod plausible;
mod signed;
mod tokens;
mod unsigned;
mod writing;

use std::borrow::Cow;

pub(super) use unsigned::is_lists;
pub(super) use writing::covers_mention_all_in_order;

use super::{Draft, Line, Medium, ReadError, ReadOptions, Reader, Writer};
use tokens::{Spaces, Token, tokens};
use writing::write;

pub(super) const READER: Reader =
    Reader { name: "relations", aliases: &[], medium: Medium::Text { recognises: |_| true, read } };

pub(super) const WRITER: Writer = Writer {
    name: "relations",
    extension: Some("txt"),
    aliases: &["rel"],
    holds_positions: false,
    write: |poset, _| Ok(write(poset)),
};

/// A first line that settles the format, for files whose names would pass for another.
pub(super) const SIGNATURE: &str = "# relations\n";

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
    // Most lines can be ruled out without being split.
    let mut candidates = text.lines().filter(|line| line.contains(['<', '>', '\\']) || !line.is_ascii());
    candidates
        .any(|line| tokens(line, Spaces::Separate).is_ok_and(|tokens| tokens.iter().any(|token| token.mark.is_sign())))
}

fn tokens_of(line: Line<'_>, spaces: Spaces) -> Result<Vec<Token<'_>>, ReadError> {
    tokens(line.text, spaces).map_err(|cause| ReadError::at(line.number, cause))
}

fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    // Whoever names the format has said that the names are meant as they stand.
    let is_vouched_for = options.format.is_some() || text.starts_with(SIGNATURE);
    if has_sign(text) {
        signed::read(text, options, is_vouched_for)
    } else {
        unsigned::read(text, options, is_vouched_for)
    }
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
            ("# relations\nC# < F#\n:( < a' < a''", "C#<F# :(<a' a'<a''"),
            ("-2 <-1", "-2<-1"),
            (r#""\nu" < "\input{x}""#, r"\nu<\input{x}"),
            ("a c\nb c # pairs\n(1, 2) d\ne", "a<c b<c (1, 2)<d e"),
        ] {
            assert_eq!(holds(text), expected);
        }
    }

    #[test]
    fn errors_name_the_line_and_the_cause() {
        assert!(refusal("a < b\n\nb < a\nb < c").starts_with("line 3: the relations hold a cycle: a < b < a; --merge"));
        assert!(refusal("a < b\nc <").starts_with("line 2: a sign needs a name"));
        assert!(refusal("a b\nc d e").starts_with("line 2: 3 names and no sign"));
        assert!(refusal("a < b\n\"c < d").starts_with("line 2: a quote is never closed"));
    }
}
