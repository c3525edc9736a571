//! Strategies that make random toy programs and models.

use super::toy::{Action, Script};
use crate::model::{Delays, Fences, MachineKind, Model};
use crate::program::{MVarOperation, Mark, Masking, Monad, Section, Value};
use proptest::prelude::*;
use proptest::sample::select;

/// Each program leans towards some of the effects, so that its threads are likely to meet in them.
fn action(monads: &'static [Monad], weights: [u32; 6]) -> impl Strategy<Value = Action> + Clone {
    use MVarOperation::{Put, Read, Take, TryPut, TryRead, TryTake};
    let (number, value) = (0..2u32, 0..3u32);
    let plain = prop_oneof![
        4 => (number.clone(), select(monads)).prop_map(|(number, monad)| Action::Read(number, monad)),
        4 => (number.clone(), 1..3u32, select(monads)).prop_map(|(number, value, monad)| Action::Write(number, value, monad)),
        1 => number.clone().prop_map(Action::WriteSeen),
        1 => (number.clone(), value.clone()).prop_map(|(number, value)| Action::Swap(number, value)),
    ];
    let spin = prop_oneof![
        4 => (number.clone(), value.clone()).prop_map(|(number, value)| Action::SpinUntil(number, value)),
        1 => number.clone().prop_map(Action::Flicker),
    ];
    let operations = select(&[Take, Take, Read, Put(Value(1)), Put(Value(2)), TryTake, TryRead, TryPut(Value(3))]);
    let mvar = (number.clone(), operations).prop_map(|(number, operation)| Action::MVar(number, operation));
    let transaction = (number.clone(), prop::option::weighted(0.4, 0..2u32), prop::option::of((number, value)))
        .prop_map(|(first, retry_on, write)| Action::Transaction { first, retry_on, write });
    let maskings =
        select(&[Masking::Unmasked, Masking::Interruptible, Masking::Interruptible, Masking::Uninterruptible]);
    let exceptions = prop_oneof![(0..4usize).prop_map(Action::Throw), maskings.prop_map(Action::Mask)];
    let others =
        prop_oneof![Just(Action::Print), Just(Action::New), Just(Action::Yield), (1..4u64).prop_map(Action::Delay)];
    let kinds = [plain.boxed(), spin.boxed(), mvar.boxed(), transaction.boxed(), exceptions.boxed(), others.boxed()];
    let simple = prop::strategy::Union::new_weighted(weights.into_iter().zip(kinds).collect());
    (simple, prop::bool::weighted(0.15))
        .prop_map(|(action, guard)| if guard { Action::IfOdd(Box::new(action)) } else { action })
}

pub fn scripts(monads: &'static [Monad]) -> impl Strategy<Value = Vec<Script>> {
    let leanings = select(&[
        [40, 2, 1, 1, 1, 2],
        [4, 1, 4, 4, 4, 4],
        [1, 1, 12, 1, 8, 2],
        [1, 1, 1, 12, 8, 2],
        [8, 4, 1, 1, 1, 4],
    ]);
    let threads = leanings.prop_flat_map(move |weights| {
        let code = |longest| prop::collection::vec(action(monads, weights), 0..=longest);
        // With the code comes who forks the thread and when, and whether main waits for it.
        prop::collection::vec((code(4), code(2), 0..6usize, 0..6usize, prop::bool::weighted(0.7)), 2..=4)
    });
    threads.prop_map(|threads| {
        let mut scripts: Vec<Script> = Vec::new();
        for (number, (body, handler, parent, position, is_joined)) in threads.into_iter().enumerate() {
            scripts.push(Script { body, handler, is_plain: false });
            if number > 0 {
                let body = &mut scripts[if parent < number { parent } else { 0 }].body;
                body.insert(if position <= body.len() / 2 { position } else { 0 }, Action::Fork(number));
            }
            if number > 0 && is_joined {
                scripts[number].body.push(Action::Report);
                scripts[0].body.push(Action::Join(number));
            }
        }
        scripts
    })
}

pub fn model() -> impl Strategy<Value = Model> {
    let fences = select(&[Fences::None, Fences::None, Fences::None, Fences::Writes, Fences::All]);
    (select(&MachineKind::CHAIN), fences, select(&Delays::ALL))
        .prop_map(|(machine, fences, delays)| Model { delays, ..Model::new(machine, fences) })
}

