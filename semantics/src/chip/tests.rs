use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::server::Server;
use super::*;

const CORES: usize = 4;
/// Long enough for the chip to be idle again.
const LATER: Cycles = 10_000;

#[derive(Clone, Copy, Debug)]
enum Step {
    Read,
    Write,
    Fence,
    SelfInvalidate,
    Place(Option<usize>),
    Unplace,
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        8 => Just(Step::Read),
        8 => Just(Step::Write),
        1 => Just(Step::Fence),
        2 => Just(Step::SelfInvalidate),
        2 => proptest::option::of(0..CORES).prop_map(Step::Place),
        1 => Just(Step::Unplace),
    ]
}

/// More lines of one set than it has ways, so that they keep evicting each other.
fn rival_lines() -> Vec<Line> {
    (0..).filter(|&line| cache::set_of(line) == 0).take(7).collect()
}

fn copies(chip: &Chip, line: Line) -> Vec<cache::Copy> {
    chip.directory.caches.iter().filter_map(|cache| cache.peek(line)).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_line_has_one_writer_or_many_readers_and_a_read_sees_the_last_write(
        coherence in prop_oneof![Just(Coherence::Directory), Just(Coherence::HomeForward)],
        steps in proptest::collection::vec((0..CORES, proptest::sample::select(rival_lines()), step()), 0..400),
    ) {
        let (mut chip, mut clocks, mut writes) = (Chip::new(CORES, coherence), [0; CORES], BTreeMap::new());
        for (core, line, step) in steps {
            let (now, written) = (clocks[core], writes.entry(line).or_insert(0));
            match step {
                Step::Read => {
                    clocks[core] = chip.read(core, line, now);
                    prop_assert_eq!(chip.directory.caches[core].peek(line).map(|copy| copy.version), Some(*written));
                }
                Step::Write => (clocks[core], *written) = (chip.write(core, line, now), *written + 1),
                Step::Fence => clocks[core] = chip.drain(core, now),
                Step::SelfInvalidate => clocks[core] = chip.self_invalidate(core, line, now),
                Step::Place(home) => chip.place(line..line + 1, home),
                Step::Unplace => chip.unplace(line..line + 1),
            }
            prop_assert!(clocks[core] >= now);
            for (&line, &written) in &writes {
                let copies = copies(&chip, line);
                prop_assert!(copies.len() == 1 || copies.iter().all(|copy| !copy.is_exclusive), "{copies:?}");
                prop_assert!(copies.iter().all(|copy| copy.version == written), "{copies:?} after {written} writes");
            }
        }
    }

    #[test]
    fn a_server_serves_one_request_at_a_time(arrivals in proptest::collection::vec(0..600u64, 0..60)) {
        let mut server = Server::default();
        let mut starts: Vec<Cycles> = arrivals.iter().map(|&arrival| server.admit(arrival, 8)).collect();
        prop_assert!(starts.iter().zip(&arrivals).all(|(start, arrival)| start >= arrival));
        starts.sort_unstable();
        prop_assert!(starts.windows(2).all(|pair| pair[0] + 8 <= pair[1]));
    }
}

#[test]
fn random_arrivals_wait_as_the_md1_formula_says() {
    const REQUESTS: u32 = 400_000;
    const SERVICE: Cycles = 100;
    for utilisation in [0.1, 0.3, 0.5, 0.7, 0.9] {
        let (mut dice, mut server) = (Pcg64Mcg::seed_from_u64(1), Server::default());
        let (mut clock, mut waited) = (0.0, 0);
        for _ in 0..REQUESTS {
            clock -= (1.0 - dice.random::<f64>()).ln() * SERVICE as f64 / utilisation;
            waited += server.admit(clock as Cycles, SERVICE) - clock as Cycles;
        }
        let measured = waited as f64 / f64::from(REQUESTS);
        let formula = SERVICE as f64 * utilisation / (2.0 * (1.0 - utilisation));
        assert!((measured / formula - 1.0).abs() < 0.05, "at {utilisation}: {measured}, not {formula}");
    }
}

