//! Finding elements by a part of their names, ids or synonyms.

use super::{Element, Poset};

/// An element that a text may mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Match {
    pub element: Element,
    /// Which of its synonyms fits, if its name and its id fit less well.
    pub synonym: Option<usize>,
}

/// The best first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Whole,
    Beginning,
    Inside,
    /// It has each of the words somewhere.
    Scattered,
}

/// `buffer` spares each of many texts an allocation.
fn fit(text: &str, wanted: &str, buffer: &mut String) -> Option<Fit> {
    buffer.clear();
    if text.is_ascii() {
        buffer.push_str(text);
        buffer.make_ascii_lowercase();
    } else {
        buffer.push_str(&text.to_lowercase());
    }
    if buffer == wanted {
        Some(Fit::Whole)
    } else if buffer.starts_with(wanted) {
        Some(Fit::Beginning)
    } else if !wanted.split(' ').all(|word| buffer.contains(word)) {
        None
    } else {
        Some(if buffer.contains(wanted) { Fit::Inside } else { Fit::Scattered })
    }
}

impl Poset {
    /// The elements that hold a text, in any case: those that fit best first, and among them the shortest names.
    pub(crate) fn matches(&self, text: &str) -> Vec<Match> {
        let wanted = text.to_lowercase();
        let mut buffer = String::new();
        let mut found = Vec::new();
        let has_concepts = self.has_concepts();
        for element in self.elements() {
            // A concept's id repeats the attributes of all that are above it, so only the whole of it counts.
            let id = Some(self.id(element)).filter(|id| !has_concepts || id.to_lowercase() == wanted);
            let own = [self.label(element)].into_iter().chain(id).map(|text| (text, None));
            let synonyms = self.traits(element).synonyms.iter().enumerate().map(|(index, text)| (&**text, Some(index)));
            let fits =
                own.chain(synonyms).filter_map(|(text, synonym)| Some((fit(text, &wanted, &mut buffer)?, synonym)));
            // Unless a synonym is just the text, any name that holds it says more.
            if let Some((fit, synonym)) = fits.min_by_key(|&(fit, synonym)| (fit != Fit::Whole, synonym.is_some(), fit))
            {
                let rank = (fit != Fit::Whole, synonym.is_some(), fit, self.name(element).len());
                found.push((rank, Match { element, synonym }));
            }
        }
        found.sort_by_key(|&(rank, _)| rank);
        found.into_iter().map(|(_, found)| found).collect()
    }
}
