//! The state of the walk, and looking up one name.

use super::error::{Confusion, NameError, NameErrorKind};
use super::interface::{ConstructorRef, Directory, Entity, Namespace};
use super::scope::{Scope, built_in_syntax};
use super::source::Source;
use super::suggest;
use super::usage::Usage;
use crate::Warning;
use crate::builder::Builder;
use crate::core::{Inline, Name, Var, VarSupply};
use crate::dependency::Dependencies;
use crate::resolved::{Equation, Id, TypeVar, Variable};
use heddle_syntax::{Extensions, Fixity, Span, Symbol, ast};
use rustc_hash::FxHashMap;

/// Looking for a missing import loads the whole library, and only the first errors are read.
const MOST_ERRORS_WITH_ADVICE: usize = 20;
/// About half a dozen lines.
const NEARBY_BYTES: u32 = 250;

pub(super) struct Resolver<'a> {
    pub scope: Scope,
    pub directory: Directory<'a>,
    pub source: &'a Source<'a>,
    pub extensions: Extensions,
    pub errors: Vec<NameError>,
    pub warnings: Vec<Warning>,
    pub usage: Usage,
    pub supply: VarSupply,
    pub equations: Vec<Equation>,
    pub inlining: FxHashMap<(Name, Option<Span>), Inline>,
    pub value_dependencies: Dependencies<Id>,
    pub type_dependencies: Dependencies<Name>,
    /// The type variables in scope, the innermost last.
    pub type_variables: Vec<TypeVar>,
    pub type_variable_count: u32,
    locals: FxHashMap<Symbol, Local>,
    /// Each local in scope, with the one that it shadows.
    shadowed: Vec<(Symbol, Option<Local>)>,
    /// Every local so far, in scope or not.
    all_locals: Vec<ast::Ident>,
}

#[derive(Clone, Copy)]
struct Local {
    var: Var,
    fixity: Fixity,
    span: Span,
}

