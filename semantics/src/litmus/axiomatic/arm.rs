//! Arm's memory model for user-level accesses of one size: the rules of *ordered-before*.

use super::graph::{Axioms, COHERENCE, Communication, FROM_READS, Graph, READS_FROM, Rule, rule};
use crate::litmus::load_store::tag;

pub const ARM: Axioms = Axioms {
    model: "arm",
    main_axiom: "external visibility",
    local: locally_ordered_before,
    observed: observed_by,
    // A thread's own write between the halves of an exclusive pair voids the guarantee.
    is_atomic: |own, foreign| own || !foreign,
};

// ANCHOR: rules
fn locally_ordered_before(graph: &Graph) -> Vec<Rule> {
    let local_write_successor = graph.same_location.to(graph.writes);
    let mut rules =
        vec![rule("local write successor", "a write stays after accesses to its location", local_write_successor)];
    rules.extend(barrier_ordered_before(graph));
    rules.extend(dependency_ordered_before(graph));
    rules.extend(atomic_ordered_before(graph));
    rules.extend(pick_ordered_before(graph));
    let picked = graph.depending(|event| event.inputs.picked).then(&graph.union(&rules).closure()).to(graph.writes);
    rules.push(rule("pick, then local order", "the first decides an access that the write stays after", picked));
    rules
}

fn barrier_ordered_before(graph: &Graph) -> [Rule; 7] {
    let Graph { reads, writes, accesses, ref program_order, .. } = *graph;
    let [acquires, releases] = [tag::ACQUIRE, tag::RELEASE].map(|tag| graph.tagged(tag));
    let returning = reads & !graph.tagged(tag::NO_RETURN);
    let after_reads = graph.across(returning, tag::READ_READ, accesses);
    let after_writes = graph.across(writes, tag::WRITE_WRITE, writes) | &graph.across(writes, tag::WRITE_READ, reads);
    let both_ways = graph.pairs.from(acquires & graph.tagged(tag::ATOMIC)).to(releases).range();
    [
        rule("full barrier", "a full barrier stands between them", graph.across(accesses, tag::FULL, accesses)),
        rule("load barrier", "a load barrier stands after the read", after_reads),
        rule("store barrier", "a store barrier stands after the write", after_writes),
        rule(
            "acquire",
            "nothing overtakes an acquire",
            program_order.from(acquires | graph.tagged(tag::ACQUIRE_PC)).to(accesses),
        ),
        rule("release", "a release overtakes nothing", program_order.from(accesses).to(releases)),
        rule(
            "release, then acquire",
            "an acquire does not overtake a release",
            program_order.from(releases).to(acquires),
        ),
        rule(
            "acquire-release atomic",
            "nothing overtakes an atomic that is both",
            program_order.from(both_ways).to(accesses),
        ),
    ]
}

fn dependency_ordered_before(graph: &Graph) -> [Rule; 5] {
    let Graph { reads, writes, ref program_order, ref address, ref data, ref control, .. } = *graph;
    let forwarded = (address.clone() | data).to(writes).then(&graph.until_next_write).to(reads);
    [
        rule("address dependency", "the second's address is computed from the first", address.clone()),
        rule("data dependency", "the value written is computed from the read", data.clone()),
        rule("control dependency", "the write follows a branch on the read", control.to(writes)),
        rule(
            "address, then write",
            "the write follows an access whose address needs the read",
            address.then(program_order).to(writes),
        ),
        rule("dependency, then own read", "the second follows a write to its location that needs the first", forwarded),
    ]
}

fn atomic_ordered_before(graph: &Graph) -> [Rule; 2] {
    let acquired = graph.pairs.then(&graph.until_next_write).to(graph.tagged(tag::ACQUIRE | tag::ACQUIRE_PC));
    [
        rule("atomic pair", "an atomic reads before it writes", graph.pairs.clone()),
        rule("atomic, then acquire", "the acquire follows the atomic's write to its location", acquired),
    ]
}

/// A pick dependency may pass through a condition, as of `CSEL` or `CAS`. It holds back a read only with an `ISB`.
fn pick_ordered_before(graph: &Graph) -> [Rule; 2] {
    let Graph { writes, accesses, ref program_order, .. } = *graph;
    let after_address = graph.depending(|event| event.address.picked).then(program_order);
    let after_branch = graph.depending(|event| event.control.picked);
    let held = after_address | &after_branch;
    let direct = graph.depending(|event| event.address.picked | event.data.picked);
    [
        rule(
            "ISB",
            "an ISB follows a branch or an address that needs the read",
            held.to(graph.tagged(tag::ISB)).then(program_order).to(accesses),
        ),
        rule("pick dependency", "the read decides what is written, where, or whether", (direct | &held).to(writes)),
    ]
}

fn observed_by(graph: &Graph, communication: &Communication) -> Vec<Rule> {
    let from_reads = graph.external(&communication.from_reads);
    let hazard = graph.same_location.from(graph.reads).then(&from_reads);
    vec![
        rule("reads-from", READS_FROM, graph.external(&communication.reads_from)),
        rule("coherence", COHERENCE, graph.external(&communication.coherence)),
        rule("from-reads", FROM_READS, from_reads),
        rule("hazard", "a later read of the same location returns a value that the write overwrites", hazard),
    ]
}
// ANCHOR_END: rules
