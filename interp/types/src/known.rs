//! The names that the compiler knows: those wired into it, and those that it expects the library to define.
//!
//! Each is named by the module that *defines* it. A function is called after the Haskell name, with `_type` or
//! `_class` added in the namespace of types.

use crate::core::Name;
use heddle_syntax::{Symbol, Unboxed};
use std::sync::LazyLock;

/// The module of the wired-in names. It has no source and no interface.
pub const BUILT_IN: &str = "Heddle.BuiltIn";

macro_rules! known_names {
    ($($module:expr => { $($function:ident = $text:literal),* $(,)? })*) => {
        $($(
            #[doc = concat!("`", $text, "`")]
            pub fn $function() -> Name {
                static NAME: LazyLock<Name> = LazyLock::new(|| Name::new($module, $text));
                *NAME
            }
        )*)*
    };
}

known_names! {
    BUILT_IN => {
        function_type = "->", list_type = "[]", unit_type = "()", equality_class = "~",
        type_kind = "Type", constraint_kind = "Constraint", coercible_class = "Coercible",
        call_stack_parameter = "?callStack", nil = "[]", cons = ":", unit = "()",
    }
    "Heddle.Prim" => {
        int_type = "Int", integer_type = "Integer", double_type = "Double", float_type = "Float", char_type = "Char",
        bool_type = "Bool", string_type = "String", io_type = "IO", st_type = "ST", stm_type = "STM",
        false_ = "False", true_ = "True", less = "LT", equal = "EQ", greater = "GT",
        maybe_type = "Maybe", nothing = "Nothing", just = "Just",
        seq = "seq", coerce = "coerce", data_to_tag = "dataToTag",
    }
    "Heddle.Base" => {
        eq_class = "Eq", ord_class = "Ord", functor_class = "Functor", applicative_class = "Applicative",
        monad_class = "Monad", monad_fail_class = "MonadFail", is_string_class = "IsString",
        equals = "==", compare = "compare", less_than = "<", at_most = "<=", greater_than = ">", at_least = ">=",
        fmap = "fmap", pure = "pure", apply = "<*>", before = "<*", after = "*>",
        bind = ">>=", then = ">>", fail = "fail", from_string = "fromString",
        otherwise = "otherwise", equal_strings = "eqString",
        error = "error", undefined = "undefined", dollar = "$", and = "&&", map = "map", list_foldr = "foldr", build = "build",
    }
    "Heddle.Monoid" => { append = "<>", mempty = "mempty" }
    "Heddle.Num" => { num_class = "Num", from_integer = "fromInteger", negate = "negate", minus = "-" }
    "Heddle.List" => { zip = "zip" }
    "Heddle.Enum" => {
        enum_class = "Enum", bounded_class = "Bounded",
        succ = "succ", pred = "pred", to_enum = "toEnum", from_enum = "fromEnum",
        enum_from = "enumFrom", enum_from_then = "enumFromThen",
        enum_from_to = "enumFromTo", enum_from_then_to = "enumFromThenTo",
        min_bound = "minBound", max_bound = "maxBound",
        enumeration_failure = "enumerationFailure", to_enum_failure = "toEnumFailure",
    }
    "Heddle.Show" => {
        show_class = "Show", shows_prec = "showsPrec", show_paren = "showParen", show_string = "showString",
    }
    "Heddle.Real" => {
        real_class = "Real", integral_class = "Integral", fractional_class = "Fractional",
        real_frac_class = "RealFrac", ratio_type = "Ratio", ratio = ":%", from_rational = "fromRational",
    }
    "Heddle.Float" => { floating_class = "Floating", real_float_class = "RealFloat" }
    "Heddle.Read" => {
        read_class = "Read", read_prec = "readPrec", read_alternatives = "readAlternatives",
        read_at_precedence = "readAtPrecedence", read_token = "readToken",
        read_argument = "readArgument", read_field_value = "readFieldValue",
    }
    "Heddle.Ix" => { ix_class = "Ix", range = "range", unsafe_index = "unsafeIndex", in_range = "inRange" }
    "Heddle.Foldable" => { foldable_class = "Foldable", foldr = "foldr", fold_map = "foldMap" }
    "Heddle.Traversable" => { traversable_class = "Traversable", traverse = "traverse" }
    "Heddle.Typeable" => {
        typeable_class = "Typeable", constructor_rep = "constructorRep", application_rep = "applicationRep",
    }
    "Heddle.Exception" => { error_at = "errorAt", error_call = "errorCall" }
    "Heddle.CCall" => { call_c = "call" }
    "Heddle.CallStack" => {
        call_stack_type = "CallStack", empty_call_stack = "emptyCallStack", pretty_call_stack = "prettyCallStack",
        push_call = "pushCall", push_call_once = "pushCallOnce",
    }
    "Heddle.Unboxed" => {
        unboxed_int_type = "Int#", unboxed_word_type = "Word#", unboxed_float_type = "Float#",
        unboxed_double_type = "Double#", unboxed_char_type = "Char#", address_type = "Addr#",
        enumeration_class = "Enumeration",
    }
    "Heddle.Runtime" => {
        run_main = "runMain", pattern_failure = "patternFailure", missing_method = "missingMethod",
        missing_field = "missingField", record_selector_failure = "recordSelectorFailure",
        record_update_failure = "recordUpdateFailure",
    }
    "Control.DeepSeq" => { nf_data_class = "NFData", rnf = "rnf" }
    "Control.Monad.Fix" => { mfix = "mfix" }
    "GHC.TypeLits" => {
        nat_kind = "Nat", symbol_kind = "Symbol", known_nat_class = "KnownNat", known_symbol_class = "KnownSymbol",
        type_error = "TypeError",
    }
    "Control.Monad" => { guard = "guard" }
    "GHC.Generics" => { generic_class = "Generic", generic1_class = "Generic1" }
    "GHC.IsList" => { from_list = "fromList", from_list_n = "fromListN", to_list = "toList" }
    "GHC.OverloadedLabels" => { from_label = "fromLabel" }
    "GHC.Records" => { has_field_class = "HasField", get_field = "getField" }
    "Language.Haskell.TH.Syntax" => { lift_class = "Lift" }
    "Data.Data" => { data_class = "Data" }
}

