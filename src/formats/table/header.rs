//! Which columns of a table hold the two ends of its pairs, by what its header calls them.

use std::collections::HashSet;

use super::Row;
use crate::formats::ReadError;
use crate::words::listed;

// The words of a header, in lower case and in the singular.
/// These name a role only beside another column's usual name, since they are common names of elements too.
const LOWER: &[&str] = &[
    "from", "source", "src", "lower", "below", "smaller", "lesser", "less", "before", "tail", "start", "sub", "von",
    "worse", "loser", "part", "employee", "narrower", "specific", "divisor",
];
const UPPER: &[&str] = &[
    "to",
    "target",
    "dst",
    "dest",
    "destination",
    "upper",
    "above",
    "larger",
    "greater",
    "after",
    "head",
    "end",
    "super",
    "nach",
    "better",
    "winner",
    "whole",
    "cover",
    "general",
    "multiple",
];
/// These tell what the other column is, whatever that is called.
const SURELY_LOWER: &[&str] = &[
    "child",
    "children",
    "subset",
    "subclass",
    "subtype",
    "subcategory",
    "prerequisite",
    "prereq",
    "requisite",
    "require",
    "requirement",
    "depend",
    "dependency",
    "dependencie",
    "predecessor",
    "blocked",
    "voraussetzung",
    "voraussetzungen",
    "prérequi",
    "prerrequisito",
];
const SURELY_UPPER: &[&str] = &[
    "parent",
    "superset",
    "superclass",
    "supertype",
    "supercategory",
    "successor",
    "dependent",
    "broader",
    "manager",
    "supervisor",
    "report",
    "unlock",
];
/// These say that a column holds elements, and no more.
const NEUTRAL: &[&str] = &[
    "id", "name", "code", "key", "element", "node", "vertex", "course", "task", "item", "unit", "module", "term",
    "class", "category", "concept", "subject", "package", "v", "x", "col", "column", "var",
];
/// These add nothing to the word before or after them.
const FILLERS: &[&str] = &["on", "by", "pre", "of", "direct", "immediate"];
const LABELS: &[&str] = &["label", "title", "name"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Role {
    Lower,
    Upper,
    Neutral,
}

/// What one cell of a header says.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Meaning {
    role: Role,
    is_sure: bool,
}

/// In lower case, without numbers and the plural's s.
fn words(cell: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in cell.replace("(s)", "").chars() {
        if c.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(c);
    }
    let lowercase = spaced.to_lowercase();
    let singular =
        |word: &str| if word.ends_with("ss") { word.to_owned() } else { word.trim_end_matches('s').to_owned() };
    lowercase.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(singular).collect()
}

/// `None` unless all its words are usual ones, or also stand in `beside`.
fn meaning(cell: &str, beside: &[String]) -> Option<Meaning> {
    const LONGEST: usize = 60;
    if cell.len() > LONGEST || !cell.starts_with(char::is_alphabetic) || cell.contains([',', ';', '\t', '|', '<', '>'])
    {
        return None;
    }
    let words = words(cell);
    let has = |list: &[&str]| words.iter().any(|word| list.contains(&word.as_str()));
    let lists = [LOWER, UPPER, SURELY_LOWER, SURELY_UPPER, NEUTRAL, FILLERS];
    let is_usual = |word: &String| lists.iter().any(|list| list.contains(&word.as_str())) || beside.contains(word);
    // A letter is a column's name only with a number, as R gives them.
    let is_letter = cell.chars().count() == 1;
    if !words.iter().all(is_usual) || is_letter {
        return None;
    }
    let roles = [
        (SURELY_LOWER, Role::Lower, true),
        (SURELY_UPPER, Role::Upper, true),
        (LOWER, Role::Lower, false),
        (UPPER, Role::Upper, false),
        (NEUTRAL, Role::Neutral, false),
    ];
    let (_, role, is_sure) = roles.into_iter().find(|(list, ..)| has(list))?;
    // In `prerequisite_of` and `parent_of` it is the row's own element that has the role.
    let role = match role {
        Role::Lower if words.last().is_some_and(|last| last == "of") => Role::Upper,
        Role::Upper if words.last().is_some_and(|last| last == "of") => Role::Lower,
        other => other,
    };
    Some(Meaning { role, is_sure })
}

pub(super) fn is_column_name(cell: &str) -> bool {
    meaning(cell, &[]).is_some()
}

/// Where in each row the ends of its pairs are.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Ends {
    /// The column of the element that the row is about.
    pub own: usize,
    /// The columns of those that it is related to. There are several in a header such as `prereq1,prereq2`.
    pub others: Vec<usize>,
    pub is_own_lower: bool,
    /// Whether the others' cells may each list several.
    pub has_lists: bool,
    /// Whether the header says which end is lower.
    pub tells_direction: bool,
}

