use super::{Format, ReadError, ReadOptions, Reading};
use crate::order::{BuildError, Element, PosetBuilder};
use crate::words::counted;

/// What a reader has gathered, before it is checked to be an order.
pub(super) struct Draft {
    pub builder: PosetBuilder,
    pub list: Vec<Box<str>>,
    pub alternatives: Vec<(&'static str, &'static str)>,
    /// The format and the direction, then any other remarks.
    remarks: Vec<String>,
    /// For each line that gave relations: how many came before it, and its number.
    lines: Vec<(usize, usize)>,
}

impl Draft {
    pub fn new(assumed: impl Into<String>) -> Self {
        Self {
            builder: PosetBuilder::default(),
            list: Vec::new(),
            alternatives: Vec::new(),
            remarks: vec![assumed.into()],
            lines: Vec::new(),
        }
    }

    pub fn remark(&mut self, remark: impl Into<String>) {
        self.remarks.push(remark.into());
    }

    pub fn element(&mut self, id: &str) -> Result<Element, ReadError> {
        Ok(self.builder.element(id)?)
    }

    pub fn relate(&mut self, lower: Element, upper: Element, line: usize) -> Result<(), ReadError> {
        if self.lines.last().is_none_or(|&(_, last)| last != line) {
            self.lines.push((self.builder.relation_count(), line));
        }
        self.builder.relate(lower, upper).map_err(|error| ReadError::at(line, error))
    }

    pub fn relate_ids(&mut self, lower: &str, upper: &str, line: usize) -> Result<(), ReadError> {
        let (lower, upper) = (self.element(lower)?, self.element(upper)?);
        self.relate(lower, upper, line)
    }

    pub fn finish(self, format: Format, options: &ReadOptions) -> Result<Reading, ReadError> {
        let Self { mut builder, list, alternatives, mut remarks, lines } = self;
        if builder.is_empty() {
            return Err(ReadError::whole("it names no elements, so the poset would be empty"));
        }
        if options.merge_cycles
            && let merged @ 1.. = builder.merge_cycles()?
        {
            remarks.push(format!("merged {}", counted(merged, "cycle")));
        }
        let built = builder.build().map_err(|error| match error {
            BuildError::Cycle { closed_by, .. } => {
                let line =
                    lines[..lines.partition_point(|&(before, _)| before <= closed_by)].last().map(|&(_, line)| line);
                ReadError { line, cause: error.to_string(), is_cycle: true }
            }
            BuildError::TooLarge(error) => error.into(),
        })?;
        let dropped = [(built.implied, "implied relation"), (built.repeats, "repeat"), (built.loops, "loop")];
        let dropped: Vec<_> =
            dropped.iter().filter(|(count, _)| *count > 0).map(|(count, what)| counted(count, what)).collect();
        if !dropped.is_empty() {
            remarks.push(format!("dropped {}", dropped.join(", ")));
        }
        remarks.extend(options.dual.then(|| "turned over".to_owned()));
        let poset = if options.dual { built.poset.dual() } else { built.poset };
        Ok(Reading { poset, format, list, alternatives, note: format!("read as {}", remarks.join("; ")) })
    }
}
