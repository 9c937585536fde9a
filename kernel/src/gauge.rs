//! What a waiting user is told: the count so far, the time spent, and a fraction only while the
//! steps come at a steady pace, since otherwise it says nothing of the time that is left.

use std::time::Duration;

use congrua_engine::Progress;

/// The shortest stretch of time over which a pace is measured.
const WINDOW: Duration = Duration::from_secs(1);

/// A pace is steady within this factor of the average so far.
const DRIFT: f64 = 1.5;

/// Watches the progress of one cell or script.
#[derive(Default)]
pub struct Gauge(Option<Pace>);

/// What to show.
pub struct Reading {
    /// The share of the work that is done, if that can be told.
    pub fraction: Option<f64>,
    /// One line, such as `counting: 1,204 so far, 3 s`.
    pub caption: String,
}

/// The steps that were done at a moment.
type Sample = (u64, Duration);

struct Pace {
    task: (&'static str, Option<u64>),
    first: Sample,
    latest: Sample,
    /// Unknown until two windows can be compared. A task that has once been unsteady stays so.
    is_steady: Option<bool>,
}

impl Pace {
    fn add(&mut self, now: Sample) {
        let rate =
            |from: Sample, to: Sample| (to.0 - from.0) as f64 / (to.1 - from.1).as_secs_f64();
        if now.1 - self.latest.1 < WINDOW.max((now.1 - self.first.1) / 8) {
            return;
        }
        if self.latest != self.first && self.is_steady != Some(false) {
            let change = rate(self.latest, now) / rate(self.first, self.latest);
            self.is_steady = Some((1.0 / DRIFT..=DRIFT).contains(&change));
        }
        self.latest = now;
    }
}

impl Gauge {
    /// Takes in the progress after so much time.
    pub fn read(&mut self, progress: Option<Progress>, elapsed: Duration) -> Reading {
        let clock = clock(elapsed);
        let Some(Progress { task, done, total, found, .. }) = progress else {
            self.0 = None;
            return Reading { fraction: None, caption: format!("computing, {clock}") };
        };
        let now = (done, elapsed);
        let same = self.0.take().filter(|pace| pace.task == (task, total) && pace.latest.0 <= done);
        let fresh = Pace { task: (task, total), first: now, latest: now, is_steady: None };
        let pace = self.0.insert(same.unwrap_or(fresh));
        pace.add(now);
        let total_if_steady = total.filter(|_| pace.is_steady == Some(true));
        let fraction = total_if_steady.map(|total| (done as f64 / total as f64).min(1.0));
        let count = match (found, total) {
            (Some(found), _) => format!(": {} so far", grouped(found)),
            _ if done == 0 => String::new(),
            (_, Some(total)) => format!(": {} of {}", grouped(done), grouped(total)),
            (_, None) => format!(": {} so far", grouped(done)),
        };
        let percent = fraction.map(|fraction| format!(", {}%", (fraction * 100.0).floor()));
        let caption = format!("{task}{count}{}, {clock}", percent.unwrap_or_default());
        Reading { fraction, caption }
    }
}

/// A count with commas between its thousands.
fn grouped(count: u64) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), count % 1000),
    }
}

/// A time to the second, or past an hour to the minute.
pub fn clock(elapsed: Duration) -> String {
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

    /// The caption after each second, in which the task takes so many steps.
    fn captions(total: Option<u64>, steps: &[u64]) -> Vec<String> {
        let (context, mut gauge) = (Context::new(), Gauge::default());
        let task = context.task("looping", total);
        let read = |(&steps, second)| {
            task.advance(steps);
            gauge.read(context.progress(), Duration::from_secs(second)).caption
        };
        steps.iter().zip(1..).map(read).collect()
    }

    #[test]
    fn a_steady_pace_earns_a_fraction() {
        assert_eq!(
            captions(Some(10_000), &[0, 1000, 1100]),
            ["looping, 1 s", "looping: 1,000 of 10,000, 2 s", "looping: 2,100 of 10,000, 21%, 3 s"]
        );
    }

    #[test]
    fn a_stall_ends_the_fraction_for_good() {
        let captions = captions(Some(100), &[20, 20, 20, 0, 13, 13]);
        let have_percent = captions.iter().map(|caption| caption.contains('%'));
        assert!(have_percent.eq([false, false, true, false, false, false]));
    }

    #[test]
    fn a_search_shows_its_count_and_the_time() {
        assert_eq!(captions(None, &[5, 5, 5])[2], "looping: 15 so far, 3 s");
        let context = Context::new();
        let task = context.task("counting", Some(256));
        task.found(1_204);
        let reading = Gauge::default().read(context.progress(), Duration::from_secs(7260));
        assert_eq!(reading.caption, "counting: 1,204 so far, 2 h 1 min");
    }
}
