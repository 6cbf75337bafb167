//! The nodes and links of one line of a flowchart.

use crate::formats::{ReadError, xml};
use crate::words::excerpt;

/// An error quotes no more characters of a line than this.
const MOST_QUOTED: usize = 30;
/// What a node's text stands between. Longer openings come before their prefixes.
const SHAPES: &[(&str, &[&str])] = &[
    ("(((", &[")))"]),
    ("((", &["))"]),
    ("([", &["])"]),
    ("[[", &["]]"]),
    ("[(", &[")]"]),
    ("[/", &["/]", "\\]"]),
    ("[\\", &["\\]", "/]"]),
    ("{{", &["}}"]),
    ("[", &["]"]),
    ("(", &[")"]),
    ("{", &["}"]),
    (">", &["]"]),
];

pub(super) struct Node<'a> {
    pub name: &'a str,
    pub label: Option<String>,
}

pub(super) struct Link {
    pub is_visible: bool,
}

pub(super) struct Scanner<'a> {
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub fn new(line: &'a str) -> Self {
        Self { rest: line }
    }

    /// Moves to the next statement, and says whether there is one.
    pub fn has_statement(&mut self) -> bool {
        self.rest = self.rest.trim_start_matches(|c: char| c.is_whitespace() || c == ';');
        !self.rest.is_empty() && !self.rest.starts_with("%%")
    }

    /// Moves past a statement that begins with one of these words, and says whether there was one.
    pub fn skip_if_begun_by(&mut self, keywords: &[&str]) -> bool {
        let (first, after) = self.rest.split_at(self.rest.find([' ', '\t', ';']).unwrap_or(self.rest.len()));
        let is_begun = keywords.contains(&first) && !after.trim_start().starts_with(['-', '=', '&']);
        if is_begun {
            self.rest = after.split_once(';').filter(|(before, _)| !before.contains('"')).map_or("", |(_, rest)| rest);
        }
        is_begun
    }

    fn take(&mut self, text: &str) -> bool {
        let rest = self.rest.strip_prefix(text);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn take_while(&mut self, is_taken: impl Fn(&str) -> bool) -> &'a str {
        let mut offsets = self.rest.char_indices().map(|(offset, _)| offset);
        let end = offsets.find(|&offset| !is_taken(&self.rest[offset..])).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }

    /// The text up to the first of these, which is passed too. What is in quotes at the start is not searched.
    fn up_to(&mut self, closings: &[&str]) -> Result<&'a str, ReadError> {
        let start = self.rest.trim_start();
        let quoted = start.strip_prefix('"').and_then(|inside| inside.find('"')).map_or(0, |length| length + 2);
        let ends = closings.iter().filter_map(|closing| Some((quoted + start[quoted..].find(closing)?, closing.len())));
        let (end, length) = ends.min().ok_or_else(|| self.expected(&format!("a closing {}", closings[0])))?;
        self.rest = &start[end + length..];
        Ok(&start[..end])
    }

    fn expected(&self, what: &str) -> ReadError {
        ReadError::whole(format!("Mermaid needs {what} at \"{}\"", excerpt(self.rest, MOST_QUOTED)))
    }

    /// One node, or several with `&` between them.
    pub fn nodes(&mut self) -> Result<Vec<Node<'a>>, ReadError> {
        let mut nodes = vec![self.node()?];
        while self.take("&") {
            nodes.push(self.node()?);
        }
        Ok(nodes)
    }

    fn name(&mut self) -> &'a str {
        // A hyphen belongs to a name unless it begins a link.
        self.take_while(|rest| {
            let is_hyphen = rest.starts_with('-') && rest[1..].starts_with(char::is_alphanumeric);
            is_hyphen
                || rest.starts_with(|c: char| {
                    c.is_alphanumeric() || "_.'/+".contains(c) || (!c.is_ascii() && !c.is_whitespace())
                })
        })
    }

    fn node(&mut self) -> Result<Node<'a>, ReadError> {
        self.rest = self.rest.trim_start();
        let name = self.name();
        if name.is_empty() {
            return Err(self.expected("a node"));
        }
        let mut label = None;
        if self.take("@{") {
            let properties = self.up_to(&["}"])?;
            label = properties
                .split_once("label:")
                .map(|(_, value)| value.split('"').nth(1).unwrap_or(value.trim()))
                .map(shown);
        } else if let Some((_, closings)) = SHAPES.iter().find(|(opening, _)| self.take(opening)) {
            label = Some(shown(self.up_to(closings)?));
        }
        if self.take(":::") {
            self.name();
        }
        self.rest = self.rest.trim_start();
        Ok(Node { name, label })
    }

    /// `None` at the end of a statement.
    pub fn link(&mut self) -> Result<Option<Link>, ReadError> {
        if self.rest.is_empty() || self.rest.starts_with(';') || self.rest.starts_with("%%") {
            return Ok(None);
        }
        if self.rest.starts_with('<') {
            return Err(ReadError::whole("a link with two heads says nothing about an order"));
        }
        let is_stroke = |rest: &str| rest.starts_with(['-', '=', '.', '~']);
        let stroke = self.take_while(is_stroke);
        if stroke.len() < 2 {
            return Err(self.expected("a link such as -->"));
        }
        // Two strokes without a head open a text, which the rest of the link closes.
        if matches!(stroke, "--" | "==" | "-.") && !self.take_head() {
            self.up_to(&[if stroke == "-." { ".-" } else { stroke }])?;
            self.take_while(is_stroke);
        }
        self.take_head();
        self.rest = self.rest.trim_start();
        if self.take("|") {
            self.up_to(&["|"])?;
        }
        Ok(Some(Link { is_visible: !stroke.starts_with('~') }))
    }

    fn take_head(&mut self) -> bool {
        let has_head = [">", "o ", "x ", "o|", "x|"].iter().any(|head| self.rest.starts_with(head));
        self.rest = &self.rest[usize::from(has_head)..];
        has_head
    }
}

/// A node's text as Mermaid shows it.
fn shown(text: &str) -> String {
    let text = text.trim();
    let text = text.strip_prefix('"').and_then(|inside| inside.strip_suffix('"')).unwrap_or(text);
    let text = text.strip_prefix('`').and_then(|inside| inside.strip_suffix('`')).unwrap_or(text);
    let text = text.replace("<br/>", "\n").replace("<br />", "\n").replace("<br>", "\n");
    // Mermaid writes entities with # in place of &.
    let mut pieces = text.split('#');
    let mut with_entities = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let name = piece
            .split_once(';')
            .map(|(name, _)| name)
            .filter(|name| !name.is_empty() && name.chars().all(char::is_alphanumeric));
        with_entities += match name {
            Some(name) if name.starts_with(char::is_alphabetic) => "&",
            Some(_) if !with_entities.ends_with('&') => "&#",
            _ => "#",
        };
        with_entities += piece;
    }
    xml::without_entities(&with_entities)
}
