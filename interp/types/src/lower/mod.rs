//! Lowering: from the [`crate::elaborated`] tree to [`crate::core`].
//!
//! Nested patterns become flat `case`s, newtypes vanish, and classes, instances and record fields become functions.
//! Nothing can go wrong here: every error has been found already.

mod bindings;
mod clauses;
mod constructors;
mod dictionaries;
mod expressions;
mod matching;

use crate::core::{self, Expr, Inline, Literal, Name, Var, VarSupply};
use crate::dependency::Dependencies;
use crate::names::{Directory, ModuleNames, NameSource, Source};
use crate::resolved::{self, Id};
use crate::{elaborated, known};
use heddle_syntax::{Extension, Extensions, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

struct Lowerer<'a> {
    module: &'a elaborated::Module,
    resolved: &'a resolved::Module,
    directory: Directory<'a>,
    source: &'a Source<'a>,
    supply: VarSupply,
    /// A variable of a pattern is not bound again: it becomes the variable that already holds its value.
    aliases: FxHashMap<Id, Var>,
    /// Within a generalised group, the dictionaries to pass at each use of one of its members.
    implicit_dictionaries: FxHashMap<Id, &'a [Var]>,
    dependencies: Dependencies<Var>,
    /// The open join points that something jumps to.
    used_labels: FxHashSet<Var>,
    /// The function, lambda or `case` that is being lowered, where GHC places the failure of a lazy pattern.
    enclosing_match: Option<Span>,
    /// A step on `State#` must not run in a thunk, where a memory model could not see it, even with no optimiser.
    avoids_thunks: bool,
    output: Vec<core::Binding>,
}

pub fn lower(
    module: &elaborated::Module,
    resolved: &resolved::Module,
    names: Rc<ModuleNames>,
    compiled: &dyn NameSource,
    source: &Source,
    extensions: Extensions,
) -> core::Module {
    let mut lowerer = Lowerer {
        module,
        resolved,
        directory: Directory::new(compiled, names.clone()),
        source,
        supply: module.supply.clone(),
        aliases: FxHashMap::default(),
        implicit_dictionaries: FxHashMap::default(),
        dependencies: Dependencies::default(),
        used_labels: FxHashSet::default(),
        enclosing_match: None,
        avoids_thunks: extensions.has(Extension::MagicHash) || extensions.has(Extension::UnboxedTuples),
        output: Vec::new(),
    };
    for foreign in &resolved.foreign_imports {
        lowerer.define(foreign.name, foreign.definition.clone(), 0);
    }
    std::collections::BTreeMap::from_iter(&names.data_types).values().for_each(|data| lowerer.record_selectors(data));
    module.classes.iter().for_each(|class| lowerer.class(class));
    module.instances.iter().for_each(|instance| lowerer.instance(instance));
    module.bindings.iter().for_each(|group| lowerer.top_level_group(group));
    core::Module { bindings: lowerer.output, sites: module.sites.clone(), supply: lowerer.supply }
}

impl Lowerer<'_> {
    fn define(&mut self, name: Name, body: Expr, dictionaries: usize) -> &mut core::Binding {
        let inline = self.inlining(name, None);
        self.output.push(core::Binding { name, body, inline, dictionaries: dictionaries as u32, is_instance: false });
        self.output.last_mut().expect("it was just added")
    }

    fn inlining(&self, name: Name, instance: Option<Span>) -> Inline {
        self.resolved.inlining.get(&(name, instance)).copied().unwrap_or_default()
    }

    fn fresh(&mut self) -> Var {
        self.supply.fresh()
    }

    fn fresh_many(&mut self, count: usize) -> Vec<Var> {
        (0..count).map(|_| self.fresh()).collect()
    }

    fn variable(&mut self, id: Id) -> Expr {
        let function = match self.aliases.get(&id).map_or(id, |&alias| Id::Local(alias)) {
            Id::Global(name) => Expr::Global(name),
            Id::Local(var) => {
                self.dependencies.mention(var);
                Expr::Var(var)
            }
        };
        match self.implicit_dictionaries.get(&id) {
            Some(dictionaries) if !self.aliases.contains_key(&id) => function.apply(variables(dictionaries)),
            _ => function,
        }
    }

    fn let_in(&self, var: Var, value: Expr, body: Expr) -> Expr {
        match self.avoids_thunks && first_forced(&body) == Some(var) {
            true => value.force(var, body),
            false => Expr::Let(var, Box::new(value), Box::new(body)),
        }
    }

    /// Throws GHC's `PatternMatchFail`.
    fn match_failure(&self, span: Span, what: &str) -> Expr {
        failure(known::pattern_failure(), &format!("{}: Non-exhaustive {what}\n", self.source.describe(span)))
    }
}

fn failure(thrower: Name, message: &str) -> Expr {
    Expr::Global(thrower).apply(vec![Expr::Literal(Literal::string(message))])
}

fn variables(vars: &[Var]) -> Vec<Expr> {
    vars.iter().copied().map(Expr::Var).collect()
}

/// A lambda, merged with one that starts its body.
fn lambda(mut parameters: Vec<Var>, body: Expr) -> Expr {
    match body {
        Expr::Lambda(more, body) => {
            parameters.extend(more);
            Expr::Lambda(parameters, body)
        }
        body => Expr::lambda(parameters, body),
    }
}

/// The variable that an expression evaluates before anything else.
fn first_forced(mut expr: &Expr) -> Option<Var> {
    loop {
        expr = match expr {
            Expr::Var(var) => return Some(*var),
            Expr::Case(case) => &case.scrutinee,
            Expr::Let(_, _, body) | Expr::Join { body, .. } => body,
            _ => return None,
        };
    }
}

fn case(scrutinee: Expr, binder: Var, arms: Vec<core::Arm>, default: Option<Expr>) -> Expr {
    Expr::Case(Box::new(core::Case { scrutinee, binder, arms, default }))
}

fn arm(constructor: core::Constructor, fields: Vec<Var>, body: Expr) -> core::Arm {
    core::Arm { pattern: core::Pattern::Constructor(constructor, fields), body }
}
