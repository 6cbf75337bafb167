//! Formal contexts in the XML of ConExp's `.cex` files.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;
use roxmltree::Node;

use super::xml::{self, Xml};
use super::{Draft, Medium, ReadError, ReadOptions, Reader};
use crate::order::Context;
use crate::words::counted;

pub(super) const READER: Reader =
    Reader { name: "cex", aliases: &["conexp"], medium: Medium::Xml { root: "ConceptualSystem", read } };

fn read(xml: &Xml, _: &ReadOptions) -> Result<Draft, ReadError> {
    let mut contexts = xml.all("Context");
    let first = contexts.next().ok_or_else(|| ReadError::whole("it holds no context"))?;
    let mut draft = Draft::of_context(context(xml, first)?, "a ConExp context");
    let further = contexts.count();
    if further > 0 {
        draft.remark(format!("left out {}", counted(further, "further context")));
    }
    Ok(draft)
}

fn context(xml: &Xml, node: Node) -> Result<Context, ReadError> {
    let mut context = Context::default();
    let mut column_of = HashMap::new();
    for attribute in xml::descendants(node, "Attribute") {
        column_of.insert(xml.attribute(attribute, "Identifier")?, context.attributes.len());
        context.attributes.push(name(attribute));
    }
    for object in xml::descendants(node, "Object") {
        let mut row = FixedBitSet::new();
        for cross in xml::descendants(object, "HasAttribute") {
            let id = xml.attribute(cross, "AttributeIdentifier")?;
            let Some(&column) = column_of.get(id) else {
                return Err(ReadError::at(xml.line(cross), format!("no attribute has the identifier {id}")));
            };
            row.grow_and_insert(column);
        }
        context.rows.push(row);
        context.objects.push(name(object));
    }
    Ok(context)
}

fn name(node: Node) -> String {
    let text = xml::children(node, "Name").next().and_then(|name| name.text());
    text.unwrap_or_default().trim().to_owned()
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::assert_is_red_and_round;

    #[test]
    fn crosses_find_their_attributes_by_identifier() {
        assert_is_red_and_round(
            r#"<ConceptualSystem><Context>
            <Attribute Identifier="7"><Name>red</Name></Attribute>
            <Attribute Identifier="3"><Name>round</Name></Attribute>
            <Object><Name>1</Name><HasAttribute AttributeIdentifier="7"/></Object>
            <Object><Name>2</Name><HasAttribute AttributeIdentifier="3"/><HasAttribute AttributeIdentifier="7"/></Object>
            </Context></ConceptualSystem>"#,
        );
    }
}
