//! The DOT grammar, read straight into relations from tail to head.

use std::collections::{HashMap, HashSet};

use indexmap::IndexSet;

use super::lexer::{Lexer, Token};
use super::{colours, labels, nearest_shape};
use crate::formats::lines::too_deep;
use crate::formats::{Draft, ReadError};
use crate::order::limits::NESTING;
use crate::order::{EdgeStyle, Element, Hue, Line, Traits};
use crate::words::excerpt;

const KEYWORDS: &[&str] = &["node", "edge", "graph", "digraph", "subgraph", "strict"];
/// An error quotes no more characters of a name than this.
const MOST_QUOTED: usize = 30;
/// The `penwidth` of a bold line.
const LEAST_THICK_PEN: f64 = 2.0;

/// What matters here of a graph.
pub(super) struct Graph {
    /// With each edge's tail below its head, whatever the `rankdir`.
    pub draft: Draft,
    /// In capitals, and empty if it is not given.
    pub rankdir: String,
    pub invisible_edges: usize,
    /// Shapes, colours, the styles of edges, and the labels that the `concepts` package puts on transparent loops.
    pub traits: HashMap<Element, Traits>,
    pub is_followed_by_another: bool,
    /// White edges between white nodes on white paper, such as those of the axis beside GAP's lattices. They are no relations.
    pub white_edges: usize,
    pub same_ranks: usize,
    pub sights: HashMap<Element, Sight>,
}

/// How a node is drawn, as far as that decides its label, and whether it is an element at all.
#[derive(Default)]
pub(super) struct Sight {
    /// In lower case.
    pub shape: String,
    pub label: Option<Token>,
    pub outer_label: Option<Token>,
    pub is_white: bool,
    pub has_white_edge: bool,
}

/// Whether a text is DOT up to its opening brace.
pub(super) fn opens_a_graph(text: &str) -> bool {
    let Ok(mut parser) = Parser::new(text) else { return false };
    if parser.header().is_ok() && parser.is_at_brace() {
        return true;
    }
    // A faulty name should get DOT's own error.
    let first = text.trim_start().lines().next().unwrap_or_default();
    ["digraph ", "graph ", "strict "].iter().any(|keyword| first.starts_with(keyword))
        && first.trim_end().ends_with('{')
}

pub(super) fn first_graph(text: &str) -> Result<Graph, ReadError> {
    let mut parser = Parser::new(text)?;
    parser.header()?;
    parser.body(Scope::default())?;
    for (&node, sight) in &parser.graph.sights {
        if sight.is_white && sight.has_white_edge && !parser.related.contains(&node) {
            parser.graph.draft.left_out.insert(node);
        }
    }
    parser.take(Token::Mark(';'))?;
    let is_followed_by_another = parser.is_at_keyword(&["strict", "graph", "digraph"]);
    if parser.token != Token::End && !is_followed_by_another {
        return Err(parser.expected("nothing more"));
    }
    Ok(Graph { is_followed_by_another, ..parser.graph })
}

/// Keys with their values. Of two with the same key, the later counts.
#[derive(Clone, Default)]
struct Attributes(Vec<(String, Token)>);

impl Attributes {
    fn get(&self, name: &str) -> Option<&Token> {
        self.0.iter().rev().find(|(key, _)| key == name).map(|(_, value)| value)
    }

    fn hue(&self, name: &str) -> Option<Hue> {
        let scheme = self.get("colorscheme").map(Token::to_name).unwrap_or_default();
        colours::hue(&colours::in_scheme(&self.get(name)?.to_name(), &scheme))
    }

    /// An invisible edge counts as a relation, so it must be seen, but it need not look like the others.
    fn line(&self) -> Line {
        if self.mentions("style", "invis") {
            return Line::Dotted;
        }
        let width = self.get("penwidth").and_then(|width| width.to_name().parse::<f64>().ok());
        match super::LINES.into_iter().find(|(word, _)| self.mentions("style", word)) {
            Some((_, line)) => line,
            None if width.is_some_and(|width| width >= LEAST_THICK_PEN) => Line::Thick,
            None => Line::Solid,
        }
    }

