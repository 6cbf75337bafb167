//! Formal contexts as Burmeister's ConImp, ConExp and conexp-clj write them.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;
use roxmltree::Node;

use super::tree::{self, Dialect, Tree};
use super::xml::{self, Xml, is};
use super::{Draft, ReadError, ReadOptions, filled_lines};
use crate::order::Context;
use crate::words::counted;

pub(super) fn draft(context: &Context, format: &str) -> Result<Draft, ReadError> {
    let (objects, attributes) =
        (counted(context.objects.len(), "object"), counted(context.attributes.len(), "attribute"));
    let mut draft = Draft::new(format!("{format} of {objects} and {attributes}, largest extent on top"));
    draft.builder = context.lattice()?;
    Ok(draft)
}

pub(super) fn recognises_burmeister(text: &str) -> bool {
    let mut lines = filled_lines(text).map(|(_, line)| line);
    lines.next() == Some("B") && lines.take(3).filter(|line| line.parse::<u128>().is_ok()).count() >= 2
}

pub(super) fn read_burmeister(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let lines: Vec<(usize, &str)> = filled_lines(text).collect();
    // The name is optional and may be a number, so the sizes are those that fit the file, or else those on lines 3 and 4.
    let sizes_at = |at: usize| {
        Some((
            at + 2,
            lines.get(at)?.1.parse::<u32>().ok()? as usize,
            lines.get(at + 1)?.1.parse::<u32>().ok()? as usize,
        ))
    };
    let fits = |&(start, objects, attributes): &(usize, usize, usize)| {
        lines.len() == start + objects + attributes + if attributes > 0 { objects } else { 0 }
    };
    let is_named = lines.get(1).is_some_and(|second| second.0 == lines[0].0 + 1 && sizes_at(2).is_some());
    let sizes = [1, 2]
        .into_iter()
        .filter_map(sizes_at)
        .find(fits)
        .or_else(|| sizes_at(1 + usize::from(is_named)))
        .or_else(|| sizes_at(2));
    let second_line = lines.get(1).map_or(1, |line| line.0);
    let (start, objects, attributes) = sizes
        .ok_or_else(|| ReadError::at(second_line, "the numbers of objects and attributes are missing, or too large"))?;
    let announced = format!("{} and {}", counted(objects, "object"), counted(attributes, "attribute"));
    if !fits(&(start, objects, attributes)) {
        let (needed, found) = (counted(2 * objects + attributes, "line"), lines.len() - start);
        return Err(ReadError::at(
            lines[lines.len() - 1].0,
            format!("{announced} need {needed} of names and rows, but {found} follow"),
        ));
    }
    let names = |lines: &[(usize, &str)]| lines.iter().map(|(_, name)| (*name).to_owned()).collect();
    let (object_lines, rest) = lines[start..].split_at(objects);
    let (attribute_lines, row_lines) = rest.split_at(attributes);
    let row = |&(number, line): &(usize, &str)| {
        let marks: Vec<char> = line.chars().filter(|c| !c.is_whitespace()).collect();
        if let Some(stray) = marks.iter().find(|c| !"xX1.0-".contains(**c)) {
            return Err(ReadError::at(number, format!("this row holds \"{stray}\", which is neither X nor a dot")));
        }
        if marks.len() != attributes {
            return Err(ReadError::at(
                number,
                format!("this row has {}, for {announced}", counted(marks.len(), "mark")),
            ));
        }
        Ok((0..attributes).filter(|&m| "xX1".contains(marks[m])).collect())
    };
    let mut rows: Vec<FixedBitSet> = row_lines.iter().map(row).collect::<Result<_, _>>()?;
    rows.resize(objects, FixedBitSet::new());
    draft(&Context { objects: names(object_lines), attributes: names(attribute_lines), rows }, "a Burmeister context")
}

pub(super) fn recognises_conexp(text: &str) -> bool {
    xml::has_root(text, "ConceptualSystem")
}

