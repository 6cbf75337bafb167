//! Graphviz's colours.

use crate::order::Hue;

/// Black and white give `None`, as do unknown names: they are what dot draws with anyway, and would vanish in one theme.
pub(super) fn hue(value: &str) -> Option<Hue> {
    rgb(value).filter(|&rgb| rgb != [0; 3] && rgb != [255; 3]).map(Hue::Rgb)
}

pub(super) fn is_black(value: &str) -> bool {
    rgb(value) == Some([0; 3])
}

/// From a name, `#rrggbb` with or without opacity, or hue, saturation and value. Of a list it takes the first.
fn rgb(value: &str) -> Option<[u8; 3]> {
    let value = value.split([':', ';']).next()?.rsplit('/').next()?.trim().to_lowercase();
    let numbers: Option<Vec<f64>> =
        value.split([',', ' ']).filter(|word| !word.is_empty()).map(|word| word.parse().ok()).collect();
    match numbers.as_deref() {
        Some(&[hue, saturation, value]) => Some(from_hsv(hue, saturation, value)),
        _ => named(&value),
    }
}

fn named(name: &str) -> Option<[u8; 3]> {
    // X11 numbers its greys by percent, and the shades of other colours from 1 to 4.
    let stem = if name.starts_with('#') { name } else { name.trim_end_matches(|c: char| c.is_ascii_digit()) };
    if let ("gray" | "grey", Ok(percent)) = (stem, name[stem.len()..].parse::<f64>()) {
        return Some([(2.55 * percent).round() as u8; 3]);
    }
    let colour: svgtypes::Color = stem.parse().ok()?;
    (colour.alpha > 0).then_some([colour.red, colour.green, colour.blue])
}

fn from_hsv(hue: f64, saturation: f64, value: f64) -> [u8; 3] {
    // Each channel is full over a third of the circle, and falls away over a sixth on each side.
    [5.0, 3.0, 1.0].map(|offset: f64| {
        let sixths = (offset + 6.0 * hue).rem_euclid(6.0);
        (255.0 * value * (1.0 - saturation * sixths.min(4.0 - sixths).clamp(0.0, 1.0))).round() as u8
    })
}

/// As DOT writes it.
pub(super) fn spelt(hue: Hue) -> String {
    match hue {
        Hue::Rgb([red, green, blue]) => format!("#{red:02x}{green:02x}{blue:02x}"),
        Hue::Named(index) => match Hue::NAMES.get(usize::from(index)) {
            Some(&"sky") => "skyblue".to_owned(),
            name => name.unwrap_or(&"black").to_string(),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_each_way_to_write_a_colour() {
        for value in ["red", "Red1", "#ff0000", "#ff000080", "0 1 1", "0.0,1.0,1.0", "red:blue", "/x11/red"] {
            assert_eq!(hue(value), Some(Hue::Rgb([255, 0, 0])), "{value}");
        }
        assert_eq!(hue("grey50"), Some(Hue::Rgb([127; 3])));
        assert_eq!(["black", "transparent", "nosuch", "7", ""].map(hue), [None; 5]);
    }
}
