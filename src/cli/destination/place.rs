//! Which file a path leads to, however it is spelt.

use std::ffi::OsString;
use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};

/// Equal for all the names and descriptors of one file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Identity {
    #[cfg(unix)]
    Inode(u64, u64),
    #[cfg(not(unix))]
    Canonical(PathBuf),
    /// A file that is yet to be made: its folder and its name.
    New(Box<Identity>, OsString),
}

impl Identity {
    /// A terminal, a socket or `/dev/null` has none, since writing to it destroys nothing.
    #[cfg(unix)]
    fn of_metadata(metadata: &Metadata) -> Option<Self> {
        use std::os::unix::fs::{FileTypeExt, MetadataExt};
        let kind = metadata.file_type();
        (!kind.is_char_device() && !kind.is_socket())
            .then(|| Self::Inode(metadata.dev(), metadata.ino()))
    }

    pub(super) fn of_existing(path: &Path) -> Option<Self> {
        #[cfg(unix)]
        return Self::of_metadata(&fs::metadata(path).ok()?);
        #[cfg(not(unix))]
        return path.canonicalize().ok().map(Self::Canonical);
    }

    pub(super) fn of_path(path: &Path) -> Option<Self> {
        if path.exists() {
            return Self::of_existing(path);
        }
        let path = followed(path);
        let folder = Self::of_existing(folder_of(&path))?;
        Some(Self::New(Box::new(folder), path.file_name()?.to_owned()))
    }
}

#[derive(Clone, Copy)]
pub(super) enum Standard {
    Input,
    Output,
    Error,
}

impl Standard {
    /// Another descriptor, which shares its position.
    pub(super) fn duplicate(self) -> io::Result<File> {
        #[cfg(unix)]
        {
            use std::os::fd::AsFd;
            let descriptor = match self {
                Self::Input => io::stdin().as_fd().try_clone_to_owned(),
                Self::Output => io::stdout().as_fd().try_clone_to_owned(),
                Self::Error => io::stderr().as_fd().try_clone_to_owned(),
            };
            descriptor.map(File::from)
        }
        #[cfg(not(unix))]
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(super) fn identity(self) -> Option<Identity> {
        #[cfg(unix)]
        return Identity::of_metadata(&self.duplicate().ok()?.metadata().ok()?);
        #[cfg(not(unix))]
        return None;
    }

    /// The output that `path` names as a descriptor, such as `/dev/stdout`.
    pub(super) fn named_by(path: &Path) -> Option<Self> {
        let descriptors = Identity::of_existing(Path::new("/dev/fd"))?;
        let is_descriptor =
            |path: &PathBuf| Identity::of_existing(folder_of(path)).as_ref() == Some(&descriptors);
        match links(path).find(is_descriptor)?.file_name()?.to_str()? {
            "1" => Some(Self::Output),
            "2" => Some(Self::Error),
            _ => None,
        }
    }
}

pub(super) fn folder_of(path: &Path) -> &Path {
    let folder = path.parent().filter(|path| !path.as_os_str().is_empty());
    folder.unwrap_or(Path::new("."))
}

/// `path`, and what each symbolic link in turn points to.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    const MOST_LINKS: usize = 64;
    let target = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), target).take(MOST_LINKS)
}

/// Where `path` leads, even if there is no file there.
pub(super) fn followed(path: &Path) -> PathBuf {
    links(path).last().expect("it starts with the path")
}

/// Gives `draft` the owner, the group and the mode of the file that it is to replace.
pub(super) fn imitate(draft: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let new = draft.metadata()?;
        if (new.uid(), new.gid()) != (old.uid(), old.gid()) {
            fchown(draft, Some(old.uid()), Some(old.gid()))?;
        }
    }
    if draft.metadata()?.permissions() == old.permissions() {
        return Ok(());
    }
    draft.set_permissions(old.permissions())
}

/// Lets the reader of a FIFO see its end. False if it has no reader yet.
pub(super) fn close_fifo(path: &Path) -> bool {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{FileTypeExt, OpenOptionsExt};
        if fs::metadata(path).is_ok_and(|metadata| metadata.file_type().is_fifo()) {
            let mut options = File::options();
            let opened = options
                .write(true)
                .custom_flags(libc::O_NONBLOCK)
                .open(path);
            return !opened.is_err_and(|error| error.raw_os_error() == Some(libc::ENXIO));
        }
    }
    let _ = path;
    true
}
