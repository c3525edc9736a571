//! Declarations of data types, synonyms, families and classes: infers their kinds, and gives types to what they define.

use super::binding::single;
use super::environment::{constraint_kind, type_kind};
use super::error::Result;
use super::family::check_patterns;
use super::matching::Fit;
use super::pattern::fields_and_result;
use super::unify::fit_pattern;
use super::{Binder, Checker, Fault};
use crate::interface::{self, Definition, Equation, Role, TypeInfo, Value};
use crate::resolved::{self, Id, TypeDeclaration, TypeDefinition};
use crate::ty::{Kind, Substitution, Type, TypeVar};
use crate::{elaborated, known};
use std::rc::Rc;

fn applied_to_parameters(declaration: &TypeDeclaration) -> Type {
    Type::applied(declaration.name, declaration.parameters.iter().map(|parameter| Type::Bound(parameter.var)))
}

/// The equations of a closed family, if its kind is written in full or, as asked, if it is not.
fn closed_equations(declaration: &TypeDeclaration, has_full_kind: bool) -> &[resolved::Equation] {
    let TypeDefinition::Family(family) = &declaration.definition else { return &[] };
    let is_full = family.kind.is_some() && declaration.parameters.iter().all(|parameter| parameter.kind.is_some());
    family.equations.as_deref().filter(|_| is_full == has_full_kind).unwrap_or_default()
}

