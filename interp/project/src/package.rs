//! A package: a folder, and the description in it.

use std::path::{Component as Part, Path, PathBuf};

use heddle_compile::{Files, module_file};

use crate::description::{self, Component, Description, Error};

pub struct Package {
    pub folder: PathBuf,
    /// The description's file.
    pub file: PathBuf,
    pub description: Description,
}

/// Reads and parses a small file. The error is a whole message.
pub fn read<T>(files: &dyn Files, path: &Path, parse: fn(&str) -> Result<T, Error>) -> Result<T, String> {
    let text = match files.read(path, description::MAX_BYTES + 1) {
        Ok(bytes) if bytes.len() > description::MAX_BYTES => {
            Err(format!("it is larger than the limit of {} MiB", description::MAX_BYTES >> 20))
        }
        Ok(bytes) => heddle_syntax::decode(&bytes).map_err(|error| error.to_string()),
        Err(error) => Err(error.kind().to_string()),
    };
    // Text that is pasted from a web page may be indented with no-break spaces.
    let parsed = text.and_then(|text| parse(&text.replace('\u{A0}', " ")).map_err(|error| error.to_string()));
    parsed.map_err(|reason| format!("{} is ignored: {reason}", path.display()))
}

impl Package {
    /// `None` if the folder has no description. A `.cabal` file beside a `package.yaml` is made from it, and may be
    /// out of date, so it is read only if that cannot be.
    pub fn in_folder(files: &dyn Files, folder: &Path) -> Option<Result<Package, String>> {
        let is_cabal = |name: &&PathBuf| {
            name.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("cabal"))
                && !name.to_string_lossy().starts_with('.')
        };
        let names = files.list(folder);
        let hpack = names.iter().find(|name| name.as_os_str() == "package.yaml");
        let mut failure = None;
        for name in hpack.into_iter().chain(names.iter().filter(is_cabal)) {
            let file = folder.join(name);
            if files.is_file(&file) {
                let parse = if Some(name) == hpack { Description::from_hpack } else { Description::from_cabal };
                match read(files, &file, parse) {
                    Ok(description) => return Some(Ok(Package::new(files, folder, file, description))),
                    Err(message) => failure = failure.or(Some(Err(message))),
                }
            }
        }
        failure
    }

    fn new(files: &dyn Files, folder: &Path, file: PathBuf, mut description: Description) -> Package {
        if description.name.is_empty() {
            let folder = files.canonical(folder).unwrap_or_default();
            description.name = folder.file_name().unwrap_or_default().to_string_lossy().into_owned();
        }
        Package { folder: folder.to_owned(), file, description }
    }

    /// A folder that the description names.
    pub fn path(&self, relative: &str) -> PathBuf {
        let relative = PathBuf::from(relative.replace('\\', "/"));
        self.folder.components().chain(relative.components().filter(|&part| part != Part::CurDir)).collect()
    }

    pub fn module_file(&self, files: &dyn Files, component: &Component, module: &str) -> Option<PathBuf> {
        component.source_folders.iter().find_map(|folder| module_file(files, &self.path(folder), module))
    }

    /// The place of the component that lists this file, or else of the one whose source folder is nearest above it.
    pub fn component_of(&self, files: &dyn Files, file: &Path) -> Option<usize> {
        let file = files.canonical(file)?;
        let claim = |component: &Component, folder: &str| {
            let folder = self.path(folder);
            let is_main = |main: &String| files.canonical(&folder.join(main)).as_ref() == Some(&file);
            if component.main_file.as_ref().is_some_and(is_main) {
                return Some((false, 0));
            }
            let relative = file.strip_prefix(files.canonical(&folder)?).ok()?.with_extension("");
            let parts: Vec<_> = relative.iter().map(|part| part.to_string_lossy()).collect();
            let module = parts.join(".");
            let is_listed = component.exposed_modules.contains(&module) || component.other_modules.contains(&module);
            // Every file of a project is under its top folder, scripts and notes included.
            let is_module = parts.iter().all(|part| part.starts_with(char::is_uppercase));
            (is_module || folder != self.folder).then_some((!is_listed, parts.len()))
        };
        let components = self.description.components.iter().enumerate();
        let claims = components.flat_map(|(place, component)| {
            component.source_folders.iter().filter_map(move |folder| Some((claim(component, folder)?, place)))
        });
        claims.min().map(|(_, place)| place)
    }
}
