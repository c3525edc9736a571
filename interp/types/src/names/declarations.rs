//! The top level of a module, and its data types and synonyms.

use super::error::NameErrorKind;
use super::families::{Placed, with_associated};
use super::resolver::Resolver;
use crate::core::{self, Name};
use crate::dependency::components;
use crate::known;
use crate::prim::Prim;
use crate::resolved::*;
use heddle_syntax::Symbol;
use heddle_syntax::ast::{self, Declaration, DeclarationKind, Ident, TypeKind};
use rustc_hash::FxHashMap;

impl Resolver<'_> {
    pub(super) fn module(&mut self, declarations: &[Declaration]) -> Module {
        let placed = with_associated(declarations);
        let mut types = self.type_declarations(&placed);
        let mut instances = self.derived_instances(&placed, &mut types);
        let (mut foreign_imports, mut defaults) = (Vec::new(), None);
        for (declaration, class) in placed {
            match &declaration.kind {
                DeclarationKind::Equation(equation) => self.open_equation(equation, class),
                DeclarationKind::Instance(instance) => instances.extend(self.instance(instance)),
                DeclarationKind::Foreign(foreign) => foreign_imports.extend(self.foreign_import(foreign)),
                DeclarationKind::Default(types) => defaults = Some(self.types(types)),
                _ => {}
            }
        }
        instances.sort_by_key(|instance| instance.span);
        let bindings = self.top_level_bindings(declarations);
        let (inlining, supply) = (std::mem::take(&mut self.inlining), self.supply.clone());
        Module {
            name: self.scope.module,
            types,
            instances,
            equations: std::mem::take(&mut self.equations),
            foreign_imports,
            bindings,
            defaults,
            inlining,
            supply,
            scope: self.scope.clone(),
            warnings: Vec::new(),
        }
    }

    fn foreign_import(&mut self, foreign: &ast::Foreign) -> Option<ForeignImport> {
        let entity = foreign.entity.symbol.as_str();
        let definition = match foreign.convention {
            ast::Convention::Prim => Prim::definition(entity, &mut self.supply),
            ast::Convention::Link => split_global(entity).map(core::Expr::Global),
            ast::Convention::C => {
                let is_function = |word: &&str| !word.ends_with(".h") && *word != "static";
                let function = entity.split_whitespace().rfind(is_function).unwrap_or(foreign.name.symbol.as_str());
                Some(
                    core::Expr::Global(known::call_c())
                        .apply(vec![core::Expr::Literal(core::Literal::string(function))]),
                )
            }
        };
        if definition.is_none() {
            self.report(foreign.entity.span, NameErrorKind::UnknownPrimitive { name: foreign.entity.symbol });
        }
        let (name, span) = (self.own_name(foreign.name.symbol), foreign.name.span);
        Some(ForeignImport { name, span, ty: self.signature(&foreign.ty), definition: definition? })
    }

    fn type_declarations(&mut self, declarations: &[Placed]) -> Vec<Vec<TypeDeclaration>> {
        let (mut heads, mut kinds, mut annotations) = (Vec::new(), FxHashMap::default(), Vec::new());
        for &placed in declarations {
            match &placed.0.kind {
                DeclarationKind::Data(ast::Data { name, parameters, .. })
                | DeclarationKind::Family(ast::Family { name, parameters, .. })
                | DeclarationKind::Synonym(ast::Synonym { name, parameters, .. })
                | DeclarationKind::Class(ast::Class { name, parameters, .. }) => {
                    heads.push((*name, parameters, placed))
                }
                DeclarationKind::KindSignature(name, kind) => _ = kinds.insert(name.symbol, kind),
                DeclarationKind::Roles(name, roles) => annotations.push((*name, roles)),
                _ => {}
            }
        }
        let names: Vec<Name> = heads.iter().map(|(name, ..)| self.own_name(name.symbol)).collect();
        self.type_dependencies.open(names.into_iter().zip(0..));
        let resolve = |&(name, parameters, placed): &(Ident, &Vec<ast::TypeBinder>, Placed)| {
            self.type_dependencies.next_member();
            self.scoped(|this| this.type_declaration(name, parameters, kinds.get(&name.symbol).copied(), placed))
        };
        let mut resolved: Vec<_> = heads.iter().map(resolve).collect();
        for (name, roles) in annotations {
            match resolved.iter_mut().find(|it| it.name.name == name.symbol && it.parameters.len() == roles.len()) {
                Some(declaration) if declaration.roles.is_empty() => declaration.roles.clone_from(roles),
                _ => self.report(name.span, NameErrorKind::MisplacedRoles { name: name.symbol }),
            }
        }
        let groups = self.type_dependencies.close(resolved);
        groups.into_iter().map(|group| self.without_cycles(group.members)).collect()
    }

    fn type_declaration(
        &mut self,
        name: Ident,
        parameters: &[ast::TypeBinder],
        kind_signature: Option<&ast::Type>,
        (declaration, class): Placed,
    ) -> TypeDeclaration {
        let mut parameters = self.bind_type_variables(parameters);
        let mut kinds = kind_signature.map(|kind| self.argument_kinds(kind)).unwrap_or_default().into_iter();
        for (parameter, kind) in parameters.iter_mut().zip(&mut kinds) {
            parameter.kind.get_or_insert(kind);
        }
        let definition = match &declaration.kind {
            DeclarationKind::Data(data) => {
                let (variables, mut instance_of) = self.data_instance(data, class).unzip();
                parameters.extend(variables.into_iter().flatten());
                for kind in data.kind.as_ref().map_or(kinds.collect(), |kind| self.argument_kinds(kind)) {
                    let symbol = Symbol::new(&format!("t{}", parameters.len() + 1));
                    parameters.push(self.bind_type_variable(Ident { symbol, ..name }, Some(kind)));
                    instance_of =
                        instance_of.map(|head| head.apply(vec![parameters[parameters.len() - 1].ty()], name.span));
                }
                let constructors =
                    data.constructors.iter().map(|constructor| self.data_constructor(constructor)).collect();
                let is_newtype = data.is_newtype;
                TypeDefinition::Data(Data { is_newtype, instance_of, constructors, borrowed_instances: Vec::new() })
            }
            DeclarationKind::Family(family) => {
                let kind = kind_signature.and_then(|kind| result_kind(kind, parameters.len()));
                TypeDefinition::Family(self.family(family, kind))
            }
            DeclarationKind::Synonym(synonym) => TypeDefinition::Synonym(self.ty(&synonym.body)),
            DeclarationKind::Class(class) => TypeDefinition::Class(self.class(class)),
            _ => unreachable!("only these four declare a type"),
        };
        TypeDeclaration { name: self.own_name(name.symbol), span: name.span, parameters, roles: Vec::new(), definition }
    }

    /// `[k1, k2]` for `k1 -> k2 -> Type`.
    fn argument_kinds(&mut self, mut kind: &ast::Type) -> Vec<Type> {
        let mut arguments = Vec::new();
        loop {
            kind = match &kind.kind {
                TypeKind::Forall(_, body) => body,
                TypeKind::Function(argument, result) => {
                    arguments.push(self.kind(argument));
                    result
                }
                _ => return arguments,
            };
        }
    }

    fn data_constructor(&mut self, constructor: &ast::Constructor) -> Constructor {
        let name = self.own_name(constructor.name.symbol);
        let shape = self.directory.constructor(name).expect("the module's constructors were collected");
        let parameters = constructor.result.as_ref().map(|_| std::mem::take(&mut self.type_variables));
        let resolved = self.scoped(|this| {
            let binders = match &constructor.result {
                Some(result) if constructor.binders.is_empty() => {
                    let fields = constructor.fields.iter().map(|field| &field.ty);
                    this.bind_free_variables(constructor.context.iter().chain(fields).chain([result]))
                }
                _ => this.bind_type_variables(&constructor.binders),
            };
            let fields = constructor.fields.iter().zip(&shape.shape().fields).map(|(field, shape)| Field {
                label: shape.label.map(|label| label.selector),
                is_strict: shape.is_strict,
                ty: this.ty(&field.ty),
            });
            let (fields, context) = (fields.collect(), this.types(&constructor.context));
            let result = constructor.result.as_ref().map(|result| this.ty(result));
            Constructor { name, span: constructor.name.span, binders, context, fields, result }
        });
        self.type_variables.extend(parameters.into_iter().flatten());
        resolved
    }

    /// Reports synonyms that expand to themselves and classes that are their own superclasses, and puts each synonym
    /// after those that it mentions.
    fn without_cycles(&mut self, group: Vec<TypeDeclaration>) -> Vec<TypeDeclaration> {
        let positions: FxHashMap<Name, usize> = group.iter().map(|declaration| declaration.name).zip(0..).collect();
        let position = |ty: &Type| positions.get(&ty.head_name()?).copied();
        let needs = |declaration: &TypeDeclaration| match &declaration.definition {
            TypeDefinition::Data(_) | TypeDefinition::Family(_) => Vec::new(),
            TypeDefinition::Class(class) => class.superclasses.iter().filter_map(position).collect(),
            TypeDefinition::Synonym(body) => {
                let mut mentioned = Vec::new();
                body.any(&mut |ty| {
                    mentioned.extend(position(ty));
                    false
                });
                mentioned
            }
        };
        let edges: Vec<Vec<usize>> = group.iter().map(needs).collect();
        let components = components(group, &edges);
        for cycle in components.iter().filter(|component| component.is_recursive) {
            let (first, names) = (&cycle.members[0], cycle.members.iter().map(|member| member.name.name).collect());
            match first.definition {
                TypeDefinition::Class(_) => self.report(first.span, NameErrorKind::SuperclassCycle { names }),
                _ => self.report(first.span, NameErrorKind::SynonymCycle { names }),
            }
        }
        components.into_iter().flat_map(|component| component.members).collect()
    }
}

/// What is left of a kind after so many arguments.
fn result_kind(kind: &ast::Type, count: usize) -> Option<&ast::Type> {
    match &kind.kind {
        TypeKind::Forall(_, body) => result_kind(body, count),
        _ if count == 0 => Some(kind),
        TypeKind::Function(_, result) => result_kind(result, count - 1),
        _ => None,
    }
}

/// Reads `Heddle.Base.map` or `Heddle.Base..`.
fn split_global(text: &str) -> Option<Name> {
    let is_module = |part: &&str| part.ends_with('.') && part.starts_with(char::is_uppercase);
    let length: usize = text.split_inclusive('.').take_while(is_module).map(str::len).sum();
    Some(Name::new(&text[..length.checked_sub(1)?], &text[length..]))
}
