//! Moves the constants that only `main` uses into `main`.
//!
//! A global constant lives as long as the program does, and an action that is one keeps all its lists. As a `let` of
//! the entry it is garbage once it has been used, and the simplifier can see how often it is.

use heddle_syntax::Symbol;
use heddle_types::core::{Binding, Expr, Inline, Name, Var};
use rustc_hash::FxHashMap;

use super::plain_binding;
use crate::walk::{bottom_up, globals};

/// Replaces `main` and its constants with a new entry, and gives its name. Drops all that it does not reach.
pub fn localise(bindings: &mut Vec<Binding>, main: Name) -> Name {
    let mut unreached: FxHashMap<Name, Binding> = bindings.drain(..).map(|binding| (binding.name, binding)).collect();
    let mut mentions: FxHashMap<Name, usize> = FxHashMap::default();
    let mut reached = FxHashMap::default();
    let mut pending = vec![main];
    while let Some(name) = pending.pop() {
        let Some(binding) = unreached.remove(&name) else { continue };
        let others: Vec<Name> = globals(&binding.body).into_iter().filter(|&other| other != name).collect();
        others.iter().for_each(|&other| *mentions.entry(other).or_default() += 1);
        pending.extend(&others);
        reached.insert(name, (binding, others));
    }

    // The front end numbers its variables from the other end.
    let mut variables: FxHashMap<Name, Var> = FxHashMap::default();
    let mut group = Vec::new();
    pending.push(main);
    while let Some(name) = pending.pop() {
        let is_movable = reached.get(&name).is_some_and(|(binding, _)| is_plain_constant(binding));
        if is_movable
            && mentions.get(&name).is_none_or(|&count| count == 0)
            && let Some((binding, others)) = reached.remove(&name)
        {
            variables.insert(name, Var(u32::MAX - group.len() as u32));
            group.push((variables[&name], binding.body));
            others.iter().for_each(|&other| *mentions.entry(other).or_default() -= 1);
            pending.extend(others);
        }
    }
    bindings.extend(reached.into_values().map(|(binding, _)| binding));
    // A map's order differs from one machine to another.
    bindings.sort_by_key(|binding| binding.name);
    if group.is_empty() {
        return main;
    }

    let mut body = Expr::LetRec(group, Box::new(Expr::Global(main).run()));
    bottom_up(&mut body, &mut |expr| {
        if let Expr::Global(name) = expr
            && let Some(&variable) = variables.get(name)
        {
            *expr = Expr::Var(variable);
        }
    });
    let name = Name { name: Symbol::new(&format!("{}#entry", main.name)), ..main };
    let body = Expr::lambda(vec![Var::WORLD], body);
    bindings.push(plain_binding(name, body));
    name
}

fn is_plain_constant(binding: &Binding) -> bool {
    !matches!(binding.body, Expr::Lambda(..)) && binding.inline != Inline::Never && !binding.is_instance
}
