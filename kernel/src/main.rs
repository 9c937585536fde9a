//! The `congrua` command.

#[global_allocator]
static ALLOCATOR: congrua::memory::Counting = congrua::memory::Counting;

fn main() -> std::process::ExitCode {
    congrua::cli::main(std::env::args_os(), None).into()
}