    /// An element has one colour. Its fill counts before its outline and its text, and black only as a fill.
    fn hue_of_node(&self) -> Option<Hue> {
        let fill = self.get("fillcolor").or_else(|| self.get("color"));
        if self.mentions("style", "filled") && fill.is_some_and(|fill| colours::is_black(&fill.to_name())) {
            return "black".parse().ok();
        }
        ["fillcolor", "color", "fontcolor"].into_iter().find_map(|name| self.hue(name))
    }

    fn is_white(&self, name: &str) -> bool {
        self.get(name).is_some_and(|colour| ["white", "#ffffff"].contains(&colour.to_name().to_lowercase().as_str()))
    }

    /// A value may be a list, such as `style="dashed,invis"`.
    fn mentions(&self, name: &str, word: &str) -> bool {
        self.get(name).is_some_and(|value| value.to_name().contains(word))
    }

    /// Those that are overridden are dropped, so that defaults do not pile up.
    fn override_with(&mut self, given: Self) {
        self.0.retain(|(key, _)| given.get(key).is_none());
        self.0.extend(given.0);
    }
}

/// The defaults in force, which a subgraph inherits and does not hand back.
#[derive(Clone, Default)]
struct Scope {
    node: Attributes,
    edge: Attributes,
    depth: usize,
}

/// What stands between two edge signs: one node, or several at once.
struct EdgeEnd {
    nodes: Vec<Element>,
    line: usize,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The next token, which the lexer has passed.
    token: Token,
    /// Where that starts.
    line: usize,
    graph: Graph,
    /// The nodes of each named subgraph, which may be opened again.
    subgraphs: HashMap<String, IndexSet<Element>>,
    /// The ends of the edges that are relations.
    related: HashSet<Element>,
    has_coloured_paper: bool,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Result<Self, ReadError> {
        let mut lexer = Lexer::new(text);
        let (token, line) = lexer.next()?;
        let graph = Graph {
            draft: Draft::new("DOT"),
            rankdir: String::new(),
            invisible_edges: 0,
            traits: HashMap::new(),
            is_followed_by_another: false,
            white_edges: 0,
            same_ranks: 0,
            sights: HashMap::new(),
        };
        Ok(Self {
            lexer,
            token,
            line,
            graph,
            subgraphs: HashMap::new(),
            related: HashSet::new(),
            has_coloured_paper: false,
        })
    }

