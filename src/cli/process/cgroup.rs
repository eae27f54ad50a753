//! The memory limits of Linux's control groups, versions 1 and 2.

use std::fs::read_to_string;
use std::path::{Component, Path, PathBuf};

/// What a version calls its files and figures.
struct Names {
    /// Past `memory.high` a process is not killed, but is slowed to a halt.
    limits: &'static [&'static str],
    usage: &'static str,
    /// What the kernel takes back before it kills.
    caches: &'static [&'static str],
}

const VERSION_1: Names = Names {
    limits: &["memory.limit_in_bytes"],
    usage: "memory.usage_in_bytes",
    caches: &["total_inactive_file", "total_active_file"],
};
const VERSION_2: Names = Names {
    limits: &["memory.max", "memory.high"],
    usage: "memory.current",
    caches: &["inactive_file", "active_file", "slab_reclaimable"],
};

/// A group with a limit, which holds this process directly or through a group below it.
pub(super) struct Group {
    folder: PathBuf,
    names: &'static Names,
    pub limit: u64,
}

/// The number after `name` in a file that has a name and a number on each line.
pub(super) fn figure(text: &str, name: &str) -> Option<u64> {
    text.lines().find_map(|line| {
        let mut words = line.split_ascii_whitespace();
        words.next().filter(|&word| word == name)?;
        words.next()?.parse().ok()
    })
}

fn number(file: &Path) -> Option<u64> {
    read_to_string(file).ok()?.trim().parse().ok()
}

/// `mountinfo` writes white space and backslashes in octal.
fn unescaped(path: &str) -> PathBuf {
    let codes = [
        ("\\040", " "),
        ("\\011", "\t"),
        ("\\012", "\n"),
        ("\\134", "\\"),
    ];
    let replace = |path: String, (code, text)| path.replace(code, text);
    codes.into_iter().fold(path.to_owned(), replace).into()
}

/// The limited groups of a process, from the texts of its `cgroup` and `mountinfo` files.
pub(super) fn groups(memberships: &str, mounts: &str) -> Vec<Group> {
    let of_mount = |line| groups_under(line, memberships);
    mounts.lines().filter_map(of_mount).flatten().collect()
}

fn groups_under(mount: &str, memberships: &str) -> Option<Vec<Group>> {
    let (place, kind) = mount.split_once(" - ")?;
    let has = |list: &str, name| list.split(',').any(|item| item == name);
    let (names, controller) = match kind.split(' ').collect::<Vec<_>>()[..] {
        ["cgroup2", ..] => (&VERSION_2, ""),
        ["cgroup", _, options] if has(options, "memory") => (&VERSION_1, "memory"),
        _ => return None,
    };
    let path = memberships.lines().find_map(|line| {
        let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
        has(controllers, controller).then_some(Path::new(path))
    })?;
    // A container sees only a part of the tree, whose top is `root`.
    let mut place = place.split(' ').skip(3).map(unescaped);
    let (root, mount_point) = (place.next()?, place.next()?);
    let below = path.strip_prefix(root).ok()?;
    if below.components().any(|part| part == Component::ParentDir) {
        return None;
    }
    let group = |below| {
        let folder = mount_point.join(below);
        let limits = names.limits.iter();
        let limit = limits.filter_map(|file| number(&folder.join(file))).min()?;
        Some(Group {
            folder,
            names,
            limit,
        })
    };
    Some(below.ancestors().filter_map(group).collect())
}

impl Group {
    /// What all its processes hold, in bytes.
    pub(super) fn used(&self) -> Option<u64> {
        let statistics = read_to_string(self.folder.join("memory.stat")).ok()?;
        let caches = self.names.caches.iter();
        let cached = caches.filter_map(|name| figure(&statistics, name)).sum();
        Some(number(&self.folder.join(self.names.usage))?.saturating_sub(cached))
    }
}
