//! Every colour of the product, by role. The hues are Okabe and Ito's, which stay apart for colour-blind readers.

use serde::{Deserialize, Serialize};

use crate::order::Hue;

/// Which colour each role has.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Theme {
    /// Dark on white.
    #[default]
    Light,
    /// Light on nearly black.
    Dark,
}

/// What a colour means.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// The background.
    Paper,
    /// Outlines and text.
    Ink,
    /// Text that matters less.
    Muted,
    /// An ordinary edge.
    Edge,
    /// The chains of an LR drawing, and a concept's attributes.
    Chain,
    /// What is selected, or what an algorithm is working on.
    Focus,
    /// What is below or left of the focus.
    Before,
    /// What is above or right of the focus.
    After,
    /// Crossings, and errors.
    Alert,
    /// One of several things of a kind, such as pages.
    Series(u32),
    /// An author's own colour. On dark paper a very dark one is lightened.
    Custom([u8; 3]),
    /// The window's panels.
    Panel,
    /// The window's buttons and fields.
    Control,
    /// Dividing lines, and the spine of a book.
    Rule,
    /// Pure black, or on a dark background pure white.
    Black,
    /// An author's red.
    Red,
    /// An author's grey.
    Grey,
}

/// Red, green, blue and opacity.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Colour(pub [u8; 4]);

/// A role, possibly weakened.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Paint {
    /// The colour at full strength.
    pub role: Role,
    /// From 0 to 1.
    pub strength: f32,
    /// Whether a weak paint lets things show through, or is mixed with the paper and hides them.
    pub translucent: bool,
}

impl Role {
    /// Mixed with the paper.
    pub fn tint(self, strength: f32) -> Paint {
        Paint { role: self, strength, translucent: false }
    }

    /// Letting what is under it show through.
    pub fn wash(self, strength: f32) -> Paint {
        Paint { role: self, strength, translucent: true }
    }

    /// A tint of this strength, or less where an author's colour is so dark that text could not be read on it.
    pub(super) fn tint_under_text(self, strength: f32) -> Paint {
        const MOST_DARKENING: f64 = 48.0;
        let Self::Custom(rgb) = self else { return self.tint(strength) };
        let most = MOST_DARKENING / (255.0 - brightness(rgb)).max(MOST_DARKENING);
        self.tint(strength.min(most as f32))
    }

    /// An author's pale colour is meant for a fill, and as a line it would vanish on white.
    pub(super) fn dark_enough_for_a_line(self) -> Self {
        self.no_brighter_than(160.0)
    }

    /// On white paper, from 0 for white to 1 for black.
    pub(super) fn darkness(self) -> f32 {
        1.0 - (brightness(Theme::Light.rgb(self)) / 255.0) as f32
    }

    /// Letters need more contrast than a line does.
    pub(super) fn dark_enough_for_text(self) -> Self {
        self.no_brighter_than(105.0)
    }

    fn no_brighter_than(self, most: f64) -> Self {
        let Self::Custom(rgb) = self else { return self };
        let factor = most / brightness(rgb).max(most);
        Self::Custom(rgb.map(|channel| (f64::from(channel) * factor).round() as u8))
    }
}

/// As the eye sees it, from 0 to 255.
fn brightness(rgb: [u8; 3]) -> f64 {
    let [red, green, blue] = rgb.map(f64::from);
    0.3 * red + 0.59 * green + 0.11 * blue
}

fn light_enough_for_dark_paper(rgb: [u8; 3]) -> [u8; 3] {
    const LEAST_BRIGHTNESS: f64 = 115.0;
    let own = brightness(rgb).min(LEAST_BRIGHTNESS);
    let share_of_white = (LEAST_BRIGHTNESS - own) / (255.0 - own);
    rgb.map(|channel| channel + (f64::from(255 - channel) * share_of_white) as u8)
}

impl From<Hue> for Role {
    fn from(hue: Hue) -> Self {
        match hue {
            Hue::Named(index) => match Hue::NAMES.get(usize::from(index)) {
                Some(&"black") => Self::Black,
                Some(&"red") => Self::Red,
                Some(&"grey") => Self::Grey,
                _ => Self::Series(index.into()),
            },
            Hue::Rgb(rgb) => Self::Custom(rgb),
        }
    }
}

impl From<Role> for Paint {
    fn from(role: Role) -> Self {
        role.tint(1.0)
    }
}

/// A colour for each theme, as `0xRRGGBB`.
#[derive(Clone, Copy)]
struct Shades {
    light: u32,
    dark: u32,
}

const SERIES: [Shades; 7] = [
    Shades { light: 0x0072B2, dark: 0x56B4E9 },
    Shades { light: 0xD55E00, dark: 0xF08A3C },
    Shades { light: 0x009E73, dark: 0x2CC79B },
    Shades { light: 0xB8578F, dark: 0xE091BD },
    Shades { light: 0xD99400, dark: 0xF0D442 },
    Shades { light: 0x4AA3D6, dark: 0x8E9BFF },
    Shades { light: 0x333842, dark: 0xD5D9E0 },
];

impl Theme {
    /// After this many, the colours of a series come round again.
    pub const SERIES_LENGTH: u32 = SERIES.len() as u32;

    fn rgb(self, role: Role) -> [u8; 3] {
        let shades = match role {
            Role::Paper => Shades { light: 0xFFFFFF, dark: 0x16191E },
            Role::Ink => Shades { light: 0x1C2128, dark: 0xE6E9EE },
            Role::Muted => Shades { light: 0x667080, dark: 0x939DAD },
            Role::Edge => Shades { light: 0x4A5260, dark: 0xA3ACBA },
            Role::Chain => SERIES[0],
            Role::Focus => Shades { light: 0xE07B00, dark: 0xFFB02E },
            Role::Before => SERIES[2],
            Role::After => SERIES[3],
            Role::Alert => Shades { light: 0xC9341C, dark: 0xFF7A66 },
            Role::Series(index) => SERIES[(index % Self::SERIES_LENGTH) as usize],
            Role::Custom(rgb) if self == Self::Dark => return light_enough_for_dark_paper(rgb),
            Role::Custom(rgb) => return rgb,
            Role::Panel => Shades { light: 0xF4F6F8, dark: 0x1F232A },
            Role::Control => Shades { light: 0xE4E8ED, dark: 0x30363F },
            Role::Rule => Shades { light: 0xD5DAE1, dark: 0x39404A },
            Role::Black => Shades { light: 0x000000, dark: 0xFFFFFF },
            Role::Red => Shades { light: 0xD7191C, dark: 0xFF6B6B },
            Role::Grey => Shades { light: 0x808080, dark: 0x999999 },
        };
        let shade = match self {
            Self::Light => shades.light,
            Self::Dark => shades.dark,
        };
        let [_, red, green, blue] = shade.to_be_bytes();
        [red, green, blue]
    }

    /// The colour of a role or a paint in this theme.
    pub fn colour(self, paint: impl Into<Paint>) -> Colour {
        let Paint { role, strength, translucent } = paint.into();
        let pure = self.rgb(role);
        let paper = self.rgb(Role::Paper);
        let mix = |from: u8, to: u8| (f32::from(from) + (f32::from(to) - f32::from(from)) * strength).round() as u8;
        Colour(if translucent {
            [pure[0], pure[1], pure[2], mix(0, 255)]
        } else {
            [mix(paper[0], pure[0]), mix(paper[1], pure[1]), mix(paper[2], pure[2]), 255]
        })
    }
}
