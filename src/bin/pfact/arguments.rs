//! The flags.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, CommandFactory, FromArgMatches, Parser};
use pfact::{
    Context, EarlyDetection, Error, FieldMethod, Format, KernelSet, Lifting, ListOrder,
    NumberFieldMethod, Recombination,
};

use crate::stages::Stages;
use crate::units;

const EXAMPLES: &str = "\
Examples:
  pfact '2*x^4 - 2'                  2*(x - 1)*(x + 1)*(x^2 + 1)
  pfact '-x^2 + 4y^2'                -(x - 2*y)*(x + 2*y)
  pfact '[-1 0 1]'                   (x - 1)*(x + 1)
  pfact --mod 5 'x^2 + 1'            (x + 2)*(x + 3)
  pfact --extension a^2-2 'x^2 - 2'  (-a + x)*(a + x)
  pfact --gcd 'x^2 - 1' 'x^3 - 1'    x - 1
  pfact --json --jobs 4 --timeout 10 --file polynomials.txt

Exit status:
  0  every polynomial was answered
  1  some polynomial was refused or not finished; the others were answered
  2  the flags are wrong, or a file cannot be read or written";

/// Factors polynomials exactly, over Q, a number field or a finite field, in one variable or several.
#[derive(Parser)]
#[command(name = "pfact", version, after_help = EXAMPLES)]
pub struct Arguments {
    /// An expression, or `[c0 c1 ... cn]` with the constant term first. Without it, standard
    /// input is read, one polynomial a line
    pub polynomial: Option<OsString>,
    /// Read the polynomials from a file: one a line, or wrapped as other systems print them
    #[arg(long, conflicts_with = "polynomial")]
    pub file: Option<PathBuf>,
    /// Work over GF(P), for a prime such as 5 or 2^255-19
    #[arg(long = "mod", value_name = "P", allow_negative_numbers = true)]
    pub modulus: Option<String>,
    /// Adjoin a root of the irreducible G, such as a^2+1, to Q or GF(P); its variable names the root
    #[arg(long, value_name = "G", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = crate::stages::WITHOUT_EXTENSION)]
    pub extension: Option<String>,
    /// How to read a comma-separated coefficient list
    #[arg(long, value_parser = choice(&[
        ("constant-first", ListOrder::ConstantFirst),
        ("leading-first", ListOrder::LeadingFirst),
    ]))]
    pub order: Option<ListOrder>,
    /// How to print polynomials
    #[arg(long, default_value = "expression", value_parser = choice(&[
        ("expression", Format::Expression),
        ("latex", Format::Latex),
        ("list", Format::List),
    ]))]
    pub format: Format,
    /// Print one JSON object for each polynomial, even a bad one
    #[arg(long)]
    pub json: bool,
    /// Say how each answer was reached
    #[arg(long)]
    pub explain: bool,
    /// Work on N polynomials at once, keeping their order; 0 is one for each core
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=1024))]
    pub jobs: u16,
    /// Give up on a polynomial after this many seconds (or 300ms, 10m, 2h)
    #[arg(long, value_name = "TIME", value_parser = units::duration, help_heading = "Limits")]
    pub timeout: Option<Duration>,
    /// Give up on a polynomial that needs more bytes than this (or 512K, 64M, 2G)
    #[arg(long, value_name = "SIZE", value_parser = units::bytes, help_heading = "Limits")]
    pub max_memory: Option<u64>,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    pub stages: Stages,
    #[command(flatten)]
    methods: Methods,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
struct Limits {
    /// Give up after this much counted work, in units of about a nanosecond
    #[arg(long, value_name = "N")]
    max_work: Option<u64>,
    /// Refuse input of a higher degree [default: 1000000]
    #[arg(long, value_name = "N")]
    max_degree: Option<u64>,
    /// Refuse input that is larger once expanded [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = units::bytes)]
    max_size: Option<u64>,
    /// Refuse input with deeper brackets [default: 100000]
    #[arg(long, value_name = "N")]
    max_nesting: Option<u64>,
}

pub const LIFTINGS: &[(&str, Lifting)] = &[
    ("auto", Lifting::Automatic),
    ("collins-encarnacion", Lifting::CollinsEncarnacion),
    ("wang", Lifting::Wang),
    ("quadratic", Lifting::Quadratic),
];

pub const KERNELS: &[(&str, KernelSet)] = &[
    ("auto", KernelSet::Automatic),
    ("portable", KernelSet::Portable),
    ("avx2", KernelSet::Avx2),
    ("avx512", KernelSet::Avx512),
];

