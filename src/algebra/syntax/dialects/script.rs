//! Scripts of Mathematica, Maple, SymPy, Singular and their kin: declarations, definitions and one call.
//!
//! The system is what the call is given. With no call, it is the relations and definitions that
//! nothing else uses. Any other statement is refused.

use rustc_hash::FxHashSet;

use super::declarations::{self, Symbol, declares_symbols};
use crate::algebra::syntax::expression::{Operation, Place, Relation};
use crate::algebra::syntax::header::Header;
use crate::algebra::syntax::lexer::{Dialect, Kind, Lexer, Token};
use crate::algebra::syntax::parser::{Contents, Parser, comparison_named, unqualified};
use crate::arrange::Arrange;
use crate::{InputError, Result};

const SOLVERS: [&str; 13] = [
    "solve",
    "nsolve",
    "fsolve",
    "solvevalues",
    "nsolvevalues",
    "reduce",
    "linsolve",
    "nonlinsolve",
    "solve_poly_system",
    "solveset",
    "findinstance",
    "polynomialsystem",
    "vpasolve",
];
/// Singular's commands that take an ideal and need no more.
const BASES: [&str; 3] = ["std", "groebner", "slimgb"];

/// Functions that only change how an answer is shown.
const DISPLAYS: &str = "print pprint n evalf allvalues simplify fullsimplify tableform column";

fn is_display(name: &str) -> bool {
    DISPLAYS.split(' ').any(|display| display.eq_ignore_ascii_case(unqualified(name)))
}

fn is_solver(name: &str) -> bool {
    SOLVERS.iter().any(|solver| solver.eq_ignore_ascii_case(unqualified(name)))
        || BASES.contains(&name)
}

/// The dialect, if anything in the text is written only in scripts.
pub(super) fn recognise(body: &str, declared: &[String]) -> Option<Dialect> {
    let mut lexer = Lexer::new(body, Dialect::Singular, declared);
    let (mut found, mut first, mut second) = (None, lexer.token(), lexer.token());
    // Each bracket is looked into once, which keeps the scan linear.
    let mut has_looked = false;
    while first.kind != Kind::End {
        let third = lexer.token();
        let is_script = match (first.kind, second.kind) {
            (Kind::Name, Kind::Name)
                if matches!(first.text, "ring" | "ideal" | "poly") && third.text == "=" =>
            {
                if !declared.iter().any(|name| name == first.text) {
                    return Some(Dialect::Singular);
                }
                false
            }
            (Kind::Name, Kind::Name) => matches!(first.text, "import" | "syms"),
            (Kind::Name, Kind::Open) => {
                second.is_attached()
                    && (is_solver(first.text)
                        || declares_symbols(first.text)
                        || first.text.rsplit('.').next() == Some("ideal"))
            }
            (Kind::Name, Kind::Compare(_))
                if second.text == "=" && third.kind == Kind::Open && !has_looked =>
            {
                let Contents { has_separator, has_comparison, .. } =
                    Contents::of(third, lexer.tokens());
                has_looked = true;
                third.text != "(" && (has_separator || has_comparison)
            }
            (Kind::Compare(_), Kind::Name) => {
                third.text == "(" && comparison_named(second.text).is_some()
            }
            (kind, _) => kind == Kind::Define,
        };
        has_looked &= !third.starts_line();
        if is_script && (second.text == "=" || !declared.iter().any(|name| name == first.text)) {
            found = Some(Dialect::Script);
        }
        (first, second) = (second, third);
    }
    found
}

/// What a script says.
#[derive(Default)]
pub(crate) struct Script {
    pub(crate) relations: Vec<Relation>,
    /// The ring that it declares.
    pub(crate) ring: Header,
    /// Those that the call lists.
    pub(crate) unknowns: Option<Vec<String>>,
    /// The names that are declared, whether or not they are used.
    pub(crate) symbols: FxHashSet<String>,
}

struct Reader<'p, 'a> {
    parser: &'p mut Parser<'a>,
    script: Script,
    symbols: Vec<Symbol>,
    has_call: bool,
    /// The name of the call's result.
    result: Option<&'a str>,
    /// The relations that stand as statements of their own.
    loose: Vec<Relation>,
    /// Where `:=` defines, `=` is an equation.
    defines_by_colon: bool,
}

impl Script {
    pub(crate) fn read(parser: &mut Parser) -> Result<Self> {
        let defines_by_colon = parser.ahead().any(|token| token.kind == Kind::Define);
        let (script, symbols, has_call, result, loose) = Default::default();
        let mut reader =
            Reader { parser, script, symbols, has_call, result, loose, defines_by_colon };
        while reader.parser.peek().kind != Kind::End {
            if reader.parser.peek().kind == Kind::Separator {
                reader.parser.advance();
                continue;
            }
            reader.statement()?;
            let next = reader.parser.peek();
            if !(matches!(next.text, ";" | ":" | "") || next.starts_line()) {
                return Err(reader.parser.unexpected().into());
            }
        }
        reader.finish()
    }
}