    /// Returns the token that it moves past.
    fn advance(&mut self) -> Result<Token, ReadError> {
        let (token, line) = self.lexer.next()?;
        self.line = line;
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn is_at_brace(&self) -> bool {
        self.token == Token::Mark('{')
    }

    fn is_at_keyword(&self, keywords: &[&str]) -> bool {
        let Token::Word(word) = &self.token else { return false };
        keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword))
    }

    fn is_at_subgraph(&self) -> bool {
        self.is_at_brace() || self.is_at_keyword(&["subgraph"])
    }

    fn is_at_assignment(&self) -> bool {
        self.lexer.clone().next().is_ok_and(|(after, _)| after == Token::Mark('='))
    }

    /// Moves past one of these keywords, and says whether it was there.
    fn take_keyword(&mut self, keywords: &[&str]) -> Result<bool, ReadError> {
        let is_there = self.is_at_keyword(keywords);
        if is_there {
            self.advance()?;
        }
        Ok(is_there)
    }

    /// Moves past this token, and says whether it was there.
    fn take(&mut self, token: Token) -> Result<bool, ReadError> {
        let is_there = self.token == token;
        if is_there {
            self.advance()?;
        }
        Ok(is_there)
    }

    fn expected(&self, what: &str) -> ReadError {
        let found = match &self.token {
            Token::End => "the end of the file".to_owned(),
            Token::Edge => "an edge".to_owned(),
            Token::Mark(mark) => format!("\"{mark}\""),
            name => format!("\"{}\"", excerpt(&name.to_name(), MOST_QUOTED)),
        };
        ReadError::at(self.line, format!("DOT needs {what} here, not {found}"))
    }

    fn name(&mut self) -> Result<Token, ReadError> {
        let is_name = matches!(self.token, Token::Word(_) | Token::Quoted(_) | Token::Html(_));
        if !is_name || self.is_at_keyword(KEYWORDS) {
            return Err(self.expected("a name"));
        }
        self.advance()
    }

    /// What comes before a graph's opening brace.
    fn header(&mut self) -> Result<(), ReadError> {
        self.take_keyword(&["strict"])?;
        if !self.take_keyword(&["graph", "digraph"])? {
            return Err(self.expected("graph or digraph"));
        }
        if !self.is_at_brace() {
            self.name()?;
        }
        Ok(())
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
        if self.take_keyword(&["node"])? {
            scope.node.override_with(self.attributes()?);
        } else if self.take_keyword(&["edge"])? {
            scope.edge.override_with(self.attributes()?);
        } else if self.is_at_assignment() {
            let given = Attributes(vec![self.attribute()?]);
            self.describe_graph(&given, scope);
        } else if self.take_keyword(&["graph"])? {
            let given = self.attributes()?;
            self.describe_graph(&given, scope);
        } else {
            self.nodes_or_edges(scope, mentioned)?;
        }
        Ok(())
    }

    /// `a [label=x]`, `a -> b -> {c d} [style=invis]`, or a subgraph alone.
    fn nodes_or_edges(&mut self, scope: &Scope, mentioned: &mut IndexSet<Element>) -> Result<(), ReadError> {
        let begins_with_subgraph = self.is_at_subgraph();
        let mut ends = vec![self.edge_end(scope)?];
        while self.take(Token::Edge)? {
            ends.push(self.edge_end(scope)?);
        }
        let given = self.attributes()?;
        mentioned.extend(ends.iter().flat_map(|end| &end.nodes));

        if let [only] = &ends[..] {
            if !begins_with_subgraph {
                for &node in &only.nodes {
                    self.describe_node(node, &given);
                }
            }
            return Ok(());
        }
        let mut attributes = scope.edge.clone();
        attributes.override_with(given);
        for pair in ends.windows(2) {
            let (tails, heads) = (&pair[0], &pair[1]);
            for &tail in &tails.nodes {
                for &head in &heads.nodes {
                    self.add_edge(tail, head, &attributes, heads.line)?;
                }
            }
        }
        Ok(())
    }

    fn edge_end(&mut self, scope: &Scope) -> Result<EdgeEnd, ReadError> {
        let line = self.line;
        let nodes = if self.is_at_subgraph() { self.subgraph(scope)? } else { self.node_list(scope)? };
        Ok(EdgeEnd { nodes, line })
    }

    /// Returns its nodes. For a named one those are all that it has had so far, and its body may be left out.
    fn subgraph(&mut self, scope: &Scope) -> Result<Vec<Element>, ReadError> {
        self.take_keyword(&["subgraph"])?;
        let inner = Scope { depth: scope.depth + 1, ..scope.clone() };
        if self.is_at_brace() {
            return Ok(self.body(inner)?.into_iter().collect());
        }
        let name = self.name()?.to_name();
        let new_nodes = if self.is_at_brace() { self.body(inner)? } else { IndexSet::new() };
        let nodes = self.subgraphs.entry(name).or_default();
        nodes.extend(new_nodes);
        Ok(nodes.iter().copied().collect())
    }

    /// Nodes with commas between them.
    fn node_list(&mut self, scope: &Scope) -> Result<Vec<Element>, ReadError> {
        let mut nodes = vec![self.node(scope)?];
        while self.take(Token::Mark(','))? {
            nodes.push(self.node(scope)?);
        }
        Ok(nodes)
    }

    /// A node takes the defaults that are in force where it is first mentioned.
    fn node(&mut self, scope: &Scope) -> Result<Element, ReadError> {
        let name = self.name()?;
        let id = name.to_name();
        let count_before = self.graph.draft.builder.len();
        let node = self.graph.draft.element(&id)?;
        let is_new = node.index() == count_before;
        if is_new {
            let label = labels::shown(&name, &name);
            if label != id {
                self.graph.draft.builder.set_label(node, label);
            }
            self.describe_node(node, &scope.node);
        }
        // A port says only where on the node an edge ends.
        while self.take(Token::Mark(':'))? {
            self.name()?;
        }
        Ok(node)
    }

    /// A key with no value is true.
    fn attribute(&mut self) -> Result<(String, Token), ReadError> {
        let key = self.name()?.to_name();
        let value = if self.take(Token::Mark('='))? { self.name()? } else { Token::Word("true".to_owned()) };
        Ok((key, value))
    }

    /// Any number of lists in square brackets.
    fn attributes(&mut self) -> Result<Attributes, ReadError> {
        let mut attributes = Vec::new();
        while self.take(Token::Mark('['))? {
            while !self.take(Token::Mark(']'))? {
                let is_separator = self.take(Token::Mark(','))? || self.take(Token::Mark(';'))?;
                if !is_separator {
                    attributes.push(self.attribute()?);
                }
            }
        }
        Ok(Attributes(attributes))
    }

    /// As in dot, a subgraph has no direction of its own.
    fn describe_graph(&mut self, attributes: &Attributes, scope: &Scope) {
        if scope.depth == 0
            && let Some(rankdir) = attributes.get("rankdir")
        {
            self.graph.rankdir = rankdir.to_name().to_uppercase();
        }
        self.has_coloured_paper |= attributes.get("bgcolor").is_some() && !attributes.is_white("bgcolor");
        self.graph.same_ranks += usize::from(attributes.mentions("rank", "same"));
    }

    fn describe_node(&mut self, node: Element, attributes: &Attributes) {
        if let Some(shape) = attributes.get("shape") {
            self.graph.traits.entry(node).or_default().shape = nearest_shape(&shape.to_name());
        }
        if let Some(hue) = attributes.hue_of_node() {
            self.graph.traits.entry(node).or_default().hue = Some(hue);
        }
        if attributes.0.is_empty() {
            return;
        }
        let sight = self.graph.sights.entry(node).or_default();
        if let Some(shape) = attributes.get("shape") {
            sight.shape = shape.to_name().to_lowercase();
        }
        sight.label = attributes.get("label").cloned().or(sight.label.take());
        sight.outer_label = attributes.get("xlabel").cloned().or(sight.outer_label.take());
        sight.is_white |= attributes.is_white("color");
    }

    fn label_on(&self, node: Element, label: &Token) -> String {
        labels::shown(label, &Token::Quoted(self.graph.draft.builder.id(node).to_owned()))
    }

    fn add_edge(
        &mut self,
        tail: Element,
        head: Element,
        attributes: &Attributes,
        line: usize,
    ) -> Result<(), ReadError> {
        if tail == head && attributes.mentions("color", "transparent") {
            self.describe_concept(tail, attributes);
            return Ok(());
        }
        let is_white_node = |node| self.graph.sights.get(&node).is_some_and(|sight| sight.is_white);
        if attributes.is_white("color") && !self.has_coloured_paper && is_white_node(tail) && is_white_node(head) {
            self.graph.white_edges += 1;
            for end in [tail, head] {
                self.graph.sights.entry(end).or_default().has_white_edge = true;
            }
            return Ok(());
        }
        self.related.extend([tail, head]);
        if attributes.mentions("style", "invis") {
            self.graph.invisible_edges += 1;
        }
        self.describe_edge(tail, head, attributes);
        self.graph.draft.relate(tail, head, line)
    }

    fn describe_edge(&mut self, tail: Element, head: Element, attributes: &Attributes) {
        let style = EdgeStyle {
            hue: attributes.hue("color"),
            line: attributes.line(),
            label: attributes.get("label").map(|label| self.label_on(tail, label)).unwrap_or_default(),
            label_offset: None,
        };
        if style != EdgeStyle::default() && tail != head {
            let other = self.graph.draft.builder.id(head).to_owned();
            self.graph.traits.entry(tail).or_default().edges.insert(other, style);
        }
    }

    /// A transparent loop carries a concept's objects at its head, and its attributes at its tail.
    fn describe_concept(&mut self, node: Element, of_loop: &Attributes) {
        let object = of_loop.get("headlabel").map(|label| self.label_on(node, label));
        let attribute = of_loop.get("taillabel").or(of_loop.get("label")).map(|label| self.label_on(node, label));
        let traits = self.graph.traits.entry(node).or_default();
        if let Some(object) = object {
            traits.objects.push(object);
        }
        if let Some(attribute) = attribute {
            traits.attributes.push(attribute);
        }
    }
}
