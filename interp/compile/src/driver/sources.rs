//! The files that have been read, which spans point into.

use std::io;
use std::path::{Path, PathBuf};

use heddle_syntax::{FileId, MAX_FILE_BYTES, Span, ast};
use rustc_hash::FxHashMap;

use super::cache::Key;
use super::error::{CompileError, LoadErrorKind};
use super::files::Files;
use super::search::Settings;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SourceFile {
    pub path: PathBuf,
    pub text: String,
}

#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: FxHashMap<FileId, SourceFile>,
    /// How many files [`Sources::add`] has numbered.
    added: u32,
}

pub(crate) struct Parsed {
    pub module: ast::Module,
    /// What each `#include` named.
    pub includes: Vec<String>,
}

/// Sets the numbers that come from paths apart from those that count up from 0.
const NUMBERED_BY_PATH: u32 = 1 << 31;

impl Sources {
    pub fn add(&mut self, path: PathBuf, text: String) -> FileId {
        let file = FileId(self.added);
        self.added += 1;
        self.files.insert(file, SourceFile { path, text });
        file
    }

    /// Adds to the end of a file, as the REPL does with each input.
    pub fn append(&mut self, file: FileId, text: &str) -> Span {
        let whole = &mut self.files.get_mut(&file).expect("the file was added").text;
        whole.push_str(text);
        Span::new(file, whole.len() - text.len()..whole.len())
    }

    /// `None` for a file of the library.
    pub fn find(&self, file: FileId) -> Option<&SourceFile> {
        self.files.get(&file)
    }

    pub fn get(&self, file: FileId) -> &SourceFile {
        &self.files[&file]
    }

    /// `import` is the place that asked for the file, if any.
    pub fn read(&mut self, files: &dyn Files, path: &Path, import: Option<Span>) -> Result<FileId, CompileError> {
        Ok(self.add(path.to_owned(), read_text(files, path, import)?))
    }

    /// Numbers the file by its path, so that the spans in a cached module hold in any program that imports it.
    pub(crate) fn read_shared(
        &mut self,
        files: &dyn Files,
        path: &Path,
        import: Option<Span>,
    ) -> Result<FileId, CompileError> {
        let source = SourceFile { path: path.to_owned(), text: read_text(files, path, import)? };
        let mut file = FileId(Key::of(path).0 as u32 | NUMBERED_BY_PATH);
        while self.find(file).is_some_and(|other| *other != source) {
            file = FileId(file.0.wrapping_add(1) | NUMBERED_BY_PATH);
        }
        self.files.insert(file, source);
        Ok(file)
    }

    pub(crate) fn parse(
        &mut self,
        files: &dyn Files,
        file: FileId,
        settings: &Settings,
        library: bool,
    ) -> Result<Parsed, CompileError> {
        let SourceFile { path, text } = self.get(file).clone();
        let literate = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("lhs"));
        let mut includes = Vec::new();
        let mut include = |name: &str| {
            includes.push(name.to_owned());
            let included = self.include(files, &path, settings, name)?;
            Some((included, self.get(included).text.clone()))
        };
        let options = heddle_syntax::Options { flags: &settings.flags, literate, library };
        let module = heddle_syntax::parse_module_including(&text, file, &options, &mut include);
        Ok(Parsed { module: module.map_err(CompileError::Syntax)?, includes })
    }

    /// A hash of all that parsing a file reads, if these are the files that it includes.
    pub(crate) fn key(&mut self, files: &dyn Files, file: FileId, settings: &Settings, includes: &[String]) -> Key {
        let path = self.get(file).path.clone();
        let included: Vec<_> = includes.iter().map(|name| self.include(files, &path, settings, name)).collect();
        let texts = included.iter().map(|file| file.map(|file| (file, self.get(file))));
        Key::of((file, self.get(file), settings, texts.collect::<Vec<_>>()))
    }

    fn include(&mut self, files: &dyn Files, from: &Path, settings: &Settings, name: &str) -> Option<FileId> {
        let folders = from.parent().into_iter().chain(settings.include_folders.iter().map(PathBuf::as_path));
        let path = folders.map(|folder| folder.join(name)).find(|path| files.is_file(path))?;
        self.read_shared(files, &path, None).ok()
    }
}

fn read_text(files: &dyn Files, path: &Path, import: Option<Span>) -> Result<String, CompileError> {
    let unreadable = |reason: String| LoadErrorKind::Unreadable { path: path.to_owned(), reason }.at(import);
    // One byte too many is enough for `decode` to refuse a file, even an endless one.
    let bytes = files.read(path, MAX_FILE_BYTES + 1).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => unreadable("there is no such file".into()),
        io::ErrorKind::IsADirectory => unreadable("it is a folder".into()),
        kind => unreadable(kind.to_string()),
    })?;
    heddle_syntax::decode(&bytes).map_err(|error| unreadable(error.to_string()))
}
