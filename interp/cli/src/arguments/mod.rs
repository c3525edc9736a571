//! The command line.

mod help;
mod invocation;
mod options;
mod values;

pub use invocation::Invocation;
pub use options::Task;

use clap::builder::RangedU64ValueParser;
use clap::{Args, Parser, Subcommand, ValueHint};
use heddle_engine::ModelName;
use heddle_runtime::Native;
use heddle_semantics::chip::Coherence;
use heddle_semantics::model::{Delays, Fences};
use help::*;
use std::path::PathBuf;
use std::time::Duration;
use values::{cores, model, one_of, schedule, seconds, size};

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
    /// Look for a fault, such as a deadlock or a failed property, even in a program that never ends
    #[command(after_help = VERIFY_EXAMPLES)]
    Verify(VerifyArguments),
    /// Compare each program's outcomes and faults with the snapshot beside it
    #[command(after_help = TEST_EXAMPLES)]
    Test(TestArguments),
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

#[derive(Args)]
pub struct ReplArguments {
    /// A .hs, .lhs or .litmus file to load into the REPL
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Evaluate this as the REPL would, and leave. It may be given several times
    #[arg(short = 'e', value_name = "EXPRESSION", allow_hyphen_values = true)]
    pub inputs: Vec<String>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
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
    /// Take exactly a schedule that `check` or `verify` printed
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

/// The options of every command that searches.
#[derive(Args)]
pub struct Search {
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
    /// Count a data race as a fault
    #[arg(long)]
    pub races: bool,
}

#[derive(Args)]
pub struct CheckArguments {
    #[command(flatten)]
    pub search: Search,
    /// Find the fewest fences that make the program sequentially consistent
    #[arg(long)]
    pub suggest_fences: bool,
    /// Allow only the outcomes that this program has
    #[arg(long, value_name = "REFERENCE", value_hint = ValueHint::FilePath)]
    pub against: Option<PathBuf>,
    /// Explain every fault, and not just a few
    #[arg(long)]
    pub all_faults: bool,
    #[command(flatten)]
    pub report: Report,
}

#[derive(Args)]
pub struct VerifyArguments {
    #[command(flatten)]
    pub search: Search,
    /// Go on after the first fault
    #[arg(long)]
    pub all_faults: bool,
    #[arg(long, hide = true)]
    pub suggest_fences: bool,
    #[arg(long, hide = true)]
    pub against: Option<PathBuf>,
    #[command(flatten)]
    pub report: Report,
}

#[derive(Args)]
pub struct TestArguments {
    #[command(flatten)]
    pub search: Search,
    /// Store what is found in NAME.outcomes, beside each file
    #[arg(long)]
    pub accept: bool,
    /// Write the results as JUnit's XML
    #[arg(long, value_name = "PATH")]
    pub junit: Option<PathBuf>,
    /// Programs, litmus tests and folders of them
    #[arg(required = true, value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
}

/// What `check` and `verify` end with.
#[derive(Args)]
pub struct Report {
    /// Print one line of JSON for each file and model
    #[arg(long)]
    pub json: bool,
    /// Write a page that steps through the traces
    #[arg(long, value_name = "PATH")]
    pub html: Option<PathBuf>,
    #[command(flatten)]
    pub program: Invocation,
}

#[derive(Args)]
pub struct ScaleArguments {
    #[command(flatten)]
    pub common: Common,
    /// How simulated caches stay coherent [default: software]
    #[arg(long, value_parser = one_of(&Coherence::ALL, Coherence::name))]
    pub coherence: Option<Coherence>,
    /// How much of a cache line a cell takes: 4 is as on the TILEPro64, and needs coherent caches
    #[arg(long, value_name = "N", default_value = "8", value_parser = ["4", "8"])]
    pub cell_bytes: String,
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

#[derive(Args)]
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
#[derive(Args)]
pub struct Common {
    /// The memory model, or a list such as all,arm [default: sc-haskell, or a litmus test's arm or riscv]
    #[arg(long, value_name = "M", value_parser = model(), value_delimiter = ',', action = clap::ArgAction::Set)]
    pub model: Vec<ModelName>,
    /// Which IO accesses are followed by a fence [default: the model's own policy]
    #[arg(long, value_parser = one_of(&Fences::ALL, Fences::name))]
    pub fences: Option<Fences>,
    /// Look for imports in DIR too
    #[arg(short = 'i', value_name = "DIR", value_delimiter = ':', value_hint = ValueHint::DirPath)]
    pub include: Vec<PathBuf>,
    /// Take packages from DIR, where each is a folder or a .tar.gz [env: HEDDLE_PACKAGES]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub packages: Vec<PathBuf>,
    /// Turn on a language extension in every file
    #[arg(short = 'X', value_name = "EXTENSION")]
    pub extensions: Vec<String>,
    /// Define a macro for CPP
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    pub macros: Vec<String>,
    /// Choose warnings as for GHC: -Wall, -Wunused-imports, -Wno-tabs
    #[arg(short = 'W', value_name = "WARNING")]
    pub warnings: Vec<String>,
    /// Show no warnings
    #[arg(short = 'w', hide_short_help = true)]
    pub no_warnings: bool,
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
    /// Which code becomes machine code, in a run on real cores [default: hot]
    #[arg(long, value_name = "WHICH", value_parser = one_of(&Native::ALL, Native::name), hide_short_help = true)]
    pub native: Option<Native>,
    /// Collect garbage at every chance, to test the collector
    #[arg(long, hide_short_help = true)]
    pub stress_collector: bool,
}

/// The options that `run` and `check` share.
#[derive(Args)]
pub struct Start {
    /// Start from this IO action, not from main
    #[arg(long, value_name = "NAME")]
    pub entry: Option<String>,
    /// Use N real cores (a search uses all), or N simulated ones with --model atomic-free
    #[arg(short = 'j', long, value_name = "N", value_parser = cores)]
    pub cores: Option<usize>,
    /// Run atomic-free without one of its four rules
    #[arg(long, value_name = "RULE", value_parser = clap::value_parser!(u8).range(1..=4))]
    pub break_rule: Option<u8>,
}
