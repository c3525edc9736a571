//! The files that have been read, which spans point into.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use heddle_syntax::{FileId, MAX_FILE_BYTES, Span, ast};

use super::error::{CompileError, LoadErrorKind};

#[derive(Clone, Debug)]
pub struct SourceFile {
    pub path: PathBuf,
    pub text: String,
}

#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

impl Sources {
    pub fn add(&mut self, path: PathBuf, text: String) -> FileId {
        self.files.push(SourceFile { path, text });
        FileId(self.files.len() as u32 - 1)
    }

    /// Adds to the end of a file, as the REPL does with each input.
    pub fn append(&mut self, file: FileId, text: &str) -> Span {
        let whole = &mut self.files[file.0 as usize].text;
        whole.push_str(text);
        Span::new(file, whole.len() - text.len()..whole.len())
    }

    /// `None` for a file of the library.
    pub fn find(&self, file: FileId) -> Option<&SourceFile> {
        self.files.get(file.0 as usize)
    }

    pub fn get(&self, file: FileId) -> &SourceFile {
        &self.files[file.0 as usize]
    }

    /// `import` is the place that asked for the file, if any.
    pub fn read(&mut self, path: &Path, import: Option<Span>) -> Result<FileId, CompileError> {
        let unreadable = |reason: String| LoadErrorKind::Unreadable { path: path.to_owned(), reason }.at(import);
        // One byte too many is enough for `decode` to refuse a file, even an endless one.
        let mut bytes = Vec::new();
        let read = File::open(path).and_then(|file| file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
        read.map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => unreadable("there is no such file".into()),
            io::ErrorKind::IsADirectory => unreadable("it is a folder".into()),
            kind => unreadable(kind.to_string()),
        })?;
        let text = heddle_syntax::decode(&bytes).map_err(|error| unreadable(error.to_string()))?;
        Ok(self.add(path.to_owned(), text))
    }

    /// A file that `#include` names is looked for beside this one, and then in `folders`.
    pub(crate) fn parse(
        &mut self,
        file: FileId,
        library: bool,
        flags: &[String],
        folders: &[PathBuf],
    ) -> Result<ast::Module, CompileError> {
        let SourceFile { path, text } = self.get(file).clone();
        let literate = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("lhs"));
        let mut include = |name: &str| {
            let folders = path.parent().into_iter().chain(folders.iter().map(PathBuf::as_path));
            let included =
                self.read(&folders.map(|folder| folder.join(name)).find(|path| path.is_file())?, None).ok()?;
            Some((included, self.get(included).text.clone()))
        };
        heddle_syntax::parse_module_including(
            &text,
            file,
            &heddle_syntax::Options { flags, literate, library },
            &mut include,
        )
        .map_err(CompileError::Syntax)
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &SourceFile> {
        self.files.iter()
    }
}
