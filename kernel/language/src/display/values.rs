//! Turns a value into outputs, shortened to what a reader can take in.

use congrua_engine::Flow;
use congrua_engine::draw::Table;

use crate::builtins::pictures;
use crate::interpreter::suggest::counted;
use crate::interpreter::{List, Result, Run, Sequence, Shown, Value};

/// The widest list that stays on one line.
const LINE: usize = 100;
/// The most bytes shown of one line.
const LONG_LINE: usize = 2_000;
/// The most rows shown of a table or a list.
const ROWS: usize = 200;

/// Takes each output as it is made. The flag marks the value's last.
pub type Screen<'a> = dyn FnMut(Shown, bool) -> Result<()> + 'a;

/// Shows a value.
pub fn show(value: &Value, run: &Run, screen: &mut Screen) -> Result<()> {
    let parts = match value {
        Value::Sequence(items) => return show_first(items, (4, 10), run, screen),
        Value::List(list) => match list.headings() {
            Some(headings) => vec![Shown::Table(table(list, list.len(), headings))],
            None if list.first().is_some_and(is_figure) => {
                return show_first(&value.get(run)?, (20, ROWS), run, screen);
            }
            None => vec![Shown::Text(list_text(value, list))],
        },
        Value::Set(set) => vec![Shown::Text(with_count(value.spelled(LONG_LINE), set.len()))],
        Value::Dictionary(dictionary) if !dictionary.is_empty() => {
            let pairs =
                dictionary.least(ROWS).map(|pair| Value::list(<[_; 2]>::from(pair.clone())));
            let headings = ["key", "value"].map(String::from);
            vec![Shown::Table(table(&pairs.collect::<Vec<_>>(), dictionary.len(), &headings))]
        }
        Value::Algebra(_) => pictures(&value.get(run)?, run.context)?,
        _ if value.has_relations() => pictures(&value.get(run)?, run.context)?,
        Value::Object(object) => object.show(run)?,
        Value::Function(_) => vec![Shown::Text(value.definition().unwrap_or_default().to_owned())],
        _ => vec![Shown::Text(value.spelled(1 << 20))],
    };
    let count = parts.len();
    parts.into_iter().zip(1..).try_for_each(|(part, number)| screen(part, number == count))
}

/// Whether one line would say nothing of the value.
fn is_figure(value: &Value) -> bool {
    matches!(value, Value::Algebra(_) | Value::Object(_)) && value.spelled(LINE).starts_with('<')
}

/// Shows up to so many figures or lines, and looks no further.
fn show_first(
    items: &Sequence,
    most: (usize, usize),
    run: &Run,
    screen: &mut Screen,
) -> Result<()> {
    let (mut lines, mut seen) = (Vec::new(), 0);
    let flow = items.for_each(run, &mut |item| {
        seen += 1;
        let is_figure = is_figure(&item) && lines.is_empty();
        if is_figure {
            show(&item, run, &mut |part, _| screen(part, false))?;
        } else {
            lines.push(item.spelled(LONG_LINE));
        }
        let is_enough = seen >= if is_figure { most.0 } else { most.1 };
        Ok(if is_enough { Flow::Break(()) } else { Flow::Continue(()) })
    });
    lines.extend(match (&flow, items.known_len()) {
        (Err(_), _) => None,
        (Ok(_), Some(len)) if len > seen => Some(format!("(the first {seen} of {len} items)")),
        (Ok(Flow::Break(())), None) => {
            Some(format!("(the first {seen} items; count(…) counts them all)"))
        }
        (Ok(_), _) if seen == 0 => Some("(no items)".to_owned()),
        (Ok(_), _) => Some(format!("({})", counted(seen, "item"))),
    });
    if !lines.is_empty() {
        screen(Shown::Text(lines.join("\n")), flow.is_ok())?;
    }
    flow.map(drop)
}

fn list_text(value: &Value, list: &List) -> String {
    let line = value.spelled(LONG_LINE);
    let is_nested = matches!(
        list.first(),
        Some(Value::List(_) | Value::Range(_) | Value::Set(_) | Value::Object(_))
    );
    if !is_nested || line.len() <= LINE {
        return with_count(line, list.len());
    }
    let rows = list.iter().take(ROWS).map(|item| item.spelled(LONG_LINE / 2));
    let rows: Vec<String> = rows.chain((list.len() > ROWS).then(|| "…".to_owned())).collect();
    let text = format!("[{}]", rows.join(",\n "));
    if list.len() > ROWS { text + &footnote(list.len()) } else { text }
}

/// A line of `len` items, which says how many they are if it was cut.
fn with_count(line: String, len: usize) -> String {
    if line.len() > LONG_LINE { line + &footnote(len) } else { line }
}

fn footnote(len: usize) -> String {
    format!("\n({}; print(…) writes them all)", counted(len, "item"))
}

/// The first rows of a table that has `len` in all.
fn table(rows: &[Value], len: usize, headings: &[String]) -> Table {
    let cell = |value: Value| match value.as_text() {
        Some(text) if text.len() < LONG_LINE => text.to_string(),
        _ => value.spelled(2 * LINE),
    };
    let cells =
        |row: &Value| (0..headings.len()).map_while(|at| row.list_item(at)).map(cell).collect();
    let table =
        Table::new(rows.iter().take(ROWS).map(cells).collect()).with_header(headings.to_vec());
    match len.saturating_sub(ROWS) {
        0 => table,
        hidden => table.with_note(format!(
            "… and {} more; save(…, \"table.csv\") writes them all",
            counted(hidden, "row")
        )),
    }
}