pub(super) fn read_conexp(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let xml = Xml::parse(text)?;
    let mut contexts = xml.document.descendants().filter(|node| is(*node, "Context"));
    let first = contexts.next().ok_or_else(|| ReadError::whole("it holds no context"))?;
    let name = |node: Node| {
        node.children()
            .find(|child| is(*child, "Name"))
            .and_then(|name| name.text())
            .unwrap_or_default()
            .trim()
            .to_owned()
    };
    let (mut context, mut index) = (Context::default(), HashMap::new());
    for attribute in first.descendants().filter(|node| is(*node, "Attribute")) {
        index.insert(xml.attribute(attribute, "Identifier")?, context.attributes.len());
        context.attributes.push(name(attribute));
    }
    for object in first.descendants().filter(|node| is(*node, "Object")) {
        let attribute = |has| {
            let id = xml.attribute(has, "AttributeIdentifier")?;
            index
                .get(id)
                .copied()
                .ok_or_else(|| ReadError::at(xml.line(has), format!("no attribute has the identifier {id}")))
        };
        context.rows.push(
            object.descendants().filter(|node| is(*node, "HasAttribute")).map(attribute).collect::<Result<_, _>>()?,
        );
        context.objects.push(name(object));
    }
    let mut draft = draft(&context, "a ConExp context")?;
    if let more @ 1.. = contexts.count() {
        draft.remark(format!("left out {}", counted(more, "further context")));
    }
    Ok(draft)
}

pub(super) fn recognises_simple(text: &str) -> bool {
    text.trim_start().starts_with("conexp-clj simple")
}

/// `{:context [objects attributes incidence]}`, each a set.
pub(super) fn read_simple(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let trees = tree::parse(text, Dialect::Lisp)?;
    let map = trees.iter().find_map(Tree::list).unwrap_or_default();
    let parts = map.iter().skip_while(|item| !item.is_bare(":context")).find_map(Tree::list).unwrap_or_default();
    let [Some(objects), Some(attributes), Some(incidence)] = parts.iter().map(Tree::list).collect::<Vec<_>>()[..]
    else {
        return Err(ReadError::at(
            trees.last().map_or(1, |tree| tree.line),
            "it holds no :context with objects, attributes and incidence",
        ));
    };
    let [object_index, attribute_index] =
        [objects, attributes].map(|all| all.iter().map(Tree::key).zip(0..).collect::<HashMap<_, usize>>());
    let mut rows = vec![FixedBitSet::new(); objects.len()];
    for pair in incidence {
        let known = pair
            .list()
            .filter(|ends| ends.len() == 2)
            .and_then(|ends| object_index.get(&ends[0].key()).zip(attribute_index.get(&ends[1].key())));
        let (&object, &attribute) = known.ok_or_else(|| pair.fault("one of the objects with one of the attributes"))?;
        rows[object].grow_and_insert(attribute);
    }
    let names = |all: &[Tree]| all.iter().map(|name| name.name().to_owned()).collect();
    draft(&Context { objects: names(objects), attributes: names(attributes), rows }, "a conexp-clj context")
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{holds, labels, refusal};

    #[test]
    fn all_three_give_one_lattice() {
        let conexp = r#"<ConceptualSystem><Context><Attribute Identifier="7"><Name>red</Name></Attribute>
            <Attribute Identifier="3"><Name>round</Name></Attribute><Object><Name>1</Name><HasAttribute AttributeIdentifier="7"/></Object>
            <Object><Name>2</Name><HasAttribute AttributeIdentifier="3"/><HasAttribute AttributeIdentifier="7"/></Object></Context></ConceptualSystem>"#;
        for text in [
            "B\n\n2\n2\n\n1\n2\nred\nround\nX.\nXX\n",
            "B\n2026\n2\n2\n1\n2\nred \nround\nx.\n\nxx",
            "conexp-clj simple\n{:context [#{1 2} #{\"red\" round} #{[1 \"red\"] [2 \"red\"] [2 round]}]}",
            conexp,
        ] {
            assert_eq!(
                (holds(text), labels(text)),
                ("{red, round}<{red}".into(), vec!["round / 2".into(), "red / 1".into()]),
                "{text}"
            );
        }
    }

    #[test]
    fn a_broken_context_names_its_line() {
        assert!(refusal("B\n\n2\n2\n\na\nb\nm\nn\nX.\nX").starts_with("line 11: this row has 1 mark"));
        assert!(refusal("B\n\n2\n2\n\na\nb\nm\nn\nX.").starts_with("line 10: 2 objects and 2 attributes need 6 lines"));
        assert!(refusal("B\n\n99999999999\n2\n\na").contains("too large"));
    }
}
