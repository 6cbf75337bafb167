//! The names in a cell that may list several, such as a course's prerequisites.

use std::collections::{HashMap, HashSet};

use crate::words::excerpt;

/// What people write where a row has no prerequisite or parent, in lower case.
const NOTHING: &[&str] = &["none", "-", "–", "—", "n/a", "na", "null", "nan", "nil", "keine", "no", "0", "-1", "[]"];
const BEGINNINGS_OF_NOTHING: &[&str] = &["no pre", "no parent", "no depend", "no req", "none ", "not appl"];
const SEPARATORS: [&str; 7] = [";", ",", "|", "\n", " and ", " & ", " + "];
/// An error quotes no more characters of a cell than this.
const MOST_QUOTED: usize = 40;

/// The names that have rows of their own.
pub(super) struct Roster<'a> {
    names: HashSet<&'a str>,
    /// By how they look without capitals and spaces.
    by_look: HashMap<String, &'a str>,
}

fn look_of(name: &str) -> String {
    name.to_lowercase().replace(' ', "")
}

impl<'a> Roster<'a> {
    pub fn of(names: impl Iterator<Item = &'a str> + Clone) -> Self {
        Self { names: names.clone().collect(), by_look: names.map(|name| (look_of(name), name)).collect() }
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    fn has_all<'b>(&self, names: impl IntoIterator<Item = &'b str>) -> bool {
        names.into_iter().all(|name| self.has(name.trim()))
    }

    fn split(&self, cell: &'a str) -> Vec<&'a str> {
        let mut names = vec![cell];
        for separator in SEPARATORS {
            let parts = |name: &'a str| {
                if self.has(name) { vec![name] } else { name.split(separator).map(str::trim).collect() }
            };
            names = names.into_iter().flat_map(parts).filter(|name| !name.is_empty()).collect();
        }
        names
    }

    /// For a column that usually holds one name.
    pub fn surely_listed_in(&self, cell: &'a str) -> Vec<&'a str> {
        let names = self.split(cell);
        if self.has_all(names.iter().copied()) || cell.contains(';') { names } else { vec![cell] }
    }

    /// For a column of lists.
    pub fn listed_in(&self, cell: &'a str) -> Result<Vec<&'a str>, String> {
        let mut names = Vec::new();
        for name in self.split(cell) {
            let lowercase = name.to_lowercase();
            let is_nothing = NOTHING.contains(&lowercase.trim_end_matches('.'))
                || BEGINNINGS_OF_NOTHING.iter().any(|beginning| lowercase.starts_with(beginning));
            if self.has(name) {
                names.push(name);
            } else if self.has_all(name.split([' ', '+', '&'])) {
                names.extend(name.split([' ', '+', '&']));
            } else if is_nothing {
                continue;
            } else if lowercase.contains(" or ") || self.has_all(name.split('/')) {
                let cell = excerpt(cell, MOST_QUOTED);
                return Err(format!("\"{cell}\" offers a choice, which an order cannot hold; keep one"));
            } else {
                names.push(self.meant_by(name));
            }
        }
        Ok(names)
    }

    /// A code such as `CS 101` is spelt in several ways, and a plan writes `3FS+2d` for two days after task 3.
    fn meant_by(&self, name: &'a str) -> &'a str {
        let task =
            name.split_once("FS").map(|(task, _)| task).filter(|task| task.parse::<u32>().is_ok() && self.has(task));
        let is_code = name.contains(|c: char| c.is_ascii_digit()) && name.len() > 3;
        task.or_else(|| self.by_look.get(&look_of(name)).copied().filter(|_| is_code)).unwrap_or(name)
    }
}
