//! The machines exactly as they are defined, with every copy made and dropped by a step of its own, as a check on the
//! stepper's short cuts. It shares no code with the stepper.

use super::{outcomes, try_cases};
use crate::explore::Reduction;
use crate::litmus::Litmus;
use crate::model::{Fences, MachineKind, Model};
use crate::step::Stepper;
use proptest::prelude::*;
use std::collections::{BTreeSet, HashSet};

const LOCATIONS: [&str; 2] = ["x", "y"];
const REGISTERS: [&str; 4] = ["rax", "rbx", "rcx", "rdx"];

#[derive(Clone, Copy, Debug)]
enum Access {
    Read(usize),
    Write(usize, u8),
    Fence,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Core {
    done: usize,
    registers: [u8; REGISTERS.len()],
    buffer: Vec<(usize, u8)>,
    cache: [Option<u8>; LOCATIONS.len()],
}

type Memory = [u8; LOCATIONS.len()];

/// Everything that one core, or the machine on its behalf, can do next.
fn successors(machine: MachineKind, code: &[Access], core: &Core, memory: Memory) -> Vec<(Core, Memory)> {
    let mut next = Vec::new();
    let mut after = |change: &dyn Fn(&mut Core, &mut Memory)| {
        let (mut core, mut memory) = (core.clone(), memory);
        change(&mut core, &mut memory);
        next.push((core, memory));
    };
    let own = |location| core.buffer.iter().rfind(|entry| entry.0 == location).map(|entry| entry.1);
    let is_clean = core.buffer.is_empty() && core.cache.iter().all(Option::is_none);
    if let Some(&access) = code.get(core.done).filter(|access| is_clean || !matches!(access, Access::Fence)) {
        after(&|core, memory| {
            match access {
                Access::Read(location) => {
                    core.registers[core.done] = own(location).or(core.cache[location]).unwrap_or(memory[location])
                }
                Access::Write(location, value) if machine == MachineKind::Sc => memory[location] = value,
                Access::Write(location, value) => {
                    core.buffer.push((location, value));
                    core.cache[location] = None;
                }
                Access::Fence => {}
            }
            core.done += 1;
        });
    }
    for location in 0..LOCATIONS.len() {
        match core.buffer.iter().position(|entry| entry.0 == location) {
            Some(oldest) if oldest == 0 || machine >= MachineKind::Pso => {
                after(&|core, memory| memory[location] = core.buffer.remove(oldest).1);
            }
            None if machine == MachineKind::Relaxed => {
                after(&|core, memory| core.cache[location] = Some(memory[location]));
                after(&|core, _| core.cache[location] = None);
            }
            _ => {}
        }
    }
    next
}

fn final_states(machine: MachineKind, threads: &[Vec<Access>]) -> BTreeSet<String> {
    let mut work = vec![(vec![Core::default(); threads.len()], Memory::default())];
    let (mut seen, mut finals) = (HashSet::new(), BTreeSet::new());
    while let Some((cores, memory)) = work.pop() {
        if cores.iter().zip(threads).all(|(core, code)| core.done == code.len() && core.buffer.is_empty()) {
            let values = cores.iter().flat_map(|core| core.registers).chain(memory);
            let facts: Vec<String> =
                places(threads.len()).zip(values).map(|(place, value)| format!("{place}={value};")).collect();
            finals.insert(facts.join(" ") + "\n");
        }
        for (thread, code) in threads.iter().enumerate() {
            for (core, memory) in successors(machine, code, &cores[thread], memory) {
                let mut cores = cores.clone();
                cores[thread] = core;
                if seen.insert((cores.clone(), memory)) {
                    work.push((cores, memory));
                }
            }
        }
    }
    finals
}

fn places(threads: usize) -> impl Iterator<Item = String> {
    let registers = (0..threads).flat_map(|thread| REGISTERS.map(|register| format!("{thread}:{register}")));
    registers.chain(LOCATIONS.map(|location| format!("[{location}]")))
}

fn as_litmus(threads: &[Vec<Access>]) -> String {
    let row = |cell: &dyn Fn(usize) -> String| (0..threads.len()).map(cell).collect::<Vec<_>>().join(" | ") + " ;\n";
    let mut text = format!("X86_64 random\n{{}}\n{}", row(&|thread| format!("P{thread}")));
    for (position, register) in REGISTERS.iter().enumerate() {
        text += &row(&|thread| match threads[thread].get(position) {
            Some(Access::Read(location)) => format!("movq ({}),%{register}", LOCATIONS[*location]),
            Some(Access::Write(location, value)) => format!("movq ${value},({})", LOCATIONS[*location]),
            Some(Access::Fence) => "mfence".into(),
            None => String::new(),
        });
    }
    format!("{text}locations [{}]\n", places(threads.len()).collect::<Vec<_>>().join("; "))
}

#[test]
fn the_stepper_agrees_with_the_definitions() {
    let access = prop_oneof![
        4 => (0..2usize).prop_map(Access::Read),
        4 => (0..2usize, 1..4u8).prop_map(|(location, value)| Access::Write(location, value)),
        1 => Just(Access::Fence),
    ];
    let threads = |count, longest| prop::collection::vec(prop::collection::vec(access.clone(), 2..=longest), count);
    try_cases(40, prop_oneof![4 => threads(2, 4), 1 => threads(3, 2)], |threads| {
        let test = Litmus::parse(&as_litmus(&threads)).unwrap();
        for machine in MachineKind::CHAIN {
            let mut stepper =
                Stepper::interned(test.program("random.litmus").unwrap(), Model::new(machine, Fences::None));
            let found = outcomes(&mut stepper, Reduction::Stubborn)?.into_iter().map(|outcome| outcome.stdout);
            prop_assert_eq!(found.collect::<BTreeSet<_>>(), final_states(machine, &threads), "on {:?}", machine);
        }
        Ok(())
    })
    .unwrap();
}
