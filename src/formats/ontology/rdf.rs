//! OWL, RDF Schema and SKOS, in RDF/XML or in Turtle. Nothing that they import is fetched.

use std::collections::HashMap;

use indexmap::IndexMap;
use oxrdf::Triple;

use super::{IS_A, Link, Term, draft_of};
use crate::formats::lines::LineIndex;
use crate::formats::{Draft, Medium, ReadError, ReadOptions, Reader, filled_lines, xml};

pub(in crate::formats) const RDF_XML_READER: Reader = Reader {
    name: "owl",
    aliases: &["rdf"],
    medium: Medium::Text { recognises: |text| xml::has_root(text, "RDF"), read: read_rdf_xml },
};

pub(in crate::formats) const TURTLE_READER: Reader =
    Reader { name: "turtle", aliases: &["ttl"], medium: Medium::Text { recognises: is_turtle, read: read_turtle } };

/// What relative names are resolved against.
const BASE: &str = "file:///ontology";
/// The namespaces of RDF, RDF Schema, OWL and SKOS all begin so.
const STANDARD: &str = "http://www.w3.org/";
/// The Basic Formal Ontology's name for `part_of`, which files often use without a label.
const PART_OF: &str = "BFO_0000050";
/// What the OBO ontologies call a definition.
const DEFINITION: &str = "IAO_0000115";
/// An entity abbreviates a namespace, so it is no longer than this.
const LONGEST_ENTITY: usize = 300;

fn is_turtle(text: &str) -> bool {
    let Some(first) = filled_lines(text).find(|line| !line.text.starts_with('#')) else { return false };
    let declares = ["@prefix ", "@base ", "PREFIX ", "BASE "].iter().any(|keyword| first.text.starts_with(keyword));
    (declares && first.text.contains('<')) || (first.text.starts_with("<http") && first.text.contains("> "))
}

fn read_turtle(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    let parser = oxttl::TurtleParser::new().lenient().with_base_iri(BASE).map_err(ReadError::whole)?;
    let mut graph = Graph::default();
    for triple in parser.for_slice(text) {
        let broken = |error: oxttl::TurtleSyntaxError| {
            ReadError::at(error.location().start.line as usize + 1, format!("broken Turtle: {}", error.message()))
        };
        graph.take(triple.map_err(broken)?);
    }
    draft_of(&graph.terms(), "Turtle", options)
}

fn read_rdf_xml(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    refuse_growing_entities(text)?;
    // The parser reads UTF-8 only, whatever the file was in before it was decoded.
    let declaration = if text.trim_start().starts_with("<?xml") { text.find("?>").map_or(0, |end| end + 2) } else { 0 };
    let lines = || LineIndex::new(text).starting_at(declaration);
    let parser = oxrdfxml::RdfXmlParser::new().lenient().with_base_iri(BASE).map_err(ReadError::whole)?;
    let mut triples = parser.for_slice(&text[declaration..]);
    let mut graph = Graph::default();
    while let Some(triple) = triples.next() {
        let line = || lines().line_of(triples.buffer_position() as usize);
        graph.take(triple.map_err(|error| ReadError::at(line(), format!("broken RDF/XML: {error}")))?);
    }
    // The parser does not mind a file that has been cut short.
    if !text
        .rsplit("</")
        .next()
        .is_some_and(|last| last.split('>').next().is_some_and(|name| name.trim_end().ends_with("RDF")))
    {
        return Err(ReadError::at(text.lines().count(), "broken RDF/XML: it ends before its RDF element does"));
    }
    draft_of(&graph.terms(), "OWL", options)
}

/// Entities that hold each other can make a small file unfold to any size.
fn refuse_growing_entities(text: &str) -> Result<(), ReadError> {
    for (start, _) in text.match_indices("<!ENTITY") {
        let definition = text[start..].split('>').next().unwrap_or_default();
        if definition.len() > LONGEST_ENTITY || definition.matches('&').count() > 1 {
            return Err(ReadError::at(
                LineIndex::new(text).line_of(start),
                "this entity is more than an abbreviation, and is not read",
            ));
        }
    }
    Ok(())
}

fn local_name(iri: &str) -> &str {
    iri.rsplit(['#', '/']).find(|part| !part.is_empty()).unwrap_or(iri)
}

/// What matters here of all that is said about one thing.
#[derive(Default)]
struct Resource {
    is_blank: bool,
    is_class: bool,
    is_obsolete: bool,
    label: Option<String>,
    has_english_label: bool,
    definition: String,
    synonyms: Vec<String>,
    superclasses: Vec<usize>,
    equivalents: Vec<usize>,
    /// Of a restriction: its property, and the class in which that has some value.
    property: Option<usize>,
    filler: Option<usize>,
}

