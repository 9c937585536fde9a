//! The command line.

mod census;
mod install;
mod prompt;
mod signal;
mod terminal;

use std::ffi::OsString;
use std::io::{IsTerminal, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, Parser, Subcommand};
use congrua_engine::{Context, formats};
use congrua_language::interpreter::{Error, Result, Source, limits};
use congrua_language::session::Session;
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::{jupyter, memory, notebook, threads};

/// Congruences, morphisms and models of finite algebras. With no command, a prompt.
#[derive(Parser)]
#[command(name = "congrua", version)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,

    /// The most memory to use, such as 500M or 4G [default: half of the machine's]
    #[arg(long, global = true, env = "CONGRUA_MEMORY", value_name = "SIZE", value_parser = memory::parse_size)]
    memory: Option<usize>,

    /// The number of threads [default: one for each core]
    #[arg(long, global = true, env = "CONGRUA_THREADS", value_name = "N")]
    threads: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
enum Command {
    /// Run a script, and write its values to standard output
    Run(Script),
    /// Count the models of a theory, with checkpoints or in shards
    Census(Box<census::Arguments>),
    /// Register the kernel with Jupyter
    Install(install::Install),
    /// Serve as a kernel; Jupyter runs this
    Kernel {
        /// The connection file
        #[arg(short = 'f', long, value_name = "FILE")]
        connection_file: PathBuf,
        /// `jupyter run` and `jupyter console` pass their own arguments on.
        #[arg(hide = true, trailing_var_arg = true, allow_hyphen_values = true)]
        ignored: Vec<OsString>,
    },
}

#[derive(Args)]
#[group(required = true, multiple = false)]
struct Script {
    /// The script, or - for standard input
    file: Option<PathBuf>,
    /// Run this code instead
    #[arg(short = 'e', long = "evaluate", value_name = "CODE", allow_hyphen_values = true)]
    code: Option<String>,
}

impl Script {
    fn read(self, context: &Context) -> Result<Arc<Source>> {
        match self.file {
            None => Ok(Source::new("code", self.code.unwrap_or_default())),
            Some(path) if path == Path::new("-") => {
                let mut text = String::new();
                let mut input = std::io::stdin().take(limits::SOURCE_BYTES as u64 + 1);
                input
                    .read_to_string(&mut text)
                    .map_err(|e| Error::new(format!("cannot read the input: {e}")))?;
                Ok(Source::new("input", text))
            }
            Some(path) => {
                let text = formats::read_text(&path, &Default::default(), context)?;
                Ok(Source::new(path.display().to_string(), text))
            }
        }
    }
}

/// Does what the arguments say, and gives the exit status. The first is the name of the program.
/// `program` is the file that runs this command, if that is not the process's own.
pub fn main(arguments: impl IntoIterator<Item = OsString>, program: Option<PathBuf>) -> u8 {
    let Err(error) = execute(Cli::parse_from(arguments), program) else { return 0 };
    terminal::complain(&error);
    1
}

fn execute(cli: Cli, program: Option<PathBuf>) -> Result<()> {
    memory::spare_address_space();
    let budget = cli.memory.unwrap_or_else(memory::default_budget);
    memory::keep_resident_within(budget);
    let mut session = Session::new(budget);
    let failed = |error: std::io::Error| Error::new(error.to_string());
    match cli.command {
        Some(Command::Install(install)) => install.run(program).map_err(failed),
        Some(Command::Census(arguments)) => {
            start_threads(cli.threads);
            let context = session.context();
            let census = || census::run(&arguments, session, &context);
            signal::cancelling(&[SIGINT, SIGTERM], &context, census)
        }
        Some(Command::Kernel { connection_file, .. }) => {
            let kernel = notebook::Kernel::new(session, move || start_threads(cli.threads));
            jupyter::serve(&connection_file, notebook::description(), || kernel).map_err(failed)
        }
        None if std::io::stdin().is_terminal() => {
            start_threads(cli.threads);
            prompt::converse(session)
        }
        command => {
            let script = match command {
                Some(Command::Run(script)) => script,
                _ => Script { file: Some("-".into()), code: None },
            };
            start_threads(cli.threads);
            let context = session.context();
            let outcome = terminal::run(&mut session, &script.read(&context)?, &context);
            // The process ends here, faster than its values could be freed.
            std::mem::forget(session);
            outcome
        }
    }
}

/// Sets up the worker threads, unless that was done.
fn start_threads(count: Option<NonZeroUsize>) {
    let _ = threads::pool(count).build_global();
}
