//! A backend of plotters that draws smooth pixels with tiny-skia and the embedded font.
//! Each glyph is rasterised once. Time is linear in the pixels, which are bounded.

use ab_glyph::Font;
use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};
use rustc_hash::FxHashMap;
use tiny_skia::{FillRule, Paint, Path, PathBuilder, Pixmap, Stroke, Transform};

use super::font::{self, FACE};
use super::paint::{EM, UNITS, paint};
use super::palette::{self, Rgb};
use super::scene::Scene;
use crate::context::Context;
use crate::error::{Error, Result};

/// The pixels to aim for. Within them a picture is doubled, for print and for dense screens.
const PIXELS: f32 = 1_600_000.0;
/// The least zoom at which text can be read. Only the two limits beneath go below it.
const LEGIBLE: f32 = 0.7;
const MOST_PIXELS: f32 = 16_000_000.0;
const LONGEST_SIDE: f32 = 16_000.0;
/// The positions within a pixel at which a glyph may start.
const PHASES: f32 = 4.0;

pub(super) fn png(scene: &Scene, size: (u32, u32), context: &Context) -> Result<Vec<u8>> {
    let (width, height) = (size.0 as f32, size.1 as f32);
    let zoom_for = |pixels: f32| (pixels / (width * height)).sqrt();
    let zoom = zoom_for(PIXELS).clamp(LEGIBLE, 2.0);
    let zoom = zoom.min(zoom_for(MOST_PIXELS)).min(LONGEST_SIDE / width.max(height));
    let (width, height) = ((width * zoom).ceil() as u32, (height * zoom).ceil() as u32);
    context.reserve::<[u8; 6]>(width as usize * height as usize, "the picture")?;
    let mut canvas = Canvas {
        pixmap: Pixmap::new(width, height).expect("a picture has margins and a bounded size"),
        zoom: zoom / UNITS as f32,
        glyphs: FxHashMap::default(),
        inks: Vec::new(),
        context,
    };
    paint(scene, &mut canvas).map_err(|error| match error {
        DrawingErrorKind::DrawingError(error) => error,
        DrawingErrorKind::FontError(error) => Error::invalid(error.to_string()),
    })?;
    palette::encode(&canvas.pixmap, &canvas.inks, context)
}

/// Each inked pixel's offset and coverage.
type Glyph = Vec<(i32, i32, u8)>;

struct Canvas<'a> {
    pixmap: Pixmap,
    /// Pixels to the unit.
    zoom: f32,
    /// By character, phase and the bits of the size.
    glyphs: FxHashMap<(char, u8, u32), Glyph>,
    /// The colours used, in order.
    inks: Vec<Rgb>,
    context: &'a Context,
}

type Drawn = std::result::Result<(), DrawingErrorKind<Error>>;

impl Canvas<'_> {
    fn pixel(&self, (x, y): BackendCoord) -> (f32, f32) {
        (x as f32 * self.zoom, y as f32 * self.zoom)
    }

    fn path(&self, points: impl IntoIterator<Item = BackendCoord>) -> Option<Path> {
        let mut path = PathBuilder::new();
        for (x, y) in points.into_iter().map(|point| self.pixel(point)) {
            if path.is_empty() { path.move_to(x, y) } else { path.line_to(x, y) }
        }
        path.finish()
    }

    fn dip(&mut self, colour: BackendColor) -> Rgb {
        let ink = colour.rgb.into();
        if !self.inks.contains(&ink) {
            self.inks.push(ink);
        }
        ink
    }

    fn draw(&mut self, path: Option<Path>, style: &impl BackendStyle, filled: bool) -> Drawn {
        self.ensure_prepared()?;
        let Some(path) = path else { return Ok(()) };
        let [red, green, blue] = self.dip(style.color());
        let mut paint = Paint::default();
        paint.set_color_rgba8(red, green, blue, 255);
        if filled {
            self.pixmap.fill_path(&path, &paint, FillRule::Winding, Transform::identity(), None);
        } else {
            let width = style.stroke_width() as f32 * self.zoom;
            let stroke = Stroke { width, ..Stroke::default() };
            self.pixmap.stroke_path(&path, &paint, &stroke, Transform::identity(), None);
        }
        Ok(())
    }
}

/// Mixes so many 256ths of a colour into an opaque pixel, two channels at a time.
#[inline]
fn blend(pixel: &mut [u8; 4], [red, green, blue]: Rgb, share: u32) {
    const ALTERNATE: u32 = 0x00ff_00ff;
    let (old, new) = (u32::from_le_bytes(*pixel), u32::from_le_bytes([red, green, blue, 255]));
    let mix = |old: u32, new: u32| (old & ALTERNATE) * (256 - share) + (new & ALTERNATE) * share;
    *pixel = (mix(old, new) >> 8 & ALTERNATE | mix(old >> 8, new >> 8) & !ALTERNATE).to_le_bytes();
}

