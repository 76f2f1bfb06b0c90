//! The statements of a script that declare names, or that change nothing about its system.

use crate::algebra::Order;
use crate::algebra::syntax::expression::{Comparison, Place};
use crate::algebra::syntax::header::{Header, field};
use crate::algebra::syntax::lexer::{Kind, Token};
use crate::algebra::syntax::parser::{Parser, unqualified};
use crate::{InputError, Result};

const MOST_IN_A_RANGE: u32 = 100_000;

/// A name that a script declares, and the comparison with zero that it assumes.
pub(super) struct Symbol {
    pub(super) name: String,
    pub(super) assumption: Option<(Comparison, Place)>,
}

pub(super) fn declares_symbols(name: &str) -> bool {
    matches!(unqualified(name), "symbols" | "Symbol" | "var")
}

/// Passes one statement that loads a package, sets an option or ends the session, if it is next.
pub(super) fn skip_harmless(parser: &mut Parser) -> Result<bool> {
    let (first, second) = (parser.peek(), parser.second());
    match unqualified(first.text) {
        "import" | "from" if second.kind == Kind::Name => drop(rest_of_line(parser)),
        "with" | "option" | "Clear" | "ClearAll" | "init_printing" if second.kind == Kind::Open => {
            parser.advance();
            bracketed(parser)?;
        }
        "LIB" | "short" | "restart" | "quit" | "exit"
            if first.text != "short" || second.text == "=" =>
        {
            while !matches!(parser.peek().kind, Kind::Separator | Kind::End)
                && parser.peek().place.line == first.place.line
            {
                parser.advance();
            }
        }
        _ => return Ok(false),
    }
    Ok(true)
}

/// The tokens up to the end of the line or a `;`.
fn rest_of_line<'a>(parser: &mut Parser<'a>) -> Vec<Token<'a>> {
    let mut tokens = vec![parser.advance()];
    while !(parser.peek().starts_line() || matches!(parser.peek().text, ";" | "")) {
        tokens.push(parser.advance());
    }
    tokens
}

/// The tokens between the next bracket and its partner.
fn bracketed<'a>(parser: &mut Parser<'a>) -> Result<Vec<Token<'a>>> {
    let (open, mut tokens, mut depth) = (parser.advance(), Vec::new(), 0_usize);
    loop {
        match parser.peek().kind {
            Kind::Open => depth += 1,
            Kind::Close if depth > 0 => depth -= 1,
            Kind::Close | Kind::End => return Ok(parser.close(open).map(|()| tokens)?),
            _ => {}
        }
        tokens.push(parser.advance());
    }
}

/// `x, y = symbols('x y', positive=True)`, `var('x y')` or `syms x y`, if one is next.
pub(super) fn symbols(parser: &mut Parser) -> Result<Option<Vec<Symbol>>> {
    let tokens = std::iter::once(parser.peek()).chain(parser.ahead());
    let is_target = |token: &Token| {
        token.text == "," || token.kind == Kind::Name && !declares_symbols(token.text)
    };
    let targets: Vec<Token> = tokens.clone().take_while(is_target).collect();
    let mut after = tokens.skip(targets.len()).map(|token| token.text);
    let (mut names, arguments) = match after.next() {
        _ if parser.peek().text == "syms" => (rest_of_line(parser).split_off(1), Vec::new()),
        Some("=") if after.next().is_some_and(declares_symbols) => {
            (0..targets.len() + 2).for_each(|_| _ = parser.advance());
            (targets, bracketed(parser)?)
        }
        Some("var") if targets.is_empty() => {
            parser.advance();
            let arguments = bracketed(parser)?;
            (arguments.clone(), arguments)
        }
        _ => return Ok(None),
    };
    if let Some(word) = names
        .iter()
        .find(|name| matches!(name.text, "positive" | "integer"))
        .filter(|_| arguments.is_empty())
    {
        return Err(unknown_assumption(*word).into());
    }
    let assumption = assumption(&arguments)?;
    names.retain(|name| name.kind == Kind::Name);
    Ok(Some(names.iter().map(|name| Symbol { name: name.text.into(), assumption }).collect()))
}

fn assumption(arguments: &[Token]) -> Result<Option<(Comparison, Place)>, InputError> {
    let mut found = None;
    for option in arguments.windows(3).filter(|tokens| tokens[1].text == "=") {
        let comparison = match (option[0].text, option[2].text) {
            ("real" | "complex", "True") => continue,
            ("positive", "True") => Comparison::Greater,
            ("nonnegative", "True") => Comparison::GreaterOrEqual,
            ("negative", "True") => Comparison::Less,
            ("nonpositive", "True") => Comparison::LessOrEqual,
            ("nonzero", "True") => Comparison::NotEqual,
            _ => return Err(unknown_assumption(option[0])),
        };
        if found.replace((comparison, option[0].place)).is_some() {
            return Err(unknown_assumption(option[0]));
        }
    }
    Ok(found)
}

