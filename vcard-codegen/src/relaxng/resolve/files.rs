//! The files of a schema, and following `include` and `external` from one to another.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use crate::relaxng::error::{Error, quoted};
use crate::relaxng::parse::{documentation, parse};
use crate::relaxng::source::{self, Location, Source};
use crate::relaxng::syntax::{Expression, Link};

const MAX_FILES: usize = 1000;
const MAX_LINK_DEPTH: usize = 32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Files(Vec<File>);

#[derive(Clone, Debug)]
struct File {
    source: Source,
    /// The canonical paths of the files that led here, and of this one.
    chain: Vec<PathBuf>,
    /// The `##` comments by their offsets, once one has been asked for.
    documentation: OnceLock<HashMap<usize, String>>,
}

impl Files {
    pub(in crate::relaxng) fn root(text: &str, path: Option<&Path>) -> Result<(Self, Expression), Error> {
        let mut files = Self::default();
        let chain = path.and_then(|path| path.canonicalize().ok());
        let body = files.add(Source::new(text, path)?, Vec::from_iter(chain), "")?;
        Ok((files, body))
    }

    fn add(&mut self, source: Source, chain: Vec<PathBuf>, namespace: &str) -> Result<Expression, Error> {
        let body = parse(&source, self.0.len(), namespace)?;
        self.0.push(File { source, chain, documentation: OnceLock::new() });
        Ok(body)
    }

    pub(super) fn follow(&mut self, link: &Link) -> Result<Expression, Error> {
        let fail = |reason: &str| {
            let message = format!("cannot read {}: {reason}", quoted(&link.uri));
            self.error(link.location, message)
        };
        let from = &self.0[link.location.file];
        let Some(base) = &from.source.path else {
            return Err(fail("this schema was not read from a file"));
        };
        let relative = local_path(&link.uri).ok_or_else(|| fail("only local files are read"))?;
        let path = base.with_file_name("").join(relative);
        let canonical = path.canonicalize().map_err(|it| fail(&it.to_string()))?;
        if !canonical.is_file() {
            return Err(fail("it is not a regular file"));
        }
        if from.chain.contains(&canonical) {
            return Err(fail("it leads back to itself"));
        }
        if self.0.len() == MAX_FILES || from.chain.len() > MAX_LINK_DEPTH {
            return Err(fail(&format!("the limit is {MAX_FILES} files, {MAX_LINK_DEPTH} deep")));
        }
        let text = source::read(&path).map_err(|it| fail(&it.to_string()))?;
        let chain = [from.chain.as_slice(), &[canonical]].concat();
        self.add(Source::new(&text, Some(&path))?, chain, &link.namespace)
    }

    /// The `##` comment before the pattern at `location`.
    pub(crate) fn documentation(&self, location: Location) -> Option<&str> {
        let file = &self.0[location.file];
        file.documentation.get_or_init(|| documentation(&file.source.text)).get(&location.offset).map(String::as_str)
    }

    pub(crate) fn path(&self, location: Location) -> Option<&Path> {
        self.0[location.file].source.path.as_deref()
    }

    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().filter_map(|file| file.source.path.as_deref())
    }

    pub(crate) fn line(&self, location: Location) -> usize {
        self.0[location.file].source.line(location.offset)
    }

    pub(crate) fn error(&self, location: Location, message: impl Into<String>) -> Error {
        let source = &self.0[location.file].source;
        source.error(location.offset, message.into())
    }
}

/// The path that a relative reference or a `file:` URI without a host stands for.
fn local_path(uri: &str) -> Option<PathBuf> {
    let path = match uri.split_once(':') {
        Some(("file", path)) => {
            path.strip_prefix("//").map_or(Some(path), |rest| rest.starts_with('/').then_some(rest))?
        }
        Some((scheme, _)) if !scheme.contains('/') => return None,
        _ => uri,
    };
    let mut pieces = path.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (code, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(code, 16).ok()?);
        bytes.extend(rest.as_bytes());
    }
    // Two leading slashes of either kind name another machine on Windows.
    let is_remote = matches!(bytes[..], [b'/' | b'\\', b'/' | b'\\', ..]);
    let decoded = String::from_utf8(bytes).ok()?;
    (!is_remote && !path.contains('#')).then(|| decoded.into())
}
