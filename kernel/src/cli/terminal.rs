//! Values on standard output; notes, progress and errors on standard error.

use std::io::{IsTerminal, Write};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use congrua_engine::Context;
use congrua_language::display;
use congrua_language::interpreter::{Error, Output, Result, Shown, Source};
use congrua_language::session::Session;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::gauge::{Gauge, Reading};

/// Runs code and writes what it shows. On a terminal, a long computation gets a progress bar.
pub fn run(session: &mut Session, source: &Arc<Source>, context: &Context) -> Result<()> {
    let terminal = Terminal { bar: ProgressBar::hidden() };
    let (running, ended) = channel();
    std::thread::scope(|scope| {
        if std::io::stderr().is_terminal() {
            scope.spawn(|| terminal.follow(context, ended));
        }
        let outcome = session.run(source, context, &terminal, &mut |value, run, _| {
            display::show(value, run, &mut |shown, is_last| {
                let gap = if is_last || matches!(shown, Shown::Text(_)) { "" } else { "\n" };
                terminal.print(&(display::plain_text(&shown) + gap))
            })
        });
        drop(running);
        outcome
    })
}

/// Writes an error, in colour on a terminal.
pub fn complain(error: &Error) {
    let coloured = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let _ = writeln!(std::io::stderr(), "{}", display::report(error, coloured));
}

struct Terminal {
    bar: ProgressBar,
}

impl Terminal {
    fn follow(&self, context: &Context, ended: Receiver<()>) {
        let (start, mut gauge) = (Instant::now(), Gauge::default());
        let mut wait = Duration::from_secs(1);
        while ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
            if self.bar.is_hidden() {
                self.bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            let Reading { fraction, caption } = gauge.read(context.progress(), start.elapsed());
            self.bar.update(|state| {
                state.set_len(1000);
                state.set_pos((fraction.unwrap_or(0.0) * 1000.0) as u64);
            });
            let template = if fraction.is_some() { "{bar:30} {msg}" } else { "{spinner} {msg}" };
            if let Ok(style) = ProgressStyle::with_template(template) {
                self.bar.set_style(style);
            }
            self.bar.set_message(caption);
            self.bar.tick();
            wait = Duration::from_millis(100);
        }
        self.bar.finish_and_clear();
    }

    fn write(&self, mut stream: impl Write, line: std::fmt::Arguments) -> Result<()> {
        let written = self.bar.suspend(|| writeln!(stream, "{line}"));
        written.map_err(|error| Error::new(format!("cannot write the output: {error}")))
    }
}

impl Output for Terminal {
    fn print(&self, line: &str) -> Result<()> {
        self.write(std::io::stdout().lock(), format_args!("{line}"))
    }

    fn note(&self, message: &str) -> Result<()> {
        self.write(std::io::stderr().lock(), format_args!("note: {message}"))
    }
}
