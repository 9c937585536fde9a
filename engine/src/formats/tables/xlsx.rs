//! Excel workbooks. Every visible sheet is read, in order, and a row's number stands for its line.

use std::cell::Cell;
use std::io::{self, Cursor, Read, Seek};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use itertools::Itertools;
use rust_xlsxwriter::{Workbook, XlsxError};
use zip::ZipArchive;

use super::assemble::Assembler;
use super::blocks::{self, Style};
use super::rows::Spacing;
use crate::algebra::Label;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::formats::format::{Emit, Format, Supply, Writer};
use crate::formats::input::{Source, excerpt};
use crate::formats::output::Output;

pub(in crate::formats) const FORMAT: Format = Format {
    name: "xlsx",
    extensions: &["xlsx"],
    recognises: |_| false,
    may_hold: |_| false,
    read,
    write: Writer::Algebras(write),
};

/// The most bytes of a workbook, packed or unpacked.
pub const WORKBOOK_BYTES: u64 = 256_000_000;

/// The most cells of a workbook that is saved, so that it stays within [`WORKBOOK_BYTES`].
pub const WORKBOOK_CELLS: usize = 4_200_000;

/// The most columns of a sheet.
const COLUMNS: u32 = 16_384;

fn read(source: Source, emit: Emit) -> Result<()> {
    let mut bytes = Vec::new();
    check_bytes(source, source.input.len)?;
    source.input.read(0, source.input.len as usize, &mut bytes)?;
    measure(source, &bytes)?;
    let is_stale = awaits_computing(&bytes);
    let file = Watched { inner: Cursor::new(&bytes[..]), context: source.context };
    let mut workbook = Xlsx::new(file).map_err(|cause| damaged(source, cause))?;
    let mut assembler = Assembler::default();
    for sheet in sheets(source, workbook.sheets_metadata())? {
        let name = format!("{}[{}]", source.name, excerpt(&sheet));
        let in_sheet = Source { name: &name, ..source };
        let mut cells =
            workbook.worksheet_cells_reader(&sheet).map_err(|cause| damaged(source, cause))?;
        let formulas = Cell::new(Formulas::None);
        let mut next_cell = || {
            let found = cells.next_cell_with_formula_metadata();
            let Some(found) = found.map_err(|cause| damaged(source, cause))? else {
                return Ok(None);
            };
            match (&found.formula, &found.value, formulas.get()) {
                (None, ..) => {}
                (_, DataRef::Empty, _) => return Err(uncomputed(in_sheet, found.pos)),
                (_, DataRef::Float(0.0), Formulas::None) => formulas.set(Formulas::Zero(found.pos)),
                (_, DataRef::Float(0.0), _) => {}
                _ => formulas.set(Formulas::Computed),
            }
            Ok(Some((found.pos, found.value)))
        };
        let (mut pending, mut previous) = (next_cell()?, 0);
        let mut next_row = |cell: &mut dyn FnMut(&str)| {
            let Some(((row, _), _)) = pending else { return Ok(None) };
            let line = row as usize + 1;
            // The sheet leaves blank rows out, and one is put back for each gap.
            if line > std::mem::replace(&mut previous, line) + 1 {
                return Ok(Some(line));
            }
            let mut next_column = 0;
            while let Some(((_, column), value)) = pending.take_if(|found| found.0.0 == row) {
                source.context.check()?;
                (next_column..column.min(COLUMNS)).for_each(|_| cell(""));
                next_column = column.saturating_add(1);
                hand_over(&value, cell);
                pending = next_cell()?;
            }
            // A row of a sheet has no end.
            cell("");
            Ok(Some(line))
        };
        let check_formulas = || match formulas.get() {
            Formulas::Zero(place) if is_stale => Err(uncomputed(in_sheet, place)),
            _ => Ok(()),
        };
        let outcome = assembler.read(in_sheet, Spacing::Cells, &mut next_row, &mut |algebra| {
            check_formulas().and_then(|()| emit(algebra))
        });
        check_formulas().and(outcome)?;
    }
    assembler.close(emit)
}

/// What the formulas of a sheet have given so far.
#[derive(Clone, Copy)]
enum Formulas {
    None,
    /// Only 0, which some libraries store in place of a result. The first is in this row and column.
    Zero((u32, u32)),
    Computed,
}

/// Whether the workbook asks to be computed when it is opened, as one that a library wrote does.
fn awaits_computing(bytes: &[u8]) -> bool {
    let text = || {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
        io::read_to_string(archive.by_name("xl/workbook.xml").ok()?).ok()
    };
    text().is_some_and(|text| text.contains("fullCalcOnLoad=\"1\""))
}

fn uncomputed(source: Source, (row, column): (u32, u32)) -> Error {
    let message = format!("the formula in column {} was never computed", u64::from(column) + 1);
    let error = source.error(row as usize + 1, message);
    error.with_hint("open the workbook in a spreadsheet, compute it, and save it again")
}

fn hand_over(value: &DataRef, cell: &mut dyn FnMut(&str)) {
    match value {
        DataRef::Empty => cell(""),
        DataRef::SharedString(text) => cell(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            cell(text)
        }
        DataRef::Int(number) => cell(&number.to_string()),
        DataRef::Float(number) => cell(&(number + 0.0).to_string()),
        DataRef::Bool(truth) => cell(if *truth { "TRUE" } else { "FALSE" }),
        DataRef::DateTime(date) => cell(&format!("date {}", date.as_f64())),
        DataRef::Error(error) => cell(&error.to_string()),
    }
}

