//! Small pieces of text that messages and writers share.

/// Only this many characters of a mistyped name are compared, since the comparison is quadratic.
const MOST_COMPARED: usize = 80;
/// A name must be more alike than this, by Jaro and Winkler's measure from 0 to 1, to be what was meant.
const LEAST_LIKENESS: f64 = 0.8;

/// `1234567` as `1,234,567`.
pub fn grouped(number: impl ToString) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (i, digit) in digits.chars().enumerate() {
        if i > 0 && (digits.len() - i).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 chain`, `2 chains`. Only for nouns whose plural adds an s.
pub fn counted(number: impl ToString, noun: &str) -> String {
    let number = grouped(number);
    let plural = if number == "1" { "" } else { "s" };
    format!("{number} {noun}{plural}")
}

/// The first `most` items joined by `separator`, and how many were left out.
pub fn listed<S: AsRef<str>>(items: impl IntoIterator<Item = S>, separator: &str, most: usize) -> String {
    let mut items = items.into_iter();
    let shown: Vec<String> = items.by_ref().take(most).map(|item| item.as_ref().to_owned()).collect();
    match items.count() {
        0 => shown.join(separator),
        rest => format!("{} and {} more", shown.join(separator), grouped(rest)),
    }
}

/// With its first letter as a capital.
pub(crate) fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().map(|first| first.to_uppercase().chain(letters).collect()).unwrap_or_default()
}

/// At most `most` characters of `text`, for quoting input that may be one enormous line.
pub fn excerpt(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The candidate that `typed` most likely meant, if any is close.
pub fn closest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = excerpt(typed, MOST_COMPARED).to_lowercase();
    let mut closest = None;
    let mut best_likeness = LEAST_LIKENESS;
    for candidate in candidates {
        let likeness = strsim::jaro_winkler(&typed, &candidate.to_lowercase());
        if likeness > best_likeness {
            best_likeness = likeness;
            closest = Some(candidate);
        }
    }
    closest
}

/// `; did you mean x?`, or nothing.
pub fn did_you_mean<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    match closest(typed, candidates) {
        Some(meant) => format!("; did you mean {meant}?"),
        None => String::new(),
    }
}

/// Text as the content or an attribute of an XML element.
pub fn xml_escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\n' | '\r' | '\t' => escaped += &format!("&#{};", u32::from(c)),
            c => escaped.push(c),
        }
    }
    escaped
}

/// Why a file operation failed, without the system's error number.
pub fn io_cause(error: &std::io::Error) -> String {
    let text = error.to_string();
    match text.split_once(" (os error") {
        Some((cause, _)) => cause.to_lowercase(),
        None => text.to_lowercase(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_lists_read_well() {
        assert_eq!(grouped(2_000_000), "2,000,000");
        assert_eq!(counted(1, "chain"), "1 chain");
        assert_eq!(counted(1000, "chain"), "1,000 chains");
        assert_eq!(listed(["a", "b", "c"], ", ", 2), "a, b and 1 more");
        assert_eq!(excerpt("αβγ", 2), "αβ…");
    }

    #[test]
    fn only_near_misses_get_a_suggestion() {
        assert_eq!(closest("flipchian", ["drawPoset", "flipChain"]), Some("flipChain"));
        assert_eq!(closest("zzz", ["drawPoset", "flipChain"]), None);
    }
}
