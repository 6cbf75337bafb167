//! Formal contexts as Burmeister's ConImp writes them: `B`, perhaps a name, two sizes, the names, and the rows.

use fixedbitset::FixedBitSet;

use super::{Draft, Line, Medium, ReadError, ReadOptions, Reader, filled_lines};
use crate::order::Context;
use crate::words::counted;

pub(super) const READER: Reader =
    Reader { name: "cxt", aliases: &["burmeister"], medium: Medium::Text { recognises, read } };

const CROSSES: &str = "xX1";
const BLANKS: &str = ".0-";

/// What the top of a file announces.
#[derive(Clone, Copy)]
struct Sizes {
    objects: usize,
    attributes: usize,
    /// The index of the line after the sizes, among those that hold anything.
    names_start: usize,
}

impl Sizes {
    /// The context's name is optional and may be a number, so the sizes are those that fit the file. If none do, they
    /// are the likeliest, for the error message.
    fn find(lines: &[Line]) -> Option<Self> {
        let unnamed = Self::at(lines, 1);
        let named = Self::at(lines, 2);
        if let Some(fitting) = [unnamed, named].into_iter().flatten().find(|sizes| sizes.fit(lines)) {
            return Some(fitting);
        }
        // A context with no name has an empty second line.
        let has_name = lines.get(1).is_some_and(|second| second.number == lines[0].number + 1);
        if has_name { named.or(unnamed) } else { unnamed.or(named) }
    }

    fn at(lines: &[Line], index: usize) -> Option<Self> {
        let number = |index: usize| lines.get(index)?.text.parse::<u32>().ok();
        Some(Self { objects: number(index)? as usize, attributes: number(index + 1)? as usize, names_start: index + 2 })
    }

    fn fit(self, lines: &[Line]) -> bool {
        // With no attributes the rows are empty lines, which do not count.
        let rows = if self.attributes > 0 { self.objects } else { 0 };
        lines.len() == self.names_start + self.objects + self.attributes + rows
    }

    fn in_words(self) -> String {
        format!("{} and {}", counted(self.objects, "object"), counted(self.attributes, "attribute"))
    }
}

fn recognises(text: &str) -> bool {
    let mut lines = filled_lines(text).map(|line| line.text);
    let first = lines.next();
    let is_anonymous =
        first == Some("A") && lines.clone().nth(2).is_some_and(|row| row.chars().all(|mark| "Xx.".contains(mark)));
    (first == Some("B") || is_anonymous) && lines.take(3).filter(|line| line.parse::<u128>().is_ok()).count() >= 2
}

fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let lines: Vec<Line> = filled_lines(text).collect();
    if lines.first().is_some_and(|first| first.text == "A")
        && let Some(sizes) = Sizes::at(&lines, 1)
    {
        return read_anonymous(&lines, sizes);
    }
    let Some(sizes) = Sizes::find(&lines) else {
        let second_line = lines.get(1).map_or(1, |line| line.number);
        return Err(ReadError::at(second_line, "the numbers of objects and attributes are missing, or too large"));
    };
    let body = &lines[sizes.names_start..];
    if !sizes.fit(&lines) {
        let needed = counted(2 * sizes.objects + sizes.attributes, "line");
        let cause = format!("{} need {needed} of names and rows, but {} follow", sizes.in_words(), body.len());
        return Err(ReadError::at(lines[lines.len() - 1].number, cause));
    }

    let (object_lines, rest) = body.split_at(sizes.objects);
    let (attribute_lines, row_lines) = rest.split_at(sizes.attributes);
    let mut rows: Vec<FixedBitSet> = row_lines.iter().map(|&line| row(line, sizes)).collect::<Result<_, _>>()?;
    rows.resize(sizes.objects, FixedBitSet::new());
    let names = |lines: &[Line]| lines.iter().map(|line| line.text.to_owned()).collect();
    let context = Context { objects: names(object_lines), attributes: names(attribute_lines), rows };
    Ok(Draft::of_context(context, "a Burmeister context"))
}

/// conexp-clj can leave the names out, and then writes `A`. Objects and attributes are numbered from 0.
fn read_anonymous(lines: &[Line], sizes: Sizes) -> Result<Draft, ReadError> {
    let rows: Vec<FixedBitSet> =
        lines[sizes.names_start..].iter().map(|&line| row(line, sizes)).collect::<Result<_, _>>()?;
    if rows.len() != sizes.objects || rows.is_empty() {
        let cause = format!("{} are announced, but {} follow", sizes.in_words(), counted(rows.len(), "row"));
        return Err(ReadError::at(lines[lines.len() - 1].number, cause));
    }
    let numbers = |count: usize| (0..count).map(|number| number.to_string()).collect();
    Ok(Draft::of_context(
        Context { objects: numbers(sizes.objects), attributes: numbers(sizes.attributes), rows },
        "a Burmeister context",
    ))
}

/// The attributes that one object has.
fn row(line: Line, sizes: Sizes) -> Result<FixedBitSet, ReadError> {
    let marks: Vec<char> = line.text.chars().filter(|c| !c.is_whitespace()).collect();
    if let Some(stray) = marks.iter().find(|&&mark| !CROSSES.contains(mark) && !BLANKS.contains(mark)) {
        return Err(ReadError::at(line.number, format!("this row holds \"{stray}\", which is neither X nor a dot")));
    }
    if marks.len() != sizes.attributes {
        let cause = format!("this row has {}, for {}", counted(marks.len(), "mark"), sizes.in_words());
        return Err(ReadError::at(line.number, cause));
    }
    Ok((0..marks.len()).filter(|&attribute| CROSSES.contains(marks[attribute])).collect())
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{assert_is_red_and_round, refusal};

    #[test]
    fn the_name_may_be_missing_or_a_number() {
        assert_is_red_and_round("B\n\n2\n2\n\n1\n2\nred\nround\nX.\nXX\n");
        assert_is_red_and_round("B\n2026\n2\n2\n1\n2\nred \nround\nx.\n\nxx");
    }

    #[test]
    fn a_broken_context_names_its_line() {
        assert!(refusal("B\n\n2\n2\n\na\nb\nm\nn\nX.\nX").starts_with("line 11: this row has 1 mark"));
        assert!(refusal("B\n\n2\n2\n\na\nb\nm\nn\nX.").starts_with("line 10: 2 objects and 2 attributes need 6 lines"));
        assert!(refusal("B\n\n99999999999\n2\n\na").contains("too large"));
    }
}
