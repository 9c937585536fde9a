//! `congrua install`: registers this binary as a Jupyter kernel. The kernelspec is compiled in.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use serde_json::Value;

/// Its command finds the binary relative to a Python environment, as the wheel needs.
const KERNEL_JSON: &str = include_str!("../../../kernelspec/kernel.json");

const LOGOS: [(&str, &[u8]); 3] = [
    ("logo-32x32.png", include_bytes!("../../../kernelspec/logo-32x32.png")),
    ("logo-64x64.png", include_bytes!("../../../kernelspec/logo-64x64.png")),
    ("logo-svg.svg", include_bytes!("../../../kernelspec/logo-svg.svg")),
];

/// Where to register the kernel.
#[derive(clap::Args, Debug)]
#[group(multiple = false)]
pub struct Install {
    /// For the current user (the default)
    #[arg(long)]
    user: bool,
    /// In the current Python environment
    #[arg(long)]
    sys_prefix: bool,
    /// In DIR/share/jupyter, such as /usr/local for all users
    #[arg(long, value_name = "DIR")]
    prefix: Option<PathBuf>,
}

impl Install {
    /// Writes the kernelspec, replacing an earlier one, and says where it is.
    pub fn run(&self, program: Option<PathBuf>) -> io::Result<()> {
        let binary = program.map_or_else(env::current_exe, Ok)?;
        let data = match &self.prefix {
            Some(prefix) => prefix.join("share/jupyter"),
            None if self.sys_prefix => python_prefix(&binary)?.join("share/jupyter"),
            None => user_data()?,
        };
        let directory = data.join("kernels/congrua");
        write_kernelspec(&directory, &binary).map_err(|error| {
            io::Error::new(error.kind(), format!("cannot write {}: {error}", directory.display()))
        })?;
        println!("Installed the kernel congrua in {}", directory.display());
        Ok(())
    }
}

fn write_kernelspec(directory: &Path, binary: &Path) -> io::Result<()> {
    let mut spec: Value = serde_json::from_str(KERNEL_JSON)?;
    spec["argv"][0] = serde_json::to_value(binary)?;
    fs::create_dir_all(directory)?;
    fs::write(directory.join("kernel.json"), format!("{spec:#}\n"))?;
    LOGOS.iter().try_for_each(|(name, image)| fs::write(directory.join(name), image))
}

fn path_in(variable: &str) -> Option<PathBuf> {
    env::var_os(variable).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// What `jupyter --data-dir` prints.
fn user_data() -> io::Result<PathBuf> {
    let home = env::home_dir();
    let default = if cfg!(target_os = "macos") {
        home.map(|home| home.join("Library/Jupyter"))
    } else {
        let data = path_in("XDG_DATA_HOME").or(home.map(|home| home.join(".local/share")));
        data.map(|data| data.join("jupyter"))
    };
    let found = path_in("JUPYTER_DATA_DIR").or(default);
    found.ok_or_else(|| io::Error::other("there is no home directory; give --prefix DIR"))
}

/// The environment that holds this binary, or else the active one, or else that of `python3`.
fn python_prefix(binary: &Path) -> io::Result<PathBuf> {
    let is_environment =
        |root: &&Path| ["pyvenv.cfg", "conda-meta"].iter().any(|mark| root.join(mark).exists());
    let own = binary.ancestors().nth(2).filter(is_environment).map(Path::to_owned);
    own.or_else(|| path_in("VIRTUAL_ENV"))
        .or_else(|| path_in("CONDA_PREFIX"))
        .or_else(|| ["python3", "python"].into_iter().find_map(prefix_of))
        .ok_or_else(|| io::Error::other("there is no Python on the PATH; give --prefix DIR"))
}

fn prefix_of(python: &str) -> Option<PathBuf> {
    let answer =
        Command::new(python).args(["-c", "import sys; print(sys.prefix)"]).output().ok()?;
    let prefix = String::from_utf8(answer.stdout).ok().filter(|_| answer.status.success())?;
    Some(prefix.trim_end_matches('\n').into())
}
