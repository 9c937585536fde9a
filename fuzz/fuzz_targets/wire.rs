//! Jupyter's messages, as one stream and as a frame to each line.

#![no_main]

use congrua::jupyter::fuzzing::read_frames;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read_frames(&[bytes]);
    read_frames(&bytes.split(|&byte| byte == b'\n').collect::<Vec<_>>());
});
