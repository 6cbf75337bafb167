//! `x_1` and `2^{n+1}` as sub- and superscripts.

/// The size of a script, in that of its base.
const SHRINK: f64 = 0.72;

/// Where a run of text stands on its line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Level {
    /// On the line.
    Base,
    /// Lowered, after `_`.
    Sub,
    /// Raised, after `^`.
    Super,
}

impl Level {
    /// How far its baseline is below the base's, in font sizes.
    pub fn drop(self) -> f64 {
        match self {
            Self::Base => 0.0,
            Self::Sub => 0.22,
            Self::Super => -0.38,
        }
    }

    /// Its font size, in a text of the size `base`.
    pub fn size(self, base: f64) -> f64 {
        if self == Self::Base { base } else { SHRINK * base }
    }
}

/// Splits a text into its base and its scripts.
///
/// A script is what braces hold, a run of digits, or one other character. A sign with nothing after it stays a sign.
pub fn runs(text: &str) -> Vec<(&str, Level)> {
    let mut runs = Vec::new();
    let mut rest = text;
    while let Some(sign) = rest.find(['_', '^']) {
        let after_sign = &rest[sign + 1..];
        if after_sign.is_empty() {
            break;
        }
        let level = if rest[sign..].starts_with('_') { Level::Sub } else { Level::Super };
        let (script, after_script) = split_script(after_sign);
        runs.push((&rest[..sign], Level::Base));
        runs.push((script, level));
        rest = after_script;
    }
    runs.push((rest, Level::Base));
    runs.retain(|(text, _)| !text.is_empty());
    runs
}

/// The script that a text begins with, and what follows it.
fn split_script(text: &str) -> (&str, &str) {
    if let Some(inside) = text.strip_prefix('{')
        && let Some(parts) = inside.split_once('}')
    {
        return parts;
    }
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    text.split_at(text.ceil_char_boundary(digits.max(1)))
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
