//! Cuts a transcript at its prompts.

use super::*;

/// Some systems, their prompts, and their prompts for a further line, as patterns of [`after`].
type Console = (Systems, &'static str, &'static str);

/// The first row that occurs in a text counts, so the most distinctive prompts come first.
const CONSOLES: &[Console] = &[
    (GAP, "gap>|brk>|brk_#>", ">"),
    (SAGE, "sage:", "....:|...~"),
    (PYTHON, ">>>", "..."),
    (PYTHON, "In~[#]:", "...:"),
    (MATHEMATICA, "In[#]:=", ""),
    (OSCAR, "julia>", ""),
    (PARI, "gp~>|(#:#)~gp~>|?~", ""),
    (MAGMA, ">~|Magma>", "for>|if>|while>|function>"),
];

/// Lines with prompts. Their output runs up to the next exchange.
pub struct Exchange {
    pub typed: Range<usize>,
    /// Where the last line with a full prompt starts. Magma's consecutive lines are one exchange.
    pub last_prompt: usize,
}

pub struct Transcript {
    /// The text with spaces in place of its prompts, so that all offsets stay as they were.
    pub without_prompts: Vec<u8>,
    pub console: Console,
    pub exchanges: Vec<Exchange>,
}

/// The length of the prompt at the front of `line`, with its indent.
fn prompt_length(line: &[u8], prompts: &str) -> Option<usize> {
    let start = Scanner::new(line).restarted_at(line.len() - line.trim_ascii_start().len());
    // A `>` may also close one of Magma's brackets.
    let closes = prompts.starts_with(">~") && after(start, "> ;|> ,|> )").is_some();
    after(start, prompts).filter(|_| !closes && !prompts.is_empty()).map(|end| end.at)
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|&byte| byte == b'\n')
}

fn console<'a>(lines: impl Iterator<Item = &'a [u8]>, among: &[Console]) -> Option<Console> {
    // A look at the first letter spares the lines of a large file the whole table.
    let may_start_one = |line: &&[u8]| match line.trim_ascii_start() {
        [b'(', _, _, b':', ..] => true,
        start => start.first().is_some_and(|first| b"gbs>Ij?M".contains(first)),
    };
    let index = |line| among.iter().position(|console| prompt_length(line, console.1).is_some());
    lines.filter(may_start_one).filter_map(index).min().map(|index| among[index])
}

impl Transcript {
    pub fn of(text: &[u8]) -> Option<Self> {
        b">:?".iter().find(|sign| text.contains(sign))?;
        // A mail may quote the whole with `>`.
        let is_quoted = lines(text).all(|line| matches!(line.trim_ascii(), [] | [b'>', ..]));
        let unquoted = lines(text).map(|line| line.strip_prefix(b">").unwrap_or(line));
        let quoted = is_quoted.then(|| console(unquoted, &CONSOLES[..2])).flatten();
        let console = quoted.or_else(|| console(lines(text), CONSOLES))?;
        // The prompts may stand in a docstring of a script that has statements of its own.
        let is_import = |line: &[u8]| line.starts_with(b"from ") || line.starts_with(b"import ");
        let before = lines(text).take_while(|line| prompt_length(line, console.1).is_none());
        let quotes = before.flat_map(|line| line.windows(3)).filter(|it| *it == b"\"\"\"");
        if quotes.count() % 2 == 1 && lines(text).any(is_import) {
            return None;
        }
        let mut whole = Self { without_prompts: text.to_vec(), console, exchanges: Vec::new() };
        let mut start = 0;
        for line in lines(text) {
            whole.add(start, line, quoted.is_some());
            start += line.len();
        }
        (!whole.exchanges.is_empty()).then_some(whole)
    }

    fn add(&mut self, start: usize, line: &[u8], is_quoted: bool) {
        let ((systems, prompts, continuations), end) = (self.console, start + line.len());
        let last = self.exchanges.last_mut();
        let is_open = last.as_ref().is_some_and(|last| last.typed.end == start);
        let quote = usize::from(is_quoted && line.starts_with(b">"));
        self.without_prompts[start..start + quote].fill(b' ');
        let (start, line) = (start + quote, &line[quote..]);
        let own = prompt_length(line, prompts);
        let prompt = own.or(prompt_length(line, continuations).filter(|_| is_open));
        // GAP prints its prompt straight after output that does not end its line.
        let may_be_late = prompt.is_none() && systems == GAP && last.is_some();
        let late = may_be_late.then(|| line.windows(5).position(|it| it == b"gap> ")).flatten();
        let blank = prompt.map(|length| (0, length)).or(late.map(|at| (at, at + 4)));
        let Some((from, to)) = blank else { return };
        self.without_prompts[start + from..start + to].fill(b' ');
        let goes_on = is_open && prompt.is_some() && (own.is_none() || systems == MAGMA);
        if let Some(last) = last.filter(|_| goes_on) {
            last.typed.end = end;
            last.last_prompt = if own.is_some() { start } else { last.last_prompt };
        } else {
            self.exchanges.push(Exchange { typed: start + from..end, last_prompt: start + from });
        }
    }
}

/// Whether a line of the output starts as the systems start the report of an error.
pub fn reports_an_error(output: &[u8]) -> bool {
    const ERRORS: &str = "Error,|Syntax error|Traceback|User error|Runtime error|ERROR:|***";
    lines(output).map(<[u8]>::trim_ascii_start).any(|line| {
        let mut rest = Scanner::new(line);
        let is_exception = rest.name().is_some_and(|it| it.ends_with("Error")) && rest.eat(":");
        let is_warning = line.starts_with(b"***") && line.windows(7).any(|word| word == b"Warning");
        is_exception || after(Scanner::new(line), ERRORS).is_some() && !is_warning
    })
}
