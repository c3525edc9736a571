//! Derived `Show` and `Read`, which share one description of how a constructor is written.

use super::{by_constructor, method};
use crate::builder::Builder;
use crate::known;
use crate::names::{ConstructorShape, DataShape};
use crate::resolved::{Expr, ExprForm, Function};
use heddle_syntax::Symbol;

const APPLICATION_PRECEDENCE: usize = 10;

/// How a constructor is written.
struct Notation {
    /// The highest precedence at which it needs no parentheses. `None` if it never does.
    precedence: Option<usize>,
    pieces: Vec<Piece>,
}

enum Piece {
    Token(&'static str),
    Space,
    /// The next field, at this precedence.
    Field(usize),
}

fn notation(constructor: &ConstructorShape) -> Notation {
    use Piece::{Field, Space, Token};
    let name = constructor.name.name;
    let mut pieces = Vec::new();
    if let Some(fixity) = constructor.infix {
        let precedence = usize::from(fixity.precedence);
        pieces.extend([Field(precedence + 1), Space]);
        pieces.extend(enclosed(name, !name.is_operator(), "`", "`"));
        pieces.extend([Space, Field(precedence + 1)]);
        return Notation { precedence: Some(precedence), pieces };
    }
    pieces.extend(prefix(name));
    for (position, field) in constructor.fields.iter().enumerate() {
        let Some(label) = field.label else {
            pieces.extend([Space, Field(APPLICATION_PRECEDENCE + 1)]);
            continue;
        };
        pieces.extend(if position == 0 { [Space, Token("{")] } else { [Token(","), Space] });
        pieces.extend(prefix(label.text));
        pieces.extend([Space, Token("="), Space, Field(0)]);
    }
    pieces.extend(constructor.labels().next().map(|_| Token("}")));
    Notation { precedence: (!constructor.fields.is_empty()).then_some(APPLICATION_PRECEDENCE), pieces }
}

fn prefix(name: Symbol) -> Vec<Piece> {
    enclosed(name, name.is_operator(), "(", ")")
}

fn enclosed(name: Symbol, is_enclosed: bool, open: &'static str, close: &'static str) -> Vec<Piece> {
    let tokens = if is_enclosed { vec![open, name.as_str(), close] } else { vec![name.as_str()] };
    tokens.into_iter().map(Piece::Token).collect()
}

pub(super) fn show(build: &Builder, data: &DataShape) -> Vec<Function> {
    vec![method(build, known::shows_prec(), |[context, value, rest]| {
        by_constructor(build, data, value, |constructor, fields| {
            let Notation { precedence, pieces } = notation(constructor);
            let Some(precedence) = precedence else { return show_pieces(build, &pieces, fields, rest.clone()) };
            let needs_parentheses = build.call(known::greater_than(), [context.clone(), build.int(precedence)]);
            let inside = build.function(|rest| show_pieces(build, &pieces, fields, rest));
            build.call(known::show_paren(), [needs_parentheses, inside, rest.clone()])
        })
    })]
}

/// Builds from the right, and joins neighbouring tokens into one string.
fn show_pieces(build: &Builder, pieces: &[Piece], mut fields: Vec<Expr>, mut rest: Expr) -> Expr {
    let show_text = |text: String, rest| match text.is_empty() {
        true => rest,
        false => build.call(known::show_string(), [build.string(text), rest]),
    };
    let mut text = String::new();
    for piece in pieces.iter().rev() {
        match piece {
            Piece::Token(token) => text.insert_str(0, token),
            Piece::Space => text.insert(0, ' '),
            Piece::Field(precedence) => {
                let field = fields.pop().expect("each field has one piece");
                let after = show_text(std::mem::take(&mut text), rest);
                rest = build.call(known::shows_prec(), [build.int(*precedence), field, after]);
            }
        }
    }
    show_text(text, rest)
}

pub(super) fn read(build: &Builder, data: &DataShape) -> Vec<Function> {
    let alternatives = data.constructors.iter().map(|constructor| read_constructor(build, constructor));
    let alternatives = build.expr(ExprForm::List(alternatives.collect()));
    vec![method(build, known::read_prec(), |[]| build.call(known::read_alternatives(), [alternatives]))]
}

/// `pure C <* readToken "C" <*> readArgument`
fn read_constructor(build: &Builder, constructor: &ConstructorShape) -> Expr {
    let Notation { precedence, pieces } = notation(constructor);
    let read_piece = |before, piece: &Piece| match piece {
        Piece::Space => before,
        Piece::Token(token) => {
            build.call(known::before(), [before, build.call(known::read_token(), [build.string(*token)])])
        }
        Piece::Field(0) => build.call(known::apply(), [before, build.global(known::read_field_value())]),
        Piece::Field(_) => build.call(known::apply(), [before, build.global(known::read_argument())]),
    };
    let reader = pieces.iter().fold(build.call(known::pure(), [build.global(constructor.name)]), read_piece);
    // A record binds more tightly than application, although `show` puts it in parentheses.
    let slack = usize::from(constructor.labels().next().is_some());
    match precedence {
        Some(precedence) => build.call(known::read_at_precedence(), [build.int(precedence + slack), reader]),
        None => reader,
    }
}