impl Checker<'_> {
    /// Within its group a type has one kind; afterwards it is polymorphic in whatever nothing decided.
    pub(super) fn declare_types(&mut self, group: &[TypeDeclaration]) -> Result<()> {
        let result_kinds: Vec<Kind> = group.iter().map(|declaration| self.announce(declaration)).collect();
        let (synonyms, others): (Vec<_>, Vec<_>) =
            group.iter().zip(&result_kinds).partition(|(it, _)| matches!(it.definition, TypeDefinition::Synonym(_)));
        for (declaration, result_kind) in synonyms.into_iter().chain(others) {
            let definition = match &declaration.definition {
                TypeDefinition::Synonym(body) => Definition::Synonym(self.convert(body, result_kind)?),
                TypeDefinition::Data(data) => self.declare_data(declaration, data)?,
                TypeDefinition::Class(class) => self.declare_class(declaration, class)?,
                TypeDefinition::Family(_) => {
                    self.declare_closed_equations(closed_equations(declaration, false))?;
                    continue;
                }
            };
            self.own_type(declaration).definition = definition;
        }
        for declaration in group {
            let kind = self.own_type(declaration).kind.clone();
            self.own_type(declaration).kind = self.kinds.generalise(&kind);
        }
        group.iter().try_for_each(|declaration| self.declare_closed_equations(closed_equations(declaration, true)))?;
        self.infer_roles(group)
    }

    pub(super) fn own_type(&mut self, declaration: &TypeDeclaration) -> &mut TypeInfo {
        Rc::make_mut(self.environment.own.types.get_mut(&declaration.name.name).expect("it was announced"))
    }

    /// Gives a type a kind with unknowns in it, and returns the kind of its result.
    fn announce(&mut self, declaration: &TypeDeclaration) -> Kind {
        let parameters = self.convert_binders(&declaration.parameters);
        let result = match &declaration.definition {
            TypeDefinition::Family(resolved::Family { kind: Some(kind), .. }) => self.convert_kind(kind),
            TypeDefinition::Data(_) | TypeDefinition::Family(resolved::Family { equations: None, .. }) => type_kind(),
            TypeDefinition::Class(_) => constraint_kind(),
            TypeDefinition::Synonym(_) | TypeDefinition::Family(_) => self.kinds.unifier.fresh(),
        };
        let kind = Type::functions(parameters.iter().map(|&it| self.kinds.of_variable(it)).collect(), result.clone());
        let definition = match &declaration.definition {
            TypeDefinition::Family(family) if family.is_data => Definition::DataFamily,
            TypeDefinition::Family(family) => {
                Definition::TypeFamily { is_closed: family.equations.is_some(), determined: family.determined.clone() }
            }
            _ => Definition::Data { constructors: Vec::new(), is_indexed: false },
        };
        let info = TypeInfo { kind, parameters, roles: Vec::new(), definition };
        self.environment.own.types.insert(declaration.name.name, Rc::new(info));
        result
    }

    fn declare_data(&mut self, declaration: &TypeDeclaration, data: &resolved::Data) -> Result<Definition> {
        let (head, mut is_indexed) = (self.data_head(declaration)?, false);
        let instance_of = data.instance_of.is_some().then(|| head.clone());
        if let Some(family) = instance_of.as_ref().and_then(Type::head) {
            let (span, arguments) = (declaration.span, head.spine().1.into_iter().cloned().collect::<Vec<_>>());
            check_patterns(span, &arguments)?;
            let result = applied_to_parameters(declaration);
            self.declare_equation(family, Equation { span, arguments, result, rivals: Vec::new() })?;
        }
        for constructor in &data.constructors {
            let ty = self.constructor_type(declaration, &head, constructor)?;
            let (variables, context, body) = ty.quantifiers();
            let (fields, result) = fields_and_result(body, constructor.fields.len());
            let mut universals = Substitution::new();
            let is_general = *result == head || fit_pattern(result, &head, &mut universals) == Fit::Yes;
            let is_plain =
                is_general && context.is_empty() && variables.iter().all(|&variable| result.mentions(variable));
            is_indexed |= !is_plain && (constructor.result.is_some() || !context.is_empty());
            for (field, field_type) in constructor.fields.iter().zip(&fields) {
                self.declare_field(field, variables, field_type, result)?;
            }
            let labels = constructor.fields.iter().filter_map(|field| Some(field.label?.name)).collect();
            let checked = interface::Constructor { ty: ty.clone(), labels, instance_of: instance_of.clone() };
            self.environment.own.constructors.insert(constructor.name.name, checked);
            if let (true, [field]) = (data.is_newtype, fields.as_slice()) {
                if !is_plain {
                    return Err(Fault::ExistentialNewtype(declaration.name).at(constructor.span));
                }
                return Ok(Definition::Newtype { constructor: constructor.name, field: field.substitute(&universals) });
            }
        }
        Ok(Definition::Data { constructors: data.constructors.iter().map(|it| it.name).collect(), is_indexed })
    }

    /// The type that a data declaration declares, at its parameters.
    pub(super) fn data_head(&mut self, declaration: &TypeDeclaration) -> Result<Type> {
        match &declaration.definition {
            TypeDefinition::Data(resolved::Data { instance_of: Some(head), .. }) => self.convert(head, &type_kind()),
            _ => Ok(applied_to_parameters(declaration)),
        }
    }

    fn constructor_type(
        &mut self,
        declaration: &TypeDeclaration,
        head: &Type,
        constructor: &resolved::Constructor,
    ) -> Result<Type> {
        let mut variables = self.convert_binders(&constructor.binders);
        // Not flattened: a constructor stores one dictionary for each constraint as written.
        let context = constructor.context.iter().map(|it| self.convert_constraint(it)).collect::<Result<_>>()?;
        let fields = constructor.fields.iter().map(|it| self.convert(&it.ty, &type_kind())).collect::<Result<_>>()?;
        let result = match &constructor.result {
            Some(written) => self.convert(written, &type_kind())?,
            None => {
                variables.splice(0..0, declaration.parameters.iter().map(|parameter| parameter.var));
                head.clone()
            }
        };
        if result != *head && fit_pattern(head, &result, &mut Substitution::new()) != Fit::Yes {
            let expected = head.head().unwrap_or(declaration.name);
            let problem = Fault::WrongConstructorResult { constructor: constructor.name, expected };
            return Err(problem.at(constructor.span));
        }
        Ok(Type::forall(variables, context, Type::functions(fields, result)))
    }

    fn declare_field(
        &mut self,
        field: &resolved::Field,
        variables: &[TypeVar],
        ty: &Type,
        record: &Type,
    ) -> Result<()> {
        let Some(label) = field.label else { return Ok(()) };
        let (visible, hidden): (Vec<TypeVar>, Vec<TypeVar>) = variables.iter().partition(|&&it| record.mentions(it));
        let role = if hidden.iter().any(|&variable| ty.mentions(variable)) { Role::HiddenField } else { Role::Field };
        let selector = Type::forall(visible, Vec::new(), Type::function(record.clone(), ty.clone()));
        if let Some(Value { ty: earlier, role: earlier_role }) = self.environment.value(label)
            && (role != earlier_role || role == Role::Field && !self.unifier.could_unify(&earlier, &selector))
        {
            let field_of = |ty: &Type| ty.quantifiers().2.as_function().map_or(ty, |(_, field)| field).clone();
            let problem = Fault::ConflictingFieldTypes { field: label, one: field_of(&earlier), other: ty.clone() };
            return Err(problem.at(field.ty.span));
        }
        self.environment.own.values.insert(label.name, Value { ty: selector, role });
        Ok(())
    }

    fn declare_class(&mut self, declaration: &TypeDeclaration, class: &resolved::Class) -> Result<Definition> {
        let parameters: Vec<TypeVar> = declaration.parameters.iter().map(|parameter| parameter.var).collect();
        let superclasses = self.convert_context(&class.superclasses)?;
        let mut methods = Vec::new();
        for method in &class.methods {
            let ty = self.convert_signature(&method.ty)?;
            let selector = Type::forall(parameters.clone(), vec![applied_to_parameters(declaration)], ty.clone());
            if class.dependencies.is_empty() && (superclasses.is_empty() || parameters.len() == 1) {
                self.check_unambiguous(method.span, &selector)?;
            }
            self.environment.own.values.insert(method.name.name, Value { ty: selector, role: Role::Method });
            let written = method.default.as_ref().and_then(|default| default.signature.as_ref());
            let default_signature = written.map(|signature| self.convert_signature(signature)).transpose()?;
            let has_default = method.default.is_some();
            methods.push(interface::Method { name: method.name, ty, has_default, default_signature });
        }
        self.output.classes.push(elaborated::Class {
            name: declaration.name,
            superclass_count: superclasses.len(),
            methods: methods.iter().map(|method| method.name).collect(),
        });
        let (dependencies, mut families) = (class.dependencies.clone(), Vec::new());
        for resolved::Associated { name, positions, default } in &class.families {
            let default = default.as_ref().map(|default| self.convert_equation(default)).transpose()?.map(|(_, it)| it);
            families.push(interface::Associated { name: *name, positions: positions.clone(), default });
        }
        Ok(Definition::Class(Rc::new(interface::Class { parameters, superclasses, dependencies, methods, families })))
    }

    /// A default method is a function of the dictionary of its class.
    pub(super) fn check_default_methods(&mut self, declaration: &TypeDeclaration) -> Result<()> {
        let TypeDefinition::Class(written) = &declaration.definition else { return Ok(()) };
        let class = self.environment.class(declaration.name).expect("it was declared");
        for (method, written) in class.methods.iter().zip(&written.methods) {
            let Some(default) = &written.default else { continue };
            let ty = method.default_signature.as_ref().unwrap_or(&method.ty).clone();
            let ty = Type::forall(class.parameters.clone(), vec![applied_to_parameters(declaration)], ty);
            let body_type = self.open_signature(&ty, Binder::Class(declaration.span), true);
            let body = self.check_function(default, &body_type)?;
            let value = self.close_signature(body);
            self.output.bindings.push(single(Id::Global(known::default_method(method.name)), value));
        }
        Ok(())
    }
}
