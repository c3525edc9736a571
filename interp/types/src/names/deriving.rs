//! `deriving` clauses and declarations: choosing a strategy, and working out the instance's head.

use super::error::{NameErrorKind, Underivable};
use super::families::Placed;
use super::interface::{DataShape, FieldShape};
use super::resolver::Resolver;
use crate::core::Name;
use crate::derive::{Stock, Subject};
use crate::known;
use crate::resolved::*;
use heddle_syntax::ast::{self, DeclarationKind, Ident};
use heddle_syntax::{Extension, Span};
use rustc_hash::FxHashMap;

/// The type declarations of this module.
type Declared<'t> = FxHashMap<Name, &'t TypeDeclaration>;

enum Strategy {
    Stock(Stock),
    /// An instance with only default methods.
    Empty,
    Borrowed {
        via: Option<Type>,
    },
}

enum Derived {
    Instance(Instance),
    Borrowed(BorrowedInstance),
}

impl Resolver<'_> {
    /// The instances that the module derives, but for the clauses that borrow a dictionary: those go into `types`.
    pub(super) fn derived_instances(
        &mut self,
        declarations: &[Placed],
        types: &mut [Vec<TypeDeclaration>],
    ) -> Vec<Instance> {
        // A cycle of synonyms has been reported, and must not be expanded.
        if self.errors.iter().any(|error| matches!(error.kind, NameErrorKind::SynonymCycle { .. })) {
            return Vec::new();
        }
        let imported = self.imported_synonyms(types);
        let declared: Declared = imported
            .values()
            .chain(types.iter().flatten())
            .map(|declaration| (declaration.name, declaration))
            .collect();
        let (mut instances, mut borrowed) = (Vec::new(), FxHashMap::<Name, Vec<_>>::default());
        for (declaration, _) in declarations {
            match &declaration.kind {
                DeclarationKind::Data(data) => {
                    let name = self.own_name(data.name.symbol);
                    for clause in &data.deriving {
                        match self.scoped(|this| this.deriving_clause(clause, declared[&name], &declared)) {
                            Some(Derived::Instance(instance)) => instances.push(instance),
                            Some(Derived::Borrowed(instance)) => borrowed.entry(name).or_default().push(instance),
                            None => {}
                        }
                    }
                }
                DeclarationKind::Deriving(strategy, instance) => {
                    instances.extend(self.scoped(|this| this.standalone(strategy.as_ref(), instance, &declared)));
                }
                _ => {}
            }
        }
        for declaration in types.iter_mut().flatten() {
            if let TypeDefinition::Data(data) = &mut declaration.definition {
                data.borrowed_instances = borrowed.remove(&declaration.name).unwrap_or_default();
            }
        }
        instances
    }

    /// The synonyms of other modules that these types mention, as if declared here, so that `fmap` can see into them.
    fn imported_synonyms(&self, types: &[Vec<TypeDeclaration>]) -> FxHashMap<Name, TypeDeclaration> {
        let mut found = FxHashMap::default();
        let mut note = |part: &Type| {
            if let Some(name) =
                part.head_name().filter(|name| name.module != self.scope.module && !known::is_built_in(*name))
                && !found.contains_key(&name)
                && let Some((parameters, expansion)) = self.directory.synonym(name)
            {
                let (span, definition) = (part.span, TypeDefinition::Synonym(Type::written(&expansion, part.span)));
                let parameters = parameters.into_iter().map(|var| TypeBinder { var, kind: None, span }).collect();
                found.insert(name, TypeDeclaration { name, span, parameters, roles: Vec::new(), definition });
            }
            false
        };
        for declaration in types.iter().flatten().filter(|declaration| !declaration.parameters.is_empty()) {
            match &declaration.definition {
                TypeDefinition::Data(data) => {
                    data.constructors.iter().flat_map(|it| &it.fields).any(|field| field.ty.any(&mut note))
                }
                TypeDefinition::Synonym(body) => body.any(&mut note),
                TypeDefinition::Class(_) | TypeDefinition::Family(_) => false,
            };
        }
        found
    }

    fn deriving_clause(
        &mut self,
        clause: &ast::Deriving,
        data: &TypeDeclaration,
        declared: &Declared,
    ) -> Option<Derived> {
        self.type_variables.extend(data.parameters.iter().map(|parameter| parameter.var));
        let mut binders = self.bind_free_variables([&clause.class]);
        let (constraint, span) = (self.ty(&clause.class), clause.class.span);
        let class = self.checked_class(constraint.head_name()?, span)?;
        let stock = match self.strategy(clause.strategy.as_ref(), class, data.name, span)? {
            Strategy::Borrowed { via } => return Some(Derived::Borrowed(BorrowedInstance { class: constraint, via })),
            Strategy::Stock(stock) => Some(stock),
            Strategy::Empty => None,
        };
        let (methods, needs) = match stock {
            Some(stock) => {
                let shape = self.directory.data_type(data.name)?;
                let subject = Subject { shape: &shape, declaration: Some(data), declared };
                self.equations.extend(stock.equation(&subject, span));
                let derived = stock.methods(&self.builder(span), &subject);
                let derived = derived.and_then(|methods| Ok((methods, stock.needs(&subject, span)?)));
                self.or_report(derived, class, data.name, span)?
            }
            None => (Vec::new(), Vec::new()),
        };
        let left_out = usize::from(stock.is_some_and(Stock::is_higher_kinded));
        binders.extend_from_slice(&data.parameters[..data.parameters.len() - left_out]);
        let subject = data.head(left_out, span);
        Some(Derived::Instance(Instance {
            span,
            binders,
            context: InstanceContext::Inferred(needs),
            class,
            arguments: constraint.spine().1.iter().cloned().chain([subject]).collect(),
            may_overlap: false,
            is_derived: true,
            families: Vec::new(),
            body: InstanceBody::Methods(methods),
        }))
    }

    fn standalone(
        &mut self,
        strategy: Option<&ast::Strategy>,
        written: &ast::Instance,
        declared: &Declared,
    ) -> Option<Instance> {
        let head = self.instance_head(written)?;
        let (class, span) = (head.class, head.span);
        let data = crate::derive::expand_synonyms(head.arguments.last().unwrap_or(&Type::named(class, span)), declared);
        let data = data_instance(&data, declared).or(data.head_name()).unwrap_or(class);
        let body = match self.strategy(strategy, class, data, span)? {
            Strategy::Borrowed { via } => InstanceBody::Borrowed { via },
            Strategy::Empty => InstanceBody::Methods(Vec::new()),
            Strategy::Stock(stock) => {
                let methods = self.directory.data_type(data).ok_or(Underivable::NotADataType).and_then(|shape| {
                    let imported = self.imported_data(&shape, span);
                    let declaration = declared.get(&data).copied().or(imported.as_ref());
                    let subject = Subject { shape: &shape, declaration, declared };
                    self.equations.extend(stock.equation(&subject, span));
                    stock.methods(&self.builder(span), &subject)
                });
                InstanceBody::Methods(self.or_report(methods, class, data, span)?)
            }
        };
        Some(Instance { is_derived: true, body, ..head })
    }

    /// A data type of another module, as if declared here in GADT syntax.
    fn imported_data(&mut self, shape: &DataShape, span: Span) -> Option<TypeDeclaration> {
        let (mut constructors, mut variables) = (Vec::new(), Vec::new());
        for constructor in &shape.constructors {
            let ty = self.directory.constructor_type(constructor.name)?;
            let (bound, context, body) = ty.quantifiers();
            let (types, result) = body.parameters_and_result();
            variables = (0..result.spine().1.len()).map(crate::ty::variable_name).collect();
            let field = |(ty, field): (_, &FieldShape)| Field {
                label: field.label.map(|label| label.selector),
                is_strict: field.is_strict,
                ty: Type::written(ty, span),
            };
            constructors.push(Constructor {
                name: constructor.name,
                span,
                binders: bound.iter().map(|&var| TypeBinder { var, kind: None, span }).collect(),
                context: context.iter().map(|constraint| Type::written(constraint, span)).collect(),
                fields: types.into_iter().zip(&constructor.fields).map(field).collect(),
                result: Some(Type::written(result, span)),
            });
        }
        constructors.first()?;
        let parameters =
            variables.into_iter().map(|symbol| self.bind_type_variable(Ident { symbol, span }, None)).collect();
        let data =
            Data { is_newtype: shape.is_newtype, instance_of: None, constructors, borrowed_instances: Vec::new() };
        Some(TypeDeclaration {
            name: shape.name,
            span,
            parameters,
            roles: Vec::new(),
            definition: TypeDefinition::Data(data),
        })
    }

    /// `None` if there is nothing to derive.
    fn strategy(&mut self, written: Option<&ast::Strategy>, class: Name, data: Name, span: Span) -> Option<Strategy> {
        if class == known::typeable_class() {
            return None;
        }
        let is_newtype = self.directory.data_type(data).is_some_and(|data| data.is_newtype);
        let prefers_empty = self.extensions.has(Extension::DeriveAnyClass);
        let strategy = match (written, Stock::of(class)) {
            (Some(ast::Strategy::Via(via)), _) => Ok(Strategy::Borrowed { via: Some(self.ty(via)) }),
            (Some(ast::Strategy::Newtype), _) if !is_newtype => Err(Underivable::NotANewtype),
            (Some(ast::Strategy::Newtype), _) => Ok(Strategy::Borrowed { via: None }),
            (None, Some(stock)) if is_newtype && stock.is_borrowed_by_newtypes() => {
                Ok(Strategy::Borrowed { via: None })
            }
            (_, Some(stock)) => Ok(Strategy::Stock(stock)),
            (Some(ast::Strategy::AnyClass), None) => Ok(Strategy::Empty),
            (None, None) if prefers_empty => Ok(Strategy::Empty),
            (None, None) if is_newtype => Ok(Strategy::Borrowed { via: None }),
            (_, None) => Err(Underivable::NotStock),
        };
        self.or_report(strategy, class, data, span)
    }

    /// GHC gives an empty `NFData` instance its method through `Generic`. Here it is derived directly.
    pub(super) fn structural_methods(&mut self, instance: &Instance) -> Vec<Function> {
        let data =
            instance.arguments.last().and_then(Type::head_name).filter(|_| instance.class == known::nf_data_class());
        let shape = data.and_then(|data| self.directory.data_type(data));
        let Some(shape) = shape.filter(|_| !self.extensions.has(Extension::HeddleLibrary)) else { return Vec::new() };
        let subject = Subject { shape: &shape, declaration: None, declared: &Declared::default() };
        Stock::NFData.methods(&self.builder(instance.span), &subject).unwrap_or_default()
    }

    fn or_report<T>(&mut self, result: Result<T, Underivable>, class: Name, data: Name, span: Span) -> Option<T> {
        let kind = |reason| NameErrorKind::CannotDerive { class: class.name, data: data.name, reason };
        result.map_err(|reason| self.report(span, kind(reason))).ok()
    }
}

/// The `data instance` of this module that a type belongs to.
fn data_instance(ty: &Type, declared: &Declared) -> Option<Name> {
    fn fits(pattern: &Type, ty: &Type) -> bool {
        pattern.as_variable().is_some()
            || pattern.head_name() == ty.head_name()
                && pattern.spine().1.iter().zip(ty.spine().1).all(|(pattern, ty)| fits(pattern, ty))
    }
    declared.values().find_map(|declaration| match &declaration.definition {
        TypeDefinition::Data(Data { instance_of: Some(head), .. }) if fits(head, ty) => Some(declaration.name),
        _ => None,
    })
}
