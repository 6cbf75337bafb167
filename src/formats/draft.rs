//! What every reader fills in, and the checks that make it a poset.

use super::{Format, ReadError, ReadOptions, Reading};
use crate::order::{BuildError, Context, Element, PosetBuilder};
use crate::words::counted;

/// What a reader has gathered, before it is checked to be an order.
pub(super) struct Draft {
    pub builder: PosetBuilder,
    /// For a file of several posets, the digraph6 of each.
    pub list: Vec<Box<str>>,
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
            alternatives: Vec::new(),
            remarks: vec![assumed.into()],
            sources: Vec::new(),
        }
    }

    /// The concept lattice of a context. `called` is what the note calls the context.
    pub fn of_context(context: &Context, called: &str) -> Result<Self, ReadError> {
        let objects = counted(context.objects.len(), "object");
        let attributes = counted(context.attributes.len(), "attribute");
        let mut draft = Self::new(format!("{called} of {objects} and {attributes}, largest extent on top"));
        draft.builder = context.lattice()?;
        Ok(draft)
    }

    /// Adds to the note.
    pub fn remark(&mut self, remark: impl Into<String>) {
        self.remarks.push(remark.into());
    }

    /// Offers another way to read the input, with the option that asks for it.
    pub fn offer(&mut self, title: &'static str, option: &'static str) {
        self.alternatives.push((title, option));
    }

    /// The element with this id, which is added if it is new.
    pub fn element(&mut self, id: &str) -> Result<Element, ReadError> {
        Ok(self.builder.element(id)?)
    }

    /// The same for a graph format, in which an edge may name only nodes that were declared.
    pub fn declared_node(&self, id: &str, line: usize) -> Result<Element, ReadError> {
        self.builder.find(id).ok_or_else(|| ReadError::at(line, format!("no node has the id \"{id}\"")))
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
    pub fn finish(self, format: Format, options: &ReadOptions) -> Result<Reading, ReadError> {
        let Self { mut builder, list, alternatives, mut remarks, sources } = self;
        if builder.is_empty() {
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
        if options.dual {
            poset = poset.dual();
            remarks.push("turned over".to_owned());
        }
        Ok(Reading { poset, format, list, alternatives, note: format!("read as {}", remarks.join("; ")) })
    }
}

/// Gives a cycle the line of the relation that closed it.
fn located(error: BuildError, sources: &[Source]) -> ReadError {
    match error {
        BuildError::Cycle { closed_by, .. } => {
            let source = sources.iter().rfind(|source| source.first_relation <= closed_by);
            ReadError { line: source.map(|source| source.line), cause: error.to_string(), is_cycle: true }
        }
        BuildError::TooLarge(error) => error.into(),
    }
}
