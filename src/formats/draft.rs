//! What every reader fills in, and the checks that make it a poset.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::{Format, ReadError, ReadOptions, Reading, TableChoices};
use crate::order::{BuildError, Context, Element, PosetBuilder};
use crate::words::counted;

/// What a reader has gathered, before it is checked to be an order.
pub(super) struct Draft {
    pub builder: PosetBuilder,
    /// For a file of several posets, the digraph6 of each.
    pub list: Vec<Box<str>>,
    pub choices: TableChoices,
    /// Elements that turned out to be no part of the order.
    pub left_out: HashSet<Element>,
    /// Its concepts become the elements once the options are known.
    context: Option<Context>,
    is_doubtful: bool,
    /// The elements whose ids differ from how they look, by that look.
    by_look: HashMap<String, Element>,
    alternatives: Vec<(&'static str, &'static str)>,
    /// The format and the direction, then any other remarks.
    remarks: Vec<String>,
    /// The lines that gave relations, in order, so that a cycle can be blamed on one.
    sources: Vec<Source>,
}

/// A line, and the index of the first relation that it gave.
struct Source {
    first_relation: usize,
    line: usize,
}

impl Draft {
    /// `assumed` names the format and the direction, and follows "read as" in the note.
    pub fn new(assumed: impl Into<String>) -> Self {
        Self {
            builder: PosetBuilder::default(),
            list: Vec::new(),
            choices: TableChoices::default(),
            left_out: HashSet::new(),
            context: None,
            is_doubtful: false,
            by_look: HashMap::new(),
            alternatives: Vec::new(),
            remarks: vec![assumed.into()],
            sources: Vec::new(),
        }
    }

    /// The concept lattice of a context. `called` is what the note calls the context.
    pub fn of_context(context: Context, called: &str) -> Self {
        let objects = counted(context.objects.len(), "object");
        let attributes = counted(context.attributes.len(), "attribute");
        let mut draft = Self::new(format!("{called} of {objects} and {attributes}, largest extent on top"));
        draft.choices.objects = Some(context.objects.len());
        draft.context = Some(context);
        draft
    }

    fn find_concepts(&mut self, options: &ReadOptions) -> Result<(), ReadError> {
        let Some(context) = self.context.take() else {
            let is_asked = options.min_support.is_some();
            return if is_asked {
                Err(ReadError::whole("it is no formal context, so --min-support means nothing"))
            } else {
                Ok(())
            };
        };
        let objects = context.objects.len();
        let found = match options.min_support.map_or(0, |support| support.among(objects)) {
            0 => context.lattice(),
            least if least > objects => {
                return Err(ReadError::whole(format!(
                    "no concept has {}, since the context has {objects}",
                    counted(least, "object")
                )));
            }
            least => {
                self.remark(format!("kept the concepts with at least {}", counted(least, "object")));
                context.iceberg(least)
            }
        };
        self.builder = found.map_err(|error| match options.min_support {
            Some(_) => ReadError::whole(format!("{error}; a higher --min-support keeps fewer")),
            None => ReadError::whole(format!("{error}; --min-support 50% keeps those with half of the objects"))
                .mended_by("Keep the concepts with half of the objects", "min-support=50%"),
        })?;
        Ok(())
    }

    /// Adds to the note.
    pub fn remark(&mut self, remark: impl Into<String>) {
        self.remarks.push(remark.into());
    }

    /// Offers another way to read the input, with the option that asks for it.
    pub fn offer(&mut self, title: &'static str, option: &'static str) {
        self.alternatives.push((title, option));
    }

    /// Asks that a person look at the reading.
    pub fn doubt(&mut self) {
        self.is_doubtful = true;
    }

    /// The element with this id, or with one that looks just like it.
    pub fn find(&self, id: &str) -> Option<Element> {
        self.builder.find(id).or_else(|| {
            let look = look_of(id);
            self.by_look.get(&*look).copied().or_else(|| self.builder.find(&look))
        })
    }

