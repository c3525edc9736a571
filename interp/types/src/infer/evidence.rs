//! Turns the solver's evidence into the expressions that build dictionaries.
//!
//! A dictionary is built once, as far out as it can be: at the top level if it is constant, or else just inside the
//! function that receives the innermost dictionary that it needs.

use super::binding::single;
use super::expression::{apply, global, local, select};
use super::literal::Pending;
use super::scope::ScopeId;
use super::{Cause, Checker, Shortcut};
use crate::core::{CALLER_MARK, Name, Site, Var};
use crate::elaborated::{Expr, Pattern};
use crate::interface::Instance;
use crate::known;
use crate::resolved::Id;
use crate::ty::Type;
use heddle_syntax::{Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// Evidence can be cyclic, so a comparison gives up at this depth.
const COMPARISON_DEPTH: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct EvidenceId(usize);

/// Why a constraint holds.
#[derive(Clone)]
pub enum Evidence {
    Unsolved,
    /// The constraint has no methods, or nothing will look at them.
    Trivial,
    Same(EvidenceId),
    Parameter(Var, ScopeId),
    Global(Name),
    Superclass {
        of: EvidenceId,
        class: Name,
        index: usize,
    },
    Instance(Rc<Instance>, Vec<EvidenceId>),
    Tuple(Vec<EvidenceId>),
    Part {
        of: EvidenceId,
        index: usize,
        size: usize,
    },
    /// A call stack with one more call on top.
    Call {
        function: Symbol,
        span: Span,
        outer: EvidenceId,
    },
}

/// An expression that must wait for the solver.
pub enum Hole {
    Dictionary(EvidenceId),
    /// The first dictionary is that of the method's class.
    Method(Name, Vec<EvidenceId>),
    Variable(Id, Shortcut, Vec<EvidenceId>),
    Literal(Pending),
    /// A call that is a source site if its type is an action.
    Site(Site, Type, Expr),
    /// A call whose arguments, given with their types, may be unlifted.
    Call(Expr, Vec<(Expr, Option<Type>)>),
}

pub enum PatternHole {
    /// With its `Eq` dictionary.
    Literal(Pending, EvidenceId),
    StrictIfUnlifted(Pattern, Vec<Type>),
}

#[derive(Default)]
pub struct Dictionaries {
    evidence: Vec<Evidence>,
    holes: Vec<Hole>,
    pattern_holes: Vec<PatternHole>,
    /// The scopes of the local groups that take dictionaries, each before those that could use it.
    pub overloaded_locals: Vec<ScopeId>,
    /// The variables that hold dictionaries built from instances.
    built: FxHashMap<EvidenceId, Id>,
    /// The constant ones, by instance and arguments.
    constants: FxHashMap<(Name, Vec<Name>), Id>,
    pub reflected: FxHashMap<(Name, Name), Name>,
}

impl Dictionaries {
    pub fn add(&mut self, evidence: Evidence) -> EvidenceId {
        self.evidence.push(evidence);
        EvidenceId(self.evidence.len() - 1)
    }

    pub fn set(&mut self, id: EvidenceId, evidence: Evidence) {
        self.evidence[id.0] = evidence;
    }

    fn follow(&self, mut id: EvidenceId) -> (EvidenceId, &Evidence) {
        while let Evidence::Same(other) = self.evidence[id.0] {
            id = other;
        }
        (id, &self.evidence[id.0])
    }

    fn are_same(&self, one: &[EvidenceId], other: &[EvidenceId], depth: usize) -> bool {
        let is_same = |(&one, &other)| match (self.follow(one), self.follow(other)) {
            ((one, _), (other, _)) if one == other => true,
            ((_, Evidence::Instance(one, one_parts)), (_, Evidence::Instance(other, other_parts))) => {
                one.dictionary == other.dictionary && depth > 0 && self.are_same(one_parts, other_parts, depth - 1)
            }
            _ => false,
        };
        one.len() == other.len() && one.iter().zip(other).all(is_same)
    }

    /// The innermost scope whose dictionaries the evidence needs.
    fn home(&self, id: EvidenceId) -> ScopeId {
        let (mut home, mut seen, mut pending) = (ScopeId::MODULE, FxHashSet::default(), vec![id]);
        while let Some(id) = pending.pop() {
            match self.follow(id) {
                (id, _) if !seen.insert(id) => {}
                (_, Evidence::Parameter(_, scope)) => home = home.max(*scope),
                (_, Evidence::Superclass { of, .. } | Evidence::Part { of, .. } | Evidence::Call { outer: of, .. }) => {
                    pending.push(*of)
                }
                (_, Evidence::Instance(_, parts) | Evidence::Tuple(parts)) => pending.extend(parts),
                _ => {}
            }
        }
        home
    }

    /// The type, such as `Int`, whose instance of a one-parameter class this comes from.
    pub fn sole_instance_type(&self, id: EvidenceId) -> Option<Name> {
        match self.follow(id).1 {
            Evidence::Superclass { of, .. } => self.sole_instance_type(*of),
            Evidence::Instance(instance, _) if instance.arguments.len() == 1 => instance.arguments[0].head(),
            _ => None,
        }
    }
}

/// The dictionaries built for one use, because their scope is a pattern's and has no place to share them in.
type Unshared = Vec<(EvidenceId, Var, Expr)>;

impl Checker<'_> {
    pub(super) fn hole(&mut self, hole: Hole) -> Expr {
        self.dictionaries.holes.push(hole);
        Expr::Hole(self.dictionaries.holes.len() - 1)
    }

    pub(super) fn dictionary_for(&mut self, span: Span, cause: Cause, constraint: Type) -> Expr {
        let evidence = self.want(span, cause, constraint);
        self.hole(Hole::Dictionary(evidence))
    }

    pub(super) fn pattern_hole(&mut self, hole: PatternHole) -> Pattern {
        self.dictionaries.pattern_holes.push(hole);
        Pattern::Hole(self.dictionaries.pattern_holes.len() - 1)
    }

    pub(super) fn fill_holes(&mut self) {
        while let Some(scope) = self.dictionaries.overloaded_locals.pop() {
            self.specialise(scope);
        }
        for hole in std::mem::take(&mut self.dictionaries.pattern_holes) {
            let pattern = match hole {
                PatternHole::Literal(pending, equality) => self.fill_literal_pattern(&pending, equality),
                PatternHole::StrictIfUnlifted(pattern, types) => self.fill_unlifted_pattern(pattern, &types),
            };
            self.output.pattern_holes.push(pattern);
        }
        for hole in std::mem::take(&mut self.dictionaries.holes) {
            let filling = self.fill(hole);
            self.output.holes.push(filling);
        }
    }

    /// If all uses of a local group pass the same dictionaries, and it can see them, it takes them from there.
    fn specialise(&mut self, id: ScopeId) {
        let scope = &self.scopes[id.0];
        let (Some(first), Some(late)) = (scope.uses.first(), scope.late) else { return };
        if first.len() == scope.parameters.len()
            && scope.uses.iter().all(|other| self.dictionaries.are_same(first, other, COMPARISON_DEPTH))
            && first.iter().all(|&evidence| self.encloses(self.dictionaries.home(evidence), scope.parent))
        {
            for (&(_, parameter), &evidence) in scope.parameters.iter().zip(first) {
                self.dictionaries.set(parameter, Evidence::Same(self.dictionaries.follow(evidence).0));
            }
            self.output.group_dictionaries[late].clear();
        }
    }

    fn fill(&mut self, hole: Hole) -> Expr {
        match hole {
            Hole::Dictionary(evidence) => self.dictionary(evidence),
            Hole::Method(method, dictionaries) => self.method_call(method, &dictionaries),
            Hole::Variable(id, Shortcut::Specialise(scope), _) if self.is_specialised(scope) => Expr::Var(id),
            Hole::Variable(_, Shortcut::Recurse { scope, inner, .. }, passed) if self.is_same_call(scope, &passed) => {
                local(inner)
            }
            Hole::Variable(id, _, dictionaries) => self.applied_to(Expr::Var(id), &dictionaries),
            Hole::Literal(pending) => self.fill_literal(&pending),
            Hole::Call(function, arguments) => self.fill_call(function, arguments),
            Hole::Site(site, mut ty, call) => {
                // Only now is it known how many arguments a `printf` takes.
                let mut variables = Vec::new();
                while let Some((_, result)) = self.unifier.as_function(&ty) {
                    variables.push(self.output.supply.fresh());
                    ty = result;
                }
                if !self.unifier.spine(&ty).0.head().is_some_and(known::is_action_type) {
                    return call;
                }
                let is_caller = site.function == Site::CALLER;
                let result = self.unifier.spine(&ty).1.pop();
                if is_caller && !result.is_some_and(|result| self.holds_variables(&result, &mut Vec::new())) {
                    return call;
                }
                self.output.sites.push(site);
                let number = self.options.first_site + self.output.sites.len() as u32 - 1;
                let call = apply(call, variables.iter().copied().map(local).collect());
                let action = Expr::WithSite(if is_caller { number + CALLER_MARK } else { number }, Box::new(call));
                if variables.is_empty() { action } else { Expr::Lambda(variables, Box::new(action)) }
            }
        }
    }

    fn is_specialised(&self, scope: ScopeId) -> bool {
        self.scopes[scope.0].late.is_some_and(|late| self.output.group_dictionaries[late].is_empty())
    }

    /// Whether a recursive use stays with the dictionaries of `scope`, as it must where there is no signature.
    fn is_same_call(&self, scope: ScopeId, passed: &[EvidenceId]) -> bool {
        let parameters: Vec<_> = self.scopes[scope.0].parameters.iter().map(|(_, evidence)| *evidence).collect();
        !parameters.is_empty() && (passed.is_empty() || self.dictionaries.are_same(&parameters, passed, 0))
    }

    fn applied_to(&mut self, function: Expr, dictionaries: &[EvidenceId]) -> Expr {
        apply(function, dictionaries.iter().map(|&evidence| self.dictionary(evidence)).collect())
    }

    /// A method of a known instance is called directly, so its dictionary is never built.
    pub(super) fn method_call(&mut self, method: Name, dictionaries: &[EvidenceId]) -> Expr {
        let Evidence::Instance(instance, context) = self.dictionaries.follow(dictionaries[0]).1.clone() else {
            return self.applied_to(global(method), dictionaries);
        };
        let arguments = [&context, &dictionaries[1..]].concat();
        self.applied_to(global(known::instance_method(instance.dictionary, method)), &arguments)
    }

    fn dictionary(&mut self, evidence: EvidenceId) -> Expr {
        let mut unshared = Unshared::new();
        let body = self.build(evidence, &mut unshared);
        if unshared.is_empty() {
            return body;
        }
        let bindings = unshared.into_iter().map(|(_, variable, value)| single(Id::Local(variable), value));
        Expr::Let(bindings.collect(), Box::new(body))
    }

    fn build(&mut self, id: EvidenceId, unshared: &mut Unshared) -> Expr {
        let (id, evidence) = self.dictionaries.follow(id);
        match evidence.clone() {
            Evidence::Unsolved | Evidence::Same(_) => unreachable!("an unsolved constraint is an error"),
            Evidence::Trivial => Expr::Constructor(known::unit()),
            Evidence::Parameter(variable, _) => local(variable),
            Evidence::Global(name) => global(name),
            Evidence::Superclass { of, class, index } => {
                apply(global(known::superclass_selector(class, index)), vec![self.build(of, unshared)])
            }
            Evidence::Instance(instance, context) if context.is_empty() => global(instance.dictionary),
            Evidence::Instance(instance, context) => Expr::Var(self.bind(id, instance.dictionary, &context, unshared)),
            Evidence::Tuple(parts) => {
                apply(Expr::Constructor(known::tuple(parts.len())), self.build_all(&parts, unshared))
            }
            Evidence::Part { of, index, size } => {
                let (part, mut fields) = (self.output.supply.fresh(), vec![Pattern::Wildcard; size]);
                fields[index] = Pattern::Var(Id::Local(part));
                let pattern = Pattern::Constructor { name: known::tuple(size), dictionaries: Vec::new(), fields };
                select(self.build(of, unshared), pattern, local(part))
            }
            Evidence::Call { function, span, outer } => {
                let outer = self.build(outer, unshared);
                self.push_call(function, span, outer)
            }
        }
    }

    fn build_all(&mut self, parts: &[EvidenceId], unshared: &mut Unshared) -> Vec<Expr> {
        parts.iter().map(|&part| self.build(part, unshared)).collect()
    }

    /// The variable that holds `instance` applied to `context`. It is named first, because it may need itself.
    fn bind(&mut self, id: EvidenceId, instance: Name, context: &[EvidenceId], unshared: &mut Unshared) -> Id {
        let earlier = unshared.iter().find(|(built, ..)| *built == id).map(|(_, variable, _)| Id::Local(*variable));
        if let Some(holder) = earlier.or(self.dictionaries.built.get(&id).copied()) {
            return holder;
        }
        let home = self.dictionaries.home(id);
        if home == ScopeId::MODULE {
            return self.bind_constant(id, instance, context);
        }
        let variable = self.output.supply.fresh();
        if let Some(late) = self.scopes[home.0].late {
            self.dictionaries.built.insert(id, Id::Local(variable));
            let value = self.applied_to(global(instance), context);
            self.output.late_bindings[late].push((variable, value));
        } else {
            let position = unshared.len();
            unshared.push((id, variable, global(instance)));
            unshared[position].2 = apply(global(instance), self.build_all(context, unshared));
        }
        Id::Local(variable)
    }

    fn bind_constant(&mut self, id: EvidenceId, instance: Name, context: &[EvidenceId]) -> Id {
        let holder = Id::Global(self.own_name(Symbol::new(&format!("$dictionary {}", id.0))));
        self.dictionaries.built.insert(id, holder);
        let arguments = self.build_all(context, &mut Unshared::new());
        let name_of = |argument: &Expr| if let Expr::Var(Id::Global(name)) = argument { Some(*name) } else { None };
        // An equal dictionary can only have been bound already if this one is on no cycle, so none mentions `holder`.
        if let Some(names) = arguments.iter().map(name_of).collect() {
            let shared = *self.dictionaries.constants.entry((instance, names)).or_insert(holder);
            if shared != holder {
                self.dictionaries.built.insert(id, shared);
                return shared;
            }
        }
        self.output.bindings.push(single(holder, apply(global(instance), arguments)));
        holder
    }
}
