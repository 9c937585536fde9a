//! What the progress bar looks like.

use std::time::Duration;

use congrua_engine::Progress;

use super::bundle::Bundle;

const CELLS: usize = 20;

/// A bar that fills where the total is known, and otherwise shows that work goes on.
pub(super) fn bar(progress: Option<Progress>, elapsed: Duration) -> Bundle {
    let clock = clock(elapsed);
    let (fraction, caption) = match progress {
        Some(Progress { task, done, total: Some(total @ 1..), .. }) => {
            let fraction = (done as f64 / total as f64).min(1.0);
            (Some(fraction), format!("{task}: {}%, {clock}", (fraction * 100.0).floor()))
        }
        Some(Progress { task, done: 0, .. }) => (None, format!("{task}, {clock}")),
        Some(Progress { task, done, .. }) => (None, format!("{task}: {done} so far, {clock}")),
        None => (None, format!("computing, {clock}")),
    };
    let text = fraction.map_or(caption.clone(), |fraction| {
        format!("[{:<CELLS$}] {caption}", "#".repeat((fraction * CELLS as f64) as usize))
    });
    let value = fraction.map_or(String::new(), |fraction| format!(" value=\"{fraction:.3}\""));
    let caption = caption.replace('&', "&amp;").replace('<', "&lt;");
    let html =
        format!("<progress{value} style=\"vertical-align:middle\"></progress>&ensp;{caption}");
    Bundle::text(text).with("text/html", html)
}

fn clock(elapsed: Duration) -> String {
    match elapsed.as_secs() {
        seconds @ ..60 => format!("{seconds} s"),
        seconds @ ..3600 => format!("{} min {} s", seconds / 60, seconds % 60),
        seconds => format!("{} h {} min", seconds / 3600, seconds / 60 % 60),
    }
}

#[cfg(test)]
mod tests {
    use congrua_engine::Context;

    use super::*;

    fn text(total: Option<u64>, done: u64, seconds: u64) -> String {
        let context = Context::new();
        let task = context.task("counting", total);
        task.advance(done);
        let bundle = bar(context.progress(), Duration::from_secs(seconds));
        bundle.data["text/plain"].as_str().unwrap().to_owned()
    }

    #[test]
    fn the_bar_shows_what_is_known() {
        assert_eq!(text(Some(8), 2, 3), "[#####               ] counting: 25%, 3 s");
        assert_eq!(text(Some(8), 9, 61), "[####################] counting: 100%, 1 min 1 s");
        assert_eq!(text(None, 12, 7260), "counting: 12 so far, 2 h 1 min");
        assert_eq!(text(Some(0), 0, 1), "counting, 1 s");
    }
}
