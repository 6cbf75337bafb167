//! What the XML formats share. Nothing outside the text is ever fetched.

use roxmltree::{Document, Node, ParsingOptions};

use super::ReadError;
use super::lines::{LineIndex, too_deep};
use crate::order::limits::NESTING;

/// A declaration, a doctype and comments may come before the root, but not more tags than this.
const TAGS_TO_CHECK: usize = 200;

/// A parsed document that knows the line of each node.
pub(super) struct Xml<'a> {
    document: Document<'a>,
    lines: LineIndex,
}

/// Whether a text opens like XML and has a tag of this name near its start. It need not be well formed.
pub(super) fn has_root(text: &str, name: &str) -> bool {
    let Some(markup) = text.trim_start().strip_prefix('<') else { return false };
    markup.split('<').take(TAGS_TO_CHECK).any(|tag| local_name(tag) == name)
}

/// The name that a tag begins with, without its namespace.
fn local_name(tag: &str) -> &str {
    let name = tag.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next().unwrap_or_default();
    name.rsplit(':').next().unwrap_or_default()
}

fn is_named(node: Node, name: &str) -> bool {
    node.is_element() && node.tag_name().name() == name
}

/// The elements of this name directly inside a node.
pub(super) fn children<'a, 'input>(
    node: Node<'a, 'input>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'input>> {
    node.children().filter(move |&child| is_named(child, name))
}

/// The elements of this name at any depth, in the order of the text.
pub(super) fn descendants<'a, 'input>(
    node: Node<'a, 'input>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'input>> {
    node.descendants().filter(move |&inner| is_named(inner, name))
}

impl<'a> Xml<'a> {
    pub fn parse(text: &'a str) -> Result<Self, ReadError> {
        let lines = LineIndex::new(text);
        check_nesting(text, &lines)?;
        // A declaration must come first, but people's files have blank lines before it.
        let skipped = text.len() - text.trim_start().len();
        let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
        let document = Document::parse_with_options(&text[skipped..], options).map_err(|error| {
            let line = match error {
                roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode => {
                    lines.line_of(text.trim_end().len())
                }
                _ => lines.line_of(skipped) - 1 + error.pos().row as usize,
            };
            let cause = error.to_string().replace(&format!(" at {}", error.pos()), "");
            ReadError::at(line, format!("broken XML: {cause}"))
        })?;
        Ok(Self { document, lines: lines.starting_at(skipped) })
    }

    /// All the elements of this name.
    pub fn all(&self, name: &'static str) -> impl Iterator<Item = Node<'_, 'a>> {
        descendants(self.document.root(), name)
    }

    pub fn line(&self, node: Node) -> usize {
        self.lines.line_of(node.range().start)
    }

    /// An attribute that the node must have.
    pub fn attribute<'b>(&self, node: Node<'b, '_>, name: &str) -> Result<&'b str, ReadError> {
        let missing = || ReadError::at(self.line(node), format!("this {} has no {name}", node.tag_name().name()));
        node.attribute(name).ok_or_else(missing)
    }
}

/// The parser recurses, so depth is measured before it runs.
fn check_nesting(text: &str, lines: &LineIndex) -> Result<(), ReadError> {
    let mut depth = 0usize;
    let mut offset = 0;
    while let Some(distance) = text[offset..].find('<') {
        let start = offset + distance;
        let tag = &text[start + 1..];
        let length_up_to = |end: &str| tag.find(end).unwrap_or(tag.len());
        let length = if tag.starts_with("!--") {
            length_up_to("-->")
        } else if tag.starts_with("![CDATA[") {
            length_up_to("]]>")
        } else if tag.starts_with("!ENTITY") {
            return Err(ReadError::at(lines.line_of(start), "XML that defines its own entities is not read"));
        } else if tag.starts_with('?') {
            length_up_to("?>")
        } else if tag.starts_with('!') {
            // A doctype may have declarations inside it, which must be looked at too.
            0
        } else {
            let length = tag_length(tag);
            if tag.starts_with('/') {
                depth = depth.saturating_sub(1);
            } else if !tag[..length].ends_with('/') {
                depth += 1;
            }
            length
        };
        if depth > NESTING {
            return Err(too_deep(lines.line_of(start)));
        }
        offset = start + 1 + length;
    }
    Ok(())
}

/// Up to the first `>` that is not in quotes.
fn tag_length(tag: &str) -> usize {
    let mut open_quote = None;
    for (offset, c) in tag.char_indices() {
        match open_quote {
            None if c == '>' => return offset,
            None if c == '"' || c == '\'' => open_quote = Some(c),
            Some(quote) if c == quote => open_quote = None,
            _ => {}
        }
    }
    tag.len()
}

/// Replaces numeric entities and HTML's named ones, as DOT and GML have them in labels.
pub(super) fn without_entities(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        if let Some((name, rest)) = piece.split_once(';')
            && let Some(character) = entity(name)
        {
            plain.push(character);
            plain.push_str(rest);
        } else {
            plain.push('&');
            plain.push_str(piece);
        }
    }
    plain
}

/// The character that `&name;` stands for.
fn entity(name: &str) -> Option<char> {
    if let Some(hex) = name.strip_prefix("#x") {
        return char::from_u32(u32::from_str_radix(hex, 16).ok()?);
    }
    if let Some(decimal) = name.strip_prefix('#') {
        return char::from_u32(decimal.parse().ok()?);
    }
    let written = format!("&{name};");
    let decoded = html_escape::decode_html_entities(&written);
    decoded.chars().next().filter(|_| decoded.chars().count() == 1)
}