/// A chip on which line 0 has this home, and is in its cache.
fn homed_at(home: usize) -> Chip {
    let mut chip = Chip::new(64, Coherence::HomeForward);
    chip.place(0..1, Some(home));
    chip.write(home, 0, 0);
    chip
}

fn fenced_write(chip: &mut Chip, core: usize, now: Cycles) -> Cycles {
    let issued = chip.write(core, 0, now);
    chip.drain(core, issued) - now
}

#[test]
fn an_idle_chip_has_the_latencies_of_the_papers_tables() {
    let is_near = |measured: Cycles, paper: Cycles| measured.abs_diff(paper) * 10 <= paper;
    for (far, read, write) in [(1, 40, 45), (63, 70, 73)] {
        assert!(is_near(homed_at(0).read(far, 0, LATER) - LATER, read));
        assert!(is_near(fenced_write(&mut homed_at(0), far, LATER), write));
    }

    let mut shared = homed_at(0);
    (1..64).for_each(|core| _ = shared.read(core, 0, LATER));
    assert_eq!(shared.read(5, 0, 2 * LATER), 2 * LATER + 2);
    assert!(is_near(fenced_write(&mut shared, 63, 3 * LATER), 332));

    let from_memory = |coherence| {
        let mut chip = Chip::new(64, coherence);
        let mut read = |line: Line| chip.read(line % 64, line, line as Cycles * LATER) - line as Cycles * LATER;
        (0..1024).map(&mut read).sum::<Cycles>() / 1024
    };
    assert!(is_near(from_memory(Coherence::Software), 120));
    assert!((160..=204).contains(&from_memory(Coherence::Directory)));
}

#[test]
fn requests_that_meet_at_one_cache_wait_for_each_other() {
    let mut chip = homed_at(0);
    let slowest = (1..64).map(|core| chip.read(core, 0, LATER) - LATER).max();
    assert!(slowest >= Some(63 * LATENCY.second_level));
    assert_eq!(chip.counts().coherence, Requests { total: 63, invalidations: 0, contention: 63 });
}

/// The paper's Figures 4 and 5: an emitter writes a task for each of seven workers, which reads it and changes it.
#[test]
fn forwarding_a_task_leaves_nothing_to_invalidate() {
    let requests = |coherence| {
        let mut chip = Chip::new(8, coherence);
        for worker in 1..8 {
            chip.place(worker..worker + 1, Some(worker));
            (0..8).for_each(|_| _ = chip.write(0, worker, 0));
            chip.read(worker, worker, LATER);
            chip.write(worker, worker, 2 * LATER);
        }
        chip.counts().channels
    };
    assert_eq!(requests(Coherence::HomeForward), Requests { total: 7, invalidations: 0, contention: 1 });
    let plain = requests(Coherence::Directory);
    assert!(plain.invalidations >= 5 && plain.contention == 7, "{plain:?}");
}

#[test]
fn self_invalidation_saves_the_home_an_invalidation() {
    for (is_dropped, invalidations) in [(false, 1), (true, 0)] {
        let mut chip = homed_at(0);
        chip.read(1, 0, LATER);
        if is_dropped {
            chip.self_invalidate(1, 0, 2 * LATER);
        }
        chip.write(0, 0, 3 * LATER);
        assert_eq!(chip.counts().coherence.invalidations, invalidations);
    }
}

#[test]
fn a_message_takes_longer_the_further_it_goes() {
    for (core, latency) in [(1, 42), (63, 55)] {
        let mut chip = Chip::new(64, Coherence::Directory);
        let port = chip.new_port();
        chip.notify(0, port, 0);
        assert_eq!((0..LATER).filter(|&now| chip.take_message(core, port, now)).collect::<Vec<_>>(), [latency]);
    }
}
