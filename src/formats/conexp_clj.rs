//! Formal contexts in conexp-clj's simple format: `{:context [objects attributes incidence]}`, each a set. A lattice
//! is `{:lattice [elements order]}`.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use super::tree::{self, Dialect, Spellings, Tree};
use super::{Draft, Medium, ReadError, ReadOptions, Reader};
use crate::order::Context;

pub(super) const READER: Reader =
    Reader { name: "conexp-clj", aliases: &["simple"], medium: Medium::Text { recognises, read } };

fn recognises(text: &str) -> bool {
    text.trim_start().starts_with("conexp-clj simple")
}

fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let trees = tree::parse(text, Dialect::Lisp)?;
    if let Some([elements, order]) = value_of(&trees, ":lattice") {
        return read_lattice(elements, order);
    }
    let Some([objects, attributes, incidence]) = three_sets(&trees) else {
        let line = trees.last().map_or(1, |tree| tree.line);
        return Err(ReadError::at(line, "it holds no :context with objects, attributes and incidence"));
    };
    let row_of = indices_by_key(objects);
    let column_of = indices_by_key(attributes);
    let mut rows = vec![FixedBitSet::new(); objects.len()];
    for pair in incidence {
        if let Some([object, attribute]) = pair.list()
            && let Some(&row) = row_of.get(&object.key())
            && let Some(&column) = column_of.get(&attribute.key())
        {
            rows[row].grow_and_insert(column);
        } else {
            return Err(pair.fault("one of the objects with one of the attributes"));
        }
    }
    let names = |set: &[Tree]| set.iter().map(|member| member.name().to_owned()).collect();
    Ok(Draft::of_context(
        Context { objects: names(objects), attributes: names(attributes), rows },
        "a conexp-clj context",
    ))
}

fn value_of<'a>(trees: &'a [Tree<'a>], key: &str) -> Option<&'a [Tree<'a>]> {
    let map = trees.iter().find_map(Tree::list)?;
    map.iter().skip_while(|item| !item.is_bare(key)).find_map(Tree::list)
}

fn read_lattice(elements: &Tree, order: &Tree) -> Result<Draft, ReadError> {
    let mut draft = Draft::new("a conexp-clj lattice");
    let mut spellings = Spellings::default();
    for name in elements.list().ok_or_else(|| elements.fault("a set"))? {
        spellings.element(name, &mut draft)?;
    }
    for pair in order.list().ok_or_else(|| order.fault("a set"))? {
        let Some([lower, upper]) = pair.list() else { return Err(pair.fault("a pair")) };
        let (lower, upper) = (spellings.element(lower, &mut draft)?, spellings.element(upper, &mut draft)?);
        draft.relate(lower, upper, pair.line)?;
    }
    Ok(draft)
}

fn three_sets<'a>(trees: &'a [Tree<'a>]) -> Option<[&'a [Tree<'a>]; 3]> {
    let [objects, attributes, incidence] = value_of(trees, ":context")? else { return None };
    Some([objects.list()?, attributes.list()?, incidence.list()?])
}

fn indices_by_key(set: &[Tree]) -> HashMap<String, usize> {
    set.iter().enumerate().map(|(index, member)| (member.key(), index)).collect()
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::assert_is_red_and_round;

    #[test]
    fn names_may_be_bare_or_quoted() {
        assert_is_red_and_round(
            "conexp-clj simple\n{:context [#{1 2} #{\"red\" round} #{[1 \"red\"] [2 \"red\"] [2 round]}]}",
        );
    }
}
