//! Random documents that follow the grammar, most of which mean something.

use fastrand::Rng;

pub fn document(rng: &mut Rng) -> String {
    let names = ["A", "B", "C", "D"][..rng.usize(1..=4)].to_vec();
    let (declaration, variables) = match rng.u8(..10) {
        0 => ("vars x, y\n", vec!["x", "y"]),
        1 => ("marks u\n", vec!["x", "u"]),
        _ => ("", vec!["x"]),
    };
    let is_process = rng.u8(..3) == 0;
    let (labels, constructors) =
        if rng.u8(..4) == 0 { ("unlabelled\n", "SET MSET PSET SEQ CYC") } else { ("", "SET SEQ CYC") };
    // Two numbers at their limits do what one cannot, so some documents are full of them.
    let rarity = if rng.u8(..8) == 0 { 4 } else { 25 };
    let mut writer = Writer { rng, known: 0, names, variables, constructors, rarity };
    if is_process { writer.processes() } else { format!("{labels}{declaration}{}", writer.series()) }
}

struct Writer<'a> {
    rng: &'a mut Rng,
    names: Vec<&'static str>,
    /// How many of the names have been defined.
    known: usize,
    variables: Vec<&'static str>,
    constructors: &'static str,
    /// One in so many constants, counts and degrees lies near a limit.
    rarity: u8,
}