/// Programs whose threads may loop for ever, make nodes and threads as they go, come in twins, and state properties.
pub fn endless_scripts() -> impl Strategy<Value = Vec<Script>> {
    let leanings =
        select(&[[8, 8, 1, 1, 1, 2], [2, 2, 8, 2, 1, 4], [1, 1, 12, 1, 4, 4], [1, 1, 1, 12, 2, 4], [4, 4, 4, 4, 4, 4]]);
    let threads = (leanings, 0..6u32).prop_flat_map(|(weights, nodes)| {
        let with_node = select(&[Action::NewNode, Action::SwapNode, Action::SwapNode, Action::ReadNode, Action::WriteNode(1)]);
        let others = prop_oneof![Just(Action::Choose), (1..4u32).prop_map(|value| Action::Write(1, value % 2, Monad::OrderedIo))];
        let is_finite = |action: &Action| !matches!(action, Action::Flicker(_));
        let action = prop_oneof![8 => action(&[Monad::Io], weights).prop_filter("", is_finite), 1 + nodes * nodes => with_node, 1 => others];
        let section = prop::option::weighted(0.4, (select(&[Section::Exclusive, Section::Eventually, Section::Eventually]), 0..3usize));
        let loops = prop::option::weighted(0.6, prop::bool::weighted(0.25));
        let thread = (prop::collection::vec(action, 1..=4), section, loops, prop::bool::weighted(0.2), prop::bool::weighted(0.3));
        prop::collection::vec(thread, 2..=3)
    });
    let ending = (prop::option::weighted(0.4, 1..3u64), prop::option::weighted(0.2, 2..4u32));
    (threads, ending).prop_map(|(threads, (sleep, invariant))| {
        let (mut scripts, mut forks, mut joins) = (Vec::new(), Vec::new(), Vec::new());
        for (number, (mut body, section, loops, is_twin, is_joined)) in threads.into_iter().enumerate() {
            if let Some((section, length)) = section {
                body.insert(body.len().min(length + 1), Action::Mark(Mark::Leave(section)));
                body.insert(0, Action::Mark(Mark::Enter(section)));
            }
            body.extend(
                loops.map(|may_stop| if may_stop { Action::IfOdd(Box::new(Action::Repeat)) } else { Action::Repeat }),
            );
            body.extend(is_joined.then_some(Action::Report));
            joins.extend(is_joined.then_some(Action::Join(number + 1)));
            forks.extend(std::iter::repeat_n(Action::Fork(number + 1), 1 + usize::from(is_twin)));
            scripts.push(Script { body, handler: Vec::new(), is_plain: is_twin });
        }
        let body = invariant.map(Action::Watch).into_iter().chain(forks).chain(sleep.map(Action::Delay)).chain(joins);
        scripts.insert(0, Script { body: body.collect(), handler: Vec::new(), is_plain: true });
        scripts
    })
}

/// Short programs whose threads are twins, or pass nodes round, and print what they have seen.
pub fn scripts_with_nodes() -> impl Strategy<Value = Vec<Script>> {
    use Action::*;
    let actions = vec![
        NewNode,
        SwapNode,
        SwapNode,
        ReadNode,
        WriteNode(1),
        Read(0, Monad::Io),
        Swap(1, 1),
        Write(0, 1, Monad::Io),
        Print,
    ];
    let thread = (prop::collection::vec(select(actions), 1..=5), any::<bool>());
    prop::collection::vec(thread, 2).prop_map(|threads| {
        let script = |body| Script { body, handler: Vec::new(), is_plain: true };
        let forks =
            threads.iter().zip(1..).flat_map(|((_, is_twin), number)| vec![Fork(number); 1 + usize::from(*is_twin)]);
        [script(forks.collect())].into_iter().chain(threads.into_iter().map(|(body, _)| script(body))).collect()
    })
}

/// Programs that end, whose threads read and then write, come in twins, and share a node that `main` has made.
pub fn scripts_that_update() -> impl Strategy<Value = Vec<Script>> {
    use Action::*;
    let (io, lock) = (Monad::Io, |operation| MVar(1, operation));
    let phrases = vec![
        vec![Read(0, io), WriteSeen(0)],
        vec![Read(0, io), WriteSeen(0)],
        vec![Read(0, io), WriteSeen(1)],
        vec![Read(1, io), WriteSeen(0)],
        vec![Read(1, io), IfOdd(Box::new(WriteSeen(1)))],
        vec![Read(0, io), IfOdd(Box::new(lock(MVarOperation::Take)))],
        vec![lock(MVarOperation::Take), Read(1, io), WriteSeen(1), lock(MVarOperation::Put(Value(0)))],
        vec![ReadNode, WriteNode(1)],
        vec![ReadNode, WriteSeen(1)],
        vec![WriteNode(2), SwapNode],
        vec![Swap(0, 2)],
        vec![Write(1, 1, io)],
        vec![
            Action::Mark(crate::program::Mark::Enter(Section::Exclusive)),
            Read(0, io),
            WriteSeen(0),
            Action::Mark(crate::program::Mark::Leave(Section::Exclusive)),
        ],
        vec![Print],
    ];
    let thread = (prop::collection::vec(select(phrases), 1..=2), any::<bool>(), prop::bool::weighted(0.8));
    (prop::collection::vec(thread, 2), prop::option::weighted(0.3, 2..5u32), prop::bool::weighted(0.8)).prop_map(
        move |(threads, invariant, forgets)| {
            let script = |body| Script { body, handler: Vec::new(), is_plain: true };
            let (mut scripts, mut forks, mut joins) = (Vec::new(), Vec::new(), Vec::new());
            for ((phrases, is_twin, is_joined), number) in threads.into_iter().zip(1..) {
                scripts.push(script(phrases.concat().into_iter().chain(is_joined.then_some(Report)).collect()));
                forks.extend(vec![Fork(number); 1 + usize::from(is_twin)]);
                joins.extend(vec![Join(number); usize::from(is_joined) * (1 + usize::from(is_twin))]);
            }
            let start = invariant.map(Watch).into_iter().chain([NewNode]).chain(forks).chain(forgets.then_some(Forget));
            scripts.insert(0, script(start.chain(joins).chain([Read(0, io), Read(1, io), ReadNode, Print]).collect()));
            scripts
        },
    )
}
