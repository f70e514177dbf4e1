//! What is computed for each polynomial: its factors, or one stage on the way to them.

use std::cell::OnceCell;

use clap::{ArgGroup, Args};
use pfact::{Context, Error, Factors, Field, Integer, ListOrder, Polynomial};

use crate::arguments::Arguments;
use crate::reply::Reply;

/// The stages that work only over Q or GF(p).
pub const WITHOUT_EXTENSION: [&str; 13] = [
    "expand",
    "content",
    "primitive_part",
    "multiply",
    "divide",
    "degree_set",
    "estimate_factors",
    "mignotte_bound",
    "two_factor_bound",
    "reconstruct",
    "lift",
    "distinct_degree",
    "equal_degree",
];

#[derive(Args)]
#[command(
    next_help_heading = "Stages, in place of factoring (* also with --mod, ** and --extension)"
)]
#[command(group = ArgGroup::new("stage"))]
pub struct Stages {
    /// * The polynomial multiplied out
    #[arg(long, group = "stage")]
    expand: bool,
    /// The content
    #[arg(long, group = "stage", conflicts_with = "modulus")]
    content: bool,
    /// The polynomial divided by its content
    #[arg(long, group = "stage", conflicts_with = "modulus")]
    primitive_part: bool,
    /// * The product with G
    #[arg(long, value_name = "G", group = "stage", allow_hyphen_values = true)]
    multiply: Option<String>,
    /// The exact quotient by G
    #[arg(long, value_name = "G", group = "stage", allow_hyphen_values = true)]
    #[arg(conflicts_with = "modulus")]
    divide: Option<String>,
    /// ** The greatest common divisor with G
    #[arg(long, value_name = "G", group = "stage", allow_hyphen_values = true)]
    gcd: Option<String>,
    /// ** The square-free decomposition
    #[arg(long, group = "stage")]
    squarefree: bool,
    /// ** Whether it is irreducible: true or false
    #[arg(long, group = "stage")]
    irreducible: bool,
    /// ** The roots in the field
    #[arg(long, group = "stage")]
    roots: bool,
    /// The degrees that several primes allow a divisor
    #[arg(long, group = "stage", conflicts_with = "modulus")]
    degree_set: bool,
    /// The number of factors, estimated from N primes
    #[arg(long, value_name = "N", group = "stage", conflicts_with = "modulus")]
    estimate_factors: Option<u32>,
    /// Mignotte's bound on the coefficients of any divisor
    #[arg(long, group = "stage", conflicts_with = "modulus")]
    mignotte_bound: bool,
    /// The bound on the coefficients of one of any two cofactors
    #[arg(long, group = "stage", conflicts_with = "modulus")]
    two_factor_bound: bool,
    /// Read integers, and print the fraction n/d congruent to each modulo M, with |n| <= N, d <= D
    #[arg(long, value_names = ["M", "N", "D"], num_args = 3, action = clap::ArgAction::Set)]
    #[arg(group = "stage", conflicts_with = "modulus")]
    reconstruct: Vec<String>,
    /// The factors modulo P, lifted to P^K (needs --mod)
    #[arg(long, value_name = "K", group = "stage", requires = "modulus")]
    lift: Option<u32>,
    /// A factor for --lift to start from; repeat it for each
    #[arg(long, value_name = "G", allow_hyphen_values = true)]
    lift_factor: Vec<String>,
    /// For each degree, the product of the factors that have it (needs --mod)
    #[arg(long, group = "stage", requires = "modulus")]
    distinct_degree: bool,
    /// The factors, all known to have degree D (needs --mod)
    #[arg(long, value_name = "D", group = "stage", requires = "modulus")]
    equal_degree: Option<usize>,
}

/// The chosen stage, with the values of its flags read into a context.
pub struct Task<'c, 'a> {
    context: &'c Context<'a>,
    stages: &'c Stages,
    order: Option<ListOrder>,
    modulus: Option<Integer<'c>>,
    defining: Option<Polynomial<'c>>,
    /// Made for the first polynomial that needs it, under that one's limits.
    field: OnceCell<Result<Field<'c>, Error>>,
    operands: Vec<Polynomial<'c>>,
    /// The M, N and D of `--reconstruct`.
    integers: Vec<Integer<'c>>,
}

impl<'c, 'a> Task<'c, 'a> {
    pub fn new(context: &'c Context<'a>, arguments: &'c Arguments) -> Result<Self, String> {
        let (stages, order) = (&arguments.stages, arguments.order);
        if stages.lift.is_none() && !stages.lift_factor.is_empty() {
            return Err("--lift-factor needs --lift".into());
        }
        let integer = |flag, text| {
            context.parse_integer(text).map_err(|error| format!("in the value of {flag}, {error}"))
        };
        let modulus = arguments.modulus.as_ref().map(|text| integer("--mod", text)).transpose()?;
        let integers = stages.reconstruct.iter().map(|text| integer("--reconstruct", text));
        let integers = integers.collect::<Result<_, _>>()?;
        let mut task = Self {
            context,
            stages,
            order,
            modulus,
            defining: None,
            field: OnceCell::new(),
            operands: Vec::new(),
            integers,
        };
        let defining = arguments.extension.as_ref().map(|text| task.parse(text)).transpose();
        task.defining =
            defining.map_err(|error| format!("in the value of --extension, {error}"))?;
        for (flag, texts) in [
            ("--multiply", stages.multiply.as_slice()),
            ("--divide", stages.divide.as_slice()),
            ("--gcd", stages.gcd.as_slice()),
            ("--lift-factor", &stages.lift_factor),
        ] {
            for text in texts {
                let operand = task.parse(text);
                task.operands
                    .push(operand.map_err(|error| format!("in the value of {flag}, {error}"))?);
            }
        }
        Ok(task)
    }

