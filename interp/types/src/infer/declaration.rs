//! Declarations of data types, synonyms and classes: infers their kinds, and gives types to what they define.

use super::binding::single;
use super::environment::{constraint_kind, type_kind};
use super::error::Result;
use super::pattern::fields_and_result;
use super::{Binder, Checker, Fault};
use crate::interface::{self, Definition, Role, TypeInfo, Value};
use crate::resolved::{self, Id, TypeDeclaration, TypeDefinition};
use crate::ty::{Kind, Type, TypeVar};
use crate::{elaborated, known};
use std::rc::Rc;

fn applied_to_parameters(declaration: &TypeDeclaration) -> Type {
    Type::applied(declaration.name, declaration.parameters.iter().map(|parameter| Type::Bound(parameter.var)))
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
            };
            self.own_type(declaration).definition = definition;
        }
        for declaration in group {
            let kind = self.own_type(declaration).kind.clone();
            self.own_type(declaration).kind = self.kinds.generalise(&kind);
        }
        self.infer_roles(group)
    }

    pub(super) fn own_type(&mut self, declaration: &TypeDeclaration) -> &mut TypeInfo {
        Rc::make_mut(self.environment.own.types.get_mut(&declaration.name.name).expect("it was announced"))
    }

    /// Gives a type a kind with unknowns in it, and returns the kind of its result.
    fn announce(&mut self, declaration: &TypeDeclaration) -> Kind {
        let parameters = self.convert_binders(&declaration.parameters);
        let result = match declaration.definition {
            TypeDefinition::Data(_) => type_kind(),
            TypeDefinition::Class(_) => constraint_kind(),
            TypeDefinition::Synonym(_) => self.kinds.unifier.fresh(),
        };
        let kind = Type::functions(parameters.iter().map(|&it| self.kinds.of_variable(it)).collect(), result.clone());
        let definition = Definition::Data { constructors: Vec::new(), is_indexed: false };
        let info = TypeInfo { kind, parameters, roles: Vec::new(), definition };
        self.environment.own.types.insert(declaration.name.name, Rc::new(info));
        result
    }

    fn declare_data(&mut self, declaration: &TypeDeclaration, data: &resolved::Data) -> Result<Definition> {
        let mut is_indexed = false;
        for constructor in &data.constructors {
            let ty = self.constructor_type(declaration, constructor)?;
            let (variables, context, body) = ty.quantifiers();
            let (fields, result) = fields_and_result(body, constructor.fields.len());
            let universals: Vec<TypeVar> = result.spine().1.iter().filter_map(|index| index.as_bound()).collect();
            let is_plain = context.is_empty() && variables.len() == declaration.parameters.len();
            let is_plain = is_plain && variables.iter().all(|variable| universals.contains(variable));
            is_indexed |= !is_plain && (constructor.result.is_some() || !context.is_empty());
            for (field, field_type) in constructor.fields.iter().zip(&fields) {
                self.declare_field(field, variables, field_type, result)?;
            }
            let labels = constructor.fields.iter().filter_map(|field| Some(field.label?.name)).collect();
            self.environment
                .own
                .constructors
                .insert(constructor.name.name, interface::Constructor { ty: ty.clone(), labels });
            if let (true, [field]) = (data.is_newtype, fields.as_slice()) {
                if !is_plain {
                    return Err(Fault::ExistentialNewtype(declaration.name).at(constructor.span));
                }
                let parameters = declaration.parameters.iter().map(|parameter| Type::Bound(parameter.var));
                let field = field.substitute(&crate::ty::substitution(&universals, parameters));
                return Ok(Definition::Newtype { constructor: constructor.name, field });
            }
        }
        Ok(Definition::Data { constructors: data.constructors.iter().map(|it| it.name).collect(), is_indexed })
    }

    fn constructor_type(&mut self, declaration: &TypeDeclaration, constructor: &resolved::Constructor) -> Result<Type> {
        let mut variables = self.convert_binders(&constructor.binders);
        // Not flattened: a constructor stores one dictionary for each constraint as written.
        let context = constructor.context.iter().map(|it| self.convert_constraint(it)).collect::<Result<_>>()?;
        let fields = constructor.fields.iter().map(|it| self.convert(&it.ty, &type_kind())).collect::<Result<_>>()?;
        let result = match &constructor.result {
            Some(written) => self.convert(written, &type_kind())?,
            None => {
                variables.splice(0..0, declaration.parameters.iter().map(|parameter| parameter.var));
                applied_to_parameters(declaration)
            }
        };
        if result.head() != Some(declaration.name) {
            let problem = Fault::WrongConstructorResult { constructor: constructor.name, expected: declaration.name };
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
        let dependencies = class.dependencies.clone();
        Ok(Definition::Class(Rc::new(interface::Class { parameters, superclasses, dependencies, methods })))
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
