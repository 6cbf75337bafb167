//! Orders that are given by a rule: numbers under divisibility, and sets under inclusion.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use fixedbitset::FixedBitSet;

use super::tree::{self, Dialect, Tree};
use super::{Draft, Medium, ReadError, ReadOptions, Reader, Rule, filled_lines, lists, relations};
use crate::order::limits::TooLarge;
use crate::order::{Closure, Element};

pub(super) const READER: Reader = Reader { name: "rule", aliases: &[], medium: Medium::Text { recognises, read } };

const BARS: [char; 2] = ['|', '∣'];
const INCLUSION_SIGNS: [&str; 4] = ["⊆", "⊂", "\\subseteq", "\\subset"];
const EMPTY_SETS: [&str; 4] = ["∅", "Ø", "\\emptyset", "\\varnothing"];
/// The words that programs print before a set.
const SET_WORDS: [&str; 3] = ["set", "frozenset", "Set"];
/// A set begins within this many bytes.
const START_LENGTH: usize = 200;

/// The refusal of numbers that nothing orders.
pub(super) fn numbers_alone(line: usize) -> ReadError {
    ReadError::at(line, "these numbers give no relation; --by divisibility orders them")
        .mended_by("Order by divisibility", "by=divisibility")
}

/// Gives a draft the covers of an order on all its elements. `bottom_up` must be a linear extension of it.
pub(super) fn relate_by(
    draft: &mut Draft,
    bottom_up: &[Element],
    is_below: impl Fn(Element, Element) -> bool,
) -> Result<(), ReadError> {
    if bottom_up.len() > Closure::MOST_ELEMENTS {
        return Err(TooLarge { limit: Closure::MOST_ELEMENTS, what: "elements in an order by a rule" }.into());
    }
    // For each place, the earlier places that are below it.
    let mut below: Vec<FixedBitSet> = Vec::new();
    for (place, &upper) in bottom_up.iter().enumerate() {
        let mut own = FixedBitSet::with_capacity(place);
        for (earlier, &lower) in bottom_up[..place].iter().enumerate().rev() {
            if !own.contains(earlier) && is_below(lower, upper) {
                draft.builder.relate(lower, upper)?;
                own.insert(earlier);
                own.union_with(&below[earlier]);
            }
        }
        below.push(own);
    }
    Ok(())
}

/// The things that a text lists, and the rule that it names, if any.
struct Listing<'a> {
    things: Vec<&'a Tree<'a>>,
    rule: Option<Rule>,
    /// Whether one pair of brackets holds them all.
    is_enclosed: bool,
}

impl<'a> Listing<'a> {
    fn of(mut trees: &'a [Tree<'a>]) -> Self {
        if let [_, sign, value @ ..] = trees
            && sign.is_sign()
        {
            trees = value;
        }
        let mut listing = Self { things: Vec::new(), rule: None, is_enclosed: false };
        if let [only] = trees
            && let Some(inside) = only.list()
        {
            trees = inside;
            listing.is_enclosed = true;
        }
        if let [set, sign] = trees
            && let Some(inside) = set.list()
            && let Some(rule) = rule_of(sign.text)
        {
            (trees, listing.rule) = (inside, Some(rule));
        }
        let is_set_word =
            |index: usize| SET_WORDS.contains(&trees[index].text) && trees.get(index + 1).is_some_and(Tree::is_list);
        for (index, tree) in trees.iter().enumerate().filter(|&(index, _)| !is_set_word(index)) {
            let is_called = index > 0 && is_set_word(index - 1);
            listing.things.push(match tree.list() {
                Some([argument]) if is_called && argument.is_list() => argument,
                _ => tree,
            });
        }
        listing
    }

    /// Whether they are all the subsets of two or more members, in whatever brackets.
    fn is_power_set(&self) -> bool {
        let Some(sets) = self.things.iter().map(|thing| members(thing)).collect::<Option<HashSet<_>>>() else {
            return false;
        };
        let all: HashSet<&String> = sets.iter().flatten().collect();
        let have_no_repeats = sets.iter().all(|set| set.windows(2).all(|pair| pair[0] != pair[1]));
        let count = self.things.len();
        all.len() > 1
            && have_no_repeats
            && sets.len() == count
            && count.is_power_of_two()
            && count.ilog2() as usize == all.len()
    }

    /// Whether they are sets, and not pairs, the rows of a matrix, or lists of covers.
    fn is_family(&self) -> bool {
        let is_set = |thing: &&Tree| {
            let is_braced = thing.text.starts_with('{') || thing.text == "()" || EMPTY_SETS.contains(&thing.text);
            is_braced && members(thing).is_some_and(|members| members.windows(2).all(|pair| pair[0] != pair[1]))
        };
        let are_pairs = |things: &[&Tree]| things.iter().all(|thing| matches!(thing.list(), Some([_, _])));
        let lists_pairs = |thing: &Tree| {
            thing.list().is_some_and(|inside| !inside.is_empty() && are_pairs(&inside.iter().collect::<Vec<_>>()))
        };
        // Two sets on a line, with only a space between, are a pair.
        let are_apart = self.is_enclosed
            || self.things.windows(2).all(|pair| pair[0].line < pair[1].line)
            || self.things.windows(3).any(|three| three[0].line == three[2].line);
        if self.is_enclosed && self.is_power_set() {
            return true;
        }
        self.things.len() > 1
            && self.things.iter().all(is_set)
            && are_apart
            && !are_pairs(&self.things)
            && !(self.things.len() == 2 && lists_pairs(self.things[1]))
            && !(self.is_enclosed && lists::are_covers_by_index(&self.things))
    }
}