fn unknown_assumption(word: Token) -> InputError {
    let error = word.place.error(format!("the assumption `{}` cannot be read", word.text));
    error.with_fix("remove it, and put an inequality among the equations if one says the same")
}

/// Singular's `ring r = 0, (x, y, z(1..3)), dp`, whose first word is next.
pub(super) fn ring(parser: &mut Parser) -> Result<Header> {
    let keyword = parser.advance();
    let unreadable = |what: &str| {
        let error = keyword.place.error(format!("the {what} of this ring cannot be read"));
        error.with_fix("write as in `ring r = 0, (x, y), dp;`, with 0 or a prime, and lp, Dp or dp")
    };
    let (mut parts, mut depth) = (vec![String::new()], 0_i64);
    while !matches!(parser.peek().text, ";" | "") {
        let token = parser.advance();
        depth += i64::from(token.kind == Kind::Open) - i64::from(token.kind == Kind::Close);
        match parts.last_mut() {
            Some(part) if depth > 0 || !matches!(token.text, "," | "=") => *part += token.text,
            _ => parts.push(String::new()),
        }
    }
    let [_, characteristic, names, order] = &parts[..] else {
        return Err(unreadable("form").into());
    };
    let order =
        order.trim_matches(['(', ')']).split(',').filter(|block| !matches!(*block, "c" | "C"));
    let order = match order.map(|block| block.split('(').next()).collect::<Vec<_>>()[..] {
        [Some("lp")] => Order::Lex,
        [Some("Dp")] => Order::DegLex,
        [Some("dp")] => Order::DegRevLex,
        _ => return Err(unreadable("order").into()),
    };
    let names = names.strip_prefix('(').and_then(|list| list.strip_suffix(')')).unwrap_or(names);
    let names = names
        .split(',')
        .map(written_out)
        .collect::<Option<Vec<_>>>()
        .ok_or_else(|| unreadable("variables"))?;
    let mut header = Header::default();
    header
        .set("variables", &names.join(","))
        .map_err(|error| error.at_line(keyword.place.line as usize))?;
    header.field = field(characteristic).map_err(|_| unreadable("field"))?;
    header.order = Some(order);
    Ok(header)
}

/// Sage's `R.<x, y> = PolynomialRing(QQ, order='lex')` or `R.<x, y> = QQ[]`, or Macaulay2's
/// `R = QQ[x, y]`, if one is next.
pub(super) fn assigned_ring(parser: &mut Parser) -> Result<Option<Header>> {
    let (first, second) = (parser.peek(), parser.second());
    let has_field = || parser.ahead().nth(1).is_some_and(|third| matches!(third.text, "QQ" | "ZZ"));
    if first.kind != Kind::Name || !(second.text == "." || second.text == "=" && has_field()) {
        return Ok(None);
    }
    let line: String = rest_of_line(parser)[1..].iter().map(|token| token.text).collect();
    let parts = || match line.strip_prefix(".<") {
        None => {
            let (field, names) = line.strip_prefix('=')?.strip_suffix(']')?.split_once('[')?;
            Some((names, field, "degrevlex"))
        }
        Some(rest) => {
            let (names, ring) = rest.split_once(">=")?;
            let Some(arguments) = ring.strip_prefix("PolynomialRing(") else {
                return Some((names, ring.strip_suffix("[]")?, "degrevlex"));
            };
            let mut arguments = arguments.strip_suffix(')')?.split(',');
            let field = arguments.next()?;
            let order = match arguments
                .filter(|count| count.parse::<u32>().is_err())
                .collect::<Vec<_>>()[..]
            {
                [] => "degrevlex",
                [order] => order.strip_prefix("order=")?.trim_matches(['\'', '"']),
                _ => return None,
            };
            Some((names, field, order))
        }
    };
    let Some((names, field, order)) = parts() else {
        let error = first.place.error("this ring cannot be read");
        return Err(error.with_fix("remove it, and add a line `variables: x, y`").into());
    };
    let mut header = Header::default();
    for (key, value) in [("variables", names), ("field", field), ("order", order)] {
        header.set(key, value).map_err(|error| error.at_line(first.place.line as usize))?;
    }
    Ok(Some(header))
}

/// `x(1),x(2)` for `x(1..2)`.
fn written_out(name: &str) -> Option<String> {
    let Some((start, last)) = name.split_once("..") else { return Some(name.into()) };
    let (stem, first) = start.rsplit_once('(')?;
    let (first, last): (u32, u32) = (first.parse().ok()?, last.strip_suffix(')')?.parse().ok()?);
    (last.checked_sub(first)? < MOST_IN_A_RANGE).then(|| {
        (first..=last).map(|index| format!("{stem}({index})")).collect::<Vec<_>>().join(",")
    })
}
