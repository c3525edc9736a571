//! Type inference: checks the resolved tree, and makes its dictionaries explicit.
//!
//! Checking is bidirectional. The expected type flows down into each expression, and is a fresh unknown where nothing
//! is expected. Equalities are solved on the spot (`unify`); class constraints are collected, each with the `scope`
//! where it arose, and are solved (`solve`) when a binding is generalised or the module ends (`defaulting`). Only then
//! can `evidence` fill the holes that stand for dictionaries.

mod application;
mod binding;
mod coercible;
mod coverage;
mod declaration;
mod defaulting;
mod derived;
mod environment;
mod error;
mod evidence;
mod explain;
mod expression;
mod family;
mod generalise;
mod hole;
mod implicit;
mod instance;
mod literal;
mod matching;
mod naming;
mod pattern;
mod reflect;
mod roles;
mod scope;
mod signature;
mod solve;
mod unify;
mod unlifted;
mod warn;

pub(crate) use environment::built_in_constructor;
pub use error::{Binder, Cause, Elsewhere, Fault, Mismatch, Problem, Role, Subject, TypeError};
pub use explain::Explanation;
pub use unify::Clash;

use crate::core::{Name, Var};
use crate::interface::{Declarations, Interfaces};
use crate::names::Directory;
use crate::resolved::{self, Id};
use crate::ty::{Type, TypeVar};
use crate::{Options, Source, Warning, elaborated, known};
use environment::Environment;
use error::Result;
use evidence::{Dictionaries, EvidenceId};
use heddle_syntax::{Concerns, Extensions, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use scope::{Scope, ScopeId};
use signature::Kinds;
use solve::{Goal, Wanted};
use unify::{Equations, Unifier};

pub struct Inferred {
    pub module: elaborated::Module,
    pub declarations: Declarations,
    pub orphans: Vec<(Name, Symbol)>,
    pub warnings: Vec<Warning>,
}

/// What inference needs to know of a module besides its tree.
pub struct Surroundings<'a> {
    pub text: &'a Source<'a>,
    pub directory: &'a Directory<'a>,
    pub extensions: Extensions,
    pub concerns: Concerns,
}

/// A variable of this module, top-level or not.
#[derive(Clone)]
struct Variable {
    ty: Type,
    shortcut: Shortcut,
}

/// How a use of an overloaded variable may avoid passing dictionaries.
#[derive(Clone, Copy)]
enum Shortcut {
    None,
    /// A local binding that needs none if all its uses pass the same ones.
    Specialise(ScopeId),
    /// A use inside the binding itself, which calls `inner` if it would pass on the dictionaries of `scope`.
    Recurse {
        scope: ScopeId,
        inner: Var,
        is_used: bool,
    },
}

struct Checker<'a> {
    source: &'a resolved::Module,
    text: &'a Source<'a>,
    directory: &'a Directory<'a>,
    concerns: Concerns,
    options: Options<'a>,
    extensions: Extensions,
    environment: Environment<'a>,
    unifier: Unifier<'a>,
    kinds: Kinds,
    /// Names are unique after resolution, so neither table ever needs to forget one.
    variables: FxHashMap<Id, Variable>,
    type_variables: FxHashMap<TypeVar, Type>,
    /// The types already given to the variables of the pattern binding being checked.
    pattern_targets: FxHashMap<Id, binding::Target>,
    rigid_binders: FxHashMap<TypeVar, Binder>,
    /// Where each variable is bound that would be overloaded, but for the monomorphism restriction.
    restricted: FxHashMap<Id, Span>,
    invented_variables: u32,
    /// True only within a type argument, as in `f @_ @Int`.
    allows_wildcards: bool,
    scopes: Vec<Scope>,
    scope: ScopeId,
    wanted: Vec<Wanted>,
    /// Constraints that an instance has solved, so that each is solved once and may depend on itself.
    solved: FxHashMap<(ScopeId, Type), EvidenceId>,
    dictionaries: Dictionaries,
    dictionary_names: FxHashSet<Symbol>,
    /// The nearest enclosing binder, which names what is made at a source site.
    site_binder: Option<Symbol>,
    /// The actions within that binder whose results go into fields of a record, with the fields' names.
    site_fields: Vec<(Span, Symbol)>,
    /// The class whose derived methods are being checked.
    deriving: Option<Name>,
    /// Reported last, when most is known about their types.
    typed_holes: Vec<hole::TypedHole>,
    /// For each pattern of a GADT, the other constructors that its type rules out.
    impossible: FxHashMap<Span, Vec<Name>>,
    large_literals: Vec<(Span, dashu_int::IBig, Type)>,
    warnings: Vec<Warning>,
    output: elaborated::Module,
    errors: Vec<TypeError>,
}

