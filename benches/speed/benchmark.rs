//! Finds the programs in a folder, with their input and the output that they must give.

use std::path::{Path, PathBuf};
use std::{fs, io};

pub struct Benchmark {
    pub name: String,
    pub source: PathBuf,
    pub arguments: Vec<String>,
    pub stdin: Vec<u8>,
    /// With none, the implementations must still agree with each other.
    pub stdout: Option<String>,
}

impl Benchmark {
    pub fn all_in(folder: &Path) -> io::Result<Vec<Benchmark>> {
        let mut programs = Vec::new();
        for entry in fs::read_dir(folder.canonicalize()?)? {
            let path = entry?.path();
            programs.extend(if path.is_dir() { Benchmark::nofib(&path) } else { Benchmark::file(&path) });
        }
        if programs.is_empty() {
            return Err(io::Error::other("it holds no NAME.hs with a NAME.stdout, and no NAME/Main.hs"));
        }
        programs.sort_by(|first, second| first.name.cmp(&second.name));
        Ok(programs)
    }

    /// `NAME.hs`, with `NAME.stdout` and perhaps `NAME.args` and `NAME.stdin`.
    fn file(source: &Path) -> Option<Benchmark> {
        source.extension().filter(|&extension| extension == "hs" || extension == "lhs")?;
        Some(Benchmark {
            name: source.file_stem()?.to_string_lossy().into(),
            source: source.into(),
            arguments: words(&fs::read_to_string(source.with_extension("args")).unwrap_or_default()),
            stdin: fs::read(source.with_extension("stdin")).unwrap_or_default(),
            stdout: Some(fs::read_to_string(source.with_extension("stdout")).ok()?),
        })
    }

    /// A folder of the nofib suite, at its `fast` size.
    fn nofib(folder: &Path) -> Option<Benchmark> {
        let name = folder.file_name()?.to_string_lossy().into_owned();
        let sources = ["Main", &name].into_iter().flat_map(|stem| [format!("{stem}.hs"), format!("{stem}.lhs")]);
        let source = sources.map(|file| folder.join(file)).find(|source| source.is_file())?;
        let makefile = fs::read_to_string(folder.join("Makefile")).unwrap_or_default();
        let setting = |key| makefile.lines().find_map(|line| line.strip_prefix(key)?.trim().strip_prefix('='));
        let arguments = words(setting("FAST_OPTS").or_else(|| setting("PROG_ARGS")).unwrap_or_default());
        let read = |extension: &str| fs::read(folder.join(format!("{name}.{extension}"))).ok();
        let stdin = read("faststdin").or_else(|| read("stdin")).unwrap_or_default();
        let stdout = read(if setting("FAST_OPTS").is_some() { "faststdout" } else { "stdout" });
        let stdout = stdout.map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Some(Benchmark { name, source, arguments, stdin, stdout })
    }

    pub fn folder(&self) -> &Path {
        self.source.parent().expect("a file is in a folder")
    }
}

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(String::from).collect()
}
