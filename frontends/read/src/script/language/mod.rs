//! The algebra systems, as tables: their comments, their [`operators`], and the [`verbs`] that
//! tell from the name of a function what it does.

mod operators;
mod verbs;

pub use operators::{Level, Operator};
pub use verbs::{Verb, verb};

use crate::comments::Comments;
use crate::fault::{Parsed, refuse};
use crate::form::Form;

/// A set of systems, with a bit for each.
pub type Systems = u8;

pub const GAP: Systems = 1;
pub const MAGMA: Systems = 2;
pub const SAGE: Systems = 4;
pub const SYMPY: Systems = 8;
pub const OSCAR: Systems = 16;
pub const PARI: Systems = 32;
pub const MATHEMATICA: Systems = 64;
pub const PYTHON: Systems = SAGE | SYMPY;
pub const ALL: Systems = 127;

/// How statements end and nest.
#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Semicolons,
    Python,
    Julia,
    /// A line break or a `;` ends a statement, and loops are written as calls.
    Lines,
}

/// The functions of these modules are called as if they had been imported.
pub const MODULES: &str = "np numpy sympy sp sc nx networkx combinatorics named_groups Oscar";

impl Syntax {
    /// The words that open a block.
    pub fn blocks(self) -> &'static str {
        match self {
            Self::Semicolons => "for while if repeat function procedure try case",
            Self::Python => "for while if elif else def class try except finally with",
            Self::Julia => "for while if function begin let try struct module macro do quote",
            Self::Lines => "",
        }
    }
}

/// The form of a system, its syntax, its comments, and the command that prints the generators of `@`.
type System = (Form, Syntax, Comments, &'static str);

/// The systems, in the order of their bits.
const SYSTEMS: [System; 7] = [
    (Form::Gap, Syntax::Semicolons, Comments::Any, "GeneratorsOfGroup(@);"),
    (Form::Magma, Syntax::Semicolons, Comments::Magma, "Generators(@);"),
    (Form::Sage, Syntax::Python, Comments::Python, "@.gens()"),
    (Form::SymPy, Syntax::Python, Comments::Python, "@.generators"),
    (Form::Oscar, Syntax::Julia, Comments::Julia, "gens(@)"),
    (Form::Pari, Syntax::Lines, Comments::Pari, "print(@)"),
    (Form::Mathematica, Syntax::Lines, Comments::Mathematica, "GroupGenerators[@]"),
];

fn members(systems: Systems) -> impl Iterator<Item = System> {
    (0..SYSTEMS.len()).filter(move |bit| systems >> bit & 1 == 1).map(|bit| SYSTEMS[bit])
}

/// Whether `word` is one of the `words`, which have spaces between them.
pub fn is_among(words: &str, word: &str) -> bool {
    words.as_bytes().split(|&byte| byte == b' ').any(|listed| listed == word.as_bytes())
}

/// The systems that a text could be for, since a short text may not tell them apart. A rule holds
/// if they all share it. Where they differ, the user is asked to name the system.
#[derive(Clone, Copy)]
pub struct Dialect {
    systems: Systems,
    /// Whether the text is made of statements. Otherwise it is data or a printout.
    pub is_code: bool,
    pub has_prompts: bool,
    /// Whether Python reads the text itself, so that Sage does not turn `^` into a power.
    pub is_bare_python: bool,
}

impl Dialect {
    pub const PLAIN: Self =
        Self { systems: ALL, is_code: false, has_prompts: false, is_bare_python: false };

    /// The dialect of the system that `--format` names, if it names one.
    pub fn named(form: Option<Form>) -> Self {
        let named = SYSTEMS.iter().position(|system| Some(system.0) == form);
        Self { systems: named.map_or(ALL, |index| 1 << index), ..Self::PLAIN }
    }

    /// Keeps only the systems that fit a clue. If none does, it keeps all and returns false.
    pub fn narrow(&mut self, fitting: Systems) -> bool {
        let fits = self.may_be(fitting);
        self.systems &= if fits { fitting } else { ALL };
        fits
    }

    /// Whether it is certainly one of these.
    pub fn is(self, systems: Systems) -> bool {
        self.systems & !systems == 0
    }

    pub fn may_be(self, systems: Systems) -> bool {
        self.systems & systems != 0
    }

    /// Whether nothing in the text rules out any system.
    pub fn is_plain(self) -> bool {
        self.systems == ALL
    }

    /// Whether the text comes from a system. A mere name, which several would understand, does not.
    pub fn is_tied(self) -> bool {
        self.is_code || self.form().is_some()
    }

    fn first(self) -> System {
        SYSTEMS[self.systems.trailing_zeros() as usize]
    }

    /// The form of the system, if just one is left.
    pub fn form(self) -> Option<Form> {
        self.systems.is_power_of_two().then(|| self.first().0)
    }

    /// Whether the system is one of `these`, which differ from the others on `what`.
    pub fn follows(self, these: Systems, what: &str) -> Parsed<bool> {
        let example = |systems| members(self.systems & systems).next().map(|it| it.0.name());
        match (example(these), example(!these)) {
            (Some(one), Some(other)) => refuse!(
                "systems differ on {what}: name yours, as with --format {one} or --format {other}"
            ),
            (one, _) => Ok(one.is_some()),
        }
    }

    pub fn syntax(self) -> Syntax {
        if self.form().is_some() || self.is(GAP | MAGMA) { self.first().1 } else { Syntax::Python }
    }

    pub fn comments(self) -> Comments {
        let is_settled = self.form().is_some() || self.is(PYTHON | OSCAR);
        if self.is_code && is_settled || self.is(OSCAR) { self.first().2 } else { Comments::Any }
    }

    /// The command that makes the system print the generators of the group `name`.
    pub fn request_for_generators(self, name: &str) -> String {
        Vec::from_iter(members(self.systems).take(2).map(|it| it.3.replace('@', name))).join(" or ")
    }
}
