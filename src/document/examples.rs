//! The built-in examples, which open as `example:NAME`.

use super::Input;
use crate::layout::Layout;
use crate::words;

/// What an input starts with to name an example.
pub const PREFIX: &str = "example:";

/// A poset that comes with the program.
#[derive(Debug)]
#[non_exhaustive]
pub struct Example {
    /// What follows [`PREFIX`].
    pub name: &'static str,
    /// What its sheet is called.
    pub title: &'static str,
    /// Why it is worth a look.
    pub about: &'static str,
    /// The layout that `open` gives it.
    pub layout: Layout,
    /// A family, or the text of a file.
    content: &'static str,
}

macro_rules! asset {
    ($file:literal) => {
        include_str!(concat!("../../assets/examples/", $file))
    };
}

const fn example(
    name: &'static str,
    title: &'static str,
    about: &'static str,
    layout: Layout,
    content: &'static str,
) -> Example {
    Example { name, title, about, layout, content }
}

/// Every example, in the order of the gallery.
pub const ALL: &[Example] = &[
    example(
        "welcome",
        "Welcome",
        "An N-free poset that the thesis's method untangles",
        Layout::LrThesis,
        asset!("welcome.txt"),
    ),
    example("n", "The N", "The smallest poset that is not series-parallel", Layout::Lr, asset!("n.txt")),
    example("cube", "Cube", "The subsets of {1, 2, 3}", Layout::DimDraw, "boolean:3"),
    example(
        "tesseract",
        "4-cube",
        "The subsets of {1, 2, 3, 4}; press T for other pictures",
        Layout::Textbook,
        "boolean:4",
    ),
    example(
        "permutations",
        "Permutations",
        "The weak order on the permutations of four things",
        Layout::Textbook,
        "weak:4",
    ),
    example("product", "Divisors of 360", "A product of three chains", Layout::Textbook, "divisors:360"),
    example(
        "diagrams",
        "Young’s lattice",
        "The partitions of the numbers up to 6, mirrored by conjugation",
        Layout::Textbook,
        "young:6",
    ),
    example("divisors", "Divisors of 60", "A distributive lattice", Layout::Lr, "divisors:60"),
    example("courses", "Courses", "The prerequisites of a degree in mathematics", Layout::Lr, asset!("courses.txt")),
    example(
        "concepts",
        "Concepts",
        "The concept lattice of some ways to travel",
        Layout::DimDraw,
        asset!("travel.cxt"),
    ),
    example("tamari", "Tamari", "The ways to bracket five factors", Layout::Force, "tamari:4"),
    example("standard", "Standard S₄", "The smallest poset of dimension 4", Layout::Lr, "standard:4"),
    example("young", "Young", "The partitions of the numbers up to 5", Layout::Layered, "young:5"),
    example("book", "Book", "A bipartite interval order on three pages", Layout::Book, asset!("shifts.txt")),
    example(
        "intervals",
        "Intervals",
        "An interval order; click its class to see the intervals",
        Layout::Lr,
        "interval:12",
    ),
    example("tangle", "Tangle", "79 elements, N-free, as the greedy rule leaves them", Layout::LrGreedy, "n-free:79"),
    example(
        "shortcuts",
        "Shortcuts",
        "Transitive edges that force a split; try shiftMethod transitive",
        Layout::Planar,
        asset!("shortcuts.txt"),
    ),
    example("partitions", "Partitions", "The partitions of {1, 2, 3, 4}", Layout::Lr, "partitions:4"),
];

pub(super) fn find(name: &str) -> Result<&'static Example, String> {
    ALL.iter().find(|example| example.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let names = words::listed(ALL.iter().map(|example| example.name), ", ", usize::MAX);
        format!("there is no example called {name}; the examples are {names}")
    })
}

impl Example {
    pub(super) fn input(&self) -> Input {
        match self.content.parse() {
            Ok(family) => Input::Family(family),
            Err(_) => Input::Text(self.content.into()),
        }
    }
}
