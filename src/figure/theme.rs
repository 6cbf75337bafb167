//! Every colour of the product, by role. The hues are Okabe and Ito's, which stay apart for colour-blind readers.

use serde::{Deserialize, Serialize};

use crate::order::Hue;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

/// What a colour means.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    Paper,
    Ink,
    /// Text that matters less.
    Muted,
    Edge,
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
    /// An author's own colour, the same in every theme.
    Custom([u8; 3]),
    /// The window's panels, buttons and dividing lines.
    Panel,
    Control,
    Rule,
}

/// Red, green, blue and opacity.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Colour(pub [u8; 4]);

/// A role, possibly weakened.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Paint {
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

    pub fn wash(self, strength: f32) -> Paint {
        Paint { role: self, strength, translucent: true }
    }
}

impl From<Hue> for Role {
    fn from(hue: Hue) -> Self {
        match hue {
            Hue::Named(index) => Self::Series(index.into()),
            Hue::Rgb(rgb) => Self::Custom(rgb),
        }
    }
}

impl From<Role> for Paint {
    fn from(role: Role) -> Self {
        role.tint(1.0)
    }
}

/// Each for the light theme, then for the dark one.
const SERIES: [[u32; 2]; 7] = [
    [0x0072B2, 0x56B4E9],
    [0xD55E00, 0xF08A3C],
    [0x009E73, 0x2CC79B],
    [0xB8578F, 0xE091BD],
    [0xD99400, 0xF0D442],
    [0x4AA3D6, 0x8E9BFF],
    [0x333842, 0xD5D9E0],
];

impl Theme {
    /// After this many, the colours of a series come round again.
    pub const SERIES_LENGTH: u32 = SERIES.len() as u32;

    fn rgb(self, role: Role) -> [u8; 3] {
        let both = match role {
            Role::Paper => [0xFFFFFF, 0x16191E],
            Role::Ink => [0x1C2128, 0xE6E9EE],
            Role::Muted => [0x667080, 0x939DAD],
            Role::Edge => [0x4A5260, 0xA3ACBA],
            Role::Chain => SERIES[0],
            Role::Focus => [0xE07B00, 0xFFB02E],
            Role::Before => SERIES[2],
            Role::After => SERIES[3],
            Role::Alert => [0xC9341C, 0xFF7A66],
            Role::Series(index) => SERIES[(index % Self::SERIES_LENGTH) as usize],
            Role::Custom(rgb) => return rgb,
            Role::Panel => [0xF4F6F8, 0x1F232A],
            Role::Control => [0xE4E8ED, 0x30363F],
            Role::Rule => [0xD5DAE1, 0x39404A],
        };
        let [_, red, green, blue] = both[usize::from(self == Self::Dark)].to_be_bytes();
        [red, green, blue]
    }

    pub fn colour(self, paint: impl Into<Paint>) -> Colour {
        let Paint { role, strength, translucent } = paint.into();
        let (pure, paper) = (self.rgb(role), self.rgb(Role::Paper));
        let mix = |from: u8, to: u8| (f32::from(from) + (f32::from(to) - f32::from(from)) * strength).round() as u8;
        Colour(if translucent {
            [pure[0], pure[1], pure[2], mix(0, 255)]
        } else {
            [mix(paper[0], pure[0]), mix(paper[1], pure[1]), mix(paper[2], pure[2]), 255]
        })
    }
}
