//! Reports that go to files. None may take the place of a file that was read.

use crate::Engine;
use crate::failure::{Failure, refuse};
use crate::options::Options;
use crate::subject::is_program;
use std::path::Path;

fn outputs(options: &Options) -> impl Iterator<Item = (&str, &Path)> {
    let Options { stats_json, html, svg, junit, .. } = options;
    let outputs = [("--stats-json", stats_json), ("--html", html), ("--svg", svg), ("--junit", junit)];
    outputs.into_iter().filter_map(|(option, path)| Some((option, path.as_deref()?)))
}

impl Engine {
    /// The same engine, but if a report is to be written, it notes the files that the program reads.
    pub(crate) fn sparing_reads(&self, options: &Options) -> Engine {
        let system = outputs(options).next().map(|_| self.reads.watching(self.system.clone()));
        Engine { system: system.unwrap_or_else(|| self.system.clone()), ..self.clone() }
    }

    /// Refuses a path before the work that would be lost. It is asked again once the sources are known.
    pub(crate) fn check_outputs(&self, options: &Options) -> Result<(), Failure> {
        for (option, path) in outputs(options) {
            let name = path.display();
            let is_kept = is_program(path) || path.extension().is_some_and(|extension| extension == "outcomes");
            refuse(is_kept, format!("{option} would overwrite {name}: give it the name of a new file"))?;
            refuse(self.is_folder(path), format!("{option} needs the name of a file, and {name} is a folder"))?;
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
            refuse(!self.is_folder(folder), format!("cannot write {name}: there is no folder {}", folder.display()))?;
            self.spare_what_was_read(option, path)?;
        }
        Ok(())
    }

    pub(crate) fn write_file(&self, option: &str, path: &Path, contents: &str) -> Result<(), Failure> {
        self.spare_what_was_read(option, path)?;
        let written = self.system.write(path, contents.as_bytes());
        written.map_err(|error| Failure::Message(format!("cannot write {}: {error}", path.display())))
    }

    fn spare_what_was_read(&self, option: &str, path: &Path) -> Result<(), Failure> {
        refuse(self.host.is_input(path), format!("{option} would overwrite {}, which is the input", path.display()))?;
        let Some(read) = [self.files.paths(), self.reads.paths()]
            .concat()
            .into_iter()
            .find(|read| self.host.is_same_file(read, path))
        else {
            return Ok(());
        };
        let alias = if read == path { String::new() } else { format!(" (as {})", path.display()) };
        Err(Failure::Message(format!(
            "{option} would overwrite {}{alias}, which was read: give it the name of a new file",
            read.display()
        )))
    }
}
