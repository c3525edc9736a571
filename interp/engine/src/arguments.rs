//! The command line.

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use heddle_runtime::parallel::MAX_CORES;
use heddle_semantics::chip::Coherence;
use heddle_semantics::model::{Delays, Fences, MachineKind, Model};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  heddle                               start the REPL
  heddle Queue.hs                      start it with a file loaded
  heddle run Main.hs 10 input.txt      run a program with two arguments
  heddle check --model tso Mutex.hs    list every outcome on x86-TSO";

const RUN_EXAMPLES: &str = "\
Examples:
  heddle run Main.hs 10 input.txt               options stand before FILE, the program's arguments after it
  heddle run -j 4 --stats Main.hs               on four real cores
  heddle run --model tso --runs 1000 Mutex.hs   count the outcomes of random schedules
  heddle run --seed 7 --trace Mutex.hs          show each step of one schedule

Exit status: the program's own; 1 after an uncaught exception or a deadlock; 2 if the program is rejected.";

const CHECK_EXAMPLES: &str = "\
Examples:
  heddle check Mutex.hs                                is it right under SC-Haskell?
  heddle check --model all Mutex.hs                    every model, side by side
  heddle check --model tso --suggest-fences Mutex.hs   where fences would mend it
  heddle check --json --model tso litmus/              every file in a folder

Exit status: 0 if every outcome is sequentially consistent and exits with 0; 1 if one is not; 2 if the program is
rejected; 3 if a limit stopped the search first.";

const SCALE_EXAMPLES: &str = "\
Examples:
  heddle scale Fib.hs 25
  heddle scale --cores 16 --coherence directory --svg speed-up.svg Fib.hs 25

Exit status: 0; 1 if a run does not exit with 0; 2 if the program is rejected.";

const DUMP_EXAMPLES: &str = "\
Examples:
  heddle dump Main.hs                  the optimised Core
  heddle dump --no-optimise Main.hs    the Core as the type checker leaves it
  heddle dump --bytecode Main.hs       what the reducer runs";

const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  heddle completions bash > ~/.local/share/bash-completion/completions/heddle
  heddle completions zsh > ~/.zfunc/_heddle
  heddle completions fish > ~/.config/fish/completions/heddle.fish";

/// A Haskell interpreter whose memory model is a switch
#[derive(Parser)]
#[command(name = "heddle", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub repl: ReplArguments,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a program once
    #[command(after_help = RUN_EXAMPLES)]
    Run(RunArguments),
    /// List every outcome of a program, and whether each is sequentially consistent
    #[command(after_help = CHECK_EXAMPLES)]
    Check(CheckArguments),
    /// Measure speed-up and traffic on 1 to 64 simulated cores
    #[command(after_help = SCALE_EXAMPLES)]
    Scale(ScaleArguments),
    /// Print the Core or the bytecode that a program compiles to
    #[command(after_help = DUMP_EXAMPLES)]
    Dump(DumpArguments),
    /// Print a completion script for a shell
    #[command(after_help = COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell that is to read the script
        shell: clap_complete::Shell,
    },
}

#[derive(Args, Clone)]
pub struct ReplArguments {
    /// A .hs, .lhs or .litmus file to load into the REPL
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args, Clone)]
pub struct RunArguments {
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub start: Start,
    /// Take a random but repeatable schedule
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// Run N times and count the outcomes
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub runs: Option<u64>,
    /// Take exactly a schedule that `check` printed
    #[arg(long, value_name = "SCHEDULE", conflicts_with_all = ["seed", "runs"], value_parser = schedule)]
    pub replay: Option<String>,
    /// Show each step, with its thread, source line and buffers, on stderr
    #[arg(long, conflicts_with = "runs")]
    pub trace: bool,
    /// Show counters on stderr
    #[arg(long)]
    pub stats: bool,
    /// Write the counters to a file, as JSON
    #[arg(long, value_name = "PATH")]
    pub stats_json: Option<PathBuf>,
    /// How simulated caches stay coherent [default: software]
    #[arg(long, value_parser = one_of(&Coherence::ALL, Coherence::name))]
    pub coherence: Option<Coherence>,
    /// With --runs, print the outcomes as JSON
    #[arg(long, requires = "runs")]
    pub json: bool,
    #[command(flatten)]
    pub program: Invocation,
}

