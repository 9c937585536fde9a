//! The colours of every picture and table.

use std::fmt;

/// Red, green and blue. It displays as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Colour(pub u8, pub u8, pub u8);

impl Colour {
    /// Pictures bring their own paper, since an image cannot ask which theme it is shown in.
    pub const PAPER: Self = Self(255, 255, 255);
    pub const INK: Self = Self(26, 26, 26);
    pub const PENCIL: Self = Self(90, 90, 90);
    /// Dark enough to carry white text, so that it stands out by brightness alone.
    pub const ACCENT: Self = Self(0, 94, 160);

    /// Okabe and Ito's hues for the colour-blind.
    const HUES: [[u8; 3]; 7] = [
        [86, 180, 233],
        [230, 159, 0],
        [0, 158, 115],
        [240, 228, 66],
        [204, 121, 167],
        [0, 114, 178],
        [213, 94, 0],
    ];

    /// A background for the `index`th class: a hue that is lightened to carry black text, and
    /// lighter still on each later round.
    pub fn tint(index: usize) -> Self {
        let strength = [55, 25, 40][index / Self::HUES.len() % 3];
        let lighten = |channel: u8| 255 - (u32::from(255 - channel) * strength / 100) as u8;
        let [red, green, blue] = Self::HUES[index % Self::HUES.len()].map(lighten);
        Self(red, green, blue)
    }

    /// The `index`th of six hues for lines, which leave out the yellow as too pale.
    pub fn hue(index: usize) -> Self {
        let [red, green, blue] = Self::HUES[[5, 6, 2, 4, 1, 0][index % 6]];
        Self(red, green, blue)
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.0, self.1, self.2)
    }
}