impl Ends {
    pub fn plain(lower: usize, upper: usize) -> Self {
        let (own, other) = (lower.min(upper), lower.max(upper));
        Self { own, others: vec![other], is_own_lower: own == lower, has_lists: false, tells_direction: true }
    }

    /// As a header names them. `body` decides among columns that could be meant.
    pub fn named_in(header: &Row, body: &[Row]) -> Option<Self> {
        let first_words = header.cells.iter().find(|cell| !cell.is_empty()).map_or(Vec::new(), |cell| words(cell));
        let meanings: Vec<Option<Meaning>> = header.cells.iter().map(|cell| meaning(cell, &first_words)).collect();
        let with = |role: Role, must_be_sure: bool| -> Vec<usize> {
            let fits = |meaning: Meaning| meaning.role == role && (meaning.is_sure || !must_be_sure);
            (0..meanings.len()).filter(|&column| meanings[column].is_some_and(fits)).collect()
        };
        let (lowers, uppers, neutrals) =
            (with(Role::Lower, false), with(Role::Upper, false), with(Role::Neutral, false));
        let (sure_lowers, sure_uppers) = (with(Role::Lower, true), with(Role::Upper, true));
        if sure_lowers.is_empty() != sure_uppers.is_empty() {
            let is_own_lower = sure_lowers.is_empty();
            let others = if is_own_lower { sure_uppers } else { sure_lowers };
            let own = likeliest_own(header, body, &others, &neutrals)?;
            return Some(Self { own, others, is_own_lower, has_lists: true, tells_direction: true });
        }
        // Beyond the first columns, such words are more likely the names of attributes or of dates.
        let is_early = |columns: [usize; 2]| columns[0].min(columns[1]) <= 1;
        let (lower, upper, tells_direction) = match (&lowers[..], &uppers[..], &neutrals[..]) {
            _ if !sure_lowers.is_empty() => (sure_lowers[0], sure_uppers[0], true),
            ([lower, ..], [upper, ..], _) if is_early([*lower, *upper]) => (*lower, *upper, true),
            _ if header.cells.iter().filter(|cell| !cell.is_empty()).count() != 2 => return None,
            ([lower], _, [upper]) | (_, [upper], [lower]) => (*lower, *upper, false),
            ([first, second], ..) | (_, [first, second], _) | (.., [first, second]) => (*first, *second, false),
            _ => return None,
        };
        Some(Self { tells_direction, ..Self::plain(lower, upper) })
    }

    /// The column that has a text for the row's own element.
    pub fn label_column(&self, header: &Row) -> Option<usize> {
        let is_label =
            |column: usize| words(header.cell(column)).last().is_some_and(|word| LABELS.contains(&word.as_str()));
        let has_no_role =
            |column: usize| meaning(header.cell(column), &[]).is_none_or(|meaning| meaning.role == Role::Neutral);
        (0..header.width()).find(|&column| {
            self.has_lists
                && column != self.own
                && !self.others.contains(&column)
                && is_label(column)
                && has_no_role(column)
        })
    }
}

/// The column that has most of the names in the `others`; among equals, one with a usual name, and then the first.
fn likeliest_own(header: &Row, body: &[Row], others: &[usize], neutrals: &[usize]) -> Option<usize> {
    let named: HashSet<&str> =
        body.iter().flat_map(|row| row.cell(others[0]).split([';', ',', '|'])).map(str::trim).collect();
    let shared = |column: usize| {
        body.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty() && named.contains(cell)).count()
    };
    let candidates = (0..header.width()).filter(|&column| !others.contains(&column) && !header.cell(column).is_empty());
    candidates.rev().max_by_key(|&column| (shared(column), neutrals.contains(&column)))
}

pub(super) fn is_usual_header(row: &Row) -> bool {
    Ends::named_in(row, &[]).is_some()
}

/// The column with this name or number, which counts from 1.
pub(super) fn column_called(header: &Row, name: &str) -> Result<usize, ReadError> {
    let by_name = header
        .cells
        .iter()
        .position(|cell| cell == name)
        .or_else(|| header.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name)));
    let by_number = || {
        name.parse::<usize>().ok().filter(|number| (1..=header.cells.len()).contains(number)).map(|number| number - 1)
    };
    by_name.or_else(by_number).ok_or_else(|| {
        let names = listed(header.cells.iter().filter(|cell| !cell.is_empty()), ", ", usize::MAX);
        ReadError::at(header.line, format!("there is no column called {name}; the columns are {names}"))
    })
}
