//! What goes wrong without each of the atomic-free paper's rules, in words.

use super::steps::place_name;
use crate::explain::wrapped;
use crate::run::Finished;
use heddle_runtime::chip::{Damage, Rule};
use heddle_runtime::parallel::Place;
use heddle_semantics::program::Ending;

pub fn finished(damage: &Damage, place: Option<Place>, when: &str) -> Finished {
    Finished::because(Ending::Damage(name(damage)), &explain(damage, place, when))
}

fn name(damage: &Damage) -> &'static str {
    match damage.rule {
        _ if damage.is_torn => "a torn pointer",
        Rule::Construction => "a half-built term",
        Rule::Indirection => "a premature pointer",
        Rule::Read => "a worker missed its own write",
        Rule::Collection => "a stale copy of reused memory",
    }
}

fn statement(rule: Rule) -> &'static str {
    match rule {
        Rule::Construction => "a term is built, and flushed to memory, before any other core can learn its address",
        Rule::Indirection => "a thunk's result reaches memory before the pointer to it, which is written in one store",
        Rule::Read => "a worker's read of a word is ordered after its own earlier accesses to that word",
        Rule::Collection => "every core drops its cached copies of collected memory before that memory is used again",
    }
}

/// A headline and two paragraphs: what happened, and the rule that prevents it.
pub fn explain(damage: &Damage, place: Option<Place>, when: &str) -> String {
    let Damage { rule, reader, writer, .. } = *damage;
    let place = place.map_or("a shared word".to_owned(), place_name);
    let story = match rule {
        _ if damage.is_torn => format!(
            "Core {writer} finished a shared thunk, and overwrote its indirection, {place}, in two halves. Core \
             {reader} read it in between, and would have taken half of the old word and half of the new for the \
             thunk's value."
        ),
        Rule::Construction => format!(
            "Core {writer} built a term and shared its address, as a spark, a thread or a write to a variable does. \
             The address reached memory first. Core {reader} followed it to {place} while the term's contents were \
             still in core {writer}'s store buffer, and would have taken garbage for a term."
        ),
        Rule::Indirection => format!(
            "Core {writer} finished a shared thunk and overwrote its indirection with a pointer to the result. The \
             pointer reached memory before the result did. Core {reader} followed it to {place}, and would have \
             taken garbage for the thunk's value."
        ),
        Rule::Read => format!(
            "Core {reader} wrote {place}, and then read it. The read overtook the write, which was still in the core's \
             store buffer, and would have returned what was there before, as if the write had never happened."
        ),
        Rule::Collection => format!(
            "A global collection freed {place}, and core {writer} then built a new term there. Core {reader}'s cache \
             still held a copy of what was there before, and it would have taken that for the new term."
        ),
    };
    let cure = format!("Rule {} prevents this: {}.", rule.number(), statement(rule));
    format!(
        "rule {} is broken: {}, {when}\n  {}\n  {}",
        rule.number(),
        name(damage),
        wrapped(&story, 2),
        wrapped(&cure, 2)
    )
}

pub fn none_found(rule: Rule) -> String {
    let needs = match rule {
        Rule::Collection => "a program that shares enough terms to collect them twice",
        _ => "a program that shares more terms between cores",
    };
    format!("breaking rule {} did no damage in this run. Try another --seed, more --cores, or {needs}.", rule.number())
}
