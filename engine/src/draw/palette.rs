//! Encodes a picture of few inks as a PNG with a palette, which is a fraction of the size of one in
//! full colour and as much quicker to compress. The inks stay exact, and the blends at their edges
//! are rounded to four bits a channel.

use std::io::Write;

use tiny_skia::Pixmap;

use crate::context::Context;
use crate::error::{Error, Result};

pub(super) type Rgb = [u8; 3];

/// The most bytes of pixels that are worth compressing with care.
const CAREFUL: usize = 500_000;

struct Palette {
    colours: Vec<Rgb>,
    /// The entry for each rounded colour that has been met.
    entries: Vec<Option<u8>>,
}

impl Palette {
    #[inline]
    fn entry(&mut self, colour: Rgb) -> u8 {
        let rounded = colour.iter().fold(0, |bits, &channel| bits << 4 | usize::from(channel >> 4));
        *self.entries[rounded].get_or_insert_with(|| Self::add(&mut self.colours, colour))
    }

    /// A new entry, or the nearest once the palette is full.
    #[cold]
    fn add(colours: &mut Vec<Rgb>, colour: Rgb) -> u8 {
        if colours.len() < 256 {
            colours.push(colour);
        }
        let distance = |other: &Rgb| -> u32 {
            colour.iter().zip(other).map(|(a, &b)| u32::from(a.abs_diff(b)).pow(2)).sum()
        };
        colours
            .iter()
            .zip(0..=255)
            .min_by_key(|(other, _)| distance(other))
            .map_or(0, |best| best.1)
    }
}

/// The picture must be opaque, and the first ink is taken for its ground.
pub(super) fn encode(pixmap: &Pixmap, inks: &[Rgb], context: &Context) -> Result<Vec<u8>> {
    let mut palette = Palette { colours: Vec::new(), entries: vec![None; 1 << 12] };
    for &ink in inks {
        palette.entry(ink);
    }
    let ground = [[inks[0][0], inks[0][1], inks[0][2], 255]; 8].concat();
    let (width, height) = (pixmap.width() as usize, pixmap.height() as usize);
    let stride = width.next_multiple_of(2);
    let mut entries = vec![0; stride * height];
    for (row, pixels) in entries.chunks_mut(stride).zip(pixmap.data().chunks(4 * width)) {
        context.check()?;
        let runs = row.chunks_mut(8).zip(pixels.chunks(32));
        for (run, pixels) in runs.filter(|(_, pixels)| **pixels != *ground) {
            for (entry, pixel) in run.iter_mut().zip(pixels.chunks_exact(4)) {
                *entry = palette.entry([pixel[0], pixel[1], pixel[2]]);
            }
        }
    }
    let (depth, row_bytes) = if palette.colours.len() <= 16 {
        entries = entries.chunks_exact(2).map(|pair| pair[0] << 4 | pair[1]).collect();
        (png::BitDepth::Four, stride / 2)
    } else {
        (png::BitDepth::Eight, stride)
    };

    let failed = |error: png::EncodingError| Error::invalid(format!("writing PNG failed: {error}"));
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, pixmap.width(), pixmap.height());
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_depth(depth);
    encoder.set_palette(palette.colours.concat());
    encoder.set_deflate_compression(match entries.len() {
        ..=CAREFUL => png::DeflateCompression::Level(4),
        _ => png::DeflateCompression::Level(1),
    });
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header().map_err(failed)?;
    let mut stream = writer.stream_writer_with_size(1 << 16).map_err(failed)?;
    for row in entries.chunks(row_bytes) {
        context.check()?;
        stream.write_all(&row[..row_bytes.min(width)]).map_err(|error| failed(error.into()))?;
    }
    stream.finish().map_err(failed)?;
    writer.finish().map_err(failed)?;
    Ok(bytes)
}
