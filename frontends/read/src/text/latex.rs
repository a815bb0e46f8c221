//! Formulas in LaTeX, as plain text. A command that is not listed here stays, and is refused later.

use super::signs::GREEK;

/// Commands and signs, and what they stand for.
const SPELLINGS: &[(&str, &str)] = &[
    ("langle", "<"),
    ("rangle", ">"),
    ("cdot", "*"),
    ("times", "*"),
    ("wr", " wr "),
    ("in", " in "),
    ("le", " in "),
    ("leq", " in "),
    ("coloneqq", ":="),
    ("quad", " "),
    ("qquad", " "),
    ("left", ""),
    ("right", ""),
    ("big", ""),
    ("bigl", ""),
    ("bigr", ""),
    ("Big", ""),
    ("displaystyle", ""),
    ("varphi", "phi"),
    ("varepsilon", "epsilon"),
    (",", " "),
    (";", " "),
    (":", " "),
    (" ", " "),
    ("!", ""),
    ("{", "{"),
    ("}", "}"),
    ("(", " "),
    (")", " "),
];

/// Commands that only choose how their argument looks.
const FONTS: &[&str] = &["mathrm", "mathbf", "mathit", "mathsf", "operatorname", "text", "textrm"];

pub(super) fn may_occur(text: &[u8]) -> bool {
    text.contains(&b'$') || text.windows(2).any(|pair| matches!(pair, [b'\\', b' '..=b'~']))
}

struct Translation<'a> {
    rest: &'a [u8],
    plain: Vec<u8>,
    /// What stands for the end of each open brace.
    closers: Vec<&'static str>,
    is_in_matrix: bool,
    is_in_formula: bool,
    /// Whether `\[` opens a formula, and not one of Magma's lists.
    has_displays: bool,
}

pub(super) fn without_markup(text: &[u8]) -> Vec<u8> {
    let mut translation = Translation {
        rest: text,
        plain: Vec::with_capacity(text.len()),
        closers: Vec::new(),
        is_in_matrix: false,
        is_in_formula: false,
        has_displays: text.windows(2).any(|pair| pair == br"\]"),
    };
    while !translation.rest.is_empty() {
        translation.step();
    }
    translation.plain
}

impl Translation<'_> {
    fn put(&mut self, taken: usize, plain: &str) {
        self.rest = &self.rest[taken..];
        self.plain.extend(plain.bytes());
    }

    fn open(&mut self, taken: usize, opener: &str, closer: &'static str) {
        self.put(taken, opener);
        self.closers.push(closer);
    }

    fn step(&mut self) {
        match self.rest {
            // Magma and dreadnaut have their own uses for it.
            [b'$', b'.', b'0'..=b'9', ..] | [b'$', b'=' | b')', ..] => self.put(1, "$"),
            [b'$', b'0'..=b'9', b';' | b')', ..] => self.put(1, "$"),
            [b'$', after @ ..] => {
                self.is_in_formula = !self.is_in_formula;
                self.put(1 + usize::from(after.starts_with(b"$")), "");
            }
            [b'~', ..]
                if self.is_in_formula || self.plain.last().is_some_and(u8::is_ascii_digit) =>
            {
                self.put(1, " ")
            }
            [b'&', ..] if self.is_in_matrix => self.put(1, ","),
            [b'&', ..] if self.is_in_formula => self.put(1, ""),
            [b'\\', b'\\', after @ ..] if self.is_in_matrix => {
                let is_last = after.trim_ascii_start().starts_with(br"\end");
                self.put(2, if is_last { "" } else { "],[" });
            }
            [b'\\', b'\\', ..] => self.put(2, if self.is_in_formula { ";" } else { r"\\" }),
            [b'\\', b'[' | b']', ..] if self.has_displays => {
                self.is_in_formula = self.rest[1] == b'[';
                self.put(2, "");
            }
            [b'\\', ..] => self.command(),
            [b'^', b'{', b'+' | b'-', b'}', ..] => {
                self.plain.extend([b'^', self.rest[2]]);
                self.put(4, "");
            }
            [b'_', b'{', ..] => self.open(2, "_", ""),
            [b'{', after @ ..] if after.starts_with(br"\displaystyle") => self.open(1, "", ""),
            [b'{', ..] => self.open(1, "{", "}"),
            [b'}', after @ ..] => match self.closers.pop() {
                Some(")/(") if after.starts_with(b"{") => self.open(2, ")/(", "))"),
                closer => self.put(1, closer.unwrap_or("}")),
            },
            _ => {
                self.plain.push(self.rest[0]);
                self.put(1, "");
            }
        }
    }

    fn command(&mut self) {
        let letters = self.rest[1..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        let length = (1 + letters.max(1)).min(self.rest.len());
        let (name, after) =
            (str::from_utf8(&self.rest[1..length]).unwrap_or(""), &self.rest[length..]);
        let has_argument = after.starts_with(b"{");
        let spelling = SPELLINGS.iter().find(|(command, _)| *command == name);
        match (name, spelling) {
            (_, Some((_, plain))) => self.put(length, plain),
            ("frac" | "dfrac" | "tfrac", _) if has_argument => self.open(length + 1, "((", ")/("),
            ("sqrt", _) if has_argument => self.open(length + 1, "sqrt(", ")"),
            ("begin" | "end", _) if has_argument => self.environment(name == "begin", length),
            ("mathbb", _) if matches!(after, [b'{', b'Q' | b'Z', b'}', ..]) => {
                self.put(length + 3, if after[1] == b'Q' { "QQ" } else { "ZZ" });
            }
            _ if has_argument && FONTS.contains(&name) => self.open(length + 1, "", ""),
            _ if GREEK.iter().any(|letter| letter.eq_ignore_ascii_case(name)) => {
                // A space ends the command, but not a name such as PΓL.
                let joins = name.starts_with(char::is_uppercase) && after.starts_with(b" ");
                self.put(length + usize::from(joins), name);
            }
            _ => self.put(1, r"\"),
        }
    }

    fn environment(&mut self, begins: bool, command: usize) {
        // The name of a matrix environment is far shorter, and the bound keeps the search linear.
        let braced = |text: &[u8]| text.iter().take(24).position(|&byte| byte == b'}');
        let Some(mut end) = braced(self.rest) else { return self.put(command, r"\") };
        let name = &self.rest[command + 1..end];
        let is_matrix = name.ends_with(b"matrix") || name == b"array";
        if begins && name == b"array" {
            end += braced(&self.rest[end + 1..]).map_or(0, |columns| columns + 1);
        }
        if is_matrix {
            self.is_in_matrix = begins;
            self.put(end + 1, if begins { "[[" } else { "]]" });
        } else {
            self.is_in_formula = begins;
            self.put(end + 1, "");
        }
    }
}
