//! The embedded face, DejaVu Sans, by which all text is measured. It is among the widest of the
//! sans-serif faces, so a label also fits where a viewer of SVG puts another in its place.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, PxScale};
use unicode_width::UnicodeWidthChar;

/// The size of all text, in pixels to the em.
pub(super) const SIZE: f32 = 13.0;
pub(super) const FAMILY: &str = "DejaVu Sans, Verdana, sans-serif";

pub(super) static FACE: LazyLock<FontRef<'static>> = LazyLock::new(|| {
    FontRef::try_from_slice(dejavu::sans::regular()).expect("the embedded font is sound")
});

/// The face's own units in one em.
const UNITS: f32 = 2048.0;

/// The scale at which an em is `size` pixels.
pub(super) fn scale(size: f32) -> PxScale {
    PxScale::from(size * FACE.height_unscaled() / UNITS)
}

/// The width of a character in ems. One that the face lacks gets room for another face's glyph.
pub(super) fn advance(c: char) -> f32 {
    match FACE.glyph_id(c) {
        glyph if glyph.0 != 0 => FACE.h_advance_unscaled(glyph) / UNITS,
        _ => 0.7 * c.width().unwrap_or(1) as f32,
    }
}

/// The width of a line of text in pixels.
pub(super) fn width(text: &str) -> f32 {
    text.chars().map(advance).sum::<f32>() * SIZE
}
