//! What the progress bar looks like.

use super::bundle::Bundle;
use crate::gauge::Reading;

const CELLS: usize = 20;

/// A bar that fills where a fraction is known, and otherwise shows that work goes on.
pub(super) fn bar(Reading { fraction, caption }: Reading) -> Bundle {
    let text = fraction.map_or(caption.clone(), |fraction| {
        format!("[{:<CELLS$}] {caption}", "#".repeat((fraction * CELLS as f64) as usize))
    });
    let value = fraction.map_or(String::new(), |fraction| format!(" value=\"{fraction:.3}\""));
    let caption = caption.replace('&', "&amp;").replace('<', "&lt;");
    let html =
        format!("<progress{value} style=\"vertical-align:middle\"></progress>&ensp;{caption}");
    Bundle::text(text).with("text/html", html)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bar_fills_only_with_a_fraction() {
        let forms = |fraction| bar(Reading { fraction, caption: "looping".into() }).data;
        assert_eq!(forms(Some(0.25))["text/plain"], "[#####               ] looping");
        assert_eq!(forms(None)["text/plain"], "looping");
        assert!(!forms(None)["text/html"].to_string().contains("value"));
    }
}