fn sheets(source: Source, all: &[calamine::Sheet]) -> Result<Vec<String>> {
    let names = all.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let Some(wanted) = &source.options.sheet else {
        let (visible, hidden): (Vec<_>, Vec<_>) =
            names.partition(|sheet| sheet.visible == SheetVisible::Visible);
        if !hidden.is_empty() {
            let hidden = hidden.iter().map(|sheet| excerpt(&sheet.name)).join(", ");
            let advice = "read one by its name, as in sheet: \"Sheet2\"";
            let message = || format!("{}: the hidden sheets are left out ({hidden})", source.name);
            source.report.doubt(advice, message);
        }
        return Ok(visible.into_iter().map(|sheet| sheet.name.clone()).collect());
    };
    let names: Vec<&str> = names.map(|sheet| &*sheet.name).collect();
    if !names.contains(&wanted.as_str()) {
        let error =
            Error::invalid(format!("{} has no sheet named {}", source.name, excerpt(wanted)));
        return Err(error.with_hint(format!("its sheets are {}", names.join(", "))));
    }
    Ok(vec![wanted.clone()])
}

/// Unpacks the archive once into nothing, since the sizes that it declares may be false.
fn measure(source: Source, bytes: &[u8]) -> Result<()> {
    let file = Watched { inner: Cursor::new(bytes), context: source.context };
    let mut archive = ZipArchive::new(file).map_err(|cause| damaged(source, cause))?;
    let mut total = 0;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|cause| damaged(source, cause))?;
        let mut part =
            Watched { inner: part, context: source.context }.take(WORKBOOK_BYTES + 1 - total);
        total += io::copy(&mut part, &mut io::sink()).map_err(|cause| damaged(source, cause))?;
        check_bytes(source, total)?;
    }
    Ok(())
}

fn check_bytes(source: Source, bytes: u64) -> Result<()> {
    if bytes > WORKBOOK_BYTES {
        let message = format!(
            "{} holds more than the limit for a workbook, {WORKBOOK_BYTES} bytes",
            source.name
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    source.context.reserve::<u8>(bytes as usize, "the workbook")
}

fn damaged(source: Source, cause: impl ToString) -> Error {
    source.context.check().err().unwrap_or_else(|| {
        let message = format!(
            "{} is not a workbook that can be read ({})",
            source.name,
            excerpt(&cause.to_string())
        );
        Error::invalid(message).with_hint("save it again as .xlsx, without a password")
    })
}

/// A reader that fails once its context does, which stops the parser that it feeds.
struct Watched<'a, R> {
    inner: R,
    context: &'a Context,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.context.check().map_err(io::Error::other)?;
        self.inner.read(buffer)
    }
}

impl<R: Seek> Seek for Watched<'_, R> {
    fn seek(&mut self, position: io::SeekFrom) -> io::Result<u64> {
        self.inner.seek(position)
    }
}

fn write(out: &mut Output, supply: Supply) -> Result<()> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    let (mut row, mut count) = (0, 0);
    // A cell of text is never run as a formula, so none needs marking.
    let style = Style { mark_formulas: false, escape: &str::to_owned };
    blocks::for_each(out, supply, &style, |out, block| {
        let header = block.header();
        count += header.len() * (1 + block.rows().len());
        if count > WORKBOOK_CELLS {
            return Err(out.cannot_hold(format_args!("more than {WORKBOOK_CELLS} cells")));
        }
        for cells in std::iter::once(header).chain(block.rows()) {
            out.context.check()?;
            for (column, text) in (0..=u16::MAX).zip(cells) {
                match Label::parse(text) {
                    // Excel keeps fifteen digits.
                    Label::Integer(x) if text.len() <= 15 => {
                        sheet.write_number(row, column, x as f64)
                    }
                    _ => sheet.write_string(row, column, text),
                }
                .map_err(|cause| refusal(out, &cause))?;
            }
            row += 1;
        }
        row += 1;
        Ok(())
    })?;
    out.context.reserve::<[u8; 100]>(count, "the workbook")?;
    if cfg!(target_family = "wasm") {
        return out.bytes(&workbook.save_to_buffer().map_err(|cause| refusal(out, &cause))?);
    }
    // Packing cannot be stopped, so an interrupt leaves it to end by itself.
    let (sender, receiver) = mpsc::channel();
    std::thread::Builder::new()
        .spawn(move || sender.send(workbook.save_to_buffer()).is_ok())
        .map_err(|cause| {
            Error::new(ErrorKind::Memory, format!("no thread can be started: {cause}"))
        })?;
    loop {
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Ok(packed) => return out.bytes(&packed.map_err(|cause| refusal(out, &cause))?),
            Err(RecvTimeoutError::Timeout) => out.context.check()?,
            Err(RecvTimeoutError::Disconnected) => return Err(out.cannot_hold("these cells")),
        }
    }
}

fn refusal(out: &Output, cause: &XlsxError) -> Error {
    match cause {
        XlsxError::RowColumnLimitError => {
            out.cannot_hold("more than 1048576 rows or 16384 columns")
        }
        XlsxError::MaxStringLengthExceeded => {
            out.cannot_hold("a label of more than 32767 characters")
        }
        _ => out.cannot_hold(format_args!("these cells ({cause})")),
    }
}