impl<'a> Resolver<'a> {
    pub fn new(scope: Scope, directory: Directory<'a>, source: &'a Source, module: &ast::Module) -> Resolver<'a> {
        Resolver {
            scope,
            directory,
            source,
            extensions: module.extensions,
            errors: Vec::new(),
            warnings: Vec::new(),
            usage: Usage::new(module.concerns),
            supply: VarSupply::default(),
            equations: Vec::new(),
            inlining: FxHashMap::default(),
            value_dependencies: Dependencies::default(),
            type_dependencies: Dependencies::default(),
            type_variables: Vec::new(),
            type_variable_count: 0,
            locals: FxHashMap::default(),
            shadowed: Vec::new(),
            all_locals: Vec::new(),
        }
    }

    pub fn report(&mut self, span: Span, kind: NameErrorKind) {
        self.errors.push(NameError { span, kind });
    }

    pub fn builder(&mut self, span: Span) -> Builder<'_> {
        Builder::new(span, &mut self.supply)
    }

    pub fn own_name(&self, name: Symbol) -> Name {
        Name { module: self.scope.module, name }
    }

    /// Runs `walk`, and then takes out of scope the variables and type variables that it bound.
    pub fn scoped<T>(&mut self, walk: impl FnOnce(&mut Self) -> T) -> T {
        let (locals, type_variables) = (self.shadowed.len(), self.type_variables.len());
        let result = walk(self);
        self.type_variables.truncate(type_variables);
        for (symbol, previous) in self.shadowed.drain(locals..).rev() {
            match previous {
                Some(local) => self.locals.insert(symbol, local),
                None => self.locals.remove(&symbol),
            };
        }
        result
    }

    pub fn bind_local(&mut self, ident: ast::Ident, fixity: Fixity) -> Variable {
        let var = self.supply.fresh();
        self.check_shadowing(ident, self.locals.get(&ident.symbol).map(|local| local.span));
        self.all_locals.push(ident);
        self.shadowed.push((ident.symbol, self.locals.insert(ident.symbol, Local { var, fixity, span: ident.span })));
        Variable { id: Id::Local(var), text: ident.symbol, span: ident.span }
    }

    /// The variable that the innermost block has already declared for a binding.
    pub fn declared(&self, ident: ast::Ident) -> Variable {
        let id = self.local(&ident.into()).map_or(Id::Global(self.own_name(ident.symbol)), Id::Local);
        Variable { id, text: ident.symbol, span: ident.span }
    }

    pub fn local(&self, name: &ast::Name) -> Option<Var> {
        self.locals.get(&name.symbol).filter(|_| name.qualifier.is_none()).map(|local| local.var)
    }

    /// The locals in scope, innermost first.
    pub fn visible_locals(&self) -> Vec<Variable> {
        let symbols: indexmap::IndexSet<Symbol> = self.shadowed.iter().rev().map(|(symbol, _)| *symbol).collect();
        let variable = |text| Variable { id: Id::Local(self.locals[&text].var), text, span: self.locals[&text].span };
        symbols.into_iter().map(variable).collect()
    }

    pub fn variable(&mut self, name: &ast::Name) -> Option<Id> {
        let id = match self.local(name) {
            Some(var) => {
                self.usage.use_local(self.locals[&name.symbol].span, name.span);
                Id::Local(var)
            }
            None => Id::Global(self.global(Namespace::Value, name)?.name),
        };
        self.value_dependencies.mention(id);
        Some(id)
    }

    /// The constructor of a record construction or pattern.
    pub fn constructor(&mut self, name: &ast::Name) -> Option<ConstructorRef> {
        let entity = self.global(Namespace::Value, name)?;
        let constructor = self.directory.constructor(entity.name);
        if constructor.is_none() {
            self.report(name.span, NameErrorKind::NotARecord { name: name.symbol });
        }
        constructor
    }

    /// Reports a name that is ambiguous or not in scope.
    pub fn global(&mut self, namespace: Namespace, name: &ast::Name) -> Option<Entity> {
        if let Some(name) = built_in_syntax(namespace, name) {
            return Some(Entity { name, parent: None });
        }
        let kind = match self.scope.candidates(namespace, name.qualifier, name.symbol).as_slice() {
            [(entity, _)] => {
                self.usage.use_global(namespace, entity.name, name);
                return Some(*entity);
            }
            [] => self.not_in_scope(namespace, name),
            candidates => {
                let candidates = candidates.iter().map(|&(_, module)| Name { module, name: name.symbol });
                NameErrorKind::Ambiguous {
                    name: *name,
                    candidates: candidates.collect(),
                    is_own: self.scope.own.of(namespace).contains_key(&name.symbol),
                }
            }
        };
        self.report(name.span, kind);
        None
    }

    /// Like [`Resolver::global`], but with no report.
    pub fn peek_global(&self, namespace: Namespace, name: &ast::Name) -> Option<Name> {
        let found = || Some(self.scope.candidates(namespace, name.qualifier, name.symbol).first()?.0.name);
        built_in_syntax(namespace, name).or_else(found)
    }

    pub fn fixity(&self, namespace: Namespace, operator: &ast::Name) -> Fixity {
        if namespace == Namespace::Value && self.local(operator).is_some() {
            return self.locals[&operator.symbol].fixity;
        }
        // A type operator may be a promoted constructor.
        let name = self.peek_global(namespace, operator).or_else(|| self.peek_global(Namespace::Value, operator));
        name.map(|name| self.directory.fixity(name)).unwrap_or_default()
    }

    /// Groups a chain of operators by their fixities.
    pub fn grouped<'t, T>(
        &mut self,
        namespace: Namespace,
        chain: &'t [ast::InfixItem<T>],
    ) -> Option<heddle_syntax::fixity::Grouped<'t, T>> {
        let grouped = heddle_syntax::fixity::resolve(chain, |operator| self.fixity(namespace, operator));
        grouped.map_err(|error| self.report(error.right.0.span, NameErrorKind::Fixity(Box::new(error)))).ok()
    }

    fn not_in_scope(&self, namespace: Namespace, name: &ast::Name) -> NameErrorKind {
        if self.errors.len() >= MOST_ERRORS_WITH_ADVICE {
            return NameErrorKind::NotInScope {
                namespace,
                name: *name,
                similar: Vec::new(),
                import: None,
                confusion: None,
            };
        }
        let mut spellings = self.scope.spellings(namespace, name.qualifier);
        if namespace == Namespace::Value && name.qualifier.is_none() {
            spellings.extend(self.locals.keys());
        }
        let qualified = |text: String| ast::Name { symbol: Symbol::new(&text), ..*name }.to_string();
        let similar = suggest::similar(name.symbol, spellings).into_iter().map(qualified).collect();
        let import = suggest::missing_import(&self.scope, &self.directory, namespace, name).map(Box::new);
        NameErrorKind::NotInScope {
            namespace,
            name: *name,
            similar,
            import,
            confusion: self.confusion(namespace, name),
        }
    }

    fn confusion(&self, namespace: Namespace, name: &ast::Name) -> Option<Confusion> {
        let other = if namespace == Namespace::Type { Namespace::Value } else { Namespace::Type };
        let (entity, _) = *self.scope.candidates(other, name.qualifier, name.symbol).first()?;
        let parent = entity.parent.filter(|_| other == Namespace::Value);
        Some(parent.map_or(Confusion::Type, |parent| Confusion::Constructor { of: parent.name }))
    }

    /// The errors, where each variable that is not in scope points to any local of its name that stands close by.
    pub fn into_errors(mut self) -> Vec<NameError> {
        for error in self.errors.iter_mut().take(MOST_ERRORS_WITH_ADVICE) {
            if let NameErrorKind::NotInScope { name: ast::Name { qualifier: None, symbol, span }, confusion, .. } =
                &mut error.kind
            {
                let distance = |local: &&ast::Ident| local.span.start.abs_diff(span.start);
                let nearest = self.all_locals.iter().filter(|local| local.symbol == *symbol).min_by_key(distance);
                let local =
                    nearest.filter(|local| distance(local) < NEARBY_BYTES).map(|local| Confusion::Local(local.span));
                *confusion = confusion.or(local);
            }
        }
        self.errors
    }
}
