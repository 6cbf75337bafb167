//! Square 0/1 matrices, bare or as R, NumPy, Sage, MATLAB and Macaulay2 print them. A row is below its columns.

use super::table::CrossTable;
use super::{Draft, ReadError, ReadOptions, WriteError, filled_lines, relations};
use crate::order::{Context, Poset};
use crate::words::{counted, excerpt, grouped};

/// The text of a larger matrix would be over the limit for input.
const MOST_ROWS_WRITTEN: usize = 16_000;

pub(super) fn truth(word: &str) -> Option<bool> {
    match word {
        "1" | "1." | "1.0" | "1L" | "TRUE" | "True" | "true" => Some(true),
        "0" | "0." | "0.0" | "0L" | "FALSE" | "False" | "false" | "." => Some(false),
        // As NumPy and spreadsheets write them: `1.000e+00`.
        _ if word.contains(['.', '+']) => {
            word.parse::<f64>().ok().filter(|value| [0.0, 1.0].contains(value)).map(|value| value == 1.0)
        }
        _ => None,
    }
}

#[derive(Clone, Copy)]
struct Row<'a> {
    line: usize,
    text: &'a str,
}

impl<'a> Row<'a> {
    /// Its entries and names. Quotes are left on, so that a quoted name is never taken for an entry.
    fn words(self) -> impl Iterator<Item = &'a str> + Clone {
        let separates = |c: char| c.is_whitespace() || ",;|&[]{}()".contains(c);
        let mut rest = self.text;
        std::iter::from_fn(move || {
            rest = rest.trim_start_matches(separates);
            let quoted = rest.strip_prefix('"').and_then(|inside| inside.find('"')).map(|end| end + 2);
            let (word, after) = rest.split_at(quoted.or_else(|| rest.find(separates)).unwrap_or(rest.len()));
            rest = after;
            Some(word).filter(|word| !word.is_empty())
        })
    }

    /// The row's digits, if they are written with nothing between them.
    fn run(self) -> Option<&'a str> {
        let mut words = self.words();
        words.next().filter(|word| word.bytes().all(|b| b == b'0' || b == b'1') && words.next().is_none())
    }
}

fn rows(text: &str) -> Vec<Row<'_>> {
    let lines =
        filled_lines(text).filter(|(_, line)| !line.starts_with(['#', '%'])).map(|(line, text)| Row { line, text });
    let mut rows = match bracketed_rows(text) {
        Some(rows) => rows,
        // Macaulay2 frames its rows, and says other things around them.
        None if lines.clone().any(|row| row.text.ends_with('|')) => {
            lines.filter_map(|row| Some(Row { text: row.text.split_once('|')?.1, ..row })).collect()
        }
        None => lines.collect(),
    };
    rows.retain(|row| row.words().any(|word| !word.bytes().all(|b| b == b'-' || b == b':')));
    rows
}

/// Rows in `[[…], […]]` or `[…; …]`, where a row may run over several lines.
fn bracketed_rows(text: &str) -> Option<Vec<Row<'_>>> {
    let (start, end) = (text.find(['[', '{'])?, text.rfind([']', '}'])?);
    let inside = text.get(start + 1..end)?;
    let nested = inside.trim_start().starts_with(['[', '{']);
    if !nested && (inside.contains(['[', '{']) || !inside.contains(';')) {
        return None;
    }
    let mut line = 1 + text[..start].matches('\n').count();
    let rows = inside.split(if nested { &[']', '}'][..] } else { &[';'] }).map(|text| {
        let leading = text.find(char::is_alphanumeric).unwrap_or(0);
        let row = Row { line: line + text[..leading].matches('\n').count(), text };
        line += text.matches('\n').count();
        row
    });
    Some(rows.collect())
}

/// Drops a first line that gives the number of rows.
fn without_size<'a, 'b>(rows: &'b [Row<'a>]) -> &'b [Row<'a>] {
    match rows {
        [first, rest @ ..]
            if first.words().count() <= 2 && first.words().all(|word| word.parse() == Ok(rest.len())) =>
        {
            if rest.len() == 1 && rest[0].words().count() > 1 { rows } else { rest }
        }
        _ => rows,
    }
}

