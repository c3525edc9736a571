//! The program and its own arguments, among which `+RTS … -RTS` may stand.

use super::values::cores;
use clap::{Args, ValueHint};
use std::ffi::OsString;
use std::path::Path;

/// FILE and all that follows it.
#[derive(Args)]
pub struct Invocation {
    /// A .hs, .lhs or .litmus file, then the program's own arguments
    #[arg(required = true, trailing_var_arg = true, num_args = 1.., value_names = ["FILE", "ARGS"], value_hint = ValueHint::AnyPath)]
    words: Vec<OsString>,
}

impl Invocation {
    pub fn file(&self) -> &Path {
        Path::new(&self.words[0])
    }

    /// The program's `getArgs`.
    pub fn arguments(&self) -> Vec<OsString> {
        self.split().0
    }

    /// What `+RTS -N` asks for.
    pub fn rts_cores(&self) -> Result<Option<usize>, String> {
        let last = self.split().1.into_iter().rfind(|flag| flag.starts_with("-N"));
        let all_cores = || Ok(std::thread::available_parallelism().map_or(1, usize::from));
        last.map(|flag| {
            if flag == "-N" { all_cores() } else { cores(&flag[2..]).map_err(|why| format!("+RTS {flag}: {why}")) }
        })
        .transpose()
    }

    /// The words outside `+RTS … -RTS`, and those within.
    fn split(&self) -> (Vec<OsString>, Vec<String>) {
        let (mut arguments, mut flags, mut is_within) = (Vec::new(), Vec::new(), false);
        let mut words = self.words[1..].iter().cloned();
        while let Some(word) = words.next() {
            match &*word.to_string_lossy() {
                "+RTS" => is_within = true,
                "-RTS" if is_within => is_within = false,
                "--RTS" => arguments.extend(&mut words),
                flag if is_within => flags.push(flag.to_owned()),
                _ => arguments.push(word),
            }
        }
        (arguments, flags)
    }
}
