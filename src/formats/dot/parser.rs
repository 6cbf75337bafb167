//! The DOT grammar, read straight into relations from tail to head.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::lexer::{Lexer, Token};
use super::{label_text, plain_id};
use crate::formats::lines::too_deep;
use crate::formats::{Draft, ReadError};
use crate::order::limits::NESTING;
use crate::order::{Element, Traits};

type Attributes = Vec<(String, Token)>;

fn last<'a>(attributes: &'a Attributes, name: &str) -> Option<&'a Token> {
    attributes.iter().rev().find(|(key, _)| key == name).map(|(_, value)| value)
}

/// The defaults in force, which a subgraph inherits and does not hand back.
#[derive(Clone, Default)]
struct Scope {
    node: Attributes,
    edge: Attributes,
    depth: usize,
}

pub(super) struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token,
    line: usize,
    pub draft: Draft,
    pub rankdir: String,
    pub invisible_edges: usize,
    /// Shapes, and the labels that stand on transparent loops as the `concepts` package writes them.
    pub traits: HashMap<Element, Traits>,
    subgraphs: HashMap<String, IndexSet<Element>>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Result<Self, ReadError> {
        let mut lexer = Lexer::new(text);
        let ((token, line), (rankdir, invisible_edges, traits, subgraphs)) = (lexer.next()?, Default::default());
        Ok(Self { lexer, token, line, draft: Draft::new("DOT"), rankdir, invisible_edges, traits, subgraphs })
    }

    fn advance(&mut self) -> Result<Token, ReadError> {
        let (token, line) = self.lexer.next()?;
        self.line = line;
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn at_keyword(&self, keywords: &[&str]) -> bool {
        matches!(&self.token, Token::Word(word) if keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword)))
    }

    fn take_keyword(&mut self, keywords: &[&str]) -> Result<bool, ReadError> {
        if self.at_keyword(keywords) { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn take(&mut self, token: Token) -> Result<bool, ReadError> {
        if self.token == token { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn expected(&self, what: &str) -> ReadError {
        let found = match &self.token {
            Token::End => "the end of the file".to_owned(),
            Token::Edge => "an edge".to_owned(),
            Token::Mark(mark) => format!("\"{mark}\""),
            name => format!("\"{}\"", crate::words::excerpt(&plain_id(name), 30)),
        };
        ReadError::at(self.line, format!("DOT needs {what} here, not {found}"))
    }

    fn name(&mut self) -> Result<Token, ReadError> {
        let is_name = matches!(self.token, Token::Word(_) | Token::Quoted(_) | Token::Html(_));
        if is_name && !self.at_keyword(&["node", "edge", "graph", "digraph", "subgraph", "strict"]) {
            self.advance()
        } else {
            Err(self.expected("a name"))
        }
    }

    /// Up to the opening brace, and whether that is there.
    pub fn header(&mut self) -> Result<bool, ReadError> {
        self.take_keyword(&["strict"])?;
        if !self.take_keyword(&["graph", "digraph"])? {
            return Err(self.expected("graph or digraph"));
        }
        if self.token != Token::Mark('{') {
            self.name()?;
        }
        Ok(self.token == Token::Mark('{'))
    }

    /// Reads one graph, and says whether another follows.
    pub fn graph(&mut self) -> Result<bool, ReadError> {
        self.header()?;
        self.body(Scope::default())?;
        self.take(Token::Mark(';'))?;
        if self.token == Token::End || self.at_keyword(&["strict", "graph", "digraph"]) {
            Ok(self.token != Token::End)
        } else {
            Err(self.expected("nothing more"))
        }
    }

    /// Statements in braces. Returns the nodes that they mention.
    fn body(&mut self, mut scope: Scope) -> Result<IndexSet<Element>, ReadError> {
        if scope.depth > NESTING {
            return Err(too_deep(self.line));
        }
        if !self.take(Token::Mark('{'))? {
            return Err(self.expected("a {"));
        }
        let mut mentioned = IndexSet::new();
        while !self.take(Token::Mark('}'))? {
            if self.token == Token::End {
                return Err(self.expected("a }"));
            }
            if !self.take(Token::Mark(';'))? {
                self.statement(&mut scope, &mut mentioned)?;
            }
        }
        Ok(mentioned)
    }

    fn statement(&mut self, scope: &mut Scope, mentioned: &mut IndexSet<Element>) -> Result<(), ReadError> {
        let is_assignment = self.lexer.clone().next().is_ok_and(|(next, _)| next == Token::Mark('='));
        for (keyword, defaults) in [("node", &mut scope.node), ("edge", &mut scope.edge)] {
            if self.take_keyword(&[keyword])? {
                let given = self.attributes()?;
                defaults.retain(|(key, _)| last(&given, key).is_none());
                defaults.extend(given);
                return Ok(());
            }
        }
        if is_assignment || self.take_keyword(&["graph"])? {
            let given = if is_assignment { vec![self.attribute()?] } else { self.attributes()? };
            last(&given, "rankdir")
                .into_iter()
                .filter(|_| scope.depth == 0)
                .for_each(|value| self.rankdir = plain_id(value).to_uppercase());
            return Ok(());
        }

        let is_subgraph = self.token == Token::Mark('{') || self.at_keyword(&["subgraph"]);
        let mut ends = vec![(self.line, self.end(scope)?)];
        while self.take(Token::Edge)? {
            ends.push((self.line, self.end(scope)?));
        }
        let given = self.attributes()?;
        mentioned.extend(ends.iter().flat_map(|(_, nodes)| nodes));
        if ends.len() == 1 && !is_subgraph {
            ends[0].1.iter().for_each(|&node| self.describe(node, &given));
        }
        let attributes = [scope.edge.as_slice(), &given].concat();
        for pair in ends.windows(2) {
            for (&tail, &head) in pair[0].1.iter().flat_map(|tail| pair[1].1.iter().map(move |head| (tail, head))) {
                self.edge(tail, head, &attributes, pair[1].0)?;
            }
        }
        Ok(())
    }

    fn edge(&mut self, tail: Element, head: Element, attributes: &Attributes, line: usize) -> Result<(), ReadError> {
        let has = |name, word| last(attributes, name).is_some_and(|value| plain_id(value).contains(word));
        if tail == head && has("color", "transparent") {
            let id = Token::Quoted(self.draft.builder.id(tail).to_owned());
            let traits = self.traits.entry(tail).or_default();
            traits.objects.extend(last(attributes, "headlabel").map(|label| label_text(label, &id)));
            traits.attributes.extend(
                last(attributes, "taillabel").or(last(attributes, "label")).map(|label| label_text(label, &id)),
            );
            return Ok(());
        }
        self.invisible_edges += usize::from(has("style", "invis"));
        self.draft.relate(tail, head, line)
    }

    /// A subgraph, or nodes with commas between them.
    fn end(&mut self, scope: &Scope) -> Result<Vec<Element>, ReadError> {
        if self.take_keyword(&["subgraph"])? || self.token == Token::Mark('{') {
            let name = if self.token == Token::Mark('{') { None } else { Some(plain_id(&self.name()?)) };
            let is_reference = name.is_some() && self.token != Token::Mark('{');
            let nodes = if is_reference {
                IndexSet::new()
            } else {
                self.body(Scope { depth: scope.depth + 1, ..scope.clone() })?
            };
            let Some(name) = name else { return Ok(nodes.into_iter().collect()) };
            let all = self.subgraphs.entry(name).or_default();
            all.extend(nodes);
            return Ok(all.iter().copied().collect());
        }
        let mut nodes = Vec::new();
        loop {
            let (name, known) = (self.name()?, self.draft.builder.len());
            let node = self.draft.element(&plain_id(&name))?;
            if node.index() == known {
                let own_label = label_text(&name, &name);
                if own_label != plain_id(&name) {
                    self.draft.builder.set_label(node, own_label);
                }
                self.describe(node, &scope.node);
            }
            nodes.push(node);
            while self.take(Token::Mark(':'))? {
                self.name()?;
            }
            if !self.take(Token::Mark(','))? {
                return Ok(nodes);
            }
        }
    }

    fn describe(&mut self, node: Element, attributes: &Attributes) {
        if let Some(shape) = last(attributes, "shape") {
            self.traits.entry(node).or_default().shape = super::nearest_shape(&plain_id(shape));
        }
        if let Some(label) = last(attributes, "label") {
            let id = Token::Quoted(self.draft.builder.id(node).to_owned());
            self.draft.builder.set_label(node, label_text(label, &id));
        }
    }

    fn attribute(&mut self) -> Result<(String, Token), ReadError> {
        let key = plain_id(&self.name()?);
        Ok((key, if self.take(Token::Mark('='))? { self.name()? } else { Token::Word("true".to_owned()) }))
    }

    fn attributes(&mut self) -> Result<Attributes, ReadError> {
        let mut attributes = Vec::new();
        while self.take(Token::Mark('['))? {
            while !self.take(Token::Mark(']'))? {
                if !self.take(Token::Mark(','))? && !self.take(Token::Mark(';'))? {
                    attributes.push(self.attribute()?);
                }
            }
        }
        Ok(attributes)
    }
}
