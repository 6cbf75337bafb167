//! Labels as dot would show them.

use super::lexer::Token;
use super::parser::Sight;
use crate::formats::xml;

/// What is written at a node, unless that is its name. A label beside it counts where there is none inside.
pub(super) fn of_node(sight: &Sight, id: &str) -> Option<String> {
    let id = Token::Quoted(id.to_owned());
    let inner = sight.label.as_ref().map(|label| match label {
        Token::Quoted(fields) if sight.shape.ends_with("record") => shown(&Token::Quoted(without_fields(fields)), &id),
        _ => shown(label, &id),
    });
    let is_blank = sight.shape == "point" || inner.as_ref().is_some_and(|label| label.trim().is_empty());
    match &sight.outer_label {
        Some(outer) if is_blank => Some(shown(outer, &id)),
        _ => inner,
    }
}

/// A record's fields, each on a line, without their ports. Escapes stay.
fn without_fields(label: &str) -> String {
    let mut fields = vec![String::new()];
    let mut is_in_port = false;
    let mut characters = label.chars();
    while let Some(c) = characters.next() {
        let last = fields.len() - 1;
        match c {
            '\\' => fields[last].extend([c].into_iter().chain(characters.next())),
            '<' | '>' => is_in_port = c == '<',
            '|' | '{' | '}' => fields.push(String::new()),
            _ if !is_in_port => fields[last].push(c),
            _ => {}
        }
    }
    fields.iter().map(|field| field.trim()).filter(|field| !field.is_empty()).collect::<Vec<_>>().join("\\n")
}

/// The text of a label on the node called `id`.
pub(super) fn shown(label: &Token, id: &Token) -> String {
    let text = match label {
        Token::Html(html) => without_tags(html),
        Token::Quoted(text) => without_escapes(text, id),
        other => other.to_name(),
    };
    xml::without_entities(&text)
}

/// A break or a row of a table ends a line, and a cell ends a word. All other space shrinks, as it does in HTML.
fn without_tags(html: &str) -> String {
    let html = html.replace(['\n', '\t'], " ");
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let Some((tag, after_tag)) = piece.split_once('>') else { continue };
        let tag = tag.to_lowercase();
        if tag.starts_with("br") || tag == "/tr" {
            text.push('\n');
        } else if tag == "/td" {
            text.push(' ');
        }
        text.push_str(after_tag);
    }
    let lines = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

/// Whether its backslashes are TeX's, and not dot's escapes.
fn is_tex(label: &str) -> bool {
    /// The common commands that begin like an escape. Within a label the short ones could be a break and a word.
    const LONG_COMMANDS: [&str; 7] = ["lambda", "langle", "rangle", "ldots", "Gamma", "Lambda", "Theta"];
    const SHORT_COMMANDS: [&str; 4] = ["nu", "neg", "lnot", "rho"];
    let single = label.replace("\\\\", "");
    let is_formula = single.len() > 1 && single.starts_with('$') && single.ends_with('$');
    single.match_indices('\\').any(|(at, _)| {
        let name: String = single[at + 1..].chars().take_while(char::is_ascii_alphabetic).collect();
        let is_no_escape = !name.starts_with(['n', 'l', 'r', 'N', 'G', 'E', 'T', 'H', 'L']);
        let is_known = LONG_COMMANDS.contains(&name.as_str()) || (at == 0 && SHORT_COMMANDS.contains(&name.as_str()));
        let is_number_set = ["Z", "Q", "R", "C"].contains(&name.as_str());
        is_number_set || (name.len() > 1 && (is_formula || is_no_escape || is_known))
    })
}

/// `\n`, `\l` and `\r` end a line, and `\N` is the node's name. Unlike dot, this leaves TeX as it is.
fn without_escapes(label: &str, id: &Token) -> String {
    if is_tex(label) {
        return label.replace("\\\\", "\\");
    }
    let mut text = String::new();
    let mut characters = label.chars();
    while let Some(c) = characters.next() {
        if c != '\\' {
            text.push(c);
            continue;
        }
        match characters.next() {
            None => text.push('\\'),
            // The last line may have an end too, which starts no new one.
            Some('n' | 'l' | 'r') if characters.as_str().is_empty() => {}
            Some('n' | 'l' | 'r') => text.push('\n'),
            Some('N') => text += &id.to_name(),
            Some(other) => text.push(other),
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tex_keeps_its_backslashes_and_other_text_has_its_escapes() {
        for (label, text) in [
            (r"\alpha\vee\nu", r"\alpha\vee\nu"),
            (r"$\nu\le\rho$", r"$\nu\le\rho$"),
            (r"\\alpha\n\\beta", "\\alpha\n\\beta"),
            (r"one\nunder\lleft \N", "one\nunder\nleft x"),
            (r"\nu_1", r"\nu_1"),
            (r"\Z/2\Z", r"\Z/2\Z"),
            (r"v\nu", "v\nu"),
            (r"$5\nor $6", "$5\nor $6"),
        ] {
            assert_eq!(without_escapes(label, &Token::Quoted("x".to_owned())), text);
        }
    }
}
