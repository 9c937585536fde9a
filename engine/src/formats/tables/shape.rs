//! Whether rows make a square, with every entry in its column.

use super::rows::{Row, Rows, Spacing};
use crate::error::{Error, Result};
use crate::formats::input::counted;
use crate::limits;

/// Checks the square of this size that has `top` rows of heads above it, and `left` columns beside
/// it. Returns the line of a row that is out of its columns, where padding may account for that.
pub(super) fn check(
    rows: &mut Rows,
    size: usize,
    top: usize,
    left: usize,
) -> Result<Option<usize>> {
    let (source, line) = (rows.source, rows.ahead[0].line);
    let corner = rows.ahead[0].cells.len() - size;
    let mut uneven = None;
    for index in top..top + size {
        if rows.look(index)?.is_none() {
            let (found, columns) = (counted(index - top, "row"), counted(size, "column"));
            let message = format!("the table that starts here has {found} and {columns}");
            return Err(source.error(line, message));
        }
        let (first, row) = (&rows.ahead[0], &rows.ahead[index]);
        // A header with no cell for the corner stands one column too far to the left.
        let shift = usize::from(left > corner && first.column(0) == rows.ahead[top].column(0));
        if shift > 0 && first.ends_empty() && rows.integer(first.cells[0]).is_some() {
            uneven = Some(line);
        }
        let mut columns = (0..size).map(|place| first.column(corner + place) + shift);
        let is_whole = row.cells.len() == left + size;
        let is_in_place = if first.is_solid() && row.is_solid() {
            row.column(left) == first.column(corner) + shift
        } else {
            is_whole && columns.clone().eq((left..left + size).map(|place| row.column(place)))
        };
        if is_whole && is_in_place {
            continue;
        }
        let hole = columns.find(|&column| !row.fills(column));
        let is_padded = rows.spacing == Spacing::Tabs
            && hole.is_none_or(|hole| !row.is_empty_at(hole) || hole < row.last_column());
        if !(is_whole && is_padded) {
            return Err(fault(rows, row, hole, size, left));
        }
        uneven.get_or_insert(row.line);
    }
    limits::table_len(size, 2).map_err(|error| source.locate(line, error))?;
    Ok(uneven)
}

fn fault(rows: &Rows, row: &Row, hole: Option<usize>, size: usize, left: usize) -> Error {
    let message = match (hole.filter(|&hole| row.is_empty_at(hole)), row.cells.len() - left) {
        (Some(hole), _) => return empty_cell(rows, row, hole),
        (None, 0) => "the entries of this row are missing".to_owned(),
        (None, found) if found == size => "the entries of this row are not in their columns".into(),
        (None, found) => {
            let (found, columns) = (counted(found, "entry"), counted(size, "column"));
            format!("this row has {found}, and the table has {columns}")
        }
    };
    rows.source.error(row.line, message)
}

/// The error for an empty cell within the first row, if the row below has an entry there.
pub(super) fn hole_in_first_row(rows: &mut Rows) -> Result<Option<Error>> {
    rows.look(1)?;
    let (first, below) = (&rows.ahead[0], rows.ahead.get(1));
    let below = below.filter(|_| rows.spacing != Spacing::Tabs);
    let is_hole =
        |&column: &usize| !first.fills(column) && below.is_some_and(|row| row.fills(column));
    let hole = (first.column(0)..first.last_column()).find(is_hole);
    Ok(hole.map(|hole| empty_cell(rows, first, hole)))
}

fn empty_cell(rows: &Rows, row: &Row, column: usize) -> Error {
    rows.source.error(row.line, format!("the cell in column {} is empty", column + 1))
}
