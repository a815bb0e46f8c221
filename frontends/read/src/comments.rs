//! What starts a comment, which differs from system to system.

use super::scanner::Scanner;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Comments {
    /// `#`, `//` and `/* */`, where they cannot be arithmetic.
    Any,
    /// `//` and `/* */`. `#` counts what follows it, unless that is a space.
    Magma,
    /// `#`.
    Python,
    /// `#` and `#= =#`.
    Julia,
    /// `\\` and `/* */`.
    Pari,
    /// `(* *)`.
    Mathematica,
}

/// What a spreadsheet writes in place of a number.
const FAILED_CELLS: [&[u8]; 7] =
    [b"#DIV/0!", b"#N/A", b"#NAME?", b"#NULL!", b"#NUM!", b"#REF!", b"#VALUE!"];

impl Comments {
    /// The length of the comment that starts here, or 0. The fence of a block of code is one too.
    #[cold]
    pub fn length_at(self, scanner: Scanner) -> usize {
        let rest = scanner.rest();
        let is_to_line_end = match (rest, self) {
            ([b'`', b'`', b'`', tag @ ..], _) => {
                // A fence may have the name of a language after it, and `mathematica` is the
                // longest.
                scanner.indent().is_some() && (tag.len() < 12 || tag[..12].contains(&b'\n'))
            }
            ([b'/', b'*', ..], Self::Any | Self::Magma | Self::Pari) => {
                return block(rest, b"/*", b"*/");
            }
            ([b'(', ..], Self::Mathematica) => return block(rest, b"(*", b"*)"),
            ([b'#', ..], Self::Mathematica) => false,
            ([b'#', b'=', ..], Self::Julia) => return block(rest, b"#=", b"=#"),
            ([b'#', next, ..], Self::Magma) => {
                !next.is_ascii_alphabetic() && !b"([{".contains(next)
            }
            ([b'#', ..], Self::Any) => !FAILED_CELLS.iter().any(|cell| rest.starts_with(cell)),
            ([b'#', ..], _)
            | ([b'/', b'/', ..], Self::Magma)
            | ([b'\\', b'\\', ..], Self::Pari) => true,
            ([b'/', b'/', after @ ..], Self::Any) => !may_divide(scanner, after),
            _ => false,
        };
        if is_to_line_end { { scanner }.take_line().len() } else { 0 }
    }
}

/// Whether `//` stands between two operands, with no words after it.
fn may_divide(scanner: Scanner, after: &[u8]) -> bool {
    let before = scanner.text()[..scanner.at].iter().rfind(|&&byte| byte != b' ');
    // The width of a screen is enough to see words, and keeps a huge line from taking n² steps.
    let mut line = after.iter().take(80).take_while(|&&byte| byte != b'\n');
    let is_operand = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b')';
    before.is_some_and(is_operand)
        && line.find(|&&byte| byte != b' ').is_some_and(u8::is_ascii_digit)
        && (after[0] != b' ' || {
            let line: Vec<u8> = line.copied().collect();
            !line.windows(2).any(|pair| pair.iter().all(u8::is_ascii_alphabetic))
        })
}

fn block(text: &[u8], opener: &[u8], closer: &[u8]) -> usize {
    // Stopping at the next opening too keeps a text of unclosed comments from taking n² steps.
    let inside = &text[2..];
    let end = inside.windows(2).position(|pair| pair == closer || pair == opener);
    end.filter(|&end| inside[end] == closer[0]).map_or(0, |end| end + 4)
}
