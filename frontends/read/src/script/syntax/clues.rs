//! Finds out which system a text is for, and whether it is code.

use super::*;

/// Clues count in this order, and each only if it fits those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Clue {
    /// It counts as `Syntax` does. This and the last also show that the text is code.
    Code,
    Syntax,
    Word,
    Question,
}

/// Spellings that only some systems have, as patterns of [`after`].
const SPELLINGS: &[(Clue, Systems, &str)] = &[
    (Clue::Code, GAP, "od ;|fi ;"),
    (Clue::Code, MAGMA, "> :=|Graph <|Digraph <"),
    (Clue::Code, SAGE, "from~sage|import~sage|.<"),
    (Clue::Code, SYMPY, "from~sympy|import~sympy"),
    (Clue::Code, PYTHON, "import~numpy|import~networkx"),
    (Clue::Code, OSCAR, "using~Oscar|using~Nemo|using~Hecke|@perm"),
    (Clue::Code, PARI, "\\\\"),
    (Clue::Code, MATHEMATICA, "Cycles [{|PermutationCycles [{|Graph [{|PermutationGroup ["),
    (Clue::Code, MATHEMATICA, "SymmetricGroup [|AlternatingGroup [|CyclicGroup [|DihedralGroup ["),
    (Clue::Syntax, MAGMA, "sub <|ext <|PermutationGroup <|MatrixGroup <|\\["),
    (Clue::Syntax, MAGMA, "end~for ;|end~if ;|end~while ;|end~function ;|end~procedure ;"),
    (Clue::Word, GAP, "IsPermGroup|ZmodnZ~matrix|Integers~mod"),
    (Clue::Word, MAGMA, "GrpPerm|acting~on~a~set|MatrixGroup (#"),
    (Clue::Word, SAGE, "Finite~Field|Group~with~generators|Subgroup~generated~by|gens()"),
    (Clue::Word, SAGE, "as~a~permutation~group"),
    (Clue::Word, SYMPY, "Permutation([[|Permutation (#|size="),
    (Clue::Word, OSCAR, "Vector{"),
    (Clue::Word, SAGE | OSCAR, "QQ[|ZZ["),
    (Clue::Word, GAP | MAGMA | SAGE, "SymmetricGroup([|AlternatingGroup(["),
];

/// Functions that only some systems have. The reader follows them in every dialect all the same.
const FUNCTIONS: &[(Systems, &str)] = &[
    (GAP, "Group GroupWithGenerators GroupByGenerators Subgroup SubgroupNC GeneratorsOfGroup rec"),
    (GAP, "PermList ImmutableMatrix NewMatrix IdentityMat DiagonalMat PermutationMat Z EB X"),
    (GAP, "ZmodpZObj ZmodnZObj Indeterminate DigraphFromGraph6String DigraphFromDigraph6String"),
    (GAP, "RecogniseGroup RecognizeGroup RecogniseMatrixGroup RecognisePermGroup"),
    (GAP, "Size LoadPackage Print Display NrMovedPoints StructureDescription GaloisType"),
    (MAGMA, "Generators CambridgeMatrix PermutationMatrix Rationals CompositionFactors"),
    (SAGE, "direct_product_permgroups CyclicPermutationGroup PermutationGroupElement polygen"),
    (SAGE, "UniversalCyclotomicField"),
    (SYMPY, "Cycle DM symbols Symbol Poly"),
    (PYTHON, "PermutationGroup Permutation from_edgelist DiGraph"),
    (OSCAR, "permutation_group matrix_group inner_direct_product symmetric_group perm cperm"),
    (OSCAR, "alternating_group dihedral_group mathieu_group graph_from_edges finite_field"),
    (OSCAR, "residue_ring cyclotomic_field quadratic_field number_field polynomial_ring"),
    (PARI, "Mod Pol Polrev polgalois galoisinit polisirreducible"),
    (MATHEMATICA, "PermutationCycles"),
    (GAP | MAGMA, "WreathProduct WreathProductImprimitiveAction Digraph"),
    (GAP | SAGE, "MathieuGroup"),
    (GAP | MAGMA | SYMPY, "DirectProduct"),
    (GAP | MAGMA | PYTHON, "SymmetricGroup AlternatingGroup CyclicGroup DihedralGroup"),
    (GAP | MAGMA | SAGE | OSCAR, "MatrixGroup MatrixSpace PolynomialRing"),
    (GAP | PARI | MATHEMATICA, "List"),
    (SAGE | OSCAR | PARI, "matrix"),
];