pub(super) fn recognises(text: &str) -> bool {
    let all = rows(text);
    let rows = without_size(&all);
    let sample = &rows[..rows.len().min(20)];
    let entries = |row: &Row| row.words().filter(|word| truth(word).is_some()).count();
    let plain = |row: &Row| entries(row) == row.words().count();
    let widest = sample.iter().map(|row| row.words().count()).max().unwrap_or(0);
    let looks_right = match sample {
        [] => false,
        [only] => (widest == 1 || widest > 2) && plain(only),
        _ if widest == 1 => {
            let square = rows.iter().filter(|row| row.run().is_some_and(|run| run.len() == rows.len())).count();
            let runs = rows.iter().filter(|row| row.run().is_some_and(|run| run.len() > 1)).count();
            2 * square >= rows.len() || runs == rows.len()
        }
        _ if widest == 2 => sample.iter().all(plain),
        [_, body @ ..] => {
            2 * body.iter().map(entries).sum::<usize>() > body.iter().map(|row| row.words().count()).sum()
        }
    };
    looks_right && !sample.iter().any(|row| relations::has_sign(row.text))
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    let all = rows(text);
    let rows = without_size(&all);
    let table = match rows {
        [header, body @ ..] if is_header(*header, body) => read_named(rows)?,
        _ => {
            let sized = all.first().filter(|first| rows.len() == all.len() && first.words().count() == 1);
            if let Some((first, size)) = sized.and_then(|first| Some((first, first.text.parse::<usize>().ok()?)))
                && first.run().is_none()
            {
                return Err(ReadError::at(
                    first.line,
                    format!("the size is {size}, but {} follow", counted(all.len() - 1, "row")),
                ));
            }
            read_plain(rows)?
        }
    };
    table.into_draft(options)
}

fn is_header(first: Row, body: &[Row]) -> bool {
    let Some(second) = body.first() else { return false };
    let row_names = body.iter().filter_map(|row| row.words().next()).take(first.words().count());
    let numbered = first.words().count() + 1 == second.words().count() && first.words().eq(row_names);
    let names = first.words().filter(|word| truth(word).is_none()).count();
    first.words().count() > 1
        && (2 * names > first.words().count() || (numbered && first.words().nth(1) != first.words().next()))
}

fn entry(word: &str, line: usize) -> Result<bool, ReadError> {
    truth(word).ok_or_else(|| {
        ReadError::at(line, format!("this row holds \"{}\", which is neither 0 nor 1", excerpt(word, 20)))
    })
}

fn wrong_length(row: Row, found: usize, expected: usize) -> ReadError {
    ReadError::at(
        row.line,
        format!("this row has {}, where the matrix needs {}", counted(found, "value"), grouped(expected)),
    )
}

fn read_plain(rows: &[Row]) -> Result<CrossTable, ReadError> {
    let length = |row: &Row| row.run().map_or_else(|| row.words().count(), str::len);
    let n = rows.len();
    if let Some(first) = rows.first().filter(|first| length(first) != n) {
        // The fault is the odd row out, if there is one.
        let odd = rows.iter().find(|row| length(row) != length(first));
        return Err(match odd {
            Some(odd) if length(odd) == n => wrong_length(*first, length(first), n),
            Some(odd) => wrong_length(*odd, length(odd), length(first)),
            None => {
                let (rows_found, columns) = (counted(n, "row"), counted(length(first), "column"));
                ReadError::at(rows[n - 1].line, format!("the matrix has {rows_found} but {columns}; it must be square"))
            }
        });
    }
    let names: Vec<String> = (1..=n).map(|i| i.to_string()).collect();
    let mut context = Context { objects: names.clone(), attributes: names, rows: Vec::new() };
    for row in rows {
        if length(row) != n {
            return Err(wrong_length(*row, length(row), n));
        }
        let entries: Vec<bool> = match row.run() {
            Some(run) => run.bytes().map(|digit| digit == b'1').collect(),
            None => row.words().map(|word| entry(word, row.line)).collect::<Result<_, _>>()?,
        };
        context.rows.push((0..n).filter(|&column| entries[column]).collect());
    }
    Ok(CrossTable { context, lines: rows.iter().map(|row| row.line).collect() })
}

