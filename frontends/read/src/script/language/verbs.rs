//! What a function does, as far as its name tells. This matters where its value is not computed.

use super::is_among;
use crate::Kind;

#[derive(Clone, Copy, PartialEq)]
pub enum Verb {
    Prints,
    ListsGenerators,
    /// It tells something about its argument, and the answer is no group and no generator.
    Asks,
    /// It asks one of the questions that show their object to be what a text is about.
    Examines,
    /// It does nothing that bears on any value.
    Idles,
    /// It makes a number or a ring.
    MakesNumber,
    MakesPolynomial,
    MakesElement,
    MakesList,
    MakesGroup,
    MakesGraph,
    /// It changes its first argument.
    Changes,
    /// It takes away the value of a name.
    Unbinds,
    /// It runs code that is not in the text.
    Loads,
    /// It defines variables that it does not name.
    Injects,
    Unknown,
}

impl Verb {
    pub fn asks(self) -> bool {
        matches!(self, Self::Asks | Self::Examines)
    }
}

/// Names are compared without capitals and underscores, so that one word serves every system. A `*`
/// stands for any letters, and the first row that fits counts.
const WORDS: &[(Verb, &str)] = &[
    (Verb::Prints, "print println printf printobj display view viewobj pprint show latex"),
    (
        Verb::ListsGenerators,
        "generatorsofgroup generators gens smallgeneratingset minimalgeneratingset gensmall \
         fewgenerators stronggenerators stronggens groupgenerators",
    ),
    (
        Verb::Asks,
        "# not size order grouporder cardinality factoredorder degree length len largestmovedpoint \
         movedpoints smallestmovedpoint support transitivity transitivitydegree describe groupname \
         structuredescription idgroup idsmallgroup identifygroup groupid transitiveidentification \
         primitiveidentification compositionfactors chieffactors displaycompositionseries exponent \
         abelianinvariants index blocks allblocks maximalblocks minimalblock minimalblocks base \
         baseofgroup stabchain rankaction irr signperm sign signature parity cycles cycletype \
         cyclestructure cyclestructureperm cyclelengths cyclicform arrayform listperm onpoints \
         contains rightcosets cosets ngens domain characteristicpolynomial charpoly \
         minimalpolynomial minpoly determinant determinantmat det trace tracemat rank rankmat \
         eigenvalues dimension characteristic galoistype polgalois galoisinit polisirreducible \
         factors factorsint factorization factorisation factor factorlist factormod discriminant \
         disc poldisc poldegree roots polroots realroots derivative diff deriv coefficients \
         coeffs allcoeffs value evaluate splittingfield nfinit position string str repr type \
         typeof parent sum factorial binomial gcd lcm",
    ),
    (
        Verb::Idles,
        "loadpackage logto inputlogto outputlogto setname setsize setseed setinfolevel \
         setassertionlevel setverbose sizescreen runtime cputime time seed setrandomseed \
         initprinting assert assertattribute printto appendto default quit exit help var \
         converttomatrixrep converttomatrixrepnc makeimmutable setimmutable plot",
    ),
    (
        Verb::MakesElement,
        "random pseudorandom rand randomelement randompr anelement comm commutator permlist \
         mappingpermlistlist restrictedperm sortingperm permutation permutationmat cperm perm \
         inverse inv transposedmat transpose representative representativeaction product one \
         identity id matrix",
    ),
    (
        Verb::MakesList,
        "list filtered concatenation set asset aslist elements union difference reversed sorted \
         map filter tuple collect shallowcopy structuralcopy copy deepcopy range rec dict",
    ),
    // Julia marks with `!` the functions that change an argument.
    (
        Verb::Changes,
        "*! add addset append extend insert remove removeset exclude include prune pop push clear \
         sort sortby sortparallel sortex shuffle reverse rotate uniteset subtractset \
         intersectset triangulizemat echelonize",
    ),
    (Verb::Unbinds, "unbind del delete"),
    (Verb::Loads, "read reread load attach attachspec exec evalstring restore run"),
    (Verb::Injects, "injectvariables assignnames assigngeneratorvariables"),
    (Verb::Asks, "*groups *isomorphism* *homomorphism* *epimorphism* *series*"),
    (
        Verb::MakesGroup,
        "*group* *stabili* *product *residual *action centralizer centraliser normalizer \
         normaliser centre center core pcore socle kernel image images preimage orbitimage \
         normalclosure intersection radical solvableradical source sub quo ncl quotient sylow \
         sym alt",
    ),
    (Verb::Asks, "*class* *morphism* is* orbit* table* *table"),
    (Verb::Changes, "swap* rescale* set*"),
];

/// The words for [`Verb::Examines`], where groups are read and where polynomials are.
const MAIN_QUESTIONS: &str = "# size order grouporder cardinality structuredescription issimple \
    issimplegroup compositionfactors compositionseries isprimitive istransitive isabelian \
    issolvable issoluble issolvablegroup isnilpotent isnilpotentgroup isperfect isperfectgroup \
    idgroup identifygroup groupname chiefseries chieffactors nrmovedpoints nrconjugacyclasses";
const GALOIS_QUESTIONS: &str = "galoisgroup galoistype polgalois galoisinit";

pub fn verb(name: &str, wanted: Kind) -> Verb {
    let word = name.to_ascii_lowercase().replace('_', "");
    let fits = |pattern: &str| match pattern.as_bytes() {
        [b'*', .., b'*'] => word.contains(pattern.trim_matches('*')),
        [b'*', ..] => word.ends_with(&pattern[1..]),
        [start @ .., b'*'] => word.as_bytes().starts_with(start),
        _ => word == pattern,
    };
    // `IsGroup` and `is_group` ask, but `IsometryGroup` does not.
    let first_word = name.get(1..).and_then(|rest| rest.find(|c: char| !c.is_ascii_lowercase()));
    let start = first_word.and_then(|end| word.get(..end + 1)).unwrap_or_default();
    if is_among(if wanted == Kind::Polynomials { GALOIS_QUESTIONS } else { MAIN_QUESTIONS }, &word)
    {
        return Verb::Examines;
    } else if is_among("is nr has number", start) {
        return Verb::Asks;
    }
    WORDS.iter().find(|row| row.1.split(' ').any(fits)).map_or(Verb::Unknown, |row| row.0)
}
