//! Copies of a global that suit a call: for its dictionaries, and for the number of its arguments.
//!
//! The second is arity raising. A call `f x World` of `f = \x -> let .. in \World -> ..` goes to a copy that takes
//! both at once and builds no closure. Unlike eta-expanding `f` itself, that can lose no sharing: a caller that keeps
//! `f x` to run it many times still has the original.

use std::fmt::Write;

use heddle_syntax::Symbol;
use heddle_types::core::{Expr, Name, Var};
use rustc_hash::FxHashMap;

use super::globals::Globals;
use super::hoist;
use super::summary::{Kind, Parameters, Summary};
use super::term::Term;
use crate::walk::{WORLD, take};

// Polymorphic recursion has no end of dictionaries or of arguments, so there are limits.
const DEEPEST_NESTING: usize = 7;
const LONGEST_NAME: usize = 3000;
const MOST_EXTRA_ARGUMENTS: usize = 8;
const MOST_COPIES: usize = 20_000;

/// What a copy knows of one argument. It takes only those that are `Any`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    Any,
    World,
    Dictionary(Name),
}

#[derive(Clone, Copy)]
pub struct Special {
    pub name: Name,
    /// A copy that is left with no parameter takes `World`. It must not become a constant: that would run an action
    /// only once, and keep a value for ever.
    pub takes_world: bool,
}

pub type Specialisations = FxHashMap<(Name, Vec<Slot>), Option<Special>>;

impl Slot {
    pub fn all(parameters: Parameters) -> Vec<Slot> {
        let is_world = |place| parameters.is_action && place == parameters.count;
        (1..=parameters.count).map(|place| if is_world(place) { Slot::World } else { Slot::Any }).collect()
    }
}

impl Globals {
    /// Finds or makes a copy for a call with these arguments, if one is worth having. `slots` is cut down to those
    /// that the copy stands for.
    pub fn specialise(&mut self, name: Name, slots: &mut Vec<Slot>) -> Option<Special> {
        let mut summary = self.outline(name);
        if summary.arity == 0 {
            summary = self.summary(name);
        }
        let is_dictionary = |slot: &Slot| matches!(slot, Slot::Dictionary(_));
        let dictionaries = slots.iter().rposition(is_dictionary).map_or(0, |last| last + 1);
        let may_return_function = self.is_own(name) || summary.returns.count > 0 || dictionaries > 0;
        // Given its dictionaries, such a global is another, and that is the one to raise.
        let becomes_function = summary.defines_function
            && dictionaries == summary.arity
            && slots[..dictionaries].iter().all(is_dictionary);
        let is_raised = slots.len() > summary.arity && may_return_function && !becomes_function;
        if !is_raised {
            slots.truncate(dictionaries.min(summary.arity));
        }
        let is_wanted = match summary.kind {
            Kind::Instance => slots.len() == summary.arity && slots.iter().all(is_dictionary),
            Kind::Ordinary => summary.arity > 0 && !summary.diverges && (is_raised || slots.iter().any(is_dictionary)),
            _ => false,
        };
        if !is_wanted || slots.len() > summary.arity + MOST_EXTRA_ARGUMENTS {
            return None;
        }
        let key = (name, slots.clone());
        if let Some(&special) = self.specialisations.get(&key) {
            return special;
        }
        let special = self.find_or_copy(name, &summary, slots);
        self.specialisations.insert(key, special);
        special
    }

    fn find_or_copy(&mut self, name: Name, summary: &Summary, slots: &[Slot]) -> Option<Special> {
        let is_instance = matches!(summary.kind, Kind::Instance);
        let is_function = summary.defines_function && slots.len() == summary.arity && !slots.contains(&Slot::World);
        let takes_world = !is_instance && !is_function && !slots.contains(&Slot::Any) && slots.len() >= summary.arity;
        let text = spell(name, slots) + if takes_world { "!" } else { "" };
        if text.len() > LONGEST_NAME || nesting(&text) > DEEPEST_NESTING || self.specialisations.len() > MOST_COPIES {
            return None;
        }
        let text = Symbol::new(&text);
        // The library may have made this copy already, in the module of the function or of a dictionary.
        let dictionaries =
            slots.iter().filter_map(|slot| if let Slot::Dictionary(name) = slot { Some(*name) } else { None });
        let parts: Vec<Name> = dictionaries.chain([name]).collect();
        if !parts.iter().any(|&part| self.is_own(part)) {
            let mut candidates = parts.iter().map(|part| Name { module: part.module, name: text });
            if let Some(name) = candidates.find(|&name| self.image.has_record::<Summary>(name)) {
                return Some(Special { name, takes_world });
            }
        }
        let original = self.original(name)?.term.clone();
        let special = Name { module: self.home, name: text };
        if is_instance {
            hoist::add_dictionary(self, special, instantiate(original, slots, false));
        } else if !self.is_own(special) {
            let dictionaries = slots.iter().take(summary.dictionaries).filter(|&&slot| slot == Slot::Any).count()
                + summary.dictionaries.saturating_sub(slots.len());
            let summary = Summary { dictionaries, inline: summary.inline, ..Summary::default() };
            self.add_waiting(special, instantiate(original, slots, takes_world), summary);
        }
        Some(Special { name: special, takes_world })
    }
}

/// Applies a function to its slots, under a lambda for those that are `Any` and for its further parameters.
fn instantiate(Term { mut body, mut variables }: Term, slots: &[Slot], takes_world: bool) -> Term {
    let mut own = Vec::new();
    while let Expr::Lambda(parameters, inner) = &mut body {
        own.append(parameters);
        body = take(inner);
    }
    let mut parameters: Vec<Var> = takes_world.then_some(Var::WORLD).into_iter().collect();
    let (mut known, mut extra) = (Vec::new(), Vec::new());
    for (place, slot) in slots.iter().enumerate() {
        let parameter = own.get(place).copied();
        let argument = match *slot {
            Slot::World => WORLD,
            Slot::Dictionary(name) => Expr::Global(name),
            Slot::Any => {
                parameters.push(parameter.unwrap_or_else(|| variables.fresh()));
                Expr::Var(parameters[parameters.len() - 1])
            }
        };
        match parameter {
            Some(parameter) if *slot != Slot::Any && parameter != Var::WORLD => known.push((parameter, argument)),
            Some(_) => {}
            None => extra.push(argument),
        }
    }
    parameters.extend(own.iter().skip(slots.len()));
    let bind = |body, (parameter, value)| Expr::Let(parameter, Box::new(value), Box::new(body));
    Term { body: Expr::lambda(parameters, known.into_iter().fold(body.apply(extra), bind)), variables }
}

/// Such as `Data.Map.insert{Heddle.Base.$OrdInt}` or `Main.loop{_,!}`.
fn spell(name: Name, slots: &[Slot]) -> String {
    let mut text = name.to_string();
    for (place, slot) in slots.iter().enumerate() {
        text.push(if place == 0 { '{' } else { ',' });
        match slot {
            Slot::Any => text.push('_'),
            Slot::World => text.push('!'),
            Slot::Dictionary(name) => write!(text, "{name}").expect("a string takes any text"),
        }
    }
    text + "}"
}

fn nesting(text: &str) -> usize {
    let depths = text.bytes().scan(0_usize, |depth, byte| {
        *depth = (*depth + usize::from(byte == b'{')).saturating_sub(usize::from(byte == b'}'));
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}
