//! Reads plain lists, and whatever the algebra systems read and print.
//!
//! Each module here uses only those above it.
//!
//! | module | what it does |
//! |---|---|
//! | [`language`] | Describes each system by tables of its comments, operators and words |
//! | [`syntax`] | Finds out which system a text is for, and turns it into tokens and then trees |
//! | [`value`] | Holds what an expression stands for |
//! | [`library`] | Applies operators and functions to values |
//! | [`evaluation`] | Walks the trees, keeps track of what is unknown, and picks the answer |

mod evaluation;
mod language;
mod library;
mod syntax;
mod value;

use std::rc::Rc;

use evaluation::Evaluator;
use language::{Dialect, Verb};
use library::{Function, Library};
pub(super) use syntax::asks_for_an_order;
use syntax::{Grammar, Transcript};
use value::Value;

use crate::fault::{At, Parsed, refuse};
use crate::field::{Field, Fields};
use crate::permutation::Permutation;
use crate::polynomial::Polynomial;
use crate::scanner::Scanner;
use crate::{Content, Form, Kind, Options};

/// Reads a whole text for things of the wanted `kind`.
pub(super) fn read(text: &[u8], kind: Kind, options: &Options, fields: &Fields) -> Parsed<Content> {
    let transcript = Transcript::of(text);
    let mut text = Scanner::new(transcript.as_ref().map_or(text, |it| &it.without_prompts));
    let dialect = syntax::dialect_of(text.text(), transcript.as_ref(), options.form, kind);
    text.comments = dialect.comments();
    let grammar = Grammar::new(dialect, kind, options.form);
    let mut evaluator = Evaluator::new(Library::new(text, &grammar, options, fields));
    grammar.within_limit(|| match &transcript {
        None if !dialect.is_code => evaluator.data(text),
        _ if !cfg!(feature = "scripts") => {
            refuse!("this program reads data, and no scripts or transcripts")
        }
        None => evaluator.script(text),
        Some(transcript) => evaluator.transcript(text, transcript),
    })?;
    evaluator.select()
}

/// Whether the text calls the constructor of a graph, and if so whether it also builds a group.
pub(super) fn builds_a_graph(text: &[u8]) -> Option<bool> {
    let called = syntax::calls_beside_a_graph(text);
    let calls = |verb| called.iter().filter_map(|it| Function::named(it)).any(|it| it.verb == verb);
    calls(Verb::MakesGraph).then(|| calls(Verb::MakesGroup))
}

/// Reads a text that is one value or one list, whatever its line breaks, and hands that to `take`.
fn one<T>(
    text: Scanner,
    kind: Kind,
    fields: &Fields,
    take: impl FnOnce(&Library, Value) -> Parsed<T>,
) -> Parsed<T> {
    let (grammar, options) = (Grammar::new(Dialect::PLAIN, kind, None), Options::default());
    let mut evaluator = Evaluator::new(Library::new(text, &grammar, &options, fields));
    let value = evaluator.whole_text(text)?;
    take(&evaluator.library, value)
}

/// Reads a text that is one permutation.
pub(super) fn permutation(text: Scanner) -> Parsed<Permutation> {
    let fields = Options::default().fields();
    one(text, Kind::Permutations, &fields, |library, it| library.permutation_from(it)).at(text.at)
}

/// Reads a text that is one number, one polynomial, or a list of coefficients.
pub(super) fn polynomial(text: &str) -> Parsed<Polynomial> {
    let (text, fields) = (Scanner::new(text.as_bytes()), Options::default().fields());
    one(text, Kind::Polynomials, &fields, |_, it| it.into_polynomial_by(Form::ConstantFirst))
}

/// Reads a text that is a field or its size.
pub(super) fn field(text: &str, fields: &Fields) -> Parsed<Rc<Field>> {
    let text = Scanner::new(text.as_bytes());
    one(text, Kind::Matrices, fields, |library, size| library.field_from(vec![size], None))
}