#[derive(Args, Clone, Default)]
pub struct CheckArguments {
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub start: Start,
    /// When a threadDelay may end: at any time, or only when nothing else can move
    #[arg(long, default_value = "any", value_parser = one_of(&Delays::ALL, Delays::name))]
    pub delays: Delays,
    /// Stop, as incomplete, after N states
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    pub max_states: Option<usize>,
    /// Stop, as incomplete, after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Explore every interleaving, as a cross-check
    #[arg(long)]
    pub no_reduction: bool,
    /// Find the fewest fences that make the program sequentially consistent
    #[arg(long)]
    pub suggest_fences: bool,
    /// Print one line of JSON for each file and model
    #[arg(long)]
    pub json: bool,
    /// Write a page that steps through the traces
    #[arg(long, value_name = "PATH")]
    pub html: Option<PathBuf>,
    #[command(flatten)]
    pub program: Invocation,
}

#[derive(Args, Clone)]
pub struct ScaleArguments {
    #[command(flatten)]
    pub common: Common,
    /// How simulated caches stay coherent [default: software]
    #[arg(long, value_parser = one_of(&Coherence::ALL, Coherence::name))]
    pub coherence: Option<Coherence>,
    /// The most cores, or a list such as 4,16,58 [default: 1,2,4,8,12,16,24,32,48,64]
    #[arg(short = 'j', long, value_name = "N", value_delimiter = ',', value_parser = cores)]
    pub cores: Vec<usize>,
    /// Decides how the cores race
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// Print the figures as JSON
    #[arg(long)]
    pub json: bool,
    /// Write a plot of the speed-up, and of where the time went
    #[arg(long, value_name = "PATH")]
    pub svg: Option<PathBuf>,
    #[command(flatten)]
    pub program: Invocation,
}

#[derive(Args, Clone)]
pub struct DumpArguments {
    #[command(flatten)]
    pub common: Common,
    /// Print bytecode, not Core
    #[arg(long)]
    pub bytecode: bool,
    /// Start from this IO action, not from main
    #[arg(long, value_name = "NAME")]
    pub entry: Option<String>,
    /// The program's first module
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
}

/// The options of every command.
#[derive(Args, Clone, Default)]
pub struct Common {
    /// The memory model [default: sc-haskell]
    #[arg(long, value_name = "M")]
    pub model: Option<ModelName>,
    /// Which IO accesses are followed by a fence [default: the model's own policy]
    #[arg(long, value_parser = one_of(&Fences::ALL, Fences::name))]
    pub fences: Option<Fences>,
    /// Look for imports in DIR too
    #[arg(short = 'i', value_name = "DIR", value_delimiter = ':', value_hint = ValueHint::DirPath)]
    pub include: Vec<PathBuf>,
    /// Turn on a language extension in every file
    #[arg(short = 'X', value_name = "EXTENSION")]
    pub extensions: Vec<String>,
    /// Define a macro for CPP
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    pub macros: Vec<String>,
    /// The most that the heap may hold, such as 512M or 4G
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub max_heap: Option<usize>,
    /// The most that one thread's stack may hold
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub max_stack: Option<usize>,
    /// The most calls that the checker lets pure code make between two actions [default: 300000000]
    #[arg(long, value_name = "N", hide_short_help = true)]
    pub max_calls: Option<u64>,
    /// Compile the program without the optimiser
    #[arg(long, hide_short_help = true)]
    pub no_optimise: bool,
    /// Collect garbage at every chance, to test the collector
    #[arg(long, hide_short_help = true)]
    pub stress_collector: bool,
}

/// The options that `run` and `check` share.
#[derive(Args, Clone, Default)]
pub struct Start {
    /// Start from this IO action, not from main
    #[arg(long, value_name = "NAME")]
    pub entry: Option<String>,
    /// Use N real cores, or N simulated ones with --model atomic-free
    #[arg(short = 'j', long, value_name = "N", value_parser = cores)]
    pub cores: Option<usize>,
    /// Run atomic-free without one of its four rules
    #[arg(long, value_name = "RULE", value_parser = clap::value_parser!(u8).range(1..=4))]
    pub break_rule: Option<u8>,
}

/// FILE and all that follows it.
#[derive(Args, Clone, Default)]
pub struct Invocation {
    /// A .hs, .lhs or .litmus file, then the program's own arguments
    #[arg(required = true, trailing_var_arg = true, num_args = 1.., value_names = ["FILE", "ARGS"], value_hint = ValueHint::AnyPath)]
    words: Vec<OsString>,
}

#[derive(ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ModelName {
    /// tso, with a fence after each IO write
    #[default]
    ScHaskell,
    /// Sequential consistency
    Sc,
    /// One store buffer for each thread, as on x86
    Tso,
    /// One store buffer for each thread and location
    Pso,
    /// pso, and caches that nothing keeps coherent
    Relaxed,
    /// relaxed, with the runtime's own heap on simulated cores
    AtomicFree,
    /// This computer's cores (run only)
    Native,
    /// The models side by side (check only)
    All,
}