fn rule_of(sign: &str) -> Option<Rule> {
    if sign.trim_matches(BARS).is_empty() || sign == "\\mid" || sign == "divides" {
        Some(Rule::Divisibility)
    } else {
        INCLUSION_SIGNS.contains(&sign).then_some(Rule::Inclusion)
    }
}

/// Sorted.
fn members(set: &Tree) -> Option<Vec<String>> {
    let inside = if EMPTY_SETS.contains(&set.text) { &[] } else { set.list()? };
    let mut members: Vec<String> = inside.iter().map(Tree::key).collect();
    members.sort_unstable();
    (!inside.iter().any(Tree::is_sign)).then_some(members)
}

/// TeX's braces become plain ones.
fn without_tex(text: &str) -> String {
    text.trim_end().trim_end_matches('$').replacen('$', "", 1).replace("\\{", "{").replace("\\}", "}")
}

/// Whether it says only that numbers divide others, as in `3|6`.
fn is_divisions(text: &str) -> bool {
    let mut lines = filled_lines(text).filter(|line| !line.text.starts_with('#'));
    let is_division = |line: &str| {
        line.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || BARS.contains(&c) || c == ',' || c == ';')
            && line
                .split([',', ';'])
                .flat_map(|division| division.split(BARS))
                .all(|number| number.trim().parse::<u128>().is_ok_and(|number| number > 0) || number.is_empty())
            && line.starts_with(|c: char| c.is_ascii_digit())
    };
    // A comma between two partitions such as `1|2,12` makes a pair.
    let has_only_divisions = |line: &str| {
        !line.contains([',', ';']) || line.split([',', ';']).all(|part| part.trim().is_empty() || part.contains(BARS))
    };
    lines.clone().any(|line| line.text.contains(BARS))
        && lines.all(|line| is_division(line.text) && has_only_divisions(line.text))
}

fn recognises(text: &str) -> bool {
    if is_divisions(text) {
        return true;
    }
    let start = &text[..text.floor_char_boundary(START_LENGTH)];
    if !start.contains(['{', '(', '[']) || text.contains(':') || relations::has_sign(text) {
        return false;
    }
    let text = without_tex(text);
    let Ok(trees) = tree::parse(&text, Dialect::Python) else { return false };
    let listing = Listing::of(&trees);
    let is_number =
        |thing: &&Tree| thing.text.parse::<u128>().is_ok_and(|number| number > 1) || thing.text.contains("..");
    let are_numbers = listing.is_enclosed
        && listing.things.iter().any(is_number)
        && !listing.things.iter().any(|thing| thing.is_list());
    // `(2, 3)` is a pair.
    let is_pair = listing.things.len() == 2 && text.trim_start().starts_with('(');
    listing.rule.is_some() || (are_numbers && !is_pair) || listing.is_family()
}

fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    if is_divisions(text) && options.by.is_none() {
        return read_divisions(text);
    }
    let text = without_tex(text);
    let trees = tree::parse(&text, Dialect::Python)?;
    let listing = Listing::of(&trees);
    match options.by.or(listing.rule) {
        Some(Rule::Divisibility) => by_divisibility(&listing.things),
        Some(Rule::Dominance) => Err(ReadError::whole("dominance orders the rows of a table")),
        None if !listing.things.iter().any(|thing| thing.is_list()) => {
            Err(numbers_alone(trees.first().map_or(1, |tree| tree.line)))
        }
        Some(Rule::Inclusion) | None => by_inclusion(&listing.things),
    }
}

fn read_divisions(text: &str) -> Result<Draft, ReadError> {
    let mut draft = Draft::new("relations, each divisor below its multiple");
    for line in filled_lines(text).filter(|line| !line.text.starts_with('#')) {
        for division in line.text.split([',', ';']) {
            let numbers: Vec<u128> = division.split(BARS).filter_map(|number| number.trim().parse().ok()).collect();
            for number in &numbers {
                draft.element(&number.to_string())?;
            }
            for pair in numbers.windows(2) {
                if !pair[1].is_multiple_of(pair[0]) {
                    let cause = format!(
                        "{} does not divide {}; --format csv reads bars as the rules between columns",
                        pair[0], pair[1]
                    );
                    return Err(ReadError::at(line.number, cause).mended_by("Read it as a table", "format=csv"));
                }
                draft.relate_ids(&pair[0].to_string(), &pair[1].to_string(), line.number)?;
            }
        }
    }
    Ok(draft)
}

fn by_divisibility(things: &[&Tree]) -> Result<Draft, ReadError> {
    let mut draft = Draft::new("numbers under divisibility");
    let mut numbers: Vec<u128> = Vec::new();
    for (index, thing) in things.iter().enumerate() {
        let own: Result<Vec<u128>, _> = match thing.range().or_else(|| elided(things, index)) {
            Some(range) => Ok(range.map(|number| number as u128).collect()),
            None => thing.name().split_whitespace().map(str::parse).collect(),
        };
        for number in own.map_err(|_| thing.fault("a whole number"))? {
            if draft.element(&number.to_string())?.index() == numbers.len() {
                numbers.push(number);
            }
        }
    }
    // Everything divides 0.
    let mut bottom_up: Vec<Element> = (0..numbers.len()).map(Element::new).collect();
    bottom_up.sort_by_key(|&element| numbers[element].wrapping_sub(1));
    relate_by(&mut draft, &bottom_up, |lower, upper| numbers[upper].is_multiple_of(numbers[lower]))?;
    Ok(draft)
}

/// The numbers that the dots in `1, 2, …, 12` stand for, if that is what this thing is.
fn elided(things: &[&Tree], index: usize) -> Option<RangeInclusive<usize>> {
    if !["...", "…", "\\dots", "\\ldots"].contains(&things[index].text) {
        return None;
    }
    let number = |place: usize| things.get(place)?.text.parse::<usize>().ok();
    let (first, last) = (number(index.checked_sub(1)?)?, number(index + 1)?);
    let counts_by_one = index == 1 || number(index - 2) == first.checked_sub(1);
    (counts_by_one && last.checked_sub(first)? <= Closure::MOST_ELEMENTS).then_some(first..=last)
}

fn by_inclusion(things: &[&Tree]) -> Result<Draft, ReadError> {
    let mut draft = Draft::new("sets under inclusion");
    let mut numbers: HashMap<String, usize> = HashMap::new();
    let mut sets: indexmap::IndexSet<Vec<usize>> = Default::default();
    for thing in things {
        let mut set = Vec::new();
        for member in members(thing).ok_or_else(|| thing.fault("a set"))? {
            if member.contains("..") || member.contains('…') {
                return Err(thing.fault("written out in full"));
            }
            let next = numbers.len();
            set.push(*numbers.entry(member).or_insert(next));
        }
        set.sort_unstable();
        set.dedup();
        if sets.insert(set) {
            draft.builder.fresh_element(if thing.text == "()" { "{}" } else { thing.text })?;
        }
    }
    let mut bottom_up: Vec<Element> = (0..sets.len()).map(Element::new).collect();
    bottom_up.sort_by_key(|element| sets[element.index()].len());
    let is_subset = |lower: Element, upper: Element| {
        let (lower, upper) = (&sets[lower.index()], &sets[upper.index()]);
        lower.len() < upper.len() && lower.iter().all(|member| upper.binary_search(member).is_ok())
    };
    relate_by(&mut draft, &bottom_up, is_subset)?;
    Ok(draft)
}
