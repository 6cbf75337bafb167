//! One cover a line.

use super::SIGNATURE;
use crate::order::Poset;

fn needs_quotes(id: &str) -> bool {
    id.is_empty() || !id.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn push_name(text: &mut String, id: &str) {
    if !needs_quotes(id) {
        text.push_str(id);
        return;
    }
    text.push('"');
    for c in id.chars() {
        match c {
            '"' | '\\' => text.extend(['\\', c]),
            c if c.is_control() => text.extend(c.escape_unicode()),
            c => text.push(c),
        }
    }
    text.push('"');
}

/// Whether a list of the covers would mention every element, and first mention them in their order.
pub(in crate::formats) fn covers_mention_all_in_order(poset: &Poset) -> bool {
    let mut mentioned = 0;
    for element in poset.covers().flat_map(|cover| [cover.lower, cover.upper]) {
        if element.index() > mentioned {
            return false;
        }
        if element.index() == mentioned {
            mentioned += 1;
        }
    }
    mentioned == poset.len()
}

/// One cover a line, after the elements alone where they are needed.
pub(super) fn write(poset: &Poset) -> String {
    let mut text = String::new();
    let could_pass_for_another_format =
        poset.cover_count() == 0 || poset.elements().any(|element| needs_quotes(poset.id(element)));
    if could_pass_for_another_format {
        text.push_str(SIGNATURE);
    }
    if !covers_mention_all_in_order(poset) {
        for element in poset.elements() {
            push_name(&mut text, poset.id(element));
            text.push('\n');
        }
    }
    for cover in poset.covers() {
        push_name(&mut text, poset.id(cover.lower));
        text.push_str(" < ");
        push_name(&mut text, poset.id(cover.upper));
        text.push('\n');
    }
    text
}
