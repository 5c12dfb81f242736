//! The new content of a file, which takes the old one's place with its owner and its rights.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// Dropping it removes it.
pub struct Draft {
    file: NamedTempFile,
    /// An absolute path that does not end in a link.
    target: PathBuf,
}

impl Draft {
    pub fn new(target: PathBuf) -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        match fs::metadata(&target) {
            // A rename asks only the folder's rights, and the superuser is refused nothing.
            Ok(found) if found.permissions().readonly() => {
                return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is write-protected"));
            }
            Ok(_) => drop(File::options().write(true).open(&target)?),
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            Err(_) => {
                #[cfg(unix)]
                builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
            }
        }
        let file = builder.prefix(".vcard-").tempfile_in(folder_of(&target))?;
        Ok(Self { file, target })
    }

    pub fn file(&mut self) -> &mut File {
        self.file.as_file_mut()
    }

    pub fn path(&self) -> &Path {
        self.file.path()
    }

    pub fn target(&self) -> &Path {
        &self.target
    }

    pub fn commit(self) -> io::Result<()> {
        let is_like_target = !self.target.exists() || copy_rights(&self.target, self.file.as_file()).is_ok();
        self.file.as_file().sync_all()?;
        if !is_like_target {
            return self.overwrite();
        }
        self.file.persist(&self.target).map_err(|error| error.error)?;
        sync_folder(folder_of(&self.target))
    }

    /// Copies the content into the old file, for a user who may write that file but cannot make one like it.
    fn overwrite(mut self) -> io::Result<()> {
        let mut target = File::options().write(true).open(&self.target)?;
        self.file.rewind()?;
        let copied = io::copy(self.file.as_file_mut(), &mut target).and_then(|length| target.set_len(length));
        let Err(error) = copied.and_then(|()| target.sync_all()) else { return Ok(()) };
        let (_, kept) = self.file.keep().map_err(|error| error.error)?;
        Err(io::Error::other(format!("{error}; the file is damaged, and its new content is in {}", kept.display())))
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new("."))
}

/// Gives `new` the owner, group, extended attributes and permissions of `old`. Linux keeps an ACL in an attribute.
#[cfg(unix)]
fn copy_rights(old: &Path, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    use xattr::FileExt;

    let (wanted, found) = (fs::metadata(old)?, new.metadata()?);
    if (wanted.uid(), wanted.gid()) != (found.uid(), found.gid()) {
        fchown(new, Some(wanted.uid()), Some(wanted.gid()))?;
    }
    let names: Vec<_> = match xattr::list(old) {
        Err(error) if error.kind() == io::ErrorKind::Unsupported => Vec::new(),
        names => names?.collect(),
    };
    // The folder may have handed down an ACL that the old file does not have.
    for name in new.list_xattr().into_iter().flatten().filter(|name| !names.contains(name)) {
        new.remove_xattr(name)?;
    }
    for name in names {
        let value = xattr::get(old, &name)?;
        if value != new.get_xattr(&name)? {
            new.set_xattr(name, &value.unwrap_or_default())?;
        }
    }
    new.set_permissions(wanted.permissions())
}

#[cfg(not(unix))]
fn copy_rights(old: &Path, new: &File) -> io::Result<()> {
    new.set_permissions(fs::metadata(old)?.permissions())
}

/// Makes a rename outlast a power cut. Not every folder can be opened, or synced on every file system.
fn sync_folder(folder: &Path) -> io::Result<()> {
    let Ok(folder) = File::open(folder) else { return Ok(()) };
    match folder.sync_all() {
        Err(error) if matches!(error.kind(), io::ErrorKind::InvalidInput | io::ErrorKind::Unsupported) => Ok(()),
        result => result,
    }
}