/// A huge matrix names one function over and over. A name is looked at only this often, which is
/// far more than it takes for its use to show.
const MOST_LOOKS: usize = 64;

#[derive(Default)]
struct Clues {
    found: Vec<(Clue, Systems)>,
    has_call: bool,
    has_equals: bool,
    has_caret: bool,
    has_terminator: bool,
    imports_all_of_sage: bool,
}

/// Whether what looks like a comment is Magma's `#G;`.
pub fn asks_for_an_order(text: &[u8]) -> bool {
    matches!(text.trim_ascii(), [b'#', b'A'..=b'Z' | b's', .., b'>' | b')', b';'])
}

/// The functions that are called near either end of a text, if a graph may be built there. Data is
/// not searched in its whole length for what it hardly ever holds.
pub fn calls_beside_a_graph(text: &[u8]) -> Vec<&str> {
    // A screenful or two of statements may stand before or after a long list of edges.
    const LOOKED_AT: usize = 1 << 14;
    let (start, rest) = text.split_at(text.len().min(LOOKED_AT));
    // These are parts of `Graph` and of `from_edgelist`.
    let has_word = |part: &&[u8]| part.windows(4).any(|it| it == b"raph" || it == b"geli");
    let mut found = Vec::new();
    for part in [start, &rest[rest.len().saturating_sub(LOOKED_AT)..]].into_iter().filter(has_word)
    {
        let mut tokens = Tokens::new(Scanner::new(part), Dialect::PLAIN);
        while tokens.token != Token::End {
            found.extend(after(tokens.scanner, "(|[|<").map(|_| tokens.word()));
            tokens.advance();
        }
    }
    found
}

/// The option counts first, then the prompts, then the clues in the text.
pub fn dialect_of(text: &[u8], log: Option<&Transcript>, form: Option<Form>, of: Kind) -> Dialect {
    let (mut dialect, mut clues) = (Dialect::named(form), Clues::default());
    if let Some(&Transcript { console: (systems, prompts, _), .. }) = log {
        dialect.narrow(systems);
        (dialect.is_code, dialect.has_prompts) = (true, true);
        dialect.is_bare_python = prompts == ">>>";
    }
    // One pass that the compiler vectorises spares a huge list of numbers the rest. It goes by
    // pages, so that it can stop soon after a letter.
    let has_letter =
        |part: &[u8]| part.iter().fold(false, |any, it| any | it.is_ascii_alphabetic());
    if !text.chunks(4096).any(has_letter) {
        return dialect;
    } else if asks_for_an_order(text) {
        clues.found.push((Clue::Code, MAGMA));
        clues.gather(&text.trim_ascii_start()[1..]);
    } else {
        clues.gather(text);
    }
    clues.found.sort_by_key(|it| it.0.max(Clue::Syntax));
    for (clue, systems) in clues.found {
        dialect.is_code |= dialect.narrow(systems) && matches!(clue, Clue::Code | Clue::Question);
    }
    // With no call, `a = (1 2 3)` is mathematics as it is written on paper.
    if clues.has_equals && (clues.has_call || dialect.is(PYTHON | OSCAR)) {
        dialect.is_code |= dialect.narrow(PYTHON | OSCAR | PARI);
    }
    dialect.is_code |= clues.has_call && clues.has_terminator && !clues.has_equals;
    dialect.is_bare_python |= clues.imports_all_of_sage;
    dialect.narrow(if clues.has_caret && of == Kind::Polynomials { !SYMPY } else { ALL });
    dialect
}