pub fn is_built_in(name: Name) -> bool {
    name.module == unit().module
}

/// Whether a name is wired in, or defined by one of the library's inner modules.
pub fn is_internal(name: Name) -> bool {
    name.module.as_str().starts_with("Heddle.")
}

/// Whether a type is `IO`, `ST` or `STM`.
pub fn is_action_type(name: Name) -> bool {
    [io_type(), st_type(), stm_type()].contains(&name)
}

/// Whether a value of this type is never a thunk.
pub fn is_unlifted_type(name: Name) -> bool {
    is_internal(name) && name.name.as_str().ends_with('#') || Unboxed::of(name.name).is_some()
}

/// The class of `?name :: t`, whose dictionary is the value itself.
pub fn implicit_parameter(name: Symbol) -> Name {
    Name { module: unit().module, name }
}

pub fn is_numeric_class(name: Name) -> bool {
    [num_class, real_class, integral_class, fractional_class, real_frac_class, floating_class, real_float_class]
        .iter()
        .any(|class| class() == name)
}

/// The type that a number or a quoted string stands for.
pub fn type_literal(text: Symbol) -> Name {
    Name { module: unit().module, name: text }
}

pub fn string_literal(text: &str) -> Name {
    type_literal(Symbol::new(&format!("\"{text}\"")))
}

/// The inverse of [`string_literal`].
pub fn literal_string(name: Name) -> Option<&'static str> {
    name.name.as_str().strip_prefix('"')?.strip_suffix('"')
}

/// `Nat` or `Symbol`, if the type is a [`type_literal`].
pub fn literal_kind(name: Name) -> Option<Name> {
    match name.name.as_str().chars().next().filter(|_| is_built_in(name))? {
        '0'..='9' => Some(nat_kind()),
        '"' => Some(symbol_kind()),
        _ => None,
    }
}

/// The tuple type, or its constructor. Size 0 is unit.
pub fn tuple(size: usize) -> Name {
    Name { module: unit().module, name: Symbol::tuple(size) }
}

pub fn tuple_size(name: Name) -> Option<usize> {
    name.name.tuple_size()
}

/// The global that holds a method's default, as a function of the class's dictionary.
pub fn default_method(method: Name) -> Name {
    Name { module: method.module, name: Symbol::new(&format!("$default {}", method.name)) }
}

/// The global that takes a class's dictionary to that of one of its superclasses.
pub fn superclass_selector(class: Name, index: usize) -> Name {
    Name { module: class.module, name: Symbol::new(&format!("$super {} {index}", class.name)) }
}

/// The global that holds one method of an instance, as a function of the dictionaries of the instance's context.
pub fn instance_method(dictionary: Name, method: Name) -> Name {
    Name { module: dictionary.module, name: Symbol::new(&format!("{} {}", dictionary.name, method.name)) }
}

/// The constructor of a class's dictionaries.
pub fn dictionary_constructor(class: Name) -> Name {
    Name { module: class.module, name: Symbol::new(&format!("$dictionary {}", class.name)) }
}
