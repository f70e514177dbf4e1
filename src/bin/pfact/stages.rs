//! What is computed for each polynomial: its factors, or one stage on the way to them.

use clap::{ArgGroup, Args};
use pfact::{Context, Error, Factors, Integer, ListOrder, Polynomial};

use crate::arguments::Arguments;
use crate::reply::Reply;

#[derive(Args)]
#[command(next_help_heading = "Stages, in place of factoring (* also with --mod)")]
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
    /// * The greatest common divisor with G
    #[arg(long, value_name = "G", group = "stage", allow_hyphen_values = true)]
    gcd: Option<String>,
    /// * The square-free decomposition
    #[arg(long, group = "stage")]
    squarefree: bool,
    /// * Whether it is irreducible: true or false
    #[arg(long, group = "stage")]
    irreducible: bool,
    /// * The rational roots, or those in GF(P)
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
    /// The factors over GF(P^n) = GF(P)[a]/(G), for an irreducible G in a (needs --mod)
    #[arg(long, value_name = "G", group = "stage", requires = "modulus")]
    #[arg(allow_hyphen_values = true)]
    extension: Option<String>,
}

/// The chosen stage, with the values of its flags read into a context.
pub struct Task<'c, 'a> {
    context: &'c Context<'a>,
    stages: &'c Stages,
    order: Option<ListOrder>,
    modulus: Option<Integer<'c>>,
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
        let mut task = Self { context, stages, order, modulus, operands: Vec::new(), integers };
        for (flag, texts) in [
            ("--multiply", stages.multiply.as_slice()),
            ("--divide", stages.divide.as_slice()),
            ("--gcd", stages.gcd.as_slice()),
            ("--extension", stages.extension.as_slice()),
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
            Some(p) => self.over_finite_field(&f, p),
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
            (Stages { roots: true, .. }, _) => Reply::Roots(context.rational_roots(&f)?),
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

    fn over_finite_field(&self, f: &Polynomial<'c>, p: &Integer<'c>) -> Result<Reply<'c>, Error> {
        let context = self.context;
        Ok(match (self.stages, &self.operands[..]) {
            (Stages { expand: true, .. }, _) => Reply::Polynomial(context.reduce_mod(f, p)?),
            (Stages { multiply: Some(_), .. }, [g]) => {
                let (f, g) = (context.reduce_mod(f, p)?, context.reduce_mod(g, p)?);
                Reply::Polynomial(context.reduce_mod(&context.mul(&f, &g)?, p)?)
            }
            (Stages { gcd: Some(_), .. }, [g]) => Reply::Polynomial(context.gcd_mod(f, g, p)?),
            (Stages { squarefree: true, .. }, _) => Reply::Factors(context.squarefree_mod(f, p)?),
            (Stages { irreducible: true, .. }, _) => {
                Reply::Irreducible(context.is_irreducible_mod(f, p)?)
            }
            (Stages { roots: true, .. }, _) => Reply::Roots(context.roots_mod(f, p)?),
            (Stages { lift: Some(k), .. }, _) => Reply::Factors(self.lift(f, p, *k)?),
            (Stages { distinct_degree: true, .. }, _) => {
                let (parts, degrees) = context.distinct_degree(f, p)?;
                Reply::Parts(parts, degrees)
            }
            (Stages { equal_degree: Some(degree), .. }, _) => {
                Reply::Factors(context.equal_degree(f, p, *degree)?)
            }
            (Stages { extension: Some(_), .. }, [g]) => {
                Reply::Factors(context.factor_extension(f, p, g)?)
            }
            _ => Reply::Factors(context.factor_mod(f, p)?),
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
