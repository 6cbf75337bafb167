//! What the XML formats share. Nothing outside the text is ever fetched.

use roxmltree::{Document, Node, ParsingOptions};

use super::ReadError;
use super::lines::{LineIndex, too_deep};
use crate::order::limits::NESTING;

pub(super) struct Xml<'a> {
    pub document: Document<'a>,
    lines: LineIndex,
}

pub(super) fn has_root(text: &str, name: &str) -> bool {
    let mut tags = text.trim_start().split('<').skip(1).take(200);
    let is_root = |tag: &str| {
        let tag = tag.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next().unwrap_or_default();
        tag.rsplit(':').next() == Some(name)
    };
    text.trim_start().starts_with('<') && tags.any(is_root)
}

pub(super) fn is(node: Node, name: &str) -> bool {
    node.is_element() && node.tag_name().name() == name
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

    pub fn line(&self, node: Node) -> usize {
        self.lines.line_of(node.range().start)
    }

    pub fn attribute<'b>(&self, node: Node<'b, '_>, name: &str) -> Result<&'b str, ReadError> {
        let missing = || ReadError::at(self.line(node), format!("this {} has no {name}", node.tag_name().name()));
        node.attribute(name).ok_or_else(missing)
    }
}

/// The parser recurses, so depth is measured before it runs.
fn check_nesting(text: &str, lines: &LineIndex) -> Result<(), ReadError> {
    let (mut depth, mut at) = (0usize, 0);
    while let Some(start) = text[at..].find('<').map(|found| at + found) {
        let tag = &text[start + 1..];
        let skip_to = |end: &str| tag.find(end).unwrap_or(tag.len());
        let length = if tag.starts_with("!--") {
            skip_to("-->")
        } else if tag.starts_with("![CDATA[") {
            skip_to("]]>")
        } else if tag.starts_with("!ENTITY") {
            return Err(ReadError::at(lines.line_of(start), "XML that defines its own entities is not read"));
        } else if tag.starts_with('?') {
            skip_to("?>")
        } else if tag.starts_with('!') {
            0
        } else {
            let mut quote = None;
            let closes = |c| {
                if quote == Some(c) || (quote.is_none() && matches!(c, '"' | '\'')) {
                    quote = quote.xor(Some(c));
                }
                c == '>' && quote.is_none()
            };
            let length = tag.find(closes).unwrap_or(tag.len());
            depth = if tag.starts_with('/') {
                depth.saturating_sub(1)
            } else {
                depth + usize::from(!tag[..length].ends_with('/'))
            };
            length
        };
        if depth > NESTING {
            return Err(too_deep(lines.line_of(start)));
        }
        at = start + 1 + length;
    }
    Ok(())
}

/// A page of a website, or XML of another kind, would otherwise be read as relations, since it is full of `<`.
pub(super) fn refuse_other_markup(text: &str) -> Result<(), ReadError> {
    let start = crate::words::excerpt(text.trim_start(), 20).to_lowercase();
    if start.starts_with("<!doctype html") || start.starts_with("<html") {
        Err(ReadError::whole("it is a web page; use the address of the raw file"))
    } else if start.starts_with("<?xml") || start.starts_with("<svg") {
        Err(ReadError::whole("it is XML, but neither GraphML nor a ConExp context"))
    } else {
        Ok(())
    }
}

/// Replaces numeric entities and XML's named ones, as DOT and GML have them in labels.
pub(super) fn without_entities(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let decoded = piece.split_once(';').and_then(|(name, rest)| {
            let code =
                name.strip_prefix("#x").map(|hex| (hex, 16)).or(name.strip_prefix('#').map(|decimal| (decimal, 10)));
            let named = [("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\''), ("nbsp", '\u{a0}')]
                .into_iter()
                .find(|(known, _)| *known == name);
            Some((named.map(|(_, c)| c).or_else(|| char::from_u32(u32::from_str_radix(code?.0, code?.1).ok()?))?, rest))
        });
        let (first, rest) = decoded.unwrap_or(('&', piece));
        plain.extend([first].into_iter().chain(rest.chars()));
    }
    plain
}