/// A straight line, in the manner of Wu: at each step along it, every pixel across it is inked as
/// far as the line covers it. Positions across are in 256ths of a pixel.
fn rule(pixmap: &mut Pixmap, [a, b]: [(f32, f32); 2], width: f32, colour: Rgb) {
    let steep = (b.1 - a.1).abs() > (b.0 - a.0).abs();
    let [a, b] = [a, b].map(|(x, y)| if steep { (y, x) } else { (x, y) });
    let (columns, rows) = (pixmap.width() as usize, pixmap.height() as usize);
    let [(length, stride), (breadth, step)] =
        if steep { [(rows, columns), (columns, 1)] } else { [(columns, 1), (rows, columns)] };
    let pixels = pixmap.data_mut().as_chunks_mut().0;
    let slope = (b.1 - a.1) / (b.0 - a.0);
    let reach = (128.0 * width * (1.0 + slope * slope).sqrt()) as usize;
    for along in a.0.min(b.0).round() as usize..length.min(a.0.max(b.0).round() as usize) {
        let middle = (256.0 * (a.1 + slope * (along as f32 + 0.5 - a.0))) as u32 as usize;
        let (mut low, high) = (middle.saturating_sub(reach), (middle + reach).min(256 * breadth));
        while low < high {
            let next = high.min((low | 255) + 1);
            blend(&mut pixels[along * stride + low / 256 * step], colour, (next - low) as u32);
            low = next;
        }
    }
}

/// The inked pixels of a character that starts `phase` of a pixel to the right of the origin.
fn rasterise(c: char, size: f32, phase: f32) -> Glyph {
    let glyph = FACE.glyph_id(c).with_scale_and_position(font::scale(size), (phase, 0.0));
    let mut pixels = Vec::new();
    if let Some(outline) = FACE.outline_glyph(glyph) {
        let corner = outline.px_bounds().min;
        outline.draw(|x, y, coverage| {
            let (x, y) = (corner.x as i32 + x as i32, corner.y as i32 + y as i32);
            pixels.push((x, y, (coverage * 255.0) as u8));
        });
    }
    pixels.retain(|&(_, _, coverage)| coverage > 0);
    pixels
}

impl DrawingBackend for Canvas<'_> {
    type ErrorType = Error;

    fn get_size(&self) -> (u32, u32) {
        let units = |pixels: u32| (pixels as f32 / self.zoom).ceil() as u32;
        (units(self.pixmap.width()), units(self.pixmap.height()))
    }

    fn ensure_prepared(&mut self) -> Drawn {
        self.context.check().map_err(DrawingErrorKind::DrawingError)
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Drawn {
        self.draw_rect((x, y), (x + 1, y + 1), &colour, true)
    }

    fn draw_line<S: BackendStyle>(&mut self, a: BackendCoord, b: BackendCoord, style: &S) -> Drawn {
        self.draw_path([a, b], style)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        a: BackendCoord,
        b: BackendCoord,
        style: &S,
        filled: bool,
    ) -> Drawn {
        if !filled {
            return self.draw_path([a, (b.0, a.1), b, (a.0, b.1), a], style);
        }
        // Whole pixels, so that no seam shows between neighbours.
        self.ensure_prepared()?;
        let (width, height) = (self.pixmap.width() as usize, self.pixmap.height() as usize);
        let [(left, top), (right, bottom)] = [a, b]
            .map(|corner| self.pixel(corner))
            .map(|(x, y)| (width.min(x.round() as usize), height.min(y.round() as usize)));
        let [red, green, blue] = self.dip(style.color());
        let colour = tiny_skia::ColorU8::from_rgba(red, green, blue, 255).premultiply();
        for y in top..bottom {
            self.pixmap.pixels_mut()[y * width..][left..right.max(left)].fill(colour);
        }
        Ok(())
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        points: I,
        style: &S,
    ) -> Drawn {
        let points: Vec<BackendCoord> = points.into_iter().collect();
        let segments = points.windows(2).map(|ends| [ends[0], ends[1]].map(|end| self.pixel(end)));
        let segments: Vec<_> = segments.collect();
        // The joins of a curve need the general stroker. Long lines are most of a diagram's ink.
        let is_short = |[a, b]: &[(f32, f32); 2]| (a.0 - b.0).abs().max((a.1 - b.1).abs()) < 12.0;
        if segments.len() > 2 && segments.iter().filter(|ends| is_short(ends)).count() > 2 {
            return self.draw(self.path(points), style, false);
        }
        self.ensure_prepared()?;
        let (colour, width) = (self.dip(style.color()), style.stroke_width() as f32 * self.zoom);
        segments.into_iter().for_each(|ends| rule(&mut self.pixmap, ends, width, colour));
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        filled: bool,
    ) -> Drawn {
        let (x, y) = self.pixel(centre);
        self.draw(PathBuilder::from_circle(x, y, radius as f32 * self.zoom), style, filled)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Drawn {
        self.draw(self.path(corners), style, true)
    }

    /// Draws level text whose small letters are centred on the anchor's height.
    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        self.ensure_prepared()?;
        let size = (style.size() / EM) as f32 * self.zoom;
        let share = match style.anchor().h_pos {
            HPos::Left => 0.0,
            HPos::Center => 0.5,
            HPos::Right => 1.0,
        };
        let (x, y) = self.pixel(at);
        let mut pen = x - share * font::width(text) * size / font::SIZE;
        let baseline = (y + 0.27 * size).round() as i32;
        let colour = self.dip(style.color());
        let (width, height) = (self.pixmap.width() as usize, self.pixmap.height() as usize);
        let pixels = self.pixmap.data_mut().as_chunks_mut().0;
        for c in text.chars() {
            let phase = (pen.fract() * PHASES) as u8;
            let glyph = self.glyphs.entry((c, phase, size.to_bits()));
            for &(dx, dy, coverage) in
                glyph.or_insert_with(|| rasterise(c, size, f32::from(phase) / PHASES)).iter()
            {
                let (x, y) = ((pen as i32 + dx) as usize, (baseline + dy) as usize);
                if x < width && y < height {
                    blend(&mut pixels[y * width + x], colour, u32::from(coverage) + 1);
                }
            }
            pen += font::advance(c) * size;
        }
        Ok(())
    }
}
