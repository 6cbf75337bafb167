//! A label as TeX: which of its parts are formulas, and which of its braces are meant to be seen.

/// A stretch of a label.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Words(String),
    /// Its source, without dollar signs.
    Formula(String),
}

/// A label with no pair of dollar signs is one formula.
pub(crate) fn parts(label: &str) -> Vec<Part> {
    let mut stretches = vec![String::new()];
    let mut is_escaped = false;
    for c in label.chars() {
        let last = stretches.len() - 1;
        if c == '$' && !is_escaped {
            stretches.push(String::new());
        } else {
            stretches[last].push(c);
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    if stretches.len() == 1 || stretches.len() % 2 == 0 {
        return vec![Part::Formula(with_visible_signs(&with_spaces_between_words(label)))];
    }
    if label.starts_with("$$") && label.ends_with("$$") {
        return vec![Part::Formula(with_visible_signs(label.trim_matches('$')))];
    }
    let mut parts = Vec::new();
    for (index, stretch) in stretches.into_iter().enumerate().filter(|(_, stretch)| !stretch.is_empty()) {
        let is_formula = index % 2 == 1;
        parts.push(if is_formula {
            Part::Formula(with_visible_signs(&stretch))
        } else {
            Part::Words(stretch.replace("\\$", "$"))
        });
    }
    parts
}

/// TeX would run two words together. A label with commands is left to its author.
fn with_spaces_between_words(label: &str) -> String {
    let is_word = |piece: &str| piece.chars().count() > 1 && piece.chars().all(|c| c.is_alphabetic() || c == '-');
    let mut result = String::new();
    let mut previous: Option<&str> = None;
    for piece in label.split(' ') {
        if let Some(previous) = previous {
            let is_prose = (is_word(previous) || is_word(piece)) && !label.contains('\\');
            result += if is_prose { "\\ " } else { " " };
        }
        result += piece;
        previous = Some(piece);
    }
    result
}

/// Escapes the signs that TeX would swallow or stop at. Braces are those of a set, as in `{1,2}`, unless they hold a
/// script or a command's argument, or the author has escaped some already.
fn with_visible_signs(source: &str) -> String {
    let author_escapes = source.contains("\\{");
    let mut result = String::new();
    // For each open brace, whether it is shown.
    let mut open: Vec<bool> = Vec::new();
    let mut takes_argument = false;
    let mut characters = source.chars().peekable();
    while let Some(c) = characters.next() {
        let mut is_shown = matches!(c, '%' | '#' | '$') || (c == '&' && !source.contains("\\begin"));
        match c {
            '\\' => {
                result.push(c);
                let first = characters.next();
                result.extend(first);
                takes_argument = first.is_some_and(|first| first.is_ascii_alphabetic());
                while takes_argument && let Some(letter) = characters.next_if(char::is_ascii_alphabetic) {
                    result.push(letter);
                }
                continue;
            }
            '{' => {
                let rest: String = characters.clone().take(3).collect();
                let is_idiom = ["}^", "}_", ",}", "\\rm", "\\bf", "\\it"].iter().any(|idiom| rest.starts_with(idiom));
                is_shown = !(takes_argument || is_idiom || author_escapes);
                open.push(is_shown);
                takes_argument = false;
            }
            '}' => {
                is_shown = open.pop().unwrap_or(true);
                takes_argument = !is_shown;
            }
            _ => takes_argument = matches!(c, '_' | '^') || (c == ']' && source.contains("\\sqrt[")),
        }
        if is_shown {
            result.push('\\');
        }
        result.push(c);
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_braces_of_a_set_are_kept_and_those_of_a_group_are_not() {
        for (label, source) in [
            ("{1,2}", r"\{1,2\}"),
            (r"{x_{12},{\hat{a}}}", r"\{x_{12},\{\hat{a}\}\}"),
            (r"$\frac{a}{b}$", r"\frac{a}{b}"),
            (r"\{{a}\}", r"\{{a}\}"),
            ("50% {}", r"50\% \{\}"),
            ("5$", r"5\$"),
        ] {
            assert_eq!(parts(label), [Part::Formula(source.to_owned())]);
        }
        assert_eq!(parts("group $G_1$"), [Part::Words("group ".to_owned()), Part::Formula("G_1".to_owned())]);
    }
}
