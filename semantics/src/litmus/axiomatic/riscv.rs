//! RISC-V's memory model, RVWMO: the thirteen rules of *preserved program order*, numbered as in its manual.

use super::graph::{Axioms, COHERENCE, Communication, FROM_READS, Graph, READS_FROM, Rule, rule};
use crate::litmus::load_store::tag;

pub const RISC_V: Axioms = Axioms {
    model: "riscv",
    main_axiom: "global memory order",
    local: preserved_program_order,
    observed,
    is_atomic: |_, foreign| !foreign,
};

// ANCHOR: rules
fn preserved_program_order(graph: &Graph) -> Vec<Rule> {
    let Graph { reads, writes, accesses, ref program_order, ref address, ref data, ref control, .. } = *graph;
    let [acquires, releases] = [tag::ACQUIRE, tag::RELEASE].map(|tag| graph.tagged(tag));
    let strong = (acquires | releases) & graph.tagged(tag::UPDATE | tag::EXCLUSIVE);
    let fenced = graph.across(reads, tag::READ_READ, reads)
        | &graph.across(reads, tag::READ_WRITE, writes)
        | &graph.across(writes, tag::WRITE_READ, reads)
        | &graph.across(writes, tag::WRITE_WRITE, writes);
    vec![
        rule("rule 1, same location", "a write stays after accesses to its location", graph.same_location.to(writes)),
        rule("rule 4, fence", "a fence stands between them", fenced),
        rule("rule 5, acquire", "nothing overtakes an acquire", program_order.from(acquires).to(accesses)),
        rule("rule 6, release", "a release overtakes nothing", program_order.from(accesses).to(releases)),
        rule("rule 7, RCsc", "annotated atomics stay in order", program_order.from(strong).to(strong)),
        rule("rule 8, paired", "a store-conditional stays after its load-reserved", graph.pairs.clone()),
        rule("rule 9, address dependency", "the second's address is computed from the first", address.clone()),
        rule("rule 10, data dependency", "the value written is computed from the first", data.clone()),
        rule("rule 11, control dependency", "the write follows a branch on the first", control.to(writes)),
        rule(
            "rule 13, address, then write",
            "the write follows an access whose address needs the first",
            address.then(program_order).to(writes),
        ),
    ]
}

fn observed(graph: &Graph, communication: &Communication) -> Vec<Rule> {
    let Communication { reads_from, coherence, from_reads } = communication;
    let forwarded = graph.internal(reads_from);
    // The second read returns a write that replaces what the first one returns.
    let read_pairs = graph.until_next_write.from(graph.reads & !graph.writes).to(graph.reads);
    let differing = read_pairs & &from_reads.then(reads_from);
    let dependent = (graph.address.clone() | &graph.data).then(&forwarded);
    vec![
        rule("reads-from", READS_FROM, graph.external(reads_from)),
        rule("coherence", COHERENCE, coherence.clone()),
        rule("from-reads", FROM_READS, from_reads.clone()),
        rule("rule 2, two reads", "they read different writes to one location", differing),
        rule(
            "rule 3, atomic, then read",
            "an atomic's write is not forwarded early",
            forwarded.from(graph.tagged(tag::UPDATE | tag::EXCLUSIVE)),
        ),
        rule("rule 12, dependency, then own read", "the second reads a write that needs the first", dependent),
    ]
}
// ANCHOR_END: rules
