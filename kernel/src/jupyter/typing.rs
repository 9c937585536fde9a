//! The requests made while the user types. The protocol counts positions in code points, and the
//! backend in bytes.

use serde::Deserialize;
use serde_json::{Value, json};

use super::backend::{Backend, Completeness, Completions};

#[derive(Deserialize)]
pub(super) struct Draft {
    pub code: String,
    cursor_pos: Option<usize>,
}

impl Draft {
    /// The cursor in bytes. One that is missing or past the end stands at the end.
    pub fn cursor(&self) -> usize {
        let at = self.cursor_pos.and_then(|position| self.code.char_indices().nth(position));
        at.map_or(self.code.len(), |(offset, _)| offset)
    }

    pub fn completeness(&self, backend: &impl Backend) -> Value {
        match backend.completeness(&self.code) {
            Completeness::Complete => json!({"status": "complete"}),
            Completeness::Invalid => json!({"status": "invalid"}),
            Completeness::Incomplete => json!({"status": "incomplete", "indent": "  "}),
        }
    }

    pub fn complete(&self, backend: &impl Backend) -> Value {
        let cursor = self.cursor();
        let Completions { span, candidates } = backend.complete(&self.code, cursor);
        let span = if candidates.is_empty() { cursor..cursor } else { span };
        let [start, end] = [span.start, span.end].map(|offset| self.code[..offset].chars().count());
        let matches: Vec<_> = candidates.iter().map(|candidate| &candidate.text).collect();
        let types: Vec<_> = candidates
            .iter()
            .map(|it| json!({"start": start, "end": end, "text": it.text, "type": it.kind}))
            .collect();
        json!({
            "status": "ok",
            "matches": matches,
            "cursor_start": start,
            "cursor_end": end,
            "metadata": {"_jupyter_types_experimental": types},
        })
    }

    pub fn inspect(&self, backend: &impl Backend) -> Value {
        let help = backend.inspect(&self.code, self.cursor());
        let found = help.is_some();
        let help = help.unwrap_or_default();
        json!({"status": "ok", "found": found, "data": help.data, "metadata": help.metadata})
    }
}
