//! From the command line to the engine's options.

use super::{
    CheckArguments, Command, CommandLine, Common, DumpArguments, Invocation, Report, RunArguments, ScaleArguments,
    Search, Start, TestArguments, VerifyArguments,
};
use heddle_engine::{self as engine, Failure, Options};

pub enum Task {
    Repl(Options),
    Command(engine::Command, Options),
    Completions(clap_complete::Shell),
}

impl CommandLine {
    pub fn task(self) -> Result<Task, Failure> {
        let (command, options) = match self.command {
            None => {
                let file = self.repl.file.unwrap_or_default();
                return Ok(Task::Repl(Options { file, inputs: self.repl.inputs, ..self.repl.common.options() }));
            }
            Some(Command::Completions { shell }) => return Ok(Task::Completions(shell)),
            Some(Command::Run(arguments)) => (engine::Command::Run, arguments.options()?),
            Some(Command::Check(CheckArguments { search, suggest_fences, against, all_faults, report })) => (
                engine::Command::Check,
                report.added_to(Options { suggest_fences, against, all_faults, ..search.options() })?,
            ),
            Some(Command::Verify(VerifyArguments { search, suggest_fences, against, all_faults, report })) => (
                engine::Command::Verify,
                report.added_to(Options { suggest_fences, against, all_faults, ..search.options() })?,
            ),
            Some(Command::Test(TestArguments { search, accept, junit, paths })) => {
                (engine::Command::Test, Options { accept, junit, paths, ..search.options() })
            }
            Some(Command::Scale(arguments)) => (engine::Command::Scale, arguments.options()?),
            Some(Command::Dump(DumpArguments { common, bytecode, entry, file })) => {
                (engine::Command::Dump, Options { bytecode, entry, file, ..common.options() })
            }
        };
        Ok(Task::Command(command, options))
    }
}

impl Common {
    fn options(self) -> Options {
        Options {
            model: self.model.first().copied(),
            further_models: self.model.into_iter().skip(1).collect(),
            fences: self.fences,
            include: self.include,
            packages: self.packages,
            extensions: self.extensions,
            macros: self.macros,
            warnings: self
                .warnings
                .iter()
                .map(|name| format!("-W{name}"))
                .chain(self.no_warnings.then(|| "-w".into()))
                .collect(),
            max_heap: self.max_heap,
            max_stack: self.max_stack,
            max_calls: self.max_calls,
            no_optimise: self.no_optimise,
            native: self.native.unwrap_or_default(),
            stress_collector: self.stress_collector,
            ..Options::default()
        }
    }
}

impl Start {
    fn added_to(self, options: Options) -> Options {
        Options { entry: self.entry, cores: self.cores, break_rule: self.break_rule, ..options }
    }
}

impl Invocation {
    fn added_to(self, options: Options) -> Result<Options, Failure> {
        let rts_cores = self.rts_cores().map_err(Failure::Message)?;
        Ok(Options { file: self.file().into(), arguments: self.arguments(), rts_cores, ..options })
    }
}

impl RunArguments {
    fn options(self) -> Result<Options, Failure> {
        let RunArguments { common, start, seed, runs, replay, trace, stats, stats_json, coherence, json, program } =
            self;
        let own = Options { seed, runs, replay, trace, stats, stats_json, coherence, json, ..common.options() };
        program.added_to(start.added_to(own))
    }
}

impl Search {
    fn options(self) -> Options {
        let Search { common, start, delays, max_states, timeout, no_reduction, races } = self;
        start.added_to(Options { delays, max_states, timeout, no_reduction, races, ..common.options() })
    }
}

impl Report {
    fn added_to(self, options: Options) -> Result<Options, Failure> {
        self.program.added_to(Options { json: self.json, html: self.html, ..options })
    }
}

impl ScaleArguments {
    fn options(self) -> Result<Options, Failure> {
        let ScaleArguments { common, coherence, cell_bytes, cores, seed, json, svg, program } = self;
        let chip = Options { coherence, has_narrow_cells: cell_bytes == "4", core_counts: cores, ..common.options() };
        program.added_to(Options { seed: Some(seed), json, svg, ..chip })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use clap::Parser;

    fn options(line: &str) -> Options {
        match CommandLine::try_parse_from(line.split(' ')).unwrap().task() {
            Ok(Task::Command(_, options)) => options,
            _ => panic!("not a command"),
        }
    }

    #[test]
    fn all_that_follows_the_file_is_the_programs() {
        let options = options("heddle run --seed 1 M.hs --stats -j 2 --help");
        assert_eq!((options.seed, options.stats, options.cores), (Some(1), false, None));
        assert_eq!(options.arguments, ["--stats", "-j", "2", "--help"]);
    }

    #[test]
    fn rts_flags_are_taken_out() {
        let options = options("heddle run M.hs 1 +RTS -s -N3 -RTS 2 --RTS +RTS");
        assert_eq!(options.arguments, ["1", "2", "+RTS"]);
        assert_eq!(options.rts_cores, Some(3));
    }
}
