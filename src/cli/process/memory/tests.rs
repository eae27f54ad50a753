//! The gauge, on files like those of Linux. Sizes are in MiB.

use super::{Gauge, Level};
use std::fs;

struct System(tempfile::TempDir);

impl System {
    /// A machine with 8000 in all. In `mounts`, `@` stands for the folder.
    fn new(memberships: &str, mounts: &str) -> Self {
        let system = Self(tempfile::tempdir().unwrap());
        let folder = system.0.path().to_str().unwrap().replace(' ', "\\040");
        system.write("self/cgroup", memberships);
        system.write("self/mountinfo", &mounts.replace('@', &folder));
        system.set_free(7000);
        system
    }

    fn write(&self, file: &str, text: &str) {
        let path = self.0.path().join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn set(&self, file: &str, size: u64) {
        self.write(file, &format!("{}\n", size << 20));
    }

    fn set_free(&self, size: u64) {
        let text = format!("MemTotal: 8192000 kB\nMemAvailable: {} kB\n", size << 10);
        self.write("meminfo", &text);
    }

    fn level(&self, gauge: &mut Gauge, resident: u64, addresses: u64) -> Level {
        let (resident, addresses) = (resident << 10, addresses << 10);
        let text = format!("VmSize:\t{addresses} kB\nRssAnon:\t{resident} kB\n");
        self.write("self/status", &text);
        gauge.measure().0
    }

    fn gauge(&self) -> Gauge {
        Gauge::new(self.0.path(), [None; 2])
    }

    fn allowance(&self, own: u64) -> u64 {
        self.gauge().allowance(own << 20).unwrap() >> 20
    }
}

const UNIFIED: &str = "30 23 0:26 / @/my\\040groups rw shared:4 - cgroup2 cgroup2 rw,nsdelegate";

#[test]
fn the_least_limit_of_a_group_and_its_ancestors_counts() {
    let system = System::new("0::/a/b:c/d\n", UNIFIED);
    system.write("my groups/a/b:c/d/memory.max", "max\n");
    system.set("my groups/other/memory.max", 1);
    assert_eq!(system.allowance(10), 7010);
    system.set("my groups/a/b:c/memory.max", 900);
    assert_eq!(system.allowance(10), 900);
    system.set("my groups/a/memory.max", 700);
    assert_eq!(system.allowance(10), 700);
    system.set("my groups/a/b:c/d/memory.high", 600);
    assert_eq!(system.allowance(10), 600);
}

#[test]
fn what_others_in_the_group_hold_is_taken_off_but_not_the_file_cache() {
    let system = System::new("0::/\n", UNIFIED);
    system.set("my groups/memory.max", 1000);
    system.set("my groups/memory.current", 990);
    let cache = format!("inactive_file {}\nactive_file {}\n", 400 << 20, 290 << 20);
    system.write("my groups/memory.stat", &cache);
    assert_eq!(system.allowance(100), 800);
}

#[test]
fn version_1_is_read_in_a_container_that_sees_part_of_the_tree() {
    let system = System::new(
        "5:cpu,cpuacct:/elsewhere\n4:memory:/docker/1/job\n0::/\n",
        "33 32 0:30 / @/cpu rw - cgroup cgroup rw,cpu,cpuacct\n\
         36 32 0:33 /docker/1 @/memory rw - cgroup cgroup rw,memory\n\
         37 32 0:33 /docker/2 @/foreign rw - cgroup cgroup rw,memory\n\
         a line of another form\n",
    );
    system.write("memory/job/memory.limit_in_bytes", "9223372036854771712\n");
    system.set("cpu/memory.limit_in_bytes", 1);
    system.set("foreign/memory.limit_in_bytes", 1);
    assert_eq!(system.allowance(10), 7010);
    system.set("memory/memory.limit_in_bytes", 500);
    system.set("memory/memory.usage_in_bytes", 300);
    let cache = format!("inactive_file 0\ntotal_inactive_file {}\n", 200 << 20);
    system.write("memory/memory.stat", &cache);
    assert_eq!(system.allowance(10), 410);
}

#[test]
fn memory_is_short_while_it_grows_near_a_limit_and_then_exhausted() {
    use Level::{Enough, Exhausted, Short};
    let system = System::new("0::/\n", UNIFIED);
    system.set("my groups/memory.max", 1000);
    let mut gauge = system.gauge();
    let levels = [800, 900, 900, 910, 100, 900, 960].map(|own| system.level(&mut gauge, own, 5000));
    assert_eq!(
        levels,
        [Enough, Short, Enough, Short, Enough, Short, Exhausted]
    );
}

#[test]
fn a_full_machine_stops_only_a_process_that_has_most_of_what_is_left() {
    let system = System::new("", "");
    system.set_free(200);
    assert_eq!(system.level(&mut system.gauge(), 50, 50), Level::Enough);
    assert_eq!(system.level(&mut system.gauge(), 2000, 2000), Level::Short);
}

#[test]
fn untouched_addresses_count_against_their_own_limit() {
    let system = System::new("", "");
    let mut gauge = Gauge::new(system.0.path(), [Some(1000 << 20), None]);
    assert_eq!(system.level(&mut gauge, 10, 800), Level::Enough);
    assert_eq!(system.level(&mut gauge, 10, 990), Level::Short);
}

#[test]
fn a_system_without_these_files_has_no_limit() {
    let folder = tempfile::tempdir().unwrap();
    let mut gauge = Gauge::new(folder.path(), [Some(1 << 30); 2]);
    assert_eq!(gauge.measure().0, Level::Enough);
}
