//! How the time of every layout and export grows when the poset grows tenfold.

use std::time::Duration;

use floworder::document::FigureFormat;
use floworder::layout::Layout;

use crate::running::{self, Ending, Run};
use crate::shapes::{FALLBACKS, LARGE, Shape};
use crate::{Filter, Outcome};

/// Ten times the covers should take no more than this many times as long.
const MOST_GROWTH: f64 = 15.0;
/// A quick case is repeated for this long, since the clock of processor time is coarse.
const LEAST_MEASURED: Duration = Duration::from_millis(200);

/// One layout, written in one format.
struct Work {
    layout: Layout,
    format: FigureFormat,
}

impl Work {
    fn all() -> Vec<Self> {
        let mut all: Vec<Self> =
            Layout::ALL.iter().map(|&layout| Self { layout, format: FigureFormat::Json }).collect();
        for &format in FigureFormat::ALL.iter().filter(|&&format| format != FigureFormat::Json) {
            all.push(Self { layout: Layout::LrGreedy, format });
        }
        // The greedy drawing of a large poset is a sliver, whereas layers can fill the largest image there is.
        all.push(Self { layout: Layout::Layered, format: FigureFormat::Png });
        all
    }

    /// With the mean processor time of enough runs to be sure of it.
    fn measure(&self, family: &str) -> Outcome<Run> {
        let draw = || running::draw(family, self.layout.name(), self.format.extension());
        let mut first = draw()?;
        let mut total = first.processor_time;
        let mut runs = 1;
        while first.ending == Ending::Done && total < LEAST_MEASURED {
            total += draw()?.processor_time;
            runs += 1;
        }
        first.processor_time = total / runs;
        Ok(first)
    }

    fn print_row(&self, title: &str, shape: Shape) -> Outcome {
        let mut size = LARGE;
        let mut large = self.measure(&shape.family(size))?;
        let mut remarks = Vec::new();
        for smaller in FALLBACKS {
            if large.ending != Ending::Refused {
                break;
            }
            remarks = vec![format!("refused in {:.2} s: {}", large.processor_time.as_secs_f64(), large.message)];
            size = smaller;
            large = self.measure(&shape.family(size))?;
        }
        let small = self.measure(&shape.family(size / 10))?;
        let growth = large.processor_time.div_duration_f64(small.processor_time);
        if small.ending != Ending::Done || large.ending != Ending::Done {
            remarks.insert(0, "FAILS".to_owned());
        } else if growth > MOST_GROWTH {
            remarks.insert(0, "STEEP".to_owned());
        }
        println!(
            "{title:<34}{size:>8}{:>9.3}{:>9.3}{growth:>8.1}{:>7}  {}",
            small.processor_time.as_secs_f64(),
            large.processor_time.as_secs_f64(),
            large.megabytes(),
            remarks.join("; ")
        );
        Ok(())
    }
}

/// Prints a row for each layout and export on each shape.
pub fn table(filter: &Filter) -> Outcome {
    let mut has_heading = false;
    for work in Work::all() {
        for shape in Shape::ALL {
            let title = format!("growth {} {} {}", work.layout, work.format.extension(), shape.name());
            if !filter.admits(&title) {
                continue;
            }
            if !has_heading {
                println!(
                    "{:<34}{:>8}{:>9}{:>9}{:>8}{:>7}",
                    "seconds of processor time", "size", "a tenth", "whole", "times", "MB"
                );
                has_heading = true;
            }
            work.print_row(&title, shape)?;
        }
    }
    Ok(())
}
