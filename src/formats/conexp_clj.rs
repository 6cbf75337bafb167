//! Formal contexts in conexp-clj's simple format: `{:context [objects attributes incidence]}`, each a set.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use super::tree::{self, Dialect, Tree};
use super::{Draft, Medium, ReadError, ReadOptions, Reader};
use crate::order::Context;

pub(super) const READER: Reader =
    Reader { name: "conexp-clj", aliases: &["simple"], medium: Medium::Text { recognises, read } };

fn recognises(text: &str) -> bool {
    text.trim_start().starts_with("conexp-clj simple")
}

fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let trees = tree::parse(text, Dialect::Lisp)?;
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
    Draft::of_context(&Context { objects: names(objects), attributes: names(attributes), rows }, "a conexp-clj context")
}

fn three_sets<'a>(trees: &'a [Tree<'a>]) -> Option<[&'a [Tree<'a>]; 3]> {
    let map = trees.iter().find_map(Tree::list)?;
    let value = map.iter().skip_while(|item| !item.is_bare(":context")).find_map(Tree::list)?;
    let [objects, attributes, incidence] = value else { return None };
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
