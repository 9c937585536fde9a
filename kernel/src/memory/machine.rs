//! What the system tells of its memory: the resident size, and the limits that give the default budget.

use std::path::Path;

use congrua_language::memory::Host;

use super::heap;

/// Makes the budget hold for the resident memory of the process, where the system tells that.
pub fn keep_resident_within(budget: usize) {
    let (release, release_on_all_threads) = (heap::release, heap::release_on_all_threads);
    Host { budget, resident, release, release_on_all_threads }.install();
}

#[allow(unsafe_code, reason = "the standard library does not tell")]
fn resident() -> Option<usize> {
    let sizes = std::fs::read_to_string("/proc/self/statm").ok()?;
    let pages: usize = sizes.split(' ').nth(1)?.parse().ok()?;
    // SAFETY: `sysconf` only reads.
    pages.checked_mul(usize::try_from(unsafe { libc::sysconf(libc::_SC_PAGESIZE) }).ok()?)
}

/// Reads a size such as `500M`, `1.5 GB` or `2GiB`.
pub fn parse_size(text: &str) -> Result<usize, String> {
    let text = text.trim().to_ascii_lowercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.trim_end_matches('b');
    let (base, prefix) = unit.strip_suffix('i').map_or((1000f64, unit), |prefix| (1024.0, prefix));
    let power = ["", "k", "m", "g", "t"].iter().position(|known| *known == prefix);
    let bytes = number.trim().parse::<f64>().ok().zip(power).map(|(n, p)| n * base.powi(p as i32));
    let bytes = bytes.filter(|&bytes| bytes >= 1e7);
    bytes
        .map(|bytes| bytes as usize)
        .ok_or_else(|| "write a size of 10M or more, such as 500M or 4G".into())
}

/// Half of the machine's memory or of its cgroup's limit. Under `ulimit -v` or `-d` it is a third
/// of what is left after stacks and code, since a growing list needs room twice over for a moment.
pub fn default_budget() -> usize {
    let memory = [physical(), cgroup()].into_iter().flatten().min().unwrap_or(8 << 30);
    let addressable =
        address_space().map(|limit| (limit.saturating_sub(192 << 20) / 3).max(8 << 20));
    (memory / 2).min(addressable.unwrap_or(usize::MAX))
}

#[allow(unsafe_code, reason = "the standard library does not tell")]
fn physical() -> Option<usize> {
    // SAFETY: `sysconf` only reads.
    let [pages, size] =
        [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|name| unsafe { libc::sysconf(name) });
    usize::try_from(pages).ok()?.checked_mul(usize::try_from(size).ok()?)
}

/// The limit that `ulimit -v` or `ulimit -d` sets.
#[allow(unsafe_code, reason = "the standard library does not tell")]
pub fn address_space() -> Option<usize> {
    let limits = [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().filter_map(|resource| {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: `limit` is valid for writing.
        let is_known = unsafe { libc::getrlimit(resource, &mut limit) } == 0;
        (is_known && limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur as usize)
    });
    limits.min()
}

/// Under a limit on the address space, stops glibc from setting 64 MB of it aside for each thread.
pub fn spare_address_space() {
    if address_space().is_some_and(|limit| limit < 4 << 30) {
        heap::use_one_arena();
    }
}

fn cgroup() -> Option<usize> {
    cgroup_limit(&std::fs::read_to_string("/proc/self/cgroup").ok()?, Path::new("/sys/fs/cgroup"))
}

/// The tightest limit on the process's group or any above it, in version 1 or 2 of cgroups.
fn cgroup_limit(membership: &str, root: &Path) -> Option<usize> {
    let groups =
        membership.lines().filter_map(|line| match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => Some((root.to_owned(), group, "memory.max")),
            [_, "memory", group] => Some((root.join("memory"), group, "memory.limit_in_bytes")),
            _ => None,
        });
    let files = groups.flat_map(|(root, group, file)| {
        Path::new(group.trim_start_matches('/')).ancestors().map(move |up| root.join(up).join(file))
    });
    files.filter_map(|file| std::fs::read_to_string(file).ok()?.trim().parse().ok()).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_as_people_write_them() {
        assert_eq!(parse_size("500M"), Ok(500_000_000));
        assert_eq!(parse_size("1.5 GB"), Ok(1_500_000_000));
        assert_eq!(parse_size("2GiB"), Ok(2 << 30));
        assert!(
            ["", "lots", "500", "-1G", "3 parsecs"].iter().all(|text| parse_size(text).is_err())
        );
    }

    #[test]
    fn the_tightest_cgroup_above_the_process_counts() {
        let root = tempfile::tempdir().unwrap();
        std::fs::create_dir_all(root.path().join("class/student")).unwrap();
        std::fs::write(root.path().join("class/memory.max"), "4000\n").unwrap();
        std::fs::write(root.path().join("class/student/memory.max"), "max\n").unwrap();
        assert_eq!(cgroup_limit("0::/class/student\n", root.path()), Some(4000));
        assert_eq!(cgroup_limit("0::/\n", root.path()), None);
    }
}
