//! Compiling a user's program, and putting the compiler's errors into words.

use crate::Context;
use crate::arguments::Common;
use crate::diagnostic::{Explained, File, explain_syntax};
use crate::failure::Failure;
use heddle_compile::{CompileError, Compiled, Options, Session, Sources};
use heddle_types::Error;
use std::path::{Path, PathBuf};

/// The compiler's options for a command line. `sites` marks each action with its place, for traces.
pub fn options(common: &Common, entry: Option<&str>, sites: bool) -> Options {
    let entry = entry.unwrap_or("main").into();
    let extensions = common.extensions.iter().map(|name| format!("-X{name}"));
    let flags = extensions.chain(common.macros.iter().map(|definition| format!("-D{definition}"))).collect();
    Options {
        include: common.include.clone(),
        flags,
        entry,
        sites,
        optimise: !common.no_optimise,
        ..Options::default()
    }
}

/// The file that a name stands for at the REPL, where `Queue` and `Data.Queue` will do for `Data/Queue.hs`.
pub fn source_file(name: &Path, folders: &[PathBuf]) -> PathBuf {
    let stems = [name.to_string_lossy().into_owned(), name.to_string_lossy().replace('.', "/")];
    let files = stems.iter().flat_map(|stem| [format!("{stem}.hs"), format!("{stem}.lhs")]);
    let in_folders =
        |file: String| [PathBuf::new()].iter().chain(folders).map(|folder| folder.join(&file)).collect::<Vec<_>>();
    [name.to_owned()].into_iter().chain(files.flat_map(in_folders)).find(|path| path.is_file()).unwrap_or(name.into())
}

/// The session is returned for its sources.
pub fn compile(context: &Context, path: &Path, options: Options) -> Result<(Session, Compiled), Failure> {
    let mut session = Session::new(context.image.clone(), options);
    match session.compile_file(path) {
        Ok(program) => Ok((session, program)),
        Err(errors) => Err(rejection(session.sources(), &errors)),
    }
}

pub fn rejection(sources: &Sources, errors: &[CompileError]) -> Failure {
    let find = |id| {
        sources.find(id).map(|file| File { path: file.path.display().to_string(), text: file.text.as_str().into() })
    };
    Failure::Rejected(errors.iter().map(|error| explain(error).in_files(find)).collect())
}

fn explain(error: &CompileError) -> Explained {
    match error {
        CompileError::Syntax(error) => explain_syntax(error),
        CompileError::Load(error) => {
            let labels = error.span.map(|span| (span, "here".to_owned())).into_iter().collect();
            Explained { message: error.to_string(), labels, notes: Vec::new(), helps: error.help() }
        }
        CompileError::Check(Error::Name(error)) => {
            let explained = Explained { helps: error.help(), ..Explained::new(error, error.span, "here") };
            error.related().into_iter().fold(explained, |explained, (span, label)| explained.label(span, label))
        }
        CompileError::Check(Error::Type(error)) => {
            let heddle_types::Explanation { span, message, label, related, notes } = error.explain();
            let labels = [(span, label)].into_iter().chain(related).collect();
            Explained { message, labels, notes, helps: Vec::new() }
        }
    }
}
