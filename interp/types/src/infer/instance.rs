//! Declares instances, and checks their superclasses and methods.

use super::environment::constraint_kind;
use super::error::Result;
use super::evidence::Hole;
use super::expression::{apply, global};
use super::{Binder, Cause, Checker, Elsewhere, Fault, Subject};
use crate::core::{Name, Var};
use crate::elaborated::{self, Expr};
use crate::interface::{Instance, Method};
use crate::resolved::{self, Function, Id, InstanceBody, InstanceContext, TypeDefinition};
use crate::ty::{Substitution, Type, TypeVar, substitution};
use crate::warning::WarningKind;
use crate::{known, print};
use heddle_syntax::{Span, Symbol};
use std::rc::Rc;

/// An instance whose methods are yet to be checked.
pub struct Declared<'a> {
    pub instance: Instance,
    /// What its context must provide, if that is to be inferred.
    pub needs: Option<Vec<Type>>,
    pub is_derived: bool,
    /// The associated families that it defines itself.
    pub families: &'a [Name],
    pub methods: Methods<'a>,
}

pub enum Methods<'a> {
    Written(&'a [Function]),
    /// Those of the instance for `lender`, a type with the same representation.
    Borrowed {
        lender: Type,
    },
}

impl<'a> Checker<'a> {
    pub(super) fn declare_instances(&mut self) -> Result<Vec<Declared<'a>>> {
        let source = self.source;
        let mut all = source.instances.iter().map(|it| self.convert_instance(it)).collect::<Result<Vec<_>>>()?;
        for declaration in source.types.iter().flatten() {
            if let TypeDefinition::Data(data) = &declaration.definition {
                for borrowed in &data.borrowed_instances {
                    all.push(self.convert_borrowed(declaration, borrowed)?);
                }
            }
        }
        all.sort_by_key(|declared| declared.instance.span);
        for declared in &all {
            self.check_consistent(&declared.instance, declared.is_derived)?;
            self.environment.declare_instance(Rc::new(declared.instance.clone()));
            self.declare_omitted_families(declared)?;
        }
        self.infer_contexts(&mut all)?;
        Ok(all)
    }

    fn convert_instance(&mut self, written: &'a resolved::Instance) -> Result<Declared<'a>> {
        let (span, class) = (written.span, written.class);
        if known::is_built_in(class) || class == known::typeable_class() && !self.options.is_library {
            return Err(Fault::BuiltInClass(class).at(span));
        }
        let variables = self.convert_binders(&written.binders);
        let head = Box::new(resolved::Type { form: resolved::TypeForm::Constructor(class), span });
        let head = resolved::Type { form: resolved::TypeForm::Apply(head, written.arguments.clone()), span };
        let head = self.convert(&head, &constraint_kind())?;
        let mut instance = self.new_instance(span, variables, class, head.spine().1.into_iter().cloned().collect());
        instance.may_overlap = written.may_overlap;
        super::family::check_patterns(span, &instance.arguments)?;
        let mut needs = None;
        match &written.context {
            InstanceContext::Written(context) => instance.context = self.convert_context(context)?,
            InstanceContext::Inferred(context) => needs = Some(self.convert_context(context)?),
        }
        let methods = match &written.body {
            InstanceBody::Methods(methods) => Methods::Written(methods),
            InstanceBody::Borrowed { via } => self.find_lender(&instance, via.as_ref())?,
        };
        Ok(Declared { instance, needs, is_derived: written.is_derived, families: &written.families, methods })
    }

    /// An instance with no context yet, whose dictionary is named after its head.
    pub(super) fn new_instance(
        &mut self,
        span: Span,
        variables: Vec<TypeVar>,
        class: Name,
        arguments: Vec<Type>,
    ) -> Instance {
        let mut text = format!("${}", print::signature(&Type::applied(class, arguments.iter().cloned())));
        // Types and classes of different modules may be spelt alike.
        while !self.dictionary_names.insert(Symbol::new(&text)) {
            text.push('\'');
        }
        let dictionary = self.own_name(Symbol::new(&text));
        Instance { dictionary, span, variables, context: Vec::new(), class, arguments, may_overlap: false }
    }

    /// No two instances may be the same, or disagree about a functional dependency.
    fn check_consistent(&mut self, instance: &Instance, is_derived: bool) -> Result<()> {
        let dependencies = self.environment.class(instance.class).map(|it| it.dependencies.clone()).unwrap_or_default();
        for dependency in &dependencies {
            let is_in = |positions: &[usize], variable| {
                positions.iter().any(|&index| instance.arguments[index].mentions(variable))
            };
            let is_known =
                |variable| is_in(&dependency.from, variable) || instance.context.iter().any(|it| it.mentions(variable));
            let is_free = |variable: &&TypeVar| is_in(&dependency.to, **variable) && !is_known(**variable);
            if let Some(&variable) = instance.variables.iter().find(is_free).filter(|_| !is_derived) {
                return Err(Fault::Undetermined { head: instance.head(), variable }.at(instance.span));
            }
        }
        for other in self.candidates(instance.class, &instance.arguments) {
            let place = match other.dictionary.module {
                module if module == self.source.name => Elsewhere::Here(other.span),
                _ if self.environment.is_from_library(other.dictionary) => Elsewhere::Library,
                // At the prompt, a later instance may replace an earlier one.
                _ if self.options.is_interactive => continue,
                module => Elsewhere::Module(module),
            };
            if self.is_as_specific(instance, &other) && self.is_as_specific(&other, instance) {
                return Err(Fault::DuplicateInstance { head: instance.head(), other: place }.at(instance.span));
            }
            for dependency in &dependencies {
                let all = [dependency.from.as_slice(), &dependency.to].concat();
                if self.could_agree(instance, &other, &dependency.from) && !self.could_agree(instance, &other, &all) {
                    let (head, other_head) = (instance.head(), other.head());
                    return Err(Fault::DependencyConflict { head, other_head, other: place }.at(instance.span));
                }
            }
        }
        Ok(())
    }

    fn could_agree(&mut self, one: &Instance, other: &Instance, positions: &[usize]) -> bool {
        let [one, other] = [one, other].map(|instance| {
            let picked = Type::tuple(positions.iter().map(|&index| instance.arguments[index].clone()).collect());
            picked.substitute(&self.unifier.freshen(&instance.variables))
        });
        self.unifier.could_unify(&one, &other)
    }

    pub(super) fn check_instance(&mut self, declared: &Declared) -> Result<()> {
        let instance = &declared.instance;
        let Some(class) = self.environment.class(instance.class) else { return Ok(()) };
        let parameters: Vec<Var> = instance.context.iter().map(|_| self.output.supply.fresh()).collect();
        let mut superclasses = Vec::new();
        for superclass in &class.superclasses {
            superclasses.push(self.within_instance(instance, &parameters, |checker, _, at_head| {
                let cause = Cause::Superclass(instance.class);
                if superclass.head().is_none_or(known::is_built_in) {
                    checker.distrust_superclasses(&instance.head(), &instance.context);
                }
                Ok(checker.dictionary_for(instance.span, cause, superclass.substitute(at_head)))
            })?);
        }
        self.deriving = declared.is_derived.then_some(instance.class);
        let mut methods = Vec::new();
        for method in &class.methods {
            methods.push((method.name, self.check_method(declared, method, &parameters)?));
        }
        let is_missing = |(name, method): &&(Name, _)| {
            matches!(method, elaborated::Method::Missing) && !name.name.as_str().starts_with('_')
        };
        let missing: Vec<Symbol> = methods.iter().filter(is_missing).map(|(name, _)| name.name).collect();
        // `Data` and `Lift` are derived with no methods.
        if !(missing.is_empty() || declared.is_derived && crate::derive::Stock::of(instance.class).is_some()) {
            self.warnings
                .push(WarningKind::MissingMethods { class: instance.class.name, methods: missing }.at(instance.span));
        }
        let (dictionary, class, span) = (instance.dictionary, instance.class, instance.span);
        self.output.instances.push(elaborated::Instance { dictionary, class, span, parameters, superclasses, methods });
        Ok(())
    }

    /// Checks one part of an instance under its context. `check` is told what the instance's variables and the
    /// class's parameters stand for.
    fn within_instance(
        &mut self,
        instance: &Instance,
        parameters: &[Var],
        check: impl FnOnce(&mut Self, &Substitution, &Substitution) -> Result<Expr>,
    ) -> Result<Expr> {
        let outer = self.open_scope();
        let rigids = self.scoped_rigids(&instance.variables, Binder::Instance(instance.span));
        for (&parameter, constraint) in parameters.iter().zip(&instance.context) {
            self.assume_from(parameter, &constraint.substitute(&rigids));
        }
        let late = (!parameters.is_empty()).then(|| self.reserve_late_bindings());
        let class = self.environment.class(instance.class).expect("only a class has instances");
        let at_head = substitution(&class.parameters, instance.arguments.iter().map(|it| it.substitute(&rigids)));
        let body = check(self, &rigids, &at_head)?;
        self.enter(outer);
        Ok(late.into_iter().fold(body, |body, late| Expr::LateLet(late, Box::new(body))))
    }

    fn check_method(&mut self, declared: &Declared, method: &Method, parameters: &[Var]) -> Result<elaborated::Method> {
        let (instance, span) = (&declared.instance, declared.instance.span);
        let body = match &declared.methods {
            Methods::Borrowed { lender } => self.within_instance(instance, parameters, |checker, rigids, at_head| {
                let cause = Cause::Deriving(instance.class);
                let mut at_lender = at_head.clone();
                at_lender.last_mut().into_iter().for_each(|(_, last)| *last = lender.substitute(rigids));
                let types = [at_head, &at_lender].map(|arguments| method.ty.substitute(arguments));
                checker.want(span, cause, Type::applied(known::coercible_class(), types));
                let dictionary = checker.want(span, cause, super::derived::lent(instance, lender).substitute(rigids));
                Ok(checker.hole(Hole::Method(method.name, vec![dictionary])))
            }),
            Methods::Written(functions) => match functions.iter().find(|it| it.binder.id == Id::Global(method.name)) {
                Some(function) => self.within_instance(instance, parameters, |checker, _, at_head| {
                    checker.check_written_method(function, &method.ty.substitute(at_head))
                }),
                None => match &method.default_signature {
                    Some(signature) => self.within_instance(instance, parameters, |checker, rigids, at_head| {
                        let head = instance.head().substitute(rigids);
                        let default = Type::forall(Vec::new(), vec![head], signature.substitute(at_head));
                        let (function, cause) =
                            (global(known::default_method(method.name)), Cause::DefaultMethod(method.name.name));
                        checker.subsume(span, cause, function, &default, &method.ty.substitute(at_head))
                    }),
                    None if method.has_default => return Ok(elaborated::Method::Default),
                    None => return Ok(elaborated::Method::Missing),
                },
            },
        };
        body.map(elaborated::Method::Defined)
    }

    fn check_written_method(&mut self, function: &Function, required: &Type) -> Result<Expr> {
        let name = function.binder.text;
        let signature = function.signature.as_ref();
        let ty = signature.map_or(Ok(required.clone()), |signature| self.convert_signature(signature))?;
        let span = signature.map_or(function.binder.span, |signature| signature.span);
        let body_type = self.open_signature(&ty, Binder::Signature(name, span), signature.is_some());
        let body = self.check_function(function, &body_type)?;
        let body = self.close_signature(body);
        if signature.is_none() { Ok(body) } else { self.subsume(span, Cause::Use(name), body, &ty, required) }
    }

    /// Uses `value`, of type `actual`, at the type `required`, which may be no more general.
    fn subsume(&mut self, span: Span, cause: Cause, value: Expr, actual: &Type, required: &Type) -> Result<Expr> {
        let required = self.open_signature(required, Binder::Instance(span), false);
        let mut dictionaries = Vec::new();
        let actual = self.instantiate(actual, span, cause, &mut dictionaries);
        self.expect(span, Subject::MethodSignature, &required, &actual)?;
        let applied = apply(value, dictionaries.into_iter().map(|it| self.hole(Hole::Dictionary(it))).collect());
        Ok(self.close_signature(applied))
    }
}