impl Writer<'_> {
    fn one_of(&mut self, choices: &str) -> String {
        self.rng.choice(choices.split(' ').collect::<Vec<_>>()).unwrap().into()
    }

    fn name(&mut self) -> &'static str {
        self.names[self.rng.usize(..self.names.len())]
    }

    fn variable(&mut self) -> &'static str {
        self.variables[self.rng.usize(..self.variables.len())]
    }

    fn number(&mut self) -> String {
        match self.rng.u8(..self.rarity + 2) {
            0 => self.one_of("2147483647 4294967296 18446744073709551617 998244353 (1/4294967291) 0.000001"),
            1 => self.one_of("(2^1000000) (2^600000) (3^600000) (1/2^131071) ((2/3)^80000) (100!) (999/1000)"),
            _ => self.one_of("0 1 1 2 2 3 (1/2) (-1) (-2/3) 7"),
        }
    }

    /// Mostly small, and now and then near a limit.
    fn count(&mut self) -> String {
        match self.rng.u8(..self.rarity) {
            0 => self.one_of("30 64 100 500 999 10000"),
            _ => self.rng.u8(..7).to_string(),
        }
    }

    /// An exponent or a bound of a table.
    fn degree(&mut self) -> String {
        if self.rng.u8(..self.rarity) == 0 { self.one_of("65536 500000 999999 1000000") } else { self.count() }
    }

    fn constraint(&mut self, subject: &str) -> String {
        match self.rng.u8(..8) {
            0 => format!("{subject} {}", self.one_of("even odd")),
            1 => format!("{subject} mod {} = {}", self.one_of("2 3 4 12 9973 5000 10000"), self.rng.u8(..2)),
            2 => format!("{} {} {}", self.constraint(subject), self.one_of("and or"), self.constraint(subject)),
            3 => format!("not {}", self.constraint(subject)),
            _ => format!("{subject} {} {}", self.one_of("= != < <= > >= >="), self.count()),
        }
    }

    /// A series that is usually 0 at 0.
    fn small(&mut self, depth: u8) -> String {
        match self.rng.u8(..10) {
            0 => self.expression(depth),
            1..4 => self.variable().into(),
            4 => format!("{} * {}", self.variable(), self.name()),
            _ => format!("{} * {}", self.variable(), self.expression(depth)),
        }
    }

    fn expression(&mut self, depth: u8) -> String {
        let earlier = (self.known > 0).then(|| self.names[self.rng.usize(..self.known)]);
        let count = self.variables.len();
        let Some(depth) = depth.checked_sub(1) else {
            return if self.rng.u8(..3) == 0 { self.number() } else { earlier.unwrap_or(self.variable()).into() };
        };
        match self.rng.u8(..27) {
            0..5 => format!("({} {} {})", self.expression(depth), self.one_of("+ + - * *"), self.expression(depth)),
            5 => format!("({} / (1 - {}))", self.expression(depth), self.small(depth)),
            6 if self.rng.bool() => format!("(({}) / ({}))", self.small(depth), self.small(0)),
            6 => format!("({})^{}", self.expression(depth), self.degree()),
            7 => format!("(1 + {})^{}", self.small(depth), self.one_of("-1 -3 (1/2) (-2/3) (7/5) 1000000 (1/999983)")),
            8 | 9 => format!("{}({})", self.one_of(self.constructors), self.small(depth)),
            10 | 11 => {
                format!("{}({}, {})", self.one_of(self.constructors), self.small(depth), self.constraint("card"))
            }
            12 | 13 => {
                let function = self.one_of("exp sin cos tan sec sinh cosh tanh sech arcsin arctan arsinh artanh");
                format!("{function}({})", self.small(depth))
            }
            14 => format!("{}(1 + {})", self.one_of("log sqrt"), self.small(depth)),
            15 => {
                let subject = if self.rng.bool() { "size" } else { self.variable() };
                format!("restrict({}, {})", self.expression(depth), self.constraint(subject))
            }
            16 => format!("diff({}, {})", self.expression(depth), self.variable()),
            17 if !self.variables.contains(&"y") => format!("integral({})", self.expression(depth)),
            18 | 19 => {
                let outer = earlier.filter(|_| self.rng.u8(..4) > 0).unwrap_or_else(|| self.name());
                let argument = |_| if self.rng.u8(..4) == 0 { self.number() } else { self.small(depth) };
                let arguments: Vec<_> = (0..count).map(argument).collect();
                format!("{outer}({})", arguments.join(", "))
            }
            20 => format!("({}^{} * {})", self.variable(), self.degree(), self.expression(depth)),
            21 => format!("({} / {}^{})", self.expression(depth), self.variable(), self.degree()),
            22 => format!(
                "({} + {})^{}",
                self.number(),
                self.small(depth),
                self.one_of("(1/2) (-1/3) (1/30000) (1/1000000)")
            ),
            23 => {
                let function = self.one_of("reverse LambertW x*cot x*csc x*coth x*csch");
                format!("{function}(x + {})", self.small(depth))
            }
            24 => format!("Bessel{}({}, {})", self.one_of("I J"), self.count(), self.small(depth)),
            25 => {
                let upper = if self.rng.bool() { self.number() } else { format!("-{}, 1/3", self.degree()) };
                format!("hypergeom([{upper}], [{}], {})", self.number(), self.small(depth))
            }
            _ => self.expression(0),
        }
    }

    fn series(&mut self) -> String {
        let mut text = String::new();
        for name in self.names.clone() {
            let depth = self.rng.u8(1..4);
            let right = self.expression(depth);
            text += &match self.rng.u8(..13) {
                0 | 1 if self.variables.len() == 1 => {
                    format!("{name}' = {right} + {name}^2, {name}(0) = {}", self.number())
                }
                2 if self.variables.len() == 1 => {
                    format!("{name}'' = {right} * {name}', {name}(0) = 0, {name}'(0) = 1")
                }
                0 => format!("diff({name}, x) = {right}, diff({name}, {}) = 0, {name}(0) = 0", self.variables[1]),
                3 => format!("solve {name} * exp({name}) = x * {right}, {name}(0) = 0"),
                4 | 5 => format!("{name} = x * ({right} + {}({name}))", self.one_of(self.constructors)),
                6 => format!("{name} = {} + x^{} * diff({right} * {name}, x)", self.number(), self.rng.u8(1..4)),
                7 if !self.variables.contains(&"y") => {
                    format!(
                        "x * {name}' - {} * {name} = x * {right}",
                        if self.rng.bool() { self.number() } else { self.degree() }
                    )
                }
                8 if !self.variables.contains(&"y") => {
                    format!(
                        "x * {name}'' + {} * {name}' = {right} * {name}, {name}(0) = {}",
                        self.number(),
                        self.number()
                    )
                }
                9 => format!("{name} = {} + (exp(x^2 * {name}) - 1) * {right} / (x * {name})", self.number()),
                _ => format!("{name} = {right}"),
            };
            text.push('\n');
            self.known += 1;
        }
        let index: Vec<_> = (0..self.variables.len()).map(|_| self.count()).collect();
        let operands = [0, 2].map(|depth| self.expression(depth));
        text + &match self.rng.u8(..8) {
            0 if index.len() == 1 => format!("{} {}", self.one_of("recurrence equation"), self.name()),
            1 if index.len() == 1 => {
                let range = if self.rng.bool() { format!(" for n > {}", self.degree()) } else { String::new() };
                format!("check {}[n] = {} + {}{range}", self.name(), self.summand(), self.summand())
            }
            _ => self.question(operands, &format!("({})", index.join(", "))),
        }
    }

    /// One of a claim about terms.
    fn summand(&mut self) -> String {
        let factor = match self.rng.u8(..6) {
            0 => format!("{}^n", self.number()),
            1 => format!("({}*n + {})!", self.count(), self.degree()),
            2 => format!("binomial({}*n + {}, n)", self.count(), self.number()),
            _ => format!("{}[n {} {}]", self.name(), self.one_of("- - +"), self.degree()),
        };
        format!("(n + {})^{} * {factor}", self.number(), self.count())
    }

    fn process(&mut self, depth: u8) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return if self.rng.u8(..3) == 0 { "0".into() } else { self.name().into() };
        };
        match self.rng.u8(..8) {
            0..3 => format!("({} {} {})", self.process(depth), self.one_of("+ + |"), self.process(depth)),
            3 => format!("({} * {})", self.number(), self.process(depth)),
            _ => format!("{}.{}", self.one_of("a b"), self.process(depth)),
        }
    }

    fn polynomial(&mut self, depth: u8) -> String {
        match (depth.checked_sub(1), self.rng.u8(..6)) {
            (Some(depth), 0..4) => {
                format!("({} {} {})", self.polynomial(depth), self.one_of("+ - *"), self.polynomial(depth))
            }
            (Some(depth), 4) => format!("({})^{}", self.polynomial(depth), self.count()),
            (_, 0) => self.number(),
            _ => self.name().into(),
        }
    }

    fn processes(&mut self) -> String {
        let is_weighted = self.rng.bool();
        let mut text = String::new();
        for name in self.names.clone() {
            text += &if is_weighted {
                let (a, b) = (self.polynomial(2), self.polynomial(2));
                format!("{name} -a-> {a}\n{name} -b-> {b}\nfinal {name} = {}\n", self.number())
            } else {
                format!("{name} -> a.{} + b.{}\n", self.process(3), self.process(1))
            };
        }
        let other = match self.rng.u8(..6) {
            0 => format!("diff({}, a)", self.polynomial(2)),
            1 => format!("{} / (1 + a.{})", self.name(), self.process(1)),
            2 => format!("b.{}", self.process(2)),
            _ => self.polynomial(2),
        };
        let (name, word) = (self.name(), format!("a^{} b a b^{}", self.count(), self.count()));
        text + &match self.rng.u8(..8) {
            0 => format!("check commutative {other}"),
            1 | 2 => format!("check {} {name} = {}", self.one_of("language traces bisimilar"), self.name()),
            _ => self.question([name.into(), other], &word),
        }
    }

    fn question(&mut self, [first, second]: [String; 2], place: &str) -> String {
        let one = if self.rng.bool() { &first } else { &second };
        match self.rng.u8(..14) {
            0..3 => format!("{} {one} to {}", self.one_of("terms taylor"), self.degree()),
            3 => format!("coeff {one} at {place}"),
            4 => format!("system {one}"),
            5 => format!("relations {first}, {second} to {}", self.count()),
            6 | 7 => format!("{} {one} at {place}", self.one_of("list sample")),
            8 => format!("check {first} = {second} to {}", self.count()),
            9 | 10 => format!("check {first} = {second}"),
            _ => format!("check ({first} + 1) * ({second} - 1) = {first} * {second} - 1 - {first} + {second} {TRUE}"),
        }
    }
}

/// The comment after a check that holds by construction.
pub const TRUE: &str = "# true";
