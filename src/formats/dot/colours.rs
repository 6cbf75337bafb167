//! Graphviz's colours.

use crate::order::Hue;

/// Cynthia Brewer's palettes. dot knows each by its name and size, as `rdbu5`, and its colours by their numbers.
const PALETTES: &str = "Accent Blues BrBG BuGn BuPu Dark2 GnBu Greens Greys OrRd Oranges PRGn Paired Pastel1 Pastel2 PiYG \
    PuBu PuBuGn PuOr PuRd Purples RdBu RdGy RdPu RdYlBu RdYlGn Reds Set1 Set2 Set3 Spectral YlGn YlGnBu YlOrBr YlOrRd";

/// A colour's value with the `colorscheme` that it is meant in, as dot would write the two together.
pub(super) fn in_scheme(value: &str, scheme: &str) -> String {
    if value.starts_with('/') { value.to_owned() } else { format!("/{scheme}/{value}") }
}

/// Black and white give `None`, as do unknown names: they are what dot draws with anyway, and would vanish in one theme.
pub(super) fn hue(value: &str) -> Option<Hue> {
    rgb(value).filter(|&rgb| rgb != [0; 3] && rgb != [255; 3]).map(Hue::Rgb)
}

pub(super) fn is_black(value: &str) -> bool {
    rgb(value) == Some([0; 3])
}

/// From a name, `#rrggbb` with or without opacity, or hue, saturation and value. Of a list it takes the first.
fn rgb(value: &str) -> Option<[u8; 3]> {
    let first = value.split([':', ';']).next()?.to_lowercase();
    let (scheme, value) = first.rsplit_once('/').unwrap_or(("", &first));
    let value = value.trim();
    if let Ok(number) = value.parse() {
        return from_palette(scheme.trim_start_matches('/'), number);
    }
    let numbers: Option<Vec<f64>> =
        value.split([',', ' ']).filter(|word| !word.is_empty()).map(|word| word.parse().ok()).collect();
    match numbers.as_deref() {
        Some(&[hue, saturation, value]) => Some(from_hsv(hue, saturation, value)),
        _ => named(value),
    }
}

/// The colours count from 1.
fn from_palette(scheme: &str, number: usize) -> Option<[u8; 3]> {
    let ramp = PALETTES.split_whitespace().find_map(|name| {
        let size = scheme.strip_prefix(&name.to_lowercase())?.parse().ok()?;
        colorbrewer::get_color_ramp(name.parse().ok()?, size)
    })?;
    ramp.get(number.checked_sub(1)?).map(|colour| [colour.r, colour.g, colour.b])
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

    #[test]
    fn a_number_is_a_colour_of_the_scheme() {
        assert_eq!(hue(&in_scheme("1", "rdbu5")), Some(Hue::Rgb([0xca, 0x00, 0x20])));
        assert_eq!(hue(&in_scheme("/set19/2", "rdbu5")), Some(Hue::Rgb([0x37, 0x7e, 0xb8])));
        assert_eq!(hue(&in_scheme("red", "rdbu5")), Some(Hue::Rgb([255, 0, 0])));
        assert_eq!(["/rdbu5/0", "/rdbu5/6", "/rdbu99/1", "/nosuch/1"].map(hue), [None; 4]);
        for name in PALETTES.split_whitespace() {
            assert!(rgb(&format!("/{name}3/2")).is_some(), "{name}");
        }
    }
}
