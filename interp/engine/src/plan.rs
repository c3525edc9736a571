//! Options, resolved once into what will run the program: real cores, a model, or the simulated chip.

use crate::chip::Recording;
use crate::failure::{Failure, refuse};
use crate::options::{ModelName, Options};
use crate::subject::is_litmus;
use heddle_runtime::chip::{self, Coherence, Rule};
use heddle_runtime::parallel::{HAS_REAL_CORES, MAX_CORES};
use heddle_semantics::model::{Fences, MachineKind, Model};

/// Strongest first.
pub const SIDE_BY_SIDE: [ModelName; 5] =
    [ModelName::Sc, ModelName::ScHaskell, ModelName::Tso, ModelName::Pso, ModelName::Relaxed];

pub const USUAL_SIMULATED_CORES: usize = 2;

#[derive(Clone, Debug, PartialEq)]
pub enum Plan {
    /// The runtime's own scheduler, which makes no choices that could be recorded.
    Cores(Cores),
    /// The stepper, on one of the machines of `semantics`.
    Model(ModelName, Model),
    /// The runtime itself, on simulated hardware.
    Chip(Chip),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cores {
    pub count: usize,
    pub fences: Fences,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Chip {
    pub cores: Cores,
    pub coherence: Coherence,
    pub broken: Option<Rule>,
}

impl Plan {
    /// `available` is how many cores the host has.
    pub fn to_run(options: &Options, available: usize) -> Result<Plan, Failure> {
        refuse(!options.further_models.is_empty(), "a run has one model: a list is for `heddle check`")?;
        // A litmus test has no heap, and a schedule says itself what it is for.
        let is_on_chip = options.replay.as_deref().map(Recording::is_claimed);
        if is_on_chip.unwrap_or(options.model == Some(ModelName::AtomicFree)) && !is_litmus(&options.file) {
            require_chip()?;
            return Chip::to_run(options).map(Plan::Chip);
        }
        refuse_off_chip(options)?;
        let name = options.model.unwrap_or_default();
        let model = name.model(options.fences);
        let makes_choices =
            options.seed.is_some() || options.runs.is_some() || options.replay.is_some() || options.trace;
        // `-j` with no model selects real cores.
        let wants_cores = name == ModelName::Native
            || options.model.is_none() && options.asked_cores().is_some_and(|cores| cores > 1 || !makes_choices);
        let wants_model = !wants_cores && (makes_choices || model.as_ref().is_some_and(is_weak));
        if !wants_model && !is_litmus(&options.file) {
            return Cores::to_run(options, available).map(Plan::Cores);
        }
        let model = model.ok_or_else(|| {
            Failure::Message(format!("--model {} names no one machine to run this on. Try --model tso.", name.name()))
        })?;
        refuse(
            options.cores.is_some_and(|cores| cores > 1),
            "real cores take no seed, schedule or weak model: leave out -j, or use --model native",
        )?;
        refuse(
            options.trace && options.runs.is_some(),
            "--trace shows one run: use it with the --seed that --runs gives for an outcome",
        )?;
        Ok(Plan::Model(name, model))
    }

    /// One plan for each search that is asked for.
    pub fn to_search(options: &Options) -> Result<Vec<Plan>, Failure> {
        let asked = options.model.unwrap_or_default();
        if options.asked_models().any(|name| name == ModelName::AtomicFree) && !is_litmus(&options.file) {
            refuse(!options.further_models.is_empty(), "--model atomic-free is searched alone, and not in a list")?;
            require_chip()?;
            return Ok(vec![Plan::Chip(Chip::of(options))]);
        }
        refuse_off_chip(options)?;
        let mut names = Vec::new();
        for asked in [asked].iter().chain(&options.further_models) {
            let meant = if *asked == ModelName::All { &SIDE_BY_SIDE[..] } else { std::slice::from_ref(asked) };
            names.extend(Vec::from_iter(meant.iter().copied().filter(|name| !names.contains(name))));
        }
        let plans = names.iter().map(|&name| Some(Plan::Model(name, model_to_search(name, options)?)));
        plans.collect::<Option<_>>().ok_or_else(|| {
            Failure::message("real cores cannot be explored: --model native is for `heddle run`. Try --model tso.")
        })
    }

    pub fn name(&self) -> ModelName {
        match self {
            Plan::Cores(_) => ModelName::Native,
            Plan::Model(name, _) => *name,
            Plan::Chip(_) => ModelName::AtomicFree,
        }
    }

    pub fn fences(&self) -> Fences {
        match self {
            Plan::Cores(cores) | Plan::Chip(Chip { cores, .. }) => cores.fences,
            Plan::Model(_, model) => model.fences,
        }
    }
}

pub fn model_to_search(name: ModelName, options: &Options) -> Option<Model> {
    Some(Model { delays: options.delays, ..name.model(options.fences)? })
}

/// Whether it can show what the runtime's own scheduler on one core cannot.
pub fn is_weak(model: &Model) -> bool {
    model.machine != MachineKind::Sc && *model != Model::sc_haskell()
}

fn require_chip() -> Result<(), Failure> {
    refuse(!chip::IS_AVAILABLE, "the simulated chip needs the command line. Here, try the model relaxed.")
}

fn refuse_off_chip(options: &Options) -> Result<(), Failure> {
    let given = [("--break-rule", options.break_rule.is_some()), ("--coherence", options.coherence.is_some())];
    given.into_iter().try_for_each(|(option, is_given)| {
        refuse(
            is_given,
            format!("{option} is for a Haskell program on simulated cores: use it with --model atomic-free"),
        )
    })
}

impl Cores {
    fn to_run(options: &Options, available: usize) -> Result<Cores, Failure> {
        refuse(options.model == Some(ModelName::All), "a run has one model: --model all is for `heddle check`")?;
        refuse(
            options.seed.is_some() || options.replay.is_some() || options.trace,
            "real cores follow no seed or schedule, and cannot be traced. Try --model tso in place of them.",
        )?;
        refuse(
            !HAS_REAL_CORES
                && (options.model == Some(ModelName::Native) || options.cores.is_some_and(|cores| cores > 1)),
            "real cores need the command line. Here, a program has one.",
        )?;
        let usual = if options.model == Some(ModelName::Native) { available } else { 1 };
        Ok(Cores::of(options, options.asked_cores().unwrap_or(usual).min(MAX_CORES)))
    }

    pub fn of(options: &Options, count: usize) -> Cores {
        // Fencing writes restores sequential consistency only on hardware as strong as TSO.
        let sequential = if count == 1 || cfg!(target_arch = "x86_64") { Fences::Writes } else { Fences::All };
        let fences = match options.model.and_then(|name| name.model(options.fences)) {
            // A run must never show what its model forbids, whatever the hardware allows.
            Some(model) if count > 1 && model.fences != Fences::All => sequential,
            Some(model) => model.fences,
            None => options.fences.unwrap_or(sequential),
        };
        Cores { count, fences }
    }
}

impl Chip {
    pub fn of(options: &Options) -> Chip {
        let count = options.asked_cores().unwrap_or(USUAL_SIMULATED_CORES);
        Chip {
            cores: Cores { count, fences: options.fences.unwrap_or(Fences::None) },
            coherence: options.coherence.unwrap_or_default(),
            broken: options.break_rule.and_then(|number| Rule::ALL.get(usize::from(number).checked_sub(1)?).copied()),
        }
    }

    fn to_run(options: &Options) -> Result<Chip, Failure> {
        let chip = Chip::of(options);
        for (option, is_given) in [("--break-rule", chip.broken.is_some()), ("--replay", options.replay.is_some())] {
            let name = chip.coherence.name();
            refuse(
                is_given && chip.coherence != Coherence::Software,
                format!("{option} is about caches that nothing keeps coherent: leave out --coherence {name}"),
            )?;
        }
        refuse(
            options.trace && options.replay.is_none(),
            "on simulated cores --trace needs a --replay schedule. To trace a program's own variables, use --model relaxed.",
        )?;
        Ok(chip)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(model: Option<ModelName>, fences: Option<Fences>, cores: Option<usize>) -> Plan {
        Plan::to_run(&Options { model, fences, cores, ..Options::of("Main.hs") }, 4).ok().expect("a plan")
    }

    #[test]
    fn sequential_consistency_is_fenced_on_several_cores() {
        for fences in [None, Some(Fences::None)] {
            assert_ne!(plan(Some(ModelName::Sc), fences, Some(2)).fences(), Fences::None);
        }
        assert_eq!(plan(Some(ModelName::Sc), None, None).fences(), Fences::None);
        assert_eq!(plan(None, Some(Fences::None), Some(2)).fences(), Fences::None);
    }

    #[test]
    fn each_kind_of_model_has_its_own_plan() {
        assert!(matches!(plan(Some(ModelName::Native), None, None), Plan::Cores(Cores { count: 4, .. })));
        assert!(matches!(plan(Some(ModelName::Tso), None, None), Plan::Model(ModelName::Tso, _)));
        assert!(matches!(plan(Some(ModelName::AtomicFree), None, Some(8)), Plan::Chip(chip) if chip.cores.count == 8));
    }
}
