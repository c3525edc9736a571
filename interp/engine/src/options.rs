//! What a user can ask for, as plain data. The command line's help describes each option.

use heddle_runtime::{Limits, Native};
use heddle_semantics::chip::Coherence;
use heddle_semantics::model::{Delays, Fences, MachineKind, Model};
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Run,
    Check,
    Verify,
    Test,
    Scale,
    Dump,
}

impl Command {
    pub fn name(self) -> &'static str {
        match self {
            Command::Run => "run",
            Command::Check => "check",
            Command::Verify => "verify",
            Command::Test => "test",
            Command::Scale => "scale",
            Command::Dump => "dump",
        }
    }
}

/// A command ignores the options that are not its own.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// A program, a litmus test or a folder. For the REPL it may be empty.
    pub file: PathBuf,
    /// The program's `getArgs`.
    pub arguments: Vec<OsString>,
    /// What the REPL is to obey in place of typed lines.
    pub inputs: Vec<String>,

    // Compiling.
    pub entry: Option<String>,
    pub include: Vec<PathBuf>,
    /// Folders of packages, which come before those of `HEDDLE_PACKAGES`.
    pub packages: Vec<PathBuf>,
    pub extensions: Vec<String>,
    pub macros: Vec<String>,
    /// Whole flags, such as `-Wall`.
    pub warnings: Vec<String>,
    pub no_optimise: bool,
    pub bytecode: bool,

    // The machine.
    pub model: Option<ModelName>,
    /// The rest of a list such as `all,arm`.
    pub further_models: Vec<ModelName>,
    pub fences: Option<Fences>,
    pub cores: Option<usize>,
    /// What `+RTS -N` asks for. Unlike `cores`, it is no error where it cannot be had.
    pub rts_cores: Option<usize>,
    /// The numbers of cores that `scale` tries.
    pub core_counts: Vec<usize>,
    pub break_rule: Option<u8>,
    pub coherence: Option<Coherence>,
    /// Whether `scale` counts a cell as 4 bytes of a cache line, not 8.
    pub has_narrow_cells: bool,

    // Limits.
    pub max_heap: Option<usize>,
    pub max_stack: Option<usize>,
    pub max_calls: Option<u64>,
    pub max_states: Option<usize>,
    pub timeout: Option<Duration>,
    pub stress_collector: bool,

    // Running.
    pub native: Native,
    pub seed: Option<u64>,
    pub runs: Option<u64>,
    pub replay: Option<String>,
    pub trace: bool,

    // Searching.
    pub delays: Delays,
    pub no_reduction: bool,
    pub suggest_fences: bool,
    pub all_faults: bool,
    pub races: bool,
    pub against: Option<PathBuf>,

    // Testing.
    pub paths: Vec<PathBuf>,
    pub accept: bool,

    // Reporting.
    pub json: bool,
    pub stats: bool,
    pub stats_json: Option<PathBuf>,
    pub html: Option<PathBuf>,
    pub svg: Option<PathBuf>,
    pub junit: Option<PathBuf>,
}

impl Options {
    pub fn of(file: impl Into<PathBuf>) -> Options {
        Options { file: file.into(), ..Options::default() }
    }

    pub(crate) fn file_name(&self) -> String {
        self.file.display().to_string()
    }

    pub(crate) fn argument_texts(&self) -> Vec<String> {
        self.arguments.iter().map(|argument| argument.to_string_lossy().into_owned()).collect()
    }

    pub(crate) fn asked_models(&self) -> impl Iterator<Item = ModelName> {
        self.model.into_iter().chain(self.further_models.iter().copied())
    }

    pub(crate) fn asked_cores(&self) -> Option<usize> {
        self.cores.or(self.rts_cores)
    }

    pub(crate) fn limits(&self) -> Limits {
        let usual = Limits::default();
        let (heap, stack) = (self.max_heap.unwrap_or(usual.heap), self.max_stack.unwrap_or(usual.stack));
        Limits { heap, stack, stress: self.stress_collector, native: self.native, ..usual }
    }

    /// The options that another command needs to compile the same program in the same way.
    pub(crate) fn words_to_repeat(&self) -> Vec<String> {
        let mut words = Vec::from_iter(self.entry.iter().flat_map(|entry| ["--entry".into(), entry.clone()]));
        words.extend(self.include.iter().flat_map(|folder| ["-i".into(), folder.display().to_string()]));
        words.extend(self.packages.iter().flat_map(|folder| ["--packages".into(), folder.display().to_string()]));
        words.extend(self.extensions.iter().map(|extension| format!("-X{extension}")));
        words.extend(self.macros.iter().map(|definition| format!("-D{definition}")));
        words.extend(self.max_calls.map(|calls| format!("--max-calls={calls}")));
        words.extend(self.no_optimise.then(|| "--no-optimise".into()));
        words
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ModelName {
    #[default]
    ScHaskell,
    Sc,
    Tso,
    Pso,
    Relaxed,
    Arm,
    RiscV,
    AtomicFree,
    Native,
    All,
}

impl ModelName {
    pub const ALL: [ModelName; 10] = [
        ModelName::ScHaskell,
        ModelName::Sc,
        ModelName::Tso,
        ModelName::Pso,
        ModelName::Relaxed,
        ModelName::Arm,
        ModelName::RiscV,
        ModelName::AtomicFree,
        ModelName::Native,
        ModelName::All,
    ];

    pub fn name(self) -> &'static str {
        self.name_and_summary().0
    }

    pub fn summary(self) -> &'static str {
        self.name_and_summary().1
    }

    fn name_and_summary(self) -> (&'static str, &'static str) {
        match self {
            ModelName::ScHaskell => ("sc-haskell", "tso, with a fence after each IO write"),
            ModelName::Sc => ("sc", "Sequential consistency"),
            ModelName::Tso => ("tso", "One store buffer for each thread, as on x86"),
            ModelName::Pso => ("pso", "One store buffer for each thread and location"),
            ModelName::Relaxed => ("relaxed", "pso, and caches that nothing keeps coherent"),
            ModelName::Arm => ("arm", "AArch64: any order but for fences, acquires, releases and dependencies"),
            ModelName::RiscV => ("riscv", "RISC-V's model, for its litmus tests"),
            ModelName::AtomicFree => ("atomic-free", "relaxed, with the runtime's own heap on simulated cores"),
            ModelName::Native => ("native", "This computer's cores (run only)"),
            ModelName::All => ("all", "The first five side by side (not for run)"),
        }
    }

    pub fn named(name: &str) -> Option<ModelName> {
        ModelName::ALL.into_iter().find(|model| model.name() == name)
    }

    /// The machine, with `fences` or else its own policy. `native` and `all` name no one machine.
    pub(crate) fn model(self, fences: Option<Fences>) -> Option<Model> {
        let (machine, policy) = match self {
            ModelName::ScHaskell => (MachineKind::Tso, Fences::Writes),
            ModelName::Sc => (MachineKind::Sc, Fences::None),
            ModelName::Tso => (MachineKind::Tso, Fences::None),
            ModelName::Pso => (MachineKind::Pso, Fences::None),
            ModelName::Relaxed | ModelName::AtomicFree => (MachineKind::Relaxed, Fences::None),
            // Only axioms decide `riscv`. Its traces are drawn as Arm's are.
            ModelName::Arm | ModelName::RiscV => (MachineKind::Arm, Fences::None),
            ModelName::Native | ModelName::All => return None,
        };
        Some(Model::new(machine, fences.unwrap_or(policy)))
    }
}