impl Common {
    /// The options that another command needs to run the same program in the same way.
    pub fn words_to_repeat(&self, start: &Start) -> Vec<String> {
        let mut words = Vec::from_iter(start.entry.iter().flat_map(|entry| ["--entry".into(), entry.clone()]));
        words.extend(self.include.iter().flat_map(|folder| ["-i".into(), folder.display().to_string()]));
        words.extend(self.extensions.iter().map(|extension| format!("-X{extension}")));
        words.extend(self.macros.iter().map(|definition| format!("-D{definition}")));
        words.extend(self.max_calls.map(|calls| format!("--max-calls={calls}")));
        words.extend(self.no_optimise.then(|| "--no-optimise".into()));
        words
    }
}

impl ModelName {
    pub fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }

    /// The machine, with `fences` or else its own policy. `native` and `all` name no one machine.
    pub fn model(self, fences: Option<Fences>) -> Option<Model> {
        let (machine, policy) = match self {
            ModelName::ScHaskell => (MachineKind::Tso, Fences::Writes),
            ModelName::Sc => (MachineKind::Sc, Fences::None),
            ModelName::Tso => (MachineKind::Tso, Fences::None),
            ModelName::Pso => (MachineKind::Pso, Fences::None),
            ModelName::Relaxed | ModelName::AtomicFree => (MachineKind::Relaxed, Fences::None),
            ModelName::Native | ModelName::All => return None,
        };
        Some(Model::new(machine, fences.unwrap_or(policy)))
    }
}

impl Invocation {
    /// A file that is given no arguments.
    pub fn of(file: &Path) -> Invocation {
        Invocation { words: vec![file.into()] }
    }

    pub fn file(&self) -> &Path {
        Path::new(&self.words[0])
    }

    /// The program's `getArgs`.
    pub fn raw_arguments(&self) -> Vec<OsString> {
        self.split().0
    }

    /// The same, to be shown.
    pub fn arguments(&self) -> Vec<String> {
        self.raw_arguments().iter().map(|word| word.to_string_lossy().into_owned()).collect()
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

fn one_of<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name))
        .try_map(move |text| all.iter().copied().find(|&value| name(value) == text).ok_or("no such value"))
}

fn cores(text: &str) -> Result<usize, String> {
    let count = text.parse().ok().filter(|count| (1..=MAX_CORES).contains(count));
    count.ok_or(format!("write a number from 1 to {MAX_CORES}"))
}

/// A schedule that was copied from a page or saved in a file may have gained line breaks and a byte-order mark.
fn schedule(text: &str) -> Result<String, &'static str> {
    let schedule = text.replace(|character: char| character.is_whitespace() || character == '\u{FEFF}', "");
    if schedule.is_empty() { Err("give a schedule that `heddle check` printed") } else { Ok(schedule) }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("write a number of seconds, such as 30 or 0.5")
}

fn size(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power = match unit.to_ascii_lowercase().as_str() {
        "" | "b" => Some(0),
        "k" | "kb" | "kib" => Some(1),
        "m" | "mb" | "mib" => Some(2),
        "g" | "gb" | "gib" => Some(3),
        _ => None,
    };
    let bytes = number.trim().parse::<f64>().ok().zip(power).map(|(number, power)| number * 1024f64.powi(power));
    let bytes = bytes.filter(|bytes| (1.0..1e15).contains(bytes));
    bytes.map(|bytes| bytes as usize).ok_or("write a size such as 800K, 512M or 4G")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(line: &str) -> RunArguments {
        match CommandLine::try_parse_from(line.split(' ')).unwrap().command {
            Some(Command::Run(arguments)) => arguments,
            _ => panic!("not a run command"),
        }
    }

    #[test]
    fn all_that_follows_the_file_is_the_programs() {
        let arguments = run("heddle run --seed 1 M.hs --stats -j 2 --help");
        assert_eq!((arguments.seed, arguments.stats, arguments.start.cores), (Some(1), false, None));
        assert_eq!(arguments.program.arguments(), ["--stats", "-j", "2", "--help"]);
    }

    #[test]
    fn rts_flags_are_taken_out() {
        let program = run("heddle run M.hs 1 +RTS -s -N3 -RTS 2 --RTS +RTS").program;
        assert_eq!(program.arguments(), ["1", "2", "+RTS"]);
        assert_eq!(program.rts_cores(), Ok(Some(3)));
    }

    #[test]
    fn sizes_have_binary_units() {
        assert_eq!(["100", "2k", "1.5M", "4GiB"].map(size), [Ok(100), Ok(2048), Ok(3 << 19), Ok(4 << 30)]);
        assert!(["", "0", "-1M", "lots", "1X"].map(size).iter().all(Result::is_err));
    }
}
