use super::*;
use crate::order::samples;

/// What a text holds, as `a<b c<b d`: its covers, then its isolated elements.
pub(super) fn holds(text: &str) -> String {
    let poset =
        read(text.as_bytes(), &ReadOptions::default()).unwrap_or_else(|error| panic!("{text:?}: {error}")).poset;
    let covers = poset.covers().map(|cover| format!("{}<{}", poset.id(cover.lower), poset.id(cover.upper)));
    let alone = poset.elements().filter(|&e| poset.neighbours(e).next().is_none()).map(|e| poset.id(e).to_owned());
    covers.chain(alone).collect::<Vec<_>>().join(" ")
}

pub(super) fn refusal(text: &str) -> String {
    read(text.as_bytes(), &ReadOptions::default()).map(|reading| reading.note).expect_err(text).to_string()
}

#[test]
fn nothing_at_all_is_refused() {
    assert!(refusal(" \n").contains("empty"));
    assert!(refusal("# only a comment").contains("empty"));
}

#[test]
fn every_writer_reads_back_to_the_same_order() {
    for poset in samples::random(60, 1..=9) {
        for &output in Output::ALL {
            let back = read(output.write(&poset).unwrap().as_bytes(), &ReadOptions::default()).unwrap().poset;
            assert!(back.len() == poset.len() && back.covers().eq(poset.covers()), "{output:?}");
        }
    }
}
