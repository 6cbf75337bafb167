//! Breaking a long label into lines of about equal length.

use std::borrow::Cow;

use super::{Markup, TextStyle};

/// However short the lines should be, a long text stays a block at least this many font sizes wide for each line.
const LEAST_WIDTH_PER_LINE: f64 = 0.4;
/// A word is broken after `_`, `-` and the like only if it is this many lines long, and anywhere from twice that.
const LONG_WORD: f64 = 1.3;
/// A word such as `{1,2,4}` is never broken, since its parts would be taken for labels of their own.
const MOST_IN_A_SHORT_WORD: usize = 12;
/// An author who has broken the lines means them, so these may be this much longer.
const OWN_LINES: f64 = 2.0;
/// Lines are shortened by this factor at a time, for as long as that needs no further line.
const BALANCING_STEP: f64 = 0.94;

impl TextStyle {
    /// The text in lines of about `line_length` font sizes. A list breaks at its commas where it can.
    pub(crate) fn wrapped(self, text: &str, line_length: f64) -> Cow<'_, str> {
        let size = self.measure(text, 1.0);
        let line_length = if text.contains('\n') { OWN_LINES * line_length } else { line_length };
        // A break could fall inside a group or a formula.
        let has_markup = self.markup != Markup::Plain && text.contains(['\\', '$', '_', '^', '{']);
        if size.x <= line_length || has_markup {
            return text.into();
        }
        let longest = line_length.max((size.x * line_length * LEAST_WIDTH_PER_LINE).sqrt());
        let lines: Vec<String> = text.lines().flat_map(|line| self.balanced(line, longest)).collect();
        lines.join("\n").into()
    }

    fn balanced(self, line: &str, longest: f64) -> Vec<String> {
        let pieces = self.pieces(line, longest);
        let mut lines = self.filled(&pieces, longest);
        let widest_piece = pieces.iter().map(|piece| self.width(piece.trim_end())).fold(1.0, f64::max);
        let mut length = longest * BALANCING_STEP;
        while lines.len() > 1 && length >= widest_piece {
            let narrower = self.filled(&pieces, length);
            if narrower.len() > lines.len() {
                break;
            }
            lines = narrower;
            length *= BALANCING_STEP;
        }
        lines
    }

    /// The parts that stay together, each with the space after it.
    fn pieces(self, line: &str, longest: f64) -> Vec<&str> {
        let is_longer = |piece: &str, lines: f64| self.width(piece.trim_end()) > lines * longest;
        let mut pieces = Vec::new();
        for item in line.split_inclusive(", ") {
            if !is_longer(item, 1.0) {
                pieces.push(item);
                continue;
            }
            for word in item.split_inclusive(' ') {
                if !is_longer(word, LONG_WORD) || word.trim_end().chars().count() <= MOST_IN_A_SHORT_WORD {
                    pieces.push(word);
                    continue;
                }
                for syllable in word.split_inclusive(['_', '-', '/', ',', ';', ':', '|']) {
                    if is_longer(syllable, 2.0 * LONG_WORD) {
                        pieces.extend(syllable.split_inclusive(|_| true));
                    } else {
                        pieces.push(syllable);
                    }
                }
            }
        }
        pieces
    }

    fn filled(self, pieces: &[&str], longest: f64) -> Vec<String> {
        let mut lines = vec![String::new()];
        let mut used = 0.0;
        for piece in pieces {
            let width = self.width(piece.trim_end());
            // An accent has no width, and stays with its letter. So does a dash with the word before it.
            let may_start_a_line = width > 0.0 && !["-", "–", "/"].contains(&piece.trim_end());
            if used > 0.0 && may_start_a_line && used + width > longest {
                lines.push(String::new());
                used = 0.0;
            }
            let last = lines.len() - 1;
            lines[last] += piece;
            used += self.width(piece);
        }
        for line in &mut lines {
            line.truncate(line.trim_end().len());
        }
        lines
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_even_and_lose_nothing() {
        let wrapped = |text| TextStyle::default().wrapped(text, 10.0).into_owned();
        assert_eq!(wrapped("5th Edition"), "5th Edition");
        assert_eq!(wrapped("needs water to live on"), "needs water\nto live on");
        assert_eq!(wrapped("Milford Sound, Te Anau"), "Milford Sound,\nTe Anau");
        assert_eq!(TextStyle::default().wrapped("{1,2,3,4}", 2.0), "{1,2,3,4}");
        assert_eq!(TextStyle::default().wrapped("Spike - weed", 3.0), "Spike -\nweed");
        let long = "w".repeat(500);
        let block = wrapped(&long);
        assert!(block.lines().count() > 5 && block.replace('\n', "") == long);
    }
}