pub fn infer(
    source: &resolved::Module,
    Surroundings { text, directory, extensions, concerns }: Surroundings,
    imports: &[Symbol],
    interfaces: &dyn Interfaces,
    options: Options,
) -> std::result::Result<Inferred, Vec<TypeError>> {
    let (environment, mut unifier) = (Environment::new(source.name, imports, interfaces), Unifier::default());
    let (module, own, orphans) = (source.name, FxHashMap::default(), environment.orphans.clone());
    unifier.equations = Some(Equations { module, own, orphans, interfaces });
    let mut checker = Checker {
        source,
        text,
        directory,
        concerns,
        options,
        extensions,
        environment,
        unifier,
        kinds: Kinds::default(),
        variables: FxHashMap::default(),
        type_variables: FxHashMap::default(),
        pattern_targets: FxHashMap::default(),
        rigid_binders: FxHashMap::default(),
        restricted: FxHashMap::default(),
        invented_variables: 0,
        allows_wildcards: false,
        scopes: vec![Scope::default()],
        scope: ScopeId::MODULE,
        wanted: Vec::new(),
        solved: FxHashMap::default(),
        dictionaries: Dictionaries::default(),
        dictionary_names: FxHashSet::default(),
        site_binder: None,
        site_fields: Vec::new(),
        deriving: None,
        typed_holes: Vec::new(),
        impossible: FxHashMap::default(),
        large_literals: Vec::new(),
        warnings: Vec::new(),
        output: elaborated::Module { supply: source.supply.clone(), ..Default::default() },
        errors: Vec::new(),
    };
    if let Err(error) = checker.check_module() {
        checker.errors.push(error);
    }
    if !checker.errors.is_empty() {
        checker.errors.sort_by_key(|error| error.span);
        checker.errors.dedup_by_key(|error| error.span);
        return Err(checker.errors);
    }
    checker.fill_holes();
    checker.warn_finally();
    checker.environment.own.equations = std::mem::take(&mut checker.equations().own);
    let Checker { output, environment, warnings, .. } = checker;
    Ok(Inferred { module: output, declarations: environment.own, orphans: environment.orphans, warnings })
}

