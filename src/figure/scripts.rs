//! `x_1` and `2^{n+1}` as sub- and superscripts.

/// The size of a script, in that of its base.
const SHRINK: f64 = 0.72;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Base,
    Sub,
    Super,
}

impl Level {
    /// How far its baseline is below the base's, in font sizes.
    pub fn drop(self) -> f64 {
        [0.0, 0.22, -0.38][self as usize]
    }

    pub fn size(self, base: f64) -> f64 {
        if self == Self::Base { base } else { SHRINK * base }
    }
}

/// A script is what braces hold, a run of digits, or one other character. A sign with nothing after it stays a sign.
pub fn runs(text: &str) -> Vec<(&str, Level)> {
    let (mut runs, mut rest) = (Vec::new(), text);
    while let Some(at) = rest.find(['_', '^']).filter(|&at| at + 1 < rest.len()) {
        let (level, after) = (if rest[at..].starts_with('_') { Level::Sub } else { Level::Super }, &rest[at + 1..]);
        let digits = after.bytes().take_while(u8::is_ascii_digit).count();
        let braced = after.strip_prefix('{').and_then(|inside| inside.split_once('}'));
        let (script, next) = braced.unwrap_or_else(|| after.split_at(after.ceil_char_boundary(digits.max(1))));
        runs.extend([(&rest[..at], Level::Base), (script, level)]);
        rest = next;
    }
    runs.push((rest, Level::Base));
    runs.retain(|(text, _)| !text.is_empty());
    runs
}

/// Of one line.
pub(super) fn width(text: &str, size: f64) -> f64 {
    runs(text).into_iter().map(|(run, level)| super::font::measure(run, level.size(size)).x).sum()
}

#[cfg(test)]
mod tests {
    use super::Level::*;

    #[test]
    fn scripts_end_where_a_reader_would_end_them() {
        assert_eq!(
            super::runs("x_12y^{n+1}_é^"),
            [("x", Base), ("12", Sub), ("y", Base), ("n+1", Super), ("é", Sub), ("^", Base)]
        );
    }
}
