//! foldr/build fusion: `foldr k z (build g)` is `g k z`, with no list between.
//!
//! A list function of the library, such as `map`, is a plain loop. It may have a twin in the same module, `mapFused`,
//! that says the same with `foldr` and `build`. A call goes to the twin only where a producer meets a consumer, so
//! code that does not fuse does not grow.

use std::rc::Rc;

use heddle_syntax::Symbol;
use heddle_types::core::{Expr, Inline, Name};

use super::globals::Globals;
use super::known::KNOWN;
use super::term::Term;
use super::walk::{children_mut, everywhere, global_call, tails_mut, take};

const SUFFIX: &str = "Fused";

pub struct Twin {
    name: Name,
    arity: usize,
    /// The places of the parameters that it hands to `foldr`.
    consumes: Vec<usize>,
    /// Whether its result comes from `build`.
    produces: bool,
}

/// Marks the functions of a library module that the simplifier must leave for this pass to find.
pub fn mark(globals: &mut Globals, names: &[Name]) {
    for &name in names {
        let has_twin = globals.is_own(twin_name(name));
        if has_twin {
            globals.amend(twin_name(name), |twin| twin.inline = Inline::Always);
        }
        if has_twin || name == KNOWN.foldr || name == KNOWN.build {
            globals.amend(name, |summary| summary.awaits_fusion = true);
        }
    }
}

/// Says whether it changed anything.
pub fn fuse(globals: &mut Globals, term: &mut Term) -> bool {
    let mut fusion = Fusion { globals, has_changed: false };
    fusion.visit(&mut term.body);
    fusion.has_changed
}

fn twin_name(name: Name) -> Name {
    Name { name: Symbol::new(&format!("{}{SUFFIX}", name.name)), ..name }
}

/// The expression that gives a list, past the steps that lead up to it without a choice.
fn source(mut list: &Expr) -> &Expr {
    loop {
        list = match list {
            Expr::Let(_, _, rest) | Expr::LetRec(_, rest) => rest,
            Expr::Case(case) if let ([], Some(rest)) = (&case.arms[..], &case.default) => rest,
            Expr::Case(case) if let ([arm], None) = (&case.arms[..], &case.default) => &arm.body,
            _ => return list,
        }
    }
}

struct Fusion<'a> {
    globals: &'a mut Globals,
    has_changed: bool,
}

impl Fusion<'_> {
    fn visit(&mut self, expr: &mut Expr) {
        children_mut(expr, |child| self.visit(child));
        let Expr::Apply(function, arguments) = expr else { return };
        let Expr::Global(name) = **function else { return };
        if name == KNOWN.foldr && arguments.len() >= 3 && self.is_producer(&arguments[2]) {
            self.fold(expr);
        } else if let Some(twin) = self.twin(name).filter(|twin| arguments.len() >= twin.arity)
            && twin.consumes.iter().any(|&place| self.is_producer(&arguments[place]))
        {
            **function = Expr::Global(twin.name);
            self.has_changed = true;
            twin.consumes.iter().for_each(|&place| self.reveal(&mut arguments[place]));
        }
    }

    fn is_producer(&mut self, list: &Expr) -> bool {
        let Some((name, arguments)) = global_call(source(list)) else { return false };
        if name == KNOWN.build {
            return arguments.len() == 1;
        }
        let original = name.name.as_str().strip_suffix(SUFFIX).map(|text| Name { name: Symbol::new(text), ..name });
        self.twin(original.unwrap_or(name)).is_some_and(|twin| twin.produces && twin.arity == arguments.len())
    }

    /// Sends a producer to its twin, whose `build` the simplifier will then bring out.
    fn reveal(&mut self, list: &mut Expr) {
        if self.is_producer(list) {
            tails_mut(list, &mut |last| {
                if let Expr::Apply(function, _) = last
                    && let Expr::Global(name) = &mut **function
                    && let Some(twin) = self.twin(*name)
                {
                    *name = twin.name;
                }
            });
        }
    }

    /// Rewrites a call of `foldr` on a producer.
    fn fold(&mut self, call: &mut Expr) {
        let Expr::Apply(_, arguments) = call else { return };
        self.has_changed = true;
        if !global_call(source(&arguments[2])).is_some_and(|(name, _)| name == KNOWN.build) {
            return self.reveal(&mut arguments[2]);
        }
        let mut list = arguments.remove(2);
        let mut arguments = std::mem::take(arguments);
        tails_mut(&mut list, &mut |build| {
            if let Expr::Apply(_, generator) = build {
                *build = take(&mut generator[0]).apply(std::mem::take(&mut arguments));
            }
        });
        *call = list;
    }

    fn twin(&mut self, name: Name) -> Option<Rc<Twin>> {
        if !self.globals.outline(name).awaits_fusion {
            return None;
        }
        if let Some(twin) = self.globals.twins.get(&name) {
            return twin.clone();
        }
        let twin = self.study(twin_name(name)).map(Rc::new);
        self.globals.twins.insert(name, twin.clone());
        twin
    }

    fn study(&mut self, name: Name) -> Option<Twin> {
        let template = self.globals.template(name)?;
        let Expr::Lambda(parameters, body) = &template.term.body else { return None };
        let mut consumes = Vec::new();
        everywhere(body, &mut |expr| {
            if let Some((function, [_, _, Expr::Var(list), ..])) = global_call(expr)
                && function == KNOWN.foldr
            {
                consumes.extend(parameters.iter().position(|parameter| parameter == list));
            }
        });
        let produces = global_call(source(body)).is_some_and(|(function, _)| function == KNOWN.build);
        Some(Twin { name, arity: parameters.len(), consumes, produces })
    }
}