/// The resources by their IRIs, in the order of first mention.
#[derive(Default)]
struct Graph(IndexMap<String, Resource>);

impl Graph {
    fn index_of(&mut self, node: oxrdf::Term) -> usize {
        let is_blank = node.is_blank_node();
        let entry = self.0.entry(match node {
            oxrdf::Term::NamedNode(named) => named.into_string(),
            other => other.to_string(),
        });
        let index = entry.index();
        entry.or_insert_with(|| Resource { is_blank, ..Resource::default() });
        index
    }

    fn take(&mut self, Triple { subject, predicate, object }: Triple) {
        let verb = local_name(predicate.as_str());
        let is_synonym = verb == "altLabel" || (verb.starts_with("has") && verb.ends_with("Synonym"));
        if !predicate.as_str().starts_with(STANDARD) && verb != DEFINITION && !is_synonym {
            return;
        }
        let subject = self.index_of(subject.into());
        if let oxrdf::Term::Literal(literal) = &object {
            let resource = &mut self.0[subject];
            let is_english = literal.language().is_none_or(|language| language.starts_with("en"));
            if matches!(verb, "label" | "prefLabel")
                && (resource.label.is_none() || (is_english && !resource.has_english_label))
            {
                (resource.label, resource.has_english_label) = (Some(literal.value().to_owned()), is_english);
            }
            if is_synonym {
                resource.synonyms.push(literal.value().to_owned());
            } else if is_english
                && (matches!(verb, DEFINITION | "definition") || (verb == "comment" && resource.definition.is_empty()))
            {
                resource.definition = literal.value().to_owned();
            }
            resource.is_obsolete |= verb == "deprecated" && literal.value() == "true";
            return;
        }
        match verb {
            "type" => {
                self.0[subject].is_class |=
                    ["#Class>", "#Concept>"].iter().any(|kind| object.to_string().ends_with(kind))
            }
            "subClassOf" | "broader" | "narrower" => {
                let object = self.index_of(object);
                let (lower, upper) = if verb == "narrower" { (object, subject) } else { (subject, object) };
                self.0[lower].superclasses.push(upper);
                self.0[lower].is_class = true;
                self.0[upper].is_class = true;
            }
            "equivalentClass" => {
                let object = self.index_of(object);
                self.0[subject].equivalents.push(object);
            }
            "onProperty" => self.0[subject].property = Some(self.index_of(object)),
            "someValuesFrom" => self.0[subject].filler = Some(self.index_of(object)),
            _ => {}
        }
    }

    /// A class is called by the end of its IRI, unless another ends alike.
    fn ids(&self) -> Vec<&str> {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for (iri, _) in self.0.iter().filter(|(_, resource)| resource.is_class) {
            *counts.entry(local_name(iri)).or_default() += 1;
        }
        self.0.keys().map(|iri| if counts.get(local_name(iri)) > Some(&1) { iri } else { local_name(iri) }).collect()
    }

    fn terms(&self) -> Vec<Term<'_>> {
        let ids = self.ids();
        let kind_of = |property: usize| match &self.0[property].label {
            _ if ids[property] == PART_OF || ids[property].eq_ignore_ascii_case("partOf") => "part_of".to_owned(),
            Some(label) => label.replace(' ', "_"),
            None => ids[property].to_owned(),
        };
        let mut terms = Vec::new();
        for (index, class) in
            self.0.values().enumerate().filter(|(_, resource)| resource.is_class && !resource.is_blank)
        {
            let link = |kind: String, target: usize| Link { kind: kind.into(), target: ids[target].into(), line: None };
            let mut links = Vec::new();
            for &upper in &class.superclasses {
                match self.0[upper] {
                    Resource { is_blank: false, .. } => links.push(link(IS_A.to_owned(), upper)),
                    Resource { property: Some(property), filler: Some(filler), .. } if !self.0[filler].is_blank => {
                        links.push(link(kind_of(property), filler));
                    }
                    _ => {}
                }
            }
            let named_equivalents = class.equivalents.iter().filter(|&&other| !self.0[other].is_blank);
            links.extend(named_equivalents.map(|&other| link("equivalent_to".to_owned(), other)));
            terms.push(Term {
                id: ids[index].into(),
                name: class.label.as_deref().map(Into::into),
                definition: class.definition.clone(),
                synonyms: class.synonyms.clone(),
                links,
                is_obsolete: class.is_obsolete,
            });
        }
        terms
    }
}