impl Checker<'_> {
    /// A fault in a declaration of a type ends the check; one in a binding does not.
    fn check_module(&mut self) -> Result<()> {
        let source = self.source;
        for group in &source.types {
            self.declare_types(group)?;
        }
        for written in &source.equations {
            let (family, equation) = self.convert_equation(written)?;
            self.declare_equation(family, equation)?;
        }
        let instances = self.declare_instances()?;
        let defaults = self.default_types()?;
        self.declare_foreign_imports()?;
        self.declare_signatures(&source.bindings)?;

        let mut unsolved = Vec::new();
        for group in &source.bindings {
            match self.recovering(&mut unsolved, |checker| checker.check_group(group)) {
                Some(checked) => self.output.bindings.push(checked),
                None => self.excuse_group(group),
            }
        }
        for entry in self.entries() {
            self.recovering(&mut unsolved, |checker| checker.check_entry(entry));
        }
        for declaration in source.types.iter().flatten() {
            self.recovering(&mut unsolved, |checker| checker.check_default_methods(declaration));
        }
        for instance in &instances {
            self.recovering(&mut unsolved, |checker| checker.check_instance(instance));
        }
        self.wanted = unsolved;
        self.solve_finally(&defaults)?;
        self.report_unsolved();
        let holes = self.explain_holes();
        self.errors.splice(0..0, holes);
        self.publish_bindings()
    }

    /// Checks one top-level thing, adding to `unsolved` the constraints that must wait for the end of the module.
    fn recovering<T>(&mut self, unsolved: &mut Vec<Wanted>, check: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        let result = check(self).and_then(|checked| self.solve().map(|()| checked));
        self.enter(ScopeId::MODULE);
        self.deriving = None;
        let wanted = std::mem::take(&mut self.wanted);
        match result {
            Ok(checked) => {
                unsolved.extend(wanted);
                Some(checked)
            }
            Err(error) => {
                (self.unifier.has_overflowed, self.unifier.diverged) = (false, None);
                self.errors.push(error);
                None
            }
        }
    }

    /// The names that must be `IO` actions. `Main.main` is one, wherever the run starts.
    fn entries(&self) -> impl Iterator<Item = Symbol> + use<> {
        self.options.entry.into_iter().chain((self.source.name == "Main").then(|| Symbol::new("main")))
    }

    fn is_entry(&self, id: Id) -> bool {
        self.entries().any(|entry| id == Id::Global(self.own_name(entry)))
    }

    fn check_entry(&mut self, entry: Symbol) -> Result<()> {
        let id = Id::Global(self.own_name(entry));
        let mut binders = self.source.bindings.iter().flat_map(binding::binders);
        let Some((binder, _)) = binders.find(|(binder, _)| binder.id == id) else { return Ok(()) };
        let mut ty = self.variables[&id].ty.clone();
        // The runtime passes no dictionaries, so a type with a context stays as it is, and is refused.
        if let (variables, [], body) = ty.quantifiers() {
            ty = body.substitute(&self.unifier.freshen(variables));
        }
        let action = Type::applied(known::io_type(), [self.unifier.fresh()]);
        self.expect(binder.span, Subject::Entry(entry), &action, &ty)
    }

    /// Makes `found` the `expected` type, or fails.
    fn expect(&mut self, span: Span, subject: Subject, expected: &Type, found: &Type) -> Result<()> {
        match self.unifier.unify(expected, found) {
            Ok(()) if self.unifier.has_postponed => {
                self.want_goal(span, Goal::Equal { expected: expected.clone(), found: found.clone(), subject });
                Ok(())
            }
            Ok(()) => {
                self.want_stuck_parts(span, subject);
                if self.unifier.diverged.is_some() { self.check_size(span) } else { Ok(()) }
            }
            Err(clash) => Err(self.mismatch(span, subject, expected, found, clash)),
        }
    }

    fn mismatch(&mut self, span: Span, subject: Subject, expected: &Type, found: &Type, clash: Clash) -> TypeError {
        let (expected, found) = (self.refined_for_message(expected), self.refined_for_message(found));
        let clash = match clash {
            _ if self.unifier.has_overflowed => return self.overflow(span),
            Clash::Different(one, other) => {
                Clash::Different(self.refined_for_message(&one), self.refined_for_message(&other))
            }
            Clash::Infinite(unknown, ty) => Clash::Infinite(self.for_message(&unknown), self.for_message(&ty)),
            Clash::Polymorphic(ty) => Clash::Polymorphic(self.for_message(&ty)),
            Clash::Stuck(ty) => Clash::Stuck(self.for_message(&ty)),
            other => other,
        };
        let rigids = match &clash {
            Clash::Different(one, other) => [one, other].into_iter().filter_map(|ty| self.rigid_head(ty)).collect(),
            Clash::Escape(variable) => self.rigid_head(&Type::Rigid(*variable)).into_iter().collect(),
            _ => Vec::new(),
        };
        Problem::Mismatch(Mismatch { expected, found, clash, subject, role: None, rigids, restricted: None }).at(span)
    }

    fn rigid_head(&self, ty: &Type) -> Option<(TypeVar, Binder)> {
        let Type::Rigid(variable) = ty.spine().0 else { return None };
        Some((*variable, *self.rigid_binders.get(variable)?))
    }

    /// The type as far as it is known, with each unknown as a variable whose name ends in 0.
    fn for_message(&mut self, ty: &Type) -> Type {
        self.unifier.resolve(ty).rewritten(&mut |part| {
            let Type::Unknown(key) = *part else { return None };
            let stem = self.unifier.hint(key).map_or("t", Symbol::as_str).trim_end_matches(char::is_numeric);
            Some(Type::Bound(TypeVar { name: Symbol::new(&format!("{stem}0")), id: u32::MAX - key }))
        })
    }

    /// Under a match on a GADT, a variable is shown as the type that it is known to be.
    fn refined_for_message(&mut self, ty: &Type) -> Type {
        let ty = if matches!(self.unifier.shallow(ty), Type::Rigid(_)) { self.unifier.normal(ty) } else { ty.clone() };
        self.for_message(&ty)
    }

    fn check_size(&self, span: Span) -> Result<()> {
        if self.unifier.has_overflowed { Err(self.overflow(span)) } else { Ok(()) }
    }

    fn overflow(&self, span: Span) -> TypeError {
        self.unifier.diverged.map_or(Problem::TooLarge, Problem::EndlessReduction).at(span)
    }

    fn own_name(&self, name: Symbol) -> Name {
        Name { module: self.source.name, name }
    }

    /// A variable to bind in a `forall`, different from all that the source has.
    fn invent_variable(&mut self, name: Symbol) -> TypeVar {
        self.invented_variables += 1;
        TypeVar { name, id: (1 << 30) + self.invented_variables }
    }

    fn declare(&mut self, id: Id, ty: Type) {
        self.variables.insert(id, Variable { ty, shortcut: Shortcut::None });
    }
}
