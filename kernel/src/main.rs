//! The `congrua` command.

fn main() {}
