//! The pagenumber: the fewest pages of a book whose spine is a linear extension.

mod book;

pub use book::Book;

use super::Bounds;
use crate::order::{LinearExtension, Poset};
use crate::search::Budget;

pub fn pagenumber(poset: &Poset, _budget: &Budget) -> Bounds<Book> {
    let book = Book::first_fit(poset, LinearExtension::first_greedy(poset));
    let mut bounds = Bounds::at_most(book.page_count(), book);
    let forest = poset.len() - poset.components().len();
    bounds.raise(poset.cover_count().div_ceil(forest.max(1)), "each page holds a forest");
    bounds
}