impl Clues {
    fn gather(&mut self, text: &[u8]) {
        let mut tokens = Tokens::new(Scanner::new(text), Dialect::PLAIN);
        let (mut previous, mut depth, mut looks) = (Token::End, 0usize, HashMap::new());
        // Whether the statement so far may be the left side of an assignment.
        let mut is_place = true;
        while tokens.token != Token::End {
            previous = if tokens.line_breaks > 0 { Token::End } else { previous };
            is_place |= previous == Token::End;
            let follows_operand = matches!(previous, Token::Name(_) | Token::Sign(")" | "]" | "}"));
            let precedes = |patterns| after(tokens.scanner, patterns).is_some();
            match tokens.token {
                Token::Name(name) | Token::Sign(name @ (">" | "." | "\\" | "@")) => {
                    // A name that the text defines is no function of any system.
                    let looks = looks.entry(name).or_insert(0);
                    let is_defined = depth == 0 && name != ">" && precedes(" =| :=");
                    *looks += if is_defined { MOST_LOOKS + 1 } else { 1 };
                    if *looks <= MOST_LOOKS || depth == 0 && previous == Token::Sign(".") {
                        self.look(previous, name, &tokens);
                    }
                }
                Token::Sign("(" | "[" | "{") => depth += 1,
                Token::Sign(")" | "]" | "}") => depth = depth.saturating_sub(1),
                Token::Sign("^") => self.has_caret = true,
                Token::Sign(":=") if depth == 0 => self.found.push((Clue::Code, GAP | MAGMA)),
                Token::Number if depth > 0 => tokens.pass_numbers(),
                _ if !follows_operand => {}
                // Magma prints `Order = 60` under a group.
                Token::Sign("=") if depth == 0 => {
                    self.has_equals |= is_place && previous != Token::Name("Order")
                }
                Token::Sign("!") if is_element(tokens.scanner.rest()) => {
                    self.found.push((Clue::Syntax, MAGMA))
                }
                Token::Sign(";") => {
                    self.has_terminator = true;
                    self.found.extend(precedes(";").then_some((Clue::Syntax, GAP)));
                }
                _ => {}
            }
            is_place = match tokens.token {
                Token::Name(_) | Token::Sign("," | "(" | ")" | "[" | "]") => is_place,
                other => other == Token::Sign(";"),
            };
            previous = tokens.token;
            tokens.advance();
        }
    }

    fn look(&mut self, previous: Token, name: &str, tokens: &Tokens) {
        // On paper, a polynomial lies `in QQ[x]`.
        let fits = |it| previous != Token::Name("in") && after(tokens.here(), it).is_some();
        self.found.extend(SPELLINGS.iter().filter(|row| fits(row.2)).map(|row| (row.0, row.1)));
        self.imports_all_of_sage |= fits("from~sage.all~");
        let (Some(arguments), Token::Name(_)) = (after(tokens.scanner, " ("), tokens.token) else {
            return;
        };
        self.has_call |= name.len() > 1;
        if previous == Token::Sign(".") {
            return self.found.push((Clue::Question, PYTHON));
        }
        let listed = FUNCTIONS.iter().find(|row| is_among(row.1, name)).map(|row| row.0);
        self.found.extend(by_first_argument(name, arguments).or(listed).map(|it| (Clue::Word, it)));
        if matches!(verb(name, Kind::Polynomials), Verb::Asks | Verb::Examines | Verb::Prints) {
            let is_capital = name.starts_with(char::is_uppercase);
            let systems = if is_capital { GAP | MAGMA } else { PYTHON | OSCAR | PARI };
            self.found.push((Clue::Question, systems));
        }
    }
}

/// Whether cycles or a list of numbers come next, as they do after Magma's `G!`.
fn is_element(text: &[u8]) -> bool {
    matches!(text.trim_ascii_start(), [b'(' | b'[' | b'\\', next, ..] if !next.is_ascii_alphabetic())
}

/// Only SymPy has a point 0 and prints cycles with spaces. Only Sage takes lists, tuples and
/// strings for generators.
fn by_first_argument(name: &str, mut first: Scanner) -> Option<Systems> {
    if name == "Permutation" {
        first.take_while(|byte| b"([".contains(&byte));
        let points = first.take_while(|byte| byte.is_ascii_digit() || b", \n".contains(&byte));
        return points.split(|it| !it.is_ascii_digit()).any(|it| it == b"0").then_some(SYMPY);
    }
    let first = after(first, "gens=[ |gens= |[ | ").filter(|_| name == "PermutationGroup")?;
    after(first, "(#~|(#)").map(|_| SYMPY).or(after(first, "[|'|\"|(#,|([|('|(\"").map(|_| SAGE))
}