    /// The same, which is added if it is new. The first spelling becomes its id.
    pub fn element(&mut self, id: &str) -> Result<Element, ReadError> {
        if id.is_ascii() && self.by_look.is_empty() {
            return Ok(self.builder.element(id)?);
        }
        if let Some(known) = self.find(id) {
            return Ok(known);
        }
        let element = self.builder.element(id)?;
        if let Cow::Owned(look) = look_of(id) {
            self.by_look.insert(look, element);
        }
        Ok(element)
    }

    /// The same for a graph format, in which an edge may name only nodes that were declared.
    pub fn declared_node(&self, id: &str, line: usize) -> Result<Element, ReadError> {
        self.find(id).ok_or_else(|| ReadError::at(line, format!("no node has the id \"{id}\"")))
    }

    pub fn relate(&mut self, lower: Element, upper: Element, line: usize) -> Result<(), ReadError> {
        if self.sources.last().is_none_or(|last| last.line != line) {
            self.sources.push(Source { first_relation: self.builder.relation_count(), line });
        }
        self.builder.relate(lower, upper).map_err(|error| ReadError::at(line, error))
    }

    pub fn relate_ids(&mut self, lower: &str, upper: &str, line: usize) -> Result<(), ReadError> {
        let lower = self.element(lower)?;
        let upper = self.element(upper)?;
        self.relate(lower, upper, line)
    }

    /// Builds the poset, and completes the note with what was merged, dropped or turned over.
    pub fn finish(mut self, format: Format, options: &ReadOptions) -> Result<Reading, ReadError> {
        self.find_concepts(options)?;
        let Self { mut builder, list, choices, left_out, mut is_doubtful, alternatives, mut remarks, sources, .. } =
            self;
        let left_out: HashSet<String> = left_out.into_iter().map(|element| builder.id(element).to_owned()).collect();
        if builder.len() == left_out.len() {
            return Err(ReadError::whole("it names no elements, so the poset would be empty"));
        }
        if options.merge_cycles {
            let merged = builder.merge_cycles()?;
            if merged > 0 {
                remarks.push(format!("merged {}", counted(merged, "cycle")));
            }
        }
        let built = builder.build().map_err(|error| located(error, &sources))?;

        let mut dropped = Vec::new();
        for (count, what) in [(built.implied, "implied relation"), (built.repeats, "repeat"), (built.loops, "loop")] {
            if count > 0 {
                dropped.push(counted(count, what));
            }
        }
        if !dropped.is_empty() {
            remarks.push(format!("dropped {}", dropped.join(", ")));
        }

        let mut poset = built.poset;
        if !left_out.is_empty() {
            poset = poset
                .subdiagram(&poset.elements().filter(|&each| !left_out.contains(poset.id(each))).collect::<Vec<_>>());
        }
        if poset.cover_count() == 0 && poset.len() > 1 && list.is_empty() {
            remarks.push("it gives no relation at all".to_owned());
            is_doubtful = true;
        }
        if options.dual {
            poset = poset.dual();
            remarks.push("turned over".to_owned());
        }
        Ok(Reading {
            poset,
            format,
            list,
            alternatives,
            is_doubtful,
            choices,
            note: format!("read as {}", remarks.join("; ")),
        })
    }
}

/// A name with its accents composed, its unusual spaces plain, and without the characters that cannot be seen.
pub(super) fn look_of(name: &str) -> Cow<'_, str> {
    let is_unseen =
        |c: char| matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{fe0f}' | '\u{feff}');
    let is_odd_space = |c: char| c.is_whitespace() && !c.is_ascii();
    if name.is_ascii() || (is_nfc(name) && !name.contains(|c| is_unseen(c) || is_odd_space(c))) {
        return name.into();
    }
    let plain: String =
        name.chars().filter(|&c| !is_unseen(c)).map(|c| if is_odd_space(c) { ' ' } else { c }).nfc().collect();
    plain.into()
}

/// Gives a cycle the line of the relation that closed it.
fn located(error: BuildError, sources: &[Source]) -> ReadError {
    match error {
        BuildError::Cycle { closed_by, .. } => {
            let source = sources.iter().rfind(|source| source.first_relation <= closed_by);
            let cause = format!("{error}; --merge-cycles makes each cycle one element");
            ReadError { line: source.map(|source| source.line), is_cycle: true, ..ReadError::whole(cause) }
        }
        BuildError::TooLarge(error) => error.into(),
    }
}