    fn parse(&self, text: &str) -> Result<Polynomial<'c>, Error> {
        match self.order {
            Some(order) => self.context.parse_with(text, order),
            None => self.context.parse(text),
        }
    }

    pub fn run(&self, text: &str) -> Result<Reply<'c>, Error> {
        if let [modulus, above, below] = &self.integers[..] {
            let residue = self.context.parse_integer(text)?;
            let fraction = self.context.reconstruct_rational(&residue, modulus, above, below)?;
            return Ok(Reply::Fraction("fraction", fraction));
        }
        let f = self.parse(text)?;
        match &self.modulus {
            Some(p) => self.modulo(&f, p),
            None if self.defining.is_some() => self.over_field(&f),
            None => self.over_rationals(f),
        }
    }

    fn over_rationals(&self, f: Polynomial<'c>) -> Result<Reply<'c>, Error> {
        let context = self.context;
        Ok(match (self.stages, &self.operands[..]) {
            (Stages { expand: true, .. }, _) => Reply::Polynomial(f),
            (Stages { content: true, .. }, _) => {
                Reply::Fraction("content", Some(context.content(&f)?))
            }
            (Stages { primitive_part: true, .. }, _) => {
                Reply::Polynomial(context.primitive_part(&f)?)
            }
            (Stages { multiply: Some(_), .. }, [g]) => Reply::Polynomial(context.mul(&f, g)?),
            (Stages { divide: Some(_), .. }, [g]) => Reply::Polynomial(context.div_exact(&f, g)?),
            (Stages { gcd: Some(_), .. }, [g]) => Reply::Polynomial(context.gcd(&f, g)?),
            (Stages { squarefree: true, .. }, _) => Reply::Factors(context.squarefree(&f)?),
            (Stages { irreducible: true, .. }, _) => {
                Reply::Irreducible(context.is_irreducible(&f)?)
            }
            (Stages { roots: true, .. }, _) => self.over_field(&f)?,
            (Stages { degree_set: true, .. }, _) => Reply::Degrees(context.degree_set(&f)?),
            (Stages { estimate_factors: Some(primes), .. }, _) => {
                Reply::Estimate(context.estimate_factor_count(&f, *primes)?)
            }
            (Stages { mignotte_bound: true, .. }, _) => Reply::Bound(context.mignotte_bound(&f)?),
            (Stages { two_factor_bound: true, .. }, _) => {
                Reply::Bound(context.two_factor_bound(&f)?)
            }
            _ => Reply::Factors(context.factor(&f)?),
        })
    }

    fn modulo(&self, f: &Polynomial<'c>, p: &Integer<'c>) -> Result<Reply<'c>, Error> {
        let context = self.context;
        Ok(match (self.stages, &self.operands[..]) {
            (Stages { expand: true, .. }, _) => Reply::Polynomial(context.reduce_mod(f, p)?),
            (Stages { multiply: Some(_), .. }, [g]) => {
                let (f, g) = (context.reduce_mod(f, p)?, context.reduce_mod(g, p)?);
                Reply::Polynomial(context.reduce_mod(&context.mul(&f, &g)?, p)?)
            }
            (Stages { lift: Some(k), .. }, _) => Reply::Factors(self.lift(f, p, *k)?),
            (Stages { distinct_degree: true, .. }, _) => {
                let (parts, degrees) = context.distinct_degree(f, p)?;
                Reply::Parts(parts, degrees)
            }
            (Stages { equal_degree: Some(degree), .. }, _) => {
                Reply::Factors(context.equal_degree(f, p, *degree)?)
            }
            _ => self.over_field(f)?,
        })
    }

    fn over_field(&self, f: &Polynomial<'c>) -> Result<Reply<'c>, Error> {
        let context = self.context;
        let make = || context.field(self.modulus.as_ref().map(Into::into), self.defining.as_ref());
        let field = self.field.get_or_init(make).as_ref().map_err(Error::clone)?;
        Ok(match (self.stages, &self.operands[..]) {
            (Stages { gcd: Some(_), .. }, [g]) => Reply::Polynomial(context.gcd_over(f, g, field)?),
            (Stages { squarefree: true, .. }, _) => {
                Reply::Factors(context.squarefree_over(f, field)?)
            }
            (Stages { irreducible: true, .. }, _) => {
                Reply::Irreducible(context.is_irreducible_over(f, field)?)
            }
            (Stages { roots: true, .. }, _) => Reply::Roots(context.roots_over(f, field)?),
            _ => Reply::Factors(context.factor_over(f, field)?),
        })
    }

    fn lift(&self, f: &Polynomial<'c>, p: &Integer<'c>, k: u32) -> Result<Factors<'c>, Error> {
        if !self.operands.is_empty() {
            return self.context.hensel_lift(f, &Vec::from_iter(&self.operands), p, k);
        }
        let modular = self.context.factor_mod(f, p)?;
        let factors = modular.iter().flat_map(|(factor, times)| std::iter::repeat_n(factor, times));
        self.context.hensel_lift(f, &Vec::from_iter(factors), p, k)
    }
}