/// R prints a wide matrix in blocks, each under a header of its own.
fn read_named(rows: &[Row]) -> Result<CrossTable, ReadError> {
    let unquoted = |word: &str| word.trim_matches('"').to_owned();
    let first_name = rows[1].words().next();
    let ends_in_name = |row: &Row| row.words().last().is_some_and(|word| truth(word).is_none());
    let next_block = (3..rows.len()).find(|&i| rows[i].words().next() == first_name && ends_in_name(&rows[i - 1]));
    let block_length = next_block.map_or(rows.len(), |start| start - 1);
    let mut table = CrossTable::default();
    table.context.rows.resize(block_length - 1, Default::default());
    for block in rows.chunks(block_length) {
        let (header, body) = (block[0], &block[1..]);
        if block.len() < block_length {
            return Err(ReadError::at(header.line, "this block of the matrix has too few rows"));
        }
        let mut names: Vec<String> = header.words().map(unquoted).collect();
        let width = body[0].words().count();
        // The header may have a word over the names of the rows.
        if width == names.len() && body.iter().any(|row| row.words().next().and_then(truth).is_none()) {
            names.remove(0);
        }
        let (named_rows, before) = (width > names.len(), table.context.attributes.len());
        for (index, row) in body.iter().enumerate() {
            let mut words = row.words();
            let name = if named_rows { words.next().map(unquoted) } else { names.get(index).cloned() };
            if before == 0 {
                table
                    .context
                    .objects
                    .push(name.ok_or_else(|| ReadError::at(row.line, "there are more rows than columns"))?);
                table.lines.push(row.line);
            }
            if words.clone().count() != names.len() {
                return Err(wrong_length(*row, words.count(), names.len()));
            }
            for (column, word) in (before..).zip(words) {
                table.context.rows[index].extend(entry(word, row.line)?.then_some(column));
            }
        }
        table.context.attributes.extend(names);
    }
    Ok(table)
}

/// The comparability matrix if `whole_order`, else the cover matrix. Neither has names.
pub(super) fn write(poset: &Poset, whole_order: bool) -> Result<String, WriteError> {
    let closure = Some(poset).filter(|poset| poset.len() <= MOST_ROWS_WRITTEN).and_then(Poset::closure);
    let closure = closure.ok_or_else(|| {
        WriteError(format!("a matrix is limited to {} rows; try relations", grouped(MOST_ROWS_WRITTEN)))
    })?;
    let mut text = String::with_capacity(2 * poset.len() * poset.len());
    for a in poset.elements() {
        for b in poset.elements() {
            let holds = if whole_order { a == b || closure.less(a, b) } else { poset.is_cover(a, b) };
            text.extend([if holds { '1' } else { '0' }, if b.index() + 1 == poset.len() { '\n' } else { ' ' }]);
        }
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{holds, refusal};

    #[test]
    fn reads_matrices_as_programs_print_them() {
        for text in [
            "0 1 1\n0 0 0\n0 0 0",
            "3\n111\n010\n001",
            "3 3\n1,1,1\n0,1,0\n0,0,1\n",
            "[1 1 1]\n[0 1 0]\n[0 0 1]",
            "array([[0., 1.,\n        1.],\n [0., 0., 0.],\n [0., 0., 0.]], dtype=float32)",
            "[[ True  True  True]\n [False  True False]\n [False False  True]]",
            "[0 1 1; 0 0 0; 0 0 0]",
            "o3 = | 1 1 1 |\n     | 0 1 0 |\n     | 0 0 1 |\n\n         3       3\no3 : Matrix ZZ  <--- ZZ",
            "     [,1] [,2] [,3]\n[1,]    0    1    1\n[2,]    0    0    0\n[3,]    0    0    0",
            "     [,1] [,2]\n[1,] 0 1\n[2,] 0 0\n[3,] 0 0\n     [,3]\n[1,] 1\n[2,] 0\n[3,] 0",
        ] {
            assert_eq!(holds(text), "1<2 1<3", "{text}");
        }
        assert_eq!(holds("      a     b\na  TRUE  TRUE\nb FALSE  TRUE"), "a<b");
        assert_eq!(holds("a b c\n0 1 0\n0 0 0\n0 1 0"), "a<b c<b");
        assert_eq!(holds("   0  1\n0  1  1\n1  0  1"), "0<1");
    }

    #[test]
    fn pairs_of_small_numbers_are_not_matrices() {
        assert_eq!(holds("0 1"), "0<1");
        assert_eq!(holds("0 1\n0 2"), "0<1 0<2");
        assert_eq!(holds("0\n1"), "0 1");
    }

    #[test]
    fn a_bad_matrix_names_its_line() {
        assert!(refusal("0 1 1\n0 0\n0 0 0").starts_with("line 2: this row has 2 values"));
        assert!(refusal("0 1\n0 0 0\n0 0 0").starts_with("line 1: this row has 2 values"));
        assert!(refusal("0 1 1\n0 0 0\n0 7 0").starts_with("line 3: this row holds \"7\""));
        assert!(refusal("0 1 1\n0 0 0").contains("2 rows but 3 columns"));
        assert!(refusal("4\n0 1 1\n0 0 0\n0 0 0").starts_with("line 1: the size is 4"));
        assert!(refusal("0 1\n1 0").starts_with("line 2: the relations hold a cycle: 1 < 2 < 1"));
    }
}
