//! `congrua-bind KERNEL.wasm FOLDER` writes `congrua.js` and `congrua_bg.wasm`, as the command
//! `wasm-bindgen` would. That must have the version of the crate, which Cargo.lock thus ensures.

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [kernel, folder] = &arguments[..] else {
        return Err("write congrua-bind KERNEL.wasm FOLDER".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(kernel).out_name("congrua").remove_name_section(true);
    Ok(bindgen.web(true)?.generate(folder)?)
}