#[derive(Args)]
#[command(next_help_heading = "Methods, which never change a factorisation")]
struct Methods {
    /// Hensel lifting
    #[arg(long, value_name = "M", value_parser = choice(LIFTINGS))]
    lifting: Option<Lifting>,
    /// The search for true factors while lifting
    #[arg(long, value_name = "M", value_parser = choice(&[
        ("auto", EarlyDetection::Automatic),
        ("off", EarlyDetection::Off),
        ("single", EarlyDetection::SingleFactors),
        ("heuristic1", EarlyDetection::Heuristic1),
        ("heuristic2", EarlyDetection::Heuristic2),
        ("heuristic3", EarlyDetection::Heuristic3),
    ]))]
    early_detection: Option<EarlyDetection>,
    /// Combining modular factors
    #[arg(long, value_name = "M", value_parser = choice(&[
        ("auto", Recombination::Automatic),
        ("subsets", Recombination::Subsets),
        ("lattice", Recombination::Lattice),
    ]))]
    recombination: Option<Recombination>,
    /// Splitting over a finite field
    #[arg(long, value_name = "M", value_parser = choice(&[
        ("auto", FieldMethod::Automatic),
        ("cantor-zassenhaus", FieldMethod::CantorZassenhaus),
        ("berlekamp", FieldMethod::Berlekamp),
    ]))]
    field_method: Option<FieldMethod>,
    /// Splitting over a number field
    #[arg(long, value_name = "M", value_parser = choice(&[
        ("auto", NumberFieldMethod::Automatic),
        ("norm", NumberFieldMethod::Norm),
        ("prime-ideal", NumberFieldMethod::PrimeIdeal),
    ]))]
    number_field_method: Option<NumberFieldMethod>,
    /// The number of primes to try; 0 leaves it to a cost model
    #[arg(long, value_name = "N")]
    primes: Option<u32>,
    /// Lift in digits that are the largest power of p below 2^N
    #[arg(long, value_name = "N")]
    word_bits: Option<u32>,
    /// The seed of the random choices
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The inner loops
    #[arg(long, value_name = "SET", value_parser = choice(KERNELS))]
    kernels: Option<KernelSet>,
}

fn choice<T: Copy + Send + Sync>(table: &'static [(&str, T)]) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(table.iter().map(|entry| entry.0)).try_map(|name| {
        table.iter().find(|entry| entry.0 == name).map(|entry| entry.1).ok_or("unknown name")
    })
}

/// The word that a flag uses for `value`.
pub fn name_of<T: PartialEq>(table: &[(&'static str, T)], value: T) -> &'static str {
    table.iter().find(|entry| entry.1 == value).map_or("other", |entry| entry.0)
}

impl Arguments {
    /// Exits with a message if the flags are wrong.
    pub fn from_command_line() -> Self {
        let parse = |signed| {
            let command =
                Self::command().mut_arg("polynomial", |arg| arg.allow_hyphen_values(signed));
            Self::from_arg_matches(&command.try_get_matches()?)
        };
        // `-x^2` and `--x` are polynomials, but `--jsno` is a mistyped flag.
        let is_flag = |text: &OsString| match text.as_encoded_bytes() {
            [b'-', b'-', first, second, ..] => {
                [first, second].iter().all(|c| c.is_ascii_alphabetic())
            }
            _ => false,
        };
        let parsed = match parse(true) {
            Ok(arguments) if !arguments.polynomial.as_ref().is_some_and(is_flag) => Ok(arguments),
            Err(error) if error.kind() != clap::error::ErrorKind::UnknownArgument => Err(error),
            _ => parse(false),
        };
        parsed.unwrap_or_else(|mut error| {
            use clap::error::{ContextKind, ContextValue};
            if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidArg)
                && error.kind() == clap::error::ErrorKind::UnknownArgument
                && !word.starts_with("--")
            {
                let tip = "give one polynomial, in quotes: pfact 'x^2 - 1'".into();
                error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip]));
            }
            error.exit()
        })
    }

    /// Gives `context` the methods and limits.
    pub fn configure(&self, context: &Context<'_>) -> Result<(), Error> {
        let (limits, methods) = (&self.limits, &self.methods);
        if let Some(bytes) = self.max_memory {
            context.set_memory_limit(usize::try_from(bytes).unwrap_or(usize::MAX));
        }
        for (value, set) in [
            (limits.max_work, Context::set_work_limit as fn(_, _)),
            (limits.max_degree, Context::set_degree_limit),
            (limits.max_size, Context::set_size_limit),
            (limits.max_nesting, Context::set_nesting_limit),
            (methods.seed, Context::set_seed),
        ] {
            if let Some(value) = value {
                set(context, value);
            }
        }
        context.set_lifting(methods.lifting.unwrap_or_default());
        context.set_early_detection(methods.early_detection.unwrap_or_default());
        context.set_recombination(methods.recombination.unwrap_or_default());
        context.set_field_method(methods.field_method.unwrap_or_default());
        context.set_number_field_method(methods.number_field_method.unwrap_or_default());
        context.set_kernels(methods.kernels.unwrap_or_default())?;
        context.set_primes(methods.primes.unwrap_or_default())?;
        methods.word_bits.map_or(Ok(()), |bits| context.set_word_bits(bits))
    }
}
