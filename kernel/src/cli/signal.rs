//! Turns signals into cancellation.

use std::ffi::c_int;

use congrua_engine::Context;
use signal_hook::iterator::Signals;

/// Runs `work`, and cancels the context if one of the signals arrives meanwhile.
pub fn cancelling<T>(signals: &[c_int], context: &Context, work: impl FnOnce() -> T) -> T {
    let Ok(mut signals) = Signals::new(signals) else { return work() };
    let listener = signals.handle();
    let context = context.clone();
    std::thread::spawn(move || signals.forever().for_each(|_| context.cancel()));
    let result = work();
    listener.close();
    result
}