impl<'a> Reader<'_, 'a> {
    fn statement(&mut self) -> Result<()> {
        if declarations::skip_harmless(self.parser)? || self.skip_display() {
            return Ok(());
        }
        if let Some(symbols) = declarations::symbols(self.parser)? {
            self.symbols.extend(symbols);
            return Ok(());
        }
        let first = self.parser.peek();
        let is_typed =
            self.parser.dialect == Dialect::Singular && self.parser.second().kind == Kind::Name;
        if is_typed && first.text == "ring" {
            let ring = declarations::ring(self.parser)?;
            return self.enter(ring, first.place);
        }
        if let Some(ring) = declarations::assigned_ring(self.parser)? {
            return self.enter(ring, first.place);
        }
        if is_typed && matches!(first.text, "ideal" | "poly" | "list" | "def" | "int" | "number") {
            self.parser.advance();
        }
        let (name, sign) = (self.parser.peek(), self.parser.second());
        if name.kind == Kind::Name
            && (sign.kind == Kind::Define || sign.text == "=" && !self.defines_by_colon)
        {
            self.parser.advance();
            self.parser.advance();
            return self.definition(name, first.text == "ideal" && is_typed);
        }
        if self.call()? || self.method()? {
            return Ok(());
        }
        let (relations, is_expression) = self.value(true)?;
        if is_expression {
            let error = first.place.error("this statement of the script is not understood");
            return Err(error.with_fix("remove it, or put it among the equations").into());
        }
        self.loose.extend(relations);
        Ok(())
    }

    /// Passes `I` or `print(answer)`, which only show what is known.
    fn skip_display(&mut self) -> bool {
        let tokens: Vec<Token> =
            std::iter::once(self.parser.peek()).chain(self.parser.ahead().take(4)).collect();
        let (shown, length) = match &tokens[..] {
            [print, open, shown, close, ..]
                if print.text.eq_ignore_ascii_case("print") && close.text == open.closer() =>
            {
                (shown, 4)
            }
            _ => (&tokens[0], 1),
        };
        let is_whole = tokens
            .get(length)
            .is_none_or(|next| next.text == ";" || next.starts_line() && next.kind == Kind::Name);
        let is_display = is_whole
            && (self.result == Some(shown.text)
                || self.parser.definitions.contains_key(shown.text));
        (0..length).filter(|_| is_display).for_each(|_| _ = self.parser.advance());
        is_display
    }

    fn enter(&mut self, ring: Header, place: Place) -> Result<()> {
        if self.script.ring.variables.is_some() || !self.parser.definitions.is_empty() {
            return Err(place
                .error("a second ring starts here")
                .with_fix("keep one ring, and put it first")
                .into());
        }
        self.script.ring = ring;
        self.parser.declared.extend(self.script.ring.variables.iter().flatten().cloned());
        Ok(())
    }

    fn definition(&mut self, name: Token<'a>, is_ideal: bool) -> Result<()> {
        if self.call()? {
            self.result = Some(name.text);
            return Ok(());
        }
        let (relations, is_expression) = self.value(true)?;
        Ok(self.parser.define(name, relations, is_expression && !is_ideal)?)
    }

    /// Relations joined by `&&`, or by commas too, and whether they are just one bare expression.
    fn value(&mut self, with_commas: bool) -> Result<(Vec<Relation>, bool)> {
        let mut relations = Vec::new();
        let mut is_expression = !self.parser.entry(&mut relations)?;
        while self.parser.peek().kind == Kind::And || with_commas && self.parser.peek().text == ","
        {
            self.parser.advance();
            self.parser.entry(&mut relations)?;
            is_expression = false;
        }
        Ok((relations, is_expression))
    }

    /// Reads `solve(system, unknowns, options)`, perhaps within [`DISPLAYS`], if it is next.
    fn call(&mut self) -> Result<bool> {
        let mut tokens = std::iter::once(self.parser.peek()).chain(self.parser.ahead());
        let mut wrappers = 0;
        let name = loop {
            let (Some(name), Some(Token { kind: Kind::Open, .. })) = (tokens.next(), tokens.next())
            else {
                return Ok(false);
            };
            if is_solver(name.text) {
                break name;
            } else if !is_display(name.text) {
                return Ok(false);
            }
            wrappers += 1;
        };
        if std::mem::replace(&mut self.has_call, true) {
            return Err(name.place.error("this is a second call").with_fix("keep one").into());
        }
        let mut opens = Vec::new();
        for _ in 0..=wrappers {
            self.parser.advance();
            opens.push(self.parser.advance());
        }
        self.script.relations = self.value(false)?.0;
        while self.parser.eat(",") {
            self.argument(opens[opens.len() - 1].text == "(")?;
        }
        for open in opens.into_iter().rev() {
            // The digits of `N[..., 30]`.
            if self.parser.second().kind == Kind::Number && self.parser.eat(",") {
                self.parser.advance();
            }
            self.parser.close(open)?;
        }
        while self.parser.peek().text == "/"
            && self.parser.second().text == "/"
            && self.parser.ahead().nth(1).is_some_and(|name| is_display(name.text))
        {
            (0..3).for_each(|_| _ = self.parser.advance());
        }
        Ok(true)
    }

    /// Reads Sage's `I.variety(RR)` or `I.groebner_basis()`, if it is next and `I` is still the
    /// system, for being used by nothing else.
    fn method(&mut self) -> Result<bool> {
        let Some((ideal, "variety" | "groebner_basis")) = self.parser.peek().text.split_once('.')
        else {
            return Ok(false);
        };
        let is_known =
            self.parser.definitions.get(ideal).is_some_and(|definition| !definition.is_used);
        if !is_known || self.has_call || self.parser.second().text != "(" {
            return Ok(false);
        }
        self.parser.advance();
        let open = self.parser.advance();
        let _ = self.parser.eat("RR") || self.parser.eat("AA");
        self.parser.close(open)?;
        Ok(true)
    }

    /// Unknowns or an option. SymPy takes several unknowns without a list.
    fn argument(&mut self, takes_loose_unknowns: bool) -> Result<()> {
        let (first, second) = (self.parser.peek(), self.parser.second());
        let (tokens, fix) = match (first.text, second.text) {
            ("Reals", _) => (1, None),
            ("dict" | "set", "=") => (3, None),
            ("Complexes" | "complex", _) => (0, Some("remove it, and give --complex")),
            ("Integers" | "Rationals" | "Primes", _) => {
                (0, Some("only real and complex solutions can be found"))
            }
            ("Modulus", _) => (0, Some("remove it, and add a line `field: GF(p)`")),
            (_, "," | ")" | "]" | "[")
                if first.kind == Kind::Name
                    && (takes_loose_unknowns || self.script.unknowns.is_none()) =>
            {
                return self.unknowns();
            }
            _ if first.kind == Kind::Open && self.script.unknowns.is_none() => {
                return self.unknowns();
            }
            _ => (0, Some("remove it; a call takes the equations and a list of all the unknowns")),
        };
        if let Some(fix) = fix {
            return Err(first
                .place
                .error(format!("the argument `{}` cannot be read", first.text))
                .with_fix(fix)
                .into());
        }
        (0..tokens).for_each(|_| _ = self.parser.advance());
        Ok(())
    }

    /// One name or a list of them, perhaps by a definition.
    fn unknowns(&mut self) -> Result<()> {
        let (place, mut listed) = (self.parser.peek().place, Vec::new());
        self.parser.entry(&mut listed)?;
        let unknowns = self.script.unknowns.get_or_insert_default();
        let mut seen: FxHashSet<String> = unknowns.iter().cloned().collect();
        for relation in &listed {
            let is_bare = relation.is_bare();
            // MATLAB's `[x y]` looks like a product.
            let names = match &relation.left.operation {
                Operation::Product(names) => names,
                _ => std::slice::from_ref(&relation.left),
            };
            for name in names {
                let Some(name) =
                    name.as_name().filter(|name| is_bare && seen.insert((*name).into()))
                else {
                    let error = place.error("this is no list of different unknowns");
                    return Err(error.with_fix("write as in {x, y}").into());
                };
                unknowns.push(name.into());
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Script> {
        if !self.has_call {
            self.script.relations = self.unused()?;
        } else if let Some(relation) = self.loose.first() {
            let error = relation.left.place.error("this relation is not part of the call");
            return Err(error.with_fix("put it among the equations, or remove it").into());
        }
        for Symbol { name, assumption } in self.symbols {
            if let Some((comparison, place)) = assumption
                && let Some((shared, _)) = self.parser.usages.names.get_key_value(&*name)
            {
                let (left, right) =
                    (Operation::Name(shared.clone(), 1).at(place), Operation::Whole(0).at(place));
                self.script.relations.push(Relation { left, comparison, right });
            }
            self.script.symbols.insert(name);
        }
        Ok(self.script)
    }

    /// With no call: single equations, or else one list.
    fn unused(&mut self) -> Result<Vec<Relation>, InputError> {
        let mut unused: Vec<_> =
            self.parser.definitions.drain().filter(|(_, definition)| !definition.is_used).collect();
        unused.arrange_by_key(|(_, definition)| (definition.place.line, definition.place.column));
        let is_alone = unused.len() == 1 && self.loose.is_empty();
        let are_ideals = self.parser.dialect == Dialect::Singular;
        for (name, definition) in unused {
            if definition.is_expression
                || !is_alone && (are_ideals || definition.relations.len() > 1)
            {
                let error = definition
                    .place
                    .error(format!("it is ambiguous whether {name} is part of the system"));
                return Err(error.with_fix(
                    "end the script with a call that lists the system, as in solve([f, g])",
                ));
            }
            self.loose.extend(definition.relations);
        }
        Ok(std::mem::take(&mut self.loose))
    }
}
